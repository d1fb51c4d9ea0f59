"""A button that would bring someone out of the hazard zone, or off air, says so,
whichever panel or page it is on.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from parboard.domain.accountability.kinds import ChooseTemplate
from parboard.domain.log.deciding import decide
from parboard.domain.log.journal import Journal
from parboard.domain.log.safer import gains
from parboard.domain.log.safer_words import who_comes_out
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.gains import Way
from parboard.domain.model.ids import PersonId
from parboard.ui.session import CommandOrAction, Session


@dataclass(frozen=True)
class WrappedAction:
    """An action that wraps `doing` in something more, such as closing its page.

    It exposes `doing`, so that its button can still be given a caution.
    """

    doing: CommandOrAction
    run: Callable[[], bool]

    def __call__(self) -> bool:
        return self.run()


class Cautions:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._journal: Journal | None = None
        self._known: dict[str, str] = {}

    def of(self, label: str, doing: CommandOrAction | None) -> str:
        """The caution for a button, such as `OUT: E1 (3)`.

        There is none if the label already says "out".
        """
        command = doing.doing if isinstance(doing, WrappedAction) else doing
        if (
            not isinstance(command, Command)
            or "out" in label.lower().replace("outside", "out").split()
        ):
            return ""
        if self._journal is not self._session.journal:
            self._journal, self._known = self._session.journal, {}
        if (key := repr(command)) not in self._known:
            self._known[key] = self._tried(command)
        return self._known[key]

    def _tried(self, command: Command) -> str:
        session = self._session
        state = session.state
        now = max(session.moment.now, session.journal.latest)
        with suppress(Refused):
            # Deciding a command is slow, so it is tried only if it declares that it can
            # bring someone out.
            stated = command.may_make_safer(state)
            brings_out = any(
                gain.way == Way.OUT and state.person(PersonId(gain.about)).inside
                for gain in stated
            )
            if brings_out or (stated and isinstance(command, ChooseTemplate)):
                way, word = (Way.OUT, "OUT") if brings_out else (Way.OFF_AIR, "OFF AIR")
                tried = decide(
                    session.journal, command, now, session.zone, reason="trial"
                )
                who = who_comes_out(state, gains(state, tried.at(now), now), way)
                return f"{word}: {who}" if who else ""
        return ""
