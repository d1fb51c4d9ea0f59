"""Where each button, key and alert leads.

This is the navigator that panels and dock pages are given.
"""

from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from parboard.domain.accountability.catching_up import CatchUp
from parboard.domain.accountability.finding import people_sought, unit_is_sought
from parboard.domain.accountability.kinds import ChooseTemplate
from parboard.domain.accountability.places import ChooseLayout, TidyBoard
from parboard.domain.accountability.units import STATUS_WORDS
from parboard.domain.alerting.table import remedies
from parboard.domain.ics.command import CommandTaken
from parboard.domain.ics.termination import Terminated
from parboard.domain.log.amendments import Redo, Undo
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import is_amendment
from parboard.domain.log.timing_back import INSTANT
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.cards import Template
from parboard.domain.model.change import Command, Together
from parboard.domain.model.errors import Refused
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import full_name, is_person
from parboard.domain.model.person import Person
from parboard.domain.model.spelling import starts_a_word
from parboard.domain.model.state import State
from parboard.domain.model.terms import CareKind, VictimStatus
from parboard.domain.model.words import folded, joined, listed
from parboard.domain.safety.evacuation import (
    Evacuate,
    EvacuationOrdered,
    PlacesEvacuated,
)
from parboard.domain.safety.mayday import CallMayday, MaydayCalled, MaydayReopened
from parboard.domain.safety.par import StartPar
from parboard.domain.search.victim_steps import AdvanceVictim
from parboard.domain.search.victims import victims
from parboard.faces.passports import RESPONDING, passport_place
from parboard.ui.board.layout.room_needed import marker_place
from parboard.ui.dock.at_rest import AtRestPage
from parboard.ui.dock.crew import PickedPage
from parboard.ui.dock.page import dock_page
from parboard.ui.dock.remedies import RemediesPage, show_more_of
from parboard.ui.dock.victim import PickedVictimPage, Taps
from parboard.ui.pages import (
    Action,
    Amendment,
    Page,
    PageRequest,
    ShowAmend,
    ShowCommand,
    ShowPrint,
    ShowReason,
    WorksheetTab,
)
from parboard.ui.session import CommandOrAction, Session
from parboard.ui.shell.board_actions import BoardActions
from parboard.ui.shell.opening import Opener
from parboard.ui.shell.screen import Screen

if TYPE_CHECKING:
    from parboard.drills.drill_file import Drill
    from parboard.ui.shell.drill_actions import DrillActions
    from parboard.ui.shell.rehab_window import RehabWindow

# A Mayday this long after termination is a new incident's, not a reason to reopen the
# old one.
_LONG_OVER = 3600
_WITH_NO_INCIDENT = (
    Page.ABOUT,
    Page.CHECK,
    Page.MENU,
    Page.PRINT,
    Page.DEPARTMENT,
    Page.DRILLS,
    Page.HELP,
    Page.PHRASES,
    Page.HISTORY,
    Page.INCIDENTS,
    Page.SETUP,
    Action.MAYDAY,
    Action.BACK,
    Action.START_INCIDENT,
    Action.PRACTISE,
    Action.QUIT,
    Action.UNDO,
)


class Routes:
    def __init__(self, session: Session) -> None:
        self._session = session
        self.rehab_window: RehabWindow | None = None
        self.may_quit = False

    def attach(self, screen: Screen) -> None:
        self._screen = screen
        self.board_actions = BoardActions(screen, self)
        self.opener = Opener(screen, self)

    def show(self, request: PageRequest, *, over: bool = False) -> None:
        self._session.run_deferred_save()
        self._screen.message.say("")
        self._screen.panels.open(request, over=over)

    def act(self, destination: Page | Action) -> None:
        panels = self._screen.panels
        if self._session.recorder is None and destination not in _WITH_NO_INCIDENT:
            self._session.say("Start an incident first.", bad=True)
        elif self._screen.replay and destination in (Action.UNDO, Action.REDO):
            self._session.say(
                "Leave the replay first. That would change the live incident.", bad=True
            )
        elif isinstance(destination, Action):
            self._session.attempt(self._what_it_does(destination))
        elif panels.page == destination and destination != Page.CLOSE:
            panels.close_all()
        else:
            self.show(destination)

    def act_by_key(self, destination: Page | Action) -> None:
        """As `act`, but a key never closes its panel, and moves the
        keyboard into it.
        """
        panels, was = self._screen.panels, self._screen.panels.panel
        if destination == Action.BACK and (medics := self._medics_window_in_use()):
            medics.panels.close_panel()
            return
        if destination != panels.page:
            self.act(destination)
        if isinstance(destination, Page) or (
            panels.panel is not was and destination not in (Action.MAYDAY, Action.BACK)
        ):
            panels.take_focus()

    def _medics_window_in_use(self) -> "RehabWindow | None":
        return (
            self.rehab_window
            if self.rehab_window and self.rehab_window.isActiveWindow()
            else None
        )

    def _what_it_does(self, action: Action) -> CommandOrAction:
        screen, session = self._screen, self._session
        doings: dict[Action, CommandOrAction] = {
            Action.BACK: self._back,
            Action.EVACUATE: self._evacuate,
            Action.FIND: screen.footer.finder.setFocus,
            Action.LAYOUT: ChooseLayout(not session.state.by_sides),
            Action.MAYDAY: self._mayday,
            Action.PAR: self._par,
            Action.PRACTISE: self.practise,
            Action.QUIT: self._quit,
            Action.REDO: Redo(),
            Action.REHAB_WINDOW: self._open_rehab_window,
            Action.KEEP_AS_A_NOTE: screen.footer.entry.keep_as_a_note,
            Action.REPLAY: partial(self.replay_at, None),
            Action.SAY_AGAIN: self._say_again,
            Action.REPORT_VICTIM: self._report_victim,
            Action.SECOND_MONITOR: screen.show_monitor,
            Action.SNAPSHOT: partial(self.show, ShowPrint(forms=("snapshot",))),
            Action.START_INCIDENT: partial(self.start, None),
            Action.START_SCREEN: session.put_away,
            Action.TIDY: self._tidy,
            Action.UNDO: getattr(screen.panels.panel, "undo", Undo()),
        }
        return doings[action]

    def _mayday(self) -> None:
        """Calls a Mayday, closing whatever is in the way. A half-typed line is kept."""
        session = self._session
        self.board_actions.pointer.cancel()
        self._screen.canvas.stand_still()
        if popup := QApplication.activePopupWidget():
            popup.close()
        for dialog in (
            each for each in QApplication.topLevelWidgets() if each.inherits("QDialog")
        ):
            dialog.close()
        # Left open, a panel would be built again before it was closed.
        self._screen.panels.close_all()
        ended = session.state.terminated
        if session.recorder is None or (
            ended and session.clock.now() - ended > _LONG_OVER
        ):
            session.start_incident()
        session.do(CallMayday())
        self._screen.come_forward()

    def _par(self) -> None:
        if self._session.state.par:
            self.act(Page.ROLL)
        elif self._session.do(StartPar()):
            self._clear_for_the_board()

    def _clear_for_the_board(self) -> None:
        self._screen.panels.close_all()
        self._screen.dock.turn_to(None)

    def _evacuate(self) -> None:
        order = self._session.state.evacuation
        if order and not order.places:
            self._screen.dock.show_evacuation()
        else:
            self._session.do(Evacuate())

    def _report_victim(self) -> None:
        kind = self._session.state.template
        status = (
            VictimStatus.LOCATED
            if kind and kind.victims_in_sight
            else VictimStatus.REPORTED
        )
        taps = Taps.ANYWHERE if status == VictimStatus.LOCATED else Taps.INSIDE
        if self._session.do(AdvanceVictim(status)):
            self._screen.panels.close_all()
            self._screen.dock.turn_to(
                dock_page(PickedVictimPage, victims(self._session.state)[-1].id, taps)
            )

    def pick_victim(self, victim: str) -> None:
        self._screen.dock.turn_to(dock_page(PickedVictimPage, victim, Taps.ANYWHERE))
        self._screen.canvas.reveal(
            {victim: marker_place(self._session.state.victims[victim])}
        )

    def _tidy(self) -> None:
        self._screen.panels.close_all()
        self._session.do(TidyBoard())

    def _back(self) -> None:
        screen, pointer = self._screen, self.board_actions.pointer
        if pointer.dragging:
            pointer.cancel()
        elif screen.panels.panel and screen.panels.panel.closable:
            screen.panels.close_panel()
        elif screen.dock.was_asked_for:
            screen.dock.turn_to(None)
        else:
            screen.end_replay()
            screen.footer.entry.setFocus()

    def _quit(self) -> None:
        self.may_quit = True
        self._screen.close()

    def _open_rehab_window(self) -> None:
        from parboard.ui.shell.rehab_window import RehabWindow

        self.rehab_window = self.rehab_window or RehabWindow(self._session, self)
        self._screen.panels.close_all()
        self.rehab_window.open()

    def start(self, kind: Template | None, minutes_ago: int = 0) -> None:
        from parboard.domain.department import (
            bring_on,
            first_alarm,
            riding_list_is_stale,
        )

        session = self._session
        # Crews are timed from an instant after the start, and their clocks should read
        # the whole minutes.
        began = (
            session.clock.now() - minutes_ago * 60 - 2 * INSTANT
            if minutes_ago
            else None
        )
        session.start_incident(at=began)
        if kind:
            session.do(ChooseTemplate(kind), began)
        if began:
            if units := first_alarm(department := session.on_duty):
                coming = (bring_on(department, each, arrived=False) for each in units)
                session.do(Together(tuple(coming)), began)
            session.do(CatchUp())
        self._screen.footer.entry.setFocus()
        if riding_list_is_stale(session.department, session.moment.now, session.zone):
            session.say(
                "Nobody has confirmed the riding list since the last shift change. "
                "Check each crew as it arrives.",
                bad=True,
            )

    def picture_of(self, kind: Template) -> QImage:
        from parboard.ui.shell.past import picture_of_a_kind

        session = self._session
        return picture_of_a_kind(
            kind, session.department.settings, session.clock.now(), Routes
        )

    def practise(self) -> None:
        self._session.practise()
        self._session.say("This is a practice fire, with invented names.")

    @cached_property
    def drills(self) -> "DrillActions":
        from parboard.ui.shell.drill_actions import DrillActions

        return DrillActions(self._screen, self)

    def start_drill(self, drill: "Drill", seed: int) -> None:
        self.drills.start(drill, seed)

    def replay_at(self, moment: float | None) -> None:
        if self._session.recorder:
            self._screen.start_replay(self._session.recorder.record, moment)

    def _say_again(self) -> None:
        if self._session.drill is None:
            raise Refused("Say again is for drills.")
        self.drills.say_again()

    def open_file(
        self, path: Path, take_a_copy: bool = False, asked: bool = False
    ) -> None:
        self.opener.open(path, take_a_copy, asked)

    def suggest_line(self, text: str) -> None:
        self._screen.footer.entry.setText(text)
        self._screen.footer.entry.setFocus()

    def ask_reason(self, command: Command, at: float | None, why: str) -> None:
        if self._medics_window_in_use():
            return
        if self._session.state.approvals and not self._session.live:
            self.show(ShowAmend((Amendment(command, at),)), over=True)
        else:
            self.show(ShowReason(command, at, why), over=True)
        if self._screen.footer.entry.text():
            self._screen.panels.take_focus()

    def follow_up(self, entry: Entry) -> None:
        """What an entry calls for, whether it was tapped or typed."""
        screen, state = self._screen, self._session.state
        for event in entry.events:
            if isinstance(event, MaydayCalled | MaydayReopened):
                screen.panels.close_all()
                screen.dock.show_mayday(event.mayday)
            elif (
                isinstance(event, EvacuationOrdered | PlacesEvacuated)
                and screen.panels.page != Page.EVACUATION
            ):
                screen.panels.close_all()
                screen.dock.show_evacuation()
            elif isinstance(event, Terminated) and not self._session.drill:
                self._session.department_store.count_rides(self._session.state)
                self.show(Page.PRINT)
            elif (
                isinstance(event, CommandTaken)
                and len(state.commanders) > 1
                and not state.par
            ):
                self.show(ShowCommand(WorksheetTab.BRIEFING))
        # The dock at rest shows an undo itself. On any other page, a message says it.
        if entry.warns or (
            is_amendment(entry) and not isinstance(screen.dock.page, AtRestPage)
        ):
            self._session.say(entry.text, bad=entry.warns or self._session.live)

    def lead_to(self, alert: Alert) -> None:
        screen, state = self._screen, self._session.state
        screen.end_replay()
        if alert.code == Code.MAYDAY:
            screen.dock.show_mayday(alert.subject)
        elif alert.code == Code.EVACUATION:
            screen.dock.show_evacuation()
        elif alert.code in (Code.PAR_DUE, Code.PAR_SOON) and (
            state.full_par or not state.par
        ):
            self._par()
        elif remedies(state, alert):
            screen.dock.turn_to(dock_page(RemediesPage, alert))
        else:
            show_more_of(alert, state, self)

    def pick(self, subject: Subject) -> None:
        state = self._session.state
        self._screen.dock.turn_to(dock_page(PickedPage, subject))
        if not is_person(subject):
            self._screen.canvas.reveal(
                {subject: state.unit(subject).place or RESPONDING}
            )
        elif (person := state.person(subject)).place:
            self._screen.canvas.reveal({person.unit: person.place})

    def find(self, text: str) -> None:
        screen = self._screen
        state = screen.replay.moment.state if screen.replay else self._session.state
        screen.show_board()
        if not folded(text):
            screen.message.say("")
            return
        units = [
            unit for unit in state.passports() if unit_is_sought(state, unit, text)
        ]
        people = people_sought(state, text)
        hits = [
            f"{unit.name} ({unit.place or STATUS_WORDS[unit.status]})" for unit in units
        ]
        hits += [
            f"{full_name(state, each)} ({state.units[each.unit].name}, {each.place})"
            for each in people
        ]
        gone = (each for each in state.people.values() if each.trail and not each.place)
        hits += [
            _left(state, each)
            for each in gone
            if starts_a_word(text, full_name(state, each))
        ]
        screen.canvas.reveal(
            {each.unit: each.place for each in people}
            | {unit.id: passport_place(unit) for unit in units}
        )
        self._session.say(
            listed(hits, 5) or f"Nobody and no unit called '{text}' is on the board.",
            bad=not hits,
        )


def _left(state: State, person: Person) -> str:
    transports = [care.text for care in person.care if care.kind == CareKind.TRANSPORT]
    how = (
        joined("transported", transports[-1], by=": ")
        if transports
        else "off the scene"
    )
    return f"{full_name(state, person)} ({how})"
