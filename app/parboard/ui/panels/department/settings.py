"""The department's procedures, in the fire service's words."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from parboard.domain.model.settings import Settings
from parboard.domain.model.settings_check import DEFAULTS, SETTING_FIELDS, checked_settings
from parboard.domain.model.words import tidy
from parboard.store.files import free_path
from parboard.store.settings_file import load_settings, save_settings
from parboard.ui.panels.column import Act, Column, toggle
from parboard.ui.panels.department.tabs import changing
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


def settings_tab(panel: Panel, section: str, side: Column, ui: Column) -> None:
    department = panel.session.department
    settings = department.settings

    def use(make: Callable[[], Settings]) -> Callable[[], None]:
        return changing(
            panel.session,
            lambda: replace(department, settings=make()),
            "Saved. The next incident will use these settings.",
        )

    def save_file(folder: Path) -> None:
        save_settings(path := free_path(folder / "parboard-settings.toml"), settings)
        panel.session.say(f"Saved as {path}")

    side.buttons((toggle(name, name == section, partial(panel.set, section=name)) for name in _SECTIONS), 1)
    load = partial(browse, panel, lambda path: use(partial(load_settings, path))(), "Settings (*.toml)")
    side.buttons([Act("Load TOML…", load), Act("Save TOML…", partial(browse, panel, save_file))])
    specs = {name: spec.metadata for name, spec in SETTING_FIELDS.items() if spec.metadata["section"] == section}
    texts = {name: as_text(value) for name, value in vars(settings).items() if not isinstance(value, bool)}

    def save() -> None:
        typed = {
            name: from_text(name, panel.typed(name, text))
            for name, text in texts.items()
            if panel.typed(name, text) != text
        }
        panel.submit(texts, lambda: use(partial(checked_settings, vars(settings) | typed)))

    ui.row(
        (ui.label("Lists have semicolons between their items.", 14), 3),
        (ui.button(Act("Save all settings", save, "good")), 1),
    )
    for name, spec in specs.items():
        if name not in texts:
            on = getattr(settings, name)
            ui.buttons(
                [
                    toggle(
                        f"{'On' if on else 'Off'}: {spec['label']}",
                        on,
                        use(partial(checked_settings, vars(settings) | {name: not on})),
                    )
                ],
                1,
            )
            continue
        allowed = f": {spec['low']} to {spec['high']}" * bool(spec["high"])
        box = (
            ui.long_input(name, texts[name])
            if len(texts[name]) > 70
            else ui.unsaved(ui.input(name, "", texts[name], save), texts[name])
        )
        box.setAccessibleName(spec["label"])
        ui.row((ui.label(spec["label"] + allowed, 14), 2), (box, 3))
