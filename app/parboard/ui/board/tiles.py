"""Tiles: the rectangles that the board is painted from and tapped on. Equal tiles look the same."""

from typing import NamedTuple

from parboard.domain.model.names import full_name
from parboard.ui.board.cards import Card, tag_mark
from parboard.ui.moment import Moment
from parboard.ui.widgets.theme import TOUCH, Rect

CARD_WIDTH, GAP = 136, 6
PITCH = CARD_WIDTH + GAP
HEADING, HEAD, TAG, MISSING_TAG = 27, 38, 19, 46


class Target(NamedTuple):
    """What a tap or a drop there means. `position` is set on a passport that stands in for its holder's slot."""

    kind: str = ""
    id: str = ""
    position: str = ""


class Tile(NamedTuple):
    shape: str
    rect: Rect
    target: Target
    tone: str = "plain"
    text: str = ""
    detail: str = ""
    corner: str = ""
    badge: str = ""
    badge_tone: str = ""


class Sheet(NamedTuple):
    tiles: list[Tile]
    height: int


def zone_width(passports: int) -> int:
    return passports * PITCH + GAP


def card_height(card: Card, folded: bool) -> int:
    tags = card.tags_folded if folded else card.tags
    return HEAD + MISSING_TAG + 4 if card.missing else HEAD + TAG * tags + 3 if tags else TOUCH


def card_tiles(
    moment: Moment, card: Card, x: int, y: int, folded: bool, selected: str, position: str = ""
) -> list[Tile]:
    height = card_height(card, folded)
    target = Target("card", card.subject, position)
    owed = card.roll in ("asked", "disputed") and not card.missing
    edge = (
        "missing"
        if card.missing
        else "chosen"
        if card.found or card.subject == selected
        else "asked"
        if owed
        else "plain"
    )
    tiles = [Tile("card", (x, y, CARD_WIDTH, height), target, edge)]
    head = (x + 2, y + 2, CARD_WIDTH - 4, (HEAD if height > TOUCH else TOUCH - 1) - 3)
    if owed:
        ask = "BY NAME" if card.roll == "disputed" else f"PAR {card.heads.rstrip('?')}?"
        tone = "danger" if card.roll == "disputed" else "asked"
        tiles.append(
            Tile("ask", head, target, tone, card.title, ask, "", card.timer * bool(card.timer_tone), card.timer_tone)
        )
        tiles.append(
            Tile("more", (x + CARD_WIDTH - TOUCH, y, TOUCH, min(height, TOUCH)), Target("more", card.subject), tone)
        )
    else:
        task = "CONFIRMED" if card.roll == "confirmed" and not card.missing else position or card.task
        tone = "good" if task == "CONFIRMED" else "warning" if task.startswith("REHAB DUE") else "plain"
        tone = "good" if task == "CREW READY" else tone
        tiles.append(Tile("head", head, target, tone, card.title, task, card.heads, card.timer, card.timer_tone))
    if card.missing:
        person = card.people[0]
        name = f"{full_name(moment.state, person)} crew" if person.stand_in else moment.tags[person.id]
        word = "MAYDAY" if any(each.id in person.maydays for each in moment.state.open_maydays) else "MISSING"
        word = word if person.missing else "GET OUT"
        target = target if person.missing else Target("tag", person.id)
        return [*tiles, Tile("lost", (x + 3, y + HEAD, CARD_WIDTH - 6, MISSING_TAG), target, "missing", name, word)]
    if height == TOUCH:
        return tiles
    colours = moment.state.settings.tag_colours
    for row, person in enumerate(each for each in card.people if each.seat):
        mark = tag_mark(moment, person, leads=row == 0 and len(card.people) > 1)
        rect = (x + 4, y + HEAD + TAG * row, CARD_WIDTH - 8, TAG)
        fill = colours.get(person.rider.role, "#ffffff")
        chosen = "chosen" * (person.id == selected)
        tiles.append(Tile("tag", rect, Target("tag", person.id, position), fill, moment.tags[person.id], mark, chosen))
    return tiles
