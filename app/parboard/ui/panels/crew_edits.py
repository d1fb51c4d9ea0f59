"""The crew panel's further pages: riders, splitting, naming, and the unit itself."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from parboard.domain.accountability.assignments import ConfirmLinkUp, JoinCrew, ReleaseTag
from parboard.domain.accountability.crews import AddRider, NameTag, RemoveTag, SetCrew
from parboard.domain.accountability.merging import MergeUnits
from parboard.domain.accountability.splits import RejoinCrew, SplitCrew
from parboard.domain.accountability.units import ClearUnit, RenameUnit, SetAgency
from parboard.domain.accountability.walk_ons import SetEscort
from parboard.domain.model.change import Command
from parboard.domain.model.names import full_name
from parboard.domain.model.state import ON_SCENE, OUT_OF_SERVICE, State, Unit
from parboard.domain.rehab.visits import Transport
from parboard.ui.panels.choosing import people_on_scene, rider_search
from parboard.ui.panels.kit import Act, Column, toggle

if TYPE_CHECKING:
    from parboard.ui.panels.crew import CrewPanel


def rejoin(state: State, unit: Unit) -> Command:
    return RejoinCrew(unit.id, state.unit(unit.parent).id)


def _riders(panel: "CrewPanel", ui: Column) -> None:
    state, unit = panel.state, panel.unit
    for person in state.crew(unit):
        if not person.stand_in and person.apart != "gone":
            name = Act("Swap" if person.rider.last else "Name", partial(panel.set, selected=person.id, page="Name"))
            ui.row(
                (ui.label(full_name(state, person)), 1),
                (ui.button(name), 0),
                (ui.button(Act("Not here", RemoveTag(person.id))), 0),
            )
    ui.buttons([Act("Add an unnamed tag", AddRider(unit.id))], 1)
    ui.heading("Add a rider")
    rider_search(ui, "rider", partial(AddRider, unit.id))
    ui.heading("Or type the whole crew, leader first")
    ui.field(
        "crew", "Capt Ana Reyes, Bo Lund", lambda text: SetCrew(unit.name, panel.session.lookup().riders(text)), "Set"
    )


def _split(panel: "CrewPanel", ui: Column) -> None:
    crew = [person for person in panel.state.crew(panel.unit) if person.apart != "gone"]
    going = tuple(person.id for person in crew if person.id in panel.splitting)
    ui.heading("Who goes on the new passport?")
    flip = (partial(panel.set, splitting=panel.splitting ^ {person.id}) for person in crew)
    ui.buttons(
        toggle(full_name(panel.state, each), each.id in going, does) for each, does in zip(crew, flip, strict=True)
    )
    ui.field(
        "split", "Its name (optional)", lambda name: panel.then_close(SplitCrew(panel.unit.id, going, name)), "Split"
    )


def _name(panel: "CrewPanel", ui: Column) -> None:
    ui.heading("Who is this really?")
    rider_search(ui, "name", lambda rider: panel.then_close(NameTag(panel.selected, rider)))


def _unit(panel: "CrewPanel", ui: Column) -> None:
    state, unit = panel.state, panel.unit
    ui.field("rename", "Name", partial(RenameUnit, unit.id), "Rename", unit.name)
    ui.field("agency", "Agency, for mutual aid", partial(SetAgency, unit.name), "Save", unit.agency)
    ui.buttons(
        [
            Act("Out of service", ClearUnit(unit.id, OUT_OF_SERVICE)),
            Act("Position…", partial(panel.show, "Position", "", unit.id)),
        ]
    )
    if unit.origin == "pass":
        ui.heading("Escort")
        ui.picker(people_on_scene(state, lambda escort: panel.then_close(SetEscort(unit.id, escort))), 2, 3)
    ui.heading(f"{unit.name} is the same unit as")
    ui.picker(
        (Act(other.name, MergeUnits(unit.id, other.id)) for other in state.passports() if other is not unit), 3, 4
    )


def _person(panel: "CrewPanel", ui: Column) -> None:
    person, state = panel.people[0], panel.state
    ui.buttons([
        Act("Link-up confirmed", ConfirmLinkUp(person.id)),
        Act("Released from scene", ReleaseTag(person.id)),
        Act("Was never here", RemoveTag(person.id)),
    ])  # fmt: skip
    transport_form(ui, person.id)
    ui.heading("Joins another crew")
    others = (unit for unit in state.passports() if unit.status == ON_SCENE and unit.id != person.unit)
    ui.picker((Act(unit.name, panel.then_close(JoinCrew(person.id, unit.id))) for unit in others), 3, 4)


def transport_form(ui: Column, person: str) -> None:
    fields = ((f"carrier {person}", "Transported by", ""), (f"hospital {person}", "To", ""))
    ui.form(fields, lambda values: Transport(person, *values.values()), "Transported")


PAGES: dict[str, Callable[["CrewPanel", Column], None]] = {
    "Riders": _riders, "Split": _split, "Name": _name, "Unit": _unit, "Person": _person,
}  # fmt: skip
