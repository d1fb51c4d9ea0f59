"""The personnel accountability report (PAR-1 to PAR-7). Only an answer accounts for a person."""

from collections.abc import Iterator

from parboard.domain.air import by_passport
from parboard.domain.change import Command, Draft, Event, Noted, ids
from parboard.domain.crews import SetHeadCount
from parboard.domain.errors import Refused
from parboard.domain.movement import arrive, head_count, join_passport, rejoin_if_together, retime
from parboard.domain.names import full_name, is_person, names_of, ranked_name, subject_name
from parboard.domain.records import DANGER, EMERGENCY, NOTICE, WARNING, Alert, Answer, Par
from parboard.domain.state import ON_SCENE, Person, State
from parboard.domain.units import Arrive, crew_unknown, unit_named
from parboard.domain.words import duration


def unconfirmed(state: State) -> list[Person]:
    people = state.people.values() if state.par else ()
    return [each for each in people if (each.asked or each.missing_since is not None) and each.place]


def is_unconfirmed(state: State, person: Person) -> bool:
    return bool(person.place) and (person.asked or person.missing_since is not None) and state.par is not None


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
    par, last_seen = state.par, state.people.get(state.waiting_on)
    if par is None or (last_seen and is_unconfirmed(state, last_seen)):
        return
    state.waiting_on = next((each.id for each in unconfirmed(state)[-1:]), "")
    if not state.waiting_on:
        state.pars = (*state.pars[:-1], par._replace(closed=at, complete=True))
        for place in state.places.values():
            place.disputed_count = None


def _log_answer(state: State, at: float, who: str, how: str) -> None:
    if par := state.par:
        state.pars = (*state.pars[:-1], par._replace(answers=(*par.answers, Answer(at, who, how))))


def _confirm(state: State, person: Person, at: float) -> None:
    person.asked, person.confirmed_at, person.inside_since_answer = False, at, person.inside
    person.unanswered, person.disputed_count = 0, None


def mark_missing(state: State, person: Person, at: float) -> None:
    if not person.unit:
        return
    if not person.place:
        # Whatever the board believed, someone in trouble is on scene.
        unit = state.units[person.unit]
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


class Confirmed(Event, stored_as="confirmed"):
    people: tuple[str, ...]
    who: str
    how: str

    def apply(self, state: State, at: float) -> None:
        # Only these very tags were vouched for: never a tag that took one over, nor one that is missing.
        for person in map(state.person, self.people):
            if person.place and not person.missing and not person.stand_in:
                _confirm(state, person, at)
        _log_answer(state, at, self.who, self.how)


class CountDisputed(Event, stored_as="count_disputed"):
    people: tuple[str, ...]
    who: str
    count: int
    place: str = ""

    def apply(self, state: State, at: float) -> None:
        open_par(state, at, "wrong count", ask_again=False)
        for person in state.tags(self.people):
            if person.place:
                person.asked, person.unanswered = True, 0
                if not self.place:
                    person.disputed_count = self.count
        if self.place:
            state.place(self.place).disputed_count = self.count
        _log_answer(state, at, self.who, f"wrong count: {self.count} for {len(self.people)}")


class AnswerCount(Command):
    """A crew gives its count, in a PAR or on its own (PAR-7)."""

    unit: str
    count: int

    def decide(self, draft: Draft) -> None:
        state, unit = draft.state, draft.state.unit(self.unit)
        if unit.status != ON_SCENE:
            draft.run(Arrive(unit.name))
        if crew_unknown(state, unit):
            joined_it = head_count(state.crew(unit))
            away = joined_it - head_count(state.riders(unit))
            draft.run(SetHeadCount(unit.name, max(self.count + away, joined_it + 1), unverified=True))
        riders = state.riders(unit)
        if self.count != len(riders):
            opened = "" if state.par else "; PAR started"
            sentence = f"PAR {unit.name}: answered {self.count}, the passport has {len(riders)}{opened}"
            draft.mention(unit.id)
            draft.record(CountDisputed(ids(riders), unit.name, self.count), sentence)
        elif any(person.disputed_count is not None for person in riders):
            draft.mention(unit.id)
            draft.record(Noted(), f"PAR {unit.name}: now answers {self.count}; confirm each member by name")
        else:
            draft.record(Confirmed(ids(riders), unit.name, f"count {self.count}"), f"PAR {unit.name}: {self.count}")
        for person in state.crew(unit):
            if person.missing:
                draft.say(f"{full_name(state, person)} is still missing")


class CountOnArrival(Command):
    """A count given while checking in, when the unit may have only just been named."""

    name: str
    count: int

    def decide(self, draft: Draft) -> None:
        draft.run(AnswerCount(unit_named(draft, self.name).id, self.count))


def answerable(state: State, place: str) -> list[Person]:
    """Those whom a supervisor's total covers."""
    return [each for each in state.people.values() if each.place == place and not each.missing and not each.stand_in]


class AnswerPlace(Command):
    """A supervisor answers for a Division with its total."""

    place: str
    count: int

    def decide(self, draft: Draft) -> None:
        state = draft.state
        people = answerable(state, self.place)
        if unknown := [each for each in state.on_scene() if each.place == self.place and each.stand_in]:
            raise Refused(f"{self.place} has a crew of unknown size: take a count from {names_of(state, unknown)}.")
        if not people:
            raise Refused(f"Nobody in {self.place} can be answered for.")
        if self.count != len(people):
            sentence = f"PAR {self.place}: answered {self.count}, the board has {len(people)}"
            draft.record(CountDisputed(ids(people), self.place, self.count, self.place), sentence)
            return
        clear = [person for person in people if person.disputed_count is None]
        draft.record(Confirmed(ids(clear), self.place, f"total {self.count}"), f"PAR {self.place}: {self.count}")
        if disputed := [person for person in people if person.disputed_count is not None]:
            draft.say(f"still to confirm by name: {names_of(state, disputed)}")


class Found(Event, stored_as="found"):
    person: str

    def apply(self, state: State, at: float) -> None:
        person = state.person(self.person)
        if not person.place or person.stand_in:
            return
        was_missing = person.missing
        person.missing_since = None
        _confirm(state, person, at)
        _log_answer(state, at, full_name(state, person), "found" if was_missing else "by name")
        if not was_missing:
            return
        person.found_at = at
        retime(state, person, at)
        # Found is not freed: a Mayday's caller stays put when the crew moves, unless the call was the whole crew's.
        calls = {mayday.id for mayday in state.open_maydays}.intersection(person.maydays)
        crew = [each for each in state.crew(state.units[person.unit]) if each.apart in ("", "missing")]
        if person.apart == "missing" and (not calls or all(calls.intersection(each.maydays) for each in crew)):
            rejoin_if_together(state, person)


class ConfirmPerson(Command):
    """An answer by name. It is the only thing that finds a missing member."""

    person: str

    def decide(self, draft: Draft) -> None:
        state = draft.state
        (person,) = draft.present(self.person)
        name = full_name(state, person)
        if person.stand_in:
            raise Refused(f"Enter the crew of {name} first: people are confirmed one by one.")
        if person.missing:
            draft.record(Found(person.id), f"{name} found in {person.place}")
        else:
            draft.record(Confirmed((person.id,), name, "by name"), f"PAR {name}: confirmed")


class ReportedMissing(Event, stored_as="reported_missing"):
    people: tuple[str, ...]

    def apply(self, state: State, at: float) -> None:
        people = state.tags(self.people)
        for person in people:
            mark_missing(state, person, at)
        _log_answer(state, at, names_of(state, people), "reported missing")


class ReportMissing(Command):
    """With a unit, its officer has answered for the rest of the crew."""

    people: tuple[str, ...]
    unit: str = ""

    def decide(self, draft: Draft) -> None:
        state = draft.state
        people = [draft.present(person)[0] for person in self.people]
        unit = state.unit(self.unit) if self.unit else None
        for person in people:
            if unit and person.unit != unit.id:
                raise Refused(f"{full_name(state, person)} is on {state.units[person.unit].name}, not {unit.name}.")
        opened = "" if state.par else "; PAR started"
        draft.record(ReportedMissing(ids(people)), f"MISSING: {names_of(state, people)}, last in {people[0].place}")
        if not unit or not (rest := state.riders(unit)):
            draft.say(opened[2:])
        elif any(each.disputed_count is not None and each.disputed_count < len(rest) for each in rest):
            draft.say(f"{unit.name} is still short: confirm each member by name")
        else:
            sentence = f"rest of {unit.name} confirmed ({len(rest)}){opened}"
            draft.record(Confirmed(ids(rest), unit.name, f"the other {len(rest)}"), sentence)


class CallUnanswered(Event, stored_as="call_unanswered"):
    people: tuple[str, ...]
    who: str

    def apply(self, state: State, at: float) -> None:
        people = [person for person in state.tags(self.people) if person.place]
        for person in people:
            person.unanswered += 1
        if any(person.unanswered >= state.settings.unanswered_calls for person in people):
            open_par(state, at, "no contact", ask_again=False)
        for person in people:
            person.asked = state.par is not None
        _log_answer(state, at, self.who, "no answer")


class ReportNoAnswer(Command):
    subject: str

    def decide(self, draft: Draft) -> None:
        people, name = draft.present(self.subject), subject_name(draft.state, self.subject)
        was_open = draft.state.par is not None
        draft.record(CallUnanswered(ids(people), name))
        draft.say(f"{name}: no answer, call {max(person.unanswered for person in people)}")
        draft.say("PAR started" * (not was_open and draft.state.par is not None))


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
