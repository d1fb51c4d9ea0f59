"""Air clocks and cylinders (AIR-3)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from operator import itemgetter

from parboard.domain.accountability.adding_up import lower_pressure
from parboard.domain.accountability.air_left import (
    AirLevel,
    is_on_reserve,
    likely_pressure,
    readings_of,
    worst_air,
)
from parboard.domain.accountability.clocks import (
    change_cylinder,
    has_a_pack,
    is_on_a_floor,
    is_on_air,
    needing_air,
    needs_air,
    retime,
    standing_of,
)
from parboard.domain.accountability.crossing import DoubtOutside
from parboard.domain.accountability.move_checks import movable
from parboard.domain.accountability.on_deck import back_on_deck
from parboard.domain.accountability.resting import has_an_inferred_cylinder
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import Command, Draft, Event, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPeople, HasUnit
from parboard.domain.model.evidence import note_doubt
from parboard.domain.model.gains import Gain, Way, gains_of, spoken_for
from parboard.domain.model.ids import NO_UNIT, NOBODY, PersonId, Subject, UnitId
from parboard.domain.model.measures import pressure_words
from parboard.domain.model.names import by_passport, is_person, names_of, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.records import Gauge
from parboard.domain.model.state import State
from parboard.domain.model.stopwatch import Stopwatch
from parboard.domain.model.terms import AirPacks, PlaceKind, Standing
from parboard.domain.model.words import duration, listed

# A fall of this many psi shows that someone has been breathing air. Two gauges of one
# crew differ by less.
_SIGNIFICANT_FALL_PSI = 500


class CylinderChanged(Event, HasPeople, stored_as="cylinder_changed"):
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            if not person.missing:
                if person.inside:
                    note_doubt(person, at)
                change_cylinder(state, person, at)
                person.changed_inside, person.in_decon = person.inside, False
                if person.visits:
                    # The cylinder that they took into Rehab is gone, so its clock
                    # cannot be restored.
                    person.visits = (
                        *person.visits[:-1],
                        person.visits[-1]._replace(air_on_entry=0.0),
                    )
                retime(state, person, at)
                if person.task == Standing.RECYCLING and person.unit:
                    back_on_deck(state, state.units[person.unit], at)


def _still_with(
    state: State, unit: UnitId, people: tuple[PersonId, ...]
) -> tuple[PersonId, ...]:
    """What was said of a crew is not true of a tag that a correction
    shows to have been elsewhere.
    """
    riders = ids(state.riders(state.admit_unit(unit)))
    return tuple(
        person.id for person in state.admit_tags(people) if person.id in riders
    )


class CrewCylindersChanged(
    CylinderChanged, HasUnit, stored_as="crew_cylinders_changed"
):
    unit: UnitId

    def apply(self, state: State, at: float) -> None:
        CylinderChanged(_still_with(state, self.unit, self.people)).apply(state, at)


class ChangeCylinder(Command):
    subject: Subject

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.subject), Way.LESS_AIR, Way.OFF_AIR)

    def decide(self, draft: Draft) -> None:
        people = draft.present(self.subject)
        if is_person(self.subject):
            movable(draft, people[0])
            event = CylinderChanged(ids(people))
        else:
            event = CrewCylindersChanged(ids(people), self.subject)
        inside = " while inside" if any(person.inside for person in people) else ""
        sentence = (
            f"{subject_name(draft.state, self.subject)} changed cylinders{inside}"
        )
        was = standing_of(draft.state, people[0])
        draft.record(event, sentence)
        if standing_of(draft.state, people[0]) != was:
            draft.say("on deck again")


class ChangeConfirmed(Event, HasPeople, stored_as="cylinder_change_confirmed"):
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            # The answer settles a doubt about the cylinder alone, not one about having
            # come out.
            if (doubt := person.doubt) and all(
                stint.inside for stint in person.trail if stint.at >= doubt.at
            ):
                person.doubt = None
            person.changed_inside = False


class ConfirmCylinderChange(Command):
    subject: Subject

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.subject), Way.CONFIRMED)

    def decide(self, draft: Draft) -> None:
        people = draft.present(self.subject)
        name = subject_name(draft.state, self.subject)
        if not any(person.changed_inside for person in people):
            raise Refused(f"No cylinder change of {name} is in question.")
        draft.record(
            ChangeConfirmed(ids(people)), f"{name}: cylinder change inside confirmed"
        )


def can_keep_cylinder(person: Person) -> bool:
    """True from entering Rehab with a used cylinder until a later one is spent."""
    if has_an_inferred_cylinder(person):
        return True
    visit = person.visits[-1] if person.visits else None
    return visit is not None and not visit.clocks_reset and visit.air_on_entry > 0


class CylinderKept(Event, HasPeople, stored_as="cylinder_kept"):
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        for person in filter(can_keep_cylinder, state.admit_tags(self.people)):
            visit = person.visits[-1]
            person.visits = (*person.visits[:-1], visit._replace(same_cylinder=True))
            if not visit.clocks_reset:
                continue
            air = person.air
            person.air = Stopwatch(
                air.total + visit.air_on_entry,
                air.since,
                visit.spans_on_entry + air.spans,
            )
            person.cylinders_spent -= 1
            if person.pressure is None or state.rules.follows_pressures:
                person.pressure = lower_pressure(
                    person.pressure, visit.pressure_on_entry
                )


class KeepCylinder(Command):
    """They left Rehab on the cylinder that they came with, so its clock comes back."""

    subject: Subject

    def decide(self, draft: Draft) -> None:
        name = subject_name(draft.state, self.subject)
        people = [
            person
            for person in draft.present(self.subject)
            if can_keep_cylinder(person)
        ]
        if not people:
            raise Refused(
                f"{name} has no air clock to restore from "
                f"{draft.state.settings.rehab_name}."
            )
        kept = "restored" if any(map(has_an_inferred_cylinder, people)) else "kept"
        draft.record(
            CylinderKept(ids(people)), f"{name}: same cylinder, air clock {kept}"
        )


class CylinderSized(Event, HasPeople, stored_as="cylinder_sized"):
    people: tuple[PersonId, ...]
    minutes: int

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            person.cylinder_minutes = self.minutes


class SizeCylinder(Command):
    subject: Subject
    minutes: int

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        people = (
            state.tags([self.subject])
            if is_person(self.subject)
            else state.crew(state.unit(self.subject))
        )
        return gains_of(people, Way.LESS_AIR)

    def decide(self, draft: Draft) -> None:
        state, sizes = draft.state, draft.state.settings.air_over_minutes
        if str(self.minutes) not in sizes:
            raise Refused(f"The cylinder sizes are {', '.join(sizes)} minutes.")
        people = (
            (self.subject,)
            if is_person(self.subject)
            else state.admit_unit(self.subject).crew
        )
        sentence = (
            f"{subject_name(state, self.subject)} on {self.minutes}-minute cylinders"
        )
        draft.record(CylinderSized(people, self.minutes), sentence)


class PressureReported(Event, HasPeople, stored_as="pressure_reported"):
    people: tuple[PersonId, ...]
    psi: int

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            if state.rules.follows_pressures:
                self._follow(state, person, at)
            else:
                person.pressure = self.psi
            if shown := person.carried_to:
                lower = lower_pressure(shown.pressure, self.psi)
                person.carried_to = shown._replace(
                    pressure=lower if state.rules.follows_pressures else self.psi
                )

    def _follow(self, state: State, person: Person, at: float) -> None:
        if person.pressure is not None and self.psi > person.pressure:
            return
        person.gauge = (*readings_of(person), Gauge(person.air.read(at), self.psi))
        person.pressure = self.psi
        if (
            person.inside
            and not is_on_air(state, person)
            and is_on_reserve(state, person, at)
        ):
            # Nobody empties a cylinder off air.
            AirSwitched(off=False, people=(person.id,)).apply(state, at)


def _has_breathed_unseen(person: Person, psi: int, at: float) -> bool:
    """The pressure has fallen since the last reading, and the clock has not run."""
    readings = readings_of(person)
    return (
        bool(readings)
        and readings[-1].psi - psi >= _SIGNIFICANT_FALL_PSI
        and person.air.read(at) == readings[-1].used
    )


def _doubt_they_are_outside(
    draft: Draft, subject: Subject, people: list[Person]
) -> None:
    """AIR-1: a crew at work that is breathing from its cylinders may have gone in."""
    is_at_work = draft.state.places[people[0].place].kind in (
        PlaceKind.DIVISION,
        PlaceKind.GROUP,
    )
    if is_at_work and not any(map(needs_air, people)):
        draft.run(DoubtOutside(subject))


class ReportPressure(Command):
    subject: Subject
    psi: int

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        # A later reading can show that they are using it more slowly.
        return gains_of(spoken_for(state, self.subject), Way.LESS_AIR)

    def decide(self, draft: Draft) -> None:
        if not 0 <= self.psi <= 10_000:
            raise Refused(
                "A cylinder pressure is from 0 to "
                f"{pressure_words(draft.state.settings, 10_000)}."
            )
        sentence = (
            f"{subject_name(draft.state, self.subject)} reports "
            f"{pressure_words(draft.state.settings, self.psi)}"
        )
        people = draft.present(self.subject)
        has_breathed = any(
            _has_breathed_unseen(person, self.psi, draft.at) for person in people
        )
        draft.record(PressureReported(ids(people), self.psi), sentence)
        if has_breathed:
            _doubt_they_are_outside(draft, self.subject, people)
        if lower := [person for person in people if person.pressure != self.psi]:
            lowest = min(person.pressure or 0 for person in lower)
            stands = pressure_words(draft.state.settings, lowest)
            draft.warn(
                f"{stands} stands until a cylinder change: "
                f"{names_of(draft.state, lower)}"
            )


class ReportLowAir(Command):
    """A crew reports low air with no reading.

    It is taken to be at the reserve, or at the board's own estimate if that is lower.
    """

    subject: Subject

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.subject), Way.LESS_AIR)

    def decide(self, draft: Draft) -> None:
        settings = draft.state.settings
        people = draft.present(self.subject)
        known = (
            likely_pressure(person, draft.at)
            for person in people
            if person.pressure is not None
        )
        reserve = settings.cylinder_psi * settings.reserve_percent / 100
        psi = int(min((reserve, *(each or 0 for each in known))))
        sentence = (
            f"{subject_name(draft.state, self.subject)} reports low air, "
            f"taken as {pressure_words(settings, psi)}"
        )
        draft.record(PressureReported(ids(people), psi), sentence)


class AirSwitched(Event, HasPeople, stored_as="air_switched"):
    """With no people, it is for the whole incident."""

    off: bool
    people: tuple[PersonId, ...] = ()

    def apply(self, state: State, at: float) -> None:
        if not self.people:
            state.off_air = self.off
            if not self.off and state.air_packs == AirPacks.NONE:
                state.air_packs = AirPacks.WORN
        elif state.off_air and not self.off:
            # One crew going back on air leaves the others as they were.
            state.off_air = False
            for person in needing_air(state):
                person.off_air = state.has_marked_off_air = True
        people = state.admit_tags(self.people)
        if not people and not self.off:
            people = needing_air(state)
        for person in people:
            if not self.off:
                person.wears_a_pack = bool(self.people)
            elif not person.missing:
                person.wears_a_pack = (
                    state.air_packs == AirPacks.NONE and is_on_a_floor(state, person)
                )
            person.off_air = self.off and has_a_pack(state, person)
            state.has_marked_off_air = True
        for person in needing_air(state):
            retime(state, person, at)


class CrewWentOffAir(AirSwitched, HasUnit, stored_as="crew_went_off_air"):
    unit: UnitId = NO_UNIT

    def apply(self, state: State, at: float) -> None:
        if people := _still_with(state, self.unit, self.people):
            AirSwitched(self.off, people).apply(state, at)


class SwitchAir(Command):
    off: bool
    subject: Subject = NOBODY

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        people = spoken_for(state, self.subject) if self.subject else state.on_scene()
        return gains_of(people, Way.OFF_AIR) if self.off else ()

    def decide(self, draft: Draft) -> None:
        name = subject_name(draft.state, self.subject) if self.subject else "All crews"
        people = draft.present(self.subject) if self.subject else []
        if self.off and people and not any(map(needs_air, people)):
            raise Refused(
                f"{name} is not in the hazard zone, "
                "so the air clock is already stopped."
            )
        event = AirSwitched(self.off, ids(people))
        if self.off and self.subject and not is_person(self.subject):
            event = CrewWentOffAir(self.off, ids(people), self.subject)
        draft.record(event, f"{name} {'off' if self.off else 'on'} air")
        if people and not self.off:
            _doubt_they_are_outside(draft, self.subject, people)


def by_cause(state: State, people: list[Person]) -> dict[Subject, list[Person]]:
    """ALERT-2: tags that stand apart from one passport, in one place, share an alert
    under the first one's id.
    """
    if not state.rules.spares_needless_alerts:
        return by_passport(people)
    groups: dict[tuple[UnitId, str, bool, bool], list[Person]] = defaultdict(list)
    for person in people:
        groups[
            person.unit, person.place, not person.apart, person.missing_since is None
        ].append(person)
    return {
        group[0].id if group[0].apart else group[0].unit: group
        for group in groups.values()
    }


def group_name(state: State, people: list[Person]) -> str:
    """The unit's name, or the names of tags that stand apart from it."""
    return (
        names_of(state, people, 3)
        if people[0].apart
        else state.units[people[0].unit].name
    )


def off_air_alerts(state: State, now: float) -> Iterator[Alert]:
    if (
        not state.escalated
        or state.under_control_par is not None
        or not state.rules.ends_allowances
        or not (state.off_air or state.has_marked_off_air)
    ):
        return
    inside = state.inside()
    marked = (
        inside if state.off_air else [person for person in inside if person.off_air]
    )
    if off_air := [
        person
        for person in marked
        if has_a_pack(state, person) and not is_on_air(state, person)
    ]:
        crews = listed(
            (subject_name(state, subject) for subject in by_passport(off_air)), 4
        )
        text = f"Off air inside, and the fire is not under control: {crews}"
        yield Alert(Code.OFF_AIR_INSIDE, text, people=ids(off_air))


def _why_over(state: State, person: Person, now: float) -> str:
    if not is_on_reserve(state, person, now):
        return "past the work time"
    likely = likely_pressure(person, now) or 0
    if likely == person.pressure:
        words = pressure_words(state.settings, likely)
        # A call of low air with no reading is recorded as the reserve.
        return f"low air, {words} or less" if state.rules.keeps_air_used else words
    return f"about {pressure_words(state.settings, round(likely, -2))} at its rate"


def crew_alerts(state: State, inside: list[Person], now: float) -> Iterator[Alert]:
    """The longest on air first, since the row has room for only a few."""
    crews = []
    for subject, people in by_cause(state, inside).items():
        breathing = [person for person in people if person.air.since is not None]
        level, used, worst = (
            worst_air(state, breathing, now)
            if breathing
            else (AirLevel.GOOD, 0, people[0])
        )
        crews.append((used, level, worst, subject, people))
    for used, level, worst, subject, people in sorted(
        crews, key=itemgetter(0), reverse=True
    ):
        if level != AirLevel.GOOD:
            have = "have" if worst.apart and len(people) > 1 else "has"
            text = f"{group_name(state, people)} {have} been on air {duration(used)}"
            if level == AirLevel.LOW:
                yield Alert(Code.AIR_LOW, text, subject, ids(people))
            else:
                why = _why_over(state, worst, now)
                yield Alert(Code.AIR_OVER, f"{text}, {why}", subject, ids(people))
        if any(person.changed_inside for person in people):
            text = f"Did {group_name(state, people)} change cylinders inside?"
            yield Alert(Code.BOTTLE_INSIDE, text, subject, ids(people))


def alerts(state: State, now: float) -> Iterator[Alert]:
    return crew_alerts(state, needing_air(state), now)
