"""The painted board is in the accessibility tree, and can be worked from
the keyboard.
"""

from PySide6.QtCore import QPoint
from PySide6.QtGui import QAccessible
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from parboard.ui.board.access import Handle


def tree(interface):
    for index in range(interface.childCount()):
        child = interface.child(index)
        if not child.state().invisible:
            yield child
            yield from tree(child)


def accessible(user):
    found = {}
    for each in tree(QAccessible.queryAccessibleInterface(user.window)):
        found.setdefault(each.text(QAccessible.Text.Name), []).append(each)
    return found


def test_the_tree_offers_what_the_picture_lists_in_the_same_boxes(user):
    user.enter("E1 to div 1", "Lund to rig", "mayday Park")
    found, origin = accessible(user), user.window.mapToGlobal(QPoint())
    for group in user.boxes.values():
        for name, box in group.items():
            named = found.get(name) or found[name.rpartition(" (")[0]]
            assert tuple(box) in [
                each.rect().translated(-origin).getRect() for each in named
            ], name
    assert found["Cy Park"][0].text(QAccessible.Text.Description) == "MAYDAY"


def test_what_has_left_the_board_leaves_the_tree(user):
    user.enter("E1 to div 1")
    assert {"E1", "Cy Park"} <= accessible(user).keys()
    user.enter("release E1 override: x")
    assert not {"E1", "Cy Park"} & accessible(user).keys()


def test_a_screen_readers_press_picks_and_moves(user):
    for name in ("E1", "Roof"):
        accessible(user)[name][0].actionInterface().doAction("Press")
        QTest.qWait(150)
    assert user.where("E1") == "Roof"


def focused():
    return QApplication.focusWidget().accessibleName()


def test_every_place_passport_and_tag_is_reached_with_the_arrow_keys(user):
    user.enter("E1 to div 1", "E2 to rit", "Lund to rig", "L1 to rehab")
    user.key("Tab")
    reached, waiting = {}, [QApplication.focusWidget()]
    while waiting:
        handle = waiting.pop()
        if handle not in reached:
            reached[handle] = handle.accessibleName()
            for arrow in ("Left", "Right", "Up", "Down"):
                handle.setFocus()
                user.key(arrow)
                waiting.append(QApplication.focusWidget())
    assert {
        name for group in ("places", "passports", "names") for name in user.boxes[group]
    } <= set(reached.values())


def test_a_crew_is_moved_from_the_keyboard_and_tab_goes_on_to_every_button(user):
    user.key("Tab")
    handles = {
        each.accessibleName(): each
        for each in user.window.canvas.children()
        if isinstance(each, Handle)
    }
    for name in ("E1", "Roof"):
        handles[name].setFocus()
        user.key("Return")
    assert user.where("E1") == "Roof"
    stops = []
    while len(stops) < 60 and (not stops or stops[-1] != "Entry bar"):
        user.key("Tab")
        stops.append(focused())
    assert {
        "Undo",
        "MAYDAY",
        "EVACUATE",
        "Two out: nobody standing by",
        "Knockdown",
        "Entry bar",
    } <= set(stops)
