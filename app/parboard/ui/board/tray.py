"""The tray under the assignments: names that a drop opens, and benchmarks."""

from parboard import resources
from parboard.domain.accountability.places import local_name
from parboard.domain.model.cards import Template
from parboard.domain.model.state import State
from parboard.domain.model.words import joined, sentence_case
from parboard.ui.board.tiles import GAP, Sheet, Target, Tile
from parboard.ui.moment import Moment
from parboard.ui.widgets.theme import TOUCH

CHIP_ROW = TOUCH + GAP


def template_of(state: State) -> Template:
    return state.template or resources.template("house")


def tray(moment: Moment, width: int, rows: int, moving: bool) -> Sheet:
    """While a passport waits for its second tap, the names are narrower and take the benchmarks' row if need be."""
    state, template = moment.state, template_of(moment.state)
    names = (local_name(state.settings, card.name) for card in template.places)
    unopened = [name for name in names if name not in state.places or state.places[name].closed]
    across = max(1, width // (96 if moving else 124))
    shown = unopened[: across * (max(1, rows) if moving else 1) - 1]
    suggestions = [(Target("suggestion", name), "zone", name) for name in shown]
    suggestions.append((Target("other"), "zone", "+ Other"))
    benchmarks = list(template.benchmarks)
    for done in [name for name in benchmarks if name in state.benchmarks]:
        if len(benchmarks) > width // 96:
            benchmarks.remove(done)
    stamps = [
        (Target("benchmark", name), "good" if name in state.benchmarks else "plain",
         joined(sentence_case(name), moment.time(state.benchmarks.get(name)), by="\n"))
        for name in benchmarks[: max(1, width // 96)]
    ]  # fmt: skip
    tiles = []
    for row, chips in enumerate([suggestions[:across], suggestions[across:] or stamps][:rows]):
        pitch = (width + GAP) / max(1, len(chips))
        for column, (target, tone, text) in enumerate(chips):
            rect = (int(column * pitch), GAP + row * CHIP_ROW, int(pitch) - GAP, TOUCH)
            tiles.append(Tile("chip" if chips is stamps else "suggestion", rect, target, tone, text))
    return Sheet(tiles, rows * CHIP_ROW)
