"""The rescue: first who, then where they are and what to do next
(MAYDAY-1, MAYDAY-3).
"""

from functools import partial

from parboard.domain.accountability.clocks import has_a_pack
from parboard.domain.accountability.entry_points import passages
from parboard.domain.accountability.floors import is_floor
from parboard.domain.accountability.hints import RESCUE_TASK
from parboard.domain.accountability.movement import floor_is_unknown
from parboard.domain.accountability.presumption import ReportSeenOutside
from parboard.domain.accountability.sending import MovePassport, to_place
from parboard.domain.accountability.units import with_count
from parboard.domain.alerting.remedies import free_crews, fresh_crews
from parboard.domain.log.amendments import WithdrawMayday
from parboard.domain.model.change import Command, ids
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.names import by_passport, full_name, names_of, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.records import Mayday
from parboard.domain.model.words import joined, listed
from parboard.domain.safety.answers import ConfirmPerson
from parboard.domain.safety.backup import rit_outside
from parboard.domain.safety.checklist import rescuers, rit_has_gone, sent_elsewhere
from parboard.domain.safety.mayday import (
    CheckMaydayStep,
    ClearMayday,
    NameMayday,
    NoteLunar,
    callers,
    why_still_open,
)
from parboard.domain.safety.rescue import (
    last_confirmed,
    last_known_place,
    nearest_crews,
)
from parboard.domain.search.places import from_the_top
from parboard.faces.bands import rescuers_air
from parboard.faces.lengths import length
from parboard.ui.board.button_strip import StripItem
from parboard.ui.board.layout.geometry import Box
from parboard.ui.board.layout.room_needed import starting_places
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
from parboard.ui.dock.remedies import RemediesPage
from parboard.ui.pages import Navigator, Page, ShowMayday
from parboard.ui.session import Session
from parboard.ui.widgets.theme import LEFT

_RIT_ENDS, _FOUND_ENDS = 175, 300
_FACTS_END = 920
_FACT_HEIGHT, _FACT_LABEL = 30, 78
_CREW_COLUMNS = 7


class MaydayPage(DockPage):
    tone, confirms = "rescue", True

    def __init__(
        self, session: Session, navigator: Navigator, turn_to: TurnTo, mayday: str
    ) -> None:
        super().__init__(session, navigator, turn_to)
        self.mayday = mayday
        self._asking = True
        self._named = ids([])

    def still_applies(self) -> bool:
        return any(mayday.id == self.mayday for mayday in self.state.open_maydays)

    def items(self) -> list[StripItem]:
        mayday = self.state.maydays[self.mayday]
        people = callers(self.state, mayday)
        if ids(people) != self._named:
            self._asking = not people
            self._named = ids(people)
            self.misnamed = ()
        # While the page asks who is calling, a tap on the board names the caller and
        # confirms nobody.
        self.naming = mayday.number if self._asking else 0
        self.taps_answer = not self._asking
        rest = (
            self._who(mayday, people) if self._asking else self._rescue(mayday, people)
        )
        return [self._send_rit(mayday, people), *rest]

    def _ask(self, asking: bool, misnamed: tuple[PersonId, ...] = ()) -> None:
        self._asking, self.misnamed = asking, misnamed
        self.turn_to(None)

    def _send_rit(self, mayday: Mayday, people: list[Person]) -> StripItem:
        state, rit = self.state, self.state.settings.rit_name
        box = Box(LEFT_EDGE, TOP_ROW, _RIT_ENDS - LEFT_EDGE, BOTH_ROWS)
        crews = [person.unit for person in rit_outside(state) if not person.apart]
        lost = next(
            (person for person in people if person.missing or person.inside), None
        )
        if (
            lost
            and not crews
            and (
                astray := [
                    each for each in sent_elsewhere(state, mayday) if not each.apart
                ]
            )
        ):
            words = (
                f"Redirect {state.units[astray[0].unit].name}\n"
                f"to {lost.area or lost.place}"
            )
            return StripItem(box, words, sending(astray[0].unit, lost), "warning", 18)
        if (
            not crews
            and rit_has_gone(state, mayday)
            and (rescuers(state, mayday) or not lost)
        ):
            if fresh := fresh_crews(state):
                words = f"Make {fresh[0].name} the\nsecond {rit}"
                return StripItem(
                    box, words, MovePassport(fresh[0].id, rit), "warning", 18
                )
            return StripItem(
                box,
                f"No crew is free for\na second {rit}…",
                self.showing(Page.STRATEGY),
                "warning",
                16,
            )
        if not crews:
            return StripItem(
                box,
                f"Send {rit}…\nnone stands by",
                self.opening(RescuersPage, mayday.id),
                "warning",
                18,
            )
        name = f"Send {rit} {state.units[crews[0]].name}"
        if lost is None or lost.place == rit:
            return StripItem(
                box,
                f"{name}\nto…",
                self.opening(SendPage, crews[0], RESCUE_TASK),
                "warning",
                18,
            )
        return StripItem(
            box,
            f"{name}\nto {lost.area or lost.place}",
            sending(crews[0], lost),
            "warning",
            18,
        )

    def _who(self, mayday: Mayday, people: list[Person]) -> list[StripItem]:
        state = self.state
        inside = dict.fromkeys(
            person.unit for person in state.inside() if not person.apart
        )
        crews = [
            Offer(
                f"All {unit.name}",
                NameMayday(mayday.number, (unit.id,), self.misnamed),
                "hazard",
                unit.place,
            )
            for unit in map(state.unit, inside)
        ]
        go_on = Offer(
            "Back" if people else "Go on with no name",
            partial(self._ask, False),
            "asked",
        )
        # With a caller named already, it would seem to take back only the last press.
        withdraw = Offer("Withdraw: pressed by accident", WithdrawMayday(mayday.number))
        who = (
            f"Who, if not {names_of(state, state.tags(self.misnamed), 2)}?"
            if self.misnamed
            else "Who?"
        )
        question = words(
            f"{who} Tap the caller's name on the board, or a whole crew here.",
            _RIT_ENDS + 6,
            1130,
        )
        return [
            question._replace(size=22),
            *row(
                BOTTOM_ROW,
                _RIT_ENDS + 8,
                1130,
                crews[: _CREW_COLUMNS + 2],
                _CREW_COLUMNS,
            ),
            *row(TOP_ROW, 1140, RIGHT_EDGE, [go_on]),
            *row(BOTTOM_ROW, 1140, RIGHT_EDGE, [None if people else withdraw]),
        ]

    def _next_for_caller(self, mayday: Mayday, people: list[Person]) -> StripItem:
        state = self.state
        box = Box(_RIT_ENDS + 4, TOP_ROW, _FOUND_ENDS - _RIT_ENDS - 4, BOTH_ROWS)
        missing = [person for person in people if person.missing]
        inside = [person for person in people if person.inside]
        if len(missing) == 1 and not missing[0].stand_in:
            name = full_name(state, missing[0])
            where = "" if missing[0].inside else " OUTSIDE"
            return StripItem(
                box,
                f"Report\nfound{where}:\n{name}",
                ConfirmPerson(missing[0].id),
                size=16,
            )
        if missing and missing[0].stand_in:
            return StripItem(
                box,
                "Enter the\ncrew…",
                partial(self.navigator.pick, missing[0].unit),
                size=18,
            )
        if missing:
            alert = next(
                alert
                for alert in self.session.moment.alerts
                if alert.subject == mayday.id
            )
            return StripItem(
                box, "Report\nfound…", self.opening(RemediesPage, alert), size=18
            )
        if subjects := list(by_passport(inside)):
            # Callers are offered one at a time and by name, since they may come out at
            # different times.
            rehab = state.settings.rehab_name
            name = subject_name(state, subjects[0])
            return StripItem(
                box,
                f"Bring out\nto {rehab}:\n{name}",
                to_place(subjects[0], rehab),
                "chosen",
                16,
            )
        return StripItem(
            box,
            "Name the\ncaller…" if not people else "Name\nanother…",
            partial(self._ask, True),
            size=17,
        )

    def _facts(self, mayday: Mayday, people: list[Person]) -> list[StripItem]:
        state = self.state
        present = [person for person in people if person.place]
        if not present:
            text = (
                why_still_open(state, mayday) or "Everyone has answered since the call."
            )
            return [
                words(text, _FOUND_ENDS + 8, _FACTS_END, height=BOTH_ROWS)._replace(
                    size=17
                )
            ]
        lost = next(
            (person for person in present if person.missing or person.inside),
            present[0],
        )
        went_in = [
            joined(self.session.moment.time(each.entered), each.way_in)
            for each in passages(lost)
        ]
        mates = [
            each for each in state.crew(state.units[lost.unit]) if each not in people
        ]
        beside = [
            each
            for each in mates
            if (each.place, each.inside) == (lost.place, lost.inside)
        ]
        sent = rescuers_air(self.session.moment, mayday)
        help_at_hand = (
            sent or listed(nearest_crews(state, lost, present)[:2]) or "none inside"
        )
        whose = (
            names_of(state, [lost])
            if len({(each.place, each.unit) for each in present}) > 1
            else ""
        )
        where = joined(whose, joined(last_known_place(state, lost), lost.task), by=": ")
        air = (
            f"air {length(used)}"
            if (used := lost.air.read(self.session.moment.now))
            else ""
        )
        facts = {
            "Presumed" if lost.carried_to else "Last known": where,
            "Went in": joined(went_in[-1], air) if went_in else "not on the record",
            "Sent in" if sent else "Nearest": help_at_hand,
            "Confirmed": last_confirmed(
                present, self.session.zone, "%H:%M", never="no PAR yet"
            ),
            "With": names_of(state, beside, 3) or "no crewmate",
            "Needs": mayday.lunar.get("resources", "not given"),
        }
        width, items = (_FACTS_END - _FOUND_ENDS - 8) / 2, []
        for index, (label, text) in enumerate(facts.items()):
            x = _FOUND_ENDS + 10 + index // 3 * width
            y = TOP_ROW + index % 3 * _FACT_HEIGHT
            items.append(
                StripItem(
                    Box(x, y, _FACT_LABEL, _FACT_HEIGHT),
                    label,
                    size=13,
                    align=LEFT,
                    bold=False,
                )
            )
            items.append(
                StripItem(
                    Box(x + _FACT_LABEL, y, width - _FACT_LABEL - 6, _FACT_HEIGHT),
                    text,
                    align=LEFT,
                )
            )
        return items

    def _asking_the_floor(self, mayday: Mayday, people: list[Person]) -> Offer | None:
        """Asks for the floor when the caller's place is too vague (MAYDAY-1).

        RIT cannot be sent to a side of the building, or to the Search Group.
        """
        lost = (
            person
            for person in people
            if person.missing and person.place and has_a_pack(self.state, person)
        )
        if not any(
            not each.inside or floor_is_unknown(self.state, each) for each in lost
        ):
            return None
        return Offer("Which floor?…", self.opening(FloorPage, mayday.id), "warning")

    def _rescue(self, mayday: Mayday, people: list[Person]) -> list[StripItem]:
        state = self.state
        step = next(
            (
                step
                for step in state.settings.mayday_checklist
                if step not in mayday.steps
            ),
            "",
        )
        next_step = (
            Offer(f"Mark done: {step}", CheckMaydayStep(mayday.number, step))
            if step
            else None
        )
        floor = self._asking_the_floor(mayday, people)
        presumed = [person for person in people if person.missing and person.carried_to]
        if len(presumed) == 1:
            middle = Offer("Report seen outside", ReportSeenOutside(presumed[0].id))
        else:
            middle = Offer("Withdraw Mayday", WithdrawMayday(mayday.number))
        clear = Offer(
            "Clear Mayday",
            ClearMayday(mayday.number),
            "plain" if why_still_open(state, mayday) else "good",
        )
        missing = ids([person for person in people if person.missing])
        wrong = (
            Offer("Replace the name…", partial(self._ask, True, missing))
            if missing
            else None
        )
        bottom = [
            wrong,
            Offer("Name a caller…", partial(self._ask, True)),
            middle,
            clear,
        ]
        return [
            self._next_for_caller(mayday, people),
            *self._facts(mayday, people),
            *row(
                TOP_ROW,
                _FACTS_END + 4,
                1213,
                [next_step, floor] if floor else [next_step],
            ),
            *row(
                TOP_ROW,
                1217,
                RIGHT_EDGE,
                [Offer("All steps…", self.showing(ShowMayday(mayday.id)))],
            ),
            *row(BOTTOM_ROW, _FACTS_END + 4, RIGHT_EDGE, bottom),
        ]


def sending(crew: UnitId, lost: Person) -> Command:
    return MovePassport(crew, lost.area or lost.place, RESCUE_TASK, inside=lost.inside)


class _AboutAMayday(DockPage):
    tone = "rescue"

    def __init__(
        self, session: Session, navigator: Navigator, turn_to: TurnTo, mayday: str
    ) -> None:
        super().__init__(session, navigator, turn_to)
        self._mayday = mayday

    def still_applies(self) -> bool:
        return any(mayday.id == self._mayday for mayday in self.state.open_maydays)


class RescuersPage(_AboutAMayday):
    """Offers any crew outside for the rescue, when no RIT stands by."""

    def items(self) -> list[StripItem]:
        state, mayday = self.state, self.state.maydays[self._mayday]
        lost = next(
            (
                person
                for person in callers(state, mayday)
                if person.missing or person.inside
            ),
            None,
        )
        offers = []
        for unit in free_crews(state):
            where = self.opening(SendPage, unit.id, RESCUE_TASK)
            send = self.then_close(sending(unit.id, lost)) if lost else where
            offers.append(
                Offer(f"Send {with_count(state, unit)}", send, "warning", unit.place)
            )
        question = (
            "Which crew goes in?"
            if offers
            else "No crew outside is free. Drag one, or call the next alarm."
        )
        title = words(question, LEFT_EDGE, _FOUND_ENDS, height=BOTH_ROWS)._replace(
            size=18
        )
        return [
            title,
            *two_rows(_FOUND_ENDS + 4, 1268, offers, _CREW_COLUMNS),
            self.done("Back"),
        ]


class FloorPage(_AboutAMayday):
    def items(self) -> list[StripItem]:
        state, mayday = self.state, self.state.maydays[self._mayday]
        names = from_the_top(
            state, [*state.places, *(card.name for card in starting_places(state))]
        )
        floors = [name for name in names if is_floor(state.settings, name)][
            : 2 * _CREW_COLUMNS - 1
        ]
        # What has been said of the place so far, such as the room, is kept.
        said = mayday.lunar.get("location", "")
        offers = [
            Offer(
                floor,
                self.then_close(
                    NoteLunar(mayday.number, "location", joined(said, floor))
                ),
                "hazard",
            )
            for floor in floors
        ]
        offers.append(
            Offer(
                "Type it…",
                self.then_close(self.showing(ShowMayday(mayday.id))),
                "notice",
            )
        )
        title = words(
            "Which floor is the caller on?", LEFT_EDGE, _FOUND_ENDS, height=BOTH_ROWS
        )._replace(size=18)
        return [
            title,
            *two_rows(_FOUND_ENDS + 4, 1268, offers, _CREW_COLUMNS),
            self.done("Back"),
        ]
