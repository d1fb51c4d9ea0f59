"""Opening an incident's file.

A long one is read in the background, so that F1 does not wait for it.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import Refused
from parboard.store.reading import Damaged, Record, read, summary
from parboard.ui.board.layout.bookmark import follower_from_bookmark
from parboard.ui.board.layout.following import Follower
from parboard.ui.incident_files import LoadedIncident
from parboard.ui.pages import Navigator, ShowDamaged, ShowSwitch
from parboard.ui.shell.screen import Screen

T = TypeVar("T")
# About 200 entries.
_QUICK_BYTES = 100_000


def _is_long(path: Path) -> bool:
    with suppress(OSError):
        return path.stat().st_size > _QUICK_BYTES
    return False


class Opener:
    def __init__(self, screen: Screen, navigator: Navigator) -> None:
        self._screen, self._session, self._show = screen, screen.session, navigator.show
        self._is_opening = False

    def open(
        self,
        path: Path,
        take_a_copy: bool = False,
        asked: bool = False,
        at_once: bool = False,
    ) -> None:
        """A live incident is never swapped for another unasked."""
        session = self._session
        if session.files.is_open(path) or self._is_opening:
            return
        try:
            if asked or not session.live:
                session.check_saved()
                load = partial(self._load, path, take_a_copy)
                self._read(
                    path, at_once, load, partial(self._carry_on, session.journal)
                )
            elif summary(path).terminated:
                self._read(
                    path,
                    at_once,
                    partial(read, path),
                    partial(self._replay, session.journal),
                )
            else:
                self._show(ShowSwitch(path, take_a_copy))
        except Refused as why:
            self._refuse(path, why)

    def _refuse(self, path: Path, why: Refused) -> None:
        self._show(ShowDamaged(path if isinstance(why, Damaged) else None, str(why)))

    def _read(
        self,
        path: Path,
        at_once: bool,
        work: Callable[[], T],
        then: Callable[[T], object],
    ) -> None:
        if at_once or not _is_long(path):
            then(work())
            return

        def attempt(_: object) -> T | Refused:
            try:
                return work()
            except Refused as why:
                return why

        def finish(result: T | Refused, trouble: str) -> None:
            self._is_opening = False
            self._session.unsaid.emit(saying)
            if trouble or isinstance(result, Refused):
                self._refuse(
                    path, result if isinstance(result, Refused) else Refused(trouble)
                )
            else:
                then(result)

        self._is_opening, saying = True, f"Opening {path.name}…"
        self._session.say(saying)
        self._session.jobs.saver.run(attempt, finish)

    def _load(
        self, path: Path, take_a_copy: bool
    ) -> tuple[LoadedIncident, Follower | None]:
        loaded = self._session.files.load(path, take_a_copy)
        follower = None
        # A fault in the layout is reported when the board is drawn, and must not keep
        # the incident shut.
        with suppress(Exception):
            if loaded.recorder:
                ahead = follower_from_bookmark(
                    self._session.home.layout_file, loaded.recorder.journal
                )
                ahead.follow(loaded.recorder.journal)
                follower = ahead
        return loaded, follower

    def _was_overtaken(self, before: Journal) -> bool:
        """Whether an entry was made while the file was being read.

        The file then stays shut, since that entry may be a Mayday and must stay in
        view.
        """
        if is_overtaken := self._session.journal is not before:
            self._session.say(
                "That file was not opened, since an entry was made here meanwhile.",
                bad=True,
            )
        return is_overtaken

    def _carry_on(
        self, before: Journal, opened: tuple[LoadedIncident, Follower | None]
    ) -> None:
        loaded, follower = opened
        if not self._was_overtaken(before):
            self._screen.followed_ahead = follower
            self._session.carry_on(loaded)
        elif loaded.recorder:
            loaded.recorder.close()

    def _replay(self, before: Journal, record: Record) -> None:
        if not self._was_overtaken(before):
            self._screen.start_replay(record)
