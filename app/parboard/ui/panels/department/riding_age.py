"""How old the riding list is, in words."""

from parboard.domain.department import riding_list_is_stale
from parboard.domain.model.words import clock_time, counted
from parboard.domain.riding import is_timed, shift_on
from parboard.ui.session import Session


def _age(hours: int) -> str:
    if hours < 1:
        return "under an hour"
    return counted(hours, "hour") if hours < 48 else counted(hours // 24, "day")


def riding_age(session: Session) -> str:
    department = session.department
    now = session.clock.now()
    if is_timed(department, now):
        return "The riding list follows the staffing file's hours."
    shift = shift_on(department, now, session.zone)
    if shift and riding_list_is_stale(department, now, session.zone):
        return (
            f"The usual crews of shift {shift}, by the rotation. "
            "NOBODY HAS CONFIRMED THEM for this shift."
        )
    if department.riding_set_at is None:
        return "No riding list has been set."
    when = clock_time(department.riding_set_at, session.zone, "%m/%d %H:%M")
    words = (
        f"Riding list set {when}, {_age(int(now - department.riding_set_at) // 3600)} "
        "ago."
    )
    if riding_list_is_stale(department, now, session.zone):
        return f"{words} It is from BEFORE THE LAST SHIFT CHANGE."
    return words
