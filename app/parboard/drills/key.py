"""The script of a faultless operator, who enters each call a few seconds after it."""

from collections.abc import Iterator
from datetime import UTC, datetime

from parboard.domain.log.deciding import decide
from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import Refused
from parboard.drills.board_view import shown_by
from parboard.drills.casting import Scenario, opening_lines
from parboard.drills.fire import Call
from parboard.drills.run import Run
from parboard.entry.lookup import Lookup
from parboard.entry.parser import understand
from parboard.store.zones import zone_named

# No time zone changes its clocks that evening.
_START = datetime(2026, 1, 13, 19, tzinfo=UTC).timestamp()
_REACTION_SECONDS = 3


class _Operator:
    """Works a board of its own, since the right line can depend on what that shows."""

    def __init__(self, scenario: Scenario) -> None:
        self.run = Run(scenario)
        self.journal = Journal(scenario.department.settings)
        self.script: list[str] = []
        self._zone = zone_named("UTC")

    def enter(self, line: str) -> None:
        scenario = self.run.scenario
        now = _START + self.run.fire.now
        look = Lookup(self.journal.at(now), now, self._zone, scenario.department)
        try:
            command, reason, _ = understand(line, look)
            self.journal = decide(self.journal, command, now, self._zone, reason=reason)
        except Refused as why:
            raise Refused(
                f"{scenario.drill.file_name} cannot be passed as drill number "
                f"{scenario.seed}. "
                f"After {self.run.fire.now} s the board refuses '{line}': {why}"
            ) from None
        self.run.see(shown_by(self.journal.state, _START, now))
        pattern = "%H:%M:%S" if self.script else "%Y-%m-%d %H:%M:%S"
        self.script.append(f"{datetime.fromtimestamp(now, UTC):{pattern}} {line}")

    def hear(self, call: Call) -> None:
        tags = self.run.shown.tags_of(call.about)
        if call.is_an_answer and not any(tag.owes_an_answer for tag in tags):
            return
        for line in call.lines:
            self.enter(line)
        for line in self._corrections(call):
            self.enter(line)

    def _corrections(self, call: Call) -> Iterator[str]:
        """At a side of the building, a move alone does not say who is inside."""
        for person in self.run.fire.people:
            tag = self.run.shown.tag(person.name)
            is_right = tag.inside == person.inside and not tag.inside_is_a_guess
            if person.name in call.about and not is_right and not person.lost:
                who = person.unit if person.with_crew else person.name
                yield f"{who} {'in' if person.inside else 'out'}"


def key_script(scenario: Scenario) -> str:
    operator = _Operator(scenario)
    run = operator.run
    for line in opening_lines(scenario):
        operator.enter(line)
    heard = 0
    while not run.is_over:
        run.advance_to(run.fire.now + 1)
        for call in run.fire.calls[heard:]:
            if call.at + _REACTION_SECONDS <= run.fire.now:
                operator.hear(call)
                heard += 1
    if faults := run.score().faults:
        raise Refused(
            f"{scenario.drill.file_name} cannot be passed as drill number "
            f"{scenario.seed}. "
            f"Even a faultless operator gets this: {faults[0].text}"
        )
    return "\n".join(operator.script)
