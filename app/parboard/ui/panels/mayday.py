"""One Mayday: first who, then all that the board knows of them, and the checklist."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from parboard.domain.accountability.assignments import MovePassport
from parboard.domain.accountability.presumption import ReportSeenOutside
from parboard.domain.log.amendments import WithdrawMayday
from parboard.domain.model.change import Command, Together
from parboard.domain.model.names import full_name, is_person
from parboard.domain.model.records import Mayday
from parboard.domain.model.state import Person
from parboard.domain.model.words import duration, joined, sentence_case
from parboard.domain.safety.air import by_passport
from parboard.domain.safety.answers import ConfirmPerson
from parboard.domain.safety.backup import rit_outside
from parboard.domain.safety.mayday import (
    LUNAR,
    CheckMaydayStep,
    ClearMayday,
    NameMayday,
    NoteLunar,
    ReopenMayday,
    callers,
    why_still_open,
)
from parboard.domain.safety.rescue import rescue_facts, rit_status
from parboard.ui.panels.kit import Act, Column, Panel
from parboard.ui.shell.alert_row import Band
from parboard.ui.widgets.controls import Choice, label
from parboard.ui.widgets.picker import Picker

if TYPE_CHECKING:
    from parboard.ui.shell.window import Window


def warm_up() -> None:
    """Qt loads classes and type sizes on first use, which would double the time of the first Mayday."""
    picker, band = Picker(3), Band("MAYDAY 1  0:00\nCALLER UNKNOWN\n")
    picker.offer([Choice("All\nE1", bool)])
    band.resize(1200, 62)
    for widget in (picker, band, label("Who?", 16, True)):
        widget.grab()


class MaydayPanel(Panel):
    tab, width, takes_focus = "Who", 420, False

    def __init__(self, window: "Window", mayday: str) -> None:
        super().__init__(window)
        self._id, self._named = mayday, 0

    @property
    def draft_key(self) -> str:
        return f"mayday {self._id}"

    def stands(self) -> bool:
        return self._id in self.state.maydays

    def build(self, *columns: Column) -> None:
        (ui,), mayday = columns, self.state.maydays[self._id]
        people = callers(self.state, mayday)
        if len(people) > self._named or (mayday.cleared is not None and self.tab == "Who"):
            self.tab = "Rescue"
        self._named, self.title = len(people), f"Mayday {mayday.number}"
        # While it asks who, a tap on the board names that crew and confirms nobody.
        self.naming = mayday.number if self.tab == "Who" else 0
        self.tabs = () if self.naming else ("Rescue", "Steps")
        {"Who": self._who, "Rescue": self._rescue, "Steps": self._steps}[self.tab](ui, mayday, people)

    def _who(self, ui: Column, mayday: Mayday, people: list[Person]) -> None:
        state, tags, acts = self.state, self.session.moment.tags, []
        ui.text("Who? Tap a name or a crew, here or on the board.", 16, bold=True)
        crews = by_passport(state.on_scene()).items()
        for subject, crew in sorted(crews, key=lambda pair: not pair[1][0].inside):
            if not is_person(subject):
                acts.append(
                    Act(
                        f"All {state.units[subject].name}\n{crew[0].place}",
                        NameMayday(mayday.number, (subject,)),
                        "notice",
                    )
                )
            for each in (each for each in crew if not each.stand_in):
                words = f"{tags[each.id]}\n{state.units[each.unit].name}"
                acts.append(Act(words, NameMayday(mayday.number, (each.id,)), "hazard" if each.inside else "plain"))
        ui.picker(acts, 3)
        unknown = Act("Back" if people else "Not known: go on to the PAR", partial(self.set, tab="Rescue"), "asked")
        ui.buttons([unknown, Act("Pressed by accident: withdraw", WithdrawMayday(mayday.number))])

    def _on_air(self, people: list[Person]) -> str:
        return rescue_facts(self.state, people, self.now, self.session.zone)["On air"]

    def _rescue(self, ui: Column, mayday: Mayday, people: list[Person]) -> None:
        state = self.state
        for person in people:
            if person.missing and not person.stand_in:
                act = Act("Found", ConfirmPerson(person.id), "good")
            else:
                act = Act(
                    "Enter the crew" if person.stand_in else "Move…", partial(self.window.routes.select, person.id)
                )
            words = joined(full_name(state, person), "found" * (not person.missing))
            ui.row((ui.label(words, 21, bold=True), 1), (ui.button(act), 0))
            if person.carried_to:
                ui.buttons([Act("Presumed inside. Report seen outside", ReportSeenOutside(person.id))], 1)
        present = [person for person in people if person.place]
        facts: dict[str, str | Callable[[], str]] = {state.settings.rit_name: rit_status(state) or "NONE OUTSIDE"}
        if present:
            facts = {
                **rescue_facts(state, present, self.now, self.session.zone),
                "On air": partial(self._on_air, present),
            }
        ui.pairs(
            [*facts.items(), *((f"Said: {part}", text[:400]) for part, text in mayday.lunar.items())], 106, bold=True
        )
        if mayday.cleared is not None:
            ui.text(f"Cleared at {self.session.moment.time(mayday.cleared)}. Announce normal operations.", bold=True)
            ui.buttons([Act("Reopen", ReopenMayday(mayday.number), "danger")], 1)
            return
        why = why_still_open(state, mayday)
        name = Act("Name another" if people else "Name the caller", partial(self.set, tab="Who"))
        clear = Act("Clear Mayday", ClearMayday(mayday.number), "plain" if why else "good")
        ui.buttons([name, clear, Act("Accident: withdraw", WithdrawMayday(mayday.number))], 3)
        lost = next((person for person in people if person.missing and person.inside), None)
        rit = dict.fromkeys(person.unit for person in rit_outside(state) if not person.apart)
        ui.buttons(
            Act(
                f"Send {state.settings.rit_name} {state.units[unit].name} to {lost.place}",
                MovePassport(unit, lost.place, "rescue"),
                "warning",
            )
            for unit in rit
            if lost
        )
        ui.text(why, 13)

    def _steps(self, ui: Column, mayday: Mayday, people: list[Person]) -> None:
        def step(name: str) -> Act:
            done = mayday.steps.get(name)
            words = name if done is None else f"{name}: {duration(done - mayday.called)}"
            return Act(words, CheckMaydayStep(mayday.number, name), "plain" if done is None else "good")

        ui.buttons(map(step, self.state.settings.mayday_checklist))
        ui.heading("LUNAR, as the caller gave it")

        def changes(typed: dict[str, str]) -> Command:
            said = ((part, text) for part, text in typed.items() if text and text != mayday.lunar.get(part))
            return Together(tuple(NoteLunar(mayday.number, part, text) for part, text in said))

        ui.form([(part, sentence_case(part), mayday.lunar.get(part, "")) for part in LUNAR], changes)
