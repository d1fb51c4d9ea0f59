"""Reliefs, tours, the places to stand by, and orders for some places only."""

from parboard.reports.status_text import status_text
from tests.fireground import Fire
from tests.reports.paper import missing_from, pages, pdf, printed


def test_a_relieved_crew_shows_as_inside_until_it_leaves():
    fire = Fire("E1 to div 2: fire attack").wait(10)("E2 relieves E1").wait(2)
    expected = (
        "14:10 E1 E2 Division 2: fire attack still there",
        "relieved by E2, still inside",
        "RELIEVED by E2",
    )
    assert missing_from(printed(fire, "report,201,snapshot"), *expected) == []
    assert "Relieved\n  E1 by E2, still inside" in status_text(fire.board)
    assert "14:10 E1 E2 Division 2: fire attack 14:12" in printed(
        fire("E1 to rehab"), "report"
    )


def test_each_tour_has_its_own_crew_and_its_own_check_in():
    fire = (
        Fire()
        .wait(30)("relief crew BC1: Chief Jo Judd", "release E2")
        .wait(10)("arrive E2")
        .wait(5)
    )
    expected = (
        (
            "Rae Okafor (BC1), 14:00 to 14:30 Jo Judd (BC1), from 14:30, "
            "as the relief crew"
        ),
        "BC1 1 14:00 14:30 30 min Rae Okafor BC1 2 14:30 still on scene 15 min Jo Judd",
        "E2 2 14:40 still on scene 5 min Kay Ames, Max Dunn",
        "fresh crew from 14:30",
        "BC1 03/14/2026 14:00 Rae Okafor 1",
        "BC1 03/14/2026 14:30 Jo Judd 1 Command",
    )
    assert missing_from(printed(fire, "report,201,211"), *expected) == []


def test_crews_on_deck_and_at_the_rig_are_listed_and_on_deck_stands_by():
    fire = Fire("Lund to rig", "E2 to on deck", "L1 to rig").wait(1)("E1 to div 1")
    assert (
        missing_from(
            printed(fire, "report"),
            "before entry? Yes: Kay Ames",
            "Jan Smith On Deck, standby",
        )
        == []
    )
    assert (
        missing_from(
            printed(fire, "201"),
            "Bo Lund at the rig",
            "E2 (4) On Deck",
            "L1 (4) at the rig",
        )
        == []
    )
    assert missing_from(printed(fire, "snapshot"), "At the rig: 5", "On Deck: 4") == []
    assert "At the rig, Assigned" in printed(fire, "210")
    assert "Division 1\n  E1: A. Reyes [air 0:00], C. Park" in status_text(fire.board)


def test_an_order_for_some_places_never_reads_as_one_for_everyone():
    fire = Fire("E1 to div 1", "L1 to roof").wait(2)("evacuate roof")
    assert "PAR OPEN for Roof only" in printed(fire, "snapshot")
    summary, detail, *_ = pages(
        pdf(fire.wait(1)("L1 to staging", "par L1 4"), "packet")
    )
    tally = "1, of which 0 confirmed everyone and 1 asked only those in some places"
    assert missing_from(summary, tally, "evacuation of Roof only 14:02") == []
    assert (
        missing_from(
            detail,
            "EV1* evacuation of Roof only",
            "P1* PAR 1 of Roof only",
            "some places only",
        )
        == []
    )
    assert (
        missing_from(detail, "PAR 1 of Roof only", "Nobody elsewhere was asked.") == []
    )
