"""Frames for accounting for members: PARs and their answers, the missing, and air."""

import re

from parboard.domain.ics.command import commander
from parboard.entry.speech.clause import Clause, Meaning, frame, perhaps, sure
from parboard.entry.speech.signs import Link, Sign, Token
from parboard.entry.speech.vocabulary import CHANGE, CREW_OR_VICTIMS, TAKES_AN_OBJECT, UNDER_WAY

_WHO = (Sign.UNIT, Sign.PERSON)
_COUNTING = (Sign.PAR, Sign.ACCOUNTED, Sign.ALL, Sign.CREW, Sign.HERE, Sign.ALL_UNITS, Sign.DONE, Sign.VICTIM)
_LOWEST_PSI = 100


def _start_par(clause: Clause) -> list[Meaning]:
    """Asking one crew for its count starts nothing, and `PAR complete` is for the board to say."""
    is_a_report = clause.has(Sign.BE, Sign.HAVE) and not clause.has(
        Sign.CALL, Sign.WORK, Sign.BEGUN, Sign.TAKE, Sign.WILL
    )
    is_a_report = is_a_report or clause.position(Sign.OK) > 0
    party = clause.call_up.party
    is_about_one_crew = bool(party and party.key != commander(clause.state)) or bool(
        clause.inherited and not clause.is_first
    )
    if is_a_report or (is_about_one_crew and not clause.call_up.to_everyone and not clause.has(Sign.ALL_UNITS)):
        return []
    return sure("par")


def _count(clause: Clause) -> int | None:
    """`Four of four` is four, and `two of three` is two."""
    numbers = clause.all(Sign.NUMBER)
    if len(numbers) == 2 and numbers[1].link == Link.OF:
        return int(numbers[0].value)
    if not numbers and clause.has(Sign.BOTH) and len(clause.subjects()) == 1:
        return 2
    is_a_floor = any(token.link in (Link.AT, Link.TO) for token in numbers) and not clause.has(Sign.PAR)
    return int(numbers[0].value) if len({token.value for token in numbers}) == 1 and not is_a_floor else None


def _crew(clause: Clause) -> Token | None:
    """An officer answers for the crew."""
    subjects = clause.subjects()
    if len(subjects) != 1:
        return None
    if (person := clause.person(subjects[0])) and clause.state.units[person.unit].crew[0] == person.id:
        return Token(Sign.UNIT, clause.state.units[person.unit].name, key=person.unit)
    return subjects[0] if subjects[0].sign == Sign.UNIT else None


def _answer(clause: Clause) -> list[Meaning]:
    if clause.is_an_order or set(clause.values(Sign.VICTIM)) - {CREW_OR_VICTIMS}:
        return []
    count, places = _count(clause), clause.values(Sign.PLACE)
    party = clause.call_up.party
    if not clause.subjects():
        place = places[0] if len(places) == 1 else party.value if party and not places else ""
        is_an_answer = clause.has(Sign.PAR, Sign.ACCOUNTED)
        return sure(f"par {place} {count}") if place and count is not None and is_an_answer else []
    crew = _crew(clause)
    if crew is None:
        return []
    if count is None:
        # A count is never taken from a guess, not even the passport's.
        unit = clause.unit(crew)
        has_no_number = not clause.has(Sign.NUMBER) and clause.has(Sign.PAR, Sign.ACCOUNTED)
        return perhaps(f"par {unit.name} {len(clause.state.riders(unit))}") if unit and has_no_number else []
    return _counted(clause, crew, count, places)


def _counted(clause: Clause, crew: Token, count: int, places: list[str]) -> list[Meaning]:
    line, numbers = f"par {crew.value} {count}", clause.all(Sign.NUMBER)
    is_said = clause.has(Sign.PAR, Sign.ACCOUNTED)
    is_given = clause.has(Sign.HAVE, Sign.CREW, Sign.ALL, Sign.HERE, Sign.OK) or any(
        each.link != Link.NONE for each in numbers
    )
    if not is_said and (clause.has(Sign.VICTIM) or (places and clause.state.par is None)):
        return []
    if len(places) == 1 and not clause.is_at(crew, places[0]):
        return perhaps(f"{crew.value} to {places[0]}\n{line}", line) if is_said else []
    if len(places) > 1:
        return []
    unit, is_an_aside = clause.unit(crew), not clause.is_first and not clause.named
    if is_an_aside and not is_said and (unit is None or not unit.place):
        return []
    if is_said or (is_given and clause.state.par is not None):
        return sure(line)
    # "Going in with three" gives no PAR, and adds nothing unless the passport has another number.
    if is_an_aside and is_given and unit and count == len(clause.state.riders(unit)):
        return [Meaning(())]
    return perhaps(line)


def _by_name(clause: Clause) -> list[Meaning]:
    """A missing member who is "OK" may still be trapped."""
    people = clause.all(Sign.PERSON)
    lines = [f"par {token.value} ok" for token in people]
    if clause.has(Sign.PLACE) and not all(clause.is_at(each, clause.one(Sign.PLACE)) for each in people):
        return []
    if any((person := clause.person(token)) and person.missing for token in people):
        lines = [f"found {token.value}" for token in people]
        return sure(*lines) if clause.has(Sign.ACCOUNTED) else perhaps("\n".join(lines))
    return sure(*lines) if clause.has(Sign.ACCOUNTED, Sign.PAR) or clause.state.par else perhaps("\n".join(lines))


def _speaker_by_name(clause: Clause) -> list[Meaning]:
    speakers = [token for token in clause.inherited if (person := clause.person(token)) and not person.missing]
    if len(speakers) != 1 or clause.is_an_order or clause.state.par is None or not clause.is_first:
        return []
    return sure(f"par {speakers[0].value} ok")


def _no_answer(clause: Clause) -> list[Meaning]:
    verb = clause.position(Sign.NO_ANSWER)
    after = [token for token in clause.tokens[verb:] if token.is_subject]
    # In "E2 can't raise L1" the first is only the one who tried. So is a crew that calls Command to say so.
    has_an_object = any(token.value == TAKES_AN_OBJECT for token in clause.all(Sign.NO_ANSWER))
    before = [] if has_an_object else clause.named or (list(clause.inherited) if clause.call_up.addressed else [])
    # Of someone who is missing, silence is no news.
    silent = [token for token in after or before if not ((person := clause.person(token)) and person.missing)]
    return sure(*dict.fromkeys(f"par {token.value} no answer" for token in silent))


def _missing(clause: Clause) -> list[Meaning]:
    """With a count that adds up, the officer has answered for the rest."""
    verb = clause.position(Sign.MISSING)
    after = [token for token in clause.tokens[verb:] if token.sign == Sign.PERSON]
    people = list({token.value: token for token in after or clause.all(Sign.PERSON)}.values())
    if not people or any((person := clause.person(token)) and person.missing for token in people):
        return []
    names = ", ".join(token.value for token in people)
    if not clause.has(Sign.UNIT) and clause.earlier and re.fullmatch("par .* [0-9]+", clause.earlier[-1]):
        return []  # The count and the name are one answer.
    if after and len(after) < len(clause.all(Sign.PERSON)) and clause.values(Sign.MISSING) != [TAKES_AN_OBJECT]:
        return []
    crews = [token for token in (*clause.named, *clause.inherited) if token.sign == Sign.UNIT]
    unit, count = clause.unit(crews[0]) if crews else None, _count(clause)
    # "Missing one" counts the missing, and not the rest.
    if unit is None or count is None or count == len(people) or not all(each.key in unit.crew for each in people):
        return sure(f"missing {names}")
    if count + len(people) == len(clause.state.riders(unit)):
        return sure(f"par {unit.name} missing {names}")
    return sure(f"missing {names}")


def _found(clause: Clause) -> list[Meaning]:
    people = clause.all(Sign.PERSON)
    lost = [token for token in people if (person := clause.person(token)) and person.missing]
    if not lost or clause.is_an_order:
        return []
    lines = tuple(dict.fromkeys(f"found {token.value}" for token in lost))
    first = clause.tokens.index(lost[0])
    following = [token for token in clause.tokens[first + 1 :] if token.sign not in (Sign.PAUSE, Sign.AND)]
    if clause.has(Sign.FOUND):
        # "Kemp found the stairs" is not Kemp found.
        found_something = first < clause.position(Sign.FOUND) and any(
            token.sign in (Sign.ROOM, Sign.UNIT, Sign.PERSON) and token.link == Link.NONE for token in following
        )
        return perhaps("\n".join(lines)) if found_something else sure(*lines)
    # "We have Kemp down in the basement" may be only where he is thought to be.
    places = [token for token in clause.all(Sign.PLACE) if token.value != clause.state.settings.rit_name]
    is_only_placed = clause.has(Sign.CONDITION, Sign.ROOM) or any(token.link != Link.NONE for token in places)
    has_him = 0 <= clause.position(Sign.HAVE) < first and not is_only_placed
    is_with_him = lost[0].link == Link.WITH and clause.has(Sign.BE)
    if has_him or is_with_him:
        return sure(*lines)
    return perhaps("\n".join(lines)) if clause.has(Sign.HAVE) else []


def _bottle(clause: Clause) -> list[Meaning]:
    """`Change bottles` is an order, and resets no clock."""
    is_done = clause.has(Sign.CHANGED, Sign.DONE) or any(token.value == UNDER_WAY for token in clause.all(Sign.GO))
    is_to_come = any(token.value not in (UNDER_WAY, CHANGE) for token in clause.all(Sign.GO))
    if clause.is_an_order or is_to_come or not is_done:
        return []
    return sure(*(f"bottle {token.value}" for token in clause.subjects()))


def _pressure(clause: Clause) -> list[Meaning]:
    subjects, psi = clause.all(Sign.PERSON) or clause.subjects(), clause.one(Sign.NUMBER)
    if len(subjects) != 1 or not psi or int(psi) < _LOWEST_PSI or clause.is_an_order:
        return []
    line = f"pressure {subjects[0].value} {psi}"
    is_a_gauge_reading = int(psi) >= 5 * _LOWEST_PSI and int(psi) % 50 == 0
    # An engine pumps at 150 psi too.
    is_about_air = subjects[0].sign == Sign.PERSON or clause.has(Sign.AIR, Sign.BOTTLE) or is_a_gauge_reading
    return sure(line) if is_about_air and (clause.has(Sign.PSI, Sign.AIR) or is_a_gauge_reading) else perhaps(line)


_ASKING = (Sign.CALL, Sign.WORK, Sign.BEGUN, Sign.TAKE, Sign.SEND, Sign.WILL, Sign.GO, Sign.ALL_UNITS, Sign.COMMAND)
_WHERE = (Sign.PLACE, Sign.ROOM, Sign.INSIDE)

FRAMES = [
    frame(_start_par, Sign.PAR, allows=(*_ASKING, Sign.EMERGENCY, Sign.FIRE)),
    frame(
        _missing,
        Sign.MISSING,
        Sign.PERSON,
        allows=(Sign.UNIT, Sign.THEY, Sign.NUMBER, Sign.PAR, Sign.CREW, Sign.POSSIBLY, Sign.WAS, *_WHERE),
    ),
    frame(
        _found,
        Sign.PERSON,
        {Sign.FOUND, Sign.HAVE, Sign.BE},
        allows=(Sign.UNIT, Sign.THEY, Sign.CONDITION, Sign.WAS, Sign.LEAVING, Sign.CREW, Sign.HERE, *_WHERE),
    ),
    frame(
        _no_answer,
        Sign.NO_ANSWER,
        allows=(*_WHO, Sign.PAR, Sign.POSSIBLY, Sign.CALL, Sign.COMMAND, Sign.THEY, Sign.SEND, Sign.CREW),
    ),
    frame(_pressure, Sign.NUMBER, allows=(*_WHO, Sign.PSI, Sign.AIR, Sign.BOTTLE, Sign.CREW)),
    frame(
        _answer, {Sign.NUMBER, Sign.PAR, Sign.ACCOUNTED, Sign.BOTH}, allows=(*_WHO, *_COUNTING, Sign.PLACE, Sign.WORK)
    ),
    frame(
        _by_name, Sign.PERSON, {Sign.OK, Sign.ACCOUNTED, Sign.HERE, Sign.PAR}, allows=(Sign.UNIT, Sign.PLACE, Sign.THEY)
    ),
    frame(_speaker_by_name, {Sign.OK, Sign.ACCOUNTED, Sign.HERE}),
    frame(_bottle, Sign.BOTTLE, allows=(*_WHO, Sign.CHANGED, Sign.DONE, Sign.GO, Sign.CREW, Sign.ALL, Sign.THEY)),
]
