"""Lines with the word Mayday: a call starts one whatever else it says, and talk of one
never starts another.
"""

import re
from itertools import pairwise
from typing import cast

from parboard.domain.accountability.floors import INTERIOR, interior, is_floor
from parboard.domain.ics.command import commander
from parboard.domain.model.gains import spoken_for
from parboard.domain.model.ids import PersonId, Subject, UnitId
from parboard.domain.model.names import holder_person
from parboard.domain.model.state import State
from parboard.domain.model.words import joined
from parboard.domain.safety.mayday import callers as callers_of
from parboard.domain.safety.unaccounted import in_an_open_mayday
from parboard.entry.speech.clause import Meaning, perhaps, sure
from parboard.entry.speech.signs import Link, Sign, Token
from parboard.entry.speech.words import words_of

_WORD = "mayday"
_DETERMINER = "(?:a|the|that|this|any)"
_FURTHER = "(?:another|other|new|additional|[2-9](?:nd|rd|th))"
# Each is tried on the line's words, with its articles. A comma is a word, so none
# reaches across a pause.
# A denial counts only where it is of the Mayday itself: "no air mayday" is a call.
_DENIED = (
    r"\b(no|not|never|nobody|no 1|negative|false|without|almost|cancel\w*|"
    r"disregard\w*|test\w*|practi[cs]e)"
    rf"( (has|have|had|is|been|on|call\w*|declar\w+|transmit\w*|{_DETERMINER}|"
    rf"{_FURTHER}))* mayday"
    r"|\b(if|unless|when|in case|in the event|ready for|stand ?by for|about to|may|"
    r"might|should|would|could|prepare)"
    rf"( [^ ,]+){{0,8}} {_DETERMINER} mayday"
    r"|(^|, |command )(who|what|where|why|how|did|does|do|is|was|has|are|any)\b"
    rf"( [^ ,]+){{0,5}} {_DETERMINER} mayday"
    r"|^(any|who is|what) mayday|\byou (call\w*|declar\w+|have) a mayday"
    r"|had a mayday .*\b(last|ago|earlier|yesterday|before)\b"
    r"|mayday (drill|training|test|procedures?|policy|checklist|button|channel|"
    r"command|operations|ops|rescue|is not)\b"
)
_SPOKEN_OF = (
    r"\b(the|that|this|our|your|his|her|their|same|for|to|on|during|has|closest|till|"
    r"until) mayday"
    r"|mayday (update|status|traffic|is|was|has|still|remains|in progress)\b"
)
_ANOTHER = rf"\b(?!other){_FURTHER} mayday"
_CALLING = (
    r"\b(call\w*|declar\w+|transmit\w*|have|has|got|issu\w+) a mayday"
    r"|\b(call\w*|declar\w+) mayday|mayday (from|by|for)\b"
)

# What may come before the words that end a Mayday: anything up to a pause, then a
# call-up or the name of whoever ends it.
_CALL_UP = (
    r"(?P<before>(?:.* , )?)"
    r"(?:(?:command|ic|dispatch|county|from|per|to|all|units|companies|be|advised|"
    r"attention|ok) )*"
    r"(?:(?:we|are|have|i|am|this is|you can) )*"
    r"(?:(?<=command )(?:is|has) |(?<=ic )(?:is|has) |"
    r"(?:[a-z]+ ?[0-9]+) (?:is (?=\w+ing)|has ))?"
)
_OVER = (
    "(?:over|clear|cleared|resolved|terminated|ended|done|complete|concluded|"
    "cancell?ed|lifted|closed)"
)
_ENDED = (
    rf"{_CALL_UP}(?:"
    r"(?:the |this |that |our |\S+ is )?mayday "
    r"(?:number )?(?P<number>[0-9]+ )?(?:(?:for|on) \S+ )?"
    rf"(?:(?:is|has|was|been|now|all|officially|situation|event|operations?) )*{_OVER}"
    r"|(?:(?:all )?clear(?:ing|ed)?|cancel\w*|terminat\w+|end|ending|clos(?:e|ing)|"
    r"lift(?:ing)?|done|stand down)"
    r" (?:of |out |with |on |from )?(?:the |this |that |our |\S+ is )?mayday"
    r"(?: (?:for|on) \S+)?"
    r")(?P<rest>(?: .*)?)"
)
# What may follow the words that end a Mayday. Before anything else, "clear" or "over"
# could have another sense.
_AFTER_AN_END = (
    r"(?: (?:now|at this time|(?:per|by) (?:command|cmd|ic)))?"
    r"(?: ,| , .*| (?:and|resume|resuming|return|returning|back|all|normal|\S+ is|"
    r"\S+ has) .*)?"
)
_NO_ACT = (Sign.NOT, Sign.QUESTION, Sign.DOUBT, Sign.REQUEST, Sign.WILL)
_GIVEN_WORK = (Sign.GO, Sign.SEND, Sign.TAKE, Sign.WORK, Sign.OK)


def mentions_a_mayday(words: list[str]) -> bool:
    return _WORD in words


def _end_in(text: str) -> re.Match[str] | None:
    found = re.fullmatch(_ENDED, text)
    return found if found and re.fullmatch(_AFTER_AN_END, found["rest"]) else None


def is_about_an_end(line: str) -> bool:
    return _end_in(" ".join(words_of(line))) is not None


def around_an_end(words: list[str]) -> tuple[list[str], list[str]]:
    """What else a line says, before and after it ends a Mayday."""
    end = _end_in(" ".join(words))
    return (end["before"].split(), end["rest"].split()) if end else ([], [])


def _is_only_mentioned(tokens: list[Token], at: int) -> bool:
    """Whether the name at `at` is no caller: it is being sent, or is all right."""
    before = [token.sign for token in tokens[max(0, at - 1) : at]]
    after = [
        token
        for token in tokens[at + 1 : at + 4]
        if token.sign not in (Sign.BE, Sign.HAVE)
    ]
    is_sent_or_called = (
        before in ([Sign.SEND], [Sign.CALL]) and tokens[at].link != Link.BY
    )
    if is_sent_or_called or tokens[at].link in (Link.JOINING, Link.BACKING):
        return True
    is_assigned = (
        bool(after) and after[0].sign == Sign.PLACE and after[0].link == Link.TO
    )
    return is_assigned or (
        bool(after) and after[0].sign in (*_GIVEN_WORK, Sign.THEY, Sign.TASK)
    )


def _is_in_trouble(tokens: list[Token], at: int) -> bool:
    """`Command from L1, E1 is trapped` is a call for E1."""
    after = [token.sign for token in tokens[at + 1 : at + 3]]
    return after[:1] == [Sign.BE] and after[-1] in (
        Sign.TRAPPED,
        Sign.MISSING,
        Sign.CONDITION,
    )


def _callers(state: State, tokens: list[Token]) -> list[Token]:
    """Who the Mayday is for or from, or else the people named, or else the crews."""
    leader = holder_person(state, commander(state))
    command = (commander(state), leader and leader.id)
    named = [
        (at, token)
        for at, token in enumerate(tokens)
        if token.is_subject
        and token.key
        and token.key not in command
        and not _is_only_mentioned(tokens, at)
    ]
    linked = [
        token
        for at, token in named
        if token.link in (Link.FOR, Link.FROM) and tokens[at - 1].value == _WORD
    ]
    linked += [
        token
        for at, token in named
        if tokens[at - 1].sign == Sign.AND and tokens[at - 2] in linked
    ]
    people = [(at, token) for at, token in named if token.sign == Sign.PERSON]
    if len(people) > 1:
        people = [
            (at, token) for at, token in people if tokens[at - 1].sign != Sign.THIS_IS
        ] or people
    units = [
        token for _, token in named if token.sign == Sign.UNIT and token.link != Link.TO
    ]
    speakers = [token for token in units if token.link == Link.FROM]
    in_trouble = [
        token for at, token in named if token in units and _is_in_trouble(tokens, at)
    ]
    is_a_list = (
        any(token.sign == Sign.AND for token in tokens)
        or tokens[1 : 1 + len(units)] == units
    )
    crews = in_trouble or speakers or (units if is_a_list else units[:1])
    callers = linked or [token for _, token in people] or crews
    return list({token.key: token for token in callers}.values())


def _is_in_an_open_mayday(state: State, token: Token) -> bool:
    if token.sign == Sign.PERSON:
        return in_an_open_mayday(state, state.people[PersonId(token.key)])
    return any(
        in_an_open_mayday(state, person)
        for person in state.crew(state.unit(UnitId(token.key)))
    )


def _call(callers: list[Token]) -> str:
    return joined(_WORD, ", ".join(token.value for token in callers), by=" ")


def _ending(state: State, end: re.Match[str], tokens: list[Token]) -> list[Meaning]:
    if any(token.sign in _NO_ACT for token in tokens):
        return []
    numbers = (
        [end["number"].strip()]
        if end["number"]
        else [str(mayday.number) for mayday in state.open_maydays]
    )
    lines = [f"mayday {number} clear" for number in numbers]
    is_about_its_callers = all(
        _is_in_an_open_mayday(state, token)
        for token in tokens
        if token.sign == Sign.PERSON and token.key
    )
    return sure(*lines) if len(lines) == 1 and is_about_its_callers else perhaps(*lines)


def _during_an_open_mayday(
    state: State, text: str, callers: list[Token], tokens: list[Token]
) -> list[Meaning]:
    fresh = [token for token in callers if not _is_in_an_open_mayday(state, token)]
    is_repeated = bool(re.search("mayday (, )?mayday", text))
    if re.search(_ANOTHER, text):
        return sure(_call(fresh))
    unnamed = [mayday for mayday in state.open_maydays if not callers_of(state, mayday)]
    if (
        len(unnamed) == 1
        and fresh
        and re.search(
            "mayday (firefighter |caller )?is (?!on|in|at)|is the mayday", text
        )
    ):
        return sure(
            f"mayday {unnamed[0].number} is {', '.join(token.value for token in fresh)}"
        )
    if fresh and tokens[0].value == _WORD and tokens[1] == fresh[0]:
        return sure(_call(fresh))
    if len(fresh) < len(callers) and not (fresh and is_repeated):
        return []
    if is_repeated:
        # With only rescuers named, it is the first call being passed on.
        return (
            sure(_call(fresh))
            if fresh or not any(token.is_subject for token in tokens)
            else perhaps(_WORD)
        )
    if re.search(_SPOKEN_OF, text) and not re.search(_CALLING, text):
        return []
    is_called = re.search(_CALLING, text) or not re.search(
        f"{_DETERMINER} mayday|mayday (declared|called)|is mayday", text
    )
    return sure(_call(fresh)) if fresh and is_called else perhaps(_call(fresh))


def read_mayday(
    state: State, words: list[str], tokens: list[Token], is_a_question: bool
) -> list[Meaning]:
    text = " ".join(words)
    callers = _callers(state, tokens)
    if not re.search("mayday (, )?mayday", text):
        if end := _end_in(text):
            return [] if is_a_question else _ending(state, end, tokens)
        is_asked_about = (
            is_a_question
            and re.search(f"{_DETERMINER} mayday|mayday( whether)?$", text)
            and len(words) < 5
        )
        if re.search(_DENIED, text) or is_asked_about:
            return perhaps(_call(callers)) if not state.open_maydays else []
        if not state.open_maydays and re.search(
            r"\b(the|that) mayday (is|was|has)\b" if not state.maydays else _SPOKEN_OF,
            text,
        ):
            return perhaps(_call(callers))
    return (
        _during_an_open_mayday(state, text, callers, tokens)
        if state.open_maydays
        else sure(_call(callers))
    )


def where_it_is_from(state: State, tokens: list[Token], call: str) -> list[str]:
    """MAYDAY-1: the floor that a call names, unless it could be where some other crew
    is or is sent.
    """
    callers = _callers(state, tokens)
    if not callers or call != _call(callers):
        return []
    people = [
        person
        for token in callers
        for person in spoken_for(state, cast("Subject", token.key))
    ]
    own = {
        commander(state),
        *(person.id for person in people),
        *(person.unit for person in people),
    }
    is_of_others = any(token.is_subject and token.key not in own for token in tokens)
    sends_help = any(
        token.sign == Sign.SEND or token.value == state.settings.rit_name
        for token in tokens
    )
    place = "" if is_of_others or sends_help else _place_inside(state, tokens)
    anywhere = INTERIOR, interior(state.settings)
    if not place or all(
        each.inside and place in (*anywhere, each.place, each.area) for each in people
    ):
        return []
    number = max((mayday.number for mayday in state.maydays.values()), default=0) + 1
    return [f"mayday {number} location: {place}"]


def _place_inside(state: State, tokens: list[Token]) -> str:
    """The last floor named, since someone who fell is on the lower one."""
    floors = [
        token.value
        for before, token in pairwise(tokens)
        if token.sign == Sign.PLACE and is_floor(state.settings, token.value)
        if token.link not in (Link.FROM, Link.OFF) and before.sign != Sign.NOT
    ]
    if floors:
        return floors[-1]
    return (
        INTERIOR
        if any(token.sign in (Sign.INSIDE, Sign.TRAPPED) for token in tokens)
        else ""
    )
