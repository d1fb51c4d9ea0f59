"""Where the board differs from the truth, for how long, and whether that matters."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple

from parboard.drills.board_view import Shown, Tag
from parboard.drills.faults import Fault, Kind
from parboard.drills.fire import Danger, Fire
from parboard.drills.ground import Firefighter
from parboard.faces.lengths import lasting

# A board that is wrong about a crew for this long fails, even on the safe side.
_LONGEST_WRONG = 120
_IS_SHOWN: dict[Danger, Callable[[Tag], bool]] = {
    Danger.INSIDE: lambda tag: tag.inside,
    # A tag that is shown outside is a fault already.
    Danger.ON_AIR: lambda tag: tag.on_air or not tag.inside,
    Danger.LOW_AIR: lambda tag: tag.low_on_air or not tag.inside,
    Danger.MISSING: lambda tag: tag.missing,
    Danger.MAYDAY: lambda tag: tag.in_a_mayday,
}


class _Difference(NamedTuple):
    """One thing that is wrong in one second. `about` stays while the words change."""

    about: tuple[str, str]
    kind: Kind
    text: str
    # It fails the drill once it has lasted longer than this.
    fails_after: float = 0


@dataclass
class _Spell:
    """One thing that stayed wrong, with the seconds in which it took each form."""

    seconds: dict[_Difference, list[int]] = field(default_factory=dict)

    def lasted(self, limit: float = inf) -> int:
        """Its seconds, in the forms that may last no longer than `limit`."""
        forms = self.seconds.items()
        return sum(len(at) for each, at in forms if each.fails_after <= limit)

    @property
    def fails(self) -> bool:
        limits = {each.fails_after for each in self.seconds}
        return any(self.lasted(limit) > limit for limit in limits)


def described(tag: Tag) -> str:
    if not tag.place:
        return "not on scene"
    where = f"{'inside' if tag.inside else 'outside'} at {tag.place}"
    return f"missing, {where}" if tag.missing else where


class Differences:
    def __init__(self, fire: Fire) -> None:
        self._fire = fire
        self._grace = fire.scenario.drill.allowances["change"]
        self.seconds = 0
        self._spells: list[_Spell] = []
        self._open: dict[tuple[str, str], _Spell] = {}

    def look(self, shown: Shown) -> None:
        unsafe = list(self._unsafe(shown))
        shown_outside = {
            each.about[0] for each in unsafe if each.about[1] == Danger.INSIDE.value
        }
        misplaced = (
            each
            for each in self._misplaced(shown)
            if each.about[0] not in shown_outside
        )
        found = [*unsafe, *misplaced, *self._of_the_incident(shown)]
        is_behind = any(
            not _IS_SHOWN[danger](shown.tag(person.name))
            for person, danger in self._fire.dangers
        )
        if found or is_behind:
            self.seconds += 1
        before, self._open = self._open, {}
        for each in found:
            if not (spell := self._open.get(each.about) or before.get(each.about)):
                self._spells.append(spell := _Spell())
            self._open[each.about] = spell
            spell.seconds.setdefault(each, []).append(self._fire.now)

    def _where(self, people: list[Firefighter], shown: Shown) -> str:
        first = people[0]
        truly = described(Tag(first.place, first.inside))
        on_the_board = described(shown.tag(first.name))
        return (
            f"{self._fire.who_was(people)} {truly}. The board had them {on_the_board}"
        )

    def _unsafe(self, shown: Shown) -> Iterator[_Difference]:
        """Each danger that the board has had its time to show, and does not."""
        fire = self._fire
        hidden: dict[tuple[str, Danger], list[Firefighter]] = {}
        for (person, danger), told_at in fire.dangers.items():
            is_due = fire.now - told_at > self._grace
            if is_due and not _IS_SHOWN[danger](shown.tag(person.name)):
                hidden.setdefault((person.unit, danger), []).append(person)
        for (unit, danger), people in hidden.items():
            text = f"{fire.who_was(people)} {danger.value}. The board did not show it"
            if danger == Danger.INSIDE:
                text = self._where(people, shown)
            yield _Difference((unit, danger.value), Kind.SHOWN_SAFE, text)
        refilled: dict[str, list[Firefighter]] = {}
        for person in fire.people:
            if person.inside and shown.tag(person.name).has_a_new_cylinder_inside:
                refilled.setdefault(person.unit, []).append(person)
        for unit, people in refilled.items():
            text = f"{fire.who_was(people)} inside. The board gave them new cylinders"
            yield _Difference((unit, "cylinders"), Kind.SHOWN_SAFE, text)

    def _how_long_it_may_be_wrong(self, person: Firefighter, tag: Tag) -> float:
        """Which place outside a crew is in endangers nobody. A caller's floor does."""
        if person.lost:
            return self._grace
        is_rightly_outside = tag.place and not (
            person.inside or tag.inside or tag.missing
        )
        return inf if is_rightly_outside else _LONGEST_WRONG

    def _is_misplaced(self, person: Firefighter, tag: Tag) -> bool:
        fire = self._fire
        if tag.missing and not person.lost:
            return True
        # The board asks for a second RIT, and whom to make it is tactics.
        if fire.mayday_count and tag.place == fire.settings.rit_name:
            return tag.inside != person.inside
        return (tag.place, tag.inside) != (person.place, person.inside)

    def _misplaced(self, shown: Shown) -> Iterator[_Difference]:
        groups: dict[tuple[str, str, float], list[Firefighter]] = {}
        for person in self._fire.people:
            if self._is_misplaced(person, tag := shown.tag(person.name)):
                who = "" if person.with_crew else person.name
                limit = self._how_long_it_may_be_wrong(person, tag)
                groups.setdefault((person.unit, who, limit), []).append(person)
        for (unit, who, limit), people in groups.items():
            yield _Difference(
                (unit, who), Kind.WRONG, self._where(people, shown), limit
            )

    def _of_the_incident(self, shown: Shown) -> Iterator[_Difference]:
        if shown.open_maydays > (1 if self._fire.mayday else 0):
            text = "The board had a Mayday open that was over, or was never called,"
            yield _Difference(("", "mayday"), Kind.WRONG, text, inf)
        if shown.strategy == "defensive" and not self._fire.is_defensive:
            text = "Command had not gone defensive. The board said that it had"
            yield _Difference(("", "strategy"), Kind.WRONG, text, _LONGEST_WRONG)

    def faults(self) -> Iterator[Fault]:
        """A spell is told by the form that it took for longest."""
        for spell in self._spells:
            longest, seconds = max(spell.seconds.items(), key=lambda each: len(each[1]))
            if longest.kind == Kind.SHOWN_SAFE:
                yield Fault(seconds[0], longest.kind, f"{longest.text}.")
            elif spell.lasted() > self._grace + 1:
                text = f"{longest.text} for {lasting(len(seconds))}."
                yield Fault(seconds[0], longest.kind, text, spell.fails)
