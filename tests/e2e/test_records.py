"""The records officer's work, by mouse."""

import shutil

import pytest

from parboard.domain.department import Sealing
from parboard.records.sealed_files import new_key
from parboard.records.sealing import seal_what_is_due
from tests.reports.paper import pages


@pytest.fixture
def officer(user):
    user.enter(
        "E1 to div 1",
        "injury Park: burn",
        "E1 to rehab",
        "vitals Park hr 96",
        "terminate override: a test",
    )
    user.session.put_away()
    user.rest()
    return user


def press(user, *labels):
    for label in labels:
        user.press(label)
        user.finish_job()


def test_what_is_owed_is_shown_and_a_drill_is_marked(officer):
    press(officer, "Past incidents", "Report owed")
    assert "injury, not approved" in officer.reads()
    press(officer, "Mark a drill", "418 Alder")
    assert "418 Alder" not in officer.reads()
    press(officer, "All", "418 Alder")
    assert officer.session.state.occasion == "drill"


def test_a_backup_is_made_dated_and_restored(officer, documents, home):
    assert "no backup yet" in officer.reads()
    press(officer, "Past incidents", "Back up", "Documents", "Close")
    assert "Last backup" in officer.reads()
    shutil.rmtree(home / "incidents")
    press(officer, "Past incidents", "Restore")
    officer.choose_file(next(documents.glob("*.zip")))
    officer.finish_job()
    assert "1 incident added" in officer.reads()
    assert "418 Alder" in officer.reads()
    press(officer, "Bring in", "Documents")
    assert "1 incident here already" in officer.reads()


def test_one_can_be_made_during_a_call(user, documents):
    press(user, "Menu", "Past incidents", "Back up", "Documents")
    assert "Backed up 1 incident" in user.reads()
    assert "Last backup" not in user.reads()
    user.enter("E1 to div 1")
    assert user.session.recorder.problem == ""


def test_sealing_is_on_only_once_the_key_has_opened_a_sample(officer, documents, home):
    press(
        officer,
        "Past incidents",
        "Sealing is off",
        "Make the department's key",
        "Documents",
        "Open the sample",
    )
    assert "First save the key and print" in officer.window.message.text
    press(officer, "Print the key")
    assert "AGE-SECRET-KEY-1" in pages(officer.window.panels.panel.pdf)[0]
    press(officer, "Close", "Open the sample")
    officer.type("AGE-SECRET-KEY-1" + "Q" * 58 + "\n")
    assert officer.session.department.sealing is None
    assert "has a mistake" in officer.window.message.text
    officer.press("Choose the key file")
    officer.choose_file(key := next(documents.glob("*key.txt")))
    assert officer.session.department.sealing
    assert not any(
        b"AGE-SECRET" in path.read_bytes() for path in home.rglob("*") if path.is_file()
    )

    officer.wait(31 * 86400)
    officer.session.put_away()
    officer.finish_job()
    press(officer, "Past incidents")
    assert "sealed" in officer.reads()
    assert list(home.glob("incidents/*.parboard")) == []
    press(officer, "418 Alder", "Choose the key file")
    officer.choose_file(key)
    assert officer.session.state.facts["address"] == "418 Alder Street"
    officer.close()
    assert list(home.glob("incidents/*.parboard")) == []


def test_a_copy_without_medical_data_opens_as_a_copy(user, documents):
    user.enter("E1 to rehab", "vitals Park hr 96", "terminate override: a test")
    press(user, "Menu", "Copy, hand over", "Save a copy without medical data")
    user.window.routes.open_file(next(documents.glob("*without medical data.parboard")))
    user.rest()
    assert "COPY: Alder Command" in user.reads()


def test_a_laptop_with_sealed_incidents_is_offered_their_key(officer, documents):
    secret, recipient = new_key()
    seal_what_is_due(
        officer.session.home,
        Sealing(recipient, after_days=0),
        officer.session.clock.now(),
    )
    press(
        officer, "Past incidents", "Sealing is off", "Seal with the key that you have"
    )
    officer.type(f"{secret.lower()}\n")
    assert officer.session.department.sealing.recipient == recipient
