"""The set sentences of the published procedures, for a line that is neither a phrase
nor speech that the board knows.

To add one, add a row to `_SENTENCES`.
"""

import re

from parboard.domain.model.errors import Refused
from parboard.domain.model.names import find_unit
from parboard.domain.model.state import ON_SCENE, State, Unit
from parboard.entry.lists import items
from parboard.entry.lookup import Lookup

_CALL_UP = r"(?:[\w ]{1,40} (?:to|from) [\w ]{1,30}?,? )?(?:all units,? )?"
_UNIT = r"(\w+ ?[0-9]{1,4})"
_DIVISION = r"(division \w+)"
# Each matches the whole line after any call-up, and gives a line of the entry language.
_SENTENCES = {
    "(?:clear the air for )?emergency traffic": "emergency traffic",
    "resume normal (?:radio )?traffic": "emergency traffic lifted",
    "command restricted(?: talk ?group)?": "restricted talk group",
    "abandon your positions?": "abandon",
    "(?:I|we)(?:['’]ve| have) ordered an evacuation\\b.*": "evacuate",
    "(?:be advised,? )?(.* about to collapse)\\b.*": r"hazard \1",
    "(still|box|special) alarm": r"alarm \1",
    "command is located (?:on|at) (.+)": r"command post: \1",
    r"(?:\w+ ){0,3}command is terminated(?:, [\w ]+ in service)?": "terminate",
    r"the fire is under control,? (?:\w+ ){0,3}command has par": (
        "benchmark under control"
    ),
    f"{_UNIT} (?:is )?out of service (?:for|at) .+": r"out of service \1",
}
# `_CALL_UP` matches any words, so a line with one of these is never a set sentence.
_HEDGE = re.compile(
    r"n['’]t\b|\b(?:not?|never|until|when|if|once|will|before|after|unless|maybe|"
    r"should|dont)\b",
    re.I,
)
_STAGED = f"{_UNIT} (?:is )?(?:staged at|standing by(?: at)?) .+"
_PAR_FOR = f"{_DIVISION} is par for (.+)"
_PAR_BY_TOTAL = (
    rf"{_DIVISION} has ([\w ,]+?)(?: in (?:the )?division)? "
    rf"with ([0-9]{{1,3}}) personnel,? \1 has par"
)
_MEETING_PLACE = re.compile(
    r"\b(?:meet|assemble|muster|regroup|gather|rally)(?: up)? (?:at )?([^.!;]+)", re.I
)


def repunctuated(line: str) -> str:
    """The line without the punctuation that the procedures print.

    That is the dots of `F.A.S.T.` and `2nd. Floor`, and a dash after the call-up.
    """
    line = re.sub(
        r"\b(?:[A-Za-z]\.){3,}", lambda found: found[0].replace(".", ""), line
    )
    line = re.sub(r"\b([0-9]+(?:st|nd|rd|th))\.", r"\1", line)
    return re.sub(
        r"^([\w ]+ to (?:command|communications|dispatch|all \w+)) ?[-–—] ?",
        r"\1, ",
        line,
        flags=re.I,
    )


def _whole(pattern: str, line: str) -> re.Match[str] | None:
    return re.fullmatch(f"{_CALL_UP}{pattern}", line.rstrip(".! "), re.I)


def gives_a_total(line: str) -> bool:
    """Whether the line is a Division's PAR by total, which speech must not read.

    Speech would take the total for the count of the crew that is named last.
    """
    return _whole(_PAR_BY_TOTAL, line) is not None


def set_sentence(line: str, look: Lookup) -> list[str]:
    if _HEDGE.search(line):
        return []
    for pattern, means in _SENTENCES.items():
        if found := _whole(pattern, line):
            return [found.expand(means)]
    state = look.state
    if (
        (found := _whole(_STAGED, line))
        and (unit := find_unit(state, found[1]))
        and unit.status != ON_SCENE
    ):
        return [f"arrive {unit.name}"]
    if found := _whole(_PAR_BY_TOTAL, line):
        _check_that_all_are_named(found[2], look.place(found[1]), state)
        return [f"par {found[1]} {found[3]}"]
    if found := _whole(_PAR_FOR, line):
        return _par_for_crews(found[2], look.place(found[1]), state)
    return []


def _named(names: str, state: State) -> list[Unit | None]:
    return [
        find_unit(state, name)
        for name in items(re.sub(" and ", ",", re.sub(" crew", "", names, flags=re.I)))
    ]


def _check_that_all_are_named(names: str, place: str, state: State) -> None:
    """Refuses unless the crews named are those in the place, whatever their total."""
    there = [unit for unit in state.passports() if unit.place == place and unit.crew]
    named = {unit.id if unit else "" for unit in _named(names, state)}
    if named != {unit.id for unit in there}:
        on_the_board = ", ".join(unit.name for unit in there) or "no crew"
        raise Refused(
            f"The board has {on_the_board} in {place}. "
            "Move the crews, or answer for each one."
        )


def _par_for_crews(names: str, place: str, state: State) -> list[str]:
    """A supervisor answers only for crews that the board has in that Division."""
    units = _named(names, state)
    crews = [unit for unit in units if unit and unit.place == place and unit.crew]
    if len(crews) < len(units) or any(
        person.stand_in for unit in crews for person in state.crew(unit)
    ):
        return []
    return [f"par {unit.name} {len(state.riders(unit))}" for unit in crews]


def meeting_place_in(order: str) -> str:
    found = _MEETING_PLACE.search(order)
    return found[1].strip() if found else ""
