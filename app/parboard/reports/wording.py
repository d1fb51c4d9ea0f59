"""Phrases that several documents share."""

from math import inf

from parboard.domain.history.posts import Inference, Post
from parboard.domain.model.records import Evacuation, Par
from parboard.domain.model.words import joined, listed
from parboard.reports.source import Source


def _only(places: tuple[str, ...]) -> str:
    return f"of {listed(places)} only" if places else ""


def order_words(order: Evacuation) -> str:
    return joined(order.kind, _only(order.places), by=" ")


def par_words(par: Par) -> str:
    return joined(f"PAR {par.number}", _only(par.places), by=" ")


def holder_words(name: str, inferred: Inference) -> str:
    return f"{name} (inferred)" if inferred else name


def last_holder_words(source: Source, post: Post) -> str:
    """Whoever has the post as the period ends."""
    holder = source.holder_at_the_end(post)
    return holder_words(source.holder_name(holder), holder.inferred) if holder else ""


def span_words(source: Source, start: float, end: float) -> str:
    return (
        f"from {source.stamp(start)}"
        if end == inf
        else f"{source.stamp(start)} to {source.stamp(end)}"
    )


def incident_words(source: Source) -> str:
    """Which incident it is, for a sheet that is handed on without the report."""
    number = f"incident {source.number}" if source.number else ""
    return joined(
        source.name, source.facts.get("address", ""), source.date(source.start), number
    )
