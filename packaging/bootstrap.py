"""Makes the project's own environment from pinned versions, then runs a task in it.
Needs only Python 3.11 or later.

python3 packaging/bootstrap.py TASK

run [ARGUMENTS]   open the board, or run any parboard command
test [ARGUMENTS]  ruff, mypy, import-linter and pytest
bench             measure speed and memory beside their floors
soak [KILLS]      kill the program at random, 2,000 times, and simulate power cuts
bundle            build the program that needs no Python, in dist/
kit               gather Windows wheels for an offline install, in dist/
windows [STEPS]   test, build, install and try the Windows program under Wine
"""

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")

# Each library that Qt loads, with its package on Debian and Ubuntu.
QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libgssapi_krb5.so.2": "libgssapi-krb5-2",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-randr.so.0": "libxcb-randr0",
}
POINTER_TEST_PROGRAMS = {"Xvfb": "xvfb", "xdotool": "xdotool"}
# Wine's own packages bring in the libraries that it needs. The last two run its 32-bit
# half.
WINE_PROGRAMS = {
    "wine": "wine",
    "/usr/lib/wine/wine64": "wine64",
    "x86_64-w64-mingw32-gcc": "gcc-mingw-w64-x86-64-win32",
    "/lib32/ld-linux.so.2": "libc6-i386",
    "/usr/lib32/libgcc_s.so.1": "lib32gcc-s1",
}


def call(*command: str | Path, folder: Path | None = ROOT) -> int:
    return subprocess.run(
        [str(part) for part in command], cwd=folder, check=False
    ).returncode


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def is_installed(program: str) -> bool:
    return (
        Path(program).exists()
        if Path(program).is_absolute()
        else bool(shutil.which(program))
    )


def install_system_packages(programs: dict[str, str]) -> None:
    """Installs them where it may, and otherwise prints the command.

    The commands that need no window still work.
    """
    if sys.platform != "linux":
        return
    libraries = [library for library in QT_LIBRARIES if not loads(library)]
    packages = [QT_LIBRARIES[library] for library in libraries]
    packages += [
        package for program, package in programs.items() if not is_installed(program)
    ]
    if not packages:
        return
    if shutil.which("apt-get"):
        install = ["apt-get", "install", "-y", "--no-install-recommends", *packages]
        may_sudo = (
            shutil.which("sudo")
            and subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode
            == 0
        )
        if os.geteuid() == 0 or may_sudo:
            as_root = [
                *(["sudo", "-n"] if os.geteuid() else []),
                "env",
                "DEBIAN_FRONTEND=noninteractive",
            ]
            subprocess.run(
                [*as_root, "apt-get", "update", "-qq"], stdout=sys.stderr, check=False
            )
            if (
                subprocess.run(
                    [*as_root, *install, "-qq"], stdout=sys.stderr, check=False
                ).returncode
                == 0
            ):
                return
        advice = f"sudo {' '.join(install)}"
    elif shutil.which("dnf"):
        wanted = [f"'{library}()(64bit)'" for library in libraries] + [
            f"/usr/bin/{name}" for name in programs
        ]
        advice = f"sudo dnf install {' '.join(wanted)}"
    else:
        advice = f"(with your package manager) {' '.join(libraries or packages)}"
    print(
        f"Some system packages are missing. Install them with:\n  {advice}",
        file=sys.stderr,
    )


def prepare(*groups: str) -> None:
    """Installs each list of pins once, so that later runs need no network."""
    if not PYTHON.exists() and call(sys.executable, "-m", "venv", ENVIRONMENT):
        shutil.rmtree(ENVIRONMENT, ignore_errors=True)
        sys.exit(
            "Python could not make an environment. On Debian or Ubuntu: "
            "sudo apt-get install python3-venv"
        )
    for group in groups:
        pins = HERE / f"requirements-{group}.txt"
        stamp = ENVIRONMENT / f"{group}.installed"
        wanted = hashlib.sha256(
            pins.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)
        ).hexdigest()
        if stamp.exists() and stamp.read_text(encoding="utf-8") == wanted:
            continue
        print(
            f"Installing {pins.name} into {ENVIRONMENT.name} ...",
            file=sys.stderr,
            flush=True,
        )
        pip = (
            PYTHON,
            "-m",
            "pip",
            "install",
            "--quiet",
            "--disable-pip-version-check",
            "--no-deps",
            # Most of what is installed is never imported. The rest compiles on first
            # use.
            "--no-compile",
        )
        if call(*pip, "-r", pins) or (
            group == "dev" and call(*pip, "--no-build-isolation", "-e", ROOT)
        ):
            sys.exit(
                "The install failed. The first run needs a network; "
                "docs/engineering/install.md has the offline kit."
            )
        stamp.write_text(wanted, encoding="utf-8")


def _static_checks() -> int:
    checks: tuple[tuple[str | Path, ...], ...] = (
        (PYTHON, "-m", "ruff", "check", "."),
        (PYTHON, "-m", "ruff", "format", "--check", "."),
        (PYTHON, "-m", "mypy"),
        (PROGRAMS / "lint-imports",),
    )
    runs = [subprocess.run(check, cwd=ROOT, capture_output=True) for check in checks]
    sys.stdout.buffer.write(b"".join(run.stdout + run.stderr for run in runs))
    sys.stdout.flush()
    return max(abs(run.returncode) for run in runs)


def test(arguments: list[str]) -> int:
    spread = ("-n", "2", "--dist", "worksteal")
    pytest: tuple[str | Path, ...] = (
        PYTHON,
        "-m",
        "pytest",
        "-q",
        *(arguments or spread),
    )
    # The static checks use one core, so the tests run beside them.
    with subprocess.Popen(pytest, cwd=ROOT) as tests:
        return max(_static_checks(), abs(tests.wait()))


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("PAR Board needs Python 3.11 or later.")
    task = "".join(sys.argv[1:2])
    arguments = sys.argv[2:]
    if task not in ("run", "test", "bench", "soak", "bundle", "kit", "windows"):
        print(__doc__, file=sys.stderr)
        return 2
    # Tests and the benchmark start the program many times, and it must compile only
    # once.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    install_system_packages(
        {"test": POINTER_TEST_PROGRAMS, "windows": WINE_PROGRAMS}.get(task, {})
    )
    prepare("run", "dev", *(["bundle"] if task == "bundle" else []))
    if task == "test":
        return test(arguments)
    if task == "run":
        return call(PYTHON, "-m", "parboard", *arguments, folder=None)
    if task in ("bench", "soak"):
        return call(PYTHON, "-m", f"tests.bench.{task}", *arguments)
    return call(PYTHON, HERE / f"{task}.py", *arguments)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(1)
