"""Frames for accounting for members: PARs and their answers, the missing, and air."""

import re
from itertools import takewhile

from parboard.domain.accountability.hints import RESCUE_TASK
from parboard.domain.ics.command import commander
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
    BAR,
    CHANGE,
    CREW_OR_VICTIMS,
    MAY_SAY_WHERE,
    OUT_OF_TOUCH,
    TAKES_AN_OBJECT,
    UNDER_WAY,
)

_WHO = (Sign.UNIT, Sign.PERSON)
_COUNTING = (
    Sign.PAR,
    Sign.ACCOUNTED,
    Sign.ALL,
    Sign.CREW,
    Sign.HERE,
    Sign.ALL_UNITS,
    Sign.DONE,
    Sign.VICTIM,
    Sign.MEMBER,
    Sign.OK,
)
_LOWEST_PSI = 100
_DESCRIBING = (Sign.MEMBER, Sign.CONDITION)


def _start_par(clause: Clause) -> list[Meaning]:
    """Asking one crew for its count starts nothing, and `PAR complete` is for the board
    to say.
    """
    is_a_report = clause.has(Sign.BE, Sign.HAVE) and not clause.has(
        Sign.CALL, Sign.WORK, Sign.BEGUN, Sign.TAKE, Sign.WILL
    )
    party = clause.call_up.party
    is_about_one_crew = bool(party and party.key != commander(clause.state)) or bool(
        clause.inherited and not clause.is_first
    )
    if is_a_report or (
        is_about_one_crew
        and not clause.call_up.to_everyone
        and not clause.has(Sign.ALL_UNITS)
    ):
        return []
    return sure("par")


def _count(clause: Clause) -> int | None:
    """The head count: `four of four` is 4 and `two of three` is 2. `On two` is none."""
    numbers = clause.all(Sign.NUMBER)
    if len(numbers) == 2 and numbers[1].link == Link.OF:
        return int(numbers[0].value)
    if not numbers and clause.has(Sign.BOTH) and len(clause.subjects()) == 1:
        return 2
    is_said_twice = (
        len(clause.values(Sign.NUMBER)) == 1
        and clause.has(Sign.ALL)
        and not clause.has(Sign.AND)
    )
    if not (len(numbers) == 1 or is_said_twice) or numbers[0].link in (
        Link.AT,
        Link.TO,
    ):
        return None
    return int(numbers[0].value)


def _crew(clause: Clause) -> Token | None:
    """The crew that is answering. Its officer's name stands for it."""
    subjects = clause.subjects()
    if len(subjects) != 1:
        return None
    if person := clause.person(subjects[0]):
        unit = clause.state.units[person.unit]
        if unit.crew[0] == person.id:
            return Token(Sign.UNIT, unit.name, key=person.unit)
    return subjects[0] if subjects[0].sign == Sign.UNIT else None


def _answer(clause: Clause) -> list[Meaning]:
    """A crew's answer to a PAR.

    `Three of four` is one short even if the passport has only three, so it is not
    outright.
    """
    numbers = clause.all(Sign.NUMBER)
    meanings = _whose_count(clause)
    is_short = (
        len(numbers) == 2
        and numbers[1].link == Link.OF
        and int(numbers[0].value) < int(numbers[1].value)
    )
    return (
        [meaning._replace(outright=frozenset()) for meaning in meanings]
        if is_short
        else meanings
    )


def _whose_count(clause: Clause) -> list[Meaning]:
    if clause.is_an_order or set(clause.values(Sign.VICTIM)) - {CREW_OR_VICTIMS}:
        return []
    count = _count(clause)
    places = clause.values(Sign.PLACE)
    party = clause.call_up.party
    if not clause.subjects():
        if places:
            place = places[0] if len(places) == 1 else ""
        else:
            place = party.value if party else ""
        # "PAR, one company" counts no people.
        is_an_answer = clause.has(Sign.PAR, Sign.ACCOUNTED) and not (
            count == 1 and clause.has(Sign.CREW)
        )
        return (
            outright(f"par {place} {count}")
            if place and count is not None and is_an_answer
            else []
        )
    if (
        len(clause.named) > 1
        and clause.signs >= {Sign.BOTH, Sign.PAR}
        and not places
        and (crews := clause.units())
    ):
        last_crew = clause.tokens.index(crews[-1])
        is_one_count = count is not None and clause.position(Sign.NUMBER) > last_crew
        return (
            outright(*(f"par {each.value} {count}" for each in crews))
            if is_one_count
            else []
        )
    crew = _crew(clause)
    if crew is None:
        return []
    if count is None:
        # A count is never taken from a guess, not even the passport's.
        unit = clause.unit(crew)
        has_no_number = not clause.has(Sign.NUMBER) and clause.has(
            Sign.PAR, Sign.ACCOUNTED
        )
        return (
            perhaps(f"par {unit.name} {len(clause.state.riders(unit))}")
            if unit and has_no_number
            else []
        )
    return _counted(clause, crew, count, places)


def _counted(
    clause: Clause, crew: Token, count: int, places: list[str]
) -> list[Meaning]:
    line = f"par {crew.value} {count}"
    numbers = clause.all(Sign.NUMBER)
    is_said = clause.has(Sign.PAR, Sign.ACCOUNTED)
    is_given = clause.has(Sign.HAVE, Sign.CREW, Sign.ALL, Sign.HERE, Sign.OK) or any(
        each.link != Link.NONE for each in numbers
    )
    if (
        not is_said
        and clause.has(Sign.VICTIM, Sign.PLACE)
        and (clause.state.par is None or clause.signs >= {Sign.VICTIM, Sign.PLACE})
    ):
        return []
    if len(places) == 1 and not clause.is_at(crew, places[0]):
        return perhaps(f"{crew.value} to {places[0]}\n{line}", line) if is_said else []
    if len(places) > 1:
        return []
    unit = clause.unit(crew)
    is_an_aside = not clause.is_first and not clause.named
    if is_an_aside and not is_said and (unit is None or not unit.place):
        return []
    # "We got one" may be a victim, and "went in with four" is how many there were.
    follows_a_move = bool(clause.earlier) and re.search(" in$| to ", clause.earlier[-1])
    is_about_now = count > 1 and not (is_an_aside and follows_a_move)
    if is_said or (is_given and is_about_now and clause.state.par is not None):
        return outright(line)
    # "Going in with three" gives no PAR, and adds nothing unless the passport has
    # another number.
    if is_an_aside and is_given and unit and count == len(clause.state.riders(unit)):
        return [Meaning(())]
    return perhaps(line)


def _by_name(clause: Clause) -> list[Meaning]:
    """Confirms people by name. `OK` finds no missing member, who may be trapped."""
    people = clause.all(Sign.PERSON)
    lines = [f"par {token.value} ok" for token in people]
    if (
        any(
            token.sign == Sign.PERSON
            for token in clause.tokens[clause.position(Sign.OK, Sign.ACCOUNTED) + 1 :]
        )
        and clause.tokens[0].sign == Sign.PERSON
        and clause.has(Sign.OK, Sign.ACCOUNTED)
    ):
        return []  # The later name begins another clause.
    if clause.has(Sign.PLACE) and not all(
        clause.is_at(each, clause.one(Sign.PLACE)) for each in people
    ):
        return []
    if any(clause.is_missing(token) for token in people):
        lines = [f"found {token.value}" for token in people]
        return (
            outright(*lines)
            if clause.has(Sign.ACCOUNTED)
            else perhaps("\n".join(lines))
        )
    return (
        outright(*lines)
        if clause.has(Sign.ACCOUNTED) or clause.state.par
        else perhaps("\n".join(lines))
    )


def _speaker_by_name(clause: Clause) -> list[Meaning]:
    speakers = [
        token
        for token in clause.inherited
        if (person := clause.person(token)) and not person.missing
    ]
    if (
        len(speakers) != 1
        or clause.is_an_order
        or clause.state.par is None
        or not clause.is_first
    ):
        return []
    return outright(f"par {speakers[0].value} ok")


def _no_answer(clause: Clause) -> list[Meaning]:
    verb = clause.position(Sign.NO_ANSWER)
    after = [token for token in clause.tokens[verb:] if token.is_subject]
    # In "E2 can't raise L1" the first is only the one who tried. So is a crew that
    # calls Command to say so.
    has_an_object = any(token.value for token in clause.all(Sign.NO_ANSWER))
    addressed = list(clause.inherited) if clause.call_up.addressed else []
    before = [] if has_an_object else (clause.named or addressed)
    # Of someone who is missing, silence is no news.
    silent = [token for token in after or before if not clause.is_missing(token)]
    # A crew that has lost contact with one of its own has lost that member.
    if clause.one(Sign.NO_ANSWER) == OUT_OF_TOUCH and all(
        token.sign == Sign.PERSON for token in silent
    ):
        return sure(*dict.fromkeys(f"missing {token.value}" for token in silent))
    return sure(*dict.fromkeys(f"par {token.value} no answer" for token in silent))


def _missing(clause: Clause) -> list[Meaning]:
    """Reports members missing, and confirms the rest if a count adds up to the crew."""
    verb = clause.position(Sign.MISSING)
    after = [token for token in clause.tokens[verb:] if token.sign == Sign.PERSON]
    people = list(
        {token.value: token for token in after or clause.all(Sign.PERSON)}.values()
    )
    if not people or any(clause.is_missing(token) for token in people):
        return []
    names = ", ".join(token.value for token in people)
    # In "Reyes is missing one" and "Ward can't find him" the name is the reporter's.
    has_an_object = any(
        each.sign in (Sign.NUMBER, Sign.THEY, Sign.CREW, Sign.MEMBER)
        for each in clause.tokens[verb : verb + 2]
    )
    if not after and (has_an_object or TAKES_AN_OBJECT in clause.values(Sign.MISSING)):
        return []
    if (
        not clause.has(Sign.UNIT)
        and clause.earlier
        and re.fullmatch("par .* [0-9]+", clause.earlier[-1])
    ):
        return []  # The count and the name are one answer.
    if (
        after
        and len(after) < len(clause.all(Sign.PERSON))
        and clause.values(Sign.MISSING) != [TAKES_AN_OBJECT]
    ):
        return []
    crews = [
        token for token in (*clause.named, *clause.inherited) if token.sign == Sign.UNIT
    ]
    unit = clause.unit(crews[0]) if crews else None
    count = _count(clause)
    # "Missing one" counts the missing, and not the rest.
    if (
        unit is None
        or count is None
        or count == len(people)
        or not all(each.key in unit.crew for each in people)
    ):
        return sure(f"missing {names}")
    if count + len(people) == len(clause.state.riders(unit)):
        return outright(f"par {unit.name} missing {names}")
    return sure(f"missing {names}")


def _found(clause: Clause) -> list[Meaning]:
    """Finds a missing member.

    It is only offered unless the words are plainly about that member, and not about
    finding a door or their crew.
    """
    lost = [token for token in clause.all(Sign.PERSON) if clause.is_missing(token)]
    if (
        not lost
        or clause.is_an_order
        or not clause.has(Sign.FOUND, Sign.HAVE, Sign.CONTACT)
    ):
        return []
    # In "Kemp has 900 psi" nobody has Kemp.
    if not clause.has(Sign.FOUND, Sign.CONTACT) and clause.position(
        Sign.HAVE
    ) > clause.tokens.index(lost[-1]):
        return []
    lines = list(dict.fromkeys(f"found {token.value}" for token in lost))
    is_plain = len(lost) == len(clause.all(Sign.PERSON)) or (
        len(lost) == 1 and clause.tokens[0] != lost[0]
    )
    is_plain = is_plain and (
        _is_the_object(clause, lost[0]) or _is_the_subject(clause, lost[-1])
    )
    floors = [place for place in clause.values(Sign.PLACE) if clause.is_inside(place)]
    if len(floors) == 1:
        # Whoever is found on a floor is on that floor, wherever the board had them.
        elsewhere = (each for each in lost if not clause.is_at(each, floors[0]))
        lines += (f"{each.value} to {floors[0]}" for each in elsewhere)
    lines += _finders_going_in(clause, lost[0], floors)
    return outright(*lines) if is_plain else perhaps("\n".join(lines))


def _finders_going_in(clause: Clause, lost: Token, floors: list[str]) -> list[str]:
    """AIR-1: a crew that has found someone inside is in there with them."""
    person = clause.person(lost)
    last_known = (person.area or person.place) if person and person.inside else ""
    place = floors[0] if len(floors) == 1 else last_known
    if not clause.is_inside(place) or clause.has(Sign.SAYS):
        return []
    finders = (
        unit
        for token in clause.all(Sign.UNIT)
        if token.link in (Link.NONE, Link.BY) and (unit := clause.unit(token))
    )
    outside = (
        unit
        for unit in finders
        if unit.place and not unit.inside and unit.id != commander(clause.state)
    )
    return [
        f"{unit.name} to {place}: {RESCUE_TASK}"
        for unit in outside
        if person and unit.id != person.unit
    ]


def _is_the_object(clause: Clause, lost: Token) -> bool:
    """`We found Kemp`, or `RIT has Kemp`."""
    before = [
        each.sign
        for each in clause.tokens[: clause.tokens.index(lost)]
        if each.sign not in _DESCRIBING
    ]
    after = clause.after(lost)
    is_a_possessive = [each.sign for each in after[:1]] == [Sign.BE]
    if is_a_possessive or not before:
        return False
    found_it_is = [Sign.FOUND, Sign.PAUSE, Sign.IT, Sign.BE]
    if before[-1] == Sign.FOUND or before[-len(found_it_is) :] == found_it_is:
        return True
    if before[-1] == Sign.CONTACT:
        return any(each.sign == Sign.FOUND for each in after)
    # "We have Kemp inside" may be only where he is thought to be.
    placing = (Sign.CONDITION, Sign.ROOM, Sign.INSIDE, Sign.PERSON)
    is_only_placed = any(
        each.sign in placing or each.link != Link.NONE
        for each in takewhile(_is_no_pause, after)
    )
    return (
        before[-1] == Sign.HAVE
        and not clause.has(Sign.WAS)
        and not is_only_placed
        and before != [Sign.HAVE]
    )


def _is_the_subject(clause: Clause, lost: Token) -> bool:
    """`Kemp has been found`. `Kemp is located in the basement` only says where."""
    after = clause.after(lost)
    helpers = [
        each.sign
        for each in takewhile(
            lambda each: each.sign in (Sign.BE, Sign.HAVE, Sign.WAS), after
        )
    ]
    rest = after[len(helpers) :]
    if not rest or rest[0].sign != Sign.FOUND:
        return False
    says_where = (
        helpers == [Sign.BE]
        and rest[0].value == MAY_SAY_WHERE
        and len(rest) > 1
        and rest[1].link == Link.AT
    )
    finds_something = (
        len(rest) > 1
        and rest[1].link == Link.NONE
        and rest[1].sign in (Sign.ROOM, Sign.UNIT, Sign.PERSON)
    )
    return not (says_where or finds_something)


def _is_no_pause(token: Token) -> bool:
    return token.sign != Sign.PAUSE


def _bottle(clause: Clause) -> list[Meaning]:
    """`Change bottles` is an order, and resets no clock."""
    is_done = clause.has(Sign.CHANGED, Sign.DONE) or any(
        token.value == UNDER_WAY for token in clause.all(Sign.GO)
    )
    is_to_come = any(
        token.value not in (UNDER_WAY, CHANGE) for token in clause.all(Sign.GO)
    )
    if clause.is_an_order or is_to_come or not is_done:
        return []
    lines = [f"bottle {token.value}" for token in clause.subjects()]
    # From a crew that is still inside, `changing bottles` is why it is coming out.
    is_inside = any(
        (found := clause.unit_or_person(each)) and found.inside
        for each in clause.subjects()
    )
    has_come_out = any(re.search(" out$| to ", line) for line in clause.earlier)
    is_intended = (
        is_inside and not has_come_out and not clause.has(Sign.CHANGED, Sign.DONE)
    )
    return sure(*lines) if is_intended else outright(*lines)


def _pressure(clause: Clause) -> list[Meaning]:
    subjects = clause.all(Sign.PERSON) or clause.subjects()
    psi = clause.one(Sign.NUMBER)
    if len(subjects) != 1 or not psi or clause.is_an_order:
        return []
    is_about_a_gauge = clause.state.settings.pressure_in_bar and clause.has(
        Sign.PSI, Sign.AIR
    )
    if BAR in clause.values(Sign.PSI) or (is_about_a_gauge and int(psi) < _LOWEST_PSI):
        return sure(f"pressure {subjects[0].value} {psi} bar")
    if int(psi) < _LOWEST_PSI:
        return []
    line = f"pressure {subjects[0].value} {psi}"
    if clause.state.settings.pressure_in_bar and int(psi) >= 5 * _LOWEST_PSI:
        line += " psi"  # No cylinder holds so many bar.
    is_a_gauge_reading = int(psi) >= 5 * _LOWEST_PSI and int(psi) % 50 == 0
    # An engine pumps at 150 psi too.
    is_about_air = (
        subjects[0].sign == Sign.PERSON
        or clause.has(Sign.AIR, Sign.BOTTLE)
        or is_a_gauge_reading
    )
    return (
        sure(line)
        if is_about_air and (clause.has(Sign.PSI, Sign.AIR) or is_a_gauge_reading)
        else perhaps(line)
    )


_ASKING = (
    Sign.CALL,
    Sign.WORK,
    Sign.BEGUN,
    Sign.TAKE,
    Sign.SEND,
    Sign.WILL,
    Sign.GO,
    Sign.ALL_UNITS,
    Sign.COMMAND,
)
_WHERE = (Sign.PLACE, Sign.ROOM, Sign.INSIDE)

_OF_A_MEMBER = (Sign.UNIT, Sign.THEY, Sign.WAS, Sign.CREW, Sign.MEMBER, *_WHERE)

FRAMES = [
    frame(
        _start_par,
        Sign.PAR,
        allows=(*_ASKING, *AN_ORDER, Sign.EMERGENCY, Sign.FIRE, Sign.IT),
    ),
    frame(
        _missing,
        Sign.MISSING,
        Sign.PERSON,
        allows=(*_OF_A_MEMBER, Sign.NUMBER, Sign.PAR, Sign.POSSIBLY, Sign.IT),
    ),
    frame(
        _found,
        Sign.PERSON,
        allows=(
            *_OF_A_MEMBER,
            Sign.FOUND,
            Sign.CONTACT,
            Sign.CONDITION,
            Sign.LEAVING,
            Sign.HERE,
            Sign.IT,
            Sign.OK,
        ),
    ),
    frame(
        _no_answer,
        Sign.NO_ANSWER,
        allows=(
            *_WHO,
            Sign.PAR,
            Sign.POSSIBLY,
            Sign.CALL,
            Sign.COMMAND,
            Sign.THEY,
            Sign.SEND,
            Sign.CREW,
            Sign.IT,
        ),
    ),
    frame(
        _pressure,
        Sign.NUMBER,
        allows=(*_WHO, Sign.PSI, Sign.AIR, Sign.BOTTLE, Sign.CREW, Sign.THEY),
    ),
    frame(
        _answer,
        {Sign.NUMBER, Sign.PAR, Sign.ACCOUNTED, Sign.BOTH},
        allows=(*_WHO, *_COUNTING, Sign.PLACE),
    ),
    frame(
        _by_name,
        Sign.PERSON,
        {Sign.OK, Sign.ACCOUNTED, Sign.HERE},
        allows=(Sign.UNIT, Sign.PLACE, Sign.THEY, Sign.PAR),
    ),
    frame(_speaker_by_name, {Sign.OK, Sign.ACCOUNTED, Sign.HERE}),
    frame(
        _bottle,
        Sign.BOTTLE,
        allows=(
            *_WHO,
            Sign.CHANGED,
            Sign.DONE,
            Sign.GO,
            Sign.CREW,
            Sign.ALL,
            Sign.THEY,
        ),
    ),
]
