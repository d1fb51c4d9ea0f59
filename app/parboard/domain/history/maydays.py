"""Each Mayday from its call to its clearing, and when its own callers were found."""

from collections import defaultdict
from dataclasses import dataclass, field

from parboard.domain.model.ids import PersonId
from parboard.domain.model.person import Person
from parboard.domain.model.state import State


@dataclass
class Episode:
    """From the call, or a reopening.

    `found` has each caller, with no time for one who never was.
    """

    opened: float
    cleared: float | None = None
    found: dict[PersonId, float | None] = field(default_factory=dict)


class Maydays:
    def __init__(self) -> None:
        self.episodes: dict[str, list[Episode]] = defaultdict(list)

    def observe(self, at: float, state: State, changed: list[Person]) -> None:
        for mayday in state.maydays.values():
            episodes = self.episodes[mayday.id]
            if not episodes or (
                episodes[-1].cleared is not None and mayday.cleared is None
            ):
                episodes.append(Episode(at))
        for person in changed:
            for mayday_id in person.maydays:
                _note_caller(self.episodes[mayday_id][-1], person)
        for mayday in state.maydays.values():
            self.episodes[mayday.id][-1].cleared = mayday.cleared


def _note_caller(episode: Episode, person: Person) -> None:
    """Notes when the caller was found.

    If they are lost and found again after the Mayday is cleared, the first time stays.
    """
    if person.successors:
        episode.found.pop(person.id, None)
    elif episode.cleared is None or episode.found.get(person.id) is None:
        episode.found[person.id] = None if person.missing else person.found_at
