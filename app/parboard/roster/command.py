"""`parboard roster check` and `parboard roster import`."""

import json
import sys
import time
from functools import partial
from pathlib import Path

from parboard.domain.model.errors import Refused
from parboard.domain.riding import LOADED_EARLY
from parboard.entry.times import read_time
from parboard.roster.columns import heading_score, names_people
from parboard.roster.merging import answered, merge
from parboard.roster.reading import ANSWERS, Roster, read_roster
from parboard.roster.tables import read_file
from parboard.store.department_file import load_department, save_department
from parboard.store.home import Home
from parboard.store.zones import local_zone, zone_named


def run_roster(
    action: str,
    path: Path,
    as_json: bool,
    encoding: str,
    means: list[str],
    at: str = "",
) -> int:
    home = Home()
    department = load_department(home.department_file)
    allowed = [answer for answers in ANSWERS.values() for answer in answers]
    for word, _, meaning in (each.rpartition("=") for each in means):
        if not word or meaning not in allowed:
            raise Refused(
                "--means takes WORD=MEANING, where the meaning is one of: "
                f"{', '.join(allowed)}."
            )
        department = answered(department, word, meaning)
    tables, guessed = read_file(
        path, partial(heading_score, department=department), encoding
    )
    zone = zone_named(local_zone())
    now = read_time(at, time.time(), zone) if at else time.time()
    is_for_the_coming_shift = action == "import" and not at
    roster = read_roster(
        tables, department, now + (LOADED_EARLY if is_for_the_coming_shift else 0), zone
    )
    if not names_people(roster.columns):
        raise Refused(
            f"{path.name} is not a roster: "
            "no row has headings such as Name, Last Name, or Unit with seats."
        )
    sentence = ""
    # Saved before anything is printed, since the reader of the output may have gone.
    if action == "import":
        department, sentence = merge(department, roster, time.time())
        home.make_folders()
        save_department(home.department_file, department)
    if guessed:
        print(
            f"The file does not say its encoding, and was read as {guessed}. "
            "--encoding changes that.",
            file=sys.stderr,
        )
    lines = [
        f"row {row.number}: {row.understood}"
        for row in roster.rows
        if action == "check" or row.skipped
    ]
    if action == "check":
        lines += _crews_at(roster, now) + roster.warnings
    for word, kind in roster.questions.items():
        lines.append(
            f"What is the {kind} '{word}'? Add --means '{word}=MEANING' with: "
            f"{', '.join(ANSWERS[kind])}."
        )
    if as_json:
        print(json.dumps(roster.as_json(now), indent=2))
    elif lines:
        print("\n".join(lines))
    if sentence:
        print(sentence, file=sys.stderr if as_json else sys.stdout)
    return 0


def _crews_at(roster: Roster, at: float) -> list[str]:
    """Each unit's crew at that time, for a file with hours, whose rows do
    not show it.
    """
    if not any(each.hours for each in roster.people):
        return []
    crews: dict[str, list[str]] = {each.unit: [] for each in roster.people if each.unit}
    for each in roster.people:
        if each.unit and (each.hours is None or each.hours.covers(at)):
            crews[each.unit].append(each.member.name)
    return [
        f"{unit} at that time: {', '.join(names) or 'nobody'}"
        for unit, names in crews.items()
    ]
