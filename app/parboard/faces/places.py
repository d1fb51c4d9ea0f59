"""What a place says of who is in it and of its search, and how a victim in it looks."""

from parboard.domain.accountability.movement import head_count, names_a_part_of
from parboard.domain.model.evidence import not_seen_out
from parboard.domain.model.person import Person
from parboard.domain.model.records import Victim
from parboard.domain.model.state import State
from parboard.domain.model.terms import SearchKind, SearchStatus, VictimStatus
from parboard.domain.search.victims import unresolved

CLOSED = "CLOSED"
NO_CREW = "no crew"
SEARCH_NAMES = {SearchKind.PRIMARY: "Primary", SearchKind.SECONDARY: "Secondary"}
_SEARCH_TONES = {
    SearchStatus.NOT_BEGUN: "plain",
    SearchStatus.BEGUN: "chosen",
    SearchStatus.CLEAR: "good",
    SearchStatus.NOT_POSSIBLE: "warning",
}


def _how_many(people: list[Person]) -> str:
    known = head_count(people)
    if known == len(people):
        return str(known)
    return f"{known}+?" if known else "crew"


def is_off_limits(state: State, place: str) -> bool:
    """MAYDAY-5: whether the place was evacuated, and has not been opened again."""
    return bool(state.off_limits) and names_a_part_of(state, place, state.off_limits)


def heads_in_place(people: list[Person], hazard: bool, off_limits: bool = False) -> str:
    if off_limits:
        return (
            f"{CLOSED} {_how_many(people).replace('crew', '?')}" if people else CLOSED
        )
    inside = [person for person in people if person.inside]
    if hazard and not inside and (uncounted := list(filter(not_seen_out, people))):
        return f"{_how_many(uncounted)} out?"
    if hazard or inside:
        return f"{_how_many(inside)} inside" if people else NO_CREW
    return _how_many(people) if people else ""


def search_tone(state: State, place: str, status: SearchStatus) -> str:
    """A floor is never green while a victim is thought to be on it."""
    if status == SearchStatus.CLEAR and any(
        victim.place == place for victim in unresolved(state)
    ):
        return "warning"
    return _SEARCH_TONES[status]


def victim_tone(victim: Victim) -> str:
    """Someone still inside always has the one loud colour, whatever their triage."""
    if victim.unresolved:
        return "victim"
    if victim.status == VictimStatus.DECEASED:
        return "deceased"
    return str(victim.triage) or "victim out"
