"""The menu, the incident's details, and the list of phrases."""

from collections.abc import Iterator
from functools import partial
from textwrap import shorten

from parboard.domain.accountability.catching_up import CatchUp
from parboard.domain.accountability.units import accountability_level
from parboard.domain.log.amendments import CorrectTime
from parboard.domain.log.clock_mistake import CorrectClock, clock_mistake
from parboard.domain.model.alert import Sound
from parboard.entry.times import read_time
from parboard.faces.lengths import length
from parboard.ui.pages import KEYS, Action, Page, ShowMayday
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.panel import Panel
from parboard.ui.widgets.theme import apply_theme

_SOUND_TESTS = {
    Sound.MAYDAY: "Mayday",
    Sound.AIR: "air over",
    Sound.ACT_NOW: "act now",
    Sound.PAR: "PAR due",
}


class MenuPanel(Panel):
    title = "Menu"

    def _night(self) -> None:
        home = self.session.home
        home.prefer(night=not home.preferences.night)
        apply_theme(home.preferences.night)
        self.set()

    def _machine(self) -> str:
        return " ".join(self.session.laptop.troubles().values())

    def _to(
        self, words: str, destination: Page | Action, grave: bool = False
    ) -> PanelButton:
        return PanelButton(words, partial(self.navigator.act, destination), grave=grave)

    def _incident(self) -> Iterator[PanelButton]:
        live = self.session.live
        if live:
            yield self._to("Open a place…", Page.NEW_PLACE)
            yield PanelButton(
                "Tidy the board",
                self.then_close(partial(self.navigator.act, Action.TIDY)),
            )
        else:
            yield self._to("Finish the report", Page.FINISH)
        yield self._to("Address and start time", Page.DETAILS)
        yield self._to("Rehab sheet  F7", Page.REHAB)
        yield self._to("Snapshot  F8", Action.SNAPSHOT)
        yield self._to("Two out and RIT", Page.BACKUP)
        yield self._to("Entry points", Page.ENTRY_POINTS)
        yield self._to("Search", Page.SEARCH)
        yield self._to("Victims and injuries", Page.VICTIMS)
        yield self._to("Evacuation and radio", Page.EVACUATION, grave=True)
        yield self._to("Replay", Action.REPLAY)
        yield self._to("Second monitor", Action.SECOND_MONITOR)
        yield self._to("Copy, hand over, export", Page.COPIES)
        yield self._to(
            "Terminate command" if live else "Property release",
            Page.TERMINATE,
            grave=True,
        )
        for mayday in self.state.maydays.values():
            yield PanelButton(
                f"Mayday {mayday.number}",
                partial(self.show, ShowMayday(mayday.id)),
                grave=True,
            )

    def _laptop(self) -> Iterator[PanelButton]:
        session = self.session
        yield toggle("Night colors", session.home.preferences.night, self._night)
        yield self._to("Department", Page.DEPARTMENT)
        yield self._to("Past incidents", Page.INCIDENTS)
        yield self._to("Members' history", Page.HISTORY)
        yield self._to("Help", Page.HELP)
        yield self._to("Keys and phrases", Page.PHRASES)
        yield self._to("Check this laptop", Page.CHECK)
        yield self._to("About", Page.ABOUT)
        if (session.practising or not session.live) and not session.practice_only:
            yield self._to("Drills", Page.DRILLS)
        if session.recorder and not session.practice_only:
            yield self._to(
                "Leave practice" if session.practising else "Start screen",
                Action.START_SCREEN,
            )

    def build(self, *columns: Column) -> None:
        (ui,), session = columns, self.session
        trouble = ui.text(self._machine, bold=True)
        trouble.setHidden(not trouble.text())
        ui.updates.append(lambda: trouble.setHidden(not trouble.text()))
        if session.recorder:
            ui.buttons(self._incident(), 4)
        ui.heading("This laptop")
        ui.buttons(self._laptop(), 4)
        ui.heading("Test the sounds")
        tests = (
            PanelButton(f"Test: {words}", partial(session.laptop.sounds.play, sound))
            for sound, words in _SOUND_TESTS.items()
        )
        ui.buttons(tests, 4)


class DetailsPanel(Panel):
    title = "This incident"

    def build(self, *columns: Column) -> None:
        (ui,), session = columns, self.session
        if mistake := clock_mistake(session.journal):
            skipped = length(mistake.seconds)
            when = session.moment.time(mistake.jump.at - mistake.seconds)
            ui.text(
                f"At {when} the laptop's clock went forward {skipped}, "
                "and it has since been put back.",
                bold=True,
            )
            undo_it = PanelButton(
                f"It was a mistake: take {skipped} off the timers",
                CorrectClock(),
                "warning",
                grave=True,
            )
            ui.buttons([undo_it], 1)
        if level := accountability_level(self.state):
            ui.text(f"Level {'I' * level} accountability is in force.", 14)
        ui.facts("address", "number", "name", "command post", "prepared by")
        started = self.state.started or self.now
        ui.heading("True start time")
        shown = session.moment.time(started, "%H:%M:%S")
        ui.field(
            "start",
            "Such as 23:04",
            lambda text: CorrectTime(1, read_time(text, started, session.zone)),
            "Correct time",
            shown,
        )
        ui.buttons(
            (
                PanelButton(
                    f"{minutes} min earlier", CorrectTime(1, started - 60 * minutes)
                )
                for minutes in (1, 5, 10)
            ),
            3,
        )
        if session.live:
            is_on = self.now < self.state.catching_up_until
            ui.buttons(
                [
                    toggle(
                        "Catching up: time crews put inside from the start",
                        is_on,
                        CatchUp(not is_on),
                    )
                ],
                1,
            )


class PhrasesPanel(Panel):
    title = "Keys and phrases"

    def build(self, *columns: Column) -> None:
        from parboard.entry.phrases import PHRASES

        (ui,) = columns
        keys = (
            f"{name} {key.label}" for name, key in KEYS.items() if "Shift" not in name
        )
        ui.text(",   ".join(each.replace(" ", "\u00a0") for each in keys), 13)
        acts = [
            PanelButton(
                f"{each.example}\n"
                f"{shorten(each.meaning.replace('`', ''), 70, placeholder='…')}",
                partial(self.navigator.suggest_line, each.example),
            )
            for each in PHRASES
        ]
        ui.search("phrase", "Find a phrase; tap it to try it in the entry bar", acts, 1)
