"""Principle 6: entries made by the first release are replayed under its rules, whatever
today's would say.
"""

import pytest

from parboard.domain.log.journal import Journal
from parboard.domain.model.editions import Rules
from parboard.domain.model.terms import CareKind
from parboard.domain.rehab.sheet import CareGiven
from parboard.domain.safety.rescue import last_known_place
from tests.fireground import Larch

EVERYONE = "par E1 3 · par E2 3 · par BC1 1"


def as_first_recorded(script):
    fire = Larch(script)
    fire.journal = Journal(
        fire.journal.settings,
        (each._replace(rules=Rules.FIRST) for each in fire.journal.entries),
    )
    return fire


@pytest.mark.parametrize(
    ("script", "code", "then"),
    [
        ("benchmark working fire · off air", "off_air_inside", False),
        ("mayday Park · found Park · E1 to div a", "alone", True),
        ("par div 2 4 · E1 to div a", "par_mismatch", False),
        (f"evacuate · {EVERYONE} · E1 to div a", "evacuation", False),
        ("Dunn to rehab · missing Dunn", "vitals_due", True),
        ("E1 to staging · E2 to div a: pump · 14:42", "rehab_due", True),
    ],
)
def test_an_alert_stands_as_it_did_then(script, code, then):
    assert (code in as_first_recorded(script).codes) == then


def test_a_missing_member_was_last_known_where_the_group_is_working():
    fire = as_first_recorded(
        "E1 to search group · E1 working in div 3 · missing Park · E1 working in div 4"
    )
    assert (
        last_known_place(fire.state, fire.tag("Park")) == "Search Group, in Division 4"
    )


def test_off_air_that_should_have_ended_counts_from_the_first_cause_after_an_upgrade():
    fire = as_first_recorded(
        "off air · 14:05 benchmark working fire · 14:07 alarm 2 · 14:10"
    )
    assert fire.where("Park")[2] == 0
    assert fire("note upgraded").where("Park")[2] == 5


def test_an_answer_that_outlived_a_new_asking_is_asked_again_after_an_upgrade():
    fire = as_first_recorded("par · par E2 3 · 14:05 mayday")
    assert "Max Dunn" not in fire.unconfirmed
    assert "Max Dunn" in fire("note upgraded").unconfirmed


def test_an_evacuation_ended_when_the_last_crew_inside_was_released():
    assert (
        "evacuation"
        not in as_first_recorded(
            f"evacuate · {EVERYONE} · release E1 override: relieved"
        ).codes
    )


def test_a_release_stored_with_no_grounds_lifts_the_hold_that_stood_at_its_time():
    fire = as_first_recorded(
        "E1 to rehab · vitals Park hr 130 · 14:25 lift hold Park override: baseline"
    )
    *earlier, last = fire.journal.entries
    release = last._replace(events=(CareGiven(fire.tag("Park").id, CareKind.RELEASE),))
    fire.journal = Journal(fire.journal.settings, [*earlier, release])
    assert fire("note upgraded").person("Park")["rehab_hold"] is False
    assert fire.tag("Park").care[-1].at == last.at
