import pytest

from parboard.domain.ics.chart import organization
from tests.fireground import Fire


@pytest.mark.parametrize(
    "leave_out", [(), ("vitals",)], ids=["whole", "no rehab lines"]
)
def test_the_house_fire_gives_what_its_comments_say(leave_out):
    def at(comment):
        return Fire.drill("house-fire.txt", comment, leave_out)

    fire = at("4 on scene")
    assert fire.counts[:2] == (4, 3)
    assert "two_out" in fire.codes
    assert "R1" in at("crew_unknown").alert("crew_unknown").text
    fire = at("15 on scene")
    assert fire.counts[:2] == (15, 7)
    assert fire.person("Reyes")["air_seconds"] == 480
    fire = at("par_mismatch")
    assert "par_mismatch" in fire.codes
    assert fire.unconfirmed[:2] == ["Eve Ward", "Ben Kemp"]
    assert len(at("those inside").unconfirmed) == 15
    assert "no_rit" in at("no_rit").codes
    fire = at("Ward is in")
    kemp = fire.person("Kemp")
    assert fire.person("Ward")["location"] == "Division A"
    assert kemp["location"] == "Division 2"
    assert kemp["missing"] is True
    assert kemp["air_seconds"] == 780
    assert at("PAR complete").state.pars[-1].complete


def test_the_house_fire_holds_park_in_rehab_and_ends_clean():
    fire = Fire.drill("house-fire.txt", "Reyes and Iqbal")
    assert [fire.person(name)["location"] for name in ("Reyes", "Iqbal", "Park")] == [
        "Division A",
        "Division A",
        "Rehab",
    ]
    assert fire.person("Park")["rehab_hold"]
    assert Fire.drill("house-fire.txt").counts == (0, 0, 0, 0)


def test_the_high_rise_has_three_branches_twelve_divisions_45_units_and_two_transfers():
    fire = Fire.drill("high-rise.txt", "the whole")
    branches = [
        box for _, box in organization(fire.state).walk() if box.kind == "branch"
    ]
    assert [len(box.under) for box in branches] == [4, 4, 4]
    assert len(fire.board["units"]) == 45
    assert len(fire.state.commanders) == 3
    assert fire.codes == set()
