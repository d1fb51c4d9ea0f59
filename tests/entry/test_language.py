from contextlib import suppress
from datetime import datetime
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from parboard.domain.model.errors import Refused
from parboard.domain.model.names import read_rider, unit_key
from parboard.domain.model.settings import Settings
from parboard.entry.completion import completions
from parboard.entry.lookup import Lookup
from parboard.entry.parser import KEYWORDS
from parboard.entry.phrases import PHRASES
from parboard.entry.times import split_time
from tests.fireground import ZONE, Fire


def test_spellings_of_one_unit():
    same = {
        unit_key(name, Settings())
        for name in ("E1", "e-01", "Engine 1", "ENG 001", "engine1")
    }
    others = {
        unit_key(name, Settings())
        for name in ("E1", "E11", "E1B", "E1-1", "L1", "1", "B1", "BC1")
    }
    assert len(same) == 1
    assert len(others) == 8
    assert [
        each["name"]
        for each in Fire(
            "dispatch e-01 L4", "arrive Engine 1, 73 and 4101", crews=False
        ).board["units"]
    ] == ["e-01", "L4", "73", "4101"]


@pytest.mark.parametrize(
    "words",
    [
        "park",
        "C. Park",
        "c park",
        "CY   PARK",
        "Park of E1",
        "FF Park",
        "E1 #3",
        "engine 1 #3",
    ],
)
def test_ways_to_name_a_person(words):
    assert Fire(f"{words} to div a").person("Park")["location"] == "Division A"


def test_a_name_that_fits_two_is_refused_naming_both():
    fire = (
        Fire()
        .refuses("Smith to rehab", "Joe Smith.*Jan Smith")
        .refuses("J. Smith to rehab", "Joe Smith.*Jan Smith")
    )
    assert fire("Ja. Smith to rehab").person("Jan Smith")["location"] == "Rehab"


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("Battalion Chief Noor Van Dyke", ("Noor", "Van Dyke", "", "chief")),
        ("Lt. Luis Ortega Jr.", ("Luis", "Ortega", "Jr.", "officer")),
        ("FF/EMT Thảo Nguyễn", ("Thảo", "Nguyễn", "", "firefighter")),
        ("Eng", ("", "Eng", "", "firefighter")),
        ("FF I. Novak", ("I.", "Novak", "", "firefighter")),
        ("Mary Ann O'Neil", ("Mary Ann", "O'Neil", "", "firefighter")),
    ],
)
def test_reading_a_rider(text, parts):
    rider = read_rider(text, Settings())
    assert (rider.first, rider.last, rider.suffix, rider.role) == parts


@pytest.mark.parametrize(
    ("line", "saying"),
    [
        ("E11 to div 1", "E1"),
        ("Prak to rehab", "Park"),
        ("E1 to rehbba2", "Rehab"),
        ("E1 to sirsh group", "Search Group"),
        ("dispsh E4", "dispatch"),
        ("strategy agressive", "offensive"),
        ("crew E1", "For example"),
        ("crew E1: 0", "1 to 40"),
        ("crew E1: -3", "For example"),
        ("E1", "Say what"),
        ("release E9", "no unit"),
        ("arrive rehab", "cannot be"),
        ("arrive E5 to div 2", "more than"),
        ("release E1 override:", "reason"),
        ("note " + "x" * 30_000, "20,000"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_line_is_refused_with_the_reason_and_the_nearest_names(line, saying):
    Fire().refuses(line, saying)


def test_lines_as_they_are_heard_on_the_radio():
    fire = Fire(
        "Engine 5 on scene with 3", "E6 is on scene", "E5 has command", "E1 par 4"
    )
    assert fire.unit("Engine 5")["count"] == 3
    assert fire.board["incident"]["commander"] == "Engine 5"
    assert fire.said == "PAR E1: 4"


def test_a_note_is_kept_whole():
    assert (
        Fire("note E1 to div 2 override: <b>A&B").said
        == "Note: E1 to div 2 override: <b>A&B"
    )


@pytest.mark.parametrize(
    ("near", "text", "expected"),
    [
        ("2026-03-14T23:55-04:00", "00:02", "2026-03-15T00:02-04:00"),
        ("2026-03-15T00:02-04:00", "23:58:30", "2026-03-14T23:58:30-04:00"),
        ("2026-03-08T01:55-05:00", "03:05", "2026-03-08T03:05-04:00"),
        ("2026-11-01T01:55-04:00", "01:05", "2026-11-01T01:05-05:00"),
        ("2026-11-01T00:55-04:00", "01:05", "2026-11-01T01:05-04:00"),
        ("2026-01-01T00:00Z", "2026-03-14T23:04:00+02:00", "2026-03-14T21:04Z"),
    ],
)
def test_a_bare_time_takes_the_nearest_date_through_midnight_and_daylight_saving(
    near, text, expected
):
    at, rest = split_time(f"{text} par", datetime.fromisoformat(near).timestamp(), ZONE)
    assert at == datetime.fromisoformat(expected).timestamp()
    assert rest == "par"


def test_completion_finishes_names_places_and_keywords():
    fire = Fire()
    look = Lookup(fire.state, fire.now, ZONE)
    assert [
        completions(line, look)[0][1]
        for line in ("iq", "E1 to sea", "benchmark kn", "evac")
    ] == [
        "Nia Iqbal ",
        "E1 to Search Group ",
        "benchmark knockdown ",
        "evacuate ",
    ]


def test_each_example_is_read_by_its_own_phrase_and_is_in_the_manual():
    manual = (
        Path(__file__).parents[2] / "docs/engineering/entry-language.md"
    ).read_text(encoding="utf-8")
    assert [
        phrase.example
        for phrase in PHRASES
        if phrase.match(phrase.example) is None or f"`{phrase.example}`" not in manual
    ] == []


_WORDS = [
    *KEYWORDS,
    "E1",
    "L1",
    "Park",
    "to",
    "div",
    "1",
    "0",
    "99999",
    ":",
    ",",
    "#",
    "as",
    "of",
    "override:",
    "rehab",
    "٣",
    "²",
    "bp",
    "23:59",
]


@settings(max_examples=400)
@given(
    st.one_of(
        st.text(),
        st.lists(st.sampled_from(_WORDS) | st.text(max_size=4), max_size=7).map(
            " ".join
        ),
        st.builds(
            lambda phrase, at, junk: (
                phrase.example[:at] + junk + phrase.example[at + 2 :]
            ),
            st.sampled_from(PHRASES),
            st.integers(0, 30),
            st.text(max_size=3),
        ),
    )
)
def test_any_line_is_one_entry_or_a_refusal_that_changes_nothing(line):
    fire = Fire("mayday", "crew E7: 2")
    before, accepted = len(fire.journal.entries), False
    completions(line, Lookup(fire.state, fire.now, ZONE))
    with suppress(Refused):
        accepted = bool(fire(line))
    assert len(fire.journal.entries) == before + accepted
