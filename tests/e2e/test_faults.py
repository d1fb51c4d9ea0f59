import os
import shutil
import sqlite3
import subprocess
import sys
import time
from contextlib import closing

import pytest

from parboard.store.home import Home
from parboard.store.reading import read
from parboard.ui.shell.single_instance import SingleInstance


def written_on(user, unit):
    card = user.tile(unit).target.card
    return [tile.text for tile in user.window.canvas.tiles if tile.target.card == card]


def test_after_a_kill_it_returns_straight_to_the_incident_with_every_timer_right(
    user, launch
):
    user.enter("E1 to div 1")
    user.close()
    launch.time.passes(420)
    again = launch()
    assert again.panel == "NoneType"
    assert "air 7:00" in written_on(again, "E1")
    assert "7m 30s" in again.reads()
    assert again.said.startswith("Board opened again, 7:00")


def test_an_incident_untouched_for_twelve_hours_is_offered_and_not_forced(user, launch):
    user.close()
    launch.time.passes(12 * 3600 + 1)
    again = launch()
    assert again.panel == "StartPanel"
    assert again.session.recorder is None
    again.press("Resume: 418 Alder Street")
    assert again.board["counts"]["on_scene"] == 13


def test_past_incidents_are_listed_and_never_displace_a_live_one(user):
    user.enter("terminate")
    user.press("Close", "Go to the start screen", "Past incidents", "418 Alder Street")
    assert user.board["incident"]["terminated"]
    user.press("Go to the start screen")
    user.time.passes(5)
    user.press("START INCIDENT", "Menu", "Past incidents", "418 Alder Street")
    assert user.session.live is True
    assert "Alder Command" in user.window.replay.items[0].text


def test_the_next_call_never_lands_in_a_finished_incident(user):
    user.enter("terminate", "incident 9 Birch Lane")
    assert user.board["incident"]["name"] == "Birch Command"
    assert user.board["units"] == []
    user.enter("terminate")
    user.wait(3601)
    user.key("F1")
    assert user.board["incident"]["name"] == "Incident"
    assert len(user.board["maydays"]) == 1


def test_a_locked_file_shows_not_saved_while_the_board_works_and_nothing_is_lost(user):
    with closing(sqlite3.connect(path := user.session.recorder.path)) as other:
        other.execute("begin exclusive")
        user.drag("E1", "Rehab")
        assert user.window.trouble.text.startswith("NOT SAVED") is True
        assert user.where("E1") == "Rehab"
        user.window.close()
        assert "Closing now loses them" in user.reads()
    for _ in range(3):
        user.wait(1)
    assert user.window.trouble.isVisible() is False
    assert read(path).journal.entries[-1].text == "E1 (4) to Rehab"


def test_with_nowhere_to_write_an_incident_still_starts_and_can_be_saved_elsewhere(
    launch, home, documents
):
    home.write_bytes(b"a file where the folder should be")
    user = launch()
    user.press(
        "START INCIDENT", "+ Unit", "E", "1", "Crew 4", "Save elsewhere", "Documents"
    )
    assert user.window.trouble.isVisible() is False
    assert len(read(next(documents.glob("*.parboard"))).journal.state.on_scene()) == 4


def test_closing_during_an_incident_asks_first(user):
    user.window.close()
    user.press("Keep the board open")
    assert user.window.isVisible()
    user.window.close()
    user.press("Close the board")
    assert not user.window.isVisible()


def test_a_damaged_incident_is_refused_in_the_window_and_what_is_left_can_be_opened(
    user, launch
):
    path = user.session.recorder.path
    user.close()
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("delete from entries where number = 3")
    again = launch()
    assert "entry 3 is missing" in again.reads()
    again.press("Save what can be read")
    assert again.board["incident"]["commander"] == "BC1"
    assert "Take a PAR" in again.window.message.text


def test_a_hand_over_opens_on_the_next_laptop_with_its_timers_running(
    user, launch, documents, tmp_path, monkeypatch
):
    user.enter("E1 to div 1")
    user.press("Menu", "Copy, hand over", "Hand over")
    user.finish_job()
    user.close()
    launch.time.passes(200)
    monkeypatch.setenv("PARBOARD_HOME", str(tmp_path / "next laptop"))
    relief = launch(file=next(documents.glob("*hand-over.parboard")))
    shutil.rmtree(documents)
    relief.drag("E2", "RIT")
    assert "air 3:20" in written_on(relief, "E1")
    assert relief.session.recorder.problem == ""


def test_a_relieving_laptop_with_a_wrong_clock_says_so_until_dismissed(
    user, launch, documents, tmp_path, monkeypatch
):
    user.press("Menu", "Copy, hand over", "Hand over")
    user.finish_job()
    user.close()
    launch.time.wall += 3600
    monkeypatch.setenv("PARBOARD_HOME", str(tmp_path / "next laptop"))
    relief = launch(file=next(documents.glob("*hand-over.parboard")))
    relief.wait(60)
    assert "clocks disagree" in relief.window.trouble.text
    relief.press("Dismiss")
    assert not relief.window.trouble.isVisible()


def test_opening_a_hand_over_again_carries_on_from_what_was_entered_since(
    user, launch, documents
):
    user.press("Menu", "Copy, hand over", "Hand over")
    user.finish_job()
    user.enter("E2 to div 2")
    user.close()
    again = launch(file=next(documents.glob("*hand-over.parboard")))
    assert again.where("E2") == "Division 2"
    assert len(Home().incident_paths()) == 1
    assert "later entries" in again.window.message.text


def test_an_incident_whose_first_page_was_torn_is_offered_for_salvage_at_the_next_start(
    user, launch
):
    path = user.session.recorder.path
    user.close()
    path.write_bytes(bytes(4096) + path.read_bytes()[4096:])
    again = launch()
    again.press("Save what can be read")
    assert again.board["incident"]["commander"] == "BC1"
    assert again.where("L1") == "Staging"


def test_pulling_the_second_copy_is_reported_and_stops_nothing(user, documents):
    def until(condition):
        deadline = time.monotonic() + 20
        while not condition() and time.monotonic() < deadline:
            time.sleep(0.01)

    user.press("Menu", "Copy, hand over", "Documents", "Close")
    mirror = user.session.recorder.mirror
    until(lambda: mirror.entries_copied and mirror._file._db is None)
    shutil.rmtree(documents)
    user.drag("E1", "Rehab")
    until(lambda: mirror.problem)
    user.wait(1)
    assert user.window.trouble.text.startswith("The second copy has stopped") is True
    assert user.session.recorder.problem == ""


def test_a_second_launch_calls_the_first_window_and_ends(qtbot, tmp_path):
    first, calls = SingleInstance(Home()), []
    first.listen(calls.append)
    with subprocess.Popen(
        [sys.executable, "-m", "parboard"], stderr=subprocess.DEVNULL
    ) as second:
        try:
            qtbot.waitUntil(
                lambda: calls == [None] and second.poll() == 0, timeout=30_000
            )
        finally:
            second.kill()
    first.close()
    assert calls == [None]


_FAULTY = """
from threading import Thread
from PySide6.QtCore import QCoreApplication, QTimer
from parboard.cli import main
from parboard.ui.shell.window import Window

def report(window):
    QCoreApplication.sendPostedEvents()
    print(window.isVisible(), window.trouble.text)
    window.close()

def settle(window):
    QTimer.singleShot(50, lambda: report(window))
    FAULT

Window.settle = settle
raise SystemExit(main([]))
"""


@pytest.mark.parametrize(
    "fault",
    ["1 / 0", "thread = Thread(target=lambda: 1 / 0); thread.start(); thread.join()"],
)
def test_unexpected_exception_on_any_thread_is_logged_and_shown_without_closing_board(
    home, fault
):
    command = [sys.executable, "-c", _FAULTY.replace("FAULT", fault)]
    done = subprocess.run(
        command, capture_output=True, text=True, timeout=60, check=True
    )
    assert done.stdout.startswith("True PAR Board hit a fault (ZeroDivisionError)")
    assert "Traceback" in (home / "faults.log").read_text(encoding="utf-8")


@pytest.mark.skipif(
    not (shutil.which("Xvfb") and shutil.which("xdotool")),
    reason="Needs Xvfb and xdotool.",
)
def test_a_real_pointer_drags_a_passport_and_the_move_survives_a_kill(user):
    start, end, path = user.point("E1"), user.point("Rehab"), user.session.recorder.path
    user.close()
    server = [
        "Xvfb",
        "-displayfd",
        "1",
        "-screen",
        "0",
        "1366x700x24",
        "-nolisten",
        "tcp",
    ]
    with subprocess.Popen(
        server, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as screen:
        environment = os.environ | {
            "DISPLAY": f":{screen.stdout.readline().strip()}",
            "QT_QPA_PLATFORM": "xcb",
        }
        with subprocess.Popen(
            [sys.executable, "-m", "parboard"], env=environment
        ) as board:
            try:
                steps = [
                    "search",
                    "--sync",
                    "--onlyvisible",
                    "--name",
                    "Alder",
                    "windowmove",
                    "0",
                    "0",
                    "sleep",
                    "1",
                ]
                for step in range(6):
                    point = start + (end - start) * step / 5
                    press = ["mousedown", "1"] if step == 0 else []
                    steps += [
                        "mousemove",
                        str(point.x()),
                        str(point.y()),
                        *press,
                        "sleep",
                        "0.05",
                    ]
                subprocess.run(
                    ["xdotool", *steps, "mouseup", "1"],
                    env=environment,
                    check=True,
                    timeout=60,
                )
                deadline = time.monotonic() + 20
                while (
                    "Rehab" not in read(path).journal.entries[-1].text
                    and time.monotonic() < deadline
                ):
                    time.sleep(0.1)
            finally:
                board.kill()
                screen.terminate()
    assert "E1 (4) to Rehab" in [entry.text for entry in read(path).journal.entries]
