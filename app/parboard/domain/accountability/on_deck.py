"""A crew that is on deck for one Division, or recycling there, stays in that Division
and outside (TAG-8).
"""

from collections.abc import Iterable

from parboard.domain.accountability.clocks import standing_of
from parboard.domain.accountability.crossing import warn_of_the_place
from parboard.domain.accountability.hints import Depth
from parboard.domain.accountability.move_checks import check_leaving_rehab
from parboard.domain.accountability.movement import move_passport, post, put
from parboard.domain.accountability.places import ON_DECK, open_place
from parboard.domain.accountability.units import held_riders, hold_back, with_count
from parboard.domain.model.change import Command, Draft, Event
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPlace, HasUnit
from parboard.domain.model.gains import LEAVING, Gain, gains_of, spoken_for
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.names import names_of
from parboard.domain.model.state import State, Unit
from parboard.domain.model.terms import PlaceKind, Standing

_WITH_A_DECK = (PlaceKind.DIVISION, PlaceKind.GROUP)


def crew_standing(state: State, unit: Unit) -> Standing:
    riders = state.riders(unit)
    return standing_of(state, riders[0]) if riders else Standing.NONE


def on_deck_for(state: State, place: str) -> list[Unit]:
    """The crews on deck for that place, and then those in the general On Deck."""
    near = (unit for unit in state.passports() if unit.place in (place, ON_DECK))
    ready = [unit for unit in near if crew_standing(state, unit) == Standing.ON_DECK]
    return sorted(ready, key=lambda unit: (unit.place != place, unit.since))


def has_a_deck(state: State, place: str) -> bool:
    return bool(place) and state.place(place).kind in _WITH_A_DECK


class StoodOutside(Event, HasUnit, HasPlace, stored_as="stood_outside"):
    unit: UnitId
    place: str
    standing: Standing
    staying: tuple[PersonId, ...] = ()

    def apply(self, state: State, at: float) -> None:
        hold_back(state, self.staying)
        move_passport(
            state,
            state.admit_unit(self.unit),
            at,
            self.place,
            Depth.OUTSIDE,
            str(self.standing),
        )


class StandOutside(Command):
    """With no place, it is the Division that the crew is in, or last worked in."""

    unit: UnitId
    standing: Standing = Standing.ON_DECK
    place: str = ""

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(spoken_for(state, self.unit), *LEAVING)

    def decide(self, draft: Draft) -> None:
        state = draft.state
        unit = state.admit_unit(self.unit)
        worked_in = (
            each.place
            for each in reversed(unit.postings)
            if has_a_deck(state, each.place)
        )
        name = open_place(draft, self.place).name if self.place else next(worked_in, "")
        if not (has_a_deck(state, name) and self.standing):
            raise Refused(
                "A crew is on deck or recycling at a Division or Group. "
                f"Say which, for {unit.name}."
            )
        first = len(draft.sentences)
        staying = held_riders(draft, unit)
        check_leaving_rehab(
            draft, [each for each in state.riders(unit) if each.id not in staying], name
        )
        draft.record(StoodOutside(unit.id, name, self.standing, staying))
        how = (
            "on deck for"
            if self.standing == Standing.ON_DECK
            else "out and recycling at"
        )
        draft.sentences.insert(first, f"{with_count(state, unit)} {how} {name}")
        warn_of_the_place(draft, state.riders(unit))
        if left := [person for person in state.crew(unit) if person.inside]:
            draft.warn(f"still inside: {names_of(state, left)}")


def back_on_deck(state: State, unit: Unit, at: float) -> None:
    """A crew that is recycling is on deck again once every one of it has
    a fresh cylinder.
    """
    riders = state.riders(unit)
    if crew_standing(state, unit) != Standing.RECYCLING or any(
        person.air.read(at) for person in riders
    ):
        return
    post(unit, at, unit.status, unit.place, str(Standing.ON_DECK))
    for person in riders:
        put(state, person, at, person.place, False, unit.task)
