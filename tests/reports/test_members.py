"""What a department needs afterwards: hours, exposure, the sheet for the
ambulance, and history.
"""

import csv
import io
import shutil

import pytest

from parboard.domain.model.errors import Refused
from parboard.reports.exports import EXPORTS
from parboard.store.writing import write_new
from tests.fireground import FIXTURES, Fire
from tests.reports.paper import missing_from, pages, pdf, printed

NIGHT = Fire.drill("long-night.txt")


def rows_of(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def test_hours_are_by_agency_and_say_who_is_left_out():
    fire = Fire(
        "arrive T9 from Oak Ridge",
        "crew T9: =Zoë Day",
        "arrive R1",
        "remove Iqbal",
        department_name="Elm FD",
    )
    fire.wait(90)("release T9").wait(30)
    text = printed(fire, "hours")
    expected = (
        "never entered have no personnel hours here: R1",
        "never having been here: Nia Iqbal",
        "still on scene",
    )
    assert missing_from(text, *expected) == []
    assert text.index("Elm FD") < text.index("Oak Ridge")
    rows = rows_of(EXPORTS["hours"](fire("terminate").record()))
    guests = [
        (row["kind"], row["name"], row["hours"])
        for row in rows
        if row["agency"] == "Oak Ridge"
    ]
    assert guests == [("apparatus", "T9", "1.50"), ("person", "'=Zoë Day", "1.50")]


def test_exposure_counts_only_the_members_own_time_and_cylinders():
    assert (
        missing_from(
            printed(NIGHT, "exposure", person="Kemp"),
            "Roof: ventilation",
            "45 min 24 min 24 min 2",
        )
        == []
    )
    assert "Division A 55 min 0 min 0 min 0 30 min allowed" in printed(
        NIGHT, "exposure", person="Judd"
    )


def test_a_crew_named_after_it_went_in_has_all_its_time():
    fire = (
        Fire("arrive E7", "E7 to div 1")
        .wait(6)("crew E7: Al Soto, Pat Yoon")
        .wait(4)("E7 to rehab")
        .wait(5)
    )
    assert "15 min 10 min 10 min 1" in printed(fire, "exposure", person="Yoon")


def test_a_transported_member_has_one_page_however_long_they_were_held():
    fire = Fire("E1 to div 1").wait(12)(
        "E1 to rehab", "symptom Park: chest pain", "injury Park: burn to left hand"
    )
    for reading in range(90):
        fire.wait(2)(f"vitals Park hr {60 + reading}")
    fire("transport Park by M1 to County General")
    for form, person in (
        ("transport", ""),
        ("transport", "Cy Park"),
        ("rehab", "Park"),
    ):
        (page,) = pages(pdf(fire, form, person=person))
        expected = (
            "chest pain",
            "burn to left hand",
            "Time on air 12 min, 1 cylinder",
            "149",
            "more lines",
            "MEDICAL",
        )
        assert missing_from(page, *expected) == []
        assert "Reyes" not in page


@pytest.mark.parametrize("form", ["rehab", "transport"])
def test_only_a_member_who_was_transported_has_a_transport_sheet(form):
    fire = Fire("E1 to rehab", "vitals Park hr 90", "vitals Reyes hr 80").wait(5)
    fire("transport Park by M1 to County General")
    stayed = printed(fire, form, person="Reyes")
    assert "MEMBER'S MEDICAL SHEET" in stayed
    assert "TRANSPORT" not in stayed
    assert "TRANSPORT SHEET" in printed(fire, form, person="Park")


def test_a_member_who_is_transported_as_they_arrive_is_on_the_record():
    fire = Fire("crew E9: Ida Voss, Max Orr", "arrive E9", "transport Voss to County")
    fire.wait(5)
    assert "Ida Voss" in printed(fire, "transport")
    assert "Ida Voss" in printed(fire, "hours")


def test_a_members_history_does_not_say_that_they_were_transported(cli, tmp_path):
    record = Fire("E1 to rehab", "vitals Park hr 90").record()
    path, out = tmp_path / "fire.parboard", tmp_path / "park.pdf"
    write_new(path, record.header, record.journal)
    cli("history", "--person", "Park", "--medical", "--out", out, path)
    sheet = pages(out.read_bytes())[-1]
    assert "MEMBER'S MEDICAL SHEET" in sheet
    assert "TRANSPORT" not in sheet


@pytest.mark.parametrize(
    ("form", "person", "why"),
    [
        ("transport", "", "Nobody was transported"),
        ("exposure", "Smith", "Joe Smith .* or Jan"),
        ("201", "Park", "Only"),
    ],
)
def test_a_sheet_for_nobody_in_particular_is_refused(form, person, why):
    with pytest.raises(Refused, match=why):
        pdf(Fire(), form, person=person)


@pytest.fixture
def incidents(cli, home):
    (folder := home / "incidents").mkdir(parents=True)
    for name in ("ordinary-fire", "long-night"):
        cli("record", folder / f"{name}.parboard", FIXTURES / "drills" / f"{name}.txt")
    shutil.copy(folder / "long-night.parboard", folder / "second copy.parboard")
    practice = Fire("E1 to div 1").record(practice=True)
    write_new(folder / "practice.parboard", practice.header, practice.journal)
    return folder


def test_history_has_each_real_incident_once(cli, incidents, tmp_path):
    out = tmp_path / "all.csv"
    assert cli("history", "--out", out) == (0, "", "")
    assert len(rows_of(out.read_bytes())) == 17 + 14
    cli("history", "--out", out, "--person", "kemp")
    found = [
        (row["date"], row["hours"], row["minutes_inside"], row["cylinders"])
        for row in rows_of(out.read_bytes())
    ]
    assert found == [
        ("2026-06-09", "1.03", "12.0", "1"),
        ("2026-10-31", "0.75", "24.0", "2"),
    ]
    cli(
        "history",
        "--out",
        out,
        "--person",
        "Kemp",
        "--from",
        "2026-10-31",
        "--to",
        "2026-10-31",
    )
    assert [row["date"] for row in rows_of(out.read_bytes())] == ["2026-10-31"]
    cli("history", "--out", out := tmp_path / "kemp.pdf", "--person", "Ben Kemp")
    assert "Total 2 incidents 1.78 36 min 36 min 3" in pages(out.read_bytes())[0]


def test_a_damaged_file_is_named_and_skipped_and_the_rest_go_on(
    cli, incidents, tmp_path
):
    (path := incidents / "ordinary-fire.parboard").write_bytes(path.read_bytes()[:5000])
    code, _, errors = cli(
        "history",
        "--out",
        out := tmp_path / "x.csv",
        incidents,
        tmp_path / "gone.parboard",
    )
    assert code == 1
    assert (
        missing_from(
            errors, "ordinary-fire.parboard is damaged", "gone.parboard", "skipped"
        )
        == []
    )
    assert {row["date"] for row in rows_of(out.read_bytes())} == {"2026-10-31"}


def test_history_never_guesses_who_is_meant(cli, incidents, tmp_path):
    record = Fire("crew E9: D. Park, Kemp", "arrive E9").record()
    write_new(incidents / "third.parboard", record.header, record.journal)
    out = tmp_path / "x.csv"
    assert cli("history", "--out", out, "--person", "Park")[::2] == (
        1,
        "'Park' could be Cy Park or D. Park. Say which.\n",
    )
    assert (
        "could be the same person: Kemp (E9"
        in cli("history", "--out", out, "--person", "Ben Kemp")[2]
    )
    assert "Nobody called 'Zed'" in cli("history", "--out", out, "--person", "Zed")[2]
    assert "not a date" in cli("history", "--out", out, "--from", "June")[2]
    assert ".csv or .pdf" in cli("history", "--out", incidents / "third.parboard")[2]
