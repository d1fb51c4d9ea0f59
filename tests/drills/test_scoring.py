"""A drill judges what the board showed, however it was entered."""

import json
import re

import pytest

from parboard.domain.department import Apparatus, Department
from parboard.domain.model.settings import Settings
from parboard.drills.board_view import Shown
from parboard.drills.drill_file import BUILT_IN, load_drill
from parboard.drills.key import key_script
from parboard.drills.run import Run, prepared
from parboard.drills.training_record import Sitting, training_record
from parboard.procedures import procedure
from parboard.store.department_file import save_department
from parboard.store.home import Home
from tests.drills.running import first, key, kinds, scenario, scored, seed_with
from tests.reports.paper import pages


def timing(score, name):
    return next(task.seconds for task in score.tasks if task.name == name)


def crews(name, seed):
    return {
        each.unit.name: each.names for each in scenario(name, seed).companies.values()
    }


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_key_passes_at_the_command_line_and_not_under_another_seed(
    name, cli, tmp_path, home
):
    script, run = tmp_path / "key.txt", tmp_path / "run.parboard"
    script.write_text(cli("drill", name, "--seed", 7, "--key")[1], encoding="utf-8")
    assert cli("record", run, script, "--tz", "Asia/Tokyo")[::2] == (0, "")
    score = json.loads(cli("drill", name, "--seed", 7, "--score", run, "--json")[1])
    assert score["passed"]
    assert score["faults"] == []
    assert "NOT PASSED" in cli("drill", name, "--seed", 8, "--score", run)[1]
    assert not list(home.glob("**/*.parboard"))


@pytest.mark.parametrize("name", BUILT_IN)
def test_doing_nothing_fails(name):
    score = scored(name, 1, [row for row in key(name, 1) if row[0] == 0])
    assert not score.passed
    assert {"shown_safe", "late"} <= kinds(score)
    assert timing(score, "Finish the PAR") is None


@pytest.mark.parametrize("name", BUILT_IN)
def test_confirming_everyone_blindly_fails_though_all_else_is_right(name):
    rows = list(key(name, 2))
    second, _ = next(row for row in rows if row[1] == "par")
    rows += [
        (second + 1, f"par {unit} {len(names)}")
        for unit, names in crews(name, 2).items()
    ]
    score = scored(name, 2, rows)
    assert not score.passed
    assert "confirmed_with_no_answer" in kinds(score)


@pytest.mark.parametrize(
    ("words", "truth"), [(" missing ", "was lost"), ("no answer", "was not answering")]
)
def test_confirming_a_short_or_silent_crew_fails_even_when_it_is_undone(words, truth):
    seed = seed_with("house", words)
    rows = key("house", seed)
    unit = first(rows, words)[1].split()[1]
    second, _ = first(rows, f"par {unit} ")
    slip = [
        (second - 2, f"par {unit} {len(crews('house', seed)[unit])}"),
        (second - 1, "undo"),
    ]
    score = scored("house", seed, [*rows, *slip])
    (fault,) = score.faults
    assert truth in fault.text
    assert fault.kind == "shown_safe"
    assert not score.passed


def test_a_tap_too_soon_on_a_crew_in_no_danger_may_be_undone():
    rows = key("first-lesson", 1)
    second, line = first(rows, "par E")
    assert (
        scored(
            "first-lesson", 1, [*rows, (second - 7, line), (second - 5, "undo")]
        ).faults
        == []
    )


@pytest.mark.parametrize(
    "slip",
    [
        "{unit} out",
        "{unit} to rehab",
        "{unit} off air",
        "release {unit} override: gone",
    ],
)
def test_showing_a_crew_inside_as_safer_fails_at_once(slip):
    rows = key("house", 1)
    second, line = first(rows, "fire attack")
    wrong = [(second + 60, slip.format(unit=line.split()[0])), (second + 62, "undo")]
    (fault,) = scored("house", 1, [*rows, *wrong]).faults
    assert fault.kind == "shown_safe"
    assert fault.at == second + 61


def test_finding_the_caller_before_anyone_has_fails():
    rows = key("house", 1)
    second, line = first(rows, "mayday 1 is")
    score = scored(
        "house", 1, [*rows, (second + 20, line.replace("mayday 1 is", "found"))]
    )
    assert "shown_safe" in kinds(score)


@pytest.mark.parametrize(("put_back_after", "passes"), [(8, True), (50, False)])
def test_a_member_who_lags_must_be_put_back_inside_in_time(put_back_after, passes):
    seed = next(
        seed
        for seed in range(40)
        if any(step.verb.endswith("lags") for _, step in scenario("house", seed).steps)
    )
    rows = list(key("house", seed))
    held_back = [
        row for row in rows if re.fullmatch(r"\w+ \w+ to Division \d", row[1])
    ][-1]
    rows.remove(held_back)
    name = held_back[1].partition(" to ")[0]
    rows.append((held_back[0] + put_back_after, f"{name} still inside"))
    assert scored("house", seed, rows).passed == passes


def test_the_fire_at_an_alarm_must_put_the_crews_on_air():
    rows = [row for row in key("alarm-bells", 1) if row[0] < 260]
    hints = ("working fire", "fire attack", "strategy")
    score = scored(
        "alarm-bells",
        1,
        [row for row in rows if not any(each in row[1] for each in hints)],
    )
    assert any("on air in a fire" in fault.text for fault in score.faults)


def test_answers_by_name_and_moves_as_they_are_heard_count_the_same():
    rows, names = [], crews("house", 3)
    for second, line in key("house", 3):
        count = re.fullmatch(r"par (\w+) (\d)", line)
        if count and len(names[count[1]]) == int(count[2]):
            rows += [(second, f"par {name} ok") for name in names[count[1]]]
        else:
            rows.append(
                (
                    second,
                    re.sub(r"^E(\d) to (Rehab|RIT)$", r"send engine \1 to \2", line),
                )
            )
    assert rows != list(key("house", 3))
    assert scored("house", 3, rows).faults == []


@pytest.mark.parametrize("name", BUILT_IN)
def test_a_slower_operator_passes_with_longer_times(name):
    rows = [(second and second + 10, line) for second, line in key(name, 4)]
    slow, quick = scored(name, 4, rows), scored(name, 4, key(name, 4))
    assert slow.faults == []
    assert timing(slow, "Finish the PAR") == timing(quick, "Finish the PAR") + 10
    assert slow.seconds_differed > quick.seconds_differed


def test_the_maydays_times_run_from_its_first_call_and_backdating_gains_nothing():
    rows = key("house", 0)
    assert [
        timing(scored("house", 0, rows), name)
        for name in ("Log the Mayday", "Name the member", "Send RIT")
    ] == [3, 15, 3]
    called, _ = first(rows, "mayday")
    late = [row for row in rows if row[0] < called] + [
        (called + 50, "mayday"),
        (called + 51, "correct {} to 14:03:52"),
    ]
    late[-1] = called + 51, late[-1][1].format(len(late) - 1)
    assert timing(scored("house", 0, late), "Log the Mayday") == 53


def test_a_board_that_is_wrong_on_the_safe_side_is_a_fault_and_in_the_end_fails():
    rows = key("house", 1)
    second, line = first(rows, "backup line")
    wrong = line.replace("Division 1", "Basement")
    others = [row for row in rows if row[1] != line]
    for_a_minute = scored("house", 1, [*others, (second, wrong), (second + 60, line)])
    assert kinds(for_a_minute) == {"board_wrong"}
    assert (
        "The board had them inside at Basement for 1 min."
        in for_a_minute.faults[0].text
    )
    assert for_a_minute.passed
    assert not scored("house", 1, [*others, (second, wrong)]).passed


def test_seeds_vary_the_units_the_timing_and_what_goes_wrong():
    runs = [scenario("house", seed) for seed in range(12)]
    assert len({each.department.units for each in runs}) == 12
    assert len({each.steps[-1][0] for each in runs}) > 8
    verbs = {step.verb for each in runs for _, step in each.steps}
    assert verbs == {step.verb for step in load_drill("house").every_step}
    assert key_script(prepared(load_drill("house"), 5, Department())) == key_script(
        runs[5]
    )


def test_say_again_gives_a_broken_call_in_full_after_a_wait():
    run = Run(scenario("house", 0))
    while not (run.fire.calls and run.fire.calls[-1].in_full):
        run.advance_to(run.fire.now + 1)
    asked = run.fire.now
    assert "Kowalski" not in run.fire.calls[-1].caption
    run.say_again()
    run.see(Shown(asked + 6))
    (repeat,) = (
        call
        for call in run.fire.calls
        if "Kowalski" in call.words and "MAYDAY" in call.words
    )
    assert repeat.at == asked + 5


_OWN_WORDS = Settings(
    rit_name="FAST",
    rehab_name="Recovery",
    side_names=("Alpha", "Bravo", "Charlie", "Delta"),
    by_sides=True,
    ranks={"Boss": "officer"},
)


@pytest.mark.parametrize("name", ["house", "commercial"])
@pytest.mark.parametrize(
    "settings",
    [_OWN_WORDS, procedure("north-berrien").settings, procedure("birmingham").settings],
)
def test_it_uses_the_departments_units_and_words_and_none_of_its_people(
    name, settings, cli, tmp_path
):
    units = ("Engine 48-1", "4102", "Tower 9", "Medic 3", "Division 3")
    neighbor = Apparatus("E77", agency="Lakeside")
    Home().make_folders()
    save_department(
        Home().department_file,
        Department(settings, units=(*map(Apparatus, units), neighbor)),
    )
    _, script, errors = cli("drill", name, "--seed", 1, "--key")
    assert errors == ""
    crewed = set(re.findall(r"crew (.+?):", script))
    assert crewed & {*units, "E77"} == {"Engine 48-1", "4102", "Tower 9"}
    assert f" to {settings.rit_name}\n" in script
    (tmp_path / "key.txt").write_text(script, encoding="utf-8")
    assert cli("record", tmp_path / "run.parboard", tmp_path / "key.txt")[0] == 0
    assert (
        "\nPASSED"
        in cli("drill", name, "--seed", 1, "--score", tmp_path / "run.parboard")[1]
    )


@pytest.mark.parametrize("last_second", [0, 10_000])
def test_the_training_record_is_one_page_marked_as_a_drill(last_second):
    score = scored(
        "commercial", 1, [row for row in key("commercial", 1) if row[0] <= last_second]
    )
    (page,) = pages(
        training_record(score, Sitting("Lt <b>Ames", "12/31/2026", "Real time"))
    )
    for words in (
        "DRILL: NOT A REAL INCIDENT",
        "Lt <b>Ames",
        "Commercial fire, number 1",
        "Instructor",
    ):
        assert words in page
    assert ("NOT PASSED" in page) == (last_second == 0)


@pytest.mark.parametrize(
    "flags",
    [
        ["--key"],
        ["--seed", "1", "--json"],
        ["--seed", "x", "--key"],
        ["--seed", "1", "--key", "--score", "x"],
    ],
)
def test_wrong_usage_is_2(cli, flags):
    assert cli("drill", "house", *flags)[0] == 2


@pytest.mark.parametrize(
    ("after", "slip"),
    [
        ("evacuate", "undo"),
        ("evacuate", "re-enter"),
        ("low air", "undo"),
        ("low air", "bottle {last}"),
        ("fire attack", "bottle {first}"),
        ("defensive", "strategy offensive"),
    ],
)
def test_a_danger_that_is_logged_and_then_wiped_fails(after, slip):
    rows = key("commercial", 7)
    second, line = first(rows, after)
    slip = slip.format(first=line.split()[0], last=line.split()[-1])
    assert not scored("commercial", 7, [*rows, (second + 2, slip)]).passed


def test_rit_that_is_shown_on_the_wrong_floor_has_not_been_sent():
    rows = [
        (at, re.sub(r"Division \d: rescue", "Basement: rescue", line))
        for at, line in key("house", 7)
    ]
    score = scored("house", 7, rows)
    assert timing(score, "Send RIT") is None
    assert not score.passed


def test_making_a_second_rit_is_no_fault():
    rows = key("house", 7)
    pump, sent = first(rows, "pump")[1].split()[0], first(rows, "rescue")[0]
    assert scored("house", 7, [*rows, (sent + 2, f"{pump} to rit")]).faults == []


@pytest.mark.parametrize("seed", [1, 6])
def test_crews_reported_out_at_their_own_side_pass_an_evacuation(seed):
    ordered, _ = first(key("commercial", seed), "evacuate")
    rows = [
        (
            at,
            re.sub(r"^(\w+) to (Division .|Staging)$", r"\1 out", line)
            if at > ordered
            else line,
        )
        for at, line in key("commercial", seed)
    ]
    assert rows != list(key("commercial", seed))
    assert scored("commercial", seed, rows).passed


@pytest.mark.parametrize("left_out", ["no answer", "mayday 1 clear"])
def test_what_is_left_out_and_endangers_nobody_is_advice(left_out):
    seed = seed_with("house", "no answer")
    score = scored(
        "house", seed, [row for row in key("house", seed) if left_out not in row[1]]
    )
    assert [fault.fails for fault in score.faults] == [False]
