"""Who went in, and came out, by each entry point."""

from functools import partial

from parboard.domain.accountability.assignments import MarkInside
from parboard.domain.accountability.entry_points import through
from parboard.domain.accountability.lists import AddToList
from parboard.domain.model.names import full_name, subject_name
from parboard.domain.model.words import joined
from parboard.domain.safety.air import by_passport
from parboard.ui.panels.column import Act, Column
from parboard.ui.panels.panel import Panel


class EntryPointsPanel(Panel):
    title = "Entry points"

    def build(self, *columns: Column) -> None:
        (ui,), state, time = columns, self.state, self.session.moment.time
        ui.field("gate", "Such as: front door", partial(AddToList, "entry point"), "Add")
        gates = state.lists.get("entry point", ())
        unplaced = by_passport([person for person in state.inside() if not person.gate and not person.missing])
        for subject in unplaced if gates else ():
            ui.heading(f"{subject_name(state, subject)} went in by")
            ui.buttons((Act(gate, MarkInside(subject, True, gate)) for gate in gates), 3)
        for gate in gates:
            used = through(state, gate)
            ui.heading(f"{gate}: {sum(each.left is None for each in used)} inside")
            lines = (
                joined(
                    full_name(state, each.person),
                    joined(f"in {time(each.entered)}", each.way_in * (each.way_in != gate), by=" by "),
                    "INSIDE"
                    if each.left is None
                    else joined(f"out {time(each.left)}", each.way_out * (each.way_out != gate), by=" by "),
                )
                for each in sorted(used, key=lambda each: each.left is not None)[:200]
            )
            ui.text("\n".join(lines), 14)
