"""Settings and departments that are accepted open and draw.

So does an incident that was stored with them.
"""

import os
import sqlite3
from contextlib import closing, suppress
from dataclasses import replace
from random import Random

import pytest

from parboard.domain.department import Apparatus, Department, Member, bring_on
from parboard.domain.model.errors import Refused
from parboard.domain.model.settings import Settings
from parboard.domain.model.settings_check import (
    DEFAULTS,
    SETTING_FIELDS,
    checked_settings,
)
from parboard.reports.documents import PACKET, Request, make_pdf
from parboard.store.department_file import load_department, save_department
from parboard.ui.board.scene import Scene
from parboard.ui.dock.at_rest import AtRestPage
from parboard.ui.pages import DepartmentTab, Page, ShowDepartment
from parboard.ui.shell.alert_row import AlertRow
from parboard.ui.shell.line_preview import read_line

SEEDS = range(int(os.environ.get("PARBOARD_INCIDENTS", "6")))
# The board's own names, and text that code trips on.
AWKWARD = (
    *(
        "Responding",
        "responding",
        "Command",
        "Staging",
        "Rehab",
        "RIT",
        "On Deck",
        "At the rig",
        "Roof",
        "Basement",
    ),
    *(
        "Division 1",
        "Division A",
        "Interior",
        "Hot Zone",
        "A",
        "1",
        "0",
        "007",
        "²",
        "E1",
        "Incident Commander",
    ),
    *(
        "@",
        "#",
        "(",
        "\\",
        "?",
        "a, b",
        "a: b",
        "<b>",
        "{}",
        "%s",
        " x ",
        "a\nb",
        "\0Victims",
        "é",
        "火",
        "W" * 200,
    ),
)
SCRIPT = """\
crew E1: Capt Ana Reyes, Eng Bo Lund, FF Cy Park · crew E2: 4
crew BC1: Chief Rae Okafor · dispatch L1 · command BC1
E1 to div 1: primary search · E2 to rit · Lund to rig · L1 to div a: fire attack
team: 2 · benchmark working fire
victim reported · pressure E1 900 · Team 1 to rehab · vitals Okafor co 20
position safety: Okafor · alarm 2 · tidy
par · mayday Park · evacuate · template high-rise"""
PAGES = (
    Page.ADD_UNIT,
    Page.COMMAND,
    Page.LOG,
    Page.MENU,
    Page.NEW_PLACE,
    Page.REHAB,
    Page.SEARCH,
    Page.STRATEGY,
)


def some(dice):
    return [dice.choice(AWKWARD) for _ in range(dice.choice([0, 1, 2, 4, 4, 30]))]


def any_value(dice, name):
    default, limits = getattr(DEFAULTS, name), SETTING_FIELDS[name].metadata
    if isinstance(default, bool):
        return not default
    if isinstance(default, int | float):
        return dice.choice([limits["low"], limits["high"]])
    if isinstance(default, dict):
        values = (
            [limits["low"], limits["high"]]
            if limits["high"]
            else [*AWKWARD, *default.values()]
        )
        return {key: dice.choice(values) for key in dice.choice([default, some(dice)])}
    return dice.choice(AWKWARD) if isinstance(default, str) else some(dice)


def any_settings(dice):
    """A third of them changed, each to the first odd value that is accepted."""
    settings = DEFAULTS
    for name in dice.sample(list(SETTING_FIELDS), len(SETTING_FIELDS) // 3):
        with suppress(Refused):
            settings = checked_settings(vars(settings) | {name: any_value(dice, name)})
    return settings


def any_department(dice, path):
    """Each odd part is kept if the file is still accepted with it."""
    texts, keys = ("", *AWKWARD), ("m1", "m2", "m3", "m9", *AWKWARD[-8:])
    names = ("E1", "E2", *dice.sample(texts, 3))

    def crews():
        return {
            dice.choice(names): tuple(dice.choices(keys[:4], k=3)) for _ in range(3)
        }

    def member():
        role = dice.choice(["officer", "firefighter", "captain"])
        return Member(dice.choice(keys[:5]), *dice.choices(texts, k=6), role)

    changes = (
        lambda old: replace(old, members=(*old.members, member())),
        lambda old: replace(
            old,
            units=(
                *old.units,
                Apparatus(
                    dice.choice(names),
                    tuple(some(dice)),
                    *dice.choices(texts, k=3),
                    dice.choice([-1, 10**6]),
                ),
            ),
        ),
        lambda old: replace(
            old, riding=crews(), shift_defaults={dice.choice("AZ"): crews()}
        ),
        lambda old: replace(old, riding_set_at=dice.choice([0.0, -1e18, 1e18, 1.7e9])),
        lambda old: replace(
            old,
            alarms={dice.choice(texts): tuple(dice.choices(names, k=2))},
            agencies=tuple(some(dice)),
        ),
    )
    department = Department(any_settings(dice))
    for change in dice.choices(changes, k=12):
        save_department(path, change(department))
        with suppress(Refused):
            department = load_department(path)
    return department


def work(user):
    session = user.session
    for unit in session.department.units:
        session.do(bring_on(session.department, unit.name, arrived=True))
    for line in SCRIPT.replace("\n", " · ").split(" · "):
        with suppress(Refused):
            session.do(read_line(session, line).command, reason="a trial")
        user.wait(50)
        for unit in session.state.passports()[-1:]:
            user.window.routes.pick(unit.id)


@pytest.mark.parametrize("seed", SEEDS)
def test_whatever_is_accepted_opens_and_draws(launch, home, tmp_path, seed):
    home.mkdir()
    save_department(
        home / "department.sqlite",
        any_department(Random(seed), tmp_path / "trial.pardept"),
    )
    user = launch()
    for tab in DepartmentTab:
        user.window.routes.show(ShowDepartment(tab))
        user.rest()
    user.session.start_incident()
    work(user)
    for page in PAGES:
        user.window.routes.show(page)
        user.rest()
    assert make_pdf(
        user.session.recorder.record,
        Request((*PACKET, "snapshot")),
        user.session.moment.now,
    )
    user.close()
    assert launch().window.canvas.tiles
    assert not (home / "faults.log").exists(), (home / "faults.log").read_text(
        encoding="utf-8"
    )


def test_an_incident_stored_with_a_place_called_responding_opens(launch, home):
    home.mkdir()
    save_department(
        home / "department.sqlite",
        Department(Settings(board_places=("Responding", "Roof"))),
    )
    user = launch()
    user.enter("incident 418 Alder Street", "dispatch E1")
    user.close()
    assert {"Responding", "Roof"} <= launch().boxes["places"].keys()


@pytest.mark.parametrize(
    ("part", "stored", "saying"),
    [
        (
            "members",
            '[{"key": "m1", "first": "Ana", "last": "Reyes", "role": "captain"}]',
            "Ana Reyes.*captain",
        ),
        (
            "members",
            '[{"key": "x", "first": "Ana", "last": "Reyes"}]',
            "Ana Reyes.*key",
        ),
        ("units", '[{"name": ""}]', "unit with no name"),
        ("riding_set_at", "1e18", "riding list's time"),
    ],
)
def test_a_department_that_could_not_be_drawn_is_refused_by_its_cause(
    tmp_path, part, stored, saying
):
    save_department(path := tmp_path / "x.pardept", Department())
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("update parts set json = ? where name = ?", (stored, part))
    with pytest.raises(Refused, match=saying):
        load_department(path)


@pytest.mark.parametrize(
    ("kind", "method"),
    [(Scene, "_area"), (AtRestPage, "items"), (AlertRow, "_notices")],
)
def test_a_fault_in_drawing_one_part_leaves_mayday_the_log_and_the_entry_bar(
    user, launch, monkeypatch, kind, method
):
    user.close()
    with monkeypatch.context() as patch:
        patch.setattr(kind, method, lambda *_: 1 / 0)
        user = launch()
        user.enter("E1 to div 1")
        user.wait(1)
        assert "could not be drawn" in user.window.trouble.text
        user.press("MAYDAY", "Log")
        assert user.board["maydays"]
        assert user.panel == "LogPanel"
    user.wait(1)
    assert "could not be drawn" not in user.window.trouble.text


def test_a_board_that_cannot_be_drawn_shows_nothing_stale(user, monkeypatch):
    monkeypatch.setattr(Scene, "_area", lambda *_: 1 / 0)
    user.enter("E1 to div 1")
    assert user.window.canvas.tiles == []
