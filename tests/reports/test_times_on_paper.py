"""Everything is printed under its own time, and a time can be read only one way."""

import pytest

from parboard.domain.model.errors import Refused
from parboard.entry.period import period_time_words, read_period_time
from tests.fireground import ZONE, Fire
from tests.reports.elm import Elm, moment
from tests.reports.paper import missing_from, printed

NIGHT = Fire.drill("long-night.txt")
FIRST_0120 = moment("2026-11-01 01:20")


def test_a_part_added_to_the_first_report_has_its_own_time():
    fire = Elm(
        "10:02 conditions: smoke showing · 10:02:20 side: A · 10:09 action: "
        "going defensive · strategy defensive"
    )
    words = (
        "10:02 Side A, smoke showing. Added 10:09 Going defensive. Defensive strategy."
    )
    assert [words in printed(fire, form) for form in ("summary", "201")] == [True, True]
    assert "Added 10:06 Offensive strategy." in printed(
        Elm("10:02 side: A · 10:06 strategy offensive"), "summary"
    )


def test_the_201_gives_each_condition_the_time_that_it_was_reported():
    fire = Elm(
        "10:02 conditions: smoke · 10:20 conditions: heavy fire · 10:30 conditions: "
        "fire through the roof"
    )
    text = printed(fire.then("10:40 concerns: sagging floor · 12:00 terminate"), "201")
    assert "Conditions, as last reported: 10:30 Fire through the roof." in text
    assert "Also reported: 10:40 Safety concerns: sagging floor." in text


def test_a_withdrawn_mayday_prints_with_its_call():
    fire = Elm("10:05 E2 to div 1 · 10:06 mayday · 10:06:10 mayday 1 withdraw")
    for form in ("201", "214"):
        text = printed(fire, form)
        assert text.index("10:06 MAYDAY 1; PAR called (later withdrawn)") < text.index(
            "Mayday 1 withdrawn"
        )


def test_a_time_from_before_clocks_changed_names_its_zone_under_footer_that_does_not():
    text = printed(NIGHT, "summary", start=moment("2026-11-01 03:00"))
    assert (
        missing_from(text, "America/New_York (EST)", "10/31 18:05 EDT to 07:00 ") == []
    )


def test_a_period_that_starts_in_the_hour_that_came_twice_must_say_which():
    for text in ("01:20", "2026-11-01 01:20"):
        with pytest.raises(
            Refused, match="'2026-11-01 01:20 EDT' or '2026-11-01 01:20 EST'"
        ):
            read_period_time(text, NIGHT.journal, ZONE)
    said = ("01:20 EDT", "2026-11-01 01:20 est", "01:20-04:00")
    assert [
        read_period_time(text, NIGHT.journal, ZONE) - FIRST_0120 for text in said
    ] == [0, 3600, 0]
    with pytest.raises(Refused, match="not on PST"):
        read_period_time("01:20 PST", NIGHT.journal, ZONE)


@pytest.mark.parametrize("at", [FIRST_0120, FIRST_0120 + 3600, FIRST_0120 + 7200])
def test_a_periods_time_reads_back_as_it_is_shown(at):
    assert read_period_time(period_time_words(at, ZONE), NIGHT.journal, ZONE) == at


def test_a_bare_time_for_a_period_is_the_one_within_the_incident():
    assert read_period_time("18:30", NIGHT.journal, ZONE) == moment("2026-10-31 18:30")


def test_the_snapshot_and_a_last_confirmation_from_the_day_before_have_their_dates():
    fire = Elm("21:00 arrive E2 · 23:50 E2 to div 1 · par E2 2 · 00:05 mayday Dale")
    assert "Last confirmed 05/02 23:50:00 in Division 1" in printed(fire, "report")
    assert (
        missing_from(printed(fire, "snapshot"), "05/03/2026", "since 05/02 23:50") == []
    )
