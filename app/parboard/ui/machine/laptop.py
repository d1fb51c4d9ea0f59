"""The laptop's sounds, drives, printers and health. No call here waits."""

from functools import partial
from pathlib import Path
from typing import Any

from parboard.ui.machine.awake import KeepAwake
from parboard.ui.machine.health import Health, drives, read_health
from parboard.ui.machine.lookout import Lookout
from parboard.ui.machine.sounds import Sounds


def _printer_names() -> list[str] | None:
    from parboard.ui.machine.printers import printer_names

    return printer_names()


class Laptop:
    def __init__(self, data_folder: Path) -> None:
        self.sounds = Sounds()
        self.awake = KeepAwake()
        self.health = Lookout(partial(read_health, data_folder), Health())
        self.drives: Lookout[dict[str, Path]] = Lookout(drives, {})
        self.printers = Lookout(_printer_names, None)
        self._tried: dict[str, dict[str, Any]] = {}

    def tried_on(self, day: str) -> dict[str, Any]:
        """Where Check this laptop keeps what was tried by hand.

        Yesterday's results say nothing about today.
        """
        return self._tried.setdefault(day, {})

    def has_news(self) -> bool:
        """Whether the drives or printers have changed. Each change is reported once."""
        news = [each for each in (self.drives, self.printers) if each.has_news]
        for lookout in news:
            lookout.latest()
        return bool(news)

    def why_unheard(self) -> str:
        """Why an alarm would not be heard, for the alert row, or "" if it would."""
        if self.sounds.silent:
            return "No sound on this laptop"
        health = self.health.latest()
        return health.volume_words if health.is_quiet else ""

    def troubles(self) -> dict[str, str]:
        """See `Health.troubles`."""
        found = self.health.latest().troubles()
        if self.sounds.silent:
            found = found | {
                "silent": (
                    "This computer is SILENT: no sound device answered. "
                    "Watch the alert row."
                )
            }
        if self.awake.failed:
            found["sleep"] = (
                "It could not be kept awake: turn off sleep in its power settings."
            )
        return found
