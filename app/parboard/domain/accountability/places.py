"""Assignments: the names that the board knows, and whether each is in the
hazard zone (AIR-1).
"""

import re
from collections.abc import Iterable
from dataclasses import replace

from parboard.domain.accountability.hints import Depth
from parboard.domain.accountability.indoors import place_named_in
from parboard.domain.accountability.movement import send
from parboard.domain.model.cards import PlaceCard, Template
from parboard.domain.model.change import Command, Draft, Event, PlaceIntroduced
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPlace
from parboard.domain.model.gains import Gain, Way
from parboard.domain.model.glossary import own_place, place_meant
from parboard.domain.model.names import find_unit, short_text
from parboard.domain.model.person import Person
from parboard.domain.model.settings import Settings
from parboard.domain.model.state import COMMAND, Place, State, Unit
from parboard.domain.model.terms import FIXED_PLACES, PlaceKind
from parboard.domain.model.words import folded, listed, sentence_case

_PHONETIC = ("alpha", "bravo", "charlie", "delta")
_FAMILIES = ("numbered divisions", "lettered divisions", "subdivisions", "exposures")
_STAGING_AREAS = (
    "ems",
    "ambulance",
    "tender",
    "tanker",
    "police",
    "north",
    "south",
    "east",
    "west",
)
AT_THE_RIG = "At the rig"
ON_DECK = "On Deck"
# Outside the hazard zone, whatever a department's settings list (TAG-8).
STANDING_PLACES = (
    PlaceCard(AT_THE_RIG, PlaceKind.BASE, hazard=False),
    PlaceCard(ON_DECK, PlaceKind.ON_DECK, hazard=False),
)
_SYNONYMS = {
    "rig": "at the rig",
    "the rig": "at the rig",
    "at rig": "at the rig",
    "ventilation group": "vent group",
    "attack group": "fire attack group",
    "lz": "landing zone",
    "ccp": "casualty collection point",
}


def _side(word: str, settings: Settings) -> int | None:
    for index, phonetic in enumerate(_PHONETIC):
        if word in (phonetic, phonetic[0], folded(settings.side_names[index])):
            return index
    return None


def _numbered_or_lettered(key: str, settings: Settings) -> tuple[str, str] | None:
    """The name and family of a Division, Subdivision or Exposure."""
    division = settings.division_name
    if found := re.fullmatch(
        r"(?:division|div|side|floor|sector|"
        rf"{re.escape(folded(division))}) ?(\w{{1,12}})",
        key,
    ):
        if re.fullmatch("[0-9]{1,3}", found[1]):
            return f"{division} {int(found[1])}", "numbered divisions"
        if (side := _side(found[1], settings)) is not None:
            return f"{division} {settings.side_names[side]}", "lettered divisions"
    found = re.fullmatch("(.+) (?:division|sector)", key)
    if found and _side(found[1], settings) is not None:
        return _numbered_or_lettered(f"div {found[1]}", settings)
    if found := re.fullmatch(
        "(?:subdivision|sub division|subdiv|sub) ?([0-9]{1,2})", key
    ):
        return f"Subdivision {int(found[1])}", "subdivisions"
    found = re.fullmatch("(?:exposure|exp) ?([a-z]+) ?([0-9]?)", key)
    if found and (side := _side(found[1], settings)) is not None:
        return f"Exposure {'ABCD'[side]}{found[2]}", "exposures"
    return None


def local_name(settings: Settings, name: str) -> str:
    """Division A, as a department that says Alpha or Sector has it."""
    standard = (
        _numbered_or_lettered(folded(name), settings)
        if name.startswith("Division ")
        else None
    )
    return standard[0] if standard else own_place(settings, name)


def in_own_names(settings: Settings, kind: Template) -> Template:
    if not settings.place_names:
        return kind
    places = tuple(
        replace(card, name=own_place(settings, card.name)) for card in kind.places
    )
    return replace(
        kind,
        places=places,
        lanes=tuple(own_place(settings, name) for name in kind.lanes),
    )


_last_listed: list[tuple[Settings, list[PlaceCard]]] = []


def listed_places(state: State) -> list[PlaceCard]:
    """The places that the template and the settings know by name."""
    return [
        *(state.template.places if state.template else ()),
        *_listed_in(state.settings),
    ]


def _listed_in(settings: Settings) -> list[PlaceCard]:
    # Each keystroke in the entry bar asks for this many times, so the last answer is
    # kept.
    if last := [cards for of, cards in _last_listed if of is settings]:
        return last[0]
    known = [(name, True) for name in settings.hazard_places] + [
        (name, False) for name in settings.safe_places
    ]
    meant = (
        (place_meant(settings, name), hazard)
        for name, hazard in known
        if folded(name) not in _FAMILIES
    )
    cards = [
        PlaceCard(own_place(settings, name), _kind(name), hazard)
        for name, hazard in meant
    ]
    _last_listed[:] = [(settings, cards)]
    return cards


def _kind(name: str) -> PlaceKind:
    key = folded(name)
    if key == "base":
        return PlaceKind.BASE
    if key.endswith(" group") or key == "water supply":
        return PlaceKind.GROUP
    return PlaceKind.DIVISION


def _place_of_the_kind(state: State, key: str) -> PlaceCard | None:
    """Fire Attack and the Fire Attack Group are one place, by whichever
    name it was opened.
    """
    bare = key.removesuffix(" group")
    for card in state.template.places if state.template else ():
        if folded(card.name).removesuffix(" group") == bare:
            opened = (
                each
                for each in state.places.values()
                if folded(each.name).removesuffix(" group") == bare
            )
            return next(
                (PlaceCard(each.name, each.kind, each.hazard) for each in opened), card
            )
    return None


def _another_staging(settings: Settings, key: str) -> PlaceCard | None:
    """`EMS Staging` or `Staging 2`. Any other name needs opening."""
    word = f"(?:staging|{re.escape(folded(settings.staging_name))})"
    if found := re.fullmatch(f"{word} ([0-9]{{1,2}})", key):
        return PlaceCard(
            f"{settings.staging_name} {found[1]}", PlaceKind.STAGING, hazard=False
        )
    found = re.fullmatch(f"({'|'.join(_STAGING_AREAS)}) {word}", key)
    if found is None:
        return None
    own = found[1].upper() if found[1] == "ems" else sentence_case(found[1])
    return PlaceCard(f"{own} {settings.staging_name}", PlaceKind.STAGING, hazard=False)


def _is_called_a_staging(settings: Settings, name: str) -> bool:
    words = folded(name).split()
    says_staging = "staging" in words or folded(settings.staging_name) in words
    return says_staging and not place_named_in(name)


def known_place(state: State, text: str) -> PlaceCard | None:
    """An open assignment, or a standard one that may be opened just by naming it."""
    settings = state.settings
    key = re.sub(r"^rtf ?(?=[0-9])", "rescue task force ", folded(text))
    fixed = {
        "staging": settings.staging_name,
        "rehab": settings.rehab_name,
        "command post": COMMAND,
    }
    fixed |= dict.fromkeys(("rit", "ric", "fast"), settings.rit_name)
    standard = _numbered_or_lettered(key, settings)
    key = folded(standard[0] if standard else fixed.get(key) or _SYNONYMS.get(key, key))
    for meaning, own_name in settings.place_names.items():
        if folded(meaning) in (key, f"{key} group"):
            key = folded(own_name)
    for place in state.places.values():
        if folded(place.name) == key:
            return PlaceCard(place.name, place.kind, place.hazard)
    if standard:
        name, family = standard
        safe = {folded(each) for each in settings.safe_places}
        unsafe = {folded(each) for each in settings.hazard_places}
        listed_as_safe = key in safe or family in safe - unsafe
        return PlaceCard(
            name, PlaceKind.DIVISION, hazard=key in unsafe or not listed_as_safe
        )
    if own := _place_of_the_kind(state, key) or _another_staging(settings, key):
        return own
    cards = [*listed_places(state), *STANDING_PLACES]
    found = next(
        (
            card
            for wanted in (key, f"{key} group")
            for card in cards
            if folded(card.name) == wanted
        ),
        None,
    )
    # `Roof Division` and `Rehab Sector` are the Roof and Rehab.
    bare = re.sub(" (?:division|sector)$", "", key)
    return found or (known_place(state, bare) if bare != key else None)


def in_place(place: str) -> str:
    """`in Division 2`, but `at the rig`."""
    return (
        {AT_THE_RIG: "at the rig", ON_DECK: ON_DECK}.get(place, f"in {place}")
        if place
        else ""
    )


def open_place(draft: Draft, text: str) -> Place:
    """AIR-1: a place that the board does not know is in the hazard zone until someone
    says otherwise.
    """
    state = draft.state
    if text in state.places:
        return state.places[text]
    card = known_place(state, text)
    if card is None:
        name = sentence_case(short_text(text, "An assignment's name"))
        if find_unit(state, name) or folded(name) == "responding":
            raise Refused(
                f"{name} is already on the board, so it cannot be an assignment."
            )
        earlier = state.catalog.get(f"@{name}")
        card = (
            earlier
            if isinstance(earlier, PlaceCard)
            else PlaceCard(name, _kind(place_meant(state.settings, name)))
        )
        if earlier is None and _is_called_a_staging(state.settings, name):
            card = PlaceCard(name, PlaceKind.STAGING, hazard=False)
    if card.name not in state.places:
        draft.record(PlaceIntroduced(card))
    return state.places[card.name]


def _has_a_passport_or_tag(state: State, place: str) -> bool:
    cards: list[Person | Unit] = [*state.on_scene(), *state.passports()]
    return any(each.place == place for each in cards)


def _has_a_group_at_work(state: State, place: str) -> bool:
    return state.rules.follows_the_work and any(
        person.area == place for person in state.inside()
    )


class PlaceShown(Event, HasPlace, stored_as="place_shown"):
    place: str
    shown: bool

    def apply(self, state: State, at: float) -> None:
        occupied = (
            _has_a_passport_or_tag(state, self.place)
            or any(victim.place == self.place for victim in state.victims.values())
            or _has_a_group_at_work(state, self.place)
        )
        state.admit_place(self.place).closed = not self.shown and not occupied


class OpenPlace(Command):
    name: str

    def decide(self, draft: Draft) -> None:
        place = open_place(draft, self.name)
        draft.record(
            PlaceShown(place.name, True),
            f"{place.name} opened{' (hazard zone)' if place.hazard else ''}",
        )


class ClosePlace(Command):
    name: str

    def may_make_safer(self, state: State) -> Iterable[Gain]:
        # A floor that was opened by mistake, and that nobody has worked on, is no
        # longer a gap.
        card = known_place(state, self.name)
        return (
            [Gain(Way.CLEAR, card.name)]
            if card and card.name not in state.worked_in
            else ()
        )

    def decide(self, draft: Draft) -> None:
        place = open_place(draft, self.name)
        is_another_staging = (
            place.kind == PlaceKind.STAGING
            and place.name != draft.state.settings.staging_name
        )
        if place.kind in FIXED_PLACES and not is_another_staging:
            raise Refused(f"{place.name} is always on the board.")
        draft.record(PlaceShown(place.name, False))
        if victims := [
            str(each.number)
            for each in draft.state.victims.values()
            if each.place == place.name
        ]:
            raise Refused(
                f"{place.name} still has victim {listed(victims)}. "
                "Say where they are first."
            )
        if _has_a_passport_or_tag(draft.state, place.name):
            raise Refused(
                f"{place.name} still has a passport or a tag. Move them first."
            )
        if place.closed:
            draft.say(f"{place.name} taken off the board")
        else:
            draft.warn(f"{place.name} stays on the board: a Group's crew is in it")


class HazardSwitched(Event, HasPlace, stored_as="hazard_switched"):
    place: str
    hazard: bool

    def apply(self, state: State, at: float) -> None:
        state.admit_place(self.place).hazard = self.hazard
        if state.rules.follows_the_work and not self.hazard:
            return
        for unit in state.passports():
            if unit.place == self.place:
                unit.inside = self.hazard
        depth = Depth.INSIDE if self.hazard else Depth.OUTSIDE
        for person in state.on_scene():
            # Nobody has seen a missing member come out.
            if person.place == self.place and (self.hazard or not person.missing):
                send(state, person, at, person.place, depth, person.task)


class SwitchHazard(Command):
    """Switching it off changes nothing for those already there."""

    name: str
    hazard: bool

    def decide(self, draft: Draft) -> None:
        place = open_place(draft, self.name)
        if place.kind == PlaceKind.REHAB and self.hazard:
            raise Refused(
                f"{place.name} cannot be in the hazard zone. "
                "Move the crews to where they are."
            )
        sentence = (
            f"{place.name} is {'in' if self.hazard else 'outside'} the hazard zone"
        )
        draft.record(HazardSwitched(place.name, self.hazard), sentence)
        crews = {
            draft.state.units[each.unit].name: 0
            for each in draft.state.inside()
            if each.place == place.name
        }
        if crews and not self.hazard:
            draft.warn(f"inside until they report out: {listed(crews, 6)}")


class BoardTidied(Event, stored_as="board_tidied"):
    """It moves nobody. It is in the log so that the layout follows from the log."""


class TidyBoard(Command):
    after_termination = True

    def decide(self, draft: Draft) -> None:
        draft.record(BoardTidied(), "Board tidied")


class LayoutChosen(BoardTidied, stored_as="layout_chosen"):
    by_sides: bool

    def apply(self, state: State, at: float) -> None:
        state.by_sides, state.layout_at = self.by_sides, at


class ChooseLayout(Command):
    by_sides: bool
    after_termination = True

    def decide(self, draft: Draft) -> None:
        draft.record(
            LayoutChosen(self.by_sides),
            f"Board laid out by {'sides' if self.by_sides else 'floors'}",
        )
