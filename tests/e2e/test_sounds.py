"""The alarm is heard: on a full disk, over a lesser sound, and with a word on the board
when it would not be.
"""

import sys
import tempfile
import threading

import pytest

from parboard.domain.model.alert import Sound
from parboard.ui.machine import laptop, sounds, speaker
from parboard.ui.machine.health import Health
from parboard.ui.machine.sounds import Sounds, wave_of

PLAY = Sounds.play


def test_the_sounds_differ():
    assert len({wave_of(name) for name in sounds.REPEAT_SECONDS}) == len(Sound)


@pytest.mark.skipif(
    sys.platform != "linux", reason="Its stand-in for a player is a shell script."
)
def test_a_mayday_sounds_with_no_room_on_any_disk(tmp_path, monkeypatch):
    (player := tmp_path / "paplay").write_text(
        f"#!/bin/sh\n/bin/cat > {tmp_path / 'heard'}\n", encoding="utf-8"
    )
    player.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "no such folder"))
    PLAY(alarm := Sounds(), "mayday")
    alarm._playing.join()
    assert (tmp_path / "heard").read_bytes() == wave_of("mayday")
    assert not alarm.silent


def test_a_mayday_cuts_a_lesser_sound_short_and_nothing_cuts_it_short(monkeypatch):
    playing, begun = {}, threading.Semaphore(0)

    def play_until_cut_short(wave, seconds, cut_short):
        playing[wave] = cut_short
        begun.release()
        return cut_short.wait(30)

    monkeypatch.setattr(speaker, "play_wave", play_until_cut_short)
    alarm = Sounds()
    for name in ("par", "mayday"):
        assert PLAY(alarm, name)
        assert begun.acquire(timeout=30)
    assert not PLAY(alarm, "air")
    assert playing[wave_of("par")].is_set()
    assert not playing[wave_of("mayday")].is_set()
    playing[wave_of("mayday")].set()


def test_a_mayday_sounds_at_the_press_and_not_at_the_next_second(user, played):
    user.key("F1")
    assert played[-1] == "mayday"


def test_a_machine_with_no_device_says_so(user, monkeypatch):
    monkeypatch.setattr(speaker, "play_wave", lambda *_: False)
    user.session.laptop.sounds._play("probe", threading.Event())
    user.wait(1)
    user.press("No sound")
    assert "SILENT" in user.reads()


@pytest.mark.parametrize(
    ("health", "words"),
    [
        (Health(volume=0.0), "The sound is MUTED"),
        (Health(volume=0.1), "The volume is at 10%"),
        (Health(battery=12, plugged_in=False), "The battery is at 12%"),
        (Health(lid_sleeps=True), "Closing the lid"),
        (Health(free_megabytes=20), "only 20 MB free"),
    ],
)
def test_the_board_says_what_could_let_it_down_until_that_is_dismissed(
    user, health, words
):
    user.laptop_says(health)
    assert words in user.window.trouble.text
    user.press("Dismiss")
    user.wait(5)
    assert not user.window.trouble.isVisible()
    user.laptop_says(Health())
    user.laptop_says(health)
    assert words in user.window.trouble.text


def test_a_muted_laptop_stays_on_the_alert_row(user):
    user.laptop_says(Health(volume=0.0))
    user.press("Dismiss")
    assert "The sound is MUTED" in user.reads()


def test_a_laptop_that_is_well_says_nothing(user):
    user.laptop_says(
        Health(
            volume=0.8,
            battery=12,
            plugged_in=True,
            lid_sleeps=False,
            free_megabytes=9000,
        )
    )
    assert not user.window.trouble.isVisible()


def test_a_drive_that_never_answers_holds_nothing_up(launch, monkeypatch, documents):
    answer = threading.Event()
    monkeypatch.setattr(
        laptop,
        "drives",
        lambda: answer.wait(30) and {"Stick (E:)": documents / "stick"},
    )
    user = launch()
    user.press("START INCIDENT", "Menu", "Copy, hand over")
    assert "Stick" not in user.reads()
    answer.set()
    user.session.laptop.drives._asking.join()
    user.wait(1)
    assert "Stick (E:)" in user.reads()
