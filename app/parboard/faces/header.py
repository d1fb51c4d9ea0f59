"""What the header says: the head counts and the PAR."""

from parboard.domain.accountability.kinds import may_be_a_fire, par_sounds
from parboard.domain.model.state import State
from parboard.domain.model.terms import AirPacks
from parboard.domain.model.words import sentence_case
from parboard.domain.safety.par import next_par, unconfirmed
from parboard.domain.status import counts
from parboard.faces.label import Label
from parboard.faces.lengths import length


def _count_words(heads: int, unknown_crews: int) -> str:
    return f"{heads}+?" if unknown_crews else str(heads)


def head_counts(state: State) -> dict[str, str]:
    """Each figure, by its caption."""
    total = counts(state)
    inside = "in hazard" if state.air_packs == AirPacks.NONE else "inside"
    return {
        "on scene": _count_words(total.on_scene, total.unknown_crews),
        inside: _count_words(total.in_hazard, total.unknown_crews_in_hazard),
        "in rehab": str(total.in_rehab),
    }


def kind_label(state: State) -> Label:
    """The kind of call, or the hazardous product once it is named, which
    matters more.
    """
    if product := state.facts.get("product"):
        return Label(sentence_case(product[:40]), "warning")
    if state.template is None:
        return Label("Kind of call", "plain")
    if state.template.has_a_product:
        return Label("Name the product", "warning")
    return Label(state.template.name, "warning" if may_be_a_fire(state) else "plain")


def par_label(state: State, now: float) -> Label:
    due = next_par(state)
    if state.par:
        return Label(f"PAR: {len(unconfirmed(state))} left", "asked")
    if due is None:
        return Label("PAR", "plain")
    if due > now:
        return Label(f"PAR in {length(due - now + 0.999)}", "plain")
    is_quiet = state.template is not None and not par_sounds(state)
    return Label("PAR due", "plain") if is_quiet else Label("PAR DUE", "warning")
