import re

from parboard.domain.accountability.crossing import DoubtOutside, SayStayedOutside
from parboard.domain.accountability.gestures import onto_passport
from parboard.domain.accountability.marking_inside import MarkInside
from parboard.domain.accountability.on_deck import StandOutside
from parboard.domain.accountability.places import (
    AT_THE_RIG,
    ChooseLayout,
    ClosePlace,
    OpenPlace,
    SwitchHazard,
    TidyBoard,
)
from parboard.domain.accountability.presumption import ReportStillInside
from parboard.domain.accountability.relief import Relieve
from parboard.domain.accountability.sending import to_place
from parboard.domain.accountability.tasks import SetArea, SetTask
from parboard.domain.model.change import Command
from parboard.domain.model.errors import nearest
from parboard.domain.model.gains import spoken_for
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import is_person
from parboard.domain.model.state import COMMAND
from parboard.domain.model.terms import Standing
from parboard.domain.model.words import folded
from parboard.domain.safety.air import KeepCylinder, SwitchAir
from parboard.entry.lookup import Lookup, Unknown
from parboard.entry.outright import (
    by_way_of,
    is_a_request,
    is_work_outside,
    to_a_deployed_rit,
    to_the_rescuers,
    with_a_task,
)
from parboard.entry.phrase import NAME, NAMES, THEN, Phrase, each

_MOVE = f"{NAMES} to {NAME}(?: via {NAME})?(?: ?: ?(.*))?"


def _move(look: Lookup, who: str, where: str, gate: str, task: str) -> Command:
    """A task may have a second order after it, as in `E2 to div a: pump,
    E1 to div 2`.
    """
    for comma in re.finditer("[,;] ?(?:and )?", task):
        order = re.fullmatch(_MOVE, task[comma.end() :], re.IGNORECASE)
        if order and look.maybe_unit(order[1]) and look.means_a_place(order[2]):
            first = _one_move(look, who, where, gate, task[: comma.start()])
            return each([first, _move(look, *order.groups(""))])
    return _one_move(look, who, where, gate, task)


def _one_move(look: Lookup, who: str, where: str, gate: str, task: str) -> Command:
    subjects = look.subjects(who)
    if look.means_a_place(where):
        place = look.place(where)
        moves = each(to_place(subject, place, task, gate) for subject in subjects)
        if place == look.state.settings.rit_name and all(map(is_person, subjects)):
            moves = to_a_deployed_rit(look, moves)
        moves = by_way_of(
            look, with_a_task(look, moves, task, may_be_a_call=place == COMMAND), gate
        )
        return each([moves, *_what_else_the_task_says(look, subjects, place, task)])
    if unit := look.maybe_unit(where):
        joins = [onto_passport(look.state, subject, unit.id) for subject in subjects]
        if (
            unit.place == look.state.settings.rit_name
            and look.state.open_maydays
            and all(map(is_person, subjects))
        ):
            joins = [to_the_rescuers(look, each(joins), unit.name)]
        return with_a_task(
            look,
            each([*joins, SetTask(unit.id, task)] if task else joins),
            task,
            may_be_a_call=True,
        )
    close = nearest(where, [*look.place_names(), *look.unit_names()])
    raise Unknown(
        f"There is no assignment or unit '{where}'.{close} To make a new one, "
        f"enter 'open {where}'."
    )


def _what_else_the_task_says(
    look: Lookup, subjects: list[Subject], place: str, task: str
) -> list[Command]:
    state = look.then or look.state
    inside = [
        subject
        for subject in subjects
        if any(person.inside for person in spoken_for(state, subject))
    ]
    if place == state.settings.rehab_name and re.search(
        "(no|without) (bottle|cylinder)|same (bottle|cylinder)", folded(task)
    ):
        return [KeepCylinder(subject) for subject in inside]
    # `E1 to rig: charge the line` may be a call to the driver. The move is made, and
    # the board asks.
    can_be_called = place in (
        AT_THE_RIG,
        state.settings.staging_name,
        state.settings.rit_name,
    )
    may_be_a_call = (can_be_called or is_a_request(task)) and not is_work_outside(
        look, task
    )
    return [DoubtOutside(subject) for subject in inside] if may_be_a_call else []


def _in_or_out(look: Lookup, who: str, way: str, gate: str) -> Command:
    inside = way.lower() == "in"
    subjects: list[Subject] = []
    for name in look.listed(who):
        team = look.team(name)
        # A team's unit that has already gone in or out, or has not arrived, is skipped
        # so that the rest still move.
        to_cross = [
            unit.id
            for unit in map(look.state.unit, team)
            if unit.place and unit.inside != inside
        ]
        subjects += to_cross or team or [look.subject(name)]
    return by_way_of(
        look, each(MarkInside(subject, inside, gate) for subject in subjects), gate
    )


def _stand_outside(look: Lookup, who: str, standing: Standing, where: str) -> Command:
    place = look.place(where) if where else ""
    return each(StandOutside(unit, standing, place) for unit in look.units(who))


def _task(look: Lookup, who: str, task: str = "") -> Command:
    return each(
        SetTask(subject, task) for subject in look.team(who) or [look.subject(who)]
    )


PHRASES = [
    Phrase(
        "open Garage",
        "Opens a new assignment, in the hazard zone until switched",
        f"open {NAME}",
        lambda _, name: OpenPlace(name),
    ),
    Phrase(
        "close Garage",
        "Takes an empty assignment off the board",
        f"close {NAME}",
        lambda look, name: ClosePlace(look.place(name)),
    ),
    Phrase(
        "tidy",
        "Lays the board out again, closing its gaps",
        "tidy(?: (?:the )?board)?",
        lambda _: TidyBoard(),
    ),
    Phrase(
        "layout sides",
        "Lays the board out by `sides` or by `floors`",
        "lay ?out (?:by )?(side|floor)s?",
        lambda _, how: ChooseLayout(how.lower() == "side"),
    ),
    Phrase(
        "E4 on deck div a",
        "Outside, and ready to relieve in that Division or Group",
        f"{NAMES}(?: is| to)? on deck,? (?:(?:for|at|in|on) )?(?:the )?{NAME}",
        lambda look, who, where: _stand_outside(look, who, Standing.ON_DECK, where),
    ),
    Phrase(
        "E2 recycle",
        "Out for a cylinder, and still its Division's; "
        "`bottle E2` puts it on deck again",
        f"{NAMES}(?: is)? recycl(?:e|ing)(?: (?:(?:at|in|on) )?{NAME})?",
        lambda look, who, where: _stand_outside(look, who, Standing.RECYCLING, where),
    ),
    Phrase(
        "task E1: overhaul",
        "Gives a new task in the same place",
        f"task {NAME}{THEN}",
        _task,
    ),
    Phrase(
        "E1 to div 2 via front door: fire attack",
        "Moves passports or tags to a place, a tag to a passport, "
        "or a split crew back; `via` and task are optional",
        _MOVE,
        _move,
    ),
    Phrase(
        "E5 relieves E1",
        "Takes the crew's place and task; "
        "that crew stays inside until it is reported out",
        f"{NAME} relieves {NAME}",
        lambda look, unit, relieved: Relieve(look.unit(unit), look.unit(relieved)),
    ),
    Phrase(
        "E1 working in div 2",
        "Says where a Group's crew is working",
        f"{NAME} working (?:in|on) {NAME}",
        lambda look, unit, area: SetArea(look.unit(unit), look.place(area)),
    ),
    Phrase(
        "E1 out via rear door",
        "Marks a crew or a person `in` or `out` of the hazard zone where they stand",
        f"{NAMES} (in|out)(?: via {NAME})?",
        _in_or_out,
    ),
    Phrase(
        "E1 stayed outside",
        "Answers `inside?`, and takes back the time on air",
        f"{NAMES} stayed out(?:side)?",
        lambda look, who: each(map(SayStayedOutside, look.subjects(who))),
    ),
    Phrase(
        "E1 still inside",
        "They never came out: back to their last place inside, "
        "with the air clock unbroken",
        f"{NAMES}(?: is| are)? (?:still in(?:side)?|not out(?: yet)?)",
        lambda look, who: each(map(ReportStillInside, look.subjects(who))),
    ),
    Phrase(
        "E1 off air",
        "Marks a crew or a person `off air` or `on air`",
        f"{NAME} (off|on) air",
        lambda look, who, way: SwitchAir(way.lower() == "off", look.subject(who)),
    ),
    Phrase("E1 done", "The task is finished", f"{NAME} done", _task),
    Phrase(
        "div a hazard on",
        "Switches an assignment's hazard zone `on` or `off`",
        f"{NAME} hazard (on|off)",
        lambda look, name, way: SwitchHazard(look.place(name), way.lower() == "on"),
    ),
]
