"""What each command does. Each imports only what it needs, so that it
starts quickly.
"""

from __future__ import annotations

import sys
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from parboard.cli.output import tell
from parboard.domain.model.errors import Refused

if TYPE_CHECKING:
    import argparse

    from parboard.recorder import Recorder
    from parboard.store.reading import Record


def run_record(args: argparse.Namespace) -> int:
    from parboard.cli.script_input import script_lines
    from parboard.clock import BoardClock
    from parboard.procedures import procedure
    from parboard.recorder import Recorder, blank_record
    from parboard.script import run_script
    from parboard.store.department_file import load_department
    from parboard.store.home import Home
    from parboard.store.settings_file import load_settings
    from parboard.store.zones import checked_zone, local_zone, unnamed_zone_warning

    department = load_department(Home().department_file)
    settings = (
        procedure(args.procedure).settings if args.procedure else department.settings
    )
    if args.settings:
        settings = load_settings(args.settings, settings if args.procedure else None)
    if args.procedure and not settings.department_name:
        settings = replace(
            settings, department_name=department.settings.department_name
        )
    new = blank_record(checked_zone(args.tz) if args.tz else local_zone(), settings)
    lines = script_lines(args.script)
    recorder = Recorder(args.file, BoardClock(), new, scripted=True)
    try:
        given = args.settings.name if args.settings else args.procedure
        if given and recorder.header.settings != settings:
            raise Refused(
                f"{args.file.name} keeps the settings that it began with, "
                f"and {given} differs."
            )
        if args.tz:
            recorder.zone = new.header.zone
        elif not recorder.journal.entries and (
            warning := unnamed_zone_warning(new.header.time_zone)
        ):
            tell(f"{warning} Give --tz to name one.", is_error=True)
        refused = False
        for number, why in run_script(recorder, lines, department):
            tell(f"line {number}: {why}" if why else f"ok {number}", is_error=bool(why))
            refused = refused or bool(why)
            _tell_notice(recorder)
        if recorder.needs_saving:
            recorder.save()
            _tell_notice(recorder)
        if not recorder.journal.entries and not refused:
            raise Refused("The script has no lines, so no incident was made.")
        return int(refused)
    finally:
        recorder.close()


def _tell_notice(recorder: Recorder) -> None:
    if recorder.notice:
        tell(recorder.notice, is_error=True)
        recorder.notice = ""


def read_incident(args: argparse.Namespace) -> Record:
    from parboard.store.reading import Damaged, read

    if args.file.suffix == ".age":
        from parboard.records.sealed_files import opened, read_key

        if args.key is None:
            raise Refused(
                f"{args.file.name} is sealed. "
                "Give the department's key file with --key."
            )
        return opened(args.file, read_key(args.key)).record
    try:
        return read(args.file)
    except Damaged as error:
        raise Refused(
            f"{error} 'parboard salvage' saves what can be read as a new file."
        ) from error


def _time_asked(record: Record, text: str | None) -> float:
    """By default now, or the end of a terminated incident."""
    from parboard.entry.times import read_time
    from parboard.reports.source import present_moment

    if text:
        return read_time(text, record.journal.latest, record.header.zone)
    return present_moment(record.journal, time.time())


def _check_out(out: Path, incident: Path, ending: str) -> None:
    if out.suffix.lower() in (".parboard", ".age") or (
        out.exists() and out.samefile(incident)
    ):
        raise Refused(
            f"{out.name} is an incident file. Give --out a name that ends in {ending}."
        )


def run_picture(args: argparse.Namespace) -> int:
    import json

    from parboard.store.files import write_whole

    record = read_incident(args)
    _check_out(args.out, args.file, ".png")
    at = _time_asked(record, args.at)
    try:
        from parboard.ui.shell.picture import picture
    except ImportError as error:
        raise Refused(
            f"Qt could not be loaded ({error}). "
            "docs/engineering/install.md lists the libraries that it needs."
        ) from error
    png, boxes = picture(
        record, at if args.at else max(at, record.journal.latest), *args.size
    )
    write_whole(args.out, png)
    if args.json:
        print(json.dumps(boxes))
    return 0


def run_status(args: argparse.Namespace) -> int:
    import json

    from parboard.domain.status import status
    from parboard.reports.status_text import status_text

    record = read_incident(args)
    now = _time_asked(record, args.at)
    state = record.journal.at(now if args.at else max(now, record.journal.latest))
    board = status(state, now)
    print(json.dumps(board, indent=2) if args.json else status_text(board))
    return 0


def run_report(args: argparse.Namespace) -> int:
    from parboard.entry.period import read_period_time
    from parboard.reports.documents import Request, form_names, make_pdf
    from parboard.store.department_file import load_department
    from parboard.store.files import write_whole
    from parboard.store.home import Home

    record = read_incident(args)
    _check_out(args.out, args.file, ".pdf")
    start, end = (
        read_period_time(text, record.journal, record.header.zone) if text else None
        for text in (args.start, args.end)
    )
    request = Request(
        form_names(args.forms),
        start,
        end,
        args.blank,
        args.person or "",
        "packet" not in args.forms.lower(),
    )
    with suppress(
        Refused
    ):  # A department file that cannot be read must not hold up a report.
        department = load_department(Home().department_file)
        request = request._replace(own_packet=department.packet, logo=department.logo)
    write_whole(args.out, make_pdf(record, request, time.time()))
    return 0


def run_export(args: argparse.Namespace) -> int:
    from parboard.reports.exports import EXPORTS
    from parboard.reports.neris_incident import still_needed

    if sys.stdout is None:
        raise Refused("There is no standard output to export to.")
    record = read_incident(args)
    sys.stdout.buffer.write(EXPORTS[args.format](record))
    if args.format == "neris":
        print(still_needed(record), file=sys.stderr)
    return 0


def run_verify(args: argparse.Namespace) -> int:
    record = read_incident(args)
    print(
        f"{args.file.name} is whole: "
        f"{len(record.journal.entries)} entries, final digest {record.digest}"
    )
    if record.header.copy_of:
        print(
            "It is a copy without medical data, "
            f"of the record whose digest was {record.header.copy_of}"
        )
    return 0


def run_salvage(args: argparse.Namespace) -> int:
    from parboard.store.salvage import salvage

    print(salvage(args.file, args.out))
    return 0


def run_roster(args: argparse.Namespace) -> int:
    from parboard.roster import command

    return command.run_roster(
        args.action,
        args.file,
        args.json,
        args.encoding or "",
        args.means or [],
        args.at or "",
    )


def run_board(args: argparse.Namespace) -> int:
    from parboard.ui.shell.launch import launch

    return launch(args.file, args.demo)
