"""Lines that may tell of someone in danger, which must not be dropped or just filed."""

import re
from collections.abc import Sequence
from typing import cast

from parboard.domain.model.change import Command
from parboard.domain.model.errors import Refused
from parboard.domain.model.gains import spoken_for
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import is_person
from parboard.domain.model.state import State
from parboard.domain.model.terms import Trouble
from parboard.domain.model.words import folded, joined, tidy
from parboard.domain.safety.bad_news import HearBadNews, mayday_about
from parboard.domain.safety.mayday import CallMayday
from parboard.entry.lookup import Lookup
from parboard.entry.own_words import in_the_board_s_words
from parboard.entry.phrases.safety import UnknownCaller
from parboard.entry.readings import (
    Reading,
    Unsure,
    readings_of,
)
from parboard.entry.speech.clause import Meaning
from parboard.entry.speech.hearing import bad_news_in
from parboard.entry.speech.words import words_of

# These phrases end in free words, so bad news in them would only be filed in the log.
_A_REPORT = re.compile(r"(?:open|report|conditions|needs|concerns)\b", re.IGNORECASE)
# A member who is found unconscious is still in danger.
_GRAVELY_HURT = re.compile(
    r"^(?!.*mayday).*\b(?:unconscious|unresponsive)\b", re.IGNORECASE
)
_A_MEMBER = re.compile(r"\b(?:firefighters?|ff|members?|we)\b")


class BadNews(Unsure):
    """The line was not understood, and may tell of someone in danger.

    The board submits `held`, which keeps the line in view until it is answered.
    """

    def __init__(self, readings: Sequence[Reading], held: HearBadNews) -> None:
        super().__init__(
            "That may be someone in danger, and the board is not sure.", readings
        )
        self.held = held


def as_bad_news(
    text: str, look: Lookup, refusal: Refused | None = None
) -> BadNews | None:
    """The line as bad news with readings to offer, or None if it tells of no danger.

    `refusal` is why the line was not understood. Its own readings are offered last.
    """
    distress = bad_news_in(in_the_board_s_words(text, look.state.settings), look)
    if distress is None or isinstance(refusal, UnknownCaller):
        return None
    names = ", ".join(token.value for token in distress.about)
    subjects = tuple(cast("Subject", token.key) for token in distress.about)
    news = HearBadNews(text, distress.trouble, subjects)
    lines = _lines_to_offer(look.state, news, names)
    readings = readings_of((Meaning((line,)) for line in lines), look)
    others = refusal.readings if isinstance(refusal, Unsure) else ()
    return BadNews([*readings[:2], *others], news)


def _lines_to_offer(state: State, news: HearBadNews, names: str) -> list[str]:
    """Lines of the entry language that would act on the news, the likeliest first.

    The alert that holds the news has its own answers, in `domain.alerting.answering`.
    """
    call = joined("mayday", names, by=" ")
    missing = [f"missing {names}"] if any(map(is_person, news.subjects)) else []
    if news.trouble == Trouble.HAZARD:
        return [f"hazard {news.words}", call, *missing]
    if news.trouble == Trouble.VICTIM:
        return ["victim reported", call, *missing]
    people = [person for each in news.subjects for person in spoken_for(state, each)]
    if mayday := mayday_about(state, people):
        return [f"mayday {mayday.number} conditions: {news.words}", call]
    return [*missing, call] if news.trouble == Trouble.MISSING else [call, *missing]


def bad_news_within(text: str, look: Lookup, as_heard: bool) -> HearBadNews | None:
    """News of a member in danger, in a line that was understood as something else."""
    may_be_only_filed = (
        _GRAVELY_HURT.search(text) if as_heard else _A_REPORT.match(text)
    )
    news = as_bad_news(tidy(text), look) if may_be_only_filed else None
    return news.held if news and _is_of_a_member(news.held) else None


def _is_of_a_member(news: HearBadNews) -> bool:
    """A report must name a member to count, since `one pinned` is about a patient."""
    names_one = any(map(is_person, news.subjects)) or _A_MEMBER.search(
        folded(news.words)
    )
    return bool(names_one) and news.trouble in (Trouble.MAYDAY, Trouble.MISSING)


def unless_repeated(text: str, command: Command, look: Lookup) -> Command:
    """The command, or bad news in its place if it repeats a Mayday that is open.

    A caller repeats the call until someone answers, and that must not start another.
    """
    if not isinstance(command, CallMayday) or not command.subjects:
        return command
    state = look.state
    people = [person for each in command.subjects for person in spoken_for(state, each)]
    if words_of(text).count("mayday") >= 2 and mayday_about(state, people):
        return HearBadNews(text, Trouble.MAYDAY, command.subjects)
    return command
