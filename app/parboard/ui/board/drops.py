"""The command that a drop, or a second tap, stands for."""

from parboard.domain.accountability.gestures import are_one_company, onto_passport
from parboard.domain.accountability.joining import JoinCrew
from parboard.domain.accountability.marking_inside import MarkInside
from parboard.domain.accountability.on_deck import StandOutside, has_a_deck
from parboard.domain.accountability.relief import Relieve, post_to_relieve
from parboard.domain.accountability.resting import is_ambulance
from parboard.domain.accountability.sending import MovePassport, to_place
from parboard.domain.accountability.teams import team_standing_with
from parboard.domain.accountability.units import Arrive
from parboard.domain.ics.positions import take_position
from parboard.domain.model.change import Command, Together
from parboard.domain.model.gains import spoken_for
from parboard.domain.model.ids import NOBODY, PersonId, Subject, UnitId
from parboard.domain.model.names import (
    acting_person,
    full_name,
    is_person,
    subject_name,
)
from parboard.domain.model.state import COMMAND, State, Unit
from parboard.domain.search.places import is_inside
from parboard.domain.search.victim_steps import MoveVictim, victim_to_crew
from parboard.faces.passports import RESPONDING
from parboard.faces.tags import is_a_caller_inside
from parboard.ui.board.layout.arrangement import UNPLACED
from parboard.ui.board.layout.room_needed import place_card, position_holders
from parboard.ui.board.tiles import DropOffer, Half, Part, Target

_PARTS_OF_A_PLACE = (
    Part.PLACE,
    Part.HEADING,
    Part.TOTAL,
    Part.SEARCH,
    Part.SEARCHES,
    Part.PROMPT,
    Part.ALL_OF,
    Part.ONLY,
)


def place_of(state: State, subject: Subject) -> str:
    return (
        state.person(subject).place if is_person(subject) else state.unit(subject).place
    )


def _is_being_rescued(state: State, grabbed: Target) -> bool:
    """Whether the drag began on the name of a Mayday's caller who is still inside.

    Such a drag moves only that member, and never the rest of the crew.
    """
    person = (
        state.people.get(PersonId(grabbed.id)) if grabbed.part == Part.NAME else None
    )
    return (
        person is not None and not person.stand_in and is_a_caller_inside(state, person)
    )


def carried(state: State, grabbed: Target, over: Target) -> Subject:
    return (
        grabbed.whom
        if over.part == Part.ONLY or _is_being_rescued(state, grabbed)
        else grabbed.card
    )


def drop_offer(state: State, grabbed: Target, over: Target) -> DropOffer:
    """What the board offers under a drag.

    A drag that begins on a name could mean the crew or that member, so the place under
    it offers both.
    """
    if not grabbed.card or _is_being_rescued(state, grabbed):
        return DropOffer()
    if grabbed.part != Part.NAME or is_person(grabbed.card):
        return DropOffer(
            over.card if _can_relieve(state, grabbed.card, over) else NOBODY
        )
    unit = state.unit(grabbed.card)
    person = state.person(PersonId(grabbed.id))
    if state.riders(unit) == [person] or person.stand_in:
        return drop_offer(state, grabbed._replace(part=Part.HEAD), over)
    place = place_of(state, over.card) if over.card else place_under(state, over)
    half = _half_under(state, over)
    stays_put = place == unit.place and half in (
        Half.NEITHER,
        Half.INSIDE if unit.inside else Half.OUTSIDE,
    )
    if place in ("", COMMAND) or stays_put:
        return DropOffer()
    only = f"Only {person.rider.last or full_name(state, person)}"
    return DropOffer(NOBODY, place, f"All of {unit.name}", only, half)


def _half_under(state: State, target: Target) -> Half:
    """Whether a drop lands in the inside or the outside half of a lane.

    In the layout by sides, a drop on a card counts as the half that the card is in.
    """
    if (
        target.card
        and state.by_sides
        and has_a_deck(state, place_of(state, target.card))
    ):
        is_inside = (
            state.person(target.card).inside
            if is_person(target.card)
            else state.unit(target.card).inside
        )
        return Half.INSIDE if is_inside else Half.OUTSIDE
    return target.half


def _into_half(
    state: State, subject: Subject, place: str, half: Half
) -> Command | None:
    people = spoken_for(state, subject)
    goes_in = half == Half.INSIDE
    is_in = any(person.inside for person in people)
    if place_of(state, subject) == place:
        is_in_doubt = goes_in and any(person.maybe_inside for person in people)
        return MarkInside(subject, goes_in) if is_in != goes_in or is_in_doubt else None
    is_hazard = place_card(state, place).hazard
    if is_person(subject):
        must_cross = goes_in != is_hazard or (is_in and not goes_in)
    elif goes_in:
        return MovePassport(subject, place, inside=True)
    elif is_hazard:
        return StandOutside(subject, place=place)
    else:
        must_cross = is_in
    move = to_place(subject, place)
    return Together((move, MarkInside(subject, goes_in))) if must_cross else move


def is_undecided(state: State, grabbed: Target, over: Target) -> bool:
    """Whether a name was dropped on a place before the choice of crew or member had
    shown.
    """
    return over.part not in (Part.ALL_OF, Part.ONLY) and bool(
        drop_offer(state, grabbed, over).place
    )


def drop_command(state: State, subject: Subject, target: Target) -> Command | None:
    """The command for a drop, or None if the drop would change nothing."""
    if target.part == Part.RELIEF and not is_person(subject):
        return Relieve(subject, UnitId(target.id))
    if target.position or target.part == Part.POSITION:
        return _onto_position(state, subject, target.position or target.id)
    half = _half_under(state, target)
    if target.card:
        joins = is_person(subject) or (
            not is_person(target.card) and are_one_company(state, subject, target.card)
        )
        if joins or not half or subject == target.card:
            return _onto_card(state, subject, target.card)
    place = place_of(state, target.card) if target.card else place_under(state, target)
    if half:
        return _into_half(state, subject, place, half)
    return (
        to_place(subject, place)
        if place not in ("", place_of(state, subject))
        else _back_in(state, subject, place)
    )


def _back_in(state: State, subject: Subject, place: str) -> Command | None:
    """A crew that was marked out of a floor goes in again when it is put
    on that floor.
    """
    people = spoken_for(state, subject)
    is_marked_out = (
        bool(place and people)
        and state.place(place).hazard
        and not any(each.inside for each in people)
    )
    return (
        MarkInside(subject, inside=True)
        if is_marked_out and not people[0].missing
        else None
    )


def _team_carried(state: State, grabbed: Target, over: Target) -> list[Unit]:
    """The units that move with a dragged passport as its team.

    A team moves together only to a place, and not to a position, a relief or a
    rejoining.
    """
    if (
        grabbed.part != Part.HEAD
        or is_person(grabbed.card)
        or not state.unit(grabbed.card).team
    ):
        return []
    if over.position or over.part in (
        Part.POSITION,
        Part.FREE_POSITION,
        Part.FREE_PLACE,
        Part.RELIEF,
    ):
        return []
    if (
        over.card
        and not is_person(over.card)
        and are_one_company(state, grabbed.card, over.card)
    ):
        return []
    team = team_standing_with(state, state.unit(grabbed.card))
    return team if len(team) > 1 else []


def drag_command(state: State, grabbed: Target, over: Target) -> Command | None:
    """The command for a whole drag. It is one entry, so one Undo takes it all back."""
    team = _team_carried(state, grabbed, over)
    if not team:
        return drop_command(state, carried(state, grabbed, over), over)
    moves = tuple(
        command for unit in team if (command := drop_command(state, unit.id, over))
    )
    return Together(moves) if moves else None


def drag_name(state: State, grabbed: Target, over: Target) -> str:
    """The name of what is being dragged, for the label that follows the pointer."""
    if team := _team_carried(state, grabbed, over):
        return team[0].team
    name = subject_name(state, carried(state, grabbed, over))
    return (
        f"{name} alone" if is_in_a_team(state, carried(state, grabbed, over)) else name
    )


def is_in_a_team(state: State, subject: Subject) -> bool:
    return not is_person(subject) and bool(state.unit(subject).team)


def place_under(state: State, target: Target) -> str:
    """The assignment that a drop there lands in, if it is on no card."""
    if target.part == Part.VICTIM:
        return state.victims[target.id].place if target.id in state.victims else ""
    return (
        target.id
        if target.part in _PARTS_OF_A_PLACE and target.id not in (RESPONDING, UNPLACED)
        else ""
    )


def _can_relieve(state: State, subject: Subject, target: Target) -> bool:
    """Whether the target is a passport at work that this one could take over from."""
    if (
        is_person(subject)
        or not target.card
        or is_person(target.card)
        or target.position
        or subject == target.card
    ):
        return False
    other = state.unit(target.card)
    post = post_to_relieve(state, other)
    return post is not None and post.place == other.place


def victim_drop_command(state: State, key: str, target: Target) -> Command | None:
    """The command for dropping a victim's marker.

    An ambulance's card takes the victim over. Any other card counts as its place, since
    a full lane has no bare spot to drop on.
    """
    victim = state.victims.get(key)
    if victim is None or target.position:
        return None
    place = place_of(state, target.card) if target.card else place_under(state, target)
    if target.card and not is_person(target.card):
        unit = state.unit(target.card)
        inside_from_outside = unit.inside and not is_inside(state, state.place(place))
        if is_ambulance(state, unit) or inside_from_outside:
            return victim_to_crew(state, victim.number, unit)
    if place in ("", COMMAND, victim.place):
        return None
    return MoveVictim(victim.number, place)


def _onto_position(state: State, subject: Subject, title: str) -> Command | None:
    holder = position_holders(state).get(title)
    if holder and acting_person(state, holder) is acting_person(state, subject):
        return None
    taking = take_position(state, title, subject)
    if place_of(state, subject):
        return taking
    unit = state.unit(state.person(subject).unit if is_person(subject) else subject)
    return Together((Arrive(unit.name), taking))


def _onto_card(state: State, subject: Subject, card: Subject) -> Command | None:
    there = place_of(state, card)
    if not there:
        # Neither the person nor the unit is on scene yet, so the drop only changes who
        # rides.
        if is_person(subject) and not is_person(card) and not place_of(state, subject):
            return JoinCrew(subject, card)
        return None
    if is_person(card):
        return None if place_of(state, subject) == there else to_place(subject, there)
    if is_person(subject):
        person = state.person(subject)
        return (
            None
            if person.unit == card and not person.apart
            else JoinCrew(subject, card)
        )
    if subject == card or (
        place_of(state, subject) == there and not are_one_company(state, subject, card)
    ):
        return None
    return onto_passport(state, subject, card)
