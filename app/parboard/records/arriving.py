"""Takes in an incident from another laptop or a backup.

Two copies of an incident are compared only by their chains of digests.
"""

import os
from collections import Counter, defaultdict
from contextlib import suppress
from pathlib import Path, PurePath
from typing import NamedTuple

from parboard.domain.model.errors import Refused
from parboard.domain.model.words import counted, joined
from parboard.records.catalog import Catalog
from parboard.records.listing import Listing, listing_of
from parboard.records.sealed_files import (
    SEALED,
    chain_of,
    covers,
    decode_open_part,
    free_stem,
    is_sealed,
    sealed_twin,
    write_pair,
)
from parboard.store.files import legal_name, write_whole
from parboard.store.home import Home
from parboard.store.lock import claim
from parboard.store.reading import SUFFIX, Whole, rollback_journal


class Arriving(NamedTuple):
    name: str
    listing: Listing
    chain: tuple[str, ...]
    data: bytes
    # The unencrypted part of a sealed incident. It is empty for a plain one.
    open_part: bytes = b""


def plain(name: str, whole: Whole) -> Arriving:
    return Arriving(name, listing_of(whole.record), whole.chain, whole.data)


def sealed(name: str, data: bytes, open_part: bytes) -> Arriving:
    part = decode_open_part(name, open_part, data)
    return Arriving(name, part.listing, part.chain, data, open_part)


def _identity(listing: Listing) -> tuple[str, bool]:
    return listing.id, listing.lacks_medical_data


class Intake:
    """Brings incidents into the data folder, and keeps a tally.

    `troubles` say what was not brought in, and `notes` what else the user should know.
    """

    def __init__(self, home: Home) -> None:
        home.make_folders()
        self._home = home
        self._here: dict[tuple[str, bool], list[Path]] = defaultdict(list)
        for path, listing, _ in Catalog(home).incidents():
            if listing:
                self._here[_identity(listing)].append(path)
        self._outcomes: Counter[str] = Counter()
        self.notes: list[str] = []
        self.troubles: list[str] = []

    def sentences(self) -> list[str]:
        counts = (
            f"{counted(number, 'incident')} {outcome}"
            for outcome, number in self._outcomes.items()
        )
        return [f"{joined(*counts) or 'No incident was found'}.", *self.notes]

    def take(self, new: Arriving) -> None:
        copies = self._here[_identity(new.listing)]
        chains = {}
        for path in copies:
            with suppress(Refused):
                chains[path] = chain_of(path)
        if any(covers(chain, new.chain) for chain in chains.values()):
            self._outcomes["here already"] += 1
            return
        shorter = [path for path, chain in chains.items() if covers(new.chain, chain)]
        # Without the key nobody can check that a sealed copy has what it says, so it
        # displaces nothing.
        replaced = next(
            (
                path
                for path in shorter
                if not new.open_part and self._replace(path, new)
            ),
            None,
        )
        if replaced is None:
            copies.append(self._add(new))
        if chains and not shorter:
            names = f"{next(iter(chains)).name} and {copies[-1].name}"
            self.notes.append(
                f"Two copies of {new.listing.address or new.listing.name} differ, "
                f"and both are kept: {names}."
            )
        self._outcomes["brought up to date" if shorter else "added"] += 1

    def _replace(self, path: Path, new: Arriving) -> bool:
        """Overwrites a shorter copy, unless it is sealed or open. Returns whether it
        did.
        """
        if is_sealed(path):
            return False
        try:
            lock = claim(path)
        except Refused:
            self.notes.append(
                f"{path.name} is open, so the fuller copy is kept beside it."
            )
            return False
        try:
            if is_still_shorter := covers(new.chain, chain_of(path)):
                self._write(path, new)
        finally:
            lock.unlock()
        return is_still_shorter

    def _add(self, new: Arriving) -> Path:
        stem = PurePath(new.name).name.removesuffix(SEALED).removesuffix(SUFFIX)
        path = free_stem(self._home.incidents, legal_name(stem))
        if new.open_part:
            write_pair(sealed_twin(path), new.data, new.open_part)
            return sealed_twin(path)
        self._write(path, new)
        return path

    def _write(self, path: Path, new: Arriving) -> None:
        with suppress(OSError):
            rollback_journal(path).unlink()
        write_whole(path, new.data)
        # The newest file is taken for this laptop's incident in progress, so this one
        # is dated back to its start.
        with suppress(OSError, OverflowError):
            os.utime(path, (new.listing.started.timestamp(),) * 2)
