"""The rehab log: each visit, with its vitals (REHAB-6)."""

from collections.abc import Iterator

from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.records import Care, Reading, Visit
from parboard.domain.model.terms import CareKind
from parboard.domain.model.vitals import (
    SIGNS,
    as_shown,
    limit_broken,
    limits_in_force,
    own_sign,
    rest_minutes,
)
from parboard.domain.model.words import counted, joined
from parboard.faces.lengths import lasting
from parboard.reports.blocks import Marked, Struck
from parboard.reports.flow import Flow
from parboard.reports.paper import Page
from parboard.reports.source import Source
from parboard.reports.wording import incident_words

CONFIDENTIAL = "CONFIDENTIAL MEDICAL INFORMATION"
_CARE = {
    CareKind.SYMPTOM: "Symptom",
    CareKind.SYMPTOM_GONE: "Symptom gone",
    CareKind.HOLD: "Held by the medic",
    CareKind.TREATMENT: "Treatment",
}


def care_words(care: Care) -> str:
    if care.kind == CareKind.FLUIDS:
        return f"Fluids: {care.amount} oz"
    if care.kind == CareKind.RELEASE:
        return "Hold lifted by the medic"
    return joined(_CARE.get(care.kind, ""), care.text, by=": ")


def columns(source: Source) -> tuple[tuple[str, float], ...]:
    signs = ((own_sign(source.settings, name).label, 0.92) for name in SIGNS)
    return (("Time", 1.35), *signs, ("Symptoms, fluids, treatment", 3.1))


def _reading(source: Source, reading: Reading) -> Iterator[list[str]]:
    def cell(sign: str) -> str:
        value = reading.signs.get(sign)
        if value is None:
            return ""
        shown = f"{as_shown(source.settings, sign, value):g}"
        return (
            Marked(f"{shown} *")
            if limit_broken(sign, value, source.settings)
            else shown
        )

    for signs in reading.mistyped:
        yield [
            source.stamp(reading.at),
            *(
                Struck(f"{as_shown(source.settings, sign, signs[sign]):g}")
                if sign in signs
                else ""
                for sign in SIGNS
            ),
            "Mistyped",
        ]
    yield [
        source.stamp(reading.at),
        *map(cell, SIGNS),
        "Corrected" if reading.mistyped else "",
    ]


def sheet_rows(
    source: Source, person: Person, start: float, end: float
) -> list[list[str]]:
    rows = [
        (each.at, row)
        for each in person.readings
        if start <= each.at < end
        for row in _reading(source, each)
    ]
    notes = (care for care in person.care if start <= care.at < end)
    rows += [
        (care.at, [source.stamp(care.at), *[""] * len(SIGNS), care_words(care)])
        for care in notes
    ]
    return [row for _, row in sorted(rows, key=lambda pair: pair[0])]


def visit_caption(
    source: Source, person: Person, visit: Visit, number: int
) -> tuple[str, str]:
    state = source.state
    name = "Crew unknown" if person.stand_in else full_name(state, person)
    out = "still in Rehab" if visit.left is None else f"out {source.stamp(visit.left)}"
    rested = (source.end if visit.left is None else visit.left) - visit.entered
    details = joined(
        f"In {source.stamp(visit.entered)}, {out}",
        f"rested {lasting(rested)} of {rest_minutes(state, visit)} min",
        f"{counted(visit.cylinders, 'cylinder')} used",
        visit.outcome and f"outcome: {visit.outcome}",
        by="; ",
    )
    return f"{name}, {state.units[visit.unit].name}, visit {number}", details


def _person(flow: Flow, source: Source, person: Person) -> None:
    # What the medic wrote before a first visit, or with no visit at all, is still part
    # of the record.
    starts = [visit.entered for visit in person.visits]
    if early := sheet_rows(
        source, person, float("-inf"), starts[0] if starts else float("inf")
    ):
        flow.room_for(70)
        flow.paragraph(
            f"{full_name(source.state, person)}, "
            f"{source.state.units[person.home].name}, outside Rehab",
            10,
            True,
        )
        flow.table(columns(source), early)
    for number, (visit, end) in enumerate(
        zip(person.visits, [*starts[1:], float("inf")], strict=False), 1
    ):
        if source.overlaps(visit.entered, visit.left):
            rows = sheet_rows(source, person, visit.entered, end)
            (title, details) = visit_caption(source, person, visit, number)
            flow.room_for(min(260, 76 + 15 * len(rows)))
            flow.paragraph(title, 10, bold=True)
            flow.paragraph(details)
            flow.table(columns(source), rows, "No vitals were entered.")
            flow.gap(4)


def limits_note(source: Source) -> str:
    return (
        f"* Outside the limits in force. {limits_in_force(source.settings)} "
        "The board applies the department's limits and makes no medical decision."
    )


def pages(source: Source) -> list[Page]:
    flow = Flow("Rehab log", banner=CONFIDENTIAL)
    flow.paragraph(incident_words(source), 10, bold=True)
    flow.paragraph(limits_note(source))
    people = [
        each for each in source.people if each.visits or each.readings or each.care
    ]
    for each in people:
        _person(flow, source, each)
    for _ in range(5 if source.blank else 0):
        flow.table(
            (
                ("Name", 3),
                ("Company", 1.5),
                ("In", 1),
                ("Out", 1),
                ("Cylinders", 1),
                ("Outcome", 3),
            ),
            [["\n"] * 6],
        )
        flow.table(columns(source), [[""] * len(columns(source))] * 4)
    if not people and not source.blank:
        flow.paragraph("There were no visits to Rehab.")
    flow.signature("Medic")
    return flow.pages()
