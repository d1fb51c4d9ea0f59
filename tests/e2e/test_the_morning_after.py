"""A chief puts a finished incident right and signs it, by pointer (CMD-12)."""

import pytest
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QPlainTextEdit

from parboard.domain.department import Apparatus, Department, Member, with_riding
from parboard.domain.log.afterwards import changes
from parboard.store.reading import read
from tests.fireground import CREWS, START
from tests.reports.paper import missing_from, pages

MEMBERS = (
    Member("m1", "Fay", "Day", rank="Lt", role="officer"),
    Member("m2", "Gil", "Holt"),
    Member("m3", "Next", "Shift"),
    Member("m4", "Sam", "Vance", rank="Chief", role="chief"),
)
WHY = "Not entered at the time"


class Chief:
    """Waits for the page to catch up after each press."""

    def __init__(self, user):
        self.user = user
        user.finish_job()

    def __getattr__(self, name):
        return getattr(self.user, name)

    def press(self, *labels, nth=0):
        for words in labels:
            self.user.press(words, nth=nth)
            self.user.finish_job()

    @property
    def narrative(self):
        return self.window.findChild(QPlainTextEdit, "Narrative")

    def report(self):
        self.press("4. Approve", "See and print")
        text = pages(self.window.panels.panel.pdf)
        self.press("Close")
        return text


@pytest.fixture
def chief(launch):
    """Yesterday's fire, with today's riding list loaded since."""
    launch.time.wall = START
    user = launch()
    user.enter("incident 418 Alder Street", *CREWS)
    user.wait(30)
    department = Department(members=MEMBERS, units=(Apparatus("E3"), Apparatus("E9")))
    user.session.department_store.change(
        with_riding(department, {"E3": ("m1", "m2")}, user.time.wall - 30)
    )
    user.enter("crew E7: 2", "arrive E7", "E1 to div 1: fire attack")
    user.wait(5 * 60)
    user.enter(
        "par",
        "par E1 4",
        "par E2 4",
        "par L1 4",
        "par BC1 1",
        "par E7 2",
        "E1 to rehab",
    )
    user.wait(30 * 60)
    user.enter("terminate")
    user.finish_job()
    path = user.session.recorder.path
    user.time.passes(26 * 3600)
    user.session.department_store.change(
        with_riding(user.session.department, {"E3": ("m3",)}, user.time.wall)
    )
    user.close()
    return Chief(launch(file=path))


def amendments(chief):
    return [
        (each.author, each.entry.text, each.reason)
        for each in changes(chief.session.journal)
    ]


def test_it_opens_on_crew_that_is_unnamed_and_name_is_given_with_author_and_reason(
    chief,
):
    assert chief.panel == "FinishPanel"
    assert "• E7: 2 unnamed" in chief.reads()
    chief.press(
        "Give a name", "Lt Fay Day", "Chief Rae Okafor", "Not known at the time"
    )
    assert amendments(chief) == [
        ("Chief Rae Okafor", "E7 #1 is Fay Day", "Not known at the time")
    ]
    chief.press("Remove", nth=1)
    chief.press("Entered wrongly")
    assert "E7: 1 person" in chief.reads()
    chief.press("Undo", "Undo")
    assert amendments(chief) == []
    assert "E7: 2 unnamed" in chief.reads()
    chief.press("Undo")
    assert not chief.session.live


def test_a_forgotten_unit_comes_with_that_days_crew_its_work_and_its_leaving(chief):
    chief.press(
        "Add a unit that was left out",
        "E3",
        "+1 min",
        "+1 min",
        "Add E3",
        "Chief Sam Vance",
        WHY,
    )
    assert (
        missing_from(
            chief.reads(),
            "Lt Fay Day",
            "Gil Holt",
            "This matches that day's riding list",
        )
        == []
    )
    chief.press("Times", "Add a move", "+1 min")
    chief.press("\N{MINUS SIGN}10 min", "\N{MINUS SIGN}10 min", nth=1)
    chief.press(
        "Division 2", WHY, "Add a move", "+10 min", "E3 left the scene then", WHY
    )
    unit = chief.session.state.units[chief.session.lookup().subject("E3")]
    minutes = [
        (each.at // 60 - chief.session.state.started // 60, each.place)
        for each in unit.postings
    ]
    assert minutes == [(2, "Staging"), (3, "Division 2"), (15, "Staging"), (25, "")]
    first, *rest = chief.report()
    assert (
        missing_from(
            first,
            "The record was amended",
            "4 changes by Chief Sam Vance",
            "1 confirmed everyone",
        )
        == []
    )
    assert "Next Shift" not in " ".join(rest)


def test_a_unit_with_no_list_of_that_day_is_asked_about(chief):
    chief.press("Add a unit that was left out", "E9", "Add E9", "Chief Rae Okafor", WHY)
    assert (
        missing_from(
            chief.reads(),
            "How many rode?",
            "No riding list of that day was kept for E9",
        )
        == []
    )
    chief.press("3", WHY)
    assert "E9: 3 unnamed" in chief.reads()


def test_two_names_on_each_others_tags_change_places(chief):
    chief.press("E1: 4 people", "Wrong name")
    chief.fill("Name, with rank", "Kay Ames")
    chief.press("As typed", "Chief Rae Okafor", "Entered wrongly")
    assert (
        chief.said
        == "Kay Ames, and not Ana Reyes, rode E1; Ana Reyes, and not Kay Ames, rode E2"
    )


def test_a_deviation_is_explained_or_leads_to_its_entry(chief):
    chief.press("2. Review")
    next(
        each for each in chief.window.findChildren(QPlainTextEdit) if each.isVisible()
    ).setFocus()
    chief.type("E2 stood by at the door")
    assert "Explanation: E2 stood by at the door" in " ".join(chief.report())
    chief.press("2. Review", "Go to that entry")
    assert "E1 (4) to Division 1" in chief.reads()
    chief.press("+1 min", "Correct time", "Chief Rae Okafor", "Entered wrongly", "Done")
    assert chief.panel == "FinishPanel"
    assert "corrected from" in chief.said


def test_a_360_and_an_injury_that_nobody_entered_are_added_at_their_times(chief):
    chief.press(
        "2. Review", "14:00   CMD-2", "The 360 was done then", "Chief Rae Okafor", WHY
    )
    assert "No 360" not in chief.reads()
    chief.press("1. Crews", "E1: 4 people", "Injured")
    chief.fill("At", "1403")
    chief.press("Report an injury", WHY)
    assert "14:03 Ana Reyes (E1) in Division 1" in chief.report()[0].replace(
        "injury: ", ""
    )


def test_a_typed_amendment_is_given_its_author_and_reason_afterwards(chief):
    chief.enter("remove Iqbal")
    chief.finish_job()
    chief.press(
        "2. Review",
        "Say who made this amendment",
        "Chief Rae Okafor",
        "The crew's officer says so",
    )
    assert amendments(chief) == [
        (
            "Chief Rae Okafor",
            "Nia Iqbal taken off E1, as never having been there",
            "The crew's officer says so",
        )
    ]


@pytest.mark.parametrize(
    "leaving", ["the window closes", "a Mayday", "the start screen", "a pause"]
)
def test_what_is_typed_in_the_narrative_is_saved(chief, qtbot, leaving):
    path = chief.session.recorder.path
    chief.press("3. Narrative")
    chief.narrative.setFocus()
    chief.type("Fire in the kitchen.")
    if leaving == "the window closes":
        chief.close()
    elif leaving == "a Mayday":
        chief.key("F1")
    elif leaving == "the start screen":
        chief.press("Menu", "Start screen")
    else:
        qtbot.waitUntil(
            lambda: chief.session.state.narrative.text != "", timeout=20_000
        )
        chief.type(" Held to it.")
        assert chief.narrative.toPlainText() == "Fire in the kitchen. Held to it."
    assert read(path).journal.state.narrative.text.startswith("Fire in the kitchen.")


def test_a_draft_is_accepted_the_report_approved_and_a_later_change_is_an_addendum(
    chief,
):
    chief.press("3. Narrative", "Start from a draft", "4. Approve")
    assert "The narrative is still a draft" in chief.reads()
    assert "DRAFT" in " ".join(chief.report()[:2])
    chief.press(
        "3. Narrative",
        "Accept the draft",
        "4. Approve",
        "Chief Rae Okafor",
        "Approve as Chief Rae Okafor",
    )
    assert chief.board["incident"]["approved_by"] == "Chief Rae Okafor"
    signed = chief.report()
    chief.wait(3600)
    chief.press(
        "1. Crews", "L1: 4 people", "Remove", "Chief Sam Vance", "Entered wrongly"
    )
    assert (
        missing_from(" ".join(chief.report()), "Changed after approval", "Addendum of")
        == []
    )
    chief.press("Print it as it was approved")
    assert pages(chief.window.panels.panel.pdf) == signed


def test_the_department_chooses_its_packet_and_its_logo(chief, tmp_path):
    picture = QImage(300, 200, QImage.Format.Format_ARGB32)
    picture.fill(0xFFCC0000)
    picture.save(str(tmp_path / "logo.png"))
    chief.press(
        "Menu",
        "Department",
        "Reports",
        "211 Check-In List",
        "203 Organization List",
        "Choose a logo",
    )
    chief.choose_file(tmp_path / "logo.png")
    chief.press("Print")
    made = chief.window.panels.panel.pdf
    text = " ".join(pages(made))
    assert "(ICS 203)" in text
    assert "(ICS 211)" not in text
    assert chief.window.panels.panel._picture.pixelColor(70, 40).name() in (
        "#cc0000",
        "#cb0000",
        "#cc0001",
    )


def _cut_short(path):
    picture = QImage(400, 400, QImage.Format.Format_RGB32)
    picture.fill(0xFF336699)
    picture.save(str(path))
    path.write_bytes(path.read_bytes()[: -path.stat().st_size // 3])


@pytest.mark.parametrize(
    ("name", "make", "sentence"),
    [
        ("words.png", lambda path: path.write_text("no picture"), "is not a picture"),
        ("empty.jpg", lambda path: path.touch(), "is not a picture"),
        ("cut.png", _cut_short, "is damaged"),
        ("cut.jpg", _cut_short, "is damaged"),
        (
            "wide.png",
            lambda path: QImage(9000, 2, QImage.Format.Format_Mono).save(str(path)),
            "9,000 by 2 pixels",
        ),
        (
            "heavy.png",
            lambda path: path.write_bytes(bytes(21_000_000)),
            "too large for a logo: 21 MB",
        ),
    ],
)
def test_a_logo_that_cannot_be_used_gets_a_sentence(
    launch, tmp_path, name, make, sentence
):
    user = launch()
    make(tmp_path / name)
    user.press("Department", "Reports", "Choose a logo")
    user.choose_file(tmp_path / name)
    assert sentence in user.window.message.text
    assert not user.session.department.logo
