"""Which member some typed words mean, among people who may have left the
scene long ago.
"""

from collections.abc import Iterable

from parboard.domain.model.cards import Rider
from parboard.domain.model.errors import Refused
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.surnames import Fit, TypedName
from parboard.entry.lookup import Lookup
from parboard.reports.source import Source


def best_fits(text: str, riders: Iterable[Rider]) -> set[Rider]:
    typed = TypedName(text)
    fits = {rider: typed.fit(rider) for rider in riders if rider.last}
    best = max(fits.values(), default=Fit.NONE)
    return {rider for rider, fit in fits.items() if fit and fit == best}


def member_called(source: Source, who: str) -> Person:
    """`who` is an id, or a name as the entry bar takes it."""
    state = source.state
    if who in state.people:
        return state.people[PersonId(who)]
    riders = best_fits(who, (person.rider for person in source.people))
    people = [person for person in source.people if person.rider in riders]
    people = people or Lookup(state, source.end, source.zone).people(who)
    if not people:
        raise Refused(f"Nobody called '{who[:60]}' is on this incident.")
    if len(people) > 1:
        names = (
            f"{full_name(state, each)} ({state.home_of(each).name} #{each.seat})"
            for each in people
        )
        raise Refused(f"'{who}' could be {' or '.join(names)}. Say which.")
    return people[0]
