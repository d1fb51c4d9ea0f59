"""The oracle's crews, on the ground that it shares with the drills."""

from parboard.drills.ground import CannotHappen as CannotHappen
from parboard.drills.ground import Ground
from tests.oracle.places import COMMAND, STAGING

CHIEF = "BC1"
RIDING = {
    "E1": ("Ana Reyes", "Cy Park", "Nia Iqbal"),
    "E2": ("Kay Ames", "Max Dunn", "Tom Rios"),
    "L1": ("Eve Ward", "Hal Hart"),
    CHIEF: ("Rae Okafor",),
}
RELIEF_CREWS = {
    "E1": ("Jo Judd", "Kim Kerr"),
    "E2": ("Lou Marsh", "Ida Holt", "Wes Tate"),
    "L1": ("Gus Vance", "Bea Yoon"),
}
# A mutual-aid crew of unnamed tags, heard first by one name and later by the other.
FIRST_HEARD_AS = "41"
LATER_HEARD_AS = "E41"
LOW_AIR_SECONDS = 12 * 60


def is_named(person):
    return "#" not in person.name


def is_low_on_air(person):
    return person.seconds_on_air >= LOW_AIR_SECONDS


class World(Ground):
    def __init__(self, chance):
        super().__init__(chance)
        self.halves = {}
        self.units_seen = set()
        self.rigs_taken_over = set()
        self.benchmarks = set()
        self.alarm = 1

    def arrive(self, unit, names):
        place = COMMAND if unit == CHIEF else STAGING
        self.units_seen.add(unit)
        self.bring_on(unit, names, place)

    def working_units(self):
        units = [
            person.unit
            for person in self.people
            if person.with_crew and person.unit != CHIEF
        ]
        return list(dict.fromkeys(units))

    def lost(self):
        return {person.name: person.lost_at for person in self.people if person.lost}

    def someone(self, fits):
        return self.one_of(
            [person for person in self.people if person.unit != CHIEF and fits(person)]
        )

    def some_unit(self, fits=lambda leader: True):
        return self.one_of(
            [unit for unit in self.working_units() if fits(self.crew(unit)[0])]
        )
