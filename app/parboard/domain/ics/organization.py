"""Positions, supervisors, Branches and teams (CMD-4, CMD-5).

A position is a role, not a place.
"""

from parboard.domain.accountability.places import open_place
from parboard.domain.accountability.sending import only_if_outside, to_place
from parboard.domain.ics.command import admit_holder, is_on_scene, report_to_post
from parboard.domain.model.change import Command, Draft, Event, free_text
from parboard.domain.model.errors import Refused
from parboard.domain.model.event_fields import HasPlace, HasUnit
from parboard.domain.model.glossary import positions
from parboard.domain.model.ids import NOBODY, Subject, UnitId
from parboard.domain.model.meanings import Position
from parboard.domain.model.names import acting_name, short_text, subject_name
from parboard.domain.model.state import COMMAND, State
from parboard.domain.model.terms import LINE_PLACES, PlaceDetail, PlaceKind
from parboard.domain.model.words import folded, listed, sentence_case

SECTIONS = (
    Position.OPERATIONS,
    Position.PLANNING,
    Position.LOGISTICS,
    Position.FINANCE,
)
_LEADER = "Leader"
_RUN_FROM_THEIR_OWN_PLACES = (
    Position.STAGING,
    Position.REHAB,
    Position.WATER_SUPPLY,
    Position.LOBBY,
    Position.BASE,
)
_TITLE_ENDINGS = (" officer", " section chief", " chief", " manager")


def position_title(state: State, text: str) -> str:
    """As the state keeps it: `safety officer` is Safety, and a title that nobody has
    used becomes a new one.
    """
    title = short_text(text, "A position")
    filled = {folded(each): each for each in state.positions}
    if known := filled.get(folded(title)) or positions(state).meaning(title):
        return known
    keys = (folded(title).removesuffix(ending) for ending in ("", *_TITLE_ENDINGS))
    listed_ones = {folded(each): each for each in state.settings.positions} | filled
    name = next(
        (listed_ones[key] for key in keys if key in listed_ones), sentence_case(title)
    )
    return positions(state).meaning(name) or name


def leader_title(team: str) -> str:
    return f"{team} {_LEADER}"


def leads_a_team(title: str) -> bool:
    """A position is stored as its title alone, so this is the form that `leader_title`
    gives it.
    """
    return title.endswith(f" {_LEADER}")


def _works_at_the_command_post(title: str) -> bool:
    """Any leader stays with those whom they lead, whether or not the board has them as
    a team.
    """
    return title not in _RUN_FROM_THEIR_OWN_PLACES and _LEADER not in title


def _check_holder(draft: Draft, holder: Subject) -> None:
    if holder and not is_on_scene(draft.state, holder):
        raise Refused(f"{subject_name(draft.state, holder)} is not on scene.")
    draft.mention(holder)


class PositionFilled(Event, stored_as="position_filled"):
    title: str
    holder: Subject

    def apply(self, state: State, at: float) -> None:
        if self.holder:
            state.positions[self.title] = self.holder
        else:
            state.positions.pop(self.title, None)


class FillPosition(Command):
    """An empty holder gives the position back to Command."""

    title: str
    holder: Subject

    def decide(self, draft: Draft) -> None:
        state = draft.state
        title = position_title(state, self.title)
        _check_holder(draft, self.holder)
        name = positions(state).name(title)
        sentence = (
            f"{name}: {acting_name(state, self.holder)}"
            if self.holder
            else f"{name} goes back to Command"
        )
        draft.record(PositionFilled(title, self.holder), sentence)
        if self.holder and _works_at_the_command_post(title):
            report_to_post(draft, self.holder, COMMAND)


class PlaceDetailSet(Event, HasPlace, stored_as="place_detail_set"):
    """`detail` is a `PlaceDetail`."""

    place: str
    detail: str
    value: str

    def apply(self, state: State, at: float) -> None:
        place = state.admit_place(self.place)
        setattr(place, self.detail, self.value)
        place.closed = False
        if self.detail == PlaceDetail.BRANCH and self.value:
            state.branches.setdefault(self.value, NOBODY)


class Supervise(Command):
    """Someone in Staging, or a chief at the command post, goes to the Division.

    Anyone working stays put.
    """

    place: str
    holder: Subject

    def decide(self, draft: Draft) -> None:
        state = draft.state
        place = open_place(draft, self.place)
        if place.name in (state.settings.staging_name, state.settings.rehab_name):
            draft.run(FillPosition(sentence_case(place.kind), self.holder))
            return
        if place.kind == PlaceKind.COMMAND:
            raise Refused("Command has a commander, not a supervisor.")
        _check_holder(draft, self.holder)
        verb = "manages" if place.kind == PlaceKind.STAGING else "supervises"
        sentence = f"{acting_name(state, self.holder) or 'Nobody'} {verb} {place.name}"
        draft.record(
            PlaceDetailSet(place.name, PlaceDetail.SUPERVISOR, self.holder), sentence
        )
        if not self.holder:
            return
        was = admit_holder(state, self.holder)
        if (was.place == COMMAND or state.is_staging(was.place)) and not was.inside:
            draft.run(only_if_outside(to_place(self.holder, place.name)))


class DescribePlace(Command):
    place: str
    detail: str
    text: str
    after_termination = True

    def decide(self, draft: Draft) -> None:
        place = open_place(draft, self.place)
        text = free_text(self.text)
        draft.record(
            PlaceDetailSet(place.name, self.detail, text),
            f"{place.name} {self.detail}: {text or 'none'}",
        )


def branch_name(state: State, text: str) -> str:
    name = sentence_case(short_text(text, "A Branch's name"))
    if "branch" not in folded(name).split():
        name += " Branch"
    return next(
        (known for known in state.branches if folded(known) == folded(name)), name
    )


class GroupUnderBranch(Command):
    """An empty name takes the places out of their Branch."""

    name: str
    places: tuple[str, ...]

    def decide(self, draft: Draft) -> None:
        branch = branch_name(draft.state, self.name) if self.name else ""
        places = [open_place(draft, name) for name in self.places]
        if not places:
            raise Refused("Choose the Divisions and Groups that the Branch is to have.")
        for place in places:
            if place.kind not in LINE_PLACES:
                raise Refused(f"{place.name} is not a Division or a Group.")
            draft.record(PlaceDetailSet(place.name, PlaceDetail.BRANCH, branch))
        draft.say(
            f"{branch or 'In no Branch'}: {listed(place.name for place in places)}"
        )


class BranchDirected(Event, stored_as="branch_directed"):
    branch: str
    holder: Subject

    def apply(self, state: State, at: float) -> None:
        state.branches[self.branch] = self.holder


class DirectBranch(Command):
    name: str
    holder: Subject

    def decide(self, draft: Draft) -> None:
        state = draft.state
        branch = branch_name(draft.state, self.name)
        _check_holder(draft, self.holder)
        draft.record(
            BranchDirected(branch, self.holder),
            f"{acting_name(state, self.holder) or 'Nobody'} directs {branch}",
        )
        if self.holder:
            report_to_post(draft, self.holder, COMMAND)


class TeamSet(Event, HasUnit, stored_as="team_set"):
    unit: UnitId
    team: str

    def apply(self, state: State, at: float) -> None:
        state.admit_unit(self.unit).team = self.team


class GroupUnits(Command):
    """Forms a Strike Team or Task Force, led by its first unit until a leader is named.
    No name disbands them.
    """

    name: str
    units: tuple[UnitId, ...]

    def decide(self, draft: Draft) -> None:
        state = draft.state
        if not self.units:
            raise Refused("Choose the units that the team is to have.")
        name = short_text(self.name, "A team's name") if self.name else ""
        for unit in self.units:
            draft.record(TeamSet(unit, name))
        draft.say(
            f"{name or 'In no team'}: "
            f"{listed(state.admit_unit(unit).name for unit in self.units)}"
        )
