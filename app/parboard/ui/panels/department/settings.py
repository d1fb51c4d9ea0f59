"""The department's procedures, in the fire service's words."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from parboard.domain.model.renaming import NAMES_OF
from parboard.domain.model.settings import Settings
from parboard.domain.model.settings_check import (
    OWN_NAMES,
    SETTING_FIELDS,
    checked_settings,
)
from parboard.domain.model.words import folded, joined, tidy
from parboard.procedures import NAMES, procedure, starting_settings
from parboard.resources import settings_help
from parboard.store.files import free_path
from parboard.store.settings_file import load_settings, save_settings
from parboard.ui.pages import Page
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.department.setting_editors import SettingEditors
from parboard.ui.panels.department.setting_values import (
    in_own_units,
    in_words,
    label_of,
    stored_number,
)
from parboard.ui.panels.files.file_choice import browse
from parboard.ui.panels.panel import Panel

# A department's own names are edited with the lists that have them.
_SHOWN = tuple(name for name in SETTING_FIELDS if name not in OWN_NAMES)
_SECTIONS = tuple(
    dict.fromkeys(SETTING_FIELDS[name].metadata["section"] for name in _SHOWN)
)
_CHANGED, _FOUND = "What you changed", "Found"
_MOST_FOUND = 20


def _with_its_names(name: str) -> tuple[str, ...]:
    return (name, NAMES_OF[name]) if name in NAMES_OF else (name,)


class SettingsTab:
    def __init__(self, panel: Panel) -> None:
        self._panel = panel
        self._session = panel.session
        self._editors = SettingEditors(panel, self._change)
        # Until one is chosen, a narrow panel lists the sections, and a wide one shows
        # the first beside them.
        self.section = ""
        # The list or table whose own page is open.
        self.editing = ""
        self._found_by = ""

    @property
    def _settings(self) -> Settings:
        return self._session.department.settings

    @property
    def _preset(self) -> Settings:
        return starting_settings(self._session.department.procedure)

    def _choose(self, section: str, editing: str = "") -> None:
        self.section, self.editing, self._found_by = (
            section,
            editing,
            self._panel.typed("find"),
        )
        self._panel.set()

    def _leave_the_search(self, section: str) -> None:
        self._panel.drafts.pop((self._panel.draft_key, "find"), None)
        self._choose(section)

    def _use(self, settings: Settings) -> None:
        self._session.department_store.change(
            replace(self._session.department, settings=settings)
        )
        if not self.editing or self._session.live:
            self._session.say("Saved. The next incident will use these settings.")

    def _change(self, values: dict[str, Any]) -> None:
        self._use(checked_settings(vars(self._settings) | values))

    def _texts(self) -> dict[str, str]:
        settings = self._settings
        plain = (
            name
            for name in _SHOWN
            if type(getattr(settings, name)) in (str, int, float)
        )
        return {
            name: str(in_own_units(settings, name, getattr(settings, name)))
            for name in plain
        }

    def _read(self, name: str, text: str) -> object:
        is_text = isinstance(getattr(self._settings, name), str)
        return tidy(text) if is_text else stored_number(self._settings, name, text)

    def _save(self) -> None:
        texts = self._texts()
        typed = {name: self._panel.typed(name, text) for name, text in texts.items()}
        changed = {
            name: self._read(name, text)
            for name, text in typed.items()
            if text != texts[name]
        }
        self._panel.submit(texts, lambda: partial(self._change, changed))

    def _differs(self, name: str) -> bool:
        if name == "department_name":
            return False
        return bool(getattr(self._settings, name) != getattr(self._preset, name))

    def _put_back(self, name: str) -> None:
        values = {each: getattr(self._preset, each) for each in _with_its_names(name)}
        if "place_names" in values:
            # The two lists of places share one table of names.
            values |= {
                each: getattr(self._preset, each)
                for each, table in NAMES_OF.items()
                if table == "place_names"
            }
        self._panel.submit([name], lambda: partial(self._change, values))

    def _load_file(self, path: Path) -> None:
        self._use(load_settings(path))

    def _save_file(self, folder: Path) -> None:
        path = free_path(folder / "parboard-settings.toml")
        save_settings(path, self._settings)
        self._session.say(f"Saved as {path}")

    def _names_in(self, section: str) -> list[str]:
        if section == _CHANGED:
            return list(filter(self._differs, _SHOWN))
        if section != _FOUND:
            return [
                name
                for name in _SHOWN
                if SETTING_FIELDS[name].metadata["section"] == section
            ]

        def text_of(name: str) -> str:
            about = (
                f"{name} {label_of(self._settings, name)} {settings_help()[name]} "
                f"{getattr(self._settings, name)}"
            )
            return f" {folded(about.replace('_', ' '))}"

        def remoteness(name: str) -> int:
            label = folded(label_of(self._settings, name))
            return (
                len(label)
                if all(word in label for word in words)
                else len(text_of(name))
            )

        words = folded(self._panel.typed("find")).split()
        return sorted(
            (
                name
                for name in _SHOWN
                if all(f" {word}" in text_of(name) for word in words)
            ),
            key=remoteness,
        )

    def build(self, side: Column, ui: Column) -> None:
        narrow = self._panel.narrow
        section = self.section or _SECTIONS[0]
        # Typing changes no section, since a new one would take the keyboard out of the
        # box.
        if self._panel.typed("find") and not narrow:
            section = _FOUND
        if not (narrow and self.section):
            self._sections(side, "" if narrow else section, 3 if narrow else 2)
        if self.editing and self._panel.typed("find") == self._found_by:
            self._panel.back = partial(self._choose, self.section)
            ui.text(
                f"{label_of(self._settings, self.editing)}. "
                f"{settings_help()[self.editing]}",
                15,
                bold=True,
            )
            self._editors.build(ui, self._settings, self.editing)
        elif self.section or not narrow:
            self._panel.back = partial(self._choose, "") if narrow else None
            self._fields(ui, section)

    def _sections(self, ui: Column, chosen: str, across: int) -> None:
        show_them = partial(self._choose, _FOUND) if self._panel.narrow else None
        find = ui.add(ui.input("find", "Find a setting", enter=show_them))
        if not self._panel.narrow:
            find.textChanged.connect(lambda: self._panel.set())
        sections = (
            toggle(name, name == chosen, partial(self._leave_the_search, name))
            for name in (*_SECTIONS, _CHANGED)
        )
        ui.buttons(sections, across)
        name = self._session.department.procedure
        start = (
            f"Started from {procedure(name).title}…"
            if name in NAMES
            else "Start from a procedure…"
        )
        ui.buttons(
            [PanelButton(start, partial(self._panel.show, Page.SETUP, over=True))], 1
        )
        load = partial(browse, self._panel, self._load_file, "Settings (*.toml)")
        ui.buttons(
            [
                PanelButton("Load from a file…", load),
                PanelButton(
                    "Save to a file…", partial(browse, self._panel, self._save_file)
                ),
            ]
        )

    def _fields(self, ui: Column, section: str) -> None:
        names = self._names_in(section)
        more = (
            f"The first {_MOST_FOUND} of {len(names)}"
            if section == _FOUND and len(names) > _MOST_FOUND
            else ""
        )
        save = ui.button(PanelButton("Save all settings", self._save, "good"))
        ui.row(
            (
                ui.label(
                    joined(section, more or ("" if names else "none"), by=": "),
                    16,
                    bold=True,
                ),
                1,
            ),
            (save, 0),
        )
        for name in names[:_MOST_FOUND] if more else names:
            self._field(ui, name)

    def _field(self, ui: Column, name: str) -> None:
        settings, spec = self._settings, SETTING_FIELDS[name].metadata
        label = label_of(settings, name)
        value = getattr(settings, name)
        texts = self._texts()
        about = settings_help()[name]
        if name in texts:
            control: Any = ui.unsaved(
                ui.input(name, "", texts[name], self._save), texts[name]
            )
            control.setAccessibleName(label)
            if spec["high"]:
                about += " From {} to {}.".format(
                    *(
                        in_own_units(settings, name, spec[end])
                        for end in ("low", "high")
                    )
                )
        elif isinstance(value, bool):
            words = "On. Switch off" if value else "Off. Switch on"
            control = ui.button(
                PanelButton(
                    words,
                    partial(self._change, {name: not value}),
                    "chosen" if value else "plain",
                )
            )
            control.setAccessibleName(f"{words}: {label}")
        else:
            control = ui.button(
                PanelButton(
                    f"Edit…\n{in_words(settings, name, value)}",
                    partial(self._choose, self.section or _SECTIONS[0], name),
                ),
                13,
            )
            control.setAccessibleName(f"Edit: {label}")
        if self._differs(name):
            about += (
                " CHANGED from "
                f"{in_words(settings, name, getattr(self._preset, name))}."
            )
            last: Any = ui.button(
                PanelButton("Put back", partial(self._put_back, name), "warning")
            )
            last.setAccessibleName(f"Put back: {label}")
        else:
            last = ui.label("")
        ui.row((ui.captioned(label, about), 9), (control, 6), (last, 2))
