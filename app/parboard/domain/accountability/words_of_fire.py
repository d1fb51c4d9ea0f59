"""At an alarm, any report that speaks of fire is evidence of one (AIR-9)."""

import re

from parboard.domain.accountability.escalation import end_off_air
from parboard.domain.model.change import Draft, Event
from parboard.domain.model.event_fields import HasTask
from parboard.domain.model.incident import FactSet
from parboard.domain.model.state import State
from parboard.domain.model.terms import AirPacks

# These are compiled when they are first used, since most launches need none of them.
_SIGN = r"(?:smoke|fire|flames?|heat|odor|extension)"
_DENIED = (
    r"\b(?:no|not|without|negative|nothing|for)(?: "
    r"(?:signs?|evidence|of|any|visible|active|an?|on|see|seeing))*"
    rf" {_SIGN}(?:(?:, {_SIGN})*,? (?:or|and|nor) {_SIGN})?"
)
_NO_FIRE = (
    r"\b(?:fire|smoke) (?:alarms?|panel|detectors?|department|dept|watch|doors?|pump|"
    r"extinguishers?|marshal|drill|"
    r"police|inspector|prevention|protection|suppression|sprinklers?|system|lane|"
    r"escape|code|exit|head|machine|"
    r"(?:is |was )?(?:out|extinguished|cleared))\b"
    r"|\b(?:(?:odor|smell) of|light|little|residual) smoke\b"
    r"|\bsmoke (?:is |was )?from (?:the )?(?:cooking|food|burnt|burned|toast|a candle|"
    r"a fireplace|vaping)"
)
_FIRE = (
    r"\b(?:fire|flames?|smoke|(?:fully|well) involved|burning(?! (?:odor|smell))|"
    r"extinguish(?:ing|ment)?|fast attack|primary search begun)\b"
)
# The events whose sentence describes conditions. Others are not read, since an address
# or a unit's name may contain the word `fire`.
_REPORTS = {
    "place_reported",
    "progress_reported",
    "list_changed",
    "search_advanced",
    "task_set",
    "two_out_exception",
    "benchmark_reached",
    "noted",
}
_REPORTED_FACTS = ("conditions", "action", "concerns", "mode", "needs")


def speaks_of_fire(text: str) -> bool:
    affirmed = re.sub(_DENIED, "", text.lower())
    return bool(re.search(_FIRE, re.sub(_NO_FIRE, "", affirmed)))


class FireReported(Event, stored_as="fire_reported"):
    def apply(self, state: State, at: float) -> None:
        state.fire_was_reported = True
        if state.air_packs == AirPacks.FROM_EVIDENCE:
            end_off_air(state, at)


def _is_a_report(event: Event) -> bool:
    if isinstance(event, FactSet):
        return event.fact in _REPORTED_FACTS
    return event.stored_as in _REPORTS


def note_words_of_fire(draft: Draft) -> None:
    state = draft.state
    is_news = not state.fire_was_reported or (
        state.off_air and state.under_control_par is None
    )
    if (
        not is_news
        or state.terminated is not None
        or (state.template and state.template.air_packs == AirPacks.WORN)
    ):
        return
    words = [event.task for event in draft.events if isinstance(event, HasTask)]
    if any(map(_is_a_report, draft.events)):
        words += draft.sentences
    if any(map(speaks_of_fire, words)):
        draft.record(FireReported())
