"""The commander's tactical worksheet."""

from collections.abc import Callable
from enum import StrEnum
from functools import partial

from parboard.domain.accountability.lists import LISTS, AddToList, RemoveFromList
from parboard.domain.accountability.places import OpenPlace
from parboard.domain.accountability.units import with_count
from parboard.domain.ics.briefing import briefing, progress_report
from parboard.domain.ics.command import GiveProgressReport
from parboard.domain.ics.positions import INCIDENT_COMMANDER
from parboard.domain.ics.tactics import (
    CheckItem,
    ReachBenchmark,
    ReportHazard,
    SetStagingMinimum,
    benchmark_keys,
    entered_before_360,
    staged,
    staging_level,
)
from parboard.domain.model.glossary import benchmarks
from parboard.domain.model.ids import NOBODY
from parboard.domain.model.incident import MODES, SetFact, initial_report
from parboard.domain.model.meanings import Position
from parboard.domain.model.names import acting_name
from parboard.domain.model.terms import AirPacks, ListKind, Origin
from parboard.domain.model.words import joined, sentence_case
from parboard.domain.search.building import is_contradicted
from parboard.faces.lengths import length
from parboard.ui.pages import Navigator, Page, ShowPosition, ShowPrint, WorksheetTab
from parboard.ui.panels.column import Column, PanelButton, done, toggle
from parboard.ui.panels.ics.organization import OrganizationTab
from parboard.ui.panels.ics.sketch import SketchTab
from parboard.ui.panels.ics.tactics import alarm_buttons, strategy_buttons
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session
from parboard.ui.widgets.theme import px

_CAPTION_WIDTH = 70
_TAPS = {
    "size": ("small", "medium", "large", "very large"),
    "height": ("one-story", "two-story", "three-story", "multi-story"),
    "occupancy": ("house", "apartment", "commercial building", "high-rise"),
    "conditions": (
        "nothing showing",
        "smoke showing",
        "fire showing",
        "fully involved",
    ),
    "action": (
        "investigating",
        "stretching a line",
        "making a rescue",
        "protecting exposures",
    ),
    "mode": MODES,
}


class _OwnTab(StrEnum):
    """The tabs that nothing else leads to."""

    PLAN = "Plan"
    CHECKLIST = "Checklist"
    SKETCH = "Sketch"


_SHARES: dict[str, tuple[int, int]] = {
    WorksheetTab.INITIAL_REPORT: (3, 2),
    WorksheetTab.BRIEFING: (3, 2),
    WorksheetTab.ORGANIZATION: (5, 2),
    _OwnTab.SKETCH: (5, 2),
}


class Worksheet(Panel):
    title = "Command"
    wide = True

    def __init__(
        self, session: Session, navigator: Navigator, tab: WorksheetTab | None = None
    ) -> None:
        super().__init__(session, navigator)
        self._builders: dict[str, Callable[[Column, Column], None]] = {
            WorksheetTab.INITIAL_REPORT: self._initial,
            WorksheetTab.BRIEFING: self._briefing,
            _OwnTab.PLAN: self._plan,
            _OwnTab.CHECKLIST: self._checklist,
            WorksheetTab.ORGANIZATION: OrganizationTab(self).build,
            WorksheetTab.STAGING: self._staging,
            _OwnTab.SKETCH: SketchTab(self).build,
        }
        self.tabs = tuple(self._builders)
        self.tab = tab or (
            WorksheetTab.BRIEFING
            if initial_report(self.state)
            else WorksheetTab.INITIAL_REPORT
        )

    def shares(self) -> tuple[int, ...]:
        return _SHARES.get(self.tab, (1, 1))

    def build(self, *columns: Column) -> None:
        self._builders[self.tab](*columns)

    def _initial(self, taps: Column, words: Column) -> None:
        state = self.state
        came = sorted(
            (unit for unit in state.passports() if unit.arrived_at is not None),
            key=lambda unit: unit.arrived_at or 0,
        )
        facts = {
            "first unit": tuple(unit.name for unit in came[:4]),
            "side": state.settings.side_names,
        } | _TAPS
        if state.air_packs == AirPacks.NONE:
            facts = {
                fact: facts[fact] for fact in ("first unit", "mode")
            }  # The rest describe a building.
        for fact, choices in facts.items():
            chosen = state.facts.get(fact)
            acts = [
                toggle(
                    sentence_case(each),
                    each == chosen,
                    SetFact(fact, "" if each == chosen else each),
                )
                for each in choices
            ]
            if acts:
                caption = taps.label(sentence_case(fact), 13)
                caption.setFixedWidth(px(_CAPTION_WIDTH))
                taps.row((caption, 0), *((taps.button(act, 14), 1) for act in acts))
        strategy_buttons(taps)
        words.text(
            initial_report(state) or "Tap what you see. The radio report appears here.",
            19,
            bold=True,
        )
        words.facts(
            "address", "occupancy", "conditions", "action", "concerns", "command post"
        )

    def _briefing(self, sheet: Column, side: Column) -> None:
        session = self.session
        sections = briefing(self.state, self.now, session.zone).items()
        sheet.pairs(
            (
                (heading, text[:3000] or "Nothing entered.")
                for heading, text in sections
            ),
            96 if self.narrow else 120,
        )
        side.heading("Progress report")
        side.text(lambda: progress_report(self.state, self.now, session.zone)[:3000])
        given = PanelButton(
            "Log it as given over the radio",
            lambda: session.do(
                GiveProgressReport(progress_report(self.state, self.now, session.zone))
            ),
            "good",
        )
        side.buttons([given], 1)
        side.field(
            "needs",
            "Needs",
            partial(SetFact, "needs"),
            value=self.state.facts.get("needs", ""),
        )
        side.buttons(
            [
                PanelButton(
                    "Transfer command…",
                    partial(self.show, ShowPosition(INCIDENT_COMMANDER)),
                ),
                PanelButton(
                    "Print as ICS 201", partial(self.show, ShowPrint(forms=("201",)))
                ),
                PanelButton(
                    "Terminate command…", partial(self.show, Page.TERMINATE), grave=True
                ),
            ]
        )

    def _list(self, ui: Column, kind: ListKind, example: str) -> None:
        ui.heading(f"{LISTS[kind]}s")
        items = self.state.lists.get(kind, ())
        for item in self.steady(kind, dict.fromkeys(items, "")):
            remove = (
                PanelButton("Remove", RemoveFromList(kind, item))
                if item in items
                else done("Removed")
            )
            ui.row((ui.label(item[:400]), 3), (ui.button(remove), 1))
        ui.field(
            kind,
            example,
            ReportHazard if kind == ListKind.HAZARD else partial(AddToList, kind),
            "Add",
        )

    def _plan(self, left: Column, right: Column) -> None:
        self._list(left, ListKind.OBJECTIVE, "Such as: search both floors")
        self._list(left, ListKind.HAZARD, "Such as: power line down on side D")
        self._list(right, ListKind.CHANNEL, "Such as: Tactical: Tac 3")
        right.heading("For the forms")
        right.facts("plan", "safety message", "meeting place", "command post")

    def _checklist(self, marks: Column, items: Column) -> None:
        state, time = self.state, self.session.moment.time

        def stamp(
            name: str, at: float | None, does: CheckItem | ReachBenchmark
        ) -> PanelButton:
            words = sentence_case(benchmarks(state).name(name))
            if (
                at is not None
                and isinstance(does, ReachBenchmark)
                and is_contradicted(state, name)
            ):
                return PanelButton(f"{words} {time(at)}, but not all", does, "warning")
            return PanelButton(
                joined(words, time(at), by=" "), does, "plain" if at is None else "good"
            )

        marks.heading("Benchmarks and notifications")
        marks.buttons(
            (
                stamp(name, state.benchmarks.get(name), ReachBenchmark(name))
                for name in benchmark_keys(state)
            ),
            3,
        )
        kind = state.template.name if state.template else "not chosen"
        items.buttons(
            [
                PanelButton(
                    f"Kind of call: {kind}…", partial(self.show, Page.KIND_OF_CALL)
                )
            ],
            1,
        )
        if entered_before_360(state):
            items.text(
                f"First entry, at {time(state.first_entry)}, was before the 360.",
                bold=True,
            )
        checklist = state.template.checklist if state.template else ()
        items.heading(
            "Checklist" if checklist else "Choose a kind to get its checklist"
        )
        items.buttons(
            stamp(item, state.checked.get(item), CheckItem(item)) for item in checklist
        )

    def _waiting(self) -> str:
        lines = (
            (
                f"{number}. "
                f"{joined(with_count(self.state, unit), unit.kind, unit.place)}, "
                f"{length(self.now - unit.since)}"
            )
            for number, unit in enumerate(staged(self.state), 1)
        )
        return "\n".join(lines) or "Nobody is waiting."

    def _another_staging(self, text: str) -> OpenPlace:
        name = self.state.settings.staging_name
        return OpenPlace(
            text if not text or name.lower() in text.lower() else f"{text} {name}"
        )

    def _staging(self, queue: Column, setup: Column) -> None:
        state, name = self.state, self.state.settings.staging_name
        level = (
            "Level II: a named place, with a manager"
            if staging_level(state) == 2
            else "Level I: a block away"
        )
        queue.heading(f"{name}, {level}")
        if state.template and state.template.staging_note:
            queue.text(state.template.staging_note)
        queue.field(
            "area",
            "Level II staging area",
            partial(SetFact, "staging area"),
            value=state.facts.get("staging area", ""),
        )
        manager = acting_name(state, state.positions.get(Position.STAGING, NOBODY))
        queue.buttons(
            [
                PanelButton(
                    f"Change the manager, now {manager}…"
                    if manager
                    else "Name a manager…",
                    partial(self.show, ShowPosition(Position.STAGING)),
                ),
                PanelButton("Open Base", OpenPlace("Base")),
                PanelButton(f"Open EMS {name}", OpenPlace(f"EMS {name}")),
            ],
            3,
        )
        queue.field(
            "another",
            f"Another {name}, such as North lot",
            self._another_staging,
            "Open",
        )
        queue.heading("Waiting order")
        queue.text(self._waiting)
        setup.heading("Alarm")
        alarm_buttons(setup)
        setup.heading(f"Fewest to keep in {name}")
        kinds = dict.fromkeys(
            (
                *state.staging_minimums,
                *(
                    unit.kind
                    for unit in state.passports()
                    if unit.origin == Origin.COMPANY and unit.kind
                ),
            )
        )
        for kind in kinds:
            least = state.staging_minimums.get(kind, 0)
            acts = (
                toggle(str(count), count == least, SetStagingMinimum(kind, count))
                for count in range(5)
            )
            setup.row((setup.label(kind), 2), *((setup.button(act), 1) for act in acts))
