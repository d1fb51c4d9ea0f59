"""The crew panel's further pages: riders, splitting, naming, and the unit itself."""

from collections.abc import Callable
from functools import partial

from parboard.domain.accountability.crews import (
    AddRider,
    NameTag,
    RemoveTag,
    SetCrew,
    SetHeadCount,
)
from parboard.domain.accountability.joining import ConfirmLinkUp, JoinCrew, ReleaseTag
from parboard.domain.accountability.matching import same_name
from parboard.domain.accountability.merging import MergeUnits
from parboard.domain.accountability.splits import SplitCrew
from parboard.domain.accountability.units import (
    ClearUnit,
    RenameUnit,
    SetAgency,
    crew_unknown,
)
from parboard.domain.accountability.walk_ons import SetEscort
from parboard.domain.ics.relief_crew import RelieveCrew
from parboard.domain.model.cards import Rider
from parboard.domain.model.ids import PersonId
from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import ON_SCENE, OUT_OF_SERVICE, State, Unit
from parboard.domain.model.terms import Apart, Origin
from parboard.domain.model.words import joined, listed
from parboard.domain.rehab.visits import Transport
from parboard.domain.riding import usual_riders
from parboard.ui.pages import ShowPosition
from parboard.ui.panels.column import Column, PanelButton, done, toggle
from parboard.ui.panels.panel import Panel
from parboard.ui.panels.people_lists import people_on_scene, rider_search


def crew_on_scene(state: State, unit: Unit) -> list[Person]:
    return [
        person
        for person in state.crew(unit)
        if not person.stand_in and person.apart != Apart.GONE
    ]


def riders_page(
    panel: Panel, ui: Column, unit: Unit, rename: Callable[[PersonId], object]
) -> None:
    state = panel.state
    names = {
        person.id: full_name(state, person) for person in crew_on_scene(state, unit)
    }
    for person, name in panel.steady(f"riders of {unit.id}", names).items():
        if person not in names:
            ui.buttons([done(f"{name} is off {unit.name}")], 1)
            continue
        swap = PanelButton(
            "Swap…" if state.people[person].rider.last else "Name…",
            partial(rename, person),
        )
        ui.row(
            (ui.label(name), 4),
            (ui.button(swap), 2),
            (ui.button(PanelButton("Take off", RemoveTag(person))), 4),
        )
    is_open = names and crew_unknown(state, unit)
    everyone = PanelButton(
        f"That is everyone: {len(names)}",
        panel.then_close(SetHeadCount(unit.name, len(names))),
        "good",
    )
    ui.buttons(
        [
            everyone if is_open else None,
            PanelButton("Add an unnamed tag", AddRider(unit.id)),
        ],
        2 if is_open else 1,
    )
    ui.heading("Add a rider")
    rider_search(
        ui,
        "rider",
        partial(AddRider, unit.id),
        first=usual_riders(panel.session.department, unit.name),
    )
    ui.heading("Or type the whole crew, leader first")
    ui.field(
        "crew",
        "Capt Ana Reyes, Bo Lund",
        lambda text: SetCrew(unit.name, panel.session.lookup().riders(text)),
        "Set",
    )


def relief_page(
    panel: Panel,
    ui: Column,
    unit: Unit,
    chosen: tuple[Rider, ...],
    choose: Callable[[tuple[Rider, ...]], object],
) -> None:
    """Builds the page that swaps in a fresh crew.

    The whole crew is chosen first, so that the change is one entry at one time.
    """

    def relieve(riders: tuple[Rider, ...]) -> Callable[[], bool]:
        return panel.then_close(RelieveCrew(unit.id, riders))

    panel.title = f"Fresh crew on {unit.name}"
    riding = tuple(member.rider for member in panel.session.on_duty.crew(unit.name))
    here = [person.rider for person in crew_on_scene(panel.state, unit)]
    if chosen:
        ui.text(
            listed(joined(rider.rank, rider.name, by=" ") for rider in chosen),
            bold=True,
        )
        take_over = PanelButton(
            f"Put these {len(chosen)} on {unit.name}", relieve(chosen), "good"
        )
        ui.buttons([take_over, PanelButton("Start again", partial(choose, ()))])
    else:
        ui.text("Choose each name, leader first; or tap how many there are.")
        ui.buttons(
            (
                PanelButton(str(count), relieve((Rider(),) * count))
                for count in range(1, 7)
            ),
            6,
        )
    rider_search(
        ui,
        "relief",
        lambda rider: partial(choose, tuple(dict.fromkeys((*chosen, rider)))),
    )
    if riding and not all(
        any(same_name(rider, other) for other in here) for rider in riding
    ):
        ui.buttons(
            [
                PanelButton(
                    f"Use the riding list: {listed(rider.last for rider in riding)}",
                    relieve(riding),
                )
            ],
            1,
        )


def split_page(
    panel: Panel,
    ui: Column,
    unit: Unit,
    ticked: frozenset[str],
    tick: Callable[[PersonId], object],
) -> None:
    crew = [person for person in panel.state.crew(unit) if person.apart != Apart.GONE]
    going = tuple(person.id for person in crew if person.id in ticked)
    ui.heading("Who goes on the new passport?")
    ui.buttons(
        toggle(full_name(panel.state, each), each.id in going, partial(tick, each.id))
        for each in crew
    )
    ui.field(
        "split",
        "Its name (optional)",
        lambda name: partial(_split, panel, unit, going, name),
        "Split",
    )


def _split(panel: Panel, unit: Unit, going: tuple[PersonId, ...], name: str) -> bool:
    """Splits the crew, and picks the new half, which is about to be sent somewhere."""
    if not panel.session.do(SplitCrew(unit.id, going, name)):
        return False
    panel.close()
    panel.navigator.pick(panel.state.person(going[0]).unit)
    return True


def name_page(panel: Panel, ui: Column, person: PersonId) -> None:
    ui.heading("Who is this really?")
    rider_search(ui, "name", lambda rider: panel.then_close(NameTag(person, rider)))


def unit_page(panel: Panel, ui: Column, unit: Unit) -> None:
    state = panel.state
    ui.field("rename", "Name", partial(RenameUnit, unit.id), "Rename", unit.name)
    ui.field(
        "agency",
        "Agency, for mutual aid",
        partial(SetAgency, unit.name),
        "Save",
        unit.agency,
    )
    ui.buttons(
        [
            PanelButton("Take out of service", ClearUnit(unit.id, OUT_OF_SERVICE)),
            PanelButton(
                "Give a position…", partial(panel.show, ShowPosition(holder=unit.id))
            ),
        ]
    )
    if unit.origin == Origin.PASS:
        ui.heading("Escort")
        escorts = people_on_scene(
            state, lambda escort: panel.then_close(SetEscort(unit.id, escort))
        )
        ui.picker(escorts, 2, 3, "Escort")
    ui.heading(f"{unit.name} is the same unit as")
    others = (other for other in state.passports() if other is not unit)
    ui.picker(
        (PanelButton(other.name, MergeUnits(unit.id, other.id)) for other in others),
        4,
        name="Merge with",
    )


def person_page(panel: Panel, ui: Column, person: Person) -> None:
    ui.buttons(
        [
            PanelButton("Confirm link-up", ConfirmLinkUp(person.id)),
            PanelButton("Release from scene", ReleaseTag(person.id)),
            PanelButton("Remove: was never here", RemoveTag(person.id)),
        ],
        3,
    )
    transport_form(ui, person.id)
    ui.heading("Move to another crew")
    others = (
        unit
        for unit in panel.state.passports()
        if unit.status == ON_SCENE and unit.id != person.unit
    )
    ui.picker(
        (
            PanelButton(unit.name, panel.then_close(JoinCrew(person.id, unit.id)))
            for unit in others
        ),
        4,
        name="Crews",
    )


def transport_form(ui: Column, person: PersonId) -> None:
    fields = (
        (f"carrier {person}", "Transported by", ""),
        (f"hospital {person}", "To", ""),
    )
    ui.form(
        fields, lambda values: Transport(person, *values.values()), "Log the transport"
    )
