"""Choosing the kind of call, and what follows from it (CMD-11, AIR-9, PAR-1)."""

from collections.abc import Iterable, Iterator

from parboard.domain.accountability.clocks import (
    is_on_a_floor,
    is_on_air,
    needing_air,
    retime,
)
from parboard.domain.accountability.escalation import awaits_evidence
from parboard.domain.accountability.places import SwitchHazard, in_own_names
from parboard.domain.model.alert import Alert, Code
from parboard.domain.model.cards import Template
from parboard.domain.model.change import Command, Draft, Event
from parboard.domain.model.gains import Gain, Way, gains_of
from parboard.domain.model.glossary import own_task
from parboard.domain.model.names import crews_of
from parboard.domain.model.state import State
from parboard.domain.model.terms import AirPacks, ListKind


def _packs_of(template: Template | None) -> AirPacks:
    return template.air_packs if template else AirPacks.WORN


class TemplateChosen(Event, stored_as="template_chosen"):
    template: Template

    def apply(self, state: State, at: float) -> None:
        # If both kinds of call use air packs alike, nobody is put on air or taken off
        # it.
        if self.template.air_packs != _packs_of(state.template):
            self._change_air(state, at)
        state.template = self.template
        state.calls_for_decon = state.calls_for_decon or self.template.has_a_product
        if own := self.template.entry_points:
            others = (
                name
                for name in state.lists.get(ListKind.ENTRY_POINT, ())
                if name not in own
            )
            state.lists[ListKind.ENTRY_POINT] = (*others, *own)

    def _change_air(self, state: State, at: float) -> None:
        for person in needing_air(state):
            # Nobody has seen a missing member take their pack off.
            if person.missing and is_on_air(state, person):
                person.wears_a_pack = True
        state.air_packs = self.template.air_packs
        if state.air_packs == AirPacks.FROM_EVIDENCE and state.fire_was_reported:
            state.escalated = True
        # Naming the kind of call says nothing against evidence that has come already.
        state.off_air = awaits_evidence(state)
        for person in needing_air(state):
            retime(state, person, at)


class ChooseTemplate(Command):
    """Changes the kind of call. It moves nobody and closes no place."""

    template: Template

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        return (
            ()
            if self.template.air_packs == AirPacks.WORN
            else gains_of(needing_air(state), Way.OFF_AIR)
        )

    def decide(self, draft: Draft) -> None:
        state = draft.state
        were_on_air = {
            person.id for person in needing_air(state) if is_on_air(state, person)
        }
        kind = in_own_names(state.settings, self.template)
        draft.record(TemplateChosen(kind), f"Kind of call: {kind.name}")
        for card in kind.places:
            # A Warm Zone is outside the hazard zone at a leak, and in it at a shooting.
            if (
                card.hazard
                and card.name in state.places
                and not state.places[card.name].hazard
            ):
                draft.run(SwitchHazard(card.name, hazard=True))
        changed = [
            each
            for each in needing_air(state)
            if is_on_air(state, each) != (each.id in were_on_air)
        ]
        if taken_off := [person for person in changed if person.id in were_on_air]:
            draft.warn(f"now off air: {crews_of(state, taken_off)}")
        if put_on := [person for person in changed if person.id not in were_on_air]:
            draft.say(f"now on air: {crews_of(state, put_on)}")


def may_be_a_fire(state: State) -> bool:
    """The board is laid out for a call with no fire in a building, and there is
    evidence of one.
    """
    packs = _packs_of(state.template)
    if packs != AirPacks.NONE:
        return packs == AirPacks.FROM_EVIDENCE and state.escalated
    return state.fire_was_reported and any(
        is_on_a_floor(state, person) for person in state.inside()
    )


def par_sounds(state: State) -> bool:
    return (
        state.working
        or may_be_a_fire(state)
        or (state.template is not None and state.template.sounds_par)
    )


def is_routine(state: State) -> bool:
    """A kind of call that is usually small, at which nothing has gone wrong."""
    if (
        state.template is None
        or state.template.sounds_par
        or state.template.air_packs == AirPacks.WORN
    ):
        return False
    return not (
        may_be_a_fire(state)
        or state.maydays
        or state.evacuations
        or state.injuries
        or state.alarm > 1
    )


def one_tap_tasks(state: State) -> tuple[str, ...]:
    if state.template and state.template.tasks and not may_be_a_fire(state):
        return tuple(own_task(state.settings, task) for task in state.template.tasks)
    return tuple(own_task(state.settings, task) for task in state.settings.tasks)


def alerts(state: State, now: float) -> Iterator[Alert]:
    if may_be_a_fire(state) and state.under_control_par is None:
        yield Alert(Code.FIRE_BOARD, "A fire? Change the kind of call")
