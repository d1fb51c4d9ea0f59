"""Which lines the board must not take without a reason."""

from tests.oracle.lines.emergencies import ClearMayday, Evacuate, ReEnter, Terminate, WithdrawMayday
from tests.oracle.lines.passports import Release
from tests.oracle.told import Strike, Undo

CHECK_FOR = {
    ClearMayday: "clearing_needs_a_reason",
    WithdrawMayday: "withdrawing_needs_a_reason",
    ReEnter: "re_entry_needs_a_reason",
    Release: "release_needs_a_reason",
    Terminate: "terminating_needs_a_reason",
    Undo: "taking_back_needs_a_reason",
    Strike: "taking_back_needs_a_reason",
}


def objections(told, typed):
    match typed.line:
        case Undo():
            last = told.standing[-1]
            if typed.typed_at - last.typed_at <= last.line.free_undo_seconds:
                return []
            return _alarms_ended(told, last)
        case Strike(target):
            return _alarms_ended(told, target)
    return typed.line.objections(told.account)


def stops_being_missing(name):
    return f"{name} stops being missing"


def _alarms_ended(told, taken_back):
    before = told.account
    after = told.account_without(taken_back)
    # Someone once named in a Mayday by mistake is unsure, and the board may still hold them missing.
    still_missing = {tag.name for tag in after.tags.values() if tag.missing or tag.unsure}
    ended = [f"Mayday {number} goes" for number in before.open_maydays() if number not in after.open_maydays()]
    ended += [stops_being_missing(tag.name) for tag in before.missing() if tag.name not in still_missing]
    # The board may be more cautious, and still have an earlier order standing.
    other_orders = any(isinstance(each.line, Evacuate) and each is not taken_back for each in told.standing)
    if before.evacuating and not after.evacuating and not other_orders:
        ended += [f"the evacuation goes while {cause}" for cause in after.unaccounted()]
    return ended
