"""The four questions of a first run.

Each can be skipped, and none stands between anyone and a call.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from parboard.domain.department import Department
from parboard.domain.model.settings_check import checked_settings
from parboard.domain.model.words import counted, tidy
from parboard.procedures import NAMES, procedure, starting_settings, with_procedure
from parboard.ui.pages import DepartmentTab, ShowDepartment
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.department.tabs import changing
from parboard.ui.panels.panel import Panel


class SetupPanel(Panel):
    title, wide = "Set up this board. Skip whatever you like", True

    def shares(self) -> tuple[int, ...]:
        return (1, 1)

    def undo(self) -> None:
        self.session.say(self.session.department_store.undo())

    def _with(self, **values: object) -> Department:
        department = self.session.department
        return replace(
            department, settings=checked_settings(vars(department.settings) | values)
        )

    def _setting(self, **values: object) -> Callable[[], None]:
        return changing(self.session, partial(self._with, **values))

    def _save_the_name(self) -> None:
        was = self.session.department.settings.department_name
        if (name := tidy(self.typed("name", was))[:200]) != was:
            self.session.attempt(self._setting(department_name=name))

    def _procedure(self, words: str, name: str) -> PanelButton:
        session = self.session
        start = changing(session, lambda: with_procedure(session.department, name))
        return toggle(words, name == session.department.procedure, start)

    def build(self, *columns: Column) -> None:
        (left, right), department = columns, self.session.department
        settings = department.settings
        left.heading("1. The department's name")
        name = left.add(
            left.input(
                "name", "Such as Millbrook Fire Department", settings.department_name
            )
        )
        name.textEdited.connect(lambda: self.session.defer_save(self._save_the_name))
        name.returnPressed.connect(self.session.run_deferred_save)
        left.heading("2. A published procedure to start from")
        own = (self._procedure(procedure(each).title, each) for each in NAMES)
        left.buttons([self._procedure("The board's own", ""), *own], 3)
        left.text(_about(department.procedure), 14)
        right.heading("3. Your members")
        right.text(
            f"There are {counted(len(department.members), 'member')} and "
            f"{counted(len(department.units), 'unit')}."
        )
        tabs = {
            "Import a roster…": DepartmentTab.IMPORT,
            "Type them in…": DepartmentTab.MEMBERS,
        }
        right.buttons(
            PanelButton(words, partial(self.show, ShowDepartment(tab), over=True))
            for words, tab in tabs.items()
        )
        right.heading("4. Your usual air cylinder")
        sizes = (int(size) for size in settings.air_over_minutes)
        usual = settings.cylinder_minutes
        right.buttons(
            (
                toggle(
                    f"{each} min", each == usual, self._setting(cylinder_minutes=each)
                )
                for each in sizes
            ),
            3,
        )
        right.text(
            f"The alarm sounds after {settings.air_over_minutes[str(usual)]} "
            "minutes on air.",
            14,
        )
        everything = partial(self.show, ShowDepartment(DepartmentTab.SETTINGS))
        right.heading("That is all it needs")
        right.buttons(
            [
                PanelButton("Done", self.close, "good"),
                PanelButton("Use your own words and rules…", everything),
            ]
        )


def _about(name: str) -> str:
    settings = starting_settings(name)
    par = (
        f"A PAR every {settings.par_minutes} minutes"
        if settings.par_minutes
        else "No timed PAR"
    )
    radio_name = (
        "Birch Road Command" if settings.radio_name_has_street_type else "Birch Command"
    )
    rules = (
        f"{par}. The rescue crew is {settings.rit_name}. "
        f"A fire on Birch Road is {radio_name}."
    )
    if name not in NAMES:
        return rules
    return (
        f"{rules}\n\nDrawn from {procedure(name).credit}. "
        "That department has not endorsed this program."
    )
