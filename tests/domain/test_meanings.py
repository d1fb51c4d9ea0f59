"""The rules go by what a thing means, and the screen and the paper by what the
department calls it.
"""

import json
import random
import re

import pytest

from parboard import resources
from parboard.domain.alerting.standing import alerts
from parboard.domain.department import Department
from parboard.domain.ics.tactics import likeliest_benchmarks
from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import Refused
from parboard.domain.model.meanings import Benchmark, NamedPlace, Position, Task
from parboard.domain.model.settings import Settings
from parboard.domain.model.settings_check import DEFAULTS, OWN_NAMES, checked_settings
from parboard.entry.times import split_time
from parboard.reports.exports import EXPORTS
from tests.fireground import FIXTURES, ZONE, Fire
from tests.reports.paper import missing_from, printed

_LISTS = {
    Benchmark: ["benchmarks", "par_benchmarks"],
    Position: ["positions"],
    Task: ["tasks"],
    NamedPlace: ["hazard_places", "safe_places"],
}
_DRILLS = sorted(FIXTURES.glob("drills/*.txt")) + sorted(FIXTURES.glob("calls/*.txt"))


def everything_renamed(seed):
    dice, values = random.Random(seed), {}

    def nonsense():
        return "Zq" + "".join(dice.choices("bcdfghjk", k=6))

    for table, kind in OWN_NAMES.items():
        names = values[table] = {str(meaning): nonsense() for meaning in kind}
        values |= {
            key: [names.get(each, each) for each in getattr(DEFAULTS, key)]
            for key in _LISTS[kind]
        }
    return checked_settings(
        values | {key: nonsense() for key in ("staging_name", "rit_name", "rehab_name")}
    )


def in_their_words(line, settings):
    """Only where the line plainly names one."""
    for pattern, names in (
        ("(?<=^benchmark ){}$", settings.benchmark_names),
        ("(?<=^position ){}(?=:)", settings.position_names),
        ("(?<=: ){}$", settings.task_names if " to " in line else {}),
        ("(?<= to ){}(?=:|$)", settings.place_names),
    ):
        for meaning, name in names.items():
            line = re.sub(pattern.format(meaning), name, line, flags=re.IGNORECASE)
    return line


def started(settings):
    fire = Fire(crews=False)
    fire.journal = Journal(settings)
    return fire


def what_matters(fire):
    found = sorted(
        (each.code, each.level, each.people) for each in alerts(fire.state, fire.now)
    )
    board = fire.board
    people = [
        (each["name"], each["in_hazard"], each["air_seconds"], each["owes_decon"])
        for each in board["people"]
    ]
    searches = [(each["primary"], each["secondary"]) for each in board["searches"]]
    return found, people, searches, board["par"], board["counts"]


def names_in_boxes(fire, form):
    """Each printed label that is followed by someone's name."""
    return re.findall(
        r"(?:Officer|Chief|Manager|Staging Area):? \w+ \w+ \(\w+\)", printed(fire, form)
    )


@pytest.mark.parametrize("drill", _DRILLS, ids=lambda path: path.stem)
def test_renaming_everything_changes_no_alert_and_no_box(drill):
    settings = everything_renamed(drill.stem)
    dice, ours, theirs, at = (
        random.Random(drill.stem),
        started(DEFAULTS),
        started(settings),
        None,
    )
    for line in drill.read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            at, words = split_time(line, at, ZONE)
            ours.now = theirs.now = at
            ours(words)
            theirs(in_their_words(words, settings) if dice.random() < 0.7 else words)
            assert what_matters(theirs) == what_matters(ours), line
    for form in ("203", "207"):
        assert names_in_boxes(theirs, form) == names_in_boxes(ours, form)
    ours_sent, theirs_sent = (
        json.loads(EXPORTS["neris"](each.record())) for each in (ours, theirs)
    )
    assert theirs_sent == ours_sent
    shown = [
        *theirs.board["incident"]["benchmarks"],
        *(each["location"] for each in theirs.board["units"]),
    ]
    assert set(shown).isdisjoint({*Benchmark, *NamedPlace})


def test_a_list_with_no_table_gets_its_meanings_from_its_names():
    own = ("confirmed fire", "all clear", "pets found", "fire under control")
    fire = Fire("benchmark confirmed fire", "pets found", benchmarks=own)
    assert "no_rit" in fire.codes
    assert fire.board["incident"]["benchmarks"] == ["confirmed fire", "pets found"]
    assert fire("benchmark fire under control").board["par"]["open"]
    offered = likeliest_benchmarks(fire.state, resources.template("house"), 10)
    assert offered == ["working fire", "primary clear", "pets found", "under control"]


def test_a_crash_keeps_its_own_benchmarks_whatever_the_departments_list():
    crash = resources.template("crash")
    assert likeliest_benchmarks(
        Fire(benchmarks=("all clear",)).state, crash, 10
    ) == list(crash.benchmarks)


@pytest.mark.parametrize(
    ("values", "sentence"),
    [
        ({"benchmark_names": {"lunch": "x"}}, "no meaning called 'lunch'"),
        ({"benchmark_names": {"knockdown": "fire out"}}, "already means fire out"),
        ({"place_names": {"Roof": "Top", "Attic": "top"}}, "already means Roof"),
        ({"place_names": {"Roof": "Rehab"}}, "already means Rehab"),
        ({"task_names": {"pump": "a: b"}}, "no comma, colon"),
    ],
)
def test_a_name_that_could_mean_two_things_is_refused(values, sentence):
    with pytest.raises(Refused, match=sentence):
        checked_settings(values)


def test_bar_and_celsius_change_what_is_typed_and_shown_and_not_what_is_stored():
    metric = Department(Settings(pressure_in_bar=True, temperature_in_celsius=True))
    ours = Fire(
        "E1 to div 1", "pressure E1 2900", "E2 to rehab", "vitals Dunn temp 100.4"
    )
    theirs = Fire(
        "E1 to div 1",
        "pressure E1 200",
        "E2 to rehab",
        "vitals Dunn temp 38",
        department=metric,
    )
    assert [
        round(fire.state.on_scene()[0].pressure, -1) for fire in (ours, theirs)
    ] == [2900, 2900]
    assert (
        ours.journal.entries[-1].events[0].signs
        == theirs.journal.entries[-1].events[0].signs
    )
    assert (
        missing_from(printed(theirs, "report,rehab"), "200 bar", "Temp °C", "38") == []
    )


@pytest.mark.parametrize("line", ["E1 air 60", "engine 1 60 bar", "E1 is at 60 bar"])
def test_a_low_reading_in_bar_is_heard(line):
    fire = Fire(
        "E1 to div 1", line, department=Department(Settings(pressure_in_bar=True))
    )
    assert "60 bar" in fire.said
    assert fire.codes & {"air_low", "air_over"}


def test_a_position_of_the_departments_own_is_heard():
    fire = Fire(
        "Ames is entry control officer",
        department=Department(Settings(positions=("Entry Control Officer",))),
    )
    assert "Entry Control Officer: Kay Ames" in fire.said
