"""What a careful person with a pencil would know from the lines that stand.

It claims danger only where the procedures leave no doubt, so the board may always be
more cautious than it is.
"""

from dataclasses import dataclass, field

from tests.oracle.air import Air
from tests.oracle.places import FLOORS, REHAB, STAGING

NEVER = -1
CALLS_TO_LOSE_CONTACT = 3


@dataclass(eq=False, slots=True)
class Tag:
    name: str
    unit: str
    place: str = STAGING
    inside: bool = False
    apart: bool = False
    # It is apart but beside its passport, and the procedures do not say whether that
    # rejoins it.
    may_ride: bool = False
    # The procedures do not say where this tag is now, so nothing is claimed until a
    # line places it by name.
    unsure: bool = False
    # The board may still show them missing: they were named as a Mayday's caller by
    # mistake, or reported missing by a late entry, and have not been found since.
    may_be_missing: bool = False
    # Each report or Mayday that makes this person missing.
    missing_for: set = field(default_factory=set)
    confirmed_at: int = NEVER
    came_out_at: int = NEVER
    last_place_inside: str = ""
    air: Air = field(default_factory=Air)
    # The clock as if it had never stopped. It is kept from the tag's coming out until
    # the person is confirmed.
    air_if_left_behind: Air | None = None
    off_air: bool = False
    unanswered_calls: int = 0
    # Its crew was released while it stood apart.
    crew_released: bool = False
    # A fresh crew took over its rig.
    crew_relieved: bool = False
    # Only for the members of such a fresh crew.
    tour_began_at: int | None = None
    # It is in a place that is being evacuated, or has not been counted since it left
    # one.
    ordered_out: bool = False

    @property
    def missing(self):
        return bool(self.missing_for)

    @property
    def out_of_contact(self):
        return self.unanswered_calls >= CALLS_TO_LOSE_CONTACT

    @property
    def may_be_off_duty(self):
        return self.crew_relieved and self.unsure

    @property
    def surely_riding(self):
        return not (self.apart or self.unsure)

    @property
    def surely_inside(self):
        return self.inside and not self.unsure

    @property
    def uncounted_since_inside(self):
        return self.air_if_left_behind is not None and not self.unsure


@dataclass(slots=True)
class Passport:
    place: str = STAGING
    inside: bool = False
    off_air: bool = False


@dataclass(slots=True)
class WrongCount:
    """`unit` is None for a Division's total.

    `unnamed` shrinks as people answer by name.
    """

    unit: str | None
    count: int
    at: int
    unnamed: set


@dataclass(slots=True)
class Mayday:
    called_at: int
    callers: list = field(default_factory=list)
    ever_named: list = field(default_factory=list)
    named: bool = False
    reopened: bool = False
    ended_off_air: bool = False
    open: bool = True


@dataclass(slots=True)
class Victim:
    number: int
    unresolved: bool = True
    deceased: bool = False
    # Empty where the account claims nothing.
    place: str = ""


class Account:
    def __init__(self):
        self.now = 0
        self.tags = {}
        self.passports = {}
        # The names on each unit that has not arrived, and the tags of those sent home.
        self.riding = {}
        self.released = {}
        self.merged_into = {}
        self.wrong_counts = []
        self.maydays = {}
        self.asked_at = NEVER
        # PAR-2: when everyone was last ordered out, and who need not answer the latest
        # asking.
        self.last_ordered_out_at = None
        self.spared = set()
        self.evacuation_ordered_at = None
        self.places_evacuated = set()
        self.had_a_partial_order = False
        self.victims = {}
        self.strategy = None
        self.off_air = False
        # AIR-9: at a kind of call with none, only those on a floor must have a clock.
        self.has_air_packs = True
        # From then on only victims are followed, even if the incident is reopened.
        self.terminated = False

    # Time

    def run_clocks_until(self, second):
        start, self.now = self.now, second
        if self.off_air or self.terminated or second == start:
            return
        for tag in self.tags.values():
            if tag.off_air or not (self.has_air_packs or tag.place in FLOORS):
                continue
            if tag.surely_inside:
                tag.air = tag.air.after(start, second)
            if tag.air_if_left_behind is not None:
                tag.air_if_left_behind = tag.air_if_left_behind.after(start, second)

    def anyone_off_air(self):
        return self.off_air or any(
            each.off_air for each in (*self.tags.values(), *self.passports.values())
        )

    def end_off_air(self):
        self.off_air = False
        for each in (*self.tags.values(), *self.passports.values()):
            each.off_air = False

    def lose_track_of_air(self):
        """Claims no time on air for anyone, until something ends off air."""
        self.off_air = True
        for each in (*self.tags.values(), *self.passports.values()):
            each.off_air = True
        for tag in self.tags.values():
            tag.air = Air(fresh_at=self.now)
            if tag.air_if_left_behind is not None:
                tag.air_if_left_behind = tag.air

    # Who is where

    def named(self, names):
        return [self.tags[name] for name in names if name in self.tags]

    def members(self, unit):
        return [
            tag
            for tag in self.tags.values()
            if tag.unit == self.merged_into.get(unit, unit)
        ]

    def riders(self, unit):
        """Those who move and count with the passport, and those who may (TAG-4)."""
        return [
            tag
            for tag in self.members(unit)
            if not tag.missing and (tag.unsure or tag.may_ride or not tag.apart)
        ]

    def may_have_stayed(self):
        """Those taken for gone whom the board may have kept, as when a fresh crew took
        their rig while a PAR was waiting for them (TAG-6).
        """
        return [tag for tag in self.released.values() if not tag.surely_riding]

    def sure_passport(self, unit):
        """A passport with no tags on it may have been sent to Staging (TAG-7)."""
        return (
            self.passports.get(unit)
            if any(tag.surely_riding for tag in self.riders(unit))
            else None
        )

    def check_in(self, unit):
        self.passports.setdefault(unit, Passport())
        for name in self.riding.pop(unit, ()):
            # A late arrival owes an answer only while a PAR is open, which the account
            # does not claim to know.
            self.tags[name] = Tag(name, unit, confirmed_at=self.now)

    def bring_back(self, name):
        unit = self.released.pop(name).unit
        self.tags[name] = Tag(name, unit, unsure=True, confirmed_at=self.now)

    def recall(self, name):
        """Someone sent home can still be reported missing, and all that was known of
        them holds.
        """
        if name in self.released:
            self.tags[name] = self.released.pop(name)
        # Whoever is in trouble is on scene, though their arrival was never entered or
        # was undone.
        for unit in [unit for unit, names in self.riding.items() if name in names]:
            self.check_in(unit)

    def put(self, tag, place, inside):
        if tag.surely_inside and not inside:
            tag.came_out_at = self.now
            tag.last_place_inside = tag.place
            tag.air_if_left_behind = tag.air_if_left_behind or tag.air
        if place == REHAB:
            tag.air = Air(fresh_at=self.now)
        tag.place = place
        tag.inside = inside

    def set_apart(self, tag):
        tag.apart = True
        passport = self.passports.get(tag.unit)
        beside_it = passport is not None and (passport.place, passport.inside) == (
            tag.place,
            tag.inside,
        )
        # A passport may go with its last tag.
        is_the_last = not any(other.surely_riding for other in self.members(tag.unit))
        tag.may_ride = beside_it or is_the_last

    def lose_track_of(self, tag):
        tag.unsure = True
        tag.ordered_out = False
        tag.air = Air(fresh_at=self.now)
        tag.air_if_left_behind = None

    # Evidence

    def confirm(self, tag, at):
        tag.confirmed_at = max(tag.confirmed_at, at)
        tag.ordered_out = False
        tag.unanswered_calls = 0
        if at >= tag.came_out_at:
            tag.air_if_left_behind = None

    def confirm_by_name(self, tag):
        if tag in self.riders(tag.unit):
            self.hear_from(tag.unit)
        self.confirm(tag, self.now)
        for wrong in self.wrong_counts:
            wrong.unnamed.discard(tag)

    def confirm_if_they_stayed(self, name):
        for tag in self.may_have_stayed():
            if tag.name == name:
                self.confirm(tag, self.now)

    def hear_from(self, unit):
        for tag in self.riders(unit):
            tag.unanswered_calls = 0

    def report_missing(self, tag, cause):
        """Someone not confirmed since their tag came out is presumed
        never to have left (PAR-5).
        """
        tag.missing_for.add(cause)
        tag.apart = True
        tag.unanswered_calls = 0
        for wrong in self.wrong_counts:
            wrong.unnamed.discard(tag)
        if not tag.uncounted_since_inside:
            return
        tag.air = tag.air_if_left_behind
        tag.air_if_left_behind = None
        if not tag.inside:
            tag.place = tag.last_place_inside
            tag.inside = True

    def ask_everyone(self):
        self.asked_at = self.now
        self.spared = set()

    def ask_at_a_change_of_strategy(self):
        self.ask_everyone()
        if self.last_ordered_out_at is not None:
            since = max(self.last_ordered_out_at, self.now - 5 * 60)
            self.spared = {
                tag.name
                for tag in self.tags.values()
                if tag.confirmed_at >= since and not tag.surely_inside
            }

    # What follows from any line

    def settle(self):
        self.wrong_counts = [
            wrong for wrong in self.wrong_counts if not self._resolve(wrong)
        ]
        if self.evacuating and not self.keeping_the_evacuation():
            self.evacuation_ordered_at = None
        if self.places_evacuated:
            self._settle_the_partial_order()

    def _settle_the_partial_order(self):
        """Whoever is there owes a count after leaving, even if they have
        just answered (MAYDAY-5).
        """
        for tag in self.tags.values():
            if tag.surely_inside and tag.place in self.places_evacuated:
                tag.ordered_out = True
        if not self.ordered_out():
            self.end_the_partial_order()

    def end_the_partial_order(self):
        self.places_evacuated = set()
        for tag in (*self.tags.values(), *self.released.values()):
            tag.ordered_out = False

    def _resolve(self, wrong):
        """By names, or by the passport coming to hold that many (PAR-4)."""
        riders = self.riders(wrong.unit)
        if riders and could_number(riders, wrong.count):
            for tag in riders:
                self.confirm(tag, wrong.at)
            return True
        return not any(tag.name in self.tags for tag in wrong.unnamed)

    # Questions that the checks ask

    @property
    def evacuating(self):
        return self.evacuation_ordered_at is not None

    def missing(self):
        return [tag for tag in self.tags.values() if tag.missing]

    def ordered_out(self):
        return [tag for tag in self.tags.values() if tag.ordered_out]

    def unresolved_victims(self):
        return [victim for victim in self.victims.values() if victim.unresolved]

    def next_victim_number(self):
        return max((victim.number for victim in self.victims.values()), default=0) + 1

    def open_maydays(self):
        return [number for number, mayday in self.maydays.items() if mayday.open]

    def silent_since(self, second):
        return [
            tag
            for tag in self.tags.values()
            if self.is_silent(tag, second) and not tag.may_be_off_duty
        ]

    def is_silent(self, tag, since):
        return tag.confirmed_at < since and tag.name not in self.spared

    def doubts(self):
        """Why someone who is not known to be missing may be."""
        doubts = [
            f"{tag.name} is out of contact"
            for tag in self.tags.values()
            if tag.out_of_contact
        ]
        doubts += [
            f"a wrong count from {wrong.unit or 'a Division'} stands"
            for wrong in self.wrong_counts
        ]
        return doubts

    def unaccounted(self):
        return [f"{tag.name} is missing" for tag in self.missing()] + self.doubts()

    def keeping_the_evacuation(self):
        """It ends by itself once everyone is out, and counted after
        coming out (MAYDAY-5).
        """
        tags = self.tags.values()
        causes = [f"{tag.name} is inside" for tag in tags if tag.surely_inside]
        causes += [
            f"{tag.name} is not counted since coming out"
            for tag in tags
            if tag.uncounted_since_inside
        ]
        causes += [
            f"{tag.name} has not answered"
            for tag in self.silent_since(self.evacuation_ordered_at)
        ]
        return self.unaccounted() + causes


def could_number(tags, count):
    """Whether the count is right, on some reading of which tags are with
    the passport.
    """
    sure = [tag for tag in tags if tag.surely_riding]
    return len(sure) <= count <= len(tags)
