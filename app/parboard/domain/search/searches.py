"""The primary and the secondary search of each floor (SEARCH-1)."""

from collections.abc import Iterable

from parboard.domain.accountability.escalation import take_as_evidence_of_fire
from parboard.domain.accountability.places import known_place
from parboard.domain.accountability.relief import CrewRelieved
from parboard.domain.accountability.sending import PassportMoved, TagDetached
from parboard.domain.accountability.tasks import AreaSet, TaskSet
from parboard.domain.model.change import Command, Draft, Event, free_text, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPlace
from parboard.domain.model.gains import Gain, Way
from parboard.domain.model.glossary import task_meant
from parboard.domain.model.ids import NO_UNIT, PersonId, UnitId
from parboard.domain.model.names import is_person
from parboard.domain.model.person import Person
from parboard.domain.model.records import SearchStep
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import State
from parboard.domain.model.terms import PlaceKind, SearchKind, SearchStatus
from parboard.domain.model.words import folded, joined
from parboard.domain.search.crews import doubt_it_stayed_outside, show_on_the_floor
from parboard.domain.search.places import can_be_searched, place_in_the_incident
from parboard.domain.search.victims import unresolved, victims_named

SEARCH_WORDS = {
    SearchStatus.NOT_BEGUN: "not begun",
    SearchStatus.BEGUN: "begun",
    SearchStatus.CLEAR: "clear",
    SearchStatus.NOT_POSSIBLE: "not possible",
}
_NOT_BEGUN = SearchStep(0.0, SearchStatus.NOT_BEGUN)
_BARE_TASKS = {
    "primary": SearchKind.PRIMARY,
    "search": SearchKind.PRIMARY,
    "search and rescue": SearchKind.PRIMARY,
    "secondary": SearchKind.SECONDARY,
}


def steps_of(state: State, place: str, kind: str) -> tuple[SearchStep, ...]:
    return state.searches.get((place, kind), ())


def search_of(state: State, place: str, kind: str) -> SearchStep:
    """How that search stands now."""
    steps = steps_of(state, place, kind)
    return steps[-1] if steps else _NOT_BEGUN


def search_in_task(settings: Settings, task: str) -> SearchKind | None:
    """`Primary line` and `search for extension` are not searches for people."""
    words = folded(task_meant(settings, task))
    return next(
        (kind for kind in SearchKind if f"{kind} search" in words),
        _BARE_TASKS.get(words),
    )


def by_the_same_crew(state: State, place: str) -> bool:
    """Whether anyone who made the primary search also made the secondary."""

    def searchers(kind: SearchKind) -> set[PersonId]:
        return {
            person.id
            for step in steps_of(state, place, kind)
            for person in state.tags(step.people)
        }

    return bool(searchers(SearchKind.PRIMARY) & searchers(SearchKind.SECONDARY))


class SearchAdvanced(Event, HasPlace, stored_as="search_advanced"):
    place: str
    kind: SearchKind
    status: SearchStatus
    crew: UnitId = NO_UNIT
    why: str = ""

    def apply(self, state: State, at: float) -> None:
        crew = state.crew(state.admit_unit(self.crew)) if self.crew else []
        there = [person for person in crew if self.place in (person.place, person.area)]
        people = there or [person for person in crew if not person.apart]
        step = SearchStep(at, self.status, self.crew, ids(people), self.why)
        state.searches[self.place, self.kind] = (
            *steps_of(state, self.place, self.kind),
            step,
        )
        if (self.kind, self.status) == (SearchKind.PRIMARY, SearchStatus.BEGUN):
            take_as_evidence_of_fire(state, at)


def _searching_crew(state: State, place: str, kind: SearchKind) -> UnitId:
    """The crew with that task there, or else the one that began it."""
    tasked = [
        state.units[person.unit]
        for person in state.on_scene()
        if place in (person.place, person.area)
        and search_in_task(state.settings, person.task) == kind
    ]
    if tasked:
        return min(tasked, key=lambda unit: bool(unit.relieved_by)).id
    search = search_of(state, place, kind)
    return search.crew if search.status == SearchStatus.BEGUN else NO_UNIT


def _record(draft: Draft, event: SearchAdvanced, sentence: str) -> None:
    state = draft.state
    noted = by_the_same_crew(state, event.place)
    draft.mention(event.crew)
    draft.record(event, sentence)
    if by_the_same_crew(state, event.place) and (
        not noted or event.status == SearchStatus.CLEAR
    ):
        draft.say("the same crew made the primary and the secondary")


class AdvanceSearch(Command):
    """With no crew named, it is the one that has that task there."""

    place: str
    kind: SearchKind
    status: SearchStatus
    crew: UnitId = NO_UNIT
    why: str = ""

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        card = known_place(state, self.place)
        says_nothing_is_owed = self.status in (
            SearchStatus.CLEAR,
            SearchStatus.NOT_BEGUN,
        )
        return [Gain(Way.CLEAR, card.name)] if card and says_nothing_is_owed else ()

    def decide(self, draft: Draft) -> None:
        state = draft.state
        card = place_in_the_incident(state, self.place)
        if card.kind == PlaceKind.GROUP:
            raise Refused(
                f"{card.name} is a Group, and not a place to search. Name the floor."
            )
        if not can_be_searched(state, card):
            raise Refused(
                f"{card.name} is outside the hazard zone, so it has no search. "
                "Name the floor."
            )
        crew = self.crew or _searching_crew(state, card.name, self.kind)
        if self.status == SearchStatus.NOT_BEGUN:
            crew = NO_UNIT
        why = free_text(self.why)
        so_far = search_of(state, card.name, self.kind)
        was_its_search = (
            so_far.status == SearchStatus.BEGUN and so_far.crew == self.crew
        )
        sentence = f"{self.kind} search of {card.name} {SEARCH_WORDS[self.status]}"
        sentence = joined(sentence, crew and state.admit_unit(crew).name, by=", by ")
        _record(
            draft,
            SearchAdvanced(card.name, self.kind, self.status, crew, why),
            joined(sentence, why, by=": "),
        )
        if self.crew and self.status == SearchStatus.BEGUN:
            show_on_the_floor(
                draft, state.admit_unit(self.crew), card.name, f"{self.kind} search"
            )
        elif self.crew and self.status == SearchStatus.CLEAR and not was_its_search:
            doubt_it_stayed_outside(draft, state.admit_unit(self.crew))
        # VICTIM-2: an all clear resolves nobody.
        still_there = [
            victim for victim in unresolved(state) if victim.place in (card.name, "")
        ]
        if self.status == SearchStatus.CLEAR and still_there:
            draft.warn(f"still not accounted for: {victims_named(still_there).lower()}")


def next_step(state: State, place: str) -> AdvanceSearch | None:
    """What one tap on the floor's mark does.

    A search that was not possible is taken up again on purpose.
    """
    for kind in SearchKind:
        if search_of(state, place, kind).status == SearchStatus.BEGUN:
            return AdvanceSearch(place, kind, SearchStatus.CLEAR)
    primary, secondary = (search_of(state, place, kind).status for kind in SearchKind)
    if secondary != SearchStatus.NOT_BEGUN:
        return None
    if primary == SearchStatus.NOT_BEGUN:
        return AdvanceSearch(place, SearchKind.PRIMARY, SearchStatus.BEGUN)
    return AdvanceSearch(place, SearchKind.SECONDARY, SearchStatus.BEGUN)


def _tasked(state: State, event: Event) -> list[Person]:
    if isinstance(event, PassportMoved | AreaSet):
        return state.riders(state.unit(event.unit))
    if isinstance(event, TagDetached):
        return state.tags([event.person])
    if isinstance(event, TaskSet):
        return (
            state.tags([event.subject])
            if is_person(event.subject)
            else state.riders(state.unit(event.subject))
        )
    return []


def _is_a_new_order(event: Event, person: Person) -> bool:
    """Naming an entry point repeats a crew's place and task, and is no
    order to search again.
    """
    if isinstance(event, AreaSet | TaskSet) or len(person.trail) < 2:
        return True
    return (person.trail[-2].place, person.trail[-2].task) != (
        person.place,
        person.task,
    )


def begin_searches(draft: Draft) -> None:
    """Giving a crew that task there begins the search.

    It is recorded with the order, so old logs gain none.
    """
    state = draft.state
    is_a_relief = any(isinstance(event, CrewRelieved) for event in draft.events)
    for event in list(draft.events):
        people = _tasked(state, event)
        if (
            not people
            or not people[0].place
            or not (kind := search_in_task(state.settings, people[0].task))
        ):
            continue
        first = people[0]
        place = state.place(first.area or first.place)
        search = search_of(state, place.name, kind)
        is_already_theirs = (
            search.status == SearchStatus.BEGUN and search.crew == first.unit
        )
        if is_already_theirs or not can_be_searched(state, place):
            continue
        is_over = search.status in (SearchStatus.CLEAR, SearchStatus.NOT_POSSIBLE)
        if is_over and (is_a_relief or not _is_a_new_order(event, first)):
            continue
        sentence = (
            (
                f"the {kind} search there was {SEARCH_WORDS[search.status]}, "
                "and is begun again"
            )
            if is_over
            else ""
        )
        _record(
            draft,
            SearchAdvanced(place.name, kind, SearchStatus.BEGUN, first.unit),
            sentence,
        )
