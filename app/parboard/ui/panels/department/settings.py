"""The department's procedures, in the fire service's words."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from parboard.domain.model.settings import Settings
from parboard.domain.model.settings_check import DEFAULTS, SETTING_FIELDS, checked_settings
from parboard.domain.model.words import tidy
from parboard.store.files import free_path
from parboard.store.settings_file import load_settings, save_settings
from parboard.ui.panels.column import Act, Column, toggle
from parboard.ui.panels.files.file_choice import browse
from parboard.ui.panels.panel import Panel

_SECTIONS = tuple(dict.fromkeys(spec.metadata["section"] for spec in SETTING_FIELDS.values()))


def as_text(value: object) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{key} = {each}" for key, each in value.items())
    return "; ".join(value) if isinstance(value, tuple) else str(value)


def _number(text: str) -> object:
    """What is no number is passed on as text, for the check to name."""
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            continue
    return text


def from_text(name: str, text: str) -> object:
    default, items = getattr(DEFAULTS, name), [tidy(item) for item in text.split(";") if item.strip()]
    if isinstance(default, dict):
        read = _number if SETTING_FIELDS[name].metadata["high"] else str
        return {key.strip(): read(value.strip()) for key, _, value in (item.partition("=") for item in items)}
    return items if isinstance(default, tuple) else tidy(text) if isinstance(default, str) else _number(text)


class SettingsTab:
    def __init__(self, panel: Panel) -> None:
        self._panel = panel
        self._session = panel.session
        # Until one is chosen, a narrow panel lists the sections, and a wide one shows the first beside them.
        self.section = ""

    @property
    def _settings(self) -> Settings:
        return self._session.department.settings

    def _choose(self, section: str) -> None:
        self.section = section
        self._panel.set()

    def _use(self, settings: Settings) -> None:
        self._session.change_department(replace(self._session.department, settings=settings))
        self._session.say("Saved. The next incident will use these settings.")

    def _change(self, values: dict[str, object]) -> None:
        self._use(checked_settings(vars(self._settings) | values))

    def _texts(self) -> dict[str, str]:
        return {name: as_text(value) for name, value in vars(self._settings).items() if not isinstance(value, bool)}

    def _save(self) -> None:
        texts = self._texts()
        typed = {name: self._panel.typed(name, text) for name, text in texts.items()}
        changed = {name: from_text(name, text) for name, text in typed.items() if text != texts[name]}
        self._panel.submit(texts, lambda: partial(self._change, changed))

    def _load_file(self, path: Path) -> None:
        self._use(load_settings(path))

    def _save_file(self, folder: Path) -> None:
        path = free_path(folder / "parboard-settings.toml")
        save_settings(path, self._settings)
        self._session.say(f"Saved as {path}")

    def build(self, side: Column, ui: Column) -> None:
        if not self._panel.narrow:
            section = self.section or _SECTIONS[0]
            self._sections(side, section, 1)
            self._fields(ui, section)
        elif self.section:
            self._panel.back = partial(self._choose, "")
            self._fields(ui, self.section)
        else:
            self._sections(side, "", 3)

    def _sections(self, ui: Column, chosen: str, across: int) -> None:
        ui.buttons((toggle(name, name == chosen, partial(self._choose, name)) for name in _SECTIONS), across)
        load = partial(browse, self._panel, self._load_file, "Settings (*.toml)")
        ui.buttons(
            [Act("Load from a file…", load), Act("Save to a file…", partial(browse, self._panel, self._save_file))]
        )

    def _fields(self, ui: Column, section: str) -> None:
        texts = self._texts()
        save = ui.button(Act("Save all settings", self._save, "good"))
        ui.row((ui.label("Lists have semicolons between their items.", 14), 1), (save, 0))
        for name, field in SETTING_FIELDS.items():
            spec = field.metadata
            if spec["section"] != section:
                continue
            if name in texts:
                self._box(ui, name, texts[name], spec)
            else:
                on = getattr(self._settings, name)
                words = f"{'On' if on else 'Off'}: {spec['label']}"
                switch = Act(
                    "Switch off" if on else "Switch on",
                    partial(self._change, {name: not on}),
                    "chosen" if on else "plain",
                )
                button = ui.button(switch)
                button.setAccessibleName(f"{switch.label}: {spec['label']}")
                ui.row((ui.label(words, 14), 2), (button, 3))

    def _box(self, ui: Column, name: str, text: str, spec: Mapping[str, Any]) -> None:
        box = ui.long_input(name, text) if len(text) > 70 else ui.unsaved(ui.input(name, "", text, self._save), text)
        box.setAccessibleName(spec["label"])
        caption = f"{spec['label']}: {spec['low']} to {spec['high']}" if spec["high"] else spec["label"]
        ui.row((ui.label(caption, 14), 2), (box, 3))
