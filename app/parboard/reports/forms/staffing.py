"""Who held what over a period, as the organization forms need it, and the boxes that
they draw.
"""

from collections.abc import Sequence
from typing import NamedTuple

from parboard.domain.history.posts import INCIDENT_COMMANDER, Post, PostKind
from parboard.domain.model.glossary import positions
from parboard.domain.model.ids import UnitId
from parboard.domain.model.meanings import Position
from parboard.domain.model.state import Place, Unit
from parboard.domain.model.terms import LINE_PLACES, PlaceKind, Term
from parboard.domain.model.words import joined, listed
from parboard.reports.forms.kit import Form
from parboard.reports.paper import Box
from parboard.reports.source import Source
from parboard.reports.typeface import wrap
from parboard.reports.wording import holder_words

CHARTED = (
    Position.LIAISON,
    Position.SAFETY,
    Position.INFORMATION,
    Position.OPERATIONS,
    Position.PLANNING,
    Position.LOGISTICS,
    Position.FINANCE,
)


def holders(source: Source, post: Post) -> str:
    """Those who held a post in the period, in turn, with a slash between
    as the forms ask.
    """
    spans = source.held(post)
    stated = {name for name, inferred in (span.value for span in spans) if not inferred}
    # These forms have no times, so someone who was once given the post is named once,
    # and plainly.
    names = (
        span.value[0] if span.value[0] in stated else holder_words(*span.value)
        for span in spans
    )
    return " / ".join(dict.fromkeys(names))


def _titles(source: Source, kind: PostKind) -> list[str]:
    return [
        post.title
        for post in source.history.posts.held
        if post.kind == kind and holders(source, post)
    ]


def unified_commanders(source: Source) -> list[tuple[str, str]]:
    """Each agency, and who spoke for it."""
    return [
        (agency, holders(source, Post(PostKind.UNIFIED, agency)))
        for agency in _titles(source, PostKind.UNIFIED)
    ]


def commanders(source: Source) -> str:
    others = (f"{names}, {agency}" for agency, names in unified_commanders(source))
    return joined(holders(source, INCIDENT_COMMANDER), *others, by="\n")


def position(source: Source, title: str) -> str:
    return holders(source, Post(PostKind.POSITION, title))


def titles(source: Source) -> list[str]:
    return _titles(source, PostKind.POSITION)


def supervisor(source: Source, place: Place) -> str:
    return holders(source, Post(PostKind.SUPERVISOR, place.name))


def director(source: Source, branch: str) -> str:
    return holders(source, Post(PostKind.BRANCH, branch))


def places_worked(source: Source) -> list[tuple[Place, list[Unit]]]:
    """Each Division and Group that had a crew or a supervisor in the
    period, Branch by Branch.
    """
    worked: dict[str, dict[UnitId, Unit]] = {}
    for unit, rides in source.rides.items():
        for _, span in rides:
            worked.setdefault(span.value.place, {})[unit] = source.passport(unit)
    places = [
        place for place in source.state.places.values() if place.kind in LINE_PLACES
    ]
    branches = [*source.state.branches, ""]
    places.sort(
        key=lambda place: (branches.index(place.branch), place.kind == PlaceKind.RIT)
    )
    return [
        (each, list(worked.get(each.name, {}).values()))
        for each in places
        if each.name in worked or supervisor(source, each)
    ]


class LimbKind(Term):
    BRANCH = "branch"
    PLACES = "places"
    POSITIONS = "positions"


class Limb(NamedTuple):
    """A column of an organization chart, as titles and names.

    A Branch is the top box of its column. Positions are drawn with no line to them.
    """

    kind: LimbKind
    boxes: list[tuple[str, str]]
    below: Sequence[tuple[str, str]] = ()


def limbs(
    source: Source, tallest: int, printed: tuple[str, ...] = CHARTED
) -> list[Limb]:
    """What the blank chart has no boxes for: Branches, then other Divisions and Groups,
    then other positions.
    """
    by_branch: dict[str, list[tuple[str, str]]] = {}
    for place, units in places_worked(source):
        crews = listed(
            joined(unit.name, unit.team and f"({unit.team})", by=" ") for unit in units
        )
        by_branch.setdefault(place.branch, []).append(
            (place.name, joined(supervisor(source, place), crews, by="\n"))
        )
    # The Lobby is both a place and a position. One box will do when it names the same
    # person.
    drawn = {
        (title, names.partition("\n")[0])
        for boxes in by_branch.values()
        for title, names in boxes
    }
    loose = by_branch.pop("", [])
    found = [
        Limb(
            LimbKind.BRANCH,
            [(branch, director(source, branch)), *boxes[at : at + tallest - 1]],
        )
        for branch, boxes in by_branch.items()
        for at in range(0, len(boxes), tallest - 1)
    ]
    name = positions(source.state).name
    posts = (
        (name(title), position(source, title))
        for title in titles(source)
        if title not in printed
    )
    others = [post for post in posts if post not in drawn]
    across = min(
        len(loose), max(4 - len(found) - bool(others), -(-len(loose) // tallest))
    )
    found += [Limb(LimbKind.PLACES, loose[start::across]) for start in range(across)]
    last = found[-1] if found else None
    if others and len(found) == 4 and last and len(last.boxes) + len(others) <= tallest:
        return [*found[:-1], last._replace(below=others)]
    return found + [
        Limb(LimbKind.POSITIONS, others[at : at + tallest])
        for at in range(0, len(others), tallest)
    ]


def hang(
    form: Form,
    columns: list[Limb],
    left: float,
    bus: float,
    width: float,
    height: float,
    size: float,
) -> None:
    """Draws limbs side by side under a line at `bus`."""
    for index, limb in enumerate(columns):
        x = left + index * width
        for row, (title, names) in enumerate((*limb.boxes, *limb.below)):
            top = bus + 8 + row * height
            under_branch = limb.kind == LimbKind.BRANCH and row > 0
            inset = 14 if under_branch else 6
            chart_box(
                form,
                (x + inset, top, x + width - 4, top + height - 6),
                title,
                names,
                size,
            )
            if limb.kind != LimbKind.POSITIONS and row < len(limb.boxes):
                start = (
                    [(x + 10, bus + height + 2)]
                    if under_branch
                    else [(left, bus), (x + 1, bus)]
                )
                form.page.line(
                    *start, (start[-1][0], top + 10), (x + inset, top + 10), weight=1
                )


def chart_box(
    form: Form, box: Box, title: str, names: str = "", size: float = 9
) -> None:
    left, top, right, bottom = box
    form.page.box(*box, weight=1)
    if len(lines := wrap(title, right - left - 2, size, True)) > 2:
        lines = []
        names = joined(title, names, by="\n")
    below = form.page.lines((left + right) / 2, top + 2, lines, size, True, 0.5)
    form.fill(
        (left + 2, below, right - 2, bottom - 1),
        names,
        title or "Box",
        min(size, 8.5),
        0.5,
    )
