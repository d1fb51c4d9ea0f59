import re
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtTest import QTest

from parboard.domain.ics.chart import organization
from parboard.ui.board.tiles import Part, Target
from parboard.ui.panels.ics.organization import Chart
from parboard.ui.panels.ics.sketch import SketchPad
from parboard.ui.shell.monitor import placed
from parboard.ui.widgets.controls import Button


def test_a_single_engine_call_shows_no_structure(launch):
    user = launch()
    user.enter("incident", "crew E1: 3", "arrive E1")
    slots = [
        tile.text
        for tile in user.window.canvas.tiles
        if tile.target.part in (Part.POSITION, Part.FREE_POSITION)
    ]
    assert slots == ["Incident Commander", "+ Position"]


def test_a_supervisor_is_named_a_dragged_tag_fills_position_and_grouping_draws_chart(
    user,
):
    user.enter("E1 to div 1", "L1 to div 2", "E2 to div 2")
    user.tap(user.heading("Division 1"))
    user.press("Name a supervisor", "Ana Reyes", "Close")
    user.drag("Ames", Target(Part.POSITION, "Safety"))
    user.press(
        "Command",
        "Organization",
        "Division 1",
        "Division 2",
        "Group",
        "Task Force",
        "L1",
        "E2",
        "Group",
    )
    tree = [
        (box.title, bool(box.holder))
        for _, box in organization(user.session.state).walk()
        if box.kind != "unit"
    ]
    assert tree == [
        ("Command", True),
        ("Safety", True),
        ("Branch 1", False),
        ("Division 1", True),
        ("Division 2", False),
        ("Task Force 1", True),
    ]
    chart = user.window.findChild(Chart)
    user.tap(
        chart.mapTo(
            user.window,
            next(rect for rect, box in chart.boxes if box.kind == "branch").center(),
        )
    )
    user.press("Eve Ward")
    assert user.said == "Eve Ward (L1) directs Branch 1"
    assert user.where("Ames") == "Division 2"


def test_the_initial_report_is_a_few_taps_and_a_transfer_shows_the_briefing(user):
    user.press("Command", "E1", "A", "Two-story", "House", "Fire showing", "Offensive")
    assert (
        "E1 on scene, side A of a two-story house, fire showing. "
        "Offensive strategy. This is Alder Command."
    ) in user.reads()
    user.press("Close")
    user.drag("E2", "BC1")
    assert user.board["incident"]["commander"] == "E2"
    assert "13 on scene, 0 in the hazard zone" in user.reads()
    user.press(
        "Log it as given",
        "Checklist",
        "Kind of call:",
        "Hazardous materials",
        "Command",
        "Checklist",
        "Decon ready before",
        "Close",
    )
    assert user.tile("Hot Zone")


def test_the_sketch_takes_markers_and_a_pen_and_is_undone_like_anything_else(user):
    def at(x, y):
        pad = next(
            each for each in user.window.findChildren(SketchPad) if each.isVisible()
        )
        return pad.mapTo(user.window, pad.rect().center() + QPoint(x, y))

    user.press("Command", "Sketch")
    user.drag(at(-50, 0), at(50, 40))
    user.press("More…", "Add a floor", "Add a north arrow", "Hydrant")
    user.tap(at(100, 80))
    user.tap(at(-100, 80))
    user.press("Undo")
    assert [
        (mark.kind, len(mark.points) > 1) for mark in user.session.state.sketch
    ] == [
        ("pen", True),
        ("hydrant", False),
    ]


def test_the_second_monitor_follows_the_board_and_takes_no_input(user):
    user.press("Menu", "Second monitor")
    user.window.activateWindow()
    user.rest()
    user.enter("E1 to div 1", "mayday Park")
    monitor = user.window.monitor
    assert "CY PARK" in str(monitor.alert_row.items)
    buttons = [each.label for each in monitor.findChildren(Button) if each.isVisible()]
    assert "MAYDAY" not in buttons
    assert "Division 1" in [tile.name for tile in monitor.canvas.tiles]
    before = len(user.session.journal.entries), user.dock
    for tile in monitor.canvas.tiles:
        QTest.mouseClick(
            monitor.canvas, Qt.MouseButton.LeftButton, pos=QRect(*tile.rect).center()
        )
    assert (len(user.session.journal.entries), user.dock) == before


def test_a_window_last_seen_on_a_monitor_that_is_gone_opens_on_one_that_is_there():
    laptop, second = QRect(0, 0, 1366, 768), QRect(1366, 0, 1920, 1080)
    assert placed((1400, 50, 1200, 800), [laptop, second]) == QRect(1400, 50, 1200, 800)
    assert laptop.contains(placed((1400, 50, 1200, 800), [laptop]))


def test_terminating_walks_through_the_scene_and_the_property_and_ends_at_the_report(
    user,
):
    user.enter("E1 to div 1")
    user.press("Menu", "Terminate command")
    assert "In the hazard zone: Ana Reyes" in user.reads()
    user.press("2. Decon", "E2: 30 min", "3. Finish")
    user.fill("Property released to", "A. Owner\n")
    assert user.session.live
    assert user.panel == "TerminatePanel"
    user.press("Terminate and go", "Go ahead: confirmed face to face")
    user.finish_job()
    assert user.session.state.facts["released to"] == "A. Owner"
    assert user.board["incident"]["terminated"] is True
    assert "Page 1 of" in user.reads()


COMMON = {
    "Move a passport": (lambda u: u.drag("E1", "Rehab"), "E1 (4) to Rehab"),
    "Move without dragging": (
        lambda u: (u.tap("E1"), u.tap("Rehab")),
        "E1 (4) to Rehab",
    ),
    "Give a task": (
        lambda u: (u.tap("E1"), u.press("Give a task", "Salvage")),
        "E1: salvage",
    ),
    "Change cylinders": (
        lambda u: (u.tap("E1"), u.press("New cylinders")),
        "changed cylinders",
    ),
    "Add a unit with no roster": (
        lambda u: u.press("+ Unit", "E", "7", "Crew 4"),
        "E7 (4) on scene",
    ),
    "Stamp a benchmark": (lambda u: u.press("Knockdown"), "Benchmark: knockdown"),
    "Change strategy": (lambda u: u.press("Strategy", "Defensive"), "defensive"),
    "Transfer command": (lambda u: u.drag("E2", "BC1"), "Command transferred"),
    "Name a supervisor": (
        lambda u: u.press("Make Reyes supervisor"),
        "supervises Division A",
    ),
    "PAR of four crews": (
        lambda u: (
            u.press("PAR in"),
            [u.tap(each) for each in ("E1", "E2", "L1", "BC1")],
        ),
        "PAR complete",
    ),
    "Mayday with a name": (
        lambda u: (u.press("MAYDAY"), u.tap("Park")),
        "MAYDAY 1: Cy Park",
    ),
    "Order an evacuation": (lambda u: u.press("EVACUATE"), "EVACUATION ordered"),
    "Undo": (lambda u: u.press("Undo"), "Undone"),
}


@pytest.mark.parametrize("action", COMMON)
def test_the_tap_counts_in_the_guide_are_true(user, action):
    guide = (Path(__file__).parents[2] / "docs/engineering/speed.md").read_text(
        encoding="utf-8"
    )
    user.enter("E1 to div a")
    do, said = COMMON[action]
    do(user)
    assert said in user.said
    assert user.taps == int(re.search(rf"\| {action} \| (\d+) \|", guide)[1])
