"""What a typed line would do, worked out without doing it."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from parboard.domain.accountability.tasks import AreaSet
from parboard.domain.accountability.words_of_fire import FireReported, speaks_of_fire
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal
from parboard.domain.log.reach import is_far_back, is_long
from parboard.domain.model.change import Command
from parboard.domain.model.errors import NeedsReason, Refused
from parboard.domain.model.event_fields import HasPerson, HasPlace, HasPlaces
from parboard.domain.model.incident import AddNote, StartIncident
from parboard.domain.model.terms import AirPacks
from parboard.domain.model.words import joined
from parboard.domain.search.victim_steps import VictimEvent
from parboard.ui.board.tiles import Outline
from parboard.ui.session import Session

if TYPE_CHECKING:
    from parboard.entry.parser import Reading

_CORRECTING = (
    "undo",
    "redo",
    "strike",
    "restore",
    "correct",
    "reason",
    "mayday",
    "clock",
)


class Line(NamedTuple):
    command: Command
    at: float | None
    reason: str
    as_heard: bool = False


class Preview(NamedTuple):
    words: str
    outline: Outline = Outline()
    needs_a_reason: bool = False


def load_the_language(session: Session) -> None:
    """Loads the entry language, so that the first key need not wait for it.

    Any thread may call this.
    """
    from parboard.domain.department import Department
    from parboard.entry.completion import completions
    from parboard.entry.lookup import Lookup
    from parboard.entry.parser import understand

    look = Lookup(session.state, session.moment.now, session.zone, Department())
    completions("e", look)
    with suppress(Refused):
        understand("words that fit no phrase, and a slipp", look)


def time_of(session: Session, text: str) -> tuple[float | None, str]:
    # The language is loaded once the board is on screen, not at launch.
    from parboard.entry.clock_words import split_clock
    from parboard.entry.times import split_ago, split_time

    now = session.clock.now()
    ended = session.state.terminated
    at, words = split_time(text.strip(), now, session.zone)
    if at is not None and at > now and ended is not None:
        # The morning after, a time that has not come yet is yesterday's.
        at, words = split_time(text.strip(), ended, session.zone)
    if at is None:
        at, words = split_clock(words, session.lookup())
    ago, words = split_ago(words)
    # A whole second, so that each key of the line asks for the same moment.
    return ((at or int(now)) - ago if ago else at), words


# Cached, since each key of a late line, and then Enter, asks for the same moment.
_state_then = lru_cache(maxsize=1)(Journal.at)


def is_slow_to_preview(session: Session, text: str) -> bool:
    if not is_long(session.journal):
        return False
    with suppress(Refused):
        at, words = time_of(session, text)
        if is_far_back(session.journal, at):
            return True
        return words.lower().startswith(_CORRECTING) and session.is_slow(
            read_line(session, text).command
        )
    return False


def read_line(session: Session, text: str) -> Line:
    from parboard.entry.parser import BadNews, could_be_the_address, understand

    look = session.lookup()
    (at, words) = time_of(session, text)
    then = None if at is None else _state_then(session.journal, at)
    try:
        command, reason, as_heard = understand(words, replace(look, at=at, then=then))
    except Refused as why:
        # A line that starts with a number may be an address, even with a word of bad
        # news in it: 12 Lost Creek Road.
        is_bad_news = isinstance(why, BadNews) and not words[0].isdecimal()
        if at is None and not is_bad_news and could_be_the_address(words, look):
            return Line(StartIncident(words), None, "")
        raise
    return Line(command, at, reason, as_heard)


def puts_crews_on_air(session: Session, text: str) -> bool:
    """AIR-9: a line that is not understood is still a hint, if as a note
    it would be.
    """
    state = session.state
    if not (
        session.recorder and session.live and state.off_air and speaks_of_fire(text)
    ):
        return False
    with suppress(Refused):
        events = session.recorder.preview(AddNote(text)).events
        is_news = any(isinstance(each, FireReported) for each in events)
        return is_news and state.air_packs == AirPacks.FROM_EVIDENCE
    return False


def begins_anew(session: Session, command: Command) -> bool:
    return session.recorder is None or (
        isinstance(command, StartIncident) and not session.live
    )


def starting_words(command: Command) -> str:
    from parboard.domain.log.amendments import Amend

    if isinstance(command, Amend):
        raise Refused("No incident is open.")
    address = command.address if isinstance(command, StartIncident) else ""
    return joined("Starts an incident", address, by=" at ")


def _outline(entry: Entry) -> Outline:
    """The people that an entry names, or else its units; and every place
    that it names.
    """
    events = entry.events
    people = [
        each.person for each in events if isinstance(each, HasPerson) and each.person
    ]
    places = [
        each.place for each in events if isinstance(each, HasPlace) and each.place
    ]
    places += [each.area for each in events if isinstance(each, AreaSet)]
    places += [
        name for each in events if isinstance(each, HasPlaces) for name in each.places
    ]
    victims = [each.victim for each in events if isinstance(each, VictimEvent)]
    return Outline(frozenset((*(people or entry.units), *victims)), frozenset(places))


def preview(session: Session, line: Line) -> Preview:
    """Raises Refused if the board would not take it."""
    if session.recorder is None or begins_anew(session, line.command):
        return Preview(starting_words(line.command))
    try:
        entry = session.recorder.preview(line.command, line.at, line.reason)
    except NeedsReason as why:
        return Preview(str(why), needs_a_reason=True)
    late = (
        ""
        if line.at is None
        else f"Late entry at {session.moment.time(line.at, '%H:%M:%S')}"
    )
    return Preview(joined(late, entry.safer, entry.text, by=". "), _outline(entry))


def offered(
    session: Session, readings: "Iterable[Reading]", at: float | None
) -> Iterator[tuple[str, Line]]:
    """Each reading that the board would take, in the log's words."""
    from parboard.entry.times import split_time

    for reading in readings:
        its_own, _ = split_time(reading.words, session.clock.now(), session.zone)
        line = Line(reading.command, its_own or at, reading.reason, as_heard=True)
        with suppress(Refused):
            shown = preview(session, line)
            yield (
                f"{reading.words} (needs a reason)"
                if shown.needs_a_reason
                else shown.words,
                line,
            )
