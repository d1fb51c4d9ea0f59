"""Who held what over a period, as the organization forms need it, and the boxes that they draw."""

from parboard.domain.chart import acting
from parboard.domain.names import holder_name
from parboard.domain.organization import PlaceDetailSet, PositionFilled
from parboard.domain.state import Place, Unit
from parboard.domain.words import joined, listed
from parboard.reports.forms.kit import Box, Form
from parboard.reports.source import Source
from parboard.reports.typeface import wrap

CHARTED = ("Liaison", "Safety", "Information", "Operations", "Planning", "Logistics", "Finance")


def _over_the_period(source: Source, changes: list[tuple[float, str]]) -> str:
    """Those who held a post in the period, in turn, with a slash between as the forms ask."""
    ends = [at for at, _ in changes[1:]] + [float("inf")]
    held = (holder for (at, holder), end in zip(changes, ends, strict=False) if holder and source.overlaps(at, end))
    return " / ".join(dict.fromkeys(filter(None, (holder_name(source.state, holder) for holder in held))))


def commanders(source: Source) -> str:
    state = source.state
    others = (f"{holder_name(state, holder)}, {agency}" for agency, holder in state.unified.items())
    return joined(_over_the_period(source, [(each.at, each.holder) for each in state.commanders]), *others, by="\n")


def position(source: Source, title: str) -> str:
    changes = [
        (at, each.holder) for at, each in source.events if isinstance(each, PositionFilled) and each.title == title
    ]
    return _over_the_period(source, changes)


def titles(source: Source) -> list[str]:
    filled = (event.title for _, event in source.events if isinstance(event, PositionFilled))
    return [title for title in dict.fromkeys(filled) if position(source, title)]


def supervisor(source: Source, place: Place) -> str:
    details = ((at, event) for at, event in source.events if isinstance(event, PlaceDetailSet))
    changes = [(at, event.value) for at, event in details if (event.place, event.detail) == (place.name, "supervisor")]
    return _over_the_period(source, changes)


def director(source: Source, branch: str) -> str:
    holder = acting(source.state, source.state.branches.get(branch, ""))
    return holder_name(source.state, holder) if holder else ""


def places_worked(source: Source) -> list[tuple[Place, list[Unit]]]:
    """Each Division and Group that had a crew or a supervisor in the period, Branch by Branch."""
    worked: dict[str, dict[str, Unit]] = {}
    for person in source.people:
        for stint, _ in source.stints(person):
            worked.setdefault(stint.place, {})[stint.unit] = source.state.units[stint.unit]
    places = [place for place in source.state.places.values() if place.kind in ("division", "group", "rit")]
    branches = [*source.state.branches, ""]
    places.sort(key=lambda place: (branches.index(place.branch), place.kind == "rit"))
    return [
        (each, list(worked.get(each.name, {}).values())) for each in places if each.name in worked or each.supervisor
    ]


def other_positions(source: Source) -> list[tuple[str, str]]:
    """Those that the blank chart has no box for."""
    return [(title, position(source, title)) for title in titles(source) if title not in CHARTED]


def operations_boxes(source: Source) -> list[tuple[str, str]]:
    """A title and its people for each Branch, Division and Group."""
    boxes: list[tuple[str, str]] = []
    branch = ""
    for place, units in places_worked(source):
        if place.branch and place.branch != branch:
            boxes.append((branch := place.branch, director(source, place.branch)))
        crews = listed(joined(unit.name, unit.team and f"({unit.team})", by=" ") for unit in units)
        boxes.append((joined(place.name, place.branch), joined(supervisor(source, place), crews, by="\n")))
    return boxes


def chart_box(form: Form, box: Box, title: str, names: str = "", size: float = 9) -> None:
    left, top, right, bottom = box
    form.page.box(*box, weight=1)
    if len(lines := wrap(title, right - left - 2, size, True)) > 2:
        lines, names = [], joined(title, names, by="\n")
    below = form.page.lines((left + right) / 2, top + 2, lines, size, True, 0.5)
    form.fill((left + 2, below, right - 2, bottom - 1), names, title or "Box", min(size, 8.5), 0.5)
