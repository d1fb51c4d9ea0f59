"""The head of the page: the incident, its commander, the counts and the PAR."""

from parboard.domain.history.posts import INCIDENT_COMMANDER
from parboard.domain.model.words import counted, joined, listed
from parboard.domain.safety.par import next_par
from parboard.domain.status import counts
from parboard.faces.header import head_counts
from parboard.reports.paper import LEADING, Page, shortened
from parboard.reports.source import Source
from parboard.reports.typeface import wrap
from parboard.reports.wording import last_holder_words

_TOP, _BOTTOM = 34, 72
_FIRST_LINE, _SECOND_LINE = 52, 66
_GAP = 6
_TITLE_TYPE, _COUNT_TYPE, _PAR_TYPE, _SMALL_TYPE = 13, 18, 11, 8.5
_COUNT_WIDTH, _PAR_WIDTH = 46, 170
_PAR_WORDS_MIDDLE, _PAR_WORDS_HEIGHT = 47, 22
_SHRINK = 0.9
_OPEN_PAR_EDGE, _QUIET_PAR_EDGE = 2, 0.6
_MOST_PLACES_NAMED = 3


def draw_header(page: Page, source: Source) -> float:
    """Returns where the board may begin."""
    figures = head_counts(source.state) | {"missing": str(counts(source.state).missing)}
    par_left = page.right - _PAR_WIDTH
    counts_left = par_left - _GAP - len(figures) * _COUNT_WIDTH
    _draw_title(page, source, counts_left - page.left)
    for index, (label, number) in enumerate(figures.items()):
        centre = counts_left + (index + 0.5) * _COUNT_WIDTH
        page.text(centre, _FIRST_LINE, number, _COUNT_TYPE, bold=True, align=0.5)
        page.text(centre, _SECOND_LINE, label, _SMALL_TYPE, align=0.5)
    _draw_par(page, source, par_left)
    return _BOTTOM + _GAP


def _draw_title(page: Page, source: Source, room: float) -> None:
    state = source.state
    leader = last_holder_words(source, INCIDENT_COMMANDER)
    unknown_crews = counts(state).unknown_crews
    title = f"BOARD AT {source.time(source.end, True)}: {source.name}"
    facts = joined(
        source.date(source.end),
        leader and f"IC {leader}",
        state.strategy.upper(),
        f"{counted(unknown_crews, 'crew')} of unknown size" if unknown_crews else "",
        by="  ·  ",
    )
    page.text(
        page.left,
        _FIRST_LINE,
        shortened(title, room, _TITLE_TYPE, bold=True),
        _TITLE_TYPE,
        bold=True,
    )
    page.text(page.left, _SECOND_LINE, shortened(facts, room, _SMALL_TYPE), _SMALL_TYPE)


def _par_words(source: Source) -> tuple[str, str]:
    state = source.state
    if state.par is None:
        due = next_par(state)
        return (
            f"Next PAR {source.time(due)}" if due else "No PAR due",
            "Check off each crew as it answers",
        )
    scope = (
        f"for {listed(state.par.places, _MOST_PLACES_NAMED)} only"
        if state.par.places
        else ""
    )
    return joined("PAR OPEN", scope, by=" "), "[?] is unconfirmed"


def _draw_par(page: Page, source: Source, left: float) -> None:
    edge = _OPEN_PAR_EDGE if source.state.par else _QUIET_PAR_EDGE
    page.box(left, _TOP, page.right, _BOTTOM, edge)
    standing, key = _par_words(source)
    centre = left + _PAR_WIDTH / 2
    size, lines = _fitted_lines(standing)
    page.lines(
        centre,
        _PAR_WORDS_MIDDLE - size * LEADING * len(lines) / 2,
        lines,
        size,
        bold=True,
        align=0.5,
    )
    page.text(centre, _SECOND_LINE, key, _SMALL_TYPE, align=0.5)


def _fitted_lines(words: str) -> tuple[float, list[str]]:
    """The largest type size at which the words fit uncut, and their lines."""
    size: float = _PAR_TYPE
    while True:
        lines = wrap(words, _PAR_WIDTH - 2 * _GAP, size, bold=True)
        if len(lines) * size * LEADING <= _PAR_WORDS_HEIGHT:
            return size, lines
        size *= _SHRINK
