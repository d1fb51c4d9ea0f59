"""Makes the panel for each request.

A panel's module is imported when it is first opened, which keeps the launch short.
"""

from parboard.ui.pages import (
    Navigator,
    Page,
    PageRequest,
    ShowAmend,
    ShowCommand,
    ShowCrew,
    ShowDamaged,
    ShowDebrief,
    ShowDepartment,
    ShowInjury,
    ShowKey,
    ShowLog,
    ShowMayday,
    ShowNewPlace,
    ShowPlace,
    ShowPosition,
    ShowPreview,
    ShowPrint,
    ShowReason,
    ShowRehab,
    ShowSearch,
    ShowSwitch,
    ShowVictim,
)
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session


def make_panel(request: PageRequest, session: Session, navigator: Navigator) -> Panel:
    match request:
        case Page.ABOUT:
            from parboard.ui.panels.menus.about import AboutPanel

            return AboutPanel(session, navigator)
        case Page.ADD_UNIT:
            from parboard.ui.panels.accountability.add_unit import AddUnitPanel

            return AddUnitPanel(session, navigator)
        case Page.ALERTS:
            from parboard.ui.panels.safety.alerts import AlertsPanel

            return AlertsPanel(session, navigator)
        case ShowAmend(amendments, made):
            from parboard.ui.panels.finish.amend import AmendPanel

            return AmendPanel(session, navigator, amendments, made)
        case Page.BACKUP:
            from parboard.ui.panels.safety.backup import BackupPanel

            return BackupPanel(session, navigator)
        case Page.CHECK:
            from parboard.ui.panels.laptop.check import CheckPanel

            return CheckPanel(session, navigator)
        case Page.CLOSE:
            from parboard.ui.panels.files.storage import ClosePanel

            return ClosePanel(session, navigator)
        case Page.COMMAND:
            from parboard.ui.panels.ics.worksheet import Worksheet

            return Worksheet(session, navigator)
        case ShowCommand(tab):
            from parboard.ui.panels.ics.worksheet import Worksheet

            return Worksheet(session, navigator, tab)
        case Page.COPIES:
            from parboard.ui.panels.files.storage import CopiesPanel

            return CopiesPanel(session, navigator)
        case ShowCrew(subject, page):
            from parboard.ui.panels.accountability.crew import CrewPanel

            return CrewPanel(session, navigator, subject, page)
        case ShowDamaged(path, why):
            from parboard.ui.panels.menus.start import DamagedPanel

            return DamagedPanel(session, navigator, path, why)
        case ShowDebrief(drill, score):
            from parboard.ui.panels.drills.debrief import DebriefPanel

            return DebriefPanel(session, navigator, drill, score)
        case Page.DRILLS:
            from parboard.ui.panels.drills.choice import DrillsPanel

            return DrillsPanel(session, navigator)
        case Page.HELP:
            from parboard.ui.panels.menus.help import HelpPanel

            return HelpPanel(session, navigator)
        case Page.DEPARTMENT:
            from parboard.ui.panels.department.panel import DepartmentPanel

            return DepartmentPanel(session, navigator)
        case ShowDepartment(tab):
            from parboard.ui.panels.department.panel import DepartmentPanel

            return DepartmentPanel(session, navigator, tab)
        case Page.DETAILS:
            from parboard.ui.panels.menus.menu import DetailsPanel

            return DetailsPanel(session, navigator)
        case Page.ENTRY_POINTS:
            from parboard.ui.panels.accountability.entry_points import EntryPointsPanel

            return EntryPointsPanel(session, navigator)
        case Page.EVACUATION:
            from parboard.ui.panels.safety.evacuation import EvacuationPanel

            return EvacuationPanel(session, navigator)
        case Page.FINISH:
            from parboard.ui.panels.finish.panel import FinishPanel

            return FinishPanel(session, navigator)
        case Page.PHRASES:
            from parboard.ui.panels.menus.menu import PhrasesPanel

            return PhrasesPanel(session, navigator)
        case Page.HISTORY:
            from parboard.ui.panels.files.history import HistoryPanel

            return HistoryPanel(session, navigator)
        case Page.INCIDENTS:
            from parboard.ui.panels.files.incidents import IncidentsPanel

            return IncidentsPanel(session, navigator)
        case ShowInjury(person):
            from parboard.ui.panels.search.injury import InjuryPanel

            return InjuryPanel(session, navigator, person)
        case ShowKey(why, use):
            from parboard.ui.panels.files.sealing import KeyPanel

            return KeyPanel(session, navigator, why, use)
        case Page.KIND_OF_CALL:
            from parboard.ui.panels.menus.kinds import KindPanel

            return KindPanel(session, navigator)
        case Page.LOG:
            from parboard.ui.panels.log.entries import LogPanel

            return LogPanel(session, navigator)
        case ShowLog(entry_number):
            from parboard.ui.panels.log.entries import LogPanel

            return LogPanel(session, navigator, entry_number)
        case ShowMayday(mayday):
            from parboard.ui.panels.safety.mayday import MaydayPanel

            return MaydayPanel(session, navigator, mayday)
        case Page.MENU:
            from parboard.ui.panels.menus.menu import MenuPanel

            return MenuPanel(session, navigator)
        case Page.NEW_PLACE:
            from parboard.ui.panels.accountability.place import NewPlacePanel

            return NewPlacePanel(session, navigator)
        case ShowNewPlace(subject):
            from parboard.ui.panels.accountability.place import NewPlacePanel

            return NewPlacePanel(session, navigator, subject)
        case ShowPlace(name):
            from parboard.ui.panels.accountability.place import PlacePanel

            return PlacePanel(session, navigator, name)
        case Page.POSITION:
            from parboard.ui.panels.ics.positions import PositionPanel

            return PositionPanel(session, navigator)
        case ShowPosition(title, holder):
            from parboard.ui.panels.ics.positions import PositionPanel

            return PositionPanel(session, navigator, title, holder)
        case ShowPreview(title, make_pdf):
            from parboard.ui.panels.files.printing import PreviewPanel

            return PreviewPanel(session, navigator, title, make_pdf)
        case Page.PRINT:
            from parboard.ui.panels.files.forms import PrintPanel

            return PrintPanel(session, navigator)
        case ShowPrint(record, forms):
            from parboard.ui.panels.files.forms import PrintPanel

            return PrintPanel(session, navigator, record, forms)
        case ShowReason(command, at, why):
            from parboard.ui.panels.log.reason import ReasonPanel

            return ReasonPanel(session, navigator, command, at, why)
        case Page.REHAB:
            from parboard.ui.panels.rehab.panel import RehabPanel

            return RehabPanel(session, navigator)
        case ShowRehab(in_own_window):
            from parboard.ui.panels.rehab.panel import RehabPanel

            return RehabPanel(session, navigator, in_own_window)
        case Page.ROLL:
            from parboard.ui.panels.safety.roll import RollPanel

            return RollPanel(session, navigator)
        case Page.SAVE_ELSEWHERE:
            from parboard.ui.panels.files.storage import SaveElsewherePanel

            return SaveElsewherePanel(session, navigator)
        case Page.SEALING:
            from parboard.ui.panels.files.sealing import SealingPanel

            return SealingPanel(session, navigator)
        case Page.SEARCH:
            from parboard.ui.panels.search.searches import SearchPanel

            return SearchPanel(session, navigator)
        case ShowSearch(floor):
            from parboard.ui.panels.search.searches import SearchPanel

            return SearchPanel(session, navigator, floor)
        case Page.SETUP:
            from parboard.ui.panels.department.setup import SetupPanel

            return SetupPanel(session, navigator)
        case Page.START:
            from parboard.ui.panels.menus.start import StartPanel

            return StartPanel(session, navigator)
        case Page.STRATEGY:
            from parboard.ui.panels.ics.tactics import StrategyPanel

            return StrategyPanel(session, navigator)
        case ShowSwitch(path, take_a_copy):
            from parboard.ui.panels.menus.start import SwitchPanel

            return SwitchPanel(session, navigator, path, take_a_copy)
        case Page.TERMINATE:
            from parboard.ui.panels.ics.terminate import TerminatePanel

            return TerminatePanel(session, navigator)
        case Page.UNDER_WAY:
            from parboard.ui.panels.menus.kinds import UnderWayPanel

            return UnderWayPanel(session, navigator)
        case Page.VICTIMS:
            from parboard.ui.panels.search.victims import VictimsPanel

            return VictimsPanel(session, navigator)
        case ShowVictim(victim, page):
            from parboard.ui.panels.search.victims import VictimsPanel

            return VictimsPanel(session, navigator, victim, page)
