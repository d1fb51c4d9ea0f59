"""Units coming and going (TAG-3), and the level of accountability (TAG-5)."""

import re
from collections.abc import Iterable, Iterator

from parboard.domain.accountability.decon import owes_decon
from parboard.domain.accountability.movement import (
    arrive,
    clear_passport,
    head_count,
    post,
)
from parboard.domain.accountability.places import known_place
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.cards import UnitCard
from parboard.domain.model.change import Command, Draft, Event, UnitIntroduced
from parboard.domain.model.copying import for_reading
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasUnit
from parboard.domain.model.gains import GOING_HOME, Gain, gains_of, spoken_for
from parboard.domain.model.ids import NO_UNIT, PersonId, UnitId
from parboard.domain.model.names import (
    find_unit,
    names_of,
    short_text,
    unit_key,
    unit_kind,
    units_once_called,
)
from parboard.domain.model.state import (
    CANCELLED,
    DISPATCHED,
    ON_SCENE,
    OUT_OF_SERVICE,
    RELEASED,
    State,
    Unit,
)
from parboard.domain.model.terms import Apart, Origin, UnitStatus
from parboard.domain.model.vitals import is_held
from parboard.domain.model.words import folded, listed

MOST_UNITS = 1000
STATUS_WORDS = {
    DISPATCHED: "dispatched",
    ON_SCENE: "on scene",
    OUT_OF_SERVICE: "out of service",
    CANCELLED: "canceled",
    RELEASED: "released",
}


def reads_as_a_place(state: State, name: str) -> bool:
    """`Division 3`, written in full, is also what a division chief's car is called."""
    return bool(known_place(state, name)) and not re.fullmatch(
        "division ?[0-9]+", folded(name)
    )


def checked_unit_name(state: State, text: str, may_be_a_place: bool = False) -> str:
    name = short_text(text, "A unit's name")
    is_a_place = not may_be_a_place and reads_as_a_place(state, name)
    if is_a_place or " to " in name.lower() or any(mark in name for mark in ",:#"):
        raise Refused(
            f"'{name}' cannot be a unit's name: it reads as a place, a move or a list."
        )
    return name


class OldNameReused(Event, HasUnit, stored_as="old_name_reused"):
    unit: UnitId
    earlier: UnitId

    def apply(self, state: State, at: float) -> None:
        state.admit_unit(self.unit)
        state.units[self.unit].could_be = self.earlier


def introduce_unit(
    draft: Draft,
    name: str,
    *,
    kind: str = "",
    agency: str = "",
    origin: Origin = Origin.COMPANY,
    parent: UnitId = NO_UNIT,
    may_be_a_place: bool = False,
) -> Unit:
    state = draft.state
    name = checked_unit_name(state, name, may_be_a_place)
    if len(state.units) >= MOST_UNITS:
        raise Refused(f"An incident holds at most {MOST_UNITS:,} units.")
    key = unit_key(name, state.settings)
    # Reuse the id of a matching unit from an entry that was undone or is later in time,
    # so that other entries about that unit still apply.
    earlier = (
        card.id
        for card in state.catalog.values()
        if isinstance(card, UnitCard)
        and card.id not in state.units
        and card.origin == origin
        and unit_key(card.name, state.settings) == key
    )
    kind = kind or unit_kind(name, state.settings)
    card = UnitCard(
        next(earlier, None) or draft.new_unit_id(), name, kind, agency, origin, parent
    )
    draft.record(UnitIntroduced(card))
    if origin == Origin.COMPANY and (earlier_holders := units_once_called(state, name)):
        _, holder = earlier_holders[-1]
        draft.record(OldNameReused(card.id, holder.id))
        draft.warn(
            f"{holder.name} was called {name}, and this is counted as a second unit"
        )
    return state.units[card.id]


def unit_named(draft: Draft, name: str, kind: str = "", agency: str = "") -> Unit:
    return (
        find_unit(draft.state, name)
        or _named_so_later(draft, name)
        or introduce_unit(draft, name, kind=kind, agency=agency)
    )


def _named_so_later(draft: Draft, name: str) -> Unit | None:
    """A late entry may use a name that the unit had not yet been given."""
    unit = find_unit(draft.latest, name)
    return draft.state.unit(unit.id) if unit and unit.id in draft.state.units else None


def unit_coming_on(
    draft: Draft, spellings: tuple[str, ...], kind: str, agency: str
) -> Unit:
    """The unit known by any of these spellings, or a new one named by the first.

    A name that was merged away may now be another rig's, so it gets a new passport.
    """
    state, name = draft.state, spellings[0]
    known = [
        unit
        for spelling in spellings
        if (unit := find_unit(state, spelling, follow=False))
    ]
    for unit in known:
        if not unit.merged_into or unit.origin == Origin.SPLIT:
            return state.unit(unit.id)
    if not known and (renamed := _named_so_later(draft, name)):
        return renamed
    return introduce_unit(draft, name, kind=kind, agency=agency, may_be_a_place=True)


class NameUnitLikeAPlace(Command):
    """Makes the passport of a unit that really is called Rehab or Water Supply, which
    other commands would refuse.
    """

    name: str

    def decide(self, draft: Draft) -> None:
        if not find_unit(draft.state, self.name):
            introduce_unit(draft, self.name, may_be_a_place=True)


def family(state: State, unit: Unit) -> list[Unit]:
    """The unit's other parts: every passport split from the same company."""

    def root(each: Unit) -> UnitId:
        return state.unit(each.parent).id if each.parent in state.units else each.id

    own_root = root(unit)
    units = list(for_reading(state.units).values())
    # Only the company itself, and what was split from something, can be of the family.
    likely = (
        state.units[each.id]
        for each in units
        if not each.merged_into and (each.parent or each.id == own_root)
    )
    return [other for other in likely if other is not unit and root(other) == own_root]


def crew_unknown(state: State, unit: Unit) -> bool:
    return any(person.stand_in for person in state.crew(unit))


def short_of(state: State, unit: Unit) -> int:
    """The department's minimum for that kind of unit, if it came with
    fewer. Otherwise 0.
    """
    fewest = state.settings.minimum_crews.get(unit.kind, 0)
    if not fewest or unit.origin != Origin.COMPANY or crew_unknown(state, unit):
        return 0
    riders = head_count(
        [person for part in (unit, *family(state, unit)) for person in state.crew(part)]
    )
    return fewest if riders < fewest else 0


def with_count(state: State, unit: Unit) -> str:
    if crew_unknown(state, unit):
        return f"{unit.name} (crew unknown)"
    return f"{unit.name} ({head_count(state.riders(unit))})"


class UnitDispatched(Event, HasUnit, stored_as="unit_dispatched"):
    unit: UnitId

    def apply(self, state: State, at: float) -> None:
        unit = state.admit_unit(self.unit)
        if unit.dispatched_at is None:
            unit.dispatched_at = at
        if unit.status != ON_SCENE:
            post(unit, at, DISPATCHED, "")
            unit.cleared_at = None


class UnitArrived(Event, HasUnit, stored_as="unit_arrived"):
    unit: UnitId

    def apply(self, state: State, at: float) -> None:
        arrive(state, state.admit_unit(self.unit), at)


class UnitCleared(Event, HasUnit, stored_as="unit_cleared"):
    unit: UnitId
    status: UnitStatus
    staying: tuple[PersonId, ...] = ()

    def apply(self, state: State, at: float) -> None:
        hold_back(state, self.staying)
        clear_passport(state, state.admit_unit(self.unit), at, self.status)


def hold_back(state: State, people: tuple[PersonId, ...]) -> None:
    for person in state.admit_tags(people):
        if person.place == state.settings.rehab_name:
            person.apart = person.apart or Apart.HELD


def held_riders(draft: Draft, unit: Unit) -> tuple[PersonId, ...]:
    state = draft.state
    if unit.place != state.settings.rehab_name:
        return ()
    return tuple(
        person.id for person in state.riders(unit) if is_held(state, person, draft.at)
    )


class Dispatch(Command):
    name: str

    def decide(self, draft: Draft) -> None:
        unit = unit_named(draft, self.name)
        again = " (already on scene)" if unit.status == ON_SCENE else ""
        draft.record(UnitDispatched(unit.id))
        draft.say_of(unit.name, f"dispatched{again}")


class Arrive(Command):
    name: str

    def decide(self, draft: Draft) -> None:
        unit = unit_named(draft, self.name)
        already = unit.status == ON_SCENE
        draft.record(UnitArrived(unit.id))
        if already:
            draft.say_of(with_count(draft.state, unit), "was on scene already")
        elif len(unit.tours) > 1:
            draft.say_of(
                with_count(draft.state, unit), f"back on scene, tour {len(unit.tours)}"
            )
        else:
            draft.say_of(with_count(draft.state, unit), "on scene")


class ClearUnit(Command):
    """Releases or cancels a unit, or puts it out of service."""

    unit: UnitId
    status: UnitStatus = RELEASED

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.unit), *GOING_HOME)

    def decide(self, draft: Draft) -> None:
        state = draft.state
        unit = state.admit_unit(self.unit)
        unwashed = [
            person for person in state.riders(unit) if owes_decon(state, person)
        ]
        draft.record(UnitCleared(unit.id, self.status, held_riders(draft, unit)))
        draft.say_of(unit.name, STATUS_WORDS[self.status])
        if unwashed:
            draft.warn(f"no decon is logged for {names_of(state, unwashed)}")
        staying = [
            person
            for part in (unit, *family(state, unit))
            for person in state.crew(part)
            if person.place
        ]
        if staying:
            draft.warn(f"staying on scene: {names_of(state, staying)}")


class UnitRelabelled(Event, HasUnit, stored_as="unit_relabelled"):
    unit: UnitId
    name: str
    agency: str

    def apply(self, state: State, at: float) -> None:
        unit = state.admit_unit(self.unit)
        if unit.name != self.name:
            unit.former_names += (unit.name,)
        unit.name, unit.agency = self.name, self.agency


class RenameUnit(Command):
    unit: UnitId
    name: str
    after_termination = True

    def decide(self, draft: Draft) -> None:
        unit = draft.state.admit_unit(self.unit)
        name = checked_unit_name(draft.state, self.name)
        if (other := find_unit(draft.state, name)) and other is not unit:
            raise Refused(
                f"{other.name} is already on this incident. "
                "If they are one unit, merge them."
            )
        draft.record(
            UnitRelabelled(unit.id, name, unit.agency), f"{unit.name} renamed {name}"
        )


class SetAgency(Command):
    name: str
    agency: str
    after_termination = True

    def decide(self, draft: Draft) -> None:
        unit = unit_named(draft, self.name)
        agency = short_text(self.agency, "An agency")
        draft.record(
            UnitRelabelled(unit.id, unit.name, agency), f"{unit.name} is from {agency}"
        )


def accountability_level(state: State) -> int:
    if state.facts.get("command post"):
        return 2
    companies = sum(unit.origin == Origin.COMPANY for unit in state.passports())
    hazard = state.first_entry is not None or any(
        place.hazard for place in state.places.values()
    )
    return int(companies >= state.settings.level_one_units or hazard)


def empty_passports_inside(state: State) -> list[Unit]:
    """The passports inside that have no tag with them. Each stands for people whom
    nobody has entered.
    """
    if not state.rules.watches_empty_passports:
        return []
    sent_in = (unit for unit in state.passports() if unit.inside)
    return [
        unit
        for unit in sent_in
        if not any(person.place == unit.place for person in state.crew(unit))
    ]


def alerts(state: State, now: float) -> Iterator[Alert]:
    unknown = [
        state.units[person.unit] for person in state.on_scene() if person.stand_in
    ]
    if unknown := unknown + empty_passports_inside(state):
        text = f"No crew entered: {listed(unit.name for unit in unknown)}"
        yield Alert(Code.CREW_UNKNOWN, text, unknown[0].id)
