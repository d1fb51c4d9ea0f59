"""A run of tokens that may state one fact, and the frames that it is tried against."""

from collections.abc import Callable, Iterable, Sequence, Set
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from parboard.domain.accountability.places import known_place
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.person import Person
from parboard.domain.model.state import State, Unit
from parboard.domain.search.places import is_inside
from parboard.entry.speech.call_up import CallUp
from parboard.entry.speech.signs import Link, Sign, Token

ANYWHERE = frozenset(
    (
        Sign.PAUSE,
        Sign.AND,
        Sign.WE,
        Sign.BE,
        Sign.HAVE,
        Sign.BOTH,
        Sign.THIS_IS,
        Sign.SAYS,
    )
)
# Signs that make a clause an order. No frame that says someone is safe allows them.
AN_ORDER = (Sign.YOU, Sign.ORDERING)


class Meaning(NamedTuple):
    """Lines of the entry language. One that is not `sure` is only offered."""

    lines: tuple[str, ...]
    sure: bool = True
    # The board shows this already, so it is dropped if the line has another fact.
    is_no_news: bool = False
    # The lines that were stated and not inferred. Only these may make anyone safer.
    outright: frozenset[str] = frozenset()
    # A remark for the log on the typos that were corrected.
    slips: str = ""


def sure(*lines: str) -> list[Meaning]:
    return [Meaning(lines)] if lines else []


def outright(*lines: str) -> list[Meaning]:
    return [Meaning(lines, outright=frozenset(lines))] if lines else []


def perhaps(*alternatives: str) -> list[Meaning]:
    """Meanings that are only offered. A newline divides the lines of one
    alternative.
    """
    return [Meaning(tuple(each.split("\n")), sure=False) for each in alternatives]


@dataclass
class Clause:
    """A run of tokens, with what came before it in the line.

    `inherited` are its subjects if it names none: those of the clause before it, or
    else the party to the call.
    """

    state: State
    tokens: Sequence[Token]
    call_up: CallUp
    inherited: tuple[Token, ...]
    is_first: bool
    # The lines of the clauses before it.
    earlier: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        self.signs = frozenset(token.sign for token in self.tokens)
        self.named = [token for token in self.tokens if token.is_subject]
        self.used_inherited = False

    def has(self, *signs: Sign) -> bool:
        return not self.signs.isdisjoint(signs)

    def all(self, sign: Sign) -> list[Token]:
        return [token for token in self.tokens if token.sign == sign]

    def values(self, sign: Sign) -> list[str]:
        return list(dict.fromkeys(token.value for token in self.all(sign)))

    def one(self, sign: Sign) -> str:
        """The value of the tokens with that sign; empty if they have none
        or several.
        """
        values = self.values(sign)
        return values[0] if len(values) == 1 else ""

    def position(self, *signs: Sign) -> int:
        return next(
            (at for at, token in enumerate(self.tokens) if token.sign in signs), -1
        )

    def after(self, token: Token) -> list[Token]:
        return list(self.tokens[self.tokens.index(token) + 1 :])

    def subjects(self) -> list[Token]:
        if self.named:
            return list({token.value: token for token in self.named}.values())
        self.used_inherited = True
        return list(self.inherited)

    def units(self) -> list[Token]:
        """Its subjects, if they are all units."""
        subjects = self.subjects()
        return subjects if all(token.sign == Sign.UNIT for token in subjects) else []

    @property
    def is_an_order(self) -> bool:
        """Command is telling a crew, so nothing in it has happened yet."""
        return self.call_up.addressed and not self.named

    @property
    def names_only_its_reporter(self) -> bool:
        """Whether nobody is named but the one who reports the fact.

        A unit that comes after the fact, with more to follow, starts another clause.
        """
        inner = [token for token in self.tokens[:-1] if token.sign not in ANYWHERE]
        return all(
            token.link != Link.NONE or inner[0] == token
            for token in inner
            if token.is_subject
        )

    @property
    def may_be_a_call_up(self) -> bool:
        """In `L1, E1, we're out` the first is only being called."""
        pairs = pairwise(
            token.sign if not token.is_subject else Sign.UNIT for token in self.tokens
        )
        return (
            len(self.named) == 2
            and (Sign.UNIT, Sign.PAUSE) in pairs
            and not self.has(Sign.AND, Sign.BOTH)
        )

    def unit(self, token: Token) -> Unit | None:
        return (
            self.state.unit(UnitId(token.key))
            if token.sign == Sign.UNIT and token.key
            else None
        )

    def person(self, token: Token) -> Person | None:
        return (
            self.state.people[PersonId(token.key)]
            if token.sign == Sign.PERSON and token.key
            else None
        )

    def unit_or_person(self, token: Token) -> Unit | Person | None:
        return self.unit(token) or self.person(token)

    def is_missing(self, token: Token) -> bool:
        person = self.person(token)
        return person is not None and person.missing

    def was_just_found(self, token: Token) -> bool:
        return f"found {token.value}" in self.earlier

    def is_still_missing(self, token: Token) -> bool:
        return self.is_missing(token) and not self.was_just_found(token)

    def is_at(self, token: Token, place: str) -> bool:
        found = self.unit_or_person(token)
        return found is not None and place in (found.place, found.area)

    def is_inside(self, place: str) -> bool:
        card = known_place(self.state, place)
        return card is not None and is_inside(self.state, card)


class Frame(NamedTuple):
    """A clause fits when it has a sign from each of `needs`, and none but those and the
    ones that it `allows`.
    """

    needs: tuple[frozenset[Sign], ...]
    allows: frozenset[Sign]
    read: Callable[[Clause], list[Meaning]]

    def fits(self, signs: frozenset[Sign]) -> bool:
        return signs <= self.allows and all(
            not need.isdisjoint(signs) for need in self.needs
        )


def frame(
    read: Callable[[Clause], list[Meaning]],
    *needs: Sign | Set[Sign],
    allows: Iterable[Sign] = (),
) -> Frame:
    needed = tuple(
        frozenset((need,) if isinstance(need, Sign) else need) for need in needs
    )
    return Frame(needed, ANYWHERE.union(allows, *needed), read)
