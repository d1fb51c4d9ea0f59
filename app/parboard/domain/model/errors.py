"""Why the board says no."""

from collections.abc import Iterable
from typing import TypeVar

from parboard.domain.model.words import folded

Choice = TypeVar("Choice", bound=str)


class Refused(Exception):
    """Nothing was changed. The message is a sentence for the user."""


class NeedsReason(Refused):
    """The act goes through once a reason is given."""


def nearest(text: str, names: Iterable[str]) -> str:
    """A sentence that offers the closest valid names, or nothing when
    there are none.
    """
    from difflib import get_close_matches

    by_lower = {name.lower(): name for name in names}
    close = (
        get_close_matches(text.lower()[:60], by_lower, n=3, cutoff=0.4)
        or list(by_lower)[:6]
    )
    return f" Nearest: {', '.join(by_lower[name] for name in close)}." if close else ""


def pick(text: str, choices: tuple[Choice, ...], what: str) -> Choice:
    """The choice that the text names, whole or by its start."""
    fits = [choice for choice in choices if folded(choice) == folded(text)]
    fits = fits or [
        choice
        for choice in choices
        if folded(text) and folded(choice).startswith(folded(text))
    ]
    if len(fits) != 1:
        raise Refused(f"'{text}' is not one {what}.{nearest(text, fits or choices)}")
    return fits[0]
