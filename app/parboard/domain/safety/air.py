"""Air clocks and cylinders (AIR-3)."""

from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter

from parboard.domain.accountability.assignments import movable
from parboard.domain.accountability.movement import change_cylinder, cylinder_size, retime
from parboard.domain.model.change import Command, Draft, Event, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import full_name, is_person, subject_name
from parboard.domain.model.records import DANGER, WARNING, Alert, Stopwatch
from parboard.domain.model.state import Person, State
from parboard.domain.model.words import duration


def air_level(state: State, person: Person, now: float) -> int:
    """0 within the work time, 1 low, 2 over."""
    settings, size, used = state.settings, cylinder_size(state, person), person.air.read(now)
    if used >= settings.air_over_minutes.get(size, 0) * 60 or _on_reserve(state, person):
        return 2
    return int(used >= settings.air_low_minutes.get(size, 0) * 60)


def worst_air(state: State, people: list[Person], now: float) -> tuple[int, float, Person]:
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


def by_passport(people: list[Person]) -> dict[str, list[Person]]:
    """Groups people as the board shows them: under their unit's id, or their own if they stand apart."""
    groups: dict[str, list[Person]] = defaultdict(list)
    for person in people:
        groups[person.id if person.apart else person.unit].append(person)
    return groups


class CylinderChanged(Event, stored_as="cylinder_changed"):
    people: tuple[str, ...]

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            if not person.missing:
                change_cylinder(state, person, at)
                person.changed_inside = person.inside
                if person.visits:
                    # The cylinder that they took into Rehab is gone, so its clock cannot be restored.
                    person.visits = (*person.visits[:-1], person.visits[-1]._replace(air_on_entry=0.0))
                retime(state, person, at)


class ChangeCylinder(Command):
    subject: str

    def decide(self, draft: Draft) -> None:
        people = draft.present(self.subject)
        if is_person(self.subject):
            movable(draft, people[0])
        inside = " while inside" * any(person.inside for person in people)
        sentence = f"{subject_name(draft.state, self.subject)} changed cylinders{inside}"
        draft.record(CylinderChanged(ids(people)), sentence)


class ChangeConfirmed(Event, stored_as="cylinder_change_confirmed"):
    people: tuple[str, ...]

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            person.changed_inside = False


class ConfirmCylinderChange(Command):
    subject: str

    def decide(self, draft: Draft) -> None:
        people, name = draft.present(self.subject), subject_name(draft.state, self.subject)
        if not any(person.changed_inside for person in people):
            raise Refused(f"No cylinder change of {name} is in question.")
        draft.record(ChangeConfirmed(ids(people)), f"{name}: cylinder change inside confirmed")


def can_keep_cylinder(person: Person) -> bool:
    """True from entering Rehab with a used cylinder until a later one is spent."""
    if not person.visits:
        return False
    spent_by_then = sum(visit.cylinders - visit.same_cylinder for visit in person.visits)
    visit = person.visits[-1]
    return visit.air_on_entry > 0 and not visit.same_cylinder and person.cylinders_spent == spent_by_then


class CylinderKept(Event, stored_as="cylinder_kept"):
    people: tuple[str, ...]

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            if can_keep_cylinder(person):
                visit = person.visits[-1]
                person.visits = (*person.visits[:-1], visit._replace(same_cylinder=True))
                person.air = Stopwatch(person.air.total + visit.air_on_entry, person.air.since)
                person.cylinders_spent -= 1
                person.pressure = visit.pressure_on_entry if person.pressure is None else person.pressure


class KeepCylinder(Command):
    """They left Rehab on the cylinder that they came with, so its clock comes back."""

    subject: str

    def decide(self, draft: Draft) -> None:
        name = subject_name(draft.state, self.subject)
        people = [person for person in draft.present(self.subject) if can_keep_cylinder(person)]
        if not people:
            raise Refused(f"{name} has no air clock to restore from {draft.state.settings.rehab_name}.")
        draft.record(CylinderKept(ids(people)), f"{name}: same cylinder, air clock restored")


class CylinderSized(Event, stored_as="cylinder_sized"):
    people: tuple[str, ...]
    minutes: int

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            person.cylinder_minutes = self.minutes


class SizeCylinder(Command):
    subject: str
    minutes: int

    def decide(self, draft: Draft) -> None:
        state, sizes = draft.state, draft.state.settings.air_over_minutes
        if str(self.minutes) not in sizes:
            raise Refused(f"The cylinder sizes are {', '.join(sizes)} minutes.")
        people = (self.subject,) if is_person(self.subject) else state.admit_unit(self.subject).crew
        sentence = f"{subject_name(state, self.subject)} on {self.minutes}-minute cylinders"
        draft.record(CylinderSized(people, self.minutes), sentence)


class PressureReported(Event, stored_as="pressure_reported"):
    people: tuple[str, ...]
    psi: int

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            person.pressure = self.psi


class ReportPressure(Command):
    subject: str
    psi: int

    def decide(self, draft: Draft) -> None:
        if not 0 <= self.psi <= 10_000:
            raise Refused("A cylinder pressure is from 0 to 10000 psi.")
        sentence = f"{subject_name(draft.state, self.subject)} reports {self.psi} psi"
        draft.record(PressureReported(ids(draft.present(self.subject)), self.psi), sentence)


class AirSwitched(Event, stored_as="air_switched"):
    """With no people, it is for the whole incident."""

    off: bool
    people: tuple[str, ...] = ()

    def apply(self, state: State, at: float) -> None:
        if not self.people:
            state.off_air = self.off
        elif state.off_air and not self.off:
            # One crew going back on air leaves the others as they were.
            state.off_air = False
            for person in state.inside():
                person.off_air = True
        for person in state.admit_tags(self.people) or ([] if self.off else state.inside()):
            person.off_air = self.off
        for person in state.inside():
            retime(state, person, at)


class SwitchAir(Command):
    off: bool
    subject: str = ""

    def decide(self, draft: Draft) -> None:
        name = subject_name(draft.state, self.subject) if self.subject else "All crews"
        people = draft.present(self.subject) if self.subject else []
        if self.off and people and not any(person.inside for person in people):
            raise Refused(f"{name} is not in the hazard zone, so the air clock is already stopped.")
        draft.record(AirSwitched(self.off, ids(people)), f"{name} {'off' if self.off else 'on'} air")


def back_on_air(draft: Draft) -> None:
    """What was true while investigating or overhauling is not true at a working fire or a Mayday."""
    if draft.state.off_air or any(person.off_air for person in draft.state.inside()):
        draft.run(SwitchAir(off=False))


def alerts(state: State, now: float) -> Iterator[Alert]:
    """The longest on air first, since the strip has room for only a few."""
    crews = []
    for subject, people in by_passport(state.inside()).items():
        breathing = [person for person in people if person.air.since is not None]
        level, used, worst = worst_air(state, breathing, now) if breathing else (0, 0, people[0])
        crews.append((used, level, worst, subject, people))
    for used, level, worst, subject, people in sorted(crews, key=itemgetter(0), reverse=True):
        if level:
            name = full_name(state, worst) if worst.apart else state.units[subject].name
            text = f"{name} has been on air {duration(used)}"
            if level == 1:
                yield Alert("air_low", text, WARNING, subject)
            else:
                why = f"{worst.pressure} psi" if _on_reserve(state, worst) else "past the work time"
                yield Alert("air_over", f"{text}, {why}", DANGER, subject, "air")
        if any(person.changed_inside for person in people):
            yield Alert(
                "bottle_inside", f"Did {subject_name(state, subject)} change cylinders inside?", subject=subject
            )
