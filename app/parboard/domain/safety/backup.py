"""Who backs up those inside: partners, the two out, and RIT (AIR-4 to AIR-8)."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from parboard.domain.accountability.air_left import AirLevel, air_level
from parboard.domain.accountability.clocks import (
    has_a_pack,
    is_on_air,
    on_air_among,
    retime,
    standing_of,
)
from parboard.domain.accountability.escalation import is_calm
from parboard.domain.accountability.floors import is_exposure
from parboard.domain.accountability.kinds import par_sounds
from parboard.domain.accountability.patients import is_owed_a_check
from parboard.domain.accountability.places import ON_DECK
from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.change import Command, Draft, Event, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPeople
from parboard.domain.model.gains import spoken_for
from parboard.domain.model.ids import PersonId, Subject, UnitId
from parboard.domain.model.meanings import Benchmark
from parboard.domain.model.names import full_name, holder_person, names_of, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.terms import AirPacks, Standing, Strategy, TwoOutException
from parboard.domain.model.vitals import is_held
from parboard.domain.model.words import counted, folded, listed
from parboard.domain.safety.unaccounted import is_out_of_contact

EXCEPTIONS = tuple(TwoOutException)


def _why_not_counted(state: State, person: Person) -> str:
    if person.stand_in:
        return "crew unknown"
    if not person.rider.qualified:
        return "not entry-qualified"
    if person.missing:
        return "missing"
    if not state.rules.counts_only_fit_backup:
        return ""
    if is_out_of_contact(state, person):
        return "out of contact"
    if state.rules.counts_only_backup_with_air and is_short_of_air(state, person):
        return "low on air"
    if person.maydays and is_owed_a_check(state, person):
        return "owed a medical check"
    # Outside Rehab a hold does not change with the time.
    return "held" if is_held(state, person, person.since) else ""


def is_short_of_air(state: State, person: Person) -> bool:
    """Whether someone outside is too low on air to back up those inside.

    Their clock is stopped, so the time does not matter. Anyone in decon is short.
    """
    if not (person.air.total or person.pressure is not None or person.in_decon):
        return False
    return person.in_decon or air_level(state, person, person.since) != AirLevel.GOOD


def can_stand_by(state: State, person: Person) -> bool:
    return bool(person.place) and not (
        person.inside or person.visit or _why_not_counted(state, person)
    )


def rit_outside(state: State, most: int | None = None) -> list[Person]:
    """`most` ends the search once that many are found."""
    rit = state.settings.rit_name
    ready = (
        person
        for person in state.people.values()
        if person.place == rit and can_stand_by(state, person)
    )
    return list(islice(ready, most))


def is_on_deck(state: State, person: Person) -> bool:
    return standing_of(state, person) == Standing.ON_DECK


def is_standing_by(state: State, person: Person) -> bool:
    """TAG-8: a crew On Deck needs no mark."""
    return person.standby or is_on_deck(state, person)


def standing_by(state: State, most: int | None = None) -> list[Person]:
    """`most` ends the search once that many are found."""
    rit = state.settings.rit_name
    # A quick first sift, since this runs over everyone at every entry.
    places, task = (rit, ON_DECK), Standing.ON_DECK
    likely = (
        each
        for each in state.people.values()
        if each.standby or each.place in places or each.task == task
    )
    marked = (
        person
        for person in likely
        if person.place == rit or is_standing_by(state, person)
    )
    ready = (person for person in marked if can_stand_by(state, person))
    return list(islice(ready, most))


def has_two_out(state: State) -> bool:
    needed = state.settings.standby_count
    return len(standing_by(state, most=needed)) >= needed


def rit_size(state: State) -> int:
    settings = state.settings
    building = folded(
        f"{state.facts.get('occupancy', '')} "
        f"{state.template.name if state.template else ''}"
    )
    large = any(folded(word) in building for word in settings.large_occupancies)
    return (
        settings.large_rit_count
        if large or state.alarm >= settings.large_rit_alarm
        else settings.rit_count
    )


class StandbyMarked(Event, HasPeople, stored_as="standby_marked"):
    people: tuple[PersonId, ...]
    standby: bool

    def apply(self, state: State, at: float) -> None:
        for person in state.admit_tags(self.people):
            person.standby = (
                self.standby
                and bool(person.place)
                and not person.inside
                and not person.visit
            )
            retime(state, person, at)


class MarkStandby(Command):
    subject: Subject
    standby: bool = True

    def decide(self, draft: Draft) -> None:
        people = draft.present(self.subject)
        name = subject_name(draft.state, self.subject)
        # A crew that is inside only because of its task can be marked, though it is not
        # counted until it is out.
        in_a_hazard_place = [
            each.inside and draft.state.places[each.place].hazard for each in people
        ]
        if self.standby and (
            all(in_a_hazard_place) or all(person.visit for person in people)
        ):
            raise Refused(
                f"{name} cannot stand by from "
                f"{'the hazard zone' if people[0].inside else people[0].place}."
            )
        draft.record(
            StandbyMarked(ids(people), self.standby),
            f"{name} {'' if self.standby else 'not '}standing by",
        )
        if self.standby and (
            uncounted := [
                person for person in people if not can_stand_by(draft.state, person)
            ]
        ):
            why = _why_not_counted(draft.state, uncounted[0]) or "inside or resting"
            draft.warn(
                f"not counted ({why}): "
                f"{listed(full_name(draft.state, person) for person in uncounted)}"
            )


class ExceptionDeclared(Event, stored_as="two_out_exception"):
    exception: str

    def apply(self, state: State, at: float) -> None:
        state.two_out_exception = self.exception


class DeclareException(Command):
    """An empty exception ends the one in force."""

    exception: str

    def decide(self, draft: Draft) -> None:
        draft.record(
            ExceptionDeclared(self.exception),
            f"Two-in/two-out exception: {self.exception or 'ended'}",
        )


class RitStoodDown(Event, stored_as="rit_stood_down"):
    stood_down: bool = True

    def apply(self, state: State, at: float) -> None:
        state.rit_stood_down = self.stood_down


class StandDownRit(Command):
    def decide(self, draft: Draft) -> None:
        state = draft.state
        if not is_calm(state):
            draft.need_reason(
                f"{state.settings.rit_name} stands down once the fire is under "
                "control and PAR is done."
            )
        draft.record(RitStoodDown(), f"{state.settings.rit_name} stood down")


def settle(state: State, at: float) -> None:
    """An exception covers the entry made before the two out were ready,
    and no later one.
    """
    if state.two_out_exception and state.first_entry is not None and has_two_out(state):
        state.two_out_exception = ""


def _escorted(state: State, inside: list[Person]) -> set[PersonId]:
    """ALERT-3: each visitor who is with their escort, and the escort."""
    together: set[PersonId] = set()
    for visitor in inside:
        if escort := state.units[visitor.unit].escort:
            there = [
                each
                for each in spoken_for(state, escort)
                if each.inside and each.place == visitor.place
            ]
            if there := [each for each in there if not each.missing]:
                together |= {visitor.id, *ids(there)}
    return together


def _alone(state: State, inside: list[Person], calm: bool) -> Iterator[Alert]:
    together: dict[tuple[UnitId, str], list[Person]] = defaultdict(list)
    for person in inside:
        if person.missing_since is None:
            together[person.unit, person.place].append(person)
    # A found caller is with their rescuers, and the Mayday's own alert stands for them.
    open_calls = (
        set()
        if not state.rules.spares_needless_alerts
        else {mayday.id for mayday in state.open_maydays}
    )
    for (unit, place), people in together.items():
        if len(people) >= state.settings.smallest_crew:
            continue
        if (person := people[0]).stand_in or open_calls.intersection(person.maydays):
            continue
        has_crews = any(
            other_place == place and other != unit for other, other_place in together
        )
        if has_crews and holder_person(state, state.places[place].supervisor) is person:
            continue
        if state.rules.is_quiet_without_danger and person.id in _escorted(
            state, inside
        ):
            continue
        is_quiet = calm or not (par_sounds(state) or state.escalated)
        level = (
            Level.SOON if is_quiet and not is_on_air(state, person) else Level.ACT_NOW
        )
        text = f"{names_of(state, people)} alone in {place}"
        yield Alert(
            Code.ALONE,
            text,
            person.id if person.apart else unit,
            ids(people),
            level=level,
        )


def _two_out(state: State, on_air: list[Person], calm: bool) -> Iterator[Alert]:
    if not on_air or state.two_out_exception:
        return
    needed = state.settings.standby_count
    if (ready := len(standing_by(state, most=needed))) < needed:
        yield Alert(
            Code.TWO_OUT,
            f"Two out: {ready or 'nobody'} standing by",
            level=Level.SOON if calm else Level.ACT_NOW,
        )


def _no_rit(state: State, on_air: list[Person], calm: bool) -> Iterator[Alert]:
    settings = state.settings
    crews = {person.unit for person in on_air}
    if state.rit_stood_down or (
        Benchmark.WORKING_FIRE not in state.benchmarks
        and len(crews) < settings.rit_crews_inside
    ):
        return
    needed = rit_size(state)
    ready = len(rit_outside(state, most=needed))
    if ready >= needed:
        return
    if calm:
        level = Level.TO_DO
    elif on_air or state.open_maydays:
        level = Level.ACT_NOW
    else:
        level = Level.SOON
    text = (
        f"{settings.rit_name} has {ready} of {needed}"
        if ready
        else f"No {settings.rit_name} outside"
    )
    yield Alert(Code.NO_RIT, text, level=level)


def _inside_defensive(
    state: State, inside: list[Person], calm: bool
) -> Iterator[Alert]:
    if state.strategy != Strategy.DEFENSIVE:
        return
    # A dumpster or a hillside has no inside to stay out of.
    inside = [person for person in inside if has_a_pack(state, person)]
    if exposed := [
        person
        for person in inside
        if not is_exposure(state.units[person.unit].area or person.place)
    ]:
        units = listed({state.units[person.unit].name: 0 for person in exposed}, 4)
        crews = counted(len({person.unit for person in exposed}), "crew")
        text = f"Defensive, with {crews} inside: {units}"
        level = (
            Level.SOON
            if calm and state.rules.is_quiet_without_danger
            else Level.ACT_NOW
        )
        yield Alert(Code.INSIDE_DEFENSIVE, text, people=ids(exposed), level=level)


def _unqualified(state: State, on_air: list[Person]) -> Iterator[Alert]:
    people = [person for person in on_air if not person.rider.qualified]
    if people and state.rules.watches_the_unqualified:
        text = f"Not entry-qualified, and inside: {names_of(state, people, 3)}"
        yield Alert(Code.UNQUALIFIED_INSIDE, text, people=ids(people))


def alerts(state: State, now: float) -> Iterator[Alert]:
    """ALERT-3: people off air need no two out or RIT, and both matter less once the
    fire is under control.
    """
    inside = state.inside()
    if not state.rules.spares_needless_alerts:
        on_air, calm = inside, False
    else:
        on_air = on_air_among(state, inside)
        calm = is_calm(state)
    yield from _alone(state, inside, calm)
    yield from _two_out(state, on_air, calm)
    if on_air or not (inside or state.air_packs == AirPacks.NONE):
        yield from _no_rit(state, on_air, calm)
    yield from _inside_defensive(state, inside, calm)
    yield from _unqualified(state, on_air)
