"""A report that a chief will read: short, with a first page that stands alone, and easy
to find things in.
"""

import re
from contextlib import closing

import pypdfium2
import pytest

from tests.fireground import Fire
from tests.reports.paper import missing_from, pages, pdf

ORDINARY = Fire.drill("ordinary-fire.txt")


@pytest.mark.parametrize(
    "fire",
    [
        Fire.drill("bin-fire.txt"),
        Fire("E1 to div 1: fire attack", "L1 to div a")
        .wait(4)("benchmark fire out", "E1 out")
        .wait(9)("terminate"),
    ],
)
def test_a_small_fire_takes_two_pages(fire):
    assert len(pages(pdf(fire, "report"))) == 2


def test_the_ordinary_packet_is_short_and_has_every_entry_and_every_crew():
    sheets = pages(pdf(ORDINARY, "packet"))
    assert len(sheets) <= 11
    logs = " ".join(page for page in sheets if "(ICS 214)" in page)
    full_log = " ".join(sheets).rpartition("Full log, in the order entered")[2]
    assert (
        missing_from(full_log, *(entry.text for entry in ORDINARY.journal.entries))
        == []
    )
    assert (
        missing_from(
            logs,
            "E1: Capt Ana Reyes, Eng Bo Lund",
            "M1: Ida Lane, Otto Pratt",
            "BC1: Chief Rae",
        )
        == []
    )


def test_the_contents_and_the_bookmarks_lead_to_the_right_pages():
    data = pdf(ORDINARY, "packet")
    sheets = pages(data)
    with closing(pypdfium2.PdfDocument(data)) as document:
        marks = {
            mark.get_title(): mark.get_dest().get_index()
            for mark in document.get_toc()
            if not mark.level
        }
    assert len(marks) > 10
    for title, index in marks.items():
        assert f"{title} {index + 1}" in sheets[1]
        assert re.sub(r"(ICS \d+),.*", r"(\1)", title) in sheets[index]


def test_the_summary_is_one_page_after_a_hundred_pars_and_cuts_no_injury():
    fire = Fire(
        f"conditions: {'smoke ' * 900}",
        *(f"injury {name}" for name in ("Park", "Lund", "Kemp", "Ames")),
    )
    for _ in range(100):
        fire.wait(10)("par", "par E1 4", "par E2 4", "par L1 4", "par BC1 1")
    (page,) = pages(pdf(fire("par", "mayday Ward"), "summary"))
    assert (
        missing_from(
            page,
            "injury: Kay Ames",
            "101, of which 100 confirmed",
            "still open",
            "NOT FOUND",
        )
        == []
    )
