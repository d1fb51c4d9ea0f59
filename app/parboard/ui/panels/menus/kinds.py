"""Choosing the kind of call for an incident that is running, or for one that began
before the board did.
"""

from functools import partial

from parboard import resources
from parboard.domain.accountability.kinds import ChooseTemplate, may_be_a_fire
from parboard.domain.department import first_alarm
from parboard.domain.model.incident import SetFact
from parboard.domain.model.words import listed
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.panel import Panel

_MINUTES_AGO = (2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 30, 45)


class KindPanel(Panel):
    title = "Kind of call"
    starts_typing = False

    def build(self, *columns: Column) -> None:
        (ui,), state = columns, self.state
        if state.template and state.template.has_a_product:
            ui.field(
                "product",
                "Product",
                partial(SetFact, "product"),
                value=state.facts.get("product", ""),
            )
        ui.text(
            "Something has shown a fire. Choose its board."
            if may_be_a_fire(state)
            else "Changing it moves nobody."
        )
        chosen = state.template.name if state.template else ""
        ui.buttons(
            (
                toggle(
                    kind.name,
                    kind.name == chosen,
                    self.then_close(ChooseTemplate(kind)),
                )
                for kind in resources.kinds_of_call(self.session.department).values()
            ),
            3,
        )


class UnderWayPanel(Panel):
    title, wide = "Already under way", True
    key = "house"

    def shares(self) -> tuple[int, ...]:
        return (1, 1)

    def build(self, *columns: Column) -> None:
        kinds, times = columns
        kinds.heading("1. What is it?")
        offered = resources.kinds_of_call(self.session.department)
        self.key = self.key if self.key in offered else next(iter(offered), "")
        choices = (
            toggle(each.name, key == self.key, partial(self.set, key=key))
            for key, each in offered.items()
        )
        kinds.buttons(choices, 3, tall=True)
        times.heading("2. How long ago did it begin?")
        start = partial(self.navigator.start, offered.get(self.key))
        times.buttons(
            (
                PanelButton(f"{each} min ago", partial(start, each), "good")
                for each in _MINUTES_AGO
            ),
            3,
            tall=True,
        )
        if units := first_alarm(self.session.department):
            times.text(
                f"The first alarm comes on with today's crews: {listed(units, 8)}."
            )
        times.text(
            "Drag each unit to where it is working. "
            "Crews put inside are timed from the start."
        )
