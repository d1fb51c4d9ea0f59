"""The latest arrangement, kept on disk so that a long incident resumes without
following its whole log again.

It is only a shortcut. One that is missing, damaged or of another log is passed over,
and the layout is the same.
"""

from contextlib import suppress
from pathlib import Path
from zlib import crc32

import msgspec

from parboard import __version__
from parboard.domain.log.entry import Entry
from parboard.domain.log.journal import Journal
from parboard.ui.board.layout.arrangement import Arrangement
from parboard.ui.board.layout.following import Follower, followed


class Bookmark(msgspec.Struct, frozen=True):
    version: str
    count: int
    board: Arrangement
    check: int


def _check(entries: list[Entry], board: Arrangement) -> int:
    """A checksum that ties the arrangement to the entries that it came from."""
    return crc32(
        msgspec.msgpack.encode(
            (board, [(entry.number, entry.entered) for entry in entries])
        )
    )


def leave_bookmark(path: Path, journal: Journal, board: Arrangement) -> None:
    entries = followed(journal)
    with suppress(OSError):
        path.write_bytes(
            msgspec.json.encode(
                Bookmark(__version__, len(entries), board, _check(entries, board))
            )
        )


def follower_from_bookmark(path: Path, journal: Journal) -> Follower:
    try:
        mark = msgspec.json.decode(path.read_bytes(), type=Bookmark)
    except (OSError, ValueError):
        return Follower()
    if mark.version != __version__ or mark.check != _check(
        followed(journal)[: mark.count], mark.board
    ):
        return Follower()
    return Follower(journal, mark.count, mark.board)
