"""Printers are reached from a second process.

Qt holds up all of Python while one keeps it waiting.
"""

import subprocess
import sys
from collections.abc import Callable

from parboard.domain.model.errors import Refused

_LONGEST_LISTING_SECONDS = 30


def _command(*arguments: str) -> list[str]:
    program = [] if getattr(sys, "frozen", False) else ["-m", "parboard"]
    return [sys.executable, *program, "--printer-task", *arguments]


def printer_names() -> list[str]:
    try:
        listed = subprocess.run(
            _command(),
            input=b"",
            capture_output=True,
            timeout=_LONGEST_LISTING_SECONDS,
            check=True,
        )
    except subprocess.SubprocessError:
        return []
    return listed.stdout.decode(errors="replace").splitlines()


def send_to_printer(
    name: str, title: str, pdf: bytes, progress: Callable[[float], None]
) -> None:
    """Prints from a second process.

    That process writes a line of progress for each page, or a sentence if it fails.
    """
    pipe, said = subprocess.PIPE, ""
    with subprocess.Popen(
        _command(name, title), stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT
    ) as task:
        assert task.stdin and task.stdout
        try:
            with task.stdin:
                task.stdin.write(pdf)
        except OSError:
            pass  # It has ended early, and says why below.
        for line in task.stdout:
            said = line.decode(errors="replace").strip()
            if said.removesuffix("%").isdecimal():
                progress(int(said.removesuffix("%")) / 100)
    if task.returncode:
        raise Refused(
            said or f"{name} did not take the job. Check that it is on, or save a PDF."
        )
