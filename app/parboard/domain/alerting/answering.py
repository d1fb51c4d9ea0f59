"""The answers to a line of bad news. The likeliest comes first, and Enter takes it."""

from collections.abc import Iterator

from parboard.domain.alerting.remedies import Remedy
from parboard.domain.ics.tactics import ReportHazard
from parboard.domain.model.alert import Alert
from parboard.domain.model.change import Together, ids
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import by_passport, is_person, names_of, subject_name
from parboard.domain.model.records import BadNews
from parboard.domain.model.state import State
from parboard.domain.model.terms import Trouble, VictimStatus
from parboard.domain.model.words import joined, listed
from parboard.domain.safety.answers import ReportMissing
from parboard.domain.safety.bad_news import AnswerBadNews, mayday_about
from parboard.domain.safety.mayday import CallMayday, NoteLunar, mayday_for
from parboard.domain.safety.par import StartPar
from parboard.domain.search.victim_steps import AdvanceVictim


def _whole_crews_or_tags(state: State, news: BadNews) -> list[Subject]:
    groups = by_passport(state.tags(news.people)).items()
    whole = [
        key
        for key, group in groups
        if not is_person(key) and len(group) == len(state.riders(state.unit(key)))
    ]
    return [
        *whole,
        *(person.id for key, group in groups if key not in whole for person in group),
    ]


def _answers(state: State, news: BadNews) -> Iterator[Remedy]:
    people = state.tags(news.people)
    subjects = tuple(_whole_crews_or_tags(state, news))
    named = [
        person for person in people if person.id in subjects and not person.missing
    ]
    missing = (
        [
            Remedy(
                f"Report {names_of(state, named, 2)} missing", ReportMissing(ids(named))
            )
        ]
        if named
        else []
    )
    if news.trouble == Trouble.HAZARD:
        yield Remedy("List it as a hazard", ReportHazard(news.words))
    elif news.trouble == Trouble.VICTIM:
        yield Remedy("Report a victim", AdvanceVictim(VictimStatus.REPORTED))
    elif news.trouble == Trouble.MISSING:
        yield from missing
    if mayday := mayday_about(state, people):
        yield Remedy(
            f"Add it to Mayday {mayday.number}",
            NoteLunar(mayday.number, "conditions", news.words),
        )
        yield Remedy("Call another Mayday", CallMayday(subjects))
    else:
        who = listed((subject_name(state, subject) for subject in subjects), 2)
        yield Remedy(
            joined("MAYDAY", who, by=" for "),
            mayday_for(state, subjects) if subjects else CallMayday(),
        )
    if news.trouble != Trouble.MISSING:
        yield from missing
    if state.full_par is None and state.terminated is None:
        yield Remedy("Start a PAR", StartPar())


def for_bad_news(state: State, alert: Alert) -> Iterator[Remedy]:
    for label, command in _answers(state, state.bad_news[alert.subject]):
        yield Remedy(label, Together((command, AnswerBadNews(alert.subject))))
    yield Remedy("Dismiss it", AnswerBadNews(alert.subject, is_dismissed=True))
