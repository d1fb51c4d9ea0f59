"""Phrases that several documents share."""

from parboard.domain.model.records import Evacuation, Par
from parboard.domain.model.words import joined, listed


def _only(places: tuple[str, ...]) -> str:
    return f"of {listed(places)} only" if places else ""


def order_words(order: Evacuation) -> str:
    return joined(order.kind, _only(order.places), by=" ")


def par_words(par: Par) -> str:
    return joined(f"PAR {par.number}", _only(par.places), by=" ")
