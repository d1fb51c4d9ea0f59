"""Any sequence of lines, late entries and corrections keeps the board's promises."""

from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule

from parboard.domain.model.errors import Refused
from parboard.domain.model.words import clock_time
from parboard.store.reading import read
from parboard.store.writing import write_new
from tests.any_line import LINES
from tests.fireground import ZONE, Fire

OVERRIDE = st.sampled_from(["", " override: because"])


class Board(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.fire = Fire("E1 to div 1", "L1 to div 1", "arrive R1").wait(5)

    def accepts(self, line):
        before, result = self.fire.journal.state, None
        untouched = before.copy()
        with suppress(Refused):
            result = self.fire(line)
        assert before == untouched, (
            "States share the people whom an entry did not touch, "
            "so none may ever change."
        )
        return result

    @rule(
        lines=st.lists(st.tuples(LINES, OVERRIDE), min_size=1, max_size=3),
        seconds=st.sampled_from([1, 40, 500]),
    )
    def enter(self, lines, seconds):
        fire = self.fire
        for line, override in lines:
            before = fire.wait(0, seconds).state
            if not self.accepts(line + override):
                continue
            after, events = fire.state, fire.journal.entries[-1].events
            named = {
                each
                for event in events
                for each in (
                    getattr(event, "person", ""),
                    *getattr(event, "removed", ()),
                )
            }
            for was in before.on_scene():
                for now in after.tags([was.id]):
                    if was.missing and not now.missing:
                        assert was.id in named, (
                            "Nobody stops being missing except by name."
                        )
                    if was.air.read(fire.now) > now.air.read(fire.now):
                        assert line.startswith("bottle") or now.visit, (
                            "Only a cylinder change or Rehab lowers a clock."
                        )
                    # Transporting someone confirms them.
                    is_owed = was.asked and not line.startswith("transport")
                    if (was.inside or was.missing or is_owed) and not now.place:
                        assert override, (
                            "Nobody at risk leaves the board without a reason."
                        )

    @rule(line=LINES)
    def undo_restores_the_state_before(self, line):
        before = self.fire.state
        if self.accepts(f"{line} override: because"):
            # CMD-10: only striking it out takes back a termination.
            has_ended = (
                before.terminated is None and self.fire.state.terminated is not None
            )
            back = f"strike {len(self.fire.journal.entries)}" if has_ended else "undo"
            assert self.fire(f"{back} override: because").state == before

    @rule(line=LINES, seconds=st.integers(1, 900), override=OVERRIDE)
    def enter_late(self, line, seconds, override):
        self.accepts(
            f"{clock_time(self.fire.now - seconds, ZONE, '%H:%M:%S')} {line}{override}"
        )

    @rule(
        back=st.integers(0, 12),
        verb=st.sampled_from(
            ["strike {}", "restore {}", "correct {} to 14:02", "undo", "redo"]
        ),
    )
    def amend(self, back, verb):
        self.accepts(
            verb.format(max(1, len(self.fire.journal.entries) - back))
            + " override: because"
        )

    @invariant()
    def everyone_on_scene_is_in_exactly_one_place(self):
        state = self.fire.state
        seats = [person for unit in state.passports() for person in unit.crew]
        assert len(seats) == len(set(seats))
        for person in state.on_scene():
            unit = state.units[person.unit]
            assert person.id in unit.crew
            assert unit.merged_into == ""
            assert person.place in state.places
            assert not person.visit or person.place == state.settings.rehab_name
            assert person.apart or (person.place, person.inside) == (
                unit.place,
                unit.inside,
            )
        for unit in state.passports():
            assert all(person.place == unit.place for person in state.riders(unit))
        assert self.fire.counts[0] == len(self.fire.board["people"])

    @invariant()
    def no_par_is_complete_while_someone_on_scene_is_unconfirmed(self):
        state = self.fire.state
        if state.pars and (par := state.pars[-1]).complete:
            for person in state.on_scene():
                came = max(
                    stint.at
                    for stint, earlier in zip(
                        person.trail, (None, *person.trail), strict=False
                    )
                    if not (earlier and earlier.place)
                )
                assert not person.missing
                # PAR-8: one entered after the PAR was called owes a count of their own.
                if person.put_on_by > state.par_called_by and person.count_owed:
                    continue
                assert came >= par.closed or (person.confirmed_at or 0) >= par.opened

    def teardown(self):
        record = self.fire.record()
        with TemporaryDirectory() as folder:
            write_new(
                path := Path(folder) / "x.parboard", record.header, record.journal
            )
            assert read(path).journal.state == record.journal.state, (
                "Reopening the file gives the live state."
            )


TestBoard = Board.TestCase
TestBoard.settings = settings(stateful_step_count=25)
