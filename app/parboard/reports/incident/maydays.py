"""Each Mayday, with what the board knew when it was called."""

from collections import defaultdict
from collections.abc import Iterator
from math import inf

from parboard.domain.history.maydays import Episode
from parboard.domain.history.spans import value_at
from parboard.domain.log.lines import line
from parboard.domain.model.names import full_name, names_of
from parboard.domain.model.person import Person
from parboard.domain.model.records import Mayday
from parboard.domain.model.words import joined, listed, sentence_case
from parboard.domain.safety.mayday import MaydayCalled
from parboard.domain.safety.rescue import oldest_sighting, rescue_facts
from parboard.faces.lengths import lasting, with_lengths_spelled
from parboard.reports.flow import PAIRS, Flow
from parboard.reports.source import Source


def _maydays(source: Source) -> list[Mayday]:
    return [
        each
        for each in source.state.maydays.values()
        if source.overlaps(each.called, each.cleared)
    ]


def _callers(source: Source, episode: Episode) -> list[Person]:
    return source.state.tags(episode.found)


def _found(source: Source, episode: Episode, seconds: bool) -> str:
    state = source.state
    times = (
        (state.person(person), source.stamp(at, seconds))
        for person, at in episode.found.items()
    )
    return listed(
        f"{full_name(state, person)} {at or 'NOT FOUND'}" for person, at in times
    )


def in_brief(source: Source) -> Iterator[str]:
    for mayday in _maydays(source):
        for index, episode in enumerate(source.history.maydays.episodes[mayday.id]):
            who = (
                names_of(source.state, _callers(source, episode), 4) or "caller unknown"
            )
            times = [at for at in episode.found.values() if at is not None]
            is_anyone_lost = len(times) < len(episode.found)
            found = f"found {source.stamp(max(times))}" if times else ""
            yield joined(
                f"{mayday.number}: {who}",
                f"{'reopened' if index else 'called'} {source.stamp(episode.opened)}",
                "NOT FOUND" if is_anyone_lost else found,
                "NOT CLEARED"
                if episode.cleared is None
                else f"cleared {source.stamp(episode.cleared)}",
            )


def _known_at_the_call(
    source: Source, mayday: Mayday, people: list[Person]
) -> dict[str, str]:
    then = source.journal.at(mayday.called)
    known = [
        then.people[each.id]
        for each in people
        if each.id in then.people and then.people[each.id].place
    ]
    if not known:
        return {}
    facts = rescue_facts(then, known, mayday.called, source.zone)
    facts["On air"] = with_lengths_spelled(facts["On air"], lasting)
    stays = [
        stay
        for each in known
        if (stay := value_at(source.history.people.shown[each.id].spans, mayday.called))
    ]
    if any(stay.gate_inferred for stay in stays):
        facts["Entry point"] += " (inferred)"
    if any(stay.presumed for stay in stays):
        facts["Last known place"] += (
            " (presumed: the tag had been carried out with nobody confirmed)"
        )
    if any(each.carried_to for each in known):
        facts["On air"] += " (presumed)"
    if sighting := oldest_sighting(known):
        facts["Last confirmed"] = (
            f"{source.stamp(sighting.at, True)} in {sighting.place}"
        )
    return facts


def _presumed(source: Source, episode: Episode) -> str:
    """What the board presumed of each caller's place and air (PAR-5).

    It explains why a caller who was named later has more time on air than at the call.
    """
    alike: dict[str, list[Person]] = defaultdict(list)
    ended = inf if episode.cleared is None else episode.cleared
    for person in _callers(source, episode):
        for each in source.history.people.presumptions(person.id):
            if not episode.opened <= each.made <= ended:
                continue
            words = (
                "Nothing had confirmed the move out or cylinder change logged at "
                f"{source.stamp(each.since, True)}. "
                f"At {source.stamp(each.made, True)} the board presumed "
                f"{lasting(each.air_as_presumed)} on air, "
                f"in {each.place}; by the log as entered it was "
                f"{lasting(each.air_as_logged)}."
            )
            if each.withdrawn != inf:
                words += (
                    f" Withdrawn at {source.stamp(each.withdrawn, True)}: seen outside."
                )
            alike[words].append(person)
    return "\n".join(
        f"{names_of(source.state, people)}: {words}" for words, people in alike.items()
    )


def _outcome(source: Source, episode: Episode) -> list[tuple[str, str]]:
    cleared = "NOT CLEARED"
    if episode.cleared is not None:
        cleared = (
            f"{source.stamp(episode.cleared, True)}, "
            f"after {lasting(episode.cleared - episode.opened)}"
        )
    return [
        ("Presumed (PAR-5)", _presumed(source, episode)),
        ("Found", _found(source, episode, seconds=True)),
        ("Cleared", cleared),
    ]


def _rows(source: Source, mayday: Mayday) -> Iterator[tuple[str, str]]:
    first, *reopenings = source.history.maydays.episodes[mayday.id]
    yield f"Mayday {mayday.number}", f"Called {source.stamp(mayday.called, True)}"
    yield "Who", names_of(source.state, _callers(source, first)) or "Caller unknown"
    yield from _known_at_the_call(source, mayday, _callers(source, first)).items()
    yield from ((f"LUNAR {part}", text) for part, text in mayday.lunar.items())
    yield (
        "Checklist",
        "; ".join(
            f"{step} {source.time(at, True)}" for step, at in mayday.steps.items()
        ),
    )
    yield from _outcome(source, first)
    for episode in reopenings:
        who = names_of(source.state, _callers(source, episode)) or "caller unknown"
        yield "Reopened", f"{source.stamp(episode.opened, True)}: {who}"
        yield from _outcome(source, episode)
    yield "Outcome", sentence_case(mayday.outcome)


def _taken_back(source: Source) -> list[str]:
    journal = source.journal
    void = (entry for entry in journal.entries if not journal.stands(entry))
    calls = (
        line(journal, each, source.zone)
        for each in void
        if any(isinstance(e, MaydayCalled) for e in each.events)
    )
    return [
        f"A Mayday pressed at {source.stamp(each.at, True)} was {each.remarks}."
        for each in calls
        if source.covers(each.at)
    ]


def section(flow: Flow, source: Source) -> None:
    maydays = _maydays(source)
    taken_back = _taken_back(source)
    if maydays or taken_back:
        flow.heading("Maydays", bookmark=True, room=130)
    for mayday in maydays:
        flow.room_for(100)
        flow.table(PAIRS, (row for row in _rows(source, mayday) if row[1]))
    for sentence in taken_back:
        flow.paragraph(sentence)
