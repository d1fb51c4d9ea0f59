import re
from contextlib import closing

import pypdfium2
import pytest

from parboard.reports.documents import FORMS
from tests.fireground import Fire
from tests.reports.paper import missing_from, pages, pdf, printed

HOUSE, HIGH_RISE = Fire.drill("house-fire.txt"), Fire.drill("high-rise.txt")


def test_201_has_four_pages_and_continues_its_actions():
    assert [
        re.search(r"ICS 201, Page \d", page)[0][-1]
        for page in pages(pdf(Fire(), "201"))
    ] == list("1234")
    sheets = pages(pdf(HOUSE, "201"))
    assert (
        missing_from(
            sheets[0], "Alder Command", "03/14/2026", "23:40", "418 Alder Street"
        )
        == []
    )
    assert (
        missing_from(sheets[2], "Page 2 (continued)", "03/15 00:01 MAYDAY 1: Ben Kemp")
        == []
    )
    assert "Ana Reyes (E1) / Rae Okafor" in sheets[3]
    assert "Engine E1 03/14/2026 23:40 Arrived 03/14 23:45" in sheets[4]


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("201", ["22 floors", "FIRE", "Falling glass", "Life Safety Branch"]),
        ("202", ["1. Confine the fire to floor 14", "Stay 200 feet"]),
        (
            "203",
            [
                "Fire Branch",
                "Division 14 Tom Fox (BC5)",
                "Safety Officer Zed Yoon (DC2)",
            ],
        ),
        ("204", ["Hold the corridor", "Tac 4", "E7, Strike Team 1"]),
        ("205", ["Tactical Tac 3", "Tac 4 Division 14"]),
        ("207", ["Operations Section Chief Ida Soto (BC1)", "Support Branch"]),
        ("208", ["Stay 200 feet from sides A and B", "Stair A"]),
        (
            "210",
            ["E1 O/S – Rest Division 14, Assigned Rehab, O/S – Rest 09:18 05/02/2026"],
        ),
        ("211", ["2026-004417", "E1 05/02/2026 09:04 Bo Lund 4"]),
        (
            "214",
            ["05/02/2026 09:06 E1 (4) to Division 14: fire attack", "Cy Park Eng E1"],
        ),
    ],
)
def test_each_form_is_filled_from_the_high_rise(form, expected):
    assert missing_from(printed(HIGH_RISE, form), *expected) == []


def test_one_204_for_each_division_or_group_and_one_214_for_each_unit():
    assert len(pages(pdf(HIGH_RISE, "204"))) == 13
    logs = [page for page in pages(pdf(HOUSE, "214")) if "ICS 214, Page 1" in page]
    assert [re.search(r"3\. Name: (\w+)", page)[1] for page in logs] == [
        "Ana",
        "E1",
        "E2",
        "L1",
        "R1",
        "BC1",
    ]
    assert "L1B (2) to Roof" in logs[3]
    assert "Roof" not in logs[2]


def test_an_operational_period_limits_what_is_listed():
    start = HOUSE.state.started
    text = printed(HOUSE, "214,204", start=start + 20 * 60, end=start + 23 * 60)
    assert missing_from(text, "Time From: 00:00", "Time To: 00:03", "MAYDAY 1") == []
    assert [words for words in ("Division 1", "Gas meter") if words in text] == []


def test_an_override_is_printed_on_the_214():
    assert "E1 released. Override: seen leaving" in printed(
        Fire("E1 to div 1", "release E1 override: seen leaving"), "214"
    )


def test_any_text_prints_as_typed():
    words = [f"w{number}" for number in range(1030)]
    odd = "A&B <B side </para> (Nguyễn) \\ Жук"
    fire = Fire(
        f"note {odd}", f"note {' '.join(words)}", "note " + "Z" * 900, "note 🔥"
    )
    for form in ("201", "214", "report"):
        text = printed(fire, form)
        assert re.findall(r"w\d+", text) == words
        assert text.count("Z") >= 900
        assert missing_from(text, odd, "[U+1F525]") == []


def test_overflow_goes_to_a_continuation_page_and_nothing_leaves_the_paper():
    long = " ".join(f"word{number}" for number in range(1500))
    crew = ", ".join(f"Rider Number{letter}" for letter in "ABCDEFGHIJKL")
    fire = Fire(
        *(
            f"{fact}: {long}"
            for fact in ("number", "safety message", "conditions", "prepared by")
        ),
        f"objective {long}",
        f"crew {'W' * 60}: {crew}",
        f"{'W' * 60} to div 1: {long}",
        f"position {'M' * 60}: Park",
        f"channel {long}",
    )
    assert all("word1499" in printed(fire, form) for form in FORMS)
    with closing(pypdfium2.PdfDocument(pdf(fire, "all,rehab,snapshot"))) as document:
        for page in document:
            text, (width, height) = page.get_textpage(), page.get_size()
            boxes = [text.get_rect(index) for index in range(text.count_rects())]
            assert all(
                left > 30 and right < width - 30 and bottom > 15 and top < height - 15
                for left, bottom, right, top in boxes
            )


def test_blank_forms_carry_nothing_of_the_incident():
    text = printed(HIGH_RISE, "all,rehab", blank=True)
    assert [
        words for words in ("Harbor", "2026", "E1", "New_York") if words in text
    ] == []
    assert missing_from(text, *(f"(ICS {number})" for number in FORMS)) == []


@pytest.mark.parametrize("form", FORMS)
def test_each_form_has_every_numbered_block_of_femas_blank(shared, form):
    (blank,) = (shared / "forms").glob(f"ics-{form}-*.pdf")
    theirs = " ".join(pages(blank.read_bytes())[: {"201": 4, "214": 2}.get(form, 1)])
    blocks = set(re.findall(r"\b\d{1,2}\. [A-Z][a-z]+", theirs))
    assert len(blocks) >= 3
    assert missing_from(printed(HOUSE, form, blank=True), *blocks) == []
