"""One person's care and outcome, opened by a tap on their name."""

from collections.abc import Callable
from functools import partial

from parboard.domain.accountability.joining import ReleaseTag
from parboard.domain.accountability.sending import MoveTag
from parboard.domain.model.person import Person
from parboard.domain.model.records import Reading, Visit
from parboard.domain.model.state import State
from parboard.domain.model.terms import CareKind
from parboard.domain.model.vitals import (
    fluids_owed,
    is_held,
    rest_minutes,
    standing_symptoms,
)
from parboard.domain.model.words import sentence_case
from parboard.domain.rehab.sheet import (
    GiveFluids,
    HoldMember,
    LiftHold,
    NoteSymptom,
    NoteTreatment,
)
from parboard.domain.rehab.visits import CheckOut, ExtendRest, Transport
from parboard.faces.moment import Moment
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.rehab.cells import status_words
from parboard.ui.panels.rehab.notice_line import NoticeLine
from parboard.ui.panels.rehab.notices import NO_DECISION, Notice, about_a_hold
from parboard.ui.panels.rehab.values import reading_words

_MORE_REST_MINUTES = 10
_STANDING_HEIGHT = 44


def care_page(
    ui: Column,
    person: Person,
    correct: Callable[[Reading], object],
    print_sheet: PanelButton,
) -> None:
    session = ui.panel.session
    # The line has a fixed height. One that grew with each symptom would move the
    # buttons under the finger.
    line = ui.add(NoticeLine(_STANDING_HEIGHT))
    line.show_notice(_standing(session.moment, person))
    ui.updates.append(lambda: line.show_notice(_standing(session.moment, person)))
    if person.place:
        _symptoms(ui, session.state, person)
        ui.buttons(_care(session.moment, person), 3)
    _treatment(ui, session.moment, person)
    _readings(ui, session.moment, person, correct)
    if person.place:
        _outcome(ui, session.state, person)
    ui.buttons([print_sheet], 1)
    ui.text(NO_DECISION, 13)


def _standing(moment: Moment, person: Person) -> Notice:
    if not person.place:
        return Notice(
            sentence_case(
                person.visits[-1].outcome if person.visits else "off the board"
            ),
            "notice",
        )
    return about_a_hold(moment, person) or Notice(
        status_words(moment, person), "notice"
    )


def _symptoms(ui: Column, state: State, person: Person) -> None:
    standing = standing_symptoms(person)

    def act(symptom: str) -> PanelButton:
        if symptom in standing:
            return PanelButton(
                f"Clear {symptom}",
                NoteSymptom(person.id, symptom, stands=False),
                "warning",
            )
        return PanelButton(f"Note {symptom}", NoteSymptom(person.id, symptom))

    ui.buttons(map(act, state.settings.symptoms), 3)


def _care(moment: Moment, person: Person) -> list[PanelButton]:
    acts = _rest_and_fluids(moment.state, person, person.visit) if person.visit else []
    acts.append(PanelButton("Place a hold", HoldMember(person.id)))
    if is_held(moment.state, person, moment.now):
        acts.append(PanelButton("Lift the hold", LiftHold(person.id), "warning"))
    return acts


def _rest_and_fluids(state: State, person: Person, visit: Visit) -> list[PanelButton]:
    ounces = state.settings.fluid_ounces
    given = sum(
        care.amount
        for care in person.care
        if care.kind == CareKind.FLUIDS and care.at >= visit.entered
    )
    return [
        PanelButton(
            f"Give {ounces} oz\n{given} of {fluids_owed(state, visit)} so far",
            GiveFluids(person.id, ounces),
        ),
        PanelButton(
            f"Rest {_MORE_REST_MINUTES} min more\n{rest_minutes(state, visit)} are set",
            ExtendRest(person.id, _MORE_REST_MINUTES),
        ),
        PanelButton("Check out", CheckOut(person.id)),
    ]


def _treatment(ui: Column, moment: Moment, person: Person) -> None:
    ui.field(
        f"treatment {person.id}", "Treatment", partial(NoteTreatment, person.id), "Add"
    )
    for care in person.care:
        if care.kind == CareKind.TREATMENT:
            ui.text(f"{moment.time(care.at)} {care.text[:300]}", 13)


def _readings(
    ui: Column, moment: Moment, person: Person, correct: Callable[[Reading], object]
) -> None:
    for reading in person.readings:
        words = reading_words(reading, moment.state.settings, moment.zone)
        button = ui.button(
            PanelButton(f"Correct {moment.time(reading.at)}", partial(correct, reading))
        )
        ui.row((ui.label(words), 1), (button, 0))


def _outcome(ui: Column, state: State, person: Person) -> None:
    staging = state.settings.staging_name
    ui.heading("Outcome")
    ui.buttons(
        [
            PanelButton(f"Send to {staging}", MoveTag(person.id, staging)),
            PanelButton("Release from scene", ReleaseTag(person.id)),
        ]
    )
    fields = (
        (f"carrier {person.id}", "Transported by", ""),
        (f"hospital {person.id}", "To", ""),
    )
    ui.form(
        fields,
        lambda values: Transport(person.id, *values.values()),
        "Record the transport",
    )
