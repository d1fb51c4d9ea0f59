"""Adding a unit or a move that nobody entered at the time."""

from collections.abc import Callable, Iterable
from functools import partial

from parboard.domain.accountability.sending import MovePassport
from parboard.domain.accountability.units import Arrive, ClearUnit
from parboard.domain.department import bring_on
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import find_unit, full_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import ON_SCENE, Unit
from parboard.domain.model.terms import InjuryKind
from parboard.domain.model.words import folded
from parboard.domain.rehab.injuries import ReportInjury
from parboard.domain.riding import for_the_incident
from parboard.reports.source import Source
from parboard.ui.pages import Amendment
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.finish.step import Step
from parboard.ui.panels.time_box import TimeBox
from parboard.ui.session import Session


def _during(session: Session, at: float) -> float:
    ended = session.journal.state.terminated
    if ended is not None and at >= ended:
        raise Refused(
            f"Command was terminated at {session.moment.time(ended)}. "
            "Give a time before that."
        )
    return at


def add_a_unit(
    step: Step, ui: Column, chosen: str, choose: Callable[[str], Callable[[], None]]
) -> None:
    session, state = step.session, step.panel.state

    def fitting(text: str) -> Iterable[PanelButton]:
        absent = (
            unit.name
            for unit in session.department.units
            if not find_unit(state, unit.name)
        )
        names = [name for name in absent if folded(text) in folded(name)]
        yield from (PanelButton(name, choose(name)) for name in names)
        if text and folded(text) not in map(folded, names):
            yield PanelButton(f"As typed: {text}", choose(text), "chosen")

    def add() -> None:
        at = _during(session, arrival.read())
        name = session.lookup().arriving_name(chosen)
        that_day = for_the_incident(
            session.department, session.journal, session.zone, at
        )
        step.amend(Amendment(bring_on(that_day, name, arrived=True), at))

    if not chosen:
        ui.heading("Which unit was left out?")
        ui.search("unit", "Its name, such as E9", fitting, 4)
        return
    ui.heading(f"When did {chosen} arrive?")
    arrival = TimeBox(ui, f"arrival {chosen}", "Arrived", state.started or 0.0)
    ui.text(
        "It goes to Staging. Its people, its work and the time that it left come next.",
        14,
    )
    ui.buttons(
        [
            PanelButton(f"Add {chosen}", add, "good"),
            PanelButton("Another unit", choose("")),
        ]
    )


def add_a_move(step: Step, ui: Column, source: Source, unit: Unit) -> None:
    session = step.session
    tours = source.tours(unit)
    # Each addition starts from empty boxes.
    key = f"{unit.id} {len(session.journal.entries)}"
    moves = [
        posting.at
        for posting in source.state.units[unit.id].postings
        if posting.at < source.end
    ]
    start = TimeBox(ui, f"from {key}", "At", max(moves) if tours else source.start)

    def at_that_time(command: Command) -> None:
        step.amend(Amendment(command, _during(session, start.read())))

    def leave() -> None:
        if later := [at for at in moves if at > start.read()]:
            raise Refused(
                f"The log has {unit.name} at {source.stamp(later[0])} too. "
                "Put that entry right first."
            )
        at_that_time(ClearUnit(unit.id))

    def move(place: str) -> None:
        began = _during(session, start.read())
        task = step.panel.typed(f"task {key}")
        there = Amendment(MovePassport(unit.id, place, task), began)
        was = session.journal.at(began).units.get(unit.id)
        if was is None or was.status != ON_SCENE:
            raise Refused(
                f"{unit.name} was not on scene at {source.stamp(began)}. "
                "Put its arrival right first."
            )
        if (until := end.read()) <= began:
            raise Refused("Until must be later than At.")
        if until >= min((at for at in moves if at > began), default=source.end):
            step.amend(there)
            return
        # The move back is recorded first, so that the log never has the crew left
        # inside.
        step.amend(Amendment(MovePassport(unit.id, was.place, was.task), until), there)

    coming_and_going = [
        PanelButton(
            f"{unit.name} arrived then", partial(at_that_time, Arrive(unit.name))
        ),
        PanelButton(f"{unit.name} left the scene then", leave),
    ]
    ui.buttons(coming_and_going)
    ui.heading("Or it went somewhere then, and stayed until this time or its next move")
    end = TimeBox(ui, f"until {key}", "Until", source.end)
    ui.add(ui.input(f"task {key}", "Its task there, if any"))
    places = session.lookup().place_names()
    ui.picker(
        (PanelButton(place, partial(move, place)) for place in places), 4, name="Places"
    )


def add_an_injury(step: Step, ui: Column, source: Source, person: Person) -> None:
    ui.heading(f"When was {full_name(source.state, person)} hurt or exposed?")
    when = TimeBox(ui, f"hurt {person.id}", "At", source.stays(person)[0].start)
    ui.add(
        ui.input(
            f"condition {person.id}",
            "What happened. This prints only on the medical sheet.",
        )
    )

    def report(kind: InjuryKind) -> None:
        command = ReportInjury(
            person.id, step.panel.typed(f"condition {person.id}"), kind
        )
        # Someone who was added after the incident has no moves, so their injury is not
        # timed within it.
        step.amend(
            Amendment(
                command, _during(step.session, when.read()) if person.trail else None
            )
        )

    ui.buttons(
        PanelButton(f"Report an {kind}", partial(report, kind), "warning")
        for kind in InjuryKind
    )
