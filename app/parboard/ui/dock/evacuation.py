"""An evacuation: each crew is reported out, and then counted (MAYDAY-5)."""

from collections.abc import Mapping
from functools import partial

from parboard.domain.accountability.marking_inside import MarkInside
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import by_passport, is_person, subject_name
from parboard.domain.model.person import Person
from parboard.domain.safety.answers import answer_for
from parboard.domain.safety.evacuation import (
    OrderReentry,
    SoundAgain,
    meeting_place,
    signal,
    sound_again,
    still_inside,
    uncounted,
)
from parboard.domain.safety.par import unconfirmed
from parboard.faces.passports import area_words
from parboard.ui.board.button_strip import StripItem
from parboard.ui.dock.choices import SendPage
from parboard.ui.dock.page import (
    BOTH_ROWS,
    BOTTOM_ROW,
    LEFT_EDGE,
    RIGHT_EDGE,
    TOP_ROW,
    DockPage,
    Offer,
    TurnTo,
    row,
    two_rows,
    words,
)
from parboard.ui.pages import Navigator, Page
from parboard.ui.session import Session

_TEXT_ENDS, _CREWS_END, _COLUMNS = 250, 1104, 7


class EvacuationPage(DockPage):
    tone, confirms = "unsaved", True

    def __init__(self, session: Session, navigator: Navigator, turn_to: TurnTo) -> None:
        super().__init__(session, navigator, turn_to)
        # Each crew keeps its place as others come out.
        self._order: list[Subject] = []

    def still_applies(self) -> bool:
        return self.state.evacuation is not None

    def _crew(
        self,
        subject: Subject,
        inside: Mapping[Subject, list[Person]],
        out: Mapping[Subject, list[Person]],
    ) -> Offer | None:
        state = self.state
        if subject not in state.units and subject not in state.people:
            return None
        name = subject_name(state, subject)
        if is_person(subject):
            name = self.session.moment.tags.get(subject) or name
        if people := inside.get(subject):
            if people[0].missing:
                return Offer(
                    name,
                    partial(self.navigator.pick, subject),
                    "missing",
                    f"MISSING, {area_words(people[0].area, people) or people[0].place}",
                )
            if not people[0].inside:
                return Offer(
                    f"Move {name}…",
                    self.opening(SendPage, subject),
                    "hazard",
                    people[0].place,
                )
            is_partial = state.evacuation is not None and bool(state.evacuation.places)
            detail = "of the building" if is_partial else people[0].place
            return Offer(
                f"{name} reports out",
                MarkInside(subject, inside=False),
                "hazard",
                detail,
            )
        if people := out.get(subject):
            detail = f"{'inside' if people[0].inside else 'out'}, not counted"
            if any(
                person.stand_in or person.disputed_count is not None
                for person in people
            ):
                return Offer(
                    f"Count {name}…",
                    partial(self.navigator.pick, subject),
                    "asked",
                    detail,
                )
            answer = (
                "answers"
                if is_person(subject)
                else f"gives PAR {len(state.riders(state.unit(subject)))}"
            )
            return Offer(
                f"{name} {answer}",
                answer_for(state, subject),
                "asked",
                detail,
            )
        return None

    def items(self) -> list[StripItem]:
        state, order = self.state, self.state.evacuation
        if order is None:
            return []
        inside = by_passport(still_inside(state))
        out = by_passport(uncounted(state))
        self._order += [
            subject for subject in (*inside, *out) if subject not in self._order
        ]
        crews = [self._crew(subject, inside, out) for subject in self._order]
        # A crew that does not fit on the page takes the button of a crew that is done.
        for waiting in range(2 * _COLUMNS, len(crews)):
            if crews[waiting] and None in crews[: 2 * _COLUMNS]:
                free = crews.index(None)
                self._order[free], self._order[waiting] = (
                    self._order[waiting],
                    self._order[free],
                )
                crews[free], crews[waiting] = crews[waiting], None
        again = "warning" if sound_again(state, self.session.moment.now) else "plain"
        text = signal(state, order.kind)
        if not order.places:
            text = f"{text} Meet at {meeting_place(state)[:60]}."
        repeat = Offer(
            "Log the order given again"
            if order.places
            else "Log the signal sounded again",
            SoundAgain(),
            again,
        )
        owed = sum(map(len, (*inside.values(), *out.values())))
        reenter = Offer(
            "Order re-entry",
            OrderReentry(),
            detail=f"{owed} not counted out" if owed else "",
        )
        items = [words(text, LEFT_EDGE, _TEXT_ENDS, height=BOTH_ROWS)._replace(size=14)]
        if not inside and not out:
            left = (
                "Everyone inside is out and counted. "
                f"{len(unconfirmed(state))} still to answer the PAR."
            )
            if state.par is None:
                left = (
                    "Someone left the board uncounted. "
                    "Take a new PAR, or order re-entry."
                )
            items.append(
                words(left, _TEXT_ENDS + 10, _CREWS_END, height=BOTH_ROWS)._replace(
                    size=18
                )
            )
        return [
            *items,
            *two_rows(_TEXT_ENDS + 4, _CREWS_END, crews, _COLUMNS),
            *row(TOP_ROW, _CREWS_END + 10, RIGHT_EDGE, [repeat]),
            *row(
                BOTTOM_ROW,
                _CREWS_END + 10,
                RIGHT_EDGE,
                [reenter, Offer("More…", self.showing(Page.EVACUATION))],
            ),
        ]
