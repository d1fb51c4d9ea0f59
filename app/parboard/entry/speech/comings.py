"""Frames for units that come and go: arrivals, cancellations and releases."""

from parboard.entry.speech.clause import (
    AN_ORDER,
    Clause,
    Meaning,
    frame,
    outright,
    perhaps,
    sure,
)
from parboard.entry.speech.signs import Link, Sign, Token
from parboard.entry.speech.vocabulary import (
    AVAILABLE,
    CREW_OR_VICTIMS,
    MAY_BE_AN_ORDER,
    SOMEWHERE,
)

_GOING = (
    *AN_ORDER,
    Sign.UNIT,
    Sign.CREW,
    Sign.GO,
    Sign.SEND,
    Sign.WILL,
    Sign.THEY,
    Sign.CLEAR,
    Sign.COMMAND,
    Sign.WAS,
    Sign.FIRE,
)


def _is_on_scene(clause: Clause, token: Token) -> bool:
    unit = clause.unit(token)
    return unit is not None and bool(unit.place)


def _arrival(clause: Clause) -> list[Meaning]:
    units = clause.units()
    counts = clause.all(Sign.NUMBER)
    staging = clause.state.settings.staging_name
    if (
        not units
        or any(token.link != Link.NONE for token in units)
        or set(clause.values(Sign.PLACE)) - {staging}
    ):
        return []
    if all(_is_on_scene(clause, token) for token in units):
        is_sent_to_staging = clause.has(Sign.STAGED, Sign.PLACE) and not counts
        if is_sent_to_staging:
            is_a_report = not clause.has(Sign.GO) and not clause.is_an_order
            return (outright if is_a_report else sure)(
                *(f"{token.value} to {staging}" for token in units)
            )
        if not clause.has(Sign.ON_SCENE):
            return []
    elif (
        clause.is_an_order
        or MAY_BE_AN_ORDER in clause.values(Sign.STAGED)
        or (clause.has(Sign.GO) and not clause.has(Sign.ON_SCENE))
    ):
        # Told where to stage when it gets here.
        return perhaps("\n".join(f"arrive {token.value}" for token in units))
    if not counts:
        return sure(*(f"arrive {token.value}" for token in units))
    is_a_count = counts[0].link in (Link.WITH, Link.OF) or clause.has(
        Sign.CREW, Sign.MEMBER, Sign.PAR, Sign.VICTIM
    )
    if len(units) != 1 or len(counts) != 1 or not is_a_count:
        return []
    return outright(f"arrive {units[0].value} with {counts[0].value}")


def _arrival_of_people(clause: Clause) -> list[Meaning]:
    """`With four people` counts a crew, though `people` can also mean victims."""
    is_a_crew = clause.has(Sign.NUMBER) and clause.values(Sign.VICTIM) == [
        CREW_OR_VICTIMS
    ]
    return _arrival(clause) if is_a_crew else []


def _responding(clause: Clause) -> list[Meaning]:
    units = clause.units()
    counts = clause.all(Sign.NUMBER)
    if not units or any(_is_on_scene(clause, token) for token in units):
        return []
    if not counts:
        return sure(*(f"{token.value} en route" for token in units))
    is_a_count = len(units) == len(counts) == 1 and counts[0].link in (
        Link.WITH,
        Link.OF,
    )
    return (
        sure(f"{units[0].value} en route with {counts[0].value}") if is_a_count else []
    )


def _dispatch(clause: Clause) -> list[Meaning]:
    """`Dispatch engine five`, and not `dispatch, engine five`, which only calls."""
    is_a_list = (
        clause.call_up.to_dispatch
        and clause.is_first
        and not clause.has(Sign.BE, Sign.HAVE, Sign.WE, Sign.THIS_IS)
    )
    units = clause.units()
    is_new = all(
        (unit := clause.unit(token)) is None or unit.cleared_at is not None
        for token in units
    )
    return (
        sure(*(f"dispatch {token.value}" for token in units))
        if is_a_list and is_new
        else []
    )


def _going_home(clause: Clause) -> list[Meaning]:
    """Releases a unit that is on scene, and cancels one that has not arrived."""
    units = clause.units()
    lines = [
        f"{'release' if _is_on_scene(clause, token) else 'cancel'} {token.value}"
        for token in units
    ]
    if not lines or any(token.link not in (Link.NONE, Link.FOR) for token in units):
        return []
    # To a crew on scene, "disregard" may be about its last order, and "available" may
    # ask for another.
    is_plain = any(token.value != AVAILABLE for token in clause.all(Sign.RELEASE))
    is_plain = is_plain or (clause.has(Sign.RELEASE) and clause.has(Sign.CLEAR))
    # "Returning" says nothing of where to, and may be back to work.
    is_vague = clause.values(Sign.RELEASE) == [SOMEWHERE] and not clause.has(Sign.CLEAR)
    if is_vague and any(_is_on_scene(clause, token) for token in units):
        return perhaps("\n".join(lines))
    if is_plain or not any(_is_on_scene(clause, token) for token in units):
        return (
            outright(*lines)
            if clause.has(Sign.RELEASE, Sign.CANCEL)
            else perhaps("\n".join(lines))
        )
    return perhaps("\n".join(lines))


def _out_of_service(clause: Clause) -> list[Meaning]:
    return outright(*(f"out of service {token.value}" for token in clause.units()))


_COMING = (
    Sign.MEMBER,
    Sign.BEARING,
    Sign.UNIT,
    Sign.NUMBER,
    Sign.CREW,
    Sign.PLACE,
    Sign.PAR,
    Sign.WORK,
    Sign.GO,
)
_THERE = {Sign.ON_SCENE, Sign.STAGED, Sign.HERE}

FRAMES = [
    frame(_arrival, _THERE, allows=_COMING),
    frame(_arrival_of_people, _THERE, Sign.VICTIM, allows=_COMING),
    frame(
        _going_home,
        {Sign.CANCEL, Sign.RELEASE, Sign.CLEAR},
        allows=(*_GOING, Sign.RESPONDING),
    ),
    frame(_responding, Sign.RESPONDING, allows=(Sign.UNIT, Sign.NUMBER, Sign.CREW)),
    frame(_dispatch, Sign.UNIT),
    frame(
        _out_of_service,
        Sign.OUT_OF_SERVICE,
        allows=(Sign.UNIT, Sign.GO, Sign.SEND, Sign.TAKE),
    ),
]
