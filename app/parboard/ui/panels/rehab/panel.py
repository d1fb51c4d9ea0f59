"""The Rehab panel: the sheet, one person's care behind their name, and a
page for the rest.
"""

from enum import StrEnum
from functools import partial

from parboard.domain.model.errors import Refused
from parboard.domain.model.ids import NOBODY, PersonId, UnitId
from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.records import Reading
from parboard.domain.model.vitals import limits_in_force
from parboard.domain.model.words import joined
from parboard.reports.documents import Request, make_pdf
from parboard.ui.pages import (
    Action,
    CrewPage,
    Navigator,
    ShowCrew,
    ShowPreview,
    ShowPrint,
)
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.panel import Panel
from parboard.ui.panels.rehab.care import care_page
from parboard.ui.panels.rehab.notices import NO_DECISION
from parboard.ui.panels.rehab.sheet import Sheet
from parboard.ui.panels.rehab.view import SheetView
from parboard.ui.panels.rehab.weather import weather_section
from parboard.ui.session import Session


class Tab(StrEnum):
    NOW = "Take vitals"
    PAPER = "Copy from paper"
    MORE = "More…"


class RehabPanel(Panel):
    wide = True
    starts_typing = False
    # Enter is pressed all the time in the grid, and one too many must not note a
    # symptom.
    grave = True

    def __init__(
        self, session: Session, navigator: Navigator, in_own_window: bool = False
    ) -> None:
        super().__init__(session, navigator)
        self._in_own_window = in_own_window
        self.sheet = Sheet(session)
        self._sheet_view = SheetView(self.sheet)
        self.tab = Tab.PAPER if self.sheet.from_paper else Tab.NOW
        # Whose care page is open, if anyone's.
        self.person = NOBODY
        self.sheet.person_chosen.connect(self._open_person)
        self.sheet.crew_chosen.connect(self._open_crew)

    @property
    def view(self) -> object:
        return self.tab, self.person

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        if person := self.state.people.get(self.person):
            self._care(ui, person)
            return
        # In a window of its own, nothing else would say that it is a drill.
        mark = "DRILL" if self.session.drill else ""
        self.title = joined(mark, self.state.settings.rehab_name, by=": ")
        self.tabs = tuple(Tab)
        if self.tab == Tab.MORE:
            self._more(ui)
        else:
            self._grid(ui)

    def _grid(self, ui: Column) -> None:
        from_paper = self.tab == Tab.PAPER
        if from_paper != self.sheet.from_paper:
            self.sheet.list_people(from_paper)
        self._sheet_view.take_the_zoom()
        view = ui.add(self._sheet_view, stretch=True, keep=True)
        ui.controls += [view.grid, view.crews, *view.keypad.keys.values()]

    def _open_person(self, person_id: PersonId) -> None:
        person = self.state.person(person_id)
        if person.stand_in:
            self._open_crew(person.home)
        else:
            self.set(person=person_id)

    def _open_crew(self, unit: UnitId) -> None:
        self.show(ShowCrew(unit, CrewPage.RIDERS), over=True)

    def _care(self, ui: Column, person: Person) -> None:
        self.title = full_name(self.state, person)
        self.tabs = ()
        self.back = partial(self.set, person=NOBODY)
        their_sheet = self._printing(
            "Print their sheet", self.title, Request(("transport",), person=person.id)
        )
        care_page(ui, person, partial(self._correct, person), their_sheet)

    def _correct(self, person: Person, reading: Reading) -> None:
        self.set(person=NOBODY)
        self.sheet.correct(person, reading)
        self._sheet_view.grid.setFocus()

    def _more(self, ui: Column) -> None:
        acts = [
            self._printing("Print a paper sheet", "Medic's sheet", Request(("medic",))),
            PanelButton(
                "Print the rehab log",
                partial(self.show, ShowPrint(forms=("rehab",)), over=True),
            ),
        ]
        if not self._in_own_window:
            acts.append(
                PanelButton("Open in a second window", self._move_to_own_window)
            )
        ui.buttons(acts, len(acts))
        weather_section(ui, self.state)
        ui.heading("Limits")
        ui.text(f"{limits_in_force(self.state.settings)} {NO_DECISION}", 14)

    def _move_to_own_window(self) -> None:
        self.close()
        self.navigator.act(Action.REHAB_WINDOW)

    def _printing(self, words: str, title: str, request: Request) -> PanelButton:
        def preview() -> None:
            recorder = self.session.recorder
            if recorder is None:
                raise Refused("Start an incident first.")
            make = partial(make_pdf, recorder.record, request, self.session.clock.now())
            self.show(ShowPreview(title, make), over=True)

        return PanelButton(words, preview)
