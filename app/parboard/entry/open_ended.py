"""Phrases that end in free words, and so can swallow speech: `size up complete` is not
the building's size.
"""

import re

from parboard.domain.model.incident import FACTS, STREET_TYPES
from parboard.domain.model.state import State
from parboard.entry.speech.words import CARDINALS

_LINKERS = "is|are|was|were|has|have|will|of|to|and|zone"
_SMALL_WORDS = (
    f"{_LINKERS}|from|with|the|an|we|us|me|i|you|for|another|more|some|any|no|not|be|"
    "please|can|need|command"
)
_STATES = "clear|cleared|removed|full|mitigated|secured"
_NUMBERS = "|".join(CARDINALS)
_FACTS = "|".join(fact for fact in FACTS if fact not in ("name", "weather"))

# The start of each such phrase, and what shows the words after it to be speech. The
# first start that fits decides.
_SPEECH_AFTER = {
    "(?:incident )?number": (
        rf"^\D*$|^(?:of|is|{_NUMBERS})\b|"
        rf"\b(?:floor|side|line|engine|{STREET_TYPES})\b"
    ),
    "(?:incident )?side": r"^\S+ (?!corner$|side$|and \S+$)",
    "(?:incident )?size": f"^(?:up|{_LINKERS})\\b",
    "(?:incident )?floors": r"\D",
    "objective": "^(?:is|was|has|complete|completed|met)\\b",
    "(?:incident )?(?:plan|action)": (
        r"^(?:is|was|has|will|on|for|plan)\b|"
        r"\b(?:would|might|could)\b"
    ),
    "(?:incident )?first unit": r"^(?:on|in|to|is)\b",
    f"(?:incident )?(?:{_FACTS})|hazard|channel|entry point": (
        f"^(?:{_LINKERS}|unknown at|status)\\b|^(?:{_STATES})$"
    ),
    "open": r"^(?:the|a|an|up|mic|mike)\b|\b(?:for|please|to|is|it)\b"
    r"|\b(?:on|in|at) (?:the )?(?:\S+ )?(?:side|floor|div)",
    "dispatch|arrived?": rf"^(?:{_SMALL_WORDS}|a|at|on|this|what|how|mark|show|"
    r"give|send|call|notify|tell|put|strike)\s"
    r"|^(?:\w+ed|copies|copy|go ahead|stand ?by)$"
    r"|\b(?:we|is|are|need|needs|the|has|have|me|us|you|not|command|alarm|fire|"
    r"control|cancel|more|another)\b",
}
# The board checks these words only later, or would take `engine five` for a name,
# so speech has the first try at them.
_CHECKED_LATER = (
    "(?:strategy|benchmark) [^:]+|alarm (?!.* dispatch$)[^:]+|"
    ".+ working (?:in|on) [^:]+"
    rf"|(?:dispatch|arrived?) [^:]*\b(?:{_NUMBERS})\b[^:]*"
)
_ADDRESS = "(?:start incident|start|incident) (.+)"


def _is_a_proper_name(line: str, words: str) -> bool:
    """Capitals in a line that starts without one, as in `arrive Fire Marshal`, are
    typed on purpose.
    """
    if line.lower().startswith("number ") and " " in words:
        return False
    return line[0].islower() and all(
        word[0].isupper() or word[0].isdecimal()
        for word in words.split(" from ")[0].split()
    )


def _speech_after(line: str) -> bool | None:
    """Whether the free words that end a phrase are really speech.

    None if the line is no such phrase, or has a colon, which marks it as a phrase.
    """
    # An agency's name, after "from", can hold any word.
    before_an_agency = re.sub(
        "^((?:dispatch|arrived?) .*[0-9].*?) from .*", r"\1", line, flags=re.IGNORECASE
    )
    for start, speech in _SPEECH_AFTER.items():
        if found := re.fullmatch(
            f"(?:{start}) ([^:]+)", before_an_agency, re.IGNORECASE
        ):
            return not _is_a_proper_name(line, found[1]) and bool(
                re.search(speech, found[1], re.IGNORECASE)
            )
    return None


def _address_in(line: str) -> str:
    found = re.fullmatch(_ADDRESS, line, re.IGNORECASE)
    return found[1] if found and _speech_after(line) is None else ""


def may_be_speech(line: str, state: State) -> bool:
    """Whether the line is tried as speech before it is tried as a phrase.

    Until the incident has an address, `incident ...` always gives the address.
    """
    is_a_second_address = (
        bool(_address_in(line))
        and "address" in state.facts
        and state.terminated is None
    )
    is_checked_later = re.fullmatch(
        _CHECKED_LATER, line, re.IGNORECASE
    ) and not _is_a_proper_name(line, line.partition(" ")[2])
    return is_a_second_address or bool(_speech_after(line) or is_checked_later)


def is_no_phrase(line: str, state: State) -> bool:
    """Whether a line must not be taken for a phrase, although it has the
    shape of one.
    """
    address = _address_in(line)
    if not address or not may_be_speech(line, state):
        return bool(_speech_after(line))
    is_named = line[0].islower() and address[0].isupper()
    is_a_street = re.search(rf"\b(?:{STREET_TYPES})\b", address, re.IGNORECASE)
    is_numbered = re.match("[0-9]+ [a-z]", address, re.IGNORECASE) and re.match(
        "(?:start )?incident", line, re.IGNORECASE
    )
    return not (is_named or is_a_street or is_numbered)
