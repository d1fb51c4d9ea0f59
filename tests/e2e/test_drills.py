"""Drills in the real window."""

from parboard.drills.drill_file import built_in_file
from parboard.store.reading import read
from tests.drills.running import first, key, seed_with
from tests.e2e.drilling import captions, follow, start
from tests.reports.paper import pages


def test_the_first_lesson_is_passed_by_pointer_and_its_record_prints(launch, home):
    user = launch()
    start(user, "First lesson", 1)
    assert "DRILL: Maple Command" in user.reads()
    assert captions(user)[0].startswith("Tip: The radio shows here")
    follow(user, key("first-lesson", 1))
    user.wait(25)
    assert "\nPASSED\nNobody was shown as safe" in user.reads()
    assert "No faults" in user.reads()
    user.fill("The operator", "Lt Kay Ames")
    user.press("Print training record…")
    user.finish_job()
    (page,) = pages(user.window.panels.panel.pdf)
    assert "Operator Lt Kay Ames" in page
    assert "Normal speed; never paused" in page
    user.press("Close", "Leave")
    assert user.panel == "StartPanel"
    assert user.window.radio is None
    assert not home.exists()


def test_a_fault_leads_to_the_board_as_it_stood_with_what_was_being_said(launch):
    user = launch()
    seed = seed_with("house", "no answer")
    rows = key("house", seed)
    second, line = first(rows, "no answer")
    start(user, "House fire", seed)
    follow(user, rows, until=second - 1)
    user.wait(second - user.session.drill.seconds)
    silent = line.split()[1]
    assert captions(user)[0].endswith("(no answer)")
    user.tap(silent)
    user.wait(3)
    user.press("Undo", "End drill")
    assert "NOT PASSED\nSomeone was shown as safe" in user.reads()
    user.press(f"{(second + 1) // 60}m {(second + 1) % 60:02}s")
    assert any(words.endswith(" OK") for words in user.drawn(silent))
    assert captions(user)[0].endswith("(no answer)")
    assert "REPLAY DRILL" in user.reads()
    user.press("Leave replay", "Radio and board")
    assert "inside at Division" in user.reads()


def test_an_instructor_pauses_it_and_changes_its_pace(launch):
    user = launch()
    drill = start(user, "House fire", 1)
    user.wait(6)
    user.press("Pause")
    user.wait(60)
    assert drill.seconds == 6
    assert "PAUSED" in user.reads()
    user.press("Go on", "Pace")
    user.wait(10)
    assert drill.seconds == 11
    assert user.board["incident"]["elapsed_seconds"] == 11
    user.press("End drill")
    assert "Normal and half speed; paused 1 time" in user.reads()
    assert "ended before it was over" in user.reads()


def test_a_call_goes_from_the_screen_and_say_again_brings_it_back_after_a_wait(launch):
    user = launch()
    start(user, "First lesson", 1)
    user.wait(8)
    heard = captions(user)[-1]
    user.key("F11")
    user.wait(4)
    assert "Said again" not in user.reads()
    user.wait(1)
    assert f"Said again: {heard}" in captions(user)
    user.wait(22)
    assert heard not in user.reads()


def test_one_press_starts_a_real_call_with_nothing_of_the_drill_in_it(launch, home):
    user = launch()
    start(user, "Alarm bells", 1)
    user.press("Pace", "Pace")
    user.wait(100)
    user.type("E1 to div")
    assert user.window.windowTitle().startswith("DRILL - ")
    user.press("REAL CALL")
    assert "DRILL" not in user.window.windowTitle()
    user.wait(10)
    (path,) = home.glob("incidents/*.parboard")
    record = read(path)
    assert not record.header.practice
    assert record.journal.state.started == user.time.wall - 10
    assert user.board["units"] == []
    assert user.board["incident"]["elapsed_seconds"] == 10
    assert user.window.footer.entry.text() == ""
    assert "DRILL" not in user.reads()


def test_no_drill_is_offered_during_a_real_incident(user):
    user.press("Menu")
    assert "Drills" not in user.reads()


def test_a_copy_is_listed_and_its_mistake_is_shown_with_its_line(launch, documents):
    user = launch()
    user.press("Drills", "Copy one to change…", "House fire")
    copy = documents / "PAR Board drills" / "house.txt"
    assert copy.read_bytes() == built_in_file("house").read_bytes()
    copy.write_text("title: Ours\n+5 atack arrives", encoding="utf-8")
    user.press("House fire (house.txt)")
    assert "house.txt, line 2: There is no crew called 'atack'" in user.reads()
    assert user.session.recorder is None
