"""VICTIM-3, REHAB-4, PAR-5: a member who is hurt, held or transported."""

import pytest

from parboard.domain.rehab.injuries import outcome_of
from parboard.domain.rehab.visits import held_elsewhere
from tests.domain.larch_lane import Staged

HURT = "14:02 injury Park: burn"


def only_injury(fire):
    (injury,) = fire.state.injuries.values()
    return injury


@pytest.mark.parametrize(
    ("script", "outcome"),
    [
        (f"{HURT} · treat Park: dressing", ""),
        (f"{HURT} · transport Park by M1", "transported by M1"),
        (f"{HURT} · transport Park by M1 · injury Park outcome: admitted", "admitted"),
    ],
)
def test_the_outcome_is_as_given_or_else_the_transport(script, outcome):
    fire = Staged(script)
    assert outcome_of(fire.state, only_injury(fire)) == outcome


def test_the_condition_can_be_put_right():
    assert (
        only_injury(Staged(f"{HURT} · injury Park condition: sprain")).condition
        == "sprain"
    )


def test_two_injuries_are_two_records():
    assert len(Staged(f"{HURT} · injury Ames: cut").state.injuries) == 2


def test_a_transport_answers_for_the_member_in_an_open_par():
    fire = Staged("par · 14:03 transport Park by M1")
    assert fire.tag("Park").confirmed_at == fire.now
    assert fire.state.par.answers[-1].who == "Cy Park"


@pytest.mark.parametrize("cause", ["hold Park", "vitals Park bp 170/90"])
def test_a_hold_is_a_deviation_only_outside_rehab(cause):
    resting = Staged(f"E1 to rehab · {cause}")
    assert list(held_elsewhere(resting.state, resting.now)) == []
    staged = Staged(cause)
    (deviation,) = held_elsewhere(staged.state, staged.now)
    assert deviation.code == "rehab_hold"
    assert deviation.subject == staged.tag("Park").id


def test_a_transport_does_not_confirm_a_member_who_is_missing():
    fire = Staged(
        "E1 to div 2 · missing Park · transport Park by M1 override: seen by the medic"
    )
    assert fire.tag("Park").confirmed is None
