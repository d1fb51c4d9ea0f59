"""An evacuation: the signal, and a shrinking list of who is still inside."""

from functools import partial

from parboard.domain.accountability.assignments import MarkInside
from parboard.domain.accountability.movement import head_count
from parboard.domain.model.incident import SetFact
from parboard.domain.model.names import names_of, subject_name
from parboard.domain.safety.air import by_passport
from parboard.domain.safety.answers import answer_for
from parboard.domain.safety.evacuation import (
    ORDERS,
    RESTRICTIONS,
    Evacuate,
    OrderReentry,
    RestrictRadio,
    SoundAgain,
    meeting_place,
    signal,
    still_inside,
    uncounted,
)
from parboard.domain.safety.par import unconfirmed
from parboard.ui.panels.column import Act, Column, toggle
from parboard.ui.panels.panel import Panel


class EvacuationPanel(Panel):
    def build(self, *columns: Column) -> None:
        (ui,), state = columns, self.state
        order, inside = state.evacuation, still_inside(state)
        self.title = ORDERS[order.kind] if order else "Evacuation and radio"
        if order:
            ui.text(f"{signal(state, order.kind)} Meet at {meeting_place(state)[:200]}.", bold=True)
        unknown = " and a crew of unknown size" * (head_count(inside) < len(inside))
        ui.text(f"Still inside: {head_count(inside)}{unknown}" if inside else "Nobody is shown inside.", 22, bold=True)
        for subject, people in by_passport(inside).items():
            who = "MISSING" if people[0].missing else names_of(state, people, 4)
            words = f"{subject_name(state, subject)}, {people[0].place}\n{who}"
            name = Act(words, partial(self.navigator.pick, subject), "missing" if people[0].missing else "hazard")
            out = [] if people[0].missing else [(ui.button(Act("Reports out", MarkInside(subject, False), "good")), 0)]
            ui.row((ui.button(name, 14), 1), *out)
        for subject, people in by_passport(uncounted(state)).items():
            words = f"{subject_name(state, subject)} is out, and gives a count of {len(people)}"
            ui.buttons([Act(words, answer_for(state, subject), "asked")], 1)
        if order:
            ui.text(f"{len(unconfirmed(state))} still to answer the PAR.")
            ui.buttons([Act("Sounded again", SoundAgain(), "warning"), Act("Order re-entry", OrderReentry())])
        ui.heading("Order")
        ui.buttons(
            (
                toggle(words.capitalize(), bool(order and order.kind == kind), Evacuate(kind))
                for kind, words in ORDERS.items()
            ),
            3,
        )
        ui.field(
            "meeting", "Meeting place", partial(SetFact, "meeting place"), value=state.facts.get("meeting place", "")
        )
        ui.heading("Radio")
        in_force = state.restrictions
        ui.buttons(toggle(each, each in in_force, RestrictRadio(each, each not in in_force)) for each in RESTRICTIONS)
