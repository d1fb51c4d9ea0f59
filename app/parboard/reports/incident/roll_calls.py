"""Each PAR, and how it came out."""

from itertools import groupby

from parboard.domain.model.names import names_of
from parboard.domain.model.records import Par
from parboard.domain.model.words import duration, listed
from parboard.reports.flow import Flow
from parboard.reports.source import Source
from parboard.reports.wording import par_words

_COLUMNS = (("Time", 1.4), ("After", 0.7), ("Who", 3), ("Answer", 3))
_MOST_ON_THEIR_OWN_LINES = 12


def _pars(source: Source) -> list[Par]:
    return [par for par in source.state.pars if source.overlaps(par.opened, par.closed)]


def _result(par: Par) -> str:
    if par.closed is None:
        return "Still open"
    ending = "Complete" if par.complete else "Closed without every answer"
    return f"{ending} after {duration(par.closed - par.opened)}"


def _tally(pars: list[Par]) -> str:
    tally = f"{len(pars)}, of which {sum(par.confirmed_everyone for par in pars)} confirmed everyone"
    partial = sum(bool(par.places) for par in pars)
    return f"{tally} and {partial} asked only those in some places" if partial else tally


def _in_a_line(source: Source, par: Par) -> str:
    taken_off = f", with {len(par.taken_off)} taken off unconfirmed" if par.taken_off else ""
    return f"{par_words(par)}, {source.stamp(par.opened)} ({listed(par.causes, 3)}): {_result(par).lower()}{taken_off}"


def in_brief(source: Source) -> str:
    """Where there are many, those that went as they should share a line at the end."""
    pars = _pars(source)
    if not pars:
        return "None"
    if len(pars) <= _MOST_ON_THEIR_OWN_LINES:
        return "\n".join([_tally(pars), *(_in_a_line(source, par) for par in pars)])
    plain = [par for par in pars if par.confirmed_everyone and not par.taken_off]
    others = [_in_a_line(source, par) for par in pars if not par.confirmed_everyone or par.taken_off]
    complete = listed(f"{par.number} at {source.time(par.opened)}" for par in plain)
    return "\n".join([_tally(pars), *others, f"Complete: {complete or 'none'}"])


def _par(flow: Flow, source: Source, par: Par) -> None:
    state = source.state
    caption = f"{par_words(par)}, {source.stamp(par.opened, True)}. Cause: {listed(par.causes)}. {_result(par)}."
    if par.places:
        caption += " Nobody elsewhere was asked."
    if taken_off := names_of(state, map(state.person, par.taken_off)):
        caption += f" Taken off the board unconfirmed: {taken_off}."
    flow.room_for(50)
    flow.paragraph(caption, bold=True)
    together = groupby(par.answers, lambda answer: (answer.at, answer.how))
    rows = (
        (source.stamp(at, True), duration(at - par.opened), listed(answer.who for answer in answers), how)
        for (at, how), answers in together
    )
    flow.table(_COLUMNS, rows, "No answer was logged.")


def section(flow: Flow, source: Source) -> None:
    if pars := _pars(source):
        flow.heading("Personnel accountability reports", bookmark=True)
    for par in pars:
        _par(flow, source, par)
