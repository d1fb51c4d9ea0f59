import pytest
from PySide6.QtCore import QPoint, QRect
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QApplication, QTableView

from parboard.ui.panels.department.riding_board import RidingBoard, Tag
from parboard.ui.shell.printer_task import print_pdf
from tests.fireground import FIXTURES
from tests.reports.paper import pages


@pytest.fixture
def station(launch):
    user = launch()
    user.press("Department setup", "Choose a file")
    user.choose_file(FIXTURES / "rosters" / "plain.csv")
    user.press("Import these")
    return user


def riding(user, pane, text):
    sheet = getattr(user.window.findChild(RidingBoard), pane)
    tag = next(
        each
        for each in sheet.findChildren(Tag)
        if each.isVisible() and each.label == text
    )
    return tag.mapTo(user.window, tag.rect().center())


def shown_in(user, unit, place):
    return QRect(*user.tile(place).rect).contains(QRect(*user.tile(unit).rect))


def crews(user):
    department = user.session.department
    return {
        unit.name: [member.last for member in department.crew(unit.name)]
        for unit in department.units
    }


def test_names_are_dragged_and_tapped_onto_passports_and_kept_as_a_shifts_default(
    station,
):
    station.drag(
        riding(station, "names", "Wes Tate"), riding(station, "passports", "E1")
    )
    station.tap(riding(station, "passports", "Bo Lund"))
    station.tap(riding(station, "passports", "BC1"))
    station.drag(
        riding(station, "passports", "Ana Reyes"), riding(station, "names", "Wes Tate")
    )
    expected = {"E1": ["Nguyễn", "Tate"], "BC1": ["Okafor", "Lund"]}
    assert crews(station) == expected
    station.press("Keep as B's", "Clear the list", "Load B shift")
    assert crews(station) == expected
    station.press("Undo")
    assert crews(station) == {"E1": [], "BC1": []}


def test_one_tap_brings_a_unit_or_an_alarm_stale_list_is_flagged_and_rider_is_swapped(
    station,
):
    station.press("Alarms", "1st alarm", "BC1", "Close")
    station.time.passes(86400)
    station.press("START INCIDENT")
    assert "since the last shift change" in station.window.message.text
    station.press("+ Unit", "E1 (3)", "Dispatch 1st alarm", "Close")
    station.tap("E1")
    station.press(
        next(each for each in station.reads().splitlines() if each.endswith(" Bo Lund"))
    )
    station.press("More…", "Swap or name", "Volunteer Wes Tate")
    assert [each["name"] for each in station.board["people"]] == [
        "Ana Reyes",
        "Wes Tate",
        "Thảo Nguyễn",
    ]
    assert (
        station.board["units"][1].items()
        >= {"name": "BC1", "status": "dispatched", "count": 1}.items()
    )


def test_a_corrected_mapping_and_an_answer_are_remembered(launch):
    user = launch()
    user.press("Department setup")
    for attempt in range(2):
        QApplication.clipboard().setText("Name\tGrade\nAl Soto\tTillerman\n")
        user.press("Import", "Paste cells")
        if attempt == 0:
            head = user.window.findChild(QTableView).horizontalHeader()
            user.tap(
                head.viewport().mapTo(
                    user.window, QPoint(head.sectionViewportPosition(2) + 20, 20)
                )
            )
            user.press("Rank", "Import these")
            assert "Nothing was imported" in user.window.message.text
            assert user.session.department.members == ()
            user.press("Officer")
        user.press("Import these")
    assert [(each.name, each.role) for each in user.session.department.members] == [
        ("Al Soto", "officer")
    ]


def test_members_units_and_settings_are_edited_and_travel_as_one_file(
    station, documents
):
    station.press("Members", "Wes Tate", "Entry-qualified", "Units")
    station.fill("Designator", "L9\n")
    station.press("Settings")
    station.fill("Department name", "Testville")
    station.press("PAR")
    station.fill("PAR every", "121\n")
    assert "from 0 to 120" in station.window.message.text
    station.fill("PAR every", "10\n")
    station.press("Share", "Documents")
    exported = station.session.department
    assert exported.settings.par_minutes == 10
    assert exported.units[-1].kind == "Ladder"
    assert exported.members[-1].qualified is False
    station.press("Undo", "Undo", "Choose the file")
    station.choose_file(documents / "Testville.pardept")
    assert station.session.department == exported
    station.press("Close", "START INCIDENT")
    assert "PAR in 10m 00s" in station.reads()


def test_the_packet_is_made_off_the_windows_thread_and_saved_under_a_legal_name(
    user, documents
):
    user.enter('radio name A/B: "C"?')
    user.press("Print")
    assert user.session.jobs.loader.busy
    user.finish_job()
    for _ in range(2):
        user.press("Save as PDF", "Save")
        user.finish_job()
    names = sorted(path.name[11:] for path in documents.iterdir())
    assert names == ["A B C Command packet (2).pdf", "A B C Command packet.pdf"]
    assert "POST-INCIDENT REPORT" in pages(next(documents.iterdir()).read_bytes())[0]


def test_a_destination_that_fails_gets_a_message_and_another_name(user, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "Permission denied")

    user.key("F8")
    user.finish_job()
    monkeypatch.setattr("pathlib.Path.replace", locked)
    user.press("Save as PDF", "Save")
    user.finish_job()
    assert "read-only, or open in another program" in user.window.message.text
    assert user.box("File name").text().endswith("snapshot (2)")


def test_every_page_reaches_the_printer(user, tmp_path):
    user.press("Command", "Briefing", "Print as ICS 201")
    user.finish_job()
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    print_pdf(user.window.panels.panel.pdf, printer, lambda _: None)
    assert len(pages((tmp_path / "printed.pdf").read_bytes())) == 4


def test_replay_shows_a_past_moment_cannot_be_changed_and_keeps_live_alerts(user):
    user.wait(120)
    user.enter("E1 to div 1")
    user.press("Menu", "Replay")
    user.key("Home")
    entries = len(user.session.journal.entries)
    assert shown_in(user, "E1", "Staging") is True
    assert "NOT LIVE" in user.reads()
    assert "Two out" in user.reads()
    user.drag("E2", "Rehab")
    user.key("End")
    assert shown_in(user, "E1", "Division 1") is True
    assert len(user.session.journal.entries) == entries


def test_exports_are_in_the_menu(user, documents):
    user.press(
        "Menu",
        "Copy, hand over",
        "Save log as CSV",
        "Save log as JSON",
        "Save for NERIS",
        "Save hours as CSV",
    )
    user.finish_job()
    assert sorted(path.name.rpartition(" ")[2] for path in documents.iterdir()) == [
        "hours.csv",
        "log.csv",
        "log.json",
        "needed.txt",
        "neris.json",
    ]


def test_from_an_empty_install_to_a_saved_report_with_the_keyboard_alone(
    launch, documents
):
    user = launch()
    user.type("incident 5 Elm St\ncrew e1: 3\ne1 to div 1\nterminate\n")
    user.type("drill over\n")
    user.finish_job()
    user.key("Escape", "F9")
    user.finish_job()
    user.type("\t\n")
    user.key("Return")
    user.finish_job()
    assert user.taps == 0
    assert [path.name[11:] for path in documents.iterdir()] == [
        "Elm Command packet.pdf"
    ]


@pytest.mark.parametrize(
    ("button", "words"),
    [
        ("One-page summary", "Summary"),
        ("Hours", "Apparatus"),
        ("Exposure", "Time inside"),
        ("Transport", "Cy Park"),
    ],
)
def test_each_sheet_for_afterwards_is_a_tap_away(user, button, words):
    user.enter("transport Park by M1")
    user.press("Print", "Choose forms", button)
    user.finish_job()
    assert words in pages(user.window.panels.panel.pdf)[0]


def test_the_pages_can_be_got_back_to_from_each_step_of_printing(user):
    user.press("Print", "Choose forms", "One-page summary")
    user.finish_job()
    user.press("See the pages", "Save as PDF", "Back")
    assert "Page 1 of 1" in user.reads()


def test_a_members_history_is_chosen_and_saved_by_pointer(user, documents):
    user.press("Menu", "Members' history")
    user.finish_job()
    user.press("Choose member", "This year", "Cy Park")
    user.finish_job()
    (page,) = pages(user.window.panels.panel.pdf)
    user.press("Save as CSV", "Save")
    user.finish_job()
    saved = (documents / "Members' history Cy Park.csv").read_text(encoding="utf-8")
    assert [("Cy Park" in text, "Reyes" in text) for text in (page, saved)] == [
        (True, False)
    ] * 2
