import re

from parboard.domain.accountability.crews import (
    AddRider,
    NameTag,
    RemoveTag,
    SetCrew,
    SetHeadCount,
)
from parboard.domain.accountability.joining import ConfirmLinkUp, ReleaseTag
from parboard.domain.accountability.merging import MergeUnits
from parboard.domain.accountability.namesakes import MergeTags, TellApart, namesakes
from parboard.domain.accountability.passing_decon import PassDecon
from parboard.domain.accountability.reused_names import (
    ConfirmSameUnit,
    TellUnitsApart,
    units_in_question,
)
from parboard.domain.accountability.splits import SplitCrew
from parboard.domain.accountability.units import (
    ClearUnit,
    NameUnitLikeAPlace,
    RenameUnit,
    SetAgency,
    reads_as_a_place,
)
from parboard.domain.accountability.walk_ons import FormTeam, IssuePass, SetEscort
from parboard.domain.department import EnRoute, bring_on
from parboard.domain.ics.relief_crew import RelieveCrew
from parboard.domain.model.cards import Rider
from parboard.domain.model.change import Command, Together, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import is_person
from parboard.domain.model.spelling import name_key
from parboard.domain.model.state import CANCELLED, OUT_OF_SERVICE
from parboard.domain.safety.answers import CountOnArrival
from parboard.entry.lists import items
from parboard.entry.lookup import Lookup
from parboard.entry.phrase import NAME, NAMES, NUMBER, THEN, Phrase, each

_HEADS = (
    rf"{NUMBER}"
    r"(?: (?:people|persons|members|firefighters|ffs?|volunteers|personnel))?\.?"
)


def _coming(look: Lookup, text: str) -> list[str]:
    names: list[str] = []
    for name in look.listed_to_come(text):
        names += [look.state.unit(unit).name for unit in look.team(name)] or [
            look.arriving_name(name)
        ]
    return names


def _bring_on(look: Lookup, verb: str, names: str, agency: str) -> Command:
    commands: list[Command] = []
    for name in _coming(look, names):
        commands.append(
            bring_on(look.department, name, arrived=verb.lower() != "dispatch")
        )
        if agency:
            commands.append(SetAgency(name, agency))
    return each(commands)


def _check_in(look: Lookup, name: str, count: str) -> Command:
    name = look.arriving_name(name)
    return Together(
        (
            bring_on(look.department, name, arrived=True),
            CountOnArrival(name, int(count)),
        )
    )


def _en_route(look: Lookup, names: str, count: str) -> Command:
    for name in items(names):
        # `L2 has been cancelled en route` names no new unit.
        if not (
            look.maybe_unit(name)
            or look.department.unit(name)
            or re.fullmatch(r"[a-z]+[ -]?[0-9]+", name, re.I)
        ):
            raise Refused(f"There is no unit '{name[:60]}'. Dispatch it first.")
    units = _coming(look, names)
    if count and len(units) > 1:
        raise Refused("A count is of one unit. Give each its own line.")
    return each(
        EnRoute(
            bring_on(look.department, name, arrived=False),
            int(count) if count else None,
        )
        for name in units
    )


def _crew(look: Lookup, command: SetCrew | SetHeadCount) -> Command:
    if reads_as_a_place(look.state, command.name):
        return Together((NameUnitLikeAPlace(command.name), command))
    return command


def _release(look: Lookup, names: str) -> Command:
    subjects = look.subjects(names)
    return each(
        ReleaseTag(subject) if is_person(subject) else ClearUnit(subject)
        for subject in subjects
    )


def _split(look: Lookup, company: str, name: str, people: str) -> Command:
    unit = look.unit(company)
    return SplitCrew(
        unit, tuple(look.person(person, within=unit) for person in items(people)), name
    )


def _relief_crew(look: Lookup, unit: str, count: str, names: str) -> Command:
    return RelieveCrew(
        look.unit(unit), look.riders(names) if names else (Rider(),) * int(count)
    )


def _namesakes(look: Lookup, answer: str, name: str) -> Command:
    pairs = namesakes(look.state)
    by_surname = [
        pair
        for pair in pairs
        if not name or name_key(name) == name_key(pair[0].rider.last)
    ]
    by_name = [
        pair
        for pair in pairs
        if any(name_key(name) == name_key(person.rider.name) for person in pair)
    ]
    if name and len(by_surname or by_name) != 1 and pairs:
        person = look.person(name)
        pairs = [pair for pair in pairs if person in ids(list(pair))]
    else:
        pairs = by_surname or by_name
    if not pairs:
        raise Refused("No two tags of that name are in question.")
    if len(pairs) > 1:
        raise Refused(
            "Several pairs of tags are in question. Name one tag, as in 'Park of E2'."
        )
    one, other = pairs[0]
    return (
        MergeTags(one.id, other.id)
        if answer.lower() == "same person"
        else TellApart(one.id, other.id)
    )


def _reused_name(look: Lookup, answer: str, name: str) -> Command:
    pairs = units_in_question(look.state)
    if name:
        named = look.unit(name)
        pairs = [pair for pair in pairs if any(unit.id == named for unit in pair)]
    if not pairs:
        raise Refused("No two units of that name are in question.")
    if len(pairs) > 1:
        raise Refused(
            "Several units are in question. "
            f"Name one, as in '{answer} {pairs[0][0].name}'."
        )
    newcomer, _ = pairs[0]
    return (
        ConfirmSameUnit(newcomer.id)
        if answer.lower() == "same unit"
        else TellUnitsApart(newcomer.id)
    )


PHRASES = [
    Phrase(
        "arrive E7 with 4",
        "Checks a unit in with its own count, which confirms it in an open PAR",
        f"arrived? {NAME} with {NUMBER}",
        _check_in,
    ),
    Phrase(
        "dispatch E1, E2",
        "Dispatches units; `arrive` marks them on scene; "
        "`from AGENCY` marks mutual aid",
        f"(dispatch|arrived?) {NAMES}(?: from (.+))?",
        _bring_on,
    ),
    Phrase(
        "E6 en route with 3",
        "A unit is on its way, with its count if it gives one",
        rf"{NAMES} (?:is |are )?(?:en|in|on)[ -]?route(?:,? with {_HEADS})?",
        _en_route,
    ),
    Phrase(
        "E1 passed decon",
        "At a hazmat call, says so of a crew or a person that is out",
        f"{NAME} (?:has )?(?:passed|through|finished|completed) decon",
        lambda look, who: PassDecon(look.subject(who)),
    ),
    Phrase(
        "cancel E2",
        "Cancels units on the way",
        "cancel (.+)",
        lambda look, names: each(
            ClearUnit(unit, CANCELLED) for unit in look.units(names)
        ),
    ),
    Phrase("release E1", "Releases units or people", "release (.+)", _release),
    Phrase(
        "out of service E2",
        "Puts units out of service",
        "(?:out of service|oos) (.+)",
        lambda look, names: each(
            ClearUnit(unit, OUT_OF_SERVICE) for unit in look.units(names)
        ),
    ),
    Phrase(
        "crew E7: 4",
        "How many ride, as unnamed tags",
        f"crew {NAME} ?: ?{_HEADS}",
        lambda look, unit, count: _crew(
            look, SetHeadCount(look.unit_name(unit), int(count))
        ),
    ),
    Phrase(
        "crew E1: Capt Ana Reyes, Eng Bo Lund",
        "Who rides, leader first, rank optional",
        rf"crew {NAME} ?: ?(?![ +-]*[0-9])(.+)",
        lambda look, unit, names: _crew(
            look, SetCrew(look.unit_name(unit), look.riders(names))
        ),
    ),
    Phrase(
        "relief crew E1: Lt Jo Judd, FF Kim Kerr",
        "A fresh crew takes over the rig, by names or as a count",
        f"relief crew {NAME} ?: ?(?:{_HEADS}|(.+))",
        _relief_crew,
    ),
    Phrase(
        "add FF Cy Park to E1",
        "Adds a rider",
        f"add {NAME} to {NAME}",
        lambda look, name, unit: AddRider(look.unit(unit), look.rider(name)),
    ),
    Phrase(
        "remove Park",
        "Takes off the tag of someone who was never here",
        f"remove {NAME}",
        lambda look, name: RemoveTag(look.person(name)),
    ),
    Phrase(
        "name E7 #2: FF Dee Ruiz",
        "Names a tag, or puts the right name on it",
        f"name {NAME}{THEN}",
        lambda look, tag, name: NameTag(look.person(tag), look.rider(name)),
    ),
    Phrase(
        "split L1 as L1B: Cole, Hart",
        "Splits a crew; `as NAME` is optional",
        f"split {NAME}(?: as {NAME})?{THEN}",
        _split,
    ),
    Phrase(
        "team: Vol Wes Tate, Ida Holt",
        "Makes up Team 1, Team 2 and so on, from names or a count",
        f"team ?: ?(?:{_HEADS}|(.+))",
        lambda look, count, names: FormTeam(
            look.riders(names) if names else (), int(count or 0)
        ),
    ),
    Phrase(
        "site pass Lou Marsh of City Gas with Lund",
        "Issues a numbered site pass, with agency and escort",
        f"site pass {NAME}(?: of {NAME})?(?: with {NAME})?",
        lambda look, name, agency, escort: IssuePass(
            look.rider(name), agency, escort and look.subject(escort)
        ),
    ),
    Phrase(
        "escort Pass 1: Lund",
        "Names a site pass's escort",
        f"escort {NAME}{THEN}",
        lambda look, unit, escort: SetEscort(look.unit(unit), look.subject(escort)),
    ),
    Phrase(
        "agency E41: Lakeside FD",
        "Gives a unit's agency",
        f"agency {NAME}{THEN}",
        lambda look, unit, agency: SetAgency(
            look.state.unit(look.unit(unit)).name, agency
        ),
    ),
    Phrase(
        "rename E7 as E17",
        "Renames a unit",
        f"rename {NAME} (?:as|to) {NAME}",
        lambda look, unit, name: RenameUnit(look.unit(unit), name),
    ),
    Phrase(
        "merge 41 into E41",
        "Merges two passports that were one unit",
        f"merge {NAME} (?:into|with|to) {NAME}",
        lambda look, duplicate, unit: MergeUnits(look.unit(duplicate), look.unit(unit)),
    ),
    Phrase(
        "same person Park",
        "Answers the query on two tags with one surname; or `two people Park`",
        f"(same person|two people)(?::? {NAME})?",
        _namesakes,
    ),
    Phrase(
        "same unit E7",
        "Answers the query on a unit that came on under another's old name; "
        "or `two units E7`",
        f"(same unit|two units)(?::? {NAME})?",
        _reused_name,
    ),
    Phrase(
        "link up Park",
        "Confirms that a tag has met its new crew",
        f"link ?-?up {NAME}",
        lambda look, name: ConfirmLinkUp(look.person(name)),
    ),
]
