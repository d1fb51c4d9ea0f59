"""Check this laptop: a minute's work for the morning truck check."""

from functools import partial
from time import monotonic

from PySide6.QtCore import QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QWidget

from parboard.domain.department import Department
from parboard.domain.model.alert import Sound
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import clock_time, joined
from parboard.progress import Progress
from parboard.ui.machine.lookout import Lookout
from parboard.ui.pages import Navigator, Page, ShowPreview
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.laptop.findings import (
    Finding,
    Verdict,
    failed,
    findings,
    not_tried,
    passed,
    try_the_second_copy,
)
from parboard.ui.panels.laptop.lesson import Lesson, habits_in_words
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session
from parboard.ui.widgets.controls import Badge, Button, is_finger
from parboard.ui.widgets.theme import px

_ALARM = "Alarm"
_TOUCH = "Touch"
_PRINTER = "Printer"
_SCANNER = "Scanner"
_CLOCK = "Clock"
_TO_DO = {
    _ALARM: "Sound it, with the engine running.",
    _TOUCH: "Hold the button for two seconds, with a glove on.",
    _PRINTER: "Print the test page. It has a tag to scan.",
    _SCANNER: "Press Scan, then scan any tag once.",
    _CLOCK: "",
}
_SET_UNDER = {"Second copy": Page.COPIES, "Riding list": Page.DEPARTMENT}
_LONG_PRESS_SECONDS, _END_OF_A_SCAN_MS = 1.0, 1000
_BUTTON_WIDTH = 104


def _test_page(department: Department, progress: Progress) -> bytes:
    from parboard.reports.velcro import printer_check

    return printer_check(department, progress)


class _HeldButton(Button):
    """A button that notes how long it was held, and by what kind of pointer."""

    held_since, by_finger = 0.0, False

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.held_since = monotonic()
        self.by_finger = is_finger(event)
        super().mousePressEvent(event)


class CheckPanel(Panel):
    title, wide = "Check this laptop", True

    def __init__(self, session: Session, navigator: Navigator) -> None:
        super().__init__(session, navigator)
        self._tried: dict[str, Finding] = session.laptop.tried_on(
            clock_time(session.clock.now(), session.zone, "%Y-%m-%d")
        )
        self._asked: set[str] = {_CLOCK}
        self._lesson = Lesson()
        self._lesson_ends = QTimer(session, singleShot=True, interval=_END_OF_A_SCAN_MS)
        self._lesson_ends.timeout.connect(self._learn)
        folder = session.home.preferences.second_copy_folder
        self._second_copy = Lookout(
            partial(try_the_second_copy, folder),
            not_tried("Its disk has yet to answer."),
        )

    def shares(self) -> tuple[int, ...]:
        return (7, 5)

    def build(self, *columns: Column) -> None:
        to_try, seen = columns
        to_try.heading("Try each of these")
        has_a_printer = self.session.laptop.printers.latest() != []
        sound = to_try.button(PanelButton("Sound it", self._sound))
        print_it = to_try.button(PanelButton("Print it…", self._print))
        self._row(
            to_try,
            _ALARM,
            sound,
            *self._answers(
                to_try, _ALARM, "I heard it", "I did not", not self._unheard()
            ),
        )
        did_nothing = to_try.button(self._answer(_TOUCH, "It did nothing", False))
        self._row(to_try, _TOUCH, self._held_button(to_try), None, did_nothing)
        self._row(
            to_try,
            _PRINTER,
            print_it,
            *self._answers(to_try, _PRINTER, "It printed", "It did not", has_a_printer),
        )
        waiting = self.session.scanner_lesson is not None
        none_came = (
            to_try.button(PanelButton("No scan came", self._learn, "warning"))
            if waiting
            else None
        )
        self._row(
            to_try,
            _SCANNER,
            to_try.button(PanelButton("Scan", self._await_a_scan)),
            None,
            none_came,
        )
        self._row(
            to_try,
            _CLOCK,
            None,
            *self._answers(to_try, _CLOCK, "It is right", "It is wrong", True),
        )
        to_try.text(self._summary, 17, bold=True)
        seen.heading("The laptop says")
        for name in self._seen():
            leads_to = _SET_UNDER.get(name)
            self._row(
                seen,
                name,
                *(
                    [seen.button(PanelButton("Set…", partial(self.show, leads_to)))]
                    if leads_to
                    else []
                ),
            )

    def _seen(self) -> dict[str, Finding]:
        clock_is_right = (
            _CLOCK in self._tried and self._tried[_CLOCK].verdict == Verdict.PASSED
        )
        return findings(self.session, self._second_copy.latest(), clock_is_right)

    def _finding(self, name: str) -> Finding:
        if name not in _TO_DO:
            return self._seen()[name]
        if name == _ALARM and (trouble := self._unheard()):
            return failed(trouble)
        found = self._tried.get(name, not_tried(_TO_DO[name]))
        if name != _CLOCK:
            return found
        now = clock_time(
            self.session.clock.now(), self.session.zone, "%H:%M:%S on %m/%d/%Y"
        )
        return found._replace(
            words=joined(
                f"It is {now}.", found.words or "Compare it with dispatch.", by=" "
            )
        )

    def _summary(self) -> str:
        verdicts = [self._finding(name).verdict for name in (*_TO_DO, *self._seen())]
        return ", ".join(
            f"{verdicts.count(each)} {each.value[0].lower()}" for each in Verdict
        )

    def _row(self, ui: Column, name: str, *buttons: Button | None) -> None:
        """Adds one line of the check.

        None leaves a gap, so that no button comes to lie where another was.
        """
        badge = Badge()

        def show_the_verdict() -> None:
            badge.show_as(*self._finding(name).verdict.value)

        show_the_verdict()
        ui.updates.append(show_the_verdict)
        cells = [button or QWidget() for button in buttons]
        words = ui.label(lambda: f"{name}: {self._finding(name).words}", 14)
        if self.narrow and len(cells) > 1:
            ui.row((badge, 0), (words, 1))
            ui.row(*((cell, 1) for cell in cells))
            return
        for cell in cells:
            cell.setFixedWidth(px(_BUTTON_WIDTH))
        ui.row((badge, 0), (words, 1), *((cell, 0) for cell in cells))

    def _answers(
        self, ui: Column, name: str, yes: str, no: str, can_pass: bool
    ) -> tuple[Button | None, Button | None]:
        """The pass and fail buttons.

        Pass is left out until the thing has been tried.
        """
        if name not in self._asked:
            return None, None
        return ui.button(
            self._answer(name, yes, True)
        ) if can_pass else None, ui.button(self._answer(name, no, False))

    def _answer(self, name: str, words: str, is_good: bool) -> PanelButton:
        outcomes = {
            _ALARM: (
                "It was heard.",
                "Turn it up, and check which speaker the system is using.",
            ),
            _TOUCH: (
                "",
                "Turn on the screen's glove mode, or use the trackpad and the F keys.",
            ),
            _PRINTER: (
                "It printed.",
                (
                    "Check its power, paper and cable. "
                    "Until then, save PDFs to a USB drive."
                ),
            ),
            _CLOCK: (
                "That is right.",
                "Set it in the system's settings, and not during an incident.",
            ),
        }
        return PanelButton(
            words,
            partial(
                self._note,
                name,
                passed(outcomes[name][0]) if is_good else failed(outcomes[name][1]),
            ),
        )

    def _note(self, name: str, finding: Finding) -> None:
        self._tried[name] = finding
        self.set()

    def _unheard(self) -> str:
        if not self.session.laptop.sounds.silent:
            return ""
        return (
            "No sound device answered. "
            "Check the speaker in the system's sound settings."
        )

    def _sound(self) -> None:
        self._asked.add(_ALARM)
        self.session.laptop.sounds.play(Sound.MAYDAY)
        self._note(_ALARM, not_tried("Did you hear it?"))

    def _held_button(self, ui: Column) -> Button:
        def let_go() -> None:
            if not button.by_finger:
                self._note(
                    _TOUCH,
                    not_tried(
                        "That was not a finger. With no touch screen, leave this."
                    ),
                )
            elif monotonic() - button.held_since < _LONG_PRESS_SECONDS:
                self._note(
                    _TOUCH, not_tried("A tap works. Now hold it for two seconds.")
                )
            else:
                self._note(_TOUCH, passed("A long press works."))

        ui.controls.append(button := _HeldButton("Hold this", let_go))
        return button

    def _print(self) -> None:
        self._asked.add(_PRINTER)
        self.show(
            ShowPreview("Test page", partial(_test_page, self.session.department)),
            over=True,
        )

    def _await_a_scan(self) -> None:
        self._lesson, self.session.scanner_lesson = Lesson(), self._hear
        self._note(_SCANNER, not_tried("Scan a tag now."))

    def _hear(self, character: str) -> None:
        self._lesson.hear(character)
        self._lesson_ends.start()

    def _learn(self) -> None:
        self._lesson_ends.stop()
        if self.session.scanner_lesson is None:
            return  # The check was closed in the middle of the scan.
        self.session.scanner_lesson = None
        try:
            self.session.learn_scanner(habits := self._lesson.habits())
            self._note(_SCANNER, passed(habits_in_words(habits)))
        except Refused as why:
            self._note(_SCANNER, failed(str(why)))
