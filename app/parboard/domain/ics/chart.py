"""The organization as a tree, drawn from the board, with each supervisor's span of
control (CMD-5, CMD-6).
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from parboard.domain.ics.command import commander, is_on_scene
from parboard.domain.ics.organization import SECTIONS, leader_title, leads_a_team
from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.glossary import positions
from parboard.domain.model.ids import NOBODY, Subject
from parboard.domain.model.meanings import Position
from parboard.domain.model.names import acting_name, holder_person
from parboard.domain.model.state import Place, State, Unit
from parboard.domain.model.terms import LINE_PLACES, Term


class BoxKind(Term):
    COMMAND = "command"
    STAFF = "staff"
    SECTION = "section"
    BRANCH = "branch"
    PLACE = "place"
    TEAM = "team"
    UNIT = "unit"


# A member of an enum is slow to look up.
_UNIT, _STAFF = BoxKind.UNIT, BoxKind.STAFF


class Box(NamedTuple):
    kind: BoxKind
    title: str
    holder: Subject = NOBODY
    under: tuple["Box", ...] = ()

    @property
    def span(self) -> int:
        """Direct reports. Where a level has no supervisor, those in it report to the
        level above.
        """
        reports = 0
        for box in self.under:
            if not box.holder and box.kind != _UNIT:
                reports += box.span
            elif box.kind != _STAFF:
                reports += 1
        return reports

    def all_boxes(self) -> list["Box"]:
        """As `walk` gives them, and several times quicker."""
        boxes = [self]
        for box in self.under:
            boxes += box.all_boxes() if box.under else (box,)
        return boxes

    def walk(self, depth: int = 0) -> Iterator[tuple[int, "Box"]]:
        yield depth, self
        for box in self.under:
            yield from box.walk(depth + 1)


def acting(state: State, holder: Subject) -> Subject:
    """A position whose holder has left is back with the level above."""
    known = holder in state.people or holder in state.units
    return (
        holder
        if known and (state.terminated is not None or is_on_scene(state, holder))
        else NOBODY
    )


def working_places(state: State) -> list[Place]:
    return [
        place
        for place in state.places.values()
        if place.kind in LINE_PLACES and not place.closed
    ]


@lru_cache(maxsize=1024)
def _unit_box(name: str) -> Box:
    return Box(BoxKind.UNIT, name)


def _place_box(state: State, place: Place, units: list[Unit]) -> Box:
    supervisor = acting(state, place.supervisor)
    person = holder_person(state, supervisor)
    alone = (person.id,) if person else ()
    crews = [unit for unit in units if unit.crew and unit.crew != alone]
    boxes = [_unit_box(unit.name) for unit in crews if not unit.team]
    teams: dict[str, list[Unit]] = {}
    for unit in [each for each in crews if each.team]:
        teams.setdefault(unit.team, []).append(unit)
    for team, members in teams.items():
        leader = (
            acting(state, state.positions.get(leader_title(team), NOBODY))
            or members[0].id
        )
        boxes.append(
            Box(
                BoxKind.TEAM,
                team,
                leader,
                tuple(_unit_box(unit.name) for unit in members),
            )
        )
    return Box(BoxKind.PLACE, place.name, supervisor, tuple(boxes))


def organization(state: State) -> Box:
    units: dict[str, list[Unit]] = defaultdict(list)
    for unit in state.units.values():
        units[unit.place].append(unit)
    by_branch: dict[str, list[Box]] = defaultdict(list)
    for place in working_places(state):
        if units[place.name] or place.supervisor or place.branch:
            by_branch[place.branch].append(_place_box(state, place, units[place.name]))
    line = [
        Box(BoxKind.BRANCH, name, acting(state, director), tuple(by_branch[name]))
        for name, director in state.branches.items()
        if by_branch[name] or director
    ] + by_branch[""]
    filled = {
        title: holder
        for title, holder in state.positions.items()
        if acting(state, holder)
    }
    staff = [
        Box(BoxKind.STAFF, f"Commander, {agency}", holder)
        for agency, holder in state.unified.items()
    ]
    staff += [
        Box(BoxKind.STAFF, title, holder)
        for title, holder in filled.items()
        if not _in_the_line(title)
    ]
    sections = [
        Box(
            BoxKind.SECTION,
            title,
            filled[title],
            tuple(line) if title == Position.OPERATIONS else (),
        )
        for title in SECTIONS
        if title in filled
    ]
    under_command = [] if Position.OPERATIONS in filled else line
    return Box(
        BoxKind.COMMAND,
        "Command",
        commander(state),
        (*staff, *sections, *under_command),
    )


def _in_the_line(title: str) -> bool:
    return title in SECTIONS or leads_a_team(title)


def caption(state: State, box: Box) -> str:
    return acting_name(state, box.holder) if box.holder else ""


def alerts(state: State, now: float) -> Iterator[Alert]:
    settings = state.settings
    boxes = organization(state).all_boxes()
    numbers = Counter([box.kind for box in boxes])
    for box in boxes:
        if (
            box.under
            and (box.holder or box.kind == BoxKind.COMMAND)
            and (span := box.span) > settings.span_warning
        ):
            level = Level.SOON if span > settings.span_alarm else Level.TO_DO
            yield Alert(
                Code.SPAN_OF_CONTROL,
                f"{positions(state).name(box.title)} has {span} direct reports",
                box.title,
                level=level,
            )
    for kind, most, words in (
        (BoxKind.BRANCH, settings.most_branches, "Branches"),
        (BoxKind.PLACE, settings.most_divisions, "Divisions and Groups"),
        (BoxKind.UNIT, settings.most_resources, "resources"),
    ):
        if (number := numbers[kind]) > most:
            yield Alert(
                Code.SPAN_OF_CONTROL,
                f"{number} {words}: one Operations Section reaches {most}",
                kind,
                level=Level.TO_DO,
            )
