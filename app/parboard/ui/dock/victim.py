"""A victim is picked: where they are, and the next step (VICTIM-1)."""

from enum import Enum, auto

from parboard.domain.model.change import Command
from parboard.domain.model.records import Victim
from parboard.domain.model.terms import Triage, VictimDetail, VictimStatus
from parboard.domain.model.words import joined, sentence_case
from parboard.domain.search.victim_steps import (
    AdvanceVictim,
    DescribeVictim,
    victim_to_crew,
)
from parboard.domain.search.victims import (
    SAME_AS_ANOTHER,
    ambulances,
    hospitals,
    whereabouts,
)
from parboard.ui.board.button_strip import StripItem
from parboard.ui.board.layout.geometry import Box
from parboard.ui.dock.page import (
    BOTH_ROWS,
    BOTTOM_ROW,
    LEFT_EDGE,
    RIGHT_EDGE,
    ROW_HEIGHT,
    TOP_ROW,
    DockPage,
    Offer,
    TurnTo,
    dock_page,
    row,
    two_rows,
    words,
)
from parboard.ui.pages import Navigator, Page, ShowVictim, VictimPage
from parboard.ui.session import CommandOrAction, Session
from parboard.ui.widgets.theme import LEFT

_TITLE_ENDS, _TEXT_ENDS, _RIGHT = 120, 700, 1268
_STEPS, _COLUMNS = 8, 8
_ACCOUNTS = (
    "safe outside",
    "at a neighbor's",
    "not at home",
    "a false report",
    SAME_AS_ANOTHER,
)


class Taps(Enum):
    """Where a tap on the board may move the victim's marker.

    Only a victim who was picked on purpose can be tapped to a place outside.
    """

    NOTHING = auto()
    INSIDE = auto()
    ANYWHERE = auto()


_HINTS = {
    Taps.NOTHING: "",
    Taps.INSIDE: "Where? Tap the place",
    Taps.ANYWHERE: "Tap a place to move",
}


class _AboutAVictim(DockPage):
    tone = "chosen"

    def __init__(
        self, session: Session, navigator: Navigator, turn_to: TurnTo, victim: str
    ) -> None:
        super().__init__(session, navigator, turn_to)
        self.victim = victim

    def still_applies(self) -> bool:
        return self.victim in self.state.victims

    @property
    def record(self) -> Victim:
        return self.state.victims[self.victim]

    def then_show(self, command: Command) -> CommandOrAction:
        def run() -> None:
            if self.session.do(command):
                self.turn_to(dock_page(PickedVictimPage, self.victim, Taps.NOTHING))

        return run

    def question(self, text: str, offers: list[Offer]) -> list[StripItem]:
        title = words(text, LEFT_EDGE, _TITLE_ENDS + 60, height=BOTH_ROWS)
        return [
            title,
            *two_rows(_TITLE_ENDS + 64, _RIGHT, offers, _COLUMNS),
            self.done("Back"),
        ]


class PickedVictimPage(_AboutAVictim):
    def __init__(
        self,
        session: Session,
        navigator: Navigator,
        turn_to: TurnTo,
        victim: str,
        taps: Taps,
    ) -> None:
        super().__init__(session, navigator, turn_to, victim)
        self.taps = taps

    def items(self) -> list[StripItem]:
        victim = self.record
        title = StripItem(
            Box(LEFT_EDGE + 3, TOP_ROW, _TITLE_ENDS - 12, ROW_HEIGHT),
            f"Victim {victim.number}",
            size=24,
            align=LEFT,
        )
        about = joined(
            victim.description,
            victim.source and f"says {victim.source}",
            victim.tag and f"tag {victim.tag}",
        )
        return [
            title,
            words(_HINTS[self.taps], LEFT_EDGE, _TITLE_ENDS, BOTTOM_ROW)._replace(
                size=13
            ),
            words(sentence_case(whereabouts(victim)), _TITLE_ENDS, _TEXT_ENDS)._replace(
                size=17, detail=about[:200]
            ),
            *row(TOP_ROW, _TEXT_ENDS + 4, _RIGHT, self._particulars(victim), 4),
            self.done(),
            *row(BOTTOM_ROW, _TITLE_ENDS + 4, RIGHT_EDGE, self._steps(victim), _STEPS),
        ]

    def _particulars(self, victim: Victim) -> list[Offer]:
        """What is likeliest to be said next: who they are, how bad, or
        where they are going.
        """
        number = victim.number
        if victim.carrier:
            return [
                Offer(
                    f"To {name}",
                    DescribeVictim(number, VictimDetail.DESTINATION, name),
                    _chosen(name == victim.destination),
                )
                for name in hospitals(self.state)[:3]
            ] + [
                Offer(
                    "To a hospital…",
                    self.showing(ShowVictim(victim.id, VictimPage.HAND_OVER)),
                )
            ]
        if victim.status == VictimStatus.REPORTED:
            kinds = (
                () if victim.description else ("adult", "child", "infant", "elderly")
            )
            return [
                Offer(
                    f"Note: {kind}",
                    DescribeVictim(number, VictimDetail.DESCRIPTION, kind),
                )
                for kind in kinds
            ]
        return [
            Offer(
                f"Triage {colour}",
                DescribeVictim(number, VictimDetail.TRIAGE, colour),
                colour if colour == victim.triage else "plain",
            )
            for colour in Triage
        ]

    def _steps(self, victim: Victim) -> list[Offer | None]:
        def step(label: str, status: VictimStatus) -> Offer | None:
            return (
                None
                if status == victim.status
                else Offer(label, self.then_show(AdvanceVictim(status, victim.number)))
            )

        return [
            Offer("Say where…", self.showing(ShowVictim(victim.id, VictimPage.PLACE))),
            Offer("Report located…", self.opening(FoundByPage, victim.id)),
            step("Report out", VictimStatus.OUT),
            Offer("Hand over…", self.opening(HandOverPage, victim.id)),
            Offer("Account for…", self.opening(AccountedForPage, victim.id)),
            step("Report deceased", VictimStatus.DECEASED),
            Offer("Describe…", self.showing(ShowVictim(victim.id))),
            Offer("List all victims…", self.showing(Page.VICTIMS)),
        ]


def _chosen(is_chosen: bool) -> str:
    return "asked" if is_chosen else "plain"


class FoundByPage(_AboutAVictim):
    def __init__(
        self, session: Session, navigator: Navigator, turn_to: TurnTo, victim: str
    ) -> None:
        super().__init__(session, navigator, turn_to, victim)
        inside = [unit for unit in self.state.passports() if unit.inside]
        # Fixed now, so that the list does not shift under the finger.
        self._crews = sorted(
            inside, key=lambda unit: self.record.place not in (unit.place, unit.area)
        )

    def items(self) -> list[StripItem]:
        number = self.record.number
        place = self.record.place if self.record.unresolved else ""
        offers = [
            Offer(
                "Crew not known",
                self.then_show(AdvanceVictim(VictimStatus.LOCATED, number)),
                "notice",
            )
        ]
        for unit in self._crews:
            # The marker stays where it is: naming the finder must not move it to
            # another floor.
            located = AdvanceVictim(VictimStatus.LOCATED, number, place, unit.id)
            offers.append(
                Offer(
                    unit.name,
                    self.then_show(located),
                    "hazard",
                    unit.area or unit.place,
                )
            )
        return self.question(f"Who located victim {number}?", offers)


class HandOverPage(_AboutAVictim):
    def __init__(
        self, session: Session, navigator: Navigator, turn_to: TurnTo, victim: str
    ) -> None:
        super().__init__(session, navigator, turn_to, victim)
        self._ambulances = ambulances(self.state)

    def items(self) -> list[StripItem]:
        victim = self.record
        offers = [
            Offer(
                unit.name,
                self.then_show(victim_to_crew(self.state, victim.number, unit)),
                detail=unit.place,
            )
            for unit in self._ambulances[: 2 * _COLUMNS - 1]
        ]
        elsewhere = self.then_close(
            self.showing(ShowVictim(victim.id, VictimPage.HAND_OVER))
        )
        offers.append(Offer("Someone else…", elsewhere, "notice"))
        return self.question(f"Who takes victim {victim.number}?", offers)


class AccountedForPage(_AboutAVictim):
    def items(self) -> list[StripItem]:
        number = self.record.number
        accounts = [
            how
            for how in _ACCOUNTS
            if how != SAME_AS_ANOTHER or len(self.state.victims) > 1
        ]
        steps = {
            how: AdvanceVictim(VictimStatus.ACCOUNTED_FOR, number, note=how)
            for how in accounts
        }
        offers = [
            Offer(sentence_case(how), self.then_show(step))
            for how, step in steps.items()
        ]
        return self.question(f"How is victim {number} accounted for?", offers)


class TappedOutPage(_AboutAVictim):
    """Asks before a tap outside says that a victim is out, since it may be a stray."""

    def __init__(
        self,
        session: Session,
        navigator: Navigator,
        turn_to: TurnTo,
        victim: str,
        step: Command,
    ) -> None:
        super().__init__(session, navigator, turn_to, victim)
        self._step = step
        self._words = session.recorder.preview(step).text if session.recorder else ""

    def items(self) -> list[StripItem]:
        report = Offer(f"Log it: {self._words}", self.then_show(self._step), "victim")
        question = words(
            f"Is victim {self.record.number} out?",
            LEFT_EDGE,
            _TITLE_ENDS + 60,
            height=BOTH_ROWS,
        )
        return [
            question,
            *row(TOP_ROW, _TITLE_ENDS + 64, _TEXT_ENDS, [report]),
            self.done("Back"),
        ]
