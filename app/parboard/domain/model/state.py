"""The incident at one moment.

Only events change it, and only on a copy that nobody else holds.
"""

from collections.abc import Iterable, MutableMapping, Sequence
from dataclasses import InitVar, dataclass, field
from typing import Literal

from parboard.domain.model.cards import (
    Card,
    PersonCard,
    PlaceCard,
    Rider,
    Template,
    UnitCard,
)
from parboard.domain.model.copying import Borrowed, clone
from parboard.domain.model.editions import LATEST, Rules
from parboard.domain.model.ids import (
    NO_UNIT,
    NOBODY,
    PersonId,
    Subject,
    UnitId,
    stand_in_id,
    stands_in_for,
)
from parboard.domain.model.meanings import Benchmark
from parboard.domain.model.person import (
    Person as Person,
)  # Nearly every rule needs both.
from parboard.domain.model.records import (
    Approval,
    BadNews,
    Evacuation,
    Injury,
    Mark,
    Mayday,
    Narrative,
    Par,
    Posting,
    SearchStep,
    Tenure,
    Tour,
    Turn,
    Victim,
)
from parboard.domain.model.settings import Settings
from parboard.domain.model.terms import (
    FIXED_PLACES,
    AirPacks,
    Occasion,
    Origin,
    PlaceKind,
    Strategy,
    UnitStatus,
)

COMMAND = "Command"
DISPATCHED = UnitStatus.DISPATCHED
ON_SCENE = UnitStatus.ON_SCENE
OUT_OF_SERVICE = UnitStatus.OUT_OF_SERVICE
CANCELLED = UnitStatus.CANCELLED
RELEASED = UnitStatus.RELEASED


@dataclass(repr=False)
class Unit:
    """A passport. `crew` includes tags that stand apart from it."""

    id: UnitId
    name: str
    kind: str
    agency: str
    origin: Origin
    parent: UnitId
    escort: Subject = NOBODY
    status: UnitStatus = DISPATCHED
    crew: tuple[PersonId, ...] = ()
    cross_staffed: tuple[PersonId, ...] = ()
    merged_into: UnitId = NO_UNIT
    place: str = ""
    area: str = ""
    task: str = ""
    since: float = 0.0
    inside: bool = False
    team: str = ""
    dispatched_at: float | None = None
    arrived_at: float | None = None
    cleared_at: float | None = None
    arrival_count: int | None = None
    decon_minutes: int | None = None
    postings: tuple[Posting, ...] = ()
    tours: tuple[Tour, ...] = ()
    # The crew that relieved this one. It is cleared by a move or a new task.
    relieved_by: UnitId = NO_UNIT
    former_names: tuple[str, ...] = ()
    # The unit whose old name this one came on under, until someone says whether they
    # are one.
    could_be: UnitId = NO_UNIT
    # The passport of a crew that was still inside when a fresh one took over its rig.
    off_going: bool = False
    # When it reported en route, and with how many, since it was last dispatched.
    en_route_at: float | None = None
    en_route_count: int | None = None


@dataclass(repr=False)
class Place:
    """An assignment on the board."""

    name: str
    kind: str
    hazard: bool
    closed: bool = False
    supervisor: Subject = NOBODY
    branch: str = ""
    objective: str = ""
    channel: str = ""
    report: str = ""
    disputed_count: int | None = None


@dataclass(repr=False)
class State:
    """Positions, supervisors and commanders hold the id of a person, or of a unit whose
    leader then acts.
    """

    settings: Settings
    catalog: dict[str, Card] = field(default_factory=dict, compare=False)
    units: MutableMapping[UnitId, Unit] = field(default_factory=dict)
    people: MutableMapping[PersonId, Person] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)

    started: float | None = None
    terminated: float | None = None
    reopened: tuple[float, ...] = ()
    facts: dict[str, str] = field(default_factory=dict)
    lists: dict[str, tuple[str, ...]] = field(default_factory=dict)
    template: Template | None = None
    benchmarks: dict[str, float] = field(default_factory=dict)
    checked: dict[str, float] = field(default_factory=dict)
    sketch: tuple[Mark, ...] = ()
    strategy: Strategy | Literal[""] = ""
    strategy_at: float = 0.0
    mode_at: float = 0.0
    alarm: int = 1
    alarm_name: str = ""
    staging_minimums: dict[str, int] = field(default_factory=dict)

    commanders: tuple[Tenure, ...] = ()
    unified: dict[str, Subject] = field(default_factory=dict)
    positions: dict[str, Subject] = field(default_factory=dict)
    branches: dict[str, Subject] = field(default_factory=dict)
    report_due: float | None = None

    first_entry: float | None = None
    off_air: bool = False
    two_out_exception: str = ""
    rit_stood_down: bool = False
    pars: tuple[Par, ...] = ()
    # Someone last seen unconfirmed. Looking at them first spares a search after each
    # answer.
    waiting_on: PersonId = field(default=NOBODY, compare=False)
    maydays: dict[str, Mayday] = field(default_factory=dict)
    evacuation: Evacuation | None = None
    evacuations: tuple[Evacuation, ...] = ()
    restrictions: tuple[str, ...] = ()
    silenced: dict[str, float] = field(default_factory=dict)
    severe_weather: bool = False
    weather_suggested: bool = False

    rules: Rules = LATEST
    # A released argument. It is taken and not used.
    as_if_current: InitVar[object] = None
    # See escalation.py for these two.
    escalated: bool = False
    under_control_par: int | None = None
    # When an interval last asked an open PAR again.
    interval_asked_at: float | None = None
    # Pairs of namesakes who are known to be two people.
    told_apart: frozenset[frozenset[PersonId]] = frozenset()
    # A released name. The rules use `passports_that_lost_a_tag`.
    thinned: frozenset[UnitId] = field(default=frozenset(), compare=False)
    # What followed from the entry in hand without being asked for. It is added to the
    # entry's words.
    remarks: tuple[str, ...] = field(default=(), compare=False)

    # By place and kind of search.
    searches: dict[tuple[str, str], tuple[SearchStep, ...]] = field(
        default_factory=dict
    )
    # The kinds of search that have been called clear for the whole building.
    called_clear: frozenset[str] = frozenset()
    victims: dict[str, Victim] = field(default_factory=dict)
    injuries: dict[str, Injury] = field(default_factory=dict)

    # Each place that was evacuated by name, with the time of the order, until Command
    # orders re-entry.
    off_limits: dict[str, float] = field(default_factory=dict)
    # The places in which somebody has been inside.
    worked_in: frozenset[str] = frozenset()
    # When a rest that has begun will have lasted long enough to reset its clocks, the
    # soonest first.
    resets_due: tuple[float, ...] = ()
    # Until someone has been marked off air by name, there is no need to look for anyone
    # who is.
    has_marked_off_air: bool = field(default=False, compare=False)
    # Whether crews wear air packs. The kind of call sets it, and putting everyone on
    # air changes it to worn.
    air_packs: AirPacks = AirPacks.WORN
    has_been_on_air: bool = False
    fire_was_reported: bool = False
    # It has been a hazmat call, whatever its kind is now.
    calls_for_decon: bool = False
    # TAG-10: until then, a crew that is first put inside is timed from the start.
    catching_up_until: float = 0.0
    joined_at: float | None = None
    # How the lanes are arranged, and when the officer last chose.
    by_sides: bool = False
    layout_at: float | None = None

    turn: Turn = field(default=Turn(), compare=False)
    # From each termination to the reopening that followed it.
    closed_spells: tuple[tuple[float, float], ...] = ()
    narrative: Narrative = Narrative()
    approvals: tuple[Approval, ...] = ()
    occasion: Occasion = Occasion.REAL
    bad_news: dict[str, BadNews] = field(default_factory=dict)
    # The number of the entry that called the latest PAR. It may be a late entry.
    par_called_by: int = field(default=0, compare=False)
    # Until a crew has split, no event can be about a part that has rejoined.
    has_split: bool = field(default=False, compare=False)

    def __post_init__(self, as_if_current: object) -> None:
        names = (
            self.settings.staging_name,
            COMMAND,
            self.settings.rit_name,
            self.settings.rehab_name,
        )
        for name, kind in zip(names, FIXED_PLACES, strict=True):
            self.places[name] = Place(name, kind, hazard=False)
        self.by_sides = self.by_sides or self.settings.by_sides

    def copy(self, borrow: bool = False) -> "State":
        """A copy that borrows is quicker to make and slower to use.

        Call `publish` when it has been changed.
        """
        twin = clone(self)
        for name, value in vars(self).items():
            if borrow and name in ("units", "people"):
                setattr(twin, name, Borrowed(value))
            elif name in ("units", "people", "places"):
                setattr(twin, name, {key: clone(item) for key, item in value.items()})
            elif isinstance(value, dict) and name != "catalog":
                setattr(twin, name, value.copy())
        return twin

    def publish(self) -> "State":
        """Ends the borrowing. Whoever was not touched is now shared with the state
        before, so change nothing more.
        """
        if isinstance(self.units, Borrowed) and isinstance(self.people, Borrowed):
            self.units, self.people = self.units.settled(), self.people.settled()
        return self

    def admit(self, card: Card) -> None:
        if isinstance(card, PlaceCard):
            self.places.setdefault(card.name, _blank_place(card))
        elif isinstance(card, PersonCard):
            self.people.setdefault(card.id, _blank_person(card))
        elif card.id not in self.units:
            unit = _blank_unit(card)
            self.units[card.id] = unit
            self.has_split = self.has_split or card.origin == Origin.SPLIT
            if card.origin == Origin.COMPANY:
                unit.crew = (stand_in_id(card.id),)
                self.people[unit.crew[0]] = Person(
                    unit.crew[0], Rider(), card.id, seat=0, unit=card.id
                )

    # A correction can put a moment before a name's first mention. Reading such a name
    # gives a blank from the catalog and leaves the state alone. Code that changes the
    # state takes the name in with an `admit_` method.

    def unit(self, unit_id: UnitId) -> Unit:
        """The unit, or the one that it was merged into."""
        unit = self.units.get(unit_id) or _blank_unit(self._unit_card(unit_id))
        return self.unit(unit.merged_into) if unit.merged_into else unit

    def person(self, person_id: PersonId) -> Person:
        return self.people.get(person_id) or _blank_person(self._person_card(person_id))

    def place(self, name: str) -> Place:
        return self.places.get(name) or _blank_place(self._place_card(name))

    def home_of(self, person: Person) -> Unit:
        """The unit that the tag was made for, even if it has since been merged."""
        return self.units.get(person.home) or self.unit(person.home)

    def tags(self, person_ids: Iterable[PersonId]) -> list[Person]:
        """These people, with each replaced tag swapped for its successors."""
        found: list[Person] = []
        for person in map(self.person, person_ids):
            found += self.tags(person.successors) if person.successors else [person]
        return found

    def admit_unit(self, unit_id: UnitId) -> Unit:
        if unit_id not in self.units:
            self.admit(self._unit_card(unit_id))
        return self.unit(unit_id)

    def admit_person(self, person_id: PersonId) -> Person:
        if person_id not in self.people:
            card = self._person_card(person_id)
            self.admit_unit(card.home)
            self.admit(card)
        return self.people[person_id]

    def admit_place(self, name: str) -> Place:
        if name not in self.places:
            self.admit(self._place_card(name))
        return self.places[name]

    def admit_tags(self, person_ids: Sequence[PersonId]) -> list[Person]:
        for person_id in person_ids:
            self.admit_person(person_id)
        return self.tags(person_ids)

    def _unit_card(self, unit_id: UnitId) -> UnitCard:
        card = self.catalog.get(unit_id)
        return card if isinstance(card, UnitCard) else UnitCard(unit_id, "Unknown unit")

    def _person_card(self, person_id: PersonId) -> PersonCard:
        card = self.catalog.get(person_id)
        if isinstance(card, PersonCard):
            return card
        return PersonCard(person_id, Rider(), stands_in_for(person_id), seat=0)

    def _place_card(self, name: str) -> PlaceCard:
        card = self.catalog.get(f"@{name}")
        return card if isinstance(card, PlaceCard) else PlaceCard(name)

    def is_staging(self, place: str) -> bool:
        """Whether the place is a staging area, of which there can be several."""
        return place in self.places and self.places[place].kind == PlaceKind.STAGING

    def crew(self, unit: Unit) -> list[Person]:
        return [self.people[person_id] for person_id in unit.crew]

    def riders(self, unit: Unit) -> list[Person]:
        """The tags that move and count with the passport."""
        return [
            person
            for person_id in unit.crew
            if not (person := self.people[person_id]).apart
        ]

    def on_scene(self) -> list[Person]:
        return [person for person in self.people.values() if person.place]

    def inside(self) -> list[Person]:
        return [person for person in self.people.values() if person.inside]

    def passports(self) -> list[Unit]:
        return [unit for unit in self.units.values() if not unit.merged_into]

    @property
    def par(self) -> Par | None:
        return self.pars[-1] if self.pars and self.pars[-1].closed is None else None

    @property
    def full_par(self) -> Par | None:
        """The open PAR, unless it asks only those in some places."""
        par = self.par
        return None if par is None or par.places else par

    @property
    def current_par(self) -> int:
        """The number of the open PAR, or of the next."""
        return len(self.pars) if self.par else len(self.pars) + 1

    def par_complete_from(self, number: int) -> bool:
        """Whether that PAR, or a later one, confirmed everyone."""
        return any(par.confirmed_everyone for par in self.pars[number - 1 :])

    @property
    def under_first_rules(self) -> bool:
        """For programs written against a release.

        A rule asks `rules` for what it needs.
        """
        return self.rules == Rules.FIRST

    @property
    def passports_that_lost_a_tag(self) -> frozenset[UnitId]:
        """Those that lost one since passports were last checked for being empty."""
        return self.thinned

    @passports_that_lost_a_tag.setter
    def passports_that_lost_a_tag(self, units: frozenset[UnitId]) -> None:
        self.thinned = units

    @property
    def open_maydays(self) -> list[Mayday]:
        return [mayday for mayday in self.maydays.values() if mayday.cleared is None]

    @property
    def working(self) -> bool:
        """PAR-1: it has been declared so, or someone has been on air."""
        counts_as_entry = self.has_been_on_air or not self.rules.is_quiet_without_danger
        has_gone_in = self.first_entry is not None and counts_as_entry
        return has_gone_in or Benchmark.WORKING_FIRE in self.benchmarks


def _blank_unit(card: UnitCard) -> Unit:
    return Unit(card.id, card.name, card.kind, card.agency, card.origin, card.parent)


def _blank_person(card: PersonCard) -> Person:
    return Person(card.id, card.rider, card.home, card.seat, card.unverified)


def _blank_place(card: PlaceCard) -> Place:
    return Place(card.name, card.kind, card.hazard)
