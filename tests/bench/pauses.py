"""How long F1 would wait: the longest time that the window goes without reading its
keys, over all it can be doing.
"""

import os
import random
import shutil
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QListView

from parboard.domain.log.amendments import CorrectTime, StrikeOut
from parboard.ui.pages import (
    Action,
    DepartmentTab,
    Page,
    PageRequest,
    ShowCrew,
    ShowDepartment,
    ShowInjury,
    ShowMayday,
    ShowPlace,
)
from parboard.ui.shell.window import Window
from parboard.ui.widgets.controls import Button
from tests.bench.incidents import roster_text
from tests.bench.measures import LEFT, Figures, resumed_window, until_painted

Doings = Iterator[tuple[str, Callable[[], object]]]
# Long enough for a timer that an action starts, such as the one for a screen reader's
# buttons.
_AFTERWARDS = 0.06


def _timed(window: Window, doing: Callable[[], object]) -> tuple[float, float]:
    """Milliseconds: the longest pause, and the time until everything that it started is
    done and painted.
    """
    start = time.perf_counter()
    longest = until_painted(doing)
    done = time.perf_counter()
    while window.session.jobs.busy or time.perf_counter() < done + _AFTERWARDS:
        was_busy = window.session.jobs.busy
        time.sleep(0.001)
        longest = max(longest, until_painted(lambda: None))
        if was_busy:
            done = time.perf_counter()
    return longest, (done - start) * 1000


def _press(window: Window, words: str) -> None:
    buttons = window.findChildren(Button)
    QTest.mouseClick(
        next(
            each
            for each in buttons
            if each.isVisible() and each.label.startswith(words)
        ),
        LEFT,
    )


def _panels(window: Window) -> Doings:
    state, show = window.session.state, window.routes.show
    person = next(iter(state.inside()))
    requests: dict[str, PageRequest] = {
        page.name: page for page in Page if page not in (Page.EVACUATION, Page.ROLL)
    }
    requests["CREW"] = ShowCrew(person.unit)
    requests["INJURY"] = ShowInjury(person.id)
    requests["PLACE"] = ShowPlace(person.place)
    for name, request in requests.items():
        yield name, partial(show, request)
        panel = window.panels.panel
        for tab in panel.tabs if panel else ():
            yield f"{name}, {tab}", partial(panel.set, tab=tab)
        yield f"closing {name}", window.panels.close_all


def _emergencies(window: Window) -> Doings:
    act, show = window.routes.act, window.routes.show
    pages = {Action.PAR: Page.ROLL, Action.EVACUATE: Page.EVACUATION}
    for action in (Action.PAR, Action.EVACUATE, Action.MAYDAY):
        yield action.name, partial(act, action)
        if page := pages.get(action):
            yield page.name, partial(show, page)
        else:
            (mayday,) = window.session.state.open_maydays
            yield "MAYDAY", partial(show, ShowMayday(mayday.id))
        yield f"undoing {action.name}", partial(act, Action.UNDO)
    yield "closing", window.panels.close_all


def _corrections(window: Window) -> Doings:
    session, entry = window.session, window.footer.entry
    early = next(each for each in session.journal.entries if "fire attack" in each.text)
    yield "LOG", partial(window.routes.show, Page.LOG)
    rows = window.findChild(QListView, "entries")
    yield (
        "choosing an early entry",
        lambda: rows.clicked.emit(
            rows.model().index(rows.model().rowCount() - early.number)
        ),
    )
    yield (
        "correction: its time",
        partial(session.do, CorrectTime(early.number, early.at + 60), reason="bench"),
    )
    yield (
        "correction: striking it out",
        partial(session.do, StrikeOut(early.number), reason="bench"),
    )
    yield "closing", window.panels.close_all
    yield "correction: undoing that", partial(window.routes.act, Action.UNDO)
    for (
        key
    ) in f"{session.moment.time(early.at + 120, '%H:%M')} e2 to div 1 override: bench":
        yield "typing a late entry", partial(entry.insert, key)
    count = len(session.journal.entries)
    yield "correction: a late entry", entry.returnPressed.emit
    assert len(session.journal.entries) == count + 1, "The late entry was not made."


def _paper_and_files(window: Window) -> Doings:
    session, show = window.session, window.routes.show
    yield "a snapshot", partial(window.routes.act, Action.SNAPSHOT)
    yield "the packet", partial(show, Page.PRINT)
    yield "its next page", partial(_press, window, "Next")
    yield "HELP", partial(show, Page.HELP)
    yield "a page of the manual", partial(window.panels.panel.set, page="set-up.md")
    yield "printing it", partial(_press, window, "Print this page")
    yield "COPIES", partial(show, Page.COPIES)
    window.panels.panel.folder = Path(os.environ["PARBOARD_HOME"])
    for words in ("Hand over", "Save log as CSV", "Save for NERIS"):
        yield words, partial(_press, window, words)
    QApplication.clipboard().setText(
        roster_text(random.Random(3), len(session.state.people))
    )
    yield "DEPARTMENT", partial(show, ShowDepartment(DepartmentTab.IMPORT))
    yield "reading a roster", partial(_press, window, "Paste cells")
    yield "importing it", partial(_press, window, "Import these people")
    assert session.department.members, "The roster was not imported."
    for tab in window.panels.panel.tabs:
        yield f"the imported {tab}", partial(window.panels.panel.set, tab=tab)
    yield "adding a unit from it", partial(show, Page.ADD_UNIT)
    yield "starting a replay", partial(window.routes.act, Action.REPLAY)
    slider = window.replay.slider
    for share in (0.19, 0.99, 0.59):
        yield (
            "moving in the replay",
            partial(slider.setValue, int(slider.maximum() * share)),
        )
    yield "leaving the replay", window.end_replay
    yield "the second monitor", partial(window.routes.act, Action.SECOND_MONITOR)
    yield "the Rehab window", partial(window.routes.act, Action.REHAB_WINDOW)
    first = session.recorder.path
    other = Path(shutil.copy(first, first.parents[1] / "other.parboard"))
    yield (
        "opening another incident",
        partial(window.routes.open_file, other, asked=True),
    )
    assert session.recorder.path == other, "The other incident was not opened."


def pauses(application: QApplication) -> Figures:
    """The longest pause of each thing done, and under `correction` the longest that one
    took to be painted.
    """
    window = resumed_window(application)
    figures = {"correction": 0.0}
    for doings in (_corrections, _panels, _emergencies, _paper_and_files):
        for name, doing in doings(window):
            pause, whole = _timed(window, doing)
            figures[f"pause: {name}"] = max(pause, figures.get(f"pause: {name}", 0))
            if name.startswith("correction"):
                figures["correction"] = max(figures["correction"], whole)
    return figures
