"""A script's lines, from a file or as they arrive on standard input."""

import io
import sys
from collections.abc import Iterator
from pathlib import Path

from parboard.cli.output import tell
from parboard.decoding import decode, marked_encoding
from parboard.domain.model.errors import Refused
from parboard.store.files import read_whole

_UTF_8 = 65001


def _console_code_page() -> str:
    """What `echo` and other programs write into a pipe on Windows.

    It is not the code page of files.
    """
    if sys.platform == "win32":
        from ctypes import windll

        page = windll.kernel32.GetConsoleOutputCP()
        return f"cp{windll.kernel32.GetOEMCP() if page in (0, _UTF_8) else page}"
    return ""


def script_lines(name: str) -> Iterator[str]:
    likely = _console_code_page() if name == "-" else ""
    told: set[str] = set()

    def split(data: bytes) -> Iterator[str]:
        text, guessed = decode(data, likely=likely)
        if guessed and guessed not in told:
            told.add(guessed)
            tell(
                f"The script is not UTF-8, and was read as {guessed}. "
                "Check accented names.",
                is_error=True,
            )
        if "\0" in text:
            raise Refused("The script is not a text file.")
        return iter(io.StringIO(text, newline=None))

    if name != "-":
        return split(read_whole(Path(name), 20))
    if sys.stdin is None:
        raise Refused("There is no standard input to read the script from.")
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
