"""From a line to its meanings: the cheapest way to cut it into clauses
that each fit a frame.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple

from parboard.domain.model.ids import PersonId
from parboard.domain.model.state import State
from parboard.domain.model.terms import SearchKind, Trouble
from parboard.domain.model.words import listed
from parboard.entry.lookup import Lookup
from parboard.entry.speech import comings, command, fire, moves, people, victims
from parboard.entry.speech.call_up import (
    CallUp,
    is_a_question,
    split_call_up,
    starts_a_question,
)
from parboard.entry.speech.clause import Clause, Frame, Meaning, sure
from parboard.entry.speech.distress import Distress, distress_in
from parboard.entry.speech.mayday import (
    around_an_end,
    mentions_a_mayday,
    read_mayday,
    where_it_is_from,
)
from parboard.entry.speech.sayings import marked, saying
from parboard.entry.speech.shorthand import written_out
from parboard.entry.speech.signs import Link, Sign, Token
from parboard.entry.speech.spelling import corrections, known_words, nearest_word
from parboard.entry.speech.tagging import Tagger
from parboard.entry.speech.words import PAUSE, without_articles, words_of

# The frames are tried in this order, and the first with a sure meaning wins.
_FRAMES = [
    *people.FRAMES,
    *victims.FRAMES,
    *command.FRAMES,
    *comings.FRAMES,
    *fire.FRAMES,
    *moves.FRAMES,
]
_MOST_WORDS = 60
_MOST_KEPT = 6
_MOST_TRIALS = 6
_PURPOSE = (
    r"(?:for the mayday|(?:to|and) (?:look for|search for|find|locate) (?!mayday)\S+)"
)
_MEET = "meet|assemble|muster|regroup|gather|rally|report"
_ORDER = r".*\b(?:evacuate|withdraw|abandon|(?:everybody|everyone) out)\b.*?"
_MEETING = f"(?:{_MEET}) (?:up|at|in|on|by|to|out|outside|behind) .+"
_ORDER_AND_MEETING = f"({_ORDER})(?: {re.escape(PAUSE)})?(?: and)? {_MEETING}"
_HELP = "alarm [0-9]|(?!victim ).+ to .+|.+ in"
# The costs of a way to cut a line up. A pause usually ends a clause, and a clause
# usually names its subject.
_CLAUSE_COST, _PAUSE_COST, _NO_SUBJECT_COST, _GUESS_COST = 9, 10, 1, 5
# A purpose with only these signs leaves its clause a fact: `E1 is in Staging for
# overhaul` still says that E1 is in Staging.
_ONLY_THE_WORK = (Sign.TASK, Sign.STAGE_OF_WORK, Sign.PAUSE)
_TASKS = (Sign.TASK, Sign.SEARCH, Sign.STAGE_OF_WORK, Sign.GEAR)
_SPOKEN = (Sign.GO, Sign.SEND, Sign.BE, Sign.HAVE, Sign.WE, Sign.THEY)
_NEVER_ACTS = {
    Sign.QUESTION: "That reads as a question",
    Sign.NOT: "That says what has not happened",
    Sign.DOUBT: "That has not happened yet",
    Sign.TALK: "That is nothing that the board can place",
}


class Heard(NamedTuple):
    """What a line means as speech.

    `why` is set if it is not to be acted on. The meanings are then only offered.
    """

    meanings: list[Meaning]
    why: str = ""
    # It is plainly a sentence, so a phrase's complaint about it would only confuse.
    is_speech: bool = True
    # It asks, denies or doubts, so that no other way of reading it may act either.
    forbids: bool = False


class _Path(NamedTuple):
    """One way to cut the start of a line into clauses, with its cost and its lines."""

    cost: int
    lines: tuple[str, ...]
    sure: bool
    subjects: tuple[Token, ...]
    no_news: tuple[str, ...] = ()
    outright: frozenset[str] = frozenset()


@lru_cache(maxsize=4096)
def _frames_for(signs: frozenset[Sign]) -> list[Frame]:
    return [each for each in _FRAMES if each.fits(signs)]


def _read(clause: Clause) -> list[Meaning]:
    offered: list[Meaning] = []
    for each in _frames_for(clause.signs):
        meanings = each.read(clause)
        if any(meaning.sure for meaning in meanings):
            return meanings
        offered += meanings
    return offered


def _contradicts(lines: tuple[str, ...]) -> bool:
    """Whether the lines cannot all have been meant.

    Nobody is sent to two places, or both to work and home. A search is not reported for
    one floor and for the whole building.
    """
    for kind in SearchKind:
        if f"benchmark {kind} clear" in lines and any(
            line.startswith(f"{kind} ") for line in lines
        ):
            return True
    sent = [
        line.partition(" to ")[0] for line in dict.fromkeys(lines) if " to " in line
    ]
    gone = {
        line.removeprefix("release ") for line in lines if line.startswith("release ")
    }
    at_work = {*sent, *(line.removesuffix(" in") for line in lines)}
    return len(set(sent)) < len(sent) or not gone.isdisjoint(at_work)


def _extended(
    state: State, call_up: CallUp, path: _Path, tokens: list[Token], is_first: bool
) -> Iterator[_Path]:
    clause = Clause(state, tokens, call_up, path.subjects, is_first, path.lines)
    pauses = sum(token.sign == Sign.PAUSE for token in tokens[:-1])
    for meaning in _read(clause):
        cost = (
            path.cost
            + _CLAUSE_COST
            + pauses * _PAUSE_COST
            + (0 if meaning.sure else _GUESS_COST)
        )
        if clause.used_inherited and path.subjects and not is_first:
            cost += _NO_SUBJECT_COST
        if not is_first and tokens[0].sign in _TASKS and clause.named:
            # In `E2 div 2 attack R1 roof`, the task is the first crew's.
            cost += _NO_SUBJECT_COST
        is_repeated = set(meaning.lines) <= set(path.lines) and not clause.has(
            Sign.VICTIM
        )
        lines = (
            path.lines
            if is_repeated or meaning.is_no_news
            else (*path.lines, *meaning.lines)
        )
        no_news = (
            (*path.no_news, *meaning.lines) if meaning.is_no_news else path.no_news
        )
        if not _contradicts(lines):
            own = tuple(
                token._replace(link=Link.NONE)
                for token in clause.named
                if token.link == Link.NONE
            )
            is_sure = path.sure and meaning.sure
            is_a_purpose = any(
                token.is_a_purpose and token.sign not in _ONLY_THE_WORK
                for token in tokens
            )
            outright = (
                path.outright if is_a_purpose else path.outright | meaning.outright
            )
            yield _Path(cost, lines, is_sure, own or path.subjects, no_news, outright)


def _leaving_those_inside(
    state: State, tokens: list[Token], path: _Path
) -> tuple[str, ...]:
    """In `E1 in Rehab, Park is on the second floor` the crew moves without Park."""
    lines = path.lines
    for token in tokens:
        person = (
            state.people[PersonId(token.key)]
            if token.sign == Sign.PERSON and token.key
            else None
        )
        if person is None or not person.inside or person.apart:
            continue
        crew = state.units[person.unit].name
        stays, is_in = f"{token.value} to {person.place}", f"{token.value} in"
        crew_moves = any(
            line == f"{crew} out" or line.startswith(f"{crew} to ") for line in lines
        )
        if crew_moves and (stays in path.no_news or is_in in lines):
            lines = (stays, *(line for line in lines if line != is_in))
    return lines


def _in_effect(lines: tuple[str, ...]) -> frozenset[str]:
    """The lines less those that add nothing, as `E1 out` does beside `E1 to Rehab`."""
    moved = {f"{line.partition(' to ')[0]} out" for line in lines if " to " in line}
    return frozenset(lines) - moved


def _meanings(state: State, tokens: list[Token]) -> list[Meaning]:
    """What the tokens may mean, likeliest first. A tie makes even the first unsure."""
    call_up, tokens = split_call_up(state, tokens)
    party = call_up.party
    paths: list[list[_Path]] = [
        [_Path(0, (), True, (party,) if party and party.is_subject else ())]
    ]
    for end in range(1, len(tokens) + 1):
        found = [
            longer
            for start in range(end)
            if paths[start] and tokens[start].sign != Sign.PAUSE
            if _frames_for(frozenset(token.sign for token in tokens[start:end]))
            for path in paths[start]
            for longer in _extended(
                state, call_up, path, tokens[start:end], is_first=start == 0
            )
        ]
        paths.append(
            sorted(dict.fromkeys(found), key=lambda path: path.cost)[:_MOST_KEPT]
        )
    whole = [
        path._replace(lines=_leaving_those_inside(state, tokens, path) or path.no_news)
        for path in paths[-1]
        if path.lines or path.no_news
    ]
    rivals = {_in_effect(path.lines) for path in whole if path.cost == whole[0].cost}
    distinct: dict[frozenset[str], _Path] = {}
    for path in whole:
        distinct.setdefault(frozenset(path.lines), path)
    return [
        Meaning(
            path.lines,
            path.sure and len(rivals) == 1 and path is whole[0],
            outright=path.outright,
        )
        for path in distinct.values()
    ]


def _only_offered(meanings: Iterable[Meaning]) -> list[Meaning]:
    return [meaning._replace(sure=False) for meaning in meanings]


def _guesses(
    look: Lookup, tagger: Tagger, words: list[str], tokens: list[Token]
) -> list[Meaning]:
    """What the line would mean with a typo corrected, or its unknown words left out."""
    unknown = [token.value for token in tokens if token.sign == Sign.UNKNOWN]
    respelt = {word: close for word in unknown if (close := nearest_word(word, look))}
    trials = (
        [tagger.tokens([respelt.get(word, word) for word in words])] if respelt else []
    )
    guesses: list[Meaning] = []
    for trial in (*trials, tokens):
        if not any(token.sign in _NEVER_ACTS for token in trial):
            left_out = (Sign.UNKNOWN, Sign.REQUEST)
            kept = [each for each in trial if each.sign not in left_out]
            guesses += _meanings(look.state, kept)
    return _only_offered(guesses)


def _meanings_of_the_start(state: State, tokens: list[Token]) -> list[Meaning]:
    """Offers the meaning of the line's start, where only that can be understood."""
    ends = [
        at
        for at, token in enumerate(tokens)
        if token.sign in (Sign.PAUSE, Sign.REQUEST) and at
    ]
    starts = (tokens[:end] for end in reversed(ends))
    plain = (
        start
        for start in starts
        if not any(token.sign in (*_NEVER_ACTS, Sign.UNKNOWN) for token in start)
    )
    return _only_offered(
        next(filter(None, (_meanings(state, start) for start in plain)), [])
    )


def _sure_meaning(state: State, tagger: Tagger, words: list[str]) -> Meaning:
    best = _meanings(state, tagger.tokens(without_articles(words[:_MOST_WORDS])))[:1]
    return best[0] if best and best[0].sure else Meaning(())


def _help_sent(state: State, tagger: Tagger, spoken: list[str]) -> list[Meaning]:
    """`E3 to the second floor for the mayday` is a move, and not a new Mayday.

    Only moves and alarms are read this way, so that nothing is cleared or counted.
    """
    found = re.fullmatch(f"(.+) {_PURPOSE}", " ".join(spoken))
    if not found or not state.open_maydays or mentions_a_mayday(found[1].split()):
        return []
    lines = _sure_meaning(state, tagger, found[1].split()).lines
    return sure(*lines) if all(re.fullmatch(_HELP, line) for line in lines) else []


def _about_a_mayday(
    state: State, tagger: Tagger, spoken: list[str], tokens: list[Token], asks: bool
) -> Heard:
    meanings = read_mayday(state, spoken, tokens, asks)
    if not any(meaning.sure for meaning in meanings):
        return Heard(
            meanings, "That talks of a Mayday, and does not plainly call or clear one"
        )
    before, after = (
        _sure_meaning(state, tagger, words) for words in around_an_end(spoken)
    )
    where = where_it_is_from(state, tokens, meanings[0].lines[0])
    lines = (*before.lines, *meanings[0].lines, *where, *after.lines)
    outright = before.outright.union(meanings[0].lines, after.outright)
    return Heard([Meaning(lines, outright=outright)])


def _without_a_meeting_place(spoken: list[str]) -> list[str]:
    """`Evacuate and meet in front` orders everyone out, and not only those in front."""
    found = re.fullmatch(_ORDER_AND_MEETING, " ".join(spoken))
    return found[1].split() if found and not mentions_a_mayday(spoken) else spoken


def _plain_words(line: str, look: Lookup) -> list[str]:
    return _without_a_meeting_place(words_of(written_out(line, look)))


def bad_news_in(line: str, look: Lookup) -> Distress | None:
    owners = {
        f"{name}s": name
        for person in look.state.people.values()
        if (name := person.rider.last.lower())
    }
    words = [
        owners.get(word, word) for word in without_articles(_plain_words(line, look))
    ]
    # A member may be called Hall, or Down.
    tagger = Tagger(look)
    words = words[: 4 * _MOST_WORDS]
    as_words = distress_in(look.state, *marked(tagger, words))
    return as_words and (
        distress_in(look.state, *marked(tagger, words, names_first=True)) or as_words
    )


def hear(line: str, look: Lookup) -> Heard:
    tagger = Tagger(look)
    spoken = _plain_words(line, look)
    heard = _hear(line, spoken, tagger, look)
    return (
        _with_slips_forgiven(line, spoken, tagger, look) if heard.why else None
    ) or heard


def _with_slips_forgiven(
    line: str, spoken: list[str], tagger: Tagger, look: Lookup
) -> Heard | None:
    """The line heard with its typos corrected, if that gives exactly one meaning."""
    tokens = tagger.tokens(without_articles(spoken[:_MOST_WORDS]))
    strange = {
        token.value for token in tokens if token.sign == Sign.UNKNOWN
    } - known_words()
    choices = {
        word: found for word in sorted(strange) if (found := corrections(word, look))
    }
    meanings: dict[tuple[str, ...], Meaning] = {}
    for chosen in islice(product(*choices.values()), _MOST_TRIALS) if choices else ():
        right = dict(zip(choices, (each.word for each in chosen), strict=True))
        trial = _hear(
            line,
            words_of(" ".join(right.get(word, word) for word in spoken)),
            tagger,
            look,
        )
        if not trial.why:
            meaning = trial.meanings[0]
            said = (
                meaning.outright
                if all(each.is_certain for each in chosen)
                else frozenset()
            )
            slips = ", ".join(
                f"'{typed}' read as {word}" for typed, word in right.items()
            )
            meanings.setdefault(
                meaning.lines, meaning._replace(outright=said, slips=slips)
            )
    return Heard(list(meanings.values())) if len(meanings) == 1 else None


def _as_a_saying(state: State, tagger: Tagger, words: list[str]) -> list[Meaning]:
    """The meaning of the saying that the words match, if any.

    An injury or a hazard is passed over if the line tells of worse: someone who is
    burned and trapped is not only injured.
    """
    signs = {token.sign for token in tagger.tokens(words)}
    if Sign.HAZARD in signs and not signs.isdisjoint(
        (*_NEVER_ACTS, Sign.UNKNOWN, Sign.REQUEST)
    ):
        return []
    text, names = marked(tagger, words)
    meanings = saying(state, text, names)
    if meanings and meanings[0].lines[0].startswith(("injury", "hazard")):
        distress = distress_in(
            state, re.sub(r"\b(?:hurt|injured|burned)\b(?= \w)", "", text), names
        )
        if distress and distress.trouble != Trouble.HAZARD:
            return []
    return meanings


def _hear(line: str, spoken: list[str], tagger: Tagger, look: Lookup) -> Heard:
    state = look.state
    words = without_articles(spoken[:_MOST_WORDS])
    tokens = tagger.tokens(words)
    asks = (
        "?" in line
        or is_a_question(split_call_up(state, tokens)[1])
        or starts_a_question(words)
    )
    if not asks and (help_sent := _help_sent(state, tagger, spoken)):
        return Heard(help_sent)
    if mentions_a_mayday(spoken):
        return _about_a_mayday(state, tagger, spoken, tokens, asks)
    if len(spoken) > _MOST_WORDS:
        return Heard([], "That is too long to be one report", is_speech=False)
    if asks:
        return Heard([], _NEVER_ACTS[Sign.QUESTION], forbids=True)
    meanings = _meanings(state, tokens)
    if (with_names := tagger.tokens(words, names_first=True)) != tokens:
        others = _meanings(state, with_names)
        meanings = (
            _only_offered([*meanings, *others])
            if meanings and others
            else meanings or others
        )
    if meanings and meanings[0].sure:
        return Heard(meanings[:1])
    if said := _as_a_saying(state, tagger, words):
        return Heard(said)
    if meanings:
        return Heard(
            meanings,
            "That could mean more than one thing"
            if len(meanings) > 1
            else "That is not certain",
        )
    for sign, why in _NEVER_ACTS.items():
        if any(token.sign == sign for token in tokens):
            return Heard(_meanings_of_the_start(state, tokens), why, forbids=True)
    offers = _guesses(look, tagger, words, tokens) or _meanings_of_the_start(
        state, tokens
    )
    if any(token.sign == Sign.REQUEST for token in tokens):
        return Heard(offers, "That reads as a request", forbids=True)
    unknown = [
        f"'{token.value[:30]}'" for token in tokens if token.sign == Sign.UNKNOWN
    ]
    why = (
        f"The board does not know {listed(unknown, 3)}"
        if unknown
        else "The board cannot tell what that asks for"
    )
    return Heard(offers, why, is_speech=any(token.sign in _SPOKEN for token in tokens))
