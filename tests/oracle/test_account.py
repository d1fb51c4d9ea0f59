"""Short scripts on which the account once disagreed with a board that was right."""

from random import Random

import pytest

from tests.oracle.adapter import Outcome
from tests.oracle.incident import _first_alarm
from tests.oracle.lines.answers import (
    DivisionTotal,
    Found,
    Missing,
    Present,
    StartPar,
    Vitals,
)
from tests.oracle.lines.emergencies import CallMayday
from tests.oracle.lines.passports import MoveCrew
from tests.oracle.lines.reliefs import ReliefCrew
from tests.oracle.told import Typed
from tests.oracle.trial import Trial
from tests.oracle.world import World

PARK = "Cy Park"


class Script:
    """Types a line every 20 seconds, from 80 seconds into the first alarm."""

    def __init__(self):
        self.trial = Trial()
        _first_alarm(World(Random(0)), self.trial)
        self.now = 60
        self.lost = {}

    def enter(self, *lines, at=None, with_reason=False):
        for line in lines:
            self.now += 20
            typed = Typed(line, at or self.now, self.now, with_reason)
            assert self.trial.enter(typed, dict(self.lost)) is Outcome.RECORDED

    @property
    def complaints(self):
        return [failure.complaint for failure in self.trial.failures]

    @property
    def park(self):
        return self.trial.told.account.tags[PARK]


def relieved_during_a_par():
    script = Script()
    script.enter(MoveCrew("E1", "Division 2"), MoveCrew("E1", "Staging"), StartPar())
    script.enter(ReliefCrew("E1", ("Jo Judd", "Kim Kerr")), with_reason=True)
    return script


@pytest.mark.parametrize(
    "answer", [Present(PARK), Vitals(PARK), DivisionTotal("Staging", 10)]
)
def test_a_relieved_member_confirmed_outside_is_not_presumed_inside(answer):
    script = relieved_during_a_par()
    script.enter(answer, CallMayday(PARK))
    assert script.complaints == []
    assert not script.park.inside


def test_a_relieved_member_who_was_never_confirmed_is_presumed_inside():
    script = relieved_during_a_par()
    script.enter(CallMayday(PARK))
    assert script.complaints == []
    assert script.park.surely_inside


def test_a_total_may_leave_out_someone_whose_late_report_keeps_them_missing():
    script = Script()
    script.enter(MoveCrew("E1", "Division 2"), Found(PARK))
    script.enter(Missing(PARK), at=90)
    script.lost["Nia Iqbal"] = script.now
    script.enter(CallMayday(), DivisionTotal("Division 2", 2))
    assert script.complaints == []
    assert script.park.may_be_missing
    assert script.park.surely_inside


def test_finding_them_after_the_late_report_leaves_no_doubt():
    script = Script()
    script.enter(MoveCrew("E1", "Division 2"), Found(PARK))
    script.enter(Missing(PARK), at=90)
    script.enter(Found(PARK))
    assert script.complaints == []
    assert not script.park.may_be_missing
