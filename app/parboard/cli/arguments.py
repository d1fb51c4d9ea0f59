"""The commands and their flags."""

import argparse
import gc
from collections.abc import Callable
from datetime import date
from pathlib import Path

from parboard import __version__
from parboard.cli import commands, drills, records


def _size(text: str) -> tuple[int, int]:
    width, _, height = text.lower().partition("x")
    if not (
        width.isdecimal()
        and height.isdecimal()
        and 820 <= int(width) <= 8000
        and 440 <= int(height) <= 5000
    ):
        raise argparse.ArgumentTypeError(
            "a size is from 820x440 to 8000x5000, such as 1366x700"
        )
    return int(width), int(height)


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text.strip())
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"'{text}' is not a date, such as 2026-03-14"
        ) from None


def _command_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="parboard")
    subparsers = parser.add_subparsers(required=True)

    def command(
        name: str, run: Callable[[argparse.Namespace], int]
    ) -> argparse.ArgumentParser:
        added = subparsers.add_parser(name, description=_COMMANDS[name])
        added.set_defaults(run=run)
        if name == "roster":
            added.add_argument("action", choices=("check", "import"))
        if name not in ("history", "incidents", "collect", "backup", "seal", "drill"):
            added.add_argument("file", metavar="FILE", type=Path)
        if name in (
            "status",
            "picture",
            "report",
            "export",
            "history",
            "verify",
            "unseal",
            "copy",
        ):
            key = "the department's key file, for a sealed incident"
            added.add_argument(
                "--key", metavar="KEY", type=Path, required=name == "unseal", help=key
            )
        return added

    record = command("record", commands.run_record)
    record.add_argument(
        "script",
        metavar="SCRIPT",
        help="a file of timed lines, or - for standard input",
    )
    record.add_argument(
        "--tz",
        metavar="ZONE",
        help="the zone of the script's times, such as America/New_York",
    )
    record.add_argument(
        "--settings",
        metavar="TOML",
        type=Path,
        help="the procedures for a new incident",
    )
    procedures = (
        "baltimore-county, birmingham, mountain-brook, north-berrien or poquoson"
    )
    record.add_argument(
        "--procedure",
        metavar="NAME",
        help=f"start from a published procedure: {procedures}",
    )
    status = command("status", commands.run_status)
    status.add_argument("--at", metavar="TIME", help="such as '2026-03-14 23:04'")
    status.add_argument("--json", action="store_true")
    picture = command("picture", commands.run_picture)
    picture.add_argument("--out", metavar="X.png", type=Path, required=True)
    picture.add_argument("--at", metavar="TIME", help="such as '2026-03-14 23:04'")
    picture.add_argument("--size", metavar="1366x700", type=_size, default=(1366, 700))
    picture.add_argument(
        "--json", action="store_true", help="also print where things are"
    )
    report = command("report", commands.run_report)
    report.add_argument("--out", metavar="X.pdf", type=Path, required=True)
    forms = (
        "such as 201,214; also report, approved, plan, summary, hours, exposure, "
        "snapshot, all; "
    )
    forms += "and with medical data: rehab, medic, victims, transport"
    report.add_argument("--forms", default="packet", help=forms)
    report.add_argument(
        "--from",
        dest="start",
        metavar="TIME",
        help="the start of the operational period",
    )
    report.add_argument(
        "--to", dest="end", metavar="TIME", help="the end of the operational period"
    )
    report.add_argument("--blank", action="store_true", help="print the forms empty")
    report.add_argument(
        "--person",
        metavar="NAME",
        help="with --forms transport, rehab, hours or exposure",
    )
    command("export", commands.run_export).add_argument(
        "--format", choices=("csv", "json", "neris", "hours"), required=True
    )
    history = command("history", records.run_history)
    history.add_argument(
        "files",
        metavar="FILE",
        type=Path,
        nargs="*",
        help="by default, all in the data folder",
    )
    history.add_argument("--out", metavar="X.csv|X.pdf", type=Path, required=True)
    history.add_argument("--person", metavar="NAME")
    history.add_argument(
        "--from",
        dest="start",
        metavar="DATE",
        type=_day,
        help="the first day, such as 2026-01-01",
    )
    history.add_argument(
        "--to", dest="end", metavar="DATE", type=_day, help="the last day"
    )
    history.add_argument(
        "--totals", action="store_true", help="one row for each member"
    )
    history.add_argument(
        "--medical",
        action="store_true",
        help="with --person and a PDF, their medical sheets too",
    )
    incidents = command("incidents", records.run_incidents)
    incidents.add_argument(
        "--find",
        metavar="TEXT",
        default="",
        help="an address, number, date, unit or member",
    )
    incidents.add_argument("--json", action="store_true")
    command("collect", records.run_collect).add_argument(
        "paths", metavar="PATH", type=Path, nargs="+"
    )
    command("backup", records.run_backup).add_argument(
        "--out", metavar="X.zip", type=Path, required=True
    )
    command("restore", records.run_restore)
    command("seal", records.run_seal)
    command("unseal", records.run_unseal)
    command("copy", records.run_copy).add_argument(
        "--out", metavar="X.parboard", type=Path, required=True
    )
    drill = command("drill", drills.run_drill)
    drill.set_defaults(usage_error=drill.error)
    names = "first-lesson, house, commercial, alarm-bells, or a drill's own file"
    drill.add_argument("name", metavar="NAME", help=names)
    drill.add_argument(
        "--seed", metavar="N", type=int, help="the same number gives the same run"
    )
    instead = drill.add_mutually_exclusive_group()
    instead.add_argument(
        "--key", action="store_true", help="print the script of a faultless operator"
    )
    instead.add_argument(
        "--score", metavar="FILE", type=Path, help="judge a recorded run"
    )
    drill.add_argument("--json", action="store_true")
    command("verify", commands.run_verify)
    command("salvage", commands.run_salvage).add_argument(
        "--out", metavar="NEW.parboard", type=Path, required=True
    )
    roster = command("roster", commands.run_roster)
    roster.add_argument("--json", action="store_true")
    roster.add_argument(
        "--at",
        metavar="TIME",
        help="where rows have hours, who rides then; by default now",
    )
    roster.add_argument(
        "--encoding", help="such as cp1250, when accented names read wrongly"
    )
    roster.add_argument(
        "--means",
        action="append",
        metavar="WORD=MEANING",
        help="answers a question: STWEP='on duty'",
    )
    return parser


_COMMANDS = {
    "record": "apply a script of timed lines to an incident file",
    "status": "show the board as it stands or stood",
    "picture": "draw the board as it stands or stood, as a PNG",
    "report": "print ICS forms, the medical sheets or the post-incident packet",
    "export": (
        "write the log as CSV or JSON, the hours, or the NERIS times and casualties"
    ),
    "history": "list members' hours, time inside and cylinders across incidents",
    "incidents": "list or search the incidents in the data folder",
    "collect": "bring in other laptops' incident files, folders or backups",
    "backup": "save the department and every incident in one zip",
    "restore": "bring back a backup, overwriting no fuller incident",
    "seal": "seal the incidents that are due, if the department has a key",
    "unseal": "make a plain file of a sealed incident, to add to it",
    "copy": "save a copy of an incident without its medical data",
    "drill": "open a scored drill, print its key, or score a run of it",
    "verify": "check that the record is whole and unaltered",
    "salvage": "save what can be read of a damaged file",
    "roster": "check or import a staffing file",
}


def _board_parser() -> argparse.ArgumentParser:
    listing = "\n".join(
        f"  parboard {name:9} {summary}" for name, summary in _COMMANDS.items()
    )
    parser = argparse.ArgumentParser(
        prog="parboard",
        description=(
            "Opens the board: FILE, else the incident in progress, "
            "else the start screen."
        ),
        epilog=f"other commands, each with its own --help:\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    either = parser.add_mutually_exclusive_group()
    either.add_argument("file", metavar="FILE", nargs="?", type=Path)
    either.add_argument(
        "--demo", action="store_true", help="open a practice fire; touches no real data"
    )
    parser.add_argument(
        "--version", action="version", version=f"PAR Board {__version__}"
    )
    parser.set_defaults(run=commands.run_board)
    return parser


def run(argv: list[str]) -> int:
    args = (_command_parser() if argv[0] in _COMMANDS else _board_parser()).parse_args(
        argv
    )
    # A command keeps most of what it makes, so Python's usual search for garbage after
    # every 700 objects finds little, and takes a tenth of a long one's time.
    gc.set_threshold(50_000)
    code: int = args.run(args)
    return code
