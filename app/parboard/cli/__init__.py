"""The command line. Whatever goes wrong ends in a sentence, never a traceback."""

import io
import sys

from parboard.cli.output import discard, is_closed_pipe, tell
from parboard.domain.model.errors import Refused


def _run(argv: list[str]) -> int:
    if argv[:1] == ["--printer-task"]:
        from parboard.ui.shell.printer_task import run_printer_task

        return run_printer_task(argv[1:])
    if argv:
        from parboard.cli.arguments import run

        return run(argv)
    # A plain launch skips the parser, which is slow to load.
    from parboard.ui.shell.launch import launch

    return launch(None, demo=False)


def main(argv: list[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe defaults to a code page that cannot hold every name.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        try:
            return _run(argv)
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except (Refused, OSError) as error:
        if is_closed_pipe(error):
            for stream in filter(None, (sys.stdout, sys.stderr)):
                discard(stream)
        else:
            tell(str(error), is_error=True)
    except KeyboardInterrupt:
        print("Stopped.", file=sys.stderr)
    except Exception as error:
        from parboard.store.faults import log_fault

        print(log_fault(error), file=sys.stderr)
    return 1
