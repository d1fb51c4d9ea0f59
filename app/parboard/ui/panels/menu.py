"""The menu, the incident's details, and the list of phrases."""

from functools import partial

from parboard.domain.log.amendments import CorrectTime
from parboard.entry.times import read_time
from parboard.ui.panels.kit import Act, Column, Panel, toggle
from parboard.ui.shell.keys import KEYS
from parboard.ui.widgets.theme import apply_theme


class MenuPanel(Panel):
    title, width = "Menu", 440

    def _night(self) -> None:
        home = self.session.home
        home.prefer(night=not home.preferences.night)
        apply_theme(home.preferences.night)
        self.set()

    def _machine(self) -> str:
        window = self.window
        sound = "This computer is SILENT: no sound device answered. Watch the strip." * window.sounds.silent
        awake = "It could not be kept awake: turn off sleep in its power settings." * window.awake.failed
        return f"{sound} {awake}".strip()

    def build(self, *columns: Column) -> None:
        (ui,), session, window = columns, self.session, self.window
        act = window.routes.act

        def to(name: str, words: str = "") -> Act:
            return Act(words or name, partial(act, name))

        if session.recorder:
            ui.buttons(
                [
                    to("Details", "Address and start time"),
                    to("Rehab", "Rehab sheet  F7"),
                    to("Snapshot", "Snapshot  F8"),
                    to("Backup", "Two out and RIT"),
                    to("Entry points"),
                    to("Evacuation", "Evacuation and radio"),
                    to("Replay"),
                    Act("Second monitor", window.show_monitor),
                    to("Copies", "Copy, hand over, export"),
                    to("Terminate", "Terminate command" if session.live else "Property release"),
                    *(
                        Act(f"Mayday {each.number}", partial(self.show, "Mayday", each.id))
                        for each in self.state.maydays.values()
                    ),
                ],
                3,
            )
        ui.heading("This laptop")
        leave = to("Start screen", "Leave practice" if session.practising else "Start screen")
        ui.buttons([
            toggle("Night colours", session.home.preferences.night, self._night), to("Department"),
            to("Incidents", "Past incidents"), to("Help", "Keys and phrases"),
            Act("Guided drill", window.begin_drill) if session.practising else None,
            leave if session.recorder and not window.practice_only else None,
        ], 3)  # fmt: skip
        ui.heading("Test the sounds")
        tests = (("Mayday", "mayday"), ("PAR due", "par"), ("Air over", "air"))
        ui.buttons((Act(f"Test: {words}", partial(window.sounds.play, name)) for words, name in tests), 3)
        ui.text(self._machine, bold=True)


class DetailsPanel(Panel):
    title = "This incident"

    def build(self, *columns: Column) -> None:
        (ui,), session = columns, self.session
        ui.facts("address", "number", "name", "command post", "prepared by")
        started = self.state.started or self.now
        ui.heading("True start time")
        shown = session.moment.time(started, "%H:%M:%S")
        ui.field(
            "start",
            "Such as 23:04",
            lambda text: CorrectTime(1, read_time(text, started, session.zone)),
            "Correct",
            shown,
        )
        ui.buttons((Act(f"{minutes} min earlier", CorrectTime(1, started - 60 * minutes)) for minutes in (1, 5, 10)), 3)


class HelpPanel(Panel):
    title, width = "Keys and phrases", 480

    def build(self, *columns: Column) -> None:
        from parboard.entry.phrases import PHRASES

        (ui,), entry = columns, self.window.footer.entry
        ui.text(
            ",   ".join(f"{key} {action}".replace(" ", "\u00a0") for key, action in KEYS.items() if "Shift" not in key),
            14,
        )
        acts = [
            Act(f"{each.example}\n{each.meaning.replace('`', '')[:70]}", partial(entry.setText, each.example))
            for each in PHRASES
        ]
        ui.search("phrase", "Find a phrase; tap it to try it in the entry bar", acts, 1)
