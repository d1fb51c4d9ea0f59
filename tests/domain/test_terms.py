"""The enums stand for plain strings, which is what files hold and what other programs
pass and get.
"""

import pytest

from parboard.domain.model.state import ON_SCENE, RELEASED
from parboard.domain.model.terms import Apart, RehabStatus, UnitStatus
from tests.fireground import Fire


def kinds_of_value(data):
    if isinstance(data, dict):
        data = [*data, *data.values()]
    if isinstance(data, list):
        return {kind for each in data for kind in kinds_of_value(each)}
    return {type(data)}


def test_a_term_prints_and_is_looked_up_as_its_string():
    assert f"{ON_SCENE} {[RELEASED]}" == "on_scene ['released']"
    assert {"on_scene": 1}[UnitStatus.ON_SCENE] == 1


@pytest.mark.parametrize("nothing", [Apart.NO, RehabStatus.NONE])
def test_the_term_for_nothing_is_false(nothing):
    assert not nothing


def test_the_status_has_plain_values_only():
    fire = Fire("arrive E7", "crew E7: 3", "E7 to rehab", "E1 to div 1")
    fire("strategy defensive", "emergency traffic", "evacuate")
    assert kinds_of_value(fire.board) <= {str, int, bool, type(None)}
