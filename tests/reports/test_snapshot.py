"""The board on one page."""

from contextlib import closing
from itertools import combinations
from typing import NamedTuple

import pypdfium2
import pytest

from parboard.reports import snapshot
from parboard.reports.paper import Page
from parboard.reports.source import Source
from parboard.reports.typeface import width
from tests.fireground import Fire
from tests.reports.paper import missing_from, pages, pdf, printed

MANY_PLACES = (
    "div 1",
    "div 2",
    "div 3",
    "roof",
    "rehab",
    "div a",
    "div c",
    "rit",
    "water supply",
    "vent group",
)
EVERY_FLOOR = tuple(f"div {floor}" for floor in range(1, 61))


class Words(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float
    size: float
    ink: str

    def overlaps(self, other):
        is_level = (
            other.baseline - other.size < self.baseline
            and self.baseline - self.size < other.baseline
        )
        return is_level and self.left < other.right and other.left < self.right


@pytest.fixture
def words_on(monkeypatch):
    """Each string on the snapshot of a fire, with where it stands."""
    written, draw_text = [], Page.text

    def watch(page, x, y, text, size=10, bold=False, **look):
        right = draw_text(page, x, y, text, size, bold, **look)
        if text:
            written.append(
                (
                    page,
                    Words(
                        text,
                        right - width(text, size, bold),
                        right,
                        y,
                        size,
                        look.get("ink", ""),
                    ),
                )
            )
        return right

    def words(fire):
        (page,) = snapshot.pages(Source(fire.record(), fire.now))
        return [each for sheet, each in written if sheet is page]

    monkeypatch.setattr(Page, "text", watch)
    return words


def first(words, start):
    return next(each for each in words if each.text.startswith(start))


def biggest_fire(places=()):
    fire = Fire("E1 to div 1", "par E1 missing Park")
    for number in range(1, 122):
        fire(f"arrive T{number} with 4")
        if places:
            fire(f"T{number} to {places[number % len(places)]}")
    return fire.wait(3)


@pytest.mark.parametrize(
    "places",
    [(), MANY_PLACES, EVERY_FLOOR],
    ids=["in staging", "spread out", "on sixty floors"],
)
def test_125_units_are_on_one_page_with_every_name(places):
    fire = biggest_fire(places)
    (page,) = pages(pdf(fire, "snapshot"))
    assert missing_from(page, *(person["tag"] for person in fire.board["people"])) == []


@pytest.mark.parametrize(
    "places", [MANY_PLACES, EVERY_FLOOR], ids=["spread out", "on sixty floors"]
)
def test_a_full_page_keeps_its_names_legible_apart_and_above_the_footing(
    words_on, places
):
    words = words_on(biggest_fire(places))
    assert first(words, "K. Ames").size > 3.5
    assert max(each.baseline for each in words) < 575
    assert [
        (one.text, other.text)
        for one, other in combinations(words, 2)
        if one.overlaps(other)
    ] == []


def test_a_passport_has_its_count_air_task_and_time_and_each_tag_its_state():
    fire = Fire(
        "E1 to div 1: fire attack",
        "L1 to rehab",
        "vitals Kemp bp 190/110",
        "par E1 missing Park",
    ).wait(3)
    expected = (
        "E1 (3) air 3:00 INSIDE, Fire attack here since 14:00",
        "E1 (1) air 3:00 INSIDE, APART",
        "C. Park MISSING",
        "K. Ames [?]",
        "B. Kemp HELD",
        "IC Rae Okafor (BC1)",
        "13 on scene 4 inside 4 in rehab 1 missing PAR OPEN",
    )
    assert missing_from(printed(fire, "snapshot"), *expected) == []


def test_places_stand_where_the_screen_has_them(words_on):
    words = words_on(
        Fire(
            "E1 to div 1",
            "L1 to roof",
            "E2 to basement",
            "Lund to div a",
            "Park to div 2",
            "dispatch E9",
        )
    )
    downward = [
        first(words, name).baseline
        for name in ("Command:", "Roof:", "Division 2:", "Division 1:", "Basement:")
    ]
    across = [
        first(words, name).left for name in ("Staging", "Roof:", "Division A:", "Rehab")
    ]
    assert downward == sorted(set(downward))
    assert across == sorted(set(across))
    assert (
        first(words, "Responding").baseline
        < first(words, "E9").baseline
        < first(words, "Staging").baseline
    )


def test_a_victim_stands_on_their_floor_and_one_with_no_place_is_still_there(words_on):
    fire = Fire(
        "floors: 2", "victim located div 2 by L1: child", "victim reported: elderly man"
    )
    words = words_on(fire)
    assert (
        first(words, "Division 2").baseline
        < first(words, "child").baseline
        < first(words, "Division 1").baseline
    )
    assert "Victims, place unknown Victim 2 reported elderly man" in printed(
        fire, "snapshot"
    )


@pytest.mark.parametrize(
    ("line", "start"), [("mayday Park", "MAYDAY 1: Cy Park"), ("evacuate", "EVAC")]
)
def test_a_mayday_or_an_evacuation_is_white_on_a_black_band(words_on, line, start):
    fire = Fire("E1 to div 1", line)
    band = first(words_on(fire), start)
    with closing(pypdfium2.PdfDocument(pdf(fire, "snapshot"))) as document:
        bitmap = document[0].render(grayscale=True)
        at_the_far_end = bitmap.buffer[int(band.baseline) * bitmap.stride + 750]
    assert band.ink == "#ffffff"
    assert at_the_far_end == 0


def test_empty_floors_share_a_lane_only_while_they_read_alike():
    text = printed(Fire("floors: 12", "E1 to div 9", "primary div 4 clear"), "snapshot")
    expected = (
        "Division 10 to Division 12 HAZARD ZONE Primary not begun",
        "Division 5 to Division 8 HAZARD ZONE Primary not begun",
        "Division 4 HAZARD ZONE Primary clear",
        "Division 1 to Division 3 HAZARD ZONE Primary not begun",
    )
    assert missing_from(text, *expected) == []


def test_a_crew_of_unknown_size_does_not_leave_its_place_reading_empty():
    text = printed(Fire("arrive R1", "R1 to div 1"), "snapshot")
    assert (
        missing_from(
            text, "Division 1: ?", "R1 (?)", "Crew unknown", "1 crew of unknown size"
        )
        == []
    )


def test_each_crew_and_each_victim_not_accounted_for_has_a_tick_box(monkeypatch):
    fire = Fire(
        "E1 to div 1",
        "Lund to div a",
        "victim reported div 1",
        "patient green",
        "dispatch E9",
    )
    boxes = []
    monkeypatch.setattr(
        Page, "box", lambda page, *measures: boxes.append((page, *measures[:4]))
    )
    (page,) = snapshot.pages(Source(fire.record(), fire.now))
    sides = [
        (right - left, bottom - top)
        for sheet, left, top, right, bottom in boxes
        if sheet is page
    ]
    squares = [across for across, down in sides if across == pytest.approx(down)]
    assert len(squares) == len(("E1", "E2", "L1", "BC1", "Lund", "Victim 1"))


def test_a_floor_counts_and_names_a_groups_crew_and_its_missing_member():
    fire = Fire("E1 to search group", "E1 working in div 2", "mayday Park")
    (page,) = pages(pdf(fire, "snapshot"))
    expected = "Division 2: 4 people", "Search Group: E1 here", "Park: MISSING"
    assert missing_from(page, *expected, "INSIDE, Division 2") == []


def test_a_callers_name_is_not_broken_by_its_marks(words_on):
    fire = Fire(
        "crew E9: Ida Featherstone, Jo Ash", "E9 to div 1", "mayday Featherstone"
    )
    assert "I. Featherstone" in [each.text for each in words_on(fire)]
