"""A fresh crew on the same rig, and the posts that pass to its leader (TAG-9)."""

from collections.abc import Iterable

from parboard.domain.accountability.crews import check_size
from parboard.domain.accountability.movement import at_risk, owes_a_count_outside
from parboard.domain.accountability.places import in_place
from parboard.domain.accountability.relief import (
    RigTakenOver,
    fresh_tags,
    keep_old_crew,
)
from parboard.domain.accountability.units import family
from parboard.domain.ics.command import TakeCommand, UnifyCommand, commander
from parboard.domain.ics.organization import DirectBranch, FillPosition, Supervise
from parboard.domain.model.cards import Rider
from parboard.domain.model.change import Command, Draft, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.gains import Gain, Way, gains_of, spoken_for
from parboard.domain.model.ids import Subject, UnitId
from parboard.domain.model.names import full_name, holder_person, names_of, ranked_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import ON_SCENE, Place, State, Unit
from parboard.domain.model.terms import OFFICERS, Handover, Origin
from parboard.domain.model.words import listed


def _transfers(state: State, leader: Person, successor: Subject) -> list[Command]:
    """The commands that give each of the leader's posts to the successor."""

    def holds(holder: Subject) -> bool:
        return bool(holder) and holder_person(state, holder) is leader

    transfers: list[Command] = (
        [TakeCommand(successor, Handover.RELIEF)] if holds(commander(state)) else []
    )
    transfers += [
        UnifyCommand(agency, successor)
        for agency, holder in state.unified.items()
        if holds(holder)
    ]
    transfers += [
        FillPosition(title, successor)
        for title, holder in state.positions.items()
        if holds(holder)
    ]
    transfers += [
        DirectBranch(name, successor)
        for name, holder in state.branches.items()
        if holds(holder)
    ]
    return transfers


def supervised_by(state: State, people: list[Person]) -> list[Place]:
    supervised = (place for place in state.places.values() if place.supervisor)
    return [
        place
        for place in supervised
        if any(holder_person(state, place.supervisor) is each for each in people)
    ]


class RelieveCrew(Command):
    """Starts a new tour. The old crew goes off duty, but for anyone at risk, whose tag
    stays where it is.
    """

    unit: UnitId
    riders: tuple[Rider, ...]

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        # Nobody at risk goes off duty.
        old_crew = [
            person
            for person in spoken_for(state, self.unit)
            if not (person.inside or person.missing)
        ]
        return gains_of(old_crew, Way.OFF_THE_BOARD, Way.OFF_AIR)

    def decide(self, draft: Draft) -> None:
        check_size(len(self.riders))
        state = draft.state
        unit = draft.state.admit_unit(self.unit)
        if unit.origin == Origin.SPLIT:
            raise Refused(f"{unit.name} is a split crew, and has no rig of its own.")
        crew = fresh_tags(
            draft,
            unit,
            tuple(sorted(self.riders, key=lambda rider: rider.role not in OFFICERS)),
        )
        old_crew = [
            person
            for person in state.riders(unit)
            if person.place and person.id not in ids(crew)
        ]
        staying_on = [person for person in crew if person.place]
        _check_old_crew(draft, unit, old_crew)
        leader = holder_person(state, unit.id)
        draft.record(RigTakenOver(unit.id, ids(crew)))
        draft.say(
            f"Relief crew on {unit.name}: "
            f"{listed(ranked_name(state, person) for person in crew)}"
        )
        if unit.status != ON_SCENE:
            draft.warn(f"{unit.name} is not on scene")
            return
        draft.say(f"tour {len(unit.tours)} begins in {unit.place}")
        if gone := [
            person for person in old_crew if not person.place and not person.stand_in
        ]:
            draft.say(f"off duty: {names_of(state, gone)}")
        if inside := [person for person in old_crew if person.inside]:
            keep_old_crew(draft, unit, inside)
        if staying_on:
            draft.warn(f"staying on: {names_of(state, staying_on)}")
        parts = (unit, *family(state, unit))
        if staying := [
            each
            for part in parts
            for each in state.crew(part)
            if each.place and each.id not in ids(crew)
        ]:
            where = (
                f"{full_name(state, each)} {in_place(each.place)}" for each in staying
            )
            draft.warn(f"still on scene: {listed(where)}")
        if leader and leader is not crew[0]:
            _hand_over(draft, unit, leader)


def _check_old_crew(draft: Draft, unit: Unit, old_crew: list[Person]) -> None:
    state = draft.state

    def is_only_held(person: Person) -> bool:
        """They stay in Rehab with no reason asked, as when the unit is released."""
        return bool(person.visit) and not (
            person.asked or owes_a_count_outside(state, person)
        )

    in_question = [
        each
        for each in old_crew
        if at_risk(state, each, draft.at) and not is_only_held(each)
    ]
    if not in_question:
        return
    why = at_risk(state, in_question[0], draft.at)
    if any(person.stand_in for person in in_question):
        raise Refused(
            f"The crew of {unit.name} is unknown, and {why}. Enter that crew first."
        )
    draft.need_reason(
        f"{names_of(state, in_question, 6)}: {why}. "
        "Their tags will stay where they are."
    )


def _hand_over(draft: Draft, unit: Unit, leader: Person) -> None:
    state = draft.state
    for command in _transfers(state, leader, unit.id):
        draft.run(command)
    for place in supervised_by(state, [leader]):
        # A supervisor who is still in the Division keeps it, and the fresh crew has it
        # only if it stands there.
        if not leader.place and unit.place == place.name:
            draft.run(Supervise(place.name, unit.id))
