"""What a report says after the morning's corrections, and what others need from it."""

import csv
import io
import json
import random
import re
from contextlib import suppress
from datetime import datetime

import pytest
from neris_api_client import models

from parboard.domain.model.errors import Refused
from parboard.reports.exports import EXPORTS
from parboard.reports.neris_incident import location, still_needed
from tests.fireground import ZONE, Fire
from tests.reports.elm import Elm
from tests.reports.paper import missing_from, pages, pdf, printed


def next_morning(*lines):
    return Fire.drill("ordinary-fire.txt").wait(17 * 60)(*lines)


def test_forgotten_crew_leaves_pars_as_taken_and_page_1_says_that_record_was_amended():
    before = printed(next_morning(), "summary")
    after = printed(next_morning("2026-06-09 14:12 arrive E9 with 3"), "summary")
    assert "amended" not in before
    assert "The record was amended after termination: 1 change" in after
    for pattern in (r"PARs 2, of which 2 confirmed everyone", r"Deviations \d+"):
        assert re.search(pattern, after)[0] == re.search(pattern, before)[0]
    assert "PAR E9" not in printed(
        next_morning("2026-06-09 14:12 arrive E9 with 3"), "report"
    )
    assert "E9" in after.partition("PARs 2")[2].partition("Deviations")[0]


def test_the_narrative_is_within_the_first_two_pages_and_the_full_log_is_last():
    sheets = pages(pdf(next_morning("narrative: A pan of oil was left on."), "packet"))
    assert "A pan of oil was left on." in " ".join(sheets[:2])
    assert "Narrative saved" in sheets[-1]


def test_an_explanation_prints_beside_its_deviation_or_override():
    fire = Elm("10:05 E1 to div 1 · 10:09 terminate override: they were out")
    fire(
        "explain 10:05 AIR-5: a child was inside",
        f"explain {len(fire.journal.entries)}: I saw them at the rig",
    )
    expected = (
        "standing by Explanation: a child was inside",
        "they were out Explanation: I saw them at the rig",
    )
    assert missing_from(printed(fire, "report"), *expected) == []


def test_a_204_has_a_crew_only_while_it_was_there():
    sheet = next(
        each
        for each in pages(pdf(Fire.drill("long-night.txt"), "204"))
        if "Division: Division A" in each
    )
    stays = (
        "L1 Eve Ward 3 From 10/31 18:18 to 10/31 18:26",
        "L1 Eve Ward 2 From 10/31 18:41 to 11/01 08:00",
    )
    assert missing_from(sheet, *stays) == []


def test_a_crews_214_has_its_own_lines_and_no_name_that_was_corrected():
    fire = Elm(
        "10:02 crew L1: Capt Ed Wrong · dispatch E2, L1 · 10:04 arrive E2, "
        "L1 · name Wrong: Ed Right"
    )
    log = next(each for each in pages(pdf(fire, "214")) if "3. Name: E2" in each)
    assert [words for words in ("L1", "Wrong") if words in log] == []


def test_no_word_is_broken_on_the_211():
    assert "Battalion" in printed(
        Elm("10:02 crew Battalion 1: Chief Ed Fox · arrive Battalion 1"), "211"
    )


def test_the_action_plan_has_its_six_forms_and_206_has_rehab_ambulances_and_hospitals():
    fire = Fire(
        "crew M1: 2",
        "arrive M1",
        "M1 to rehab",
        "E1 to div 1",
        hospitals=("Mercy", "County Burn"),
    )
    text = printed(fire.wait(5), "plan")
    assert list(dict.fromkeys(re.findall(r"\(ICS (\d+)\)", text))) == [
        "202",
        "203",
        "204",
        "205",
        "206",
        "208",
    ]
    assert (
        missing_from(
            printed(fire, "206"),
            "Rehab: M1",
            "M1 Rehab (ground)",
            "Mercy",
            "County Burn",
        )
        == []
    )


def test_neris_has_the_number_the_address_the_narrative_and_aid_as_aid():
    fire = Fire(
        "number: 26-17",
        "arrive E7 from Lakeside FD12345678",
        "arrive PD4 from City Police",
    )
    fire(
        "crew PD4: Sgt Al Cop",
        "injury Cop: cut",
        "terminate",
        "narrative: A kitchen fire.",
    )
    result = json.loads(EXPORTS["neris"](fire.record()))
    base = models.IncidentBasePayload.model_validate(
        result["base"] | {"department_neris_id": "FD00000001"}
    )
    assert base.incident_number == "26-17"
    assert base.outcome_narrative == "A kitchen fire."
    assert base.location.number == 418
    assert base.location.street == "Alder"
    assert [
        models.AidPayload.model_validate(each).department_neris_id
        for each in result["aids"]
    ] == ["FD12345678"]
    assert [models.TypeAidNonfdValue(each).value for each in result["nonfd_aids"]] == [
        "LAW_ENFORCEMENT"
    ]
    assert [each["reported_unit_id"] for each in result["unit_responses"]] == [
        "E1",
        "E2",
        "L1",
        "BC1",
    ]
    assert [each["type"] for each in result["casualty_rescues"]] == ["NONFF"]


@pytest.mark.parametrize(
    ("address", "parts"),
    [
        (
            "12B N. Oak Ave, Apt 4, Salem, OR 97301",
            {"number": 12, "street": "Oak", "unit_value": "4", "state": "OR"},
        ),
        ("Route 9 at Mill Road", {"additional_info": "Route 9 at Mill Road"}),
        ("400 block Main St", {"additional_info": "400 block Main St"}),
    ],
)
def test_an_address_is_given_in_parts_only_where_it_has_them(address, parts):
    found = location(address)
    models.LocationPayload.model_validate(found)
    assert {key: found.get(key) for key in parts} == parts


def test_a_mayday_with_no_outcome_is_said_at_export():
    assert "Mayday 1 is left out" in still_needed(
        Fire("E1 to div 1", "mayday Park").record()
    )


def an_amendment(dice, count):
    time = f"2026-06-09 14:{dice.randrange(25, 55)}"
    unit, new = dice.choice(["E1", "E2", "E3", "L1", "M1"]), dice.choice(["E8", "E9"])
    person = dice.choice(["Park", "Dunn", "Holt", "Kemp", "Cole", "Lane", "E9 #1"])
    name = f"Al New{'abcdefgh'[count]}"
    return dice.choice(
        [
            "2026-06-09 14:12 arrive E9 with 3",
            "2026-06-09 14:22 arrive E8",
            f"{time} {new} to div 2",
            f"{time} release {new}",
            f"remove {person}",
            f"name {person}: {name}",
            f"crew {unit}: {dice.randint(3, 5)}",
            f"crew {new}: {name}",
            f"crew M1: Ida Lane, {name}",
            "undo",
        ]
    )


def rows_of(fire, export):
    return list(
        csv.DictReader(io.StringIO(EXPORTS[export](fire.record()).decode("utf-8-sig")))
    )


@pytest.mark.parametrize("seed", [0, 1, 4, 63, 77, 86])
def test_after_any_amendments_every_page_and_export_agrees_on_people_times_and_pars(
    seed,
):
    dice, fire = random.Random(seed), next_morning()
    for count in range(8):
        with suppress(Refused):
            fire.wait(1)(f"{an_amendment(dice, count)} override: the captain says so")
    summary, check_in, logs = (
        printed(fire, form) for form in ("summary", "211", "214")
    )
    hours = rows_of(fire, "hours")
    people = [row for row in hours if row["kind"] == "person"]
    rigs = {row["name"] for row in hours if row["kind"] == "apparatus"}
    assert f"People {len({row['name'] for row in people})} on scene" in summary
    assert f"Units {len(rigs)} on scene" in summary
    assert missing_from(logs, *(row["name"] for row in people)) == []
    assert (
        missing_from(printed(fire, "exposure"), *(row["name"] for row in people)) == []
    )
    for response in json.loads(EXPORTS["neris"](fire.record()))["unit_responses"]:
        name = response["reported_unit_id"]
        assert response.get("staffing", 0) == len(
            {row["name"] for row in people if row["unit"] == name}
        ), name
        arrived = (
            datetime.fromisoformat(response["on_scene"])
            .astimezone(ZONE)
            .strftime("%H:%M")
        )
        assert arrived in [row["from"][11:16] for row in hours if row["name"] == name]
        assert re.search(rf"{name} .{{0,60}}{arrived}", check_in), name
    assert "PARs 2, of which 2 confirmed everyone" in summary
    assert sum("PAR complete" in row["entry"] for row in rows_of(fire, "csv")) == 2
    assert "Duration 1 h 10 min" in summary


def test_a_crew_line_afterwards_puts_the_right_name_on_the_wrong_tag():
    fire = next_morning("crew E2: Lt Kay Ames, FF Max Dunn, FF Hal Zeller")
    report, logs = printed(fire, "report"), printed(fire, "214")
    assert "Yes: Kay Ames, Max Dunn, Hal Zeller" in report
    assert "not asked" not in report
    assert "FF Tom Rios (since corrected)" in logs


def test_what_is_added_to_the_narrative_after_approval_is_marked_where_it_prints():
    fire = next_morning("narrative: A pan fire.", "approve Chief Rae Okafor").wait(60)
    text = printed(
        fire("narrative add: It was arson. override: the marshal called"), "report"
    )
    assert "A pan fire. Added after approval, 06/10/2026 09:10: It was arson." in text
    assert "Rewritten after approval" in printed(
        fire("narrative: Arson. override: the marshal called"), "report"
    )


def test_no_rit_for_an_empty_building_under_control_is_no_deviation():
    assert re.findall(
        r"(\d\d:\d\d):00 12 min A RIT", printed(next_morning(), "report")
    ) == ["14:30"]


def test_par_says_whom_it_counted_wrongly_and_crew_inside_and_off_board_is_deviation():
    fire = next_morning(
        "remove Pratt", "name Dunn: Hal Zeller", "2026-06-09 14:12 arrive E9 with 3"
    )
    fire("2026-06-09 14:34 E9 to staging", "2026-06-09 14:22 E9 to div 2")
    expected = (
        (
            "Hal Zeller was on the board as Max Dunn; "
            "Otto Pratt was counted, and was never there"
        ),
        (
            "14:22:00 12 min E9 was in the hazard zone, "
            "and was not on the board at the time"
        ),
        "FF Max Dunn, FF Tom Rios (since corrected)",
    )
    assert missing_from(printed(fire, "report"), *expected) == []
    assert "Amended after termination" in printed(fire, "211")
