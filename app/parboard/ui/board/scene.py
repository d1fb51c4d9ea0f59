"""The whole board as tiles: each place with its heading and cards, and
what is out of view.
"""

from collections.abc import Iterable, Iterator, Mapping
from functools import partial

from parboard.domain.accountability.finding import unit_is_sought
from parboard.domain.accountability.floors import is_floor, is_indoors, roof
from parboard.domain.accountability.on_deck import has_a_deck
from parboard.domain.accountability.places import ON_DECK
from parboard.domain.accountability.units import accountability_level
from parboard.domain.ics.chart import acting
from parboard.domain.ics.positions import INCIDENT_COMMANDER, UNIFIED
from parboard.domain.ics.tactics import staging_level
from parboard.domain.model.glossary import positions
from parboard.domain.model.ids import NOBODY, Subject, UnitId
from parboard.domain.model.names import acting_person, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.spelling import starts_a_word
from parboard.domain.model.state import COMMAND, Unit
from parboard.domain.model.terms import AirPacks, Strategy
from parboard.domain.model.words import joined, printable
from parboard.domain.search.places import is_searched_as_a_rule
from parboard.domain.search.victims import is_victim
from parboard.faces.moment import Moment
from parboard.faces.notes import Note, group_notes, hazard_note, rotation_notes
from parboard.faces.passports import RESPONDING, Face, face, people_in
from parboard.faces.places import CLOSED, NO_CREW, heads_in_place, is_off_limits
from parboard.ui.board.cards import Card
from parboard.ui.board.layout.arrangement import (
    SIDE_BAYS,
    UNPLACED,
    Area,
    Arrangement,
    Plot,
    Size,
    Slot,
    place_in,
)
from parboard.ui.board.layout.geometry import (
    Box,
    Pane,
    Scale,
    heading_box,
    panes,
    place_box,
    slot_box,
)
from parboard.ui.board.layout.room_needed import (
    RoomNeeded,
    place_card,
    position_holders,
    position_in,
    posts_of_passports,
    template_of,
)
from parboard.ui.board.layout.slots import free_slot
from parboard.ui.board.markers import add_marker, add_search_mark, add_small_search_mark
from parboard.ui.board.notes import (
    add_halves,
    add_notes,
    add_to_the_heading,
    divide,
    half_boxes,
)
from parboard.ui.board.reuse import Reuse
from parboard.ui.board.tiles import Landmark, Part, Shape, Target, Tile, TileSheet, View
from parboard.ui.widgets.theme import LEFT, RIGHT

_SHORT_TITLES = {INCIDENT_COMMANDER: "IC", "Operations": "Ops"}
_MORE_WIDTH, _MORE_HEIGHT = 68, 22
_NONE_KNOWN = "none known"
_SMALL_MARK = 42
_SHARE_FOR_ALL = 0.55


class Scene:
    def __init__(
        self,
        moment: Moment,
        board: Arrangement,
        scale: Scale,
        view: View,
        scrolled: Mapping[Area, float],
        last: Reuse | None = None,
    ) -> None:
        self._moment, self._state, self._board = moment, moment.state, board
        self._scale, self._view = scale, view
        self.tiles: list[Tile] = []
        slots = (
            slot
            for plot in board.plots.values()
            if plot.split
            for slot in plot.slots.values()
        )
        self._anyone_is_inside = (
            any(slot.inside for slot in slots)
            or self._state.strategy != Strategy.DEFENSIVE
        )
        self.reuse = Reuse(moment, scale, view, last)
        for area, pane in panes(board).items():
            self._area(area, pane, scrolled.get(area, 0))

    def _area(self, area: Area, pane: Pane, scrolled: float) -> None:
        sheet = TileSheet(self._scale, pane.window, scrolled)
        plots = {
            name: plot for name, plot in self._board.plots.items() if plot.area == area
        }
        for key, plot in plots.items():
            look = key, pane, scrolled, plot.bounds, self._anyone_is_inside
            self.reuse.draw(
                sheet,
                (*look, *plot.slots.items(), *self._positions_in(plot)),
                self._concerned_in(place_in(key), plot),
                partial(self._plot, sheet, pane, key, plot, scrolled),
            )
        if area in (Area.LANES, Area.CELLS) and not self._view.view_only:
            taken = (plot.bounds for plot in plots.values())
            drawing = partial(self._free_places, sheet, pane, area)
            self.reuse.draw(sheet, (area, pane, scrolled, *taken), (), drawing)
        self.tiles += sheet.tiles
        if pane.content_height > pane.window.height + 1:
            self._more(area, pane, scrolled, plots.values())
        offer = self._view.drop_offer
        for plot in (
            plot for key, plot in plots.items() if place_in(key) == offer.place
        ):
            box = place_box(pane, plot)
            frame = (
                TileSheet(self._scale, box)
                if area in SIDE_BAYS
                else TileSheet(self._scale, pane.window, scrolled)
            )
            if plot.split and offer.half:
                box = half_boxes(pane, plot, divide(plot, self._anyone_is_inside))[
                    offer.half
                ]
            self._two_targets(frame, box)

    def _positions_in(self, plot: Plot) -> tuple[object, ...]:
        if plot.area != Area.COMMAND:
            return ()
        return *position_holders(self._state).items(), accountability_level(self._state)

    def _concerned_in(self, name: str, plot: Plot) -> Iterator[str]:
        """The places and units whose change can alter how this place is drawn."""
        state = self._state
        # A lane offers a relief from the general On Deck.
        yield from (name, ON_DECK, *plot.slots)
        holders = position_holders(state).values() if name == COMMAND else ()
        for holder in (state.place(name).supervisor, *holders):
            yield holder
            if person := acting_person(state, holder):
                yield person.unit

    def _plot(
        self, sheet: TileSheet, pane: Pane, key: str, plot: Plot, scrolled: float
    ) -> None:
        name = place_in(key)
        box = place_box(pane, plot)
        # A side's frame and heading stand still while its cards scroll.
        frame = TileSheet(self._scale, box) if plot.area in SIDE_BAYS else sheet
        if not frame.shows(box):
            return
        first_tile = len(sheet.tiles)
        supervisor = self._holder(
            acting(self._state, self._state.place(name).supervisor)
        )
        hazard = hazard_note(self._moment, name)
        self._place(frame, pane, key, plot, supervisor, hazard)
        first_outside = divide(plot, self._anyone_is_inside) if plot.split else 0
        if plot.split:
            add_halves(sheet, pane, plot, name, first_outside)
        if key == name and plot.area != Area.COMMAND:
            notes = [Note(hazard, "warning")] if hazard else []
            notes += [
                each
                for each in rotation_notes(self._moment, name)
                if not (each.command and self._view.view_only)
            ]
            notes += group_notes(self._moment, name)
            for note in (
                add_notes(sheet, pane, plot, name, notes, first_outside)[:1]
                if notes
                else ()
            ):
                add_to_the_heading(frame, pane, plot, name, note)
        if plot.area == Area.COMMAND:
            self._command(sheet, pane, plot)
        else:
            self._cards(sheet, pane, name, plot, scrolled)
        if name in self._view.outline.places:
            frame.add(Shape.OUTLINE, box, Target(Part.PLACE, name))
        if frame is not sheet:
            sheet.tiles[first_tile:first_tile] = frame.tiles

    def _two_targets(self, sheet: TileSheet, box: Box) -> None:
        offer, split = self._view.drop_offer, box.width * _SHARE_FOR_ALL
        left = box._replace(width=split)
        right = Box(left.right, box.y, box.width - split, box.height)
        for half, part, words in (
            (left, Part.ALL_OF, offer.all_of),
            (right, Part.ONLY, offer.only),
        ):
            sheet.add(
                Shape.TARGET,
                half,
                Target(part, offer.place, half=offer.half),
                14,
                text=words,
                landmark=Landmark.BUTTON,
                name=words,
            )
        self.tiles += sheet.tiles

    def _people(self, name: str) -> list[Person]:
        if name == COMMAND:
            return []
        return [
            person
            for unit in self._units(name)
            for person in people_in(self._state, unit, name)
        ]

    def _units(self, name: str) -> list[Unit]:
        keys = (
            key
            for each in self._board.plots_of(name)
            for key in self._board.plots[each].slots
        )
        return [
            self._state.units[UnitId(key)] for key in keys if key in self._state.units
        ]

    def _short(self, name: str) -> str:
        kind, _, rest = name.partition(" ")
        return (
            f"{kind[:3]} {rest}"
            if kind in ("Division", "Subdivision", "Exposure") and rest
            else name
        )

    def _holder(self, holder: Subject) -> str:
        person = acting_person(self._state, holder)
        if person and person.rider.last:
            return self._moment.tags[person.id]
        return subject_name(self._state, holder) if holder else ""

    def _may_have_a_crew(self, name: str) -> bool:
        settings = self._state.settings
        is_within = is_floor(settings, name) and name != roof(settings)
        return is_within and self._moment.has_a_floor_unknown

    def _heads(self, name: str, people: list[Person], hazard: bool) -> str:
        if name == RESPONDING:
            return str(len(self._board.plots[name].slots) or "")
        state = self._state
        heads = heads_in_place(people, hazard, is_off_limits(state, name))
        if heads == NO_CREW and self._may_have_a_crew(name):
            return _NONE_KNOWN
        if heads.isdigit() and state.by_sides and has_a_deck(state, name):
            return f"{heads} outside"
        has_no_walls = state.air_packs == AirPacks.NONE and not is_indoors(
            state.settings, name
        )
        return heads.replace("inside", "at work") if has_no_walls else heads

    def _place(
        self,
        sheet: TileSheet,
        pane: Pane,
        key: str,
        plot: Plot,
        supervisor: str,
        warning: str,
    ) -> None:
        name = place_in(key)
        state = self._state
        people = [*self._people(name), *self._moment.groups_by_area.get(name, ())]
        hazard = name != RESPONDING and place_card(state, name).hazard
        tone = "hazard" if hazard else "zone"
        heads = self._heads(name, people, hazard)
        description = joined("hazard zone" if hazard else "", heads, warning)
        if key != name:
            heads, supervisor = "continued", ""
        whole = Target(Part.PLACE, name)
        sheet.add(
            Shape.PLACE,
            place_box(pane, plot),
            whole,
            tone=tone,
            landmark=Landmark.PLACE,
            name=printable(name) if key == name else f"{printable(name)}, continued",
            description=description,
        )
        box = heading_box(pane, plot)
        heading = Target(Part.HEADING, name)
        if plot.area == Area.COMMAND:
            sheet.add(Shape.TEXT, box.inset(4, 2), heading, 14, text=name, tone=tone)
        elif plot.area == Area.LANES:
            self._lane_heading(sheet, box, name, tone, heads, supervisor)
        else:
            title = self._short(printable(name))
            if plot.area == Area.STAGING and staging_level(state) == 2:
                title = f"{title}, Level II"
            if supervisor and (plot.wide > 1 or state.is_staging(name)):
                title = f"{title} · {supervisor}"
            self._cell_heading(sheet, box.inset(5, 0), name, title, tone, heads)

    def _has_a_search(self, name: str) -> bool:
        # A kind of call's own lanes are flanks and zones, which are not searched as
        # floors are.
        is_a_zone = name == RESPONDING or name in template_of(self._state).lanes
        return not is_a_zone and is_searched_as_a_rule(
            self._state, place_card(self._state, name)
        )

    def _cell_heading(
        self, sheet: TileSheet, line: Box, name: str, title: str, tone: str, heads: str
    ) -> None:
        heading = Target(Part.HEADING, name)
        if self._has_a_search(name):
            mark = Box(
                line.right - _SMALL_MARK + 3, line.y + 1, _SMALL_MARK, line.height
            )
            add_small_search_mark(sheet, mark, self._state, name)
            line = line._replace(width=line.width - _SMALL_MARK)
            heads = (
                heads.replace("inside", "in")
                .removeprefix(NO_CREW)
                .replace(_NONE_KNOWN, "?")
                .replace("crew", "?")
            )
        width = 6.5 * len(heads) + 6
        used = name in self._state.places or name in (RESPONDING, UNPLACED)
        words = line._replace(width=line.width - width)
        sheet.add(Shape.TEXT, words, heading, 14, text=title, tone=tone, faint=not used)
        corner = Box(words.right, line.y, width, line.height)
        self._add_heads(sheet, corner, heading, 12, heads, tone, RIGHT)

    def _add_heads(
        self,
        sheet: TileSheet,
        box: Box,
        heading: Target,
        size: int,
        heads: str,
        tone: str,
        align: int,
    ) -> None:
        if heads.startswith(CLOSED):
            sheet.add(
                Shape.PILL,
                box,
                heading,
                size - 1,
                text=heads,
                tone="warning",
                align=align,
            )
        else:
            sheet.add(
                Shape.TEXT,
                box,
                heading,
                size,
                text=heads,
                tone=tone,
                faint=True,
                align=align,
            )

    def _lane_heading(
        self,
        sheet: TileSheet,
        box: Box,
        name: str,
        tone: str,
        heads: str,
        supervisor: str,
    ) -> None:
        """Draws a lane's heading.

        Its foot shows the floor's search mark, or the Division's PAR total while that
        is owed.
        """
        heading = Target(Part.HEADING, name)
        title = self._short(name).removesuffix(" Group")
        line = Box(box.x + 5, box.y + 2, box.width - 6, 22)
        if len(title) > 9 and " " in title:
            line = line._replace(height=28)
            sheet.add(
                Shape.TEXT,
                line,
                heading,
                12,
                text=title.replace(" ", "\n", 1),
                tone=tone,
            )
        else:
            sheet.add(
                Shape.TEXT,
                line,
                heading,
                19 if len(title) < 7 else 15,
                text=title,
                tone=tone,
            )
        line = line._replace(y=line.bottom, height=15)
        self._add_heads(sheet, line, heading, 13, heads, tone, LEFT)
        mark = Box(box.x + 4, max(line.bottom, box.bottom - 47), box.width - 6, 0)
        mark = mark._replace(height=box.bottom - 3 - mark.y)
        total = self._total_owed(name)
        has_a_search = self._has_a_search(name)
        if not (total or has_a_search) or mark.y - line.bottom >= 14:
            line = line._replace(y=line.bottom)
            sheet.add(
                Shape.TEXT, line, heading, 12, text=supervisor, tone=tone, bold=False
            )
        if total:
            words = f"PAR {total}?"
            spoken = f"{name} answers {total}"
            sheet.add(
                Shape.BUTTON,
                mark,
                Target(Part.TOTAL, name),
                14,
                text=words,
                tone="asked",
                landmark=Landmark.BUTTON,
                name=spoken,
            )
        elif has_a_search:
            # During a PAR the search mark appears where the total just was, so a second
            # tap must not call the floor clear.
            add_search_mark(
                sheet, mark, self._state, name, advances=self._state.par is None
            )

    def _total_owed(self, name: str) -> int:
        """The total that a supervisor would give, while any of it is owed."""
        state = self._state
        people = self._people(name)
        if not (state.par and self._view.taps_answer) or len(self._units(name)) < 2:
            return 0
        # A crew that is silent or miscounted answers for itself.
        in_question = any(
            each.stand_in or each.unanswered or each.disputed_count is not None
            for each in people
        )
        if in_question or state.place(name).disputed_count is not None:
            return 0
        present = [person for person in people if not person.missing]
        return len(present) if any(person.asked for person in present) else 0

    def _cards(
        self, sheet: TileSheet, pane: Pane, name: str, plot: Plot, scrolled: float
    ) -> None:
        for key, slot in plot.slots.items():
            box = slot_box(pane, plot, slot)
            if sheet.shows(box):
                where = key, name, pane.window, scrolled, box, slot
                self.reuse.draw(
                    sheet,
                    where,
                    (key,),
                    partial(self._card, sheet, box, name, key, slot),
                )

    def _card(
        self, sheet: TileSheet, box: Box, place: str, key: str, slot: Slot
    ) -> None:
        if is_victim(key):
            is_outlined = key in (self._view.victim, *self._view.outline.subjects)
            add_marker(sheet, box, self._state.victims[key], slot.size, is_outlined)
            return
        unit = self._state.units[UnitId(key)]
        look = face(self._moment, unit, place)
        card = Card(sheet, look, box, self._view, self._is_found(unit, look))
        if slot.size == Size.OPEN:
            card.open(slot.bays)
        elif slot.size == Size.STRIP:
            card.strip()
        else:
            card.chip()
        if look.subject == self._view.drop_offer.relieving and slot.size != Size.CHIP:
            card.offer_relief()

    def _is_found(self, unit: Unit, look: Face) -> bool:
        find = self._view.find
        if not find:
            return False
        return unit_is_sought(self._state, unit, find) or any(
            starts_a_word(find, name.full) for name in look.names
        )

    def _command(self, sheet: TileSheet, pane: Pane, plot: Plot) -> None:
        state = self._state
        holders = position_holders(self._state)
        annexed = [
            unit
            for name in self._board.plots_of(COMMAND)[1:]
            for unit in self._board.plots[name].slots
        ]
        posted = {
            title: unit
            for unit, title in posts_of_passports(state).items()
            if unit not in annexed
        }
        for key, slot in plot.slots.items():
            box = slot_box(pane, plot, slot)
            title = position_in(key)
            called = positions(state).name(title)
            short = _SHORT_TITLES.get(
                called, called.removeprefix(UNIFIED).removesuffix(" Branch")
            )
            if unit := posted.get(title) if title else key:
                look = face(self._moment, state.units[UnitId(unit)], COMMAND)
                holder = acting_person(state, holders.get(title, NOBODY))
                look.names.sort(
                    key=lambda name: holder is None or name.person != holder.id
                )
                found = self._is_found(state.units[UnitId(unit)], look)
                Card(sheet, look, box, self._view, found, called).at_command(
                    short, slot.bays
                )
                continue
            target = Target(Part.POSITION, title)
            holder_name = self._holder(holders.get(title, NOBODY))
            if holder_name:
                words = f"{short}\n{holder_name}"
                sheet.add(
                    Shape.BUTTON,
                    box,
                    target,
                    13,
                    text=words,
                    tone="notice",
                    landmark=Landmark.BUTTON,
                    name=called,
                )
            elif not self._view.view_only and (
                title == INCIDENT_COMMANDER or accountability_level(state)
            ):
                sheet.add(
                    Shape.VACANT,
                    box,
                    target,
                    13,
                    text=called,
                    tone="zone",
                    landmark=Landmark.BUTTON,
                    name=called,
                )
        if not self._view.view_only and (free := free_slot(plot, RoomNeeded(1))):
            box = slot_box(pane, plot, free)
            target = Target(Part.FREE_POSITION)
            sheet.add(
                Shape.VACANT,
                box,
                target,
                13,
                text="+ Position",
                tone="zone",
                landmark=Landmark.BUTTON,
                name="Fill a position",
            )

    def _free_places(self, sheet: TileSheet, pane: Pane, area: Area) -> None:
        for row, column in self._board.free_bays(area):
            box = place_box(pane, Plot(area, row, column, 1, 1, {}))
            if (area == Area.CELLS or column == 0) and sheet.shows(box):
                target = Target(Part.FREE_PLACE, f"{area.name} {row} {column}")
                sheet.add(
                    Shape.VACANT,
                    box,
                    target,
                    14,
                    text="+ Place",
                    tone="ground",
                    landmark=Landmark.BUTTON,
                    name="Open a place",
                )

    def _more(
        self, area: Area, pane: Pane, scrolled: float, plots: Iterable[Plot]
    ) -> None:
        """Adds the buttons that count the cards out of view and scroll to them."""
        window = pane.window
        sheet = TileSheet(self._scale, pane.window)
        tops = [
            slot_box(pane, plot, slot).y - scrolled
            for plot in plots
            for slot in plot.slots.values()
        ]
        x = window.x + 2 if area == Area.LANES else window.right - _MORE_WIDTH - 2
        ends = []
        if scrolled > 1:
            ends.append(
                (
                    Part.SCROLL_UP,
                    window.y + 1,
                    "above",
                    sum(top < window.y - 1 for top in tops),
                )
            )
        if scrolled < pane.content_height - window.height - 1:
            hidden = sum(top > window.bottom - _MORE_HEIGHT for top in tops)
            ends.append(
                (Part.SCROLL_DOWN, window.bottom - _MORE_HEIGHT - 1, "below", hidden)
            )
        for part, y, where, hidden in ends:
            words = f"{hidden} {where}" if hidden else where.capitalize()
            box = Box(x, y, _MORE_WIDTH, _MORE_HEIGHT)
            name = f"Scroll {area.name.lower()}: {words}"
            sheet.add(
                Shape.BUTTON,
                box,
                Target(part, area.name),
                12,
                text=words,
                tone="header",
                landmark=Landmark.BUTTON,
                name=name,
            )
        self.tiles += sheet.tiles
