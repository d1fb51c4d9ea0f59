"""TAG-7 for units: one that comes on under another's old name may be that
unit, or a second.
"""

from collections.abc import Iterable, Iterator

from parboard.domain.accountability.gestures import is_on_the_board
from parboard.domain.accountability.merging import MergeUnits, UnitsMerged
from parboard.domain.accountability.places import in_place
from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.change import Command, Draft, Event
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasUnit
from parboard.domain.model.gains import Gain
from parboard.domain.model.ids import NO_UNIT, UnitId
from parboard.domain.model.names import units_once_called
from parboard.domain.model.state import State, Unit
from parboard.domain.model.words import joined


def units_in_question(state: State) -> list[tuple[Unit, Unit]]:
    """Each newcomer, with the unit that had its name."""
    newcomers = (
        unit
        for unit in state.passports()
        if unit.could_be in state.units and is_on_the_board(state, unit.id)
    )
    return [
        (unit, earlier)
        for unit in newcomers
        if (earlier := state.unit(unit.could_be)).id != unit.id
    ]


def _in_question(state: State, unit: UnitId) -> tuple[Unit, Unit]:
    for newcomer, earlier in units_in_question(state):
        if newcomer.id == unit:
            return newcomer, earlier
    raise Refused(f"The board does not take {state.unit(unit).name} for another unit.")


class UnitToldApart(Event, HasUnit, stored_as="unit_told_apart"):
    unit: UnitId

    def apply(self, state: State, at: float) -> None:
        state.admit_unit(self.unit)
        state.units[self.unit].could_be = NO_UNIT


class TellUnitsApart(Command):
    """`unit` is the newcomer, which keeps the name from now on."""

    unit: UnitId

    def decide(self, draft: Draft) -> None:
        newcomer, earlier = _in_question(draft.state, self.unit)
        draft.mention(earlier.id)
        draft.record(
            UnitToldApart(newcomer.id),
            f"{newcomer.name} and {earlier.name} are two units",
        )


class SecondArrivalMerged(UnitsMerged, stored_as="second_arrival_merged"):
    """Being checked in again is no move, so it does not bring a working
    crew back to Staging.
    """

    def lead(self, state: State, unit: Unit, duplicate: Unit) -> Unit:
        only_checked_in = (
            duplicate.place == state.settings.staging_name and not duplicate.inside
        )
        return (
            unit
            if unit.place and only_checked_in
            else super().lead(state, unit, duplicate)
        )


class _MergeSecondArrival(MergeUnits):
    def event(self, merged: UnitsMerged) -> UnitsMerged:
        return SecondArrivalMerged(**vars(merged))


class ConfirmSameUnit(Command):
    """`unit` is the newcomer, which is merged into the unit that had its name."""

    unit: UnitId

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        pairs = (pair for pair in units_in_question(state) if pair[0].id == self.unit)
        return [
            gain
            for one, other in pairs
            for gain in MergeUnits(one.id, other.id).may_make_safer(state)
        ]

    def decide(self, draft: Draft) -> None:
        newcomer, earlier = _in_question(draft.state, self.unit)
        draft.run(_MergeSecondArrival(newcomer.id, earlier.id))


class SayOldName(Command):
    """Goes with a command that was given by a name which the unit no longer has."""

    name: str
    unit: UnitId
    after_termination = True

    def decide(self, draft: Draft) -> None:
        draft.warn(f"{self.name} is now {draft.latest.unit(self.unit).name}")


class SayNameInQuestion(Command):
    """Goes with a command about a newcomer, since the crew that had its name may still
    be using it on the radio.
    """

    unit: UnitId
    after_termination = True

    def decide(self, draft: Draft) -> None:
        for newcomer, earlier in units_in_question(draft.state):
            if newcomer.id == self.unit:
                draft.warn(
                    f"{newcomer.name} may be "
                    f"{joined(earlier.name, in_place(earlier.place))}"
                )


def alerts(state: State, now: float) -> Iterator[Alert]:
    if not state.rules.queries_namesakes:
        return
    for newcomer, earlier in units_in_question(state):
        had_the_name = any(
            unit.id == earlier.id for _, unit in units_once_called(state, newcomer.name)
        )
        text = (
            f"Is {newcomer.name} the same unit as "
            f"{earlier.name}{', which had that name' if had_the_name else ''}?"
        )
        level = Level.SOON if newcomer.inside or earlier.inside else Level.TO_DO
        yield Alert(Code.SAME_NAME, text, newcomer.id, level=level)
