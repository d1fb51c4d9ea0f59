"""Choosing files and folders.

The system's own dialog is modal, and would hold up F1, so Qt's is used.
"""

from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

from PySide6.QtCore import QStandardPaths, Qt, QUrl
from PySide6.QtWidgets import QFileDialog

from parboard.store.reading import SUFFIX
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.panel import Panel


@cache
def documents() -> Path:
    folder = Path(
        QStandardPaths.writableLocation(
            QStandardPaths.StandardLocation.DocumentsLocation
        )
    )
    return folder if folder.is_dir() else Path.home()


def browse(panel: Panel, chosen: Callable[[Path], object], pattern: str = "") -> None:
    """With a pattern it picks a file to open; without, a folder."""
    host = panel.host
    if host is None:
        return
    dialog = QFileDialog(
        host.window(),
        "Choose a file" if pattern else "Choose a folder",
        str(documents()),
    )
    dialog.setOption(QFileDialog.Option.DontUseNativeDialog)
    dialog.setOption(QFileDialog.Option.ReadOnly)
    dialog.setFileMode(
        QFileDialog.FileMode.ExistingFile if pattern else QFileDialog.FileMode.Directory
    )
    if pattern:
        dialog.setNameFilters([pattern, "All files (*)"])
    places = documents(), *panel.session.laptop.drives.latest().values()
    dialog.setSidebarUrls(
        [QUrl("file:"), *(QUrl.fromLocalFile(str(path)) for path in places)]
    )
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.fileSelected.connect(
        lambda name: panel.session.attempt(partial(chosen, Path(name)))
    )
    dialog.finished.connect(host.resume_typing)
    dialog.resize(720, 420)
    dialog.show()


def folder_buttons(
    panel: Panel,
    ui: Column,
    chosen: Callable[[Path], object],
    current: Path | None = None,
    across: int = 2,
) -> None:
    places = panel.session.laptop.drives.latest() | {"Documents": documents()}
    if current and current not in places.values():
        places[current.name or str(current)] = current
    acts = [
        toggle(name, path == current, partial(chosen, path))
        for name, path in places.items()
    ]
    ui.buttons(
        [*acts, PanelButton("Another folder…", partial(browse, panel, chosen))], across
    )


def take_over(panel: Panel) -> None:
    browse(
        panel,
        partial(panel.navigator.open_file, take_a_copy=True),
        f"Incidents (*{SUFFIX})",
    )
