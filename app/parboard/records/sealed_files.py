"""A sealed incident is two files: the incident in the `age` format, and a part in the
open with no medical data.
"""

import re
from hashlib import sha256
from pathlib import Path

import msgspec

from parboard.domain.model.errors import Refused
from parboard.records.listing import Listing, listing_of
from parboard.reports.members.attendance import Attendance, attendances
from parboard.reports.source import Source
from parboard.store.files import numbered_paths, read_whole, write_whole
from parboard.store.reading import SUFFIX, Whole, read_whole_file

SEALED = f"{SUFFIX}.age"
MOST_MEGABYTES = 200
_SECRET = re.compile("AGE-SECRET-KEY-1[A-Z0-9]{58}")


class OpenPart(msgspec.Struct, frozen=True):
    """What can be read of a sealed incident without the key.

    Only the key could make it again, so it is kept and backed up with the sealed file.
    """

    listing: Listing
    attendances: list[Attendance]
    chain: tuple[str, ...]
    recipient: str
    sealed_sha256: str


def is_sealed(path: Path) -> bool:
    return path.name.endswith(SEALED)


def open_part_beside(sealed: Path) -> Path:
    return sealed.with_suffix(".json")


def decode_open_part(name: str, data: bytes, sealed: bytes | None = None) -> OpenPart:
    try:
        part = msgspec.json.decode(data, type=OpenPart)
    except (msgspec.MsgspecError, ValueError) as error:
        raise Refused(
            f"The open part of {name} is damaged. "
            "Opening it with the key makes a new one."
        ) from error
    if sealed is not None and sha256(sealed).hexdigest() != part.sealed_sha256:
        raise Refused(f"{name} is damaged: it is not as it was when it was sealed.")
    return part


def read_open_part(sealed: Path) -> OpenPart:
    return decode_open_part(
        sealed.name, read_whole(open_part_beside(sealed), MOST_MEGABYTES)
    )


def encrypted(data: bytes, recipient: str) -> bytes:
    import pyrage

    try:
        return bytes(
            pyrage.encrypt(data, [pyrage.x25519.Recipient.from_str(recipient)])
        )
    except pyrage.RecipientError as error:
        raise Refused(
            "The department's public key is damaged, so nothing can be sealed."
        ) from error


def decrypted(name: str, data: bytes, key: str) -> bytes:
    import pyrage

    try:
        return bytes(pyrage.decrypt(data, [pyrage.x25519.Identity.from_str(key)]))
    except pyrage.IdentityError as error:
        raise Refused(
            "That key has a mistake in it. Check each letter against the page."
        ) from error
    except (pyrage.DecryptError, OSError) as error:
        raise Refused(
            f"That key does not open {name}. It is another key, or the file is damaged."
        ) from error


def new_key() -> tuple[str, str]:
    """The private key, and its public one."""
    import pyrage

    identity = pyrage.x25519.Identity.generate()
    return str(identity), str(identity.to_public())


def key_in(text: str) -> str:
    """The private key in a key file's text, or as typed from the page with spaces."""
    found = _SECRET.search("".join(text.upper().split()))
    if found is None:
        raise Refused(
            "That is not a key. A key starts with AGE-SECRET-KEY-1, "
            "and has 58 more letters and digits."
        )
    return found[0]


def read_key(path: Path) -> str:
    return key_in(
        read_whole(path, 1).decode("ascii", errors="ignore").replace("\0", "")
    )


def sealed_pair(whole: Whole, recipient: str, now: float) -> tuple[bytes, bytes]:
    sealed = encrypted(whole.data, recipient)
    rows = attendances(Source(whole.record, now))
    part = OpenPart(
        listing_of(whole.record),
        rows,
        whole.chain,
        recipient,
        sha256(sealed).hexdigest(),
    )
    return sealed, msgspec.json.encode(part)


def write_pair(path: Path, sealed: bytes, open_part: bytes) -> None:
    # An open part alone is never listed, so a kill between the two leaves nothing in
    # the way.
    write_whole(open_part_beside(path), open_part)
    write_whole(path, sealed)
    if read_whole(path, MOST_MEGABYTES) != sealed:
        raise Refused(f"{path.name} did not read back as it was written.")


def opened(path: Path, key: str) -> Whole:
    """The sealed incident, decrypted in memory. Nothing is written to disk."""
    return read_whole_file(
        path, decrypted(path.name, read_whole(path, MOST_MEGABYTES), key)
    )


def free_stem(folder: Path, stem: str) -> Path:
    """A plain file's name that no incident, sealed or not, has."""
    paths = numbered_paths(folder / f"{stem}{SUFFIX}")
    return next(
        each for each in paths if not each.exists() and not sealed_twin(each).exists()
    )


def sealed_twin(plain: Path) -> Path:
    return plain.with_name(f"{plain.name}.age")


def chain_of(path: Path) -> tuple[str, ...]:
    """The digest of each of the file's entries. A damaged file is refused."""
    if not is_sealed(path):
        return read_whole_file(path).chain
    part, sealed = (
        read_whole(each, MOST_MEGABYTES) for each in (open_part_beside(path), path)
    )
    return decode_open_part(path.name, part, sealed).chain


def covers(fuller: tuple[str, ...], shorter: tuple[str, ...]) -> bool:
    return fuller[: len(shorter)] == shorter
