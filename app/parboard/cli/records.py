"""The commands that are about all of the department's incidents.

Each imports only what it needs.
"""

from __future__ import annotations

import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING, Any

from parboard.cli.commands import read_incident
from parboard.cli.output import tell
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import counted, joined

if TYPE_CHECKING:
    import argparse

    from parboard.records.arriving import Intake
    from parboard.records.catalog import Filed


def _incident_files(given: list[Path]) -> list[Path]:
    from parboard.records.sealed_files import SEALED
    from parboard.store.home import Home
    from parboard.store.reading import SUFFIX

    paths: list[Path] = []
    for path in given or [Home().incidents]:
        if path.is_dir():
            paths += sorted(
                each for each in path.glob("*") if each.name.endswith((SUFFIX, SEALED))
            )
        elif "*" in path.name and not path.exists():
            # Windows leaves wildcards to the program.
            paths += sorted(path.parent.glob(path.name)) or [path]
        elif given:
            paths.append(path)
    if not paths:
        raise Refused(
            f"There are no incident files in {given[0] if given else Home().incidents}."
        )
    return paths


def run_history(args: argparse.Namespace) -> int:
    from parboard.records.history import Wanted, gather, history_csv, totals_csv
    from parboard.records.sealed_files import read_key
    from parboard.store.files import write_whole

    ending = args.out.suffix.lower()
    if ending not in (".csv", ".pdf"):
        raise Refused("Give --out a name that ends in .csv or .pdf.")
    if args.medical and (ending != ".pdf" or not args.person):
        raise Refused("--medical needs --person, and an --out that ends in .pdf.")
    wanted = Wanted(args.person or "", args.start, args.end)
    found = gather(_incident_files(args.files), wanted, time.time())
    for sentence in (*found.skipped, *found.notes):
        tell(sentence, is_error=True)
    if ending == ".csv":
        data = totals_csv(found) if args.totals else history_csv(found)
    else:
        from parboard.records.history_sheet import extract_pdf, history_pdf

        key = read_key(args.key) if args.key else ""
        data = (
            extract_pdf(found, wanted, key, time.time())
            if args.medical
            else history_pdf(found, wanted, args.totals)
        )
    write_whole(args.out, data)
    return int(bool(found.skipped))


def _as_json(filed: Filed) -> dict[str, Any]:
    from parboard.records.sealed_files import is_sealed

    listing = filed.listing
    return {
        "file": str(filed.path),
        "started": listing and listing.started.isoformat(),
        "address": (listing and listing.address) or None,
        "number": (listing and listing.number) or None,
        "mayday": listing and listing.mayday,
        "injury": listing and listing.injury,
        "approved": listing and listing.approved,
        "sealed": is_sealed(filed.path),
        "terminated": listing and listing.terminated is not None,
        "marked": listing.occasion if listing and not listing.counts else None,
        "trouble": filed.trouble or None,
    }


def _show_progress(done: float) -> None:
    if sys.stderr and sys.stderr.isatty():
        print(f"Reading the incidents: {done:.0%}", end="\r", file=sys.stderr)


def run_incidents(args: argparse.Namespace) -> int:
    import json

    from parboard.records.catalog import Catalog, marks, shown
    from parboard.records.listing import Search
    from parboard.store.home import Home

    search = Search(args.find)
    everything = shown(Catalog(Home()).incidents(_show_progress))
    unreadable = [each for each in everything if each.listing is None]
    found = [each for each in everything if each.listing and search.finds(each.listing)]
    for each in unreadable:
        tell(each.trouble, is_error=True)
    if args.json:
        print(
            json.dumps(
                [*map(_as_json, found if args.find else found + unreadable)], indent=2
            )
        )
        return 0
    for each in found:
        if listing := each.listing:
            title = joined(
                listing.address or listing.name, listing.number, *marks(each)
            )
            print(f"{listing.started:%Y-%m-%d %H:%M}  {title}  [{each.path.name}]")
    if not found:
        print("No incident was found.")
    return 0


def _tell_of(intake: Intake) -> int:
    print("\n".join(intake.sentences()))
    for sentence in intake.troubles:
        tell(sentence, is_error=True)
    return int(bool(intake.troubles))


def run_collect(args: argparse.Namespace) -> int:
    from parboard.records.gathering import collect
    from parboard.store.home import Home

    return _tell_of(collect(Home(), args.paths, _show_progress))


def run_restore(args: argparse.Namespace) -> int:
    from parboard.records.gathering import restore
    from parboard.store.home import Home

    return _tell_of(restore(Home(), args.file, _show_progress))


def run_backup(args: argparse.Namespace) -> int:
    from parboard.records.backups import back_up
    from parboard.store.home import Home

    print("\n".join(back_up(Home(), args.out, time.time(), _show_progress)))
    return 0


def run_seal(_: argparse.Namespace) -> int:
    from parboard.records.sealing import seal_what_is_due
    from parboard.store.department_file import load_department
    from parboard.store.home import Home

    home = Home()
    if (sealing := load_department(home.department_file).sealing) is None:
        raise Refused(
            "Sealing is off. It is turned on in the window, under Past incidents."
        )
    count, troubles = seal_what_is_due(home, sealing, time.time())
    print(f"{counted(count, 'incident')} sealed.")
    for sentence in troubles:
        tell(sentence, is_error=True)
    return int(bool(troubles))


def run_unseal(args: argparse.Namespace) -> int:
    from parboard.records.sealed_files import read_key
    from parboard.records.sealing import unseal
    from parboard.store.home import Home

    print(unseal(args.file, read_key(args.key), Home()))
    return 0


def run_copy(args: argparse.Namespace) -> int:
    from parboard.records.without_medical import save_without_medical_data

    if args.out.exists() or args.out.suffix != ".parboard":
        raise Refused("Give --out a new name that ends in .parboard.")
    save_without_medical_data(read_incident(args), args.out)
    return 0
