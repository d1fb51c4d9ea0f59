"""Small immutable records. States share them, which keeps a copy of the state cheap."""

from typing import NamedTuple

from parboard.domain.model.ids import NO_UNIT, PersonId, Subject, UnitId
from parboard.domain.model.stopwatch import Span, Stopwatch
from parboard.domain.model.terms import (
    Apart,
    CareKind,
    InjuryKind,
    OrderKind,
    SearchStatus,
    UnitStatus,
    VictimStatus,
)


class Stint(NamedTuple):
    """Where a person was from `at` until their next stint.

    An empty place is off scene.
    """

    at: float
    unit: UnitId
    place: str
    task: str
    inside: bool
    gate: str


class Posting(NamedTuple):
    """A unit's status and place from `at` until its next posting."""

    at: float
    status: UnitStatus
    place: str
    task: str


class Visit(NamedTuple):
    """One stay in Rehab."""

    entered: float
    unit: UnitId
    rest_minutes: int
    cylinders: int
    worked: float
    air_on_entry: float
    pressure_on_entry: int | None
    left: float | None = None
    outcome: str = ""
    checked_out: float | None = None
    same_cylinder: bool = False
    spans_on_entry: tuple[Span, ...] = ()
    transported: bool = False
    # It has lasted long enough to reset the air and work clocks.
    clocks_reset: bool = False


class Gauge(NamedTuple):
    """A reported pressure, with what the air clock read then."""

    used: float
    psi: int


class Sighting(NamedTuple):
    """When and where a count, a name or vitals last confirmed a person."""

    at: float
    place: str


class SavedPosition(NamedTuple):
    """Where a tag stood and what its clocks read, kept in case it has to
    go back there.
    """

    at: float
    place: str
    inside: bool
    task: str
    gate: str
    area: str
    area_in_doubt: bool
    air: Stopwatch
    pressure: int | None
    cylinders_spent: int
    cycle_used: float
    visits: tuple[Visit, ...]
    trail: tuple[Stint, ...]


class Reading(NamedTuple):
    id: str
    at: float
    signs: dict[str, float]
    mistyped: tuple[dict[str, float], ...] = ()


class Excused(NamedTuple):
    """One sign of a reading, with the whole reading as the medic saw it."""

    reading: str
    sign: str
    signs: dict[str, float]


class HoldReasons(NamedTuple):
    """What a person is held for."""

    signs: tuple[Excused, ...] = ()
    symptoms: tuple[str, ...] = ()
    by_the_medic: bool = False


class Care(NamedTuple):
    """A line on the medic's sheet other than vitals.

    A release has the grounds of the hold that it lifted.
    """

    at: float
    kind: CareKind
    text: str = ""
    amount: int = 0
    lifted: HoldReasons | None = None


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
    taken_off: tuple[PersonId, ...] = ()
    # People who were not asked again when everyone else was: under the first rules, or
    # because they had just been counted out of an evacuation.
    stale: frozenset[PersonId] = frozenset()
    # Where it asked only those ordered out of these places. Such a PAR says nothing of
    # anyone else.
    places: tuple[str, ...] = ()
    # PAR-8: they were on scene, as it was later entered, but not on the board when it
    # was taken.
    not_asked: tuple[PersonId, ...] = ()

    @property
    def confirmed_everyone(self) -> bool:
        return self.complete and not self.places


class Naming(NamedTuple):
    """How a tag stood until a Mayday's call made it missing."""

    person: PersonId
    saved_position: SavedPosition
    apart: Apart
    doubt: SavedPosition | None


class BadNews(NamedTuple):
    words: str
    trouble: str
    people: tuple[PersonId, ...]
    at: float


class Mayday(NamedTuple):
    id: str
    number: int
    called: float
    # The first PAR that can account for an unknown caller. Times will not do: two
    # entries can share one.
    first_par: int
    # As first entered: correcting its time does not make an old Mayday free to
    # withdraw.
    pressed: float
    lunar: dict[str, str]
    steps: dict[str, float]
    cleared: float | None = None
    reopened: float | None = None
    # Its callers before it was reopened.
    earlier_callers: tuple[PersonId, ...] = ()
    # A `MaydayOutcome`, once someone has said. The board never infers it.
    outcome: str = ""
    # The place inside that its callers were said to be in.
    located_in: str = ""
    named: tuple[Naming, ...] = ()
    # Those who were taken for its caller, and were not.
    misnamed: tuple[PersonId, ...] = ()


class Evacuation(NamedTuple):
    kind: OrderKind
    ordered: float
    sounded: float
    # The first PAR that can end it. Taking someone off the board uncounted calls for a
    # new one.
    first_par: int = 1
    # Where the order is for these places only.
    places: tuple[str, ...] = ()
    # When it ended by itself, with everyone out and confirmed.
    all_out: float | None = None


class Tour(NamedTuple):
    """One crew's stay on scene with a rig."""

    began: float
    ended: float | None = None


class SearchStep(NamedTuple):
    """`people` were on the crew at the time."""

    at: float
    status: SearchStatus
    crew: UnitId = NO_UNIT
    people: tuple[PersonId, ...] = ()
    why: str = ""


class VictimStep(NamedTuple):
    """`crew` found them or brought them out.

    `note` is who took them, or how they were accounted for.
    """

    at: float
    status: VictimStatus
    place: str = ""
    crew: UnitId = NO_UNIT
    note: str = ""


class Victim(NamedTuple):
    """Someone for whom the fire is fought. There is always at least one step."""

    id: str
    number: int
    steps: tuple[VictimStep, ...]
    description: str = ""
    # Who says that they are there.
    source: str = ""
    carrier: str = ""
    destination: str = ""
    # These four are medical data.
    name: str = ""
    condition: str = ""
    triage: str = ""
    tag: str = ""

    @property
    def status(self) -> VictimStatus:
        return self.steps[-1].status

    @property
    def place(self) -> str:
        """Where they are thought to be.

        It is empty where that is not known, or they have left.
        """
        return self.steps[-1].place

    @property
    def unresolved(self) -> bool:
        return self.status in (VictimStatus.REPORTED, VictimStatus.LOCATED)


class Injury(NamedTuple):
    """A member's injury or exposure, with where they were and what they were doing."""

    id: str
    at: float
    person: PersonId
    kind: InjuryKind
    unit: UnitId
    place: str
    task: str
    # These two are medical data.
    condition: str = ""
    outcome: str = ""


class Tenure(NamedTuple):
    """One commander's time in command."""

    at: float
    holder: Subject
    how: str


class Mark(NamedTuple):
    """Something on the site sketch. Points are fractions of its width and height."""

    id: str
    kind: str
    points: tuple[tuple[float, float], ...]
    label: str = ""


class Turn(NamedTuple):
    """The entry that is being applied.

    A replay goes in order of time, so rules use this entry's number to tell what had
    already been typed when it was made.
    """

    number: int = 0
    keeps_pars_as_taken: bool = False
    # Units that the board showed as gone, until a later entry corrected the time that
    # they left.
    shown_gone: frozenset[UnitId] = frozenset()


class Narrative(NamedTuple):
    text: str = ""
    # The board wrote it, and nobody has accepted it yet.
    is_a_draft: bool = False


class Approval(NamedTuple):
    name: str
    at: float
    # The number of its entry, which is the last of the version that was approved.
    entry: int
