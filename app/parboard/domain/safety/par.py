"""The personnel accountability report: when it is due, what opens it, and who is left (PAR-1 to PAR-3)."""

from collections.abc import Iterator

from parboard.domain.accountability.movement import arrive, join_passport, put, retime
from parboard.domain.model.change import Command, Draft, Event
from parboard.domain.model.names import is_person, ranked_name, subject_name
from parboard.domain.model.records import DANGER, EMERGENCY, NOTICE, WARNING, Alert, Par
from parboard.domain.model.state import Person, State
from parboard.domain.model.words import duration
from parboard.domain.safety.air import by_passport


def unconfirmed(state: State) -> list[Person]:
    people = state.people.values() if state.par else ()
    return [each for each in people if (each.asked or each.missing_since is not None) and each.place]


def is_unconfirmed(state: State, person: Person) -> bool:
    return bool(person.place) and (person.asked or person.missing_since is not None) and state.par is not None


def owed_from_hazard_zone(state: State) -> list[Person]:
    """Those unconfirmed who have been inside during this PAR. Being marked out is not an answer."""
    opened = state.par.opened if state.par else 0

    def was_inside(person: Person) -> bool:
        for stint in reversed(person.trail):
            if stint.inside or stint.at < opened:
                return stint.inside
        return False

    return list(filter(was_inside, unconfirmed(state)))


def roll_call(state: State, now: float) -> list[tuple[str, list[Person]]]:
    """PAR-3: who is still to answer, the hazard zone first and the longest on air at the top."""
    groups = by_passport(unconfirmed(state)).items()
    return sorted(groups, key=lambda group: min((not each.inside, -each.air.read(now)) for each in group[1]))


def next_par(state: State) -> float | None:
    """PAR-1: when the next PAR is due. A time in the past means that one is owed."""
    if state.started is None or state.terminated is not None or "stabilized" in state.benchmarks:
        return None
    settings, interval = state.settings, state.settings.par_minutes * 60
    last = state.pars[-1].asked_at if state.pars else None
    if last is None or settings.par_from_last:
        return max(state.started, last or state.started) + interval
    return state.started + (max(0, last + settings.par_early_seconds - state.started) // interval + 1) * interval


def open_par(state: State, at: float, cause: str, ask_again: bool) -> None:
    par = state.par
    if par is None:
        state.pars += (Par(len(state.pars) + 1, at, (cause,), at),)
        for person in state.on_scene():
            person.asked = True
        return
    if ask_again:
        for person in state.on_scene():
            person.asked = person.asked or person.inside_since_answer
    causes = par.causes if cause in par.causes else (*par.causes, cause)
    state.pars = (*state.pars[:-1], par._replace(causes=causes, asked_at=at if ask_again else par.asked_at))


def interval_passed(state: State, now: float) -> bool:
    return state.par is not None and (due := next_par(state)) is not None and due <= now


def catch_up(state: State, now: float) -> None:
    """PAR-2: an interval that ends while a PAR is open asks again. It follows from the time, so it is no entry."""
    if interval_passed(state, now):
        due, interval = next_par(state) or now, state.settings.par_minutes * 60
        open_par(state, due + (now - due) // interval * interval, "interval", ask_again=True)


def settle(state: State, at: float) -> None:
    """A PAR completes by itself. It follows from the answers, so striking one out opens the PAR again."""
    last_seen = state.people.get(state.waiting_on)
    if (last_seen and last_seen.asked and last_seen.place) or (par := state.par) is None:
        return
    state.waiting_on = next((each.id for each in unconfirmed(state)[-1:]), "")
    if not state.waiting_on:
        state.pars = (*state.pars[:-1], par._replace(closed=at, complete=not par.taken_off))
        for place in state.places.values():
            place.disputed_count = None


def answerable(state: State, place: str) -> list[Person]:
    """Those whom a supervisor's total covers."""
    return [each for each in state.people.values() if each.place == place and not each.missing and not each.stand_in]


def mark_missing(state: State, person: Person, at: float) -> None:
    if not person.unit:
        return
    if not person.place:
        # Whatever the board believed, someone in trouble is on scene.
        unit, last = state.units[person.unit], [stint for stint in person.trail if stint.place][-1:]
        if last:
            person.apart = "missing"
            put(state, person, at, last[0].place, last[0].inside)
        else:
            arrive(state, unit, at)
            join_passport(state, person, unit, at)
    if not person.missing:
        person.missing_since, person.found_at = at, None
        person.apart = person.apart or "missing"
        retime(state, person, at)
    person.asked = True
    open_par(state, at, "missing member", ask_again=False)


class ParOpened(Event, stored_as="par_opened"):
    cause: str
    ask_again: bool = True

    def apply(self, state: State, at: float) -> None:
        open_par(state, at, self.cause, self.ask_again)


class StartPar(Command):
    """With a PAR already open, it asks again everyone who has been in the hazard zone since they answered."""

    cause: str = ""
    ask_again: bool = True

    def decide(self, draft: Draft) -> None:
        state = draft.state
        due = next_par(state)
        scheduled = due is not None and draft.at >= due - state.settings.par_early_seconds
        cause = self.cause or ("interval" if scheduled else "ordered by Command")
        sentence = "PAR started" if state.par is None else "PAR: those inside are asked again" * self.ask_again
        draft.record(ParOpened(cause, self.ask_again), sentence)


def _schedule(state: State, now: float) -> Iterator[Alert]:
    settings, due = state.settings, next_par(state)
    if par := state.par:
        if now - par.opened >= settings.par_overdue_seconds:
            yield Alert("par_overdue", f"PAR has been open {duration(now - par.opened)}", WARNING)
    elif due is not None and now >= due:
        level, sound = (DANGER, "par") if state.working else (NOTICE, "")
        yield Alert("par_due", f"PAR due, {duration(now - due)} ago", level, sound=sound)
    elif due is not None and now >= due - settings.par_warning_seconds and state.working:
        yield Alert("par_soon", f"PAR in {duration(due - now)}", NOTICE)


def alerts(state: State, now: float) -> Iterator[Alert]:
    yield from _schedule(state, now)
    troubled = [
        person
        for person in state.people.values()
        if person.missing_since is not None or person.unanswered or person.disputed_count is not None
    ]
    for subject, people in by_passport([person for person in troubled if person.place]).items():
        first, name = people[0], subject_name(state, subject)
        if first.missing:
            text = f"MISSING: {name}, {state.units[first.unit].name}, last in {first.place}"
            yield Alert("missing", text, EMERGENCY, subject)
            continue
        if disputed := [person.disputed_count for person in people if person.disputed_count is not None]:
            has = 1 if is_person(subject) else len(state.riders(state.units[subject]))
            yield Alert("par_mismatch", f"{name} answered {disputed[0]}, the passport has {has}", DANGER, subject)
        if max(person.unanswered for person in people) >= state.settings.unanswered_calls:
            leader = f", {ranked_name(state, first)}" if first.rider.last and not first.apart else ""
            text = f"No contact: {name}, {first.place}{leader}. Have dispatch try; alert {state.settings.rit_name}"
            yield Alert("no_contact", text, EMERGENCY, subject, "par")
    for place in state.places.values():
        if place.disputed_count is not None and any(each.asked for each in answerable(state, place.name)):
            text = f"{place.name} answered {place.disputed_count}, the board has {len(answerable(state, place.name))}"
            yield Alert("par_mismatch", text, DANGER, f"@{place.name}")
