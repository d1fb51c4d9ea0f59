"""Victims and injured members, as any document may tell of them.

Nothing here is medical data.
"""

from collections import Counter

from parboard.domain.accountability.places import in_place
from parboard.domain.model.records import Injury, Victim, VictimStep
from parboard.domain.model.state import State
from parboard.domain.model.terms import VictimStatus
from parboard.domain.model.words import counted, joined, listed, sentence_case
from parboard.domain.rehab.injuries import injury_words
from parboard.domain.search.victims import (
    VICTIM_WORDS,
    triage_totals,
    unresolved,
    victims,
    whereabouts,
)
from parboard.reports.blocks import Marked
from parboard.reports.flow import Flow
from parboard.reports.source import Source

_COLUMNS = (
    ("No.", 0.5),
    ("Description", 2.5),
    ("Steps, with the crew", 3.7),
    ("Outcome", 3.3),
)


def injury_line(source: Source, injury: Injury) -> str:
    return (
        f"{source.stamp(injury.at)} {injury.kind}: {injury_words(source.state, injury)}"
    )


def victim_tally(state: State) -> str:
    """`3 victims: 1 NOT ACCOUNTED FOR, 2 handed over`."""
    if not state.victims:
        return ""
    inside = len(unresolved(state))
    resolved = Counter(
        victim.status for victim in state.victims.values() if not victim.unresolved
    )
    outcomes = [f"{inside} NOT ACCOUNTED FOR"] if inside else []
    outcomes += [
        f"{resolved[status]} {words}"
        for status, words in VICTIM_WORDS.items()
        if resolved[status]
    ]
    return f"{counted(len(state.victims), 'victim')}: {listed(outcomes)}"


def triage_line(state: State) -> str:
    totals = triage_totals(state)
    # With one colour in use, its total would give away the colour of each victim.
    if sum(number > 0 for number in totals.values()) < 2:
        return ""
    counts = {str(colour): number for colour, number in totals.items()}
    counts["not triaged"] = len(state.victims) - sum(totals.values())
    return (
        "Triage: "
        f"{listed(f'{number} {colour}' for colour, number in counts.items() if number)}"
    )


def _after_death(step: VictimStep, before: VictimStep) -> str:
    """Words for a step after a victim's death.

    Every such step has the status deceased, so what happened is told from its other
    fields.
    """
    if step.note:
        return f"taken by {step.note}"
    if step.place == before.place:
        return "deceased"
    return f"moved to {step.place}" if step.place else "brought out"


def _step_words(step: VictimStep, before: VictimStep | None) -> str:
    words = VICTIM_WORDS[step.status]
    if before and before.status == step.status == VictimStatus.DECEASED:
        return _after_death(step, before)
    if step.status == VictimStatus.HANDED_OVER:
        return joined(words, step.note, by=" to ")
    if step.status == VictimStatus.OUT:
        return joined(joined(words, step.place, by=", to "), step.note, by=": ")
    return joined(joined(words, in_place(step.place), by=" "), step.note, by=": ")


def step_lines(source: Source, victim: Victim) -> str:
    lines = []
    for step, before in zip(victim.steps, (None, *victim.steps), strict=False):
        crew = f"({source.state.unit(step.crew).name})" if step.crew else ""
        lines.append(
            joined(source.stamp(step.at), _step_words(step, before), crew, by=" ")
        )
    return "\n".join(lines)


def description(victim: Victim) -> str:
    return joined(
        victim.description, victim.source and f"Source: {victim.source}", by="\n"
    )


def _outcome(victim: Victim) -> str:
    if victim.unresolved:
        return Marked(f"NOT ACCOUNTED FOR: {whereabouts(victim)}")
    # With a carrier, the whereabouts name the hospital already.
    return joined(
        sentence_case(whereabouts(victim)),
        "" if victim.carrier else victim.destination,
        by=", for ",
    )


def section(flow: Flow, source: Source) -> None:
    state = source.state
    if not state.victims:
        return
    flow.heading("Victims", bookmark=True, room=130)
    flow.paragraph(
        joined(victim_tally(state), triage_line(state), by=". ") + ".", bold=True
    )
    flow.paragraph(
        "Names and conditions are medical data, "
        "and are only on the separate sheet of victims and injuries."
    )
    rows = (
        (str(each.number), description(each), step_lines(source, each), _outcome(each))
        for each in victims(state)
    )
    flow.table(_COLUMNS, rows)
