"""A small fire to add a few lines to, timed as in a script."""

from datetime import datetime

from parboard.domain.log.journal import Journal
from parboard.domain.model.settings import Settings
from tests.fireground import ZONE, Fire, Larch


def moment(text):
    return (
        datetime.fromisoformat(text if "-" in text else f"2026-05-02 {text}")
        .replace(tzinfo=ZONE)
        .timestamp()
    )


class Elm(Larch):
    """E1 arrives and takes command at 10:01.

    E2's crew is known, and it has not been called.
    """

    def __init__(self, script="", day="2026-05-02"):
        Fire.__init__(self, crews=False)
        self.journal, self.now = Journal(Settings()), moment(f"{day} 10:00")
        self(
            "incident 1 Elm Street",
            "crew E1: Capt Al Ames, FF Bo Berg",
            "crew E2: Lt Cy Cole, FF Di Dale",
        )
        self.then("10:01 arrive E1 · command E1").then(script)
