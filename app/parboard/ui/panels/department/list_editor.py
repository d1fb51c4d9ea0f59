"""A list that is edited as a list: tap an item to rename it, move it or remove it."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from parboard.domain.model.errors import Refused
from parboard.domain.model.words import folded, joined, tidy
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.panel import Panel

_LONGEST_ITEM = 200
Items = tuple[str, ...]


class EditedList(NamedTuple):
    key: str
    items: Items
    # Called with the new items, and the old name of any that has been renamed.
    save: Callable[[Items, dict[str, str]], object]
    # A second line for an item.
    note: Callable[[str], str] = lambda _: ""
    # What stops working without an item.
    needed_for: Callable[[str], str] = lambda _: ""


class ListEditor:
    def __init__(self, panel: Panel) -> None:
        self._panel = panel
        self._chosen: dict[str, str] = {}

    def _choose(self, key: str, item: str) -> None:
        self._chosen[key] = item
        self._panel.set()
        self._panel.type_into(f"name {key} {item}" if item else f"new {key}")

    def build(self, ui: Column, edited: EditedList, across: int = 3) -> str:
        """Builds the editor, and returns the chosen item, if any."""
        key, items = edited.key, edited.items
        chosen = self._chosen.get(key, "") if self._chosen.get(key) in items else ""
        rows = (
            toggle(
                joined(item, edited.note(item), by="\n"),
                item == chosen,
                partial(self._choose, key, "" if item == chosen else item),
            )
            for item in items
        )
        ui.picker(rows, across, name="Items")
        if not chosen:
            ui.field(
                f"new {key}",
                "Add one, or tap one to change it",
                lambda text: partial(self._add, edited, text),
                "Add",
            )
            return ""
        ui.field(
            f"name {key} {chosen}",
            "Its name",
            lambda text: partial(self._rename, edited, chosen, text),
            "Rename",
            chosen,
        )
        moves = [
            PanelButton(words, partial(self._move, edited, chosen, by))
            for words, by in (("Earlier", -1), ("Later", 1))
        ]
        remove = PanelButton("Remove", partial(self._remove, edited, chosen), "warning")
        ui.buttons(
            [*moves, remove, PanelButton("Done", partial(self._choose, key, ""))], 4
        )
        if needed_for := edited.needed_for(chosen):
            ui.text(f"Removing it takes away the one tap for {needed_for}.", 14)
        return chosen

    def _checked(self, text: str, others: Items) -> str:
        name = tidy(text)
        if not folded(name) or len(name) > _LONGEST_ITEM:
            raise Refused(f"Type a name of up to {_LONGEST_ITEM} characters first.")
        if folded(name) in map(folded, others):
            raise Refused(f"{name} is on the list already.")
        return name

    def _add(self, edited: EditedList, text: str) -> None:
        edited.save((*edited.items, self._checked(text, edited.items)), {})

    def _rename(self, edited: EditedList, old: str, text: str) -> None:
        new = self._checked(text, tuple(each for each in edited.items if each != old))
        edited.save(
            tuple(new if each == old else each for each in edited.items), {new: old}
        )
        self._choose(edited.key, "")

    def _move(self, edited: EditedList, item: str, by: int) -> None:
        items = [each for each in edited.items if each != item]
        items.insert(max(0, edited.items.index(item) + by), item)
        edited.save(tuple(items), {})

    def _remove(self, edited: EditedList, item: str) -> None:
        needed_for = edited.needed_for(item)
        edited.save(tuple(each for each in edited.items if each != item), {})
        if needed_for:
            self._panel.session.say(
                f"{item} is removed, and with it the tap for {needed_for}. "
                "Undo puts it back.",
                True,
            )
