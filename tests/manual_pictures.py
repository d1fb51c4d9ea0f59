"""Takes the manual's pictures from the real window, with invented names.

python -m tests.manual_pictures
"""

import os
import tempfile
from datetime import UTC, datetime

from PySide6.QtWidgets import QLabel

from parboard import resources
from parboard.demo import demo_department
from parboard.ui.machine import awake, laptop, sounds
from parboard.ui.machine.health import Health
from parboard.ui.widgets.theme import new_application
from tests.drills.running import first, key, seed_with
from tests.e2e.drilling import follow, start
from tests.e2e.user import Time, User

_EVENING = datetime(2026, 10, 14, 23, 40, tzinfo=UTC).timestamp()
_CALLS = ("9 Quarry Road", "310 Mill Lane", "52 Cedar Court", "418 Alder Street")


def take(user, name, widget=None):
    user.finish_job()
    user.finish_gliding()
    user.window.message.say("")
    user.rest()
    (widget or user.window).grab().save(
        str(resources.MANUAL / "pictures" / f"{name}.png")
    )


def at_the_station(user):
    user.session.department_store.change(demo_department(user.time.wall))
    take(user, "start")
    user.press("Riding list")
    take(user, "riding-list")
    user.press("Close", "Check this laptop")
    take(user, "check")
    user.press("Close")
    for address in _CALLS:
        user.enter(
            f"incident {address}", "arrive E1, L1, BC1", "crew E17: 3", "command BC1"
        )
        user.enter("E17 to div 1: fire attack")
        user.wait(600)
        user.enter("E17 to rehab", "terminate")
        user.press("Close", "Finish the report…")
        take(user, "finish")
        user.press("Go to the start screen")
        user.time.passes(30 * 3600)
    user.press("Past incidents")
    for label in user.window.findChildren(QLabel):
        if str(user.session.home.folder) in label.text():
            label.hide()
    take(user, "incidents")
    user.press("Close")


def at_a_fire(user):
    user.press("Practice fire")
    take(user, "board")
    user.key("F7")
    user.press("More…", "Open in a second window")
    take(user, "rehab", user.window.routes.rehab_window)
    user.window.routes.rehab_window.close()
    user.window.activateWindow()
    user.wait(40)
    user.enter("par", "par E1 3", "par R1 4", "par L3 4", "par BC1 1")
    take(user, "par")
    user.wait(150)
    user.enter("mayday Novak")
    user.press("Menu", "Night colors", "Close")
    take(user, "mayday")
    user.press("Menu", "Night colors", "Close")
    user.wait(200)
    user.press("Menu", "Replay", "Mark on")
    take(user, "replay")
    user.press("Leave replay", "Menu", "Leave practice", "Apartment or commercial")
    user.enter("incident 2200 Commerce Drive", "arrive E1, E2, E4, E5, L1, L3, BC1")
    user.enter(
        "command BC1", "layout sides", "L3 to rit", "E1 to div a: fire attack", "E1 in"
    )
    user.enter(
        "E2 to div c: fire attack",
        "E2 in",
        "E4 on deck div a",
        "L1 to div b: ladder pipe",
    )
    user.enter(
        "E5 to div d: exposure line", "hazard wires down side D", "strategy offensive"
    )
    user.wait(400)
    take(user, "sides")
    user.press("Menu", "Start screen")


def in_a_drill(user):
    seed = seed_with("house", "no answer")
    rows = key("house", seed)
    second, line = first(rows, "no answer")
    start(user, "House fire", seed)
    follow(user, rows, until=second + 8)
    take(user, "drill")
    user.tap(line.split()[1])
    user.wait(1)
    user.press("Undo")
    called, _ = first(rows, "mayday")
    follow(user, rows, until=called - 1)
    for at, words in (row for row in rows if row[0] >= called):
        user.wait(at + 8 - user.session.drill.seconds)
        user.enter(words)
    user.wait(25)
    take(user, "debrief")
    user.press("Leave")


def main():
    home = tempfile.TemporaryDirectory()
    os.environ |= {
        "QT_QPA_PLATFORM": "offscreen",
        "TZ": "America/New_York",
        "PARBOARD_HOME": home.name,
    }
    # This machine's speaker and disk are no part of the manual.
    sounds.Sounds.play = lambda *_: True
    awake.KeepAwake._hold = lambda *_: None
    laptop.read_health = lambda _: Health()
    new_application()
    user = User(Time(_EVENING))
    for scene in (in_a_drill, at_the_station, at_a_fire):
        scene(user)
    user.close()
    home.cleanup()


if __name__ == "__main__":
    main()
