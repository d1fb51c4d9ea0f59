"""Every floor against its two searches, and one floor in full (SEARCH-1, SEARCH-2)."""

from functools import partial
from itertools import zip_longest

from parboard.domain.model.ids import NO_UNIT
from parboard.domain.model.incident import SetFact
from parboard.domain.model.state import ON_SCENE
from parboard.domain.model.terms import SearchKind, SearchStatus
from parboard.domain.model.words import joined
from parboard.domain.search.building import not_clear
from parboard.domain.search.places import (
    building_floors,
    floor_count,
    from_the_top,
    is_searched_as_a_rule,
    search_places,
)
from parboard.domain.search.searches import (
    SEARCH_WORDS,
    AdvanceSearch,
    by_the_same_crew,
    search_of,
)
from parboard.faces.places import search_tone
from parboard.ui.board.layout.room_needed import starting_places
from parboard.ui.pages import Navigator
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session

_MOST_FLOORS = 120
# More floors than this stand in two blocks, side by side.
_ONE_BLOCK = 6
_VERBS = {
    SearchStatus.BEGUN: "Report begun",
    SearchStatus.CLEAR: "Report clear",
    SearchStatus.NOT_POSSIBLE: "Report not possible",
    SearchStatus.NOT_BEGUN: "Mark not begun",
}
_NEXT = {
    SearchStatus.NOT_BEGUN: SearchStatus.BEGUN,
    SearchStatus.BEGUN: SearchStatus.CLEAR,
}


class SearchPanel(Panel):
    title = "Search"
    grave = True
    starts_typing = False

    def __init__(self, session: Session, navigator: Navigator, floor: str = "") -> None:
        super().__init__(session, navigator)
        self.floor = floor
        self.counting = False
        self.crew = NO_UNIT

    @property
    def view(self) -> object:
        return self.floor, self.counting

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        self.title = f"Search of {self.floor}" if self.floor else "Search"
        if self.floor or self.counting:
            self.back = partial(self.set, floor="", counting=False, crew=NO_UNIT)
        if self.counting:
            ui.heading("How many floors, not counting the basement?")
            counts = range(1, _MOST_FLOORS + 1)
            ui.picker(
                (PanelButton(str(each), partial(self._count, each)) for each in counts),
                8,
                name="Floors",
            )
        elif self.floor:
            self._one_floor(ui)
        else:
            self._grid(ui)

    def _count(self, floors: int) -> None:
        if self.session.do(SetFact("floors", str(floors))):
            self.set(counting=False)

    def _places(self) -> list[str]:
        """With the floors unknown, those that the board has drawn are offered too."""
        state = self.state
        drawn = [
            card.name
            for card in starting_places(state)
            if is_searched_as_a_rule(state, card)
        ]
        return from_the_top(
            state, search_places(state) + ([] if floor_count(state) else drawn)
        )

    def _totals(self) -> str:
        state = self.state
        floors = building_floors(self.state)
        if not floor_count(state):
            return (
                "Say how many floors there are, "
                "and the board will know when all are clear."
            )
        left = {
            kind: [name for name in not_clear(state, kind) if name in floors]
            for kind in SearchKind
        }
        return "\n".join(
            f"{kind.capitalize()}: {len(floors) - len(left[kind])} of "
            f"{len(floors)} clear"
            for kind in SearchKind
        )

    def _grid(self, ui: Column) -> None:
        floors = floor_count(self.state)
        count = PanelButton(
            f"Change the floors, now {floors}…" if floors else "Set the floors…",
            partial(self.set, counting=True),
        )
        ui.row((ui.label(self._totals(), 15, bold=True), 3), (ui.button(count), 2))
        rows = [self._row(name) for name in self._places()]
        if len(rows) <= _ONE_BLOCK:
            ui.picker((act for each in rows for act in each), 3, name="Searches")
            return
        upper = (len(rows) + 1) // 2
        pairs = zip_longest(rows[:upper], rows[upper:])
        ui.picker(
            (act for left, right in pairs for act in (*left, *(right or ()))),
            6,
            name="Searches",
        )

    def _row(self, place: str) -> list[PanelButton]:
        opening = partial(self.set, floor=place)
        row = [
            PanelButton(
                f"{place.replace('Division', 'Div').replace('Subdivision', 'Sub')}…",
                opening,
                "notice",
            )
        ]
        for kind in SearchKind:
            search = search_of(self.state, place, kind)
            words = f"{kind.capitalize()}\n{SEARCH_WORDS[search.status]}"
            following = _NEXT.get(search.status)
            if following == SearchStatus.CLEAR:
                words = f"{kind.capitalize()} begun\ntap: clear"
            row.append(
                PanelButton(
                    words,
                    AdvanceSearch(place, kind, following) if following else opening,
                    search_tone(self.state, place, search.status),
                )
            )
        return row

    def _standing(self, kind: SearchKind) -> str:
        state = self.state
        search = search_of(self.state, self.floor, kind)
        if search.status == SearchStatus.NOT_BEGUN:
            return f"{kind.capitalize()}: not begun"
        crew = state.unit(search.crew).name if search.crew else "no crew named"
        same = (
            "the same crew as the primary"
            if kind == SearchKind.SECONDARY and by_the_same_crew(state, self.floor)
            else ""
        )
        details = joined(
            self.session.moment.time(search.at), crew, search.why[:80], same
        )
        return f"{kind.capitalize()}: {SEARCH_WORDS[search.status]}, {details}"

    def _report(self, kind: SearchKind, status: SearchStatus) -> bool:
        why = self.typed("why") if status == SearchStatus.NOT_POSSIBLE else ""
        return self.submit(
            ["why"] if why else [],
            lambda: AdvanceSearch(self.floor, kind, status, self.crew, why),
        )

    def _one_floor(self, ui: Column) -> None:
        state = self.state
        ui.text("By which crew? With none chosen, it is the one that has the task.", 14)
        crews = [unit for unit in state.passports() if unit.status == ON_SCENE]
        crews.sort(
            key=lambda unit: (
                self.floor not in (unit.place, unit.area),
                not unit.inside,
            )
        )
        rows = self.steady(
            f"crews for {self.floor}", {unit.id: unit.name for unit in crews}
        )
        choices = (
            toggle(
                name,
                unit == self.crew,
                partial(self.set, crew=NO_UNIT if unit == self.crew else unit),
            )
            for unit, name in rows.items()
        )
        ui.picker(choices, 6, 2, "Crews")
        for kind in SearchKind:
            ui.heading(self._standing(kind))
            ui.buttons(
                (
                    PanelButton(verb, partial(self._report, kind, status))
                    for status, verb in _VERBS.items()
                ),
                4,
            )
        ui.add(ui.input("why", "If it is not possible, why (optional)"))
