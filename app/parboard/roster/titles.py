"""What payroll systems do to a job's title."""

import re

from parboard.domain.model.words import folded

# These are read only in a file. In the entry bar, Private could be someone's name.
ABBREVIATIONS = {
    **dict.fromkeys(
        (
            "Fireftr",
            "Firefgtr",
            "Firefghtr",
            "Fire Ftr",
            "FFP",
            "FFPM",
            "Pvt",
            "Private",
        ),
        "firefighter",
    ),
    **dict.fromkeys(("Drvr", "Engr", "DO", "FAO", "FEO"), "driver"),
    **dict.fromkeys(("Captn", "Lieutnt"), "officer"),
    **dict.fromkeys(("Chf", "Bn Chief"), "chief"),
}
_OF_ANOTHER_SERVICE = re.compile(
    r"\b(?:police|sheriff\w*|correction\w*|librar\w+|animal control|parking|"
    r"probation officer)\b"
)


def is_of_another_service(title: str) -> bool:
    """Whether the title is not a fire department's, even if it has a rank word.

    A police sergeant is of another service, and the fire police are not.
    """
    words = folded(title)
    return bool(_OF_ANOTHER_SERVICE.search(words)) and "fire" not in words


def rank_word(title: str) -> str:
    """What to ask about, so that one answer does for `Smoke Eater-48 Hrs` and `Smoke
    Eater II`.
    """
    bare = re.split(r"[-(,0-9]| (?:I{1,3}|IV)\b", title)[0].strip()
    return bare if len(folded(bare)) > 1 else title
