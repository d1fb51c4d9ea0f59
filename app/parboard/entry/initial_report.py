"""The initial report, which every procedure has the first unit give in one breath
(CMD-2).

It says nothing that makes anyone safer, so words that the board does not know are kept,
as the conditions.
"""

import re
from collections.abc import Iterator

from parboard.domain.model.incident import STREET_TYPES
from parboard.domain.model.names import find_unit, unit_kind
from parboard.domain.model.words import folded, joined
from parboard.entry.lists import items
from parboard.entry.lookup import Lookup

_OPENING = re.compile(
    r"(?P<units>.{1,60}?) (?:is |are |has )?(?:on (?:the )?scene|arrived)\b"
    r"[ ,;.]*(?:of |at |with )?(?P<rest>.+)",
    re.I,
)
_SIDE = r"\bside ([a-d]|alpha|bravo|charlie|delta)\b"
_HEIGHT = r"\b((?:[0-9]{1,3} ?½?|one|two|three|four|five|six)[- ]stor(?:y|ey))\b"
_OCCUPANCY = (
    r"\b(single[- ]family|dwelling|house|residential|garden apartment|apartment|"
    r"commercial|warehouse|school|office building|strip mall|high[- ]rise)\b"
)
# Something of a scene must be described, or the line is only an arrival with other
# words after it.
_A_SCENE = (
    rf"{_HEIGHT}|{_OCCUPANCY}|"
    r"\b(?:fire|smoke|showing|evident|accident|crash|investigating)\b"
)
_HAS_COMMAND = (
    r"\b(?:is|has|will be|establish(?:es|ing)|assum(?:es|ing)|taking)\b"
    r"(?! (?:establishing|assuming|taking)\b)"
    r"(?P<name>(?: [\w']+){0,4}?) command\b"
)
_IN_DANGER = (
    r"\b(?:people|persons?|occupants?|victims?|child|children|someone) "
    r"(?:are |is )?(?:trapped|hanging)[^.;]*"
)
_GOING_IN = (
    r"\b(?:interior attack|(?:taking|advancing) a hand ?line (?:to|into)|making entry|"
    r"entering|inside|(?:going|heading|stretching|advancing)"
    r"(?: in(?:to)?| interior| to (?:the )?(?:\w+ floor|div\w*|roof|basement)))\b"
)
# Said of anyone but an occupant, these are bad news that must not be filed under
# conditions.
_DISTRESS = (
    r"\b(?:trapped|lost|down|missing|collapsed?|help|hurt|injured|fell|out of air|"
    r"can['’]?t)\b"
)
_DENIED = r"\b(?:no|not|never|without)\b(?: \w+){0,2} $"
_ORDINALS = ("first", "second", "third", "fourth", "fifth")


def _stated(pattern: str, text: str) -> re.Match[str] | None:
    """The first match of the pattern that no `no` or `not` comes just before."""
    found = (
        each
        for each in re.finditer(pattern, text, re.I)
        if not re.search(_DENIED, text[: each.start()], re.I)
    )
    return next(found, None)


def _is_a_unit(name: str, look: Lookup) -> bool:
    is_known = find_unit(look.state, name) or look.department.unit(name)
    return bool(
        is_known
        or (
            unit_kind(name, look.state.settings)
            and re.fullmatch(r"[A-Za-z ]+-?[0-9]{1,4}", name)
        )
    )


def _description(unit: str, rest: str) -> Iterator[str]:
    yield f"first unit: {unit}"
    if side := re.match(_SIDE, rest, re.I):
        yield f"side: {side[1][0].upper()}"
    for fact, pattern in (("height", _HEIGHT), ("occupancy", _OCCUPANCY)):
        if found := _stated(pattern, rest):
            yield f"{fact}: {found[1].lower()}"


def _command(unit: str, rest: str, look: Lookup) -> Iterator[str]:
    """Lines for who has command: a unit named in that sentence, or else the speaker."""
    if passed := _stated(r"\bpassing command to (\w+ ?[0-9]+)", rest):
        yield f"pass command {passed[1]}"
    elif found := _stated(_HAS_COMMAND, rest):
        sentence = re.split(r"[,;]|(?<![A-Z][a-z])\.", rest[: found.start()])[-1]
        named = (
            name
            for name in re.findall(r"(?:[A-Za-z]+ ?)?[0-9]{1,4}", sentence)
            if _is_a_unit(name, look)
        )
        yield f"command {next(named, unit)}"
        name = folded(found["name"])
        if name == "limited":
            yield "mode: limited"
        elif name not in ("", "in") and not look.state.facts.get("name"):
            yield f"radio name {found['name'].strip()}"


def _the_fire(unit: str, rest: str) -> Iterator[str]:
    if _stated(r"\bworking fire\b", rest):
        yield "benchmark working fire"
    if strategy := _stated(r"\b(offensive|defensive|transitional)\b", rest):
        yield f"strategy {strategy[1].lower()}"
    if _stated(r"\b(?:investigating|nothing (?:evident|showing))\b", rest):
        yield "mode: investigating"
    if alarm := _stated(
        rf"\b(?:give me|strike|request(?:ing)?) an? ({'|'.join(_ORDINALS)}) alarm\b",
        rest,
    ):
        yield f"alarm {_ORDINALS.index(alarm[1].lower()) + 1}"
    if victims := _stated(_IN_DANGER, rest):
        yield f"victim reported: {victims[0]}"
    if _stated(_GOING_IN, rest):
        side = re.match(_SIDE, rest, re.I)
        yield f"{unit} to div {side[1] if side else 'a'}: fire attack"


def initial_report(line: str, look: Lookup) -> list[str]:
    """The report as lines of the entry language, the arrival first.

    Empty if the line is not an initial report.
    """
    found = _OPENING.fullmatch(line)
    if found is None or not re.search(_A_SCENE, found["rest"], re.I):
        return []
    units = items(re.sub(" and ", ",", found["units"], flags=re.I))
    rest = found["rest"]
    if not units or not all(_is_a_unit(name, look) for name in units):
        return []
    if _stated(_DISTRESS, re.sub(_IN_DANGER, "", rest, flags=re.I)):
        return []
    count = re.search(r"(?:scene|arrived) with ([0-9]{1,2})[,;.]", line, re.I)
    lines = [
        joined(
            f"arrive {', '.join(units)}",
            count[1] if count and len(units) == 1 else "",
            by=" with ",
        )
    ]
    if "first unit" not in look.state.facts:
        lines += _description(units[0], rest)
    address = re.match(
        rf"[0-9]+ [^,.;]*?\b(?:{STREET_TYPES})\b(?: (?:north|south|east|west))?",
        rest,
        re.I,
    )
    if address and not look.state.facts.get("address"):
        lines.append(f"address: {address[0]}")
    return [
        *lines,
        f"conditions: {rest}",
        *_command(units[0], rest, look),
        *_the_fire(units[0], rest),
    ]
