"""The alert row. Each alert keeps its slot, and one about a life takes a band that
reads from across the cab.
"""

from functools import partial
from operator import itemgetter
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from parboard.domain.alerting.standing import Silence, sounding
from parboard.domain.model.alert import Alert, Level
from parboard.domain.model.state import State
from parboard.domain.model.terms import AirPacks, Strategy
from parboard.domain.safety.par import hazard_zone_accounted_for
from parboard.faces.bands import band_words
from parboard.faces.moment import Moment
from parboard.faces.pills import Pill, pills_for
from parboard.ui.board.button_strip import ButtonStrip, StripItem
from parboard.ui.board.layout.geometry import Box
from parboard.ui.pages import Action, Navigator, Page
from parboard.ui.session import CommandOrAction, Session
from parboard.ui.widgets.theme import LEFT, LEVEL_TONES

_SLOTS, _PITCH, _LEFT, _TOP, _HEIGHT = 5, 226, 3, 2, 44
_COUNTER = Box(1136, _TOP, 124, _HEIGHT)
_SILENCE = Box(1264, _TOP, 99, _HEIGHT)
_MOST_BANDS = 3
_SIDES_ARE_OFFERED_FOR = 15 * 60
_GOOD_NEWS, _NO_SOUND = "good news", "no sound"


class _Button(NamedTuple):
    text: str
    tone: str
    does: CommandOrAction


def _has_just_gone_defensive(state: State, now: float) -> bool:
    """Whether to offer the layout by sides, after a change to a defensive strategy.

    The offer lapses, since the officer may prefer to keep the floors.
    """
    if (
        state.strategy != Strategy.DEFENSIVE
        or state.by_sides
        or state.air_packs == AirPacks.NONE
    ):
        return False
    return (state.layout_at or 0) < state.strategy_at > now - _SIDES_ARE_OFFERED_FOR


class AlertRow(ButtonStrip):
    def __init__(
        self, session: Session, navigator: Navigator | None, parent: QWidget
    ) -> None:
        """With no navigator it is view-only."""
        super().__init__("ground", session.attempt, parent)
        self._session, self._navigator = session, navigator
        self._slots: dict[str, int] = {}
        self.replayed: Moment | None = None
        self.offers_tidy = False
        self.setAttribute(
            Qt.WidgetAttribute.WA_TransparentForMouseEvents, navigator is None
        )

    @property
    def _moment(self) -> Moment:
        return self.replayed or self._session.moment

    def _leading_to(self, destination: Alert | Page | Action) -> CommandOrAction:
        if self._navigator is None or self.replayed:
            return lambda: None
        if isinstance(destination, Page | Action):
            return partial(self._navigator.act, destination)
        return partial(self._navigator.lead_to, destination)

    def _bands(self, alerts: list[Alert]) -> tuple[list[StripItem], int]:
        """The bands, and how many slots they cover."""
        covered = {0: 0, 1: 3}.get(len(alerts), 4)
        items = []
        pitch = covered * _PITCH / max(1, len(alerts))
        for index, alert in enumerate(alerts):
            text, detail = band_words(self._moment, alert)
            box = Box(_LEFT + index * pitch, _TOP, pitch - 4, _HEIGHT)
            size = 24 if len(alerts) == 1 else 19
            items.append(
                StripItem(
                    box,
                    text,
                    self._leading_to(alert),
                    "missing",
                    size,
                    detail,
                    LEFT,
                    key=alert.key,
                )
            )
        return items, covered

    def _button(self, pill: Pill) -> _Button:
        leads_to = pill.alerts[0] if len(pill.alerts) == 1 else Page.ALERTS
        return _Button(pill.text, LEVEL_TONES[pill.level], self._leading_to(leads_to))

    def _notices(self) -> dict[str, _Button]:
        session, state, notices = self._session, self._moment.state, {}
        if state.first_entry is not None and hazard_zone_accounted_for(state):
            notices[_GOOD_NEWS] = _Button(
                "Hazard zone accounted for", "good", self._leading_to(Page.ROLL)
            )
        if (
            session.live
            and self._navigator
            and _has_just_gone_defensive(state, self._moment.now)
        ):
            notices["sides"] = _Button(
                "Defensive: lay out by sides", "chosen", self._leading_to(Action.LAYOUT)
            )
        elif session.live and self._navigator and self.offers_tidy:
            notices["tidy"] = _Button(
                "The board is full: tidy it", "chosen", self._leading_to(Action.TIDY)
            )
        if (
            session.live
            and self._navigator
            and (unheard := session.laptop.why_unheard())
        ):
            tone = "notice" if session.laptop.sounds.silent else "warning"
            notices[_NO_SOUND] = _Button(unheard, tone, self._leading_to(Page.MENU))
        return notices

    def _place(self, keys: list[str], first_slot: int) -> None:
        """Gives the slots to the most urgent alerts.

        An alert that has a slot keeps it.
        """
        shown = keys[: _SLOTS - first_slot]
        self._slots = {
            key: slot
            for key, slot in self._slots.items()
            if key in shown and slot >= first_slot
        }
        free = (
            slot
            for slot in range(first_slot, _SLOTS)
            if slot not in self._slots.values()
        )
        last = _SLOTS - 1
        if _NO_SOUND in shown and last not in self._slots.values():
            # The no-sound warning may stand all night, so it takes the last slot and
            # leaves the first to the alerts.
            self._slots.setdefault(_NO_SOUND, last)
        for key in shown:
            if key not in self._slots:
                self._slots[key] = next(free)

    def refresh(self) -> None:
        if self._session.is_debriefing and not self.replayed:
            self.show_items([])
            return
        moment = self._moment
        lives = [alert for alert in moment.alerts if alert.level == Level.LIFE][
            :_MOST_BANDS
        ]
        items, covered = self._bands(lives)
        others = [
            alert for alert in moment.alerts[len(lives) :] if alert.level > Level.TO_DO
        ]
        fitted = pills_for(others, _SLOTS - covered)
        pills = {pill.key: self._button(pill) for pill in fitted} | self._notices()
        self._place(list(pills), covered)
        for key, slot in sorted(self._slots.items(), key=itemgetter(1)):
            box = Box(_LEFT + slot * _PITCH, _TOP, _PITCH - 4, _HEIGHT)
            items.append(
                StripItem(
                    box, pills[key].text, pills[key].does, pills[key].tone, key=key
                )
            )
        on_show = {alert.key for pill in fitted for alert in pill.alerts}
        hidden = [alert for alert in others if alert.key not in on_show]
        to_do = sum(alert.level == Level.TO_DO for alert in moment.alerts)
        to_do_words = f"To do: {to_do}" if to_do else ""
        if hidden:
            tone = LEVEL_TONES[hidden[0].level]
            items.append(
                StripItem(
                    _COUNTER,
                    f"{len(hidden)} more",
                    self._leading_to(Page.ALERTS),
                    tone,
                    detail=to_do_words,
                )
            )
        elif to_do:
            items.append(
                StripItem(_COUNTER, to_do_words, self._leading_to(Page.ALERTS))
            )
        if (
            self._navigator
            and not self.replayed
            and sounding(moment.state, moment.alerts, moment.now)
        ):
            items.append(StripItem(_SILENCE, "Silence", Silence()))
        self.show_items(items)
