"""The pages that edit a setting that is a list, a table or a set of colors."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from parboard.domain.model.errors import Refused
from parboard.domain.model.renaming import NAMES_OF, MeantList
from parboard.domain.model.settings import Settings
from parboard.domain.model.settings_check import (
    CYLINDER_TABLES,
    FIXED_TABLES,
    RANK_MEANINGS,
    SETTING_FIELDS,
)
from parboard.domain.model.words import sentence_case, tidy
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.department.list_editor import EditedList, Items, ListEditor
from parboard.ui.panels.department.setting_values import number_in
from parboard.ui.panels.panel import Panel
from parboard.ui.widgets.controls import Swatch

_COLORS = {
    "Black": "#111111",
    "White": "#ffffff",
    "Red": "#b3261e",
    "Orange": "#e8710a",
    "Yellow": "#ffd92e",
    "Green": "#1b6e33",
    "Blue": "#1558d6",
    "Purple": "#6a2c91",
    "Brown": "#7a4a21",
    "Gray": "#8a8f98",
}
# What a new row starts with, until it is given its own.
_FIRST_VALUES: dict[str, Callable[[str], object]] = {
    "ranks": lambda _: "firefighter",
    "minimum_crews": lambda _: 3,
}


class SettingEditors:
    def __init__(
        self, panel: Panel, change: Callable[[dict[str, Any]], object]
    ) -> None:
        self._panel, self._change = panel, change
        self._list = ListEditor(panel)
        self._choosing_a_meaning = ""
        self._row = ""

    def _turn(self, **fields: str) -> None:
        vars(self).update(fields)
        self._panel.set()

    def build(self, ui: Column, settings: Settings, name: str) -> None:
        value = getattr(settings, name)
        if name in NAMES_OF:
            self._with_meanings(ui, MeantList(settings, name), name)
        elif isinstance(value, tuple):
            self._list.build(
                ui,
                EditedList(
                    name,
                    value,
                    lambda items, _: self._change({name: _as_meant(name, items)}),
                ),
            )
        elif name == "tag_colours":
            self._colors(ui, value)
        elif name in FIXED_TABLES:
            fields = [
                (f"{name} {key}", sentence_case(key), text)
                for key, text in value.items()
            ]
            ui.form(
                fields,
                lambda typed: partial(
                    self._change, {name: dict(zip(value, typed.values(), strict=True))}
                ),
            )
        else:
            self._table(ui, settings, name)

    def _with_meanings(self, ui: Column, meant: MeantList, name: str) -> None:
        def note(item: str) -> str:
            meaning = meant.meaning(item)
            return (
                ""
                if meaning.casefold() == item.casefold()
                else f"means {meaning}"
                if meaning
                else "your own"
            )

        def give(item: str, meaning: str) -> None:
            self._choosing_a_meaning = ""
            self._change(meant.with_meaning(item, meaning))

        if (item := self._choosing_a_meaning) in meant.items:
            self._panel.back = partial(self._turn, _choosing_a_meaning="")
            ui.heading(f"What does {item} mean to the board's rules and forms?")
            choices = {
                "Nothing: it is your own": "",
                **{sentence_case(each): str(each) for each in meant.kind},
            }
            ui.picker(
                (
                    toggle(
                        words, each == meant.meaning(item), partial(give, item, each)
                    )
                    for words, each in choices.items()
                ),
                4,
            )
            return
        edited = EditedList(
            name,
            meant.items,
            lambda *new: self._change(meant.with_items(*new)),
            note,
            meant.needed_for,
        )
        if chosen := self._list.build(ui, edited, 4):
            ui.buttons(
                [
                    PanelButton(
                        "Say what it means…",
                        partial(self._turn, _choosing_a_meaning=chosen),
                    )
                ],
                2,
            )

    def _colors(self, ui: Column, colors: dict[str, str]) -> None:
        row = self._row if self._row in colors else next(iter(colors))

        def paint(color: str) -> Callable[[], object]:
            return partial(self._change, {"tag_colours": colors | {row: color}})

        def swatch(act: PanelButton, color: str) -> tuple[Swatch, int]:
            made = Swatch(
                act.label,
                partial(self._panel.session.attempt, act.does),
                act.tone,
                color,
            )
            ui.controls.append(made)
            return made, 1

        ui.heading("Tap a kind of tag")
        kinds = (
            (toggle(sentence_case(key), key == row, partial(self._turn, _row=key)), key)
            for key in colors
        )
        ui.row(*(swatch(act, colors[key]) for act, key in kinds))
        ui.heading("Then its color")
        choices = [
            swatch(toggle(words, each == colors[row], paint(each)), each)
            for words, each in _COLORS.items()
        ]
        ui.row(*choices[:5])
        ui.row(*choices[5:])
        ui.field(
            f"color {row}", "Or any color, such as #ff8800", paint, "Use", colors[row]
        )

    def _table(self, ui: Column, settings: Settings, name: str) -> None:
        table = getattr(settings, name)

        def save(keys: Items, renamed: dict[str, str]) -> None:
            """The three tables of cylinder sizes must list the same ones."""
            names = CYLINDER_TABLES if name in CYLINDER_TABLES else (name,)
            self._change(
                {
                    each: _rekeyed(each, getattr(settings, each), keys, renamed)
                    for each in names
                }
            )

        def give(key: str, text: str) -> Callable[[], object]:
            value = (
                number_in(text) if SETTING_FIELDS[name].metadata["high"] else tidy(text)
            )
            return partial(self._change, {name: table | {key: value}})

        key = self._list.build(
            ui, EditedList(name, tuple(table), save, lambda key: str(table[key])), 4
        )
        if key and name == "ranks":
            ui.buttons(
                (
                    toggle(sentence_case(each), each == table[key], give(key, each))
                    for each in RANK_MEANINGS
                ),
                5,
            )
        elif key:
            ui.field(
                f"value {name} {key}",
                "Its value",
                partial(give, key),
                "Save",
                str(table[key]),
            )


def _rekeyed(
    name: str, table: dict[str, Any], keys: Items, renamed: dict[str, str]
) -> dict[str, Any]:
    def first_value(key: str) -> object:
        if name == "qualifications":
            return next(
                (
                    letter
                    for letter in key.upper()
                    if letter not in (" ", *table.values())
                ),
                key[0].upper(),
            )
        # A new size of cylinder starts with the shortest times, which is the safe
        # mistake.
        return (
            min(table.values())
            if name in CYLINDER_TABLES
            else _FIRST_VALUES.get(name, str)(key)
        )

    return {
        key: table[old] if (old := renamed.get(key, key)) in table else first_value(key)
        for key in keys
    }


def _as_meant(name: str, items: Items) -> Items:
    if name == "side_names" and any(map(str.isdecimal, items)):
        raise Refused(
            "A side cannot be a number, since numbers are the floors. "
            "Use a word, such as Front or S1."
        )
    if name == "shift_changes":
        return tuple(
            re.sub("^([0-9]{1,2})([0-9]{2})$", r"\1:\2", each) for each in items
        )
    return items
