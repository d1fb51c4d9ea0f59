"""No command makes anyone or anything safer than it declares."""

import os
from functools import cache

import pytest

from parboard.domain.ics.termination import Terminated
from parboard.domain.log.afterwards import has
from parboard.domain.log.amendments import Amend, Redo, StrikeOut, Undo
from parboard.domain.log.deciding import decide
from parboard.domain.log.safer import unstated
from parboard.domain.safety.air import ChangeCylinder
from tests.fireground import ZONE
from tests.safer.every_command import command_kinds, first_step_of, steps

SEEDS = range(int(os.environ.get("PARBOARD_INCIDENTS", "14")))


def undeclared(step):
    """A late entry is judged at its own time.

    What follows from it since is judged by whether the log says so.
    """
    before, after = step.before.at(step.at), step.after.at(step.at)
    return unstated(step.command.may_make_safer(before), before, after, step.at)


def unannounced(step):
    before, after = step.before.at(step.now), step.after.at(step.now)
    spoken_of = {
        gain.about for gain in step.command.may_make_safer(step.before.at(step.at))
    }
    found = [
        gain
        for gain in unstated((), before, after, step.now)
        if gain.about not in spoken_of
    ]
    return [] if step.after.entries[-1].warns else found


def faults(step):
    if isinstance(step.command, Undo | Redo):
        return []
    found = (
        unannounced(step)
        if isinstance(step.command, Amend)
        else undeclared(step) + unannounced(step)
    )
    later = step.now + 400
    in_time = unstated((), step.after.at(step.now), step.after.at(later), later)
    return [
        f"{step.command}: {step.after.entries[-1].text}: {gain}"
        for gain in found + in_time
    ]


@cache
def played(seed):
    return list(steps(seed))


@pytest.mark.parametrize("seed", SEEDS)
def test_nothing_gets_safer_that_the_command_did_not_declare(seed):
    assert [fault for step in played(seed) for fault in faults(step)] == []


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_undo_leaves_nobody_safer_than_before_the_entry(seed):
    for step in (each for each in played(seed) if not isinstance(each.command, Amend)):
        last = step.after.entries[-1]
        back = StrikeOut(last.number) if has(last, Terminated) else Undo()
        undone = decide(step.after, back, step.now, ZONE, reason="because")
        assert (
            unstated((), step.before.at(step.now), undone.at(step.now), step.now) == []
        ), step.command


def test_no_command_goes_unjudged():
    earlier = [step for seed in SEEDS for step in played(seed)]
    for kind in set(command_kinds()) - {step.kind for step in earlier}:
        step = first_step_of(kind, earlier)
        assert step, f"{kind.__name__} is never accepted. Add a scene for it."
        assert faults(step) == []


def test_a_command_that_declares_too_little_is_found(monkeypatch):
    monkeypatch.setattr(ChangeCylinder, "may_make_safer", lambda *_: ())
    assert any(
        faults(step)
        for seed in SEEDS
        for step in played(seed)
        if isinstance(step.command, ChangeCylinder)
    )
