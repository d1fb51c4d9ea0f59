"""What is measured inside a running board, and inside an empty window for
the floors.
"""

import os
import random
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from statistics import median
from typing import TYPE_CHECKING

import psutil
from PySide6.QtCore import QEvent, QEventLoop, QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

if TYPE_CHECKING:
    from parboard.ui.shell.window import Window

Figures = dict[str, float]
LEFT, _PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
_IDLE_SECONDS = 10


def _p95(times: list[float]) -> float:
    return sorted(times)[int(len(times) * 0.95)]


def _megabytes() -> float:
    return float(psutil.Process().memory_info().rss) / 2**20


def wait(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(int(seconds * 1000), loop.quit)
    loop.exec()


def _idle_percent() -> float:
    start = time.process_time()
    wait(_IDLE_SECONDS)
    return (time.process_time() - start) / _IDLE_SECONDS * 100


def until_painted(action: Callable[[], object]) -> float:
    """Milliseconds. Two turns of the event loop let layout and then painting finish."""
    start = time.perf_counter()
    action()
    QApplication.processEvents()
    QApplication.processEvents()
    taken = (time.perf_counter() - start) * 1000
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    return taken


def _fixed_work() -> float:
    """The same few milliseconds of Python each time, so any spread in it is the
    machine's and not the board's.
    """
    start = time.perf_counter()
    sum(len(str(number)) for number in range(20_000))
    return time.perf_counter() - start


@contextmanager
def _durable_inserts() -> Iterator[Callable[[], float]]:
    """Times one insert into a bare table, as durable as an entry and on
    the same disk.
    """
    from parboard.store.writing import make_durable

    with closing(
        sqlite3.connect(
            Path(os.environ["PARBOARD_HOME"]) / "floor", isolation_level=None
        )
    ) as connection:
        make_durable(connection)
        connection.execute("create table t (x)")
        yield partial(
            until_painted, lambda: connection.execute("insert into t values (1)")
        )


def floor() -> Figures:
    return {"idle": _idle_percent(), "memory": _megabytes()}


def resumed_window(application: QApplication) -> "Window":
    from parboard.ui.shell.window import Window

    window = next(
        each for each in application.topLevelWidgets() if isinstance(each, Window)
    )
    assert window.session.live, "The incident was not resumed."
    wait(1.5)
    return window


def _drop(window: "Window", dice: random.Random) -> tuple[float, float] | None:
    """Drags a passport in view to a heading in view.

    Times the letting go, and then the alerts that follow it.
    """
    from parboard.ui.board.tiles import Part

    canvas = window.canvas
    while canvas.gliding:
        wait(0.05)
    spots: dict[Part, list[QPoint]] = {Part.HEAD: [], Part.HEADING: []}
    for tile in (each for each in canvas.tiles if each.target.part in spots):
        point = QPoint(tile.rect[0] + 8, tile.rect[1] + 6)
        if (hit := canvas.tile_at(point)) and hit.target == tile.target:
            spots[tile.target.part].append(canvas.mapTo(window, point))
    start, end, handle = (
        dice.choice(spots[Part.HEAD]),
        dice.choice(spots[Part.HEADING]),
        window.windowHandle(),
    )
    entries = len(window.session.journal.entries)
    QTest.mousePress(handle, LEFT, _PLAIN, start)
    until_painted(lambda: QTest.mouseMove(handle, end))
    taken = until_painted(lambda: QTest.mouseRelease(handle, LEFT, _PLAIN, end))
    following = until_painted(window.catch_up)
    return (
        (taken, taken + following)
        if len(window.session.journal.entries) > entries
        else None
    )


def _keys(window: "Window") -> list[float]:
    """Each key of some radio lines, to its preview painted.

    The first key also loads the language.
    """
    someone = list(window.session.state.people.values())[-1].rider.last
    lines = (
        "command from engine twelve, we're going to the second floor for fire attack",
        f"mayday mayday firefighter {someone} engine 9 third floor",
        "e7 and e19 to side charlie, primary all clear on the first floor",
        "engine 3 is unable to get to the basment",
    )
    entry, times = window.footer.entry, []
    for line in lines:
        times += [until_painted(partial(QTest.keyClicks, entry, key)) for key in line]
        entry.clear()
    return times


def gestures(application: QApplication) -> Figures:
    window, dice = resumed_window(application), random.Random(1)
    drags, inserts, fixed_work = [], [], []
    # Taken in turn, so that a busy moment on the machine slows a drop and its floor
    # alike.
    with _durable_inserts() as insert:
        while len(drags) < 200:
            drags += filter(None, [_drop(window, dice)])
            inserts.append(insert())
            fixed_work.append(_fixed_work())
    drops, with_alerts = map(list, zip(*drags, strict=True))

    def undo() -> None:
        QTest.mouseClick(window.footer.buttons_in_order()[0], LEFT)

    def mayday() -> float:
        taken = until_painted(
            lambda: QTest.keyClick(window.footer.entry, Qt.Key.Key_F1)
        )
        assert window.session.state.open_maydays
        assert window.alert_row.items[0].tone == "missing"
        until_painted(undo)
        return taken

    first_key, *keys = _keys(window)
    undos = [until_painted(undo) for _ in range(40)]
    maydays = [mayday() for _ in range(20)]
    memory = _megabytes()
    return {
        "drop": _p95(with_alerts),
        "undo": _p95(undos),
        "key": _p95(keys),
        "first key": first_key,
        "mayday": max(maydays),
        "insert": _p95(inserts),
        "memory": memory,
        "median drop": median(drops),
        "median drop with alerts": median(with_alerts),
        "median insert": median(inserts),
        "unsteadiness": _p95(fixed_work) / min(fixed_work),
    }


def twelve_hours(application: QApplication) -> Figures:
    """A repaint for every 30 seconds, an entry every minute, and a panel opened every
    ten minutes.
    """
    from parboard.ui.pages import Page
    from tests.bench.incidents import routine

    window, dice, memory = resumed_window(application), random.Random(2), []
    session, idle = window.session, _idle_percent()
    for step in range(12 * 120):
        session.clock.restart(session.clock.offset + 30)
        until_painted(session.tick)
        if step % 2 == 0:
            session.do(routine(dice, session.journal, session.clock.now()))
        if step % 20 == 0:
            window.routes.act(
                dice.choice(
                    (Page.LOG, Page.REHAB, Page.COMMAND, Page.MENU, Page.ADD_UNIT)
                )
            )
            until_painted(window.update)
            window.panels.close_all()
        if step % 120 == 119:
            memory.append(_megabytes())
    return {"idle": idle, "hour 2": memory[1], "hour 12": memory[-1]}
