"""A bookmark shortens a launch, and never changes the layout."""

import pytest

from parboard.ui.board.layout import following
from parboard.ui.board.layout.bookmark import follower_from_bookmark, leave_bookmark
from parboard.ui.board.layout.following import Follower
from tests.fireground import Fire

WITH_A_GAP = ("E1 to div 1", "E2 to div 1", "L1 to div 1", "E1 to rehab")


@pytest.fixture
def marked(tmp_path):
    fire, path = Fire(*WITH_A_GAP), tmp_path / "layout.json"
    leave_bookmark(path, fire.journal, Follower().follow(fire.journal))
    return fire, path


def test_the_log_is_not_followed_again(marked, monkeypatch):
    fire, path = marked
    board = Follower().follow(fire.journal)
    monkeypatch.setattr(following, "_after", None)
    assert follower_from_bookmark(path, fire.journal).follow(fire.journal) == board


@pytest.mark.parametrize(
    "since",
    [
        ["E2 to roof"],
        ["E2 to roof", "E1 to div 1", "E2 to div 1"],
        ["undo"],
        ["undo", "E2 to roof"],
        ["undo", "undo", "redo"],
    ],
)
def test_entries_since_give_the_same_layout_before_or_after_it_is_read(marked, since):
    fire, path = marked
    running = follower_from_bookmark(path, fire.journal)
    for line in since:
        board = Follower().follow(fire(line).journal)
        assert running.follow(fire.journal) == board
        assert follower_from_bookmark(path, fire.journal).follow(fire.journal) == board


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: b"",
        lambda text: text[:99],
        lambda text: text.replace(b"Roof", b"X"),
    ],
)
def test_a_damaged_one_is_passed_over(marked, damage):
    fire, path = marked
    path.write_bytes(damage(path.read_bytes()))
    assert follower_from_bookmark(path, fire.journal).follow(
        fire.journal
    ) == Follower().follow(fire.journal)


def test_one_of_another_incident_is_passed_over(marked):
    other = Fire().wait(1)("E1 to roof", "E2 to roof", "L1 to roof", "E1 to div a")
    assert follower_from_bookmark(marked[1], other.journal).follow(
        other.journal
    ) == Follower().follow(other.journal)
