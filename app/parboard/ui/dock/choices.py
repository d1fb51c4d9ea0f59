"""Pages that ask one thing about a crew: its task, where it is to go, or
who relieves it.
"""

from parboard.domain.accountability.air_left import AirLevel, air_level
from parboard.domain.accountability.gestures import is_on_the_board
from parboard.domain.accountability.kinds import one_tap_tasks
from parboard.domain.accountability.on_deck import crew_standing
from parboard.domain.accountability.places import ON_DECK
from parboard.domain.accountability.relief import Relieve, post_to_relieve
from parboard.domain.accountability.resting import REST_TASK, STAFF_TASK
from parboard.domain.accountability.sending import to_place
from parboard.domain.accountability.tasks import SetTask
from parboard.domain.accountability.units import with_count
from parboard.domain.alerting.remedies import can_relieve, ready_on_deck
from parboard.domain.model.ids import Subject, UnitId
from parboard.domain.model.names import subject_name
from parboard.domain.model.state import COMMAND, Unit
from parboard.domain.model.words import joined, sentence_case
from parboard.faces.places import CLOSED, is_off_limits
from parboard.ui.board.button_strip import StripItem
from parboard.ui.board.drops import place_of
from parboard.ui.board.layout.room_needed import place_card, starting_places
from parboard.ui.dock.page import (
    BOTH_ROWS,
    LEFT_EDGE,
    DockPage,
    Offer,
    TurnTo,
    two_rows,
    words,
)
from parboard.ui.pages import CrewPage, Navigator, ShowCrew, ShowNewPlace
from parboard.ui.session import Session

_LEFT, _RIGHT, _COLUMNS = 130, 1268, 9


class TaskPage(DockPage):
    def __init__(
        self, session: Session, navigator: Navigator, turn_to: TurnTo, subject: Subject
    ) -> None:
        super().__init__(session, navigator, turn_to)
        self.picked = subject

    def still_applies(self) -> bool:
        return bool(place_of(self.state, self.picked))

    def items(self) -> list[StripItem]:
        subject = self.picked
        tasks = one_tap_tasks(self.state)[: 2 * _COLUMNS - 2]
        if place_of(self.state, subject) == self.state.settings.rehab_name:
            tasks = (STAFF_TASK, REST_TASK)
        offers = [
            Offer(sentence_case(task), self.then_close(SetTask(subject, task)))
            for task in tasks
        ]
        offers.append(
            Offer("Finish the task", self.then_close(SetTask(subject, "")), "notice")
        )
        offers.append(
            Offer(
                "Type another…",
                self.showing(ShowCrew(subject, CrewPage.TASK)),
                "notice",
            )
        )
        title = words(
            f"Task for {subject_name(self.state, subject)}",
            LEFT_EDGE,
            _LEFT,
            height=BOTH_ROWS,
        )
        return [title, *two_rows(_LEFT, _RIGHT, offers, _COLUMNS), self.done("Back")]


class SendPage(DockPage):
    """Sends a crew or a person to a place without a drag.

    It is needed during a PAR, when a tap on the board never moves a crew.
    """

    def __init__(
        self,
        session: Session,
        navigator: Navigator,
        turn_to: TurnTo,
        subject: Subject,
        task: str = "",
    ) -> None:
        super().__init__(session, navigator, turn_to)
        self.picked, self._task = subject, task
        state = self.state
        names = [name for name, place in state.places.items() if not place.closed]
        names += [
            card.name
            for card in starting_places(state)
            if card.name not in state.places
        ]
        sides = (state.settings.rehab_name, state.settings.staging_name)
        # Fixed now, so that the list does not shift under the finger.
        self._places = sorted(
            names,
            key=lambda name: (
                name not in sides or bool(task),
                not place_card(state, name).hazard,
            ),
        )[: 2 * _COLUMNS - 1]

    def still_applies(self) -> bool:
        return is_on_the_board(self.state, self.picked)

    def items(self) -> list[StripItem]:
        subject = self.picked
        offers = [self._offer(name) for name in self._places]
        offers.append(
            Offer("Elsewhere…", self.showing(ShowNewPlace(subject)), "notice")
        )
        title = words(
            f"Send {subject_name(self.state, subject)} to",
            LEFT_EDGE,
            _LEFT,
            height=BOTH_ROWS,
        )
        return [title, *two_rows(_LEFT, _RIGHT, offers, _COLUMNS), self.done("Back")]

    def _offer(self, place: str) -> Offer:
        send = self.then_close(to_place(self.picked, place, self._task))
        if is_off_limits(self.state, place):
            return Offer(place, send, "warning", CLOSED)
        return Offer(
            place, send, "hazard" if place_card(self.state, place).hazard else "plain"
        )


class RelievePage(DockPage):
    def __init__(
        self, session: Session, navigator: Navigator, turn_to: TurnTo, unit: UnitId
    ) -> None:
        super().__init__(session, navigator, turn_to)
        self._unit = unit
        state = self.state
        readiest = (ON_DECK, state.settings.staging_name, "", state.settings.rehab_name)
        others = [
            each
            for each in state.passports()
            if each.id != unit and is_on_the_board(state, each.id)
        ]
        others = [each for each in others if each.place != COMMAND]
        on_deck = ready_on_deck(state, state.unit(unit).place)

        def order(crew: Unit) -> tuple[bool, bool, bool, int]:
            readiness = (
                readiest.index(crew.place) if crew.place in readiest else len(readiest)
            )
            return (
                crew not in on_deck,
                crew.inside,
                crew.place == state.settings.rit_name,
                readiness,
            )

        # Fixed now, so that the list does not shift under the finger.
        self._crews = sorted(
            filter(self._has_air, others)
            if post_to_relieve(state, state.unit(unit))
            else [],
            key=order,
        )

    def _has_air(self, unit: Unit) -> bool:
        """Whether the unit can relieve, and all of its air clocks are good."""
        state, now = self.state, self.session.moment.now
        levels = {air_level(state, person, now) for person in state.riders(unit)}
        return can_relieve(state, unit) and levels <= {AirLevel.GOOD}

    def still_applies(self) -> bool:
        return is_on_the_board(self.state, self._unit)

    def items(self) -> list[StripItem]:
        name = self.state.unit(self._unit).name
        fresh = self.then_close(self.showing(ShowCrew(self._unit, CrewPage.RELIEF)))
        offers = [Offer(f"A fresh crew on {name}…", fresh, "notice")]
        for crew in self._crews:
            relieve = self.then_close(Relieve(crew.id, self._unit))
            where = joined(
                crew.place or "responding",
                "INSIDE" if crew.inside else crew_standing(self.state, crew),
            )
            offers.append(Offer(with_count(self.state, crew), relieve, detail=where))
        title = words(f"Who relieves {name}?", LEFT_EDGE, _LEFT, height=BOTH_ROWS)
        return [title, *two_rows(_LEFT, _RIGHT, offers, _COLUMNS), self.done("Back")]
