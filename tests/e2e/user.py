"""Works the real window with mouse and key events, as its user would, and
counts the taps.
"""

import gc
from time import sleep

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel, QLineEdit, QScrollArea
from shiboken6 import isValid

from parboard.clock import BoardClock
from parboard.domain.status import status
from parboard.store.home import Home
from parboard.ui.board.tiles import Landmark, Part, Target, Tile
from parboard.ui.session import Session
from parboard.ui.shell.picture import boxes_of
from parboard.ui.shell.window import Window
from parboard.ui.widgets.controls import Button
from parboard.ui.widgets.picker import Picker

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class Time:
    def __init__(self, now):
        self.wall, self.steady = now, 0.0

    def clock(self):
        return BoardClock(lambda: self.wall, lambda: self.steady)

    def passes(self, seconds):
        self.wall += seconds
        self.steady += seconds


class User:
    def __init__(self, time, size=(1366, 700), file=None, demo=False):
        self.time, self.taps = time, 0
        self.session = Session(Home(), time.clock(), practice_only=demo)
        self.window = Window(self.session)
        self.window.resize(*size)
        self.window.begin(file)
        self.window.activateWindow()
        self.window.settle()
        self.session.tick()
        self.rest()

    def rest(self):
        for _ in range(2):
            QApplication.processEvents()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        if isValid(self.window):
            self.window.catch_up()
            self.window.access.catch_up()

    def close(self):
        if not isValid(self.window):
            return
        self.window.routes.may_quit = True
        self.window.close()
        for window in filter(
            None, (self.window.monitor, self.window.routes.rehab_window)
        ):
            window.deleteLater()
        self.window.deleteLater()
        self.rest()
        gc.collect()
        # What is left outlives this test, so the next need not look through it again.
        gc.freeze()

    def wait(self, seconds):
        while seconds > 0:
            self.time.passes(step := min(seconds, 25))
            self.session.clock.now()
            seconds -= step
        self.session.tick()
        self.rest()

    def laptop_says(self, health):
        self.session.laptop.health.latest = lambda: health
        self.wait(1)

    def finish_job(self):
        while self.session.jobs.busy:
            sleep(0.01)
            self.rest()
        self.rest()

    @property
    def board(self):
        return status(self.session.state, self.session.moment.now)

    def where(self, name):
        found = [each for each in self.board["units"] if each["name"] == name]
        return (
            found
            or [each for each in self.board["people"] if each["name"].endswith(name)]
        )[0]["location"]

    @property
    def said(self):
        return self.session.journal.entries[-1].text

    @property
    def panel(self):
        return type(self.window.panels.panel).__name__

    def reads(self):
        """All the words now showing in panels, buttons and banners."""
        window = self.window
        words = [
            each.text() for each in window.findChildren(QLabel) if each.isVisible()
        ]
        words += [
            each.label for each in window.findChildren(Button) if each.isVisible()
        ]
        words += [
            choice.label
            for each in window.findChildren(Picker)
            if each.isVisible()
            for choice in each.choices
        ]
        return "\n".join(
            [
                *words,
                *(
                    each.text
                    for each in (window.message, window.trouble)
                    if each.isVisible()
                ),
            ]
        )

    def _in_view(self, widget, point):
        parent = widget.parentWidget()
        while parent is not None:
            if isinstance(parent, QScrollArea):
                inner = (
                    widget.mapTo(parent.widget(), point)
                    if widget is not parent.widget()
                    else point
                )
                parent.ensureVisible(inner.x(), inner.y(), 0, 30)
            parent = parent.parentWidget()
        return widget.mapTo(self.window, point)

    @property
    def dock(self):
        return type(self.window.dock.page).__name__

    @property
    def boxes(self):
        return boxes_of(self.window)

    def tile(self, target):
        """A target, or a place, a unit's head or a person's tag by name.

        A folded tag is found as its passport.
        """
        tiles = [tile for tile in self.window.canvas.tiles if tile.seen]
        if isinstance(target, Target):
            found = [tile for tile in tiles if tile.target[:2] == target[:2]]
        elif not (
            found := [tile for tile in tiles if tile.target[:2] == (Part.PLACE, target)]
        ):
            subject = self.session.lookup().subject(target)
            found = [tile for tile in tiles if tile.target.id == subject]
            found.sort(key=lambda tile: tile.landmark != Landmark.NAME)
        assert found, f"{target} is not on the board"
        return found[0]

    def drawn(self, name):
        """The words and marks on a unit's card, or on a person's tag."""
        target = self.tile(name).target
        tiles = [tile for tile in self.window.canvas.tiles if tile.target == target]
        return [words for tile in tiles for words in (tile.text, tile.mark) if words]

    def heading(self, place):
        return Target(Part.HEADING, place)

    def marker(self, number):
        (tile,) = (
            each for each in self.window.canvas.tiles if each.name == f"Victim {number}"
        )
        return tile

    def relieve(self, crew, relieved):
        """One drag: over the passport, and on to the button that appears there."""
        self.pick_up(crew, relieved)
        button = self.point(Target(Part.RELIEF, self.tile(relieved).target.id))
        QTest.mouseMove(self.window.windowHandle(), button)
        self.let_go(button)
        self.taps += 1

    def drag_name(self, name, place, words):
        """One drag: over the place, and on to the target that appears there."""
        self.pick_up(name, place)
        (target,) = (tile for tile in self.window.canvas.tiles if tile.name == words)
        QTest.mouseMove(self.window.windowHandle(), spot := self.point(target))
        self.let_go(spot)
        self.taps += 1

    def point(self, target):
        """Somewhere that a tap would land on it, and on nothing that is
        drawn over it.
        """
        if isinstance(target, QPoint):
            return target
        canvas, tile = (
            self.window.canvas,
            target if isinstance(target, Tile) else self.tile(target),
        )
        x, y, width, height = tile.seen
        spots = [
            (width // 2, 8),
            (width // 2, height // 2),
            (width - 8, height - 8),
            (width - 1, height - 1),
        ]
        points = (QPoint(x + across, y + down) for across, down in spots)
        return canvas.mapTo(
            self.window,
            next(each for each in points if canvas.tile_at(each).target == tile.target),
        )

    def tap(self, target):
        self.finish_gliding()
        QTest.mouseClick(self.window.windowHandle(), LEFT, PLAIN, self.point(target))
        self.taps += 1
        self.rest()

    def finish_gliding(self):
        while self.window.canvas.gliding:
            QTest.qWait(20)

    def pick_up(self, source, target):
        handle, start = self.window.windowHandle(), self.point(source)
        QTest.mousePress(handle, LEFT, PLAIN, start)
        end = self.point(target)
        for step in range(1, 5):
            QTest.mouseMove(handle, start + (end - start) * step / 4)
        return end

    def let_go(self, point):
        QTest.mouseRelease(self.window.windowHandle(), LEFT, PLAIN, point)
        self.rest()

    def drag(self, source, target):
        self.let_go(self.pick_up(source, target))
        self.taps += 1

    def choose_file(self, path):
        (dialog,) = (
            each for each in self.window.findChildren(QFileDialog) if each.isVisible()
        )
        assert not dialog.isModal()
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()
        self.window.activateWindow()
        self.rest()

    def spot(self, words, nth=0):
        """A button or choice by its label: the whole of it, else its start."""

        def plain(label):
            return label.removeprefix("• ").replace("\n", " ")

        found = [
            (plain(each.label), each, None)
            for each in self.window.findChildren(Button)
            if each.isVisible()
        ]
        for picker in (
            each for each in self.window.findChildren(Picker) if each.isVisible()
        ):
            found += [
                (plain(choice.label), picker, row)
                for row, choice in enumerate(picker.choices)
            ]
        found.sort(
            key=lambda each: [
                not part.isAncestorOf(each[1])
                for part in (self.window.panels, self.window.dock)
            ]
        )
        fits = [each for each in found if each[0] == words] or [
            each for each in found if each[0].startswith(words)
        ]
        assert fits, f"Nothing says {words!r} among {[each[0] for each in found]}"
        _, widget, row = fits[nth]
        if row is None:
            return self._in_view(widget, widget.rect().center())
        widget.scrollTo(index := widget.model().index(row))
        return self._in_view(widget.viewport(), widget.visualRect(index).center())

    def press(self, *labels, nth=0):
        for words in labels:
            self.tap(self.spot(words, nth))

    def key(self, *keys, held=PLAIN):
        for key in keys:
            QTest.keyClick(
                QApplication.focusWidget() or self.window,
                getattr(Qt.Key, f"Key_{key}"),
                held,
            )
            self.rest()

    def type(self, text):
        for char in text:
            if char in "\t\n":
                self.key("Tab" if char == "\t" else "Return")
            else:
                QTest.keyClicks(QApplication.focusWidget(), char)
        self.rest()

    def box(self, name):
        boxes = (
            each for each in self.window.findChildren(QLineEdit) if each.isVisible()
        )
        return next(each for each in boxes if each.accessibleName().startswith(name))

    def fill(self, name, text):
        box = self.box(name)
        self.tap(self._in_view(box, box.rect().center()))
        box.selectAll()
        self.type(text)

    def enter(self, *lines):
        entry = self.window.footer.entry
        for line in lines:
            entry.setFocus()
            entry.setText(line)
            self.key("Return")
            assert not entry.text(), f"{line}: {self.window.message.text}"
