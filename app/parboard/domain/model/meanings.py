"""What a benchmark, a position, a task or a place means to the rules, whatever a
department calls it.

Each value is the board's own name for the thing. Incident files store it, so it never
changes.
"""

from parboard.domain.model.terms import Term


class Benchmark(Term):
    SIZE_UP = "360 done"
    WORKING_FIRE = "working fire"
    WATER_SUPPLY = "water supply"
    WATER_ON_FIRE = "water on fire"
    PRIMARY_BEGUN = "primary search begun"
    PRIMARY_CLEAR = "primary clear"
    SECONDARY_CLEAR = "secondary clear"
    VENTILATION = "ventilation"
    KNOCKDOWN = "knockdown"
    UNDER_CONTROL = "under control"
    STABILIZED = "stabilized"
    UTILITIES = "utilities"
    LOSS_STOPPED = "loss stopped"
    FIRE_OUT = "fire out"
    EXTRICATED = "extrication complete"


class Position(Term):
    SAFETY = "Safety"
    ACCOUNTABILITY = "Accountability"
    OPERATIONS = "Operations"
    LIAISON = "Liaison"
    INFORMATION = "Information"
    SUPPORT = "Support"
    SENIOR_ADVISOR = "Senior Advisor"
    PLANNING = "Planning"
    LOGISTICS = "Logistics"
    FINANCE = "Finance"
    STAGING = "Staging"
    REHAB = "Rehab"
    WATER_SUPPLY = "Water Supply"
    LOBBY = "Lobby"
    BASE = "Base"


class Task(Term):
    FIRE_ATTACK = "fire attack"
    BACKUP_LINE = "backup line"
    PRIMARY_SEARCH = "primary search"
    SECONDARY_SEARCH = "secondary search"
    VENTILATION = "ventilation"
    WATER_SUPPLY = "water supply"
    PUMP = "pump"
    ON_DECK = "on deck"
    RESCUE = "rescue"
    UTILITIES = "utilities"
    SALVAGE = "salvage"
    OVERHAUL = "overhaul"


class NamedPlace(Term):
    """Staging, RIT, Rehab, a Division and the four sides each have a setting of their
    own for their name.
    """

    BASEMENT = "Basement"
    ATTIC = "Attic"
    ROOF = "Roof"
    INTERIOR = "Interior"
    LOBBY = "Lobby"
    BASE = "Base"
    WATER_SUPPLY = "Water Supply"
    HOT_ZONE = "Hot Zone"
    WARM_ZONE = "Warm Zone"
    COLD_ZONE = "Cold Zone"
    FIRE_ATTACK = "Fire Attack Group"
    SEARCH = "Search Group"
    RESCUE = "Rescue Group"
    VENT = "Vent Group"
    MEDICAL = "Medical Group"
    DECON = "Decon Group"
    TRIAGE = "Triage Group"
    TREATMENT = "Treatment Group"
    TRANSPORT = "Transport Group"


# What other departments commonly say. A list that has one of these gets the meaning
# from it.
ALSO_CALLED: dict[type[Term], dict[Term, str]] = {
    Benchmark: {
        Benchmark.SIZE_UP: (
            "360, 360 complete, 360 completed, 360 size up, size up complete, "
            "walkaround complete"
        ),
        Benchmark.WORKING_FIRE: (
            "working structure fire, working incident, confirmed fire, worker"
        ),
        Benchmark.WATER_SUPPLY: "water supply established, water supply secured",
        Benchmark.WATER_ON_FIRE: "water on the fire, water applied",
        Benchmark.PRIMARY_BEGUN: (
            "primary search, primary begun, primary search started"
        ),
        Benchmark.PRIMARY_CLEAR: "primary search clear, primary search complete, "
        "all clear, primary all clear, "
        "primary complete",
        Benchmark.SECONDARY_CLEAR: "secondary search clear, "
        "secondary search complete, secondary all clear, "
        "secondary complete",
        Benchmark.VENTILATION: "ventilation complete, ventilation established",
        Benchmark.KNOCKDOWN: "knocked down, knock down, fire knocked down",
        Benchmark.UNDER_CONTROL: "fire under control, fire control, fire controlled",
        Benchmark.STABILIZED: "stabilised, incident stabilized, situation stabilized",
        Benchmark.UTILITIES: "utilities secured, utilities controlled, utilities off",
        Benchmark.LOSS_STOPPED: "loss stop",
        Benchmark.FIRE_OUT: "extinguished, fire extinguished, tapped out",
        Benchmark.EXTRICATED: "patient extricated",
    },
    Position: {
        Position.SAFETY: "ISO, Incident Safety",
        Position.OPERATIONS: "Ops",
        Position.INFORMATION: "PIO, Public Information",
        Position.PLANNING: "Plans",
        Position.FINANCE: (
            "Finance/Administration, Finance/Administrative, Finance/Admin, "
            "Administration/Finance"
        ),
        Position.STAGING: "Staging Area",
        Position.REHAB: "Rehabilitation",
        Position.LOBBY: "Lobby Control",
    },
}

_ITS_BOX = "its box on the ICS forms"
# What stops working when a department takes one off its list.
NEEDED_FOR: dict[type[Term], dict[Term, str]] = {
    Benchmark: {
        Benchmark.SIZE_UP: "the check that a 360 came before the first entry",
        Benchmark.WORKING_FIRE: (
            "the call for RIT at a working fire, "
            "and the air clocks at an alarm that is a fire"
        ),
        Benchmark.WATER_ON_FIRE: (
            "putting crews back on air when water is on a fire, and its time in NERIS"
        ),
        Benchmark.PRIMARY_CLEAR: (
            "the check of an all clear against each floor, and its time in NERIS"
        ),
        Benchmark.SECONDARY_CLEAR: (
            "the check of a secondary all clear against each floor"
        ),
        Benchmark.KNOCKDOWN: "the time of knockdown in NERIS",
        Benchmark.UNDER_CONTROL: (
            "the PAR at under control, and the quiet that follows it"
        ),
        Benchmark.STABILIZED: "ending the timed PAR before command is terminated",
        Benchmark.FIRE_OUT: "the time of extinguishment in NERIS",
        Benchmark.EXTRICATED: "the time of extrication in NERIS",
    },
    Position: {
        **dict.fromkeys(
            (Position.SAFETY, Position.LIAISON, Position.INFORMATION), _ITS_BOX
        ),
        **dict.fromkeys(
            (Position.PLANNING, Position.LOGISTICS, Position.FINANCE, Position.STAGING),
            _ITS_BOX,
        ),
        Position.OPERATIONS: (
            "its box on the ICS forms, and the span of control under it"
        ),
    },
    Task: {
        Task.PRIMARY_SEARCH: "beginning a floor's primary search by giving the task",
        Task.SECONDARY_SEARCH: (
            "beginning a floor's secondary search by giving the task"
        ),
        Task.FIRE_ATTACK: (
            "showing a crew at a side as perhaps inside by giving the task"
        ),
    },
    NamedPlace: {
        **dict.fromkeys(
            (NamedPlace.BASEMENT, NamedPlace.ATTIC, NamedPlace.ROOF),
            "opening it just by naming it",
        ),
        NamedPlace.INTERIOR: "locating a caller whose floor is not known",
        NamedPlace.HOT_ZONE: "keeping a crew on air from there through decon",
    },
}
