"""After a drill: the score, and what was said beside what the board showed."""

from functools import partial

from parboard.domain.model.words import joined
from parboard.drills.debrief import timings, verdict
from parboard.drills.faults import Fault
from parboard.drills.run import LOOKS_AFTER, Score, new_seed
from parboard.faces.lengths import length
from parboard.progress import Progress
from parboard.ui.live_drill import LiveDrill
from parboard.ui.pages import Action, Navigator, Page, ShowPreview
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session

_SCORE, _RADIO = "Score", "Radio and board"


class DebriefPanel(Panel):
    wide, closable = True, False
    # The operator may still be typing when the drill ends.
    starts_typing = takes_focus = False
    tabs = (_SCORE, _RADIO)

    def __init__(
        self, session: Session, navigator: Navigator, drill: LiveDrill, score: Score
    ) -> None:
        super().__init__(session, navigator)
        self._drill = drill
        self._score = score
        scenario = self._score.scenario
        self.title = (
            f"Debrief: {scenario.drill.title[:30]}, drill number {scenario.seed}"
        )
        self.tab = _SCORE

    def shares(self) -> tuple[int, ...]:
        return (2, 3) if self.tab == _SCORE else (1,)

    def _replay(self, second: float) -> None:
        self.navigator.replay_at(self._drill.start + second)

    def _show_a_fault(self, fault: Fault) -> None:
        self._replay(fault.at)
        self.session.say(fault.text, bad=True)

    def _print(self) -> None:
        day = self.session.moment.time(self._drill.start, "%m/%d/%Y %H:%M")
        operator, pace = self.typed("operator"), self._drill.how_it_was_paced

        date = self.session.moment.time(self._drill.start, "%Y-%m-%d")

        def make(_: Progress) -> bytes:
            from parboard.drills.training_record import Sitting, training_record

            return training_record(self._score, Sitting(operator, day, pace))

        self.show(
            ShowPreview(joined("Training record", operator[:30], date, by=" "), make),
            over=True,
        )

    def _other_drills(self) -> None:
        self.navigator.act(Action.START_SCREEN)
        self.show(Page.DRILLS)

    def _times(self, ui: Column) -> None:
        outcome, _, why = verdict(self._score).partition(". ")
        ui.text(outcome, 34, bold=True)
        ui.text(why, 18, bold=True)
        ui.pairs([*timings(self._score), ("Pace", self._drill.how_it_was_paced)], 260)

    def _faults(self, ui: Column) -> None:
        faults = self._score.faults
        ui.heading(
            "Faults. Tap one to see the board at that moment" if faults else "No faults"
        )
        ui.picker(
            (
                PanelButton(
                    f"{length(fault.at)}   {fault.text}",
                    partial(self._show_a_fault, fault),
                    "danger" if fault.fails else "unsaved",
                )
                for fault in faults
            ),
            1,
            name="Faults",
        )

    def _what_next(self, ui: Column) -> None:
        scenario = self._score.scenario
        again = partial(self.navigator.start_drill, scenario.drill)
        ui.row(
            (ui.input("operator", "The operator's name"), 1),
            (ui.button(PanelButton("Print training record…", self._print, "good")), 1),
        )
        choices = [
            PanelButton("Replay it", partial(self._replay, 0)),
            PanelButton("Run a new one", lambda: again(new_seed())),
            PanelButton("Run the same", partial(again, scenario.seed)),
            PanelButton("Other drills", self._other_drills),
            PanelButton("Leave", partial(self.navigator.act, Action.START_SCREEN)),
        ]
        ui.buttons(choices, len(choices))

    def _transcript(self, ui: Column) -> None:
        ui.row(
            (
                ui.label(
                    "What was said. Tap a row to see it in the replay.", bold=True
                ),
                4,
            ),
            (
                ui.label(
                    f"What the board showed {LOOKS_AFTER} seconds later", bold=True
                ),
                3,
            ),
        )
        cells = []
        for call, on_the_board in self._score.transcript:
            said = f"{length(call.at)}   {call.caption}"
            cells += [
                PanelButton(said, partial(self._replay, call.at)),
                PanelButton(
                    on_the_board, partial(self._replay, call.at + LOOKS_AFTER), "zone"
                ),
            ]
        ui.picker(cells, (4, 3), name="Radio and board").reads_from_the_left = True

    def build(self, *columns: Column) -> None:
        if self.tab == _RADIO:
            self._transcript(columns[0])
        else:
            self._times(columns[0])
            self._faults(columns[1])
            self._what_next(columns[1])
