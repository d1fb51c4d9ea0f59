"""One Mayday: all that the board knows of its callers, and the checklist."""

from collections.abc import Callable
from enum import StrEnum
from functools import partial

from parboard.domain.accountability.presumption import ReportSeenOutside
from parboard.domain.log.amendments import WithdrawMayday
from parboard.domain.model.change import Command, Together
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import by_passport, full_name, is_person
from parboard.domain.model.person import Person
from parboard.domain.model.records import Mayday
from parboard.domain.model.terms import MaydayOutcome
from parboard.domain.model.words import sentence_case
from parboard.domain.safety.answers import ConfirmPerson
from parboard.domain.safety.checklist import lunar
from parboard.domain.safety.mayday import (
    CheckMaydayStep,
    ClearMayday,
    GiveMaydayOutcome,
    NameMayday,
    NoteLunar,
    ReopenMayday,
    callers,
    mayday_fields,
    why_still_open,
)
from parboard.domain.safety.rescue import rescue_facts, rit_status
from parboard.faces.lengths import length, with_lengths_spelled
from parboard.ui.pages import Navigator, ShowCrew
from parboard.ui.panels.column import Column, PanelButton, done, toggle
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session


class MaydayTab(StrEnum):
    RESCUE = "Rescue"
    STEPS = "Steps"
    LUNAR = "LUNAR"


class MaydayPanel(Panel):
    tabs = tuple(MaydayTab)
    takes_focus = False
    grave = True

    def __init__(self, session: Session, navigator: Navigator, mayday: str) -> None:
        super().__init__(session, navigator)
        self._id = mayday
        # While the Mayday is open the dock shows the rescue, so the panel starts on the
        # checklist.
        is_open = any(each.id == mayday for each in self.state.open_maydays)
        self.tab = MaydayTab.STEPS if is_open else MaydayTab.RESCUE
        self.listing_names = False

    @property
    def view(self) -> object:
        return self.tab, self.listing_names

    @property
    def draft_key(self) -> str:
        return f"mayday {self._id}"

    def still_applies(self) -> bool:
        return self._id in self.state.maydays

    def build(self, *columns: Column) -> None:
        (ui,), mayday = columns, self.state.maydays[self._id]
        self.title = f"Mayday {mayday.number}"
        self.listing_names = (
            self.listing_names
            and self.tab == MaydayTab.RESCUE
            and mayday.cleared is None
        )
        if self.listing_names:
            self._names(ui, mayday)
        elif self.tab == MaydayTab.RESCUE:
            self._rescue(ui, mayday)
        elif self.tab == MaydayTab.STEPS:
            self._steps(ui, mayday)
        else:
            self._lunar(ui, mayday)

    def _name(self, mayday: Mayday, subject: Subject) -> None:
        if self.session.do(NameMayday(mayday.number, (subject,))):
            self.set(listing_names=False)

    def _candidates(self, mayday: Mayday) -> dict[str, PanelButton]:
        """Each crew and then its members, those inside first."""
        state, tags = self.state, self.session.moment.tags
        crews = by_passport(state.on_scene()).items()
        acts: dict[str, PanelButton] = {}
        for subject, crew in sorted(crews, key=lambda pair: not pair[1][0].inside):
            if not is_person(subject):
                words = f"All {state.units[subject].name}\n{crew[0].place}"
                acts[subject] = PanelButton(
                    words, partial(self._name, mayday, subject), "notice"
                )
            for each in crew:
                if not each.stand_in:
                    words = f"{tags[each.id]}\n{state.units[each.unit].name}"
                    acts[each.id] = PanelButton(
                        words,
                        partial(self._name, mayday, each.id),
                        "hazard" if each.inside else "plain",
                    )
        return acts

    def _names(self, ui: Column, mayday: Mayday) -> None:
        back = PanelButton("Back", partial(self.set, listing_names=False))
        ui.row(
            (ui.label("Tap who called: a name or a whole crew.", bold=True), 1),
            (ui.button(back), 0),
        )
        acts = self._candidates(mayday)
        rows = self.steady(
            "callers", {subject: act.label for subject, act in acts.items()}
        )
        ui.picker(
            (acts.get(subject) or done(words) for subject, words in rows.items()),
            3,
            name="Who called",
        )

    def _on_air(self, people: list[Person]) -> str:
        return with_lengths_spelled(
            rescue_facts(self.state, people, self.now, self.session.zone)["On air"]
        )

    def _caller(self, ui: Column, person: Person) -> None:
        name = full_name(self.state, person)
        if person.stand_in:
            act = PanelButton(
                "Enter the crew…", partial(self.show, ShowCrew(person.unit), over=True)
            )
        elif person.missing:
            act = PanelButton("Report found", ConfirmPerson(person.id), "good")
        else:
            name = f"{name}, found, still inside" if person.inside else f"{name}, found"
            act = PanelButton(
                "Move…", self.then_close(partial(self.navigator.pick, person.id))
            )
        ui.row((ui.label(name, 18, bold=True), 1), (ui.button(act), 0))
        if person.carried_to:
            ui.buttons(
                [
                    PanelButton(
                        "Report seen outside (now presumed inside)",
                        ReportSeenOutside(person.id),
                    )
                ],
                1,
            )

    def _facts(self, ui: Column, mayday: Mayday, people: list[Person]) -> None:
        state = self.state
        facts: dict[str, str | Callable[[], str]] = {}
        if present := [person for person in people if person.place]:
            facts.update(rescue_facts(state, present, self.now, self.session.zone))
            facts["On air"] = partial(self._on_air, present)
        else:
            facts[state.settings.rit_name] = rit_status(state) or "NONE OUTSIDE"
        facts.update(
            {f"Said: {part}": text[:400] for part, text in mayday.lunar.items()}
        )
        ui.pairs(facts.items(), 106, bold=True)

    def _rescue(self, ui: Column, mayday: Mayday) -> None:
        people = callers(self.state, mayday)
        if mayday.cleared is None:
            self._while_open(ui, mayday, people)
        else:
            cleared = (
                f"Cleared at {self.session.moment.time(mayday.cleared)}. "
                "Announce normal operations."
            )
            reopen = PanelButton("Reopen", ReopenMayday(mayday.number), "danger")
            ui.row((ui.button(reopen), 1), (ui.label(cleared, bold=True), 2))
            ui.buttons(self._outcomes(mayday), 4)
        for person in people:
            self._caller(ui, person)
        self._facts(ui, mayday, people)
        if mayday.cleared is None:
            ui.text(why_still_open(self.state, mayday), 13)

    def _outcomes(self, mayday: Mayday) -> list[PanelButton]:
        return [
            toggle(
                f"Note: {each}",
                each == mayday.outcome,
                GiveMaydayOutcome(mayday.number, each),
            )
            for each in MaydayOutcome
        ]

    def _while_open(self, ui: Column, mayday: Mayday, people: list[Person]) -> None:
        can_clear = not why_still_open(self.state, mayday)
        ui.buttons(
            [
                PanelButton(
                    "Name another…" if people else "Name the caller…",
                    partial(self.set, listing_names=True),
                ),
                PanelButton(
                    "Clear Mayday",
                    ClearMayday(mayday.number),
                    "good" if can_clear else "plain",
                ),
                PanelButton(
                    "Withdraw: pressed by accident", WithdrawMayday(mayday.number)
                ),
            ],
            3,
        )

    def _steps(self, ui: Column, mayday: Mayday) -> None:
        def step(name: str) -> PanelButton:
            at = mayday.steps.get(name)
            words = name if at is None else f"{name}: {length(at - mayday.called)}"
            return PanelButton(
                words,
                CheckMaydayStep(mayday.number, name),
                "plain" if at is None else "good",
            )

        ui.buttons(map(step, self.state.settings.mayday_checklist))

    def _lunar(self, ui: Column, mayday: Mayday) -> None:
        known = lunar(self.state, mayday)

        def changes(typed: dict[str, str]) -> Command:
            said = (
                (part, text)
                for part, text in typed.items()
                if text and text != known.get(part)
            )
            return Together(
                tuple(NoteLunar(mayday.number, part, text) for part, text in said)
            )

        ui.form(
            [
                (part, sentence_case(part), known.get(part, ""))
                for part in mayday_fields(self.state.settings)
            ],
            changes,
        )
