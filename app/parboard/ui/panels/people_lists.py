"""Lists of people, units and members to choose from."""

from collections.abc import Callable, Container, Iterable, Sequence
from functools import partial

from parboard.domain.accountability.movement import is_officer
from parboard.domain.department import Member, MemberSearch
from parboard.domain.model.cards import Rider
from parboard.domain.model.errors import Refused
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import full_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.terms import Role
from parboard.domain.model.words import joined, listed
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.session import CommandOrAction

_MOST_MEMBERS = 60


def people_on_scene(
    state: State, does: Callable[[Subject], CommandOrAction], first: Container[str] = ()
) -> list[PanelButton]:
    """A button for each person: those in `first`, then chiefs, then officers.

    A crew with no names entered is offered as its unit.
    """
    people = sorted(
        state.on_scene(),
        key=lambda each: (
            each.id not in first,
            each.rider.role != Role.CHIEF,
            not is_officer(each),
        ),
    )
    return [
        PanelButton(
            _name_and_unit(state, each), does(each.unit if each.stand_in else each.id)
        )
        for each in people
    ]


def _name_and_unit(state: State, person: Person) -> str:
    """The name above the unit. A tag with no name is already called after its unit."""
    name = full_name(state, person)
    return (
        f"{name}\n{state.units[person.unit].name}"
        if person.rider.last and not person.stand_in
        else name
    )


def surnames(state: State, people: list[Person]) -> str:
    """A crew, short enough for a button."""
    return listed(
        (
            each.rider.last or full_name(state, each)
            for each in people
            if not each.stand_in
        ),
        6,
    )


def rider_search(
    ui: Column,
    key: str,
    does: Callable[[Rider], CommandOrAction],
    roster: tuple[Member, ...] = (),
    first: Sequence[Member] = (),
) -> None:
    """The roster's members as the name is typed, and the typed name itself for someone
    who is not on it.
    """
    panel = ui.panel
    members = MemberSearch(roster or panel.session.department.members)

    likeliest = {member.key: place for place, member in enumerate(first)}

    def choose(rider: Rider) -> None:
        panel.submit([key], lambda: does(rider))

    def fitting(text: str) -> Iterable[PanelButton]:
        found = sorted(
            members.find(text), key=lambda member: likeliest.get(member.key, len(first))
        )[:_MOST_MEMBERS]
        yield from (
            PanelButton(
                joined(each.rank, each.name, by=" "), partial(choose, each.rider)
            )
            for each in found
        )
        try:
            if text and not any(
                each.name.casefold() == text.casefold() for each in found
            ):
                yield PanelButton(
                    f"As typed: {text}",
                    partial(choose, panel.session.lookup().rider(text)),
                    "chosen",
                )
        except Refused:
            return

    ui.search(key, "Name, with rank if you like", fitting, 2, 4)
