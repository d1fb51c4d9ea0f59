"""Checking in one person, by their own nametag (TAG-4).

It never moves, confirms or finds anyone on scene.
"""

from dataclasses import replace

from parboard.domain.accountability.crews import (
    LARGEST_CREW,
    CrewChanged,
    NameTag,
    new_tags,
)
from parboard.domain.accountability.matching import same_name
from parboard.domain.accountability.units import (
    Arrive,
    UnitArrived,
    crew_unknown,
    introduce_unit,
)
from parboard.domain.accountability.walk_ons import next_free_name
from parboard.domain.model.cards import Rider
from parboard.domain.model.change import Command, Draft
from parboard.domain.model.errors import Refused
from parboard.domain.model.ids import NO_UNIT, UnitId
from parboard.domain.model.person import Person
from parboard.domain.model.state import DISPATCHED, ON_SCENE, State, Unit
from parboard.domain.model.terms import Origin
from parboard.domain.model.words import folded, joined

# A make-up team takes no more people than fit one slot on the board.
_FULL_TEAM = 4
_GUEST_MARK = "/"


def as_guest(rider: Rider, agency: str) -> Rider:
    """A rider from another agency. Each roster numbers its members from `m1`, so the
    agency and the name are added to the key to keep it unique.
    """
    return replace(
        rider,
        member=_GUEST_MARK.join((folded(agency), rider.member, folded(rider.name))),
    )


def holder_of(state: State, rider: Rider, agency: str) -> Person | None:
    """Whose nametag this is, if the incident knows them.

    The incident's own department has no agency.
    """
    people = [person for person in state.people.values() if not person.successors]
    fits = [
        person
        for person in people
        if rider.member and person.rider.member == rider.member
    ]
    fits = fits or [
        person for person in people if _named_alike(state, person, rider, agency)
    ]
    on_scene = [person for person in fits if person.place]
    if len(on_scene) > 1:
        crews = " and ".join(state.units[person.unit].name for person in on_scene)
        raise Refused(
            f"{rider.name} is on {crews}, and the tag does not say which this is. "
            "Nothing was changed."
        )
    return next(iter(on_scene or fits), None)


def _named_alike(state: State, person: Person, rider: Rider, agency: str) -> bool:
    keys = (rider.member, person.rider.member)
    told_apart_by_one_roster = (
        all(keys) and len({_GUEST_MARK in key for key in keys}) == 1
    )
    if told_apart_by_one_roster or folded(state.home_of(person).agency) != folded(
        agency
    ):
        return False
    return same_name(replace(rider, member=""), person.rider)


class CheckIn(Command):
    """Puts one person on a passport when their nametag is scanned.

    `rides` is their unit on today's riding list. `gathering` is the passport last
    scanned for their agency, which they join if they have no unit of their own.
    """

    rider: Rider
    agency: str = ""
    rides: UnitId = NO_UNIT
    gathering: UnitId = NO_UNIT

    def decide(self, draft: Draft) -> None:
        state = draft.state
        person = holder_of(state, self.rider, self.agency)
        if person and person.place:
            raise Refused(f"{self.rider.name} is already on scene.")
        own = self._own_unit(state, person)
        joinable = own if own and _can_be_joined(state, own) else None
        unit = joinable or self._gathering(state) or self._new_team(draft)
        who = joined(
            joined(self.rider.rank, self.rider.name, by=" "), self.agency, by=" of "
        )
        draft.say(f"{who} checked in with {unit.name}")
        self._seat(draft, unit, person)
        if unit.status != ON_SCENE:
            draft.run(Arrive(unit.name))
        if crew_unknown(state, unit):
            draft.say(f"the rest of {unit.name} is still unknown")
        if own and not joinable:
            draft.warn(f"not put with {own.name}, which is in {own.place}")

    def _own_unit(self, state: State, person: Person | None) -> Unit | None:
        if person and person.unit:
            unit = state.unit(person.unit)
        elif self.rides and crew_unknown(state, state.unit(self.rides)):
            unit = state.unit(self.rides)
        else:
            return None
        return unit if unit.status in (DISPATCHED, ON_SCENE) else None

    def _gathering(self, state: State) -> Unit | None:
        if self.gathering not in state.units:
            return None
        unit = state.unit(self.gathering)
        if unit.status != ON_SCENE or not _can_be_joined(state, unit):
            return None
        if unit.origin == Origin.TEAM:
            has_room = len(unit.crew) < _FULL_TEAM and _only_staged(state, unit)
        else:
            has_room = len(unit.crew) < LARGEST_CREW
        return unit if has_room else None

    def _new_team(self, draft: Draft) -> Unit:
        name = next_free_name(draft.state, draft.state.settings.team_name)
        team = introduce_unit(
            draft, name, kind="Make-up team", agency=self.agency, origin=Origin.TEAM
        )
        draft.record(UnitArrived(team.id), f"{name} made up on scene")
        return team

    def _seat(self, draft: Draft, unit: Unit, person: Person | None) -> None:
        state = draft.state
        if person and person.unit == unit.id and not person.apart:
            draft.mention(person.id)
            return
        unnamed = [
            each
            for each in state.riders(unit)
            if not each.stand_in and not each.rider.last
        ]
        if unnamed and person is None:
            draft.run(NameTag(unnamed[0].id, self.rider))
            return
        person = person or new_tags(draft, unit, [self.rider])[0]
        # Once an unknown crew has been to work, one name cannot stand for all of it.
        whole = unit.id == self.gathering and _only_staged(state, unit)
        draft.record(CrewChanged(unit.id, added=(person.id,), whole=whole))


def _can_be_joined(state: State, unit: Unit) -> bool:
    """Whoever is at the scanner is not inside, and is not one of a crew's missing."""
    return not unit.inside and not any(person.missing for person in state.crew(unit))


def _only_staged(state: State, unit: Unit) -> bool:
    return all(
        posting.place in ("", state.settings.staging_name) for posting in unit.postings
    )
