"""Reads a drill's file. A mistake in one is refused with its line and its cause."""

import re
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from parboard import resources
from parboard.decoding import decode
from parboard.domain.model.errors import Refused, nearest
from parboard.domain.model.words import listed, printable
from parboard.store.files import read_whole

BUILT_IN = ("first-lesson", "house", "commercial", "alarm-bells")
CREW_KINDS = ("engine", "ladder", "any")
_MOST_CREWS = 12
_MOST_MISTAKES = 4
_LONGEST_WAIT = 600
_LONGEST_LINE = 400
_LONGEST_DRILL = 2 * 3600
_DETAILS = ("title", "about", "address", "kind", "layout")
_ALLOWANCES = {"mayday": 40, "name": 60, "rit": 45, "par": 150, "change": 45}


class Verb(StrEnum):
    """What can happen, as it is written. Capitals stand for the file's own words."""

    ARRIVES = "CREW arrives"
    GOES_INSIDE = "CREW goes inside to PLACE"
    LAGS = "CREW goes outside to PLACE, one lags"
    GOES_OUTSIDE = "CREW goes outside to PLACE"
    LOSES_A_MEMBER = "CREW loses a member"
    IS_WHOLE_AGAIN = "CREW is whole again"
    GOES_SILENT = "CREW goes silent"
    ANSWERS_AGAIN = "CREW answers again"
    IS_LOW_ON_AIR = "CREW is low on air"
    FINDS_FIRE = "CREW finds fire"
    HALF_HEARD_MAYDAY = "CREW has a mayday, half heard"
    MAYDAY = "CREW has a mayday"
    GOES_TO_THE_RESCUE = "CREW goes to the rescue"
    FINDS_THE_CALLER = "CREW finds the caller"
    BRINGS_THE_CALLER_OUT = "CREW brings the caller out"
    PAR = "command calls a par"
    EVACUATION = "command orders an evacuation"
    OFFENSIVE = "command goes offensive"
    DEFENSIVE = "command goes defensive"
    SAYS = "WHO says"
    TIP = "tip"


_MOVES = (Verb.GOES_INSIDE, Verb.GOES_OUTSIDE, Verb.LAGS)
_NEED_WORDS = (Verb.SAYS, Verb.TIP)


class Step(NamedTuple):
    line: int
    # The least and the most seconds after the step before.
    wait: tuple[int, int]
    verb: Verb
    who: str = ""
    place: str = ""
    # What follows the colon: a task, or what is said.
    words: str = ""


# The seed takes one list from each. A step outside any `either` is the only one in its.
Alternatives = list[list[Step]]


@dataclass
class Drill:
    file_name: str
    details: dict[str, str] = field(default_factory=dict)
    allowances: dict[str, int] = field(default_factory=_ALLOWANCES.copy)
    # Each crew's name in the file, and the kind of unit that it needs.
    crews: dict[str, str] = field(default_factory=dict)
    # Further names, and the crews among which the seed shares them out.
    picks: list[tuple[list[str], list[str]]] = field(default_factory=list)
    plot: list[Alternatives] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.details["title"]

    @property
    def crew_names(self) -> list[str]:
        return [*self.crews, *(name for names, _ in self.picks for name in names)]

    @property
    def every_step(self) -> list[Step]:
        return [step for ways in self.plot for steps in ways for step in steps]

    @property
    def longest_seconds(self) -> int:
        return sum(
            max(sum(step.wait[1] for step in steps) for steps in ways)
            for ways in self.plot
        )

    def mistake(self, line: int, cause: object) -> Refused:
        return Refused(f"{self.file_name}, line {line}: {cause}")


def _pattern(verb: Verb) -> str:
    pattern = verb.replace("PLACE", "(?P<place>[^,]+)").replace(", ", ",? ")
    return re.sub("CREW|WHO", "(?P<who>.+?)", pattern)


def _crew_called(drill: Drill, name: str) -> str:
    if name.lower() not in drill.crew_names:
        advice = nearest(name, drill.crew_names) or " Give it a 'crew' line first."
        raise Refused(f"There is no crew called '{name}'.{advice}")
    return name.lower()


def _read_wait(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"\+([0-9]{1,5})(?:[-–]([0-9]{1,5}))?", text)
    if not found:
        raise Refused(f"'{text}' is no wait. Write seconds, as +15 or +10-20.")
    least = int(found[1])
    most = int(found[2] or least)
    if not least <= most <= _LONGEST_WAIT:
        raise Refused(
            f"A wait is at most {_LONGEST_WAIT} seconds, with the smaller number first."
        )
    return least, most


def _advice_on(doing: str) -> str:
    if re.search(r"\b(?:goes|moves) to (?!the rescue)", doing, re.IGNORECASE):
        return " Say 'goes inside to' or 'goes outside to'."
    who, _, does = doing.partition(" ")
    as_listed = doing if who.lower() == "command" else f"CREW {does}"
    return nearest(as_listed, list(map(str, Verb)))


def _read_step(drill: Drill, number: int, text: str) -> Step:
    wait, _, rest = text.partition(" ")
    doing, _, words = (part.strip() for part in rest.partition(":"))
    seconds = _read_wait(wait)
    for verb in Verb:
        if found := re.fullmatch(_pattern(verb), doing.rstrip("."), re.IGNORECASE):
            break
    else:
        advice = _advice_on(doing)
        raise Refused(f"'{doing}' is nothing that can happen in a drill.{advice}")
    who = found.groupdict().get("who", "")
    if verb.startswith("CREW"):
        who = _crew_called(drill, who)
    if verb in _NEED_WORDS and not words:
        raise Refused("Put a colon after that, and then the words.")
    if words and verb not in (*_NEED_WORDS, *_MOVES):
        raise Refused(f"'{doing}' takes no words after it.")
    for name in re.findall(r"\{(.*?)\}", words):
        _crew_called(drill, name)
    return Step(number, seconds, verb, who, found.groupdict().get("place", ""), words)


def _new_names(drill: Drill, text: str) -> list[str]:
    names = [name.strip() for name in text.split(",")]
    for name in names:
        if not name:
            raise Refused("Give a name before the colon, as in 'crew attack: engine'.")
        if name in (*drill.crew_names, "command") or names.count(name) > 1:
            raise Refused(f"The name '{name}' is taken already.")
    return names


def _one_of(text: str, choices: tuple[str, ...], what: str) -> str:
    if text.lower() not in choices:
        raise Refused(f"'{text}' is no {what}. Choose from: {listed(choices)}.")
    return text.lower()


def _read_setting(drill: Drill, text: str) -> None:
    """A line that is not a step: `title: …`, `crew attack: engine` and the like."""
    key, colon, value = (part.strip() for part in text.partition(":"))
    word, _, name = key.lower().partition(" ")
    if not (colon and value):
        raise Refused(
            "A line is either a step, which starts with a wait such as +15, "
            "or a setting such as 'title: House fire'."
        )
    if word == "crew":
        kind = _one_of(
            value.lower().replace("truck", "ladder"), CREW_KINDS, "kind of unit"
        )
        drill.crews |= dict.fromkeys(_new_names(drill, name), kind)
        if len(drill.crews) > _MOST_CREWS:
            raise Refused(f"A drill has at most {_MOST_CREWS} crews.")
    elif word == "pick":
        among = [_crew_called(drill, each.strip()) for each in value.split(",")]
        names = _new_names(drill, name)
        if len(names) > len(among):
            raise Refused("There are more names to pick than crews to pick from.")
        drill.picks.append((names, among))
    elif word == "allow":
        if not re.fullmatch("[1-9][0-9]{0,3}", value):
            raise Refused(f"'{value}' is not a whole number of seconds.")
        what = _one_of(name, tuple(_ALLOWANCES), "time to allow")
        drill.allowances[what] = int(value)
    else:
        _read_detail(drill, key, value)


def _read_detail(drill: Drill, key: str, value: str) -> None:
    key = _one_of(key, (*_DETAILS, "crew", "pick", "allow"), "setting")
    if key in drill.details:
        raise Refused(f"The drill has its {key} already.")
    if key == "kind":
        value = _one_of(value, resources.TEMPLATES, "kind of call")
    elif key == "layout":
        value = _one_of(value, ("floors", "sides"), "layout")
    drill.details[key] = value


class _Reader:
    def __init__(self, file_name: str) -> None:
        self.drill = Drill(file_name)
        # The line of the `either` that has had no `end` yet.
        self.open_either = 0

    def read(self, number: int, text: str) -> None:
        plot, word = self.drill.plot, text.lower().rstrip(":")
        if len(text) > _LONGEST_LINE:
            raise Refused(f"A line has at most {_LONGEST_LINE} characters.")
        if word == "either":
            if self.open_either:
                raise Refused(f"The 'either' on line {self.open_either} has no 'end'.")
            self.open_either = number
            plot.append([[]])
        elif word in ("or", "end") and not self.open_either:
            raise Refused(f"There is no 'either' before this '{word}'.")
        elif word == "or":
            plot[-1].append([])
        elif word == "end":
            self.open_either = 0
        elif not text.startswith("+"):
            _read_setting(self.drill, text)
        elif self.open_either:
            plot[-1][-1].append(_read_step(self.drill, number, text))
        else:
            plot.append([[_read_step(self.drill, number, text)]])


def read_drill(text: str, file_name: str) -> Drill:
    reader = _Reader(file_name)
    drill = reader.drill
    mistakes = []
    for number, raw in enumerate(re.split("\r\n|\r|\n", text), 1):
        line = printable(" ".join(raw.split()))
        try:
            if line and not line.startswith("#"):
                reader.read(number, line)
        except Refused as cause:
            mistakes.append(str(drill.mistake(number, cause)))
    if mistakes:
        raise Refused("\n".join(mistakes[:_MOST_MISTAKES]))
    if reader.open_either:
        raise drill.mistake(reader.open_either, "This 'either' has no 'end'.")
    if "title" not in drill.details:
        raise drill.mistake(1, "A drill needs a title, such as 'title: House fire'.")
    if not any(step.verb == Verb.GOES_INSIDE for step in drill.every_step):
        raise drill.mistake(
            number, "No crew goes inside, so there is nothing to score."
        )
    if drill.longest_seconds > _LONGEST_DRILL:
        raise drill.mistake(drill.every_step[-1].line, "It runs for over two hours.")
    return drill


def built_in_file(name: str) -> Path:
    return resources.FOLDER / "drills" / f"{name}.txt"


def load_drill(name: str | Path) -> Drill:
    """One that comes with the program, by its name; or else a file."""
    path = (
        built_in_file(str(name).lower())
        if str(name).lower() in BUILT_IN
        else Path(name)
    )
    if not path.exists():
        raise Refused(
            f"There is no drill or file called '{name}'. "
            f"The drills are: {listed(BUILT_IN)}."
        )
    text, _ = decode(read_whole(path, 1))
    return read_drill(text, path.name)
