"""What an alert about a life says on its band."""

from parboard.domain.accountability.air_left import AirLevel, worst_air
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.names import by_passport, names_of, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.records import Mayday
from parboard.domain.model.words import joined, listed, sentence_case
from parboard.domain.safety.air import group_name
from parboard.domain.safety.checklist import rescuers, sent_elsewhere
from parboard.domain.safety.evacuation import order_name, sound_again, who_is_owed
from parboard.domain.safety.rescue import last_known_place
from parboard.faces.lengths import length
from parboard.faces.moment import Moment


def _air_used(moment: Moment, people: list[Person]) -> float:
    return max((person.air.read(moment.now) for person in people), default=0)


def _air_warning(moment: Moment, people: list[Person]) -> str:
    if not people:
        return ""
    level, _, _ = worst_air(moment.state, people, moment.now)
    return {AirLevel.LOW: "AIR LOW", AirLevel.OVER: "AIR OVER"}.get(level, "")


def rescuers_air(moment: Moment, mayday: Mayday) -> str:
    """Each crew that has gone in for the Mayday, with its time on air."""
    crews = by_passport(rescuers(moment.state, mayday)).items()
    clocks = {
        subject_name(moment.state, subject): _air_used(moment, people)
        for subject, people in crews
    }
    sent = listed(
        joined(name, f"air {length(used)}" if used else "", by=" ")
        for name, used in clocks.items()
    )
    astray = listed({each.place: 0 for each in sent_elsewhere(moment.state, mayday)})
    return f"{sent}, but to {astray.upper()}" if astray else sent


def _who_and_where(moment: Moment, people: list[Person]) -> tuple[str, str]:
    state = moment.state
    lost = [person for person in people if person.missing]
    if not people:
        return "CALLER UNKNOWN", "Take a PAR of everyone"
    inside = [person for person in lost or people if person.inside]
    who = names_of(state, lost, 3).upper()
    if not lost:
        who = (
            f"{names_of(state, inside or people, 2)} found, "
            f"{'STILL INSIDE' if inside else 'out'}"
        )
    units = listed(
        {state.units[each.unit].name: 0 for each in lost or people if each.unit}
    )
    places = listed(
        {last_known_place(state, each): 0 for each in lost or people if each.place}
    )
    if any(person.carried_to for person in lost):
        places = f"presumed in {places}"
    air = f"air {length(used)}" if (used := _air_used(moment, inside)) else ""
    found = [
        person for person in people if lost and person.inside and not person.missing
    ]
    still_in = f"{names_of(state, found, 2)} found, STILL INSIDE" if found else ""
    warning = _air_warning(moment, inside)
    return who, joined(warning, units, places, air, still_in, by=" · ")


def band_words(moment: Moment, alert: Alert) -> tuple[str, str]:
    """A large line and a small one."""
    state = moment.state
    people = moment.state.tags(alert.people)
    if alert.code == Code.MAYDAY:
        mayday = state.maydays[alert.subject]
        (who, where) = _who_and_where(moment, people)
        sent = rescuers_air(moment, mayday)
        return (
            f"MAYDAY {mayday.number}   {length(moment.now - mayday.called)}   {who}",
            joined(where, sent and f"Sent in: {sent}", by=" · "),
        )
    if alert.code == Code.MISSING:
        since = min(each.missing_since or moment.now for each in people)
        (who, where) = _who_and_where(moment, people)
        return f"MISSING   {length(moment.now - since)}   {who}", where
    if alert.code == Code.EVACUATION and state.evacuation:
        order = (
            f"{order_name(state.evacuation)}   "
            f"{length(moment.now - state.evacuation.ordered)}"
        )
        if sound_again(state, moment.now):
            order = f"{order}   {'CALL' if state.evacuation.places else 'SOUND'} AGAIN"
        return order, sentence_case(who_is_owed(state))
    return f"NO CONTACT   {group_name(state, people)}", alert.text.partition(": ")[2]
