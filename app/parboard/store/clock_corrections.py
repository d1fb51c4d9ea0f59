"""How far an incident's time is ahead of this laptop's clock.

It is kept with the laptop, since the file travels.
"""

from contextlib import suppress
from pathlib import Path

import msgspec

from parboard.domain.model.errors import Refused
from parboard.store.files import write_whole
from parboard.store.home import Home

_MOST_KEPT = 20


def _file(home: Home) -> Path:
    return home.folder / "clock-corrections.json"


def _corrections(home: Home) -> dict[str, float]:
    try:
        return msgspec.json.decode(_file(home).read_bytes(), type=dict[str, float])
    except (OSError, msgspec.MsgspecError):
        return {}


def clock_correction(incident_id: str) -> float:
    return _corrections(Home()).get(incident_id, 0.0)


def keep_clock_correction(incident_id: str, seconds: float) -> None:
    home = Home()
    corrections = _corrections(home)
    if corrections.pop(incident_id, 0.0) != seconds:
        newest = [*corrections.items(), (incident_id, seconds)][-_MOST_KEPT:]
        home.make_folders()
        with suppress(Refused):
            write_whole(_file(home), msgspec.json.encode(dict(newest)))
