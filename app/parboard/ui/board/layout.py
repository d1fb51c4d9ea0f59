"""The centre of the board. Assignments take the room that they need, and passports fold before the board scrolls."""

from itertools import repeat
from typing import NamedTuple

from parboard.domain.accountability.movement import head_count
from parboard.domain.accountability.units import accountability_level
from parboard.domain.ics.chart import acting
from parboard.domain.ics.command import commander
from parboard.domain.ics.positions import INCIDENT_COMMANDER, UNIFIED
from parboard.domain.ics.tactics import staging_level
from parboard.domain.model.names import holder_person, subject_name
from parboard.domain.model.state import COMMAND, Place
from parboard.domain.model.words import joined
from parboard.ui.board.cards import RESPONDING, Card, cards_by_place
from parboard.ui.board.tiles import (
    CARD_WIDTH,
    GAP,
    HEADING,
    PITCH,
    Sheet,
    Target,
    Tile,
    card_height,
    card_tiles,
    zone_width,
)
from parboard.ui.board.tray import CHIP_ROW, template_of, tray
from parboard.ui.moment import Moment
from parboard.ui.widgets.theme import TOUCH

SIDE_WIDTH, SCROLL_BAR = zone_width(1), 16
_MOST_STRETCH, _WORKING = 80, ("division", "group", "rit")
_NARROWEST = 196


class _Plan(NamedTuple):
    """Each row has its fold and height. Fold 1 folds passports outside the hazard zone, and 2 folds them all."""

    command: Sheet
    rows: list[tuple[list[tuple[Place, int]], int, int]]
    chip_rows: int
    spare: int


class View(NamedTuple):
    """What the user is doing to the board, as opposed to what is on it."""

    selected: str = ""
    find: str = ""
    naming_mayday: bool = False
    view_only: bool = False
    panel_width: int = 0


def _packed(sized: list[tuple[Place, int]], width: int, fill_gaps: bool) -> list[list[tuple[Place, int]]]:
    """In reading order, unless gaps in earlier rows must be filled to avoid scrolling."""
    rows: list[list[tuple[Place, int]]] = []
    for place, needs in sized:
        kin = (row for row in rows if row is rows[-1] or (fill_gaps and row[0][0].hazard == place.hazard))
        row = next((row for row in kin if sum(each + GAP for _, each in row) + needs <= width), None)
        rows.append([(place, needs)]) if row is None else row.append((place, needs))
    return rows


class Layout:
    def __init__(self, moment: Moment, view: View) -> None:
        self.moment, self.state, self.view = moment, moment.state, view
        self.in_par = self.state.par is not None and not view.naming_mayday
        self.cards = cards_by_place(moment, view.find, view.selected, self.in_par)
        self._known_lines: dict[tuple[str, int, bool], list[tuple[list[Card], int]]] = {}

    def tiles(self, card: Card, x: int, y: int, folded: bool, position: str = "") -> list[Tile]:
        if (key := (x, y, folded, position)) not in card.tiles:
            card.tiles[key] = card_tiles(self.moment, card, x, y, folded, self.view.selected, position)
        return card.tiles[key]

    def _short_name(self, holder: str) -> str:
        person = holder_person(self.state, holder)
        return self.moment.tags[person.id] if person and person.rider.last else subject_name(self.state, holder)

    def _answerable(self, place: Place) -> int:
        """The total that a supervisor would give, while any of it is owed."""
        cards = [card for card in self.cards[place.name] if not card.missing]
        known = place.disputed_count is None and not any("?" in card.heads for card in cards)
        owed = self.in_par and place.kind in ("division", "group") and any(card.roll == "asked" for card in cards)
        return sum(len(card.people) for card in cards) if owed and known and len(cards) > 1 else 0

    def _heading_height(self, place: Place) -> int:
        # Tall for the whole PAR, so that no passport moves under the finger as answers come in.
        tall = self.in_par and place.kind in ("division", "group") and len(self.cards[place.name]) > 1
        return TOUCH + 4 if tall else HEADING

    def zone(self, place: Place, rect: tuple[int, int, int, int]) -> list[Tile]:
        x, y, width, _ = rect
        state, tone = self.state, "hazard" if place.hazard else "zone"
        cards = self.cards[place.name]
        people = [person for card in cards for person in card.people]
        count = (
            str(len(cards))
            if place.name == RESPONDING
            else f"{head_count(people)}{'+?' * (head_count(people) < len(people))}"
        )
        if place.hazard and (out := head_count([person for person in people if not person.inside])):
            count = f"{head_count(people) - out}, {out} out"
        supervisor = acting(state, place.supervisor)
        detail = joined(supervisor and self._short_name(supervisor), place.branch.removesuffix(" Branch"), by=" · ")
        if place.kind == "staging" and staging_level(state) == 2:
            detail = "Lvl II"
        total, height = self._answerable(place), self._heading_height(place)
        heading = (x + 2, y + 2, width - 4 - 84 * bool(total), height - 3)
        tiles = [
            Tile("zone", rect, Target("place", place.name), tone),
            Tile(
                "heading",
                heading,
                Target("heading", place.name),
                tone,
                place.name,
                detail,
                "HAZARD " * place.hazard + count,
            ),
        ]
        if total:
            tiles.append(
                Tile("chip", (x + width - 84, y + 3, 80, TOUCH), Target("answer", place.name), "asked", f"PAR {total}?")
            )
        return tiles

    def shows_everything(self, width: int, room: int) -> bool:
        if self._hopeless(width, room):
            return False
        rows = _packed(self._sized(width), width, fill_gaps=False)
        needs = self._command(width, folded=False).height + sum(self._row_height(row, 0) + GAP for row in rows)
        return needs + self._chip_rows() * CHIP_ROW <= room

    def _slots(self) -> dict[str, str]:
        state = self.state
        slots = {INCIDENT_COMMANDER: commander(state)} | {
            UNIFIED + agency: who for agency, who in state.unified.items()
        }
        posts = (state.positions | state.branches).items()
        filled = {title: holder for title, holder in posts if acting(state, holder) and not title.endswith(" Leader")}
        offered = template_of(state).positions if accountability_level(state) and not self.view.view_only else ()
        return slots | filled | {title: "" for title in offered if title not in filled}

    def _command(self, width: int, folded: bool) -> Sheet:
        """A one-person passport at the command post is drawn as its position's slot, not beside it."""
        cards, items = list(self.cards[COMMAND]), list[tuple[str, str, Card | None]]()
        for title, holder in self._slots().items():
            person = holder_person(self.state, holder)
            own = next((card for card in cards if person and [each.id for each in card.people] == [person.id]), None)
            cards = [card for card in cards if card is not own]
            items.append((title, holder, own))
        across = max(1, (width - 98) // PITCH)
        vacant = [item for item in items[1:] if not item[1]] + [("+ Position", "", None)] * (not self.view.view_only)
        items = items[:1] + [item for item in items[1:] if item[1]] + [("", "", card) for card in cards]
        # Empty slots only fill out a row; the Command heading offers every position.
        spare = -len(items) % across
        items += vacant if len(vacant) <= spare else vacant[: spare - 1] + vacant[-1:] if spare else []
        tiles: list[Tile] = []
        y = 4
        for at in range(0, len(items), across):
            row = items[at : at + across]
            height = max(card_height(card, folded) if card else TOUCH + 4 for title, _, card in row)
            for column, (title, holder, card) in enumerate(row):
                x = 98 + column * PITCH
                if card:
                    tiles += self.tiles(card, x, y, folded, title)
                else:
                    name = self._short_name(holder) if holder else ""
                    tiles.append(
                        Tile(
                            "slot", (x, y, CARD_WIDTH, min(height, 60)), Target("position", title), "zone", title, name
                        )
                    )
            y += height + 4
        place = self.state.places[COMMAND]
        zone = self.zone(place, (0, 0, width, y))
        zone[1] = zone[1]._replace(rect=(2, 2, 94, TOUCH), corner="")
        return Sheet(zone + tiles, y)

    def _sized(self, widest: int) -> list[tuple[Place, int]]:
        places = [place for place in self.state.places.values() if place.kind in _WORKING and not place.closed]
        branches = [*self.state.branches, ""]
        places.sort(key=lambda place: (not place.hazard, branches.index(place.branch)))
        return [(place, min(widest, self._width_for(place, len(self.cards[place.name])))) for place in places]

    def _rows(self, width: int, fill_gaps: bool) -> list[list[tuple[Place, int]]]:
        """Assignments in rows, each with its width. The hazard zone comes first.

        Rows are those of the whole board, squeezed while a panel is open, so that a place is where it was a tap ago.
        """
        whole = width + self.view.panel_width
        rows = _packed(self._sized(whole), whole, fill_gaps)
        return [part for row in rows for part in _packed(self._squeezed(row, width), width, fill_gaps=False)]

    def _width_for(self, place: Place, cards: int) -> int:
        return max(_NARROWEST if place.hazard else SIDE_WIDTH, zone_width(cards))

    def _squeezed(self, row: list[tuple[Place, int]], width: int) -> list[tuple[Place, int]]:
        squeezed = list(row)
        while sum(needs + GAP for _, needs in squeezed) - GAP > width:
            index = max(range(len(squeezed)), key=lambda at: squeezed[at][1])
            place, needs = squeezed[index]
            if needs < 2 * PITCH:
                return [(each, min(width, room)) for each, room in row]
            squeezed[index] = place, self._width_for(place, needs // PITCH - 1)
        return squeezed

    def lines(self, place: Place, width: int, folded: bool) -> list[tuple[list[Card], int]]:
        cards, across = self.cards[place.name], max(1, (width - GAP) // PITCH)
        if (key := (place.name, across, folded)) not in self._known_lines:
            lines = (cards[at : at + across] for at in range(0, len(cards), across))
            self._known_lines[key] = [(line, max(map(card_height, line, repeat(folded))) + 4) for line in lines]
        return self._known_lines[key]

    def _row_height(self, row: list[tuple[Place, int]], fold: int) -> int:
        return 2 + max(
            self._heading_height(place)
            + max(TOUCH, sum(height for _, height in self.lines(place, needs, fold > place.hazard)))
            for place, needs in row
        )

    def _chip_rows(self) -> int:
        return 0 if self.view.view_only or self.state.terminated is not None else 2

    def _hopeless(self, width: int, room: int) -> bool:
        """Too many to fit even when all are folded, which is quicker to see than to try."""
        working = sum(len(self.cards[place.name]) for place in self.state.places.values() if place.kind in _WORKING)
        return working // max(1, width // PITCH) * TOUCH > room

    def _plan(self, width: int, room: int, fill_gaps: bool, folds_all: bool = False) -> _Plan:
        """Gives up as little as it can: names outside the hazard zone, the benchmarks, and last the names inside."""
        rows, chip_rows = self._rows(width, fill_gaps), self._chip_rows()
        command, folds = self._command(width, folds_all), [2 * folds_all] * len(rows)
        heights = [self._row_height(row, 2 * folds_all) for row in rows]

        def spare() -> int:
            return room - chip_rows * CHIP_ROW - command.height - sum(heights) - GAP * len(rows)

        if folds_all:
            chip_rows = min(chip_rows, 1)
        for fold in () if folds_all else (1, 2):
            for index in reversed(range(len(rows))):
                if spare() < 0:
                    folds[index], heights[index] = fold, self._row_height(rows[index], fold)
            if fold == 1 and spare() < 0:
                command = self._command(width, folded=True)
            if fold == 1 and spare() < 0:
                chip_rows = min(chip_rows, 1)
        return _Plan(command, list(zip(rows, folds, heights, strict=True)), chip_rows, spare())

    def centre(self, width: int, room: int) -> tuple[Sheet, Sheet]:
        """The assignments, and the tray below them."""
        hopeless = self._hopeless(width, room)
        tray_width, plan = width, None if hopeless else self._plan(width, room, fill_gaps=False)
        if plan is None or plan.spare < 0:
            width -= SCROLL_BAR
            plan = self._plan(width, room, fill_gaps=True, folds_all=hopeless)
        # When the board has to scroll, the hazard zone is what stays in view.
        command_first = plan.spare >= 0
        tiles, y = (plan.command.tiles, plan.command.height + GAP) if command_first else ([], 0)
        for row, fold, height in plan.rows:
            height += min(_MOST_STRETCH, max(0, plan.spare) // len(plan.rows))
            x, extra = 0, (width - sum(needs + GAP for _, needs in row) + GAP) // len(row)
            for place, needs in row:
                tiles += self.zone(place, (x, y, needs + extra, height))
                top = y + self._heading_height(place)
                for line, line_height in self.lines(place, needs, fold > place.hazard):
                    for column, card in enumerate(line):
                        tiles += self.tiles(card, x + GAP + column * PITCH, top, fold > place.hazard)
                    top += line_height
                x += needs + extra + GAP
            y += height + GAP
        if not command_first:
            tiles += (
                tile._replace(rect=(tile.rect[0], tile.rect[1] + y, *tile.rect[2:])) for tile in plan.command.tiles
            )
            y += plan.command.height + GAP
        return Sheet(tiles, y - GAP), tray(self.moment, tray_width, plan.chip_rows, moving=bool(self.view.selected))
