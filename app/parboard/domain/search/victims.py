"""What the board knows of victims (VICTIM-1, VICTIM-2).

They are in no head count and no PAR.
"""

from collections.abc import Iterator

from parboard.domain.accountability.clocks import on_air_among
from parboard.domain.accountability.resting import is_ambulance
from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.ids import VICTIM_PREFIX
from parboard.domain.model.records import Victim
from parboard.domain.model.state import DISPATCHED, ON_SCENE, State, Unit
from parboard.domain.model.terms import Triage, VictimStatus
from parboard.domain.model.words import joined, listed

VICTIM_WORDS = {
    VictimStatus.REPORTED: "reported",
    VictimStatus.LOCATED: "located",
    VictimStatus.OUT: "out",
    VictimStatus.HANDED_OVER: "handed over",
    VictimStatus.ACCOUNTED_FOR: "accounted for",
    VictimStatus.DECEASED: "deceased",
}
SAME_AS_ANOTHER = "the same as another victim"
_SAFE = (VictimStatus.OUT, VictimStatus.HANDED_OVER, VictimStatus.ACCOUNTED_FOR)


def is_victim(key: str) -> bool:
    """Tells a victim's id from a person's or a unit's."""
    return key.startswith(VICTIM_PREFIX)


def victims(state: State) -> list[Victim]:
    return sorted(state.victims.values(), key=lambda victim: victim.number)


def unresolved(state: State) -> list[Victim]:
    return [victim for victim in victims(state) if victim.unresolved]


def count_out(state: State) -> int:
    """Out, handed over, or accounted for elsewhere.

    The dead are never counted as out.
    """
    return sum(victim.status in _SAFE for victim in counted_once(state))


def counted_once(state: State) -> list[Victim]:
    """The victims, less any that turned out to be a second report of another."""
    return [
        victim
        for victim in state.victims.values()
        if victim.steps[-1].note != SAME_AS_ANOTHER
    ]


def has_a_marker(victim: Victim) -> bool:
    return not victim.carrier and victim.status not in (
        VictimStatus.HANDED_OVER,
        VictimStatus.ACCOUNTED_FOR,
    )


def triage_totals(state: State) -> dict[Triage, int]:
    return {
        colour: sum(victim.triage == colour for victim in state.victims.values())
        for colour in Triage
    }


def left_behind(state: State, benchmark: str) -> list[Victim]:
    """The victims whom a benchmark of a mass-casualty incident or a rescue says are
    dealt with, and who are not.
    """
    living = [
        each
        for each in victims(state)
        if has_a_marker(each) and each.status != VictimStatus.DECEASED
    ]
    if benchmark == "all patients gone":
        return [victim for victim in living if victim.triage != Triage.BLACK]
    if benchmark in ("victim located", "victim reached", "patient reached"):
        return [victim for victim in living if victim.status == VictimStatus.REPORTED]
    if benchmark == "immediate patients gone":
        return [victim for victim in living if victim.triage == Triage.RED]
    return (
        unresolved(state)
        if benchmark in ("extrication complete", "patient out")
        else []
    )


def ambulances(state: State) -> list[Unit]:
    """Those on scene, and then those on the way."""
    coming = [
        unit
        for unit in state.passports()
        if unit.status in (ON_SCENE, DISPATCHED) and is_ambulance(state, unit)
    ]
    return sorted(coming, key=lambda unit: unit.status != ON_SCENE)


def hospitals(state: State) -> list[str]:
    """The department's own, and any other that a victim has gone to."""
    used = (victim.destination for victim in victims(state) if victim.destination)
    return list(dict.fromkeys((*state.settings.hospitals, *used)))


def victims_named(some: list[Victim]) -> str:
    numbers = listed((str(victim.number) for victim in some), 8)
    return f"Victim {numbers}" if len(some) == 1 else f"Victims {numbers}"


def whereabouts(victim: Victim) -> str:
    """`located in Division 2`, or `handed over to M1, for County General`.

    It holds no medical data.
    """
    words = VICTIM_WORDS[victim.status]
    if victim.carrier:
        taken = (
            f"{words} to"
            if victim.status == VictimStatus.HANDED_OVER
            else f"{words}, taken by"
        )
        return joined(f"{taken} {victim.carrier}", victim.destination, by=", for ")
    if victim.place:
        return (
            f"{words}, at {victim.place}"
            if victim.status == VictimStatus.OUT
            else f"{words} in {victim.place}"
        )
    return f"{words}, place unknown" if victim.unresolved else words


def _level(state: State, sought: list[Victim]) -> Level:
    """ALERT-3: the alert is quiet when every victim is located and nobody is on air, as
    with a driver pinned in a car.
    """
    are_located = all(victim.status == VictimStatus.LOCATED for victim in sought)
    if (
        are_located
        and state.rules.is_quiet_without_danger
        and not on_air_among(state, state.inside())
    ):
        return Level.SOON
    return Level.ACT_NOW


def alerts(state: State, now: float) -> Iterator[Alert]:
    """One alert covers them all.

    It is keyed to the newest, so a further victim sounds through a silence.
    """
    inside = unresolved(state)
    if len(inside) == 1:
        text = joined(
            f"Victim {inside[0].number} {whereabouts(inside[0])}",
            inside[0].description[:60],
            by=": ",
        )
    else:
        places = listed({victim.place or "place unknown": 0 for victim in inside}, 4)
        text = f"{len(inside)} victims inside: {places}"
    if inside:
        yield Alert(
            Code.VICTIM_INSIDE, text, inside[-1].id, level=_level(state, inside)
        )
