"""Tiles carried over from the last drawing are the ones that a fresh
drawing would make.
"""

import random
from contextlib import suppress

import pytest

from parboard.domain.model.errors import Refused
from parboard.faces.moment import Moment
from parboard.ui.board.layout.following import Follower
from parboard.ui.board.layout.geometry import Scale
from parboard.ui.board.scene import Scene
from parboard.ui.board.tiles import View
from tests.board.layouts import tiles
from tests.board.test_layout import CREWS, ordinary_line, second_alarm
from tests.fireground import ZONE


def any_line(dice, fire):
    unit, other = dice.sample(list(CREWS), 2)
    rarer = (
        f"{unit} relieves {other}",
        f"{unit} on deck",
        f"{unit}sona at rig",
        f"supervisor div 1: {unit}",
        f"{unit} to div 2: search",
        f"command {unit}",
        f"position safety: {unit}sona",
        f"{unit} to command",
        f"release {other}sona",
        f"{unit} to search group",
        f"primary div 1 begun by {unit}",
        f"{unit} out",
        f"{unit} in",
        "victim div 2",
        "primary clear div 1",
        f"transport {unit}sonb by M1 to Mercy",
    )
    return dice.choice(rarer) if dice.random() < 0.25 else ordinary_line(dice, fire)


@pytest.mark.parametrize("seed", range(6))
def test_a_board_drawn_from_the_last_one_is_the_same_as_one_drawn_afresh(
    seed, monkeypatch
):
    dice, fire, follower, last = random.Random(seed), second_alarm(), Follower(), None
    drawn, draw_card = [], Scene._card
    monkeypatch.setattr(
        Scene, "_card", lambda *arguments: drawn.append(1) or draw_card(*arguments)
    )
    spared = 0
    for step in range(150):
        # Nothing is carried over from one second to the next.
        fire.wait(0, 200 * (step % 15 == 0))
        with suppress(Refused):
            fire(any_line(dice, fire))
        board, moment = (
            follower.follow(fire.journal),
            Moment(fire.state, fire.now, ZONE),
        )
        drawn.clear()
        scene = Scene(moment, board, Scale.of(1366, 700), View(), {}, last)
        last, with_reuse = scene.reuse, len(drawn)
        assert scene.tiles == tiles(fire, board), fire.journal.entries[-1].text
        spared += 2 * with_reuse < len(drawn)
    assert spared > 60
