"""A correction far back in a long log is worked out off the window's thread, and MAYDAY
does not wait for it.
"""

import shutil
from threading import Event

import pytest
from PySide6.QtWidgets import QApplication

from parboard.domain.log.amendments import StrikeOut
from parboard.domain.model.incident import AddNote
from parboard.ui import corrector
from parboard.ui.board.layout.following import Follower
from parboard.ui.shell import opening


@pytest.fixture
def long_log(user):
    """`early` is the entry that sent E1 in."""
    user.enter("E1 to div 1", "E2 to rit")
    user.early = len(user.session.journal.entries) - 1
    user.wait(120)
    recorder = user.session.recorder
    listeners, recorder.listeners = recorder.listeners, []
    for number in range(160):
        recorder.submit(AddNote(f"report {number}"))
    recorder.listeners = listeners
    user.wait(1)
    user.finish_job()
    return user


@pytest.fixture
def go_on(monkeypatch):
    """Background corrections wait until this is set."""
    allowed, decide = Event(), corrector.decide

    def held(*arguments, **options):
        assert allowed.wait(20)
        return decide(*arguments, **options)

    monkeypatch.setattr(corrector, "decide", held)
    yield allowed
    allowed.set()


def strike(user):
    user.session.do(StrikeOut(user.early), reason="the wrong crew")


def test_a_mayday_is_taken_during_a_correction_and_neither_is_lost(
    long_log, go_on, launch
):
    strike(long_log)
    long_log.key("F1")
    assert long_log.board["maydays"]
    assert long_log.where("E1") == "Division 1"
    go_on.set()
    long_log.finish_job()
    long_log.close()
    again = launch()
    assert again.board["maydays"]
    assert again.where("E1") == "Staging"


def test_the_timers_move_on_by_themselves_while_a_job_runs(long_log, go_on, qtbot):
    strike(long_log)
    assert "air 2:01" in long_log.drawn("E1")
    long_log.time.passes(20)
    long_log.session.tick()
    qtbot.waitUntil(lambda: "air 2:21" in long_log.drawn("E1"))
    assert long_log.session.jobs.busy


def test_the_alerts_follow_a_correction_by_themselves(long_log, qtbot):
    def alerts():
        return " ".join(item.text for item in long_log.window.alert_row.items)

    long_log.wait(1200)
    long_log.window._timer.stop()
    assert "E1" in alerts()
    strike(long_log)
    qtbot.waitUntil(lambda: "E1" not in alerts())


def test_an_undo_that_is_overtaken_does_not_take_back_the_mayday(long_log, go_on):
    go_on.set()
    strike(long_log)
    long_log.finish_job()
    go_on.clear()
    long_log.press("Undo")
    long_log.key("F1")
    go_on.set()
    long_log.finish_job()
    assert long_log.board["maydays"]
    assert long_log.where("E1") == "Staging"
    assert "Nothing was undone" in long_log.reads()


def test_undo_waits_for_a_correction_that_is_under_way(long_log, go_on):
    strike(long_log)
    long_log.press("Undo")
    assert long_log.said.endswith("report 159")
    assert "still being worked out" in long_log.reads()


def test_a_correction_in_the_background_still_asks_its_reason(long_log):
    long_log.enter("mayday Park")
    long_log.wait(200)
    crew = next(
        each for each in long_log.session.journal.entries if "Park" in each.text
    )
    long_log.session.do(StrikeOut(crew.number))
    long_log.finish_job()
    assert long_log.panel == "ReasonPanel"


def test_a_late_line_is_previewed_and_stays_until_it_is_recorded(long_log, go_on):
    entry, when = (
        long_log.window.footer.entry,
        long_log.session.moment.time(long_log.session.moment.now - 60, "%H:%M:%S"),
    )
    entry.setText(f"{when} L1 to div 2")
    long_log.finish_job()
    assert f"Late entry at {when}" in long_log.reads()
    entry.returnPressed.emit()
    assert entry.text()
    go_on.set()
    long_log.finish_job()
    assert entry.text() == ""
    assert long_log.where("L1") == "Division 2"


def test_the_log_says_whom_an_early_strike_would_bring_out(long_log):
    long_log.press("Log")
    long_log.window.panels.panel.set(number=long_log.early)
    long_log.finish_job()
    assert "Strike out would show: E1 (4) OUT" in long_log.reads()


def test_undo_past_the_bookmark_gives_the_layout_that_the_log_does(long_log, launch):
    long_log.enter("L1 to div 2")
    long_log.wait(1)
    long_log.close()
    again = launch()
    again.press("Undo")
    again.finish_job()
    assert again.where("L1") == "Staging"
    assert again.window.arrangement() == Follower().follow(again.session.journal)


def test_a_long_replay_opens_at_once_and_then_shows_the_past(long_log):
    long_log.press("Menu", "Replay")
    long_log.window.replay.slider.setValue(0)
    long_log.finish_job()
    assert long_log.window.replay.moment.now == long_log.session.state.started
    assert long_log.window.replay.moment.state.inside() == []
    assert "REPLAY, NOT LIVE: Alder" in long_log.reads()


def test_a_large_roster_is_read_and_imported_in_the_background(user):
    QApplication.clipboard().setText(
        "\n".join(
            ["ID\tName\tUnit", *(f"{n}\tAna Reyes\tE{n // 4 + 1}" for n in range(600))]
        )
    )
    user.press("Menu", "Department", "Import", "Paste cells")
    user.finish_job()
    user.press("Import these people")
    user.finish_job()
    assert len(user.session.department.members) == 600
    assert len(user.session.department.units) == 150


def test_a_correction_under_way_is_saved_when_the_board_is_closed(long_log, launch):
    strike(long_log)
    long_log.close()
    assert launch().where("E1") == "Staging"


@pytest.fixture
def other_file(user, tmp_path, monkeypatch):
    monkeypatch.setattr(opening, "_QUICK_BYTES", 0)
    user.enter("E1 to div 1")
    other = shutil.copy(user.session.recorder.path, tmp_path / "other.parboard")
    user.enter("E1 to rehab")
    return other


def test_a_long_file_is_opened_in_the_background(user, other_file):
    user.window.routes.open_file(other_file, asked=True)
    assert user.where("E1") == "Rehab"
    assert "Opening other.parboard" in user.window.message.text
    user.finish_job()
    assert user.where("E1") == "Division 1"
    assert user.window.arrangement() == Follower().follow(user.session.journal)


def test_a_file_that_is_overtaken_by_a_mayday_is_not_opened(user, other_file):
    user.window.routes.open_file(other_file, asked=True)
    user.key("F1")
    user.finish_job()
    assert user.board["maydays"]
    assert user.where("E1") == "Rehab"
    assert "was not opened" in user.reads()
