import re

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractItemView,
    QFileDialog,
    QLineEdit,
    QListView,
    QScrollArea,
    QWidget,
)

from parboard.domain.ics.termination import Terminate
from parboard.domain.model.alert import Sound
from parboard.ui.pages import (
    Amendment,
    CrewPage,
    Page,
    ShowAmend,
    ShowCrew,
    ShowDamaged,
    ShowInjury,
    ShowKey,
    ShowMayday,
    ShowPlace,
    ShowPreview,
    ShowPrint,
    ShowReason,
    ShowSearch,
    ShowSwitch,
    ShowVictim,
    VictimPage,
)
from parboard.ui.panels.department.riding_board import Tag
from parboard.ui.panels.ics.sketch import SketchPad
from parboard.ui.widgets.controls import Button
from parboard.ui.widgets.pdf_view import Preview
from parboard.ui.widgets.picker import Picker
from parboard.ui.widgets.theme import TOUCH

SMALL = (1093, 560)


class Finger:
    def __init__(self, user, device):
        self.user, self.device = user, device

    def _touch(self, step, point):
        window = self.user.window.windowHandle()
        getattr(QTest.touchEvent(window, self.device, False), step)(
            0, point, window
        ).commit()
        self.user.rest()

    def slide(self, start, end, halfway=lambda: None):
        self._touch("press", start)
        for step in range(1, 9):
            self._touch("move", start + (end - start) * step / 8)
            if step == 4:
                halfway()
        self._touch("release", end)

    def swipe_up(self, start, pixels=90, **options):
        self.slide(start, start - QPoint(0, pixels), **options)

    def tap(self, point):
        """No finger keeps quite still."""
        self._touch("press", point)
        self._touch("move", point + QPoint(2, 3))
        self._touch("release", point + QPoint(2, 3))


@pytest.fixture(scope="session")
def touchscreen(qapp):
    return QTest.createTouchDevice()


@pytest.fixture
def fire(launch):
    """The practice fire, a second alarm, on the smallest screen."""
    return launch(demo=True, size=SMALL)


@pytest.fixture
def finger(fire, touchscreen):
    return Finger(fire, touchscreen)


def show(user, request):
    user.window.panels.open(request)
    user.rest()


def shown(user, kind):
    return [each for each in user.window.panels.findChildren(kind) if each.isVisible()]


def choices(user, name):
    (picker,) = (
        each for each in shown(user, Picker) if each.accessibleName().startswith(name)
    )
    return [choice.label.replace("\n", " ") for choice in picker.choices]


def subject(user, name):
    return user.session.lookup().subject(name)


def entries(user):
    return len(user.session.journal.entries)


def middle(user, widget):
    return widget.mapTo(user.window, widget.rect().center())


def show_mayday(user):
    show(user, ShowMayday(next(iter(user.session.state.maydays))))
    user.press("Rescue")


def every_panel(user):
    """Opens each panel and each of its tabs in turn, in a Mayday and an evacuation."""
    user.enter("mayday Kemp", "evacuate", "injury Park: burn")
    (mayday,) = user.session.state.maydays
    (victim,) = user.session.state.victims
    # The rehab sheet has a window of its own, and Finish opens only after the end.
    # Print is asked for one form, since the whole packet is slow.
    left_out = (Page.REHAB, Page.FINISH, Page.PRINT)
    requests = [
        *(page for page in Page if page not in left_out),
        ShowAmend((Amendment(Terminate()),)),
        ShowCrew(subject(user, "Kemp")),
        *(ShowCrew(subject(user, "E1"), page) for page in CrewPage),
        ShowDamaged(None, "It is damaged."),
        ShowInjury(subject(user, "Park")),
        ShowKey("It is sealed.", print),
        ShowMayday(mayday),
        ShowPlace("Division 1"),
        ShowPreview("Nothing"),
        ShowPrint(forms=("208",)),
        ShowReason(Terminate(), None, "People are inside."),
        ShowSearch("Division 2"),
        ShowSwitch(user.session.recorder.path, False),
        *(ShowVictim(victim, page) for page in VictimPage),
    ]
    for request in requests:
        show(user, request)
        user.finish_job()
        panel = user.window.panels.panel
        for tab in panel.tabs or [panel.tab]:
            panel.set(tab=tab)
            user.rest()
            yield f"{type(panel).__name__} {tab}"


@pytest.mark.parametrize("size", [SMALL, (1366, 700)])
def test_every_panel_fits_sideways_with_large_named_controls_that_read_as_actions(
    launch, size
):
    user = launch(demo=True, size=size)
    host = user.window.panels
    states = {
        "Missing",
        "Here",
        "Found",
        "Arrived",
        "Cancelled",
        "Not here",
        "Was never here",
        "Entered by mistake",
    }
    for name in every_panel(user):
        assert all(
            area.widget().width() <= area.viewport().width()
            for area in shown(user, QScrollArea)
        ), name
        for button in shown(user, Button):
            left = button.mapTo(host, QPoint()).x()
            assert button.height() >= int(TOUCH * host.zoom), (name, button.label)
            assert 0 <= left <= host.width() - button.width(), (name, button.label)
            assert button.label not in states, name
        for control in shown(user, QWidget):
            if isinstance(control, Button | QLineEdit | QAbstractItemView):
                assert control.accessibleName(), (name, control)


def test_terminate_lists_everyone_that_the_header_counts(user):
    user.enter(
        "Lund to div a", "Park to rehab", "release E1", "E2 to div 1", "missing Dunn"
    )
    show(user, Page.TERMINATE)
    rows, total = choices(user, "On scene"), user.board["counts"]["on_scene"]
    assert f"Still on scene: {total}" in user.reads()
    assert sum(int(re.search(r"\((\d+)\)", row)[1]) for row in rows) == total
    for person in user.session.state.on_scene():
        assert sum(person.rider.last in row for row in rows) == 1


def test_a_unit_released_from_the_terminate_list_leaves_its_row(user):
    show(user, Page.TERMINATE)
    before = choices(user, "On scene")
    user.press(before[0])
    assert choices(user, "On scene") == ["E1 has left", *before[1:]]


@pytest.mark.parametrize("chooses", [True, False])
def test_after_the_folder_dialog_enter_saves_the_pdf(
    user, documents, tmp_path, chooses
):
    (stick := tmp_path / "stick").mkdir()
    user.key("F8")
    user.finish_job()
    user.press("Save as PDF", "Another folder")
    (dialog,) = user.window.findChildren(QFileDialog)
    dialog.activateWindow()
    user.rest()
    if chooses:
        user.choose_file(stick)
    else:
        dialog.reject()
        user.window.activateWindow()
        user.rest()
    user.key("Return")
    user.finish_job()
    assert user.board["maydays"] == []
    assert len(list((stick if chooses else documents).glob("*.pdf"))) == 1


def test_after_a_dialog_over_a_panel_with_no_box_the_entry_bar_has_the_keyboard(
    user, documents
):
    show(user, Page.COPIES)
    user.window.panels.take_focus()
    user.press("Another folder", nth=1)
    user.choose_file(documents)
    user.type("note typed at once\n")
    assert "typed at once" in user.said


def test_enter_presses_nothing_in_a_mayday_an_evacuation_or_the_end_of_the_incident(
    user,
):
    def press_enter_on_everything():
        before = entries(user)
        for control in shown(user, Button) + shown(user, Picker):
            if control.parentWidget() is not user.window.panels:
                control.setFocus()
                user.key("Return", "Enter")
        assert entries(user) == before

    user.enter("E1 to div 1", "mayday Park", "evacuate")
    show_mayday(user)
    press_enter_on_everything()
    user.press("Name another")
    press_enter_on_everything()
    for page in (Page.EVACUATION, Page.TERMINATE):
        show(user, page)
        press_enter_on_everything()
    user.press("3. Finish", "Terminate and go")
    assert user.panel == "ReasonPanel"
    press_enter_on_everything()


def test_a_reason_button_reads_as_an_action_and_logs_the_reason_alone(user):
    user.enter("E1 to div 1")
    show(user, ShowCrew(subject(user, "E1")))
    user.press("Release", "Go ahead: entered by mistake")
    journal = user.session.journal
    assert journal.reason_of(journal.entries[-1]) == "Entered by mistake"


def test_the_crew_panel_names_the_caller_of_an_open_mayday_and_only_then_starts_another(
    user,
):
    user.enter("E1 to div 1", "mayday")
    show(user, ShowCrew(subject(user, "Park")))
    user.press("Name Cy Park for Mayday 1")
    assert "Call a Mayday for Cy Park" not in user.reads()
    assert len(user.board["maydays"]) == 1
    assert user.said.startswith("MAYDAY 1: Cy Park") is True
    show(user, ShowCrew(subject(user, "Lund")))
    user.press("Call a Mayday for Bo Lund")
    assert len(user.board["maydays"]) == 2


def test_an_added_unit_keeps_its_place_in_the_list(fire):
    show(fire, Page.ADD_UNIT)
    before, spot = choices(fire, "Find a unit"), fire.spot("E10 (3)")
    fire.tap(spot)
    after = entries(fire)
    fire.tap(spot)
    assert choices(fire, "Find a unit") == [
        each.replace("E10 (3)", "E10 is on scene") for each in before
    ]
    assert entries(fire) == after


def test_the_roll_keeps_its_rows_and_its_scroll(fire):
    fire.enter("par")
    show(fire, Page.ROLL)
    before, spot = len(choices(fire, "Roll call")), fire.spot("E7: PAR")
    fire.tap(spot)
    (roll,) = shown(fire, Picker)
    under_the_finger = roll.indexAt(roll.viewport().mapFrom(fire.window, spot))
    assert len(roll.choices) == before
    assert under_the_finger.data() == "E7 has answered"


def test_a_tap_on_the_roll_never_confirms_the_missing_the_disputed_or_an_unknown_crew(
    user,
):
    user.enter("arrive E9", "E1 to div 1", "missing Park", "par E2 3")
    before = entries(user)
    for row in ("Cy Park: MISSING", "E2: ask by name", "E9: PAR"):
        show(user, Page.ROLL)
        user.press(row)
    assert entries(user) == before


def test_in_an_evacuation_a_crew_keeps_its_row_and_two_taps_on_out_give_no_count(user):
    user.enter("E1 to div 1", "L1 to div 2", "evacuate")
    show(user, Page.EVACUATION)
    out, below = user.spot("Mark out"), user.spot("L1, Division 2")
    user.tap(out)
    after = entries(user)
    user.tap(out)
    assert entries(user) == after
    user.press("Confirm PAR 4")
    assert user.said == "PAR E1: 4"
    assert user.spot("L1, Division 2") == below


def test_an_alert_that_is_over_keeps_its_row(user):
    user.enter("E1 to div 1")
    show(user, Page.ALERTS)
    before = choices(user, "Alerts")
    user.enter("E2 to RIT")
    after = choices(user, "Alerts")
    assert (
        [each.removeprefix("Over: ") for each in after[: len(before)]]
        == before
        != after[: len(before)]
    )


def test_the_menu_tests_every_sound_and_opens_a_place(user, played):
    user.press(
        "Menu",
        "Test: Mayday",
        "Test: air",
        "Test: act now",
        "Test: PAR",
        "Open a place",
        "Attic",
    )
    assert set(Sound) <= set(played)
    assert "Attic" in user.session.state.places


def test_a_page_scrolls_under_its_buttons_and_the_next_one_starts_at_its_top(
    fire, finger
):
    show(fire, Page.PRINT)
    fire.finish_job()
    (page,), spot = shown(fire, Preview), fire.spot("Next")
    finger.swipe_up(middle(fire, page), halfway=fire.session.changed.emit)
    assert page.verticalScrollBar().value() == 90
    finger.tap(spot)
    assert "Page 2 of" in fire.reads()
    assert page.verticalScrollBar().value() == 0


@pytest.mark.parametrize("pixels", [20, 90])
def test_a_swipe_scrolls_the_maydays_names_and_only_a_tap_names_one(
    fire, finger, pixels
):
    fire.enter("mayday")
    show_mayday(fire)
    finger.tap(fire.spot("Name the caller"))
    before = entries(fire)
    finger.swipe_up(fire.spot("B. Kemp"), pixels)
    (names,) = shown(fire, Picker)
    assert entries(fire) == before
    assert names.verticalScrollBar().value() == pixels
    finger.tap(fire.spot("Q. Hart"))
    assert fire.said.startswith("MAYDAY 1: Quinn Hart")


def test_a_swipe_from_a_button_scrolls_the_panel_even_as_it_is_rebuilt(fire, finger):
    show(fire, ShowCrew(subject(fire, "E1")))
    before = entries(fire)
    finger.swipe_up(
        fire.spot("Report missing", nth=2), 16, halfway=fire.session.changed.emit
    )
    (area,) = shown(fire, QScrollArea)
    assert entries(fire) == before
    assert area.verticalScrollBar().value() == 16
    finger.tap(fire.spot("Report no answer"))
    assert "E1: no answer" in fire.said


def test_a_sideways_swipe_that_stays_on_a_row_picks_nothing(fire, finger):
    fire.enter("par")
    show(fire, Page.ROLL)
    before, spot = entries(fire), fire.spot("E1: PAR")
    finger.slide(spot - QPoint(30, 0), spot + QPoint(30, 0))
    assert entries(fire) == before


def test_the_log_scrolls_by_finger_and_a_tap_opens_an_entry(fire, finger):
    show(fire, Page.LOG)
    (log,) = shown(fire, QListView)
    finger.swipe_up(middle(fire, log))
    assert log.verticalScrollBar().value() == 90
    assert "Strike out" not in fire.reads()
    finger.tap(middle(fire, log) + QPoint(0, 12))
    assert "Strike out" in fire.reads()


def test_a_finger_draws_on_the_sketch(fire, finger):
    fire.press("Command", "Sketch")
    before = len(fire.session.state.sketch)
    finger.swipe_up(middle(fire, shown(fire, SketchPad)[0]), 40)
    assert len(fire.session.state.sketch) == before + 1


def test_on_the_riding_list_a_finger_scrolls_up_and_down_and_drags_across(fire, finger):
    def tag(name):
        return next(each for each in shown(fire, Tag) if each.label == name)

    show(fire, Page.DEPARTMENT)
    before, start = fire.session.department, middle(fire, tag("Kay Ames"))
    finger.swipe_up(start, 46)
    assert fire.session.department == before
    assert middle(fire, tag("Kay Ames")) == start - QPoint(0, 46)
    finger.slide(middle(fire, tag("Kay Ames")), middle(fire, tag("E1")))
    finger.tap(middle(fire, tag("Zed Amin")))
    finger.tap(middle(fire, tag("E1")))
    assert {"Ames", "Amin"} <= {
        member.last for member in fire.session.department.crew("E1")
    }
