"""From a report to an outcome (VICTIM-1).

Any step can be the first, so each event can bring the victim in.
"""

from collections.abc import Iterable
from typing import Any

from parboard.domain.accountability.escalation import take_as_evidence_of_fire
from parboard.domain.accountability.floors import is_floor
from parboard.domain.accountability.places import known_place, open_place
from parboard.domain.model.cards import PlaceCard
from parboard.domain.model.change import Command, Draft, Event, free_text
from parboard.domain.model.errors import Refused, pick
from parboard.domain.model.event_fields import HasPlace
from parboard.domain.model.gains import Gain, Way
from parboard.domain.model.ids import NO_UNIT, VICTIM_PREFIX, UnitId
from parboard.domain.model.names import short_text
from parboard.domain.model.records import Victim, VictimStep
from parboard.domain.model.state import State, Unit
from parboard.domain.model.terms import Triage, VictimDetail, VictimStatus
from parboard.domain.model.words import folded, joined, listed
from parboard.domain.search.crews import show_on_the_floor
from parboard.domain.search.descriptions import people_described
from parboard.domain.search.places import (
    can_be_searched,
    is_inside,
    place_in_the_incident,
)
from parboard.domain.search.victims import unresolved, victims_named, whereabouts

MOST_VICTIMS = 999
NEW_VICTIM = 0
MEDICAL_DETAILS = (
    VictimDetail.NAME,
    VictimDetail.CONDITION,
    VictimDetail.TRIAGE,
    VictimDetail.TAG,
)


class VictimEvent(Event):
    victim: str
    number: int

    def _admitted(self, state: State) -> Victim:
        """A victim who is new here has no steps yet."""
        if known := state.victims.get(self.victim):
            return known
        # If another victim has this number, a struck-out report was restored after its
        # number was reused. That earlier victim is renumbered, since crews now use the
        # number for this one.
        for other in state.victims.values():
            if other.number == self.number:
                state.victims[other.id] = other._replace(number=next_number(state))
        return Victim(self.victim, self.number, ())


class VictimAdvanced(VictimEvent, HasPlace, stored_as="victim_advanced"):
    """An empty place leaves them where they were thought to be, unless the step itself
    takes them from there.
    """

    status: VictimStatus
    place: str = ""
    crew: UnitId = NO_UNIT
    note: str = ""
    # The marker was only moved, which says nothing of whether they are alive.
    moved: bool = False

    def apply(self, state: State, at: float) -> None:
        crew = state.admit_unit(self.crew) if self.crew else None
        if self.status == VictimStatus.HANDED_OVER and crew and crew.inside:
            # Only a correction puts the crew inside by now, and then the victim is
            # inside with it.
            VictimAdvanced(
                self.victim, self.number, VictimStatus.LOCATED, crew=crew.id, moved=True
            ).apply(state, at)
            return
        if self._is_to_people_inside(state):
            VictimAdvanced(
                self.victim, self.number, VictimStatus.LOCATED, moved=True
            ).apply(state, at)
            return
        victim = self._admitted(state)
        place = self.place or self._place_kept(state, victim)
        if place:
            state.admit_place(place).closed = False
        status = self.status
        # Bringing out the dead does not make them a rescue.
        if (
            victim.steps
            and victim.status == VictimStatus.DECEASED
            and (self.moved or status in _CARRIED)
        ):
            status = VictimStatus.DECEASED
        if self.status == VictimStatus.HANDED_OVER:
            victim = victim._replace(carrier=self.note)
        elif self.status != VictimStatus.DECEASED:
            victim = victim._replace(carrier="")
        step = VictimStep(
            at, status, place, NO_UNIT if victim.carrier else self.crew, self.note
        )
        state.victims[victim.id] = victim._replace(steps=(*victim.steps, step))
        if state.victims[victim.id].unresolved and is_floor(state.settings, place):
            take_as_evidence_of_fire(state, at)

    def _is_to_people_inside(self, state: State) -> bool:
        if not (
            self.status == VictimStatus.OUT
            and self.moved
            and state.rules.doubts_a_hand_over
        ):
            return False
        return any(person.place == self.place for person in state.inside())

    def _place_kept(self, state: State, victim: Victim) -> str:
        if not victim.steps or not victim.place:
            return ""
        was_inside = is_inside(state, state.place(victim.place))
        if self.status in _STILL_SOUGHT:
            return victim.place if was_inside or victim.unresolved else ""
        if self.status == VictimStatus.OUT:
            return "" if was_inside else victim.place
        return victim.place if self.status == VictimStatus.DECEASED else ""


_STILL_SOUGHT = (VictimStatus.REPORTED, VictimStatus.LOCATED)
_CARRIED = (VictimStatus.OUT, VictimStatus.HANDED_OVER)


class VictimDescribed(VictimEvent, stored_as="victim_described"):
    detail: VictimDetail
    text: str

    def apply(self, state: State, at: float) -> None:
        victim = self._admitted(state)
        # Where a correction has taken away what came before, word of a victim is still
        # a report of one.
        steps = victim.steps or (VictimStep(at, VictimStatus.REPORTED),)
        details: dict[str, Any] = {str(self.detail): self.text}
        state.victims[victim.id] = victim._replace(steps=steps, **details)


class VictimAssessed(VictimDescribed, stored_as="victim_assessed"):
    medical = True


def next_number(state: State) -> int:
    return max((victim.number for victim in state.victims.values()), default=0) + 1


def _identify(draft: Draft, number: int, may_be_new: bool) -> tuple[str, int]:
    """The id and the number. A late entry can be about a victim who was reported after
    its time.
    """
    known = draft.latest.victims | draft.state.victims
    for victim in known.values():
        if victim.number == number:
            return victim.id, number
    following = max(next_number(draft.latest), next_number(draft.state))
    if may_be_new and number in (NEW_VICTIM, following):
        if following > MOST_VICTIMS:
            raise Refused(f"An incident holds at most {MOST_VICTIMS} victims.")
        return draft.new_id(VICTIM_PREFIX), following
    numbers = listed(map(str, sorted(victim.number for victim in known.values())), 12)
    there_are = f"The board has: {numbers}." if numbers else "None has been reported."
    raise Refused(f"There is no victim {number}. {there_are}")


def _resolving(state: State, number: int) -> list[Gain]:
    return [
        Gain(Way.RESOLVED, victim.id)
        for victim in state.victims.values()
        if victim.number == number
    ]


def _follow_the_finder(draft: Draft, crew: Unit, victim: Victim) -> None:
    if victim.place and is_inside(draft.state, draft.state.place(victim.place)):
        show_on_the_floor(draft, crew, victim.place, crew.task)


def _add_the_others(draft: Draft, victim: Victim, was_described: str) -> None:
    """VICTIM-1: a description that counts several makes that many."""
    if not victim.unresolved:
        return
    step, others = victim.steps[-1], []
    for _ in range(
        people_described(victim.description) - people_described(was_described)
    ):
        key, number = _identify(draft, NEW_VICTIM, may_be_new=True)
        # If the description came after this victim's first step, the later steps were
        # about this victim alone, so the others are only reported.
        status = step.status if len(victim.steps) == 1 else VictimStatus.REPORTED
        draft.record(VictimAdvanced(key, number, status, step.place))
        draft.record(
            VictimDescribed(key, number, VictimDetail.DESCRIPTION, victim.description)
        )
        others.append(draft.state.victims[key])
    if others:
        draft.warn(
            f"counted as {len(others) + 1}, with {victims_named(others).lower()}"
        )


class AdvanceVictim(Command):
    """With no number, or the next one, it is a new victim.

    `note` is who took them, or how they are accounted for.
    """

    status: VictimStatus
    number: int = NEW_VICTIM
    place: str = ""
    crew: UnitId = NO_UNIT
    note: str = ""
    description: str = ""
    source: str = ""
    destination: str = ""
    condition: str = ""
    moved: bool = False
    after_termination = True

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return () if self.status in _STILL_SOUGHT else _resolving(state, self.number)

    def decide(self, draft: Draft) -> None:
        state = draft.state
        key, number = _identify(draft, self.number, may_be_new=True)
        is_new = key not in state.victims and key not in draft.latest.victims
        others = unresolved(state)
        note = free_text(
            self.note,
            "Who took the victim" if self.status == VictimStatus.HANDED_OVER else "",
        )
        crew = state.admit_unit(self.crew) if self.crew else None
        was_dead = (
            key in state.victims and state.victims[key].status == VictimStatus.DECEASED
        )
        was_described = state.victims[key].description if key in state.victims else ""
        draft.mention(self.crew)
        draft.record(
            VictimAdvanced(
                key,
                number,
                self.status,
                self._place(draft, crew),
                self.crew,
                note,
                self.moved,
            )
        )
        details = {
            VictimDetail.DESCRIPTION: free_text(self.description),
            VictimDetail.SOURCE: free_text(self.source),
            VictimDetail.DESTINATION: free_text(self.destination),
        }
        for detail, text in details.items():
            if text:
                draft.record(VictimDescribed(key, number, detail, text))
        victim = state.victims[key]
        sentence = joined(
            f"Victim {victim.number} {whereabouts(victim)}",
            crew.name if crew and not victim.carrier else "",
            by=", by ",
        )
        about = "" if self.status == VictimStatus.HANDED_OVER else note
        draft.say(
            joined(sentence, joined(details[VictimDetail.DESCRIPTION], about), by=": ")
        )
        if source := details[VictimDetail.SOURCE]:
            draft.say(f"says {source}")
        if was_dead and victim.status != VictimStatus.DECEASED:
            draft.warn("no longer recorded as deceased")
        if condition := free_text(self.condition):
            draft.record(VictimAssessed(key, number, VictimDetail.CONDITION, condition))
        if is_new and others and self.status != VictimStatus.REPORTED:
            draft.warn(
                f"this is a further victim, and not {victims_named(others).lower()}"
            )
        if self.status == VictimStatus.OUT and victim.unresolved:
            draft.warn(f"not out, since a crew of {self.place} is inside")
        if crew and self.status == VictimStatus.LOCATED and not self.moved:
            _follow_the_finder(draft, crew, victim)
        _add_the_others(draft, victim, was_described)

    def _place(self, draft: Draft, crew: Unit | None) -> str:
        state, name = draft.state, self.place
        if not name and crew and crew.inside and self.status == VictimStatus.LOCATED:
            name = crew.area or (
                crew.place if can_be_searched(state, state.place(crew.place)) else ""
            )
        if not name or self.status in (
            VictimStatus.HANDED_OVER,
            VictimStatus.ACCOUNTED_FOR,
        ):
            return ""
        card = place_in_the_incident(state, name)
        # "Out of Division 2" says where they were, and not where they are.
        if self.status == VictimStatus.OUT and is_inside(state, card):
            return ""
        return open_place(draft, card.name).name


class MoveVictim(Command):
    """To a place outside is out.

    To a place inside is where they are now thought to be.
    """

    number: int
    place: str
    after_termination = True

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        card = known_place(state, self.place)
        return (
            _resolving(state, self.number)
            if card and not is_inside(state, card)
            else ()
        )

    def decide(self, draft: Draft) -> None:
        card = place_in_the_incident(draft.state, self.place)
        key, _ = _identify(draft, self.number, may_be_new=False)
        victim = draft.state.victims.get(key)
        if not is_inside(draft.state, card):
            status = VictimStatus.OUT
        elif victim and victim.status in (VictimStatus.LOCATED, VictimStatus.DECEASED):
            status = VictimStatus.LOCATED
        else:
            status = VictimStatus.REPORTED
        draft.run(AdvanceVictim(status, self.number, card.name, moved=True))


def victim_to_crew(
    state: State, number: int, unit: Unit, destination: str = ""
) -> Command:
    """A crew that is inside has them inside, so that is no hand-over."""
    if unit.inside:
        return AdvanceVictim(VictimStatus.LOCATED, number, crew=unit.id, moved=True)
    return AdvanceVictim(
        VictimStatus.HANDED_OVER,
        number,
        crew=unit.id,
        note=unit.name,
        destination=destination,
    )


_DETAIL_SEPARATORS = {
    VictimDetail.DESCRIPTION: ": ",
    VictimDetail.SOURCE: ", says ",
    VictimDetail.DESTINATION: " goes to ",
}


class DescribeVictim(Command):
    number: int
    detail: VictimDetail
    text: str
    after_termination = True

    def decide(self, draft: Draft) -> None:
        key, number = _identify(draft, self.number, may_be_new=False)
        text = free_text(self.text)
        was_described = (draft.latest.victims | draft.state.victims)[key].description
        if self.detail == VictimDetail.TRIAGE and text:
            text = pick(text, tuple(Triage), "of the triage colors")
        if self.detail == VictimDetail.TAG and text:
            text = _checked_tag(draft.state, key, text)
        if self.detail in MEDICAL_DETAILS:
            draft.record(
                VictimAssessed(key, number, self.detail, text),
                f"Victim {number}: {self.detail} noted",
            )
        elif text:
            draft.record(
                VictimDescribed(key, number, self.detail, text),
                f"Victim {number}{_DETAIL_SEPARATORS[self.detail]}{text}",
            )
        else:
            draft.record(
                VictimDescribed(key, number, self.detail, text),
                f"Victim {number}: {self.detail} cleared",
            )
        if self.detail == VictimDetail.DESCRIPTION:
            _add_the_others(draft, draft.state.victims[key], was_described)


def _checked_tag(state: State, key: str, text: str) -> str:
    tag = short_text(text, "A triage tag")
    for other in state.victims.values():
        if other.id != key and folded(other.tag) == folded(tag):
            raise Refused(f"That triage tag is already on victim {other.number}.")
    return tag


class TriagePatient(Command):
    """A new victim who is already out, as most are at a mass-casualty incident."""

    colour: str
    tag: str = ""

    def decide(self, draft: Draft) -> None:
        triage = known_place(draft.state, "Triage Group")
        in_use = triage and (
            triage.name in draft.state.places or triage in _template_places(draft.state)
        )
        draft.run(
            AdvanceVictim(
                VictimStatus.OUT, place=triage.name if triage and in_use else ""
            )
        )
        number = max(victim.number for victim in draft.state.victims.values())
        draft.run(DescribeVictim(number, VictimDetail.TRIAGE, self.colour))
        if self.tag:
            draft.run(DescribeVictim(number, VictimDetail.TAG, self.tag))


def _template_places(state: State) -> tuple[PlaceCard, ...]:
    return state.template.places if state.template else ()
