"""Choosing who amends or approves a report."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from parboard.domain.department import MemberSearch
from parboard.domain.log.amendments import AUTHOR
from parboard.domain.model.cards import Rider
from parboard.domain.model.terms import OFFICERS, Role
from parboard.domain.model.words import joined
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.panel import Panel
from parboard.ui.session import CommandOrAction

_MOST_SHOWN = 60


def _titled(rider: Rider) -> str:
    return joined(rider.rank, rider.name, by=" ")


def _likeliest(panel: Panel) -> Iterator[str]:
    """Whoever has signed already, then the chiefs and officers of the incident, then
    the department's.
    """
    state = panel.state
    yield from filter(None, (state.facts.get(AUTHOR), state.facts.get("prepared by")))
    yield from (approval.name for approval in state.approvals)
    came = [
        person.rider
        for person in state.people.values()
        if person.unit and person.rider.last
    ]
    for riders in (came, [member.rider for member in panel.session.department.members]):
        officers = (rider for rider in riders if rider.role in OFFICERS)
        yield from map(
            _titled, sorted(officers, key=lambda rider: rider.role != Role.CHIEF)
        )


def choose_a_signer(
    panel: Panel, ui: Column, does: Callable[[str], CommandOrAction]
) -> None:
    members = MemberSearch(panel.session.department.members)
    everyone = dict.fromkeys(_likeliest(panel))
    # Someone who was typed in with no rank is offered once, with it.
    likeliest = [
        name
        for name in everyone
        if not any(other.endswith(f" {name}") for other in everyone)
    ]

    def choose(name: str) -> None:
        panel.submit(["signer"], lambda: does(name))

    def fitting(text: str) -> Iterable[PanelButton]:
        names = [name for name in likeliest if text.casefold() in name.casefold()]
        names += (_titled(member.rider) for member in members.find(text) if text)
        names = list(dict.fromkeys(names))[:_MOST_SHOWN]
        yield from (PanelButton(name, partial(choose, name)) for name in names)
        if text and text.casefold() not in map(str.casefold, names):
            yield PanelButton(f"As typed: {text}", partial(choose, text), "chosen")

    ui.search("signer", "Rank and name", fitting)
