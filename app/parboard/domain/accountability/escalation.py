"""A change for the worse ends what was allowed while things were quiet (AIR-9, AIR-5,
AIR-6, ALERT-3).

Events call this as they are applied, so it takes effect in order of time and not of
typing.
"""

from parboard.domain.accountability.clocks import needing_air, retime
from parboard.domain.model.state import State
from parboard.domain.model.terms import AirPacks, TwoOutException

_QUIET_EXCEPTIONS = (TwoOutException.INCIPIENT_FIRE, TwoOutException.NOTHING_EVIDENT)
_ON_AIR_AGAIN = "all crews are on air again"


def awaits_evidence(state: State) -> bool:
    """Whether crews are off air because this kind of call has shown no sign of fire."""
    return state.air_packs == AirPacks.FROM_EVIDENCE and not state.escalated


def evidence_would_tell(state: State) -> bool:
    """Whether one more sign of fire could change anything."""
    return not state.escalated or state.off_air or state.has_marked_off_air


def end_off_air(state: State, at: float) -> None:
    remark = (
        "this may be a fire: all crews inside are on air"
        if awaits_evidence(state)
        else _ON_AIR_AGAIN
    )
    state.escalated = True
    someone_is_off = state.has_marked_off_air and any(
        person.off_air for person in needing_air(state)
    )
    if not state.rules.ends_allowances or not (state.off_air or someone_is_off):
        return
    state.off_air = False
    state.remarks += (remark,)
    for person in needing_air(state):
        person.off_air = False
        retime(state, person, at)


def take_as_evidence_of_fire(state: State, at: float) -> None:
    """AIR-9: ends off air for a sign of fire that the first two editions ignored."""
    if state.rules.takes_any_evidence_of_fire:
        end_off_air(state, at)


def fire_is_working(state: State, at: float) -> None:
    end_off_air(state, at)
    if state.two_out_exception in _QUIET_EXCEPTIONS and state.rules.ends_allowances:
        state.remarks += (
            f"the two-in/two-out exception for {state.two_out_exception} has ended",
        )
        state.two_out_exception = ""


def escalate(state: State, at: float) -> None:
    """For a Mayday, an evacuation, a sudden hazard or a further alarm."""
    fire_is_working(state, at)
    state.under_control_par = None
    if state.rules.ends_allowances:
        state.rit_stood_down = False


def is_calm(state: State) -> bool:
    """The fire is under control, its PAR is complete, and nothing has
    gone wrong since.
    """
    if state.under_control_par is None or not state.par_complete_from(
        state.under_control_par
    ):
        return False
    return not state.open_maydays and not any(
        person.missing for person in state.people.values()
    )
