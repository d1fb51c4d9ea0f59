"""Frames for victims."""

from parboard.domain.model.words import joined
from parboard.domain.search.victims import unresolved
from parboard.entry.speech.clause import Clause, Meaning, frame, perhaps, sure
from parboard.entry.speech.signs import Sign
from parboard.entry.speech.vocabulary import CREW_OR_VICTIMS

_MOST_AT_ONCE = 10
_TELLING = (Sign.UNIT, Sign.WITNESS, Sign.DISPATCH, Sign.THEY, Sign.POSSIBLY, Sign.COMMAND, Sign.WAS, Sign.CREW)
_ABOUT = (Sign.PLACE, Sign.ROOM, Sign.BUILDING, Sign.INSIDE, Sign.NUMBER, Sign.CONDITION, Sign.HERE)


def _how_many(clause: Clause) -> int:
    """Nought where the number is not a count of victims."""
    numbers = clause.all(Sign.NUMBER)
    if not numbers:
        return 1
    comes_first = clause.position(Sign.NUMBER) < clause.position(Sign.VICTIM)
    return int(numbers[0].value) if len(numbers) == 1 and comes_first and int(numbers[0].value) <= _MOST_AT_ONCE else 0


def _place(clause: Clause) -> str | None:
    places = clause.values(Sign.PLACE)
    floors = [place for place in places if clause.is_inside(place)]
    if len(floors) > 1 or (places and not floors and not clause.has(Sign.TRAPPED, Sign.ROOM)):
        return None
    return "".join(floors)


def _description(clause: Clause) -> str:
    return " ".join(word for word in clause.values(Sign.VICTIM) if word and word != CREW_OR_VICTIMS)


def _reported(clause: Clause) -> list[Meaning]:
    place = _place(clause)
    is_in_there = clause.has(Sign.TRAPPED, Sign.INSIDE, Sign.MISSING, Sign.PLACE, Sign.ROOM, Sign.BUILDING)
    is_a_report = clause.has(Sign.SAYS, Sign.TRAPPED, Sign.WITNESS, Sign.POSSIBLY, Sign.MISSING, Sign.DISPATCH)
    if place is None or not (is_in_there or clause.has(Sign.SAYS)):
        return []
    if not is_a_report and (clause.has(Sign.HAVE) and clause.subjects()):
        return []
    line = joined(joined("victim reported", place, by=" "), _description(clause), by=": ")
    lines = [line] * _how_many(clause)
    # Only a crew could be "people on the second floor" too.
    is_plain = is_a_report or clause.values(Sign.VICTIM) != [CREW_OR_VICTIMS]
    return sure(*lines) if is_plain or not lines else perhaps("\n".join(lines))


def _step(clause: Clause, step: str, place: str) -> list[Meaning]:
    """With a victim reported already, this may be that one or another."""
    units = clause.units()
    tail = joined(step, place, f"by {units[0].value}" if len(units) == 1 else "", by=" ")
    numbered = clause.all(Sign.NUMBER)
    if len(numbered) == 1 and clause.position(Sign.NUMBER) == clause.position(Sign.VICTIM) + 1:
        return sure(f"victim {numbered[0].value} {tail}")
    count, waiting = _how_many(clause), unresolved(clause.state)
    if not count:
        return []
    new = [f"victim {tail}"] * count
    if not waiting:
        return sure(*new)
    return perhaps(*(f"victim {victim.number} {tail}" for victim in waiting[:2]), "\n".join(new))


def _located(clause: Clause) -> list[Meaning]:
    place = _place(clause)
    has_one = clause.has(Sign.HAVE) and not clause.has(Sign.SAYS) and bool(clause.units())
    if place is None or clause.is_an_order or not (clause.has(Sign.FOUND) or has_one):
        return []
    return _step(clause, "located", place)


def _brought_out(clause: Clause) -> list[Meaning]:
    """`The occupants are out` is about people whom nobody reported."""
    is_known = clause.has(Sign.NUMBER) or bool(unresolved(clause.state))
    if clause.is_an_order or clause.has(Sign.PLACE) or not is_known:
        return []
    return _step(clause, "out", "") if unresolved(clause.state) else perhaps("victim out")


FRAMES = [
    frame(
        _located,
        Sign.VICTIM,
        {Sign.FOUND, Sign.HAVE},
        allows=(Sign.UNIT, Sign.THEY, Sign.WAS, Sign.CREW, Sign.LEAVING, *_ABOUT),
    ),
    frame(_reported, Sign.VICTIM, allows=(*_TELLING, *_ABOUT, Sign.TRAPPED, Sign.MISSING)),
    frame(_brought_out, Sign.VICTIM, Sign.OUT, allows=(Sign.UNIT, Sign.NUMBER, Sign.BUILDING, Sign.CONDITION)),
]
