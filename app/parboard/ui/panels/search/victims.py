"""Every victim, with totals by colour; and all that is known of one (VICTIM-1)."""

from functools import partial

from parboard.domain.model.change import Command, Together
from parboard.domain.model.names import holder_name
from parboard.domain.model.records import Victim
from parboard.domain.model.state import COMMAND
from parboard.domain.model.terms import Triage, VictimDetail, VictimStatus
from parboard.domain.model.words import joined, listed, sentence_case
from parboard.domain.search.places import (
    can_be_searched,
    from_the_top,
    is_inside,
    search_places,
)
from parboard.domain.search.victim_steps import (
    AdvanceVictim,
    DescribeVictim,
    MoveVictim,
    TriagePatient,
    victim_to_crew,
)
from parboard.domain.search.victims import (
    VICTIM_WORDS,
    ambulances,
    count_out,
    counted_once,
    hospitals,
    triage_totals,
    victims,
    whereabouts,
)
from parboard.faces.places import victim_tone
from parboard.ui.board.layout.room_needed import place_card
from parboard.ui.pages import Action, Navigator, ShowInjury, VictimPage
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session

_GENERAL = {
    VictimDetail.DESCRIPTION: "Description, no name",
    VictimDetail.SOURCE: "Who says so",
}
_MEDICAL = {
    VictimDetail.NAME: "Name",
    VictimDetail.CONDITION: "Condition",
    VictimDetail.TAG: "Triage tag number",
}
_LONGEST_TAG = 12


def _summary(victim: Victim) -> str:
    title = joined(
        f"V{victim.number}",
        victim.triage.upper(),
        victim.tag and f"#{victim.tag}",
        by=" · ",
    )
    if victim.carrier:
        dead = "deceased" if victim.status == VictimStatus.DECEASED else ""
        return (
            f"{joined(title, dead, by=' · ')}\n"
            f"{joined(victim.carrier, victim.destination, by=' to ')}"
        )
    return f"{title}\n{sentence_case(whereabouts(victim)).removesuffix(' Group')}"


class VictimsPanel(Panel):
    title = "Victims"
    grave = True
    starts_typing = False

    def __init__(
        self,
        session: Session,
        navigator: Navigator,
        victim: str = "",
        page: VictimPage = VictimPage.DETAILS,
    ) -> None:
        super().__init__(session, navigator)
        self.victim, self.page = victim, page
        self.colour = ""
        self.keying = False

    @property
    def view(self) -> object:
        return self.victim, self.page, self.colour, self.keying

    @property
    def draft_key(self) -> str:
        return f"victim {self.victim}"

    def still_applies(self) -> bool:
        return not self.victim or self.victim in self.state.victims

    def build(self, *columns: Column) -> None:
        (ui,), state = columns, self.state
        if not self.victim:
            self.title = (
                f"Victims: {count_out(state)} of {len(counted_once(state))} out"
                if state.victims
                else "Victims"
            )
            self._all(ui)
            return
        victim = state.victims[self.victim]
        self.title = f"Victim {victim.number}"
        self.back = partial(self.set, victim="", page=VictimPage.DETAILS, keying=False)
        if self.keying:
            self._keypad(ui, victim)
        elif self.page == VictimPage.PLACE:
            self._place(ui, victim)
        elif self.page == VictimPage.HAND_OVER:
            self._hand_over(ui, victim)
        else:
            self._details(ui, victim)

    def _all(self, ui: Column) -> None:
        state = self.state
        report = PanelButton(
            "Report a victim",
            partial(self.navigator.act, Action.REPORT_VICTIM),
            "victim",
        )
        ui.buttons(
            [
                report,
                *(
                    PanelButton(f"Add one out, {each}", partial(self._add, each))
                    for each in Triage
                ),
            ],
            5,
        )
        totals = triage_totals(state)
        if any(totals.values()):
            everyone = toggle(
                f"All {len(state.victims)}",
                not self.colour,
                partial(self.set, colour=""),
            )
            ui.buttons(
                [
                    everyone,
                    *(self._total(colour, total) for colour, total in totals.items()),
                ],
                5,
            )
        shown = [
            victim for victim in victims(state) if self.colour in ("", victim.triage)
        ]
        acts = [
            PanelButton(
                _summary(each),
                partial(self.navigator.pick_victim, each.id),
                victim_tone(each),
            )
            for each in shown
        ]
        for injury in () if self.colour else state.injuries.values():
            when = self.session.moment.time(injury.at)
            words = (
                f"{injury.kind.capitalize()}, {when}\n"
                f"{holder_name(state, injury.person)}"
            )
            acts.append(
                PanelButton(
                    words, partial(self.show, ShowInjury(injury.person)), "unsaved"
                )
            )
        if acts:
            ui.picker(acts, 3, name="Victims")
        else:
            how = (
                "tap their crew and then their name"
                if self.session.live
                else "see Finish the report, under Crews"
            )
            ui.text(f"None has been reported. For a member's injury, {how}.")

    def _total(self, colour: Triage, total: int) -> PanelButton:
        words = f"{'• ' if colour == self.colour else ''}{colour.upper()} {total}"
        return PanelButton(words, partial(self.set, colour=colour), colour)

    def _add(self, colour: Triage) -> None:
        if self.session.do(TriagePatient(colour)):
            self.set(victim=victims(self.state)[-1].id, keying=True)

    def _keypad(self, ui: Column, victim: Victim) -> None:
        """Adds a keypad, so that a triage tag's number can be entered
        with no keyboard.
        """

        def save() -> None:
            if self.submit(
                ["number"],
                lambda: DescribeVictim(
                    victim.number, VictimDetail.TAG, self.typed("number")
                ),
            ):
                self.set(victim="", keying=False)

        ui.heading("Its triage tag's number")
        box = ui.add(ui.input("number", "Tag number", enter=save))
        box.setMaxLength(_LONGEST_TAG)
        keys = [
            PanelButton(digit, partial(box.insert, digit)) for digit in "1234567890"
        ]
        ui.buttons(keys, 5)
        skip = PanelButton(
            "Go on with no tag", partial(self.set, victim="", keying=False)
        )
        ui.buttons(
            [
                PanelButton("Rub out", box.backspace),
                skip,
                PanelButton("Save the tag", save, "good"),
            ],
            3,
        )

    def _details(self, ui: Column, victim: Victim) -> None:
        def changes(values: dict[str, str]) -> Command:
            changed = {
                VictimDetail(key): text
                for key, text in values.items()
                if text != getattr(victim, key)
            }
            return Together(
                tuple(
                    DescribeVictim(victim.number, detail, text)
                    for detail, text in changed.items()
                )
            )

        time = self.session.moment.time
        ui.text(
            listed(
                f"{VICTIM_WORDS[step.status]} {time(step.at)}" for step in victim.steps
            ).capitalize(),
            14,
        )
        ui.form(
            [
                (key, label, getattr(victim, key))
                for key, label in (_GENERAL | _MEDICAL).items()
            ],
            changes,
        )
        ui.text(
            "The name, condition and triage are medical data. "
            "They print only on the victims sheet.",
            13,
        )
        colours = (
            toggle(
                f"Triage {each}",
                each == victim.triage,
                DescribeVictim(victim.number, VictimDetail.TRIAGE, each),
            )
            for each in Triage
        )
        ui.buttons(
            [*colours, PanelButton("Key in the tag…", partial(self.set, keying=True))],
            5,
        )

    def _place(self, ui: Column, victim: Victim) -> None:
        state = self.state
        ui.text(
            "A place inside is where they are thought to be. "
            "A place outside says that they are out.",
            14,
        )
        names = [
            name for name in self.session.lookup().place_names() if name != COMMAND
        ]
        inside = from_the_top(
            state,
            [
                *search_places(state),
                *(
                    each
                    for each in names
                    if can_be_searched(state, place_card(state, each))
                ),
            ],
        )
        outside = [
            name for name in names if not is_inside(state, place_card(state, name))
        ]
        acts = [
            PanelButton(
                name, self.then_close(MoveVictim(victim.number, name)), "hazard"
            )
            for name in inside
        ]
        acts += [
            PanelButton(
                f"Out: {name}", self.then_close(MoveVictim(victim.number, name))
            )
            for name in outside
        ]
        ui.picker(acts, 3, name="Places")

    def _hand_over(self, ui: Column, victim: Victim) -> None:
        state, number = self.state, victim.number

        def handed_to(who: str) -> Command:
            return AdvanceVictim(VictimStatus.HANDED_OVER, number, note=who)

        ui.heading("Who takes them?")
        acts = [
            toggle(
                unit.name,
                unit.name == victim.carrier,
                victim_to_crew(state, number, unit),
            )
            for unit in ambulances(state)
        ]
        acts += [
            toggle(each, each == victim.carrier, handed_to(each))
            for each in ("EMS", "Police", "Family", "Coroner")
        ]
        ui.picker(acts, 5, 2, "Ambulances")
        ui.field("carrier", "Anyone else", handed_to, "Hand over")
        ui.heading("Where to?")
        going_to = partial(DescribeVictim, number, VictimDetail.DESTINATION)
        ui.buttons(
            (
                toggle(name, name == victim.destination, going_to(name))
                for name in hospitals(state)
            ),
            3,
        )
        ui.field("hospital", "A hospital, or anywhere else", going_to)
