"""When a change of riders settles a count that did not match (PAR-4)."""

from parboard.domain.model.person import Person
from parboard.domain.model.state import State, Unit


def settle_dispute(state: State, unit: Unit, *left_it: Person) -> None:
    """PAR-4: a passport corrected to the count that was reported is no longer in
    dispute. It is still unconfirmed.
    """
    riders = state.riders(unit)
    if not state.rules.keeps_wrong_counts:
        if any(person.disputed_count == len(riders) for person in riders):
            for person in (*riders, *left_it):
                person.disputed_count = None
        return
    its_own = [
        person
        for person in riders
        if person.disputed_by and state.unit(person.disputed_by) is unit
    ]
    for person in its_own:
        if person.left_out_of_count is not None:
            # This tag was moved off to match a short count. It is back, so the count is
            # in dispute again.
            person.disputed_count = person.left_out_of_count
            person.left_out_of_count = None
    # A tag can bring an older count, or another crew's, onto the passport. Matching
    # that one settles nothing.
    counts = {person.disputed_count for person in riders} - {None}
    if counts != {len(riders)} or all(
        person.disputed_count is None for person in its_own
    ):
        return
    for person in riders:
        person.disputed_count = None
    for person in left_it:
        if person.disputed_count is not None:
            person.left_out_of_count = person.disputed_count
            person.disputed_count = None
