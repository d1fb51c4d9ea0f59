"""Standard output, which a reader such as `head` or `more` may close early."""

import errno
import os
import sys
from contextlib import suppress
from typing import TextIO


def is_closed_pipe(error: BaseException) -> bool:
    # Windows calls it an invalid argument. A fault in a file would name the file.
    return (
        isinstance(error, OSError)
        and error.errno in (errno.EPIPE, errno.EINVAL)
        and error.filename is None
    )


def discard(stream: TextIO) -> None:
    """Otherwise Python would try to write what is left as it ends, and complain."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def tell(text: str, is_error: bool = False) -> None:
    """The work goes on though nobody is reading."""
    stream = sys.stderr if is_error else sys.stdout
    try:
        print(text, file=stream, flush=True)
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        discard(stream)
