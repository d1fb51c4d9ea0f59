"""Starts a drill in the window, keeps it in step with the board, and ends it."""

from functools import partial

from parboard.domain.ics.termination import Terminate
from parboard.drills.casting import Scenario
from parboard.drills.drill_file import Drill
from parboard.drills.run import prepared
from parboard.ui.pages import Navigator, ShowDebrief
from parboard.ui.shell.radio import Buttons, Radio
from parboard.ui.shell.screen import Screen


class DrillActions:
    def __init__(self, screen: Screen, navigator: Navigator) -> None:
        self._screen = screen
        self._session = screen.session
        self._navigator = navigator
        buttons = Buttons(
            self.say_again, self._pause, self._change_pace, self._end, self._real_call
        )
        self._radio = Radio(self._session, buttons, screen)
        self._radio.hide()
        self._session.changed.connect(self._keep_up)
        self._session.ticked.connect(self._keep_up)
        self._session.switched.connect(partial(screen.show_radio, None))

    def start(self, drill: Drill, seed: int) -> None:
        # The real department can be read only from outside any practice.
        if self._session.practising:
            self._session.put_away()
        self.play(prepared(drill, seed, self._session.department))

    def play(self, scenario: Scenario) -> None:
        self._session.begin_drill(scenario)
        self._screen.show_radio(self._radio)
        self._screen.footer.entry.setFocus()
        self._keep_up()

    def _keep_up(self) -> None:
        drill = self._session.drill
        if drill and not drill.score:
            # The operator's own termination releases everyone, and is not judged.
            if self._session.live:
                drill.keep_up(self._session.journal)
            if drill.run.is_over or not self._session.live:
                self._end()
            self._screen.refresh_the_radio()

    def _end(self) -> None:
        session, screen = self._session, self._screen
        if session.drill and session.recorder:
            score = session.drill.finish()
            if session.live:
                session.recorder.submit(Terminate(), reason="End of the drill")
            screen.footer.entry.clear()
            screen.dock.turn_to(None)
            screen.end_replay()
            self._navigator.show(ShowDebrief(session.drill, score))
            screen.refresh_the_radio()

    def say_again(self) -> None:
        if (drill := self._session.drill) and not drill.score:
            drill.run.say_again()
            self._keep_up()

    def _pause(self) -> None:
        if drill := self._session.drill:
            drill.pause_or_go_on()
            self._keep_up()

    def _change_pace(self) -> None:
        if drill := self._session.drill:
            drill.change_pace()
            self._keep_up()

    def _real_call(self) -> None:
        """Nothing of the drill may reach the real incident, not even a
        half-typed line.
        """
        self._screen.footer.entry.clear()
        self._screen.footer.finder.clear()
        self._session.put_away()
        self._navigator.start(None)
