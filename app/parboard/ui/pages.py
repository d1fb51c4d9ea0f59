"""What a panel or a dock page can ask for.

It gets this and the session, and never the window.
"""

from enum import Enum, StrEnum, auto
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Protocol

from parboard.domain.model.alert import Alert
from parboard.domain.model.cards import Template
from parboard.domain.model.change import Command
from parboard.domain.model.ids import Subject

if TYPE_CHECKING:
    from PySide6.QtGui import QImage


class Page(Enum):
    """A panel. The comment gives what follows it in `Navigator.show`; what is in
    brackets may be left out.
    """

    ABOUT = auto()
    ADD_UNIT = auto()
    ALERTS = auto()
    AMEND = auto()  # Amendments, [the entry of one that has been made]
    BACKUP = auto()
    CHECK = auto()
    CLOSE = auto()
    COMMAND = auto()  # [WorksheetTab]
    COPIES = auto()
    CREW = auto()  # a unit's or a person's id, [CrewPage]
    DAMAGED = auto()  # the path or None, why
    DEPARTMENT = auto()
    DETAILS = auto()
    ENTRY_POINTS = auto()
    EVACUATION = auto()
    FINISH = auto()
    HELP = auto()
    HISTORY = auto()
    INCIDENTS = auto()
    INJURY = auto()  # a person's id
    KEY = auto()  # what it is wanted for, a function that is given the key
    KIND_OF_CALL = auto()
    LOG = auto()  # [an entry's number]
    MAYDAY = auto()  # its id
    MENU = auto()
    NEW_PLACE = auto()  # [the id of whoever is to go there]
    PLACE = auto()  # its name
    POSITION = auto()  # [title], [the id of whoever is to take it]
    PREVIEW = auto()  # title, a function that makes the PDF
    PRINT = auto()  # [record or None], [forms]
    REASON = auto()  # command, its time or None, why
    REHAB = auto()
    ROLL = auto()
    SAVE_ELSEWHERE = auto()
    SEALING = auto()
    SEARCH = auto()  # [a floor's name]
    SETUP = auto()
    START = auto()
    STRATEGY = auto()
    SWITCH = auto()  # path, whether to take a copy
    TERMINATE = auto()
    UNDER_WAY = auto()
    VICTIMS = auto()  # [a victim's id], [VictimPage]


class WorksheetTab(StrEnum):
    """The tabs of the Command panel that something else leads to."""

    INITIAL_REPORT = "Initial report"
    BRIEFING = "Briefing"
    ORGANIZATION = "Organization"
    STAGING = "Staging"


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


class Action(Enum):
    BACK = auto()
    EVACUATE = auto()
    FIND = auto()
    GUIDED_DRILL = auto()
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
    "F12": Key("Keep the line as a note", Action.KEEP_AS_A_NOTE),
    "Esc": Key("Back", Action.BACK),
    "Ctrl+Z": Key("Undo", Action.UNDO),
    "Ctrl+Y": Key("Redo", Action.REDO),
    "Ctrl+Shift+Z": Key("Redo", Action.REDO),
}


class Navigator(Protocol):
    def show(self, page: Page, *details: object, over: bool = False) -> None:
        """With `over`, closing the panel returns to the one that was open."""

    def act(self, wanted: Page | Action) -> None:
        """Does what its button or key does."""

    def start(self, kind: Template | None, minutes_ago: int = 0) -> None:
        """Starts an incident. One that began a while ago comes with its first alarm,
        and is caught up with.
        """

    def picture_of(self, kind: Template) -> "QImage":
        """The board as that kind of call would start it, with the
        department's settings.
        """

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
