"""Runs a drill in the real window, by pointer alone, from what its key would enter."""

import re

from parboard.ui.board.tiles import Part, Target


def start(user, title, seed):
    user.press("Drills")
    user.fill("Drill number", str(seed))
    user.press(title)
    return user.session.drill


def captions(user):
    return [item.text for item in user.window.radio.items if item.does is None][1:]


def _pick_by_name(user, unit):
    """During a PAR a tap on a passport's top would answer for it."""
    people = (each for each in user.board["people"] if each["unit"] == unit)
    user.tap(next(each["name"] for each in people if not each["apart"]))


def _top_of(user, unit):
    return Target(Part.HEAD, user.session.lookup().subject(unit))


def by_pointer(user, line):
    words = line.split()
    if line.startswith("arrive"):
        user.drag(words[1], user.heading("Staging"))
    elif line.startswith("strategy"):
        user.press("Strategy", "Offensive")
        user.key("Escape")
    elif line == "par":
        user.press("PAR")
    elif line == "mayday":
        user.press("MAYDAY")
    elif line.startswith("mayday 1 is"):
        user.tap(words[-1])
    elif line == "mayday 1 clear":
        user.press("Clear Mayday")
    elif line.endswith(": rescue"):
        user.press("Send RIT")
    elif line.startswith("low air"):
        user.tap(words[2])
        user.press("Log low air")
    elif line.startswith("found"):
        if user.dock != "MaydayPage":
            user.tap(words[-1])
        user.press("Report found")
    elif line.endswith("no answer"):
        _pick_by_name(user, words[1])
        user.press("Log no answer", "Done")
    elif re.fullmatch(r"par \w+ \d", line):
        user.tap(words[1] if words[1].startswith("BC") else _top_of(user, words[1]))
    elif re.fullmatch(r"\w+ \w+ to Rehab", line):
        user.press("Bring out")
    else:
        unit, place = re.fullmatch(r"(\w+) to ([\w ]+).*", line).groups()
        user.drag(unit, user.heading(place))


def follow(user, rows, until=10_000):
    drill = user.session.drill
    for second, line in rows:
        if drill.seconds < second <= until or (second and second == drill.seconds):
            user.wait(second - drill.seconds)
            by_pointer(user, line)
