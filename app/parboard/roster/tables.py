"""A staffing file, or pasted cells, as rows of text."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from parboard.decoding import decode
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import tidy
from parboard.store.files import read_whole

MOST_MEGABYTES, MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 20, 50_000, 500, 5_000_000
_TOO_MANY = (
    f"It has more than {MOST_ROWS:,} rows or {MOST_COLUMNS} columns, "
    "the most that can be read."
)
_TALLEST_MERGE = 500
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
Score = Callable[[list[str]], int]


class Table(NamedTuple):
    name: str
    rows: list[list[str]]
    # For each row that a merged cell reaches down into, counted from 0: its column, and
    # what it says.
    merged: Mapping[int, Mapping[int, str]] = {}


class Tables(NamedTuple):
    tables: list[Table]
    guessed_encoding: str = ""


def read_file(path: Path, heading_score: Score, encoding: str = "") -> Tables:
    data = read_whole(path, MOST_MEGABYTES)
    try:
        return read_bytes(data, heading_score, encoding)
    except Refused as why:
        raise Refused(f"{path.name} cannot be read as a roster. {why}") from None


def read_bytes(data: bytes, heading_score: Score, encoding: str = "") -> Tables:
    """What the bytes are decides how they are read, whatever the file's
    name ends in.
    """
    if data.startswith((_ZIP, _OLD_EXCEL)):
        return Tables(_workbook(data))
    if (
        data.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"SQLite"))
        or data.lstrip()[:1] == b"<"
    ):
        raise Refused("It is not a table. Save it as CSV or as an Excel workbook.")
    text, guess = decode(data, encoding)
    return read_text(text, heading_score)._replace(guessed_encoding=guess)


def read_text(text: str, heading_score: Score) -> Tables:
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise Refused("It is not text or a workbook.")
    if max(text.count("\n"), text.count("\r")) > MOST_ROWS + 100:
        raise Refused(_TOO_MANY)

    def split(separator: str) -> Iterator[list[str]]:
        return csv.reader(
            io.StringIO(text, newline=None),
            delimiter=separator,
            skipinitialspace=separator != "\t",
        )

    def merit(separator: str) -> tuple[int, int]:
        start = list(islice(split(separator), 40))
        score = max((heading_score(row) for row in start), default=0)
        # With a single heading there is one column, and its commas belong to the names.
        return score, 0 if score else sum(len(row) > 1 for row in start)

    try:
        rows = list(split(max("\t;|,", key=merit)))
    except csv.Error as error:
        raise Refused(f"It is not a table: {error}.") from None
    for number, row in enumerate(rows, 1):
        if any(
            cell.count("\n") > 5
            or ("\n" in cell and cell.count(",") + cell.count(";") > 3)
            for cell in row
        ):
            raise Refused(
                f"Row {number} opens a quotation mark that takes in the rows after it."
            )
    return Tables([_table("", rows)])


def _cell(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    text = str(value)
    # A title cell can repeat itself on a second line. Excel keeps leading zeros as
    # ="0417".
    text = (
        " ".join(dict.fromkeys(map(tidy, text.splitlines())))
        if "\n" in text
        else tidy(text)
    )
    return (
        text[2:-1]
        if text.startswith('="') and text.endswith('"')
        else text.replace("\u200b", "")
    )


def _table(name: str, rows: "list[list[str]] | list[list[object]]") -> Table:
    cleaned = [[_cell(value) if value != "" else "" for value in row] for row in rows]
    for row in cleaned:
        while row and not row[-1]:
            row.pop()
    while cleaned and not cleaned[-1]:
        cleaned.pop()
    if len(cleaned) > MOST_ROWS or any(len(row) > MOST_COLUMNS for row in cleaned):
        raise Refused(_TOO_MANY)
    return Table(name, cleaned)


def _check_unpacked(data: bytes) -> None:
    """A few packed bytes can describe a billion cells, so the size is checked before
    the workbook is opened.
    """
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MOST_MEGABYTES * 2**20:
            raise Refused(
                f"Unpacked, it is over {MOST_MEGABYTES} MB, the most that can be read."
            )
        for part in archive.infolist():
            if not part.filename.endswith(".xml"):
                continue
            xml = archive.read(part)
            cells = re.findall(
                rb"<(?:\w+:)?c [^>]*?r=.([A-Z]+)([0-9]+)[^>]*(?<!/)>", xml
            )
            rows = max((int(row) for _, row in cells), default=0)
            letters = max(
                (column for column, _ in cells),
                key=lambda column: (len(column), column),
                default=b"",
            )
            columns = sum(
                (letter - 64) * 26**place
                for place, letter in enumerate(reversed(letters))
            )
            before_last_text = xml[: xml.rfind(b"<text:p") + 1].rpartition(
                b"<table:table "
            )[2]
            repeats = re.findall(rb"number-rows-repeated=.([0-9]+)", before_last_text)
            rows += sum(map(int, repeats))
            if (
                rows > MOST_ROWS
                or columns > MOST_COLUMNS
                or rows * columns > MOST_CELLS
            ):
                raise Refused(_TOO_MANY)


def _merged_down(
    rows: list[list[str]], ranges: list[tuple[tuple[int, int], tuple[int, int]]]
) -> dict[int, dict[int, str]]:
    merged: dict[int, dict[int, str]] = {}
    for (top, left), (bottom, _) in ranges[:MOST_ROWS]:
        if top < len(rows) and left < len(rows[top]):
            for row in range(top + 1, min(bottom + 1, len(rows), top + _TALLEST_MERGE)):
                merged.setdefault(row, {})[left] = rows[top][left]
    return merged


def _workbook(data: bytes) -> list[Table]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        if data.startswith(_ZIP):
            _check_unpacked(data)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        tables, rows = [], 0
        for name in (
            each.name
            for each in workbook.sheets_metadata
            if each.visible == SheetVisibleEnum.Visible
        ):
            sheet = workbook.get_sheet_by_name(name)
            rows += sheet.height
            if rows > MOST_ROWS or sheet.height * sheet.width > MOST_CELLS:
                raise Refused(_TOO_MANY)
            table = _table(
                name,
                [list[object](row) for row in sheet.to_python(skip_empty_area=False)],
            )
            tables.append(
                table._replace(
                    merged=_merged_down(table.rows, sheet.merged_cell_ranges or [])
                )
            )
        return tables
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        OSError,
        ValueError,
        RuntimeError,
        EOFError,
    ) as error:
        raise Refused(
            "It is not a workbook, or is damaged or has a password "
            f"({str(error)[:60]})."
        ) from None
    except BaseException as error:
        # The reader is written in Rust, whose panics are not Exceptions.
        if type(error).__name__ == "PanicException":
            raise Refused("It is a damaged workbook.") from None
        raise
