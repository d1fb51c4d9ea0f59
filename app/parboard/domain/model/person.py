"""A nametag. Each field is declared with its fate, and merges, late names and
presumptions go by that.
"""

from dataclasses import MISSING, dataclass, field, fields
from functools import partial
from typing import Any

from parboard.domain.model.cards import Rider
from parboard.domain.model.fates import Aspect, Fate, Late, Merge
from parboard.domain.model.ids import NO_UNIT, PersonId, UnitId
from parboard.domain.model.records import (
    Care,
    Gauge,
    Reading,
    SavedPosition,
    Sighting,
    Stint,
    Visit,
)
from parboard.domain.model.stopwatch import Stopwatch
from parboard.domain.model.terms import Apart


def _who(default: Any = MISSING) -> Any:
    return _field(Aspect.WHO, default, Merge.ITS_OWN, Late.ITS_OWN)


def _field(
    aspect: Aspect,
    default: Any,
    merge: Merge,
    late: Late = Late.THE_CREWS,
    in_saved_position: bool = False,
) -> Any:
    return field(
        default=default, metadata={"fate": Fate(aspect, merge, late, in_saved_position)}
    )


_where = partial(_field, Aspect.WHERE)
_air = partial(_field, Aspect.AIR)
_work = partial(_field, Aspect.WORK)
_question = partial(_field, Aspect.QUESTIONS)
_record = partial(_field, Aspect.RECORD)


# With slots, a tag takes a quarter of the memory and is quicker to read.
@dataclass(repr=False, slots=True)
class Person:
    """A unit whose crew is unknown has one stand-in (seat 0), so that its clocks and
    roll call run.
    """

    id: PersonId = _who()
    rider: Rider = _who()
    home: UnitId = _who()
    seat: int = _who()
    unverified: bool = _who(False)
    unit: UnitId = _who(NO_UNIT)
    # The tags that took over from a stand-in, or from a merged twin.
    successors: tuple[PersonId, ...] = _record((), Merge.ITS_OWN)

    place: str = _where("", Merge.WITH_THE_PLACE, in_saved_position=True)
    apart: Apart = _where(Apart.NO, Merge.WITH_THE_PLACE)
    task: str = _where("", Merge.ITS_OWN, in_saved_position=True)
    since: float = _where(0.0, Merge.ITS_OWN)
    inside: bool = _where(False, Merge.WITH_THE_PLACE, in_saved_position=True)
    # AIR-1: since when they have been shown inside on a guess alone.
    maybe_inside_since: float | None = _where(None, Merge.BY_RULE)
    gate: str = _where("", Merge.ITS_OWN, in_saved_position=True)
    # Where a Group's member was last working.
    area: str = _where("", Merge.ITS_OWN, in_saved_position=True)
    # They have gone in again since, and nobody has said where.
    area_in_doubt: bool = _where(False, Merge.ITS_OWN, in_saved_position=True)
    # In Rehab to run it, and not to rest.
    staff: bool = _where(False, Merge.WITH_THE_PLACE)
    standby: bool = _where(False, Merge.ITS_OWN)
    trail: tuple[Stint, ...] = _where(
        (), Merge.ITS_OWN, Late.BOTH, in_saved_position=True
    )
    # How often they left the board while at risk. A correction that adds to it needs a
    # reason.
    risky_exits: int = _record(0, Merge.ITS_OWN)

    air: Stopwatch = _air(Stopwatch(), Merge.THE_SUM, in_saved_position=True)
    off_air: bool = _air(False, Merge.BY_RULE)
    # AIR-9: at a call with no air packs, they have been on a floor or marked on air
    # since they went in.
    wears_a_pack: bool = _air(False, Merge.EITHER)
    # TAG-10: when the board took them to have gone in, for want of anyone's word.
    estimated_in_at: float | None = _air(None, Merge.EITHER)
    cylinder_minutes: int = _air(0, Merge.BY_RULE)
    cylinders_spent: int = _record(
        0, Merge.THE_GREATER, Late.BOTH, in_saved_position=True
    )
    pressure: int | None = _air(None, Merge.THE_LOWER, in_saved_position=True)
    # The readings that led to `pressure`. They are stale unless the last is that very
    # one.
    gauge: tuple[Gauge, ...] = _air((), Merge.BY_RULE)
    # Out of a Hot Zone, and still breathing from the cylinder.
    in_decon: bool = _air(False, Merge.EITHER)
    changed_inside: bool = _air(False, Merge.ITS_OWN)

    asked: bool = _record(False, Merge.EITHER)
    # PAR-8: the number of the entry that put them on the board, and whether a PAR has
    # gone by without them.
    put_on_by: int = _record(0, Merge.ITS_OWN)
    count_owed: bool = _question(False, Merge.ITS_OWN)
    # See evidence.py for these three.
    confirmed: Sighting | None = _record(None, Merge.ITS_OWN)
    doubt: SavedPosition | None = _air(None, Merge.BY_RULE)
    carried_to: SavedPosition | None = _where(None, Merge.WITH_THE_PLACE)
    inside_since_answer: bool = _question(False, Merge.ITS_OWN)
    disputed_count: int | None = _question(None, Merge.BY_RULE)
    # The passport that gave `disputed_count`. Moving the tag to another passport of
    # that size does not settle the dispute.
    disputed_by: UnitId = _question(NO_UNIT, Merge.BY_RULE)
    # The place and the wrong total that its supervisor gave. It stays with the person,
    # wherever the tag goes.
    disputed_total: tuple[str, int] | None = _question(None, Merge.EITHER)
    # The short count that was matched by moving this tag off its passport. This may be
    # the very person whom the count left out, so they are still in question.
    left_out_of_count: int | None = _question(None, Merge.BY_RULE)
    unanswered: int = _question(0, Merge.THE_GREATER)
    missing_since: float | None = _where(None, Merge.WITH_THE_PLACE)
    found_at: float | None = _record(None, Merge.BY_RULE)
    maydays: tuple[str, ...] = _record((), Merge.BOTH)
    # In a place under an evacuation of its own, or not confirmed since leaving it.
    ordered_out: bool = _question(False, Merge.EITHER)

    light_work: bool = _work(False, Merge.ITS_OWN)
    work: Stopwatch = _work(Stopwatch(), Merge.THE_SUM)
    work_off_air: Stopwatch = _work(Stopwatch(), Merge.THE_SUM)
    # The part of a work cycle used by spent cylinders: each 30-minute cylinder is half
    # of one.
    cycle_used: float = _work(0.0, Merge.THE_GREATER, in_saved_position=True)
    visits: tuple[Visit, ...] = _work(
        (), Merge.WITH_THE_PLACE, Late.BOTH, in_saved_position=True
    )
    readings: tuple[Reading, ...] = _record((), Merge.BOTH_BY_TIME, Late.ITS_OWN)
    # Set by the first reading out of limits. Until then nobody need go through the
    # readings for a hold.
    flagged: bool = _record(False, Merge.EITHER, Late.ITS_OWN)
    care: tuple[Care, ...] = _record((), Merge.BOTH_BY_TIME, Late.ITS_OWN)

    @property
    def stand_in(self) -> bool:
        return self.seat == 0

    @property
    def confirmed_at(self) -> float | None:
        return self.confirmed.at if self.confirmed else None

    @property
    def maybe_inside(self) -> bool:
        return self.maybe_inside_since is not None

    @property
    def known_area(self) -> str:
        return "" if self.area_in_doubt else self.area

    @property
    def missing(self) -> bool:
        return self.missing_since is not None

    @property
    def visit(self) -> Visit | None:
        return self.visits[-1] if self.visits and self.visits[-1].left is None else None


# A field that is declared with no fate stops the program here, and so no merge can miss
# one.
FATES: dict[str, Fate] = {each.name: each.metadata["fate"] for each in fields(Person)}
