"""The panel for each page. One loads when it is first opened, which keeps
the launch short.
"""

from parboard.ui.pages import Page
from parboard.ui.panels.panel import Panel


def panel_class(page: Page) -> type[Panel]:
    match page:
        case Page.ABOUT:
            from parboard.ui.panels.menus.about import AboutPanel

            return AboutPanel
        case Page.CHECK:
            from parboard.ui.panels.laptop.check import CheckPanel

            return CheckPanel
        case Page.ADD_UNIT:
            from parboard.ui.panels.accountability.add_unit import AddUnitPanel

            return AddUnitPanel
        case Page.ALERTS:
            from parboard.ui.panels.safety.alerts import AlertsPanel

            return AlertsPanel
        case Page.AMEND:
            from parboard.ui.panels.finish.amend import AmendPanel

            return AmendPanel
        case Page.BACKUP:
            from parboard.ui.panels.safety.backup import BackupPanel

            return BackupPanel
        case Page.CLOSE:
            from parboard.ui.panels.files.storage import ClosePanel

            return ClosePanel
        case Page.COMMAND:
            from parboard.ui.panels.ics.worksheet import Worksheet

            return Worksheet
        case Page.COPIES:
            from parboard.ui.panels.files.storage import CopiesPanel

            return CopiesPanel
        case Page.CREW:
            from parboard.ui.panels.accountability.crew import CrewPanel

            return CrewPanel
        case Page.DAMAGED:
            from parboard.ui.panels.menus.start import DamagedPanel

            return DamagedPanel
        case Page.DEPARTMENT:
            from parboard.ui.panels.department.panel import DepartmentPanel

            return DepartmentPanel
        case Page.DETAILS:
            from parboard.ui.panels.menus.menu import DetailsPanel

            return DetailsPanel
        case Page.ENTRY_POINTS:
            from parboard.ui.panels.accountability.entry_points import EntryPointsPanel

            return EntryPointsPanel
        case Page.EVACUATION:
            from parboard.ui.panels.safety.evacuation import EvacuationPanel

            return EvacuationPanel
        case Page.FINISH:
            from parboard.ui.panels.finish.panel import FinishPanel

            return FinishPanel
        case Page.HELP:
            from parboard.ui.panels.menus.menu import HelpPanel

            return HelpPanel
        case Page.HISTORY:
            from parboard.ui.panels.files.history import HistoryPanel

            return HistoryPanel
        case Page.INCIDENTS:
            from parboard.ui.panels.files.incidents import IncidentsPanel

            return IncidentsPanel
        case Page.KEY:
            from parboard.ui.panels.files.sealing import KeyPanel

            return KeyPanel
        case Page.SEALING:
            from parboard.ui.panels.files.sealing import SealingPanel

            return SealingPanel
        case Page.INJURY:
            from parboard.ui.panels.search.injury import InjuryPanel

            return InjuryPanel
        case Page.KIND_OF_CALL:
            from parboard.ui.panels.menus.kinds import KindPanel

            return KindPanel
        case Page.UNDER_WAY:
            from parboard.ui.panels.menus.kinds import UnderWayPanel

            return UnderWayPanel
        case Page.LOG:
            from parboard.ui.panels.log.entries import LogPanel

            return LogPanel
        case Page.MAYDAY:
            from parboard.ui.panels.safety.mayday import MaydayPanel

            return MaydayPanel
        case Page.MENU:
            from parboard.ui.panels.menus.menu import MenuPanel

            return MenuPanel
        case Page.NEW_PLACE:
            from parboard.ui.panels.accountability.place import NewPlacePanel

            return NewPlacePanel
        case Page.PLACE:
            from parboard.ui.panels.accountability.place import PlacePanel

            return PlacePanel
        case Page.POSITION:
            from parboard.ui.panels.ics.positions import PositionPanel

            return PositionPanel
        case Page.PREVIEW:
            from parboard.ui.panels.files.printing import PreviewPanel

            return PreviewPanel
        case Page.PRINT:
            from parboard.ui.panels.files.forms import PrintPanel

            return PrintPanel
        case Page.REASON:
            from parboard.ui.panels.log.reason import ReasonPanel

            return ReasonPanel
        case Page.REHAB:
            from parboard.ui.panels.rehab.panel import RehabPanel

            return RehabPanel
        case Page.ROLL:
            from parboard.ui.panels.safety.roll import RollPanel

            return RollPanel
        case Page.SAVE_ELSEWHERE:
            from parboard.ui.panels.files.storage import SaveElsewherePanel

            return SaveElsewherePanel
        case Page.SEARCH:
            from parboard.ui.panels.search.searches import SearchPanel

            return SearchPanel
        case Page.SETUP:
            from parboard.ui.panels.department.setup import SetupPanel

            return SetupPanel
        case Page.START:
            from parboard.ui.panels.menus.start import StartPanel

            return StartPanel
        case Page.STRATEGY:
            from parboard.ui.panels.ics.tactics import StrategyPanel

            return StrategyPanel
        case Page.SWITCH:
            from parboard.ui.panels.menus.start import SwitchPanel

            return SwitchPanel
        case Page.TERMINATE:
            from parboard.ui.panels.ics.terminate import TerminatePanel

            return TerminatePanel
        case Page.VICTIMS:
            from parboard.ui.panels.search.victims import VictimsPanel

            return VictimsPanel
