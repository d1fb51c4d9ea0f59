"""What the QR code on a nametag or a passport holds.

Tags outlive releases, so this format never changes.
"""

import zlib
from typing import NamedTuple

from parboard.domain.model.cards import Rider
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import LONGEST_NAME
from parboard.domain.model.terms import Role
from parboard.domain.model.words import folded, tidy

# A scanner presses keys. These letters are on the same keys in QWERTY, QWERTZ and
# AZERTY, and digits are not.
PREFIX, ALPHABET, TERMINATOR = "XJPB", "CBDEFGHIJKLNRTUV", "O"
LONGEST_CODE = 2000
_TORN = "That scan did not come through whole. Nothing was changed. Scan it again."
_UNKNOWN = (
    "This version of PAR Board cannot read that code. Nothing was changed. "
    "Type the name instead."
)

_TO_LETTERS = str.maketrans("0123456789abcdef", ALPHABET)
_TO_HEX = str.maketrans(ALPHABET, "0123456789abcdef")
_CHECK_BYTES = 4
_RAW_DEFLATE = -15
# With these words known in advance, a long agency and rank still fit a code that is
# half an inch high.
_COMMON_WORDS = (
    b"Ambulance Battalion Chief Assistant Deputy Captain Lieutenant Engineer "
    b"Paramedic Probationary Firefighter "
    b"Ladder Truck Tender Township County City of Fire Protection District Fire "
    b"Rescue Volunteer Fire Department"
)
_TAG, _PASSPORT = "T", "P"
_DRIVER, _NOT_QUALIFIED = "d", "n"
_ROLE_LETTERS: dict[str, str] = {
    Role.CHIEF: "c",
    Role.OFFICER: "o",
    Role.FIREFIGHTER: "f",
    Role.VOLUNTEER: "v",
    Role.MADE_UP: "m",
}


class TagCode(NamedTuple):
    """The rider's `member` is a key in the roster of the agency that printed it."""

    rider: Rider
    agency: str


class PassportCode(NamedTuple):
    name: str
    kind: str
    agency: str


def encode(code: TagCode | PassportCode) -> str:
    fields = _tag_fields(code) if isinstance(code, TagCode) else [_PASSPORT, *code]
    packer = zlib.compressobj(9, wbits=_RAW_DEFLATE, zdict=_COMMON_WORDS)
    packed = packer.compress("\n".join(map(fitted, fields)).encode()) + packer.flush()
    return PREFIX + (packed + _check(packed)).hex().translate(_TO_LETTERS) + TERMINATOR


def decode(text: str) -> TagCode | PassportCode:
    match _fields(text.upper()):
        case [kind, first, last, suffix, rank, marks, member, agency, *_] if (
            kind == _TAG and folded(last)
        ):
            role = next(
                (role for role, letter in _ROLE_LETTERS.items() if letter in marks),
                Role.MADE_UP,
            )
            rider = Rider(
                first,
                last,
                suffix,
                rank,
                role,
                _DRIVER in marks,
                _NOT_QUALIFIED not in marks,
                member,
            )
            return TagCode(rider, agency)
        case [kind, name, unit_kind, agency, *_] if kind == _PASSPORT and folded(name):
            return PassportCode(name, unit_kind, agency)
    raise Refused(_UNKNOWN)


def fitted(text: str) -> str:
    """The text as a code holds it: one line, no longer than a name on the board."""
    return tidy(text)[:LONGEST_NAME].rstrip()


def _tag_fields(code: TagCode) -> list[str]:
    rider = code.rider
    marks = _ROLE_LETTERS.get(rider.role, "")
    if rider.driver:
        marks += _DRIVER
    if not rider.qualified:
        marks += _NOT_QUALIFIED
    return [
        _TAG,
        rider.first,
        rider.last,
        rider.suffix,
        rider.rank,
        marks,
        rider.member,
        code.agency,
    ]


def _check(packed: bytes) -> bytes:
    return zlib.crc32(packed).to_bytes(_CHECK_BYTES)


def is_whole(text: str) -> bool:
    return bool(_checked(text))


def _checked(text: str) -> bytes:
    """The packed fields, or nothing if the scan is torn."""
    letters = text.removeprefix(PREFIX).removesuffix(TERMINATOR)
    framed = text == PREFIX + letters + TERMINATOR and len(text) <= LONGEST_CODE
    if not framed or len(letters) % 2 or not set(letters) <= set(ALPHABET):
        return b""
    data = bytes.fromhex(letters.translate(_TO_HEX))
    packed, check = data[:-_CHECK_BYTES], data[-_CHECK_BYTES:]
    return packed if check == _check(packed) else b""


def _fields(text: str) -> list[str]:
    packed = _checked(text)
    if not packed:
        raise Refused(_TORN)
    try:
        words = (
            zlib.decompressobj(_RAW_DEFLATE, zdict=_COMMON_WORDS)
            .decompress(packed, LONGEST_CODE)
            .decode()
        )
    except (zlib.error, UnicodeDecodeError):
        raise Refused(_UNKNOWN) from None
    return [fitted(field) for field in words.split("\n")]
