"""What each passport says, worked out from the state."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from parboard.domain.accountability.clocks import due_for_rehab
from parboard.domain.accountability.movement import head_count
from parboard.domain.model.names import subject_name
from parboard.domain.model.state import DISPATCHED, Person, Unit
from parboard.domain.model.vitals import is_held, rehab_status, rest_minutes
from parboard.domain.model.words import duration, folded, joined, sentence_case
from parboard.domain.safety.air import worst_air
from parboard.domain.safety.unaccounted import in_an_open_mayday
from parboard.ui.moment import Moment

RESPONDING = "Responding"
_AIR_TONES = ("notice", "warning", "danger")
_REHAB_MARKS = {"held": "HOLD", "vitals due": "VITALS", "resting": "REST", "ready": "READY"}
_ROLE_MARKS = {"chief": "CH", "officer": "OFC", "volunteer": "VOL"}


class Card(NamedTuple):
    """A passport, or a tag that stands alone. `roll` is asked, disputed or confirmed during a PAR."""

    subject: str
    title: str
    task: str
    heads: str
    timer: str
    timer_tone: str
    people: list[Person]
    roll: str
    missing: bool
    found: bool
    # The nametags to draw when it is open, and how many of them folding leaves.
    tags: int
    tags_folded: int
    # Its tiles, by where it was last put.
    tiles: dict[tuple[int, int, bool, str], list[Any]]


def tag_mark(moment: Moment, person: Person, leads: bool) -> str:
    """The small word at a tag's right: its state where it has one, else its role."""
    if person.visits and (status := rehab_status(moment.state, person, moment.now)):
        return _REHAB_MARKS[status]
    if is_held(moment.state, person, moment.now):
        return "HOLD"
    role = _ROLE_MARKS.get(person.rider.role) or "DRV" * person.rider.driver or "LEAD" * leads
    return "UNVER" if person.unverified else "2-OUT" if person.standby else role


def _rehab_words(moment: Moment, people: list[Person]) -> str:
    state, now = moment.state, moment.now
    statuses = [rehab_status(state, person, now) for person in people]
    if "held" in statuses:
        return f"{statuses.count('held')} held, {statuses.count('ready')} ready"
    if all(status == "ready" for status in statuses):
        return "CREW READY"
    if "vitals due" in statuses:
        return "Vitals due"
    visit = max(
        (each.visit for each in people if each.visit), key=lambda each: each.entered + 60 * rest_minutes(state, each)
    )
    return f"Rest {int(now - visit.entered) // 60} of {rest_minutes(state, visit)} min"


def _task(moment: Moment, unit: Unit, people: list[Person]) -> str:
    state, first = moment.state, people[0] if people else None
    if first and first.visit:
        return _rehab_words(moment, people)
    task = first.task if first and first.apart else joined(unit.task, unit.area)
    if first and first.place and any(due_for_rehab(state, person, moment.now) for person in people):
        return joined("REHAB DUE", task)
    escort = unit.escort and f"with {subject_name(state, unit.escort)}"
    crew = "crew unknown" * bool(first and first.stand_in)
    return sentence_case(
        joined(task, crew) or escort or unit.team or unit.agency or "alone" * bool(first and first.apart)
    )


def _timer(moment: Moment, people: list[Person], since: float) -> tuple[str, str]:
    if people and not people[0].inside and people[0].place and moment.state.places[people[0].place].hazard:
        return "OUT", "good"
    if not people or not people[0].inside:
        return duration(moment.now - since), ""
    level, used, _ = worst_air(moment.state, people, moment.now)
    if all(person.air.since is None for person in people):
        return "off air", "notice"
    return f"{('air', 'LOW', 'OVER')[level]} {duration(used)}", _AIR_TONES[level]


def _roll(people: list[Person]) -> str:
    if any(person.disputed_count is not None for person in people):
        return "disputed"
    return "asked" if any(person.asked for person in people) else "confirmed" * bool(people and people[0].place)


def _card(moment: Moment, unit: Unit, people: list[Person], find: str, selected: str, in_par: bool) -> Card:
    first, heads = people[0] if people else None, head_count(people)
    lone = bool(first and first.apart)
    since = first.since if first and lone else unit.since or moment.now
    found = bool(find) and any(
        f" {find}" in f" {folded(name)}" for name in (unit.name, *(each.rider.name for each in people))
    )
    # A lone tag, and whatever is being looked for, is never folded away.
    stays_open = lone or found or (bool(selected) and any(person.id == selected for person in people))
    return Card(
        first.id if first and lone else unit.id,
        f"{unit.name} {'driver' if first.rider.driver else 'tag'}" if first and lone else unit.name,
        _task(moment, unit, people),
        f"{heads or ''}?" if heads < len(people) else str(heads),
        *_timer(moment, people, since),
        people,
        _roll(people) if in_par else "",
        bool(first and (first.missing or (lone and first.inside and in_an_open_mayday(moment.state, first)))),
        found,
        heads,
        heads * stays_open,
        {},
    )


def _cards(moment: Moment, unit: Unit, find: str, selected: str, in_par: bool) -> Iterator[tuple[str, Card]]:
    crew = moment.state.crew(unit)
    if unit.place or unit.status == DISPATCHED:
        yield (
            unit.place or RESPONDING,
            _card(moment, unit, [each for each in crew if not each.apart], find, selected, in_par),
        )
    for person in crew:
        if person.apart and person.place:
            yield person.place, _card(moment, unit, [person], find, selected, in_par)


def cards_by_place(moment: Moment, find: str, selected: str, in_par: bool) -> dict[str, list[Card]]:
    """Passports stand in the order that they came, so Staging reads as its waiting order."""
    state, find = moment.state, folded(find)
    cards: dict[str, list[Card]] = defaultdict(list)
    for unit in sorted(state.passports(), key=lambda each: each.since):
        hazard = bool(unit.place) and state.places[unit.place].hazard
        drawn, key = moment.drawn.setdefault(unit.id, {}), (find, selected, in_par, hazard)
        if key not in drawn:
            drawn[key] = list(_cards(moment, unit, find, selected, in_par))
        for place, card in drawn[key]:
            cards[place].append(card)
    return cards
