"""Tests, builds, installs and tries the Windows program, under Wine.

Name steps to run only those.
"""

import json
import re
import shutil
import sys
import time
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path

import wine

ROOT = Path(__file__).resolve().parents[1]
BUNDLE, INSTALLER = ROOT / "dist" / "parboard", ROOT / "dist" / "parboard-setup.exe"
TRIAL = wine.PREFIX / "drive_c" / "Trial é"
_HOME = "C:\\Trial é\\home"
_PATIENCE_SECONDS = 120


def check(holds: object, what: str) -> None:
    if not holds:
        sys.exit(f"FAILED: {what}")
    print(f"ok: {what}", flush=True)


def tests() -> None:
    (wine.PREFIX / "dosdevices" / "unc" / "truck" / "share").mkdir(
        parents=True, exist_ok=True
    )
    pytest = ("-m", "pytest", "-q", "-n", "2", "-p", "no:cacheprovider")
    wine.run(
        wine.PYTHON, *pytest, folder=ROOT, minutes=60, PARBOARD_SHARE="\\\\truck\\share"
    )


def bundle() -> None:
    # conda keeps SQLite and its other libraries here. The trial has no such path, so it
    # needs them in the bundle.
    wine.run(
        wine.PYTHON,
        "packaging/bundle.py",
        folder=ROOT,
        WINEPATH="C:\\Python\\Library\\bin",
    )
    libraries = list(BUNDLE.rglob("*.dll"))
    strays = [
        path.name
        for path in libraries
        if path.stem.lower() in wine.STAND_INS or wine.is_wines(path)
    ]
    check(
        libraries and not strays,
        f"none of the bundle's {len(libraries)} libraries is Wine's or a stand-in "
        f"{strays or ''}",
    )


def installer() -> None:
    version = re.findall(
        r'__version__ = "(.+)"',
        (ROOT / "app/parboard/__init__.py").read_text(encoding="utf-8"),
    )[0]
    INSTALLER.unlink(missing_ok=True)
    wine.run(
        wine.ISCC,
        "/Q",
        f"/DVersion={version}",
        wine.windows_path(ROOT / "packaging" / "installer.iss"),
    )
    check(INSTALLER.exists(), "the installer is built")


def _installed(name: str) -> Path:
    (user,) = (
        each
        for each in (wine.PREFIX / "drive_c" / "users").iterdir()
        if each.name != "Public"
    )
    return user / "AppData" / "Local" / "Programs" / "PAR Board" / name


def _is_refused_on(version: str) -> bool:
    """The setup program would exit with 1, and its log has the sentence
    that it shows.
    """
    log = wine.PREFIX / "drive_c" / "refused.log"
    log.unlink(missing_ok=True)
    wine.run("winecfg", "-v", version, quiet=True)
    try:
        with wine.start(
            INSTALLER, "/VERYSILENT", "/SUPPRESSMSGBOXES", "/LOG=C:\\refused.log"
        ) as setup:
            setup.communicate(timeout=_PATIENCE_SECONDS)
    finally:
        wine.run("winecfg", "-v", "win10", quiet=True)
    return not _installed("").exists() and "needs 64-bit Windows 10" in log.read_text(
        "utf-8", errors="replace"
    )


def install() -> None:
    shutil.rmtree(_installed(""), ignore_errors=True)
    check(_is_refused_on("win81"), "it refuses Windows 8.1 in a sentence")
    wine.run(
        INSTALLER,
        "/VERYSILENT",
        "/SUPPRESSMSGBOXES",
        "/NORESTART",
        "/LOG=C:\\setup.log",
    )
    check(_installed("PAR Board.exe").exists(), "it installs for one user")
    notices = _installed("THIRD-PARTY-NOTICES.txt").read_text(encoding="utf-8")
    check(
        all(
            name in notices for name in ("GNU LESSER", "PDFium", "Python 3", "OpenSSL")
        ),
        "it has its notices",
    )
    opener = wine.run(
        "reg",
        "query",
        r"HKCU\Software\Classes\PARBoard.Incident\shell\open\command",
        quiet=True,
    )
    check("PAR Board.exe" in opener, "incident files open in the board")


def _parboard(*arguments: str) -> str:
    return wine.run(
        _installed("parboard.exe"),
        *arguments,
        folder=TRIAL,
        quiet=True,
        PARBOARD_HOME=_HOME,
    )


def _drill_and_report() -> None:
    shutil.copy(ROOT / "tests" / "fixtures" / "drills" / "house-fire.txt", TRIAL)
    lines = _parboard(
        "record", "drill.parboard", "house-fire.txt", "--tz", "us/eastern"
    ).count("ok ")
    check(
        f"whole: {lines} entries" in _parboard("verify", "drill.parboard"),
        f"a drill of {lines} lines is recorded",
    )
    _parboard(
        "report",
        "drill.parboard",
        "--out",
        "drill.pdf",
        "--forms",
        "all,rehab,snapshot",
    )
    check(
        (TRIAL / "drill.pdf").read_bytes().startswith(b"%PDF"), "its packet is printed"
    )
    _parboard("--printer-task")
    _parboard("picture", "drill.parboard", "--out", "drill.png")
    check(
        (TRIAL / "drill.png").read_bytes().startswith(b"\x89PNG"), "its board is drawn"
    )


def _kill_and_resume() -> None:
    incident = "home\\incidents\\live.parboard"
    (TRIAL / "home" / "incidents").mkdir(parents=True, exist_ok=True)
    with wine.killed_after(
        _installed("parboard.exe"),
        "record",
        incident,
        "-",
        "--tz",
        "UTC",
        folder=TRIAL,
        PARBOARD_HOME=_HOME,
    ) as recorder:
        assert recorder.stdin and recorder.stdout
        for line in ("incident 5 Water Street", "crew E1: 4", "E1 to div 1"):
            recorder.stdin.write(
                f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S} {line}\n".encode()
            )
            recorder.stdin.flush()
            check(
                recorder.stdout.readline().startswith(b"ok"),
                f"'{line}' is acknowledged",
            )
    for times in (1, 2):
        with wine.killed_after(
            _installed("PAR Board.exe"), folder=TRIAL, PARBOARD_HOME=_HOME
        ) as window:
            deadline = time.monotonic() + _PATIENCE_SECONDS
            resumed = False
            while not resumed and window.poll() is None and time.monotonic() < deadline:
                resumed = (
                    _parboard("export", incident, "--format", "json").count(
                        "Board opened again"
                    )
                    == times
                )
        check(resumed, f"the window resumes the incident after kill {times}")
    people = json.loads(_parboard("status", incident, "--json"))["people"]
    check(
        [person["in_hazard"] for person in people] == [True] * 4,
        "the crew is still inside",
    )
    check(not (TRIAL / "home" / "faults.log").exists(), "no fault is logged")


def trial() -> None:
    shutil.rmtree(TRIAL, ignore_errors=True)
    TRIAL.mkdir()
    _drill_and_report()
    _kill_and_resume()


def main(wanted: list[str]) -> None:
    steps: dict[str, Callable[[], None]] = {
        step.__name__: step for step in (tests, bundle, installer, install, trial)
    }
    if unknown := set(wanted) - set(steps):
        sys.exit(
            f"There is no step '{unknown.pop()}'. The steps are: {', '.join(steps)}."
        )
    try:
        wine.set_up()
        wine.boot()
        for name in wanted or steps:
            print(f"== {name}", flush=True)
            steps[name]()
    finally:
        wine.stop()


if __name__ == "__main__":
    main(sys.argv[1:])
