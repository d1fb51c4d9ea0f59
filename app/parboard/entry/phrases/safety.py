import re
from difflib import get_close_matches

from parboard.domain.accountability.presumption import ReportSeenOutside
from parboard.domain.alerting.standing import Silence
from parboard.domain.log.amendments import WithdrawMayday
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused, pick
from parboard.domain.model.ids import NO_UNIT, Subject
from parboard.domain.model.names import is_person
from parboard.domain.model.terms import MaydayOutcome, OrderKind, Restriction
from parboard.domain.model.words import folded
from parboard.domain.safety.answers import (
    AnswerCount,
    AnswerPlace,
    ConfirmPerson,
    ReportMissing,
    ReportNoAnswer,
)
from parboard.domain.safety.evacuation import (
    Evacuate,
    EvacuatePlaces,
    OrderReentry,
    RestrictRadio,
    SoundAgain,
)
from parboard.domain.safety.mayday import (
    LUNAR,
    CallMayday,
    CheckMaydayStep,
    ClearMayday,
    GiveMaydayOutcome,
    NameMayday,
    NoteLunar,
    ReopenMayday,
    mayday_fields,
)
from parboard.domain.safety.par import StartPar
from parboard.domain.safety.unaccounted import in_an_open_mayday
from parboard.domain.search.places import place_in_the_incident
from parboard.entry.lists import items
from parboard.entry.lookup import Ambiguous, Lookup
from parboard.entry.phrase import NAME, NAMES, NUMBER, THEN, Phrase, each
from parboard.entry.speech.vocabulary import vocabulary


def _count(look: Lookup, who: str, count: str) -> Command:
    if look.means_a_place(who):
        return AnswerPlace(look.place(who), int(count))
    subject = look.subject(who)
    if is_person(subject):
        raise Refused(f"One person answers by name: 'par {who} ok'.")
    return AnswerCount(subject, int(count))


def _by_name(look: Lookup, names: str) -> Command:
    subjects = [look.subject(name) for name in items(names)]
    people = [subject for subject in subjects if is_person(subject)]
    if len(people) < len(subjects):
        raise Refused(
            "A crew answers with its count, and a missing member is found by name."
        )
    return each(map(ConfirmPerson, people))


def _missing(look: Lookup, crew: str, names: str) -> Command:
    unit = look.unit(crew) if crew else NO_UNIT
    return ReportMissing(
        tuple(look.person(name, within=unit) for name in items(names)), unit
    )


def _subjects(look: Lookup, names: str) -> tuple[Subject, ...]:
    return tuple(map(look.subject, look.listed(names))) if names else ()


class UnknownCaller(Refused):
    """A Mayday was called with a name that fits nobody, or several people.

    The board starts the Mayday all the same; a script is refused.
    """


def _mayday(look: Lookup, names: str) -> Command:
    first = names.lower().partition(" ")[0]
    open_numbers = [str(mayday.number) for mayday in look.state.open_maydays]
    if first in open_numbers and not look.maybe_unit(first):
        raise Refused(
            f"Write 'mayday {first} clear', "
            f"'mayday {first} withdraw' or 'mayday {first} is NAME'."
        )
    try:
        return CallMayday(() if names.lower() == "unknown" else _subjects(look, names))
    except Refused as refusal:
        if isinstance(refusal, Ambiguous) or _is_a_slip_in_a_name(look, names):
            raise UnknownCaller(str(refusal)) from refusal
        raise


def _is_a_slip_in_a_name(look: Lookup, text: str) -> bool:
    """Whether the text is a mistyped name, and not speech as in `mayday trapped`."""
    names = items(text)
    if any(len(name.split()) > 2 for name in names):
        return False
    if all(
        name.istitle() or re.fullmatch("[a-z]{1,3}[0-9]+", name, re.IGNORECASE)
        for name in names
    ):
        return True
    surnames = [folded(person.rider.last) for person in look.state.people.values()]
    is_a_word = any((word,) in vocabulary() for word in folded(text).split())
    return not is_a_word and all(
        get_close_matches(folded(name), surnames, n=1, cutoff=0.7) for name in names
    )


def _lunar(look: Lookup, number: str, part: str, text: str) -> Command:
    """Notes a part of LUNAR. A name that fits one member also makes them a caller."""
    note = NoteLunar(int(number), part.lower(), text)
    people = look.people(text) if part.lower() == "name" else []
    is_open = any(mayday.number == int(number) for mayday in look.state.open_maydays)
    if (
        is_open
        and len(people) == 1
        and people[0].place
        and not in_an_open_mayday(look.state, people[0])
    ):
        return each((note, NameMayday(int(number), (people[0].id,))))
    return note


def _other_field(look: Lookup, number: str, part: str, text: str) -> Command:
    fields = tuple(
        dict.fromkeys(
            (*mayday_fields(look.state.settings), "conditions", "entry point")
        )
    )
    return NoteLunar(int(number), pick(part, fields, "of a Mayday's fields"), text)


def _places(look: Lookup, text: str) -> tuple[str, ...]:
    names = items(re.sub(" and ", ",", text, flags=re.IGNORECASE))
    return tuple(
        place_in_the_incident(look.state, look.place(name)).name for name in names
    )


def _evacuate_places(look: Lookup, verb: str, places: str) -> Command:
    return EvacuatePlaces(_places(look, places), _ORDERS[verb.lower()])


def _restrict(_: Lookup, emergency: str, lifted: str) -> Command:
    restriction = Restriction.EMERGENCY_TRAFFIC if emergency else Restriction.TALK_GROUP
    return RestrictRadio(restriction, in_force=not lifted)


_ORDERS = {
    "evacuate": OrderKind.EVACUATION,
    "withdraw": OrderKind.WITHDRAWAL,
    "abandon": OrderKind.ABANDON,
}
_ENDINGS = {"clear": ClearMayday, "reopen": ReopenMayday, "withdraw": WithdrawMayday}

PHRASES = [
    Phrase("par", "Starts a PAR", "par", lambda _: StartPar()),
    Phrase(
        "par E1 missing Park",
        "Reports a member absent and confirms the rest; `missing Park` confirms nobody",
        f"(?:par {NAME} )?missing (.+)",
        _missing,
    ),
    Phrase(
        "par E1 no answer",
        "Logs an unanswered call, in a PAR or not",
        f"(?:par )?{NAME} no answer",
        lambda look, who: ReportNoAnswer(look.subject(who)),
    ),
    Phrase("par Lund ok", "Confirms a person by name", "par (.+) ok", _by_name),
    Phrase(
        "par E1 4",
        "A crew's count, or a Division's total (`par div 2 9`)",
        f"par {NAME}(?: ?: ?| ){NUMBER}",
        _count,
    ),
    Phrase(
        "found Park",
        "Finds a missing member, and confirms them",
        "found (.+)",
        _by_name,
    ),
    Phrase(
        "seen outside Park",
        "A missing member was seen after the crew came out, so is not presumed inside",
        f"seen outside {NAME}|{NAME} (?:was )?seen outside",
        lambda look, after, before: ReportSeenOutside(look.person(after or before)),
    ),
    Phrase(
        "mayday 1 is Kemp not Park",
        "Replaces a wrong name. Park is then unconfirmed, and not found.",
        f"mayday {NUMBER} is {NAMES},? (?:and )?(?:not|instead of) {NAMES}",
        lambda look, number, right, wrong: NameMayday(
            int(number), _subjects(look, right), _subjects(look, wrong)
        ),
    ),
    Phrase(
        "mayday 1 is Park",
        "Names the people or the crew",
        f"mayday {NUMBER} is (.+)",
        lambda look, number, names: NameMayday(int(number), _subjects(look, names)),
    ),
    Phrase(
        "mayday 1 clear",
        "`clear`, `reopen` or `withdraw` a Mayday",
        f"mayday {NUMBER} ({'|'.join(_ENDINGS)})",
        lambda _, number, verb: _ENDINGS[verb.lower()](int(number)),
    ),
    Phrase(
        "mayday 1 location: rear bedroom",
        f"Notes part of LUNAR: {', '.join(LUNAR)}",
        f"mayday {NUMBER} ({'|'.join(LUNAR)}){THEN}",
        _lunar,
    ),
    Phrase(
        "mayday 1 conditions: zero visibility",
        "Notes `conditions`, `entry point` or a field of the department's",
        f"mayday {NUMBER} (?!(?:is|outcome|step|clear|override)\\b)"
        f"([a-z][a-z ]{{1,40}}?) ?: (.+)",
        _other_field,
    ),
    Phrase(
        "mayday 1 outcome: rescued by RIT",
        f"How a cleared Mayday ended, for NERIS: {', '.join(MaydayOutcome)}",
        f"mayday {NUMBER} outcome{THEN}",
        lambda _, number, text: GiveMaydayOutcome(int(number), text),
    ),
    Phrase(
        "mayday 1 done deploy RIT",
        "Checks off a step of the checklist",
        f"mayday {NUMBER} done (.+)",
        lambda _, number, step: CheckMaydayStep(int(number), step),
    ),
    Phrase(
        "mayday Park, Lund",
        "Starts a Mayday for people, a crew, or with no name",
        "mayday(?:[ ,!]+mayday)*(?:[ ,:!]+(.*))?",
        _mayday,
    ),
    Phrase(
        "evacuate",
        "Orders an evacuation; `withdraw` and `abandon` are the other two orders",
        f"({'|'.join(_ORDERS)})",
        lambda _, verb: Evacuate(_ORDERS[verb.lower()]),
    ),
    Phrase(
        "evacuate roof, div 2",
        "Gives any of those orders for some places only",
        f"({'|'.join(_ORDERS)}) (?:from )?(?:the )?{NAMES}",
        _evacuate_places,
    ),
    Phrase(
        "sound again",
        "Logs the signal sounded again",
        "sound again",
        lambda _: SoundAgain(),
    ),
    Phrase(
        "re-enter",
        "Command orders re-entry",
        "re-?ent(?:er|ry)",
        lambda _: OrderReentry(),
    ),
    Phrase(
        "re-enter roof",
        "Opens those places again",
        f"re-?ent(?:er|ry) (?:the )?{NAMES}",
        lambda look, places: OrderReentry(_places(look, places)),
    ),
    Phrase(
        "emergency traffic",
        "Declares it, or `restricted talk group`; add `lifted` to end either",
        "(?:(emergency traffic)|restricted talk ?group)( lifted)?",
        _restrict,
    ),
    Phrase(
        "silence", "Quiets what is sounding for a while", "silence", lambda _: Silence()
    ),
]
