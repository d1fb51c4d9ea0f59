"""A script's lines, from a file or as they arrive on standard input."""

import io
import sys
from collections.abc import Iterator
from pathlib import Path

from parboard.decoding import decode, marked_encoding
from parboard.domain.model.errors import Refused
from parboard.store.files import read_whole


def script_lines(name: str) -> Iterator[str]:

    def split(data: bytes) -> Iterator[str]:
        text, guessed = decode(data)
        if guessed:
            print(f"The script is not UTF-8, and was read as {guessed}. Check accented names.", file=sys.stderr)
        if "\0" in text:
            raise Refused("The script is not a text file.")
        return iter(io.StringIO(text, newline=None))

    if name != "-":
        return split(read_whole(Path(name), 20))
    source = sys.stdin.buffer
    first = source.readline()
    if marked_encoding(first).startswith(("utf-16", "utf-32")):
        return split(first + source.read())

    def arriving() -> Iterator[str]:
        line = first
        while line:
            yield from split(line)
            line = source.readline()

    return arriving()
