"""Maydays (MAYDAY-1 to MAYDAY-4)."""

from collections.abc import Iterable, Iterator
from functools import partial

from parboard.domain.accountability.escalation import escalate
from parboard.domain.accountability.places import open_place
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.change import Command, Draft, Event, free_text, ids
from parboard.domain.model.errors import Refused, pick
from parboard.domain.model.event_fields import HasPeople, HasPlace, HasUnit
from parboard.domain.model.evidence import saved_position
from parboard.domain.model.gains import LEAVING, Gain, Way, gains_of
from parboard.domain.model.ids import PersonId, Subject, UnitId
from parboard.domain.model.incident import Reopen
from parboard.domain.model.names import full_name, is_person, names_of
from parboard.domain.model.person import Person
from parboard.domain.model.records import Mayday, Naming
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import State
from parboard.domain.model.terms import MaydayOutcome
from parboard.domain.model.words import duration, folded
from parboard.domain.safety.deploying import deploy_rit, deploys_rit
from parboard.domain.safety.locating import locate, place_inside_in
from parboard.domain.safety.par import ParOpened, StartPar, mark_missing, owed_a_count
from parboard.domain.safety.rescue import last_known_place
from parboard.domain.safety.unaccounted import in_an_open_mayday, unaccounted_for
from parboard.domain.safety.wrong_name import CallerMisnamed

LUNAR = ("location", "unit", "name", "assignment", "resources")


def callers(state: State, mayday: Mayday) -> list[Person]:
    return [
        person
        for person in state.people.values()
        if mayday.id in person.maydays and not person.successors
    ]


def everyone_named(state: State, mayday: Mayday) -> list[Person]:
    """Its callers, with those that it had before it was reopened."""
    people = [*state.tags(mayday.earlier_callers), *callers(state, mayday)]
    return list({person.id: person for person in people}.values())


def numbered(state: State, number: int) -> Mayday:
    for mayday in state.maydays.values():
        if mayday.number == number:
            return mayday
    numbers = ", ".join(str(mayday.number) for mayday in state.maydays.values())
    raise Refused(
        f"There is no Mayday {number}." + (f" There is: {numbers}." if numbers else "")
    )


def why_still_open(state: State, mayday: Mayday) -> str:
    """MAYDAY-4: what stands in the way of clearing it."""
    people = callers(state, mayday)
    if missing := [person for person in people if person.missing]:
        return f"{names_of(state, missing)}: still missing."
    if unfound := [person for person in people if person.found_at is None]:
        return f"{names_of(state, unfound)}: taken off the board without being found."
    if inside := [person for person in people if person.inside]:
        return f"{names_of(state, inside)}: found, but still in the hazard zone."
    if not people and not _everyone_answered_since(state, mayday):
        return "The caller is unknown, and no PAR has been completed since the call."
    if not state.rules.doubts_the_caller:
        return ""
    if doubted := [
        person
        for person in state.tags(mayday.misnamed)
        if person.asked and person.place
    ]:
        return (
            f"{names_of(state, doubted)}: "
            "first named as the caller, and not confirmed since."
        )
    # The name may be wrong, and the real caller among these.
    return unaccounted_for(state, excused=partial(in_an_open_mayday, state))


def _everyone_answered_since(state: State, mayday: Mayday) -> bool:
    pars = [par for par in state.pars[mayday.first_par - 1 :] if par.confirmed_everyone]
    if not state.rules.asks_everyone_again:
        return bool(pars)
    # After Command is terminated a PAR asks nobody, and so completes at once.
    anyone_came = any(person.trail for person in state.people.values())
    if not any(not par.stale and (par.answers or not anyone_came) for par in pars):
        return False
    if owed_a_count(state):
        return False
    named_since = [person for person in state.on_scene() if person.confirmed is None]
    return not any(
        0 < (state.units[person.unit].arrived_at or 0) <= mayday.called
        for person in named_since
    )


class MaydayCalled(Event, stored_as="mayday_called"):
    mayday: str
    number: int
    pressed: float

    def apply(self, state: State, at: float) -> None:
        taken = {mayday.number for mayday in state.maydays.values()}
        number = max(taken) + 1 if self.number in taken else self.number
        state.maydays[self.mayday] = Mayday(
            self.mayday, number, at, state.current_par, self.pressed, {}, {}
        )
        escalate(state, at)


class MaydayNamed(Event, HasPeople, stored_as="mayday_named"):
    mayday: str
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        if self.mayday in state.maydays:
            for person in state.admit_tags(self.people):
                if self.mayday not in person.maydays or not person.missing:
                    self._mark(state, person, at)
                locate(state, person, state.maydays[self.mayday].located_in, at)

    def _mark(self, state: State, person: Person, at: float) -> None:
        naming = (
            ()
            if person.missing
            else (
                Naming(
                    person.id, saved_position(person, at), person.apart, person.doubt
                ),
            )
        )
        person.maydays += (self.mayday,)
        mark_missing(state, person, at)
        mayday = state.maydays[self.mayday]
        state.maydays[mayday.id] = mayday._replace(named=mayday.named + naming)


class CrewNamed(Event, HasUnit, stored_as="mayday_crew_named"):
    """A crew's Mayday covers whoever a late entry or a correction turns out to have put
    with it.
    """

    mayday: str
    unit: UnitId

    def apply(self, state: State, at: float) -> None:
        with_it = _covered_by_crews_mayday(state.crew(state.admit_unit(self.unit)))
        left_out = [person for person in with_it if self.mayday not in person.maydays]
        MaydayNamed(self.mayday, ids(left_out)).apply(state, at)


def _covered_by_crews_mayday(crew: list[Person]) -> list[Person]:
    """The driver left at the pump is not in the crew's trouble; anyone of theirs who is
    inside may be.
    """
    return [person for person in crew if not person.apart or person.inside]


class CallMayday(Command):
    """Needs no name, and is never refused for the state that the incident is in."""

    subjects: tuple[Subject, ...] = ()
    after_termination = True

    def decide(self, draft: Draft) -> None:
        state = draft.state
        if state.terminated is not None:
            draft.run(Reopen())
        number = (
            max((each.number for each in draft.latest.maydays.values()), default=0) + 1
        )
        draft.record(event := MaydayCalled(draft.new_id("m"), number, draft.at))
        mayday = state.maydays[event.mayday]
        draft.record(ParOpened(f"Mayday {mayday.number}"))
        if self.subjects:
            _name_callers(draft, mayday, self.subjects)
        else:
            draft.say(f"MAYDAY {mayday.number}")
        draft.say("PAR called")


def _name_callers(draft: Draft, mayday: Mayday, subjects: tuple[Subject, ...]) -> None:
    state = draft.state
    people: list[Person] = []
    for subject in subjects:
        if is_person(subject):
            people.append(draft.tag(subject))
        else:
            crew = state.crew(state.admit_unit(subject))
            # A crew that was relieved of its rig while inside still calls by the rig's
            # name.
            old_crews = (
                part
                for part in state.passports()
                if part.off_going and part.parent == subject
            )
            people += [
                person
                for part in old_crews
                for person in state.crew(part)
                if person.inside
            ]
            people += _covered_by_crews_mayday(crew) or crew
    if not people:
        draft.say(f"MAYDAY {mayday.number}: nobody is on that passport")
        return
    draft.record(MaydayNamed(mayday.id, ids(people)))
    for subject in subjects:
        if not is_person(subject):
            draft.record(CrewNamed(mayday.id, subject))
    where = last_known_place(state, people[0]) or "no known place"
    draft.say(f"MAYDAY {mayday.number}: {names_of(state, people)}, last in {where}")


class NameMayday(Command):
    """`instead_of` are those who were wrongly named, or their crews."""

    number: int
    subjects: tuple[Subject, ...]
    instead_of: tuple[Subject, ...] = ()
    after_termination = True

    def _misnamed(self, state: State) -> list[Person]:
        named = callers(state, numbered(state, self.number)) if self.instead_of else []
        wrong = [
            each
            for each in named
            if each.id in self.instead_of or each.unit in self.instead_of
        ]
        return [
            each
            for each in wrong
            if each.id not in self.subjects and each.unit not in self.subjects
        ]

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return gains_of(self._misnamed(state), Way.NOT_SOUGHT, Way.LESS_AIR, *LEAVING)

    def decide(self, draft: Draft) -> None:
        state = draft.state
        mayday = numbered(draft.state, self.number)
        misnamed = self._misnamed(state)
        if self.instead_of and not misnamed:
            named = names_of(state, callers(state, mayday)) or "nobody"
            draft.warn(
                f"no name is replaced, as Mayday {mayday.number} was for {named}"
            )
        if mayday.cleared is not None:
            draft.run(ReopenMayday(self.number))
        _name_callers(draft, mayday, self.subjects)
        # A name that fits nobody must not leave the Mayday with no caller at all.
        if misnamed and any(each not in misnamed for each in callers(state, mayday)):
            draft.record(CallerMisnamed(mayday.id, ids(misnamed)))
            for person in misnamed:
                standing = "is still missing" if person.missing else "is unconfirmed"
                draft.warn(f"not {full_name(state, person)}, who {standing}")


def mayday_for(state: State, subjects: tuple[Subject, ...]) -> Command:
    """Names the caller of an open Mayday that has none.

    Otherwise it is a new Mayday.
    """
    unnamed = [mayday for mayday in state.open_maydays if not callers(state, mayday)]
    return NameMayday(unnamed[0].number, subjects) if unnamed else CallMayday(subjects)


class MaydayNoted(Event, stored_as="mayday_noted"):
    mayday: str
    part: str
    text: str

    def apply(self, state: State, at: float) -> None:
        if mayday := state.maydays.get(self.mayday):
            state.maydays[mayday.id] = mayday._replace(
                lunar=mayday.lunar | {self.part: self.text}
            )


class CallersLocated(Event, HasPlace, stored_as="callers_located"):
    mayday: str
    place: str

    def apply(self, state: State, at: float) -> None:
        if mayday := state.maydays.get(self.mayday):
            state.maydays[mayday.id] = mayday._replace(located_in=self.place)
            for person in callers(state, mayday):
                locate(state, person, self.place, at)


def mayday_fields(settings: Settings) -> tuple[str, ...]:
    return tuple(dict.fromkeys((*LUNAR, *map(folded, settings.mayday_fields))))


class NoteLunar(Command):
    number: int
    part: str
    text: str

    def decide(self, draft: Draft) -> None:
        mayday = numbered(draft.state, self.number)
        text = free_text(self.text, "LUNAR")
        draft.record(
            MaydayNoted(mayday.id, self.part, text),
            f"Mayday {mayday.number} {self.part}: {text}",
        )
        if (
            self.part == "location"
            and mayday.cleared is None
            and (place := place_inside_in(draft.state, text))
        ):
            draft.record(CallersLocated(mayday.id, open_place(draft, place).name))
            for person in callers(draft.state, mayday):
                if person.inside:
                    draft.say(
                        f"{full_name(draft.state, person)} is inside, in {person.place}"
                    )


class MaydayOutcomeGiven(Event, stored_as="mayday_outcome_given"):
    mayday: str
    outcome: MaydayOutcome

    def apply(self, state: State, at: float) -> None:
        if mayday := state.maydays.get(self.mayday):
            state.maydays[mayday.id] = mayday._replace(outcome=self.outcome)


class GiveMaydayOutcome(Command):
    """For the national report. It finds nobody and clears nothing."""

    number: int
    outcome: str
    after_termination = True

    def decide(self, draft: Draft) -> None:
        mayday = numbered(draft.state, self.number)
        outcome = pick(self.outcome, tuple(MaydayOutcome), "of the outcomes")
        if mayday.cleared is None:
            raise Refused(
                f"Mayday {mayday.number} is open. "
                "Its outcome is given once it is cleared."
            )
        draft.record(
            MaydayOutcomeGiven(mayday.id, outcome),
            f"Mayday {mayday.number} outcome: {outcome}",
        )


class MaydayStepDone(Event, stored_as="mayday_step_done"):
    mayday: str
    step: str

    def apply(self, state: State, at: float) -> None:
        if mayday := state.maydays.get(self.mayday):
            state.maydays[mayday.id] = mayday._replace(
                steps={self.step: at} | mayday.steps
            )


class CheckMaydayStep(Command):
    number: int
    step: str

    def decide(self, draft: Draft) -> None:
        mayday = numbered(draft.state, self.number)
        step = pick(
            self.step,
            draft.state.settings.mayday_checklist,
            "step of the Mayday checklist",
        )
        draft.record(
            MaydayStepDone(mayday.id, step), f"Mayday {mayday.number} checklist: {step}"
        )
        if deploys_rit(step) and mayday.cleared is None:
            deploy_rit(draft, mayday, callers(draft.state, mayday))


class MaydayCleared(Event, stored_as="mayday_cleared"):
    mayday: str
    overridden: bool = False

    def apply(self, state: State, at: float) -> None:
        # If the entry that found the caller is struck out, the clearing that rested on
        # it falls too.
        mayday = state.maydays.get(self.mayday)
        if mayday and (self.overridden or not why_still_open(state, mayday)):
            state.maydays[mayday.id] = mayday._replace(cleared=at)


class ClearMayday(Command):
    number: int
    after_termination = True

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return [
            Gain(Way.ENDED, mayday.id)
            for mayday in state.open_maydays
            if mayday.number == self.number
        ]

    def decide(self, draft: Draft) -> None:
        mayday = numbered(draft.state, self.number)
        if mayday.cleared is not None:
            raise Refused(f"Mayday {mayday.number} is already cleared.")
        if why := why_still_open(draft.state, mayday):
            draft.need_reason(why)
        draft.mention(*ids(callers(draft.state, mayday)))
        draft.record(
            MaydayCleared(mayday.id, overridden=bool(why)),
            f"Mayday {mayday.number} cleared",
        )


class MaydayReopened(Event, stored_as="mayday_reopened"):
    mayday: str

    def apply(self, state: State, at: float) -> None:
        mayday = state.maydays.get(self.mayday)
        if mayday is None:
            return
        mayday = mayday._replace(
            cleared=None, reopened=at, first_par=state.current_par, located_in=""
        )
        people = callers(state, mayday)
        if not state.rules.doubts_the_caller:
            for person in people:
                if person.place:
                    mark_missing(state, person, at)
        else:
            # MAYDAY-4: those rescued stay found, and the caller is unknown again.
            mayday = mayday._replace(
                earlier_callers=mayday.earlier_callers + ids(people)
            )
            for person in people:
                person.maydays = tuple(
                    other for other in person.maydays if other != mayday.id
                )
        state.maydays[mayday.id] = mayday
        escalate(state, at)


class ReopenMayday(Command):
    number: int
    after_termination = True

    def decide(self, draft: Draft) -> None:
        mayday = numbered(draft.state, self.number)
        if mayday.cleared is None:
            raise Refused(f"Mayday {mayday.number} is open.")
        if draft.state.terminated is not None:
            draft.run(Reopen())
        draft.say(f"MAYDAY {mayday.number} reopened, caller unknown")
        draft.run(StartPar(f"Mayday {mayday.number}"))
        draft.record(MaydayReopened(mayday.id))


def alerts(state: State, now: float) -> Iterator[Alert]:
    for mayday in state.open_maydays:
        people = callers(state, mayday)
        who = names_of(state, people, 3) or "caller unknown"
        text = f"MAYDAY {mayday.number}: {who}, {duration(now - mayday.called)}"
        yield Alert(Code.MAYDAY, text, mayday.id, ids(people))
