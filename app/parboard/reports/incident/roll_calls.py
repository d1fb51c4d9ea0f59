"""Each PAR, and how it came out."""

from collections import defaultdict
from itertools import groupby

from parboard.domain.accountability.movement import head_count
from parboard.domain.history.people import tours
from parboard.domain.model.names import names_of
from parboard.domain.model.person import Person
from parboard.domain.model.records import Par
from parboard.domain.model.words import counted, joined, listed, sentence_case
from parboard.faces.lengths import lasting
from parboard.reports.flow import Flow
from parboard.reports.source import Source
from parboard.reports.wording import par_words

_COLUMNS = (("Time", 1.4), ("After", 0.9), ("Who", 3), ("Answer", 3))
_MOST_ON_THEIR_OWN_LINES = 12


def _pars(source: Source) -> list[Par]:
    return [par for par in source.state.pars if source.overlaps(par.opened, par.closed)]


def _result(par: Par) -> str:
    if par.closed is None:
        return "Still open"
    ending = "Complete" if par.complete else "Closed without every answer"
    return f"{ending} after {lasting(par.closed - par.opened)}"


def _not_asked(source: Source, par: Par) -> str:
    """PAR-8: a sentence on who was on scene during the PAR, but not yet on the board.

    They were entered later with an earlier time, or added to a crew after termination.
    """
    if not (par.not_asked or source.history.people.added_afterwards):
        return ""
    closed = source.end if par.closed is None else par.closed
    added = (
        each
        for each in source.people
        if each.id in source.history.people.added_afterwards
    )
    there = [
        each
        for each in added
        if any(span.overlaps(par.opened, closed) for span in source.stays(each))
    ]
    people = {
        each.id: each
        for each in (*source.state.tags(par.not_asked), *there)
        if each in source.people
    }
    crews: dict[str, list[Person]] = defaultdict(list)
    for person in people.values():
        crews[source.state.unit(person.unit or person.home).name].append(person)
    names = [
        f"{unit} ({names_of(source.state, crew, 6)})" for unit, crew in crews.items()
    ]
    return (
        f"Entered afterwards, so not on the board and not asked: {listed(names, 8)}"
        if names
        else ""
    )


def _wrong_names(source: Source, par: Par) -> str:
    """A sentence on names that were wrong during the PAR, and were corrected later.

    The PAR's own answers are printed as they were given.
    """
    state = source.state
    if state.terminated is None or not source.changes:
        return ""
    closed = source.end if par.closed is None else par.closed
    history = source.history.people
    notes = []
    for then in source.at_the_end.people.values():
        if not (
            then.rider.last
            and any(
                span.overlaps(par.opened, closed)
                for span in history.shown[then.id].spans
            )
        ):
            continue
        now = state.people[then.id]
        if history.never_here.get(then.id, 0) >= state.terminated:
            notes.append(f"{then.rider.name} was counted, and was never there")
        elif now.rider.last != then.rider.last:
            notes.append(f"{now.rider.name} was on the board as {then.rider.name}")
    return f"Since corrected: {'; '.join(notes)}" if notes else ""


def _notes(source: Source, par: Par) -> str:
    return joined(_not_asked(source, par), _wrong_names(source, par), by=". ")


def _tally(source: Source, pars: list[Par]) -> str:
    tally = (
        f"{len(pars)}, of which {sum(par.confirmed_everyone for par in pars)} "
        "confirmed everyone"
    )
    if any(_not_asked(source, par) for par in pars):
        tally += " who was on the board"
    partial = sum(bool(par.places) for par in pars)
    return (
        f"{tally} and {partial} asked only those in some places" if partial else tally
    )


def _unconfirmed(source: Source, par: Par) -> dict[str, list[Person]]:
    """Those whom the PAR closed without, grouped by what had become of them.

    `par.taken_off` cannot be printed as it is: it repeats people, and has the missing.
    """
    if not par.taken_off:
        return {}
    closed = source.end if par.closed is None else par.closed
    then = source.journal.at(closed)
    found: dict[str, list[Person]] = defaultdict(list)
    for person in {each.id: each for each in then.tags(par.taken_off)}.values():
        arrivals = [
            tour.start
            for tour in tours(source.whole_stays(person))
            if par.opened < tour.start <= closed
        ]
        came_back_and_answered = (
            bool(arrivals) and (person.confirmed_at or 0) >= arrivals[-1]
        )
        if person.missing:
            fate = "still missing"
        elif person.place or came_back_and_answered:
            fate = "taken off and later back on scene"
        else:
            fate = "taken off unconfirmed"
        found[fate] += source.state.tags([person.id])
    return found


def _how_many(people: list[Person]) -> str:
    known = head_count(people)
    crews = len(people) - known
    return joined(
        str(known or ""),
        f"{counted(crews, 'crew')} of unknown size" if crews else "",
        by=" and ",
    )


def _in_a_line(source: Source, par: Par) -> str:
    fates = listed(
        f"{_how_many(people)} {fate}"
        for fate, people in _unconfirmed(source, par).items()
    )
    taken_off = f", with {fates}" if fates else ""
    opening = f"{par_words(par)}, {source.stamp(par.opened)} ({listed(par.causes, 3)})"
    return joined(
        f"{opening}: {_result(par).lower()}{taken_off}", _notes(source, par), by=". "
    )


def in_brief(source: Source) -> str:
    """A line for each PAR. Where there are many, the uneventful ones share the last."""
    pars = _pars(source)
    if not pars:
        return "None"
    if len(pars) <= _MOST_ON_THEIR_OWN_LINES:
        return "\n".join(
            [_tally(source, pars), *(_in_a_line(source, par) for par in pars)]
        )
    plain = [par for par in pars if par.confirmed_everyone and not par.taken_off]
    others = [
        _in_a_line(source, par)
        for par in pars
        if not par.confirmed_everyone or par.taken_off
    ]
    complete = listed(f"{par.number} at {source.time(par.opened)}" for par in plain)
    return "\n".join([_tally(source, pars), *others, f"Complete: {complete or 'none'}"])


def _par(flow: Flow, source: Source, par: Par) -> None:
    state = source.state
    caption = (
        f"{par_words(par)}, {source.stamp(par.opened, True)}. Cause: "
        f"{listed(par.causes)}. {_result(par)}."
    )
    if par.places:
        caption += " Nobody elsewhere was asked."
    for fate, people in _unconfirmed(source, par).items():
        caption += (
            f" {sentence_case(fate).replace('off', 'off the board')}: "
            f"{names_of(state, people)}."
        )
    if later := _notes(source, par):
        caption += f" {later}."
    flow.room_for(50)
    flow.paragraph(caption, bold=True)
    together = groupby(par.answers, lambda answer: (answer.at, answer.how))
    rows = (
        (
            source.stamp(at, True),
            lasting(at - par.opened),
            listed(answer.who for answer in answers),
            how,
        )
        for (at, how), answers in together
    )
    flow.table(_COLUMNS, rows, "No answer was logged.")


def section(flow: Flow, source: Source) -> None:
    if pars := _pars(source):
        flow.heading("Personnel accountability reports", bookmark=True)
    for par in pars:
        _par(flow, source, par)
