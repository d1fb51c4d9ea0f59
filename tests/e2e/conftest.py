import time as real_time

import pytest
from PySide6.QtCore import QSignalBlocker

from parboard.domain.log.entry import Typed
from parboard.ui.board import pointer
from parboard.ui.machine import awake, laptop, sounds
from parboard.ui.machine.health import Health
from parboard.ui.panels.files import file_choice, printing, storage
from parboard.ui.panels.laptop import check
from parboard.ui.shell import touches
from parboard.ui.shell.line_preview import read_line
from parboard.ui.widgets import controls
from tests.e2e.user import Time, User
from tests.e2e.windows_touch import WindowsTouch
from tests.fireground import CREWS


@pytest.fixture(autouse=True)
def played(monkeypatch):
    """Tests make no noise, do not keep the machine awake, and ask it nothing."""
    heard = []
    monkeypatch.setattr(
        sounds.Sounds, "play", lambda _, name: heard.append(name) or True
    )
    monkeypatch.setattr(
        awake.KeepAwake, "_hold", lambda _, release: heard.append("awake")
    )
    monkeypatch.setattr(laptop, "read_health", lambda _: Health())
    monkeypatch.setattr(laptop, "_printer_names", list)
    return heard


@pytest.fixture(autouse=True)
def documents(tmp_path, monkeypatch):
    (folder := tmp_path / "Documents").mkdir()
    for module in (file_choice, printing, storage):
        monkeypatch.setattr(module, "documents", lambda: folder)
    return folder


@pytest.fixture
def launch(qtbot):
    time, users = Time(round(real_time.time())), []

    def start(**options):
        users.append(User(time, **options))
        return users[-1]

    start.time = time
    yield start
    for each in users:
        each.close()


@pytest.fixture
def user(launch):
    """Four units on scene, in Staging, and BC1 in command."""
    user = launch()
    user.enter("incident 418 Alder Street")
    # Past the entry bar's previews, and drawn only once, since hundreds of tests do
    # this.
    with QSignalBlocker(user.session):
        for text in CREWS:
            line = read_line(user.session, text)
            assert user.session.do_line(line.command, None, "", Typed(text))
    user.session.changed.emit()
    user.wait(30)
    return user


@pytest.fixture
def windows_touch(monkeypatch):
    """Gives a user's touch screen, on a clock of its own."""
    now = [0.0]
    for module in (pointer, touches, controls, check):
        monkeypatch.setattr(module, "monotonic", lambda: now[0])
    return lambda user: WindowsTouch(
        user, lambda seconds: now.__setitem__(0, now[0] + seconds)
    )
