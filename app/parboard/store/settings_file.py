"""Settings as TOML."""

import tomllib
from itertools import groupby
from pathlib import Path

from parboard.decoding import decode
from parboard.domain.model.errors import Refused
from parboard.domain.model.settings import Settings
from parboard.domain.model.settings_check import SETTING_FIELDS, checked_settings
from parboard.store.files import read_whole, write_whole


def load_settings(path: Path, start: Settings | None = None) -> Settings:
    """What the file leaves out is as in `start`, or else keeps its default."""
    text, guessed = decode(read_whole(path, 1))
    if guessed:
        raise Refused(
            f"{path.name} is not UTF-8 text, as TOML must be. Save it again as UTF-8."
        )
    try:
        values = tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
        return checked_settings((vars(start) if start else {}) | values)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise Refused(f"{path.name} is not valid TOML: {error}.") from None


def save_settings(path: Path, settings: Settings) -> None:
    import tomli_w

    lines, tables = ["# PAR Board settings. Anything left out keeps its default.\n"], []
    for section, specs in groupby(
        SETTING_FIELDS.values(), lambda spec: spec.metadata["section"]
    ):
        lines.append(f"\n# --- {section} ---\n")
        for spec in specs:
            value = getattr(settings, spec.name)
            low, high = spec.metadata["low"], spec.metadata["high"]
            limits = f": {low} to {high}" if high else ""
            text = (
                f"# {spec.metadata['label']}{limits}\n"
                f"{tomli_w.dumps({spec.name: value})}"
            )
            # In TOML every plain value must come before the first table.
            if isinstance(value, dict):
                tables.append(f"\n{text}")
            else:
                lines.append(text)
    write_whole(path, "".join(lines + tables).encode())
