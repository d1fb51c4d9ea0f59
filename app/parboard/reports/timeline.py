"""The timeline chart: a bar for each crew, readable from a black-and-white printer."""

import re
from collections.abc import Callable
from typing import NamedTuple

from parboard.domain.model.state import Unit
from parboard.reports.flow import Flow
from parboard.reports.paper import Page, shortened
from parboard.reports.source import Source, moves
from parboard.reports.typeface import width
from parboard.reports.wording import order_words, par_words

_LEFT, _RIGHT, _TOP, _ROW, _ROWS = 96.0, 750.0, 112.0, 21.0, 18
_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 240, 720, 1440)
_REHAB_GREY = "#b8b8b8"
_Label = tuple[float, float, str, str]


class _Moment(NamedTuple):
    """A line across every bar, with its code above it and its name in the key."""

    at: float
    code: str
    name: str
    heavy: bool = False
    dashed: bool = False


def _code(letter: str, number: int, places: tuple[str, ...]) -> str:
    """The line crosses every bar, so a star marks one that was for some places only."""
    return f"{letter}{number}*" if places else f"{letter}{number}"


def _marks(source: Source) -> list[_Moment]:
    state = source.state
    marks = [_Moment(par.opened, _code("P", par.number, par.places), par_words(par)) for par in state.pars]
    for mayday in state.maydays.values():
        marks.append(_Moment(mayday.called, f"M{mayday.number}", f"MAYDAY {mayday.number}", heavy=True))
    for number, order in enumerate(state.evacuations, 1):
        marks.append(_Moment(order.ordered, _code("E", number, order.places), order_words(order), not order.places))
    for number, (name, at) in enumerate(state.benchmarks.items(), 1):
        marks.append(_Moment(at, f"B{number}", name, dashed=True))
    return sorted(mark for mark in marks if source.start <= mark.at <= source.end)


def _bar(source: Source, page: Page, unit: Unit, top: float, x: Callable[[float], float]) -> list[_Label]:
    """Returns the places' names, which go on after the lines that cross the bars."""
    labels = []
    page.text(_LEFT - 5, top + 12, shortened(unit.name, 54, 8.5, True), 8.5, True, align=1)
    route = moves(unit)
    for posting, until in zip(route, [each.at for each in route[1:]] + [source.end], strict=False):
        left, right = x(posting.at), x(until)
        if posting.place and right > left:
            fill = _REHAB_GREY if posting.place == source.settings.rehab_name else "#ffffff"
            page.box(left, top + 1, right, top + 18, 0.6, fill)
            short = re.sub("^Division", "Div", posting.place).removesuffix(" Group")
            fitting = (each for each in (posting.place, short, short[:3]) if width(each, 7) < right - left - 3)
            if label := next(fitting, ""):
                labels.append((left + 2, top + 9.5, label, fill))
    for person in source.people:
        for stint, until in source.stints(person):
            if stint.inside and stint.unit == unit.id:
                page.box(x(stint.at), top + 12, x(until), top + 18, 0, "#000000")
    return labels


def _axis(source: Source, page: Page, bottom: float, x: Callable[[float], float]) -> None:
    span = source.end - source.start
    step = next((minutes * 60 for minutes in _STEPS if span / (minutes * 60) <= 12), span / 8)
    tick = (source.start // step + 1) * step
    page.rule(_LEFT, _RIGHT, bottom + 2, 0.8)
    while tick <= source.end:
        page.line((x(tick), bottom + 2), (x(tick), bottom + 6))
        page.text(x(tick), bottom + 15, source.time(tick) if span < 86400 else source.stamp(tick), 8, align=0.5)
        tick += step
    last = [0.0] * 4
    for at, code, _, heavy, dashed in _marks(source):
        tier = min(
            range(4), key=lambda each: (last[each] > x(at) - 14, each if last[each] <= x(at) - 14 else last[each])
        )
        last[tier] = x(at)
        page.text(x(at), _TOP - 6 - 9 * tier, code, 7.5, heavy, align=0.5)
        page.line((x(at), _TOP - 4), (x(at), bottom), weight=1.6 if heavy else 0.5, dashed=dashed)


def pages(source: Source) -> list[Page]:
    def x(at: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * min(1, max(0, (at - source.start) / max(1, source.end - source.start)))

    flow = Flow("Timeline", landscape=True)
    crews = [unit for unit in source.units if unit.arrived_at is not None]
    key = ";  ".join(f"{mark.code} {mark.name} {source.time(mark.at)}" for mark in _marks(source))
    star = " *: for some places only." if any(mark.code.endswith("*") for mark in _marks(source)) else ""
    for at in range(0, len(crews), _ROWS):
        if at:
            flow.new_page()
        sheet = crews[at : at + _ROWS]
        flow.paragraph(
            "Each box is a place. Black band: a member in the hazard zone. Grey: Rehab. "
            f"P: PAR. M: Mayday. E: evacuation. B: benchmark.{star}",
            8,
        )
        labels = [
            each for row, unit in enumerate(sheet) for each in _bar(source, flow.page, unit, _TOP + _ROW * row, x)
        ]
        _axis(source, flow.page, _TOP + _ROW * len(sheet), x)
        for left, baseline, text, fill in labels:
            flow.page.label(left, baseline, text, 7, fill=fill)
        flow.y = _TOP + _ROW * len(sheet) + 26
        flow.paragraph(key, 8)
    if not crews:
        flow.paragraph("No unit came on scene.")
        flow.paragraph(key, 8)
    return flow.pages
