"""The sheet of victims and injuries: the only document with their names
and conditions (VICTIM-3).
"""

from parboard.domain.model.records import Injury, Victim
from parboard.domain.model.terms import Triage
from parboard.domain.model.words import joined
from parboard.domain.rehab.injuries import injured_member, outcome_of
from parboard.domain.search.victims import triage_totals, victims
from parboard.reports import casualties
from parboard.reports.blocks import Marked
from parboard.reports.flow import Flow
from parboard.reports.medical.rehab_log import CONFIDENTIAL
from parboard.reports.paper import Page
from parboard.reports.source import Source
from parboard.reports.wording import incident_words

_VICTIM_COLUMNS = (
    ("No.", 0.5),
    ("Triage", 0.9),
    ("Tag", 0.9),
    ("Name", 1.9),
    ("Description", 1.9),
    ("Condition", 2.3),
    ("Steps, with the crew", 3.2),
    ("Ambulance", 1.2),
    ("Hospital", 1.7),
)
_INJURY_COLUMNS = (
    ("Time", 1.1),
    ("Member", 2.3),
    ("Kind", 1.1),
    ("Place and task", 2.8),
    ("Condition", 3.7),
    ("Outcome", 3.7),
)
_BLANK_VICTIMS, _BLANK_INJURIES = 9, 3


def _victim(source: Source, victim: Victim) -> list[str]:
    colour = victim.triage.upper()
    steps = casualties.step_lines(source, victim)
    return [
        str(victim.number),
        Marked(colour) if victim.triage == Triage.RED else colour,
        victim.tag,
        victim.name,
        casualties.description(victim),
        victim.condition,
        Marked(f"{steps}\nNOT ACCOUNTED FOR") if victim.unresolved else steps,
        victim.carrier,
        victim.destination,
    ]


def _injury(source: Source, injury: Injury) -> list[str]:
    return [
        source.stamp(injury.at),
        injured_member(source.state, injury),
        injury.kind.capitalize(),
        joined(injury.place, injury.task, by=": "),
        injury.condition,
        outcome_of(source.state, injury),
    ]


def _totals(flow: Flow, source: Source) -> None:
    totals = triage_totals(source.state)
    everyone = len(source.state.victims)
    counts = {colour.capitalize(): number for colour, number in totals.items()}
    counts |= {"Not triaged": everyone - sum(totals.values()), "All victims": everyone}
    row = ["" if source.blank else str(number) for number in counts.values()]
    flow.table([(head, 1) for head in counts], [row])


def pages(source: Source) -> list[Page]:
    state = source.state
    flow = Flow("Victims and injuries", landscape=True, banner=CONFIDENTIAL)
    flow.paragraph(incident_words(source), 10, bold=True)
    victim_rows = [_victim(source, victim) for victim in victims(state)]
    injury_rows = [_injury(source, injury) for injury in state.injuries.values()]
    if source.blank:
        victim_rows = [["\n"] * len(_VICTIM_COLUMNS)] * _BLANK_VICTIMS
        injury_rows = [["\n"] * len(_INJURY_COLUMNS)] * _BLANK_INJURIES
    flow.heading("Victims")
    if state.victims:
        flow.paragraph(f"{casualties.victim_tally(state)}.")
    if victim_rows:
        _totals(flow, source)
    flow.table(_VICTIM_COLUMNS, victim_rows, "No victim was reported.")
    flow.heading("Members' injuries and exposures")
    flow.table(_INJURY_COLUMNS, injury_rows, "None was reported.")
    flow.signature("Prepared by")
    return flow.pages()
