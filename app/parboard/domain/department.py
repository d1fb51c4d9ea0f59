"""The department: its members and units, who rides today, and how that
comes onto an incident.
"""

from dataclasses import dataclass, field, replace
from datetime import datetime, time, timedelta, tzinfo
from functools import cached_property

from parboard.domain.accountability.alike import dispatched_as
from parboard.domain.accountability.crews import LARGEST_CREW, SetCrew
from parboard.domain.accountability.en_route import ReportEnRoute
from parboard.domain.accountability.units import (
    Arrive,
    Dispatch,
    OldNameReused,
    crew_unknown,
    unit_coming_on,
)
from parboard.domain.ics.tactics import RaiseAlarm, alarm_level
from parboard.domain.model.cards import Rider, Template
from parboard.domain.model.change import Command, Draft, Together
from parboard.domain.model.errors import Refused, pick
from parboard.domain.model.names import find_unit, short_text, unit_key, unit_kind
from parboard.domain.model.settings import Settings
from parboard.domain.model.spelling import name_key, name_words, search_text
from parboard.domain.model.terms import OFFICERS, Role
from parboard.domain.model.words import joined

LARGEST_FIRST_ALARM = 12
# The most changes to the riding list that are kept: over a year's, at ten a day.
_MOST_RIDING_CHANGES = 4000

Crews = dict[str, tuple[str, ...]]


@dataclass(frozen=True)
class Member:
    """`key` never changes; `id` is the department's own number, which a
    member may lack.
    """

    key: str
    first: str
    last: str
    suffix: str = ""
    middle: str = ""
    id: str = ""
    rank: str = ""
    role: str = Role.FIREFIGHTER
    driver: bool = False
    qualified: bool = True
    # An officer or a chief can be one too, so this is not only a role.
    volunteer: bool = False
    qualifications: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return joined(self.first, self.last, self.suffix, by=" ")

    @property
    def rider(self) -> Rider:
        rider = Rider(
            self.first,
            self.last,
            self.suffix,
            self.rank,
            self.role,
            self.driver,
            self.qualified,
            self.key,
        )
        return replace(
            rider,
            volunteer=self.volunteer,
            qualifications=self.qualifications,
            id=self.id,
        )


@dataclass(frozen=True)
class Apparatus:
    """A unit of this department, or of a neighbouring agency."""

    name: str
    spellings: tuple[str, ...] = ()
    kind: str = ""
    station: str = ""
    agency: str = ""
    staffing: int = 0


@dataclass(frozen=True)
class RidingChange:
    """What it takes to put the riding list back as it was: when that was set, and the
    crews that differed.
    """

    set_at: float | None
    crews: Crews
    # A member left the department, which made no new list.
    is_a_removal: bool = False


@dataclass(frozen=True)
class Seating:
    """A member's hours on a unit, from a staffing file that has times."""

    unit: str
    member: str
    start: float
    end: float


@dataclass(frozen=True)
class Rotation:
    """The shift that comes on at each change in turn, from the first change of
    `first_day`, an ISO date.
    """

    pattern: tuple[str, ...] = ()
    first_day: str = ""


@dataclass(frozen=True)
class Sealing:
    """The public key that finished incidents are sealed to, and how long one may wait
    for its approval.
    """

    recipient: str
    after_days: int = 30


@dataclass(frozen=True)
class Department:
    """Crews map a unit's name to its members' keys, leader first."""

    settings: Settings = field(default_factory=Settings)
    members: tuple[Member, ...] = ()
    units: tuple[Apparatus, ...] = ()
    agencies: tuple[str, ...] = ()
    alarms: dict[str, tuple[str, ...]] = field(default_factory=dict)
    riding: Crews = field(default_factory=dict)
    riding_set_at: float | None = None
    shift_defaults: dict[str, Crews] = field(default_factory=dict)
    # What the user told the importer: column meanings for each header row seen, and
    # what unknown words mean.
    column_maps: dict[str, tuple[str, ...]] = field(default_factory=dict)
    import_answers: dict[str, str] = field(default_factory=dict)
    # CMD-12: these give the riding list of an earlier day. The newest change is last.
    riding_changes: tuple[RidingChange, ...] = ()
    former_members: tuple[Member, ...] = ()
    # The parts of its own packet, if it has chosen any, and the JPEG that heads its
    # reports.
    packet: tuple[str, ...] = ()
    logo: bytes = b""
    # The procedure that its settings began from, if any.
    procedure: str = ""
    # By key, each kind of call that it has changed or added; and those that it does not
    # want offered.
    kinds: dict[str, Template] = field(default_factory=dict)
    hidden_kinds: tuple[str, ...] = ()
    # See riding.py for how these and `riding` together say who rides at a given time.
    seatings: tuple[Seating, ...] = ()
    rotation: Rotation = Rotation()
    # The list is the rotation's, with a trade or a day off, and nobody has vouched for
    # the rest of it.
    riding_is_presumed: bool = False
    # By unit, how many calls each member has ridden it to.
    rides: dict[str, dict[str, int]] = field(default_factory=dict)
    sealing: Sealing | None = None

    def unit(self, name: str) -> Apparatus | None:
        return self._units_by_key.get(unit_key(name, self.settings))

    @cached_property
    def _units_by_key(self) -> dict[str, Apparatus]:
        """Where two share a spelling, the first has it."""
        spellings = (
            (spelling, unit)
            for unit in reversed(self.units)
            for spelling in (unit.name, *unit.spellings)
        )
        return {unit_key(spelling, self.settings): unit for spelling, unit in spellings}

    def crew(self, unit: str) -> list[Member]:
        keys = self.riding.get(unit, ())
        members = (
            {member.key: member for member in self.members if member.key in keys}
            if keys
            else {}
        )
        return [members[key] for key in keys if key in members]

    def new_key(self) -> str:
        everyone = (*self.members, *self.former_members)
        highest = max((int(member.key[1:]) for member in everyone), default=0)
        return f"m{highest + 1}"


class MemberSearch:
    """Finds members by the starts of their names or id, quickly enough to
    follow typing.
    """

    def __init__(self, members: tuple[Member, ...]) -> None:
        ordered = sorted(
            members, key=lambda member: (name_key(member.last), name_key(member.first))
        )
        self._index = [(self._searched(member), member) for member in ordered]

    @staticmethod
    def _searched(member: Member) -> str:
        last_name_first = name_key(member.last) + name_key(member.first)
        return (
            f"{search_text(f'{member.first} {member.last}')} "
            f"{last_name_first}{search_text(member.id)}"
        )

    def find(self, text: str) -> list[Member]:
        """The members for whom each typed word starts one of their names, in any order,
        or for whom the typed words run together do.
        """
        by_words = self._index
        for word in name_words(text):
            start = f" {word}"
            by_words = [row for row in by_words if start in row[0]]
        found = {searched for searched, _ in by_words}
        whole = f" {name_key(text)}"
        return [
            member
            for searched, member in self._index
            if searched in found or whole in searched
        ]


def last_shift_change(settings: Settings, now: float, zone: tzinfo) -> float:
    today = datetime.fromtimestamp(now, zone).date()
    changes = (
        datetime.combine(
            today - timedelta(days), time.fromisoformat(text.zfill(5)), zone
        ).timestamp()
        for text in settings.shift_changes
        for days in (0, 1)
    )
    return max(change for change in changes if change <= now)


def riding_list_is_stale(department: Department, now: float, zone: tzinfo) -> bool:
    """Nobody has set or confirmed it for this shift."""
    set_at = department.riding_set_at
    if any(each.start <= now < each.end for each in department.seatings):
        return False
    if set_at is None or department.riding_is_presumed:
        return bool(department.rotation.pattern)
    return set_at < last_shift_change(department.settings, now, zone)


def _changes_with(
    department: Department, riding: Crews, is_a_removal: bool = False
) -> tuple[RidingChange, ...]:
    was = department.riding
    crews = {
        unit: was.get(unit, ())
        for unit in (*was, *riding)
        if was.get(unit, ()) != riding.get(unit, ())
    }
    change = RidingChange(department.riding_set_at, crews, is_a_removal)
    return (*department.riding_changes, change)[-_MOST_RIDING_CHANGES:]


def with_riding(department: Department, riding: Crews, now: float) -> Department:
    """Sets the riding list. From now on it replaces any hours from a staffing file."""
    riding = {unit: crew for unit, crew in riding.items() if crew}
    seatings = tuple(
        replace(each, end=min(each.end, now))
        for each in department.seatings
        if each.start < now
    )
    changes = _changes_with(department, riding)
    department = replace(
        department, riding_changes=changes, seatings=seatings, riding_is_presumed=False
    )
    return replace(department, riding=riding, riding_set_at=now)


def seated(
    department: Department, key: str, unit: str, now: float, leaving: str = ""
) -> Department:
    """Puts a member on `unit` and takes them off `leaving`. Either may be empty.

    They stay on any other unit, as cross-staffed crews do.
    """
    riding = dict(department.riding)
    if leaving:
        riding[leaving] = tuple(
            other for other in riding.get(leaving, ()) if other != key
        )
    if unit and key not in riding.get(unit, ()):
        officers = {
            member.key for member in department.members if member.role in OFFICERS
        }
        riding[unit] = tuple(
            sorted((*riding.get(unit, ()), key), key=lambda each: each not in officers)
        )
    return with_riding(department, riding, now)


def with_member(department: Department, member: Member) -> Department:
    short_text(member.last, "A last name")
    for other in department.members:
        if member.id and other.id == member.id and other.key != member.key:
            raise Refused(f"{other.name} already has the id {member.id}.")
    return replace(
        department,
        members=(
            *(each for each in department.members if each.key != member.key),
            member,
        ),
    )


def without_member(department: Department, key: str) -> Department:
    def less(crews: Crews) -> Crews:
        return {
            unit: tuple(other for other in crew if other != key)
            for unit, crew in crews.items()
        }

    return replace(
        department,
        members=tuple(member for member in department.members if member.key != key),
        former_members=(
            *department.former_members,
            *(member for member in department.members if member.key == key),
        ),
        riding=less(department.riding),
        riding_changes=_changes_with(
            department, less(department.riding), is_a_removal=True
        ),
        shift_defaults={
            shift: less(crews) for shift, crews in department.shift_defaults.items()
        },
    )


def checked_unit(department: Department, was: str, unit: Apparatus) -> Apparatus:
    name = short_text(unit.name, "A unit's name")
    if any(mark in name for mark in ",:#"):
        raise Refused("A unit's name cannot have a comma, a colon or a # in it.")
    for spelling in (name, *unit.spellings):
        if (other := department.unit(spelling)) and other.name != was:
            raise Refused(f"{spelling} already means {other.name}.")
    return replace(
        unit, name=name, kind=unit.kind or unit_kind(name, department.settings)
    )


def with_unit(department: Department, was: str, unit: Apparatus | None) -> Department:
    """Adds a unit, or replaces or removes the one called `was`.

    Riding lists and alarms follow a new name.
    """
    units = [each for each in department.units if each.name != was]
    if unit:
        unit = checked_unit(department, was, unit)
        place = next(
            (index for index, each in enumerate(department.units) if each.name == was),
            len(units),
        )
        units.insert(place, unit)

    def renamed(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(
            unit.name if unit and name == was else name
            for name in names
            if unit or name != was
        )

    def rekeyed(crews: Crews) -> Crews:
        return {new: crew for name, crew in crews.items() for new in renamed((name,))}

    return replace(
        department,
        units=tuple(units),
        agencies=tuple(
            dict.fromkeys(
                (*department.agencies, *([unit.agency] if unit and unit.agency else []))
            )
        ),
        alarms={alarm: renamed(names) for alarm, names in department.alarms.items()},
        riding=rekeyed(department.riding),
        seatings=tuple(
            replace(each, unit=new)
            for each in department.seatings
            for new in renamed((each.unit,))
        ),
        rides={
            new: counts
            for name, counts in department.rides.items()
            for new in renamed((name,))
        },
        riding_changes=tuple(
            replace(each, crews=rekeyed(each.crews))
            for each in department.riding_changes
        ),
        shift_defaults={
            shift: rekeyed(crews) for shift, crews in department.shift_defaults.items()
        },
    )


class BringOn(Command):
    """Dispatches or checks in a unit.

    The first time, its riders are copied in, so the roster can change afterwards.
    """

    unit: Apparatus
    riders: tuple[Rider, ...] = ()
    arrived: bool = False

    def decide(self, draft: Draft) -> None:
        is_new = not any(
            find_unit(draft.state, name)
            for name in (self.unit.name, *self.unit.spellings)
        )
        alike = (
            dispatched_as(draft.state, self.unit.name)
            if is_new and self.arrived
            else None
        )
        unit = unit_coming_on(
            draft,
            (self.unit.name, *self.unit.spellings),
            self.unit.kind,
            self.unit.agency,
        )
        first = len(draft.sentences)
        if len(self.riders) > LARGEST_CREW:
            draft.warn(
                f"the riding list has {len(self.riders)} people on {unit.name}, "
                "so enter its crew"
            )
        elif self.riders and crew_unknown(draft.state, unit) and not unit.postings:
            draft.run(SetCrew(unit.name, self.riders))
        draft.run(Arrive(unit.name) if self.arrived else Dispatch(unit.name))
        if len(draft.sentences) > first + 1:
            draft.sentences.insert(first, draft.sentences.pop())
        if alike and not draft.state.unit(unit.id).could_be:
            draft.record(OldNameReused(unit.id, alike.id))
            draft.warn(f"it may be {alike.name}, which is dispatched")


class EnRoute(Command):
    """The first that the board hears of a unit may be that it is on its way."""

    dispatch: BringOn
    count: int | None = None

    def decide(self, draft: Draft) -> None:
        rig = self.dispatch.unit
        unit = unit_coming_on(draft, (rig.name, *rig.spellings), rig.kind, rig.agency)
        if not unit.postings:
            draft.run(self.dispatch)
        draft.run(ReportEnRoute(unit.name, self.count))


def bring_on(department: Department, name: str, arrived: bool) -> BringOn:
    unit = department.unit(name) or Apparatus(name)
    return BringOn(
        unit, tuple(member.rider for member in department.crew(unit.name)), arrived
    )


def dispatch_alarm(department: Department, name: str) -> Command:
    """Dispatches a whole alarm assignment.

    One that is named for an alarm level raises the alarm too.
    """
    alarm = pick(
        name, tuple(department.alarms), "of the department's alarm assignments"
    )
    if not department.alarms[alarm]:
        raise Refused(f"{alarm} has no units. Add them under Department, Alarms.")
    commands: list[Command] = [
        bring_on(department, unit, arrived=False) for unit in department.alarms[alarm]
    ]
    return Together(
        (RaiseAlarm(alarm), *commands)
        if alarm_level(department.settings, alarm)
        else tuple(commands)
    )


def first_alarm(department: Department) -> tuple[str, ...]:
    """The units of its first alarm assignment, or else everyone who rides
    in a small department.
    """
    for name, units in department.alarms.items():
        level = alarm_level(department.settings, name)
        if units and (level is None or level[0] == 1):
            return units
    return (
        tuple(department.riding)
        if len(department.riding) <= LARGEST_FIRST_ALARM
        else ()
    )
