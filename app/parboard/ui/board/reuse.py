"""Carries tiles over from the last drawing of the board, so that a drop draws only the
two places that it changed.
"""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import fields
from operator import attrgetter
from typing import NamedTuple

from parboard.domain.model.copying import not_shared
from parboard.domain.model.state import State
from parboard.faces.moment import Moment
from parboard.ui.board.layout.geometry import Scale
from parboard.ui.board.tiles import Tile, TileSheet, View

_all_but_the_crews = attrgetter(
    *(
        each.name
        for each in fields(State)
        if each.compare and each.name not in ("people", "units")
    )
)


def _what_changed(before: State, after: State) -> set[str]:
    """The units that differ between two states, or have or had a tag that differs, and
    the places where they are and were.
    """
    changed: set[str] = set()
    for unit in not_shared(after.units, before.units):
        if (earlier := before.units.get(unit.id)) != unit:
            changed.update((unit.id, unit.place, (earlier or unit).place))
    for person in not_shared(after.people, before.people):
        if (was := before.people.get(person.id)) != person:
            for tag in (person, was or person):
                changed.update((tag.unit, tag.place, tag.area))
    # These cards show a name from another passport, so they are always drawn again.
    changed.update(
        unit.id for unit in after.units.values() if unit.relieved_by or unit.escort
    )
    return changed - {""}


class _Part(NamedTuple):
    tiles: list[Tile]
    concerns: tuple[str, ...]


class Reuse:
    """The tiles of the last drawing, for use in the next.

    None is reused once the time, the view, or anything but people and units has
    changed.
    """

    def __init__(
        self, moment: Moment, scale: Scale, view: View, last: "Reuse | None" = None
    ) -> None:
        self._state = moment.state
        self._setting = (
            moment.now,
            scale,
            view,
            moment.tags,
            moment.has_a_floor_unknown,
            _all_but_the_crews(moment.state),
        )
        self._parts: dict[Hashable, _Part] = {}
        # Nothing is reused during Find, which can match a unit by names that are on
        # other cards.
        if last and last._setting == self._setting and not view.find:
            changed = _what_changed(last._state, self._state)
            self._parts = {
                key: part
                for key, part in last._parts.items()
                if changed.isdisjoint(part.concerns)
            }

    def draw(
        self,
        sheet: TileSheet,
        key: Hashable,
        concerns: Iterable[str],
        draw: Callable[[], None],
    ) -> None:
        """Calls `draw`, or reuses the tiles that it made last time.

        Those tiles must depend only on `key`, and on the units and places in
        `concerns` with their tags.
        """
        if part := self._parts.get(key):
            sheet.tiles += part.tiles
            return
        start = len(sheet.tiles)
        draw()
        self._parts[key] = _Part(sheet.tiles[start:], tuple(concerns))
