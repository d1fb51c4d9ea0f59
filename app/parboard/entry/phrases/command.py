import re

from parboard import resources
from parboard.domain.accountability.catching_up import CatchUp
from parboard.domain.accountability.kinds import ChooseTemplate
from parboard.domain.accountability.lists import LISTS, AddToList, RemoveFromList
from parboard.domain.department import dispatch_alarm
from parboard.domain.ics.command import (
    GiveProgressReport,
    PassCommand,
    ReportFromPlace,
    TakeCommand,
    UnifyCommand,
)
from parboard.domain.ics.organization import (
    DescribePlace,
    DirectBranch,
    FillPosition,
    GroupUnderBranch,
    GroupUnits,
    Supervise,
)
from parboard.domain.ics.sketch import MARKERS, EraseMark, MakeMark
from parboard.domain.ics.tactics import (
    CheckItem,
    RaiseAlarm,
    ReachBenchmark,
    ReportHazard,
    SetStagingMinimum,
    SetStrategy,
)
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused, nearest
from parboard.domain.model.incident import FACTS, SetFact
from parboard.domain.model.terms import AirPacks
from parboard.domain.model.words import folded
from parboard.entry.lists import items
from parboard.entry.lookup import Lookup
from parboard.entry.phrase import NAME, NUMBER, THEN, Phrase

_POINT = "[0-9]{1,3},[0-9]{1,3}"
_DETAILS = [fact for fact in FACTS if fact not in ("name", "weather")]


def _template(look: Lookup, text: str) -> Command:
    """Chooses the kind of call that the text names.

    If several kinds have the word, as with `fire`, one where air packs are worn wins.
    """
    kinds = resources.kinds_of_call(look.department, hidden_too=True)
    by_danger = sorted(
        kinds.items(), key=lambda pair: pair[1].air_packs != AirPacks.WORN
    )
    by_key = (
        kind
        for key, kind in by_danger
        if folded(text) in (folded(key), folded(kind.name))
    )
    words = {
        key: f" {folded(f'{key} {kind.name} {kind.examples}')} "
        for key, kind in by_danger
    }
    by_word = (kinds[key] for key in words if f" {folded(text)} " in words[key])
    if folded(text) and (kind := next(by_key, None) or next(by_word, None)):
        return ChooseTemplate(kind)
    raise Refused(f"There is no kind of call '{text[:60]}'.{nearest(text, kinds)}")


def _sketch(_: Lookup, kind: str, points: str, label: str) -> Command:
    pairs = tuple(
        (int(x) / 100, int(y) / 100) for x, y in re.findall("([0-9]+),([0-9]+)", points)
    )
    return (
        EraseMark(pairs[0])
        if kind.lower() == "erase"
        else MakeMark(kind.lower(), pairs, label)
    )


def _branch(look: Lookup, name: str, places: str) -> Command:
    return GroupUnderBranch(
        "" if folded(name) == "none" else name, tuple(map(look.place, items(places)))
    )


def _team(look: Lookup, kind: str, name: str, units: str) -> Command:
    return GroupUnits(f"{kind.title()} {name}", tuple(look.units(units)))


PHRASES = [
    Phrase(
        "occupancy: house",
        f"Fills in a detail, with or without the colon: {', '.join(_DETAILS)}",
        f"(?:incident )?({'|'.join(_DETAILS)})"
        f"(?: ?: ?| (?![^:]{{0,12}} (?:to|hazard) ))(.*)",
        lambda _, fact, text: SetFact(fact.lower(), text),
    ),
    Phrase(
        "radio name Alder",
        "Changes the radio name",
        "radio name (.+)",
        lambda _, name: SetFact("name", name),
    ),
    Phrase(
        "command BC1 face to face",
        "Establishes or transfers command; `face to face`, `by radio` or `assumed`",
        f"command {NAME}(?: (?:by )?(face to face|radio|assumed))?",
        lambda look, who, how: TakeCommand(look.subject(who), how.lower()),
    ),
    Phrase(
        "pass command E2",
        "Passes command",
        f"pass command (?:to )?{NAME}",
        lambda look, who: PassCommand(look.subject(who)),
    ),
    Phrase(
        "unified Police: Marsh",
        "An agency's commander in a unified command; or `nobody`",
        f"unified {NAME}{THEN}",
        lambda look, agency, who: UnifyCommand(agency, look.holder(who)),
    ),
    Phrase(
        "position safety: Haas",
        "Fills any position; `nobody` gives it back to Command",
        f"position {NAME}{THEN}",
        lambda look, title, who: FillPosition(title, look.holder(who)),
    ),
    Phrase(
        "supervisor div 2: Reyes",
        "A Division's or Group's supervisor",
        f"supervisor {NAME}{THEN}",
        lambda look, place, who: Supervise(look.place(place), look.holder(who)),
    ),
    Phrase(
        "branch Fire: div 1, div 2",
        "Puts assignments under a Branch; `branch none:` takes them out",
        f"branch {NAME}{THEN}",
        _branch,
    ),
    Phrase(
        "director Fire: BC2",
        "A Branch's director",
        f"director {NAME}{THEN}",
        lambda look, name, who: DirectBranch(name, look.holder(who)),
    ),
    Phrase(
        "strike team 1: E5, E6",
        "Forms a Strike Team or a `task force`; "
        "`position Strike Team 1 Leader:` leads it",
        f"(strike team|task force) {NAME}{THEN}",
        _team,
    ),
    Phrase(
        "ungroup E5",
        "Takes units out of their team",
        "ungroup (.+)",
        lambda look, units: GroupUnits("", tuple(look.units(units))),
    ),
    Phrase(
        "objective for div 2: hold the stairs",
        "An assignment's `objective` or `channel`",
        f"(objective|channel) for {NAME}{THEN}",
        lambda look, detail, place, text: DescribePlace(
            look.place(place), detail.lower(), text
        ),
    ),
    Phrase(
        "hazard collapse",
        "Lists a hazard; a sudden one opens a PAR",
        "hazard(?: ?: ?| )(.+)",
        lambda _, text: ReportHazard(text),
    ),
    Phrase(
        "collapse zone side B",
        "A hazard that names a place is drawn on it, until it is dropped from the list",
        "((?:collapse (?:zone|potential|risk)|(?:wires?|power lines?) down|"
        "hole in the floor)\\b[^:?]*)",
        lambda _, text: ReportHazard(text),
    ),
    Phrase(
        "objective Confine the fire",
        "Lists an `objective`, a `channel` (`Tactical: Tac 3`) or an `entry point`",
        "(objective|channel|entry point)(?: ?: ?| )(.+)",
        lambda _, kind, item: AddToList(kind.lower(), item),
    ),
    Phrase(
        "drop hazard collapse",
        "Takes an item off one of those lists",
        f"(?:drop|lift) ({'|'.join(LISTS)}) (.+)",
        lambda _, kind, item: RemoveFromList(kind.lower(), item),
    ),
    Phrase(
        "strategy defensive",
        "Offensive, transitional or defensive",
        "strategy (.+)",
        lambda _, strategy: SetStrategy(strategy),
    ),
    Phrase(
        "benchmark under control",
        "Stamps a benchmark",
        "benchmark (.+)",
        lambda _, name: ReachBenchmark(name),
    ),
    Phrase(
        "notified police",
        "Stamps a notification",
        "(notified .+)",
        lambda _, name: ReachBenchmark(name),
    ),
    Phrase(
        "check utilities",
        "Checks off an item of the kind of call's checklist",
        "check (.+)",
        lambda _, item: CheckItem(item),
    ),
    Phrase(
        "alarm 2 dispatch",
        "Raises the alarm and dispatches the department's units for it",
        "alarm (.+) dispatch",
        lambda look, name: dispatch_alarm(look.department, name),
    ),
    Phrase(
        "alarm 2",
        "The alarm level, by number or name",
        "alarm (.+)",
        lambda _, name: RaiseAlarm(name),
    ),
    Phrase(
        "minimum engine 2",
        "The fewest of a kind to keep in Staging",
        f"minimum {NAME} {NUMBER}",
        lambda _, kind, count: SetStagingMinimum(kind, int(count)),
    ),
    Phrase(
        "progress report",
        "Logs it as given, with an optional `: text`",
        f"progress report(?:{THEN})?",
        lambda _, text: GiveProgressReport(text),
    ),
    Phrase(
        "report div 2: heavy smoke, need a line",
        "A Division's conditions, actions and needs",
        f"report {NAME}{THEN}",
        lambda look, place, text: ReportFromPlace(look.place(place), text),
    ),
    Phrase(
        "template high-rise",
        f"The kind of call: {', '.join(resources.TEMPLATES)}",
        "(?:template|kind(?: of call)?:?) (.+)",
        _template,
    ),
    Phrase(
        "catching up",
        "For ten minutes, or until `caught up`, "
        "crews first put inside are timed from the start",
        "(catching|caught) up",
        lambda _, word: CatchUp(word.lower() == "catching"),
    ),
    Phrase(
        "sketch hydrant 20,80",
        "Marks the sketch, in percent across and down: "
        f"{', '.join(MARKERS)}, pen, erase",
        f"sketch ({'|'.join(MARKERS)}|pen|erase) ({_POINT}(?: {_POINT})*)(?: (.+))?",
        _sketch,
    ),
]
