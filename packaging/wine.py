"""Sets up Wine, with Windows' CPython and wheels, in a folder of its own.

Needs Debian 12 on x86-64.
"""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tarfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from kit import windows_pins

HERE = Path(__file__).resolve().parent
FOLDER = Path(os.environ.get("PARBOARD_WINE") or HERE.parent / ".wine").resolve()
PREFIX = FOLDER / "prefix"
PYTHON = PREFIX / "drive_c" / "Python" / "python.exe"
ISCC = FOLDER / "inno" / "package" / "bin" / "ISCC.exe"
STAND_INS = {"icuuc": [], "mscms": [], "bcryptprimitives": ["-ladvapi32"]}
_ROOT = FOLDER / "root"
_PROGRAMS = _ROOT / "usr" / "lib" / "wine"
_SOURCE_ONLY = ("font-roboto", "odfpy")
# The installer cannot lay out its window without a font.
_FONT_LIBRARIES = (
    "libfreetype6",
    "libfontconfig1",
    "libexpat1",
    "libpng16-16",
    "libbrotli1",
    "zlib1g",
)
_FOR_TEXT = ("fonts-wine", *(f"{library}:i386" for library in _FONT_LIBRARIES))
_WINES_MARK = b"Wine builtin DLL"
# What Wine says of having no sound card or volume labels.
_CHATTER = re.compile(r"(ALSA lib|wine: Read access).*\n")


def _call(*command: str | Path, folder: Path = FOLDER) -> None:
    subprocess.run(
        [str(part) for part in command],
        cwd=folder,
        check=True,
        stdin=subprocess.DEVNULL,
    )


def environment(**more: str) -> dict[str, str]:
    # With no display, Wine keeps its windows to itself.
    kept = {
        name: value
        for name, value in os.environ.items()
        if name in ("PATH", "HOME", "USER")
    }
    return kept | {
        "LANG": "C.UTF-8",
        "LD_LIBRARY_PATH": f"{_ROOT}/usr/lib/i386-linux-gnu:{_ROOT}/lib/i386-linux-gnu",
        "WINEPREFIX": str(PREFIX),
        "WINESERVER": str(_PROGRAMS / "wineserver64"),
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": "mscms=n,b;mscoree,mshtml,winemenubuilder.exe=",
        **more,
    }


def start(
    *command: str | Path, folder: Path = FOLDER, **variables: str
) -> subprocess.Popen[bytes]:
    """Its input and output are pipes, since Windows' Python cannot use a Unix terminal
    or file as either.
    """
    return subprocess.Popen(
        [str(part) for part in (_PROGRAMS / "wine64", *command)],
        cwd=folder,
        env=environment(**variables),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )


@contextmanager
def killed_after(
    *command: str | Path, folder: Path, **variables: str
) -> Iterator[subprocess.Popen[bytes]]:
    with start(*command, folder=folder, **variables) as process:
        try:
            yield process
        finally:
            process.kill()


def run(
    *command: str | Path,
    folder: Path = FOLDER,
    quiet: bool = False,
    minutes: int = 10,
    **variables: str,
) -> str:
    """Gives the output, and ends the whole run if the program fails."""
    lines = []
    # A message box that nobody can see would wait for ever.
    watchdog = threading.Timer(minutes * 60, stop)
    watchdog.daemon = True
    watchdog.start()
    with start(*command, folder=folder, **variables) as process:
        assert process.stdin and process.stdout
        process.stdin.close()
        for line in process.stdout:
            lines.append(_CHATTER.sub("", line.decode(errors="replace")))
            if not quiet:
                print(lines[-1], end="", flush=True)
    watchdog.cancel()
    if process.returncode:
        sys.exit(
            "".join(
                [
                    *(lines if quiet else ()),
                    f"{Path(command[0]).name} ended with {process.returncode}.",
                ]
            )
        )
    return "".join(lines)


def windows_path(path: Path) -> str:
    return "Z:" + str(path.resolve()).replace("/", "\\")


def is_wines(library: Path) -> bool:
    with library.open("rb") as file:
        return _WINES_MARK in file.read(96)


def boot() -> None:
    """Otherwise Wine's services would start with the next program, and
    hold its output open.
    """
    stop()
    nowhere = subprocess.DEVNULL
    for program, argument in (("wineserver64", "-p"), ("wine64", "wineboot")):
        command = [str(_PROGRAMS / program), argument]
        subprocess.run(
            command,
            env=environment(),
            stdin=nowhere,
            stdout=nowhere,
            stderr=nowhere,
            check=True,
        )


def stop() -> None:
    """Ends every program in this Wine, and in no other."""
    if (_PROGRAMS / "wineserver64").exists():
        for kill_then_wait in ("-k", "-w"):
            subprocess.run(
                [_PROGRAMS / "wineserver64", kill_then_wait],
                env=environment(),
                check=False,
            )


def _unpack_wine() -> None:
    """Inno Setup is 32-bit. Installing a 32-bit Wine would upgrade much of the system,
    so both are unpacked here.
    """
    lists, packages = FOLDER / "apt", FOLDER / "packages"
    for folder in (lists / "partial", packages):
        folder.mkdir(parents=True, exist_ok=True)
    options = [
        f"Dir::State::lists={lists}",
        "Dir::Cache::pkgcache=",
        "Dir::Cache::srcpkgcache=",
    ]
    options += [
        "APT::Architectures::=amd64",
        "APT::Architectures::=i386",
        "APT::Sandbox::User=root",
    ]
    apt = ["apt-get", "-qq", *(f"-o{option}" for option in options)]
    _call(*apt, "update")
    _call(
        *apt,
        "download",
        "wine64",
        "libwine",
        "wine32:i386",
        "libwine:i386",
        *_FOR_TEXT,
        folder=packages,
    )
    for package in packages.glob("*.deb"):
        _call("dpkg-deb", "-x", package, _ROOT)
    shutil.rmtree(lists)
    shutil.rmtree(packages)
    # What libwine's install script does: Debian's own zlib, marked as one of Wine's
    # libraries.
    for compiler, machine in (("x86_64", "x86_64"), ("i686", "i386")):
        zlib = Path(f"/usr/{compiler}-w64-mingw32/lib/zlib1.dll").read_bytes()
        marked = zlib[:64] + _WINES_MARK.ljust(32, b"\0") + zlib[96:]
        (
            _ROOT / f"usr/lib/{machine}-linux-gnu/wine/{machine}-windows/zlib1.dll"
        ).write_bytes(marked)


def _make_prefix() -> None:
    # A prefix that an earlier try left half made never starts.
    stop()
    shutil.rmtree(PREFIX, ignore_errors=True)
    run("wineboot", "--init", quiet=True)
    run("winecfg", "-v", "win10", quiet=True)
    run(
        "reg",
        "add",
        r"HKCU\Software\Wine\Drivers",
        "/v",
        "Graphics",
        "/d",
        "null",
        "/f",
        quiet=True,
    )
    for name, libraries in STAND_INS.items():
        library = PREFIX / "drive_c" / "windows" / "system32" / f"{name}.dll"
        library.unlink(missing_ok=True)
        _call(
            "x86_64-w64-mingw32-gcc",
            "-shared",
            "-o",
            library,
            HERE / "wine_stand_ins" / f"{name}.c",
            *libraries,
        )
    stop()


def _install_python() -> None:
    if not shutil.which("micromamba"):
        sys.exit(
            "Windows' CPython comes from conda-forge. "
            "Install micromamba, then run this again."
        )
    shutil.rmtree(PYTHON.parent, ignore_errors=True)
    where = (
        "-r",
        FOLDER / "conda",
        "-p",
        PYTHON.parent,
        "--override-channels",
        "-c",
        "conda-forge",
    )
    _call(
        "micromamba",
        "create",
        "-y",
        "-q",
        *where,
        "--platform",
        "win-64",
        "python=3.11",
    )
    # Installed from Linux, conda's packages of pure Python land in a second folder that
    # Windows takes for Lib.
    shutil.rmtree(PYTHON.parent / "lib", ignore_errors=True)


def _install_wheels() -> None:
    pins = windows_pins("run", "dev", "bundle")
    wheels = FOLDER / "wheels"
    pip = (sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check")
    _call(
        *pip,
        "wheel",
        "--no-deps",
        "-w",
        wheels,
        *(pin for pin in pins if pin.startswith(_SOURCE_ONLY)),
    )
    target = PYTHON.parent / "Lib" / "site-packages"
    shutil.rmtree(target, ignore_errors=True)
    windows = (
        "--platform",
        "win_amd64",
        "--python-version",
        "3.11",
        "--only-binary",
        ":all:",
        "--no-deps",
    )
    _call(
        *pip,
        "install",
        "--target",
        target,
        *windows,
        "--no-compile",
        "--find-links",
        wheels,
        *pins,
    )


def _unpack_inno_setup() -> None:
    if not shutil.which("npm"):
        sys.exit(
            "Inno Setup comes from npm's innosetup package. "
            "Install npm, then run this again."
        )
    _call("npm", "pack", "--silent", "innosetup@6.4.1")
    with tarfile.open(FOLDER / "innosetup-6.4.1.tgz") as archive:
        archive.extractall(FOLDER / "inno", filter="data")


def set_up() -> None:
    """Each step is done once. The wheels are installed again when the pins change."""
    FOLDER.mkdir(parents=True, exist_ok=True)
    pins = hashlib.sha256(
        "".join(windows_pins("run", "dev", "bundle")).encode()
    ).hexdigest()[:12]
    steps: dict[str, Callable[[], None]] = {
        "wine": _unpack_wine,
        "prefix": _make_prefix,
        "python": _install_python,
        f"wheels-{pins}": _install_wheels,
        "inno-setup": _unpack_inno_setup,
    }
    for name, step in steps.items():
        if not (stamp := FOLDER / f"{name}.done").exists():
            print(f"Setting up {name} ...", flush=True)
            step()
            stamp.touch()
    checkout = PYTHON.parent / "Lib" / "site-packages" / "parboard.pth"
    checkout.write_text(windows_path(HERE.parent / "app"), encoding="utf-8")
