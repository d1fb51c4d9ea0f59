"""A correction that reaches far back is decided off the window's thread."""

from collections.abc import Callable
from typing import NamedTuple, Protocol, Self

from PySide6.QtCore import QObject

from parboard.domain.log.amendments import Redo, Undo
from parboard.domain.log.deciding import decide
from parboard.domain.log.entry import Typed
from parboard.domain.log.journal import Journal
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.progress import Progress
from parboard.recorder import Recorder
from parboard.ui.machine.worker import Worker


class Layout(Protocol):
    """The board's layout, as the corrector needs it.

    Following the log can be slow too, so a copy does that in the background with the
    correction.
    """

    @property
    def can_step_back(self) -> bool: ...

    def copy(self) -> Self: ...

    def follow(self, journal: Journal) -> object: ...

    def carry_on_from(self, twin: Self) -> None: ...


class Correction(NamedTuple):
    command: Command
    at: float | None
    reason: str
    typed: Typed | None


class Corrector:
    def __init__(self, parent: QObject) -> None:
        self.worker = Worker(parent, keeps_all=True, takes_turns=True)
        self.layout: Layout | None = None

    def make(
        self,
        recorder: Recorder,
        correction: Correction,
        then: Callable[[Refused | None], object],
    ) -> None:
        """Makes the correction. `then` gets the refusal, or None once it
        is recorded.
        """
        command, at, reason, typed = correction
        now = recorder.tick()
        before = recorder.journal
        layout = self.layout.copy() if self.layout else None

        def work(_: Progress) -> Journal | Refused:
            try:
                after = decide(
                    before,
                    command,
                    now,
                    recorder.zone,
                    at=at,
                    reason=reason,
                    typed=typed,
                )
            except Refused as why:
                return why
            if layout:
                layout.follow(after)
            return after

        def finish(after: Journal | Refused | None, trouble: str) -> None:
            if after is None:
                then(Refused(f"The correction was NOT made. {trouble}"))
            elif recorder.journal is not before and isinstance(command, Undo | Redo):
                # An undo would now take back what was entered meanwhile, which may be a
                # Mayday.
                then(
                    Refused(
                        "Nothing was undone or redone, since another entry came first."
                    )
                )
            elif recorder.journal is not before:
                self.make(recorder, correction, then)
            elif isinstance(after, Refused):
                then(after)
            else:
                if self.layout and layout:
                    self.layout.carry_on_from(layout)
                recorder.accept(command, after)
                then(None)

        self.worker.run(work, finish)
