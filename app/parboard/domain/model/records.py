"""Small immutable records. States share them, which keeps a copy of the state cheap."""

from typing import NamedTuple


class Stopwatch(NamedTuple):
    total: float = 0.0
    since: float | None = None

    def read(self, now: float) -> float:
        total, since = self
        return total if since is None or now < since else total + (now - since)

    def switched(self, at: float) -> "Stopwatch":
        """Started if it was stopped, and stopped if it was running."""
        total, since = self
        return Stopwatch(total, at) if since is None else Stopwatch(total + (at - since) if at > since else total)


class Stint(NamedTuple):
    """Where a person was from `at` until their next stint. An empty place is off scene."""

    at: float
    unit: str
    place: str
    task: str
    inside: bool
    gate: str


class Posting(NamedTuple):
    """A unit's status and place from `at` until its next posting."""

    at: float
    status: str
    place: str
    task: str


class Visit(NamedTuple):
    """One stay in Rehab."""

    entered: float
    unit: str
    rest_minutes: int
    cylinders: int
    worked: float
    air_on_entry: float
    pressure_on_entry: int | None
    left: float | None = None
    outcome: str = ""
    checked_out: float | None = None
    same_cylinder: bool = False


class Reading(NamedTuple):
    id: str
    at: float
    signs: dict[str, float]
    mistyped: tuple[dict[str, float], ...] = ()


class Care(NamedTuple):
    """A line on the medic's sheet other than vitals."""

    at: float
    kind: str
    text: str = ""
    amount: int = 0


class Answer(NamedTuple):
    at: float
    who: str
    how: str


class Par(NamedTuple):
    number: int
    opened: float
    causes: tuple[str, ...]
    asked_at: float
    answers: tuple[Answer, ...] = ()
    closed: float | None = None
    complete: bool = False
    taken_off: tuple[str, ...] = ()


class Mayday(NamedTuple):
    id: str
    number: int
    called: float
    # The first PAR that can account for an unknown caller. Times will not do: two entries can share one.
    first_par: int
    # As first entered: correcting its time does not make an old Mayday free to withdraw.
    pressed: float
    lunar: dict[str, str]
    steps: dict[str, float]
    cleared: float | None = None
    reopened: float | None = None


class Evacuation(NamedTuple):
    kind: str
    ordered: float
    sounded: float


class Tenure(NamedTuple):
    """One commander's time in command."""

    at: float
    holder: str
    how: str


class Mark(NamedTuple):
    """Something on the site sketch. Points are fractions of its width and height."""

    id: str
    kind: str
    points: tuple[tuple[float, float], ...]
    label: str = ""


NOTICE, WARNING, DANGER, EMERGENCY = range(4)


class Alert(NamedTuple):
    code: str
    text: str
    level: int = WARNING
    subject: str = ""
    sound: str = ""

    @property
    def key(self) -> str:
        return f"{self.code}:{self.subject}"
