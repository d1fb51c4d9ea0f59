from contextlib import closing

import pytest

from parboard.domain.accountability.crews import SetHeadCount
from parboard.domain.accountability.sending import MovePassport
from parboard.domain.log.amendments import Redo, Undo
from parboard.domain.log.clock_mistake import CorrectClock
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import StartIncident
from parboard.domain.model.settings import Settings
from parboard.recorder import Recorder, blank_record
from parboard.store.reading import read
from tests.e2e.user import Time
from tests.fireground import START


@pytest.fixture
def inside(tmp_path):
    time = Time(START)
    recorder = Recorder(
        tmp_path / "x.parboard",
        time.clock(),
        blank_record("America/New_York", Settings()),
    )
    recorder.submit(StartIncident())
    recorder.submit(SetHeadCount("E1", 2))
    recorder.submit(MovePassport(next(iter(recorder.journal.state.units)), "div 1"))
    yield time, recorder
    recorder.close()


def on_air(recorder):
    now = recorder.tick()
    return recorder.journal.at(now).inside()[0].air.read(now)


@pytest.mark.parametrize(
    ("wall", "steady", "reads", "logged"),
    [
        (600, 600, 600, "slept"),
        (600, 1, 600, "slept"),
        (3610, 10, 3610, "forward"),
        (-3590, 10, 10, "went back 1:00:00"),
        (10, 10, 10, "Division 1"),
    ],
    ids=[
        "sleep",
        "sleep that stops the steady clock",
        "set forward",
        "set back",
        "nothing odd",
    ],
)
def test_no_timer_reads_less_than_the_time_that_passed_and_gaps_are_logged(
    inside, wall, steady, reads, logged
):
    time, recorder = inside
    time.wall, time.steady = time.wall + wall, time.steady + steady
    assert on_air(recorder) == reads
    assert logged in recorder.journal.entries[-1].text
    time.passes(5)
    assert on_air(recorder) == reads + 5


def test_a_clock_set_back_is_still_allowed_for_after_a_restart(inside):
    time, recorder = inside
    time.wall -= 3600
    recorder.tick()
    recorder.close()
    time.passes(120)
    again = Recorder(recorder.path, time.clock())
    again.take_up_clock()
    assert on_air(again) == 120
    again.close()


def test_a_laptop_that_restarts_with_an_earlier_clock_never_runs_a_timer_backward(
    inside,
):
    time, recorder = inside
    recorder.close()
    time.wall -= 86400
    again = Recorder(recorder.path, time.clock())
    again.take_up_clock()
    time.passes(20)
    assert on_air(again) == 20
    assert "went back" in again.journal.entries[-2].text
    again.close()


def taken_over(recorder, time, monkeypatch, tmp_path, wall):
    recorder.close()
    monkeypatch.setenv("PARBOARD_HOME", str(tmp_path / "next laptop"))
    time.wall = wall
    relief = Recorder(recorder.path, time.clock())
    return relief, relief.take_up_clock(taken_over=True)


def test_one_laptops_correction_does_not_travel_to_the_next(
    inside, monkeypatch, tmp_path
):
    time, recorder = inside
    time.wall -= 3600
    recorder.tick()
    relief, warning = taken_over(recorder, time, monkeypatch, tmp_path, START + 30)
    assert on_air(relief) == 30
    assert warning == ""
    relief.close()


@pytest.mark.parametrize(
    ("error", "reads", "warned", "logged"),
    [
        (
            -3600,
            0,
            "1:00:00 behind the last entry",
            "at least 1:00:00 behind the last one's",
        ),
        (3600, 3600, "clocks disagree", "1:00:00 after the entry before"),
    ],
)
def test_a_take_over_says_when_the_clocks_disagree(
    inside, monkeypatch, tmp_path, error, reads, warned, logged
):
    time, recorder = inside
    relief, warning = taken_over(recorder, time, monkeypatch, tmp_path, START + error)
    assert on_air(relief) == reads
    assert warned in warning
    assert any(logged in entry.text for entry in relief.journal.entries)
    relief.close()


@pytest.mark.parametrize(
    ("forward", "reads"), [(3600, 30), (3570, 30), (3660, 90), (7200, 7230)]
)
def test_a_clock_that_is_put_right_adds_no_hour_to_the_timers(inside, forward, reads):
    time, recorder = inside
    time.wall -= 3600
    time.passes(30)
    recorder.tick()
    time.wall += forward
    assert on_air(recorder) == reads
    time.passes(20)
    assert on_air(recorder) == reads + 20


@pytest.mark.parametrize(
    ("taken_over", "reads", "warned"),
    [(True, 60, ""), (False, 3660, "that much too long")],
)
def test_a_clock_put_right_while_closed_is_never_allowed_for_in_silence(
    inside, taken_over, reads, warned
):
    time, recorder = inside
    time.wall -= 3600
    recorder.tick()
    recorder.close()
    time.wall = START + 60
    again = Recorder(recorder.path, time.clock())
    warning = again.take_up_clock(taken_over)
    assert on_air(again) == reads
    assert warned in warning
    assert bool(warning) == bool(warned)
    again.close()


def set_forward_and_back(time, recorder):
    time.passes(20)
    time.wall += 3600
    recorder.submit(SetHeadCount("E2", 2))
    recorder.submit(MovePassport(list(recorder.journal.state.units)[-1], "div 2"))
    time.passes(25)
    time.wall -= 3600
    recorder.tick()


def clocks(recorder):
    now = recorder.tick()
    return sorted(
        {person.air.read(now) for person in recorder.journal.at(now).inside()}
    )


def test_a_clock_set_forward_by_mistake_is_taken_off_timers_only_when_officer_says_so(
    inside,
):
    time, recorder = inside
    set_forward_and_back(time, recorder)
    assert clocks(recorder) == [25, 3645]
    recorder.submit(CorrectClock())
    assert clocks(recorder) == [25, 45]
    assert recorder.tick() == time.wall
    assert "by mistake" in recorder.journal.entries[-1].text
    assert read(recorder.path).journal.state == recorder.journal.state


def test_saying_so_can_be_undone_and_redone_and_not_said_twice(inside):
    time, recorder = inside
    set_forward_and_back(time, recorder)
    recorder.submit(CorrectClock())
    with pytest.raises(Refused, match="no jump"):
        recorder.submit(CorrectClock())
    recorder.submit(Undo())
    assert clocks(recorder) == [25, 3645]
    recorder.submit(Redo())
    assert clocks(recorder) == [25, 45]


def test_the_correction_outlasts_a_restart(inside):
    time, recorder = inside
    set_forward_and_back(time, recorder)
    recorder.submit(CorrectClock())
    recorder.close()
    time.passes(10)
    with closing(Recorder(recorder.path, time.clock())) as again:
        assert again.take_up_clock() == ""
        assert clocks(again) == [35, 55]


@pytest.mark.parametrize("back", [0, 60])
def test_a_real_sleep_cannot_be_called_a_mistake(inside, back):
    time, recorder = inside
    time.passes(600)
    recorder.tick()
    time.wall -= back
    with pytest.raises(Refused, match="no jump"):
        recorder.submit(CorrectClock())
