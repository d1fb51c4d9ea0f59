"""Frames for victims."""

from parboard.domain.model.words import joined
from parboard.domain.search.victims import unresolved
from parboard.entry.speech.clause import Clause, Meaning, frame, outright, perhaps, sure
from parboard.entry.speech.signs import Link, Sign
from parboard.entry.speech.vocabulary import CREW_OR_VICTIMS, MAN

_MOST_AT_ONCE = 10
_TELLING = (
    Sign.IT,
    Sign.UNIT,
    Sign.WITNESS,
    Sign.DISPATCH,
    Sign.THEY,
    Sign.POSSIBLY,
    Sign.COMMAND,
    Sign.WAS,
    Sign.CREW,
)
_ABOUT = (
    Sign.PLACE,
    Sign.ROOM,
    Sign.BUILDING,
    Sign.INSIDE,
    Sign.NUMBER,
    Sign.CONDITION,
    Sign.HERE,
)


def _how_many(clause: Clause) -> int:
    """How many victims are meant; 0 if the clause's number counts something else."""
    numbers = clause.all(Sign.NUMBER)
    if not numbers:
        return 1
    at = clause.position(Sign.NUMBER)
    is_a_room_s = at > 0 and clause.tokens[at - 1].sign == Sign.ROOM
    comes_first = (
        at < clause.position(Sign.VICTIM)
        and numbers[0].link != Link.AT
        and not is_a_room_s
    )
    return (
        int(numbers[0].value)
        if len(numbers) == 1 and comes_first and int(numbers[0].value) <= _MOST_AT_ONCE
        else 0
    )


def _place(clause: Clause) -> str | None:
    places = clause.values(Sign.PLACE)
    floors = [place for place in places if clause.is_inside(place)]
    if len(floors) > 1 or (
        places and not floors and not clause.has(Sign.TRAPPED, Sign.ROOM)
    ):
        return None
    return "".join(floors)


def _description(clause: Clause) -> str:
    return " ".join(
        word for word in clause.values(Sign.VICTIM) if word and word != CREW_OR_VICTIMS
    )


def _is_plainly_a_victim(clause: Clause) -> bool:
    """Not `the kids' room`, and not a crew's own `man` or `people`."""
    after = [
        token
        for token in clause.after(clause.all(Sign.VICTIM)[-1])
        if token.sign != Sign.BE
    ]
    if after and after[0].sign == Sign.ROOM and after[0].link == Link.NONE:
        return False
    could_be_members = set(clause.values(Sign.VICTIM)) <= {CREW_OR_VICTIMS, MAN}
    return not could_be_members or clause.has(
        Sign.SAYS, Sign.WITNESS, Sign.TRAPPED, Sign.FOUND, Sign.DISPATCH
    )


def _reported(clause: Clause) -> list[Meaning]:
    place = _place(clause)
    is_in_there = clause.has(
        Sign.TRAPPED, Sign.INSIDE, Sign.MISSING, Sign.PLACE, Sign.ROOM, Sign.BUILDING
    )
    is_a_report = clause.has(
        Sign.SAYS,
        Sign.TRAPPED,
        Sign.WITNESS,
        Sign.POSSIBLY,
        Sign.MISSING,
        Sign.DISPATCH,
    )
    if place is None or not (
        is_in_there or (clause.has(Sign.SAYS) and not clause.has(Sign.BE))
    ):
        return []
    if not is_a_report and (clause.has(Sign.HAVE) and clause.subjects()):
        return []
    line = joined(
        joined("victim reported", place, by=" "), _description(clause), by=": "
    )
    lines = [line] * _how_many(clause)
    # If a victim has been reported there already, this may be the same one.
    is_new = not any(
        victim.place in ("", place) or not place for victim in unresolved(clause.state)
    )
    return (
        sure(*lines)
        if (is_new and _is_plainly_a_victim(clause)) or not lines
        else perhaps("\n".join(lines))
    )


def _step(clause: Clause, step: str, place: str) -> list[Meaning]:
    """With a victim reported already, this may be that one or another."""
    units = clause.units()
    tail = joined(
        step, place, f"by {units[0].value}" if len(units) == 1 else "", by=" "
    )
    numbered = clause.all(Sign.NUMBER)
    if (
        len(numbered) == 1
        and clause.position(Sign.NUMBER) == clause.position(Sign.VICTIM) + 1
    ):
        return outright(f"victim {numbered[0].value} {tail}")
    count = _how_many(clause)
    waiting = unresolved(clause.state)
    if not count:
        return []
    new = [f"victim {tail}"] * count
    if not waiting:
        return sure(*new)
    return perhaps(
        *(f"victim {victim.number} {tail}" for victim in waiting[:2]), "\n".join(new)
    )


def _located(clause: Clause) -> list[Meaning]:
    place = _place(clause)
    has_one = (
        clause.has(Sign.HAVE) and not clause.has(Sign.SAYS) and bool(clause.units())
    )
    if (
        place is None
        or clause.is_an_order
        or not (clause.has(Sign.FOUND) or has_one)
        or not _is_plainly_a_victim(clause)
    ):
        return []
    return (
        _step(clause, "located", place)
        if not clause.has(Sign.SAYS) or clause.units()
        else []
    )


def _brought_out(clause: Clause) -> list[Meaning]:
    """`The occupants are out` is about people whom nobody reported."""
    is_known = clause.has(Sign.NUMBER) or bool(unresolved(clause.state))
    if clause.is_an_order or clause.has(Sign.PLACE) or not is_known:
        return []
    return (
        _step(clause, "out", "") if unresolved(clause.state) else perhaps("victim out")
    )


FRAMES = [
    frame(
        _located,
        Sign.VICTIM,
        {Sign.FOUND, Sign.HAVE},
        allows=(Sign.UNIT, Sign.THEY, Sign.WAS, Sign.CREW, Sign.LEAVING, *_ABOUT),
    ),
    frame(
        _reported, Sign.VICTIM, allows=(*_TELLING, *_ABOUT, Sign.TRAPPED, Sign.MISSING)
    ),
    frame(
        _brought_out,
        Sign.VICTIM,
        Sign.OUT,
        allows=(Sign.UNIT, Sign.NUMBER, Sign.BUILDING, Sign.CONDITION, Sign.CREW),
    ),
]
