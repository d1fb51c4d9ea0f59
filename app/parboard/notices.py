"""The license notices of what PAR Board is built from.

A build gathers them into one file; elsewhere they are read from the installed packages.
"""

import re
import sys
import sysconfig
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

FILE_NAME = "THIRD-PARTY-NOTICES.txt"
# What the product needs, with everything that those need.
PACKAGES = """
    arabic-reshaper charset-normalizer click click-default-group font-roboto jeepney
    msgspec nameparser pillow platformdirs pluggy pypdfium2 pyrage pyside6-essentials
    python-bidi python-calamine python-dateutil reportlab rl-accel shiboken6 spdx
    sqlite-fts4 sqlite-utils tabulate tomli-w tzdata tzlocal wakepy
""".split()  # noqa: SIM905
_LINUX_ONLY = ("jeepney",)
_RULE = "\n\n" + "=" * 100 + "\n"
_NOTICE_FILE = re.compile("licen[cs]e|copying|notice|authors", re.IGNORECASE)
_QT = """\
Qt, PySide and Shiboken {version} are copyright The Qt Company Ltd. and other
contributors. PAR Board uses them, unchanged, under the GNU Lesser General Public
License, version 3. That license, and the GNU General Public License that it adds to,
follow.

They are separate libraries, in the folders PySide6 and shiboken6.
You may replace them with your own build of a compatible version, and may
reverse engineer this program to debug such a change. Nothing checks or locks them.

Their source, with the notices of the third-party code within Qt:
  https://download.qt.io/official_releases/qt/{series}/{version}/
  https://download.qt.io/official_releases/QtForPython/pyside6/
  https://doc.qt.io/qt-6/licenses-used-in-qt.html
"""
_BIDI = """\
python-bidi is used, unchanged, under the GNU Lesser General Public License. It is a
separate library, in the folder bidi, and you may replace it. Its source is at
https://github.com/MeirKriheli/python-bidi.
"""


class MissingNotice(Exception):
    pass


def standard_text(license_id: str) -> str:
    return Path(
        str(metadata.distribution("spdx").locate_file(f"spdx/data/{license_id}.txt"))
    ).read_text("utf-8")


def _own_texts(package: metadata.Distribution) -> list[str]:
    files = (
        file
        for file in package.files or ()
        if ".dist-info" in file.parts[0] and _NOTICE_FILE.search(str(file))
    )
    return [
        f"[{file.name}]\n{file.read_binary().decode(errors='replace')}"
        for file in files
    ]


def _of_package(name: str) -> tuple[str, str]:
    package = metadata.distribution(name)
    if package.name.lower().startswith(("pyside6", "shiboken6")):
        words = _QT.format(
            version=package.version, series=package.version.rpartition(".")[0]
        )
        return f"Qt and PySide {package.version}", "\n".join(
            (words, *map(standard_text, ("LGPL-3.0", "GPL-3.0")))
        )
    texts = _own_texts(package)
    if not texts:
        raise MissingNotice(f"{package.name} {package.version} has no license notice.")
    title = {"pypdfium2": "PDFium and pypdfium2", "font-roboto": "Roboto"}.get(
        name, package.name
    )
    return f"{title} {package.version}", "\n\n".join(
        [_BIDI, *texts] if name == "python-bidi" else texts
    )


def _of_python() -> tuple[str, str]:
    folders = Path(sys.base_prefix), Path(sysconfig.get_path("stdlib"))
    for path in (path for folder in folders for path in folder.glob("LICENSE*.txt")):
        return f"Python {sys.version.split()[0]}", path.read_text(
            "utf-8", errors="replace"
        )
    raise MissingNotice("This Python has no license notice.")


def gather(more_packages: Iterable[str] = ()) -> dict[str, str]:
    """Each title with its text. Raises MissingNotice if one has none."""
    names = [
        name for name in PACKAGES if name not in _LINUX_ONLY or sys.platform == "linux"
    ]
    found = dict([_of_python(), *map(_of_package, (*names, *more_packages))])
    return dict(
        sorted(
            found.items(),
            key=lambda each: (not each[0].startswith("Qt "), each[0].lower()),
        )
    )


def as_one_text(found: dict[str, str]) -> str:
    heading = "PAR Board is built from the following, each under its own license."
    return _RULE.join([heading, *(f"{title}\n{text}" for title, text in found.items())])


def notices() -> dict[str, str]:
    if not getattr(sys, "frozen", False):
        return gather()
    parts = (
        (Path(sys.executable).parent / FILE_NAME).read_text("utf-8").split(_RULE)[1:]
    )
    return {title: text for title, _, text in (part.partition("\n") for part in parts)}
