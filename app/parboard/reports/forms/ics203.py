"""ICS 203, Organization Assignment List."""

from collections import defaultdict
from collections.abc import Sequence

from parboard.domain.model.glossary import positions
from parboard.domain.model.meanings import Position
from parboard.domain.model.words import folded
from parboard.reports.forms.kit import GREY, Form
from parboard.reports.forms.staffing import (
    commanders,
    director,
    places_worked,
    position,
    supervisor,
    titles,
    unified_commanders,
)
from parboard.reports.paper import Page
from parboard.reports.source import Source

_ROW = 607 / 40
_AIR = "Air Operations Branch"
_SHORT_FOR = {"ops": "operations", "dep": "deputy", "dir": "director"}
_IDLE_WORDS = frozenset(
    {"section", "chief", "officer", "leader", "director", "incident", "commander", "ic"}
)
TableRow = tuple[str, ...]
Branch = tuple[str, list[tuple[str, str]]]


class _OnGrey(str):
    """A label whose row is shaded."""


def _meaning(title: str) -> frozenset[str]:
    """The words that tell positions apart.

    They are the same for `Deputy Operations Section Chief` and `Ops Deputy`.
    """
    return (
        frozenset(_SHORT_FOR.get(word, word) for word in folded(title).split())
        - _IDLE_WORDS
    )


class _Posts:
    """Hands out each filled position once, so that those with no printed row can be
    listed afterwards.
    """

    def __init__(self, source: Source) -> None:
        self.left = {title: position(source, title) for title in titles(source)}

    def take(self, title: str) -> str:
        return next(
            (
                self.left.pop(each)
                for each in self.left
                if _meaning(each) == _meaning(title)
            ),
            "",
        )

    def rows(self, *labels: str) -> list[TableRow]:
        return [(label, self.take(label)) for label in labels]


def _column(
    form: Form, edges: Sequence[float], top: float, rows: list[TableRow]
) -> float:
    """Draws the rows, and returns where they end. A row of one cell is a heading."""
    page, height = form.page, _ROW
    for label, *cells in rows:
        if not cells:
            page.box(edges[0], top, edges[-1], top + height, 1.4)
            page.text(edges[0] + 5, top + 11, label, 10, bold=True)
        else:
            grey = isinstance(label, _OnGrey)
            spans = (*edges[: len(cells) + 1], edges[-1])
            for left, right, text in zip(spans, spans[1:], ("", *cells), strict=False):
                page.box(left, top, right, top + height, 0.5, GREY if grey else "")
                form.fill(
                    (left + 3, top + 3, right - 2, top + height),
                    text,
                    label or "Name",
                    8.5,
                )
            if grey:
                page.text(edges[1] - 4, top + 11, label, 8.5, bold=True, align=1)
            else:
                form.fill(
                    (edges[0] + 2, top + 3, edges[1] - 4, top + height),
                    label,
                    "Position",
                    9,
                    align=1,
                )
        top += height
    return top


def _branches(source: Source) -> list[Branch]:
    """Each Branch's Divisions and Groups, in the form's blocks of five."""
    grouped: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for place, _ in places_worked(source):
        grouped[place.branch].append((place.name, supervisor(source, place)))
    return [
        (name, places[at : at + 5])
        for name, places in grouped.items()
        for at in range(0, len(places), 5)
    ]


def _left_half(form: Form, posts: _Posts) -> None:
    source, blank = form.source, ("", "")
    leaders = [*commanders(source).split("\n"), "", ""]
    command: list[TableRow] = [
        ("3. Incident Commander(s) and Command Staff:",),
        ("IC/UCs", leaders[0]),
        ("", leaders[1]),
        ("", "; ".join(filter(None, leaders[2:]))),
        *posts.rows("Deputy"),
        ("Safety Officer", posts.take(Position.SAFETY)),
        ("Public Info. Officer", posts.take(Position.INFORMATION)),
        ("Liaison Officer", posts.take(Position.LIAISON)),
    ]
    top = _column(form, (36, 121, 291), 88, command)
    agencies = unified_commanders(source)
    sections: list[TableRow] = [
        ("4. Agency/Organization Representatives:",),
        ("Agency/Organization", "Name"),
        *[*agencies, *[blank] * 6][:6],
        ("5. Planning Section:",),
        ("Chief", posts.take(Position.PLANNING)),
        ("Deputy", posts.take("Deputy Planning")),
        *posts.rows(
            "Resources Unit",
            "Situation Unit",
            "Documentation Unit",
            "Demobilization Unit",
        ),
        *posts.rows("Technical Specialists"),
        blank,
        blank,
        blank,
        ("6. Logistics Section:",),
        ("Chief", posts.take(Position.LOGISTICS)),
        ("Deputy", posts.take("Deputy Logistics")),
        (_OnGrey("Support Branch"), ""),
        ("Director", posts.take("Support Branch")),
        *posts.rows("Supply Unit", "Facilities Unit", "Ground Support Unit"),
        (_OnGrey("Service Branch"), ""),
        ("Director", posts.take("Service Branch")),
        *posts.rows("Communications Unit", "Medical Unit", "Food Unit"),
    ]
    _column(form, (36, 144, 291), top, sections)


def _right_half(form: Form, posts: _Posts, branches: list[Branch]) -> None:
    rows: list[TableRow] = [
        ("7. Operations Section:",),
        ("Chief", posts.take(Position.OPERATIONS), ""),
    ]
    rows.append(("Deputy", posts.take("Deputy Operations"), ""))
    rows += [("", "", ""), ("Staging Area", posts.take(Position.STAGING), "")]
    for name, places in [*branches, *[("", [])] * 3][:3]:
        rows += [
            (_OnGrey("Branch"), name),
            ("Branch Director", director(form.source, name), ""),
        ]
        rows.append(("Deputy", posts.take(f"Deputy {name}") if name else "", ""))
        rows += [("Division/Group", *place) for place in [*places, *[("", "")] * 5][:5]]
    air = next(
        (
            name
            for name in form.source.state.branches
            if _meaning(name) == _meaning(_AIR)
        ),
        _AIR,
    )
    air_director = (
        director(form.source, air) or posts.take(_AIR) or posts.take("Air Operations")
    )
    rows += [
        (_OnGrey(_AIR), ""),
        ("Air Ops Branch Dir.", air_director),
        ("", ""),
        ("", ""),
    ]
    rows += [
        ("8. Finance/Administration Section:",),
        ("Chief", posts.take(Position.FINANCE)),
    ]
    rows.append(("Deputy", posts.take("Deputy Finance")))
    rows += posts.rows("Time Unit", "Procurement Unit", "Comp/Claims Unit", "Cost Unit")
    _column(form, (291, 389, 477, 576), 88, rows)


def pages(source: Source) -> list[Page]:
    form = Form(source, "203", "ORGANIZATION ASSIGNMENT LIST")
    posts = _Posts(source)
    branches = _branches(source)
    for at in range(0, max(1, len(branches)), 3):
        page = form.new_page()
        form.period_header()
        _left_half(form, posts)
        _right_half(form, posts, branches[at : at + 3])
        page.box(36, 88, 291, 695)
        page.box(291, 88, 576, 695)
        form.footer(695, 9, iap=True)
    if posts.left:
        others = (
            f"{positions(source.state).name(title)}: {names}"
            for title, names in posts.left.items()
        )
        form.note("Other positions filled", "\n".join(others))
    return form.finish()
