"""Which lines the board must not take without a reason."""

from tests.oracle.lines.emergencies import (
    ClearMayday,
    Evacuate,
    EvacuatePlaces,
    ReEnter,
    Terminate,
    WithdrawMayday,
)
from tests.oracle.lines.passports import Release
from tests.oracle.lines.reliefs import ReliefCrew
from tests.oracle.lines.victims import STILL_TO_BE_FOUND
from tests.oracle.told import Restore, Retime, Strike, Undo

CHECK_FOR = {
    ClearMayday: "clearing_needs_a_reason",
    WithdrawMayday: "withdrawing_needs_a_reason",
    ReEnter: "re_entry_needs_a_reason",
    Release: "release_needs_a_reason",
    ReliefCrew: "relief_crew_needs_a_reason",
    Terminate: "terminating_needs_a_reason",
    Undo: "taking_back_needs_a_reason",
    Strike: "taking_back_needs_a_reason",
}
DROPPING_A_VICTIM = "dropping_a_victim_needs_a_reason"
LEAVING_A_VICTIM = "leaving_a_victim_needs_a_reason"
PARTIAL_PAR = "partial_par_clears_no_mayday"
REASON_CHECKS = (
    *dict.fromkeys(CHECK_FOR.values()),
    DROPPING_A_VICTIM,
    LEAVING_A_VICTIM,
    PARTIAL_PAR,
)


def objections(told, typed):
    """For each check, why the line needs a reason."""
    line, account = typed.line, told.account
    if typed.with_reason or _is_a_free_undo(told, typed):
        return {}
    found = {}
    if isinstance(line, Undo | Strike | Restore | Retime):
        found[DROPPING_A_VICTIM] = _victims_dropped(account, told.account_after(typed))
    if isinstance(line, Terminate):
        found[LEAVING_A_VICTIM] = [
            f"victim {victim.number} is unresolved"
            for victim in account.unresolved_victims()
        ]
    if account.terminated:
        return found
    if isinstance(line, ClearMayday) and account.had_a_partial_order:
        found[PARTIAL_PAR] = line.could_be_the_caller(account)
    if isinstance(line, Undo | Strike):
        found[CHECK_FOR[type(line)]] = _alarms_ended(told, typed)
    elif type(line) in CHECK_FOR:
        found[CHECK_FOR[type(line)]] = line.objections(account)
    return found


def averted(shown):
    """The objections that came to nothing, because the board is more
    cautious than the account.
    """
    missing = [
        _stops_being_missing(person["name"])
        for person in shown["people"]
        if person["missing"]
    ]
    sought = [
        victim for victim in shown["victims"] if victim["status"] in STILL_TO_BE_FOUND
    ]
    return missing + [_is_resolved(victim["number"]) for victim in sought]


def _is_a_free_undo(told, typed):
    if not isinstance(typed.line, Undo):
        return False
    last = told.standing[-1]
    return typed.typed_at - last.typed_at <= last.line.free_undo_seconds


def _stops_being_missing(name):
    return f"{name} stops being missing"


def _is_resolved(number):
    return f"victim {number} is resolved with no word of them"


def _victims_dropped(before, after):
    dropped = []
    for identity, victim in before.victims.items():
        later = after.victims.get(identity)
        if victim.unresolved and later is None:
            dropped.append(f"victim {victim.number} leaves the board")
        elif victim.unresolved and not later.unresolved:
            dropped.append(_is_resolved(later.number))
    return dropped


def _alarms_ended(told, typed):
    taken_back = (
        typed.line.target if isinstance(typed.line, Strike) else told.standing[-1]
    )
    before = told.account
    after = told.account_after(typed)
    # Someone once named in a Mayday by mistake is unsure, and the board may still hold
    # them missing.
    still_missing = {
        tag.name for tag in after.tags.values() if tag.missing or tag.unsure
    }
    ended = [
        f"Mayday {number} goes"
        for number in before.open_maydays()
        if number not in after.open_maydays()
    ]
    ended += [
        _stops_being_missing(tag.name)
        for tag in before.missing()
        if tag.name not in still_missing
    ]
    # The board may be more cautious, and still have an earlier order standing.
    orders = [
        each
        for each in told.standing
        if isinstance(each.line, Evacuate | EvacuatePlaces)
    ]
    if (
        before.evacuating
        and not after.evacuating
        and all(each is taken_back for each in orders)
    ):
        ended += [f"the evacuation goes while {cause}" for cause in after.unaccounted()]
    return ended
