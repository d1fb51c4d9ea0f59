"""Evacuation and radio restrictions (MAYDAY-5, MAYDAY-6)."""

from collections.abc import Iterator

from parboard.domain.accountability.escalation import escalate
from parboard.domain.accountability.movement import owes_a_count_outside
from parboard.domain.accountability.units import empty_passports_inside
from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.change import Command, Draft, Event
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import subject_name
from parboard.domain.model.records import Evacuation
from parboard.domain.model.state import Person, State
from parboard.domain.model.terms import OrderKind, Restriction
from parboard.domain.model.words import counted, joined, listed
from parboard.domain.safety.air import by_passport
from parboard.domain.safety.par import StartPar

ORDERS = {
    OrderKind.EVACUATION: "EVACUATION",
    OrderKind.WITHDRAWAL: "TACTICAL WITHDRAWAL",
    OrderKind.ABANDON: "ABANDON POSITION",
}
RESTRICTIONS = tuple(Restriction)


def signal(state: State, kind: OrderKind) -> str:
    settings = state.settings
    words = settings.evacuation_signals[kind]
    if kind == OrderKind.WITHDRAWAL:
        return words
    return f"{words} Sound for {counted(settings.evacuation_signal_minutes, 'minute')}."


def meeting_place(state: State) -> str:
    return state.facts.get("meeting place") or state.settings.meeting_place


def sound_again(state: State, now: float) -> bool:
    """While it stands, someone is inside or unconfirmed; so once the signal has run its time, it is owed again."""
    return bool(state.evacuation and now - state.evacuation.sounded >= state.settings.evacuation_signal_minutes * 60)


class EvacuationOrdered(Event, stored_as="evacuation_ordered"):
    kind: OrderKind

    def apply(self, state: State, at: float) -> None:
        if state.evacuation and state.evacuation.kind == self.kind:
            state.evacuation = state.evacuation._replace(sounded=at)
        else:
            state.evacuation = Evacuation(self.kind, at, at)
            state.evacuations += (state.evacuation,)
        escalate(state, at)


class Evacuate(Command):
    """Moves nobody: crews are moved as they report out."""

    kind: OrderKind = OrderKind.EVACUATION

    def decide(self, draft: Draft) -> None:
        draft.record(EvacuationOrdered(self.kind), f"{ORDERS[self.kind]} ordered")
        draft.run(StartPar(self.kind))


class SoundAgain(Command):
    def decide(self, draft: Draft) -> None:
        if not draft.state.evacuation:
            raise Refused("No evacuation stands.")
        draft.record(EvacuationOrdered(draft.state.evacuation.kind), "Evacuation signal sounded again")


class ReentryOrdered(Event, stored_as="reentry_ordered"):
    def apply(self, state: State, at: float) -> None:
        state.evacuation = None


class OrderReentry(Command):
    def decide(self, draft: Draft) -> None:
        if not draft.state.evacuation:
            raise Refused("No evacuation stands.")
        draft.record(ReentryOrdered(), "Command orders re-entry")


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
    if state.under_first_rules:
        return state.inside()
    return [person for person in state.on_scene() if person.inside or person.missing]


def uncounted(state: State) -> list[Person]:
    """Those shown outside who have not been counted since they came out."""
    return [person for person in state.on_scene() if owes_a_count_outside(state, person) and not person.missing]


def all_out_and_confirmed(state: State) -> bool:
    if not (state.pars and state.pars[-1].complete) or state.inside() or empty_passports_inside(state):
        return False
    if state.under_first_rules or state.evacuation is None:
        return True
    return len(state.pars) >= state.evacuation.first_par and not uncounted(state)


def settle(state: State, at: float) -> None:
    if state.evacuation and all_out_and_confirmed(state):
        state.evacuation = None


def who_is_owed(state: State) -> str:
    def crews(people: list[Person]) -> str:
        return listed((subject_name(state, subject) for subject in by_passport(people)), 6)

    inside, out = crews(still_inside(state)), crews(uncounted(state))
    owed = joined(inside and f"still inside: {inside}", out and f"not counted outside: {out}", by="; ")
    if empty := listed(unit.name for unit in empty_passports_inside(state)):
        owed = joined(owed, f"inside with no crew entered: {empty}", by="; ")
    return owed or "PAR not complete"


def alerts(state: State, now: float) -> Iterator[Alert]:
    if evacuation := state.evacuation:
        text = f"{ORDERS[evacuation.kind]}, {who_is_owed(state)}"
        yield Alert(Code.EVACUATION, f"{text}. Sound again" if sound_again(state, now) else text, Level.LIFE)
    for restriction in state.restrictions:
        code = Code.EMERGENCY_TRAFFIC if restriction == Restriction.EMERGENCY_TRAFFIC else Code.RESTRICTED_TALK_GROUP
        yield Alert(code, restriction)
