"""Phrases that several documents share."""

from parboard.domain.accountability.places import AT_THE_RIG, ON_DECK
from parboard.domain.model.records import Evacuation, Par
from parboard.domain.model.words import joined, listed

_OWN_PREPOSITION = {AT_THE_RIG: "at the rig", ON_DECK: ON_DECK}


def in_place(place: str) -> str:
    """`in Division 2`, but `at the rig`."""
    return _OWN_PREPOSITION.get(place, f"in {place}") if place else ""


def _only(places: tuple[str, ...]) -> str:
    return f"of {listed(places)} only" if places else ""


def order_words(order: Evacuation) -> str:
    return joined(order.kind, _only(order.places), by=" ")


def par_words(par: Par) -> str:
    return joined(f"PAR {par.number}", _only(par.places), by=" ")
