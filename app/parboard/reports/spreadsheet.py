"""CSV that a spreadsheet opens as it was written."""

import csv
import io
from collections.abc import Iterable


def _as_text(value: object) -> str:
    """A spreadsheet runs a cell that starts like a formula; an apostrophe
    keeps it text.
    """
    text = ", ".join(value) if isinstance(value, list) else str(value)
    return (
        f"'{text}"
        if text.lstrip().startswith(("=", "+", "-", "@")) or text[:1] in ("\t", "\r")
        else text
    )


def csv_bytes(
    heads: Iterable[str], rows: Iterable[Iterable[object]], as_the_log: bool = False
) -> bytes:
    """A CSV file, with a byte order mark unless it is plain ASCII.

    Without the mark, Excel reads accents in the local code page. `as_the_log` keeps the
    log export's released format: always the mark, and quotes around every cell.
    """
    output = io.StringIO()
    writer = csv.writer(
        output, quoting=csv.QUOTE_ALL if as_the_log else csv.QUOTE_MINIMAL
    )
    writer.writerow(heads)
    writer.writerows(map(_as_text, row) for row in rows)
    text = output.getvalue()
    return text.encode("utf-8-sig" if as_the_log or not text.isascii() else "ascii")
