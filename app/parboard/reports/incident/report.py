"""The post-incident report: a page that stands alone, and then the detail.

An empty section is left out.
"""

from functools import partial

from parboard.domain.accountability.kinds import is_routine
from parboard.progress import Progress
from parboard.reports import casualties
from parboard.reports.flow import SIZE, SMALLER_SIZES, Flow, on_one_page
from parboard.reports.incident import (
    deviations,
    finishing,
    logs,
    maydays,
    reliefs,
    roll_calls,
    search_table,
    summary,
    timeline,
    two_out,
)
from parboard.reports.incident.contents import Contents
from parboard.reports.members import exposure
from parboard.reports.paper import Page
from parboard.reports.source import Source

# To stay within two pages, a small incident gets smaller type or loses its chart, which
# adds no fact.
_FEW_ENTRIES = 30
_ROUTINE_PAGES = 2
_SQUEEZES = (
    (SIZE, True),
    (8, True),
    (SIZE, False),
    (8, False),
    (7.5, False),
    (7, False),
)


def _detail(
    source: Source,
    found: list[deviations.Deviation],
    size: float = SIZE,
    charted: bool = True,
) -> Flow:
    flow = Flow(summary.TITLE, bookmark=False, size=size)
    finishing.narrative(flow, source)
    if charted:
        timeline.section(flow, source)
    _sections(flow, source, found)
    return flow


def _with_the_log(flow: Flow, source: Source) -> Flow:
    logs.full_log(flow, source)
    return flow


def _sections(flow: Flow, source: Source, found: list[deviations.Deviation]) -> None:
    logs.later_reports(flow, source)
    roll_calls.section(flow, source)
    maydays.section(flow, source)
    search_table.section(flow, source)
    casualties.section(flow, source)
    deviations.section(flow, source, found)
    logs.overrides(flow, source)
    two_out.section(flow, source)
    exposure.section(flow, source)
    reliefs.section(flow, source)
    logs.staging(flow, source)
    logs.entry_points(flow, source)
    if source.is_whole:
        finishing.amendments(flow, source)


def _in_brief(source: Source, found: list[deviations.Deviation]) -> list[Page]:
    """A routine call's detail follows straight on from its summary."""
    pages: list[Page] = []
    for size in (9, *SMALLER_SIZES):
        flow = summary.page(summary.rows(source, found), size)
        finishing.narrative(flow, source)
        _sections(flow, source, found)
        if len(pages := _with_the_log(flow, source).pages()) <= _ROUTINE_PAGES:
            break
    return pages


def _squeezed(
    source: Source, found: list[deviations.Deviation], size: float, charted: bool
) -> Flow:
    return _with_the_log(_detail(source, found, size, charted), source)


def pages(source: Source, progress: Progress, forms: list[Page]) -> list[Page]:
    """Any `forms` go before the full log, which is last."""
    found = deviations.find(source, progress)
    if (
        is_routine(source.state)
        and not forms
        and len(brief := _in_brief(source, found)) <= _ROUTINE_PAGES
    ):
        return brief
    first = summary.pages(source, found)
    if len(source.activity) <= _FEW_ENTRIES and not forms:
        detail = on_one_page(
            partial(_squeezed, source, found, *squeeze) for squeeze in _SQUEEZES
        )
        if len(detail) == 1:
            return first + detail
    flow = _detail(source, found)
    log = _with_the_log(Flow(summary.TITLE, bookmark=False) if forms else flow, source)
    last = forms + log.pages() if forms else []
    contents = Contents(flow, around=first + last)
    whole = first + flow.pages() + last
    contents.fill(whole)
    return whole
