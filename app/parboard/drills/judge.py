"""Compares the board with the truth each second, and notes each fault."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from parboard.domain.model.words import listed
from parboard.drills.board_view import Shown, Tag
from parboard.drills.fire import Danger, Fire, Task, surname
from parboard.drills.ground import Firefighter
from parboard.faces.lengths import lasting

# An answer that is older than this vouches for nobody.
_ANSWER_LASTS = 90
# A tap on a crew that was in no danger may be taken back within this many seconds.
_TIME_TO_UNDO = 10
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


class Kind(StrEnum):
    SHOWN_SAFE = "shown_safe"
    NO_ANSWER = "confirmed_with_no_answer"
    LATE = "late"
    WRONG = "board_wrong"
    ENDED_EARLY = "ended_early"


class Fault(NamedTuple):
    at: int
    kind: Kind
    text: str
    fails: bool = True


@dataclass
class _Spell:
    """A stretch of time in which one thing was wrong about some of one crew."""

    kind: Kind
    text: str
    began: int
    ended: int


def described(tag: Tag) -> str:
    if not tag.place:
        return "not on scene"
    where = f"{'inside' if tag.inside else 'outside'} at {tag.place}"
    return f"missing, {where}" if tag.missing else where


def _truly(person: Firefighter) -> str:
    return described(Tag(person.place, person.inside))


class Judge:
    def __init__(self, fire: Fire) -> None:
        self._fire = fire
        self._grace = fire.scenario.drill.allowances["change"]
        self.seconds_differed = 0
        self._faults: list[Fault] = []
        self._spells: list[_Spell] = []
        self._open_spells: dict[tuple[str, Danger | None], _Spell] = {}
        self._confirmations_seen: set[tuple[str, float]] = set()
        # Confirmations that nobody gave, and that may yet be taken back.
        self._unfounded: dict[Firefighter, tuple[int, float]] = {}

    def look(self, shown: Shown) -> None:
        for task in self._fire.tasks:
            if task.seconds is None and task.is_done(shown):
                task.seconds = max(0, round(shown.at) - task.since)
        self._follow_spells(shown)
        self._check_confirmations(shown)

    def _who(self, people: list[Firefighter]) -> str:
        unit = people[0].unit
        if len(people) > 1 and people == self._fire.crew(unit):
            return unit
        return f"{listed(map(surname, people))} ({unit})"

    def _is_wrong(self, person: Firefighter, tag: Tag) -> bool:
        is_misplaced = (tag.place, tag.inside) != (person.place, person.inside)
        return is_misplaced or (tag.missing and not person.lost)

    def _wrongs(self, shown: Shown) -> Iterator[tuple[Firefighter, Danger | None]]:
        """Each danger that the board has had its time to show, and does not.

        None stands for any other difference from the truth.
        """
        fire = self._fire
        for (person, danger), told_at in fire.dangers.items():
            is_due = fire.now - told_at > self._grace
            if is_due and not _IS_SHOWN[danger](shown.tag(person.name)):
                yield person, danger
        for person in fire.people:
            if self._is_wrong(person, shown.tag(person.name)):
                yield person, None

    def _follow_spells(self, shown: Shown) -> None:
        fire = self._fire
        wrongs: dict[tuple[str, Danger | None], list[Firefighter]] = {}
        for person, danger in self._wrongs(shown):
            wrongs.setdefault((person.unit, danger), []).append(person)
        is_behind = any(
            not _IS_SHOWN[danger](shown.tag(person.name))
            for person, danger in fire.dangers
        )
        if wrongs or is_behind:
            self.seconds_differed += 1
        unsafe = {unit for unit, danger in wrongs if danger == Danger.INSIDE}
        before, self._open_spells = self._open_spells, {}
        for (unit, danger), people in wrongs.items():
            if danger is None and unit in unsafe:
                continue
            spell = before.get((unit, danger)) or self._new_spell(people, danger, shown)
            spell.ended = fire.now + 1
            self._open_spells[unit, danger] = spell

    def _new_spell(
        self, people: list[Firefighter], danger: Danger | None, shown: Shown
    ) -> _Spell:
        first, who = people[0], self._who(people)
        on_the_board = described(shown.tag(first.name))
        if danger in (None, Danger.INSIDE):
            text = f"{who} was {_truly(first)}. The board had them {on_the_board}"
        else:
            text = f"{who} was {danger.value}. The board did not show it"
        began = self._fire.now
        spell = _Spell(Kind.SHOWN_SAFE if danger else Kind.WRONG, text, began, began)
        self._spells.append(spell)
        return spell

    def _has_answered(self, person: Firefighter, shown: Shown) -> bool:
        """An answer from before a PAR was called is no answer to that PAR."""
        fire = self._fire
        heard_at = fire.vouched_at.get(person)
        called_at = fire.par_called_at
        if shown.par_asked_at is not None and not person.lost:
            # The operator may still be entering the answers to the PAR before.
            called_at = min(called_at, int(shown.par_asked_at))
        return heard_at is not None and heard_at >= max(
            called_at, fire.now - _ANSWER_LASTS
        )

    def _check_confirmations(self, shown: Shown) -> None:
        fire = self._fire
        in_trouble: dict[str, list[Firefighter]] = {}
        for person in fire.people:
            at = shown.tag(person.name).confirmed_at
            if at is None or (person.name, at) in self._confirmations_seen:
                continue
            self._confirmations_seen.add((person.name, at))
            # The commander stands beside the board, and needs no radio to be counted.
            if person.unit == fire.chief or self._has_answered(person, shown):
                continue
            if fire.can_answer(person):
                self._unfounded.setdefault(person, (fire.now, at))
            else:
                in_trouble.setdefault(person.unit, []).append(person)
        for people in in_trouble.values():
            how = "lost" if people[0].lost else "not answering the radio"
            text = f"{self._who(people)} was {how}. The board confirmed them."
            self._faults.append(Fault(fire.now, Kind.SHOWN_SAFE, text))
        self._check_the_unfounded(shown)

    def _check_the_unfounded(self, shown: Shown) -> None:
        standing: dict[tuple[str, int], list[Firefighter]] = {}
        for person, (second, at) in list(self._unfounded.items()):
            was_taken_back = (shown.tag(person.name).confirmed_at or -1) < at
            if was_taken_back or self._fire.now - second >= _TIME_TO_UNDO:
                del self._unfounded[person]
                if not was_taken_back:
                    standing.setdefault((person.unit, second), []).append(person)
        for (_, second), people in standing.items():
            text = f"{self._who(people)} was confirmed before they had answered."
            self._faults.append(Fault(second, Kind.NO_ANSWER, text))

    def faults(self) -> list[Fault]:
        found = [*self._faults, *filter(None, map(self._lateness, self._fire.tasks))]
        for spell in self._spells:
            seconds = spell.ended - spell.began
            if spell.kind == Kind.SHOWN_SAFE:
                found.append(Fault(spell.began, spell.kind, f"{spell.text}."))
            elif seconds > self._grace + 1:
                text = f"{spell.text} for {lasting(seconds)}."
                found.append(
                    Fault(spell.began, spell.kind, text, seconds > _LONGEST_WRONG)
                )
        return sorted(found)

    def _lateness(self, task: Task) -> Fault | None:
        taken = self._fire.now - task.since if task.seconds is None else task.seconds
        if taken <= task.allowed:
            return None
        outcome = "never done" if task.seconds is None else f"took {taken} s"
        text = f"{task.name}: {outcome}. The drill allows {task.allowed} s."
        return Fault(task.since + task.allowed, Kind.LATE, text)
