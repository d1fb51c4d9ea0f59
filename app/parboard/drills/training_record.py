"""A drill's result on one page, for the department's training file."""

from functools import partial
from typing import NamedTuple

from parboard.domain.model.words import counted, joined
from parboard.drills.debrief import timings, verdict
from parboard.drills.run import Score
from parboard.faces.lengths import length
from parboard.reports.blocks import Marked
from parboard.reports.flow import Flow, on_one_page
from parboard.reports.paper import render

_TITLE = "Accountability board training record"
_LABELS = (("", 1), ("", 2))
_FAULT_COLUMNS = (("Into the drill", 1.1), ("Fault", 7), ("Fails it", 0.8))


class Sitting(NamedTuple):
    """Who ran the board, on what day, and with what help from an instructor."""

    operator: str
    day: str
    pace: str


def _page(score: Score, sitting: Sitting, size: float, most_rows: int) -> Flow:
    scenario, flow = score.scenario, Flow(_TITLE, size=size)
    flow.gap(8)
    flow.paragraph(verdict(score), 13, bold=True)
    about = [
        ("Operator", sitting.operator[:120]),
        ("Department", scenario.department.settings.department_name[:120]),
        ("Date", sitting.day),
        ("Drill", f"{scenario.drill.title}, number {scenario.seed}"),
        ("Pace", sitting.pace),
    ]
    flow.table(_LABELS, about)
    flow.heading("Times")
    times = timings(score)
    flow.table(_LABELS, times[:most_rows])
    if left_out := times[most_rows:]:
        flow.paragraph(f"And {len(left_out)} more.")
    flow.heading("Faults")
    # Where they do not all fit, those that failed the drill are kept.
    kept = sorted(score.faults, key=lambda fault: not fault.fails)[:most_rows]
    rows = (
        (length(fault.at), fault.text, Marked("Yes") if fault.fails else "No")
        for fault in sorted(kept)
    )
    flow.table(_FAULT_COLUMNS, rows, "None.")
    if unlisted := len(score.faults) - len(kept):
        flow.paragraph(f"And {counted(unlisted, 'more fault')}.")
    flow.paragraph(
        "This scores the keeping of the board, and not tactics. "
        "The crews' names are invented."
    )
    flow.signature("Operator")
    flow.signature("Instructor")
    return flow


def training_record(score: Score, sitting: Sitting) -> bytes:
    attempts = ((10, 40), (8.5, 40), (8.5, 20), (8, 14), (7, 8))
    pages = on_one_page(partial(_page, score, sitting, *each) for each in attempts)
    footing = joined(score.scenario.drill.title, sitting.day, by="  |  ")
    return render(pages, _TITLE, footing, "DRILL: NOT A REAL INCIDENT")
