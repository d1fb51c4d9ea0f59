"""The shift rotation, which picks each day's default crews."""

from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial

from parboard.domain.department import Rotation, last_shift_change
from parboard.domain.model.words import joined, listed
from parboard.domain.riding import shift_on
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.department.tabs import changing
from parboard.ui.panels.panel import Panel

_DAYS_SHOWN = 12
_LONGEST_PATTERN = 112


def _usual_patterns(shifts: tuple[str, ...]) -> dict[str, tuple[str, ...]]:
    off = 24 * (len(shifts) - 1)
    return {
        f"24/{off}": shifts,
        f"48/{2 * off}": tuple(shift for shift in shifts for _ in range(2)),
    }


def rotation_tab(panel: Panel, choose: Column, check: Column) -> None:
    session, department = panel.session, panel.session.department
    settings = department.settings
    pattern = department.rotation.pattern
    now = session.clock.now()
    began = datetime.fromtimestamp(
        last_shift_change(settings, now, session.zone), session.zone
    )

    def use(rotation: Rotation) -> PanelButton:
        return PanelButton(
            "", changing(session, partial(replace, department, rotation=rotation))
        )

    def with_pattern(words: str, shifts: tuple[str, ...]) -> PanelButton:
        first_day = (
            department.rotation.first_day if pattern else began.date().isoformat()
        )
        return use(Rotation(shifts[:_LONGEST_PATTERN], first_day))._replace(label=words)

    choose.heading("1. The order that the shifts come on in")
    usual = _usual_patterns(settings.shifts) | {"No rotation": ()}
    choose.buttons(
        (
            toggle(name, each == pattern, with_pattern(name, each).does)
            for name, each in usual.items()
        ),
        3,
    )
    choose.text(
        "Or tap out any other pattern, one tap for each change of shift, "
        "until it repeats.",
        14,
    )
    building = [
        with_pattern(f"Add {shift}", (*pattern, shift)) for shift in settings.shifts
    ]
    choose.buttons(
        [*building, with_pattern("Take back one", pattern[:-1]) if pattern else None], 4
    )
    choose.text(
        joined("The pattern", " ".join(pattern) or "none", by=": "), 16, bold=True
    )
    choose.text(
        f"Shifts change at {listed(settings.shift_changes)}. "
        "That and their names are under Settings.",
        14,
    )
    if not pattern:
        check.text(
            "With no rotation, the riding list stays as it is until someone changes it."
        )
        return
    first_day = datetime.fromisoformat(department.rotation.first_day).date()
    check.heading("2. Move it until today is right")
    check.buttons(
        use(Rotation(pattern, (first_day + timedelta(days)).isoformat()))._replace(
            label=words
        )
        for words, days in (("A day earlier", -1), ("A day later", 1))
    )
    days = (began + timedelta(count) for count in range(_DAYS_SHOWN))
    rows = [
        (f"{day:%a %m/%d}", shift_on(department, day.timestamp() + 1, session.zone))
        for day in days
    ]
    check.pairs([("Now", rows[0][1]), *rows[1:]], 110, bold=True)
    if lacking := [
        shift
        for shift in dict.fromkeys(pattern)
        if not department.shift_defaults.get(shift)
    ]:
        choose.text(
            f"No default crews yet for {listed(lacking)}. Keep them under Riding list.",
            bold=True,
        )
