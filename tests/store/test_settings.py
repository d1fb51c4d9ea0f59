import json
from dataclasses import replace

import pytest

from parboard.domain.department import Department
from parboard.domain.model.errors import Refused
from parboard.domain.model.settings import Settings
from parboard.domain.model.settings_check import (
    OWN_NAMES,
    SETTING_FIELDS,
    checked_settings,
)
from parboard.domain.safety.evacuation import signal
from parboard.resources import settings_help
from parboard.store.settings_file import load_settings, save_settings
from tests.fireground import FIXTURES, Fire


def under(name, *lines):
    return Fire(
        *lines,
        department=Department(load_settings(FIXTURES / "departments" / f"{name}.toml")),
    )


def test_poquoson_colours_and_air_horns():
    state = under("poquoson").state
    assert state.settings.tag_colours["volunteer"] == "#ffff00"
    assert state.settings.tag_colours["made up"] == "#ffffff"
    assert signal(state, "evacuation").startswith("Air horns")


def test_birmingham_three_minute_signal():
    fire = under("birmingham", "E1 to div 1", "evacuate")
    assert signal(fire.state, "evacuation") == "Sirens on yelp. Sound for 3 minutes."
    assert [
        "Sound again" in fire.wait(minutes).alert("evacuation").text
        for minutes in (2, 1)
    ] == [False, True]


@pytest.mark.parametrize("name", ["baltimore-county", "mountain-brook"])
def test_division_alpha(name):
    fire = under(name, "E1 to div a", "E2 to division alpha")
    assert [fire.unit(unit)["location"] for unit in ("E1", "E2")] == [
        "Division Alpha"
    ] * 2


def test_north_berrien_fast_box_alarms_numeric_units_and_strategy_check():
    fire = under(
        "north-berrien",
        "crew 4101: 4",
        "4101 to rit",
        "arrive T3",
        "arrive Tender 3",
        "strategy offensive",
        "alarm box",
    )
    assert fire.unit("4101")["location"] == "FAST"
    assert fire.state.alarm_name == "Box alarm"
    assert len(fire.board["units"]) == 6
    assert "strategy_check" in fire.wait(10).codes
    assert (
        fire("benchmark working fire", "4101 in").alert("no_rit").text
        == "No FAST outside"
    )


@pytest.mark.parametrize(
    ("values", "saying"),
    [
        ({"par_minutes": -1}, "par_minutes.* 0 to 120"),
        ({"par_minutes": "20"}, "whole number"),
        ({"par_minutes": True}, "whole number"),
        ({"par_minuets": 20}, "Nearest: par_minutes"),
        ({"side_names": ["A"]}, "four"),
        ({"cylinder_minutes": 20}, "30, 45, 60"),
        ({"tag_colours": {"chief": "black"}}, "#000000"),
        ({"air_low_minutes": {"30": 16, "45": 18, "60": 24}}, "no later"),
        ({"rit_name": "Rehab"}, "differ"),
        ({"shift_changes": ["7am"]}, "00:00 to 23:59"),
        ({"reserve_percent": float("nan")}, "1 to 90"),
    ],
)
def test_a_bad_value_is_named_with_its_allowed_range(values, saying):
    with pytest.raises(Refused, match=saying):
        checked_settings(values)


def test_every_setting_survives_toml(tmp_path):
    settings = replace(
        Settings(), department_name='Saint "Ève" \\ FD', par_from_last=True
    )
    save_settings(tmp_path / "s.toml", settings)
    assert load_settings(tmp_path / "s.toml") == settings


def test_an_incident_keeps_the_settings_that_it_was_recorded_with(cli, tmp_path):
    (toml := tmp_path / "s.toml").write_text("par_minutes = 5", encoding="utf-16")
    (script := tmp_path / "s.txt").write_text(
        "2026-03-14 10:00 incident", encoding="utf-8"
    )
    path = tmp_path / "x.parboard"
    assert cli("record", path, script, "--settings", toml)[0] == 0
    toml.write_text("par_minutes = 9", encoding="utf-8")
    assert "keeps the settings" in cli("record", path, script, "--settings", toml)[2]
    assert [
        each["code"]
        for each in json.loads(
            cli("status", path, "--at", "2026-03-14 10:05", "--json")[1]
        )["alerts"]
    ] == ["par_due"]


def test_the_manual_lists_every_setting_with_its_default():
    manual = (FIXTURES.parents[1] / "docs/engineering/settings.md").read_text(
        encoding="utf-8"
    )
    for name, spec in SETTING_FIELDS.items():
        default = getattr(Settings(), name)
        assert (
            f"| `{name}` | {spec.metadata['label']} |"
            f" {default if type(default) is int else ''}"
        ) in manual


def test_every_setting_on_the_screen_says_what_it_does():
    assert set(settings_help()) == set(SETTING_FIELDS) - set(OWN_NAMES)
