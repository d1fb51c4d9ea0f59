"""ALERT-2: an alert is told from others of its code by its subject, and its remedies
act on its people.
"""

import pytest

from parboard.domain.alerting.standing import alerts
from parboard.domain.model.names import names_of, subject_name
from tests.fireground import Larch

E1, E2 = "Ana Reyes, Cy Park, Nia Iqbal", "Kay Ames, Max Dunn, Tom Rios"
E7 = "crew E7: 2 · E7 to div 1"
HELP = "Have dispatch try; alert RIT"


def silent(subject):
    return " · ".join([f"par {subject} no answer"] * 3)


def standing(fire, code):
    """Each alert of that code, as its subject, its people and its words."""
    state = fire.state

    def named(subject):
        if subject in state.maydays:
            return f"Mayday {state.maydays[subject].number}"
        return (
            subject_name(state, subject)
            if subject in state.people or subject in state.units
            else subject
        )

    found = [alert for alert in alerts(state, fire.now) if alert.code == code]
    return [
        (named(each.subject), names_of(state, state.tags(each.people)), each.text)
        for each in found
    ]


CASES = [
    ("14:14", "air_low", [("E1", E1, "E1 has been on air 12:00")]),
    ("14:17", "air_over", [("E1", E1, "E1 has been on air 15:00, past the work time")]),
    ("bottle E1", "bottle_inside", [("E1", E1, "Did E1 change cylinders inside?")]),
    (
        "Park, Iqbal to div 2 · 14:14",
        "air_low",
        [
            ("E1", "Ana Reyes", "E1 has been on air 12:00"),
            (
                "Cy Park",
                "Cy Park, Nia Iqbal",
                "Cy Park, Nia Iqbal have been on air 12:00",
            ),
        ],
    ),
    (
        f"E1 out · {E7} · E7 #2 to div 3 · pressure E7 #2 900",
        "air_over",
        [
            ("E7 #2", "E7 #2", "E7 #2 has been on air 0:00, low air, 900 psi or less"),
        ],
    ),
    (
        "benchmark working fire · off air",
        "off_air_inside",
        [
            ("", E1, "Off air inside, and the fire is not under control: E1"),
        ],
    ),
    (
        "Park to div 1 · Iqbal to div a",
        "alone",
        [
            ("E1", "Ana Reyes", "Ana Reyes alone in Division 2"),
            ("Cy Park", "Cy Park", "Cy Park alone in Division 1"),
        ],
    ),
    (
        "strategy defensive",
        "inside_defensive",
        [("", E1, "Defensive, with 1 crew inside: E1")],
    ),
    (
        f"{E7} · mayday E7 #1 · mayday",
        "mayday",
        [
            ("Mayday 1", "E7 #1", "MAYDAY 1: E7 #1, 0:00"),
            ("Mayday 2", "", "MAYDAY 2: caller unknown, 0:00"),
        ],
    ),
    (
        "E1 to div a · missing Park · missing Dunn",
        "missing",
        [
            (
                "Cy Park",
                "Cy Park",
                "MISSING: Cy Park, E1, presumed still in Division 2",
            ),
            ("Max Dunn", "Max Dunn", "MISSING: Max Dunn, E2, last in Staging"),
        ],
    ),
    (
        "E2 to div 1 · evacuate · E2 to div a",
        "evacuation",
        [
            ("", "", "EVACUATION, still inside: E1; not counted outside: E2"),
        ],
    ),
    (
        "crew L1: Hal Hart · arrive L1 · Hart to E2 · L1 to div 1 · evacuate",
        "evacuation",
        [
            ("", "", "EVACUATION, still inside: E1; inside with no crew entered: L1"),
        ],
    ),
    (
        "par E1 2 · Dunn to E1",
        "par_mismatch",
        [("E1", E1, "E1 answered 2, the passport has 4")],
    ),
    (
        "par E1 4 · Park to div 1",
        "par_mismatch",
        [
            ("E1", "Ana Reyes, Nia Iqbal", "E1 answered 4, the passport has 2"),
            ("Cy Park", "Cy Park", "Cy Park answered 4, the passport has 1"),
        ],
    ),
    (
        "par div 2 4 · par staging 2 · missing Park · E2 to div a",
        "par_mismatch",
        [
            (
                "@Division 2",
                "Ana Reyes, Nia Iqbal",
                "Division 2 answered 4, the board has 2",
            ),
            ("@Staging", E2, "Staging answered 2, and those who left it owe a count"),
        ],
    ),
    (
        silent("E1"),
        "no_contact",
        [("E1", E1, f"No contact: E1, Division 2, Capt Ana Reyes. {HELP}")],
    ),
    (
        f"14:03 bottle E1 · E1 to div 1 · {silent('E1')}",
        "no_contact",
        [
            ("E1", E1, f"No contact: E1, Division 1, Capt Ana Reyes. {HELP}"),
        ],
    ),
    (
        f"Park to div 1 · {silent('Park')}",
        "no_contact",
        [
            ("Cy Park", "Cy Park", f"No contact: Cy Park, Division 1. {HELP}"),
        ],
    ),
    (
        f"{E7} · {silent('E7')}",
        "no_contact",
        [("E7", "E7 #1, E7 #2", f"No contact: E7, Division 1. {HELP}")],
    ),
    ("E1, E2 to rehab", "vitals_due", [("E1", f"{E1}, {E2}", "Vitals due: E1, E2")]),
    (
        (
            "Park to rehab · vitals Park bp 120/80 hr 80 spo2 98 co 1 · 14:12 "
            "check out Park"
        ),
        "rehab_ready",
        [
            ("Cy Park", "Cy Park", "Ready in Rehab: Cy Park"),
        ],
    ),
    (
        "Park to rehab · vitals Park bp 120/80 hr 80 spo2 98 co 1 · 14:12",
        "rehab_ready",
        [],
    ),
    (
        "E1 to rehab · vitals Park co 20 · 14:06:59",
        "rehab_hold",
        [
            ("Cy Park", "Cy Park", "Cy Park held in Rehab, recheck in 0:01"),
        ],
    ),
    (
        "E1 to rehab · vitals Park co 20 · 14:07",
        "rehab_hold",
        [
            ("Cy Park", "Cy Park", "Cy Park held in Rehab, recheck now"),
        ],
    ),
    (
        f"{E7} · hold E7 #1",
        "rehab_hold",
        [("E7 #1", "E7 #1", "E7 #1 is under a hold but in Division 1")],
    ),
    (
        "E1 to rehab · par E1 3 · missing Reyes",
        "vitals_due",
        [("E1", "Cy Park, Nia Iqbal", "Vitals due: E1")],
    ),
]


@pytest.mark.parametrize(
    ("script", "code", "expected"),
    CASES,
    ids=[f"{code}: {script}" for script, code, _ in CASES],
)
def test_each_alert_has_its_own_subject_and_people(script, code, expected):
    assert standing(Larch(script), code) == expected


def test_a_long_list_is_cut_short_and_says_how_many_more():
    ladders = [f"L{number}" for number in range(1, 8)]
    fire = Larch("E1 to div a · par E1 3")(
        *(f"crew {name}: 1" for name in ladders), f"{', '.join(ladders)} to div 1"
    )
    fire("strategy defensive", "evacuate", "off air")
    cuts = {
        "inside_defensive": "L4 and 3 more",
        "off_air_inside": "L4 and 3 more",
        "evacuation": "L6 and 1 more",
    }
    assert {
        code: cut for code, cut in cuts.items() if cut in fire.alert(code).text
    } == cuts
    assert (
        "L3 #1 and 4 more" in fire(f"mayday {', '.join(ladders)}").alert("mayday").text
    )
    fire.needs_reason("re-enter", "L6 #1 and 1 more: still missing")


def test_a_long_list_of_tags_apart_or_of_crews_in_rehab_is_cut_short():
    fire = Larch("E1 out · crew E7: 6 · arrive E7")(
        f"{', '.join(f'E7 #{seat}' for seat in range(1, 7))} to div 1"
    )
    assert (
        fire.wait(12)
        .alert("air_low")
        .text.startswith("E7 #1, E7 #2, E7 #3 and 3 more have")
    )
    assert (
        fire(*(f"E7 #{seat} to rehab" for seat in range(1, 7)))
        .alert("vitals_due")
        .text.endswith("#5 and 1 more")
    )
