"""Playing an incident back."""

import pytest
from PySide6.QtCore import QPoint

from parboard.ui.shell.time_slider import marks_in


@pytest.fixture
def replaying(user):
    for line in (
        "E1 to div 1",
        "strategy offensive",
        "par",
        "mayday Park",
        "note late",
    ):
        user.enter(line)
        user.wait(60)
    user.press("Menu", "Replay")
    return user


def second(user):
    return user.window.replay.moment.now - user.session.state.started


def test_it_steps_by_entry_and_by_mark(replaying):
    replaying.window.replay.slider.setValue(0)
    replaying.press("Entry on")
    assert "E1 (4) to Division 1" in replaying.reads()
    assert len(replaying.window.replay.moment.state.inside()) == 4
    replaying.press("Mark on", "Mark on", "Mark on", "Mark on")
    assert second(replaying) == 210
    assert "MAYDAY 1: Cy Park" in replaying.reads()
    replaying.press("Mark back", "Entry back")
    assert second(replaying) == 90


def test_a_tap_on_a_mark_goes_to_it(replaying):
    marks = marks_in(replaying.session.journal)
    assert [mark.word for mark in marks] == ["PAR", "Offensive", "MAYDAY"]
    slider = replaying.window.replay.slider
    x, y, width, height = slider.box_of(marks[-1])
    replaying.tap(
        slider.mapTo(replaying.window, QPoint(x + width // 2, y + height // 2))
    )
    assert replaying.window.replay.moment.state.open_maydays


def test_it_plays_at_the_chosen_speed_and_stops_at_the_end(replaying, qtbot):
    replaying.window.replay.slider.setValue(290)
    replaying.press("Speed", "Speed", "Play")
    qtbot.waitUntil(lambda: second(replaying) > 290)
    assert second(replaying) % 15 == 290 % 15 or second(replaying) == 331
    qtbot.waitUntil(lambda: second(replaying) == 331)
    replaying.press("Play", "Pause")
    assert second(replaying) < 100
    assert "Pause" not in replaying.reads()
