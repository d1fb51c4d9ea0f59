"""The command line, and the wiring behind it. Each command imports only what it needs, so the board starts quickly."""

from __future__ import annotations

import io
import os
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from parboard import __version__
from parboard.domain.model.errors import Refused

if TYPE_CHECKING:
    import argparse

    from parboard.store.reading import Record


def _script_lines(name: str) -> Iterator[str]:
    from parboard.decoding import decode, marked_encoding
    from parboard.store.files import read_whole

    def split(data: bytes) -> Iterator[str]:
        text, guessed = decode(data)
        if guessed:
            print(f"The script is not UTF-8, and was read as {guessed}. Check accented names.", file=sys.stderr)
        if "\0" in text:
            raise Refused("The script is not a text file.")
        return iter(io.StringIO(text, newline=None))

    if name != "-":
        return split(read_whole(Path(name), 20))
    source = sys.stdin.buffer
    first = source.readline()
    if marked_encoding(first).startswith(("utf-16", "utf-32")):
        return split(first + source.read())

    def arriving() -> Iterator[str]:
        line = first
        while line:
            yield from split(line)
            line = source.readline()

    return arriving()


def _record(args: argparse.Namespace) -> int:
    from parboard.clock import BoardClock
    from parboard.recorder import Recorder, blank_record
    from parboard.script import run_script
    from parboard.store.department_file import load_department
    from parboard.store.home import Home, checked_zone, local_zone
    from parboard.store.settings_file import load_settings

    department = load_department(Home().department_file)
    settings = load_settings(args.settings) if args.settings else department.settings
    new = blank_record(checked_zone(args.tz) if args.tz else local_zone(), settings)
    lines = _script_lines(args.script)
    recorder = Recorder(args.file, BoardClock(), new, scripted=True)
    try:
        if args.settings and recorder.header.settings != settings:
            raise Refused(f"{args.file.name} keeps the settings that it began with, and {args.settings.name} differs.")
        if args.tz:
            recorder.zone = new.header.zone
        refused = False
        for number, why in run_script(recorder, lines, department):
            print(
                f"line {number}: {why}" if why else f"ok {number}", file=sys.stderr if why else sys.stdout, flush=True
            )
            refused = refused or bool(why)
        if not recorder.journal.entries and not refused:
            raise Refused("The script has no lines, so no incident was made.")
        return int(refused)
    finally:
        recorder.close()


def _read(path: Path) -> Record:
    from parboard.store.reading import Damaged, read

    try:
        return read(path)
    except Damaged as error:
        raise Refused(f"{error} 'parboard salvage' saves what can be read as a new file.") from error


def _time_asked(record: Record, text: str | None) -> float:
    """By default now, or the end of a terminated incident."""
    from parboard.entry.times import read_time
    from parboard.reports.source import present_moment

    if text:
        return read_time(text, record.journal.latest, record.header.zone)
    return present_moment(record.journal, time.time())


def _check_out(out: Path, incident: Path, ending: str) -> None:
    if out.suffix.lower() == ".parboard" or (out.exists() and out.samefile(incident)):
        raise Refused(f"{out.name} is an incident file. Give --out a name that ends in {ending}.")


def _size(text: str) -> tuple[int, int]:
    import argparse

    width, _, height = text.lower().partition("x")
    if not (width.isdecimal() and height.isdecimal() and 820 <= int(width) <= 8000 and 440 <= int(height) <= 5000):
        raise argparse.ArgumentTypeError("a size is from 820x440 to 8000x5000, such as 1366x700")
    return int(width), int(height)


def _picture(args: argparse.Namespace) -> int:
    import json

    from parboard.store.files import write_whole

    record = _read(args.file)
    _check_out(args.out, args.file, ".png")
    at = _time_asked(record, args.at)
    try:
        from parboard.ui.shell.picture import picture
    except ImportError as error:
        raise Refused(
            f"Qt could not be loaded ({error}). docs/install.md lists the libraries that it needs."
        ) from error
    png, boxes = picture(record, at if args.at else max(at, record.journal.latest), *args.size)
    write_whole(args.out, png)
    if args.json:
        print(json.dumps(boxes))
    return 0


def _status(args: argparse.Namespace) -> int:
    import json

    from parboard.domain.status import status
    from parboard.reports.status_text import status_text

    record = _read(args.file)
    now = _time_asked(record, args.at)
    state = record.journal.at(now if args.at else max(now, record.journal.latest))
    board = status(state, now)
    print(json.dumps(board, indent=2) if args.json else status_text(board))
    return 0


def _report(args: argparse.Namespace) -> int:
    from parboard.entry.times import read_time
    from parboard.reports.documents import Request, form_names, make_pdf
    from parboard.store.files import write_whole

    record = _read(args.file)
    _check_out(args.out, args.file, ".pdf")
    start, end = (
        text and read_time(text, record.journal.latest, record.header.zone) for text in (args.start, args.end)
    )
    request = Request(form_names(args.forms), start, end, args.blank, args.person or "")
    write_whole(args.out, make_pdf(record, request, time.time()))
    return 0


def _export(args: argparse.Namespace) -> int:
    from parboard.reports.exports import EXPORTS

    sys.stdout.buffer.write(EXPORTS[args.format](_read(args.file)))
    return 0


def _verify(args: argparse.Namespace) -> int:
    record = _read(args.file)
    print(f"{args.file.name} is whole: {len(record.journal.entries)} entries, final digest {record.digest}")
    return 0


def _salvage(args: argparse.Namespace) -> int:
    from parboard.store.salvage import salvage

    print(salvage(args.file, args.out))
    return 0


def _roster(args: argparse.Namespace) -> int:
    from parboard.roster.command import run_roster

    return run_roster(args.action, args.file, args.json, args.encoding or "", args.means or [])


def _board(args: argparse.Namespace | None) -> int:
    from parboard.ui.shell.launch import launch

    return launch(args.file, args.demo) if args else launch(None, demo=False)


def _commands() -> argparse.ArgumentParser:
    import argparse

    parser = argparse.ArgumentParser(prog="parboard")
    commands = parser.add_subparsers(required=True)

    def command(name: str, run: Callable[[argparse.Namespace], int]) -> argparse.ArgumentParser:
        added = commands.add_parser(name, description=_COMMANDS[name])
        added.set_defaults(run=run)
        if name == "roster":
            added.add_argument("action", choices=("check", "import"))
        added.add_argument("file", metavar="FILE", type=Path)
        return added

    record = command("record", _record)
    record.add_argument("script", metavar="SCRIPT", help="a file of timed lines, or - for standard input")
    record.add_argument("--tz", metavar="ZONE", help="the zone of the script's times, such as America/New_York")
    record.add_argument("--settings", metavar="TOML", type=Path, help="the procedures for a new incident")
    status = command("status", _status)
    status.add_argument("--at", metavar="TIME", help="such as '2026-03-14 23:04'")
    status.add_argument("--json", action="store_true")
    picture = command("picture", _picture)
    picture.add_argument("--out", metavar="X.png", type=Path, required=True)
    picture.add_argument("--at", metavar="TIME", help="such as '2026-03-14 23:04'")
    picture.add_argument("--size", metavar="1366x700", type=_size, default=(1366, 700))
    picture.add_argument("--json", action="store_true", help="also print where things are")
    report = command("report", _report)
    report.add_argument("--out", metavar="X.pdf", type=Path, required=True)
    forms = "such as 201,214; also report, snapshot, all; and with medical data: rehab, medic, victims"
    report.add_argument("--forms", default="packet", help=forms)
    report.add_argument("--from", dest="start", metavar="TIME", help="the start of the operational period")
    report.add_argument("--to", dest="end", metavar="TIME", help="the end of the operational period")
    report.add_argument("--blank", action="store_true", help="print the forms empty")
    report.add_argument("--person", metavar="NAME", help="with --forms rehab: one person's sheet")
    command("export", _export).add_argument("--format", choices=("csv", "json", "neris"), required=True)
    command("verify", _verify)
    command("salvage", _salvage).add_argument("--out", metavar="NEW.parboard", type=Path, required=True)
    roster = command("roster", _roster)
    roster.add_argument("--json", action="store_true")
    roster.add_argument("--encoding", help="such as cp1250, when accented names read wrongly")
    roster.add_argument("--means", action="append", metavar="WORD=MEANING", help="answers a question: STWEP='on duty'")
    return parser


_COMMANDS = {
    "record": "apply a script of timed lines to an incident file",
    "status": "show the board as it stands or stood",
    "picture": "draw the board as it stands or stood, as a PNG",
    "report": "print ICS forms, the medical sheets or the post-incident packet",
    "export": "write the log as CSV or JSON, or the NERIS times and casualties",
    "verify": "check that the record is whole and unaltered",
    "salvage": "save what can be read of a damaged file",
    "roster": "check or import a staffing file",
}


def _board_parser() -> argparse.ArgumentParser:
    import argparse

    listing = "\n".join(f"  parboard {name:8} {summary}" for name, summary in _COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="parboard",
        description="Opens the board: FILE, else the incident in progress, else the start screen.",
        epilog=f"other commands, each with its own --help:\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    either = parser.add_mutually_exclusive_group()
    either.add_argument("file", metavar="FILE", nargs="?", type=Path)
    either.add_argument("--demo", action="store_true", help="open a practice fire; touches no real data")
    parser.add_argument("--version", action="version", version=f"PAR Board {__version__}")
    parser.set_defaults(run=_board)
    return parser


def main(argv: list[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe defaults to a code page that cannot hold every name.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # A plain launch skips the parser, which is slow to load.
    args = (_commands() if argv[0] in _COMMANDS else _board_parser()).parse_args(argv) if argv else None
    try:
        code: int = args.run(args) if args else _board(None)
        if sys.stdout:
            sys.stdout.flush()
        return code
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (Refused, OSError) as error:
        print(error, file=sys.stderr)
    except KeyboardInterrupt:
        print("Stopped.", file=sys.stderr)
    except Exception as error:
        from parboard.store.faults import log_fault

        print(log_fault(error), file=sys.stderr)
    return 1
