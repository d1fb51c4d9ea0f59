"""The one banner for what is wrong with the file, the program or the laptop. It shows
the worst.
"""

from functools import partial

from parboard.domain.log.amendments import is_automatic
from parboard.domain.log.clock_mistake import clock_mistake
from parboard.faces.lengths import length
from parboard.ui.pages import Navigator, Page
from parboard.ui.session import Session
from parboard.ui.shell.banner import Banner
from parboard.ui.shell.parts import Parts
from parboard.ui.widgets.controls import Choice


class Troubles:
    def __init__(
        self, banner: Banner, session: Session, navigator: Navigator, parts: Parts
    ) -> None:
        self._banner, self._session, self._show = banner, session, navigator.show
        self._parts = parts
        self.fault = ""
        self._clock = ""
        # The laptop's troubles that the user has dismissed. One shows again if it is
        # put right and then recurs.
        self._dismissed: set[str] = set()

    def follow_the_log(self) -> None:
        entry = self._session.last_entry
        if entry is None:
            self._clock = ""
        elif is_automatic(entry) and (mistake := clock_mistake(self._session.journal)):
            skipped = length(mistake.seconds)
            self._clock = (
                f"The laptop's clock went forward {skipped} and was put back. "
                "Timers still include that time."
            )
        elif self._clock and not clock_mistake(self._session.journal):
            self._clock = ""

    def refresh(self) -> None:
        session, recorder, say = self._session, self._session.recorder, self._banner.say
        dismiss = Choice("Dismiss", self._dismiss)
        if recorder and recorder.problem:
            text = (
                f"NOT SAVED. {recorder.problem} The board is working from memory and "
                "keeps trying."
            )
            say(
                text,
                "danger",
                Choice("Save elsewhere", partial(self._show, Page.SAVE_ELSEWHERE)),
            )
        elif self._parts.trouble:
            say(self._parts.trouble, "danger")
        elif self.fault:
            say(self.fault, "warning", dismiss)
        elif recorder and recorder.notice:
            say(recorder.notice, "warning", dismiss)
        elif recorder and recorder.mirror and recorder.mirror.problem:
            text = (
                "The second copy has stopped. "
                f"{recorder.mirror.problem} The incident is still saved on this laptop."
            )
            say(text, "warning", Choice("Copies", partial(self._show, Page.COPIES)))
        elif self._clock:
            say(self._clock, "warning", Choice("Look at it…", self._look_at_the_clock))
        else:
            say(
                session.time_warning or next(iter(self._of_the_laptop().values()), ""),
                "warning",
                dismiss,
            )

    def _of_the_laptop(self) -> dict[str, str]:
        troubles = self._session.laptop.health.latest().troubles()
        self._dismissed.intersection_update(troubles)
        return {
            key: words for key, words in troubles.items() if key not in self._dismissed
        }

    def _look_at_the_clock(self) -> None:
        self._clock = ""
        self._show(Page.DETAILS)
        self.refresh()

    def _dismiss(self) -> None:
        session = self._session
        if self.fault:
            self.fault = ""
        elif session.recorder and session.recorder.notice:
            session.recorder.notice = ""
        elif session.time_warning:
            session.time_warning = ""
        else:
            self._dismissed.update(list(self._of_the_laptop())[:1])
        self.refresh()
