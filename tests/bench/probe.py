"""Runs the real program in a fresh process and measures it from inside. Prints one line
of JSON.
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication


def empty_window(mode: str) -> dict[str, float]:
    from PySide6.QtWidgets import QApplication, QWidget

    application, window = QApplication([]), QWidget()
    window.resize(1366, 700)
    window.show()
    application.processEvents()
    if mode == "launch":
        print("{}", flush=True)
        return {}
    from tests.bench.measures import floor

    return floor()


def main() -> None:
    subject, mode = sys.argv[1:3]
    if subject == "empty":
        result = empty_window(mode)
    else:
        result = {}

        def instead_of_waiting(application: "QApplication") -> int:
            application.processEvents()
            if mode == "launch":
                print("{}", flush=True)
                return 0
            # Only the one module is loaded, so that the others take none of the memory
            # that is measured.
            measures = import_module(
                "tests.bench.pauses" if mode == "pauses" else "tests.bench.measures"
            )
            result.update(getattr(measures, mode)(application))
            return 0

        # The one thing replaced is the wait for the user; all that leads up to it is
        # the real launch.
        from parboard.cli import main as parboard
        from parboard.ui.shell import launch

        launch.wait_for_user = instead_of_waiting
        if parboard([]):
            sys.exit("The measure failed. See faults.log.")
    import json
    import os

    print(json.dumps(result), flush=True)
    os._exit(0)


main()
