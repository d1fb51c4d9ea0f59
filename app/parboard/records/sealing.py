"""Seals what is due, and opens it again for the holder of the key.

A live incident is never sealed.
"""

from contextlib import suppress
from pathlib import Path

from parboard.domain.department import Sealing
from parboard.domain.model.errors import Refused
from parboard.records.catalog import Catalog
from parboard.records.listing import Listing, listing_of
from parboard.records.sealed_files import (
    chain_of,
    covers,
    free_stem,
    is_sealed,
    opened,
    read_open_part,
    sealed_pair,
    sealed_twin,
    write_pair,
)
from parboard.store.files import trouble, write_whole
from parboard.store.home import Home
from parboard.store.lock import claim
from parboard.store.reading import SUFFIX, read, read_whole_file, rollback_journal

_DAY = 24 * 3600


def _is_due(listing: Listing, sealing: Sealing, now: float) -> bool:
    if listing.terminated is None or listing.lacks_medical_data:
        return False
    return listing.approved or now - listing.terminated >= sealing.after_days * _DAY


def _may_be_replaced(sealed: Path, chain: tuple[str, ...]) -> bool:
    with suppress(Refused):
        return not sealed.exists() or covers(chain, read_open_part(sealed).chain)
    return False


def _seal(
    path: Path, sealing: Sealing, now: float, has_ended_elsewhere: bool = False
) -> bool:
    """Seals the file if it is due and not open, and returns whether it did.

    The plain file is deleted last, so a kill at any moment leaves one whole copy.
    """
    try:
        lock = claim(path)
    except Refused:
        return False
    try:
        whole = read_whole_file(path)
        if not (has_ended_elsewhere or _is_due(listing_of(whole.record), sealing, now)):
            return False
        sealed = sealed_twin(path)
        if not _may_be_replaced(sealed, whole.chain):
            sealed = sealed_twin(free_stem(path.parent, path.stem))
        write_pair(sealed, *sealed_pair(whole, sealing.recipient, now))
        path.unlink()
        rollback_journal(path).unlink(missing_ok=True)
    except OSError as error:
        raise Refused(
            f"{path.name} is sealed, but the plain file is still there: "
            f"{trouble(error)}."
        ) from error
    finally:
        lock.unlock()
    return True


def _second_copies(home: Home, of: set[str]) -> list[Path]:
    folder, found = home.preferences.second_copy_folder, []
    with suppress(OSError):
        for path in Path(folder).glob(f"* copy*{SUFFIX}") if folder and of else ():
            with suppress(Refused):
                if (record := read(path)).is_copy and record.header.id in of:
                    found.append(path)
    return found


def seal_what_is_due(home: Home, sealing: Sealing, now: float) -> tuple[int, list[str]]:
    """How many of this laptop's own were sealed, and a sentence on each file that could
    not be.
    """
    count, troubles = 0, []

    def attempt(path: Path, has_ended_elsewhere: bool = False) -> bool:
        try:
            return _seal(path, sealing, now, has_ended_elsewhere)
        except Refused as why:
            troubles.append(str(why))
            return False

    sealed_here: set[str] = set()
    still_plain: set[str] = set()
    for path, listing, _ in Catalog(home).incidents():
        if listing is None:
            continue
        is_sealed_now = (
            not is_sealed(path) and _is_due(listing, sealing, now) and attempt(path)
        )
        count += is_sealed_now
        (sealed_here if is_sealed_now or is_sealed(path) else still_plain).add(
            listing.id
        )
    # A stick that was pulled early has a copy that never saw the end.
    for path in _second_copies(home, sealed_here - still_plain):
        attempt(path, has_ended_elsewhere=True)
    return count, troubles


def unseal(sealed: Path, key: str, home: Home) -> Path:
    """Gives a plain file in the data folder, which is sealed again when it is next due.
    The sealed one stays.
    """
    whole = opened(sealed, key)
    plain = home.incidents / sealed.stem
    if plain.exists() and covers(chain_of(plain), whole.chain):
        return plain
    home.make_folders()
    if plain.exists() or (
        sealed_twin(plain).exists() and not sealed_twin(plain).samefile(sealed)
    ):
        plain = free_stem(home.incidents, plain.stem)
    write_whole(plain, whole.data)
    return plain
