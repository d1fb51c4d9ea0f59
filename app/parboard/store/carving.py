"""Finds an incident's rows in the bytes of a file that SQLite cannot read.

Each row is found by the pattern of its own column types, so it needs no other part of
the file. The layout is that of SQLite's "Database File Format", sections 1.6 and 2.1.
"""

import re
import struct
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

_PAGE = 4096
_MOST_ON_A_PAGE = _PAGE - 35
_LEAST_ON_A_PAGE = (_PAGE - 12) * 32 // 255 - 23
_INTEGER_BYTES = {1: 1, 2: 2, 3: 3, 4: 4, 5: 6, 6: 8}
_NULL, _REAL, _ZERO, _ONE, _FIRST_TEXT = 0, 7, 8, 9, 13

_NUMBER = rb"[\x00-\x09]"
_TEXT = rb"[\x80-\xff]{0,3}[\x01-\x7f]"
_DIGEST = rb"\x81\x0d"
# Patterns for a row's header: its own length, and then the type of each column.
_ENTRY = re.compile(rb"[\x0b-\x18]\x00" + _NUMBER * 3 + _TEXT * 4 + _DIGEST)
_HEAD = re.compile(rb"[\x09\x0a]" + _NUMBER + _DIGEST + _TEXT + _NUMBER * 4)
_HEADER = re.compile(rb"[\x02-\x04]" + _TEXT + rb'\{"id":')

Values = list[Any]


def _varints(data: bytes) -> Iterator[int]:
    value = 0
    for byte in data:
        value = value << 7 | byte & 0x7F
        if byte < 0x80:
            yield value
            value = 0


def _size(kind: int) -> int:
    if kind >= _FIRST_TEXT:
        return (kind - _FIRST_TEXT) // 2
    return 8 if kind == _REAL else _INTEGER_BYTES.get(kind, 0)


def _value(kind: int, raw: bytes) -> object:
    if kind >= _FIRST_TEXT:
        return raw.decode()
    if kind == _REAL:
        return struct.unpack(">d", raw)[0]
    return {_NULL: None, _ZERO: 0, _ONE: 1}.get(
        kind, int.from_bytes(raw, "big", signed=True)
    )


def _payload(data: bytes, start: int, size: int) -> bytes:
    """A row's bytes. A long row goes on in a chain of overflow pages."""
    here = size
    if size > _MOST_ON_A_PAGE:
        here = _LEAST_ON_A_PAGE + (size - _LEAST_ON_A_PAGE) % (_PAGE - 4)
        here = here if here <= _MOST_ON_A_PAGE else _LEAST_ON_A_PAGE
    payload, link = data[start : start + here], start + here
    while len(payload) < size:
        page = (int.from_bytes(data[link : link + 4], "big") - 1) * _PAGE
        if page <= 0 or page + 4 >= len(data) or size > len(data):
            raise ValueError("The row is cut short.")
        payload, link = payload + data[page + 4 : page + _PAGE], page
    return payload[:size]


def _values(data: bytes, start: int) -> Values:
    at = data[start]
    kinds = list(_varints(data[start + 1 : start + at]))
    payload = _payload(data, start, at + sum(map(_size, kinds)))
    values = []
    for kind in kinds:
        values.append(_value(kind, payload[at : at + _size(kind)]))
        at += _size(kind)
    return values


def _rows(pattern: re.Pattern[bytes], data: bytes) -> Iterator[tuple[int, Values]]:
    """Each row's number and values. Its length and number stand just before it."""
    position = 0
    while found := pattern.search(data, position):
        start = found.start()
        position = found.start() + 1
        with suppress(ValueError, struct.error):
            *_, number = _varints(data[max(0, start - 4) : start])
            yield number, _values(data, start)


def entry_rows(data: bytes) -> Iterator[Values]:
    """As `select_entries` gives them: the columns of `EntryRow`, then the digest."""
    for number, (_, *values) in _rows(_ENTRY, data):
        if len(values) in (8, 9):
            # Format 1 has no last column for the rules.
            digest = values[7]
            rules = values[8] if values[8:] else 1
            with suppress(TypeError):
                at, entered = float(values[0]), float(values[1])
                yield [number, at, entered, *values[2:7], rules, digest]


def headers(data: bytes) -> list[str]:
    return [str(values[0]) for _, values in _rows(_HEADER, data) if values]


def head(data: bytes) -> tuple[int, str]:
    """The entry count and last digest from the `head` table; 0 and "" if it is lost."""
    rows = (
        values
        for number, values in _rows(_HEAD, data)
        if number == 1 and len(values) == 7
    )
    return max(
        ((values[0], values[1]) for values in rows if isinstance(values[0], int)),
        default=(0, ""),
    )
