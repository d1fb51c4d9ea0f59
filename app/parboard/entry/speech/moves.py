"""Frames for where crews go: moves, tasks, in and out, and relief."""

from parboard.domain.accountability.floors import floor_of, is_side, roof
from parboard.domain.accountability.places import AT_THE_RIG, ON_DECK, known_place
from parboard.domain.accountability.resting import STAFF_TASK
from parboard.domain.ics.command import commander
from parboard.domain.model.terms import PlaceKind
from parboard.domain.model.words import joined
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
from parboard.entry.speech.vocabulary import PLAIN_OUT, STAFFING, THEY

_WHO = (Sign.UNIT, Sign.PERSON)
_VERBS = (Sign.GO, Sign.SEND, Sign.TAKE, Sign.WORK, Sign.BEGUN, Sign.WILL)
_ASSIGNING = (*_WHO, *_VERBS, *AN_ORDER)
_WORK = (Sign.TASK, Sign.SEARCH, Sign.STAGE_OF_WORK, Sign.UTILITY)
_SCENERY = (Sign.CREW, Sign.GEAR, Sign.ROOM, Sign.HERE)
_HELPING = (Link.JOINING, Link.BACKING)
_LEFT = (Link.FROM, Link.OFF)


def _task(clause: Clause) -> str | None:
    """The task given: empty if there is none, and None if the words are not a task."""
    tasks = clause.values(Sign.TASK) + clause.values(Sign.STAGE_OF_WORK)
    if searches := clause.values(Sign.SEARCH):
        tasks += [f"{kind} search" for kind in filter(None, searches)] or [
            "primary search"
        ]
    if clause.has(Sign.UTILITY):
        tasks.append("utilities")
    if any(token.link == Link.BACKING for token in clause.tokens) and not tasks:
        tasks.append("backup line")
    if any(task in ("360 done", "extrication complete") for task in tasks):
        return None
    return " and ".join(dict.fromkeys(tasks))


def _destination(clause: Clause) -> str:
    places = [token for token in clause.all(Sign.PLACE) if token.link not in _LEFT]
    names = list(dict.fromkeys(token.value for token in places))
    # "RIT on side A" and "on deck on side A" say where the assignment stands.
    roles = [
        name
        for name in names
        if name in (clause.state.settings.rit_name, ON_DECK, AT_THE_RIG)
    ]
    sides = [name for name in names if name not in roles and not clause.is_inside(name)]
    if len(names) == 2 and len(roles) == 1 and len(sides) == 1:
        return roles[0]
    return names[0] if len(names) == 1 else ""


def _assignment_comes_first(clause: Clause) -> bool:
    """Whether the assignment comes first: `Rehab for E3`, or `the roof goes to L1`."""
    first, last = clause.tokens[0], clause.tokens[-1]
    is_for = last.link == Link.FOR and len(clause.tokens) == 2
    goes_to = (
        last.link == Link.TO
        and clause.has(Sign.GO, Sign.SEND)
        and len(clause.named) == 1
    )
    return (
        first.link == Link.NONE
        and first.sign in (Sign.PLACE, Sign.TASK)
        and (is_for or goes_to)
    )


def _movers(clause: Clause, place: str) -> list[Token]:
    """Who goes to the place. A crew that is being joined or helped there does not."""
    # In "E1 is sending Park to Rehab" it is Park who goes.
    sent = [
        token
        for token in clause.tokens[clause.position(Sign.SEND) + 1 :]
        if token.is_subject
    ]
    is_sent = clause.has(Sign.SEND) and bool(sent) and sent[0].link == Link.NONE
    movers = [
        token
        for token in (sent if is_sent else clause.named)
        if token.link not in _HELPING
    ]
    movers = [
        token
        for token in movers
        if not (token.link == Link.WITH and clause.is_at(token, place))
    ]
    if not movers or movers[0].link == Link.WITH:
        clause.used_inherited = True
        movers = [*clause.inherited, *movers] if clause.inherited else []
    if any(
        token.link in (Link.TO, Link.AT, Link.FROM, Link.OF, Link.FOR)
        for token in movers
    ) and not _assignment_comes_first(clause):
        return []
    if clause.has(Sign.CREW):
        movers = [_their_crew(clause, token) for token in movers]
    return list({token.value: token for token in movers}.values())


def _their_crew(clause: Clause, token: Token) -> Token:
    """`Lieutenant Day, take your crew to the roof` moves the passport."""
    person = clause.person(token)
    if person is None or person.apart:
        return token
    return Token(Sign.UNIT, clause.state.units[person.unit].name, key=person.unit)


def _names_stand_together(clause: Clause) -> bool:
    """In `E2 to the roof E3 ...`, E3 begins another clause."""
    place = clause.position(Sign.PLACE)
    named = [
        at
        for at, token in enumerate(clause.tokens)
        if token.is_subject and token.link == Link.NONE
    ]
    return not named or named[-1] < place or named[0] > place


def _is_only_a_setting(clause: Clause, place: str) -> bool:
    """A place at the end of a report says where it happened, and is no
    order to go there.
    """
    if clause.named or clause.is_first or clause.has(*_VERBS, Sign.BE):
        return False
    is_an_assignment = (
        not clause.is_inside(place) and floor_of(clause.state.settings, place) is None
    )
    is_a_side = place.startswith(clause.state.settings.division_name)
    return not any(token.link == Link.TO for token in clause.all(Sign.PLACE)) and (
        is_a_side or not is_an_assignment
    )


def _line(clause: Clause, mover: Token, place: str, task: str) -> str:
    unit = clause.unit(mover)
    works_in_a_group = (
        unit is not None
        and bool(unit.place)
        and clause.state.places[unit.place].kind == PlaceKind.GROUP
    )
    if (
        works_in_a_group
        and clause.has(Sign.WORK)
        and not clause.has(Sign.GO, Sign.SEND)
        and not task
    ):
        return f"{mover.value} working in {place}"
    return joined(f"{mover.value} to {place}", task, by=": ")


def _is_about_the_place(clause: Clause) -> bool:
    """`L1, the roof is going` and `we have a basement` send nobody there."""
    place = clause.all(Sign.PLACE)[0]
    if place.link != Link.NONE or not clause.is_inside(place.value):
        return False
    rest = clause.after(place)
    is_the_subject = any(token.sign == Sign.BE for token in rest) and not any(
        token.is_subject for token in rest
    )
    is_only_there = (
        clause.has(Sign.HAVE)
        and clause.has(Sign.WE)
        and place.value != roof(clause.state.settings)
        and not clause.has(*_VERBS)
    )
    return is_the_subject or is_only_there


def _asks_command(clause: Clause) -> bool:
    """A crew that says `send a line up` is not going anywhere."""
    is_a_crew_calling = (
        clause.call_up.party is not None
        and not clause.call_up.addressed
        and not clause.named
    )
    return (
        is_a_crew_calling
        and clause.has(Sign.SEND, *AN_ORDER)
        and not clause.has(Sign.WE, Sign.THEY)
    )


def _they_report(clause: Clause) -> bool:
    """`E3 reports they are on the first floor`."""
    return clause.has(Sign.SAYS) and clause.values(Sign.THEY) == [THEY]


def _move(clause: Clause) -> list[Meaning]:
    place = _destination(clause)
    task = _task(clause)
    if (
        not place
        or task is None
        or not _names_stand_together(clause)
        or _is_only_a_setting(clause, place)
    ):
        return []
    if _is_about_the_place(clause) or _asks_command(clause) or clause.may_be_a_call_up:
        return []
    movers = _movers(clause, place)
    # "They" are the crew just named. With none, they could be anyone.
    if clause.has(Sign.THEY) and not (
        clause.has(Sign.SEND)
        or (clause.earlier and not clause.named)
        or _they_report(clause)
    ):
        return []
    if any(map(clause.is_still_missing, movers)):
        return []
    if clause.has(Sign.WAS) and not clause.has(Sign.SEND):
        return []
    if clause.has(Sign.DONE) and place not in (clause.state.settings.rit_name, ON_DECK):
        return []
    is_set_up = (
        STAFFING in clause.values(Sign.WORK)
        and clause.all(Sign.PLACE)[0].link == Link.NONE
    )
    if is_set_up and place == clause.state.settings.rehab_name:
        task = STAFF_TASK
    lines = [_line(clause, mover, place, task) for mover in movers]
    if not lines:
        return []
    if clause.has(Sign.INSIDE) and not clause.is_inside(place):
        names = ", ".join(mover.value for mover in movers)
        return perhaps("\n".join((*lines, f"{names} in")), f"{names} in")
    if clause.has(Sign.NUMBER):
        return _with_a_count(clause, movers, lines)
    if clause.has(Sign.OUT) and clause.is_inside(place):
        return []
    is_only_near = (
        is_side(clause.state.settings, place)
        or clause.has(Sign.ROOM)
        or place == ON_DECK
    )
    is_still_in = any(_is_in(clause, each) for each in movers)
    if (
        clause.has(Sign.OUT)
        and not clause.has(Sign.GO, Sign.SEND)
        and is_still_in
        and is_only_near
    ):
        return perhaps(
            "\n".join(lines), f"{', '.join(mover.value for mover in movers)} out"
        )
    is_no_news = all(
        clause.is_at(mover, place) and task in ("", _present_task(clause, mover))
        for mover in movers
    )
    if _may_be_part_of_a_floor(clause, movers, place):
        return perhaps("\n".join(lines))
    said = frozenset(lines if _says_they_are_out(clause, place) else ())
    return [
        Meaning(
            tuple(lines),
            is_no_news=is_no_news and not clause.has(Sign.INSIDE),
            outright=said,
        )
    ]


def _may_be_part_of_a_floor(clause: Clause, movers: list[Token], place: str) -> bool:
    """From a crew on a floor, `the rear` or `the Charlie side` is a part
    of that floor.
    """
    settings = clause.state.settings
    found = (clause.unit_or_person(token) for token in movers)
    is_on_a_floor = any(
        each and each.inside and not is_side(settings, each.place) for each in found
    )
    return is_on_a_floor and is_side(settings, place) and not clause.has(Sign.OUT)


def _says_they_are_out(clause: Clause, place: str) -> bool:
    """Whether a move is stated as a fact, so that it may make the crew safer.

    `E1 is in Rehab` is, and so is the officer's own `send E1 to Rehab`. `E1 is heading
    to Rehab` is not.
    """
    if clause.is_an_order or clause.has(Sign.WILL, Sign.LEAVING, Sign.ROOM, *AN_ORDER):
        return False
    # `Out and going to Rehab` is out, and `going outside` is not.
    if clause.has(Sign.OUT):
        return not clause.has(Sign.GO) or clause.position(Sign.OUT) < clause.position(
            Sign.GO
        )
    is_only_beside = any(
        token.link not in (Link.NONE, Link.AT, Link.TO)
        for token in clause.all(Sign.PLACE)
    )
    calls_for_help = (
        place == clause.state.settings.rit_name and _assignment_comes_first(clause)
    )
    if (
        calls_for_help
        or is_side(clause.state.settings, place)
        or (is_only_beside and not _assignment_comes_first(clause))
    ):
        return False
    is_the_officer_s_own = bool(clause.named) and clause.tokens[0].sign in (
        Sign.SEND,
        Sign.GO,
    )
    return is_the_officer_s_own or not clause.has(Sign.GO, Sign.TAKE)


def _present_task(clause: Clause, token: Token) -> str:
    found = clause.unit_or_person(token)
    return found.task if found else ""


def _is_in(clause: Clause, token: Token) -> bool:
    found = clause.unit_or_person(token)
    return found is not None and found.inside


def _with_a_count(
    clause: Clause, movers: list[Token], lines: list[str]
) -> list[Meaning]:
    """`E2 on the roof with 3` is a move, which checks the unit in if it is not here.

    For a unit on scene, a count that differs from the passport's, or that comes during
    a PAR, is only offered as a PAR answer.
    """
    counts = clause.all(Sign.NUMBER)
    unit = clause.unit(movers[0])
    if not clause.is_first and clause.tokens[0].sign == Sign.NUMBER:
        return []
    if (
        len(counts) != 1
        or len(movers) != 1
        or not (counts[0].link == Link.WITH or clause.has(Sign.CREW))
    ):
        return []
    if unit is None or not unit.place:
        return sure(f"arrive {movers[0].value} with {counts[0].value}", *lines)
    if clause.state.par is None and int(counts[0].value) == len(
        clause.state.riders(unit)
    ):
        return sure(*lines)
    return perhaps("\n".join((*lines, f"par {unit.name} {counts[0].value}")), lines[0])


def _join(clause: Clause) -> list[Meaning]:
    """`E2 back up E1`, or `Park is with E2`."""
    hosts = [
        token
        for token in clause.all(Sign.UNIT)
        if token.link in (*_HELPING, Link.WITH, Link.TO)
    ]
    movers = [token for token in clause.named if token.link == Link.NONE] or list(
        clause.inherited
    )
    host = clause.unit(hosts[0]) if len(hosts) == 1 else None
    task = _task(clause)
    if (
        host is None
        or not host.place
        or not movers
        or task is None
        or hosts[0].value in (each.value for each in movers)
    ):
        return []
    if any(clause.is_missing(token) for token in clause.named):
        return []
    if all(token.sign == Sign.PERSON for token in movers):
        already = any(
            (person := clause.person(each))
            and person.unit == host.id
            and not person.apart
            for each in movers
        )
        return (
            []
            if already
            else sure(*(f"{token.value} to {host.name}" for token in movers))
        )
    if hosts[0].link not in _HELPING or clause.has(Sign.ROOM):
        return []
    return sure(
        *(joined(f"{token.value} to {host.place}", task, by=": ") for token in movers)
    )


def _give_a_task(clause: Clause) -> list[Meaning]:
    task = _task(clause)
    units = clause.units()
    if not task or not units or any(token.link != Link.NONE for token in units):
        return []
    group = known_place(
        clause.state,
        {"ventilation": "vent", "primary search": "search"}.get(task, task),
    )
    moves = (
        "\n".join(f"{token.value} to {group.name}" for token in units) if group else ""
    )
    tasks = "\n".join(f"task {token.value}: {task}" for token in units)
    if task == "water supply" and moves:
        is_assigned = clause.has(
            Sign.GO, Sign.SEND, Sign.TAKE, Sign.WILL
        ) or not clause.has(Sign.HAVE)
        return (
            sure(*moves.split("\n"))
            if is_assigned
            else perhaps("benchmark water supply", moves)
        )
    if all(_present_task(clause, token) == task for token in units):
        return [Meaning(tuple(tasks.split("\n")), is_no_news=True)]
    settings = clause.state.settings
    idle = ("", settings.staging_name, settings.rehab_name, ON_DECK)
    is_at_work = all(
        (unit := clause.unit(token)) and unit.place not in idle for token in units
    )
    if is_at_work and clause.has(*_VERBS):
        return sure(*tasks.split("\n"))
    return perhaps(*filter(None, (tasks, moves)))


def _going_in(clause: Clause) -> list[Meaning]:
    subjects = clause.subjects()
    task = _task(clause)
    if task is None or any(
        token.link not in (Link.NONE, Link.WITH) for token in subjects
    ):
        return []
    lines = [f"{token.value} in" for token in subjects]
    # "E5 is coming in" is on its way to the scene, and "E2, you in" may be a question.
    is_here = all(
        (found := clause.unit_or_person(token)) and found.place for token in subjects
    )
    if lines and (
        not is_here or (clause.has(Sign.YOU) and not clause.has(Sign.BE, Sign.WILL))
    ):
        return perhaps("\n".join(lines))
    return sure(*lines, *(f"task {token.value}: {task}" for token in subjects if task))


def _out(clause: Clause) -> list[Meaning]:
    subjects = clause.subjects()
    if clause.is_an_order or any(
        token.link not in (Link.NONE, Link.OF) for token in subjects
    ):
        return []
    if any(map(clause.is_still_missing, subjects)):
        return perhaps(*(f"found {token.value}" for token in subjects))
    if clause.may_be_a_call_up or clause.tokens[0].sign == Sign.HAVE:
        return []
    # In "L1 has a victim outside" it is the victim who is out.
    follows_a_victim = bool(clause.earlier) and clause.earlier[-1].startswith("victim")
    if follows_a_victim and not clause.named and not clause.has(Sign.WE):
        return []
    # "He" is only the member who has just been found.
    if clause.has(Sign.THEY) and (
        clause.named or not all(map(clause.was_just_found, subjects))
    ):
        return []
    if any(token.link == Link.OF for token in subjects) and not clause.has(
        Sign.ALL, Sign.ALL_UNITS
    ):
        return []
    lines = [f"{token.value} out" for token in subjects]
    # After other news a bare "out" may be the fire's, or the end of the call.
    is_bare = (
        clause.values(Sign.OUT) == [PLAIN_OUT]
        and not clause.named
        and not clause.has(Sign.WE, Sign.THEY, Sign.ALL)
    )
    return sure(*lines) if is_bare and clause.earlier else outright(*lines)


def _off_a_floor(clause: Clause) -> list[Meaning]:
    """A crew that is off the roof is out, but one off a floor may be on another."""
    places = clause.all(Sign.PLACE)
    subjects = clause.subjects()
    if (
        len(places) != 1
        or places[0].link != Link.OFF
        or not clause.is_inside(places[0].value)
        or not subjects
    ):
        return []
    lines = [f"{token.value} out" for token in subjects]
    is_a_report = clause.has(Sign.BE) and not clause.is_an_order
    is_off_the_roof = places[0].value == roof(clause.state.settings) and all(
        clause.is_at(token, roof(clause.state.settings)) for token in subjects
    )
    return (
        outright(*lines)
        if is_a_report and is_off_the_roof
        else perhaps("\n".join(lines))
    )


def _leaving(clause: Clause) -> list[Meaning]:
    """A crew on its way out is only offered as out. With a destination, it moves."""
    if clause.has(Sign.PLACE) and any(
        token.link == Link.TO for token in clause.all(Sign.PLACE)
    ):
        return _move(clause)
    subjects = clause.subjects()
    return (
        perhaps("\n".join(f"{token.value} out" for token in subjects))
        if subjects
        else []
    )


def _relief(clause: Clause) -> list[Meaning]:
    verb = clause.position(Sign.RELIEVE, Sign.RELIEVED)
    before = [token for token in clause.tokens[:verb] if token.is_subject]
    after = [token for token in clause.tokens[verb:] if token.is_subject]
    if not before and len(after) == 2 and after[1].link in (Link.WITH, Link.BY):
        before, after = after[:1], after[1:]  # "Replace E1 with E2"
    addressed = list(clause.inherited) if clause.call_up.addressed else before[:-1]
    if before and not after and clause.tokens[-1].sign == Sign.YOU:
        before, after = before[-1:], addressed  # "L1, R1 is relieving you"
    before = before or list(clause.inherited)
    if (
        len(before) != 1
        or len(after) != 1
        or not all(token.sign == Sign.UNIT for token in (*before, *after))
    ):
        return []
    fresh, tired = before[0], after[0]
    if tired.link in (Link.BY, Link.WITH):
        fresh, tired = tired, fresh
    line = f"{fresh.value} relieves {tired.value}"
    if tired.key and tired.key == commander(clause.state):
        return (
            sure(f"command {fresh.value}")
            if clause.has(Sign.COMMAND)
            else perhaps(f"command {fresh.value}", line)
        )
    if clause.has(Sign.COMMAND) or not all(
        clause.is_at(tired, place) for place in clause.values(Sign.PLACE)
    ):
        return perhaps(line)
    return sure(line)


def _standby(clause: Clause) -> list[Meaning]:
    return sure(*(f"standby {token.value}" for token in clause.subjects()))


_ON_THE_WAY = (
    Sign.ALL,
    Sign.INSIDE,
    Sign.OUT,
    Sign.NUMBER,
    Sign.BUILDING,
    Sign.THEY,
    Sign.DONE,
    Sign.WAS,
)
_RELIEVING = (
    *_ASSIGNING,
    *_WORK,
    Sign.GEAR,
    Sign.PLACE,
    Sign.COMMAND,
    Sign.INSIDE,
    Sign.CREW,
    Sign.WAS,
)

FRAMES = [
    frame(_relief, {Sign.RELIEVE, Sign.RELIEVED}, allows=_RELIEVING),
    frame(_off_a_floor, Sign.PLACE, allows=(*_WHO, Sign.CREW, Sign.ALL)),
    frame(_move, Sign.PLACE, allows=(*_ASSIGNING, *_WORK, *_SCENERY, *_ON_THE_WAY)),
    frame(
        _leaving,
        Sign.LEAVING,
        allows=(*_ASSIGNING, Sign.PLACE, Sign.BUILDING, Sign.CREW),
    ),
    frame(
        _out,
        Sign.OUT,
        allows=(*_WHO, Sign.ALL_UNITS, Sign.CREW, Sign.BUILDING, Sign.ALL, Sign.THEY),
    ),
    frame(
        _going_in, Sign.INSIDE, allows=(*_ASSIGNING, *_WORK, *_SCENERY, Sign.BUILDING)
    ),
    frame(_join, Sign.UNIT, allows=(*_ASSIGNING, *_WORK, *_SCENERY)),
    frame(_give_a_task, set(_WORK), allows=(*_ASSIGNING, Sign.CREW, Sign.GEAR)),
    frame(_standby, Sign.STANDBY, allows=(*_ASSIGNING, Sign.CREW)),
]
