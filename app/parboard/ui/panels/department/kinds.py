"""The department's kinds of call, beside a picture of the board that each
gives (CMD-11).
"""

from collections.abc import Callable
from dataclasses import replace
from enum import StrEnum
from functools import partial
from itertools import count
from typing import Any

from PySide6.QtGui import QImage

from parboard import resources
from parboard.domain.accountability.places import known_place
from parboard.domain.department_check import problems_of_a_kind
from parboard.domain.model.cards import PlaceCard, Template
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import short_text
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import State
from parboard.domain.model.terms import FIXED_PLACES, AirPacks, PlaceKind
from parboard.domain.model.words import folded, joined, sentence_case, tidy
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.department.list_editor import EditedList, Items, ListEditor
from parboard.ui.panels.panel import Panel
from parboard.ui.widgets.pdf_view import Preview

_AIR = {
    AirPacks.WORN: "Air clocks run inside",
    AirPacks.FROM_EVIDENCE: "Only once there is fire",
    AirPacks.NONE: "No air packs",
}


class _Part(StrEnum):
    ABOUT = "About"
    PLACES = "Places"
    TASKS = "Tasks"
    BENCHMARKS = "Benchmarks"
    CHECKLIST = "Checklist"
    POSITIONS = "Positions"


class KindsTab:
    def __init__(self, panel: Panel) -> None:
        self._panel, self._session = panel, panel.session
        self._list = ListEditor(panel)
        self._picture = Preview()
        self.key, self.is_editing, self.part = "house", False, _Part.ABOUT
        self._drawn: tuple[Template, Settings, QImage] | None = None

    def _turn(self, **fields: object) -> None:
        vars(self).update(fields)
        self._panel.set()

    @property
    def _kinds(self) -> dict[str, Template]:
        return resources.kinds_of_call(self._session.department, hidden_too=True)

    def _keep(self, key: str, kind: Template | None) -> None:
        """Saves a kind of call under that key.

        With None, a built-in kind goes back to how it came, and any other is deleted.
        """
        department = self._session.department
        if kind and (problem := next(problems_of_a_kind(kind), "")):
            raise Refused(problem)
        if kind and any(
            folded(each.name) == folded(kind.name)
            for other, each in self._kinds.items()
            if other != key
        ):
            raise Refused(f"There is a kind of call named {kind.name} already.")
        kinds = (
            department.kinds | {key: kind}
            if kind
            else {k: each for k, each in department.kinds.items() if k != key}
        )
        self._session.department_store.change(replace(department, kinds=kinds))

    def _changing(self, **fields: Any) -> Callable[[], None]:
        return lambda: self._keep(self.key, replace(self._kinds[self.key], **fields))

    def _add(self, like: Template, name: str) -> None:
        taken = {folded(kind.name) for kind in self._kinds.values()}
        names = (
            joined(name, "" if number == 1 else str(number), by=" ")
            for number in count(1)
        )
        key = next(
            each for number in count(1) if (each := f"own-{number}") not in self._kinds
        )
        self._keep(
            key,
            replace(
                like,
                name=next(each for each in names if folded(each) not in taken),
                examples="",
            ),
        )
        self._turn(key=key, is_editing=True, part=_Part.ABOUT)

    def _hide(self) -> None:
        department = self._session.department
        hidden = tuple(sorted({*department.hidden_kinds} ^ {self.key}))
        self._session.department_store.change(replace(department, hidden_kinds=hidden))

    def build(self, ui: Column, beside: Column) -> None:
        if self.key not in self._kinds:
            self.key, self.is_editing = "house", False
        kind = self._kinds[self.key]
        if self.is_editing:
            self._panel.back = partial(self._turn, is_editing=False)
            self._editor(ui, kind)
        else:
            self._choices(ui, kind)
        if not self._panel.narrow:
            self._preview(beside, kind)

    def _preview(self, ui: Column, kind: Template) -> None:
        settings = self._session.department.settings
        if self._drawn is None or self._drawn[:2] != (kind, settings):
            self._drawn = kind, settings, self._panel.navigator.picture_of(kind)
        ui.heading(f"The board for {kind.name}")
        self._picture.show_page(self._drawn[2], False)
        ui.add(self._picture, stretch=True, keep=True)

    def _choices(self, ui: Column, kind: Template) -> None:
        department = self._session.department

        def choice(key: str, each: Template) -> PanelButton:
            is_changed = key in department.kinds and key in resources.TEMPLATES
            note = joined(
                "hidden" if key in department.hidden_kinds else "",
                "changed" if is_changed else "",
            )
            return toggle(
                joined(each.name, note, by="\n"),
                key == self.key,
                partial(self._turn, key=key),
            )

        ui.picker(
            (choice(*pair) for pair in self._kinds.items()), 3, name="Kinds of call"
        )
        undo = (
            "Put it back as it was" if self.key in resources.TEMPLATES else "Delete it"
        )
        blank = Template("", benchmarks=("stabilized",), sounds_par=True)
        acts = [
            PanelButton(
                f"Change {kind.name}…", partial(self._turn, is_editing=True), "good"
            ),
            PanelButton("Copy it", partial(self._add, kind, f"{kind.name} copy")),
            PanelButton(
                "Show it" if self.key in department.hidden_kinds else "Hide it",
                self._hide,
            ),
            PanelButton("Add a new kind", partial(self._add, blank, "New kind")),
            PanelButton(undo, partial(self._keep, self.key, None), "warning")
            if self.key in department.kinds
            else None,
        ]
        ui.buttons(acts, 3)

    def _editor(self, ui: Column, kind: Template) -> None:
        ui.buttons(
            (
                toggle(part, part == self.part, partial(self._turn, part=part))
                for part in _Part
            ),
            len(_Part),
        )
        if self.part == _Part.ABOUT:
            self._about(ui, kind)
        elif self.part == _Part.PLACES:
            self._places(ui, kind)
        else:
            field = self.part.lower()
            if field == "tasks" and not kind.tasks:
                ui.text("With none of its own, it offers the department's tasks.", 14)
            key = f"{self.key} {field}"
            items = getattr(kind, field)
            self._list.build(
                ui,
                EditedList(key, items, lambda new, _: self._changing(**{field: new})()),
                2,
            )

    def _about(self, ui: Column, kind: Template) -> None:
        def named(typed: dict[str, str]) -> Callable[[], None]:
            name, examples = typed.values()
            return self._changing(
                name=short_text(name, "A kind of call's name"),
                examples=tidy(examples)[:60],
            )

        ui.form(
            [
                (f"name {self.key}", "Name", kind.name),
                (f"for {self.key}", "It is for", kind.examples),
            ],
            named,
        )
        ui.buttons(
            (
                toggle(words, each == kind.air_packs, self._changing(air_packs=each))
                for each, words in _AIR.items()
            ),
            3,
        )
        switches = {
            "sounds_par": "The timed PAR always sounds",
            "has_a_product": "Names a product; needs decon",
            "victims_in_sight": "Victims need no search",
        }
        ui.buttons(
            (
                toggle(words, on := getattr(kind, key), self._changing(**{key: not on}))
                for key, words in switches.items()
            ),
            3,
        )

    def _card(self, name: str) -> PlaceCard:
        """A place that the board does not know is in the hazard zone
        until someone says otherwise.
        """
        card = known_place(State(self._session.department.settings), name)
        if (card and card.kind in (*FIXED_PLACES, PlaceKind.ON_DECK)) or folded(
            name
        ) in ("responding", "victims"):
            raise Refused(f"{name} is on every board already.")
        return card or PlaceCard(
            sentence_case(short_text(name, "A place's name")), PlaceKind.GROUP
        )

    def _places(self, ui: Column, kind: Template) -> None:
        cards = {card.name: card for card in kind.places}

        def save(names: Items, renamed: dict[str, str]) -> None:
            new = {name: cards.get(name) or self._card(name) for name in names}
            lanes = tuple(
                card.name
                for name, card in new.items()
                if renamed.get(name, name) in kind.lanes
            )
            self._changing(places=tuple(new.values()), lanes=lanes)()

        def note(name: str) -> str:
            return joined(
                "hazard zone" if cards[name].hazard else "outside",
                "large" if name in kind.lanes else "",
            )

        if chosen := self._list.build(
            ui, EditedList(f"{self.key} places", tuple(cards), save, note)
        ):
            card = cards[chosen]
            flipped = tuple(
                replace(each, hazard=not each.hazard) if each is card else each
                for each in kind.places
            )
            lanes = tuple(name for name in cards if name in {*kind.lanes} ^ {chosen})
            hazard = toggle(
                "In the hazard zone", card.hazard, self._changing(places=flipped)
            )
            ui.buttons(
                [
                    hazard,
                    toggle(
                        "Drawn large", chosen in kind.lanes, self._changing(lanes=lanes)
                    ),
                ]
            )
