"""What a panel or a dock page can ask for.

Each is given a `Navigator` and the session, and never the window.
"""

from collections.abc import Callable
from enum import Enum, StrEnum, auto
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Protocol

from parboard.domain.log.entry import Entry
from parboard.domain.model.alert import Alert
from parboard.domain.model.cards import Template
from parboard.domain.model.change import Command
from parboard.domain.model.ids import NOBODY, PersonId, Subject
from parboard.progress import Progress
from parboard.store.reading import Record

if TYPE_CHECKING:
    from PySide6.QtGui import QImage

    from parboard.drills.drill_file import Drill
    from parboard.drills.run import Score
    from parboard.ui.live_drill import LiveDrill


class Page(Enum):
    """A panel that can open with nothing more said. See `PageRequest` for the rest."""

    ABOUT = auto()
    ADD_UNIT = auto()
    ALERTS = auto()
    BACKUP = auto()
    CHECK = auto()
    CLOSE = auto()
    COMMAND = auto()
    COPIES = auto()
    DEPARTMENT = auto()
    DETAILS = auto()
    DRILLS = auto()
    ENTRY_POINTS = auto()
    EVACUATION = auto()
    FINISH = auto()
    HELP = auto()
    HISTORY = auto()
    INCIDENTS = auto()
    KIND_OF_CALL = auto()
    LOG = auto()
    MENU = auto()
    NEW_PLACE = auto()
    PHRASES = auto()
    POSITION = auto()
    PRINT = auto()
    REHAB = auto()
    ROLL = auto()
    SAVE_ELSEWHERE = auto()
    SEALING = auto()
    SEARCH = auto()
    SETUP = auto()
    START = auto()
    STRATEGY = auto()
    TERMINATE = auto()
    UNDER_WAY = auto()
    VICTIMS = auto()


class WorksheetTab(StrEnum):
    """The tabs of the Command panel that something else leads to."""

    INITIAL_REPORT = "Initial report"
    BRIEFING = "Briefing"
    ORGANIZATION = "Organization"
    STAGING = "Staging"


class DepartmentTab(StrEnum):
    RIDING = "Riding list"
    ROTATION = "Rotation"
    IMPORT = "Import"
    MEMBERS = "Members"
    UNITS = "Units"
    ALARMS = "Alarms"
    SETTINGS = "Settings"
    KINDS = "Kinds of call"
    REPORTS = "Reports"
    SHARE = "Share"


class FinishTab(StrEnum):
    CREWS = "1. Crews"
    REVIEW = "2. Review"
    NARRATIVE = "3. Narrative"
    APPROVE = "4. Approve"


class Amendment(NamedTuple):
    """A change to a finished record, which is about to be given its
    author and reason.
    """

    command: Command
    # When it happened, for something that is added within the incident's own time.
    at: float | None = None


class CrewPage(Enum):
    MORE = auto()
    SPLIT = auto()
    RIDERS = auto()
    TASK = auto()
    RELIEF = auto()


class VictimPage(Enum):
    DETAILS = auto()
    PLACE = auto()
    HAND_OVER = auto()


class ShowAmend(NamedTuple):
    """Asks for the author and the reason of changes to a finished record."""

    amendments: tuple[Amendment, ...]
    # An amendment that is in the log already, but lacks its author or its reason.
    made: Entry | None = None


class ShowCommand(NamedTuple):
    tab: WorksheetTab


class ShowCrew(NamedTuple):
    subject: Subject
    page: CrewPage = CrewPage.MORE


class ShowDamaged(NamedTuple):
    """Says why a file was not opened. With a path, it offers to salvage the file."""

    path: Path | None
    why: str


class ShowDebrief(NamedTuple):
    drill: "LiveDrill"
    score: "Score"


class ShowDepartment(NamedTuple):
    tab: DepartmentTab


class ShowInjury(NamedTuple):
    person: PersonId


class ShowKey(NamedTuple):
    """Asks for the records key, and gives it to `use`."""

    why: str
    use: Callable[[str], object]


class ShowLog(NamedTuple):
    entry_number: int


class ShowMayday(NamedTuple):
    mayday: str


class ShowNewPlace(NamedTuple):
    """Opens a place, and sends this crew or person to it."""

    subject: Subject


class ShowPlace(NamedTuple):
    name: str


class ShowPosition(NamedTuple):
    title: str = ""
    holder: Subject = NOBODY


class ShowPreview(NamedTuple):
    title: str
    make_pdf: Callable[[Progress], bytes] | None = None


class ShowPrint(NamedTuple):
    """By default it prints the usual packet of the open incident."""

    record: Record | None = None
    forms: tuple[str, ...] = ()


class ShowReason(NamedTuple):
    """Asks for the reason that a command needs before it can be recorded."""

    command: Command
    at: float | None
    why: str


class ShowRehab(NamedTuple):
    in_own_window: bool


class ShowSearch(NamedTuple):
    floor: str


class ShowSwitch(NamedTuple):
    """Asks before a live incident is swapped for the one in this file."""

    path: Path
    take_a_copy: bool


class ShowVictim(NamedTuple):
    victim: str
    page: VictimPage = VictimPage.DETAILS


# A panel to open, with what it is to be about. `panels/catalog.py` makes the panel.
PageRequest = (
    Page
    | ShowAmend
    | ShowCommand
    | ShowCrew
    | ShowDamaged
    | ShowDebrief
    | ShowDepartment
    | ShowInjury
    | ShowKey
    | ShowLog
    | ShowMayday
    | ShowNewPlace
    | ShowPlace
    | ShowPosition
    | ShowPreview
    | ShowPrint
    | ShowReason
    | ShowRehab
    | ShowSearch
    | ShowSwitch
    | ShowVictim
)

_PAGE_OF_REQUEST: dict[type, Page] = {
    ShowCommand: Page.COMMAND,
    ShowDepartment: Page.DEPARTMENT,
    ShowLog: Page.LOG,
    ShowNewPlace: Page.NEW_PLACE,
    ShowPosition: Page.POSITION,
    ShowPrint: Page.PRINT,
    ShowRehab: Page.REHAB,
    ShowSearch: Page.SEARCH,
    ShowVictim: Page.VICTIMS,
}


def page_of(request: PageRequest) -> Page | None:
    """The page whose button or key leads to the same panel, if there is one."""
    return request if isinstance(request, Page) else _PAGE_OF_REQUEST.get(type(request))


class Action(Enum):
    BACK = auto()
    EVACUATE = auto()
    FIND = auto()
    LAYOUT = auto()
    KEEP_AS_A_NOTE = auto()
    MAYDAY = auto()
    PAR = auto()
    PRACTISE = auto()
    QUIT = auto()
    REDO = auto()
    REHAB_WINDOW = auto()
    REPLAY = auto()
    REPORT_VICTIM = auto()
    SAY_AGAIN = auto()
    SECOND_MONITOR = auto()
    SNAPSHOT = auto()
    START_INCIDENT = auto()
    START_SCREEN = auto()
    TIDY = auto()
    UNDO = auto()


class Key(NamedTuple):
    label: str
    asks_for: Page | Action


KEYS = {
    "F1": Key("Mayday", Action.MAYDAY),
    "F2": Key("PAR", Action.PAR),
    "F3": Key("Find", Action.FIND),
    "Ctrl+F": Key("Find", Action.FIND),
    "F4": Key("+ Unit", Page.ADD_UNIT),
    "F5": Key("Log", Page.LOG),
    "F6": Key("Command", Page.COMMAND),
    "F7": Key("Rehab", Page.REHAB),
    "F8": Key("Snapshot", Action.SNAPSHOT),
    "F9": Key("Print", Page.PRINT),
    "Ctrl+P": Key("Print", Page.PRINT),
    "F10": Key("Menu", Page.MENU),
    "F11": Key("Say again, in a drill", Action.SAY_AGAIN),
    "F12": Key("Keep the line as a note", Action.KEEP_AS_A_NOTE),
    "Esc": Key("Back", Action.BACK),
    "Ctrl+Z": Key("Undo", Action.UNDO),
    "Ctrl+Y": Key("Redo", Action.REDO),
    "Ctrl+Shift+Z": Key("Redo", Action.REDO),
}


class Navigator(Protocol):
    def show(self, request: PageRequest, *, over: bool = False) -> None:
        """With `over`, closing the panel returns to the one that was open."""

    def act(self, destination: Page | Action) -> None:
        """Does what its button or key does."""

    def start(self, kind: Template | None, minutes_ago: int = 0) -> None:
        """Starts an incident. One that began a while ago comes with its first alarm,
        and is caught up with.
        """

    def picture_of(self, kind: Template) -> "QImage":
        """The board as that kind of call would start it, with the
        department's settings.
        """

    def start_drill(self, drill: "Drill", seed: int) -> None:
        """Starts it with the real department's units, in place of whatever is open."""

    def replay_at(self, moment: float | None) -> None:
        """Opens the replay at that time, or else in the thick of the incident."""

    def pick(self, subject: Subject) -> None:
        """Opens a crew or a person in the dock."""

    def pick_victim(self, victim: str) -> None:
        """Opens a victim in the dock."""

    def lead_to(self, alert: Alert) -> None:
        """Offers the alert's remedies."""

    def open_file(
        self, path: Path, take_a_copy: bool = False, asked: bool = False
    ) -> None:
        """Opens an incident, but never swaps a live one for another unasked."""

    def suggest_line(self, text: str) -> None:
        """Puts text in the entry bar."""
