"""The five published procedures, each with its own examples.

The wording is condensed, and the names are invented.
"""

import json

import pytest

from parboard.cli import main
from parboard.domain.department import Department
from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import Refused
from parboard.faces.moment import Moment
from parboard.faces.passports import face
from parboard.procedures import NAMES, procedure
from tests.fireground import ZONE, Fire
from tests.reports.paper import missing_from, printed


def call(name, *lines, address="418 Birch Road"):
    fire = Fire(crews=False, department=Department(procedure(name).settings))
    fire.journal = Journal(fire.department.settings)
    crews = (
        "crew E1: Capt Ana Reyes, FF Al Smith, FF Cy Park",
        "crew E2: 4",
        "crew T1: 2",
        "crew BC1: Chief Rae Okafor",
    )
    return fire(
        f"incident {address}".strip(),
        *crews,
        "arrive E1, E2, T1, BC1",
        "dispatch E5",
        *lines,
    )


@pytest.mark.parametrize(
    ("name", "radio_name", "has_a_timed_par"),
    [
        ("poquoson", "Birch Command", True),
        ("mountain-brook", "Birch Command", False),
        ("north-berrien", "Birch Road Command", False),
        ("birmingham", "Birch Road Command", True),
        ("baltimore-county", "Birch Road Command", False),
    ],
)
def test_each_has_its_radio_name_and_its_timed_par(name, radio_name, has_a_timed_par):
    fire = call(name, "E1 to div 1").wait(21)
    assert fire.board["incident"]["name"] == radio_name
    assert ("par_due" in fire.codes) == has_a_timed_par
    assert "Birch" in printed(fire, "all,snapshot")


EXAMPLES = {
    "poquoson": {
        (
            "Birch Command to all personnel-Evacuate and meet at Engine 207!"
        ): "Meeting place: Engine 207",
        (
            "Birch Command to Communications-I've ordered an evacuation of "
            "418 Birch Road."
        ): "EVACUATION ordered",
        "Engine 2 to Command-Emergency Traffic!": "Emergency Traffic declared",
        (
            "Birch Command to all units-Clear the air for Emergency Traffic."
        ): "Emergency Traffic declared",
        (
            "All units be advised the overhead on Side C about to collapse."
        ): "Hazard: the overhead on Side C",
        "All units, resume normal radio traffic.": "Emergency Traffic lifted",
        "Engine 109 on scene.": "Engine 109 (crew unknown) on scene",
        (
            "Engine 5 and Medic 2 are on the scene of a two-story office building. "
            "Investigating."
        ): "Mode: investigating",
        "Command is located on Side Alpha": "Command post: Side Alpha",
        (
            "Engine 4 on the scene, heavy smoke on Side Charlie"
        ): "Conditions: heavy smoke on Side Charlie",
        "MAY DAY MAY DAY Engine 2 second floor": "MAYDAY 1",
        "E2 to sub-division 1": "to Subdivision 1",
        "E2 to exposure B1": "to Exposure B1",
        "T1 to ems staging": "to EMS Staging",
    },
    "mountain-brook": {
        (
            "Engine 5 on the scene, a two-story house with nothing showing, "
            "Engine 5 is Birch Command."
        ): "has command",
        "Battalion 1 assuming Birch Command.": "Rae Okafor (BC1) has command",
        (
            "Birch Command to Fire Alarm, Birch Command is terminated, "
            "Engine 2 in service."
        ): "Command terminated",
        "E1 to Division Three": "to Division 3",
        "E1 to Division Bravo": "to Division B",
        "position PIO: BC1": "PIO: Rae Okafor",
    },
    "north-berrien": {
        "BC1 will be Birch Road Command.": "has command",
        "E5 is on scene of a 2 story residential structure with smoke showing. "
        "BC1 will be Birch Road Command. "
        "We will be in the offensive strategy.": (
            "BC1 (1) to Command; strategy is offensive"
        ),
        "May Day, May Day, May Day": "MAYDAY 1",
        "E2 is F.A.S.T.": "E2 (4) to FAST",
        "E2 to rit": "E2 (4) to FAST",
        "E2 to Alpha Division": "to Division A",
        "E2 to 2nd. Floor": "to Division 2",
        "E2 to Roof Division": "to Roof",
        "box alarm": "Box alarm",
        "position Box Chief: BC1": "Box Chief: Rae Okafor",
    },
    "birmingham": {
        (
            "Engine 5 is on the scene of a vehicle fire at 67th Street."
        ): "E5 (crew unknown) on scene",
        "Engine 5 is on the scene, fire on the second level. We have a working fire. "
        "This is an offensive operation. "
        "Engine 5 establishing Birch Road Command.": (
            "benchmark: working fire; strategy is offensive"
        ),
        (
            "Engine 5 on the scene of a two-story dwelling. "
            "People trapped on the second floor."
        ): "ictim 1 reported",
        (
            "Mayday, Mayday, Mayday. This is Fire Fighter Smith with Engine 1. "
            "The wall may fall."
        ): "MAYDAY 1: Al Smith",
        (
            "Engine 5 standing by 4th Avenue and 18th Street."
        ): "E5 (crew unknown) on scene",
        (
            "Birch Road Command to Fire Alarm the fire is under control, "
            "Command has PAR"
        ): "under control; PAR started",
        "all clear": "Benchmark: all clear",
        "benchmark primary clear": "Benchmark: all clear",
        "E2 to roof sector": "to Roof",
        "E2 to rehab sector": "to Rehab",
        "E2 to sector 2": "to Division 2",
        "E2 to medical division": "to Medical Group",
        "E2 to interior division": "to Interior",
        "position accountability: BC1": "Resource Unit Leader: Rae Okafor",
    },
    "baltimore-county": {
        "Engine 5 arrived; side Alpha of a 1½ story dwelling; nothing evident. "
        "Firefighter Jones on Engine 5 has "
        "Birch Road Command.": "E5 has command",
        (
            "Engine 5 arrived; side Charlie of a house. "
            "We are making an interior attack."
        ): "to Division C: fire attack",
        "E5 arrived; side Charlie of a 3 story garden apartment with people hanging "
        "off the balcony. Give me a second "
        "alarm. Captain Curtis has Limited Command.": "ode: limited; 2nd alarm",
        (
            "Engine 5 arrived; we have a dumpster fire with no exposures. "
            "Engine 5 can handle."
        ): "on scene",
        "Engine 5 is staged at York and Main": "E5 (crew unknown) on scene",
        "Engine 5 enroute": "en route",
        "Truck 1 out of service for repairs.": "T1 out of service",
        "abandon your position": "ABANDON POSITION",
        "tactical withdrawal": "TACTICAL WITHDRAWAL",
        "command restricted talk group": "Command-restricted talk group declared",
        "exception nothing evident": "exception: nothing evident",
        "exception incipient": "exception: incipient",
        "E2 to rtf 1": "to Rescue Task Force 1",
        "E2 to ccp": "to Casualty Collection Point",
        "E2 to evacuation team": "to Evacuation Team",
        "E2 to mezzanine": "to Mezzanine",
    },
}


@pytest.mark.parametrize(
    ("name", "line"), [(name, line) for name in NAMES for line in EXAMPLES[name]]
)
def test_an_example_is_understood(name, line):
    assert EXAMPLES[name][line].lower() in call(name, line).said.lower()


@pytest.mark.parametrize(
    "line",
    [
        "Communications to Birch Command, your elapsed time is now 20 minutes.",
        "Engine 1 from Engine 2 charge the supply line",
        "not until command is terminated",
        "Command to all units do not resume normal radio traffic",
        "Engine 5 on scene, we are trapped by fire",
        "Engine 5 not on scene, smoke showing from a distance",
        "Division 2 is PAR for E1 and E2",
    ],
)
def test_what_only_looks_like_one_changes_nothing(line):
    with pytest.raises(Refused):
        call("baltimore-county", "E1 to div 2", line)


def test_a_supervisor_answers_for_a_division_in_either_departments_words():
    lines = "E1, E2 to div c", "par"
    by_count = (
        "Division C to Command, Division C has Engine1 and Engine 2 with 7 personnel, "
        "Division C has PAR"
    )
    by_crew = "Command from Division C, Division C is PAR for E1 Crew and E2."
    for fire in (
        call("birmingham", *lines, by_count),
        call("baltimore-county", *lines, by_crew),
    ):
        assert fire.unconfirmed == ["T1 #1", "T1 #2", "Rae Okafor"]


def test_the_right_total_of_the_wrong_crews_confirms_nobody():
    line = (
        "Division C has Engine 1 and Truck 1 in Division with 7 personnel, "
        "Division C has PAR"
    )
    with pytest.raises(Refused, match="The board has E1, E2 in Division C"):
        call("birmingham", "E1, E2 to div c", "par", line)


def test_an_initial_report_gives_address_and_count_and_shows_a_crew_that_is_going_in():
    line = (
        "Engine 7 on scene with 3, smoke showing. "
        "Engine 7 is establishing Elm Command and going to the second floor"
    )
    fire = call("poquoson", line, address="")
    assert fire.board["incident"]["name"] == "Elm Command"
    assert fire.board["incident"]["commander"] == "Engine 7"
    assert fire.board["counts"]["in_hazard"] == 3
    assert (
        call(
            "poquoson", "E5 on the scene 9 Oak Lane, smoke showing", address=""
        ).state.facts["address"]
        == "9 Oak Lane"
    )


def test_poquosons_mayday_has_conditions_and_the_entry_point():
    fire = call("poquoson", "entry point front", "E1 to div 2 via front", "mayday Park")
    fire("mayday 1 conditions: zero visibility", "mayday 1 entry point: side C door")
    assert (
        missing_from(
            printed(fire, "report"),
            "conditions zero visibility",
            "entry point side C door",
        )
        == []
    )


def test_north_berrien_marks_a_short_crew_quietly_and_has_tankers_and_numbered_units():
    fire = call(
        "north-berrien",
        "crew Tanker 4171: 1",
        "crew 4101: 1",
        "arrive Tanker 4171, 4101",
        "command 4101",
    )
    short = [unit["name"] for unit in fire.board["units"] if unit["below_minimum"]]
    assert short == ["T1"]
    assert fire.board["incident"]["commander"] == "4101"
    assert fire.codes - {"crew_unknown"} == set()
    truck = next(unit for unit in fire.state.passports() if unit.name == "T1")
    assert (
        face(Moment(fire.state, fire.now, ZONE), truck, "Staging").task.text
        == "Under min. 3"
    )
    assert [unit.kind for unit in fire.state.passports() if "4171" in unit.name] == [
        "Tanker"
    ]


def test_birminghams_titles_fill_the_forms_boxes():
    fire = call(
        "birmingham",
        "position Operations Section Chief: Reyes",
        "position Safety Officer: BC1",
        "E2 to div 1",
    )
    assert "Chief Ana Reyes (E1)" in printed(fire, "203")
    assert "Operations Section Chief: Ana Reyes" in printed(fire, "204")
    assert "Safety Officer Rae Okafor" in printed(fire, "207")


def test_baltimore_countys_staging_area_manager_stays_in_staging():
    fire = call("baltimore-county", "position Staging Area Manager: E1")
    assert fire.unit("E1")["location"] == "Staging"
    assert "Staging Area Ana Reyes" in printed(fire, "203")


def test_record_starts_from_a_procedure_and_a_settings_file_changes_it(
    tmp_path, capsys
):
    (script := tmp_path / "call.txt").write_text(
        "2026-03-14 14:00 incident 5 Main Street\n14:01 arrive 4101\n"
        "14:02 4101 to fast\n"
    )
    (own := tmp_path / "own.toml").write_text("par_minutes = 15\n")
    file = str(tmp_path / "a.parboard")
    assert (
        main(
            [
                "record",
                file,
                str(script),
                "--procedure",
                "north-berrien",
                "--settings",
                str(own),
            ]
        )
        == 0
    )
    capsys.readouterr()
    main(["status", file, "--at", "2026-03-14 14:05", "--json"])
    board = json.loads(capsys.readouterr().out)
    assert board["units"][0]["location"] == "FAST"
    assert board["par"]["due_in_seconds"] == 600
    assert main(["record", file, str(script), "--procedure", "birmingam"]) == 1
    assert "birmingham" in capsys.readouterr().err
