"""Finds a license notice for each file that goes into the bundle, and ends the build if
one has none.
"""

import re
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from parboard.notices import (
    FILE_NAME,
    PACKAGES,
    MissingNotice,
    as_one_text,
    gather,
    standard_text,
)

_OURS = Path(__file__).resolve().parents[1]
_MICROSOFT = (
    "Copyright Microsoft Corporation. "
    "It is redistributed under the terms of Microsoft Visual Studio."
)
# The libraries that come with Python for Windows: a title, whose it is, and its
# standard license if it has one.
_PYTHONS_LIBRARIES = {
    "libcrypto|libssl": (
        "OpenSSL",
        "Copyright The OpenSSL Project Authors.",
        "Apache-2.0",
    ),
    "(lib)?ffi": (
        "libffi",
        "Copyright Anthony Green, Red Hat, Inc. and others.",
        "MIT",
    ),
    "libexpat": (
        "Expat",
        (
            "Copyright Thai Open Source Software Center Ltd, "
            "Clark Cooper and Expat maintainers."
        ),
        "MIT",
    ),
    "(lib)?bz": ("bzip2", "Copyright Julian Seward.", "bzip2-1.0.6"),
    "liblzma": ("XZ Utils", "Copyright the XZ Utils authors and contributors.", "0BSD"),
    "zlib": ("zlib", "Copyright Jean-loup Gailly and Mark Adler.", "Zlib"),
    "sqlite3": ("SQLite", "Its authors have placed it in the public domain.", ""),
    "vcruntime|msvcp|ucrtbase|api-ms-win": (
        "Microsoft C and C++ runtime",
        _MICROSOFT,
        "",
    ),
}


def _canonical(name: str) -> str:
    return re.sub("[-_.]+", "-", name).lower()


def _packages_by_file() -> dict[Path, str]:
    return {
        Path(str(package.locate_file(file))).resolve(): _canonical(package.name)
        for package in metadata.distributions()
        for file in package.files or ()
    }


def _is_pythons_own(path: Path) -> bool:
    folders = (
        Path(sysconfig.get_path("stdlib")).resolve(),
        Path(sys.base_prefix).resolve() / "DLLs",
    )
    is_a_module = path.suffix != ".dll" and "site-packages" not in path.parts
    return bool(re.match("(lib)?python3", path.name)) or (
        is_a_module and any(map(path.is_relative_to, folders))
    )


def _of_a_debian_library(path: Path) -> tuple[str, str] | None:
    try:
        owner = subprocess.run(
            ["dpkg", "-S", f"*/{path.name}"], capture_output=True, text=True, check=True
        ).stdout
        package = owner.partition(":")[0]
        return package, Path(f"/usr/share/doc/{package}/copyright").read_text(
            "utf-8", errors="replace"
        )
    except (OSError, subprocess.CalledProcessError):
        return None


def _of_a_library(path: Path) -> tuple[str, str]:
    if sys.platform == "linux" and (found := _of_a_debian_library(path)):
        return found
    for start, (title, whose, license_id) in _PYTHONS_LIBRARIES.items():
        if re.match(start, path.name, re.IGNORECASE):
            return (
                title,
                f"{whose}\n\n{standard_text(license_id) if license_id else ''}",
            )
    raise MissingNotice(f"{path} has no license notice.")


def notices_for(sources: Iterable[str]) -> dict[str, str]:
    """`sources` are the paths of the files that are bundled."""
    owners = _packages_by_file()
    packages = {"pyinstaller"}
    libraries: dict[str, str] = {}
    for path in (
        Path(source).resolve() for source in sources if Path(source).is_absolute()
    ):
        is_ours = any(
            path.is_relative_to(_OURS / folder)
            for folder in ("app", "resources", "docs", "build")
        )
        if path in owners:
            packages.add(owners[path])
        elif not is_ours and not _is_pythons_own(path):
            libraries.update([_of_a_library(path)])
    return gather(sorted(packages - {*PACKAGES, "parboard"})) | dict(
        sorted(libraries.items())
    )


def write_notices(folder: Path, found: dict[str, str]) -> None:
    (folder / FILE_NAME).write_text(as_one_text(found), encoding="utf-8")
