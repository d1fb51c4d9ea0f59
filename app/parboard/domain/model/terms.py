"""Closed sets of words. Each value is stored in incident files, so it never changes.

Other programs pass plain strings for these. Compare with `==`, never `is`, and never
ask a field for its `.value`. A stored field that a release let hold any string stays a
`str`, so that every old file decodes.
"""

from enum import StrEnum


class Term(StrEnum):
    """Prints as its plain string even inside a list, as it did for programs written
    against a release.
    """

    __repr__ = str.__repr__


class UnitStatus(Term):
    DISPATCHED = "dispatched"
    ON_SCENE = "on_scene"
    OUT_OF_SERVICE = "out_of_service"
    CANCELLED = "cancelled"
    RELEASED = "released"


class Origin(Term):
    """How a passport came to be."""

    COMPANY = "company"
    SPLIT = "split"
    TEAM = "team"
    PASS = "pass"


class PlaceKind(Term):
    STAGING = "staging"
    COMMAND = "command"
    RIT = "rit"
    REHAB = "rehab"
    BASE = "base"
    DIVISION = "division"
    GROUP = "group"
    ON_DECK = "on deck"


class Apart(Term):
    """Why a tag is away from its passport. `NO` is empty, so it is false."""

    NO = ""
    DETACHED = "detached"
    MISSING = "missing"
    HELD = "held"
    GONE = "gone"
    # Marked in or out of the hazard zone alone.
    THRESHOLD = "threshold"


class Role(Term):
    """What colours a nametag."""

    CHIEF = "chief"
    OFFICER = "officer"
    FIREFIGHTER = "firefighter"
    VOLUNTEER = "volunteer"
    MADE_UP = "made up"


class CareKind(Term):
    SYMPTOM = "symptom"
    SYMPTOM_GONE = "symptom gone"
    FLUIDS = "fluids"
    TREATMENT = "treatment"
    HOLD = "hold"
    RELEASE = "release"
    TRANSPORT = "transport"


class RehabStatus(Term):
    """`NONE` is empty, so it is false."""

    NONE = ""
    HELD = "held"
    VITALS_DUE = "vitals due"
    RESTING = "resting"
    READY = "ready"


class Strategy(Term):
    """From the furthest in to the furthest out."""

    OFFENSIVE = "offensive"
    TRANSITIONAL = "transitional"
    DEFENSIVE = "defensive"


class Standing(Term):
    """What a crew is doing outside its Division (TAG-8).

    Each is also its task. `NONE` is empty, so it is false.
    """

    NONE = ""
    ON_DECK = "on deck"
    RECYCLING = "recycling"


class AirPacks(Term):
    """Whether those inside are on air, at a kind of call (CMD-11)."""

    WORN = "worn"
    FROM_EVIDENCE = "from evidence of fire"
    NONE = "none"


class Mode(Term):
    INVESTIGATING = "investigating"
    FAST_ATTACK = "fast attack"
    LIMITED = "limited"
    COMMAND = "command"


class Handover(Term):
    """How command changed hands."""

    FACE_TO_FACE = "face to face"
    RADIO = "radio"
    ASSUMED = "assumed"
    PASSED = "passed"
    RELIEF = "relief"


class OrderKind(Term):
    """An order to leave the hazard zone."""

    EVACUATION = "evacuation"
    WITHDRAWAL = "withdrawal"
    ABANDON = "abandon"


class Restriction(Term):
    EMERGENCY_TRAFFIC = "Emergency Traffic"
    TALK_GROUP = "Command-restricted talk group"


class TwoOutException(Term):
    KNOWN_RESCUE = "known rescue"
    INCIPIENT_FIRE = "incipient fire"
    NOTHING_EVIDENT = "nothing evident"


class ListKind(Term):
    OBJECTIVE = "objective"
    HAZARD = "hazard"
    CHANNEL = "channel"
    ENTRY_POINT = "entry point"


class PlaceDetail(Term):
    """Each is the name of a field of `Place`."""

    SUPERVISOR = "supervisor"
    BRANCH = "branch"
    OBJECTIVE = "objective"
    CHANNEL = "channel"


class SearchKind(Term):
    PRIMARY = "primary"
    SECONDARY = "secondary"


class SearchStatus(Term):
    NOT_BEGUN = "not_begun"
    BEGUN = "begun"
    CLEAR = "clear"
    NOT_POSSIBLE = "not_possible"


class VictimStatus(Term):
    REPORTED = "reported"
    LOCATED = "located"
    OUT = "out"
    HANDED_OVER = "handed_over"
    ACCOUNTED_FOR = "accounted_for"
    DECEASED = "deceased"


class VictimDetail(Term):
    """Each is the name of a field of `Victim`."""

    DESCRIPTION = "description"
    SOURCE = "source"
    DESTINATION = "destination"
    NAME = "name"
    CONDITION = "condition"
    TRIAGE = "triage"
    TAG = "tag"


class Triage(Term):
    """The most urgent first."""

    RED = "red"
    YELLOW = "yellow"
    GREEN = "green"
    BLACK = "black"


class MaydayOutcome(Term):
    RIT = "rescued by RIT"
    OTHER_CREW = "rescued by another crew"
    ALONE = "got out unaided"
    NONE_NEEDED = "needed no rescue"


class InjuryKind(Term):
    INJURY = "injury"
    EXPOSURE = "exposure"


class Voiding(Term):
    """How an entry was voided."""

    UNDONE = "undone"
    REDONE = "redone"
    STRUCK_OUT = "struck out"
    RESTORED = "restored"
    WITHDRAWN = "withdrawn"


OFFICERS = (Role.CHIEF, Role.OFFICER)
# Passports that came to work, as opposed to split crews and site passes.
WORKING_UNITS = (Origin.COMPANY, Origin.TEAM)
# The places that every board has.
FIXED_PLACES = (PlaceKind.STAGING, PlaceKind.COMMAND, PlaceKind.RIT, PlaceKind.REHAB)
# The places that are in the organization chart, and can be put under a Branch.
LINE_PLACES = (PlaceKind.DIVISION, PlaceKind.GROUP, PlaceKind.RIT)


class Trouble(Term):
    """What a line of bad news most likely tells of."""

    MAYDAY = "mayday"
    MISSING = "missing"
    HAZARD = "hazard"
    VICTIM = "victim"


class Occasion(Term):
    """Only a real call counts in the history and the totals."""

    REAL = "real call"
    DRILL = "drill"
    FALSE_START = "false start"
