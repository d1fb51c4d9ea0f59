"""The transfer briefing and the progress report, drafted from the board
(CMD-3, CMD-7).
"""

from collections import Counter
from collections.abc import Callable
from datetime import tzinfo
from functools import partial

from parboard.domain.accountability.movement import head_count
from parboard.domain.accountability.places import STANDING_PLACES
from parboard.domain.accountability.units import with_count
from parboard.domain.ics.chart import working_places
from parboard.domain.ics.command import commander
from parboard.domain.ics.tactics import staged, staging_level
from parboard.domain.model.cards import PlaceCard
from parboard.domain.model.glossary import benchmarks
from parboard.domain.model.ids import NO_UNIT, Subject
from parboard.domain.model.incident import incident_name, report_sentence
from parboard.domain.model.names import (
    acting_name,
    by_passport,
    is_person,
    names_of,
    subject_name,
)
from parboard.domain.model.person import Person
from parboard.domain.model.state import DISPATCHED, State
from parboard.domain.model.terms import ListKind, SearchKind, SearchStatus
from parboard.domain.model.vitals import is_held
from parboard.domain.model.words import (
    clock_time,
    counted,
    duration,
    joined,
    listed,
    sentence_case,
)
from parboard.domain.rehab.injuries import injury_words
from parboard.domain.safety.evacuation import order_name
from parboard.domain.safety.par import unconfirmed
from parboard.domain.safety.rescue import rit_status
from parboard.domain.search.building import is_contradicted
from parboard.domain.search.places import floor_count, search_places
from parboard.domain.search.searches import SEARCH_WORDS, search_of
from parboard.domain.search.victims import (
    VICTIM_WORDS,
    count_out,
    counted_once,
    triage_totals,
    unresolved,
    victims,
    whereabouts,
)

_MOST_VICTIMS_LISTED = 6
CONDITIONS = (
    "size",
    "height",
    "occupancy",
    "conditions",
    "action",
    "concerns",
    "mode",
)
Stamp = Callable[[float], str]


def _sentences(*parts: str) -> str:
    return " ".join(sentence_case(part.rstrip(".")) + "." for part in parts if part)


def _labelled(label: str, text: str) -> str:
    return f"{label}: {text}" if text else ""


def _crews_in(state: State, place: str) -> str:
    crews = by_passport(
        [person for person in state.on_scene() if person.place == place]
    )
    return listed(_crew(state, subject, people) for subject, people in crews.items())


def _crew(state: State, subject: Subject, people: list[Person]) -> str:
    words = joined(
        f"{subject_name(state, subject)} ({head_count(people) or '?'})",
        people[0].task,
        by=" ",
    )
    relief = NO_UNIT if is_person(subject) else state.unit(subject).relieved_by
    if not relief:
        return words
    return (
        f"{words} [relieved by {state.unit(relief).name}"
        f"{', still inside' if people[0].inside else ''}]"
    )


def _assignments(state: State) -> str:
    lines = []
    for place in working_places(state):
        if crews := _crews_in(state, place.name):
            supervisor = (
                f", under {acting_name(state, place.supervisor)}"
                if place.supervisor
                else ""
            )
            lines.append(f"{place.name}{supervisor}: {crews}")
    lines += [
        f"{card.name}: {crews}"
        for card in STANDING_PLACES
        if (crews := _crews_at(state, card))
    ]
    return "\n".join(lines)


def _crews_at(state: State, card: PlaceCard) -> str:
    """An old incident may have opened a Division of that name, which is
    listed with the others.
    """
    return (
        _crews_in(state, card.name) if state.place(card.name).kind == card.kind else ""
    )


def _search_words(state: State, place: str, stamp: Stamp) -> str:
    parts = []
    for kind in SearchKind:
        search = search_of(state, place, kind)
        if search.status != SearchStatus.NOT_BEGUN:
            crew = state.unit(search.crew).name if search.crew else ""
            parts.append(
                f"{kind} {SEARCH_WORDS[search.status]} "
                f"({joined(crew, stamp(search.at))})"
            )
    return listed(parts)


def _search_and_victims(state: State, stamp: Stamp) -> str:
    """Those still inside come first. It holds no medical data."""
    inside = unresolved(state)
    others = [victim for victim in victims(state) if not victim.unresolved]
    told = [
        joined(f"victim {each.number} {whereabouts(each)}", each.description, by=": ")
        for each in inside
    ]
    if len(others) <= _MOST_VICTIMS_LISTED:
        told += [f"victim {victim.number} {whereabouts(victim)}" for victim in others]
    else:
        tally = Counter(victim.status for victim in others)
        counted = (f"{count} {VICTIM_WORDS[status]}" for status, count in tally.items())
        told.append(f"victims: {listed(counted)}")
    colours = listed(
        f"{number} {colour}"
        for colour, number in triage_totals(state).items()
        if number
    )
    searches = {
        place: _search_words(state, place, stamp) for place in search_places(state)
    }
    unlogged = [place for place, words in searches.items() if not words]
    has_begun = any(searches.values()) or bool(
        state.called_clear and floor_count(state)
    )
    return _sentences(
        *told,
        _labelled("triage", colours) if len(others) > _MOST_VICTIMS_LISTED else "",
        *(_labelled(place, words) for place, words in searches.items()),
        _labelled("no search logged by floor", listed(unlogged)) if has_begun else "",
    )


def _accountability(state: State, stamp: Stamp) -> str:
    people = state.on_scene()
    last = state.par or next(
        (par for par in reversed(state.pars) if not par.places), None
    )
    if last is None:
        par = "no PAR yet"
    elif last.closed is None:
        par = (
            f"{joined('PAR', listed(last.places), by=' of ')} open, "
            f"{len(unconfirmed(state))} to answer"
        )
    else:
        par = (
            f"last PAR {'complete' if last.complete else 'ended unfinished'} at "
            f"{stamp(last.closed)}"
        )
    return _sentences(
        _labelled(
            "MAYDAY open", listed(str(mayday.number) for mayday in state.open_maydays)
        ),
        _labelled(
            "MISSING", names_of(state, (person for person in people if person.missing))
        ),
        f"{head_count(people)} on scene, "
        f"{head_count(state.inside())} in the hazard zone"
        if state.terminated is None
        else f"command terminated at {stamp(state.terminated)}",
        _labelled(
            "crew unknown",
            names_of(state, (person for person in people if person.stand_in)),
        ),
        par,
    )


def _benchmark(state: State, name: str, stamp: Stamp) -> str:
    words = f"{benchmarks(state).name(name)} {stamp(state.benchmarks[name])}"
    return (
        f"{words} (but see search and victims)"
        if is_contradicted(state, name)
        else words
    )


def _as_last_reported(state: State) -> str:
    """The strategy has its own heading, and the unit that was first on scene may be
    long gone.
    """
    return report_sentence({fact: state.facts.get(fact, "") for fact in CONDITIONS}, "")


def _conditions_beyond_the_report(state: State) -> str:
    reports = (
        f"{place.name}: {place.report}"
        for place in state.places.values()
        if place.report
    )
    return _sentences(state.alarm_name, state.facts.get("weather", ""), *reports)


def briefing(
    state: State, now: float, zone: tzinfo, stamp: Stamp | None = None
) -> dict[str, str]:
    """The headings of a transfer of command.

    One that the board knows nothing of is empty.
    """
    facts, lists, settings = state.facts, state.lists, state.settings
    stamp = stamp or partial(clock_time, zone=zone)
    held = [person for person in state.on_scene() if is_held(state, person, now)]
    waiting = listed(with_count(state, unit) for unit in staged(state))
    where = joined(f"Level {'I' * staging_level(state)}", facts.get("staging area", ""))
    return {
        "Conditions": _sentences(
            _as_last_reported(state), _conditions_beyond_the_report(state)
        ),
        "Plan": _sentences(
            _labelled("strategy", state.strategy),
            facts.get("plan", ""),
            *lists.get(ListKind.OBJECTIVE, ()),
        ),
        "Progress": _sentences(
            listed(_benchmark(state, name, stamp) for name in state.benchmarks)
        ),
        "Search and victims": _search_and_victims(state, stamp),
        "Safety": _sentences(
            *(
                f"{order_name(each)} ordered {stamp(each.ordered)}"
                for each in state.evacuations
            ),
            "the order stands" if state.evacuation else "",
            *(
                (
                    f"Mayday {each.number} at {stamp(each.called)}, "
                    f"{'cleared' if each.cleared else 'OPEN'}"
                )
                for each in state.maydays.values()
            ),
            *(
                f"{each.kind} at {stamp(each.at)}: {injury_words(state, each)}"
                for each in state.injuries.values()
            ),
            _labelled("hazards", listed(lists.get(ListKind.HAZARD, ()))),
            facts.get("safety message", ""),
            _labelled(settings.rit_name, rit_status(state)),
        ),
        "Assignments": _assignments(state),
        "Staging": _sentences(
            _labelled(where, waiting),
            _labelled(
                "responding",
                listed(
                    unit.name for unit in state.passports() if unit.status == DISPATCHED
                ),
            ),
        ),
        "Rehab": _sentences(
            _crews_in(state, settings.rehab_name), f"{len(held)} held" if held else ""
        ),
        "Accountability": _accountability(state, stamp),
        "Needs": facts.get("needs", ""),
    }


def progress_report(state: State, now: float, zone: tzinfo) -> str:
    working = {
        unit.id
        for place in working_places(state)
        for unit in state.passports()
        if unit.place == place.name
    }
    leader = commander(state)
    return _sentences(
        f"{incident_name(state)}, {duration(now - (state.started or now))} into "
        "the incident",
        f"{acting_name(state, leader)} has command" if leader else "",
        state.facts.get("conditions", ""),
        _labelled("strategy", state.strategy),
        listed(map(benchmarks(state).name, list(state.benchmarks)[-3:])),
        f"{count_out(state)} of {counted(len(counted_once(state)), 'victim')} out"
        if state.victims
        else "",
        f"{counted(len(working), 'crew')} working, "
        f"{len(staged(state))} in {state.settings.staging_name}",
        _accountability(state, partial(clock_time, zone=zone)),
        _labelled("needs", state.facts.get("needs", "")),
    )
