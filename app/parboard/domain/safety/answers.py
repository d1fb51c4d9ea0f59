"""Answers to a PAR: counts, names, absences and silence (PAR-3 to PAR-7).

Only an answer accounts for a person.
"""

from collections.abc import Iterable

from parboard.domain.accountability.clocks import retime
from parboard.domain.accountability.crews import SetHeadCount
from parboard.domain.accountability.escalation import take_as_evidence_of_fire
from parboard.domain.accountability.movement import head_count, rejoin_if_together
from parboard.domain.accountability.units import Arrive, crew_unknown, unit_named
from parboard.domain.model.change import Command, Draft, Event, Noted, ids
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPeople, HasPerson, HasPlace, HasUnit
from parboard.domain.model.evidence import note_sighting
from parboard.domain.model.gains import Gain, Way, gains_of, spoken_for
from parboard.domain.model.ids import NO_UNIT, PersonId, Subject, UnitId
from parboard.domain.model.names import (
    by_passport,
    find_unit,
    full_name,
    is_person,
    names_of,
    subject_name,
)
from parboard.domain.model.person import Person
from parboard.domain.model.records import Answer
from parboard.domain.model.state import ON_SCENE, State, Unit
from parboard.domain.model.terms import Apart
from parboard.domain.model.words import joined, listed
from parboard.domain.safety.par import is_entered_afterwards, mark_missing, open_par
from parboard.domain.safety.rescue import last_known_place
from parboard.domain.safety.unaccounted import answerable, is_out_of_contact


def log_answer(state: State, at: float, who: str, how: str) -> None:
    if par := state.par:
        state.pars = (
            *state.pars[:-1],
            par._replace(answers=(*par.answers, Answer(at, who, how))),
        )


def confirm(state: State, person: Person, at: float) -> None:
    note_sighting(person, at)
    person.asked, person.inside_since_answer = False, person.inside
    person.disputed_count = person.disputed_total = person.left_out_of_count = None
    person.unanswered, person.count_owed = 0, False
    place = state.places[person.place]
    if place.disputed_count is not None and not any(
        each.asked for each in answerable(state, place.name)
    ):
        place.disputed_count = None


def _must_answer_for_themselves(state: State, person: Person) -> bool:
    """PAR-4, PAR-6: a supervisor's total does not do for them."""
    is_silent = state.rules.waits_for_the_silent and is_out_of_contact(state, person)
    return is_silent or person.disputed_count is not None


class Confirmed(Event, HasPeople, HasUnit, HasPlace, stored_as="confirmed"):
    """A count names its `unit` or `place`. An answer by name has neither."""

    people: tuple[PersonId, ...]
    who: str
    how: str
    unit: UnitId = NO_UNIT
    place: str = ""

    def apply(self, state: State, at: float) -> None:
        if self.unit:
            people = state.riders(state.admit_unit(self.unit))
        elif self.place:
            people = answerable(state, self.place)
        else:
            people = list(map(state.admit_person, self.people))
        if len(people) > len(self.people):
            people = [
                each
                for each in people
                if each.id in self.people or not is_entered_afterwards(state, each)
            ]
        if len(people) != len(self.people):
            # A correction has changed who was there, so the count that was given no
            # longer matches.
            if state.par:
                CountDisputed(
                    ids(people), self.who, len(self.people), self.place
                ).apply(state, at)
            return
        if self._is_a_second_try(state, people):
            return
        # Only these very tags were vouched for: never a tag that took one over, nor one
        # that is missing.
        for person in people:
            if (
                person.id in self.people
                and person.place
                and person.seat
                and person.missing_since is None
            ):
                self._confirm_one(state, person, at)
        log_answer(state, at, self.who, self.how)

    def _confirm_one(self, state: State, person: Person, at: float) -> None:
        if not self.place:
            confirm(state, person, at)
        elif not _must_answer_for_themselves(state, person):
            calls = person.unanswered
            confirm(state, person, at)
            if state.rules.waits_for_the_silent:
                person.unanswered = calls

    def _is_a_second_try(self, state: State, people: list[Person]) -> bool:
        """PAR-4: whether this count follows a wrong one, and so confirms nobody.

        That happens when a late entry or a correction puts a wrong count before it.
        """
        if not state.rules.keeps_wrong_counts or not (self.unit or self.place):
            return False
        if self.place:
            return state.place(self.place).disputed_count not in (None, len(people))
        counts = [
            person.disputed_count
            for person in people
            if person.disputed_count is not None
        ]
        if not counts:
            return False
        # An officer who reports someone missing answers for the rest, unless the count
        # was lower still.
        if any(person.missing for person in state.crew(state.unit(self.unit))):
            return any(count < len(people) for count in counts)
        return True


class CountDisputed(Event, HasPeople, HasPlace, stored_as="count_disputed"):
    people: tuple[PersonId, ...]
    who: str
    count: int
    place: str = ""

    def apply(self, state: State, at: float) -> None:
        open_par(state, at, "wrong count", ask_again=False)
        for person in state.admit_tags(self.people):
            if person.place:
                person.asked = True
                if not (self.place and state.rules.waits_for_the_silent):
                    person.unanswered = 0
                if self.place:
                    person.disputed_total = self.place, self.count
                else:
                    person.disputed_count, person.disputed_by = self.count, person.unit
                    person.left_out_of_count = None
        if self.place:
            state.admit_place(self.place).disputed_count = self.count
        log_answer(
            state, at, self.who, f"wrong count: {self.count} for {len(self.people)}"
        )


def _size_of_unknown_crew(state: State, unit: Unit, count: int) -> int:
    """A count leaves out tags that stand apart, and the rig brought at least one person
    of its own.
    """
    crew = state.crew(unit)
    known = head_count(crew)
    away = known - head_count(state.riders(unit))
    has_its_own = any(each.home == unit.id and not each.stand_in for each in crew)
    fewest = known if has_its_own else known + 1
    return max(count + away, fewest)


class AnswerCount(Command):
    """A crew gives its count, in a PAR or on its own (PAR-7)."""

    unit: UnitId
    count: int

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        unknown = [
            person for person in state.crew(state.unit(self.unit)) if person.stand_in
        ]
        return gains_of(spoken_for(state, self.unit) + unknown, Way.CONFIRMED)

    def decide(self, draft: Draft) -> None:
        state = draft.state
        unit = draft.state.admit_unit(self.unit)
        if unit.status != ON_SCENE:
            draft.run(Arrive(unit.name))
        if crew_unknown(state, unit):
            draft.run(
                SetHeadCount(
                    unit.name,
                    _size_of_unknown_crew(state, unit, self.count),
                    unverified=True,
                )
            )
        riders = state.riders(unit)
        if self.count != len(riders):
            opened = "" if state.par else "; PAR started"
            sentence = (
                f"PAR {unit.name}: answered {self.count}, "
                f"the passport has {len(riders)}{opened}"
            )
            draft.mention(unit.id)
            draft.record(CountDisputed(ids(riders), unit.name, self.count), sentence)
        elif any(person.disputed_count is not None for person in riders):
            draft.mention(unit.id)
            draft.record(Noted())
            draft.warn(
                f"PAR {unit.name}: now answers {self.count}; "
                "confirm each member by name"
            )
        else:
            draft.record(
                Confirmed(ids(riders), unit.name, f"count {self.count}", unit=unit.id),
                f"PAR {unit.name}: {self.count}",
            )
        for person in state.crew(unit):
            if person.missing:
                draft.say(f"{full_name(state, person)} is still missing")


class CountOnArrival(Command):
    """A count given while checking in, when the unit may have only just been named."""

    name: str
    count: int

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        unit = find_unit(state, self.name)
        return gains_of(state.riders(unit), Way.CONFIRMED) if unit else ()

    def decide(self, draft: Draft) -> None:
        unit = unit_named(draft, self.name)
        if (
            draft.latest.terminated is not None
            and not draft.state.par
            and crew_unknown(draft.state, unit)
        ):
            # CMD-12: it is said the next morning, and answers no PAR.
            draft.run(SetHeadCount(unit.name, self.count, unverified=True))
        else:
            draft.run(AnswerCount(unit.id, self.count))


class AnswerPlace(Command):
    """A supervisor answers for a Division with its total."""

    place: str
    count: int

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        covered = answerable(state, self.place)
        return gains_of(
            [each for each in covered if not is_out_of_contact(state, each)],
            Way.CONFIRMED,
        )

    def decide(self, draft: Draft) -> None:
        state = draft.state
        people = answerable(state, self.place)
        if unknown := [
            each
            for each in state.on_scene()
            if each.place == self.place and each.stand_in
        ]:
            raise Refused(
                f"{self.place} has a crew of unknown size: "
                f"take a count from {names_of(state, unknown)}."
            )
        if not people:
            raise Refused(f"Nobody in {self.place} can be answered for.")
        if self.count != len(people):
            sentence = (
                f"PAR {self.place}: answered {self.count}, the board has {len(people)}"
            )
            draft.record(
                CountDisputed(ids(people), self.place, self.count, self.place), sentence
            )
            return
        if state.places[self.place].disputed_count not in (None, self.count):
            draft.record(Noted())
            draft.warn(
                f"PAR {self.place}: now answers {self.count}; "
                "take a count from each crew"
            )
            return
        event = Confirmed(
            ids(people), self.place, f"total {self.count}", place=self.place
        )
        draft.record(event, f"PAR {self.place}: {self.count}")
        if disputed := [
            person for person in people if person.disputed_count is not None
        ]:
            draft.say(f"still to confirm by name: {names_of(state, disputed)}")
        if silent := by_passport(
            [person for person in people if is_out_of_contact(state, person)]
        ):
            draft.warn(
                "still to answer for themselves: "
                f"{listed(subject_name(state, each) for each in silent)}"
            )


class Found(Event, HasPerson, stored_as="found"):
    person: PersonId

    def apply(self, state: State, at: float) -> None:
        person = state.admit_person(self.person)
        if not person.place or person.stand_in:
            return
        was_missing = person.missing
        person.missing_since = None
        confirm(state, person, at)
        log_answer(
            state, at, full_name(state, person), "found" if was_missing else "by name"
        )
        if not was_missing:
            return
        person.found_at = at
        retime(state, person, at)
        # Found is not freed: a Mayday's caller stays put when the crew moves, unless
        # the call was the whole crew's.
        calls = {mayday.id for mayday in state.open_maydays}.intersection(
            person.maydays
        )
        crew = [
            each
            for each in state.crew(state.units[person.unit])
            if each.apart in (Apart.NO, Apart.MISSING)
        ]
        if person.apart == Apart.MISSING and (
            not calls or all(calls.intersection(each.maydays) for each in crew)
        ):
            rejoin_if_together(state, person)


class ConfirmPerson(Command):
    """An answer by name. It is the only thing that finds a missing member."""

    person: PersonId
    after_termination = True

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        # A missing member is kept on air. Once found, they go off air if they or all
        # crews had been marked so.
        people = spoken_for(state, self.person)
        off_air = [person for person in people if person.off_air or state.off_air]
        return gains_of(people, Way.CONFIRMED, Way.FOUND) + gains_of(
            off_air, Way.OFF_AIR
        )

    def decide(self, draft: Draft) -> None:
        state = draft.state
        (person,) = draft.present(self.person)
        name = full_name(state, person)
        if person.stand_in:
            raise Refused(
                f"Enter the crew of {name} first: people are confirmed one by one."
            )
        if person.missing:
            draft.record(Found(person.id), f"{name} found in {person.place}")
        else:
            draft.record(
                Confirmed((person.id,), name, "by name"), f"PAR {name}: confirmed"
            )


class ReportedMissing(Event, HasPeople, stored_as="reported_missing"):
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        people = state.admit_tags(self.people)
        for person in people:
            mark_missing(state, person, at)
        log_answer(state, at, names_of(state, people), "reported missing")


class ReportMissing(Command):
    """With a unit, its officer has answered for the rest of the crew."""

    people: tuple[PersonId, ...]
    unit: UnitId = NO_UNIT

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        crew = spoken_for(state, self.unit) if self.unit else []
        return gains_of(
            [person for person in crew if person.id not in self.people], Way.CONFIRMED
        )

    def decide(self, draft: Draft) -> None:
        state = draft.state
        people = list(map(draft.tag, self.people))
        unit = state.admit_unit(self.unit) if self.unit else None
        for person in people:
            if unit and person.unit != unit.id:
                raise Refused(
                    f"{full_name(state, person)} is on "
                    f"{state.units[person.unit].name}, not {unit.name}."
                )
        opened = "" if state.par else "PAR started"
        draft.record(ReportedMissing(ids(people)))
        draft.say(
            f"MISSING: {names_of(state, people)}, "
            f"last in {last_known_place(state, people[0])}"
        )
        if not unit or not (rest := state.riders(unit)):
            draft.say(opened)
        elif any(
            each.disputed_count is not None and each.disputed_count < len(rest)
            for each in rest
        ):
            draft.say(f"{unit.name} is still short: confirm each member by name")
        else:
            sentence = joined(
                f"rest of {unit.name} confirmed ({len(rest)})", opened, by="; "
            )
            draft.record(
                Confirmed(ids(rest), unit.name, f"the other {len(rest)}", unit=unit.id),
                sentence,
            )


class CallUnanswered(Event, HasPeople, stored_as="call_unanswered"):
    people: tuple[PersonId, ...]
    who: str

    def apply(self, state: State, at: float) -> None:
        people = [person for person in state.admit_tags(self.people) if person.place]
        for person in people:
            person.unanswered += 1
        if any(
            person.unanswered >= state.settings.unanswered_calls for person in people
        ):
            open_par(state, at, "no contact", ask_again=False)
            take_as_evidence_of_fire(state, at)
        for person in people:
            person.asked = state.par is not None
        log_answer(state, at, self.who, "no answer")


class ReportNoAnswer(Command):
    subject: Subject

    def decide(self, draft: Draft) -> None:
        people = draft.present(self.subject)
        name = subject_name(draft.state, self.subject)
        was_open = draft.state.par is not None
        draft.record(CallUnanswered(ids(people), name))
        draft.say(
            f"{name}: no answer, call {max(person.unanswered for person in people)}"
        )
        if not was_open and draft.state.par is not None:
            draft.say("PAR started")


def answer_for(state: State, subject: Subject) -> Command:
    """The answer that matches the board: a passport's count, or a lone tag's name."""
    if is_person(subject):
        return ConfirmPerson(subject)
    return AnswerCount(subject, len(state.riders(state.unit(subject))))
