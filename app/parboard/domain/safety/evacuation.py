"""Evacuation and radio restrictions (MAYDAY-5, MAYDAY-6)."""

from collections.abc import Iterable, Iterator

from parboard.domain.accountability.crossing import go_in
from parboard.domain.accountability.escalation import escalate
from parboard.domain.accountability.floors import is_floor, roof
from parboard.domain.accountability.hints import Depth, is_dangerous
from parboard.domain.accountability.movement import (
    could_be_in_any_of,
    is_in_any_of,
    is_ordered_out,
    names_a_part_of,
    owes_a_count_outside,
)
from parboard.domain.accountability.places import known_place, open_place
from parboard.domain.accountability.units import empty_passports_inside
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import Command, Draft, Event, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPlaces
from parboard.domain.model.evidence import not_seen_out
from parboard.domain.model.gains import THE_EVACUATION, Gain, Way
from parboard.domain.model.glossary import place_meant, task_meant
from parboard.domain.model.meanings import NamedPlace
from parboard.domain.model.names import by_passport, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.records import Evacuation
from parboard.domain.model.state import State, Unit
from parboard.domain.model.terms import OrderKind, PlaceKind, Restriction
from parboard.domain.model.words import counted, folded, joined, listed
from parboard.domain.safety.par import StartPar, ask_only

ORDERS = {
    OrderKind.EVACUATION: "EVACUATION",
    OrderKind.WITHDRAWAL: "TACTICAL WITHDRAWAL",
    OrderKind.ABANDON: "ABANDON POSITION",
}
RESTRICTIONS = tuple(Restriction)
_NO_PAR_OWED = 0
_EVERYWHERE_INSIDE = (NamedPlace.INTERIOR, NamedPlace.HOT_ZONE)


def signal(state: State, kind: OrderKind) -> str:
    settings = state.settings
    if state.evacuation and state.evacuation.places:
        return (
            f"Radio order, for {listed(state.evacuation.places)} only. "
            "The air horns would call everyone out."
        )
    words = settings.evacuation_signals[kind]
    if kind == OrderKind.WITHDRAWAL:
        return words
    return f"{words} Sound for {counted(settings.evacuation_signal_minutes, 'minute')}."


def order_name(order: Evacuation) -> str:
    return joined(ORDERS[order.kind], listed(order.places), by=" of ")


def meeting_place(state: State) -> str:
    return state.facts.get("meeting place") or state.settings.meeting_place


def sound_again(state: State, now: float) -> bool:
    """Whether the signal is due again.

    An order stands only while someone is inside or unconfirmed, so the signal is
    repeated each time that it has run its length.
    """
    return bool(
        state.evacuation
        and now - state.evacuation.sounded
        >= state.settings.evacuation_signal_minutes * 60
    )


def _count_the_floors_as_inside(state: State, at: float) -> None:
    """Those who went onto a floor while its hazard was switched off must report out of
    it like anyone else.
    """
    if not state.rules.follows_the_work:
        return
    for person in state.on_scene():
        where = state.place(person.area or person.place)
        has_reported_out = any(
            stint.inside for stint in person.trail if stint.at >= person.since
        )
        if (
            person.inside
            or has_reported_out
            or not is_floor(state.settings, where.name)
        ):
            continue
        # With its hazard on, someone shown outside there has joined a crew that
        # reported out.
        if not where.hazard and is_dangerous(state, where):
            go_in(state, person.id if person.apart else person.unit, at, Depth.INSIDE)


class EvacuationOrdered(Event, stored_as="evacuation_ordered"):
    kind: OrderKind

    def apply(self, state: State, at: float) -> None:
        if (
            state.evacuation
            and state.evacuation.kind == self.kind
            and not state.evacuation.places
        ):
            state.evacuation = state.evacuation._replace(sounded=at)
        else:
            state.evacuation = Evacuation(self.kind, at, at)
            state.evacuations += (state.evacuation,)
        _count_the_floors_as_inside(state, at)
        escalate(state, at)


class Evacuate(Command):
    """Moves nobody: crews are moved as they report out."""

    kind: OrderKind = OrderKind.EVACUATION

    def decide(self, draft: Draft) -> None:
        draft.record(EvacuationOrdered(self.kind), f"{ORDERS[self.kind]} ordered")
        draft.run(StartPar(self.kind))


class PlacesEvacuated(Event, HasPlaces, stored_as="places_evacuated"):
    """It adds to an order for other places, and never narrows one for the
    whole hazard zone.
    """

    kind: OrderKind
    places: tuple[str, ...]

    def apply(self, state: State, at: float) -> None:
        for name in self.places:
            state.admit_place(name)
        standing = state.evacuation
        if standing is None or standing.places:
            places = tuple(
                dict.fromkeys((*(standing.places if standing else ()), *self.places))
            )
            first_par = standing.first_par if standing else _NO_PAR_OWED
            state.evacuation = Evacuation(self.kind, at, at, first_par, places)
            state.evacuations += (state.evacuation,)
            if standing is None:
                for person in state.on_scene():
                    person.ordered_out = False
            _count_the_floors_as_inside(state, at)
            self._ask(state, at, places)
        if state.rules.closes_evacuated_places:
            state.off_limits = dict.fromkeys(self.places, at) | state.off_limits
        escalate(state, at)

    def _ask(self, state: State, at: float, places: tuple[str, ...]) -> None:
        people = [
            person
            for person in state.on_scene()
            if _may_be_in(state, person, self.places)
        ]
        for person in people:
            person.ordered_out = True
        if people:
            ask_only(state, at, f"{self.kind} of {listed(self.places)}", places, people)


def _may_be_in(state: State, person: Person, places: tuple[str, ...]) -> bool:
    """A tag that was carried out of there counts, until its owner is confirmed."""
    carried_from = (
        (person.doubt.place, person.doubt.area)
        if person.doubt and not_seen_out(person)
        else ()
    )
    if any(names_a_part_of(state, where, places) for where in carried_from):
        return True
    if could_be_in_any_of(state, person, places):
        return True
    if (
        person.inside
        and not person.known_area
        and state.places[person.place].kind == PlaceKind.GROUP
    ):
        # A Group works anywhere, and nobody has said where this crew is. Only
        # ventilation takes one to the roof.
        inside = [name for name in places if state.places[name].hazard]
        work = (
            f"{place_meant(state.settings, person.place)} "
            f"{task_meant(state.settings, person.task)}"
        )
        if any(
            name != roof(state.settings) or "vent" in folded(work) for name in inside
        ):
            return True
    is_there = names_a_part_of(state, person.place, places) or names_a_part_of(
        state, person.area, places
    )
    return is_there and is_ordered_out(state, person)


class EvacuatePlaces(Command):
    """An order for some places only. It lists and asks only those in them."""

    places: tuple[str, ...]
    kind: OrderKind = OrderKind.EVACUATION

    def decide(self, draft: Draft) -> None:
        state = draft.state
        places = tuple(dict.fromkeys(self._name(draft, name) for name in self.places))
        if not places:
            raise Refused("Say which places are to be evacuated.")
        if any(
            place_meant(draft.state.settings, name) in _EVERYWHERE_INSIDE
            for name in places
        ):
            draft.run(Evacuate(self.kind))
            return
        draft.record(
            PlacesEvacuated(self.kind, places),
            f"{ORDERS[self.kind]} of {listed(places)} ordered",
        )
        people = [person for person in state.on_scene() if person.ordered_out]
        draft.mention(*ids(people))
        if state.evacuation and not state.evacuation.places:
            draft.warn("the order for the whole hazard zone still stands")
        elif people:
            draft.say(f"PAR of {_crews(state, people)}")
        else:
            draft.warn("nobody is shown there")
        if roaming := [
            each
            for each in people
            if each.inside and not is_in_any_of(state, each, state.off_limits)
        ]:
            draft.warn(f"floor not known, and could be there: {_crews(state, roaming)}")

    def _name(self, draft: Draft, text: str) -> str:
        card = known_place(draft.state, text)
        is_everywhere = (
            card and place_meant(draft.state.settings, card.name) in _EVERYWHERE_INSIDE
        )
        return card.name if card and is_everywhere else open_place(draft, text).name


class OrderRepeated(Event, stored_as="order_repeated"):
    def apply(self, state: State, at: float) -> None:
        if state.evacuation:
            state.evacuation = state.evacuation._replace(sounded=at)


class SoundAgain(Command):
    def decide(self, draft: Draft) -> None:
        order = draft.state.evacuation
        if order is None:
            raise Refused("No evacuation stands.")
        if order.places:
            draft.record(
                OrderRepeated(), f"The order for {listed(order.places)} given again"
            )
        else:
            draft.record(
                EvacuationOrdered(order.kind), "Evacuation signal sounded again"
            )


class ReentryOrdered(Event, stored_as="reentry_ordered"):
    def apply(self, state: State, at: float) -> None:
        # An entry from an earlier edition has no `PlacesReopened` beside it.
        for name in state.evacuation.places if state.evacuation else ():
            state.off_limits.pop(name, None)
        state.evacuation = None


class PlacesReopened(Event, HasPlaces, stored_as="places_reopened"):
    places: tuple[str, ...]

    def apply(self, state: State, at: float) -> None:
        state.off_limits = {
            name: since
            for name, since in state.off_limits.items()
            if name not in self.places
        }


class OrderReentry(Command):
    """With no places, it ends the order that stands and reopens its places.

    With none standing, it reopens them all.
    """

    places: tuple[str, ...] = ()

    def _reopens(self, state: State) -> tuple[str, ...]:
        if self.places:
            return tuple(
                name
                for name in state.off_limits
                if names_a_part_of(state, name, self.places)
            )
        return state.evacuation.places if state.evacuation else tuple(state.off_limits)

    def _ends_the_order(self, state: State) -> bool:
        order = state.evacuation
        if order is None or not self.places:
            return order is not None
        return bool(order.places) and set(order.places) <= set(self._reopens(state))

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        ended = [Gain(Way.ENDED, THE_EVACUATION)] if self._ends_the_order(state) else []
        return [*ended, *(Gain(Way.REOPENED, name) for name in self._reopens(state))]

    def decide(self, draft: Draft) -> None:
        state = draft.state
        reopened = self._reopens(state)
        ends_the_order = self._ends_the_order(state)
        if not (reopened or ends_the_order):
            raise Refused(
                f"{listed(self.places)} is not closed."
                if self.places
                else "No evacuation stands."
            )
        if (
            (order := state.evacuation)
            and not ends_the_order
            and (not order.places or {*reopened} & {*order.places})
        ):
            raise Refused(
                f"The order for {listed(order.places) or 'everyone'} stands. "
                "End it with 're-enter'."
            )
        if ends_the_order:
            draft.record(ReentryOrdered())
        if reopened:
            draft.record(PlacesReopened(reopened))
        draft.say(joined("Command orders re-entry", listed(reopened), by=" to "))
        if state.off_limits:
            draft.warn(f"still closed: {listed(state.off_limits)}")


class RadioRestricted(Event, stored_as="radio_restricted"):
    restriction: str
    in_force: bool

    def apply(self, state: State, at: float) -> None:
        others = tuple(each for each in state.restrictions if each != self.restriction)
        state.restrictions = (*others, self.restriction) if self.in_force else others


class RestrictRadio(Command):
    restriction: str
    in_force: bool = True

    def decide(self, draft: Draft) -> None:
        sentence = f"{self.restriction} {'declared' if self.in_force else 'lifted'}"
        draft.record(RadioRestricted(self.restriction, self.in_force), sentence)


def still_inside(state: State) -> list[Person]:
    """PAR-5: an evacuation lists everyone missing, wherever the tag is."""
    if state.evacuation and state.evacuation.places:
        return [
            person
            for person in state.on_scene()
            if is_ordered_out(state, person) or person.missing
        ]
    if not state.rules.presumes_inside:
        return state.inside()
    return [person for person in state.on_scene() if person.inside or person.missing]


def uncounted(state: State) -> list[Person]:
    """Those shown outside who have not been counted since they came out."""
    return [
        person
        for person in state.on_scene()
        if owes_a_count_outside(state, person) and not person.missing
    ]


def _empty_passports(state: State) -> list[Unit]:
    places = state.evacuation.places if state.evacuation else ()
    return [
        unit
        for unit in empty_passports_inside(state)
        if not places or names_a_part_of(state, unit.place, places)
    ]


def _places_are_clear(state: State, order: Evacuation) -> bool:
    if still_inside(state) or uncounted(state) or _empty_passports(state):
        return False
    return order.first_par == _NO_PAR_OWED or state.par_complete_from(order.first_par)


def all_out_and_confirmed(state: State) -> bool:
    if state.evacuation and state.evacuation.places:
        return _places_are_clear(state, state.evacuation)
    if (
        not (state.pars and state.pars[-1].confirmed_everyone)
        or state.inside()
        or empty_passports_inside(state)
    ):
        return False
    if not state.rules.counts_crews_out or state.evacuation is None:
        return True
    return len(state.pars) >= state.evacuation.first_par and not uncounted(state)


def settle(state: State, at: float) -> None:
    if state.evacuation is None:
        return
    if state.evacuation.places:
        # Whoever is there now, or has answered from there, owes a count once they have
        # left.
        for person in state.on_scene():
            person.ordered_out = person.ordered_out or is_ordered_out(state, person)
    if all_out_and_confirmed(state):
        state.evacuation = None
        state.evacuations = (
            *state.evacuations[:-1],
            state.evacuations[-1]._replace(all_out=at),
        )


def _crews(state: State, people: list[Person]) -> str:
    return listed((subject_name(state, subject) for subject in by_passport(people)), 6)


def who_is_owed(state: State) -> str:
    inside = _crews(state, still_inside(state))
    people = uncounted(state)
    # A crew can leave an evacuated floor for another, and still be in the building.
    is_partial = state.evacuation is not None and bool(state.evacuation.places)
    moved_on = is_partial and state.rules.closes_evacuated_places
    elsewhere = _crews(state, [each for each in people if moved_on and each.inside])
    out = _crews(state, [each for each in people if not (moved_on and each.inside)])
    owed = joined(
        inside and f"still inside: {inside}",
        elsewhere and f"elsewhere inside, not counted: {elsewhere}",
        out and f"not counted outside: {out}",
        by="; ",
    )
    if empty := listed(unit.name for unit in _empty_passports(state)):
        owed = joined(owed, f"inside with no crew entered: {empty}", by="; ")
    return owed or "PAR not complete"


def _sent_to_a_closed_place(state: State) -> list[Person]:
    """The people in a place that an evacuation has closed.

    While the order stands, its own alert lists those who were there before it, so they
    are left out here.
    """

    def was_sent(person: Person, place: str, closed_at: float) -> bool:
        is_listed = state.evacuation is not None and person.since <= closed_at
        return (
            is_in_any_of(state, person, (place,))
            and not is_listed
            and not person.missing
        )

    return [
        each
        for each in state.on_scene()
        if any(was_sent(each, *closed) for closed in state.off_limits.items())
    ]


def alerts(state: State, now: float) -> Iterator[Alert]:
    if evacuation := state.evacuation:
        text = f"{order_name(evacuation)}, {who_is_owed(state)}"
        if sound_again(state, now):
            text = f"{text}. {'Call' if evacuation.places else 'Sound'} again"
        yield Alert(Code.EVACUATION, text)
    if state.off_limits and (people := _sent_to_a_closed_place(state)):
        places = listed({person.area or person.place: 0 for person in people})
        yield Alert(
            Code.CLOSED_PLACE,
            f"{_crews(state, people)} in {places}, which is closed",
            people=ids(people),
        )
    for restriction in state.restrictions:
        code = (
            Code.EMERGENCY_TRAFFIC
            if restriction == Restriction.EMERGENCY_TRAFFIC
            else Code.RESTRICTED_TALK_GROUP
        )
        yield Alert(code, restriction)
