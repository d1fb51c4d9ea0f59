"""Every incident on this laptop.

The index is only a shortcut, and is made again from the files.
"""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import msgspec

from parboard.domain.model.errors import Refused
from parboard.progress import Progress
from parboard.records.listing import Listing, listing_of
from parboard.records.sealed_files import SEALED, is_sealed, read_open_part
from parboard.store.files import Fingerprint, fingerprint, write_whole
from parboard.store.home import Home
from parboard.store.reading import SUFFIX, read

_Index = dict[str, tuple[Fingerprint, Listing]]
# About 200 entries, which are read before anyone would notice.
_QUICK_BYTES = 200_000


class Filed(NamedTuple):
    """A file that cannot be read has no listing, and says why."""

    path: Path
    listing: Listing | None
    trouble: str = ""


def every_file(home: Home) -> list[Path]:
    """Every incident in the data folder, and the open one if it is saved elsewhere."""
    paths = [
        path
        for path in home.incidents.glob("*")
        if path.name.endswith((SUFFIX, SEALED))
    ]
    current = Path(home.preferences.current_incident)
    is_elsewhere = (
        current.is_file() and current.resolve().parent != home.incidents.resolve()
    )
    return [*paths, current] if is_elsewhere else paths


class Catalog:
    def __init__(self, home: Home) -> None:
        self._home = home
        self._files = {
            str(path): (path, fingerprint(path)) for path in every_file(home)
        }
        self._index: _Index = {}
        with suppress(OSError, ValueError, msgspec.MsgspecError):
            self._index = msgspec.json.decode(home.index_file.read_bytes(), type=_Index)
        self._unread = [
            name
            for name, (_, now) in self._files.items()
            if self._index.get(name, ((),))[0] != now
        ]

    @property
    def is_quick(self) -> bool:
        return (
            sum(sum(self._files[name][1][1:2]) for name in self._unread) <= _QUICK_BYTES
        )

    def incidents(self, progress: Progress = lambda _: None) -> list[Filed]:
        """Every incident: the unreadable files first, and then the newest first."""
        index = {
            name: known for name, known in self._index.items() if name in self._files
        }
        unreadable = []
        try:
            for done, name in enumerate(self._unread):
                progress(done / len(self._unread))
                path, as_read = self._files[name]
                index.pop(name, None)
                try:
                    listing = (
                        read_open_part(path).listing
                        if is_sealed(path)
                        else listing_of(read(path))
                    )
                    index[name] = (as_read, listing)
                except Refused as why:
                    unreadable.append(Filed(path, None, str(why)))
        finally:
            # The index is saved even if this is interrupted, so no file is read twice.
            if index != self._index:
                with suppress(Refused):
                    write_whole(self._home.index_file, msgspec.json.encode(index))
        newest_first = sorted(
            index.items(), key=lambda item: item[1][1].started, reverse=True
        )
        return [
            *unreadable,
            *(
                Filed(self._files[name][0], listing)
                for name, (_, listing) in newest_first
            ),
        ]


def shown(incidents: list[Filed]) -> list[Filed]:
    """The incidents to list. A sealed file is hidden while it has an unsealed copy."""
    plain = {f"{each.path}.age": each.listing.id for each in incidents if each.listing}
    return [
        each
        for each in incidents
        if not (each.listing and plain.get(str(each.path)) == each.listing.id)
    ]


def marks(filed: Filed) -> list[str]:
    if (listing := filed.listing) is None:
        return ["CANNOT BE READ"]
    conditions = {
        "MAYDAY": listing.mayday,
        "injury": listing.injury,
        "not terminated": listing.terminated is None,
        "not approved": listing.is_owed and listing.terminated is not None,
        listing.occasion: not listing.counts,
        "copy without medical data": listing.lacks_medical_data,
        "sealed": is_sealed(filed.path),
    }
    return [words for words, applies in conditions.items() if applies]
