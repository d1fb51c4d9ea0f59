import time as real_time

import pytest

from parboard.ui.machine import awake, sounds
from parboard.ui.panels.files import file_choice, printing, storage
from tests.e2e.user import Time, User
from tests.fireground import CREWS


@pytest.fixture(autouse=True)
def played(monkeypatch):
    """Tests make no noise and do not keep the machine awake."""
    heard = []
    monkeypatch.setattr(sounds.Sounds, "play", lambda _, name: heard.append(name) or True)
    monkeypatch.setattr(awake.KeepAwake, "_hold", lambda _, release: heard.append("awake"))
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
    user.enter("incident 418 Alder Street", *CREWS)
    user.wait(30)
    return user
