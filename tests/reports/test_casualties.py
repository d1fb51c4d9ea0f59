"""Searches, victims and injuries on paper and in the exports."""

import json

import pytest
from neris_api_client import models

from parboard.reports.exports import EXPORTS
from parboard.reports.status_text import status_text
from tests.fireground import Fire
from tests.reports.paper import missing_from, pages, pdf, printed

MEDICAL = (
    "Dee Fox",
    "soot in airway",
    "ZX1043",
    "scalded wrist",
    "sent home",
    "asbestos",
)
RESCUED = {
    "ffrescue_or_nonffrescue": {
        "type": "RESCUED_BY_FIREFIGHTER",
        "removal_or_nonremoval": {"type": "REMOVAL_FROM_STRUCTURE"},
    }
}
DEAD = {"injury_or_noninjury": {"type": "INJURED_FATAL"}}


def house_fire():
    fire = Fire("floors: 2", "arrive M1 with 2")
    for line in (
        "victim reported div 2 by neighbour: child <rear> & bedroom",
        "victim reported: elderly man",
        "E1 to div 1: fire attack",
        "L1 to div 2: primary search",
        "victim 1 located div 2 by L1",
        "victim 1 out by L1",
        "victim 1 to M1: County General",
        "injury Park: scalded wrist",
        "exposure Kemp: asbestos",
        "primary div 2 clear",
        "secondary div 2 clear by L1",
        "primary attic not possible: no floor",
        "benchmark primary clear",
    ):
        fire.wait(1)(line)
    return fire(
        "victim 1 name: Dee Fox",
        "victim 1 condition: soot in airway",
        "victim 1 red tag ZX1043",
        "injury Park outcome: sent home",
    )


HOUSE = house_fire()


def neris(fire):
    return json.loads(EXPORTS["neris"](fire.record()))


def casualty_rescues(*lines):
    found = neris(Fire(*lines)).get("casualty_rescues")
    for entry in found or ():
        models.CasualtyRescuePayload.model_validate(entry)
    return found


def test_the_first_page_has_each_injury_and_any_victim_not_accounted_for():
    expected = (
        "2 victims: 1 NOT ACCOUNTED FOR, 1 handed over",
        "14:08 injury: Cy Park (E1) in Division 1, on fire attack",
        "14:09 exposure: Ben Kemp (L1) in Division 2, on primary search",
        "stamped clear for the building, but not for Attic (not possible), Division 1",
    )
    assert missing_from(pages(pdf(HOUSE, "report"))[0], *expected) == []


def test_twelve_injuries_are_all_on_the_first_page():
    fire = Fire(
        "arrive T1 with 12",
        "T1 to div 1: fire attack",
        *(f"injury T1 #{seat}" for seat in range(1, 13)),
    )
    assert pages(pdf(fire, "report"))[0].count(" injury: T1 #") == 12


def test_the_report_has_each_search_and_each_victims_steps():
    expected = (
        "Attic Not possible 14:12 not possible: no floor None logged",
        (
            "Division 2 Clear 14:04 begun, L1 14:10 clear, L1 Clear 14:11 clear, "
            "L1 Same crew made both"
        ),
        "Division 1 None logged None logged",
        (
            "1 child <rear> & bedroom Source: "
            "neighbour 14:01 reported in Division 2 14:05 located in Division 2 (L1)"
        ),
        "14:06 out (L1) 14:07 handed over to M1 Handed over to M1, for County General",
        "2 elderly man 14:02 reported NOT ACCOUNTED FOR",
    )
    text = printed(HOUSE, "report")
    assert missing_from(text, *expected) == []
    deviations = text.partition("What the log shows")[2].partition("Two-in/two-out")[0]
    assert "AIR-5, two out" in deviations
    assert "Victim" not in deviations
    assert "not clear" not in deviations


def test_a_report_with_none_of_these_has_no_section_for_them():
    text = printed(Fire("E1 to div 1"), "report,snapshot")
    assert [
        word
        for word in ("Searches", "ictim", "Injuries", "Reliefs", "tour")
        if word in text
    ] == []


def test_the_dead_are_told_step_by_step_and_a_later_day_has_its_date():
    fire = Fire("victim deceased div 2 by L1", "victim 1 out by L1", "terminate").wait(
        24 * 60
    )
    text = printed(fire("victim 1 handed over to coroner"), "victims")
    assert (
        "14:00 deceased in Division 2 (L1) 14:00 brought out (L1) 03/15/2026 14:00 "
        "taken by coroner"
    ) in text


def test_medical_data_is_on_the_victims_sheet_and_nowhere_else():
    fire = house_fire()("victim 2 name: Mistaken Name", "undo")
    general = [printed(fire, "packet,all,snapshot"), status_text(fire.board)]
    general += [export(fire.record()).decode() for export in EXPORTS.values()]
    assert [
        words
        for words in (*MEDICAL, "Mistaken", "1 red", '"red"')
        if words in "".join(general)
    ] == []
    assert (
        missing_from(
            printed(fire, "victims"),
            *MEDICAL,
            "CONFIDENTIAL MEDICAL",
            "RED",
            "M1 County General",
        )
        == []
    )


def test_forty_victims_are_each_on_the_sheet_and_only_totals_are_in_the_report():
    fire = Fire(
        *(
            f"patient {colour} tag {colour[0]}{n}x"
            for colour in ("red", "green")
            for n in range(20)
        )
    )
    sheets = pages(pdf(fire, "victims"))
    assert all("CONFIDENTIAL" in page for page in sheets)
    assert (
        missing_from(
            " ".join(sheets), "All victims 20 0 20 0 0 40", "1 RED r0x", "40 GREEN g19x"
        )
        == []
    )
    text = printed(fire, "report,snapshot")
    assert text.count("Triage: 20 red, 20 green") == 2
    assert "r0x" not in text


def test_the_victims_sheet_prints_with_nobody_on_it_and_blank():
    assert (
        missing_from(
            printed(Fire(), "victims"), "No victim was reported.", "None was reported."
        )
        == []
    )
    (blank,) = pages(pdf(HOUSE, "victims", blank=True))
    assert [words for words in (*MEDICAL, "Alder", "Park") if words in blank] == []
    assert missing_from(blank, "Triage", "Hospital", "Outcome") == []


def test_the_forms_keep_the_fact_of_an_entry_that_also_has_medical_data():
    fire = house_fire()("patient yellow", "vitals Park bp 120/80")
    logs = {
        page.partition("3. Name: ")[2].split(" ")[0].rstrip(":"): page
        for page in pages(pdf(fire, "214"))
    }
    assert "injury reported: cy park" in logs["E1"].lower()
    assert "Victim 1 located" in logs["L1"]
    assert "Victim 1 handed over" in logs["M1"]
    text = printed(fire, "201")
    assert (
        missing_from(
            text, "Search and victims:", "Injury at 14:08: Cy Park", "Victim 3 out"
        )
        == []
    )
    assert [words for words in ("Vitals taken", "name noted") if words in text] == []


def test_json_drops_only_the_medical_events():
    entries = json.loads(EXPORTS["json"](Fire("injury Park: burn").record()))["entries"]
    assert [event["event"] for event in entries[-1]["events"]] == ["injury_reported"]


def test_the_snapshot_and_the_terminal_show_searches_victims_and_injuries():
    (page,) = pages(pdf(HOUSE, "snapshot"))
    on_paper = (
        "Victim 1 handed over to M1",
        "Division 2: primary clear 14:10 (L1)",
        "Not begun: Division 1",
    )
    assert (
        missing_from(page, "1 NOT ACCOUNTED FOR", "14:08 injury: Cy Park", *on_paper)
        == []
    )
    in_the_terminal = (
        "  Division 2: primary clear (L1), secondary clear (L1), same crew",
        "  Victim 2 reported: elderly man",
        "  Cy Park: injury, Division 1, fire attack",
    )
    assert missing_from(status_text(HOUSE.board).splitlines(), *in_the_terminal) == []


@pytest.mark.parametrize(
    ("lines", "known"),
    [
        (["victim located div 2 by L1"], {}),
        (["patient black"], {}),
        (["victim located div 2 by L1", "victim 1 out"], {}),
        (["victim reported", "victim 1 out by L1"], {}),
        (["arrive M1 with 2", "victim reported div 2", "victim 1 out by M1"], {}),
        (["arrive PD4 with 2", "victim reported div 2", "victim 1 out by PD4"], {}),
        (
            ["victim reported div 2", "victim 1 out by L1", "victim 1 to M1"],
            {"rescue": RESCUED},
        ),
        (["victim deceased div 2", "victim 1 out by L1"], {"casualty": DEAD}),
        (
            ["victim located div 2", "victim 1 out by L1", "victim 1 deceased"],
            {"casualty": DEAD, "rescue": RESCUED},
        ),
    ],
)
def test_neris_says_of_a_victim_only_what_is_known(lines, known):
    assert casualty_rescues(*lines) == [{"type": "NONFF", **known}]


@pytest.mark.parametrize(
    "lines",
    [
        ["victim reported div 2"],
        ["victim reported div 2", "victim 1 accounted for"],
        ["exposure Park: smoke"],
        ["injury Park", "undo"],
        ["E1 to div 1", "mayday Park", "found Park", "Park to rehab"],
    ],
)
def test_neris_has_no_casualties_where_none_is_known(lines):
    assert casualty_rescues(*lines) is None


def test_neris_has_injured_member_once_under_company_and_visitor_as_no_firefighter():
    member, visitor = casualty_rescues(
        "split L1: Cole",
        "injury Cole: cut",
        "injury Cole: burn",
        "site pass Lou Marsh of City Gas",
        "injury Marsh",
    )
    hurt = {"type": "INJURED_NONFATAL"}
    details = {"ff_injury_details": {"reported_unit_id": "L1"}}
    assert member == {
        "type": "FF",
        "rank": "FF",
        "casualty": {"injury_or_noninjury": hurt | details},
    }
    assert visitor == {"type": "NONFF", "casualty": {"injury_or_noninjury": hurt}}


def test_the_first_floor_searched_begins_the_primary_search_unless_a_benchmark_does():
    fire = (
        Fire("secondary div 3 begun")
        .wait(1)("L1 to div 2: primary search")
        .wait(1)("primary div 1 begun")
    )
    assert (
        neris(fire)["tactic_timestamps"]["primary_search_begin"]
        == "2026-03-14T18:01:00+00:00"
    )
    fire.wait(1)("benchmark primary search begun")
    assert (
        neris(fire)["tactic_timestamps"]["primary_search_begin"]
        == "2026-03-14T18:03:00+00:00"
    )


@pytest.mark.parametrize(
    ("outcome", "kind"),
    [
        ("rescued by RIT", "RESCUED_BY_FF_RIT"),
        ("rescued by another crew", "RESCUED_BY_FIREFIGHTER"),
        ("got out unaided", "SELF_EVACUATION"),
        ("needed no rescue", "NO_RESCUE_NEEDED"),
    ],
)
def test_a_mayday_is_in_neris_once_its_outcome_is_given_and_shares_entry_of_an_injury(
    outcome, kind
):
    cleared = (
        "E1 to div 2",
        "mayday Park",
        "found Park",
        "Park to div a",
        "mayday 1 clear",
    )
    assert casualty_rescues(*cleared) is None
    (entry,) = casualty_rescues(*cleared, "injury Park", f"mayday 1 outcome: {outcome}")
    assert entry["rescue"]["mayday"]["mayday"] is True
    assert entry["rescue"]["ffrescue_or_nonffrescue"]["type"] == kind
    assert entry["casualty"]["injury_or_noninjury"]["type"] == "INJURED_NONFATAL"
