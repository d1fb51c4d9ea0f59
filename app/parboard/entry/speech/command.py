"""Frames for Command: who has it, positions, strategy and alarms."""

from parboard.domain.accountability.places import known_place
from parboard.domain.ics.command import commander
from parboard.domain.model.ids import UnitId
from parboard.domain.model.names import holder_person
from parboard.domain.model.terms import PlaceKind, Role
from parboard.entry.speech.clause import (
    AN_ORDER,
    Clause,
    Meaning,
    frame,
    outright,
    sure,
)
from parboard.entry.speech.signs import Link, Sign, Token
from parboard.entry.speech.vocabulary import OPERATIONS, RUNNING

_WHO = (Sign.UNIT, Sign.PERSON)
_APPOINTING = (Sign.TAKE, Sign.SEND, Sign.WILL, Sign.WORK, *AN_ORDER)
_HIGHEST_ALARM = 9


def _taking_command(clause: Clause) -> list[Meaning]:
    """Command goes to whoever follows `to`, or else to the one named who lacks it."""
    if not clause.has(
        Sign.TAKE, Sign.HAVE, Sign.BE, Sign.TRANSFER, Sign.PASS, Sign.DONE, Sign.WILL
    ):
        return []
    if any(
        token.link in (Link.AT, Link.WITH, Link.TO)
        for token in clause.all(Sign.COMMAND)
    ):
        return []
    # In `E3, Command, take the roof`, Command is the caller, and is not being taken.
    is_passive = any(token.link == Link.BY for token in clause.named)
    if clause.position(Sign.COMMAND) < clause.position(Sign.TAKE) and not is_passive:
        return []
    holder = commander(clause.state)
    named = [token for token in clause.named if token.link != Link.FROM]
    takers = [token for token in named if token.link == Link.TO]
    if clause.has(Sign.TRANSFER, Sign.PASS):
        if len(takers) != 1 or clause.has(Sign.WILL):
            return []
        return sure(
            f"{'pass ' if clause.has(Sign.PASS) else ''}command {takers[0].value}"
        )
    is_the_speaker = clause.tokens[0].sign == Sign.COMMAND and not clause.has(
        Sign.BE, Sign.DONE, Sign.WILL
    )
    if is_the_speaker and not any(token.link == Link.BY for token in named):
        return []
    takers = takers or named or clause.subjects()
    takers = (
        [token for token in takers if token.key != holder]
        if len(takers) > 1
        else takers
    )
    if len(takers) != 1 or takers[0].link not in (Link.NONE, Link.TO, Link.BY):
        return []
    return sure(f"command {takers[0].value}")


def _terminate(clause: Clause) -> list[Meaning]:
    return outright("terminate")


def _is_a_post(clause: Clause, sign: Sign) -> bool:
    """`Assign Rowe to safety` fills a post, but `E1 to safety` is a radio call."""
    link = clause.all(sign)[0].link
    return link == Link.NONE or (link == Link.TO and clause.has(Sign.SEND))


def _position(clause: Clause) -> list[Meaning]:
    subjects = clause.subjects()
    title = clause.one(Sign.POSITION)
    is_appointed = len(subjects) == 1 and _is_a_post(clause, Sign.POSITION)
    return (
        sure(f"position {title}: {subjects[0].value}") if is_appointed and title else []
    )


def _operations(clause: Clause) -> list[Meaning]:
    subjects = clause.subjects()
    is_appointed = (
        len(subjects) == 1
        and clause.values(Sign.MODE) == [OPERATIONS]
        and _is_a_post(clause, Sign.MODE)
    )
    return sure(f"position operations: {subjects[0].value}") if is_appointed else []


def _is_a_chief(clause: Clause, token: Token) -> bool:
    person = holder_person(clause.state, UnitId(token.key)) if token.key else None
    return person is not None and person.rider.role == Role.CHIEF


def _supervisor(clause: Clause) -> list[Meaning]:
    """A chief who is given a Division is to run it. A crew is to work there."""
    subjects = clause.subjects()
    places = clause.all(Sign.PLACE)
    if len(subjects) != 1 or len(places) != 1:
        return []
    card = known_place(clause.state, places[0].value)
    if card is None or card.kind not in (PlaceKind.DIVISION, PlaceKind.GROUP):
        return []
    is_given_it = places[0].link == Link.NONE and clause.has(
        Sign.TAKE, Sign.BE, Sign.HAVE, Sign.SEND
    )
    is_running_it = (
        is_given_it
        and subjects[0].sign == Sign.PERSON
        and RUNNING in clause.values(Sign.TAKE)
    )
    if (
        clause.has(Sign.SUPERVISOR)
        or is_running_it
        or (is_given_it and _is_a_chief(clause, subjects[0]))
    ):
        return sure(f"supervisor {card.name}: {subjects[0].value}")
    return []


def _strategy(clause: Clause) -> list[Meaning]:
    chosen = {
        token.value for token in clause.all(Sign.STRATEGY) if token.link != Link.FROM
    }
    return (
        sure(f"strategy {chosen.pop()}")
        if len(chosen) == 1 and clause.names_only_its_reporter
        else []
    )


def _alarm(clause: Clause) -> list[Meaning]:
    levels = clause.values(Sign.ORDINAL) + clause.values(Sign.NUMBER)
    is_a_floor = any(
        token.link == Link.AT for token in clause.all(Sign.NUMBER)
    ) and not clause.has(Sign.WE)
    is_a_detector = clause.has(Sign.SIGNAL) and clause.has(Sign.NUMBER)
    if (
        is_a_floor
        or is_a_detector
        or len(levels) != 1
        or not 1 < int(levels[0]) <= _HIGHEST_ALARM
    ):
        return []
    return sure(f"alarm {levels[0]}")


_OF_THE_FIRE = (Sign.IT, Sign.FIRE, Sign.COMMAND, Sign.CALL, Sign.GO)

FRAMES = [
    frame(_terminate, Sign.TERMINATE, {Sign.COMMAND, Sign.FIRE}, allows=(Sign.UNIT,)),
    frame(
        _taking_command,
        Sign.COMMAND,
        allows=(*_WHO, *_APPOINTING, Sign.TRANSFER, Sign.PASS, Sign.DONE, Sign.FIRE),
    ),
    frame(_position, Sign.POSITION, allows=(*_WHO, *_APPOINTING)),
    frame(_operations, Sign.MODE, allows=(*_WHO, *_APPOINTING)),
    frame(_supervisor, Sign.PLACE, allows=(*_WHO, *_APPOINTING, Sign.SUPERVISOR)),
    frame(
        _strategy,
        Sign.STRATEGY,
        allows=(
            Sign.UNIT,
            *_APPOINTING,
            *_OF_THE_FIRE,
            Sign.MODE,
            Sign.ALL_UNITS,
            Sign.BUILDING,
            Sign.CHANGED,
        ),
    ),
    frame(
        _alarm,
        Sign.ALARM,
        {Sign.ORDINAL, Sign.NUMBER},
        allows=(
            *_OF_THE_FIRE,
            *AN_ORDER,
            Sign.SEND,
            Sign.BEGUN,
            Sign.DISPATCH,
            Sign.SIGNAL,
            Sign.WORK,
        ),
    ),
]
