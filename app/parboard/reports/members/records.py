"""Each member's part in one incident."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from parboard.domain.accountability.decon import owes_decon
from parboard.domain.history.people import Stay, tours
from parboard.domain.history.spans import Span, runs
from parboard.domain.model.glossary import place_meant
from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.words import joined, listed
from parboard.domain.rehab.injuries import injuries_of
from parboard.faces.lengths import lasting
from parboard.reports.members.decon import allowed_to
from parboard.reports.source import Source


class Member(NamedTuple):
    """Times are in seconds. `presumed` is the part of `inside`, and of `on_air`, that
    the board presumed (PAR-5).
    """

    person: Person
    name: str
    unit: str
    agency: str
    stays: list[Span[Stay]]
    on_scene: float
    inside: float
    presumed: float
    on_air: float
    cylinders: int
    decon: str

    @property
    def tours(self) -> list[Span[Stay]]:
        return tours(self.stays)

    @property
    def places(self) -> str:
        return listed(
            dict.fromkeys(
                span.value.place for span in self.stays if span.end > span.start
            )
        )

    @property
    def tasks(self) -> str:
        return listed(
            dict.fromkeys(span.value.task for span in self.stays if span.value.task)
        )

    @property
    def inside_words(self) -> str:
        return partly_presumed(self.inside, self.presumed)

    @property
    def on_air_words(self) -> str:
        return partly_presumed(self.on_air, self.presumed)


def partly_presumed(seconds: float, presumed: float) -> str:
    return (
        f"{lasting(seconds)} ({lasting(presumed)} presumed)"
        if presumed
        else lasting(seconds)
    )


def assignments(member: Member) -> list[Span[str]]:
    """Each place and task in turn, with whether it was in the hazard zone."""

    def words(stay: Stay) -> str:
        mark = "presumed inside" if stay.presumed else "inside" if stay.inside else ""
        return joined(
            joined(stay.place, stay.task, by=": "), mark and f"({mark})", by=" "
        )

    lasting = [span for span in member.stays if span.end > span.start] or member.stays
    return runs(lasting, words)


def exposures(source: Source, person: Person) -> str:
    """The product met, and when and where each injury or exposure was reported.

    What the injury was is medical data, and is left out.
    """
    reported = (
        each for each in injuries_of(source.state, person) if source.covers(each.at)
    )
    words = (
        joined(f"{each.kind} reported {source.stamp(each.at)}", each.place)
        for each in reported
    )
    return joined(product_met(source, person), *words, by="; ")


def product_met(source: Source, person: Person) -> str:
    """The hazardous product, for a member who was in the hazard zone.

    It counts even if the product was named after they came out.
    """
    product = source.state.facts.get("product")
    return (
        f"Product: {product}"
        if product and any(span.value.inside for span in source.stays(person))
        else ""
    )


def _seconds_where(
    source: Source, stays: Iterable[Span[Stay]], counts: Callable[[Stay], bool]
) -> float:
    return sum(
        source.seconds_of(span.start, span.end) for span in stays if counts(span.value)
    )


def _cylinders(source: Source, stays: list[Span[Stay]]) -> int:
    """How many cylinders the member breathed from.

    The board's own count can be higher, since a new rider gets their crew's air clock.
    """
    return len(
        {
            span.value.cylinder
            for span in stays
            if span.value.on_air and source.seconds_of(span.start, span.end)
        }
    )


def _decon(source: Source, person: Person, stays: list[Span[Stay]]) -> str:
    """The decon that was done, and the time that was allowed for it (REHAB-7).

    The board knows that it was done only from a move to Decon.
    """
    seconds = _seconds_where(source, stays, lambda stay: _is_decon(source, stay))
    allowed = ", then ".join(
        f"{minutes} min" for minutes in dict.fromkeys(allowed_to(source, person))
    )
    done = f"{lasting(seconds)} at decon" if seconds else ""
    if source.state.calls_for_decon and any(span.value.inside for span in stays):
        done = joined(
            done,
            "NOT logged as passed" if owes_decon(source.state, person) else "passed",
        )
    return joined(done, allowed and f"{allowed} allowed")


def _member(source: Source, person: Person, stays: list[Span[Stay]]) -> Member:
    home = source.company(person.home)
    name = full_name(source.state, person)
    if person.stand_in:
        name = "crew unknown"
    elif person.unverified:
        name += " (by count)"
    return Member(
        person,
        name,
        listed(dict.fromkeys(source.company(span.value.unit).name for span in stays)),
        source.agency(home),
        stays,
        on_scene=_seconds_where(source, stays, lambda _: True),
        inside=_seconds_where(source, stays, lambda stay: stay.inside),
        presumed=_seconds_where(source, stays, lambda stay: stay.presumed),
        on_air=_seconds_where(source, stays, lambda stay: stay.on_air),
        cylinders=_cylinders(source, stays),
        decon=_decon(source, person, stays),
    )


def members(source: Source, only: Person | None = None) -> list[Member]:
    """Company by company. A crew that was never entered is one record,
    for its stand-in.
    """
    people = [
        person for person in source.people if only is None or person.id == only.id
    ]
    return [_member(source, person, source.stays(person)) for person in people]


def by_tour(source: Source, member: Member) -> list[Member]:
    """A record for each of their times on scene."""
    return [
        _member(
            source,
            member.person,
            [span for span in member.stays if tour.start <= span.start <= tour.end],
        )
        for tour in member.tours
    ]


def _is_decon(source: Source, stay: Stay) -> bool:
    return "decon" in f"{place_meant(source.settings, stay.place)} {stay.task}".lower()
