"""The call-up at the start of a line, and whether what follows is a question."""

import re
from itertools import dropwhile, takewhile
from typing import NamedTuple

from parboard.domain.ics.command import commander
from parboard.domain.model.names import holder_person
from parboard.domain.model.state import State
from parboard.entry.speech.signs import Link, Sign, Token

_STATIONS = (Sign.COMMAND, Sign.DISPATCH, Sign.ALL_UNITS, Sign.POSITION)
_TOPICS = (
    Sign.UNIT,
    Sign.PERSON,
    Sign.PLACE,
    Sign.SEARCH,
    Sign.FIRE,
    Sign.UTILITY,
    Sign.STAGE_OF_WORK,
    Sign.VICTIM,
    Sign.ALL_UNITS,
)
_RESULTS = (
    Sign.CLEAR,
    Sign.ALL_CLEAR,
    Sign.DONE,
    Sign.OUT,
    Sign.OFF,
    Sign.SECURED,
    Sign.BENCHMARK,
    Sign.FOUND,
    Sign.ACCOUNTED,
    Sign.OK,
    Sign.ON_SCENE,
    Sign.MISSING,
    Sign.INSIDE,
    Sign.BEGUN,
)


class CallUp(NamedTuple):
    """Who is calling whom.

    `party` is the unit or the place at the other end from Command. If it is
    `addressed`, Command is speaking, and what follows is an order and not a report.
    """

    party: Token | None = None
    addressed: bool = False
    to_everyone: bool = False
    to_dispatch: bool = False


def _is_command(state: State, token: Token) -> bool:
    if token.sign in (Sign.COMMAND, Sign.DISPATCH):
        return True
    leader = holder_person(state, commander(state))
    return bool(token.key) and token.key in (commander(state), leader and leader.id)


def _skip(tokens: list[Token], *signs: Sign) -> list[Token]:
    return list(dropwhile(lambda token: token.sign in signs, tokens))


def _two_stations(
    state: State, tokens: list[Token]
) -> tuple[CallUp, list[Token]] | None:
    """The call-up and the rest, if the line starts with a caller and the one called.

    As in `command from E2`, `E2 to command` or `command this is E2`.
    """
    first = tokens[0]
    rest = _skip(tokens[1:], Sign.PAUSE)
    introduced = bool(rest) and rest[0].sign == Sign.THIS_IS
    rest = rest[1:] if introduced else rest
    if len(rest) < 2 or not all(
        each.is_subject or each.sign in (*_STATIONS, Sign.PLACE)
        for each in (first, rest[0])
    ):
        return None
    second = rest[0]
    if introduced or second.link == Link.FROM:
        called, caller = first, second
    elif second.link == Link.TO:
        caller, called = first, second
    elif (
        first.is_subject
        and second.is_subject
        and rest[1:3] == [Token(Sign.PAUSE), Token(Sign.WE)]
    ):
        called, caller = first, second
    else:
        return None
    if caller.sign == Sign.POSITION:
        return None
    if caller.sign == Sign.DISPATCH and called.sign == Sign.PLACE:
        return None
    to_everyone = called.sign == Sign.ALL_UNITS
    if _is_command(state, caller) and (
        caller.sign in _STATIONS or called.sign != Sign.PLACE
    ):
        is_a_station = called.sign in _STATIONS
        party = (caller if caller.is_subject else None) if is_a_station else called
        return CallUp(party, not is_a_station, to_everyone), rest[1:]
    if _is_command(state, called) or (to_everyone and caller.is_subject):
        return CallUp(caller, to_everyone=to_everyone), rest[1:]
    # Between two others, only "this is" or "we" shows that it is a call and not a move.
    says_we = _skip(rest[1:], Sign.PAUSE)[:1] == [Token(Sign.WE)]
    if caller.is_subject and called.sign != Sign.PLACE and (introduced or says_we):
        return CallUp(caller), rest[1:]
    return None


def _alarm_as_dispatch(tokens: list[Token]) -> list[Token]:
    """In the West the dispatcher is called Alarm."""
    for at in (0, 1):
        is_a_station = tokens[at].link == Link.TO or (
            at == 0 and tokens[1].sign not in (Sign.NUMBER, Sign.ORDINAL)
        )
        if tokens[at].sign == Sign.ALARM and is_a_station:
            return [
                *tokens[:at],
                tokens[at]._replace(sign=Sign.DISPATCH),
                *tokens[at + 1 :],
            ]
    return tokens


def split_call_up(state: State, tokens: list[Token]) -> tuple[CallUp, list[Token]]:
    tokens = _skip(tokens, Sign.PAUSE, Sign.OK, Sign.AND)
    if len(tokens) < 2:
        return CallUp(), tokens
    tokens = _alarm_as_dispatch(tokens)
    first = tokens[0]
    rest = _skip(tokens[1:], Sign.PAUSE)
    if first.sign == Sign.EMERGENCY:
        return split_call_up(state, rest)
    if both := _two_stations(state, tokens):
        call_up, rest = both
        party = call_up.party and call_up.party._replace(link=Link.NONE)
        return call_up._replace(party=party), _skip(rest, Sign.PAUSE, Sign.EMERGENCY)
    is_followed_by_a_name = (
        len(rest) > 1 and rest[0].is_subject and rest[0].link == Link.NONE
    )
    is_called = (
        tokens[1].sign in (Sign.PAUSE, Sign.WE, Sign.YOU, Sign.THIS_IS)
        or is_followed_by_a_name
    )
    if (
        first.sign == Sign.DISPATCH
        and rest
        and rest[0].is_subject
        and rest[0].link == Link.NONE
    ):
        return CallUp(to_dispatch=tokens[1].sign != Sign.PAUSE), rest
    if first.sign == Sign.DISPATCH or (first.sign == Sign.COMMAND and is_called):
        return split_call_up(state, rest)
    if (
        _is_command(state, first)
        and tokens[1].sign == Sign.PAUSE
        and is_followed_by_a_name
    ):
        return CallUp(), rest
    if first.sign == Sign.ALL_UNITS and rest and rest[0].sign != Sign.BE:
        return CallUp(to_everyone=True), rest
    if (
        first.is_subject
        and len(rest) > 1
        and rest[0].sign == Sign.SAYS
        and rest[1].is_subject
    ):
        return CallUp(), rest[1:]
    return CallUp(), tokens


def is_a_question(tokens: list[Token]) -> bool:
    """Whether the verb comes before its subject, as in `is the primary clear`.

    Few questions are typed with their question mark.
    """
    for at, token in enumerate(tokens):
        if token.sign != Sign.BE:
            continue
        if at == 0 or tokens[at - 1].sign == Sign.PAUSE:
            return True
        topic = tokens[at + 1 : at + 2]
        after = list(takewhile(lambda each: each.sign != Sign.PAUSE, tokens[at + 2 :]))
        has_no_subject = tokens[at - 1].is_subject or tokens[at - 1].sign in _STATIONS
        if (
            has_no_subject
            and topic
            and topic[0].sign in _TOPICS
            and topic[0].link == Link.NONE
        ):
            is_about_another = topic[0].is_subject and tokens[at - 1].is_subject
            if is_about_another or any(each.sign in _RESULTS for each in after):
                return True
    return False


def starts_a_question(words: list[str]) -> bool:
    """`Has Kemp been found` asks.

    `Have E2 go to the roof` orders, and `E1 has been relieved` tells.
    """
    text = " ".join(words)
    is_inverted = re.search(
        r"\b(has|have) (?!(?:not|just|now|already|all|both|also) been)"
        r"\S+( \S+){0,3} been\b",
        text,
    )
    is_inverted = is_inverted or re.match(
        r"have \S+( [0-9]+)? (found|located|got|reached|come|cleared)\b", text
    )
    return bool(is_inverted) or (
        words[:1] in (["has"], ["was"], ["will"]) and words[1:2] != ["be"]
    )
