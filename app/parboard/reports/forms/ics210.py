"""ICS 210, Resource Status Change."""

from collections.abc import Iterator
from itertools import pairwise

from parboard.domain.accountability.places import AT_THE_RIG
from parboard.domain.accountability.units import STATUS_WORDS
from parboard.domain.history.rigs import Station
from parboard.domain.history.spans import runs
from parboard.domain.model.state import DISPATCHED, ON_SCENE, OUT_OF_SERVICE
from parboard.domain.model.terms import PlaceKind
from parboard.domain.model.words import joined
from parboard.reports.forms.kit import Form, paged, ruled
from parboard.reports.paper import Page
from parboard.reports.source import Source
from parboard.reports.typeface import wrap

_EDGES = (36, 104, 185, 306, 428, 502, 576)
_AVAILABILITY: dict[str, str] = {
    PlaceKind.STAGING: "Available",
    PlaceKind.REHAB: "O/S – Rest",
    PlaceKind.BASE: "O/S",
}
_HEADS = (
    ("3. Resource Number", ""),
    ("4. New Status", "(Available, Assigned, O/S)"),
    ("5. From", "(Assignment and Status):"),
    ("6. To", "(Assignment and Status):"),
    ("7. Time and Date of Change:", ""),
)


def _status(source: Source, station: Station) -> str:
    if station.status != ON_SCENE:
        return "Assigned" if station.status == DISPATCHED else "O/S"
    # At the rig is a place of Base's kind, but a crew there is working, as Rehab's
    # staff is.
    if station.place == AT_THE_RIG or station.staff:
        return "Assigned"
    kind = source.state.places[station.place].kind
    return _AVAILABILITY.get(kind, "Assigned")


def _where(station: Station) -> str:
    """The form has three statuses, so the board's own word goes with the assignment."""
    if station.status in (ON_SCENE, OUT_OF_SERVICE):
        return station.place
    return (
        "Canceled (inferred)"
        if station.inferred
        else STATUS_WORDS[station.status].capitalize()
    )


def _changes(source: Source) -> Iterator[tuple[float, list[str]]]:
    for unit in source.units:
        was = ""
        for span in runs(
            source.stations(unit), lambda station: station._replace(task="")
        ):
            status = _status(source, span.value)
            now = joined(_where(span.value), status)
            if source.covers(span.start):
                when = source.time(span.start), source.date(span.start)
                yield span.start, [unit.name, status, was, now, *when]
            was = now


def pages(source: Source) -> list[Page]:
    form = Form(source, "210", "RESOURCE STATUS CHANGE")
    changes = [row for _, row in sorted(_changes(source), key=lambda change: change[0])]
    for sheet in paged(ruled(changes, _EDGES, 16), 28):
        page = form.new_page()
        form.period_header()
        for (left, right), (label, explanation) in zip(
            pairwise((*_EDGES[:5], 576)), _HEADS, strict=True
        ):
            page.box(left, 88, right, 128)
            below = page.lines(
                left + 4, 90, wrap(label, right - left - 6, 10, True), 10, True
            )
            page.lines(left + 4, below, wrap(explanation, right - left - 6, 10), 10)
        form.grid(_EDGES, 128, 16, 28, sheet)
        page.box(36, 128, 576, 576)
        form.block((36, 576, 576, 699), "8. Comments:")
        form.footer(699, 9)
    return form.finish()
