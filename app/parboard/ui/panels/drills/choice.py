"""The list of drills: those that come with the program, and the department's own."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from parboard.domain.model.errors import Refused
from parboard.domain.model.words import joined
from parboard.drills.drill_file import BUILT_IN, built_in_file, load_drill
from parboard.drills.run import new_seed
from parboard.store.files import free_path, read_whole, write_whole
from parboard.ui.panels.column import Column, PanelButton, toggle, whole_number
from parboard.ui.panels.files import file_choice
from parboard.ui.panels.panel import Panel

_ABOUT = (
    "A drill plays radio traffic along the bottom of the screen, "
    "and you keep the board. "
    "If anyone is shown as safe who was not, you fail. Nothing real is touched."
)
_MOST_OWN_DRILLS = 100


def _own_folder() -> Path:
    return file_choice.documents() / "PAR Board drills"


def _label(path: Path, is_own: bool) -> str:
    try:
        drill = load_drill(path)
    except Refused:
        return f"{path.name}\nIt has a mistake. Tap it to see where."
    title = joined(drill.title, f"({path.name})" if is_own else "", by=" ")
    return joined(title, drill.details.get("about", ""), by="\n")


class DrillsPanel(Panel):
    title, wide = "Drills", True
    starts_typing = False
    is_copying = False

    def _start(self, path: Path) -> None:
        number = self.typed("number")
        seed = whole_number(number, "A drill number") if number else new_seed()
        self.navigator.start_drill(load_drill(path), seed)

    def _copy(self, path: Path) -> None:
        # A folder that cannot be made is reported when the copy cannot be saved.
        with suppress(OSError):
            _own_folder().mkdir(exist_ok=True)
        copy = free_path(_own_folder() / path.name)
        write_whole(copy, read_whole(path, 1))
        self.set(is_copying=False)
        self.session.say(f"Saved as {copy}. Change it in Notepad; Help says how.")

    def _button(self, path: Path, is_own: bool) -> PanelButton:
        does = partial(self._copy if self.is_copying else self._start, path)
        return PanelButton(
            _label(path, is_own), does, "plain" if self.is_copying else "good"
        )

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        ui.text(
            "Tap the drill to copy." if self.is_copying else _ABOUT, 16, self.is_copying
        )
        across = 1 if self.narrow else 2
        built_in = (self._button(built_in_file(name), False) for name in BUILT_IN)
        ui.buttons(built_in, across, tall=not self.narrow)
        copying = partial(self.set, is_copying=not self.is_copying)
        ui.row(
            (ui.input("number", "Drill number, to give someone the same run"), 2),
            (ui.button(toggle("Copy one to change…", self.is_copying, copying)), 1),
        )
        if own := sorted(_own_folder().glob("*.txt"))[:_MOST_OWN_DRILLS]:
            ui.heading("Your own drills")
            ui.buttons((self._button(path, True) for path in own), across)
