import pytest
from PySide6.QtWidgets import QPlainTextEdit

from parboard.domain.model.errors import Refused
from parboard.entry.scan_code import decode
from parboard.store.reading import read
from parboard.ui.machine import printers
from parboard.ui.machine.health import Health
from tests.e2e.test_scanner import printed_codes


@pytest.fixture
def checking(launch):
    user = launch()
    user.press("Check this laptop")
    return user


def line(user, name):
    """Its verdict and its words."""
    read = user.reads().splitlines()
    at = next(at for at, words in enumerate(read) if words.startswith(f"{name}:"))
    return read[at - 1], read[at]


def test_nothing_is_passed_before_it_is_tried(checking):
    for name in (
        "Alarm",
        "Touch",
        "Printer",
        "Scanner",
        "Clock",
        "Second copy",
        "Riding list",
    ):
        assert line(checking, name)[0] == "Not tried"
    assert "I heard it" not in checking.reads()


def test_the_alarm_passes_only_on_the_officer_s_word(checking, played):
    checking.press("Sound it")
    assert played[-1] == "mayday"
    assert line(checking, "Alarm")[0] == "Not tried"
    checking.press("I did not")
    assert line(checking, "Alarm") == (
        "FAILED",
        "Alarm: Turn it up, and check which speaker the system is using.",
    )
    checking.press("I heard it")
    assert line(checking, "Alarm")[0] == "Passed"


def test_only_a_long_press_of_a_finger_passes_the_touch_screen(checking, windows_touch):
    checking.press("Hold this")
    finger = windows_touch(checking)
    for seconds, verdict in ((0.1, "Not tried"), (2, "Passed")):
        finger.press(checking.spot("Hold this"), seconds)
        finger.press(checking.window.rect().center() * 0, 1)
        assert line(checking, "Touch")[0] == verdict


def test_the_test_page_has_a_tag_to_scan_and_leads_back_to_the_check(
    checking, monkeypatch
):
    monkeypatch.setattr(checking.session.laptop.printers, "latest", lambda: ["Truck 9"])
    checking.press("Print it…")
    checking.finish_job()
    (code,) = printed_codes(checking.window.panels.panel.pdf)
    assert decode(code).name == "TEST 1"
    checking.press("Close", "It printed")
    assert line(checking, "Printer")[0] == "Passed"


def test_a_scan_that_never_comes_fails_with_its_remedy(checking):
    checking.press("Scan", "No scan came")
    verdict, words = line(checking, "Scanner")
    assert verdict == "FAILED"
    assert "same keyboard" in words


def test_what_was_tried_is_kept_for_the_day(checking):
    checking.press("It is wrong", "Close", "Check this laptop")
    assert line(checking, "Clock")[0] == "FAILED"
    checking.wait(24 * 3600)
    checking.press("Close", "Check this laptop")
    assert line(checking, "Clock")[0] == "Not tried"


def test_a_laptop_that_is_known_to_be_silent_fails_unasked(checking):
    checking.session.laptop.sounds.silent = True
    checking.wait(1)
    assert line(checking, "Alarm")[0] == "FAILED"


def test_what_the_laptop_says_is_judged(checking):
    checking.press("It is right")
    checking.laptop_says(
        Health(volume=0.0, battery=80, lid_sleeps=True, free_megabytes=2048)
    )
    verdicts = {
        name: line(checking, name)[0]
        for name in ("Volume", "Battery", "Lid", "Free space", "Time zone")
    }
    assert verdicts == dict.fromkeys(verdicts, "Passed") | {
        "Volume": "FAILED",
        "Lid": "FAILED",
    }


@pytest.mark.parametrize(
    ("folder", "verdict"), [("Documents", "Passed"), ("pulled", "FAILED")]
)
def test_the_second_copy_s_folder_is_written_to(launch, tmp_path, folder, verdict):
    user = launch()
    user.session.copy_to(str(tmp_path / folder))
    user.press("Check this laptop")
    user.window.panels.panel._second_copy._asking.join()
    user.wait(1)
    assert line(user, "Second copy")[0] == verdict


def test_a_printer_that_has_gone_is_named_by_the_process_that_prints():
    with pytest.raises(
        Refused, match="Truck 9 is no longer one of this computer's printers"
    ):
        printers.send_to_printer("Truck 9", "Test page", b"%PDF", print)


def test_about_has_the_notices(user):
    user.press("Menu", "About")
    user.finish_job()
    user.press("Qt and PySide")
    assert "GNU LESSER" in user.window.findChild(QPlainTextEdit).toPlainText()


def test_a_clock_that_was_wrong_is_put_right_by_mouse(user):
    user.enter("E1 to div 1")
    for jump in (3600, -3600):
        user.time.wall += jump
        user.wait(1)
    user.press("Look at it…", "It was a mistake")
    assert "air 0:02" in user.drawn("E1")
    assert not user.window.trouble.isVisible()


def test_an_emptied_file_is_written_again_within_seconds_and_the_board_says_so(user):
    (path := user.session.recorder.path).write_bytes(b"")
    for _ in range(3):
        user.wait(1)
    assert read(path).journal.state == user.session.journal.state
    assert "Every entry has been saved again" in user.window.trouble.text
