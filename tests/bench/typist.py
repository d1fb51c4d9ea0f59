"""Starts the real window, and enters each line of standard input.

Says "ok N" once line N is on screen.
"""

import sys

from parboard.cli import main
from parboard.ui.shell import launch


def type_lines(application):
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest

    from parboard.ui.shell.window import Window

    window = next(
        each for each in application.topLevelWidgets() if isinstance(each, Window)
    )
    for number, line in enumerate(sys.stdin, 1):
        before = len(window.session.journal.entries)
        window.footer.entry.setText(line.strip())
        QTest.keyClick(window.footer.entry, Qt.Key.Key_Return)
        application.processEvents()
        if (
            len(window.session.journal.entries) > before
            and not window.session.recorder.problem
        ):
            print(f"ok {number}", flush=True)
    return 0


launch.wait_for_user = type_lines
sys.exit(main([]))
