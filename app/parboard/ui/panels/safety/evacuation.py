"""An evacuation: the signal, and who is still inside."""

from functools import partial

from parboard.domain.accountability.marking_inside import MarkInside
from parboard.domain.accountability.movement import head_count
from parboard.domain.model.ids import Subject
from parboard.domain.model.incident import SetFact
from parboard.domain.model.names import by_passport, is_person, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.words import joined
from parboard.domain.safety.answers import answer_for
from parboard.domain.safety.evacuation import (
    ORDERS,
    RESTRICTIONS,
    Evacuate,
    EvacuatePlaces,
    OrderReentry,
    RestrictRadio,
    SoundAgain,
    meeting_place,
    order_name,
    signal,
    still_inside,
    uncounted,
)
from parboard.domain.safety.par import unconfirmed
from parboard.ui.panels.column import Column, PanelButton, done, toggle
from parboard.ui.panels.panel import Panel
from parboard.ui.panels.people_lists import surnames
from parboard.ui.panels.safety.roll import needs_a_closer_look

_CREWS_IN_VIEW = 5


class EvacuationPanel(Panel):
    takes_focus = False
    grave = True

    def build(self, *columns: Column) -> None:
        (ui,), state = columns, self.state
        order = state.evacuation
        self.title = order_name(order) if order else "Evacuation and radio"
        if order:
            meeting = "" if order.places else f"Meet at {meeting_place(state)[:200]}."
            ui.text(joined(signal(state, order.kind), meeting, by=" "), 14, bold=True)
            self._crews(ui)
            ui.text(f"{len(unconfirmed(state))} still to answer the PAR.")
            ui.buttons(
                [
                    PanelButton("Sound it again", SoundAgain(), "warning"),
                    PanelButton("Order re-entry", OrderReentry()),
                ]
            )
        self._orders(ui)
        if not order:
            self._crews(ui)

    def _still_inside(self) -> str:
        inside = still_inside(self.state)
        if not inside:
            return "Nobody is shown inside."
        if head_count(inside) < len(inside):
            return f"Still inside: {head_count(inside)} and a crew of unknown size"
        return f"Still inside: {head_count(inside)}"

    def _crews(self, ui: Column) -> None:
        """Coming out and giving a count have a button each, so two taps on one cannot
        do both.
        """
        state = self.state
        inside = by_passport(still_inside(state))
        owed = by_passport(uncounted(state))
        ui.text(self._still_inside(), 18, bold=True)
        cells: list[PanelButton] = []
        for subject, name in self.steady(
            "crews", {each: subject_name(state, each) for each in inside | owed}
        ).items():
            if subject in inside:
                cells += self._inside(subject, name, inside[subject])
            elif subject in owed:
                cells += self._owing_a_count(subject, name, owed[subject])
            else:
                cells += (done(name), done("Off the list"), done("No count owed"))
        if cells:
            ui.picker(cells, (5, 2, 2), _CREWS_IN_VIEW, "Crews")

    def _inside(
        self, subject: Subject, name: str, people: list[Person]
    ) -> tuple[PanelButton, PanelButton, PanelButton]:
        where = f"{name}, {people[0].place}"
        pick = partial(self.navigator.pick, subject)
        if people[0].missing:
            return (
                PanelButton(f"{where}\nMISSING", pick, "missing"),
                done("Not out"),
                done("No count"),
            )
        crew = PanelButton(
            f"{where}\n{surnames(self.state, people) or 'crew unknown'}", pick, "hazard"
        )
        return (
            crew,
            PanelButton("Mark out", MarkInside(subject, False), "good"),
            done("No count"),
        )

    def _owing_a_count(
        self, subject: Subject, name: str, people: list[Person]
    ) -> tuple[PanelButton, PanelButton, PanelButton]:
        state = self.state
        pick = partial(self.navigator.pick, subject)
        whole = people if is_person(subject) else state.riders(state.unit(subject))
        if needs_a_closer_look(whole):
            answer = PanelButton("Take its count…", pick, "warning")
        else:
            answer = PanelButton(
                f"Confirm PAR {len(whole)}", answer_for(state, subject), "asked"
            )
        return PanelButton(f"{name}\nnot yet counted", pick), done("Is out"), answer

    def _orders(self, ui: Column) -> None:
        state = self.state
        ordered = (
            state.evacuation.kind
            if state.evacuation and not state.evacuation.places
            else ""
        )
        orders = (
            toggle(f"Order {words.lower()}", kind == ordered, Evacuate(kind))
            for kind, words in ORDERS.items()
        )
        ui.buttons(orders, 3)
        inside = {person.area or person.place: "" for person in state.inside()}
        if not ordered and (places := self.steady("places", inside)):
            ui.heading("Or one place only")
            ui.buttons(
                (
                    PanelButton(f"Evacuate {name}", EvacuatePlaces((name,)), "hazard")
                    for name in places
                ),
                3,
            )
        meeting = state.facts.get("meeting place", "")
        ui.field(
            "meeting", "Meeting place", partial(SetFact, "meeting place"), value=meeting
        )
        ui.heading("Radio")
        ui.buttons(map(self._restriction, RESTRICTIONS))

    def _restriction(self, name: str) -> PanelButton:
        if name in self.state.restrictions:
            return PanelButton(f"Lift {name}", RestrictRadio(name, False), "warning")
        return PanelButton(f"Declare {name}", RestrictRadio(name, True))
