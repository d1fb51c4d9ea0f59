"""Who has command, and the reports that Command owes (CMD-1 to CMD-3, CMD-7)."""

from collections.abc import Iterator

from parboard.domain.accountability.clocks import retime
from parboard.domain.accountability.kinds import is_routine
from parboard.domain.accountability.places import open_place
from parboard.domain.accountability.sending import only_if_outside, to_place
from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.change import Command, Draft, Event, free_text
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPlace
from parboard.domain.model.ids import NOBODY, Subject
from parboard.domain.model.names import (
    acting_name,
    acting_person,
    holder_person,
    is_person,
    short_text,
    subject_name,
)
from parboard.domain.model.person import Person
from parboard.domain.model.records import Tenure
from parboard.domain.model.state import COMMAND, DISPATCHED, ON_SCENE, State, Unit
from parboard.domain.model.terms import WORKING_UNITS, Handover, Mode
from parboard.domain.model.words import duration, joined

TRANSFERS = (Handover.FACE_TO_FACE, Handover.RADIO, Handover.ASSUMED)


def commander(state: State) -> Subject:
    return state.commanders[-1].holder if state.commanders else NOBODY


def is_on_scene(state: State, holder: Subject) -> bool:
    return (
        bool(state.tags([holder])[0].place)
        if is_person(holder)
        else state.unit(holder).status == ON_SCENE
    )


def _departures(state: State, holder: Subject, since: float) -> list[float]:
    """When the holder, or whoever led the unit, left the scene."""
    if is_person(holder):
        trail = state.tags([holder])[0].trail
        return [
            stint.at
            for stint in trail
            if not stint.place and (stint.at >= since or stint is trail[-1])
        ]
    unit = state.unit(holder)
    times = [
        each.at for each in unit.postings if each.status not in (ON_SCENE, DISPATCHED)
    ]
    for person in state.crew(unit):
        own = [stint.at for stint in person.trail if not stint.place]
        if person.place or not own or own[-1] >= since:
            times += own
            break
    return [at for at in times if at >= since]


def _left_command_at(state: State) -> float | None:
    """Command ends when its holder leaves, even if they come back, as they do to a
    reopened incident.
    """
    if not state.commanders:
        return None
    tenure = state.commanders[-1]
    return min(_departures(state, tenure.holder, tenure.at), default=None)


def _standing_commander(state: State) -> Subject:
    return commander(state) if _left_command_at(state) is None else NOBODY


def admit_holder(state: State, holder: Subject) -> Person | Unit:
    return state.admit_person(holder) if is_person(holder) else state.admit_unit(holder)


def report_to_post(draft: Draft, holder: Subject, place: str) -> None:
    """CMD-3: someone in Staging goes to their post; someone already working stays where
    they are.
    """
    state = draft.state
    was = admit_holder(state, holder)
    if was.place != place and state.is_staging(was.place) and not was.inside:
        draft.run(only_if_outside(to_place(holder, place)))


class CommandTaken(Event, stored_as="command_taken"):
    holder: Subject
    how: str = ""

    def apply(self, state: State, at: float) -> None:
        admit_holder(state, self.holder)
        state.report_due = (
            at if state.commanders else at + state.settings.first_report_minutes * 60
        )
        state.commanders += (Tenure(at, self.holder, self.how),)
        for tenure in state.commanders[-2:]:
            if person := holder_person(state, tenure.holder):
                retime(state, person, at)


class TakeCommand(Command):
    """Establishes command, or transfers it."""

    holder: Subject
    how: str = ""

    def decide(self, draft: Draft) -> None:
        state = draft.state
        name = acting_name(state, self.holder)
        was = _standing_commander(state)
        in_command = acting_person(state, was) if was else None
        taking_it = acting_person(state, self.holder)
        if was == self.holder or (in_command and in_command is taking_it):
            raise Refused(f"{name} already has command.")
        if not is_on_scene(state, self.holder):
            draft.need_reason(f"{subject_name(state, self.holder)} is not on scene.")
        if self.how == Handover.RELIEF and _left_command_at(state) == draft.at:
            # They went off duty in this very entry.
            was = commander(state)
        sentence = (
            f"Command transferred from {acting_name(state, was)} to {name}"
            if was
            else f"{name} has command"
        )
        draft.mention(self.holder, was)
        draft.record(CommandTaken(self.holder, self.how), joined(sentence, self.how))
        report_to_post(draft, self.holder, COMMAND)


class CommandPassed(Event, stored_as="command_passed"):
    holder: Subject

    def apply(self, state: State, at: float) -> None:
        due, first = state.report_due, not state.commanders
        CommandTaken(self.holder, Handover.PASSED).apply(state, at)
        state.report_due = state.report_due if first else due


class PassCommand(Command):
    """The first officer, committed to a rescue or an attack, hands
    command to the next unit.
    """

    holder: Subject

    def decide(self, draft: Draft) -> None:
        state = draft.state
        if self.holder == _standing_commander(state):
            raise Refused(f"{acting_name(state, self.holder)} already has command.")
        if (
            sum(tenure.how == Handover.PASSED for tenure in state.commanders)
            >= state.settings.free_passes
        ):
            draft.need_reason("Command has already been passed.")
        if not is_on_scene(state, self.holder):
            draft.need_reason(f"{subject_name(state, self.holder)} is not on scene.")
        draft.mention(self.holder, commander(state))
        draft.record(
            CommandPassed(self.holder),
            f"Command passed to {acting_name(state, self.holder)}",
        )
        report_to_post(draft, self.holder, COMMAND)


class CommandUnified(Event, stored_as="command_unified"):
    agency: str
    holder: Subject

    def apply(self, state: State, at: float) -> None:
        state.unified.pop(self.agency, None)
        if self.holder:
            state.unified[self.agency] = self.holder


class UnifyCommand(Command):
    """CMD-4: one commander for each agency. An empty holder takes the agency out."""

    agency: str
    holder: Subject

    def decide(self, draft: Draft) -> None:
        state = draft.state
        typed = short_text(self.agency, "An agency")
        agency = next(
            (each for each in state.unified if each.casefold() == typed.casefold()),
            typed,
        )
        if self.holder and not is_on_scene(state, self.holder):
            draft.need_reason(f"{subject_name(state, self.holder)} is not on scene.")
        draft.mention(self.holder)
        sentence = (
            f"Unified command: {acting_name(state, self.holder) or 'nobody'} "
            f"for {agency}"
        )
        draft.record(CommandUnified(agency, self.holder), sentence)
        if self.holder:
            report_to_post(draft, self.holder, COMMAND)


class ProgressReported(Event, stored_as="progress_reported"):
    def apply(self, state: State, at: float) -> None:
        state.report_due = at + state.settings.report_minutes * 60


class GiveProgressReport(Command):
    text: str = ""

    def decide(self, draft: Draft) -> None:
        draft.record(
            ProgressReported(),
            joined("Progress report given", free_text(self.text), by=": "),
        )


class PlaceReported(Event, HasPlace, stored_as="place_reported"):
    place: str
    report: str

    def apply(self, state: State, at: float) -> None:
        state.admit_place(self.place).report = self.report


class ReportFromPlace(Command):
    """A Division's conditions, actions and needs."""

    place: str
    report: str

    def decide(self, draft: Draft) -> None:
        place = open_place(draft, self.place)
        report = free_text(self.report, "A report")
        draft.record(
            PlaceReported(place.name, report), f"{place.name} reports: {report}"
        )


def has_command(state: State, holder: Subject) -> bool:
    """Command given with a reason to a unit still responding counts; a commander who
    has left does not.
    """
    unit = (
        state.units.get(state.tags([holder])[0].unit)
        if is_person(holder)
        else state.unit(holder)
    )
    return is_on_scene(state, holder) or (
        unit is not None and unit.status == DISPATCHED
    )


def alerts(state: State, now: float) -> Iterator[Alert]:
    settings = state.settings
    holders = filter(None, (commander(state), *state.unified.values()))
    if not any(has_command(state, holder) for holder in holders):
        companies = sum(
            unit.status == ON_SCENE and unit.origin in WORKING_UNITS
            for unit in state.passports()
        )
        if companies >= settings.no_command_units:
            yield Alert(Code.NO_COMMAND, "Nobody has command")
    if (
        state.facts.get("mode") in (Mode.FAST_ATTACK, Mode.LIMITED)
        and now - state.mode_at > settings.fast_attack_minutes * 60
    ):
        yield Alert(
            Code.FAST_ATTACK,
            f"Fast attack for {duration(now - state.mode_at)}: "
            "set up or transfer command",
        )
    if state.report_due is not None and now >= state.report_due:
        urgent = (
            now - state.report_due >= settings.report_urgent_minutes * 60
            and not is_routine(state)
        )
        text = (
            f"Progress report {duration(now - state.report_due)} overdue"
            if urgent
            else "Progress report due"
        )
        yield Alert(
            Code.PROGRESS_REPORT, text, level=Level.SOON if urgent else Level.TO_DO
        )
    last_check = state.strategy_at or (
        state.commanders[0].at if state.commanders else now
    )
    if (
        settings.strategy_check_minutes
        and now - last_check >= settings.strategy_check_minutes * 60
    ):
        yield Alert(
            Code.STRATEGY_CHECK,
            f"Announce the strategy: {state.strategy or 'none yet'}",
        )
