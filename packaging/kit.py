"""Gathers, in dist/kit, everything that a Windows laptop with Python and
no network needs.
"""

import shutil
import subprocess
import sys
from pathlib import Path

from parboard.notices import FILE_NAME, as_one_text, gather

HERE = Path(__file__).resolve().parent
KIT = HERE.parent / "dist" / "kit"
PYTHONS = ("3.11", "3.12", "3.13")


def windows_pins(*groups: str) -> list[str]:
    """pip judges markers by this machine and not by the target, so the Windows pins are
    picked out here.
    """
    text = "".join(
        (HERE / f"requirements-{group}.txt").read_text(encoding="utf-8")
        for group in groups
    )
    lines = (line.partition(";") for line in text.splitlines())
    return [
        pin
        for pin, _, marker in lines
        if not pin.startswith("#") and (not marker or "win32" in marker)
    ]


def main() -> None:
    shutil.rmtree(KIT, ignore_errors=True)
    wheels = KIT / "wheels"
    pip = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--quiet"]
    pins = windows_pins("run")
    subprocess.run(
        [
            *pip,
            "wheel",
            "--no-deps",
            "--no-build-isolation",
            "-w",
            str(wheels),
            str(HERE.parent),
        ],
        check=True,
    )
    # The typeface is published as source only. Its wheel is the same on every system.
    typeface = [pin for pin in pins if pin.startswith("font-roboto")]
    subprocess.run(
        [*pip, "wheel", "--no-deps", "-w", str(wheels), *typeface], check=True
    )
    for version in PYTHONS:
        target = [
            "--platform",
            "win_amd64",
            "--python-version",
            version,
            "--only-binary",
            ":all:",
            "--no-deps",
        ]
        subprocess.run(
            [
                *pip,
                "download",
                *target,
                "-d",
                str(wheels),
                "--find-links",
                str(wheels),
                *pins,
            ],
            check=True,
        )
    (KIT / "requirements.txt").write_text(
        "\n".join([*pins, "parboard", ""]), encoding="utf-8"
    )
    (KIT / "install.cmd").write_text(
        (HERE / "install.cmd").read_text(encoding="utf-8"),
        encoding="utf-8",
        newline="\r\n",
    )
    shutil.copy(HERE / "icon.ico", KIT)
    (KIT / FILE_NAME).write_text(as_one_text(gather()), encoding="utf-8")
    size = sum(path.stat().st_size for path in wheels.iterdir()) / 2**20
    print(
        f"{KIT}: {len(list(wheels.iterdir()))} wheels, {size:.0f} MB. "
        "Copy the folder to a stick."
    )


if __name__ == "__main__":
    main()
