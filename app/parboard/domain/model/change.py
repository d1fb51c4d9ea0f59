"""The vocabulary of change: a command decides on events, and an event records itself in
the state.
"""

from collections.abc import Callable, Iterable
from dataclasses import FrozenInstanceError, dataclass, fields
from functools import wraps
from types import SimpleNamespace
from typing import Any, ClassVar, NamedTuple, Self, dataclass_transform

from parboard.domain.model.cards import Card, PersonCard, PlaceCard, UnitCard
from parboard.domain.model.errors import NeedsReason, Refused
from parboard.domain.model.event_fields import HasPeople, HasPerson, HasUnit
from parboard.domain.model.gains import Gain
from parboard.domain.model.ids import (
    NO_UNIT,
    PERSON_PREFIX,
    UNIT_PREFIX,
    PersonId,
    Subject,
    UnitId,
)
from parboard.domain.model.names import full_name, is_person
from parboard.domain.model.person import Person
from parboard.domain.model.records import Turn
from parboard.domain.model.state import State
from parboard.domain.model.words import printable

LONGEST_TEXT = 20_000


def _bypassing_setattr(init: Callable[..., None]) -> Callable[..., None]:
    """Lets a dataclass's `__init__` fill in an object that refuses every assignment."""

    @wraps(init)
    def fill_in(self: object, /, *args: object, **kwargs: object) -> None:
        values = SimpleNamespace()
        init(values, *args, **kwargs)
        vars(self).update(vars(values))

    return fill_in


@dataclass_transform(frozen_default=True)
class _Message:
    """Each subclass is an immutable dataclass that compares by type and fields.

    A subclass becomes a dataclass on first use, since making all two hundred slows the
    launch. They share the methods below, since `frozen=True` alone triples that cost.
    """

    # Each subclass that has been made a dataclass, with the names of its fields.
    _made: ClassVar[dict[type, tuple[str, ...]]] = {}

    @classmethod
    def make_dataclass(cls) -> None:
        for each in reversed(cls.__mro__):
            if issubclass(each, (Command, Event)) and each not in cls._made:
                # With no docstring, dataclass would work one out from the signature.
                each.__doc__ = each.__doc__ or each.__name__
                made: Any = dataclass(eq=False, repr=False, match_args=False)(each)
                made.__init__ = _bypassing_setattr(made.__init__)
                cls._made[each] = tuple(field.name for field in fields(made))

    def __new__(cls, *args: object, **kwargs: object) -> Self:
        if cls not in cls._made:
            cls.make_dataclass()
        return super().__new__(cls)

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to field {name!r}")

    def __delattr__(self, name: str) -> None:
        raise FrozenInstanceError(f"cannot delete field {name!r}")

    def _values(self) -> list[object]:
        # `vars` would miss a field that an old file lacks, which reads as its default.
        return [getattr(self, name) for name in self._made[type(self)]]

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return self._values() == other._values()

    def __hash__(self) -> int:
        # Only text is hashed, since some fields, such as a reading's signs, cannot be.
        texts = (value for value in self._values() if isinstance(value, str))
        return hash((type(self), *texts))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({vars(self)})"


class Event(_Message):
    """Something that happened. `apply` never raises, whatever order corrections put
    events in.
    """

    stored_as: ClassVar[str]
    kinds: ClassVar[dict[str, type["Event"]]] = {}
    medical: ClassVar[bool] = False

    def __init_subclass__(cls, stored_as: str = "") -> None:
        super().__init_subclass__()
        if stored_as:
            cls.stored_as = stored_as
            Event.kinds[stored_as] = cls

    def apply(self, state: State, at: float) -> None:
        """Changes the state, unless the event is only a line in the log."""


class Command(_Message):
    """Something that the user asks for."""

    after_termination: ClassVar[bool] = False

    def decide(self, draft: "Draft") -> None:
        raise NotImplementedError

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        """Whom this command says to be safer, and how.

        Only its own declaration counts, not those of the commands that it runs.
        """
        return ()


class Introduced(Event):
    """Brings a name into the incident."""

    @property
    def card(self) -> Card:
        raise NotImplementedError

    @property
    def key(self) -> str:
        return (
            f"@{self.card.name}" if isinstance(self.card, PlaceCard) else self.card.id
        )

    def apply(self, state: State, at: float) -> None:
        state.admit(self.card)


class UnitIntroduced(Introduced, stored_as="unit_introduced"):
    passport: UnitCard

    @property
    def card(self) -> Card:
        return self.passport


class PersonIntroduced(Introduced, stored_as="person_introduced"):
    nametag: PersonCard

    @property
    def card(self) -> Card:
        return self.nametag

    def apply(self, state: State, at: float) -> None:
        state.admit_unit(self.nametag.home)
        state.admit(self.nametag)
        person = state.people[self.nametag.id]
        if not person.rider.last:
            person.rider = self.nametag.rider


class PlaceIntroduced(Introduced, stored_as="place_introduced"):
    assignment: PlaceCard

    @property
    def card(self) -> Card:
        return self.assignment


class Noted(Event, stored_as="noted"):
    """Changes nothing. It lets an entry that is only words be recorded."""


class Together(Command):
    """Several commands as one entry, so that one Undo takes them all back."""

    commands: tuple[Command, ...]
    after_termination = True

    def decide(self, draft: "Draft") -> None:
        for command in self.commands:
            draft.run(command)

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return [
            gain for command in self.commands for gain in command.may_make_safer(state)
        ]


class _SharedSentence(NamedTuple):
    names: str
    predicate: str

    @property
    def text(self) -> str:
        return f"{self.names} {self.predicate}"


class Draft:
    """An entry being decided. Each event takes effect on a private state at once, so
    later rules see it.
    """

    def __init__(
        self, state: State, latest: State, at: float, number: int, reason: str
    ) -> None:
        """For a late entry `state` is the board as it was then, and `latest` the board
        as it is now.
        """
        self.state, self.latest, self.at, self.reason = state, latest, at, reason
        self.events: list[Event] = []
        self.sentences: list[str] = []
        self.units: dict[UnitId, None] = {}
        self.warns = False
        self._number, self._ids = number, 0
        state.turn = Turn(number, keeps_pars_as_taken=True)
        self._shared: _SharedSentence | None = None

    def run(self, command: Command) -> None:
        if (
            None not in (self.state.terminated, self.latest.terminated)
            and not command.after_termination
        ):
            raise Refused(
                "Command has been terminated. "
                "To add something that happened, start the line with its time. "
                "For a rekindle, reopen the incident first."
            )
        command.decide(self)

    def record(self, event: Event, sentence: str = "") -> None:
        if isinstance(event, HasUnit):
            self.mention(event.unit)
        if isinstance(event, HasPerson):
            self.mention(event.person)
        if isinstance(event, HasPeople):
            self.mention(*event.people)
        event.apply(self.state, self.at)
        self.events.append(event)
        self.say(sentence)

    def say(self, sentence: str) -> None:
        if sentence:
            self.sentences.append(sentence)

    def warn(self, sentence: str) -> None:
        """Says something that the officer may not expect, and must be shown at once."""
        self.say(sentence)
        self.warns = True

    def say_of(self, name: str, predicate: str) -> None:
        """Several units doing one thing share a sentence: `E1, E2 dispatched`."""
        last = self._shared
        if last and last.predicate == predicate and self.sentences[-1:] == [last.text]:
            self.sentences.pop()
            name = f"{last.names}, {name}"
        self._shared = _SharedSentence(name, predicate)
        self.say(self._shared.text)

    def mention(self, *subjects: Subject) -> None:
        """Puts the entry in these units' own activity logs."""
        for subject in filter(None, subjects):
            unit = (
                self.state.admit_person(subject).unit if is_person(subject) else subject
            )
            self.units[unit] = None
        self.units.pop(NO_UNIT, None)

    def new_id(self, prefix: str) -> str:
        self._ids += 1
        return f"{prefix}{self._number}.{self._ids}"

    def new_person_id(self) -> PersonId:
        return PersonId(self.new_id(PERSON_PREFIX))

    def new_unit_id(self) -> UnitId:
        return UnitId(self.new_id(UNIT_PREFIX))

    def need_reason(self, why: str) -> None:
        if not self.reason:
            raise NeedsReason(why)

    def tag(self, person_id: PersonId) -> Person:
        """The person's tag. Refuses someone who, at a late entry's time, was on no
        passport.
        """
        person = self.state.admit_tags([person_id])[0]
        if not person.unit:
            raise Refused(
                f"{full_name(self.state, person)} was on no passport at that time."
            )
        return person

    def present(self, subject: Subject) -> list[Person]:
        """The person, or the unit's riders, who must be on scene."""
        state = self.state
        if is_person(subject):
            people = state.admit_tags([subject])
            name = full_name(state, state.admit_person(subject))
        else:
            people = state.riders(state.admit_unit(subject))
            name = state.admit_unit(subject).name
        if not people:
            raise Refused(
                f"Nobody is with the {name} passport. Name the person instead."
            )
        if not all(person.place for person in people):
            raise Refused(f"{name} is not on scene.")
        return people


def ids(people: list[Person]) -> tuple[PersonId, ...]:
    return tuple([person.id for person in people])


def free_text(text: str, what: str = "") -> str:
    """Cleans a user's words. With `what`, they may not be empty."""
    text = printable(text)
    if len(text) > LONGEST_TEXT:
        raise Refused(
            f"That text has {len(text):,} characters; the most is {LONGEST_TEXT:,}."
        )
    if what and not text:
        raise Refused(f"{what} needs some words.")
    return text
