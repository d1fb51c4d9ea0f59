"""A drill's score in words: for the screen, the command line and the
training record.
"""

from typing import Any

from parboard.domain.model.words import counted, joined
from parboard.drills.faults import Kind
from parboard.drills.fire import Task
from parboard.drills.run import SAY_AGAIN_SECONDS, Score
from parboard.faces.lengths import lasting, length

_WHY_NOT_PASSED = {
    Kind.SHOWN_SAFE: "Someone was shown as safe who was not.",
    Kind.NO_ANSWER: "A crew was confirmed before it had answered.",
    Kind.LATE: "Something was entered too late, or never.",
    Kind.WRONG: "The board was wrong for too long.",
    Kind.ENDED_EARLY: "The drill was ended early.",
}


def verdict(score: Score) -> str:
    failing = {fault.kind for fault in score.faults if fault.fails}
    for kind, why in _WHY_NOT_PASSED.items():
        if kind in failing:
            return f"NOT PASSED. {why}"
    return "PASSED. Nobody was shown as safe who was not."


def time_taken(task: Task) -> str:
    return "not done" if task.seconds is None else f"{task.seconds} s"


def timings(score: Score) -> list[tuple[str, str]]:
    """Each thing that was timed, and how it went."""
    rows = [
        (task.name, f"{time_taken(task)} ({task.allowed} s allowed)")
        for task in score.tasks
    ]
    differed = f"{lasting(score.seconds_differed)} of {lasting(score.seconds)}"
    rows.append(("Board differed from the radio", f"{differed} (no limit)"))
    if times := score.times_asked_again:
        waited = f"{counted(times, 'time')}, costing {times * SAY_AGAIN_SECONDS} s"
        rows.append(("Say again", waited))
    return rows


def as_text(score: Score) -> str:
    scenario = score.scenario
    lines = [f"{scenario.drill.title}, seed {scenario.seed}", verdict(score), ""]
    lines += [f"{name}: {outcome}" for name, outcome in timings(score)]
    faults = [joined(length(each.at), each.text, by="  ") for each in score.faults]
    return "\n".join([*lines, "", "Faults:", *faults] if faults else lines)


def as_json(score: Score) -> dict[str, Any]:
    """Times are whole seconds from the drill's start."""
    return {
        "drill": score.scenario.drill.title,
        "seed": score.scenario.seed,
        "passed": score.passed,
        "faults": [fault._asdict() for fault in score.faults],
        "timings": [
            {
                "name": task.name,
                "at": task.since,
                "seconds": task.seconds,
                "allowed": task.allowed,
            }
            for task in score.tasks
        ],
        "seconds": score.seconds,
        "seconds_differed": score.seconds_differed,
    }
