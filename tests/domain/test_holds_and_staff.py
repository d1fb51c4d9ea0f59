"""What a lifted hold excuses (REHAB-4), and who is in Rehab to run it (REHAB-8)."""

import pytest

from tests.fireground import Larch

WELL = "bp 120/80 hr 80 spo2 98 co 2"
LIFTED = (
    f"14:10 E1 to rehab · 14:11 vitals Park {WELL} · 14:12 hold Park · 14:25 "
    "lift hold Park"
)
MEDICS = "crew M1: Ida Lane, Otto Pratt · arrive M1"


@pytest.mark.parametrize(
    "line",
    [
        "correct vitals Park co 25",
        "vitals Park co 25",
        "14:20 vitals Park spo2 88",
        "14:20 symptom Park: chest pain",
    ],
)
def test_lifting_a_hold_excuses_nothing_that_the_medic_had_not_seen(line):
    fire = Larch(LIFTED)
    assert fire.person("Park")["rehab"] == "ready"
    assert fire.then(f"14:26 · {line}").person("Park")["rehab"] == "held"
    assert fire.levels["rehab_hold"] == 1


def test_an_excused_reading_stays_excused_until_it_is_corrected_or_taken_again():
    script = (
        f"14:10 E1 to rehab · vitals Park {WELL.replace('co 2', 'co 12')} · 14:25 lift "
        "hold Park override: smoker"
    )
    assert Larch(f"{script} · vitals Park hr 70").person("Park")["rehab"] == "ready"
    for line in (
        "correct vitals Park co 13",
        "correct vitals Park hr 90",
        "vitals Park co 12",
    ):
        assert Larch(f"{script} · {line}").person("Park")["rehab"] == "held"


def test_lifting_the_medics_own_hold_does_not_excuse_a_pulse_that_did_not_hold_yet():
    fire = Larch(
        "14:10 E1 to rehab · vitals Park hr 130 · hold Park · 14:15 lift hold Park"
    )
    assert not fire.person("Park")["rehab_hold"]
    assert fire.then("14:30").person("Park")["rehab_hold"]


@pytest.mark.parametrize(
    "cause", ["symptom Dunn: chest pain", "vitals Dunn co 30", "hold Dunn"]
)
@pytest.mark.parametrize(
    "way_in", ["E2 to div 1", "E2 in", "Dunn to E1", "E2 to div a · div a hazard on"]
)
def test_a_held_member_who_goes_inside_sounds(cause, way_in):
    fire = Larch(cause)
    assert fire.levels["rehab_hold"] == 1
    assert fire.then(way_in).levels["rehab_hold"] == 2
    assert fire.where("Dunn")[1] is True


@pytest.mark.parametrize(
    ("script", "crew"),
    [
        (f"{MEDICS} · M1 to rehab", "M1"),
        ("E2 to rehab: staff", "E2"),
        ("E2 to rehab · task E2: staff", "E2"),
        ("arrive A7 · A7 to rehab · crew A7: 2", "A7"),
    ],
)
def test_rehabs_staff_are_in_every_par_and_are_not_resting(script, crew):
    fire = Larch(f"{script} · 15:30 par")
    staff = [person for person in fire.board["people"] if person["unit"] == crew]
    assert {
        (each["rehab_staff"], each["rehab"], each["name"] in fire.unconfirmed)
        for each in staff
    } == {(True, None, True)}
    assert fire.counts[2] == 0
    assert {"vitals_due", "rehab_due"} & fire.codes == set()
    assert not any(person.visits for person in fire.state.people.values())


@pytest.mark.parametrize(
    "script",
    [
        "M1 to div 1 · 14:05 M1 to rehab",
        "M1 to rehab: rest",
        "M1 to rehab · task M1: rest",
    ],
)
def test_an_ambulance_crew_that_was_inside_or_is_sent_to_rest_is_resting(script):
    assert Larch(f"{MEDICS} · {script}").counts[2] == 2


def test_a_crew_that_turns_staff_keeps_the_rest_that_it_took_and_its_held_member():
    fire = Larch("14:10 E1 to rehab · hold Park · 14:22 task E1: staff")
    assert fire.counts[2] == 1
    assert fire.tag("Reyes").visits[0].left == fire.now


def test_a_held_member_of_the_staff_stays_in_rehab_too():
    assert (
        Larch(f"{MEDICS} · M1 to rehab · hold Lane · M1 to div a").where("Lane")[0]
        == "Rehab"
    )


def test_with_vitals_on_paper_none_are_due_and_only_the_medic_says_who_is_ready():
    fire = Larch("14:10 E1 to rehab · hold Park · 14:19", vitals_due=False).refuses(
        "check out E1", "ready"
    )
    assert "vitals_due" not in fire.codes
    assert fire.wait(1).person("Reyes")["rehab"] == "resting"
    fire("check out E1")
    assert fire.person("Reyes")["rehab"] == "ready"
    assert fire.person("Park")["rehab"] == "held"


@pytest.mark.parametrize(
    "lines", ["E1 to rehab · {} · task E1: staff", "E1 to rehab: staff · {}"]
)
def test_being_staff_excuses_no_high_pulse(lines):
    fire = Larch("14:12 " + lines.format("vitals Park bp 120/80 hr 150 spo2 98 co 2"))
    assert [
        fire.then(time).person("Park")["rehab_hold"] for time in ("14:31", "14:32")
    ] == [False, True]


@pytest.mark.parametrize(
    ("lines", "staff"),
    [
        ("E2 to rehab: staff · task E2: vitals", True),
        ("E2 to rehab: staff · E2 done", True),
        ("E2 to rehab: rehab staff", True),
        ("E2 to rehab: staff · task E2: rest", False),
        ("E2 to rehab: relieved by staff", False),
    ],
)
def test_staff_are_named_as_such_and_stay_so_until_they_rest(lines, staff):
    assert Larch(lines).person("Dunn")["rehab_staff"] is staff


@pytest.mark.parametrize(
    "unfit", ["symptom Dunn: chest pain", " · ".join(["par Dunn no answer"] * 3)]
)
def test_one_who_is_held_or_silent_is_no_rescuer(unfit):
    fire = Larch("E2 to rit · Ames to div a · benchmark working fire")
    assert not {"no_rit", "two_out"} & fire.codes
    assert {"no_rit", "two_out"} <= fire.then(unfit).codes
