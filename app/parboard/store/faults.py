"""Where faults in the program itself are written down."""

import traceback
from contextlib import suppress
from datetime import UTC, datetime

from parboard import __version__
from parboard.store.home import Home

_LARGEST_LOG = 2**20


def log_fault(error: BaseException, home: Home | None = None) -> str:
    """Returns a sentence for the user.

    It cannot itself fail, since it runs when something already has.
    """
    sentence = f"PAR Board hit a fault ({type(error).__name__})."
    with suppress(Exception):
        home = home or Home()
        home.make_folders()
        path = home.folder / "faults.log"
        if path.exists() and path.stat().st_size > _LARGEST_LOG:
            path.replace(path.with_suffix(".old"))
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(
                f"{datetime.now(UTC).isoformat()} {__version__}\n"
                f"{''.join(traceback.format_exception(error))}\n"
            )
        sentence += f" Details are in {path}."
    return sentence
