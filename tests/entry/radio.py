"""Lines as heard on the radio, each with what it means, and how the board does on them.

python -m tests.entry.radio [FILE.tsv ...]
"""

import json
import sys
from collections import Counter
from copy import copy
from functools import cache
from pathlib import Path

from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import holder_person
from parboard.domain.model.settings import Settings
from parboard.entry.parser import Unsure
from parboard.entry.times import split_time
from tests.fireground import FIXTURES, ZONE, Fire

RADIO = FIXTURES / "radio"
RIGHT, MISSED, MISREAD, DROPPED = "right", "missed", "misread", "dropped"
_GRAVE = {"air_low", "air_over", "par_mismatch", "no_contact"}


@cache
def _situations():
    lines, name = {}, ""
    for line in (RADIO / "situations.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            name = line.strip("[]")
        elif line and not line.startswith("#"):
            lines.setdefault(name, []).append(line)
    return lines


@cache
def _played(name):
    fire, now = Fire(crews=False), None
    fire.journal = Journal(Settings())
    for line in _situations()["fire"] + ([] if name == "fire" else _situations()[name]):
        now, words = split_time(line, now, ZONE)
        fire.now = now
        fire(words)
    fire.now, _ = split_time("14:12", now, ZONE)
    return fire


def situation(name):
    return copy(_played(name))


def _shown(fire):
    """All that an entry can change, less what only says how it was worded."""
    state, board = fire.state, fire.board
    for each in (*board["victims"], *board["searches"]):
        for key in ("description", "primary_by", "secondary_by"):
            each.pop(key, None)
    posts = state.positions | {
        place.name: place.supervisor
        for place in state.places.values()
        if place.supervisor
    }
    holders = {
        title: holder_person(state, holder).id for title, holder in posts.items()
    }
    people = [(person.pressure, person.unanswered) for person in state.people.values()]
    board["alerts"] = [
        alert["code"] for alert in board["alerts"] if alert["code"] != "bad_news"
    ]
    board["incident"]["commander"] = holder_person(
        state, state.commanders[-1].holder
    ).id
    lists = {kind: len(items) for kind, items in state.lists.items()}
    return json.dumps(
        [
            board,
            holders,
            people,
            state.facts,
            lists,
            len(state.pars),
            state.restrictions,
        ]
    )


def _after(name, lines):
    """What the board then shows, or None if nothing was recorded."""
    try:
        return _shown(situation(name)(*lines))
    except Refused:
        return None


def _first_offer(name, heard):
    try:
        situation(name)(heard)
    except Unsure as unsure:
        return _after(name, unsure.readings[0].words.split("; "))
    except Refused:
        return None
    return MISREAD


def _raises_the_alarm(name, heard):
    """Bad news is acted on, or its first reading is a Mayday, a missing
    member or a hazard.
    """
    before = situation(name)
    try:
        after = situation(name)(heard)
    except Unsure as unsure:
        return unsure.readings[0].words.startswith(("mayday", "missing", "hazard"))
    except Refused:
        return False
    was, now = (
        (len(each.state.maydays), each.board["counts"]["missing"], each.state.lists)
        for each in (before, after)
    )
    return was != now or bool((after.codes - before.codes) & _GRAVE)


def judge(name, heard, means):
    """A meaning that starts with `offer` must not be acted on, and must be the first
    reading offered.
    """
    if "distress" in means.split(" or "):
        if _raises_the_alarm(name, heard):
            return RIGHT
        others = " or ".join(each for each in means.split(" or ") if each != "distress")
        return RIGHT if others and judge(name, heard, others) == RIGHT else DROPPED
    got = (
        _first_offer(name, heard)
        if means.startswith("offer ")
        else _after(name, [heard])
    )
    means = means.removeprefix("offer ")
    for alternative in means.split(" or "):
        if alternative == "nothing" and got is None:
            return RIGHT
        if (
            alternative != "nothing"
            and got is not None
            and got == _after(name, alternative.split(" ; "))
        ):
            return RIGHT
    return MISSED if got is None else MISREAD


def rows(path):
    return [
        line.split("\t")
        for line in Path(path).read_text(encoding="utf-8").splitlines()[1:]
        if line
    ]


def main(paths):
    for path in paths:
        verdicts = [(judge(*row), row) for row in rows(path)]
        orders = Counter(verdict for verdict, row in verdicts if row[2] != "nothing")
        total = Counter(verdict for verdict, _ in verdicts)
        print(
            f"{Path(path).name}: {dict(total)} of {len(verdicts)}; "
            f"of those that mean something, {dict(orders)}"
        )


if __name__ == "__main__":
    main(sys.argv[1:] or sorted(RADIO.glob("*.tsv")))
