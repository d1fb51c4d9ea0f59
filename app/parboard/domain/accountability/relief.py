"""One crew relieves another, and a fresh crew takes over a rig (TAG-9).

Neither brings anybody out.
"""

from collections.abc import Iterable
from itertools import count

from parboard.domain.accountability.air_left import air_level
from parboard.domain.accountability.clocks import STANDING_TASKS
from parboard.domain.accountability.crews import new_tags
from parboard.domain.accountability.hints import Depth, depth_by_order
from parboard.domain.accountability.matching import known_elsewhere, match_riders
from parboard.domain.accountability.move_checks import leaving_for
from parboard.domain.accountability.movement import (
    at_risk,
    end_tour,
    join_passport,
    move_passport,
    post,
    take_off,
    unit_depth,
    unseat,
)
from parboard.domain.accountability.places import AT_THE_RIG, ON_DECK
from parboard.domain.accountability.resting import STAFF_TASK
from parboard.domain.accountability.sending import MovePassport
from parboard.domain.accountability.tasks import SetArea
from parboard.domain.accountability.units import introduce_unit
from parboard.domain.model.cards import Rider
from parboard.domain.model.change import Command, Draft, Event, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPeople, HasUnit
from parboard.domain.model.gains import Gain
from parboard.domain.model.ids import NO_UNIT, NOBODY, PersonId, Subject, UnitId
from parboard.domain.model.names import find_unit, holder_person, names_of
from parboard.domain.model.person import Person
from parboard.domain.model.records import Posting, Tour
from parboard.domain.model.state import ON_SCENE, State, Unit
from parboard.domain.model.terms import Apart, Origin
from parboard.domain.model.words import joined


class CrewRelieved(Event, HasUnit, stored_as="crew_relieved"):
    unit: UnitId
    by: UnitId

    def apply(self, state: State, at: float) -> None:
        unit = state.admit_unit(self.unit)
        relief = state.admit_unit(self.by)
        if (
            unit is not relief
            and unit.place == relief.place
            and (unit.inside or unit.task not in STANDING_TASKS)
        ):
            unit.relieved_by = relief.id


def post_to_relieve(state: State, unit: Unit) -> Posting | None:
    """Where the crew is working.

    A crew that has already left for a rest is relieved where it last worked.
    """
    if unit.inside:
        return Posting(unit.since, unit.status, unit.place, unit.task)
    idle = [
        *filter(state.is_staging, state.places),
        state.settings.rehab_name,
        AT_THE_RIG,
    ]
    places = [
        posting.place for posting in unit.postings if posting.place not in ("", ON_DECK)
    ]
    if unit.place == ON_DECK and places and state.places[places[-1]].hazard:
        idle.append(ON_DECK)
    if any(person.staff for person in state.riders(unit)):
        return Posting(unit.since, unit.status, unit.place, STAFF_TASK)
    posts = [
        each
        for each in reversed(unit.postings)
        if each.place and each.place not in idle
    ]
    # A crew that is recycling is relieved of the work that it came out of.
    return next((each for each in posts if each.task not in STANDING_TASKS), None)


def _depth_at(state: State, unit: Unit, posting: Posting) -> Depth:
    """For a crew that has left its post: whether it was inside there."""
    stints = (
        stint
        for person in state.crew(unit)
        for stint in person.trail
        if stint.at >= posting.at
    )
    return (
        Depth.IN_DOUBT
        if any(each.inside and each.place == posting.place for each in stints)
        else Depth.OUTSIDE
    )


class Relieve(Command):
    """`unit` takes the place and the task of `relieved`, which stays where it is until
    it is reported out.
    """

    unit: UnitId
    relieved: UnitId

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        post = post_to_relieve(state, state.unit(self.relieved))
        return leaving_for(state, self.unit, post.place, post.task) if post else ()

    def decide(self, draft: Draft) -> None:
        state = draft.state
        unit = state.admit_unit(self.unit)
        relieved = state.admit_unit(self.relieved)
        if unit is relieved:
            raise Refused(
                f"{unit.name} cannot relieve itself. "
                f"For a fresh crew, enter 'relief crew {unit.name}:'."
            )
        posting = post_to_relieve(state, relieved)
        if posting is None:
            raise Refused(f"{relieved.name} has had no assignment to be relieved of.")
        still_there = relieved.place == posting.place and (
            relieved.inside or relieved.task not in STANDING_TASKS
        )
        draft.say(f"{unit.name} relieves {relieved.name}")
        depth = (
            unit_depth(state, relieved)
            if still_there
            else _depth_at(state, relieved, posting)
        )
        # If the relieved crew was only guessed to be inside, and its task leads to the
        # same guess for the relief, leave it a guess. Otherwise send the relief inside.
        is_guessed_again = (
            depth_by_order(state, state.places[posting.place], posting.task)
            == Depth.IN_DOUBT
        )
        inside = depth == Depth.INSIDE or (
            depth == Depth.IN_DOUBT and not is_guessed_again
        )
        draft.run(MovePassport(unit.id, posting.place, posting.task, inside=inside))
        if low := [
            person
            for person in state.riders(unit)
            if air_level(state, person, draft.at)
        ]:
            draft.warn(f"low on air: {names_of(state, low)}")
        if still_there and relieved.area:
            draft.run(SetArea(unit.id, relieved.area))
        draft.record(CrewRelieved(relieved.id, unit.id))
        if relieved.inside:
            draft.say(f"{relieved.name} is inside until it reports out")
        in_command = state.commanders[-1].holder if state.commanders else NOBODY
        if holder_person(state, in_command) in state.crew(relieved):
            draft.warn(f"{relieved.name} still has command")


def _pin_posts(state: State, unit: Unit, leader: Person) -> None:
    """Puts the outgoing leader's name on each post that the unit holds.

    A unit's post is held by whoever leads it, so the fresh crew's leader would
    otherwise gain it with no transfer, and seem to have held it all along.
    """

    def pinned(holder: Subject) -> Subject:
        return leader.id if holder == unit.id else holder

    state.commanders = tuple(
        tenure._replace(holder=pinned(tenure.holder)) for tenure in state.commanders
    )
    for posts in (state.unified, state.positions, state.branches):
        posts.update({title: pinned(holder) for title, holder in posts.items()})
    for place in state.places.values():
        place.supervisor = pinned(place.supervisor)


def _go_off_duty(state: State, person: Person, at: float) -> None:
    """TAG-6 is judged here and not when deciding, so that no correction lets a relief
    wipe out a crew inside.
    """
    if at_risk(state, person, at):
        person.apart = Apart.DETACHED
        return
    take_off(state, person, at)
    person.apart = Apart.GONE
    if person.stand_in:
        unseat(state, person)


class RigTakenOver(Event, HasUnit, HasPeople, stored_as="rig_taken_over"):
    """`people` are the fresh crew, leader first.

    Any of the old crew among them stay on, with their clocks.
    """

    unit: UnitId
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        unit = state.admit_unit(self.unit)
        crew = [
            each
            for each in state.admit_tags(self.people)
            if each.unit == unit.id or not each.place
        ]
        if not crew:
            return
        if (
            (leader := holder_person(state, unit.id))
            and leader is not crew[0]
            and leader.trail
        ):
            _pin_posts(state, unit, leader)
        moves = unit.status == ON_SCENE and not _can_be_taken_over_in_place(state, unit)
        for person in state.riders(unit):
            if person.id not in ids(crew):
                _go_off_duty(state, person, at)
            elif moves and (person.inside or person.visit):
                person.apart = Apart.DETACHED
        if moves:
            move_passport(
                state, unit, at, state.settings.staging_name, Depth.OUTSIDE, task=""
            )
        for person in crew:
            if not person.place:
                join_passport(state, person, unit, at)
        unit.crew = (
            *ids(crew),
            *(other for other in unit.crew if other not in ids(crew)),
        )
        unit.relieved_by = NO_UNIT
        if unit.status == ON_SCENE:
            end_tour(unit, at)
            unit.tours += (Tour(at),)


class OldCrewKept(Event, HasPeople, stored_as="old_crew_kept"):
    """Gives a passport of its own to an old crew that is still inside, so that it still
    moves, counts and shows its air as a crew.
    """

    part: UnitId
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        left = [
            each
            for each in state.admit_tags(self.people)
            if each.apart == Apart.DETACHED and each.place
        ]
        left = [
            each
            for each in left
            if (each.place, each.inside) == (left[0].place, left[0].inside)
        ]
        if not left:
            return
        part = state.admit_unit(self.part)
        first = left[0]
        post(part, at, ON_SCENE, first.place, first.task)
        part.inside = first.inside
        part.area = first.area
        part.arrived_at = at
        part.off_going = True
        for person in left:
            join_passport(state, person, part, at)


def keep_old_crew(draft: Draft, unit: Unit, people: list[Person]) -> None:
    names = (
        joined(f"{unit.name} old", str(number) if number > 1 else "", by=" ")
        for number in count(1)
    )
    name = next(
        name for name in names if not find_unit(draft.state, name, follow=False)
    )
    part = introduce_unit(
        draft,
        name,
        kind=unit.kind,
        agency=unit.agency,
        origin=Origin.SPLIT,
        parent=unit.id,
    )
    draft.record(OldCrewKept(part.id, ids(people)))
    draft.mention(part.id)
    draft.say(f"the old crew is now {part.name}")


def _can_be_taken_over_in_place(state: State, unit: Unit) -> bool:
    """Whether the fresh crew can start where the rig's passport is.

    It cannot in the hazard zone or in Rehab: it has not gone in, and needs no rest.
    """
    if unit.inside or state.places[unit.place].hazard:
        return False
    return not any(person.visit for person in state.riders(unit))


def fresh_tags(draft: Draft, unit: Unit, riders: tuple[Rider, ...]) -> list[Person]:
    """Someone whom the incident knows keeps their tag."""
    state = draft.state
    own = [person for person in state.crew(unit) if person.rider.last]
    known = match_riders(list(riders), own)
    for index, rider in enumerate(riders):
        if index not in known and (person := known_elsewhere(state, rider)):
            if person.place:
                other = state.units[person.unit].name
                raise Refused(
                    f"{rider.name} is on scene with {other}. "
                    "Leave them out, then move their tag across."
                )
            known[index] = person
    made = iter(
        new_tags(
            draft,
            unit,
            [rider for index, rider in enumerate(riders) if index not in known],
        )
    )
    return [known.get(index) or next(made) for index in range(len(riders))]
