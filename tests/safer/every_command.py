"""Every command that there is, with arguments that fit the incident as it stands."""

import dataclasses
import importlib
import pkgutil
import random
from enum import Enum
from functools import cache

import parboard.domain
from parboard import resources
from parboard.domain.department import Apparatus, BringOn
from parboard.domain.ics.finishing import Explained
from parboard.domain.log.amendments import Amend, ClockGap
from parboard.domain.log.clock_mistake import CorrectClock
from parboard.domain.log.deciding import decide, note_gap
from parboard.domain.model.cards import Rider
from parboard.domain.model.change import Command, Together
from parboard.domain.model.errors import Refused
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.incident import AddNote
from tests.fireground import ZONE, Fire

_PLACES = [
    "Division 1",
    "Division 2",
    "Basement",
    "Roof",
    "Division A",
    "Division C",
    "Rehab",
    "Rehab",
    "RIT",
]
_PLACES += [
    "Staging",
    "On Deck",
    "At the rig",
    "Search Group",
    "Hot Zone",
    "Decon Group",
    "Interior",
    "Garage",
]
_TASKS = [
    "",
    "",
    "fire attack",
    "primary search",
    "overhaul",
    "exterior line",
    "rescue",
    "staff",
]
_NEW_UNITS = ["E1", "E2", "L1", "R1", "R2", "E7", "M1"]
_RIDERS = [
    Rider("Cy", "Park"),
    Rider("", "Park"),
    Rider("", "Kemp"),
    Rider("Al", "Soto"),
    Rider(),
    Rider("Di", "Nash", qualified=False),
]
# By the command's name and the field's, and else by the field's alone.
_CHOICES = {
    "AddToList.kind": ["objective", "hazard"],
    "RemoveFromList.kind": ["objective", "hazard"],
    "CheckItem.item": ["utilities"],
    "ClearUnit.status": ["released", "released", "cancelled", "out_of_service"],
    "DescribePlace.detail": ["objective", "channel"],
    "DirectBranch.name": ["Fire"],
    "GroupUnderBranch.name": ["Fire"],
    "GroupUnits.name": ["Task Force 1", ""],
    "MakeMark.kind": ["hydrant"],
    "NameUnitLikeAPlace.name": ["Division 3"],
    "NoteLunar.part": ["location", "location", "resources"],
    "NoteLunar.text": ["basement", "side C", "rear bedroom"],
    "OpenPlace.name": _PLACES,
    "ClosePlace.name": _PLACES,
    "SwitchHazard.name": _PLACES,
    "RaiseAlarm.name": ["2", "3"],
    "ReachBenchmark.name": [
        "working fire",
        "knockdown",
        "under control",
        "primary clear",
        "secondary clear",
    ],
    "ReportHazard.text": ["collapse", "wires down"],
    "SetFact.text": ["1", "2", "3"],
    "SetStagingMinimum.kind": ["engine"],
    "SizeCylinder.minutes": [30, 45, 60],
    "SplitCrew.name": [""],
    "TakeCommand.how": [""],
    "area": _PLACES,
    "colour": ["red", "green"],
    "count": [1, 2, 3, 4, 4],
    "description": ["", "two kids"],
    "explanation": [Explained("the radio had failed", 2)],
    "exception": ["known rescue", ""],
    "fact": ["floors", "floors", "number"],
    "gate": ["", "", "", "front door"],
    "humidity": [50.0],
    "minutes": [10, 45],
    "name": _NEW_UNITS,
    "number": [1, 1, 1, 2],
    "ounces": [16],
    "outcome": ["rescued by RIT"],
    "place": _PLACES,
    "point": [(0.2, 0.8)],
    "points": [((0.2, 0.8),)],
    "psi": [900, 2400, 4400],
    "reading": [""],
    "restriction": ["emergency_traffic"],
    "rider": _RIDERS,
    "signs": [
        {"co": 20},
        {"co": 1, "spo2": 98, "pulse": 80, "systolic": 120, "diastolic": 80},
    ],
    "step": ["Deploy RIT", "PASS on"],
    "strategy": ["offensive", "offensive", "defensive"],
    "symptom": ["dizziness"],
    "task": _TASKS,
    "temperature": [96.0],
    "title": ["Safety"],
    "wind": [5.0],
}
_SUBJECTS = ("subject", "holder", "escort")


def _descendants(kind):
    for each in kind.__subclasses__():
        yield each
        yield from _descendants(each)


@cache
def command_kinds():
    """Found by enumeration, so that a new one cannot be left out.

    A private one runs only within another.
    """
    for module in pkgutil.walk_packages(parboard.domain.__path__, "parboard.domain."):
        importlib.import_module(module.name)
    kinds = {
        each
        for each in _descendants(Command)
        if each.__module__.startswith("parboard.")
    } - {Amend}
    return sorted(
        (each for each in kinds if not each.__name__.startswith("_")),
        key=lambda each: each.__name__,
    )


class Arguments:
    def __init__(self, fire, dice):
        self._fire, self._dice, state = fire, dice, fire.state
        self._units = [unit.id for unit in state.passports()]
        people = [
            person
            for person in state.people.values()
            if person.unit and not person.stand_in
        ]
        # Those in trouble are the most worth speaking of.
        in_trouble = [
            each for each in people if each.missing or each.care or each.apart
        ]
        self._people = [person.id for person in people + 3 * in_trouble]

    def command(self, kind):
        kind.make_dataclass()
        fields = dataclasses.fields(kind)
        given = (
            each
            for each in fields
            if each.default is dataclasses.MISSING or self._dice.random() < 0.6
        )
        return kind(**{each.name: self._value(kind, each) for each in given})

    def _some(self, choices):
        return tuple(
            dict.fromkeys(
                self._dice.choices(choices, k=self._dice.choice([1, 1, 2, 3]))
            )
        )

    def _from_the_incident(self, name):
        fire, dice = self._fire, self._dice
        lists = {
            "people": self._people,
            "places": _PLACES,
            "riders": _RIDERS,
            "subjects": self._people + self._units,
            "instead_of": self._people + self._units,
            "units": self._units,
        }
        if name in lists:
            return [self._some(lists[name])]
        if name in _SUBJECTS:
            return dice.choice([self._people, self._units, self._units])
        if name == "commands":
            plain = [
                each
                for each in command_kinds()
                if not issubclass(each, Amend) and each.__name__ != "Together"
            ]
            return [(self.command(dice.choice(plain)),)]
        return {
            "at": [fire.now - dice.randrange(600)],
            "dispatch": [BringOn(Apparatus("R2"))],
            "news": list(fire.state.bad_news) or ["none"],
            "injury": list(fire.state.injuries) or ["none"],
            "template": list(map(resources.template, resources.TEMPLATES)),
        }.get(name)

    def _value(self, kind, field):
        choices = _CHOICES.get(f"{kind.__name__}.{field.name}")
        if (
            issubclass(kind, Amend)
            and field.name == "number"
            and kind.__name__ != "WithdrawMayday"
        ):
            choices = range(2, len(self._fire.journal.entries) + 1)
        by_type = {
            UnitId: self._units,
            PersonId: self._people,
            bool: [True, False],
            Apparatus: [Apparatus("R2")],
        }
        if (
            not choices
            and isinstance(field.type, type)
            and issubclass(field.type, Enum)
        ):
            choices = list(field.type)
        choices = (
            choices
            or by_type.get(field.type)
            or _CHOICES.get(field.name)
            or self._from_the_incident(field.name)
        )
        assert choices or field.type is str, (
            f"Say what {kind.__name__}.{field.name} may be."
        )
        return self._dice.choice(choices or ["some words"])


# Each sets the scene for commands that would seldom find theirs by chance.
_SCENES = (
    "E1 to div 2: fire attack · L1 to div a: fire attack · E2 to rit",
    (
        "E1 to div 1 · L1 to div 2: "
        "primary search · mayday Park · victim reported div 2 · floors: 2"
    ),
    (
        "E1 to basement · crew R1: 2 · R1 to div c: "
        "primary search · evacuate · crew R2: Park · arrive R2"
    ),
    (
        "E1 to div 1 · bottle E1 · split L1: "
        "Kemp · L1 to rehab · vitals Ward co 20 · symptom Cole: dizziness"
    ),
    (
        "E1 to div 1 · E1 to rehab · mayday Park · abandon roof · injury Lund · "
        "objective some words · template house"
    ),
    (
        "arrive R1 · rename R1 as R2 · arrive R1 · mayday · mayday 1 clear override: "
        "none · sketch hydrant 20,80"
    ),
    (
        "E2 to rehab · vitals Ames bp 120/80 hr 80 spo2 98 co 1 · note a · note b · "
        "note c · note d · note e · note f"
    ),
    (
        "crew R1: Park, Kemp · arrive R1 · L1 to div 1 · rename R1 as R2 · dispatch R1 "
        "· E2 to div a: fire attack"
    ),
    "E1 to div 1 · mayday Park · terminate override: none",
    (
        "template crash · catching up · dispatch R1 · L1 to extrication · E2 to div 1 "
        "· E1 to traffic"
    ),
    (
        "E1 to hot zone · benchmark under control · par E1 4 · par E2 4 · par L1 4 · "
        "par BC1 1 · E2 to div 1 · par"
    ),
)
_TRIES, _LATE, _SHARE_OF_MOVES = 6, 0.15, 0.3


@dataclasses.dataclass
class Step:
    kind: type
    command: Command
    before: object
    after: object
    at: float
    now: float


def _tried(fire, kind, dice):
    for _ in range(_TRIES):
        command = _with_a_note_if_it_only_speaks(
            kind, Arguments(fire, dice).command(kind)
        )
        is_late = dice.random() < _LATE and not isinstance(command, Amend)
        at = (
            max(fire.state.started, fire.now - dice.randrange(400))
            if is_late
            else fire.now
        )
        try:
            after = decide(
                fire.journal, command, fire.now, ZONE, at=at, reason="because"
            )
        except Refused:
            continue
        return Step(kind, command, fire.journal, after, at, fire.now)
    return None


def _with_a_note_if_it_only_speaks(kind, command):
    return (
        Together((AddNote("some words"), command))
        if kind.__name__.startswith("Say")
        else command
    )


def steps(seed, rounds=1):
    """One incident. In each round every command is tried on it as it stands, and one in
    three is kept.
    """
    dice, fire = random.Random(seed), Fire()
    for line in _SCENES[seed % len(_SCENES)].split(" · "):
        fire.wait(0, dice.choice([5, 100, 200, 300]))(line)
    kinds = command_kinds()
    moves = [
        each
        for each in kinds
        if each.__name__ in ("MovePassport", "MoveTag", "MarkInside", "AnswerCount")
    ]
    for index, kind in enumerate(dice.sample(kinds, len(kinds)) * rounds):
        for each in [
            kind,
            *([dice.choice(moves)] if dice.random() < _SHARE_OF_MOVES else []),
        ]:
            if step := _tried(fire, each, dice):
                yield step
                if index % 3 == 0 and (
                    each.__name__ != "Terminate" or dice.random() < 0.2
                ):
                    fire.journal = step.after
                    fire.wait(0, dice.choice([1, 20, 90, 320]))


def first_step_of(kind, earlier):
    """For a command that needs a rare state or just the right arguments, it is tried
    after each of these steps.
    """
    dice, fire = random.Random(0), Fire(crews=False)
    for step in earlier:
        fire.journal, fire.now = step.after, step.now
        if kind is CorrectClock:
            for seconds in (3600, -3600):
                fire.journal = note_gap(
                    fire.journal, ClockGap(seconds, 0), "A jump", step.now + 3600
                )
            fire.now += 3600
        if found := _tried(fire, kind, dice):
            return found
    return None
