"""Someone who was taken for a Mayday's caller, and was not, is unconfirmed and never
found (MAYDAY-1).
"""

from parboard.domain.accountability.clocks import retime
from parboard.domain.accountability.movement import put, rejoin_if_together
from parboard.domain.accountability.presumption import put_back
from parboard.domain.model.change import Event
from parboard.domain.model.event_fields import HasPeople
from parboard.domain.model.ids import PersonId
from parboard.domain.model.person import Person
from parboard.domain.model.records import Naming
from parboard.domain.model.state import State
from parboard.domain.safety.par import open_par


def _as_before(state: State, person: Person, naming: Naming, at: float) -> None:
    """Puts the tag back as it stood before it was named as the caller.

    Naming it may have put it inside, or on the caller's floor. It does not follow any
    move that its crew has made since.
    """
    was = naming.saved_position
    person.missing_since = None
    if was.place and not was.inside and person.inside:
        put_back(state, person, was, at)
        person.doubt = naming.doubt
    elif was.inside and was.place != person.place:
        put(state, person, at, was.place, True, was.task, was.gate)
    person.carried_to = None
    retime(state, person, at)
    if not naming.apart:
        rejoin_if_together(state, person)


class CallerMisnamed(Event, HasPeople, stored_as="mayday_caller_misnamed"):
    mayday: str
    people: tuple[PersonId, ...]

    def apply(self, state: State, at: float) -> None:
        if (mayday := state.maydays.get(self.mayday)) is None:
            return
        people = [
            person
            for person in state.admit_tags(self.people)
            if mayday.id in person.maydays
        ]
        namings = {each.person: each for each in mayday.named}
        for person in people:
            person.maydays = tuple(
                other for other in person.maydays if other != mayday.id
            )
            if (naming := namings.pop(person.id, None)) and person.missing:
                _as_before(state, person, naming, at)
            if not person.maydays:
                person.found_at = None
            if person.place:
                open_par(state, at, f"Mayday {mayday.number}", ask_again=False)
                person.asked = True
        misnamed = (*mayday.misnamed, *(person.id for person in people))
        state.maydays[mayday.id] = mayday._replace(
            named=tuple(namings.values()), misnamed=misnamed
        )
