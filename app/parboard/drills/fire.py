"""A drill's hidden truth, and what the radio has given away of it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum
from random import Random
from typing import NamedTuple

from parboard.domain.model.words import listed
from parboard.drills.board_view import Shown
from parboard.drills.casting import CHIEF, Scenario
from parboard.drills.ground import Firefighter, Ground

COMMAND = "Command"
# The kinds of call at which a crew inside is on air from the start.
_FIRES = ("house", "commercial", "high-rise")


class Danger(Enum):
    """Each is what was true, as the debrief says it."""

    INSIDE = "inside"
    ON_AIR = "on air in a fire"
    LOW_AIR = "low on air"
    MISSING = "missing"
    MAYDAY = "found, and still inside in a Mayday"


class Call(NamedTuple):
    """One transmission, which the operator gets as a caption."""

    at: int
    speaker: str
    words: str
    # The people whom it is about.
    about: tuple[str, ...] = ()
    # What a faultless operator enters on hearing it.
    lines: tuple[str, ...] = ()
    # What Say again gives, where the call was broken up.
    in_full: str = ""
    is_an_answer: bool = False

    @property
    def caption(self) -> str:
        return f"{self.speaker}: {self.words}"


@dataclass
class Task:
    """Something that the operator is timed on."""

    name: str
    since: int
    allowed: int
    is_done: Callable[[Shown], bool]
    # While this holds, taking the entry back leaves the task to be done again.
    must_stay_done: Callable[[], bool]
    can_fail: bool
    # None until it is done.
    seconds: int | None = None

    @property
    def is_owed(self) -> bool:
        return self.can_fail and self.seconds is None


@dataclass
class TrueMayday:
    number: int
    caller: Firefighter
    called_at: int
    # A half-heard call is heard in full only when it is made again.
    is_understood: bool


def surname(person: Firefighter) -> str:
    return person.name.split()[-1]


def names_of(people: Iterable[Firefighter]) -> tuple[str, ...]:
    return tuple(person.name for person in people)


class Fire(Ground):
    def __init__(self, scenario: Scenario) -> None:
        super().__init__(Random(f"{scenario.drill.title} {scenario.seed} fire"))
        self.scenario = scenario
        self.settings = scenario.department.settings
        self.spoken = {
            each.unit.name: each.spoken for each in scenario.companies.values()
        }
        self.calls: list[Call] = []
        self.tips: list[tuple[int, str]] = []
        self.tasks: list[Task] = []
        # When the radio gave each danger away. Until then no board could show it.
        self.dangers: dict[tuple[Firefighter, Danger], int] = {}
        # When each was last heard to be there, by a count or by name.
        self.vouched_at: dict[Firefighter, int] = {}
        self.silent: set[str] = set()
        self.mayday: TrueMayday | None = None
        self.mayday_count = 0
        self.is_defensive = False
        self.is_burning = scenario.drill.details.get("kind", "house") in _FIRES
        # When Command last called for a PAR, when its roll starts, and who is left.
        self.par_called_at = 0
        self.roll_starts_at = 0
        self.yet_to_be_called: list[str] = []
        chief = scenario.companies[CHIEF]
        self.chief = chief.unit.name
        self.bring_on(self.chief, chief.names, COMMAND)

    def units(self) -> list[str]:
        """Those on scene, with the ones inside first."""
        by_danger = sorted(self.people, key=lambda each: not each.inside)
        return list(dict.fromkeys(each.unit for each in by_danger))

    def can_answer(self, person: Firefighter) -> bool:
        return not person.lost and person.unit not in self.silent

    def say(
        self,
        speaker: str,
        words: str,
        about: Iterable[Firefighter] = (),
        lines: Iterable[str] = (),
        in_full: str = "",
        is_an_answer: bool = False,
    ) -> None:
        speaker = self.spoken.get(speaker, speaker)
        self.calls.append(
            Call(
                self.now,
                speaker,
                words,
                names_of(about),
                tuple(lines),
                in_full,
                is_an_answer,
            )
        )

    def vouch_for(self, people: Iterable[Firefighter]) -> None:
        self.vouched_at |= dict.fromkeys(people, self.now)

    def tell_of(self, danger: Danger, people: Iterable[Firefighter]) -> None:
        for person in people:
            self.dangers.setdefault((person, danger), self.now)

    def put(self, people: list[Firefighter], place: str, inside: bool) -> None:
        for person in people:
            person.place, person.inside = place, inside
        if inside:
            self.tell_of(Danger.INSIDE, people)
            self.tell_of(Danger.ON_AIR, people if self.is_burning else [])
        else:
            self.dangers = {
                key: at for key, at in self.dangers.items() if key[0] not in people
            }

    def time_the_operator(
        self,
        name: str,
        allowance: str,
        is_done: Callable[[Shown], bool],
        must_stay_done: Callable[[], bool] = lambda: False,
        can_fail: bool = True,
    ) -> None:
        allowed = self.scenario.drill.allowances[allowance]
        self.tasks.append(
            Task(name, self.now, allowed, is_done, must_stay_done, can_fail)
        )

    def who_was(self, people: list[Firefighter]) -> str:
        """The start of a sentence about some of one crew."""
        unit = people[0].unit
        if len(people) > 1 and people == self.crew(unit):
            return f"{unit} was"
        verb = "were" if len(people) > 1 else "was"
        return f"{listed(map(surname, people))} of {unit} {verb}"
