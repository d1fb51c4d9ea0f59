"""What the laptop can tell of itself, and what in that could let the officer down."""

import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

_QUIETEST, _LOWEST_BATTERY, _LEAST_MEGABYTES = 0.3, 25, 200
_MOUNTS = ("media/*", "media/*/*", "run/media/*/*", "Volumes/*")


class Health(NamedTuple):
    """What the laptop reports of itself. A field is None if the system does not say."""

    volume: float | None = None
    battery: int | None = None
    plugged_in: bool = True
    lid_sleeps: bool | None = None
    free_megabytes: int | None = None

    @property
    def is_quiet(self) -> bool:
        return self.volume is not None and self.volume < _QUIETEST

    @property
    def volume_words(self) -> str:
        return (
            f"The volume is at {self.volume:.0%}"
            if self.volume
            else "The sound is MUTED"
        )

    def troubles(self) -> dict[str, str]:
        """A sentence for each trouble, with its remedy, the worst first.

        A trouble's key stays the same for as long as it lasts.
        """
        found = {}
        if self.is_quiet:
            found["volume"] = (
                f"{self.volume_words}, so a Mayday may not be heard. Turn it up."
            )
        if (
            self.battery is not None
            and self.battery <= _LOWEST_BATTERY
            and not self.plugged_in
        ):
            found["battery"] = f"The battery is at {self.battery}%. Plug the laptop in."
        if self.free_megabytes is not None and self.free_megabytes < _LEAST_MEGABYTES:
            found["disk"] = (
                f"The disk has only {self.free_megabytes} MB free. Delete some files."
            )
        if self.lid_sleeps:
            remedy = (
                "In Control Panel, Power Options, set closing the lid to Do nothing."
            )
            found["lid"] = (
                "Closing the lid puts this laptop to sleep, "
                f"and no alarm sounds. {remedy}"
            )
        return found


def read_health(data_folder: Path) -> Health:
    free = None
    with suppress(OSError):
        free = shutil.disk_usage(data_folder).free // 2**20
    if sys.platform == "win32":
        from parboard.ui.machine import windows

        return Health(windows.volume(), *windows.power(), windows.lid_sleeps(), free)
    return Health(None, *_linux_power(), None, free)


def _linux_power() -> tuple[int | None, bool]:
    for battery in Path("/sys/class/power_supply").glob("BAT*"):
        with suppress(OSError, ValueError):
            percent, status = (
                (battery / name).read_text(encoding="ascii")
                for name in ("capacity", "status")
            )
            return int(percent), status.strip() != "Discharging"
    return None, True


def drives() -> dict[str, Path]:
    """Sticks and cards. A dead network share can make this wait for minutes."""
    if sys.platform == "win32":
        from parboard.ui.machine import windows

        return windows.drives()
    mounts = (path for pattern in _MOUNTS for path in Path("/").glob(pattern))
    return {
        path.name: path
        for path in mounts
        if path.is_mount() and os.access(path, os.W_OK)
    }
