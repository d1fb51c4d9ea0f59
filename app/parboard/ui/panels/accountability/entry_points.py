"""Who went in, and came out, by each entry point."""

from functools import partial

from parboard.domain.accountability.entry_points import Passage, through
from parboard.domain.accountability.lists import AddToList
from parboard.domain.accountability.marking_inside import MarkInside
from parboard.domain.model.names import by_passport, full_name, subject_name
from parboard.domain.model.terms import ListKind
from parboard.domain.model.words import joined
from parboard.ui.panels.column import Column, done, toggle
from parboard.ui.panels.panel import Panel

_MOST_LINES = 200


class EntryPointsPanel(Panel):
    title = "Entry points"

    def build(self, *columns: Column) -> None:
        (ui,), state = columns, self.state
        ui.field(
            "gate",
            "Such as: front door",
            partial(AddToList, ListKind.ENTRY_POINT),
            "Add",
        )
        gates = state.lists.get(ListKind.ENTRY_POINT, ())
        if gates:
            self._ask(ui, gates)
        for gate in gates:
            used = sorted(through(state, gate), key=lambda each: each.left is not None)
            ui.heading(f"{gate}: {sum(each.left is None for each in used)} inside")
            ui.text(
                "\n".join(self._line(each, gate) for each in used[:_MOST_LINES]), 14
            )

    def _ask(self, ui: Column, gates: tuple[str, ...]) -> None:
        state = self.state
        inside = by_passport(
            [person for person in state.inside() if not person.missing]
        )
        unplaced = (
            subject
            for subject, people in inside.items()
            if not all(each.gate for each in people)
        )
        for subject, name in self.steady(
            "crews", {each: subject_name(state, each) for each in unplaced}
        ).items():
            ui.heading(f"{name} went in by")
            if subject not in inside:
                ui.buttons(map(done, gates), 3)
                continue
            used = {each.gate for each in inside[subject]}
            ui.buttons(
                (
                    toggle(gate, used == {gate}, MarkInside(subject, True, gate))
                    for gate in gates
                ),
                3,
            )

    def _crossing(self, word: str, at: float, way: str, gate: str) -> str:
        return joined(
            f"{word} {self.session.moment.time(at)}",
            "" if way == gate else way,
            by=" by ",
        )

    def _line(self, passage: Passage, gate: str) -> str:
        went_in = self._crossing("in", passage.entered, passage.way_in, gate)
        came_out = (
            "INSIDE"
            if passage.left is None
            else self._crossing("out", passage.left, passage.way_out, gate)
        )
        return joined(full_name(self.state, passage.person), went_in, came_out)
