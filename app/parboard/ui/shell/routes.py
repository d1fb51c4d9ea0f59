"""Where each button, key and alert leads. Panels load when first opened, which keeps the launch short."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication

from parboard.domain.alerting.remedies import remedies
from parboard.domain.ics.command import CommandTaken
from parboard.domain.ics.termination import Terminated
from parboard.domain.log.amendments import Redo, Undo
from parboard.domain.log.journal import Entry
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import Reopen
from parboard.domain.model.names import full_name
from parboard.domain.model.words import folded, listed
from parboard.domain.safety.evacuation import Evacuate, EvacuationOrdered
from parboard.domain.safety.mayday import CallMayday, MaydayCalled
from parboard.domain.safety.par import StartPar
from parboard.store.reading import Damaged, Record, read, summary

if TYPE_CHECKING:
    from parboard.ui.shell.window import Window

# A name's panel, as module.Class under ui/panels.
_PANELS = {
    "+ Unit": "add_unit.AddUnitPanel", "Log": "log.LogPanel", "Command": "worksheet.Worksheet",
    "Strategy": "tactics.StrategyPanel", "Details": "menu.DetailsPanel", "Rehab": "rehab.RehabPanel",
    "Print": "printing.PrintPanel", "Menu": "menu.MenuPanel", "Copies": "storage.CopiesPanel",
    "Save elsewhere": "storage.SaveElsewherePanel", "Close": "storage.ClosePanel", "Start": "start.StartPanel",
    "Incidents": "start.IncidentsPanel", "Damaged": "start.DamagedPanel", "Switch": "start.SwitchPanel",
    "Department": "department.DepartmentPanel", "Help": "menu.HelpPanel", "Terminate": "terminate.TerminatePanel",
    "Crew": "crew.CrewPanel", "Place": "place.PlacePanel", "New place": "place.NewPlacePanel",
    "Position": "positions.PositionPanel", "Roll": "roll.RollPanel", "Mayday": "mayday.MaydayPanel",
    "Evacuation": "evacuation.EvacuationPanel", "Backup": "backup.BackupPanel", "Alerts": "roll.AlertsPanel",
    "Reason": "reason.ReasonPanel", "Entry points": "backup.EntryPointsPanel",
    "Preview": "printing.PreviewPanel", "Remedies": "roll.RemediesPanel",
}  # fmt: skip
# A Mayday this long after termination is a new incident's, not a reason to reopen the old one.
_LONG_OVER = 3600
_WITH_NO_INCIDENT = ("Menu", "Print", "Department", "Help", "Incidents")
_FIXES: dict[str, tuple[str, ...]] = {
    "evacuation": ("Evacuation",), "emergency_traffic": ("Evacuation",), "restricted_talk_group": ("Evacuation",),
    "inside_defensive": ("Evacuation",), "par_overdue": ("Roll",), "two_out": ("Backup",), "no_rit": ("Backup",),
    "no_command": ("Position", "Incident Commander"), "fast_attack": ("Command", "Initial report"),
    "progress_report": ("Command", "Briefing"), "strategy_check": ("Strategy",),
    "span_of_control": ("Command", "Organization"), "staging_low": ("Command", "Staging"),
    "rehab_hold": ("Rehab",), "vitals_due": ("Rehab",), "weather": ("Rehab",),
}  # fmt: skip


class Routes:
    def __init__(self, window: "Window") -> None:
        self.window, self.session = window, window.session

    def show(self, name: str, *details: object, over: bool = False) -> None:
        """With `over`, closing the panel returns to the one that was open."""
        self.window.clear_message()
        module, _, panel = _PANELS[name].partition(".")
        self.window.panels.open(
            getattr(import_module(f"parboard.ui.panels.{module}"), panel)(self.window, *details), over
        )

    def act(self, name: str, by_key: bool = False) -> None:
        window, session = self.window, self.session
        actions: dict[str, Command | Callable[[], object]] = {
            "Mayday": self.mayday,
            "PAR": self._par,
            "Evacuate": self._evacuate,
            "Undo": Undo(),
            "Redo": Redo(),
            "Reopen": Reopen(),
            "Back": self._back,
            "Find": window.footer.finder.setFocus,
            "Start screen": session.put_away,
            "Replay": self._replay,
            "Start incident": self.start_incident,
            "Snapshot": lambda: self.show("Print", None, ("snapshot",)),
        }
        panel = window.panels.panel
        if name == "Undo" and panel and hasattr(panel, "undo"):
            window.attempt(panel.undo)
        elif session.recorder is None and name not in (*_WITH_NO_INCIDENT, "Mayday", "Back", "Start incident"):
            window.say("Start an incident first.", True)
            return
        elif name in actions:
            window.attempt(actions[name])
        elif type(panel).__name__ == _PANELS[name].partition(".")[2] and name != "Close" and not by_key:
            window.panels.close_all()
        else:
            self.show(name)
        if by_key and name not in ("Mayday", "Find", "Undo", "Redo", "Back"):
            window.panels.take_focus()

    def mayday(self) -> None:
        """Whatever else is going on gives way. A half-typed line is kept."""
        self.window.taps.pointer.cancel()
        if popup := QApplication.activePopupWidget():
            popup.close()
        for dialog in (each for each in QApplication.topLevelWidgets() if each.inherits("QDialog")):
            dialog.close()
        ended = self.session.state.terminated
        if self.session.recorder is None or (ended and self.session.clock.now() - ended > _LONG_OVER):
            self.session.start_incident()
        self.session.do(CallMayday())
        self.window.come_forward()

    def _replay(self) -> None:
        if self.session.recorder:
            self.window.start_replay(self.session.recorder.record)

    def _par(self) -> None:
        if self.session.state.par:
            self.show("Roll")
        elif self.session.do(StartPar()):
            self.window.panels.clear_for_board()

    def _evacuate(self) -> None:
        self.show("Evacuation") if self.session.state.evacuation else self.session.do(Evacuate())

    def _back(self) -> None:
        window = self.window
        if self.window.taps.pointer.dragging:
            self.window.taps.pointer.cancel()
        elif window.panels.panel and window.panels.panel.closable:
            window.panels.close_panel()
        else:
            window.end_replay()
            window.footer.entry.setFocus()

    def start_incident(self) -> None:
        from parboard.domain.department import riding_list_is_stale

        session = self.session
        session.start_incident()
        self.show("+ Unit")
        if riding_list_is_stale(session.department, session.moment.now, session.zone):
            self.window.say(
                "The riding list is from before the last shift change. Check each crew as it arrives.", True
            )

    def practise(self) -> None:
        self.session.practise()
        self.window.say("This is a practice fire with invented names. For a five-minute lesson, press Guided drill.")

    def open_file(self, path: Path, take_a_copy: bool = False, asked: bool = False) -> None:
        """Never swaps a live incident for another unasked."""
        session = self.session
        try:
            if session.recorder and session.live and not asked and path.resolve() != session.recorder.path.resolve():
                self.window.start_replay(read(path)) if summary(path).terminated else self.show(
                    "Switch", path, take_a_copy
                )
            else:
                session.open(path, take_a_copy)
        except Damaged as why:
            self.show("Damaged", path, str(why))
        except Refused as why:
            self.show("Damaged", None, str(why))

    def print_record(self, record: Record) -> None:
        self.show("Print", record)

    def ask_reason(self, command: Command, at: float | None, why: str) -> None:
        self.show("Reason", command, at, why, over=True)
        if self.window.footer.entry.text():
            self.window.panels.take_focus()

    def follow_up(self, entry: Entry) -> None:
        """The panel that an entry calls for, whether it was tapped or typed."""
        for event in entry.events:
            if isinstance(event, MaydayCalled):
                self.show("Mayday", event.mayday)
            elif isinstance(event, EvacuationOrdered):
                self.show("Evacuation")
            elif isinstance(event, Terminated):
                self.show("Print")
            elif (
                isinstance(event, CommandTaken)
                and len(self.session.state.commanders) > 1
                and not self.session.state.par
            ):
                self.show("Command", "Briefing")
        if entry.warns:
            self.window.say(entry.text, True)

    def lead_to(self, alert: Alert | None) -> None:
        self.window.end_replay()
        if alert is None:
            self.show("Alerts")
        elif alert.code in ("par_due", "par_soon"):
            self._par()
        elif alert.code == "mayday":
            self.show("Mayday", alert.subject)
        elif alert.code != Code.EVACUATION and remedies(self.session.state, alert):
            self.show("Remedies", alert.key)
        else:
            self.details_of(alert)

    def details_of(self, alert: Alert) -> None:
        if alert.code in _FIXES:
            self.show(*_FIXES[alert.code])
        elif alert.subject.startswith("@"):
            self.show("Place", alert.subject[1:])
        else:
            self.select(alert.subject if alert.subject in self.session.state.units else alert.people[0])

    def select(self, subject: str) -> None:
        self.show("Crew", subject, over=True)
        self.window.board.reveal_chosen()

    def find(self, text: str) -> None:
        window, key = self.window, folded(text)
        state = window.replay.moment.state if window.replay else self.session.state
        window.show_board()
        window.board.reveal_chosen()
        where = {unit.name: unit.place or unit.status.replace("_", " ") for unit in state.passports()}
        where |= {
            full_name(state, each): f"{state.units[each.unit].name}, {each.place}"
            for each in state.on_scene()
            if each.seat
        }
        hits = [f"{name} ({place})" for name, place in where.items() if key and f" {key}" in f" {folded(name)}"]
        window.say(listed(hits, 5) or f"Nobody and no unit called '{text}' is on the board." * bool(key), not hits)
