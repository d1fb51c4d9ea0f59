"""Plays a drill's key, changed as a test likes, and scores it."""

from datetime import datetime, timedelta
from functools import cache

from parboard.domain.department import Department
from parboard.domain.log.deciding import decide
from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import Refused
from parboard.drills.drill_file import load_drill
from parboard.drills.key import key_script
from parboard.drills.run import prepared, score_a_log
from parboard.entry.lookup import Lookup
from parboard.entry.parser import parse
from parboard.entry.times import split_ago
from tests.fireground import START, ZONE


@cache
def scenario(name, seed):
    return prepared(load_drill(name), seed, Department())


@cache
def key(name, seed):
    """Each line with its second."""
    rows = []
    for line in (
        key_script(scenario(name, seed)).removeprefix("2026-01-13 ").splitlines()
    ):
        clock, words = line.split(" ", 1)
        since = datetime.fromisoformat(f"2026-01-13 {clock}") - datetime.fromisoformat(
            "2026-01-13 19:00"
        )
        rows.append((since // timedelta(seconds=1), words))
    return tuple(rows)


def seed_with(name, words):
    return next(
        seed for seed in range(40) if any(words in line for _, line in key(name, seed))
    )


def first(rows, words):
    return next(row for row in rows if words in row[1])


def scored(name, seed, rows):
    """As in a script, a refused line changes nothing and the rest go on."""
    journal = Journal(Department().settings)
    for second, line in sorted(rows, key=lambda row: row[0]):
        now = START + second
        ago, words = split_ago(line)
        try:
            command, reason = parse(
                words, Lookup(journal.at(now), now, ZONE, Department())
            )
            journal = decide(
                journal,
                command,
                now,
                ZONE,
                at=now - ago if ago else None,
                reason=reason,
            )
        except Refused:
            continue
    return score_a_log(load_drill(name), seed, Department(), journal)


def kinds(score):
    return {str(fault.kind) for fault in score.faults}
