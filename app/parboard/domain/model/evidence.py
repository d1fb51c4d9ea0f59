"""A move is a plan and an answer is evidence: when and where each person was last
confirmed.

`Person.confirmed` is the last count, name or vitals. `Person.doubt` is how they stood
when an entry that confirmed nobody first stopped or reset their air clock: a move out
of the hazard zone, or a cylinder change inside it. It lasts until they are next
confirmed. The PAR, Maydays, evacuations and the air clock of a missing member all read
these two.
"""

from collections.abc import Iterable
from functools import lru_cache
from operator import attrgetter

from parboard.domain.model.person import Person
from parboard.domain.model.records import SavedPosition, Sighting

_saved_fields = attrgetter(*SavedPosition._fields[1:])
# A crew's members answer together, and can share one record of it.
_sighting = lru_cache(maxsize=1, typed=True)(Sighting)


def saved_position(person: Person, at: float) -> SavedPosition:
    return SavedPosition(at, *_saved_fields(person))


def note_sighting(person: Person, at: float) -> None:
    person.confirmed = _sighting(at, person.place)
    person.doubt = None
    person.carried_to = None
    person.ordered_out = False


def note_doubt(person: Person, at: float) -> None:
    """Call it while the tag is still inside.

    A second doubt has the later place and keeps the first one's clocks.
    """
    if person.doubt is None:
        person.doubt = saved_position(person, at)
    else:
        person.doubt = person.doubt._replace(
            place=person.place,
            task=person.task,
            gate=person.gate,
            area=person.area,
            area_in_doubt=person.area_in_doubt,
        )


def not_seen_out(person: Person) -> bool:
    """The tag is outside, but nothing has confirmed that its owner came out."""
    return person.doubt is not None and not person.inside


def earliest_doubt(people: Iterable[Person]) -> SavedPosition | None:
    return min(
        (person.doubt for person in people if person.doubt),
        key=lambda doubt: doubt.at,
        default=None,
    )
