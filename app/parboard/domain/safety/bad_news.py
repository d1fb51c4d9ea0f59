"""A line that may tell of someone in danger, and that the board did not understand.

It stands until it is answered.
"""

from collections.abc import Iterator

from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.change import Command, Draft, Event, free_text, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPeople
from parboard.domain.model.gains import spoken_for
from parboard.domain.model.ids import PersonId, Subject
from parboard.domain.model.person import Person
from parboard.domain.model.records import BadNews, Mayday
from parboard.domain.model.state import State
from parboard.domain.model.terms import Trouble
from parboard.domain.safety.unaccounted import in_an_open_mayday

_MOST_SHOWN = 120


class BadNewsHeard(Event, HasPeople, stored_as="bad_news_heard"):
    news: str
    words: str
    trouble: str
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        state.bad_news[self.news] = BadNews(self.words, self.trouble, self.people, at)


class HearBadNews(Command):
    words: str
    trouble: Trouble = Trouble.MAYDAY
    subjects: tuple[Subject, ...] = ()
    after_termination = True

    def decide(self, draft: Draft) -> None:
        words = free_text(self.words, "What was heard")
        people = [
            person
            for subject in self.subjects
            for person in spoken_for(draft.state, subject)
        ]
        event = BadNewsHeard(draft.new_id("b"), words, str(self.trouble), ids(people))
        draft.record(event, f'Heard, and not yet answered: "{words}"')


class BadNewsAnswered(Event, stored_as="bad_news_answered"):
    news: str

    def apply(self, state: State, at: float) -> None:
        state.bad_news.pop(self.news, None)


class AnswerBadNews(Command):
    """It goes with the command that answers it. Alone, it is a dismissal."""

    news: str
    is_dismissed: bool = False
    after_termination = True

    def decide(self, draft: Draft) -> None:
        if (news := draft.state.bad_news.get(self.news)) is None:
            raise Refused("That has been answered already.")
        sentence = "Dismissed" if self.is_dismissed else "in answer to"
        draft.record(BadNewsAnswered(self.news), f'{sentence}: "{news.words}"')


def mayday_about(state: State, people: list[Person]) -> Mayday | None:
    """The open Mayday that this is more word of, if they are all in one already."""
    if not all(in_an_open_mayday(state, person) for person in people):
        return None
    return next(
        (
            each
            for each in state.open_maydays
            if not people or each.id in people[0].maydays
        ),
        None,
    )


def _has_its_mayday(state: State, news: BadNews) -> bool:
    """The officer may well have reached for the MAYDAY button instead."""
    since = {mayday.id for mayday in state.maydays.values() if mayday.called > news.at}
    is_of_members = news.trouble in (Trouble.MAYDAY, Trouble.MISSING)
    people = state.tags(news.people)
    return (
        is_of_members
        and bool(people)
        and all(since.intersection(each.maydays) for each in people)
    )


def alerts(state: State, now: float) -> Iterator[Alert]:
    for key, news in state.bad_news.items():
        if not _has_its_mayday(state, news):
            is_more_of_the_same = bool(news.people) and mayday_about(
                state, state.tags(news.people)
            )
            level = Level.SOON if is_more_of_the_same else Level.ACT_NOW
            yield Alert(
                Code.BAD_NEWS,
                f'Heard: "{news.words[:_MOST_SHOWN]}"',
                key,
                news.people,
                level,
            )
