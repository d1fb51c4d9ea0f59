from contextlib import closing
from dataclasses import replace
from functools import partial

import pypdfium2
import pytest
import zxingcpp
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from parboard.domain.department import Apparatus, Department, Member
from parboard.domain.model.cards import Rider
from parboard.domain.model.settings import Settings
from parboard.entry.scan_code import TagCode, decode, encode
from parboard.reports import velcro
from parboard.ui.pages import Action, DepartmentTab, Page, ShowDepartment
from parboard.ui.widgets.controls import Button
from tests.fireground import ZONE

PINE = "North Pine Ridge Volunteer Fire Protection District"
NEIGHBOUR = Department(
    Settings(department_name=PINE),
    (
        Member("m1", "Ana", "Reyes", rank="Chief", role="chief"),
        Member(
            "m2",
            "María-José",
            "Featherstonehaugh-Villanueva",
            rank="Probationary Firefighter",
        ),
        Member("m3", "Thảo", "O'Nguyễn", rank="Vol", role="volunteer"),
    ),
    (Apparatus("E1", kind="Engine"), Apparatus("TN2", kind="Tender")),
    riding={"E1": ("m1", "m2")},
)


def tag(last):
    return encode(
        TagCode(
            Rider("Ida", last, rank="FF", role="firefighter", member="m1"), "Mill Fire"
        )
    )


def burst(text):
    """Through the native window, as real keys come, with no pause between them."""
    window = QApplication.focusWindow()
    for char in text:
        QTest.keyClick(
            window, {"\n": Qt.Key.Key_Return, "\t": Qt.Key.Key_Tab}.get(char, char)
        )


def pause(user):
    while user.window.scanner.listening:
        user.window.scanner.beat()
    user.rest()


def scan(user, text):
    burst(text)
    pause(user)


def entries(user):
    return len(user.session.journal.entries)


def printed_codes(pdf):
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        picture = document[0].render(scale=300 / 72, grayscale=True).to_pil()
        found = zxingcpp.read_barcodes(picture, formats=zxingcpp.BarcodeFormat.QRCode)
    return [
        code.text for code in sorted(found, key=lambda code: code.position.top_left.y)
    ]


def test_a_neighbours_printed_sheet_checks_in_their_engine_with_no_roster(user):
    before = entries(user)
    scan(user, "\n".join(printed_codes(velcro.passports(NEIGHBOUR, ZONE))))
    theirs = user.session.state.passports()[-1]
    crew = [
        replace(person.rider, member="") for person in user.session.state.riders(theirs)
    ]
    assert crew == [replace(member.rider, member="") for member in NEIGHBOUR.crew("E1")]
    assert theirs.name == "NPR E1"
    assert theirs.kind == "Engine"
    assert theirs.agency == PINE
    assert theirs.place == "Staging"
    assert entries(user) == before + 3
    user.enter("undo")
    assert len(user.session.state.riders(user.session.state.unit(theirs.id))) == 1


def test_the_nametag_sheet_has_those_who_are_on_no_riding_list():
    codes = [decode(text) for text in printed_codes(velcro.nametags(NEIGHBOUR, ZONE))]
    assert [code.name for code in codes[:2]] == ["E1", "TN2"]
    assert {code.rider for code in codes[2:]} == {
        member.rider for member in NEIGHBOUR.members
    }


def test_both_sheets_are_reached_from_the_riding_list(user):
    user.session.department_store.change(NEIGHBOUR)
    for button, count in (("Print passports", 3), ("Print all nametags", 5)):
        user.window.routes.show(ShowDepartment(DepartmentTab.RIDING))
        user.rest()
        user.press(button)
        user.finish_job()
        assert len(printed_codes(user.window.panels.panel.pdf)) == count


def test_a_scan_leaves_nothing_in_a_box_and_presses_no_button(user):
    window = user.window
    window.routes.show(Page.ADD_UNIT)
    user.rest()
    window.panels.take_focus()
    places = {
        "Panel": lambda: QApplication.focusWidget(),
        "Entry": lambda: window.footer.entry,
        "Find": lambda: window.footer.finder,
    }
    for (last, box), ending in zip(places.items(), ("\n", "\t", "\n\n"), strict=True):
        box().setFocus()
        scan(user, "e1 to div 2")
        scan(user, tag(last) + ending)
        assert f"Ida {last} of Mill Fire checked in" in window.message.text
        assert QApplication.focusWidget().text() == "e1 to div 2"
    window.panels.close_all()
    par = next(
        each for each in window.header.findChildren(Button) if "PAR" in each.label
    )
    for last, widget in (("Button", par), ("Board", window.canvas)):
        widget.setFocus()
        focus, before = QApplication.focusWidget(), entries(user)
        scan(user, tag(last).lower() + " \n")
        assert user.where(last) == "Staging"
        assert entries(user) == before + 1
        assert QApplication.focusWidget() is focus
        assert not window.dock.page.picked
    assert user.where("E1") == "Staging"


def test_a_scan_in_the_medics_window_is_no_vital_sign(user):
    user.enter("E2 to rehab")
    user.window.routes.act(Action.REHAB_WINDOW)
    user.rest()
    before = entries(user)
    assert QApplication.activeWindow() is user.window.routes.rehab_window
    scan(user, tag("Moor") + "\n")
    assert user.where("Moor") == "Staging"
    assert entries(user) == before + 1


def test_typing_and_other_barcodes_arrive_whole_and_in_order(user, qtbot):
    entry = user.window.footer.entry
    for text in (
        "exposure xx Xj xjp box 4",
        "@ANSI 636000DAQX1234 XJ9",
        "1Z999AA10123456784",
    ):
        entry.clear()
        burst(text)
        assert entry.text() == text
    entry.clear()
    scan(user, "note the box\n")
    assert user.said.endswith("the box")
    burst("x")
    qtbot.waitUntil(lambda: entry.text() == "x")
    burst("x")
    user.tap("E1")
    assert entry.text() == "xx"


def test_a_torn_scan_changes_nothing_and_spoils_neither_the_next_scan_nor_typing(user):
    code, before = tag("Moor"), entries(user)
    for torn in (
        code[:30],
        code[:30] + "\n",
        code[:20] + code[22:] + "\n",
        f"{code[:20]}O7 X{code[24:]}",
    ):
        user.window.message.say("")
        scan(user, torn)
        assert "did not come through whole" in user.window.message.text
        assert user.window.footer.entry.text() == ""
        assert entries(user) == before
    scan(user, code[:30] + code + tag("Oak") + "e2")
    assert user.where("Moor") == "Staging"
    assert user.where("Oak") == "Staging"
    assert user.window.footer.entry.text() == "e2"


def test_f1_works_in_the_middle_of_a_scan_and_a_scan_finds_nobody(user):
    code = tag("Moor")
    burst(code[:30])
    user.key("F1")
    assert user.session.state.open_maydays
    scan(user, code[30:])
    user.enter("Team 1 to div 2", "mayday Moor")
    before, dock = entries(user), user.dock
    scan(user, code + "\n")
    assert (
        "Ida Moor of Team 1 is MISSING, last known in Division 2"
        in user.window.message.text
    )
    assert entries(user) == before
    assert user.dock == dock


def test_a_board_that_is_not_live_says_what_to_do_first(launch):
    user = launch()
    code = tag("Moor") + "\n"
    scan(user, code)
    assert user.window.message.text == (
        "Ida Moor of Mill Fire was not checked in. Start an incident, then scan again."
    )
    assert user.session.recorder is None
    user.enter("incident 418 Alder Street")
    user.window.routes.act(Action.REPLAY)
    scan(user, code)
    assert "Leave the replay" in user.window.message.text
    user.enter("terminate")
    scan(user, code)
    assert "Command has been terminated" in user.window.message.text
    assert not user.session.state.people


def as_alt_codes(char, echo):
    """With `echo`, the character follows, as Windows sends it."""
    window, keypad = QApplication.focusWindow(), Qt.AltModifier | Qt.KeypadModifier

    def send(kind, key, modifiers, text=""):
        QApplication.sendEvent(window, QKeyEvent(kind, key, modifiers, text))

    send(QEvent.KeyPress, Qt.Key_Alt, Qt.AltModifier)
    for digit in f"{ord(char):03}":
        send(QEvent.KeyPress, ord(digit), keypad)
        send(QEvent.KeyRelease, ord(digit), keypad)
    send(QEvent.KeyRelease, Qt.Key_Alt, Qt.NoModifier)
    if echo:
        send(QEvent.KeyPress, 0, Qt.NoModifier, char)


KEYING = {
    "keys": burst,
    "alt codes": partial(as_alt_codes, echo=False),
    "alt codes on Windows": partial(as_alt_codes, echo=True),
}


@pytest.mark.parametrize("keying", KEYING)
@pytest.mark.parametrize("beats_between_keys", [0, 4])
@pytest.mark.parametrize(
    ("lead", "tail"), [("]Q1", "\n"), ("\n", ""), ("\t~", "\t"), ("\n]Q1", "\n\n")]
)
def test_however_a_scanner_is_set_up_it_leaves_a_half_typed_line_alone(
    user, lead, tail, keying, beats_between_keys
):
    scan(user, "e1 to div 2")
    for char in lead + tag("Moor") + tail:
        KEYING[keying](char)
        for _ in range(beats_between_keys):
            user.window.scanner.beat()
    pause(user)
    assert user.where("Moor") == "Staging"
    assert user.where("E1") == "Staging"
    assert user.window.footer.entry.text() == "e1 to div 2"


def test_what_only_looks_like_a_scanner_s_lead_is_typed_in_its_order(user):
    scan(user, "note 50% ]Q ~x\nnote b\n")
    assert [
        entry.text.split(": ")[-1] for entry in user.session.journal.entries[-2:]
    ] == ["50% ]Q ~x", "b"]


def test_an_unusual_scanner_is_learned_at_the_check_and_remembered(launch):
    user = launch()
    user.press("Check this laptop", "Scan")
    scan(user, f"id7{tag('Oak')}#end\n")
    user.window.panels.panel._lesson_ends.timeout.emit()
    assert "Learned: I D 7 first, # E N D Enter last" in user.reads()
    user.close()
    again = launch()
    again.enter("incident 418 Alder Street")
    scan(again, "note it")
    scan(again, f"id7{tag('Moor')}#end\n")
    assert again.where("Moor") == "Staging"
    assert again.window.footer.entry.text() == "note it"


def test_closing_the_check_gives_the_keyboard_back(user):
    user.press("Menu", "Check this laptop", "Scan", "Close")
    scan(user, "e1")
    assert user.window.footer.entry.text() == "e1"


@pytest.mark.parametrize(("lead", "tail"), [("", ""), ("7", ""), ("", "7")])
def test_a_scan_never_wipes_a_refused_line(user, lead, tail):
    user.type("engine two to the bassmint\n")
    before = entries(user)
    scan(user, lead + tag("Moss") + tail)
    assert entries(user) == before + 1
    assert user.window.footer.entry.text() == f"engine two to the bassmint{lead}{tail}"
