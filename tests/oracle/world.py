"""Where everyone really is. The board never sees this."""

from dataclasses import dataclass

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


@dataclass(eq=False)
class Firefighter:
    name: str
    unit: str
    place: str = STAGING
    inside: bool = False
    with_crew: bool = True
    lost_at: int | None = None
    seconds_on_air: int = 0

    @property
    def lost(self):
        return self.lost_at is not None

    @property
    def named(self):
        return "#" not in self.name

    @property
    def low_on_air(self):
        return self.seconds_on_air >= LOW_AIR_SECONDS


class World:
    def __init__(self, chance):
        self.chance = chance
        self.now = 0
        self.people = []
        self.halves = {}
        self.units_seen = set()
        self.rigs_taken_over = set()
        self.benchmarks = set()
        self.alarm = 1
        self.evacuating = False

    def pass_time(self, seconds):
        self.now += seconds
        for person in self.people:
            if person.inside:
                person.seconds_on_air += seconds

    def arrive(self, unit, names):
        place = COMMAND if unit == CHIEF else STAGING
        self.units_seen.add(unit)
        self.people += [Firefighter(name, unit, place) for name in names]

    def crew(self, unit):
        """Those whom the crew's leader can see and count."""
        return [
            person for person in self.people if person.unit == unit and person.with_crew
        ]

    def strays(self, unit):
        return [
            person
            for person in self.people
            if person.unit == unit and not person.with_crew
        ]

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

    def one_of(self, options):
        if not options:
            raise CannotHappen
        return self.chance.choice(options)

    def happens(self, probability):
        return self.chance.random() < probability


class CannotHappen(Exception):
    """Nobody is in a position to do it. Raised before anything has changed."""
