"""Moves that happened before they were entered (TAG-10): on the officer's word, or by
estimate while catching up.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import tzinfo

from parboard.domain.accountability.catching_up import marking_as_estimated
from parboard.domain.accountability.joining import TagJoined
from parboard.domain.accountability.marking_inside import ThresholdCrossed
from parboard.domain.accountability.on_deck import StoodOutside
from parboard.domain.accountability.relief import CrewRelieved
from parboard.domain.accountability.sending import (
    PassportMoved,
    TagDetached,
    only_if_outside,
)
from parboard.domain.accountability.tasks import AreaSet, TaskSet
from parboard.domain.accountability.units import UnitArrived
from parboard.domain.log.amendments import Amend, numbered_entry, with_the_start
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Amendment, Journal, TimeCorrected, is_amendment
from parboard.domain.log.safer import gains
from parboard.domain.model.change import Command, Together, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.gains import Gain, Way, gains_of, spoken_for
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import crews_of, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.terms import PlaceKind
from parboard.domain.model.words import day_and_time, joined
from parboard.domain.search.searches import SearchAdvanced

# Enough to keep two entries in order. Being a power of two, it adds to a time with no
# rounding.
INSTANT = 1 / 64
_MOVES = (
    PassportMoved,
    TagDetached,
    TagJoined,
    ThresholdCrossed,
    TaskSet,
    AreaSet,
    UnitArrived,
    StoodOutside,
    SearchAdvanced,
)
_AT_WORK = (PlaceKind.DIVISION, PlaceKind.GROUP)

# Decides a command at a time.
Decide = Callable[[Command, float], Journal]


def _is_a_move(entry: Entry) -> bool:
    return any(isinstance(event, _MOVES) for event in entry.events)


def _has_been_in(person: Person) -> bool:
    return any(stint.inside for stint in person.trail)


def _stand_alike(people: list[Person], state: State) -> bool:
    twins = (state.person(person.id) for person in people)
    return all(
        (one.place, one.inside) == (two.place, two.inside)
        for one, two in zip(people, twins, strict=True)
    )


def _came_before_the_board(before: State, after: State, person: Person) -> bool:
    """They are put to work, and nothing shows that they were anywhere else since the
    board was opened.
    """
    was = before.people.get(person.id)
    if was and (
        _has_been_in(was) or (was.place, was.inside) == (person.place, person.inside)
    ):
        return False
    is_a_rescuer = (
        bool(before.open_maydays)
        and was is not None
        and was.place == before.settings.rit_name
    )
    if is_a_rescuer or after.units[person.unit].en_route_at is not None:
        return False
    return person.inside or after.places[person.place].kind in _AT_WORK


def while_catching_up(
    journal: Journal, command: Command, now: float, decide: Decide
) -> Journal:
    """Decides a command while catching up (TAG-10).

    A crew's first move to work is timed from the incident's start, since counting too
    much time on air is the safer mistake.
    """
    plain = decide(command, now)
    before = journal.at(now)
    after = plain.at(now)
    entry = plain.entries[-1]
    is_more_than_a_move = after.maydays != before.maydays or any(
        isinstance(event, CrewRelieved) for event in entry.events
    )
    if (
        not _is_a_move(entry)
        or is_more_than_a_move
        or after.par != before.par
        or gains(before, after, now)
    ):
        return plain
    moved = [person for person in after.on_scene() if person.unit in entry.units]
    early = [
        person for person in moved if _came_before_the_board(before, after, person)
    ]
    if not early:
        # Make the move one that brings nobody out. Otherwise, if the crew is later
        # timed inside from the start, this move to Staging would take it out again.
        return (
            plain
            if any(map(_has_been_in, moved))
            else decide(only_if_outside(command), now)
        )
    at = min(now, (before.started or now) + INSTANT)
    with suppress(Refused):
        estimated = decide(Together((command, marking_as_estimated(ids(early)))), at)
        if _stand_alike(moved, estimated.at(now)) and not gains(
            before, estimated.at(now), now
        ):
            return estimated
    if not (inside := [person for person in early if person.inside]):
        return plain
    text = (
        f"{entry.text}; timed from now, and not from the start: "
        f"{crews_of(after, inside)}"
    )
    return plain.with_last_reworded(entry._replace(text=text, warns=True))


class TimeMove(Amend):
    """Says when a crew's move really was.

    Its moves just before go back with it, so that it stays where it is.
    """

    number: int
    subject: Subject
    at: float

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.subject), Way.LESS_AIR)

    def _moves(self, journal: Journal, entry: Entry) -> list[Entry]:
        """The entry, and the same unit's moves that it would pass on its way back; the
        latest first.
        """
        was = journal.time_of(entry)
        own = (
            each
            for each in journal.entries
            if each.units == entry.units and not is_amendment(each)
        )
        passed = (
            each
            for each in own
            if self.at <= journal.time_of(each) <= was and each is not entry
        )
        moves = [each for each in passed if journal.stands(each) and _is_a_move(each)]
        return sorted(
            (entry, *moves),
            key=lambda each: (journal.time_of(each), each.number),
            reverse=True,
        )

    def amend(
        self, journal: Journal, now: float, zone: tzinfo
    ) -> tuple[list[Amendment], str]:
        entry = numbered_entry(journal, self.number)
        before = journal.at(now)
        name = subject_name(before, self.subject)
        people = spoken_for(before, self.subject)
        if not _is_a_move(entry) or self.at > now:
            raise Refused(
                f"Entry {entry.number} is not a move that can be given that time."
            )
        moves = self._moves(journal, entry)
        times = [
            TimeCorrected(move.number, self.at - INSTANT * index)
            for index, move in enumerate(moves)
        ]
        opening, remark = with_the_start(journal, entry, times[-1].at - INSTANT)
        amendments = [*times, *opening]
        after = journal.plus(
            Entry(len(journal.entries) + 1, now, now, "", tuple(amendments))
        ).at(now)
        went_in_since = any(
            stint.inside and stint.at > self.at
            for person in people
            for stint in person.trail
        )
        is_inside = all(person.inside for person in people)
        goes_back = self.at < journal.time_of(entry)
        loses_air = goes_back and any(
            after.person(each.id).air.read(now) < each.air.read(now) for each in people
        )
        when = day_and_time(self.at, now, zone)
        if not _stand_alike(people, after) or (
            loses_air if is_inside else went_in_since
        ):
            raise Refused(
                f"The log has other entries for {name} since {when}. "
                "Correct the times in the Log."
            )
        others = (
            f"so were its {len(moves) - 1} before that"
            if len(moves) > 2
            else "so was its move before that"
        )
        sentence = f"{name}'s move (entry {entry.number}) was at {when}"
        return amendments, joined(
            sentence, others if len(moves) > 1 else "", remark, by="; "
        )
