import re
from collections.abc import Callable

from parboard.domain.accountability.floors import INTERIOR
from parboard.domain.accountability.indoors import place_named_in
from parboard.domain.accountability.places import known_place
from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused, nearest
from parboard.domain.model.ids import NO_UNIT
from parboard.domain.model.names import full_name, unit_kind
from parboard.domain.model.person import Person
from parboard.domain.model.terms import (
    InjuryKind,
    PlaceKind,
    SearchKind,
    SearchStatus,
    Triage,
    VictimDetail,
    VictimStatus,
)
from parboard.domain.model.words import folded
from parboard.domain.rehab.injuries import DescribeInjury, ReportInjury, injuries_of
from parboard.domain.safety.deploying import sent_in_from_rit
from parboard.domain.search.places import is_inside
from parboard.domain.search.searches import SEARCH_WORDS, AdvanceSearch
from parboard.domain.search.victim_steps import (
    NEW_VICTIM,
    AdvanceVictim,
    DescribeVictim,
    MoveVictim,
    TriagePatient,
    victim_to_crew,
)
from parboard.domain.search.victims import VICTIM_WORDS
from parboard.entry.lookup import Lookup, Unknown
from parboard.entry.outright import (
    with_a_note,
    with_a_result,
    with_an_account,
    with_names,
)
from parboard.entry.phrase import NAME, NUMBER, THEN, Phrase, each
from parboard.entry.speech.tagging import Tagger
from parboard.entry.speech.words import words_of

_STATUSES = {words: status for status, words in SEARCH_WORDS.items()}
_STATUSES["not clear"] = SearchStatus.BEGUN
_STEPS = {words: status for status, words in VICTIM_WORDS.items()}
_VICTIM = "victim #?([0-9]{1,5})"
_KIND_AND_NUMBER = r"\D+(?:\d[\w-]*)?"
_COLOURS = "|".join(Triage)


def _search(
    look: Lookup, kind: str, place: str, status: str, crew: str, why: str
) -> Command:
    by = look.unit(crew) if crew else NO_UNIT
    command = AdvanceSearch(
        look.place(place), SearchKind(kind.lower()), _STATUSES[status.lower()], by, why
    )
    return with_a_result(look, command, why)


def _victim_number(look: Lookup, text: str) -> int:
    if look.maybe_unit(f"victim {text}"):
        raise Refused(
            f"Victim {text} is the name of a unit on this incident. "
            "Rename it to report victims."
        )
    if text and not int(text):
        raise Refused("There is no victim 0. Victims are numbered from 1.")
    return int(text) if text else NEW_VICTIM


def _step(
    look: Lookup, number: str, step: str, link: str, place: str, by: str, text: str
) -> Command:
    status = _STEPS.get(step.lower(), VictimStatus.REPORTED)
    where = look.place(place) if place else ""
    if status == VictimStatus.REPORTED:
        return AdvanceVictim(
            status, _victim_number(look, number), where, description=text, source=by
        )
    crew = look.unit(by) if by else NO_UNIT
    if status == VictimStatus.ACCOUNTED_FOR:
        return with_an_account(
            look,
            AdvanceVictim(status, _victim_number(look, number), crew=crew, note=text),
            text,
        )
    taken_to = (
        known_place(look.state, where)
        if status == VictimStatus.OUT and link.lower() == "to"
        else None
    )
    if taken_to and is_inside(look.state, taken_to):
        return MoveVictim(_victim_number(look, number), where)
    if status == VictimStatus.LOCATED:
        return AdvanceVictim(
            status, _victim_number(look, number), where, crew, description=text
        )
    # What is said of someone who is out or dead is most likely medical.
    return with_a_note(
        look,
        AdvanceVictim(
            status, _victim_number(look, number), where, crew, condition=text
        ),
        text,
    )


def _victim_to(look: Lookup, number: str, where: str, destination: str) -> Command:
    """Moves a victim to a place, or hands them to a unit.

    An unknown name is taken only if it reads as an ambulance's, so that a mistyped
    place never passes for a hand-over.
    """
    settings = look.state.settings
    if folded(where) == "outside":
        return AdvanceVictim(VictimStatus.OUT, _victim_number(look, number))
    if not destination and look.means_a_place(where):
        if look.place(where) == settings.rit_name and (
            rescuers := sent_in_from_rit(look.state)
        ):
            return _with_someone_inside(look, number, rescuers[0])
        return MoveVictim(_victim_number(look, number), look.place(where))
    if unit := look.maybe_unit(where):
        return victim_to_crew(
            look.state, _victim_number(look, number), unit, destination
        )
    if unit_kind(where, settings) in settings.ambulance_kinds and re.fullmatch(
        _KIND_AND_NUMBER, where
    ):
        return AdvanceVictim(
            VictimStatus.HANDED_OVER,
            _victim_number(look, number),
            note=where,
            destination=destination,
        )
    close = nearest(where, [*look.place_names(), *look.unit_names()])
    other = f"For anyone else, enter 'victim {number} handed over to {where}'."
    raise Unknown(f"There is no place or unit '{where}'.{close} {other}")


def _handed_over(look: Lookup, number: str, carrier: str, destination: str) -> Command:
    if unit := look.maybe_unit(carrier):
        return victim_to_crew(
            look.state, _victim_number(look, number), unit, destination
        )
    if inside := _someone_inside(look, carrier):
        return _with_someone_inside(look, number, inside)
    if (card := known_place(look.state, carrier)) and is_inside(look.state, card):
        return MoveVictim(_victim_number(look, number), card.name)
    return AdvanceVictim(
        VictimStatus.HANDED_OVER,
        _victim_number(look, number),
        note=carrier,
        destination=destination,
    )


def _unless_hedged(
    hand_over: Callable[[Lookup, str, str, str], Command],
) -> Callable[[Lookup, str, str, str], Command]:
    return lambda look, number, *names: with_names(
        look, hand_over(look, number, *names), *names
    )


def _someone_inside(look: Lookup, words: str) -> Person | None:
    """A member in the hazard zone whom the words name, if there is one.

    A victim who is handed to such a member is still inside.
    """
    state = look.state
    if card := known_place(state, words):
        there = [each for each in state.inside() if each.place == card.name]
        there += sent_in_from_rit(state) if card.kind == PlaceKind.RIT else []
        return None if is_inside(state, card) else next(iter(there), None)
    if place_named_in(words) == INTERIOR and "crew" in folded(words):
        return next(iter(state.inside()), None)
    named = [
        token.key
        for token in Tagger(look).tokens(words_of(words))
        if token.is_subject and token.key
    ]
    return next(
        (
            person
            for person in state.inside()
            if person.id in named or person.unit in named
        ),
        None,
    )


def _with_someone_inside(look: Lookup, number: str, inside: Person) -> Command:
    place = inside.area or inside.place
    return AdvanceVictim(
        VictimStatus.LOCATED,
        _victim_number(look, number),
        place,
        inside.unit,
        moved=True,
    )


def _triage(look: Lookup, number: str, colour: str, tag: str) -> Command:
    details = {VictimDetail.TRIAGE: colour, VictimDetail.TAG: tag}
    return each(
        DescribeVictim(_victim_number(look, number), detail, text)
        for detail, text in details.items()
        if text
    )


def _detail(look: Lookup, number: str, detail: str, text: str) -> Command:
    word = detail.lower() or VictimDetail.DESCRIPTION
    return DescribeVictim(
        _victim_number(look, number),
        VictimDetail.DESTINATION if word == "hospital" else VictimDetail(word),
        text,
    )


def _describe_injury(look: Lookup, name: str, part: str, text: str) -> Command:
    person = look.state.person(look.person(name))
    injuries = injuries_of(look.state, person)
    if not injuries:
        raise Refused(
            "No injury or exposure has been reported for "
            f"{full_name(look.state, person)}."
        )
    if part.lower() == "outcome":
        return DescribeInjury(injuries[-1].id, outcome=text)
    return DescribeInjury(injuries[-1].id, condition=text)


_STEP_WORDS = (
    "reported|(?:is )?still inside|(?:is )?not out|located|out|accounted for|deceased"
)
_WHERE_WHO_AND_WHAT = (
    f"(?: (?!by )(in |on |at |of |to )?{NAME})?(?: by {NAME})?(?:{THEN})?"
)

PHRASES = [
    Phrase(
        "primary div 2 clear by L1",
        "A floor's `primary` or `secondary` search is `begun`, `clear`, "
        "`not possible: why` or `not begun`",
        f"(primary|secondary)(?: search)? {NAME} ({'|'.join(_STATUSES)})"
        f"(?: by {NAME})?(?:{THEN})?",
        _search,
    ),
    Phrase(
        "victim reported div 2 by neighbor: child, rear bedroom",
        "A new victim. The place, who says so and the description are optional",
        f"victim()(?: (reported){_WHERE_WHO_AND_WHAT})?",
        _step,
    ),
    Phrase(
        "victim 1 located div 2 by L1",
        "Also `out`, `accounted for` and `deceased`. "
        "With no number, or the next one, it is a new victim",
        f"victim(?: #?{NUMBER})? ({_STEP_WORDS}){_WHERE_WHO_AND_WHAT}",
        _step,
    ),
    Phrase(
        "victim 1 handed over to police",
        "Hands a victim to anyone, with an optional `: where to`",
        f"{_VICTIM} handed over to {NAME}(?:(?: ?: ?| to | for )(.+))?",
        _unless_hedged(_handed_over),
    ),
    Phrase(
        "victim 1 to M1: County General",
        "Hands a victim to an ambulance, or moves the marker to a place",
        f"{_VICTIM} to {NAME}(?:(?: ?: ?| to | for )(.+))?",
        _unless_hedged(_victim_to),
    ),
    Phrase(
        "victim 1 red tag 1043",
        "The triage color, the tag's number, or both",
        f"{_VICTIM}(?= .)(?: (?:triage )?({_COLOURS}))?(?: tag #?{NAME})?",
        _triage,
    ),
    Phrase(
        "victim 1 name: Dee Fox",
        "Also `condition`, `description`, `source` and `hospital`",
        f"{_VICTIM}(?: ({'|'.join(VictimDetail)}|hospital))? ?: ?(.*)",
        _detail,
    ),
    Phrase(
        "patient red tag 1043",
        "A new victim who is out and triaged; the tag is optional",
        f"patient ({_COLOURS})(?: tag #?{NAME})?",
        lambda _, colour, tag: TriagePatient(colour, tag),
    ),
    Phrase(
        "injury Park outcome: back on duty",
        "The `outcome` or the `condition` of the member's last one",
        f"(?:injury|exposure) {NAME} (outcome|condition){THEN}",
        _describe_injury,
    ),
    Phrase(
        "injury Park: burn to left hand",
        "A member's `injury` or `exposure`; the condition is optional",
        f"(injury|exposure) {NAME}(?:{THEN})?",
        lambda look, kind, name, text: ReportInjury(
            look.person(name), text, InjuryKind(kind.lower())
        ),
    ),
]
