"""A column of a panel, and the buttons, boxes and lists that go in it."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple, Protocol, TypeVar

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
from parboard.domain.model.words import folded, joined
from parboard.ui.cautions import Cautions
from parboard.ui.pages import Navigator
from parboard.ui.session import CommandOrAction, Session
from parboard.ui.widgets.controls import Button, Choice, label, line_edit, tint
from parboard.ui.widgets.theme import font, px

if TYPE_CHECKING:
    from parboard.ui.widgets.picker import Picker

W = TypeVar("W", bound=QWidget)
# What has been typed and not yet sent, by the panel's key and the box's.
Drafts = dict[tuple[str, str], str]
GAP = 4
_TALL = 92


class PanelButton(NamedTuple):
    label: str
    does: CommandOrAction
    tone: str = "plain"
    # Enter never presses it.
    grave: bool = False


def toggle(text: str, on: bool, does: CommandOrAction) -> PanelButton:
    """A button that can be chosen.

    A bullet shows that, so colour is not the only sign.
    """
    return PanelButton(f"• {text}" if on else text, does, "chosen" if on else "plain")


def done(text: str) -> PanelButton:
    """A row that has been dealt with.

    It holds its place, and a second tap on it does nothing.
    """
    return PanelButton(text, lambda: None, "ground")


def whole_number(text: str, what: str) -> int:
    if not (text.strip().isdecimal() and len(text) < 8):
        raise Refused(f"{what} is a whole number, not '{text[:20]}'.")
    return int(text)


def _picker_class() -> type["Picker"]:
    """Qt's list classes are slow to load, and a resumed board shows no list."""
    from parboard.ui.widgets.picker import Picker

    return Picker


class Owner(Protocol):
    """What a column needs of its panel."""

    session: Session
    navigator: Navigator
    cautions: Cautions
    drafts: Drafts
    grave: bool
    narrow: bool

    @property
    def state(self) -> State: ...

    @property
    def draft_key(self) -> str: ...

    def typed(self, key: str, default: str = "") -> str: ...

    def submit(
        self, keys: Iterable[str], make: Callable[[], CommandOrAction]
    ) -> bool: ...


class Column:
    def __init__(self, panel: Owner) -> None:
        self.panel = panel
        self.controls: list[QWidget] = []
        self.kept: list[QWidget] = []
        self.updates: list[Callable[[], object]] = []
        self._widget = QWidget()
        self._stretches = False
        self._layout = QVBoxLayout(self._widget)
        self._layout.setContentsMargins(0, 0, 2, 0)
        self._layout.setSpacing(GAP)

    @property
    def empty(self) -> bool:
        return self._layout.count() == 0

    @property
    def pickers(self) -> list["Picker"]:
        return [each for each in self.controls if isinstance(each, _picker_class())]

    def finished(self) -> QWidget:
        if not self._stretches:
            self._layout.addStretch(1)
        return self._widget

    def unroll(self) -> None:
        """Shows its lists at full length, for when it scrolls together
        with other columns.
        """
        for picker in self.pickers:
            picker.unroll()

    def add(self, widget: W, stretch: bool = False, keep: bool = False) -> W:
        """Adds a widget. With `keep`, it belongs to the panel and outlives each
        rebuild.
        """
        self._layout.addWidget(widget, int(stretch))
        self._stretches = self._stretches or stretch
        if keep:
            self.kept.append(widget)
        return widget

    def row(self, *cells: tuple[QWidget, int]) -> None:
        line = QHBoxLayout()
        line.setSpacing(GAP)
        for widget, share in cells:
            if share:
                policy = widget.sizePolicy()
                policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
                widget.setSizePolicy(policy)
            line.addWidget(widget, share)
        self._layout.addLayout(line)

    def pairs(
        self,
        rows: Iterable[tuple[str, str | Callable[[], str]]],
        label_width: int,
        bold: bool = False,
    ) -> None:
        grid = QGridLayout()
        grid.setVerticalSpacing(3 if bold else 8)
        grid.setColumnStretch(1, 1)
        for index, (caption, text) in enumerate(rows):
            name = self.label(caption, 13 if bold else 15, not bold)
            name.setFixedWidth(px(label_width))
            grid.addWidget(name, index, 0, Qt.AlignmentFlag.AlignTop)
            grid.addWidget(self.label(text, 15, bold), index, 1)
        self._layout.addLayout(grid)

    def long_input(self, key: str, value: str) -> QPlainTextEdit:
        drafts, name = self.panel.drafts, (self.panel.draft_key, key)
        edit = QPlainTextEdit()
        edit.setPlainText(drafts.get(name, value))
        edit.setTabChangesFocus(True)
        edit.setFont(font(px(15)))
        edit.setFixedHeight(px(34 + 19 * min(10, len(value) // 70 + 1)))
        edit.textChanged.connect(lambda: drafts.__setitem__(name, edit.toPlainText()))
        self.controls.append(edit)
        return edit

    def heading(self, text: str) -> None:
        self._layout.addSpacing(4 if self._layout.count() else 0)
        self.add(label(text, 16, True))

    def text(
        self, text: str | Callable[[], str], size: int = 15, bold: bool = False
    ) -> QLabel:
        return self.add(self.label(text, size, bold))

    def label(
        self, text: str | Callable[[], str], size: int = 15, bold: bool = False
    ) -> QLabel:
        """Adds a label. If `text` is a function, it is called again at each tick."""
        made = label(text if isinstance(text, str) else text(), size, bold)
        if not isinstance(text, str):
            self.updates.append(lambda: made.setText(text()))
        return made

    def captioned(self, caption: str, text: str) -> QWidget:
        both = QWidget()
        layout = QVBoxLayout(both)
        layout.setContentsMargins(0, 2, 0, 2)
        layout.setSpacing(0)
        layout.addWidget(self.label(caption, 15, bold=True))
        layout.addWidget(self.label(text, 13))
        return both

    def _words(self, act: PanelButton) -> str:
        return joined(act.label, self.panel.cautions.of(act.label, act.does), by="\n")

    def button(self, act: PanelButton, size: int = 15) -> Button:
        made = Button(
            self._words(act),
            partial(self.panel.session.attempt, act.does),
            act.tone,
            size,
        )
        made.grave = made.grave or act.grave or self.panel.grave
        self.controls.append(made)
        return made

    def buttons(
        self, acts: Iterable[PanelButton | None], across: int = 2, tall: bool = False
    ) -> None:
        grid = QGridLayout()
        grid.setSpacing(GAP)
        for index, act in enumerate(filter(None, acts)):
            button = self.button(act, 20 if tall else 15)
            if tall:
                button.setFixedHeight(px(_TALL))
            button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            grid.addWidget(button, *divmod(index, across))
        for column in range(across):
            grid.setColumnStretch(column, 1)
        self._layout.addLayout(grid)

    def input(
        self,
        key: str,
        placeholder: str,
        value: str = "",
        enter: Callable[[], object] | None = None,
    ) -> QLineEdit:
        drafts, name = self.panel.drafts, (self.panel.draft_key, key)
        edit = line_edit(placeholder, drafts.get(name, value))
        edit.setObjectName(key)
        edit.textChanged.connect(partial(drafts.__setitem__, name))
        if enter:
            edit.returnPressed.connect(enter)
        self.controls.append(edit)
        return edit

    def unsaved(self, edit: QLineEdit, value: str) -> QLineEdit:
        """Shows the box in amber italics for as long as it differs from
        what is recorded.
        """

        def mark() -> None:
            differs = edit.text() != value
            tint(edit, "unsaved" if differs else "")
            edit.setFont(font(edit.font().pixelSize(), italic=differs))

        edit.textChanged.connect(mark)
        if edit.text() != value:
            mark()
        return edit

    def field(
        self,
        key: str,
        placeholder: str,
        make: Callable[[str], CommandOrAction],
        button: str = "Save",
        value: str = "",
    ) -> None:
        def send() -> None:
            self.panel.submit([key], lambda: make(self.panel.typed(key, value)))

        self.row(
            (self.unsaved(self.input(key, placeholder, value, send), value), 1),
            (self.button(PanelButton(button, send)), 0),
        )

    def form(
        self,
        fields: Sequence[tuple[str, str, str]],
        make: Callable[[dict[str, str]], CommandOrAction],
        button: str = "Save",
        final: bool = False,
    ) -> None:
        """Fields are (key, label, present value).

        Enter sends them all; in a `final` form it never does.
        """

        def send() -> None:
            self.panel.submit(
                [key for key, *_ in fields],
                lambda: make(
                    {key: self.panel.typed(key, now) for key, _, now in fields}
                ),
            )

        for key, caption, value in fields:
            edit = self.unsaved(
                self.input(
                    key, "", value, self._widget.focusNextChild if final else send
                ),
                value,
            )
            edit.setAccessibleName(caption)
            self.row((self.label(caption, 14), 2), (edit, 4))
        self.buttons([PanelButton(button, send, grave=final)], 1)

    def facts(self, *keys: str, button: str = "Save") -> None:
        known = self.panel.state.facts

        def changes(values: dict[str, str]) -> Command:
            return Together(
                tuple(
                    SetFact(key, text)
                    for key, text in values.items()
                    if text != known.get(key, "")
                )
            )

        self.form(
            [(key, FACTS[key], known.get(key, "")) for key in keys], changes, button
        )

    def picker(
        self,
        acts: Iterable[PanelButton],
        across: int | tuple[int, ...] = 2,
        most_rows: int = 0,
        name: str = "Choices",
    ) -> "Picker":
        picker = self.add(_picker_class()(across, most_rows), stretch=not most_rows)
        picker.setAccessibleName(name)
        picker.grave = self.panel.grave
        self.offer(picker, acts)
        self.controls.append(picker)
        return picker

    def offer(self, picker: "Picker", acts: Iterable[PanelButton]) -> None:
        attempt = self.panel.session.attempt
        picker.offer(
            [
                Choice(self._words(act), partial(attempt, act.does), act.tone)
                for act in acts
            ]
        )

    def search(
        self,
        key: str,
        placeholder: str,
        find: Callable[[str], Iterable[PanelButton]] | list[PanelButton],
        across: int = 2,
        most_rows: int = 0,
        beside: PanelButton | None = None,
    ) -> None:
        """A box to type in, over the choices that fit.

        Enter takes the only one left.
        """

        def fitting() -> Iterable[PanelButton]:
            text = self.panel.typed(key)
            if isinstance(find, list):
                return [
                    act for act in find if f" {folded(text)}" in f" {folded(act.label)}"
                ]
            return find(text)

        def take_the_only_one() -> None:
            if len(picker.choices) == 1 and not picker.grave:
                picker.choices[0].run()

        edit = self.input(key, placeholder, enter=take_the_only_one)
        if beside:
            self.row((edit, 1), (self.button(beside), 0))
        else:
            self.add(edit)
        picker = self.picker(fitting(), across, most_rows, f"{placeholder}: results")
        edit.textChanged.connect(lambda: self.offer(picker, fitting()))
