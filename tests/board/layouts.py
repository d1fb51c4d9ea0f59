"""Where the geometry puts things, with no window."""

from parboard.domain.model.names import full_name
from parboard.faces.moment import Moment
from parboard.ui.board.layout import geometry
from parboard.ui.board.layout.following import Follower
from parboard.ui.board.layout.geometry import Scale
from parboard.ui.board.scene import Scene
from parboard.ui.board.tiles import Landmark, View
from tests.fireground import ZONE

SIZES = [(1093, 560), (1366, 700), (1920, 1010)]


def boxes(board, size):
    """Each place's box, and each card's by place and key, in pixels and
    before any scrolling.
    """
    scale, all_panes = Scale.of(*size), geometry.panes(board)
    places, cards = {}, {}
    for name, plot in board.plots.items():
        pane = all_panes[plot.area]
        places[name] = scale.pixels(geometry.place_box(pane, plot))
        cards |= {
            (name, key): scale.pixels(geometry.slot_box(pane, plot, slot))
            for key, slot in plot.slots.items()
        }
    return places, cards


def overlap(one, other):
    across = one[0] < other[0] + other[2] and other[0] < one[0] + one[2]
    return across and one[1] < other[1] + other[3] and other[1] < one[1] + one[3]


def contains(outer, inner):
    across = outer[0] <= inner[0] and inner[0] + inner[2] <= outer[0] + outer[2]
    return (
        across and outer[1] <= inner[1] and inner[1] + inner[3] <= outer[1] + outer[3]
    )


def tiles(fire, board, size=(1366, 700)):
    return Scene(
        Moment(fire.state, fire.now, ZONE), board, Scale.of(*size), View(), {}
    ).tiles


def names_drawn(fire, board, size=(1366, 700)):
    return {
        tile.name
        for tile in tiles(fire, board, size)
        if tile.landmark == Landmark.NAME and tile.seen == tile.rect
    }


def names_inside(fire):
    state = fire.state
    return {full_name(state, each) for each in state.inside() if not each.stand_in}


def board_of(fire):
    return Follower().follow(fire.journal)
