"""The personnel accountability report: when it is due, what opens it, and who is left
(PAR-1 to PAR-3).
"""

from collections.abc import Iterator

from parboard.domain.accountability.clocks import retime
from parboard.domain.accountability.kinds import par_sounds
from parboard.domain.accountability.movement import arrive, join_passport, put
from parboard.domain.accountability.presumption import presume_inside
from parboard.domain.accountability.units import empty_passports_inside
from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.change import Command, Draft, Event, ids
from parboard.domain.model.evidence import not_seen_out
from parboard.domain.model.ids import NOBODY, Subject
from parboard.domain.model.meanings import Benchmark
from parboard.domain.model.names import by_passport, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.records import Par
from parboard.domain.model.state import State
from parboard.domain.model.terms import Apart
from parboard.domain.model.words import duration
from parboard.domain.safety.unaccounted import unaccounted_for

CHANGE_OF_STRATEGY = "change to "
_JUST_COUNTED_SECONDS = 5 * 60


def unconfirmed(state: State) -> list[Person]:
    people = state.people.values() if state.par else ()
    return [
        each
        for each in people
        if (each.asked or each.missing_since is not None) and each.place
    ]


def is_unconfirmed(state: State, person: Person) -> bool:
    return (
        bool(person.place)
        and (person.asked or person.missing_since is not None)
        and state.par is not None
    )


def owed_from_hazard_zone(state: State) -> list[Person]:
    """Those unconfirmed who have been inside during this PAR, or since
    they were last confirmed.
    """
    opened = state.par.opened if state.par else 0

    def may_be_inside(person: Person) -> bool:
        if not_seen_out(person) and state.rules.presumes_inside:
            return True
        for stint in reversed(person.trail):
            if stint.inside or stint.at < opened:
                return stint.inside
        return False

    return list(filter(may_be_inside, unconfirmed(state)))


def hazard_zone_accounted_for(state: State) -> bool:
    """PAR-3. Whoever is missing, silent or miscounted could be inside, wherever their
    tag is.
    """
    par = state.full_par
    if par is None or owed_from_hazard_zone(state):
        return False
    if not state.rules.doubts_the_caller:
        return True
    return not (
        state.open_maydays
        or par.taken_off
        or unaccounted_for(state)
        or empty_passports_inside(state)
    )


def roll_call(state: State, now: float) -> list[tuple[Subject, list[Person]]]:
    """PAR-3: who is still to answer, the hazard zone first and the longest on air at
    the top.
    """
    groups = by_passport(unconfirmed(state)).items()
    return sorted(
        groups,
        key=lambda group: min(
            (not each.inside, -each.air.read(now)) for each in group[1]
        ),
    )


def next_par(state: State) -> float | None:
    """PAR-1: when the next PAR is due. A time in the past means that one is owed."""
    if (
        state.started is None
        or state.terminated is not None
        or Benchmark.STABILIZED in state.benchmarks
    ):
        return None
    settings, interval = state.settings, state.settings.par_minutes * 60
    if not interval:
        return None
    last = next((par.asked_at for par in reversed(state.pars) if not par.places), None)
    if last is None or settings.par_from_last:
        return max(state.started, last or state.started) + interval
    return (
        state.started
        + (max(0, last + settings.par_early_seconds - state.started) // interval + 1)
        * interval
    )


def _was_just_counted_out(state: State, person: Person, at: float) -> bool:
    order = state.evacuation or next(reversed(state.evacuations), None)
    if (
        order is None
        or order.places
        or person.confirmed_at is None
        or person.asked
        or person.missing
    ):
        return False
    is_fresh = person.confirmed_at >= max(order.ordered, at - _JUST_COUNTED_SECONDS)
    return is_fresh and not (
        person.inside or person.inside_since_answer or person.doubt
    )


def _to_ask(state: State, at: float, cause: str) -> list[Person]:
    if cause.startswith(CHANGE_OF_STRATEGY) and state.rules.spares_those_just_counted:
        return [
            person
            for person in state.on_scene()
            if not _was_just_counted_out(state, person, at)
        ]
    return state.on_scene()


def open_par(state: State, at: float, cause: str, ask_again: bool) -> None:
    """PAR-2: asking again asks everyone, wherever the board shows them."""
    par = state.par
    if par is None:
        state.par_called_by = state.turn.number
        asked = _to_ask(state, at, cause)
        spared = frozenset(ids(state.on_scene())).difference(ids(asked))
        state.pars += (Par(len(state.pars) + 1, at, (cause,), at, stale=spared),)
        for person in asked:
            person.asked = True
        return
    if cause not in par.causes:
        par = par._replace(causes=(*par.causes, cause))
    if ask_again or par.places:
        for person in _to_ask(state, at, cause):
            if (
                person.inside_since_answer
                or par.places
                or state.rules.asks_everyone_again
            ):
                person.asked = True
        stale = frozenset(each.id for each in state.on_scene() if not each.asked)
        par = par._replace(asked_at=at, stale=stale, places=())
    state.pars = (*state.pars[:-1], par)


def ask_only(
    state: State, at: float, cause: str, places: tuple[str, ...], people: list[Person]
) -> None:
    """MAYDAY-5: asks these people. Any other cause for a PAR widens it to everyone."""
    par = state.par
    if par is None:
        state.par_called_by = state.turn.number
        state.pars += (Par(len(state.pars) + 1, at, (cause,), at, places=places),)
    else:
        causes = tuple(dict.fromkeys((*par.causes, cause)))
        state.pars = (
            *state.pars[:-1],
            par._replace(causes=causes, places=places if par.places else ()),
        )
    for person in people:
        person.asked = True


def interval_passed(state: State, now: float) -> bool:
    return (
        state.full_par is not None
        and (due := next_par(state)) is not None
        and due <= now
    )


def catch_up(state: State, now: float) -> None:
    """PAR-2: an interval that ends while a PAR is open asks again.

    It follows from the time, so it is no entry.
    """
    if interval_passed(state, now):
        due = next_par(state) or now
        interval = state.settings.par_minutes * 60
        state.interval_asked_at = due + (now - due) // interval * interval
        open_par(state, state.interval_asked_at, "interval", ask_again=True)


def is_entered_afterwards(state: State, person: Person) -> bool:
    """PAR-8: whether the person was put on the board only after the current entry, and
    the call for the open PAR, were typed.

    It is never so of someone missing, silent or miscounted, who must still answer.
    """
    called_by = state.par_called_by if state.par else 0
    was_on_the_board = person.put_on_by <= max(state.turn.number, called_by)
    if was_on_the_board and person.unit not in state.turn.shown_gone:
        return False
    return not (
        person.missing
        or person.unanswered
        or person.disputed_count is not None
        or person.disputed_total
    )


def settle(state: State, at: float) -> None:
    """A PAR completes by itself.

    It follows from the answers, so striking one out opens the PAR again.
    """
    last = state.people.get(state.waiting_on)
    if last and last.asked and last.place and not is_entered_afterwards(state, last):
        return
    if (par := state.par) is None:
        return
    owed = unconfirmed(state)
    state.waiting_on = next(
        (each.id for each in reversed(owed) if not is_entered_afterwards(state, each)),
        NOBODY,
    )
    if state.waiting_on:
        return
    for person in owed:
        person.asked, person.count_owed = False, True
    unasked = ids(
        [
            each
            for each in state.tags(par.taken_off)
            if is_entered_afterwards(state, each)
        ]
    )
    if unasked:
        par = par._replace(
            taken_off=tuple(each for each in par.taken_off if each not in unasked)
        )
    closed = par._replace(
        closed=at, complete=not par.taken_off, not_asked=(*ids(owed), *unasked)
    )
    state.pars = (*state.pars[:-1], closed)
    for place in state.places.values():
        place.disputed_count = None


def owed_a_count(state: State) -> list[Person]:
    """PAR-8: a PAR went by without them, and none that is open asks them."""
    if not any(par.not_asked for par in state.pars):
        return []
    return [
        person
        for person in state.on_scene()
        if person.count_owed and not (person.asked or person.missing)
    ]


def count_alerts(state: State, now: float) -> Iterator[Alert]:
    for subject, people in by_passport(owed_a_count(state)).items():
        level = Level.ACT_NOW if any(person.inside for person in people) else Level.SOON
        text = (
            f"{subject_name(state, subject)} was not on the board for the last PAR: "
            "take a count now"
        )
        yield Alert(Code.COUNT_OWED, text, subject, ids(people), level=level)


def mark_missing(state: State, person: Person, at: float) -> None:
    if not person.unit:
        return
    if not person.place:
        # Whatever the board believed, someone in trouble is on scene.
        unit = state.units[person.unit]
        last = [stint for stint in person.trail if stint.place][-1:]
        if last:
            person.apart = Apart.MISSING
            put(state, person, at, last[0].place, last[0].inside)
        else:
            arrive(state, unit, at)
            join_passport(state, person, unit, at)
    if person.missing:
        # There is now a second reason to look for them, so correcting a Mayday's caller
        # must no longer end their being missing.
        for mayday in state.open_maydays:
            others = tuple(each for each in mayday.named if each.person != person.id)
            state.maydays[mayday.id] = mayday._replace(named=others)
    else:
        person.missing_since = at
        person.found_at = None
        person.maybe_inside_since = None
        person.apart = person.apart or Apart.MISSING
        retime(state, person, at)
    presume_inside(state, person, at)
    person.asked = True
    open_par(state, at, "missing member", ask_again=False)


class ParOpened(Event, stored_as="par_opened"):
    cause: str
    ask_again: bool = True

    def apply(self, state: State, at: float) -> None:
        open_par(state, at, self.cause, self.ask_again)
        if self.ask_again:
            state.par_called_by = state.turn.number


class StartPar(Command):
    """With a PAR already open, it asks everyone again."""

    cause: str = ""
    ask_again: bool = True

    def decide(self, draft: Draft) -> None:
        state = draft.state
        due = next_par(state)
        scheduled = (
            due is not None and draft.at >= due - state.settings.par_early_seconds
        )
        cause = self.cause or ("interval" if scheduled else "ordered by Command")
        if state.par is None:
            draft.say("PAR started")
        elif self.ask_again or state.par.places:
            draft.say("PAR: everyone is asked again")
        draft.record(ParOpened(cause, self.ask_again))


def _owed_after_an_interval(state: State, par: Par) -> bool:
    """Leaving a PAR open must not silence the next: an interval that asks again sounds
    until somebody answers.
    """
    asked_again = par.asked_at > par.opened and par.asked_at == state.interval_asked_at
    answered = bool(par.answers) and par.answers[-1].at >= par.asked_at
    return asked_again and not answered and state.rules.asks_everyone_again


def alerts(state: State, now: float) -> Iterator[Alert]:
    settings = state.settings
    due = next_par(state)
    level = Level.ACT_NOW if par_sounds(state) else Level.TO_DO
    if (par := state.full_par) and _owed_after_an_interval(state, par):
        yield Alert(
            Code.PAR_DUE,
            f"PAR due again, {duration(now - par.asked_at)} ago: ask everyone",
            level=level,
        )
    elif par:
        if now - par.opened >= settings.par_overdue_seconds:
            yield Alert(
                Code.PAR_OVERDUE, f"PAR has been open {duration(now - par.opened)}"
            )
    elif due is not None and now >= due:
        yield Alert(Code.PAR_DUE, f"PAR due, {duration(now - due)} ago", level=level)
    elif (
        due is not None
        and now >= due - settings.par_warning_seconds
        and par_sounds(state)
    ):
        yield Alert(Code.PAR_SOON, f"PAR in {duration(due - now)}")
