"""Time on air agrees from page to page, and says what was presumed."""

import csv
import io

from parboard.records.history import Wanted, gather, history_csv
from parboard.records.history_sheet import history_pdf
from parboard.store.rows import Header
from parboard.store.writing import write_new
from tests.fireground import ZONE
from tests.reports.elm import Elm
from tests.reports.paper import missing_from, pages, printed

TWO_TRIPS = "10:05 E2 to div 1 · 10:10 E2 to staging · 11:00 E2 to div 1"
NAMED_LATER = f"{TWO_TRIPS} · 11:02 mayday · 11:03 mayday 1 is Dale"
RESCUED = (
    f"{NAMED_LATER} · 11:06 found Dale · 11:07 Dale to staging · E2 to staging · 11:08"
)
CALLED_BACK = (
    "10:05 E2 to div 1 · 10:19 E2 to staging · release E2 · 16:00 arrive E2 · "
    "16:01 E2 to div 1"
)


def test_caller_who_had_been_moved_out_unconfirmed_has_same_presumed_time_on_page():
    text = printed(Elm(RESCUED), "report,exposure")
    expected = (
        "presumed in Division 1, on air 58:00",
        "On air 7 min",
        (
            "At 11:03:00 the board presumed 58 min on air, in Division 1; "
            "by the log as entered it was 8 min."
        ),
        (
            "has been on air 1 h 1 min, past the work time. "
            "Of that, 50 min is presumed (PAR-5)"
        ),
        "10:10 to 11:00 Division 1 (presumed inside)",
        "1 h 2 min (50 min presumed) 1 h 2 min (50 min presumed)",
    )
    assert missing_from(text, *expected) == []
    assert "Time on air 1 h 2 min (50 min presumed)" in printed(
        Elm(RESCUED), "transport", person="Dale"
    )


def test_every_unconfirmed_time_outside_is_presumed_and_not_only_the_last():
    fire = Elm(f"{TWO_TRIPS} · 11:05 E2 to staging · 11:10 mayday Dale")
    expected = (
        "On air 1 h 5 min (presumed)",
        "1 h 5 min (55 min presumed) 1 h 5 min (55 min presumed)",
    )
    assert missing_from(printed(fire, "report,exposure"), *expected) == []


def test_the_timeline_and_the_204_mark_presumed_time():
    text = printed(Elm("10:02 E1 to div a").then(RESCUED), "report,204")
    assert (
        missing_from(
            text,
            "Hollow band: presumed inside",
            "From 10:05 to 11:07 (partly presumed)",
        )
        == []
    )


def test_a_count_outside_or_being_seen_outside_leaves_nothing_presumed():
    counted = Elm(
        "10:05 E2 to div 1 · 10:10 E2 to staging · par E2 2 · 11:00 E2 to div 1 · "
        "11:02 mayday Dale"
    )
    assert "presumed)" not in printed(counted, "report,exposure")
    seen = Elm(f"{NAMED_LATER} · 11:04 seen outside Dale · 11:05")
    assert "presumed)" not in printed(seen, "exposure")
    assert "Withdrawn at 11:04:00: seen outside." in printed(seen, "report")


def test_air_from_an_earlier_tour_is_no_deviation_and_is_set_apart_for_the_hospital():
    fire = Elm(
        f"{CALLED_BACK} · 16:06 E2 to staging · 16:07 transport Dale by M1 to Mercy"
    )
    assert "AIR-3" not in printed(fire, "report")
    expected = (
        "This tour 16:00 to 16:07 Time on air 5 min, 1 cylinder",
        "Earlier tours 10:05 to 10:19: in the hazard zone 14 min; on air 14 min",
    )
    assert missing_from(printed(fire, "transport"), *expected) == []


def test_too_long_on_air_in_a_second_tour_is_counted_from_that_tour():
    text = printed(Elm(f"{CALLED_BACK} · 16:18 E2 to staging"), "report")
    assert (
        "16:16:00 2 min At its longest, by the board's clock: "
        "E2 has been on air 16 min 59 s"
    ) in text


def test_the_history_marks_presumed_time_and_gives_one_member_one_heading(tmp_path):
    fire = Elm(RESCUED)
    for name in ("first", "second"):
        write_new(
            tmp_path / f"{name}.parboard",
            Header(name, ZONE.key, fire.journal.settings, False),
            fire.journal,
        )
    wanted = Wanted("Dale")
    found = gather(sorted(tmp_path.glob("*.parboard")), wanted, fire.now)
    rows = csv.DictReader(io.StringIO(history_csv(found).decode()))
    assert [(row["minutes_inside"], row["minutes_presumed"]) for row in rows] == [
        ("62.0", "50.0")
    ] * 2
    (page,) = pages(history_pdf(found, wanted))
    assert page.count("Di Dale") == 1
    assert page.count("2 h 4 min (1 h 40 min presumed)") == 2


def test_a_long_time_on_air_stays_on_one_line():
    assert "22 h 1 min 22 h 1 min" in printed(
        Elm("10:05 E2 to div 1").wait(22 * 60 + 1)("E2 out"), "exposure"
    )
