"""What panels are written with: a base class, and a column to put things in."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from parboard.domain.model.change import Command, Together
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import FACTS, SetFact
from parboard.domain.model.state import State
from parboard.domain.model.words import folded
from parboard.ui.session import Doing
from parboard.ui.widgets.controls import Button, Choice, label, line_edit, tint
from parboard.ui.widgets.picker import Picker
from parboard.ui.widgets.theme import font

if TYPE_CHECKING:
    from parboard.ui.shell.window import Window

W = TypeVar("W", bound=QWidget)


class Act(NamedTuple):
    label: str
    does: Doing
    tone: str = "plain"


def toggle(text: str, on: bool, does: Doing) -> Act:
    """Chosen shows in words as well as in colour."""
    return Act(f"• {text}" if on else text, does, "chosen" if on else "plain")


def whole_number(text: str, what: str) -> int:
    if not (text.strip().isdecimal() and len(text) < 8):
        raise Refused(f"{what} is a whole number, not '{text[:20]}'.")
    return int(text)


class Panel:
    title, tab = "", ""
    tabs: tuple[str, ...] = ()
    wide, closable, width = False, True, 0
    # Whether it comes back when a panel opened over it is closed.
    resumes = True
    # False where a stray Enter could say that someone is safe.
    takes_focus = True
    # Whether the keyboard starts in its first box, or on its first button.
    starts_typing = True
    # While it is open: the crew or person that a tap on a place moves, and the Mayday that a tap on a crew names.
    selected, naming = "", 0

    def __init__(self, window: "Window") -> None:
        self.window, self.session, self.show = window, window.session, window.routes.show

    @property
    def state(self) -> State:
        return self.session.state

    @property
    def now(self) -> float:
        return self.session.moment.now

    @property
    def draft_key(self) -> str:
        return type(self).__name__

    def stands(self) -> bool:
        """False once what it is about has left the board."""
        return True

    def shares(self) -> tuple[int, ...]:
        """The relative widths of its columns."""
        return (1,)

    def columns(self) -> list["Column"]:
        return [Column(self) for _ in self.shares()]

    def build(self, *columns: "Column") -> None:
        raise NotImplementedError

    def set(self, **fields: object) -> None:
        vars(self).update(fields)
        if self.window.panels.panel is self:
            self.window.panels.rebuild()
            self.window.show_board()

    def close(self) -> None:
        if self.window.panels.panel is self:
            self.window.panels.close_panel()

    def then_close(self, does: Doing) -> Callable[[], object]:
        def run() -> bool:
            if done := self.window.attempt(does):
                self.close()
            return done

        return run

    def typed(self, key: str, default: str = "") -> str:
        return self.window.panels.drafts.get((self.draft_key, key), default).strip()

    def submit(self, keys: Iterable[str], make: Callable[[], Doing]) -> bool:
        """Does what the typed text asks. The text is cleared only if that works."""
        drafts = self.window.panels.drafts
        try:
            does = make()
        except Refused as why:
            self.window.say(str(why), True)
            return False
        taken = {name: drafts.pop(name) for key in keys if (name := (self.draft_key, key)) in drafts}
        if self.window.attempt(does):
            return True
        drafts.update(taken)
        return False


class Column:
    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        self.controls: list[QWidget] = []
        self.kept: list[QWidget] = []
        self.updates: list[Callable[[], object]] = []
        self._widget, self._stretches = QWidget(), False
        self._layout = QVBoxLayout(self._widget)
        self._layout.setContentsMargins(0, 0, 6, 6)
        self._layout.setSpacing(5)

    def finished(self) -> QWidget:
        if not self._stretches:
            self._layout.addStretch(1)
        return self._widget

    def add(self, widget: W, stretch: bool = False, keep: bool = False) -> W:
        """A kept widget belongs to the panel and outlives each rebuild."""
        self._layout.addWidget(widget, int(stretch))
        self._stretches = self._stretches or stretch
        self.kept += [widget] * keep
        return widget

    def row(self, *cells: tuple[QWidget, int]) -> None:
        line = QHBoxLayout()
        line.setSpacing(4)
        for widget, share in cells:
            if share:
                policy = widget.sizePolicy()
                policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
                widget.setSizePolicy(policy)
            line.addWidget(widget, share)
        self._layout.addLayout(line)

    def pairs(self, rows: Iterable[tuple[str, str | Callable[[], str]]], label_width: int, bold: bool = False) -> None:
        grid = QGridLayout()
        grid.setVerticalSpacing(3 if bold else 8)
        grid.setColumnStretch(1, 1)
        for index, (caption, text) in enumerate(rows):
            name = self.label(caption, 13 if bold else 15, not bold)
            name.setFixedWidth(label_width)
            grid.addWidget(name, index, 0, Qt.AlignmentFlag.AlignTop)
            grid.addWidget(self.label(text, 15, bold), index, 1)
        self._layout.addLayout(grid)

    def long_input(self, key: str, value: str) -> QPlainTextEdit:
        drafts, name = self.panel.window.panels.drafts, (self.panel.draft_key, key)
        edit = QPlainTextEdit()
        edit.setPlainText(drafts.get(name, value))
        edit.setTabChangesFocus(True)
        edit.setFixedHeight(34 + 19 * min(10, len(value) // 70 + 1))
        edit.textChanged.connect(lambda: drafts.__setitem__(name, edit.toPlainText()))
        self.controls.append(edit)
        return edit

    def heading(self, text: str) -> None:
        self._layout.addSpacing(4 if self._layout.count() else 0)
        self.add(label(text, 16, True))

    def text(self, text: str | Callable[[], str], size: int = 15, bold: bool = False) -> QLabel:
        return self.add(self.label(text, size, bold))

    def label(self, text: str | Callable[[], str], size: int = 15, bold: bool = False) -> QLabel:
        """Text given as a function follows the clock."""
        made = label(text if isinstance(text, str) else text(), size, bold)
        if not isinstance(text, str):
            self.updates.append(lambda: made.setText(text()))
        return made

    def button(self, act: Act, size: int = 15) -> Button:
        made = Button(act.label, partial(self.panel.window.attempt, act.does), act.tone, size)
        self.controls.append(made)
        return made

    def buttons(self, acts: Iterable[Act | None], across: int = 2) -> None:
        grid = QGridLayout()
        grid.setSpacing(4)
        for index, act in enumerate(filter(None, acts)):
            button = self.button(act)
            button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            grid.addWidget(button, *divmod(index, across))
        for column in range(across):
            grid.setColumnStretch(column, 1)
        self._layout.addLayout(grid)

    def input(
        self, key: str, placeholder: str, value: str = "", enter: Callable[[], object] | None = None
    ) -> QLineEdit:
        drafts, name = self.panel.window.panels.drafts, (self.panel.draft_key, key)
        edit = line_edit(placeholder, drafts.get(name, value))
        edit.setObjectName(key)
        edit.textChanged.connect(partial(drafts.__setitem__, name))
        if enter:
            edit.returnPressed.connect(enter)
        self.controls.append(edit)
        return edit

    def unsaved(self, edit: QLineEdit, value: str) -> QLineEdit:
        """Shows the box in amber italics for as long as it differs from what is recorded."""

        def mark() -> None:
            tint(edit, "unsaved" * (edit.text() != value))
            edit.setFont(font(15, italic=edit.text() != value))

        edit.textChanged.connect(mark)
        if edit.text() != value:
            mark()
        return edit

    def field(
        self, key: str, placeholder: str, make: Callable[[str], Doing], button: str = "Save", value: str = ""
    ) -> None:
        def send() -> None:
            self.panel.submit([key], lambda: make(self.panel.typed(key, value)))

        self.row(
            (self.unsaved(self.input(key, placeholder, value, send), value), 1), (self.button(Act(button, send)), 0)
        )

    def form(
        self,
        fields: Sequence[tuple[str, str, str]],
        make: Callable[[dict[str, str]], Doing],
        button: str = "Save",
        final: bool = False,
    ) -> None:
        """Fields are (key, label, present value). Enter sends them all; in a `final` form it only moves on."""

        def send() -> None:
            self.panel.submit(
                [key for key, *_ in fields], lambda: make({key: self.panel.typed(key, now) for key, _, now in fields})
            )

        for key, caption, value in fields:
            edit = self.unsaved(self.input(key, "", value, self._widget.focusNextChild if final else send), value)
            edit.setAccessibleName(caption)
            self.row((self.label(caption, 14), 2), (edit, 4))
        self.buttons([Act(button, send)], 1)

    def facts(self, *keys: str, button: str = "Save") -> None:
        known = self.panel.state.facts

        def changes(values: dict[str, str]) -> Command:
            return Together(tuple(SetFact(key, text) for key, text in values.items() if text != known.get(key, "")))

        self.form([(key, FACTS[key], known.get(key, "")) for key in keys], changes, button)

    def picker(self, acts: Iterable[Act], across: int = 2, most_rows: int = 0) -> Picker:
        picker = self.add(Picker(across, most_rows), stretch=not most_rows)
        picker.setMinimumHeight(100 * (not most_rows))
        self.offer(picker, acts)
        self.controls.append(picker)
        return picker

    def offer(self, picker: Picker, acts: Iterable[Act]) -> None:
        picker.offer([Choice(act.label, partial(self.panel.window.attempt, act.does), act.tone) for act in acts])

    def search(
        self,
        key: str,
        placeholder: str,
        find: Callable[[str], Iterable[Act]] | list[Act],
        across: int = 2,
        most_rows: int = 0,
    ) -> None:
        """A box to type in, over the choices that fit. Enter takes the only one left."""

        def fitting() -> Iterable[Act]:
            text = self.panel.typed(key)
            return (
                [act for act in find if f" {folded(text)}" in f" {folded(act.label)}"]
                if isinstance(find, list)
                else find(text)
            )

        edit = self.add(
            self.input(key, placeholder, enter=lambda: len(picker.choices) == 1 and picker.choices[0].run())
        )
        picker = self.picker(fitting(), across, most_rows)
        edit.textChanged.connect(lambda: self.offer(picker, fitting()))
