"""A fault in drawing one part of the screen stops no other part."""

from collections.abc import Callable

from parboard.domain.model.words import listed
from parboard.store.faults import log_fault
from parboard.ui.session import Session
from parboard.ui.widgets import input_filter


class Parts:
    def __init__(self, session: Session) -> None:
        self._session = session
        # Each part that failed at its last try, with what the log of faults said.
        self.broken: dict[str, str] = {}

    @input_filter.lifted()
    def draw(
        self, name: str, draw: Callable[[], object], blank: Callable[[], object]
    ) -> None:
        """Draws one part, or blanks it if that fails.

        An old picture could show someone as safe.
        """
        try:
            draw()
        except Exception as error:
            if name not in self.broken:
                self.broken[name] = log_fault(error, self._session.home)
            blank()
        else:
            self.broken.pop(name, None)

    @property
    def trouble(self) -> str:
        if not self.broken:
            return ""
        still_work = "MAYDAY, the log and the entry bar still work."
        return (
            f"The {listed(self.broken)} could not be drawn. "
            f"{still_work} {next(iter(self.broken.values()))}"
        )
