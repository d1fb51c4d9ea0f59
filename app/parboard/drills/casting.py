"""What a seed makes of a drill: its units, their invented names, and what
happens when.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count
from random import Random
from typing import NamedTuple

from parboard import resources
from parboard.domain.accountability.places import in_own_names, known_place
from parboard.domain.department import Apparatus, Department
from parboard.domain.model.names import rank_meaning, unit_key, unit_kind
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import State
from parboard.drills.drill_file import Drill, Step

CHIEF = "command"
_KINDS = {
    "engine": ("engine", "pumper", "squad", "quint"),
    "ladder": ("ladder", "truck", "tower", "quint", "rescue"),
    CHIEF: ("battalion", "chief", "car", "district", "deputy"),
}
_KINDS["any"] = (*_KINDS["engine"], *_KINDS["ladder"])
_INVENTED_PREFIXES = {"engine": "E", "ladder": "L", "any": "E", CHIEF: "BC"}
# With fewer than three, a crew that lost a member would leave one alone.
_SMALLEST_CREW, _LARGEST_CREW = 3, 5


class Company(NamedTuple):
    unit: Apparatus
    # As it is said on the radio: Engine 1 for E1.
    spoken: str
    # Its people's full names, leader first. No two in a drill share a surname.
    names: tuple[str, ...]


@dataclass(frozen=True)
class Scenario:
    drill: Drill
    seed: int
    # It has the real department's procedures and words, and none of its people.
    department: Department
    # By each name that the drill's file has for one.
    companies: dict[str, Company]
    # Each with its second. A step's place is the department's name for it.
    steps: list[tuple[int, Step]]


def _kind(unit: Apparatus, settings: Settings) -> str:
    return unit.kind or unit_kind(unit.name, settings)


def _spoken(unit: Apparatus, settings: Settings) -> str:
    numbered = re.fullmatch(r"[A-Za-z]{1,3}[ -]?(\d+)", unit.name)
    kind = unit_kind(unit.name, settings)
    return f"{kind} {numbered[1]}" if numbered and kind else unit.name


def _own_units(department: Department, board: State) -> list[Apparatus]:
    """A neighbor's units are left out, and so is one that is called as a place is."""
    listed = [each for each in department.units if not each.agency]
    listed += [
        Apparatus(name) for name in department.riding if not department.unit(name)
    ]
    return [each for each in listed if not known_place(board, each.name)]


def _invented_units(prefix: str, chance: Random) -> Iterator[Apparatus]:
    numbers = chance.sample(range(1, 10), 9)
    return (
        Apparatus(f"{prefix}{number}") for run in (numbers, count(10)) for number in run
    )


def _choose_units(
    needs: dict[str, str], department: Department, board: State, chance: Random
) -> dict[str, Apparatus]:
    """Its own units of the right kinds, then its others, and then invented ones."""
    settings = department.settings
    free = _own_units(department, board)
    chance.shuffle(free)
    chosen: dict[str, Apparatus] = {}

    def take(name: str, kinds: tuple[str, ...]) -> None:
        fitting = (each for each in free if _kind(each, settings).lower() in kinds)
        if name not in chosen and (unit := next(fitting, None)):
            chosen[name] = unit
            free.remove(unit)

    for name, need in sorted(needs.items(), key=lambda each: each[1] == "any"):
        take(name, _KINDS[need])
    for name in (name for name in needs if name != CHIEF):
        # A unit that is only a number has no kind.
        take(name, (*_KINDS["any"], ""))
    for name in (name for name in needs if name not in chosen):
        taken = {unit_key(each.name, settings) for each in (*chosen.values(), *free)}
        invented = _invented_units(_INVENTED_PREFIXES[needs[name]], chance)
        chosen[name] = next(
            each for each in invented if unit_key(each.name, settings) not in taken
        )
    return {name: chosen[name] for name in needs}


def _invented_names(chance: Random) -> Iterator[str]:
    names = resources.table("drills/names")
    surnames = chance.sample(names["last"], len(names["last"]))
    return iter([f"{chance.choice(names['first'])} {last}" for last in surnames])


def _companies(
    drill: Drill, department: Department, board: State, chance: Random
) -> dict[str, Company]:
    units = _choose_units({CHIEF: CHIEF} | drill.crews, department, board, chance)
    names = _invented_names(chance)
    companies = {}
    for name, unit in units.items():
        staffing = unit.staffing or chance.choice((3, 4))
        size = 1 if name == CHIEF else min(max(staffing, _SMALLEST_CREW), _LARGEST_CREW)
        riders = tuple(next(names) for _ in range(size))
        companies[name] = Company(unit, _spoken(unit, department.settings), riders)
    for picked, among in drill.picks:
        for name, crew in zip(picked, chance.sample(among, len(picked)), strict=True):
            companies[name] = companies[crew]
    return companies


def _timed_steps(drill: Drill, board: State, chance: Random) -> list[tuple[int, Step]]:
    places = {"": ""}
    for step in (each for each in drill.every_step if each.place):
        if not (known := known_place(board, re.sub("(?i)^the ", "", step.place))):
            cause = (
                f"The board has no place '{step.place}'. Use one such as div 2, "
                "div a, basement, roof, attic, rit, staging or rehab."
            )
            raise drill.mistake(step.line, cause)
        places[step.place] = known.name
    second, steps = 0, []
    for alternatives in drill.plot:
        for step in chance.choice(alternatives):
            second += chance.randint(*step.wait)
            steps.append((second, step._replace(place=places[step.place])))
    return steps


def cast(drill: Drill, seed: int, department: Department) -> Scenario:
    """The same drill, seed and department always give the same scenario."""
    chance = Random(f"{drill.title} {seed}")
    settings = department.settings
    kinds = resources.kinds_of_call(department, hidden_too=True)
    kind = in_own_names(settings, kinds[drill.details.get("kind", "house")])
    board = State(settings, template=kind)
    steps = _timed_steps(drill, board, chance)
    companies = _companies(drill, department, board, chance)
    units = tuple(dict.fromkeys(each.unit for each in companies.values()))
    invented = replace(Department(settings), units=units, kinds=department.kinds)
    return Scenario(drill, seed, invented, companies, steps)


def _ranked(name: str, rank: str, settings: Settings) -> str:
    """A department may have no such rank, and the board would take it for a name."""
    return f"{rank} {name}" if rank_meaning(rank, settings.ranks) else name


def opening_lines(scenario: Scenario) -> list[str]:
    """The board as the operator is given it: every crew dispatched, and a commander."""
    details, settings = scenario.drill.details, scenario.department.settings
    chief = scenario.companies[CHIEF]
    crews = [scenario.companies[name] for name in scenario.drill.crews]
    lines = [
        f"incident {details.get('address', '1 Training Road')}",
        "mark as drill",
        f"template {details.get('kind', 'house')}",
    ]
    if "layout" in details and (details["layout"] == "sides") != settings.by_sides:
        lines.append(f"layout {details['layout']}")
    for company in (*crews, chief):
        leader, *rest = company.names
        ranked = _ranked(leader, "Chief" if company is chief else "Capt", settings)
        lines.append(f"crew {company.unit.name}: {', '.join((ranked, *rest))}")
    return [
        *lines,
        f"dispatch {', '.join(each.unit.name for each in crews)}",
        f"arrive {chief.unit.name}",
        f"command {chief.unit.name}",
    ]
