"""Ways of saying something that no frame takes. To add one, add a row to `_SAYINGS`.

A pattern is matched against the whole line, in plain words with no commas, articles, or
`is`, `has` and their kin. `{unit}`, `{person}`, `{who}` (either) and `{place}` each
match a name, and are numbered with the other groups.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from parboard.domain.accountability.hints import RESCUE_TASK
from parboard.domain.accountability.places import known_place
from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.state import State
from parboard.domain.model.words import joined
from parboard.domain.safety.backup import rit_outside
from parboard.domain.safety.deploying import deploys_rit
from parboard.domain.search.victims import unresolved
from parboard.entry.speech.clause import Meaning, outright, sure
from parboard.entry.speech.signs import Sign, Token
from parboard.entry.speech.tagging import Tagger
from parboard.entry.speech.vitals import spoken_signs
from parboard.entry.speech.words import PAUSE

_MARKS = {Sign.UNIT: "U", Sign.PERSON: "P", Sign.PLACE: "L"}
_NAMES = {
    "unit": r"(U\d+)",
    "person": r"(P\d+)",
    "who": r"([UP]\d+)",
    "place": r"(L\d+)",
}
_CALL_UP = r"^(?:(U\d+ )to command |(?:(?:command|from|safety|dispatch|be advised) )+)"
_LEFT_OUT = frozenset(
    (
        PAUSE,
        "is",
        "are",
        "has",
        "have",
        "been",
        "being",
        "now",
        "just",
        "reports",
        "reporting",
        "says",
    )
)


@dataclass(frozen=True)
class Said:
    """A line that fitted. Its groups count from 1, as a match's do."""

    state: State
    found: re.Match[str]
    names: list[Token]

    def __getitem__(self, group: int) -> str:
        return self.with_names(self.found[group] or "")

    def with_names(self, text: str) -> str:
        return re.sub(r"[UPL](\d+)", lambda mark: self.names[int(mark[1])].value, text)

    def token(self, group: int) -> Token:
        return self.names[int(self.found[group][1:])]


def _short_by(said: Said) -> str:
    key = said.token(1).key
    short = int("".join(filter(str.isdecimal, said[2] + said[3])) or 1)
    riders = said.state.riders(said.state.unit(UnitId(key))) if key else []
    return f"par {said[1]} {len(riders) - short}" if len(riders) > short else ""


def _all_but(said: Said) -> str:
    """Reports one member missing.

    The rest of the crew is confirmed only by the word PAR, or by a count that adds up.
    """
    key = said.token(1).key
    riders = said.state.riders(said.state.unit(UnitId(key))) if key else []
    adds_up = int(said[3]) == len(riders) - 1 if said[3] else bool(said[2])
    is_theirs = any(person.id == said.token(4).key for person in riders)
    return (
        f"par {said[1]} missing {said[4]}"
        if adds_up and is_theirs
        else f"missing {said[4]}"
    )


def _counts(said: Said) -> str:
    """PAR answers such as `E1 4 E2 3`. One pair alone could be a unit and a floor."""
    pairs = re.findall(r"U\d+ [1-9]", said.found[0])
    return (
        said.with_names("\n".join(f"par {pair}" for pair in pairs))
        if said.state.par
        else ""
    )


def _vitals(said: Said) -> str:
    signs = spoken_signs(said[2])
    return f"vitals {said[1]} {signs}" if signs else ""


def _rit_sent(said: Said) -> str:
    state = said.state
    if said[1] != state.settings.rit_name:
        return ""
    step = next(filter(deploys_rit, state.settings.mayday_checklist), "")
    if (
        step
        and state.open_maydays
        and step not in state.open_maydays[-1].steps
        and rit_outside(state)
    ):
        return f"mayday {state.open_maydays[-1].number} done {step}"
    crews = dict.fromkeys(
        state.units[person.unit].name for person in rit_outside(state)
    )
    return f"{', '.join(crews)} in" if crews else ""


def _rescue(said: Said, place: int, person: int) -> str:
    key = said.token(person).key
    card = known_place(said.state, said[place])
    is_lost = bool(key) and said.state.people[PersonId(key)].missing
    return (
        f"{said[1]} to {said[place]}: {RESCUE_TASK}"
        if is_lost and card and card.hazard
        else ""
    )


def _transport(said: Said, person: int, unit: str, where: int) -> str:
    return joined(
        f"transport {said[person]}",
        unit and f"by {unit}",
        said[where] and f"to {said[where]}",
        by=" ",
    )


# Besides the names, a pattern may have any of these in braces.
_PARTS = {
    "hospital": r"(?:to|for) ((?:(?!by |via |when |if |once |after )[a-z]+ ?){1,4}?)"
    r"(?: code \d| als| bls| priority \d)?",
    "hurt": r"(?:burn(?:s|ed|t)?|lac|laceration|gash|sprain(?:ed)?|twisted|tweaked|"
    r"rolled \w* ?ankle|broken?|fx"
    r"|fractured?|injur(?:ed|y)|inj|strain(?:ed)?|smoke inhal\w*|heat exhaust\w*|"
    r"(?:cut|hurt|pulled|nail)"
    r"(?: \w+){0,3} (?:hand|arm|leg|finger|foot|back|knee|ankle|shoulder|wrist|"
    r"face|head|eye))",
    "no_doubt": (
        r"(?!.*\b(?:no|not|never|if|when|will|may|might|need\w*|denies|watch|maybe|"
        r"ready|stand ?by)\b)"
    ),
    "riders": "(?:handed|m[ae]n|strong|guys|on board)",
    "sudden": "(?:collapsed?|flashover|backdraft|explosion)",
    "sent": "(?:(?:sent|deployed|deploying|going|headed|in|into|up|to) )*",
    "to_rescue": "(?:for|after|to get|to find|looking for|searching for)",
    "more": "(?: [a-zL0-9]+)*",
    "wires": "(?:(?:live |power )?wires?|power lines?|service drop|service line)",
    "traffic": "emergency (?:radio )?traffic",
    "quiet": "(?:clear|hold) (?:air|channel|radio|all traffic|traffic)",
    "normal": "(?:(?:resume|resuming|back to|return to) (?:normal|regular|routine)"
    "(?: radio)?(?: traffic| operations)?"
    "|normal (?:radio )?traffic)",
    "search": "(primary|secondary)(?: search)?(?: on| of| in)?",
    "unable": (
        "(?:can not|unable to|unable|no way to)"
        "(?: (?:get|do|complete|finish|make|conduct|start))?"
    ),
    "why": "(?:due to |because of |because )?(.+)",
    "by": "(?:by|via|with|in)",
}
Means = str | Callable[[Said], str]

# Each gives a line of the entry language. What these make safer is only offered.
_SAYINGS: dict[str, Means] = {
    (
        "{who} (?:running |getting |on )?(?:low (?:on )?air|air low)"
        "(?: alarm| bell)?(?: going(?: off)?)?"
    ): r"low air \1",
    "low air(?: alarm)? (?:for |on |from )?{who}": r"low air \1",
    "{unit} (?:par )?(?:(?:short|minus|missing) ([1-9]|man|guy)|([1-9]) short|short)": (
        _short_by
    ),
    (
        "{place} (?:deployed|deploying|activated|launched|going in|went in|"
        "making entry|in|sent in)"
    ): _rit_sent,
    (
        "(?:deploy|deploying|activate|activating|launch|send in|sending in) {place}"
    ): _rit_sent,
    "{unit} {sent}{place} {to_rescue} {person}": lambda said: _rescue(said, 2, 3),
    "{unit} {sent}{to_rescue} {person} (?:on |in )?{place}": lambda said: _rescue(
        said, 3, 2
    ),
    "{no_doubt}victim (?:out|outside|removed)(?! (?:of|\\w* ?window)){more}": (
        lambda said: "" if unresolved(said.state) else "victim out"
    ),
    "{unit} (?:97|23|84)": r"arrive \1",
    (
        "{unit} (?:on scene|arrived|pulled up) (?:with |they )?([1-9]) {riders}"
    ): r"arrive \1 with \2",
    r"{no_doubt}{person} ((?:[a-z0-9]+ ){0,4}{hurt}\b[^UP]*)": r"injury \1: \2",
    "{no_doubt}({hurt}[^UP]*?) (?:to |for |on )?{person}": r"injury \2: \1",
    "(?:[a-zL0-9]+ )*{sudden}{more}": r"hazard \g<0>",
    (
        "(?:{wires} (?:down|arcing|on ground)|(?:downed|arcing) {wires}){more}"
    ): r"hazard \g<0>",
    (
        "(?:all units )?(?:declar\\w+ )?"
        "(?:(?:{traffic}|{quiet})(?: only| for| declared| all units)? ?)+"
    ): "emergency traffic",
    "(?:{unit} )?{unable} {search} {place} {why}": r"\2 \3 not possible: \4",
    (
        "(?:{unit} )?(?:no )?{search} {place} "
        "(?:not possible|impossible|no go|unable) {why}"
    ): r"\2 \3 not possible: \4",
}
# These say in so many words that someone is safer.
_OUTRIGHT: dict[str, Means] = {
    (
        "(?:vitals (?:on |for )?|(?:medics? )?checked )?{person} "
        "(?:vitals |vs )?(.*[0-9].*)"
    ): _vitals,
    r"(?:par )?(?:U\d+ [1-9] ?){2,}": _counts,
    "{unit} all [1-9] (?:out|outside)(?: of (?:building|house|structure))?": r"\1 out",
    (
        "{unit} (par )?(?:with |only )*(?:([1-9])(?: of [1-9])? )?"
        "(?:minus|no|without|less|except|all but) {person}"
    ): _all_but,
    "{unit} (?:transporting|transports|transported) {person}(?: {hospital})?": (
        lambda said: _transport(said, 2, said[1], 3)
    ),
    "{unit} (?:left|leaving|en route) with {person} {hospital}": lambda said: (
        _transport(said, 2, said[1], 3)
    ),
    "{person} transport(?:ed|ing)(?: {by} {unit})?(?: {hospital})?(?: {by} {unit})?": (
        lambda said: _transport(said, 1, said[2] or said[4], 3)
    ),
    (
        "(?:all units )?(?:(?:{traffic} (?:lifted|over|ended|cleared|off)|"
        "(?:lift|end|cancel) {traffic}|{normal}) ?)+"
    ): "emergency traffic lifted",
}


@cache
def _rows() -> list[tuple[re.Pattern[str], Means, bool]]:
    def compiled(pattern: str) -> re.Pattern[str]:
        return re.compile(
            re.sub(r"\{([a-z_]+)\}", lambda name: (_NAMES | _PARTS)[name[1]], pattern)
        )

    return [
        (compiled(each), means, table is _OUTRIGHT)
        for table in (_OUTRIGHT, _SAYINGS)
        for each, means in table.items()
    ]


def marked(
    tagger: Tagger, words: list[str], names_first: bool = False
) -> tuple[str, list[Token]]:
    """The line with `U0`, `P1` or `L2` in place of each unit, person and place, and
    what those stand for.
    """
    parts: list[str] = []
    names: list[Token] = []
    for token, its_words in tagger.spans(words, names_first):
        if token.sign in _MARKS:
            parts.append(f"{_MARKS[token.sign]}{len(names)}")
            names.append(token)
        else:
            parts += (word for word in its_words if word not in _LEFT_OUT)
    return " ".join(parts), names


def saying(state: State, text: str, names: list[Token]) -> list[Meaning]:
    text = re.sub(_CALL_UP, r"\1", text)
    for pattern, means, is_outright in _rows():
        if found := pattern.fullmatch(text):
            said = Said(state, found, names)
            if isinstance(means, str):
                line = said.with_names(found.expand(means))
            else:
                line = means(said)
            if line:
                return (outright if is_outright else sure)(*line.split("\n"))
    return []
