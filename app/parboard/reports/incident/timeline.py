"""The timeline chart: a bar for each crew, readable from a black-and-white printer."""

import re
from collections.abc import Iterator
from math import ceil
from textwrap import shorten
from typing import NamedTuple

from reportlab.platypus import Flowable

from parboard.domain.history.spans import Span
from parboard.domain.model.glossary import benchmarks
from parboard.domain.model.state import COMMAND, Unit
from parboard.domain.model.words import joined, listed
from parboard.domain.search.building import standing_gap
from parboard.reports.blocks import Block, Lines
from parboard.reports.flow import Flow
from parboard.reports.incident.time_scale import Strip, strips
from parboard.reports.paper import Page, shortened
from parboard.reports.source import Source
from parboard.reports.typeface import width
from parboard.reports.wording import order_words, par_words

_LEFT, _RIGHT = 80.0, 570.0
_ROW, _FEWEST_ROWS, _LONGEST_KEY = 15.0, 10, 80
_TIER, _TIERS, _AXIS = 8.0, 3, 18.0
_ABOVE = _TIER * _TIERS + 4
_LABEL_SIZE = 6.5
_STEPS = (1, 2, 5, 10)
_REHAB_GREY, _WHITE = "#b8b8b8", "#ffffff"
_LEGEND = (
    "Each box is a place. Black band: a member in the hazard zone. Gray: Rehab. "
    "P: PAR. M: Mayday. EV: evacuation. B: benchmark."
)


class _Bar(NamedTuple):
    name: str
    places: list[Span[str]]
    # The times inside. A span's value is true if it is only presumed (PAR-5).
    inside: list[Span[bool]]

    def within(self, strip: Strip) -> "_Bar":
        places = [
            span for span in self.places if span.seconds_within(strip.start, strip.end)
        ]
        inside = [
            span
            for span in self.inside
            if span.start < strip.end and span.end > strip.start
        ]
        return _Bar(self.name, places, inside)


class _Mark(NamedTuple):
    """A line across every bar, with its code above it and its name in the key."""

    at: float
    code: str
    name: str
    heavy: bool = False
    dashed: bool = False


def _code(letter: str, number: int, places: tuple[str, ...]) -> str:
    """A mark's code, such as `P2`. A star means that it was for some places only."""
    return f"{letter}{number}*" if places else f"{letter}{number}"


def _marks(source: Source) -> list[_Mark]:
    state = source.state
    marks = [
        _Mark(par.opened, _code("P", par.number, par.places), par_words(par))
        for par in state.pars
    ]
    for mayday in state.maydays.values():
        for episode in source.history.maydays.episodes[mayday.id]:
            marks.append(
                _Mark(
                    episode.opened,
                    f"M{mayday.number}",
                    f"MAYDAY {mayday.number}",
                    heavy=True,
                )
            )
    for number, order in enumerate(state.evacuations, 1):
        marks.append(
            _Mark(
                order.ordered,
                _code("EV", number, order.places),
                order_words(order),
                not order.places,
            )
        )
    for number, (name, at) in enumerate(state.benchmarks.items(), 1):
        words = joined(
            benchmarks(state).name(name), standing_gap(state, name), by=", but "
        )
        marks.append(_Mark(at, f"B{number}", words, dashed=True))
    return sorted(mark for mark in marks if source.start <= mark.at <= source.end)


def _bar(source: Source, unit: Unit) -> _Bar:
    places = [
        Span(span.start, span.end, span.value.place)
        for span in source.moves(unit)
        if span.value.place
    ]
    inside = {
        Span(span.start, span.end, span.value.presumed)
        for _, span in source.rides[unit.id]
        if span.value.inside
    }
    # What is known is drawn last, over what is presumed.
    return _Bar(
        unit.name,
        places,
        sorted(inside, key=lambda span: (not span.value, span.start, span.end)),
    )


def _x(strip: Strip, at: float) -> float:
    return _LEFT + (_RIGHT - _LEFT) * strip.share(at)


def _short_names(place: str) -> Iterator[str]:
    short = re.sub("^Division", "Div", place).removesuffix(" Group")
    yield from (place, short, short.removeprefix("Div ")[:3])


def _draw_boxes(page: Page, strip: Strip, bar: _Bar, top: float, rehab: str) -> None:
    page.text(
        _LEFT - 4,
        top + 10,
        shortened(bar.name, _LEFT - 4 - page.left, 8, True),
        8,
        True,
        align=1,
    )
    for span in bar.places:
        fill = _REHAB_GREY if span.value == rehab else _WHITE
        page.box(
            _x(strip, span.start),
            top + 1,
            _x(strip, span.end),
            top + _ROW - 1,
            0.6,
            fill,
        )
    for band in bar.inside:
        edge, fill = (0.6, _WHITE) if band.value else (0, "#000000")
        page.box(
            _x(strip, band.start),
            top + _ROW - 5,
            _x(strip, band.end),
            top + _ROW - 1,
            edge,
            fill,
        )


def _draw_labels(page: Page, strip: Strip, bar: _Bar, top: float, rehab: str) -> None:
    for span in bar.places:
        left = _x(strip, span.start)
        right = _x(strip, span.end)
        fitting = (
            each
            for each in _short_names(span.value)
            if width(each, _LABEL_SIZE) < right - left - 3
        )
        if label := next(fitting, ""):
            page.label(
                left + 2,
                top + 7.8,
                label,
                _LABEL_SIZE,
                fill=_REHAB_GREY if span.value == rehab else _WHITE,
            )


def _draw_marks(
    page: Page, strip: Strip, marks: list[_Mark], top: float, bottom: float
) -> None:
    ends = [0.0] * _TIERS
    for at, code, _, heavy, dashed in marks:
        x = _x(strip, at)
        is_free = [end < x - width(code, 7) / 2 - 1 for end in ends]
        tier = is_free.index(True) if any(is_free) else ends.index(min(ends))
        ends[tier] = x + width(code, 7) / 2
        page.text(x, top - 4 - _TIER * tier, code, 7, heavy, align=0.5)
        page.line(
            (x, top - 3), (x, bottom), weight=1.6 if heavy else 0.5, dashed=dashed
        )


def _draw_axis(
    page: Page, source: Source, strip: Strip, top: float, bottom: float
) -> None:
    step = 60 * next(
        (minutes for minutes in _STEPS if strip.length / (minutes * 60) <= 16),
        _STEPS[-1],
    )
    page.rule(_LEFT, _x(strip, strip.end), bottom + 1, 0.8)
    written_to = 0.0
    for stretch in strip.stretches:
        if stretch.is_cut:
            left = _x(strip, stretch.start) + 6
            right = _x(strip, stretch.end) - 6
            page.box(left, top, right, bottom + 2, 0, _WHITE)
            for x in (left, right):
                page.line((x, top), (x, bottom + 2), dashed=True)
            hours, minutes = divmod(round((stretch.end - stretch.start) / 60), 60)
            words = f"{hours} h {minutes} min" if hours else f"{minutes} min"
            page.text(
                (left + right) / 2 + 2.3,
                (top + bottom) / 2,
                words,
                _LABEL_SIZE,
                align=0.5,
                upward=True,
            )
            continue
        for tick in range(
            int(-(-stretch.start // step) * step), int(stretch.end) + 1, step
        ):
            x = _x(strip, tick)
            words = source.time(tick)
            page.line((x, bottom + 1), (x, bottom + 4))
            if x - width(words, 7) / 2 > written_to:
                written_to = page.text(x, bottom + 11, words, 7, align=0.5) + 3


class _Chart(Block):
    """One strip. Where it runs on to another page, so do its axis and its key."""

    def __init__(
        self,
        source: Source,
        strip: Strip,
        bars: list[_Bar],
        marks: list[_Mark],
        key: Lines,
    ) -> None:
        super().__init__()
        self._source = source
        self._strip = strip
        self._bars = bars
        self._marks = marks
        self._key = key
        self.spaceAfter = 4

    def height_within(self, room: float) -> float:
        return _ABOVE + _ROW * len(self._bars) + _AXIS + self._key.height_within(room)

    def split(self, availWidth: float, availHeight: float) -> list[Flowable]:
        fits = len(self._bars) - ceil(
            (self.height_within(availHeight) - availHeight) / _ROW
        )
        if fits < _FEWEST_ROWS:
            return []
        parts = self._bars[:fits], self._bars[fits:]
        return [
            _Chart(self._source, self._strip, bars, self._marks, self._key)
            for bars in parts
        ]

    def paint(self, page: Page, top: float) -> None:
        source = self._source
        strip = self._strip
        rehab = self._source.settings.rehab_name
        days = dict.fromkeys(source.date(at)[:5] for at in (strip.start, strip.end))
        page.lines(page.left, top + 4, " to\n".join(days).splitlines(), 8, bold=True)
        top += _ABOVE
        bottom = top + _ROW * len(self._bars)
        for row, bar in enumerate(self._bars):
            _draw_boxes(page, strip, bar, top + _ROW * row, rehab)
        _draw_marks(page, strip, self._marks, top, bottom)
        _draw_axis(page, source, strip, top, bottom)
        # The names go on last, over the lines that cross the bars.
        for row, bar in enumerate(self._bars):
            _draw_labels(page, strip, bar, top + _ROW * row, rehab)
        self._key.paint(page, bottom + _AXIS)


def _legend(parts: list[Strip], marks: list[_Mark], bars: list[_Bar]) -> str:
    legend = _LEGEND
    if any(span.value for bar in bars for span in bar.inside):
        legend += " Hollow band: presumed inside (PAR-5)."
    if any(mark.code.endswith("*") for mark in marks):
        legend += " *: for some places only."
    if any(stretch.is_cut for strip in parts for stretch in strip.stretches):
        legend += (
            " A break between dashed lines leaves out that much time, "
            "in which nothing here changed."
        )
    return legend


def section(flow: Flow, source: Source) -> None:
    """With fewer than two crews at work there is nothing to compare, and no chart."""
    bars = [_bar(source, unit) for unit in source.units]
    staging = source.settings.staging_name
    at_work = [
        bar
        for bar in bars
        if any(span.value not in (staging, COMMAND) for span in bar.places)
    ]
    if len(at_work) < 2:
        return
    marks = _marks(source)
    busy = [mark.at for mark in marks]
    busy += [
        edge for bar in bars for span in bar.places for edge in (span.start, span.end)
    ]
    busy += [
        edge for bar in bars for span in bar.inside for edge in (span.start, span.end)
    ]
    parts = strips(source.start, source.end, busy)
    flow.heading(
        "Timeline", bookmark=True, room=140 + _ROW * min(len(bars), _FEWEST_ROWS)
    )
    flow.paragraph(_legend(parts, marks, bars), 7.5)
    for strip in parts:
        shown = [
            part for bar in bars if (part := bar.within(strip)).places or part.inside
        ]
        its_marks = [
            mark
            for mark in marks
            if strip.start <= mark.at < strip.end or mark.at == strip.end == source.end
        ]
        names = (
            (
                f"{mark.code} {shorten(mark.name, 44, placeholder='…')} "
                f"{source.time(mark.at)}"
            )
            for mark in its_marks
        )
        if shown:
            key = flow.lines(listed(names, _LONGEST_KEY), 7.5)
            flow.add(_Chart(source, strip, shown, its_marks, key))
