"""The facts that a two-in/two-out inquiry asks for, as far as the board knows them."""

from collections import defaultdict
from collections.abc import Iterator

from parboard.domain.model.change import ids
from parboard.domain.model.names import names_of
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.words import joined
from parboard.domain.safety.backup import ExceptionDeclared, is_standing_by, standing_by
from parboard.reports.conditions import first_report
from parboard.reports.flow import Flow
from parboard.reports.source import Source

_COLUMNS = (
    ("Unit", 1),
    ("Arrived", 1.4),
    ("Staffing", 0.9),
    ("Names", 3.2),
    ("Function at first entry", 2.8),
    ("PPE worn", 2.4),
)


def _on_scene(source: Source, then: State) -> Iterator[tuple[str, ...]]:
    for unit in then.passports():
        tours = source.history.rigs.tours[source.passport(unit.id).id]
        tour = next(
            (each for each in reversed(tours) if each.start <= (then.first_entry or 0)),
            None,
        )
        arrived = source.stamp(tour.start, True) if tour else ""
        staffing = str(len(source.named(tour.crew)) or "") if tour else ""
        together: dict[str, list[Person]] = defaultdict(list)
        for person in then.crew(unit):
            if person.place:
                standby = "standby" if is_standing_by(then, person) else ""
                function = joined(
                    person.place,
                    person.task,
                    "inside" if person.inside else "",
                    standby,
                )
                # A crew may have been named after it went in.
                together[function] += source.named([person.id])
        for function, people in together.items():
            yield (
                unit.name,
                arrived,
                staffing,
                names_of(source.state, people) or "crew unknown",
                function,
                "",
            )


def section(flow: Flow, source: Source) -> None:
    then = source.history.at_first_entry
    if then is None or not source.state.working or not source.covers(then.first_entry):
        return
    ready = [
        each for each in standing_by(then) if each.stand_in or source.named([each.id])
    ]
    in_place = len(ready) >= then.settings.standby_count
    exceptions = "; ".join(
        f"{event.exception}, declared {source.stamp(at, True)}"
        for at, event in source.events
        if isinstance(event, ExceptionDeclared)
        and event.exception
        and source.covers(at)
    )
    where = joined(
        source.number,
        source.date_time(source.state.started),
        source.facts.get("address", ""),
    )
    rows = {
        "Number, date, time, location": where,
        "Initial report": first_report(source),
        "Standby team in place before entry?": (
            f"Yes: {names_of(source.state, source.named(ids(ready)))}"
        )
        if in_place
        else "None is logged",
        **({} if in_place else {"If not, why was entry made?": exceptions}),
        "First entry": source.stamp(then.first_entry, True),
        "Standby team established": source.stamp(source.history.standby_ready, True)
        or "Never recorded",
    }
    flow.heading("Two-in/two-out", bookmark=True, room=110)
    flow.table((("", 1), ("", 2.2)), rows.items())
    flow.room_for(50)
    flow.paragraph(
        "On scene at first entry. "
        "The board does not know what protective equipment was worn; write it in."
    )
    flow.table(_COLUMNS, _on_scene(source, then))
