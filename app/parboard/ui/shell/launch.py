"""Starts the window."""

import builtins
import gc
import os
import sys
import threading
from contextlib import suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING

from parboard.domain.model.errors import Refused

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

    from parboard.drills.casting import Scenario


def wait_for_user(application: "QApplication") -> int:
    """Runs the event loop. The benchmark replaces this, to measure a real launch."""
    return application.exec()


def _load_qt() -> None:
    """PySide replaces Python's import with one that reads and keeps the source of every
    module.

    That serves only its `__feature__` switches, which the board does not use, so
    Python's own is put back.
    """
    plain_import = builtins.__import__
    try:
        import_module("PySide6.QtWidgets")
    except ImportError as error:
        raise Refused(
            f"Qt could not be loaded ({error}). "
            "docs/engineering/install.md lists the libraries that it needs."
        ) from error
    builtins.__import__ = plain_import


def launch(file: Path | None, demo: bool, drill: "Scenario | None" = None) -> int:
    if sys.platform == "linux" and not any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    ):
        raise Refused(
            "There is no display to open the board on. The other commands need none: "
            "see parboard --help."
        )
    # Nothing made during a launch is garbage, and looking for some is a tenth of its
    # time. See garbage.py for the rest.
    gc.disable()
    _load_qt()
    from PySide6.QtCore import QTimer

    from parboard.clock import BoardClock
    from parboard.store.home import Home
    from parboard.store.reading import Damaged, check_kind
    from parboard.ui.session import Session
    from parboard.ui.shell.single_instance import SingleInstance
    from parboard.ui.shell.window import Window
    from parboard.ui.widgets.theme import new_application

    # With no console to refuse it on, a bad file is refused in the window instead.
    if file and sys.stderr:
        # The window offers to salvage a damaged one.
        with suppress(Damaged):
            check_kind(file)
    application = new_application()
    application.setApplicationName("PAR Board")
    home = Home()
    single = None if demo or drill else SingleInstance(home)
    if single and not single.is_first:
        single.call_first(file)
        return 0
    window = Window(Session(home, BoardClock(), practice_only=demo))

    def show_fault(
        kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        with suppress(Exception):
            window.show_fault(error)

    sys.excepthook = show_fault
    threading.excepthook = lambda ended: window.faulted.emit(ended.exc_value)

    def answer_later_launches() -> None:
        """A drill leaves the real data folder alone until it is put away."""
        nonlocal single
        if single is None and not window.session.practising:
            single = SingleInstance(home)
            if single.is_first:
                single.listen(window.called_again)

    window.begin(file, drill)
    if single:
        QTimer.singleShot(200, partial(single.listen, window.called_again))
    elif drill:
        window.session.switched.connect(answer_later_launches)
    gc.freeze()
    code = wait_for_user(application)
    if single:
        single.close()
    return code
