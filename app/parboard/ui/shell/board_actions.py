"""What a tap or a drop on the board does."""

from functools import partial

from parboard.domain.accountability.gestures import are_one_company
from parboard.domain.accountability.places import OpenPlace
from parboard.domain.accountability.resting import is_ambulance
from parboard.domain.model.change import Command, ids
from parboard.domain.model.errors import NeedsReason, Refused
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import is_person
from parboard.domain.model.state import COMMAND
from parboard.domain.model.words import joined
from parboard.domain.safety.answers import AnswerPlace, answer_for
from parboard.domain.safety.mayday import NameMayday
from parboard.domain.safety.unaccounted import answerable, is_out_of_contact
from parboard.domain.search.places import is_inside
from parboard.domain.search.searches import next_step
from parboard.faces.notes import rotation_notes
from parboard.faces.passports import RESPONDING, people_in
from parboard.faces.tags import owes_an_answer
from parboard.ui.board.drops import (
    carried,
    drag_command,
    drag_name,
    drop_command,
    drop_offer,
    is_in_a_team,
    is_undecided,
    place_under,
    victim_drop_command,
)
from parboard.ui.board.layout.arrangement import UNPLACED, Area
from parboard.ui.board.layout.room_needed import place_card
from parboard.ui.board.pointer import Pointer
from parboard.ui.board.tiles import DropOffer, Part, Target
from parboard.ui.cautions import Cautions
from parboard.ui.dock.crew import PickedPage
from parboard.ui.dock.page import DockPage, dock_page
from parboard.ui.dock.victim import PickedVictimPage, TappedOutPage, Taps
from parboard.ui.pages import (
    Navigator,
    Page,
    ShowCommand,
    ShowNewPlace,
    ShowPlace,
    ShowPosition,
    ShowSearch,
    ShowVictim,
    VictimPage,
    WorksheetTab,
)
from parboard.ui.shell.screen import Screen

_LONGEST_PREVIEW = 110


class BoardActions:
    def __init__(self, screen: Screen, navigator: Navigator) -> None:
        self._screen, self._session, self._navigator = screen, screen.session, navigator
        self.is_dropping = False
        self.pointer = Pointer(screen.canvas, self._describe)
        self.pointer.tapped.connect(self._tapped)
        self.pointer.hovered.connect(self._hovered)
        self.pointer.dropped.connect(self._let_go)
        screen.access.pressed.connect(self._tapped)
        screen.dock.made_button.connect(self.pointer.let_drag_from)

    def _hovered(self, grabbed: Target, over: Target) -> None:
        screen = self._screen
        screen.offer_drops(
            DropOffer()
            if screen.replay
            else drop_offer(self._session.state, grabbed, over)
        )

    def _describe(self, grabbed: Target, target: Target) -> tuple[str, str]:
        session = self._session
        if self._screen.replay or session.recorder is None:
            return "A replay cannot be changed", ""
        if grabbed.part == Part.VICTIM:
            victim = session.state.victims.get(grabbed.id)
            name = f"Victim {victim.number}" if victim else "Victim"
            command = victim_drop_command(session.state, grabbed.id, target)
        else:
            name = drag_name(session.state, grabbed, target)
            command = drag_command(session.state, grabbed, target)
        try:
            if command:
                entry = session.recorder.preview(command)
                words = entry.text
                if grabbed.card and is_in_a_team(
                    session.state, carried(session.state, grabbed, target)
                ):
                    words = f"{name}: {words}"
                tone = "warning" if entry.safer else "chosen"
                return joined(
                    entry.safer[:_LONGEST_PREVIEW], words[:_LONGEST_PREVIEW], by="\n"
                ), tone
        except NeedsReason:
            return f"{name}: needs a reason", "warning"
        except Refused as why:
            return str(why)[:_LONGEST_PREVIEW], ""
        asks = {Part.FREE_PLACE: f"{name} to a new place"}
        if grabbed.card:
            asks[Part.FREE_POSITION] = f"{name} takes a position"
        return asks.get(target.part, name), "chosen" if target.part in asks else ""

    def _let_go(self, grabbed: Target, target: Target) -> None:
        if grabbed.part == Part.VICTIM:
            self._dropped_victim(grabbed.id, target)
        elif not self._screen.replay and is_undecided(
            self._session.state, grabbed, target
        ):
            self._session.say(
                "Nobody was moved. Drop a name on one of the two targets, "
                "or drag the passport's top."
            )
        else:
            state = self._session.state
            self._dropped(
                carried(state, grabbed, target),
                target,
                drag_command(state, grabbed, target),
            )

    def _dropped_victim(self, victim: str, target: Target) -> bool:
        """Moves a victim's marker, and returns whether the drop meant anything.

        The dock then shows the victim, since more about them often follows.
        """
        if self._screen.replay:
            return False
        if target.part == Part.FREE_PLACE:
            self._navigator.show(ShowVictim(victim, VictimPage.PLACE))
        elif command := victim_drop_command(self._session.state, victim, target):
            if self._session.attempt(command):
                self._screen.dock.turn_to(
                    dock_page(PickedVictimPage, victim, Taps.NOTHING)
                )
        else:
            return False
        return True

    def _moves_the_victim(self, page: PickedVictimPage, target: Target) -> bool:
        """Whether this tap moves the picked victim. A stray tap must never bring one
        out.
        """
        state = self._session.state
        if target.card:
            takes_victims = not is_person(target.card) and is_ambulance(
                state, state.unit(target.card)
            )
            return takes_victims and page.taps == Taps.ANYWHERE and not state.par
        place = place_under(state, target)
        if target.part in (Part.VICTIM, Part.TOTAL) or page.taps == Taps.NOTHING:
            return False
        if place and is_inside(state, place_card(state, place)):
            return True
        return page.taps == Taps.ANYWHERE and not state.par

    def _dropped(
        self, subject: Subject, target: Target, by_drag: Command | None = None
    ) -> bool:
        """Moves a crew or a person, and returns whether the drop meant anything.

        A drag may take a whole team, where a second tap takes only the subject.
        """
        screen = self._screen
        if screen.replay:
            return False
        if target.part == Part.FREE_PLACE:
            self._navigator.show(ShowNewPlace(subject))
        elif target.part == Part.FREE_POSITION:
            self._navigator.show(ShowPosition(holder=subject))
        elif by_drag and target.part == Part.ALL_OF:
            # The drag began on one name, so if the whole crew comes out, a message says
            # so afterwards.
            self._move_by_tap(by_drag)
        elif by_drag:
            self._move_by_drag(by_drag)
        elif command := drop_command(self._session.state, subject, target):
            self._move_by_tap(command)
        else:
            return False
        if screen.dock.page.picked:
            screen.dock.turn_to(None)
        return True

    def _move_by_drag(self, command: Command) -> None:
        self.is_dropping = True
        try:
            self._session.attempt(command)
        finally:
            self.is_dropping = False

    def _move_by_tap(self, command: Command) -> None:
        """Does the move, and then names whoever came out.

        A tap shows no label beforehand, as a drag does.
        """
        session, page = self._session, self._screen.dock.page
        caution = Cautions(session).of("", command)
        if caution and isinstance(page, PickedPage) and page.is_stale:
            session.say(
                "Nobody was moved, since that crew was picked a while ago. "
                "Tap it again, then the place."
            )
        elif session.attempt(command) and caution and not self._screen.message.text:
            session.say(f"{caution}. If that was a slip, press Undo.", bad=True)

    def _tapped(self, target: Target) -> None:
        screen, page = self._screen, self._screen.dock.page
        screen.message.say("")
        if target.part in (Part.SCROLL_UP, Part.SCROLL_DOWN):
            screen.canvas.turn_page(
                Area[target.id], down=target.part == Part.SCROLL_DOWN
            )
        elif screen.replay:
            return
        elif isinstance(page, PickedVictimPage) and self._moves_the_victim(
            page, target
        ):
            self._tapped_for_victim(page.victim, target)
        elif target.card:
            self._tapped_card(target, page)
        elif target.part == Part.PROMPT and not page.picked:
            self._follow_prompt(target)
        elif target.part == Part.VICTIM:
            self._navigator.pick_victim(target.id)
        elif (
            target.part == Part.TOTAL
            and isinstance(page, PickedVictimPage)
            and page.taps == Taps.INSIDE
        ):
            self._session.say(
                "Nobody was confirmed. Tap the floor itself to place the victim, "
                "or press Done first."
            )
        elif target.part == Part.TOTAL and not screen.dock.asks_who:
            self._session.do(
                AnswerPlace(target.id, len(answerable(self._session.state, target.id)))
            )
        elif page.picked and self._session.state.par:
            # A tap that just misses a passport lands on its place, and must not move
            # the crew that is open.
            self._session.say(
                "During a PAR a tap moves nobody. Drag the crew, or use Send to."
            )
        elif (
            isinstance(page, PickedPage)
            and page.is_stale
            and target.part == Part.HEADING
        ):
            screen.dock.turn_to(None)
            self._tapped_alone(target)
        elif not (page.picked and self._dropped(page.picked, target)):
            self._tapped_alone(target)

    def _follow_prompt(self, target: Target) -> None:
        for note in rotation_notes(self._session.moment, target.id):
            if note.command and note.text == target.prompt:
                self._session.attempt(note.command)

    def _tapped_for_victim(self, victim: str, target: Target) -> None:
        state, dock = self._session.state, self._screen.dock
        step = victim_drop_command(state, victim, target)
        place = place_under(state, target)
        stays_inside = bool(place) and is_inside(state, place_card(state, place))
        if step and state.victims[victim].unresolved and not stays_inside:
            self._session.attempt(
                partial(dock.turn_to, dock_page(TappedOutPage, victim, step))
            )
        elif not self._dropped_victim(victim, target):
            dock.turn_to(None)

    def _tapped_card(self, target: Target, page: DockPage) -> None:
        state = self._session.state
        if page.naming and (
            target.part == Part.NAME
            or is_person(target.card)
            or state.unit(target.card).inside
        ):
            self._session.do(NameMayday(page.naming, (target.whom,), page.misnamed))
        elif (
            state.par
            and page.confirms
            and not self._screen.dock.asks_who
            and self._is_an_answer(target)
        ):
            self._session.do(answer_for(state, target.card))
        elif (
            not state.par
            and self._is_a_second_tap(page.picked, target)
            and self._dropped(page.picked, target)
        ):
            return
        elif (subject := self._opened_by(target)) == page.picked and not state.par:
            self._screen.dock.turn_to(None)
        else:
            self._navigator.pick(subject)

    def _opened_by(self, target: Target) -> Subject:
        """A name opens its crew, unless that tag stands apart."""
        whom = target.whom
        return (
            whom
            if is_person(whom) and self._session.state.person(whom).apart
            else target.card
        )

    def _is_an_answer(self, target: Target) -> bool:
        """Whether a tap on this target answers the PAR.

        A tap on a card's head does, as does one on the only name of someone who has
        never been in. Neither does for a crew that is in question.
        """
        state = self._session.state
        people = (
            state.tags([target.card])
            if is_person(target.card)
            else state.riders(state.unit(target.card))
        )
        has_been_in = any(stint.inside for person in people for stint in person.trail)
        is_on_the_names = target.part == Part.NAME or target.under_the_names
        if is_on_the_names and (
            has_been_in
            or len(people) > 1
            or target.whom not in (target.card, *ids(people))
        ):
            return False
        is_a_lone_head = target.part == Part.HEAD and is_person(target.card)
        if (
            is_a_lone_head
            and len(people_in(state, state.units[people[0].unit], people[0].place)) > 1
        ):
            return False  # The head of several lone tags stands for no one of them.
        in_question = any(
            each.missing or each.stand_in or each.disputed_count is not None
            for each in people
        )
        silent = any(is_out_of_contact(state, person) for person in people)
        # The `inside?` mark invites a tap, which must not count as an answer to the
        # PAR.
        may_be_inside = any(person.maybe_inside for person in people)
        return not (in_question or silent or may_be_inside) and any(
            owes_an_answer(state, person) for person in people
        )

    def _is_a_second_tap(self, picked: Subject, target: Target) -> bool:
        """Whether this tap moves what is picked, instead of picking something else.

        On another crew, only a tag going to a passport or a split crew rejoining is a
        move.
        """
        state = self._session.state
        if not picked or is_person(target.card) or target.position:
            return False
        if is_person(picked):
            return state.person(picked).unit != target.card or bool(
                state.person(picked).apart
            )
        return target.part == Part.HEAD and are_one_company(state, picked, target.card)

    def _tapped_alone(self, target: Target) -> None:
        if target.part == Part.HEADING:
            self._open_place(target.id)
        elif target.part == Part.SEARCH and (
            step := next_step(self._session.state, target.id)
        ):
            self._session.do(step)
        elif target.part == Part.SEARCHES:
            self._navigator.show(ShowSearch(target.id))
        elif target.part == Part.POSITION:
            self._navigator.show(ShowPosition(target.id))
        elif target.part == Part.FREE_POSITION:
            self._navigator.show(Page.POSITION)
        elif target.part == Part.FREE_PLACE:
            self._navigator.show(Page.NEW_PLACE)
        elif self._screen.dock.page.picked or self._screen.dock.page.victim:
            self._screen.dock.turn_to(None)

    def _open_place(self, name: str) -> None:
        state, show = self._session.state, self._navigator.show
        if name == RESPONDING:
            show(Page.ADD_UNIT)
        elif name == UNPLACED:
            show(Page.VICTIMS)
        elif name == state.settings.rehab_name:
            show(Page.REHAB)
        elif name == state.settings.staging_name:
            show(ShowCommand(WorksheetTab.STAGING))
        elif name == COMMAND:
            show(Page.POSITION)
        elif name in state.places or self._session.do(OpenPlace(name)):
            show(ShowPlace(name))
