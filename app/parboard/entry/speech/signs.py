"""What a word or a name stands for."""

from enum import Enum, auto
from typing import NamedTuple


class Sign(Enum):
    # Names and numbers.
    UNIT = auto()
    PERSON = auto()
    PLACE = auto()
    NUMBER = auto()
    ORDINAL = auto()

    # Words that join others, and mean nothing alone.
    FILLER = auto()
    PAUSE = auto()
    AND = auto()
    WE = auto()
    IT = auto()
    BE = auto()
    HAVE = auto()
    OK = auto()
    BOTH = auto()
    LINK = auto()

    # Words that make it an order, so that it reports nothing as done.
    YOU = auto()
    ORDERING = auto()

    # Words after which nothing is done.
    UNKNOWN = auto()
    NOT = auto()
    QUESTION = auto()
    REQUEST = auto()
    DOUBT = auto()
    TALK = auto()

    # Who is speaking, and to whom.
    COMMAND = auto()
    DISPATCH = auto()
    ALL_UNITS = auto()
    THIS_IS = auto()
    SAYS = auto()
    EMERGENCY = auto()

    # Crews and their work.
    WILL = auto()
    WAS = auto()
    GO = auto()
    SEND = auto()
    TAKE = auto()
    WORK = auto()
    CREW = auto()
    MEMBER = auto()
    GEAR = auto()
    ROOM = auto()
    BUILDING = auto()
    STRUCTURE = auto()
    TASK = auto()
    INSIDE = auto()
    OUT = auto()
    LEAVING = auto()
    OFF = auto()
    HERE = auto()
    ON_SCENE = auto()
    STAGED = auto()
    BEARING = auto()
    RESPONDING = auto()
    CANCEL = auto()
    RELEASE = auto()
    OUT_OF_SERVICE = auto()
    RELIEVE = auto()
    RELIEVED = auto()
    STANDBY = auto()

    # Command.
    TRANSFER = auto()
    PASS = auto()
    TERMINATE = auto()
    POSITION = auto()
    SUPERVISOR = auto()
    STRATEGY = auto()
    MODE = auto()
    ALARM = auto()
    CALL = auto()

    # The fire.
    FIRE = auto()
    BENCHMARK = auto()
    STAGE_OF_WORK = auto()
    BEGUN = auto()
    DONE = auto()
    SECURED = auto()
    UTILITY = auto()
    SEARCH = auto()
    CLEAR = auto()
    ALL_CLEAR = auto()
    HAZARD = auto()
    EVACUATE = auto()
    SIGNAL = auto()

    # People.
    VICTIM = auto()
    THEY = auto()
    WITNESS = auto()
    POSSIBLY = auto()
    TRAPPED = auto()
    CONDITION = auto()
    PAR = auto()
    ALL = auto()
    ACCOUNTED = auto()
    NO_ANSWER = auto()
    MISSING = auto()
    FOUND = auto()
    CONTACT = auto()
    BOTTLE = auto()
    CHANGED = auto()
    PSI = auto()
    AIR = auto()


class Link(Enum):
    """The preposition before a name."""

    NONE = auto()
    TO = auto()
    AT = auto()
    FROM = auto()
    OFF = auto()
    BY = auto()
    WITH = auto()
    FOR = auto()
    OF = auto()
    JOINING = auto()
    BACKING = auto()


class Token(NamedTuple):
    """`value` is a name as the entry language takes it, a number in figures, or which
    one of a kind is meant.
    """

    sign: Sign
    value: str = ""
    link: Link = Link.NONE
    # The unit's or the person's id. A unit that is not on the incident has none.
    key: str = ""
    # It is part of what something is done for, as in `to get Park out`, so it has not
    # happened.
    is_a_purpose: bool = False

    @property
    def is_subject(self) -> bool:
        return self.sign in (Sign.UNIT, Sign.PERSON)
