"""What a tap or a drop on the board does."""

from typing import TYPE_CHECKING

from parboard.domain.accountability.places import OpenPlace
from parboard.domain.ics.tactics import ReachBenchmark
from parboard.domain.model.errors import NeedsReason, Refused
from parboard.domain.model.names import is_person, subject_name
from parboard.domain.safety.answers import AnswerCount, AnswerPlace, ConfirmPerson
from parboard.domain.safety.mayday import NameMayday
from parboard.domain.safety.unaccounted import answerable
from parboard.ui.board.cards import RESPONDING
from parboard.ui.board.drops import drop_command
from parboard.ui.board.pointer import Pointer
from parboard.ui.board.tiles import Target

if TYPE_CHECKING:
    from parboard.ui.shell.window import Window


class Taps:
    def __init__(self, window: "Window") -> None:
        self.window, self.session = window, window.session
        self.show, self.select = window.routes.show, window.routes.select
        self.pointer = Pointer(window.board, self._describe)
        self.pointer.tapped.connect(self._tapped)
        self.pointer.dropped.connect(self._dropped)

    def _describe(self, subject: str, target: Target) -> tuple[str, bool]:
        session = self.session
        if self.window.replay or session.recorder is None:
            return "A replay cannot be changed", False
        name = subject_name(session.state, subject)
        try:
            if command := drop_command(session.state, subject, target, dragged=True):
                return session.recorder.preview(command).text[:110], True
        except NeedsReason:
            return f"{name}: needs a reason", True
        except Refused as why:
            return str(why)[:110], False
        return (f"{name} to a new assignment", True) if target.kind == "other" else (name, False)

    def _dropped(self, subject: str, target: Target, dragged: bool = True) -> bool:
        """Whether it meant anything."""
        if self.window.replay:
            return False
        if target.kind == "other":
            self.show("New place", subject)
        elif target == Target("position", "+ Position"):
            self.show("Position", "", subject)
        elif command := drop_command(self.session.state, subject, target, dragged):
            if self.session.do(command) and (panel := self.window.panels.panel) and panel.selected:
                self.window.panels.close_panel()
        else:
            return False
        return True

    def _tapped(self, target: Target) -> None:
        panel = self.window.panels.panel
        self.window.clear_message()
        on_a_crew = target.kind in ("card", "tag", "more")
        if self.window.replay:
            return
        if panel and panel.naming and on_a_crew:
            self.session.do(NameMayday(panel.naming, (target.id,)))
        elif self._is_an_answer(target) and self.confirm(target):
            return
        elif target.kind == "answer":
            self.session.do(AnswerPlace(target.id, len(answerable(self.session.state, target.id))))
        elif panel and panel.selected and self._second_tap(panel.selected, target):
            return
        elif on_a_crew:
            self.select(target.id)
        else:
            self._tapped_alone(target)

    def _is_an_answer(self, target: Target) -> bool:
        """One name among several is not the crew's answer: tapping it opens that person, as at any other time."""
        if target.kind != "tag":
            return target.kind == "card"
        state, person = self.session.state, self.session.state.people[target.id]
        return bool(person.apart) or len(state.riders(state.units[person.unit])) == 1

    def confirm(self, target: Target) -> bool:
        """In a PAR a tap on a passport is its answer. It never finds a missing member or ends a dispute."""
        state, subject = self.session.state, target.id
        if is_person(subject) and not state.people[subject].apart:
            subject = state.people[subject].unit
        people = [state.people[subject]] if is_person(subject) else state.riders(state.unit(subject))
        if not state.par or not any(person.asked for person in people):
            return False
        if any(each.missing or each.stand_in or each.disputed_count is not None for each in people):
            self.select(subject)
        else:
            self.session.do(ConfirmPerson(subject) if is_person(subject) else AnswerCount(subject, len(people)))
        return True

    def _second_tap(self, selected: str, target: Target) -> bool:
        """Tapping another crew looks at it. Only a tag going to a passport, or a split crew rejoining, is a move."""
        state = self.session.state
        if target.id == selected:
            self.window.panels.close_panel()
            return True
        if target.kind in ("card", "tag", "more"):
            command = drop_command(state, selected, target, dragged=False) if target.kind == "card" else None
            if target.position or command is None or hasattr(command, "place"):
                return False
        return self._dropped(selected, target, dragged=False)

    def _tapped_alone(self, target: Target) -> None:
        state, panels = self.session.state, self.window.panels
        if target.kind == "heading":
            kind = "responding" if target.id == RESPONDING else state.places[target.id].kind
            own = {
                "responding": ("+ Unit",),
                "rehab": ("Rehab",),
                "staging": ("Command", "Staging"),
                "command": ("Position",),
            }
            self.show(*own.get(kind, ("Place", target.id)))
        elif target.kind == "position":
            self.show("Position", "" if target.id.startswith("+") else target.id)
        elif target.kind == "suggestion":
            self.session.do(OpenPlace(target.id))
        elif target.kind == "other":
            self.show("New place")
        elif target.kind == "benchmark" and target.id not in state.benchmarks:
            self.session.do(ReachBenchmark(target.id))
        elif panels.panel and panels.panel.selected:
            panels.close_panel()
