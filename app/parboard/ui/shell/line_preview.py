"""What a typed line would do, worked out without doing it."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from parboard.domain.log.entry import Entry
from parboard.domain.model.change import Command
from parboard.domain.model.errors import NeedsReason, Refused
from parboard.domain.model.incident import StartIncident
from parboard.domain.model.words import joined
from parboard.ui.board.tiles import Outline
from parboard.ui.session import Session

if TYPE_CHECKING:
    from parboard.entry.parser import Reading


class Line(NamedTuple):
    command: Command
    at: float | None
    reason: str
    as_heard: bool = False


class Preview(NamedTuple):
    words: str
    outline: Outline = Outline()
    needs_a_reason: bool = False


def time_of(session: Session, text: str) -> tuple[float | None, str]:
    # The language is loaded with the first key, not at launch.
    from parboard.entry.times import split_time

    now, ended = session.clock.now(), session.state.terminated
    at, words = split_time(text.strip(), now, session.zone)
    if at is not None and at > now and ended is not None:
        # The morning after, a time that has not come yet is yesterday's.
        return split_time(text.strip(), ended, session.zone)
    return at, words


def read_line(session: Session, text: str) -> Line:
    from parboard.entry.parser import could_be_the_address, understand

    look, (at, words) = session.lookup(), time_of(session, text)
    then = None if at is None else session.journal.at(at)
    try:
        command, reason, as_heard = understand(words, replace(look, at=at, then=then))
    except Refused:
        if at is None and could_be_the_address(words, look):
            return Line(StartIncident(words), None, "")
        raise
    return Line(command, at, reason, as_heard)


def begins_anew(session: Session, command: Command) -> bool:
    return session.recorder is None or (isinstance(command, StartIncident) and not session.live)


def starting_words(command: Command) -> str:
    from parboard.domain.log.amendments import Amend

    if isinstance(command, Amend):
        raise Refused("No incident is open.")
    address = command.address if isinstance(command, StartIncident) else ""
    return joined("Starts an incident", address, by=" at ")


def _outline(entry: Entry) -> Outline:
    """The people that an entry names, or else its units; and every place that it names."""
    fields = [vars(event) for event in entry.events]
    people = [each["person"] for each in fields if each.get("person")]
    places = [
        name for each in fields for name in (each.get("place"), each.get("area"), *each.get("places", ())) if name
    ]
    victims = [each["victim"] for each in fields if "victim" in each]
    return Outline(frozenset((*(people or entry.units), *victims)), frozenset(places))


def preview(session: Session, line: Line) -> Preview:
    """Raises Refused if the board would not take it."""
    if session.recorder is None or begins_anew(session, line.command):
        return Preview(starting_words(line.command))
    try:
        entry = session.recorder.preview(line.command, line.at, line.reason)
    except NeedsReason as why:
        return Preview(str(why), needs_a_reason=True)
    late = "" if line.at is None else f"Late entry at {session.moment.time(line.at, '%H:%M:%S')}"
    return Preview(joined(late, entry.safer, entry.text, by=". "), _outline(entry))


def offered(session: Session, readings: "Iterable[Reading]", at: float | None) -> Iterator[tuple[str, Line]]:
    """Each reading that the board would take, in the log's words."""
    for reading in readings:
        line = Line(reading.command, at, reading.reason, as_heard=True)
        with suppress(Refused):
            shown = preview(session, line)
            yield f"{reading.words} (needs a reason)" if shown.needs_a_reason else shown.words, line
