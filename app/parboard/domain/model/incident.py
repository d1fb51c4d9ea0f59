"""The incident itself: its start and reopening, its details, and what Command writes
down about it (CMD-1, CMD-2).
"""

import re
from collections.abc import Iterable

from parboard.domain.model.change import Command, Draft, Event, Noted, free_text
from parboard.domain.model.errors import Refused
from parboard.domain.model.gains import Gain, Way
from parboard.domain.model.names import short_text
from parboard.domain.model.state import State
from parboard.domain.model.terms import Mode
from parboard.domain.model.words import folded, joined, sentence_case

FACTS = {
    "address": "Address",
    "number": "Incident number",
    "name": "Radio name",
    "command post": "Command post",
    "prepared by": "Prepared by",
    "amended by": "Amended by",
    "first unit": "First unit",
    "side": "Side",
    "size": "Building size",
    "height": "Building height",
    "occupancy": "Occupancy",
    "conditions": "Conditions",
    "action": "Action",
    "concerns": "Safety concerns",
    "mode": "Mode",
    "plan": "Plan",
    "needs": "Needs",
    "safety message": "Safety message",
    "meeting place": "Meeting place",
    "staging area": "Level II staging area",
    "product": "Product",
    "floors": "Floors",
    "north": "North",
    "weather": "Weather",
    "released to": "Property released to",
    "released address": "Their address",
    "released phone": "Their phone",
    "hazards explained": "Hazards explained",
}
MODES = tuple(Mode)
COMPASS = (
    "up",
    "up right",
    "right",
    "down right",
    "down",
    "down left",
    "left",
    "up left",
)
_CHOICES = {"mode": MODES, "north": COMPASS}
STREET_TYPES = (
    "street|st|avenue|ave|av|road|rd|drive|dr|lane|ln|boulevard|blvd|court|ct|place|"
    "pl|way|terrace|ter|circle|cir|"
    "highway|hwy|parkway|pkwy|trail|trl|pike|square|sq|alley|loop"
)


def radio_name(address: str, with_street_type: bool = False) -> str:
    """CMD-1: `418 N Alder Street, Apt 2` is Alder Command."""
    street = re.sub(
        r"^\d[\d/-]*[A-Za-z]?\s+(block\s+(of\s+)?)?",
        "",
        address.split(",")[0].strip(),
        flags=re.I,
    )
    if found := re.match(rf"(.+)\s(?:{STREET_TYPES})\b", street, flags=re.I):
        street = re.sub(
            r"^[NSEW]{1,2}\.?\s+(?=\S)", "", found[0 if with_street_type else 1]
        )
    return f"{street[:40].strip()} Command" if street else ""


def incident_name(state: State) -> str:
    return state.facts.get("name") or "Incident"


def seconds_open(state: State, start: float, end: float) -> float:
    """CMD-10: of that time, how much was not between a termination and a reopening."""
    closed = (
        min(reopened, end) - max(ended, start)
        for ended, reopened in state.closed_spells
    )
    return end - start - sum(max(0.0, seconds) for seconds in closed)


def elapsed(state: State, now: float) -> float:
    if state.started is None:
        return 0.0
    end = state.terminated or now
    return (
        seconds_open(state, state.started, end)
        if state.rules.stops_the_clock_when_ended
        else end - state.started
    )


class IncidentStarted(Event, stored_as="incident_started"):
    def apply(self, state: State, at: float) -> None:
        # An entry from before it may have begun the incident already (TAG-10).
        state.started = min(at, state.started or at)


class StartIncident(Command):
    """Once the incident has started, this only gives its address."""

    address: str = ""
    after_termination = True

    def decide(self, draft: Draft) -> None:
        if draft.state.started is None:
            draft.record(IncidentStarted(), "Incident started")
        elif not self.address:
            raise Refused("This incident has already started.")
        if self.address:
            draft.run(SetFact("address", self.address))


class FactSet(Event, stored_as="fact_set"):
    fact: str
    text: str

    def apply(self, state: State, at: float) -> None:
        if self.fact == "mode" and state.facts.get("mode") != self.text:
            state.mode_at = at
        state.facts[self.fact] = self.text


class SetFact(Command):
    fact: str
    text: str
    after_termination = True

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        # A floor that the building turns out not to have is no longer a gap.
        if (
            self.fact != "floors"
            or not (was := state.facts.get("floors", "")).isdecimal()
        ):
            return ()
        return [
            Gain(Way.CLEAR, f"{state.settings.division_name} {number}")
            for number in range(1, int(was) + 1)
        ]

    def decide(self, draft: Draft) -> None:
        text = free_text(self.text)
        if (
            text
            and (choices := _CHOICES.get(self.fact))
            and (text := folded(text)) not in choices
        ):
            raise Refused(f"{FACTS[self.fact]} is one of: {', '.join(choices)}.")
        if text and self.fact == "floors" and not re.fullmatch("[0-9]{1,3}", text):
            raise Refused("Floors is a whole number, such as 2.")
        if self.fact == "name":
            text = short_text(text, "The radio name")
            if not folded(text).endswith("command"):
                text += " Command"
        draft.record(
            FactSet(self.fact, text), f"{FACTS[self.fact]}: {text or 'cleared'}"
        )
        name = (
            radio_name(text, draft.state.settings.radio_name_has_street_type)
            if self.fact == "address"
            else ""
        )
        if name and not draft.state.facts.get("name"):
            draft.record(FactSet("name", name))


class AddNote(Command):
    text: str
    after_termination = True

    def decide(self, draft: Draft) -> None:
        draft.record(Noted(), f"Note: {free_text(self.text, 'A note')}")


def initial_report(state: State) -> str:
    """CMD-2: the radio sentence, as its parts now stand."""
    return report_sentence(state.facts, state.strategy)


def report_sentence(facts: dict[str, str], strategy: str) -> str:
    fact = facts.get

    def phrase(name: str, pattern: str) -> str:
        return pattern.format(text) if (text := fact(name)) else ""

    building = joined(
        fact("size", ""), fact("height", ""), fact("occupancy", ""), by=" "
    )
    if building:
        building = f"{'an' if building[0].lower() in 'aeiou8' else 'a'} {building}"
    where = joined(phrase("side", "side {}"), building, by=" of ")
    parts = [
        joined(phrase("first unit", "{} on scene"), where, fact("conditions", "")),
        fact("action", ""),
        phrase("concerns", "safety concerns: {}"),
        phrase("mode", "{} mode"),
    ]
    if not any(parts):
        return ""
    parts.insert(2, f"{strategy} strategy" if strategy else "")
    parts.append(phrase("name", "this is {}"))
    return " ".join(sentence_case(part.rstrip(".")) + "." for part in parts if part)


class Reopened(Event, stored_as="reopened"):
    def apply(self, state: State, at: float) -> None:
        if state.terminated is not None:
            state.closed_spells += ((state.terminated, at),)
        state.terminated = None
        state.reopened += (at,)


class Reopen(Command):
    after_termination = True

    def decide(self, draft: Draft) -> None:
        if draft.state.terminated is None:
            raise Refused("This incident has not been terminated.")
        draft.record(Reopened(), "Incident reopened")
