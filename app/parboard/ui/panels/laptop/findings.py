"""The lines of the check that the laptop answers by itself."""

from enum import Enum
from pathlib import Path
from typing import NamedTuple

from parboard.domain.department import riding_list_is_stale
from parboard.store.files import trouble
from parboard.store.zones import unnamed_zone_warning
from parboard.ui.machine.health import Health
from parboard.ui.panels.department.riding_age import riding_age
from parboard.ui.session import Session


class Verdict(Enum):
    """How a check came out. Each value is the words to show and their tone."""

    PASSED = ("Passed", "good")
    FAILED = ("FAILED", "danger")
    NOT_TRIED = ("Not tried", "notice")


class Finding(NamedTuple):
    """The result of one check. The words of a failure end with its remedy."""

    verdict: Verdict
    words: str


def passed(words: str) -> Finding:
    return Finding(Verdict.PASSED, words)


def failed(words: str) -> Finding:
    return Finding(Verdict.FAILED, words)


def not_tried(words: str) -> Finding:
    return Finding(Verdict.NOT_TRIED, words)


def _of_health(health: Health) -> dict[str, Finding]:
    troubles = health.troubles()

    def finding(key: str, value: object, if_well: str, if_unknown: str) -> Finding:
        if key in troubles:
            return failed(troubles[key])
        return not_tried(if_unknown) if value is None else passed(if_well)

    power = "plugged in" if health.plugged_in else "not plugged in"
    gigabytes = (health.free_megabytes or 0) / 1024
    return {
        "Volume": finding(
            "volume",
            health.volume,
            f"{health.volume_words}.",
            "This system does not say.",
        ),
        "Battery": finding(
            "battery", health.battery, f"{health.battery}%, {power}.", "None was found."
        ),
        "Lid": finding(
            "lid",
            health.lid_sleeps,
            "Closing it does nothing.",
            "This system does not say. Keep it open.",
        ),
        "Free space": finding(
            "disk",
            health.free_megabytes,
            f"{gigabytes:,.1f} GB.",
            "The disk did not say.",
        ),
    }


def _zone(session: Session, clock_is_right: bool) -> Finding:
    if warning := unnamed_zone_warning(session.zone.key):
        return failed(f"{warning} Choose the zone in the system's settings.")
    name = session.zone.key.replace("_", " ")
    return (
        passed(f"{name}.")
        if clock_is_right
        else not_tried(f"{name}. It passes with the clock.")
    )


def _riding_list(session: Session) -> Finding:
    department = session.department
    words = riding_age(session)
    if department.riding_set_at is None and not session.today.riding:
        return not_tried(words)
    if riding_list_is_stale(department, session.clock.now(), session.zone):
        return failed(f"{words} Set today's, under Riding list.")
    return passed(words)


def findings(
    session: Session, second_copy: Finding, clock_is_right: bool
) -> dict[str, Finding]:
    found = _of_health(session.laptop.health.latest())
    zone = _zone(session, clock_is_right)
    return found | {
        "Time zone": zone,
        "Second copy": second_copy,
        "Riding list": _riding_list(session),
    }


def try_the_second_copy(folder: str) -> Finding:
    """Tries writing to the folder.

    A stick may be slow, so call this in the background.
    """
    if not folder:
        return not_tried("None is set.")
    trial = Path(folder) / ".parboard-check"
    try:
        trial.write_bytes(b"check")
        trial.unlink()
    except OSError as error:
        return failed(
            f"{folder} cannot be written: {trouble(error)}. "
            "Plug the drive in, or choose another."
        )
    return passed(f"{folder} can be written.")
