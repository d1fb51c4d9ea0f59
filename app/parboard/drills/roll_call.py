"""Command calls the roll, one crew at a time, and each answers with the truth."""

from parboard.domain.model.words import listed
from parboard.drills.board_view import Shown
from parboard.drills.fire import COMMAND, Danger, Fire, names_of, surname
from parboard.drills.ground import Firefighter

_SECONDS_BETWEEN_CALLS = 7
_SECONDS_BEFORE_CALLING_AGAIN = 14


def call_for_a_par(fire: Fire, task: str, roll_after: int = 8) -> None:
    """Everyone is called once, whether or not the operator has started a PAR."""
    called_at = fire.par_called_at = fire.now
    fire.roll_starts_at = fire.now + roll_after
    fire.yet_to_be_called = fire.units()
    asked = list(fire.people)

    def is_finished(shown: Shown) -> bool:
        """Nobody is waited for who cannot answer."""
        if fire.evacuating and any(each.inside for each in asked):
            return False
        tags = shown.tags_of(names_of(filter(fire.can_answer, asked)))
        return all(
            (tag.confirmed_at or -1) >= called_at and not tag.owes_an_answer
            for tag in tags
        )

    fire.time_the_operator(task, "par", is_finished)


class RollCall:
    def __init__(self, fire: Fire) -> None:
        self._fire = fire
        self._last_call = 0
        self._called_at: dict[str, int] = {}
        # The crews that have given a short count, and will be asked for names.
        self._short: list[str] = []

    def call_the_next(self, shown: Shown) -> None:
        fire = self._fire
        if not any(person.inside for person in fire.people):
            fire.evacuating = False
        earliest = max(fire.roll_starts_at, self._last_call + _SECONDS_BETWEEN_CALLS)
        if fire.now >= earliest and (unit := self._next(shown)):
            self._last_call = self._called_at[unit] = fire.now
            if unit in fire.yet_to_be_called:
                fire.yet_to_be_called.remove(unit)
            self._answer(unit, shown)

    def _next(self, shown: Shown) -> str:
        """After the first round, whoever the board still has as unanswered."""
        fire = self._fire

        def is_owed(unit: str) -> bool:
            people = (
                each for each in fire.people if each.unit == unit and not each.lost
            )
            tags = shown.tags_of(names_of(people))
            return any(tag.owes_an_answer or tag.missing for tag in tags)

        def has_had_time(unit: str) -> bool:
            since = fire.now - self._called_at.get(unit, 0)
            return since >= _SECONDS_BEFORE_CALLING_AGAIN

        def is_on_its_way_out(unit: str) -> bool:
            return fire.evacuating and fire.crew(unit)[0].inside

        again = sorted(
            filter(is_owed, fire.units()), key=lambda unit: self._called_at.get(unit, 0)
        )
        waiting = (
            *filter(has_had_time, self._short),
            *fire.yet_to_be_called,
            *filter(has_had_time, again),
        )
        return next((unit for unit in waiting if not is_on_its_way_out(unit)), "")

    def _answer(self, unit: str, shown: Shown) -> None:
        fire, crew = self._fire, self._fire.crew(unit)
        if unit in fire.silent:
            words = f"{fire.spoken[unit]}, PAR?… {fire.spoken[unit]}?… (no answer)"
            fire.say(COMMAND, words, crew, [f"par {unit} no answer"], is_an_answer=True)
            self._time_the_no_answer(unit)
            return
        fire.vouch_for(crew)
        tags = shown.tags_of(names_of(crew))
        needs_names = any(tag.must_answer_by_name or tag.missing for tag in tags)
        if unit in self._short or needs_names:
            words, lines = self._by_name(unit, crew)
        else:
            words, lines = self._count(unit, crew)
        elsewhere = [each for each in fire.strays(unit) if not each.lost]
        fire.vouch_for(elsewhere)
        for person in elsewhere:
            side = "still inside" if person.inside else "outside"
            words += f" {surname(person)} answers separately, {side} at {person.place}."
            lines.append(f"par {person.name} ok")
        fire.say(unit, words, [*crew, *elsewhere], lines, is_an_answer=True)

    def _time_the_no_answer(self, unit: str) -> None:
        """Leaving the crew unconfirmed is safe, so this alone fails nobody."""
        fire = self._fire
        name, leader = f"Log no answer from {unit}", fire.crew(unit)[0].name

        def is_logged(shown: Shown) -> bool:
            return shown.tag(leader).has_missed_a_call

        if all(task.name != name for task in fire.tasks):
            fire.time_the_operator(name, "change", is_logged, can_fail=False)

    def _unnoticed(self, unit: str) -> list[Firefighter]:
        """Those who are lost, and of whom the radio has said nothing yet."""
        fire = self._fire
        lost = (each for each in fire.strays(unit) if each.lost)
        return [each for each in lost if (each, Danger.MISSING) not in fire.dangers]

    def _count(self, unit: str, crew: list[Firefighter]) -> tuple[str, list[str]]:
        if self._unnoticed(unit):
            self._short.append(unit)
        words = f"Command, we have PAR with {len(crew)}, {crew[0].place}."
        if unit == self._fire.chief:
            words = "The command post has PAR with 1."
        return words, [f"par {unit} {len(crew)}"]

    def _by_name(self, unit: str, crew: list[Firefighter]) -> tuple[str, list[str]]:
        if unit in self._short:
            self._short.remove(unit)
        words = f"By name, we have {listed(map(surname, crew))}."
        if lost := self._unnoticed(unit):
            self._fire.tell_of(Danger.MISSING, lost)
            words += f" We do NOT have {surname(lost[0])}."
            return words, [f"par {unit} missing {lost[0].name}"]
        return words, [f"par {each.name} ok" for each in crew]
