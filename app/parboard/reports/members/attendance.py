"""One person at one incident, as plain data with nothing medical in it.

A sealed incident keeps these in the open.
"""

from datetime import date, datetime

import msgspec

from parboard.domain.model.cards import Rider
from parboard.reports.members.records import exposures, members
from parboard.reports.source import Source


class Attendance(msgspec.Struct, frozen=True):
    """Times are in seconds."""

    incident_id: str
    started: float
    day: date
    incident: str
    number: str
    address: str
    tag: str
    rider: Rider
    name: str
    unit: str
    agency: str
    on_scene: float
    inside: float
    presumed: float
    on_air: float
    cylinders: int
    places: str
    tasks: str
    decon: str
    reported: str


def attendances(source: Source) -> list[Attendance]:
    day = datetime.fromtimestamp(source.start, source.zone).date()
    incident = (
        source.record.header.id,
        source.start,
        day,
        source.name,
        source.number,
        source.facts.get("address", ""),
    )
    return [
        Attendance(
            *incident,
            tag=each.person.id,
            rider=each.person.rider,
            name=each.name,
            unit=each.unit,
            agency=each.agency,
            on_scene=each.on_scene,
            inside=each.inside,
            presumed=each.presumed,
            on_air=each.on_air,
            cylinders=each.cylinders,
            places=each.places,
            tasks=each.tasks,
            decon=each.decon,
            reported=exposures(source, each.person),
        )
        for each in members(source)
        if not each.person.stand_in
    ]
