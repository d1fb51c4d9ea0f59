import csv
import io
import json
import zipfile
from contextlib import suppress
from functools import partial

import openpyxl
import pytest
import xlwt
from hypothesis import given
from hypothesis import strategies as st
from odf import opendocument, table, text

from parboard.domain.department import Department
from parboard.domain.model.errors import Refused
from parboard.roster.columns import heading_score
from parboard.roster.merging import merge
from parboard.roster.reading import read_roster
from parboard.roster.tables import read_bytes
from tests.fireground import FIXTURES

SAMPLES = FIXTURES / "rosters"
EXPECTED = json.loads((SAMPLES / "expected.json").read_text(encoding="utf-8"))


def tables(data):
    return read_bytes(
        data.encode() if isinstance(data, str) else data,
        partial(heading_score, department=Department()),
    ).tables


def reading(data):
    return read_roster(tables(data), Department())


def brief(result):
    people = [
        {key: each[key] for key in ("id", "first", "last", "role", "unit")}
        for each in result["people"]
    ]
    return {"people": people, "skipped": len(result["skipped"])}


def as_text(separator, encoding, quoting=csv.QUOTE_MINIMAL, before=""):
    def save(rows):
        csv.writer(
            out := io.StringIO(), delimiter=separator, quoting=quoting
        ).writerows(rows)
        return (before + out.getvalue()).encode(encoding)

    return save


def as_xlsx(rows):
    book = openpyxl.Workbook()
    for row in [[], ["Printed for the watch office"], *rows]:
        book.active.append([None, *row])
    book.save(out := io.BytesIO())
    return out.getvalue()


def as_xls(rows):
    sheet = (book := xlwt.Workbook()).add_sheet("Roster")
    for down, row in enumerate(rows):
        for across, cell in enumerate(row):
            sheet.write(down, across, cell)
    book.save(out := io.BytesIO())
    return out.getvalue()


def as_ods(rows):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Roster")
    for row in rows:
        sheet.addElement(line := table.TableRow())
        for value in row or [""]:
            line.addElement(cell := table.TableCell(valuetype="string"))
            cell.addElement(text.P(text=value))
    book.spreadsheet.addElement(sheet)
    book.write(out := io.BytesIO())
    return out.getvalue()


SAVED_AS = {
    "csv": as_text(",", "utf-8"),
    "excel csv": as_text(",", "utf-8-sig", csv.QUOTE_ALL),
    "unicode text": as_text("\t", "utf-16"),
    "european": as_text(";", "utf-8", before="sep=;\r\n"),
    "pipes": as_text("|", "utf-16-le"),
    "xlsx": as_xlsx,
    "xls": as_xls,
    "ods": as_ods,
    "padded": lambda rows: as_text(",", "utf-8")(
        [[f" {cell}\u00a0" for cell in row] + ["", ""] for row in rows] + [[""] * 4]
    ),
}


@pytest.mark.parametrize("name", EXPECTED)
def test_the_samples_read_as_expected(cli, name):
    code, out, _ = cli("roster", "check", SAMPLES / name, "--json")
    assert code == 0
    assert brief(json.loads(out)) == EXPECTED[name]


@pytest.mark.parametrize("way", SAVED_AS)
@pytest.mark.parametrize("name", EXPECTED)
def test_a_sample_saved_another_way_gives_the_same_roster(name, way):
    rows = tables((SAMPLES / name).read_bytes())[0].rows
    assert brief(reading(SAVED_AS[way](rows)).as_json()) == EXPECTED[name]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Dora Muñoz", "mac_roman"),
        ("Dora Muñoz", "cp1252"),
        ("Ewa Wałęsa", "cp1250"),
        ("Иван Петров", "cp1251"),
    ],
)
def test_legacy_code_pages(name, encoding):
    assert (
        reading(f"Name,Rank\n{name},FF\n".encode(encoding)).people[0].member.name
        == name
    )


@pytest.mark.parametrize(
    ("cell", "name"),
    [
        ("ORTEGA JR., LUIS M", "Luis Ortega Jr."),
        ("MC DONALD III, JOE", "Joe Mc Donald III"),
        ("O'NEIL, SAM", "Sam O'Neil"),
        ("MCCOY, AL (E1, L2)", "Al McCoy"),
        ("SMITH-JONES, ANN B", "Ann Smith-Jones"),
        ("deWitt, Jo", "Jo deWitt"),
        ("O BRIEN, PAT", "Pat O Brien"),
    ],
)
def test_names_as_payroll_writes_them(cell, name):
    assert reading(f"Name;Rank\n{cell};FF\n").people[0].member.name == name


def test_ranks_fused_with_medical_levels():
    ranks = (
        "FIREFIGHTER-EMT (RECRUIT)",
        "CAPTAIN-PARAMEDIC",
        "PARAMEDIC I/C",
        "DEPUTY DISTRICT CHIEF",
        "Captain:",
        '"Lt\nLt"',
    )
    roster = reading("Name;Title\n" + "".join(f"Al Soto;{rank}\n" for rank in ranks))
    assert [each.member.role for each in roster.people] == [
        "firefighter",
        "officer",
        "firefighter",
        "chief",
        "officer",
        "officer",
    ]


def test_people_never_join_the_unit_before_an_unreadable_or_annotated_heading():
    roster = reading(
        "Stn 4 / Engine 4\nRank,Name,Notes\nFF,Al Soto\nStn 4 / Ladder 2,,spare\n"
        "FF,Bo Lund\nTower One\nFF,Cy Park\n"
    )
    assert [each.unit for each in roster.people] == ["Engine 4", "Ladder 2", ""]


def test_every_row_is_a_person_or_has_a_reason_and_unknown_words_are_asked_about():
    rows = [
        "1,Al Soto,FF,STWEP,Fire",
        "2,Bo Lund,Clerk III,,Fire",
        "3,Cy Park,FF,,Fire",
        "3,Cy Park,FF,OT,Fire",
        "4,Dee Ruiz,FF,,Police",
        ",Total: 4",
    ]
    roster = reading("\n".join(["ID,Name,Rank,Work Code,Department", *rows]))
    assert [row.skipped for row in roster.rows[1:]] == [
        "unknown work code 'STWEP'",
        "unknown rank 'Clerk'",
        "",
        "the same person as row 4",
        "in another department (Police)",
        "'Total: 4' is not a person's name",
    ]
    assert roster.questions == {"STWEP": "work code", "Clerk": "rank"}


def sparse_workbook():
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "Name", "x"
    book.save(out := io.BytesIO())
    return out.getvalue()


def packed_tight():
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(21 * 2**20))
    return out.getvalue()


@pytest.mark.parametrize(
    ("make", "saying"),
    [
        (lambda: b"Dear all,\nthe picnic is on Sunday.", "not a roster"),
        (lambda: b"%PDF-1.7", "not a table"),
        (lambda: b"", "not a roster"),
        (lambda: b"PK\x03\x04junk", "not a workbook"),
        (lambda: b"Name\n" + b"Al Soto\n" * 50_001, "50,000 rows"),
        (lambda: bytes(21 * 2**20), "20 MB"),
        (sparse_workbook, "50,000 rows"),
        (packed_tight, "Unpacked"),
        (lambda: b'Name,Rank,Unit\n"Al,FF,E1\nBo,FF,E1\nCy,FF,E1\n', "quotation"),
        (lambda: "Name\nThảo Nguyễn\nÉva Kovács\n".encode() + b"\xff", "Line 4"),
    ],
)
def test_what_is_no_roster_or_too_big_is_refused(cli, tmp_path, home, make, saying):
    (path := tmp_path / "r.xlsx").write_bytes(make())
    code, _, errors = cli("roster", "import", path)
    assert code == 1
    assert saying in errors
    assert home.exists() is False


_CELLS = st.sampled_from(
    [
        "Name",
        "Last",
        "Unit",
        "Officer",
        "Rank",
        "Status",
        "ID",
        "E1",
        "Al Soto",
        "FF",
        "",
        "a/b 1",
        '"',
    ]
) | st.text(max_size=8)
_TABLES = st.lists(st.lists(_CELLS, max_size=5).map(",".join), max_size=8).map(
    lambda rows: "\n".join(rows).encode(errors="replace")
)
_WORKBOOK = (SAMPLES / "daily-roster.xlsx").read_bytes()
_BENT = st.builds(
    lambda at, junk: _WORKBOOK[:at] + junk + _WORKBOOK[at + len(junk) :],
    st.integers(0, len(_WORKBOOK)),
    st.binary(max_size=4),
)


@given(st.one_of(st.binary(), _TABLES, _TABLES.map(b"Name,Rank,Unit\n".__add__), _BENT))
def test_any_bytes_give_a_roster_or_a_refusal(data):
    with suppress(Refused):
        roster = reading(data)
        assert all(row.people or row.skipped or row.furniture for row in roster.rows)
        assert len(merge(Department(), roster, 0)[0].members) == len(roster.people)
