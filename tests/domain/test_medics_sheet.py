"""REHAB-3, REHAB-4 and REHAB-6: what the medic's sheet keeps, and what a correction
does to a hold.
"""

import pytest

from parboard.domain.log.deciding import decide
from parboard.domain.model.errors import Refused
from parboard.domain.rehab.sheet import CorrectVitals, NoteTreatment
from tests.fireground import START, ZONE, Larch


def resting(script):
    return Larch(f"E1 to rehab · {script}")


def held(fire):
    return fire.person("Park")["rehab_hold"]


def test_rehab_4_correcting_a_good_reading_to_a_bad_one_holds():
    fire = resting("vitals Park co 3")
    assert held(fire) is False
    assert held(fire("correct vitals Park co 31")) is True


def test_rehab_4_correcting_one_reading_leaves_the_hold_of_another():
    assert held(
        resting("vitals Park co 31 · vitals Park hr 80 · correct vitals Park hr 82")
    )


def test_rehab_6_a_correction_keeps_what_was_mistyped_and_signs_that_it_leaves_out():
    fire = resting(
        "vitals Park hr 70 · vitals Park hr 88 co 31 · correct vitals Park co 13 · "
        "correct vitals Park co 3"
    )
    assert [(each.signs, each.mistyped) for each in fire.tag("Park").readings] == [
        ({"pulse": 70}, ()),
        ({"pulse": 88, "co": 3}, ({"pulse": 88, "co": 31}, {"pulse": 88, "co": 13})),
    ]
    fire.refuses("correct vitals Iqbal co 3", "Nia Iqbal has no reading")


def test_rehab_6_correcting_a_named_reading_replaces_that_one_whole():
    fire = resting("vitals Park hr 70 co 31 · vitals Park spo2 98")
    park = fire.tag("Park")
    fire.journal = decide(
        fire.journal,
        CorrectVitals(park.id, {"co": 3}, park.readings[0].id),
        fire.now,
        ZONE,
    )
    assert [each.signs for each in fire.tag("Park").readings] == [
        {"co": 3},
        {"spo2": 98},
    ]


def test_rehab_6_the_sheet_keeps_each_line_of_care_with_its_time():
    fire = resting(
        "14:03 symptom Park: dizziness · fluids Park 16 · treat Park: "
        "oxygen · hold Park: pale"
        " · 14:04 lift hold Park override: recovered · 14:05 transport Park by M1"
    )
    assert [
        (care.at - START, care.kind, care.text, care.amount)
        for care in fire.tag("Park").care
    ] == [
        (180, "symptom", "dizziness", 0),
        (180, "fluids", "", 16),
        (180, "treatment", "oxygen", 0),
        (180, "hold", "pale", 0),
        (240, "release", "", 0),
        (300, "transport", "transported by M1", 0),
    ]


def test_rehab_4_one_symptom_going_leaves_another():
    assert held(
        resting(
            "symptom Park: dizziness · symptom Park: cramps · symptom Park: cramps gone"
        )
    )


def test_rehab_3_fluids_are_from_1_to_128_ounces():
    resting("fluids E1 1 · fluids E1 128").refuses("fluids E1 0").refuses(
        "fluids E1 129"
    )


def test_rehab_6_a_treatment_needs_words():
    fire = resting("")
    with pytest.raises(Refused, match=r"^A treatment needs some words"):
        decide(fire.journal, NoteTreatment(fire.tag("Park").id, " "), fire.now, ZONE)


@pytest.mark.parametrize("gone", ["missing Park", "release Park"])
def test_vitals_do_not_confirm_someone_missing_or_gone(gone):
    assert resting(f"{gone} · vitals Park hr 80").tag("Park").confirmed is None


def test_rehab_6_an_unnamed_tag_goes_by_its_seat():
    fire = Larch("crew E7: 2 · E7 to rehab").refuses(
        "lift hold E7 #1", "^E7 #1 is not held"
    )
    fire.refuses("correct vitals E7 #1 co 3", "^E7 #1 has no reading")
