"""The board as plain data: the public shape of `status --json`."""

from typing import Any, NamedTuple

from parboard.domain.accountability.clocks import air_is_estimated, cylinders_used
from parboard.domain.accountability.decon import owes_decon
from parboard.domain.accountability.movement import head_count
from parboard.domain.accountability.on_deck import crew_standing
from parboard.domain.accountability.resting import has_an_inferred_cylinder
from parboard.domain.accountability.units import (
    accountability_level,
    crew_unknown,
    short_of,
)
from parboard.domain.alerting.standing import alerts
from parboard.domain.ics.command import commander
from parboard.domain.model.glossary import benchmarks
from parboard.domain.model.incident import elapsed, incident_name
from parboard.domain.model.names import full_name, subject_name, tag_labels
from parboard.domain.model.person import Person
from parboard.domain.model.records import Injury, Victim
from parboard.domain.model.state import DISPATCHED, State, Unit
from parboard.domain.model.terms import SearchKind
from parboard.domain.model.vitals import is_held, rehab_status
from parboard.domain.safety.backup import is_standing_by
from parboard.domain.safety.evacuation import still_inside, uncounted
from parboard.domain.safety.mayday import callers
from parboard.domain.safety.par import (
    hazard_zone_accounted_for,
    next_par,
    owed_a_count,
    roll_call,
)
from parboard.domain.search.places import search_places
from parboard.domain.search.searches import by_the_same_crew, search_of
from parboard.domain.search.victims import victims


class Counts(NamedTuple):
    """People by name or number.

    A crew of unknown size is in none of the first three.
    """

    on_scene: int
    in_hazard: int
    in_rehab: int
    missing: int
    unknown_crews: int
    unknown_crews_in_hazard: int


def counts(state: State) -> Counts:
    people = state.on_scene()
    inside = [person for person in people if person.inside]
    on_scene = head_count(people)
    in_hazard = head_count(inside)
    resting = head_count(
        [
            person
            for person in people
            if person.place == state.settings.rehab_name and not person.staff
        ]
    )
    missing = sum(person.missing_since is not None for person in people)
    return Counts(
        on_scene,
        in_hazard,
        resting,
        missing,
        len(people) - on_scene,
        len(inside) - in_hazard,
    )


def _unit(state: State, unit: Unit) -> dict[str, Any]:
    return {
        "name": unit.name,
        "status": str(unit.status),
        "location": unit.place or None,
        "task": unit.task or None,
        "count": None if crew_unknown(state, unit) else len(state.riders(unit)),
        "in_hazard": unit.inside,
        "below_minimum": bool(short_of(state, unit)),
        "agency": unit.agency or None,
        "team": unit.team or None,
        "tour": len(unit.tours) or None,
        "relieved_by": state.unit(unit.relieved_by).name if unit.relieved_by else None,
        "standing": crew_standing(state, unit).replace(" ", "_") or None,
        "en_route": unit.status == DISPATCHED and unit.en_route_at is not None,
    }


def _person(state: State, person: Person, tag: str, now: float) -> dict[str, Any]:
    return {
        "name": full_name(state, person),
        "tag": tag,
        "unit": state.units[person.unit].name,
        "location": person.place,
        "in_hazard": person.inside,
        "air_seconds": int(person.air.read(now)),
        "missing": person.missing,
        "rehab_hold": is_held(state, person, now),
        "rehab": str(rehab_status(state, person, now)) or None,
        "role": str(person.rider.role),
        "apart": bool(person.apart),
        "standby": is_standing_by(state, person),
        "unverified": person.unverified,
        "qualifications": list(person.rider.qualifications),
        "entry_point": (person.gate or None) if person.inside else None,
        "cylinders": cylinders_used(person, now),
        "confirmed_seconds_ago": int(now - person.confirmed.at)
        if person.confirmed
        else None,
        "confirmed_in": person.confirmed.place if person.confirmed else None,
        "presumed_inside": person.carried_to is not None
        and not person.carried_to.inside,
        "rehab_staff": person.staff,
        "inside_query": person.maybe_inside,
        "on_air": person.air.since is not None,
        "cylinder_inferred": has_an_inferred_cylinder(person),
        "entry_qualified": person.rider.qualified,
        "air_estimated": air_is_estimated(person),
        "owes_decon": owes_decon(state, person),
    }


def _search(state: State, place: str) -> dict[str, Any]:
    found: dict[str, Any] = {"place": place}
    for kind in SearchKind:
        search = search_of(state, place, kind)
        found[str(kind)] = str(search.status)
        found[f"{kind}_by"] = state.unit(search.crew).name if search.crew else None
    return found | {"same_crew": by_the_same_crew(state, place)}


def _victim(victim: Victim) -> dict[str, Any]:
    """As the board shows them, so with no name or condition."""
    return {
        "number": victim.number,
        "status": str(victim.status),
        "place": victim.place or None,
        "description": victim.description or None,
        "triage": str(victim.triage) or None,
        "tag": victim.tag or None,
        "handed_over_to": victim.carrier or None,
        "destination": victim.destination or None,
    }


def _injury(state: State, injury: Injury) -> dict[str, Any]:
    name = full_name(state, state.tags([injury.person])[0])
    return {
        "name": name,
        "kind": str(injury.kind),
        "place": injury.place or None,
        "task": injury.task or None,
    }


def status(state: State, now: float) -> dict[str, Any]:
    tags = tag_labels(state)
    leader = commander(state)
    due = next_par(state)
    to_answer = [
        person for _, people in roll_call(state, now) for person in people
    ] + owed_a_count(state)
    return {
        "incident": {
            "name": incident_name(state),
            "commander": subject_name(state, leader) if leader else None,
            "strategy": str(state.strategy) or None,
            "terminated": state.terminated is not None,
            "address": state.facts.get("address"),
            "number": state.facts.get("number"),
            "elapsed_seconds": int(elapsed(state, now)),
            "alarm": state.alarm,
            "accountability_level": accountability_level(state),
            "benchmarks": list(map(benchmarks(state).name, state.benchmarks)),
            "kind": state.template.name if state.template else None,
            "layout": "sides" if state.by_sides else "floors",
            "product": state.facts.get("product") or None,
            "approved_by": state.approvals[-1].name if state.approvals else None,
        },
        "counts": counts(state)._asdict(),
        "units": [_unit(state, unit) for unit in state.passports()],
        "people": [
            _person(state, person, tags[person.id], now)
            for unit in state.passports()
            for person in state.crew(unit)
            if person.place and not person.stand_in
        ],
        "par": {
            "open": state.par is not None,
            "unconfirmed": [full_name(state, person) for person in to_answer],
            "hazard_zone_accounted_for": hazard_zone_accounted_for(state),
            "due_in_seconds": None if due is None else int(due - now),
        },
        "maydays": [
            {
                "number": mayday.number,
                "open": mayday.cleared is None,
                "people": [
                    full_name(state, person) for person in callers(state, mayday)
                ],
            }
            for mayday in state.maydays.values()
        ],
        "evacuation": {
            "open": state.evacuation is not None,
            "inside": [
                full_name(state, person)
                for person in still_inside(state)
                if state.evacuation
            ],
            "uncounted": [full_name(state, person) for person in uncounted(state)],
            "places": list(state.evacuation.places) if state.evacuation else [],
            "closed_places": list(state.off_limits),
        },
        "searches": [_search(state, place) for place in search_places(state)],
        "victims": [_victim(victim) for victim in victims(state)],
        "injuries": [_injury(state, injury) for injury in state.injuries.values()],
        "alerts": [
            {
                "code": str(alert.code),
                "text": str(alert.text),
                "level": int(alert.level),
            }
            for alert in alerts(state, now)
        ],
    }
