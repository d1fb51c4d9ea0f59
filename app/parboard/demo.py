"""The practice fire: an invented department, and a script played out so that it ends
just now.
"""

from datetime import UTC, datetime
from pathlib import Path

from parboard import resources
from parboard.clock import BoardClock
from parboard.domain.department import (
    Apparatus,
    Department,
    Member,
    with_riding,
    with_unit,
)
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import read_rider
from parboard.domain.model.settings import Settings
from parboard.entry.lists import items
from parboard.recorder import Recorder, blank_record
from parboard.script import run_script
from parboard.store.department_file import save_department
from parboard.store.home import Home


def _lines(name: str) -> list[str]:
    return [
        line
        for line in resources.text(name).splitlines()
        if line and not line.startswith("#")
    ]


def demo_department(now: float) -> Department:
    settings = Settings(department_name="Cedar Hollow Fire (invented)")
    members: list[Member] = []
    riding = {}
    for unit, _, names in (line.partition(":") for line in _lines("demo-crews.txt")):
        first = len(members)
        for rider in (read_rider(name, settings) for name in items(names)):
            key = f"m{len(members) + 1}"
            members.append(
                Member(
                    key,
                    rider.first,
                    rider.last,
                    rank=rider.rank,
                    role=rider.role,
                    driver=rider.driver,
                )
            )
        riding[unit] = tuple(member.key for member in members[first:])
    department = Department(
        settings, tuple(members), alarms={"3rd alarm": ("E10", "L6")}
    )
    for unit, crew in riding.items():
        department = with_unit(department, "", Apparatus(unit, staffing=len(crew)))
    return with_riding(department, riding, now)


def make_practice(
    home: Home,
    clock: BoardClock,
    time_zone: str,
    department: Department,
    script: list[tuple[int, str]],
) -> Path:
    """Makes a practice incident from lines, each with how many seconds ago it was."""
    now = int(clock.now())
    record = blank_record(time_zone, department.settings, practice=True)
    path = home.new_incident_path(now - script[0][0], record.header.zone)
    recorder = Recorder(path, clock, record, scripted=True)
    save_department(home.department_file, department)
    lines = (
        f"{datetime.fromtimestamp(now - ago, UTC).isoformat()} {words}"
        for ago, words in script
    )
    try:
        for number, why in run_script(recorder, lines, department):
            if why:
                raise Refused(f"'{script[number - 1][1]}' could not be set up. {why}")
    finally:
        recorder.close()
    return path


def make_demo(home: Home, clock: BoardClock, time_zone: str) -> Path:
    timed = [
        (int(line[:2]) * 60 + int(line[3:5]), line[6:])
        for line in _lines("demo-fire.txt")
    ]
    length = timed[-1][0] + 5
    script = [(length - second, words) for second, words in timed]
    return make_practice(home, clock, time_zone, demo_department(clock.now()), script)
