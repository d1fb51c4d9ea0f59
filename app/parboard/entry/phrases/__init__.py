"""Every phrase, by subject.

They are tried in this order: those that start with a keyword come first.
"""

from parboard.domain.model.change import Command
from parboard.entry.lookup import Lookup
from parboard.entry.phrase import Phrase
from parboard.entry.phrases import (
    air,
    command,
    crews,
    log,
    moves,
    rehab,
    safety,
    search,
)

SUBJECTS = {
    "The incident and its log": log.PHRASES,
    "Units and crews": crews.PHRASES,
    "PAR, Mayday and evacuation": safety.PHRASES,
    "Air and backup": air.PHRASES,
    "Rehab": rehab.PHRASES,
    "Search, victims and injuries": search.PHRASES,
    "Command": command.PHRASES,
    "Moves and assignments": moves.PHRASES,
}


def _saying_old_names(phrase: Phrase) -> Phrase:
    def build(look: Lookup, *words: str) -> Command:
        return look.saying_old_names(lambda: phrase.build(look, *words))

    return phrase._replace(build=build)


PHRASES = [
    _saying_old_names(phrase) for phrases in SUBJECTS.values() for phrase in phrases
]
