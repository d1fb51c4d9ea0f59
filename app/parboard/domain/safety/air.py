"""Air clocks and cylinders (AIR-3)."""

from collections import defaultdict
from collections.abc import Iterator
from enum import IntEnum
from operator import itemgetter

from parboard.domain.accountability.assignments import movable
from parboard.domain.accountability.clocks import change_cylinder, cylinder_size, is_on_air, retime
from parboard.domain.accountability.resting import cylinders_in_visits
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import Command, Draft, Event, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.evidence import note_doubt
from parboard.domain.model.ids import NO_UNIT, NOBODY, PersonId, Subject, UnitId
from parboard.domain.model.names import is_person, names_of, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.stopwatch import Stopwatch
from parboard.domain.model.words import duration, listed


class AirLevel(IntEnum):
    GOOD = 0
    LOW = 1
    OVER = 2


def air_level(state: State, person: Person, now: float) -> AirLevel:
    settings, size, used = state.settings, cylinder_size(state, person), person.air.read(now)
    if used >= settings.air_over_minutes.get(size, 0) * 60 or _on_reserve(state, person):
        return AirLevel.OVER
    return AirLevel.LOW if used >= settings.air_low_minutes.get(size, 0) * 60 else AirLevel.GOOD


def worst_air(state: State, people: list[Person], now: float) -> tuple[AirLevel, float, Person]:
    """The level and the clock of whoever is worst off."""
    first = people[0]
    worst = air_level(state, first, now), first.air.read(now), first
    for each in people[1:]:
        # A crew's clocks usually agree.
        if (each.air, each.cylinder_minutes, each.pressure) != (first.air, first.cylinder_minutes, first.pressure):
            worst = max(worst, (air_level(state, each, now), each.air.read(now), each), key=itemgetter(0, 1))
    return worst


def _on_reserve(state: State, person: Person) -> bool:
    settings = state.settings
    return person.pressure is not None and person.pressure <= settings.cylinder_psi * settings.reserve_percent / 100


def by_passport(people: list[Person]) -> dict[Subject, list[Person]]:
    """Groups people as the board shows them: under their unit's id, or their own if they stand apart."""
    groups: dict[Subject, list[Person]] = defaultdict(list)
    for person in people:
        groups[person.id if person.apart else person.unit].append(person)
    return groups


class CylinderChanged(Event, stored_as="cylinder_changed"):
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            if not person.missing:
                if person.inside:
                    note_doubt(person, at)
                change_cylinder(state, person, at)
                person.changed_inside = person.inside
                if person.visits:
                    # The cylinder that they took into Rehab is gone, so its clock cannot be restored.
                    person.visits = (*person.visits[:-1], person.visits[-1]._replace(air_on_entry=0.0))
                retime(state, person, at)


def _still_with(state: State, unit: UnitId, people: tuple[PersonId, ...]) -> tuple[PersonId, ...]:
    """What was said of a crew is not true of a tag that a correction shows to have been elsewhere."""
    riders = ids(state.riders(state.admit_unit(unit)))
    return tuple(person.id for person in state.admit_tags(people) if person.id in riders)


class CrewCylindersChanged(CylinderChanged, stored_as="crew_cylinders_changed"):
    unit: UnitId

    def apply(self, state: State, at: float) -> None:
        CylinderChanged(_still_with(state, self.unit, self.people)).apply(state, at)


class ChangeCylinder(Command):
    subject: Subject

    def decide(self, draft: Draft) -> None:
        people = draft.present(self.subject)
        if is_person(self.subject):
            movable(draft, people[0])
            event = CylinderChanged(ids(people))
        else:
            event = CrewCylindersChanged(ids(people), self.subject)
        inside = " while inside" if any(person.inside for person in people) else ""
        sentence = f"{subject_name(draft.state, self.subject)} changed cylinders{inside}"
        draft.record(event, sentence)


class ChangeConfirmed(Event, stored_as="cylinder_change_confirmed"):
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            # The answer settles a doubt about the cylinder alone, not one about having come out.
            if (doubt := person.doubt) and all(stint.inside for stint in person.trail if stint.at >= doubt.at):
                person.doubt = None
            person.changed_inside = False


class ConfirmCylinderChange(Command):
    subject: Subject

    def decide(self, draft: Draft) -> None:
        people, name = draft.present(self.subject), subject_name(draft.state, self.subject)
        if not any(person.changed_inside for person in people):
            raise Refused(f"No cylinder change of {name} is in question.")
        draft.record(ChangeConfirmed(ids(people)), f"{name}: cylinder change inside confirmed")


def can_keep_cylinder(person: Person) -> bool:
    """True from entering Rehab with a used cylinder until a later one is spent."""
    if not person.visits:
        return False
    spent_by_then = cylinders_in_visits(person.visits)
    visit = person.visits[-1]
    return visit.air_on_entry > 0 and not visit.same_cylinder and person.cylinders_spent == spent_by_then


class CylinderKept(Event, stored_as="cylinder_kept"):
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            if can_keep_cylinder(person):
                visit = person.visits[-1]
                person.visits = (*person.visits[:-1], visit._replace(same_cylinder=True))
                air = person.air
                person.air = Stopwatch(air.total + visit.air_on_entry, air.since, visit.spans_on_entry + air.spans)
                person.cylinders_spent -= 1
                person.pressure = visit.pressure_on_entry if person.pressure is None else person.pressure


class KeepCylinder(Command):
    """They left Rehab on the cylinder that they came with, so its clock comes back."""

    subject: Subject

    def decide(self, draft: Draft) -> None:
        name = subject_name(draft.state, self.subject)
        people = [person for person in draft.present(self.subject) if can_keep_cylinder(person)]
        if not people:
            raise Refused(f"{name} has no air clock to restore from {draft.state.settings.rehab_name}.")
        draft.record(CylinderKept(ids(people)), f"{name}: same cylinder, air clock restored")


class CylinderSized(Event, stored_as="cylinder_sized"):
    people: tuple[PersonId, ...]
    minutes: int

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            person.cylinder_minutes = self.minutes


class SizeCylinder(Command):
    subject: Subject
    minutes: int

    def decide(self, draft: Draft) -> None:
        state, sizes = draft.state, draft.state.settings.air_over_minutes
        if str(self.minutes) not in sizes:
            raise Refused(f"The cylinder sizes are {', '.join(sizes)} minutes.")
        people = (self.subject,) if is_person(self.subject) else state.admit_unit(self.subject).crew
        sentence = f"{subject_name(state, self.subject)} on {self.minutes}-minute cylinders"
        draft.record(CylinderSized(people, self.minutes), sentence)


class PressureReported(Event, stored_as="pressure_reported"):
    people: tuple[PersonId, ...]
    psi: int

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            person.pressure = self.psi
            if person.carried_to:
                person.carried_to = person.carried_to._replace(pressure=self.psi)


class ReportPressure(Command):
    subject: Subject
    psi: int

    def decide(self, draft: Draft) -> None:
        if not 0 <= self.psi <= 10_000:
            raise Refused("A cylinder pressure is from 0 to 10000 psi.")
        sentence = f"{subject_name(draft.state, self.subject)} reports {self.psi} psi"
        draft.record(PressureReported(ids(draft.present(self.subject)), self.psi), sentence)


class AirSwitched(Event, stored_as="air_switched"):
    """With no people, it is for the whole incident."""

    off: bool
    people: tuple[PersonId, ...] = ()

    def apply(self, state: State, at: float) -> None:
        if not self.people:
            state.off_air = self.off
        elif state.off_air and not self.off:
            # One crew going back on air leaves the others as they were.
            state.off_air = False
            for person in state.inside():
                person.off_air = True
        people = state.admit_tags(self.people)
        if not people and not self.off:
            people = state.inside()
        for person in people:
            person.off_air = self.off
        for person in state.inside():
            retime(state, person, at)


class CrewWentOffAir(AirSwitched, stored_as="crew_went_off_air"):
    unit: UnitId = NO_UNIT

    def apply(self, state: State, at: float) -> None:
        if people := _still_with(state, self.unit, self.people):
            AirSwitched(self.off, people).apply(state, at)


class SwitchAir(Command):
    off: bool
    subject: Subject = NOBODY

    def decide(self, draft: Draft) -> None:
        name = subject_name(draft.state, self.subject) if self.subject else "All crews"
        people = draft.present(self.subject) if self.subject else []
        if self.off and people and not any(person.inside for person in people):
            raise Refused(f"{name} is not in the hazard zone, so the air clock is already stopped.")
        event = AirSwitched(self.off, ids(people))
        if self.off and self.subject and not is_person(self.subject):
            event = CrewWentOffAir(self.off, ids(people), self.subject)
        draft.record(event, f"{name} {'off' if self.off else 'on'} air")


def by_cause(state: State, people: list[Person]) -> dict[Subject, list[Person]]:
    """ALERT-2: tags that stand apart from one passport, in one place, share an alert under the first one's id."""
    if not state.rules.spares_needless_alerts:
        return by_passport(people)
    groups: dict[tuple[UnitId, str, bool, bool], list[Person]] = defaultdict(list)
    for person in people:
        groups[person.unit, person.place, not person.apart, person.missing_since is None].append(person)
    return {group[0].id if group[0].apart else group[0].unit: group for group in groups.values()}


def group_name(state: State, people: list[Person]) -> str:
    """The unit's name, or the names of tags that stand apart from it."""
    return names_of(state, people, 3) if people[0].apart else state.units[people[0].unit].name


def off_air_alerts(state: State, now: float) -> Iterator[Alert]:
    if not state.escalated or state.under_control_par is not None or not state.rules.ends_allowances:
        return
    inside = state.inside()
    marked = inside if state.off_air else [person for person in inside if person.off_air]
    if off_air := [person for person in marked if not is_on_air(state, person)]:
        crews = listed((subject_name(state, subject) for subject in by_passport(off_air)), 4)
        text = f"Off air inside, and the fire is not under control: {crews}"
        yield Alert(Code.OFF_AIR_INSIDE, text, people=ids(off_air))


def crew_alerts(state: State, inside: list[Person], now: float) -> Iterator[Alert]:
    """The longest on air first, since the row has room for only a few."""
    crews = []
    for subject, people in by_cause(state, inside).items():
        breathing = [person for person in people if person.air.since is not None]
        level, used, worst = worst_air(state, breathing, now) if breathing else (AirLevel.GOOD, 0, people[0])
        crews.append((used, level, worst, subject, people))
    for used, level, worst, subject, people in sorted(crews, key=itemgetter(0), reverse=True):
        if level != AirLevel.GOOD:
            have = "have" if worst.apart and len(people) > 1 else "has"
            text = f"{group_name(state, people)} {have} been on air {duration(used)}"
            if level == AirLevel.LOW:
                yield Alert(Code.AIR_LOW, text, subject, ids(people))
            else:
                why = f"{worst.pressure} psi" if _on_reserve(state, worst) else "past the work time"
                yield Alert(Code.AIR_OVER, f"{text}, {why}", subject, ids(people))
        if any(person.changed_inside for person in people):
            text = f"Did {group_name(state, people)} change cylinders inside?"
            yield Alert(Code.BOTTLE_INSIDE, text, subject, ids(people))


def alerts(state: State, now: float) -> Iterator[Alert]:
    return crew_alerts(state, state.inside(), now)
