"""Lines with the word Mayday: a call starts one whatever else it says, and talk of one never starts another."""

import re

from parboard.domain.ics.command import commander
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.names import holder_person
from parboard.domain.model.state import State
from parboard.domain.model.words import joined
from parboard.domain.safety.mayday import callers as mayday_callers
from parboard.domain.safety.unaccounted import in_an_open_mayday
from parboard.entry.speech.clause import Meaning, perhaps, sure
from parboard.entry.speech.signs import Sign, Token
from parboard.entry.speech.words import words_of

_WORD = "mayday"
# Each is tried on the line's words, with its articles.
_DENIED = (
    r"\b(no|not|never|nobody|without|false|cancel\w*|disregard\w*|if|unless|test\w*|practi[cs]e) (\S+ ){0,4}mayday"
    r"|^(who|what|where|when|why|how|did|does|do|is|was|has|have|are|any)\b"
    r"|\b(who|did|was there|is there|is that|was that|any|in case|if|when)\b.* mayday"
    r"|\b(about to|may|might|ready to|prepare to|going to|should|would|could) (\S+ ){0,3}mayday"
    r"|mayday (drill|training|test|procedure|procedures|policy|checklist|button)\b"
    r"|had a mayday .*\b(last|ago|earlier|yesterday|before)\b"
)
_ENDED = (
    r"mayday ([0-9]+ )?((is|has|was|been|now|all|officially|,|traffic|situation|event|operations?|(for|on) \S+) )*"
    r"(over|clear|cleared|resolved|terminated|ended|done|complete|concluded|cancell?ed|lifted|closed)\b"
    r"|\b(clear\w*|cancel\w*|terminat\w+|end|ending|clos\w+|lift\w*|done) (of |out |with )?"
    r"(the |this |that |our |\S+ is )?mayday"
)
_SPOKEN_OF = (
    r"\b(the|that|this|our|your|his|her|their|same|for|to|on|during) mayday"
    r"|mayday (update|status|channel|is|was|has|still|remains|in progress)\b"
)
_ANOTHER = r"\b(another|new|additional|[2-9](nd|rd|th)) mayday"
_CALLING = (
    r"\b(call\w*|declar\w+|transmit\w*|have|has|got|is|issu\w+) (a )?mayday|mayday (from|by|for|called|declared)\b"
)
_NO_ACT = (Sign.NOT, Sign.QUESTION, Sign.DOUBT, Sign.REQUEST, Sign.WILL)


def mentions_a_mayday(words: list[str]) -> bool:
    return _WORD in words


def is_about_an_end(line: str) -> bool:
    return bool(re.search(_ENDED, " ".join(words_of(line))))


def _callers(state: State, tokens: list[Token]) -> list[Token]:
    """People if any are named; or else the first crew that is not Command's."""
    people = [token for token in tokens if token.sign == Sign.PERSON and token.key]
    people = [
        token for token in people if state.people[PersonId(token.key)] is not holder_person(state, commander(state))
    ]
    units = [token for token in tokens if token.sign == Sign.UNIT and token.key and token.key != commander(state)]
    return list({token.key: token for token in people}.values()) or units[:1]


def _is_in_one(state: State, token: Token) -> bool:
    people = (
        state.crew(state.unit(UnitId(token.key))) if token.sign == Sign.UNIT else [state.people[PersonId(token.key)]]
    )
    return any(in_an_open_mayday(state, person) for person in people)


def _ending(state: State, text: str, tokens: list[Token]) -> list[Meaning]:
    numbers = [str(mayday.number) for mayday in state.open_maydays]
    named = re.search("mayday ([0-9]+) ", text)
    lines = [f"mayday {number} clear" for number in ([named[1]] if named else numbers)]
    if any(token.sign in _NO_ACT for token in tokens) or re.match("(is|has|was) ", text):
        return []
    return sure(*lines) if len(lines) == 1 else perhaps(*lines)


def read_mayday(state: State, words: list[str], tokens: list[Token], is_a_question: bool) -> list[Meaning]:
    text, callers = " ".join(words), _callers(state, tokens)
    call = joined(_WORD, ", ".join(token.value for token in callers), by=" ")
    is_repeated = bool(re.search("mayday (, )?mayday", text))
    is_another = bool(re.search(_ANOTHER, text))
    if not is_repeated:
        if re.search(_ENDED, text):
            return [] if is_a_question else _ending(state, text, tokens)
        if re.search(_DENIED, text) or (is_a_question and not text.startswith(_WORD)):
            return []
    if not state.open_maydays:
        is_over = bool(state.maydays) and not is_repeated and re.search(_SPOKEN_OF, text)
        return perhaps(call) if is_over and not is_another else sure(call)
    fresh = [token for token in callers if not _is_in_one(state, token)]
    call = joined(_WORD, ", ".join(token.value for token in fresh), by=" ")
    if is_another or (is_repeated and (fresh or not callers)):
        return sure(call)
    unnamed = [mayday for mayday in state.open_maydays if not mayday_callers(state, mayday)]
    if len(unnamed) == 1 and fresh and re.search("mayday (firefighter |caller )?is |is the mayday", text):
        return sure(f"mayday {unnamed[0].number} is {', '.join(token.value for token in fresh)}")
    if re.search(_SPOKEN_OF, text) or len(fresh) < len(callers):
        return []
    is_called = bool(re.search(_CALLING, text)) or (
        text.startswith(_WORD) and fresh[:1] and fresh[0].sign == Sign.PERSON
    )
    return sure(call) if fresh and is_called else perhaps(call)
