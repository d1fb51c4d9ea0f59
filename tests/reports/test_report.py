import csv
import io
import json
from contextlib import closing

import pypdfium2
from neris_api_client import models

from parboard.demo import demo_department
from parboard.reports import velcro
from parboard.reports.exports import EXPORTS
from tests.fireground import FIXTURES, START, ZONE, Fire
from tests.reports.paper import missing_from, pages, pdf, printed

HOUSE = Fire.drill("house-fire.txt")


def test_every_timeline_page_has_its_key_and_the_chart_has_one_box_for_the_lobby():
    high_rise = Fire.drill("high-rise.txt")
    charts = [
        page for page in pages(pdf(high_rise, "report")) if "09:05 09:10 09:15" in page
    ]
    assert ["B1 working fire 09:04" in page for page in charts] == [True] * 2
    assert printed(high_rise, "207").count("Lobby") == 1


def test_the_report_tells_the_house_fire():
    summary, timeline, *rest = pages(pdf(HOUSE, "report"))
    assert (
        missing_from(
            summary,
            "15 on scene; 11 entered the hazard zone",
            "1: Ben Kemp",
            "0" * 64,
            "30 min: E1, E2",
        )
        == []
    )
    assert (
        missing_from(
            timeline, "L1B", "Roof", "M1 MAYDAY 1 00:01", "B1 water on fire 23:51"
        )
        == []
    )
    assert (
        missing_from(
            " ".join([timeline, *rest]),
            "Cause: interval, wrong count, missing member, Mayday 1. "
            "Complete after 8 min",
            "40 s L1 wrong count: 1 for 2",
            "On air 11 min 10 s",
            "Cleared 03/15 00:07:00, after 5 min 50 s",
            "03/14 23:47:00 2 min People on air inside, "
            "with fewer than 2 logged as standing by AIR-5, two out",
            "03/15 00:05:00 1 min At its longest, by the board's clock: "
            "Ben Kemp has been on air",
            "before entry? None is logged",
            "Standby team established 03/14 23:49:00",
            "primary search (inside); 00:06 Rehab 16 min 1",
            "R1 03/14 23:52 03/15 00:40 48 min released",
            "Gas meter <B side> shut off & tagged",
        )
        == []
    )


def test_late_entries_corrections_overrides_and_withdrawals_are_visible():
    fire = Fire("E1 to div 1 via front", "E2 to rehab").wait(5)(
        "14:03 note late",
        "mayday",
        "undo",
        "correct 8 to 14:01",
        "E1 out via rear",
        "E2 to div a",
    )
    text = printed(fire("L1 in", "release L1 override: seen at the rig"), "report")
    assert (
        missing_from(
            text,
            "late entry, made 14:05:00",
            "time corrected from 14:00:00",
            "Mayday pressed at 14:05:00 was undone",
            "L1 released seen at the rig",
            "left by rear",
            "entered by front",
            "Kay Ames, Max Dunn, Joe Smith, Jan Smith left Rehab after 5 min of 10 min",
            "no vitals entered",
        )
        == []
    )


def test_the_packet_is_bookmarked_numbered_and_marked_as_practice_on_every_page():
    data = pdf(Fire("number 26-17", "E1 to rehab"), "packet", practice=True)
    sheets = pages(data)
    for number, page in enumerate(sheets, 1):
        assert (
            missing_from(
                page,
                f"Page {number} of {len(sheets)}",
                "Incident 26-17",
                "America/New_York",
                "PRACTICE",
            )
            == []
        )
    with closing(pypdfium2.PdfDocument(data)) as document:
        marks = [mark.get_title() for mark in document.get_toc()]
    assert {"Summary", "ICS 211, Incident Check-In List", "ICS 214, E1"} <= set(marks)
    assert "Rehab log" not in marks


def test_a_failed_print_says_so_and_leaves_the_previous_file_intact(
    cli, tmp_path, monkeypatch
):
    cli(
        "record",
        path := tmp_path / "x.parboard",
        FIXTURES / "drills" / "house-fire.txt",
    )
    (out := tmp_path / "x.pdf").write_bytes(b"the one before")

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    assert cli("report", path, "--out", out)[::2] == (
        1,
        "x.pdf could not be saved: the disk is full.\n",
    )
    assert out.read_bytes() == b"the one before"
    assert list(tmp_path.glob("*.part")) == []


def test_the_rehab_log_has_each_visit_with_its_readings_marked():
    text = printed(HOUSE, "rehab")
    assert (
        missing_from(
            text,
            "CONFIDENTIAL MEDICAL",
            "Cy Park, E1, visit 1",
            "In 03/15 00:02, out 03/15 00:25",
            "1 cylinder used",
            "168 * 94 124 * 96 4",
            "136 84 88 98 2",
            "outcome: back to work",
            "systolic 160 or more",
            "Medic:",
            "no medical decision",
        )
        == []
    )
    one = printed(HOUSE, "rehab", person="Park")
    assert "Cy Park" in one
    assert "Reyes" not in one


def test_sixty_people_with_three_visits_each_page_cleanly():
    fire, units = Fire(crews=False), [f"E{number}" for number in range(1, 16)]
    fire(*(f"crew {unit}: 4" for unit in units))
    for _ in range(3):
        for unit in units:
            fire(
                f"{unit} to rehab",
                *(f"vitals {unit} #{seat} bp 131/77" for seat in range(1, 5)),
            )
        fire.wait(20)(f"{', '.join(units)} to staging").wait(1)
    sheets = pages(pdf(fire, "rehab"))
    assert sum(page.count(", visit ") for page in sheets) == 180
    assert all(
        page.count(", visit ") == page.count("131 77") and "CONFIDENTIAL" in page
        for page in sheets
    )


def test_vitals_stay_off_the_forms_the_report_and_the_exports():
    fire = Fire(
        "E1 to rehab",
        "vitals Park bp 173/97",
        "correct vitals Park bp 179/97",
        "symptom Park: dizziness",
        "treat Park: aspirin",
        "undo",
    )
    everything = printed(fire, "all,snapshot,hours,exposure") + "".join(
        export(fire.record()).decode() for export in EXPORTS.values()
    )
    assert [
        words
        for words in ("173", "179", "dizziness", "aspirin", "systolic")
        if words in everything
    ] == []


def test_csv_is_safe_in_a_spreadsheet_and_json_has_the_same_log():
    record = Fire(
        "arrive =cmd|x", "arrive @SUM(1)", "par", "release E1 override: -2+3"
    ).record()
    rows = list(csv.reader(io.StringIO(EXPORTS["csv"](record).decode("utf-8-sig"))))
    assert [
        cell for row in rows for cell in row if cell.startswith(tuple("=+-@"))
    ] == []
    assert rows[-1][5] == "'-2+3"
    assert json.loads(EXPORTS["json"](record))["entries"][-1]["override"] == "-2+3"


def test_neris_parts_pass_the_published_models_with_staffing_as_on_arrival():
    fire = Fire(
        "dispatch E5, E6", "split L1: Cole", "Park to E2", "benchmark 360"
    ).wait(2)("arrive E5", "crew E5: 3", "cancel E6", "terminate")
    result = json.loads(EXPORTS["neris"](fire.record()))
    assert list(result) == ["unit_responses", "tactic_timestamps", "base"]
    units = [
        models.IncidentUnitResponsePayload.model_validate(each)
        for each in result["unit_responses"]
    ]
    assert [(each.reported_unit_id, each.staffing) for each in units] == [
        ("E1", 4),
        ("E2", 4),
        ("L1", 4),
        ("BC1", 1),
        ("E5", 3),
        ("E6", None),
    ]
    assert (
        result["unit_responses"][-1]["canceled_enroute"] == "2026-03-14T18:02:00+00:00"
    )
    assert (
        models.IncidentTacticTimestampsPayload.model_validate(
            result["tactic_timestamps"]
        ).completed_sizeup.timestamp()
        == START
    )


def test_the_paper_fallback_has_the_riders_and_tags_at_true_size():
    department = demo_department(START)
    assert (
        "E1 4 Capt Ana Reyes, Eng Bo Lund"
        in pages(velcro.riding_list(department, ZONE))[0]
    )
    data = velcro.passports(department, ZONE)
    with closing(pypdfium2.PdfDocument(data)) as document:
        bounds = [
            each.get_bounds()
            for each in document[0].get_objects([pypdfium2.raw.FPDF_PAGEOBJ_PATH])
        ]
    sizes = {
        (round((right - left) / 72, 1), round((top - bottom) / 72, 1))
        for left, bottom, right, top in bounds
    }
    assert max(sizes) == (2, 0.5)
    assert missing_from(pages(data)[0], "A. Reyes", "Joe Smith", "Jan Smith") == []
