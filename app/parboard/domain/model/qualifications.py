"""What a member is qualified as, by the department's own list."""

import re

from parboard.domain.model.cards import Rider
from parboard.domain.model.settings import Settings
from parboard.domain.model.words import folded

_ALSO_CALLED = {
    "paramedic": "paramedics?|medics?|pm|emt ?p|nrp|als|ffp|ff p",
    "hazmat": "haz ?mat|hazardous materials?",
    "probationary": "probationary|probation|probies?|prob|recruit",
}


def qualifications_in(settings: Settings, text: str) -> tuple[str, ...]:
    words = folded(text)

    def is_named(name: str) -> bool:
        pattern = _ALSO_CALLED.get(folded(name)) or f"{re.escape(folded(name))}s?"
        return bool(folded(name) and re.search(rf"\b(?:{pattern})\b", words))

    return tuple(filter(is_named, settings.qualifications))


def letters(settings: Settings, rider: Rider) -> str:
    by_name = (
        {folded(name): letter for name, letter in settings.qualifications.items()}
        if rider.qualifications
        else {}
    )
    return "".join(by_name.get(folded(name), "") for name in rider.qualifications)
