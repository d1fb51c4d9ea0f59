"""Who and what an incident names.

A card outlives the entry that brought it, so no correction orphans a name.
"""

from dataclasses import dataclass, field

from parboard.domain.model.ids import NO_UNIT, PersonId, UnitId
from parboard.domain.model.terms import AirPacks, Origin, PlaceKind, Role
from parboard.domain.model.words import joined


@dataclass(frozen=True)
class Rider:
    """A person as a nametag has them. An unnamed tag has no last name."""

    first: str = ""
    last: str = ""
    suffix: str = ""
    rank: str = ""
    role: str = Role.MADE_UP
    driver: bool = False
    qualified: bool = True
    member: str = ""
    volunteer: bool = False
    qualifications: tuple[str, ...] = ()
    # The roster's own number. `member` is a key that only one department file knows.
    id: str = field(default="", compare=False)

    @property
    def name(self) -> str:
        return joined(self.first, self.last, self.suffix, by=" ")


@dataclass(frozen=True, repr=False)
class PersonCard:
    """A nametag, and the seat that it was made for."""

    id: PersonId
    rider: Rider
    home: UnitId
    seat: int
    unverified: bool = False


@dataclass(frozen=True, repr=False)
class UnitCard:
    """A passport."""

    id: UnitId
    name: str
    kind: str = ""
    agency: str = ""
    origin: Origin = Origin.COMPANY
    parent: UnitId = NO_UNIT


@dataclass(frozen=True)
class PlaceCard:
    """An assignment. `kind` is a `PlaceKind`."""

    name: str
    kind: str = PlaceKind.DIVISION
    hazard: bool = True


@dataclass(frozen=True)
class Template:
    """A kind of call (CMD-11). The incident keeps its own copy, so each default is what
    an older copy meant.
    """

    name: str
    places: tuple[PlaceCard, ...] = ()
    benchmarks: tuple[str, ...] = ()
    checklist: tuple[str, ...] = ()
    positions: tuple[str, ...] = ()
    entry_points: tuple[str, ...] = ()
    staging_note: str = ""
    # The calls that it is for, where its name does not say.
    examples: str = ""
    # With none, they are the department's.
    tasks: tuple[str, ...] = ()
    # The places that are drawn large, from the top. With none, they are the floors.
    lanes: tuple[str, ...] = ()
    air_packs: AirPacks = AirPacks.WORN
    # The timed PAR sounds even if nobody has been on air.
    sounds_par: bool = False
    # There is a product to name, and whoever has been inside must pass decon.
    has_a_product: bool = False
    # A victim is found on arrival, and not searched for.
    victims_in_sight: bool = False


Card = PersonCard | UnitCard | PlaceCard
