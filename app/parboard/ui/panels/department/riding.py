"""The riding list: who is on which unit this shift."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from zoneinfo import ZoneInfo

from parboard.domain.department import Department, with_riding
from parboard.domain.model.errors import Refused
from parboard.domain.riding import is_timed
from parboard.ui.pages import ShowPreview
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.department.riding_age import riding_age
from parboard.ui.panels.department.riding_board import RidingBoard
from parboard.ui.panels.department.tabs import changing
from parboard.ui.panels.panel import Panel


class RidingTab:
    def __init__(self, panel: Panel) -> None:
        self._panel = panel
        self._session = panel.session
        self._board = RidingBoard(panel.session)

    def _riding(self, crews: dict[str, tuple[str, ...]] | None) -> Department:
        if crews is None:
            raise Refused(
                "That shift has no default yet. "
                "Set the list, then keep it as the default."
            )
        return with_riding(self._session.department, crews, self._session.clock.now())

    def _use(
        self, words: str, crews: dict[str, tuple[str, ...]] | None, tone: str = "plain"
    ) -> PanelButton:
        return PanelButton(
            words, changing(self._session, partial(self._riding, crews)), tone
        )

    def _preview(
        self, title: str, make: Callable[[Department, ZoneInfo], bytes]
    ) -> None:
        department, zone = self._session.today, self._session.zone
        self._panel.show(
            ShowPreview(title, lambda _: make(department, zone)), over=True
        )

    def _print_list(self) -> None:
        from parboard.reports.velcro import riding_list

        self._preview("Riding list", riding_list)

    def _print_passports(self) -> None:
        from parboard.reports.velcro import passports

        make = partial(passports, self._session.today, self._session.zone)
        self._panel.show(ShowPreview("Passports", make), over=True)

    def _print_nametags(self) -> None:
        from parboard.reports.velcro import nametags

        make = partial(nametags, self._session.today, self._session.zone)
        self._panel.show(ShowPreview("Nametags", make), over=True)

    def build(self, board: Column, side: Column) -> None:
        session, department = self._session, self._session.department
        find = board.add(
            board.input("name", "Find a member, then drag or tap them onto a passport")
        )
        find.textChanged.connect(self._board.search)
        self._board.take_the_zoom()
        board.add(self._board, stretch=True, keep=True).search(
            self._panel.typed("name")
        )
        if department.units:
            side.text(riding_age(session), bold=True)
        else:
            side.text(
                "There are no units yet. Import a roster, or add them under Units.",
                bold=True,
            )
        riding = session.today.riding
        confirm = self._use("Confirm it for this shift", riding, "good")
        side.buttons(
            [None if is_timed(department, session.clock.now()) else confirm], 1
        )
        side.text(
            "For a trade, tap the rider and then who rides instead. "
            "It lasts for this shift.",
            13,
        )
        side.buttons(
            [
                PanelButton("Day off", self._board.take_off),
                self._use("Clear the list", {}),
            ]
        )
        for shift in department.settings.shifts:
            keep = partial(
                replace,
                department,
                shift_defaults=department.shift_defaults | {shift: riding},
            )
            side.buttons(
                [
                    self._use(
                        f"Load {shift} shift", department.shift_defaults.get(shift)
                    ),
                    PanelButton(
                        f"Keep as {shift}'s default",
                        changing(session, keep, f"Kept as {shift} shift's default."),
                    ),
                ]
            )
        side.buttons(
            [
                PanelButton("Print the list", self._print_list),
                PanelButton("Print passports", self._print_passports),
            ]
        )
        side.buttons([PanelButton("Print all nametags", self._print_nametags)], 1)
