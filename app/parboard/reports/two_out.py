"""The facts that a two-in/two-out inquiry asks for, as far as the board knows them."""

from parboard.domain.model.incident import initial_report
from parboard.domain.model.names import full_name, names_of
from parboard.domain.model.words import joined
from parboard.domain.safety.backup import ExceptionDeclared, is_standing_by, standing_by
from parboard.reports.flow import Flow
from parboard.reports.history import History
from parboard.reports.source import Source


def section(flow: Flow, source: Source, history: History) -> None:
    flow.heading("Two-in/two-out", bookmark=True)
    state = history.at_first_entry
    if state is None or state.first_entry is None:
        flow.paragraph("Nobody was recorded in the hazard zone.")
        return
    ready = standing_by(state)
    in_place = len(ready) >= state.settings.standby_count
    exceptions = "; ".join(
        f"{event.exception}, declared {source.stamp(at, True)}"
        for at, event in source.events
        if isinstance(event, ExceptionDeclared) and event.exception
    )
    flow.table(
        (("", 1), ("", 2.2)),
        (
            (
                "Number, date, time, location",
                joined(source.number, source.date_time(source.state.started), source.facts.get("address", "")),
            ),
            ("Initial report", initial_report(source.state)),
            ("Standby team in place before entry?", f"Yes: {names_of(state, ready)}" if in_place else "No"),
            ("If not, why was entry made?", "" if in_place else exceptions),
            ("First entry", source.stamp(state.first_entry, True)),
            ("Standby team established", source.stamp(history.standby_ready, True) or "Never recorded"),
        ),
    )
    flow.paragraph("On scene at first entry. The board does not know what protective equipment was worn; write it in.")
    flow.table(
        (
            ("Unit", 1),
            ("Arrived", 1.4),
            ("Staffing", 0.9),
            ("Name", 2.2),
            ("Function at first entry", 3.4),
            ("PPE worn", 2.4),
        ),
        (
            (
                unit.name,
                source.stamp(unit.arrived_at, True),
                str(source.state.units[unit.id].arrival_count or ""),
                "crew unknown" if person.stand_in else full_name(state, person),
                joined(
                    person.place,
                    person.task,
                    "inside" if person.inside else "",
                    "standby" if is_standing_by(state, person) else "",
                ),
                "",
            )
            for unit in state.passports()
            for person in state.crew(unit)
            if person.place
        ),
    )
