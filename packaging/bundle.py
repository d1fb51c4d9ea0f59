"""Builds dist/parboard, which needs no Python, and checks that it records and prints
away from the checkout.
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parents[1]


def main() -> None:
    subprocess.run(
        [
            sys.executable,
            "-m",
            "PyInstaller",
            "--noconfirm",
            "--log-level",
            "WARN",
            "packaging/parboard.spec",
        ],
        cwd=ROOT,
        check=True,
    )
    program = ROOT / "dist" / "parboard" / "parboard"
    fixtures = ROOT / "tests" / "fixtures"
    with TemporaryDirectory() as folder:
        for arguments in (
            ("roster", "import", str(fixtures / "rosters" / "payroll.csv")),
            ("roster", "check", str(fixtures / "rosters" / "daily-roster.xlsx")),
            (
                "record",
                "x.parboard",
                str(fixtures / "drills" / "high-rise.txt"),
                "--tz",
                "America/Chicago",
            ),
            ("report", "x.parboard", "--out", "x.pdf", "--forms", "all,rehab,snapshot"),
            ("verify", "x.parboard"),
            ("drill", "house", "--seed", "1", "--key"),
        ):
            environment = os.environ | {"PARBOARD_HOME": folder}
            subprocess.run(
                [str(program), *arguments],
                cwd=folder,
                env=environment,
                check=True,
                stdout=subprocess.DEVNULL,
            )
    if not any(program.parent.rglob("manual/cab-card.md")):
        sys.exit("The bundle has no manual.")
    print(f"Built and checked {program.parent}")


if __name__ == "__main__":
    main()
