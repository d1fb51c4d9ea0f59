"""The private key, as a file and on paper, for the records officer."""

from textwrap import wrap

from parboard.reports.flow import Flow
from parboard.reports.paper import render

LOST_KEY = (
    "If the key is lost, the sealed records are lost. Nobody can open them without it."
)
_TITLE, _START = "The key to the department's sealed records", "AGE-SECRET-KEY-1"


def key_file(key: str, recipient: str) -> bytes:
    """As the `age` program writes one."""
    return f"# {_TITLE}. {LOST_KEY}\n# public key: {recipient}\n{key}\n".encode()


def key_page(department: str, key: str, recipient: str, day: str) -> bytes:
    flow = Flow(_TITLE)
    groups = wrap(key.removeprefix(_START), 5)
    flow.paragraph(f"{department or 'This department'}. Made on {day}.")
    flow.paragraph(
        f"{LOST_KEY} Whoever has this page can read them. "
        "Keep it in a safe, away from the laptops.",
        bold=True,
    )
    flow.heading("The key")
    for line in (
        _START,
        *("   ".join(groups[at : at + 4]) for at in range(0, len(groups), 4)),
    ):
        flow.paragraph(line, 20, bold=True)
    flow.paragraph("After the first line it has no letter B, I or O, and no digit 1.")
    flow.heading("To open a record")
    flow.paragraph(
        "In PAR Board, tap the incident under Past incidents, "
        "and choose the key file or type the key."
    )
    flow.paragraph(
        "Without PAR Board, type the key into a text file, KEY.txt, "
        "on one line with no spaces. Then run:"
    )
    flow.paragraph(
        "age --decrypt --identity KEY.txt --output X.parboard X.parboard.age", bold=True
    )
    flow.paragraph(
        "The result is an SQLite database. The public key, which the laptops hold, is:"
    )
    flow.paragraph(recipient)
    return render(flow.pages(), _TITLE, _TITLE)
