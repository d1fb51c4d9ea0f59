"""The base class of every panel."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Protocol, TypeVar

from PySide6.QtWidgets import QLineEdit, QWidget

from parboard.domain.log.entry import Entry
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.state import State
from parboard.ui.cautions import Cautions, WrappedAction
from parboard.ui.pages import Navigator
from parboard.ui.panels.column import Column, Drafts
from parboard.ui.session import CommandOrAction, Session


class Host(Protocol):
    """What a panel can ask of the frame that it is open in."""

    def rebuild(self) -> None: ...

    def close_panel(self) -> None: ...

    def take_focus(self) -> None: ...

    def resume_typing(self) -> None: ...

    def window(self) -> QWidget: ...


RowKey = TypeVar("RowKey", bound=str)


class Panel:
    title = ""
    tab = ""
    tabs: tuple[str, ...] = ()
    # Whether it takes the whole board when no incident is live.
    wide = False
    closable = True
    # Whether it comes back when a panel opened over it is closed.
    resumes = True
    # Whether a rebuild keeps the keyboard in the panel. False where a stray key could
    # say that someone is safe.
    takes_focus = True
    # Whether the keyboard starts in its first box, or on its first button.
    starts_typing = True
    # Whether Enter is kept from pressing any of its buttons.
    grave = False

    def __init__(self, session: Session, navigator: Navigator) -> None:
        self.session = session
        self.navigator = navigator
        self.show = navigator.show
        self.cautions = Cautions(session)
        # The host sets `host`, `drafts` and `narrow`. `host` is None unless this panel
        # is in view.
        self.host: Host | None = None
        self.drafts: Drafts = {}
        # When narrow, the columns are stacked. To show them one at a time, leave the
        # others empty.
        self.narrow = False
        # A sub-page sets this as it builds, and the title row then offers Back.
        self.back: Callable[[], object] | None = None
        self._asked_to_preview: object = None
        self._worked_out: Entry | Refused | None = None
        self._rows_seen: dict[str, dict[Any, str]] = {}

    @property
    def state(self) -> State:
        return self.session.state

    @property
    def now(self) -> float:
        return self.session.moment.now

    @property
    def draft_key(self) -> str:
        return type(self).__name__

    @property
    def view(self) -> object:
        """Identifies what is showing. When it changes, the panel scrolls back to the
        top.
        """
        return self.tab

    def still_applies(self) -> bool:
        """Whether the panel still applies. The host closes one that does not."""
        return True

    def shares(self) -> tuple[int, ...]:
        """The relative widths of its columns."""
        return (1,)

    def columns(self) -> list[Column]:
        return [Column(self) for _ in self.shares()]

    def build(self, *columns: Column) -> None:
        raise NotImplementedError

    def set(self, **fields: object) -> None:
        vars(self).update(fields)
        if self.host:
            self.host.rebuild()

    def type_into(self, key: str) -> None:
        """Moves the keyboard to that box.

        Otherwise what is typed next would go into the entry bar, and start an incident.
        """
        boxes = self.host.window().findChildren(QLineEdit, key) if self.host else []
        for box in boxes[-1:]:
            box.setFocus()
            box.selectAll()

    def close(self) -> None:
        if self.host:
            self.host.close_panel()

    def then_close(self, does: CommandOrAction) -> Callable[[], bool]:
        def run() -> bool:
            if done := self.session.attempt(does):
                self.close()
            return done

        return WrappedAction(does, run)

    def previewed(
        self, command: Command, at: float | None = None
    ) -> Entry | Refused | None:
        """What the command would log, given a reason.

        None while that is being worked out in the background.
        """
        recorder = self.session.recorder
        asked = (self.session.journal, command)

        def work() -> Entry | Refused | None:
            try:
                return recorder.preview(command, at, "trial") if recorder else None
            except Refused as why:
                return why

        if not self.session.is_slow(command, at):
            return work()
        if self._asked_to_preview != asked:
            self._asked_to_preview, self._worked_out = asked, None
            self.session.jobs.work_out(
                "panel", True, work, lambda found: self.set(_worked_out=found)
            )
        return self._worked_out

    def steady(self, name: str, rows: Mapping[RowKey, str]) -> dict[RowKey, str]:
        """Every row that the named list has had since the panel opened, in the order
        that they came.

        A row is a key and its latest words. Show those that are no longer in `rows` as
        done, so that the list never closes ranks under a finger.
        """
        seen = self._rows_seen.setdefault(name, {})
        seen.update(rows)
        return seen

    def typed(self, key: str, default: str = "") -> str:
        return self.drafts.get((self.draft_key, key), default).strip()

    def submit(self, keys: Iterable[str], make: Callable[[], CommandOrAction]) -> bool:
        """Does what the typed text asks. The text is cleared only if that works."""
        try:
            does = make()
        except Refused as why:
            self.session.say(str(why), bad=True)
            return False
        names = [(self.draft_key, key) for key in keys]
        taken = {name: self.drafts.pop(name) for name in names if name in self.drafts}
        if self.session.attempt(does):
            return True
        self.drafts.update(taken)
        return False
