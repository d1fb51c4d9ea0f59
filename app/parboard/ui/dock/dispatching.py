"""The dock's offers to dispatch the department's units.

A resumed board needs none until it is asked, so this is not loaded at launch.
"""

from functools import partial

from parboard.domain.department import (
    LARGEST_FIRST_ALARM,
    bring_on,
    dispatch_alarm,
    first_alarm,
)
from parboard.domain.ics.tactics import (
    RaiseAlarm,
    alarm_level,
)
from parboard.domain.model.change import Together
from parboard.domain.model.names import find_unit
from parboard.domain.model.words import listed
from parboard.ui.board.button_strip import StripItem
from parboard.ui.dock.page import (
    LEFT_EDGE,
    TOP_ROW,
    Offer,
    row,
    words,
)
from parboard.ui.session import CommandOrAction, Session

_UNITS_START, _UNITS_END = 190, 470
_MOST_UNITS = 5


def usual_units(session: Session) -> tuple[str, ...]:
    department = session.on_duty
    return tuple(dict.fromkeys((*first_alarm(department), *department.riding)))[
        :_MOST_UNITS
    ]


def first_alarm_row(
    session: Session, add_a_unit: CommandOrAction, right_edge: float
) -> list[StripItem]:
    department = session.on_duty
    offers = [
        Offer(
            f"Dispatch {name}",
            partial(_dispatch, session, name),
            "chosen",
            listed(units, 5),
        )
        for name, units in list(department.alarms.items())[:2]
    ]
    if 0 < len(department.riding) <= LARGEST_FIRST_ALARM:
        everyone = Together(
            tuple(
                bring_on(department, unit, arrived=False) for unit in department.riding
            )
        )
        offers.append(
            Offer(
                "Dispatch the riding list",
                everyone,
                "chosen",
                listed(department.riding, 5),
            )
        )
    offers.append(Offer("Add a unit…", add_a_unit, "chosen"))
    prompt = (
        "Bring the units on."
        if "address" in session.state.facts
        else "Type the address and press Enter."
    )
    units = [_unit(session, name) for name in usual_units(session)]
    return [
        words(prompt, LEFT_EDGE, _UNITS_START - 4 if units else _UNITS_END),
        *row(TOP_ROW, _UNITS_START, _UNITS_END, units, _MOST_UNITS),
        *row(TOP_ROW, _UNITS_END + 10, right_edge, offers, 3),
    ]


def _unit(session: Session, name: str) -> Offer:
    if find_unit(session.state, name):
        return Offer(name, lambda: None, "ground")
    return Offer(name, bring_on(session.on_duty, name, arrived=False), "chosen")


def _dispatch(session: Session, alarm: str) -> bool:
    return session.do(dispatch_alarm(session.on_duty, alarm))


def call_next_alarm(session: Session) -> bool:
    """Raises the alarm, and dispatches the department's units for it.

    Any units of the first alarm that were never sent for come too.
    """
    state, department = session.state, session.on_duty
    next_alarm, call = state.alarm + 1, None
    for name, units in department.alarms.items():
        if (
            units
            and (level := alarm_level(state.settings, name))
            and level[0] == next_alarm
        ):
            call = call or dispatch_alarm(department, name)
    unsent = [
        name for name in first_alarm(department) if call and not find_unit(state, name)
    ]
    rest = (bring_on(department, name, arrived=False) for name in unsent)
    return session.do(Together((call, *rest)) if call else RaiseAlarm(str(next_alarm)))
