"""What the header says: the head counts and the PAR."""

from parboard.domain.model.state import State
from parboard.domain.model.words import duration
from parboard.domain.safety.par import next_par, unconfirmed
from parboard.domain.status import counts
from parboard.faces.label import Label


def _unsure(heads: int, unknown_crews: int) -> str:
    return f"{heads}+?" if unknown_crews else str(heads)


def head_counts(state: State) -> dict[str, str]:
    """Each figure, by its caption."""
    total = counts(state)
    return {
        "on scene": _unsure(total.on_scene, total.unknown_crews),
        "inside": _unsure(total.in_hazard, total.unknown_crews_in_hazard),
        "in rehab": str(total.in_rehab),
    }


def par_label(state: State, now: float) -> Label:
    due = next_par(state)
    if state.par:
        return Label(f"PAR: {len(unconfirmed(state))} left", "asked")
    if due is None:
        return Label("PAR", "plain")
    if due > now:
        return Label(f"PAR in {duration(due - now + 0.999)}", "plain")
    return Label("PAR DUE", "warning")
