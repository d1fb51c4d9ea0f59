"""People who come on no rig: make-up teams and site passes (TAG-4)."""

from dataclasses import replace
from itertools import count

from parboard.domain.accountability.crews import (
    CrewChanged,
    SetCrew,
    SetHeadCount,
    new_tags,
)
from parboard.domain.accountability.units import UnitArrived, introduce_unit
from parboard.domain.model.cards import Rider
from parboard.domain.model.change import Command, Draft, Event, ids
from parboard.domain.model.event_fields import HasUnit
from parboard.domain.model.ids import NOBODY, Subject, UnitId
from parboard.domain.model.names import find_unit, short_text, subject_name
from parboard.domain.model.state import State
from parboard.domain.model.terms import Origin, Role
from parboard.domain.model.words import joined


def next_free_name(state: State, word: str) -> str:
    return next(
        name for number in count(1) if not find_unit(state, name := f"{word} {number}")
    )


class FormTeam(Command):
    """A make-up team for members who came by car: named riders, or a head count."""

    riders: tuple[Rider, ...] = ()
    count: int = 0

    def decide(self, draft: Draft) -> None:
        name = next_free_name(draft.state, draft.state.settings.team_name)
        unit = introduce_unit(draft, name, kind="Make-up team", origin=Origin.TEAM)
        draft.say(f"{name} made up on scene")
        if self.riders or self.count:
            riders = tuple(
                each if each.rank or each.member else replace(each, role=Role.MADE_UP)
                for each in self.riders
            )
            draft.run(
                SetCrew(name, riders) if riders else SetHeadCount(name, self.count)
            )
        draft.record(UnitArrived(unit.id))


class IssuePass(Command):
    """A numbered site pass for an outside specialist, who is never entry-qualified."""

    rider: Rider
    agency: str = ""
    escort: Subject = NOBODY

    def decide(self, draft: Draft) -> None:
        name = next_free_name(draft.state, "Pass")
        agency = short_text(self.agency, "An agency") if self.agency else ""
        unit = introduce_unit(
            draft, name, kind="Site pass", origin=Origin.PASS, agency=agency
        )
        visitor = new_tags(
            draft, unit, [replace(self.rider, role=Role.MADE_UP, qualified=False)]
        )
        draft.record(CrewChanged(unit.id, ids(visitor)))
        draft.record(
            UnitArrived(unit.id),
            joined(f"{name} issued to {self.rider.name}", agency, by=" of "),
        )
        if self.escort:
            draft.run(SetEscort(unit.id, self.escort))


class EscortSet(Event, HasUnit, stored_as="escort_set"):
    unit: UnitId
    escort: Subject

    def apply(self, state: State, at: float) -> None:
        state.admit_unit(self.unit).escort = self.escort


class SetEscort(Command):
    unit: UnitId
    escort: Subject

    def decide(self, draft: Draft) -> None:
        sentence = (
            f"{subject_name(draft.state, self.escort)} escorts "
            f"{draft.state.admit_unit(self.unit).name}"
        )
        draft.record(EscortSet(self.unit, self.escort), sentence)
