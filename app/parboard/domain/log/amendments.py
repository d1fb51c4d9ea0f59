"""Undo, redo, striking out and correcting.

Each is a further entry; the one that it amends stays in the log.
"""

from collections.abc import Iterable
from datetime import datetime, tzinfo

from parboard.domain.log.earlier_start import FURTHEST_BACK, opening_entries
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import (
    Amendment,
    Journal,
    ReasonEdited,
    TimeCorrected,
    Voided,
)
from parboard.domain.model.change import Command, Event, free_text
from parboard.domain.model.errors import Refused
from parboard.domain.model.gains import Gain, Way, gains_of
from parboard.domain.model.incident import FactSet, IncidentStarted
from parboard.domain.model.records import Mayday
from parboard.domain.model.state import State
from parboard.domain.model.terms import Voiding
from parboard.domain.model.words import day_and_time, duration, joined, moments_around
from parboard.domain.safety.mayday import (
    MaydayCalled,
    MaydayNamed,
    MaydayReopened,
    callers,
    numbered,
)

_SAME_DAY_SECONDS = 6 * 3600
# CMD-12: the fact that says who is amending a finished record.
AUTHOR = "amended by"


class ClockGap(Event, stored_as="clock_gap"):
    """The laptop slept, stopped or had its clock changed.

    `offset` is board time less that laptop's, for the record.
    """

    seconds: float
    offset: float


class ClockPutRight(Amendment, stored_as="clock_put_right"):
    """The board's own time goes back this far.

    Its target is the entry that logged the jump.
    """

    seconds: float


class Amend(Command):
    """A command about the log, not the fireground."""

    def amend(
        self, journal: Journal, now: float, zone: tzinfo
    ) -> tuple[list[Amendment], str]:
        raise NotImplementedError


def _how(entry: Entry) -> str:
    return entry.events[0].how if isinstance(entry.events[0], Voided) else ""


def is_automatic(entry: Entry) -> bool:
    return isinstance(entry.events[0], ClockGap)


def author_named(entry: Entry) -> str | None:
    event = entry.events[0]
    return event.text if isinstance(event, FactSet) and event.fact == AUTHOR else None


def _is_passed_over(entry: Entry) -> bool:
    """Undo and Redo reach past these."""
    is_an_undo_or_redo = _how(entry) in (Voiding.UNDONE, Voiding.REDONE)
    return is_an_undo_or_redo or is_automatic(entry) or author_named(entry) is not None


def starts_incident(entry: Entry) -> bool:
    return any(isinstance(event, IncidentStarted) for event in entry.events)


def last_standing(journal: Journal) -> Entry | None:
    """The last line or gesture that still stands."""
    for entry in reversed(journal.entries):
        if journal.stands(entry) and not _is_passed_over(entry):
            return entry
    return None


def redo_target(journal: Journal) -> Entry | None:
    for entry in reversed(journal.entries):
        if _how(entry) == Voiding.UNDONE and journal.stands(entry):
            return entry
        if not _is_passed_over(entry):
            break
    return None


def numbered_entry(journal: Journal, number: int) -> Entry:
    if not 1 <= number <= len(journal.entries):
        raise Refused(
            f"There is no entry {number}; the log has {len(journal.entries)}."
        )
    entry = journal.entries[number - 1]
    if is_automatic(entry):
        raise Refused(
            f"Entry {number} was made by the board's clock and cannot be changed."
        )
    if isinstance(entry.events[0], ClockPutRight):
        raise Refused(
            f"Entry {number} set the board's clock, "
            "so only Undo and Redo can change it."
        )
    return entry


def _quoted(entry: Entry) -> str:
    return entry.text if len(entry.text) <= 120 else f"{entry.text[:117]}..."


def _void(entry: Entry, how: Voiding) -> list[Amendment]:
    if starts_incident(entry):
        raise Refused(
            "The start of the incident cannot be taken back. "
            "Its time and address can be corrected."
        )
    return [Voided(entry.number, how)]


class Undo(Amend):
    def amend(
        self, journal: Journal, now: float, zone: tzinfo
    ) -> tuple[list[Amendment], str]:
        entry = last_standing(journal)
        if entry is None:
            raise Refused("There is nothing to undo.")
        return _void(entry, Voiding.UNDONE), f"Undone: {_quoted(entry)}"


class Redo(Amend):
    def amend(
        self, journal: Journal, now: float, zone: tzinfo
    ) -> tuple[list[Amendment], str]:
        undo = redo_target(journal)
        if undo is None:
            raise Refused("There is nothing to redo.")
        return _void(undo, Voiding.REDONE), undo.text.replace("Undone", "Redone", 1)


class StrikeOut(Amend):
    number: int

    def amend(
        self, journal: Journal, now: float, zone: tzinfo
    ) -> tuple[list[Amendment], str]:
        entry = numbered_entry(journal, self.number)
        if not journal.stands(entry):
            raise Refused(f"Entry {entry.number} is already struck out.")
        sentence = f"Entry {entry.number} struck out: {_quoted(entry)}"
        return _void(entry, Voiding.STRUCK_OUT), sentence


class Restore(Amend):
    number: int

    def amend(
        self, journal: Journal, now: float, zone: tzinfo
    ) -> tuple[list[Amendment], str]:
        entry = numbered_entry(journal, self.number)
        if journal.stands(entry):
            raise Refused(f"Entry {entry.number} stands.")
        voided_by = journal.corrections.void[entry.number]
        sentence = f"Entry {entry.number} restored: {_quoted(entry)}"
        return _void(voided_by, Voiding.RESTORED), sentence


class CorrectTime(Amend):
    """With `any_day`, only the time of day was given, and the day is the one nearest to
    the entry's own.
    """

    number: int
    at: float
    any_day: bool = False

    def amend(
        self, journal: Journal, now: float, zone: tzinfo
    ) -> tuple[list[Amendment], str]:
        entry = numbered_entry(journal, self.number)
        if isinstance(entry.events[0], Amendment):
            raise Refused(
                f"Entry {entry.number} is itself a correction; "
                "its time is when it was made."
            )
        was = journal.time_of(entry)
        earliest = 0 if starts_incident(entry) else journal.state.started or 0
        at = self.at
        if self.any_day:
            moments = moments_around(datetime.fromtimestamp(at, zone).time(), was, zone)
            at = moments[0]
            # Slightly too early or too late is a slip, and no move to another day.
            if abs(at - was) > _SAME_DAY_SECONDS:
                at = next(
                    (moment for moment in moments if earliest <= moment <= now), at
                )
        if at > now:
            raise Refused("An entry cannot be moved into the future.")
        times = (day_and_time(time, now, zone) for time in (was, at))
        opening, remark = with_the_start(journal, entry, at)
        sentence = joined(
            f"Entry {entry.number} corrected from {' to '.join(times)}", remark, by="; "
        )
        return [TimeCorrected(entry.number, at), *opening], sentence


def with_the_start(
    journal: Journal, entry: Entry, at: float
) -> tuple[list[Amendment], str]:
    """TAG-10: what else goes back when an entry is given a time before the start, and
    what to say of that.
    """
    early = (journal.state.started or at) - at
    if early <= 0:
        return [], ""
    others: list[Amendment] = [
        TimeCorrected(each.number, at)
        for each in opening_entries(journal)
        if each != entry
    ]
    if starts_incident(entry):
        return others, ""
    if early > FURTHEST_BACK:
        raise Refused(
            "That is more than 12 hours before the incident began. "
            "If it began then, correct entry 1 first."
        )
    return others, f"the incident's start moves back {duration(early)}"


class EditReason(Amend):
    number: int
    reason: str

    def amend(
        self, journal: Journal, now: float, zone: tzinfo
    ) -> tuple[list[Amendment], str]:
        entry = numbered_entry(journal, self.number)
        reason = free_text(self.reason, "A reason")
        sentence = f"Reason for entry {entry.number} is now: {reason}"
        return [ReasonEdited(entry.number, reason)], sentence


def _standing_entries_about(
    journal: Journal,
    mayday: Mayday,
    *kinds: type[MaydayCalled | MaydayNamed | MaydayReopened],
) -> list[Entry]:
    return [
        entry
        for entry in journal.entries
        if any(
            isinstance(event, kinds) and event.mayday == mayday.id
            for event in entry.events
        )
        and journal.stands(entry)
    ]


def reopenings(journal: Journal, mayday: Mayday) -> list[Entry]:
    return sorted(
        _standing_entries_about(journal, mayday, MaydayReopened), key=journal.time_of
    )


class WithdrawMayday(Amend):
    """MAYDAY-4: takes back the press, or the reopening, and its naming in one step.

    Answers given since still count.
    """

    number: int

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        """The PAR goes back to what it was."""
        mayday = numbered(state, self.number)
        found = gains_of(callers(state, mayday), Way.FOUND, Way.NOT_SOUGHT)
        return [
            Gain(Way.ENDED, mayday.id),
            *found,
            *gains_of(state.on_scene(), Way.CONFIRMED),
        ]

    def amend(
        self, journal: Journal, now: float, zone: tzinfo
    ) -> tuple[list[Amendment], str]:
        mayday = numbered(journal.state, self.number)
        entries = _standing_entries_about(journal, mayday, MaydayCalled, MaydayNamed)
        sentence = f"Mayday {mayday.number} withdrawn"
        if mayday.reopened is not None and mayday.cleared is None:
            reopening = reopenings(journal, mayday)[-1]
            entries = [
                reopening,
                *(entry for entry in entries if entry.number > reopening.number),
            ]
            sentence = f"The reopening of Mayday {mayday.number} withdrawn"
        voids = [void for entry in entries for void in _void(entry, Voiding.WITHDRAWN)]
        return voids, sentence
