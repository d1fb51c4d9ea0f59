"""Reads one line of the entry language."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from parboard.domain.accountability.sending import only_if_outside
from parboard.domain.ics.tactics import ReachBenchmark
from parboard.domain.model.change import LONGEST_TEXT, Command, Draft, Together
from parboard.domain.model.errors import Refused, nearest
from parboard.domain.model.glossary import usual_meaning
from parboard.domain.model.incident import AddNote, SetFact
from parboard.domain.model.meanings import Benchmark
from parboard.domain.model.names import find_unit, unit_kind
from parboard.domain.model.words import folded, tidy
from parboard.domain.safety.evacuation import Evacuate
from parboard.domain.safety.mayday import CallMayday
from parboard.entry.bad_news import (
    BadNews,
    as_bad_news,
    bad_news_within,
    unless_repeated,
)
from parboard.entry.clock_words import ends_in_a_time_or_a_pressure
from parboard.entry.initial_report import initial_report
from parboard.entry.lookup import Ambiguous, Lookup
from parboard.entry.open_ended import is_no_phrase, may_be_speech
from parboard.entry.outright import Hedged, safer_after
from parboard.entry.own_words import in_the_board_s_words
from parboard.entry.phrase import each
from parboard.entry.phrases import PHRASES
from parboard.entry.phrases.safety import UnknownCaller
from parboard.entry.readings import (
    KEYWORDS,
    MOST_READINGS,
    Reading,
    Unsure,
    phrase_command,
    reading_of,
    readings_of,
)
from parboard.entry.set_sentences import (
    gives_a_total,
    meeting_place_in,
    repunctuated,
    set_sentence,
)
from parboard.entry.speech.clause import Meaning
from parboard.entry.speech.hearing import Heard, hear
from parboard.entry.speech.mayday import is_about_an_end, mentions_a_mayday
from parboard.entry.speech.signs import Sign
from parboard.entry.speech.vocabulary import vocabulary
from parboard.entry.speech.words import words_of

# Other programs import these from here, though some are defined in other modules.
__all__ = [
    "KEYWORDS",
    "MOST_READINGS",
    "BadNews",
    "Parsed",
    "Reading",
    "Understood",
    "Unsure",
    "could_be_the_address",
    "parse",
    "understand",
]

# Spoken forms that start with a unit's name, and the phrase that each stands for. The
# unit need not be on the incident yet.
_AS_SPOKEN = {
    "(?:is )?on scene( with [0-9]+)?": r"arrive \1\2",
    "has command": r"command \1",
    "(?:has )?par ([0-9]+)": r"par \1 \2",
}
# A Mayday inside another phrase's free text, as in `report div 2: mayday`.
_MAYDAY_IN_FREE_TEXT = re.compile(
    r"(?!mayday|channel|objective|note|reason|narrative|explain)"
    r"[^:]+:(?:.*[,;])? ?mayday\b.*"
    r"|(?:hazard|needs) .+ mayday",
    re.IGNORECASE,
)
_ONE_WORD_AND_NUMBER = r"(\S+(?: [0-9]+)?)"
_ANY_UNIT_NAME = r"((?:[^\s,]+ ){1,4}[0-9][^\s,]*)"


class Parsed(NamedTuple):
    command: Command
    reason: str = ""


class Understood(NamedTuple):
    command: Command
    reason: str
    # It was read as speech, and not as a phrase.
    as_heard: bool = False


def parse(text: str, look: Lookup) -> Parsed:
    """The command for a line whose time has been taken off.

    Raises Refused, with the reason and the nearest valid names.
    """
    command, reason, _ = understand(text, look)
    return Parsed(command, reason)


def understand(text: str, look: Lookup) -> Understood:
    """Reads the line as a phrase, or else as speech or a procedure's set sentence."""
    try:
        understood = _understand(text, look)
    except Refused as refusal:
        if bad_news := as_bad_news(tidy(text[:LONGEST_TEXT]), look, refusal):
            raise bad_news from refusal
        _ask_time_or_pressure(text, look)
        raise
    if understood.as_heard:
        _ask_time_or_pressure(text, look)
    if news := bad_news_within(text, look, understood.as_heard):
        return understood._replace(command=Together((understood.command, news)))
    return understood._replace(command=unless_repeated(text, understood.command, look))


def _ask_time_or_pressure(text: str, look: Lookup) -> None:
    """Raises Unsure if the line makes sense with its last number read either way."""
    if (clock := ends_in_a_time_or_a_pressure(text, look)) is None:
        return
    time, rest = clock
    with_a_reading = f"{rest}, {time.replace(':', '')} psi"
    try:
        now = _understand(with_a_reading, look)
        late = _understand(rest, look)
    except Refused:
        return
    readings = [Reading(with_a_reading, *now[:2]), Reading(f"{time} {rest}", *late[:2])]
    raise Unsure("That number could be a pressure or a time.", readings)


def _understand(text: str, look: Lookup) -> Understood:
    if (
        len(text) <= LONGEST_TEXT
        and gives_a_total(tidy(text))
        and (lines := set_sentence(tidy(text), look))
    ):
        return Understood(
            reading_of(Meaning(tuple(lines)), look).command, "", as_heard=True
        )
    try:
        understood = _phrase_or_speech(text, look)
    except Refused:
        if (from_a_procedure := _as_a_procedure_s_sentence(text, look)) is None:
            raise
        understood = from_a_procedure
    if _orders_everyone_out(understood.command) and (
        place := meeting_place_in(text.partition(" override")[0])
    ):
        return understood._replace(
            command=Together((understood.command, SetFact("meeting place", place)))
        )
    return understood


def _orders_everyone_out(command: Command) -> bool:
    if isinstance(command, Together):
        return any(map(_orders_everyone_out, command.commands))
    return isinstance(command, Evacuate)


class _Remark(Command):
    words: str
    after_termination = True

    def decide(self, draft: Draft) -> None:
        draft.say(self.words)


class _OnceArrived(Command):
    """A line about a unit that the same entry brings on, and that can be
    looked up only then.
    """

    line: str
    look: Lookup

    def decide(self, draft: Draft) -> None:
        if command := phrase_command(
            self.line, replace(self.look, state=draft.state, then=None)
        ):
            draft.run(command)


def _as_a_procedure_s_sentence(text: str, look: Lookup) -> Understood | None:
    typed, *override = re.split(
        r" override ?: ?", tidy(text), maxsplit=1, flags=re.IGNORECASE
    )
    line = repunctuated(typed)
    reason = "".join(override)
    if "?" in line or len(text) > LONGEST_TEXT or mentions_a_mayday(words_of(line)):
        return None
    with suppress(Refused):
        if lines := set_sentence(line, look):
            return Understood(
                reading_of(Meaning(tuple(lines)), look).command, reason, as_heard=True
            )
        if lines := initial_report(line, look):
            arrival = reading_of(Meaning((lines[0],)), look).command
            return Understood(
                each((arrival, *(_OnceArrived(rest, look) for rest in lines[1:]))),
                reason,
                as_heard=True,
            )
        if line != typed:
            return _phrase_or_speech(line, look)._replace(reason=reason)
    return None


def _phrase_or_speech(text: str, look: Lookup) -> Understood:
    if len(text) > LONGEST_TEXT:
        raise Refused(
            f"That line has {len(text):,} characters; the most is {LONGEST_TEXT:,}."
        )
    typed = tidy(text)
    if not may_be_speech(typed, look.state) and (command := _verbatim(typed, look)):
        return Understood(command, "")
    line, *override = re.split(
        r" override ?: ?", typed, maxsplit=1, flags=re.IGNORECASE
    )
    line = in_the_board_s_words(line, look.state.settings)
    reason = "".join(override)
    if _is_a_benchmark_that_speech_lacks(line, look):
        return Understood(ReachBenchmark(folded(line)), reason)
    if call := _mayday_in_free_words(line, look):
        return Understood(call, reason, as_heard=True)
    heard = hear(line, look) if may_be_speech(line, look.state) else None
    if heard and not heard.why and readings_of(heard.meanings[:1], look):
        return Understood(
            _as_said(heard.meanings[0], look, reason), reason, as_heard=True
        )
    is_a_question = line.partition(":")[0].endswith("?")
    refusal = None
    if not is_a_question and not is_no_phrase(line, look.state):
        if command := _verbatim(typed, look):
            return Understood(command, "")
        if override and not reason:
            raise Refused("'override:' must be followed by the reason.")
        try:
            if command := phrase_command(_as_written(line, look), look):
                return Understood(command, reason)
        except Hedged:
            raise
        except Refused as error:
            refusal = error
    return Understood(
        _speech(line, heard or hear(line, look), look, reason, refusal),
        reason,
        as_heard=True,
    )


def _is_a_benchmark_that_speech_lacks(line: str, look: Lookup) -> bool:
    """Whether the line is a benchmark such as `Leak stopped`.

    Speech knows only a fire's usual benchmarks and what is said of a victim.
    """
    state = look.state
    words = folded(line)
    if "?" in line or words in tuple(Benchmark) or words == "victim located":
        return False
    own = (
        *(state.template.benchmarks if state.template else ()),
        *state.settings.benchmarks,
    )
    return words in map(folded, own) and not usual_meaning(Benchmark, words)


def _mayday_in_free_words(line: str, look: Lookup) -> Command | None:
    """`report div 2: mayday` is a call as well as a report.

    The phrase is kept unless it makes someone safer.
    """
    if not _MAYDAY_IN_FREE_TEXT.fullmatch(line):
        return None
    heard = hear(line, look)
    calls = (
        readings_of(heard.meanings[:1], look)
        if not heard.why and not is_about_an_end(line)
        else []
    )
    if not calls:
        return None
    with suppress(Refused):
        phrase = phrase_command(line, look)
        is_a_call_up = re.match("[^:]+ to ", line)
        if phrase and not is_a_call_up and not safer_after(look, [(phrase, False)]):
            return Together((phrase, calls[0].command))
        if phrase is None:
            return None
    return calls[0].command


def _verbatim(line: str, look: Lookup) -> Command | None:
    for phrase in PHRASES:
        if phrase.verbatim and (words := phrase.match(line)) is not None:
            return phrase.build(look, *words)
    return None


def _spoken_form(line: str, name: str) -> tuple[str, str] | None:
    """For a spoken form in `_AS_SPOKEN`: the unit's name, and the line as a phrase."""
    for spoken, written in _AS_SPOKEN.items():
        if found := re.fullmatch(f"(?!arrive ){name} {spoken}", line, re.IGNORECASE):
            return found[1], found.expand(written)
    return None


def _as_written(line: str, look: Lookup) -> str:
    """The line as a phrase, if it is a spoken form that starts with a unit's name.

    An ordinary word is no name: `Victim on scene` brings in no unit called Victim.
    """
    name, written = _spoken_form(line, _ONE_WORD_AND_NUMBER) or ("", line)
    is_known = bool(look.department.unit(name) or find_unit(look.state, name))
    meaning = vocabulary().get(tuple(folded(name).split()[:1]))
    is_a_thing = meaning is not None and meaning.sign not in (
        Sign.TASK,
        Sign.AIR,
        Sign.WITNESS,
    )
    is_a_name = any(map(str.isdecimal, name)) or name[:1].isupper()
    return written if is_known or (is_a_name and not is_a_thing) else line


def _as_said(meaning: Meaning, look: Lookup, reason: str) -> Command:
    """The command for a meaning.

    Raises Unsure if it would make anyone safer than the words say outright.
    """
    if meaning.slips:
        return Together(
            (_as_said(meaning._replace(slips=""), look, reason), _Remark(meaning.slips))
        )
    reading = reading_of(meaning, look, reason)
    if meaning.outright.issuperset(meaning.lines):
        return reading.command
    steps = [
        (reading_of(Meaning((line,)), look).command, line in meaning.outright)
        for line in meaning.lines
    ]
    if safer := safer_after(look, steps):
        plain = Meaning(
            tuple(line for line in meaning.lines if line in meaning.outright)
        )
        others = readings_of([plain] if plain.lines else [], look, reason)
        raise Unsure(f"That does not say outright: {safer}.", [reading, *others])
    return each(
        command if is_outright else only_if_outside(command)
        for command, is_outright in steps
    )


def _speech(
    line: str, heard: Heard, look: Lookup, reason: str, refusal: Refused | None
) -> Command:
    """`refusal` is why the line would not do as a phrase."""
    if isinstance(refusal, UnknownCaller) and not is_about_an_end(line):
        if not look.live:
            if isinstance(cause := refusal.__cause__, Ambiguous):
                raise _asking_which(cause, (line,), look, reason) from cause
            raise refusal
        # On the board a slip in the name must not hold up the Mayday.
        return Together(
            (CallMayday(), AddNote(f"The caller is not identified. {refusal}"))
        )
    if isinstance(refusal, Ambiguous):
        raise _asking_which(refusal, (line,), look, reason) from refusal
    if not heard.why:
        try:
            return _as_said(heard.meanings[0], look, reason)
        except Unsure:
            raise
        except Ambiguous as ambiguous:
            raise _asking_which(
                ambiguous, heard.meanings[0].lines, look, reason
            ) from ambiguous
        except Refused as error:
            raise refusal or error from None
    if not heard.forbids and (arrival := _new_unit(line, look)):
        return arrival
    raise _refusal(line, heard, look, reason, refusal)


def _refusal(
    line: str, heard: Heard, look: Lookup, reason: str, as_a_phrase: Refused | None
) -> Refused:
    meanings = heard.meanings
    if (named := _spoken_form(line, _ONE_WORD_AND_NUMBER)) and not heard.is_speech:
        meanings = [*meanings, Meaning((named[1],), sure=False)]
    if is_no_phrase(line, look.state) and "?" not in line:
        meanings = [*meanings, Meaning((line,), sure=False)]
    if ":" in line and folded(line).partition(" ")[0] in KEYWORDS:
        return as_a_phrase or Refused(_not_understood(line, look, heard))
    if heard.is_speech:
        refusal = Refused(f"{heard.why}, so it is not acted on.")
    else:
        refusal = as_a_phrase or Refused(_not_understood(line, look, heard))
    readings = readings_of(meanings, look, reason)
    return Unsure(str(refusal), readings) if readings else refusal


def _new_unit(line: str, look: Lookup) -> Command | None:
    """The command for a line such as `Tower Ladder 14 on scene`.

    Speech does not know such a name. It is taken for a new unit unless it ends in the
    name of one that is on the incident.
    """
    name, written = _spoken_form(line, _ANY_UNIT_NAME) or ("", "")
    words = name.split()
    if not name or any(
        find_unit(look.state, " ".join(words[start:])) for start in range(1, len(words))
    ):
        return None
    return phrase_command(written, look)


def _asking_which(
    ambiguous: Ambiguous, lines: Sequence[str], look: Lookup, reason: str
) -> Refused:
    """A refusal that offers the lines once for each thing that the name could mean."""

    def with_choice(choice: str) -> Meaning:
        name = rf"(?<!\w){re.escape(ambiguous.text)}(?!\w)"
        return Meaning(
            tuple(
                re.sub(name, lambda _: choice, each, count=1, flags=re.IGNORECASE)
                for each in lines
            )
        )

    readings = readings_of(map(with_choice, ambiguous.lines), look, reason)
    return Unsure(str(ambiguous), readings) if readings else Refused(str(ambiguous))


def _not_understood(line: str, look: Lookup, heard: Heard) -> str:
    first = folded(line).partition(" ")[0]
    examples = [
        phrase.example
        for phrase in PHRASES
        if folded(phrase.example).partition(" ")[0] == first
    ]
    if first in KEYWORDS and examples:
        return (
            f"That is not a whole '{first}' line. For example: "
            f"{' | '.join(examples[:5])}"
        )
    name, _, rest = line.partition(" ")
    if not rest and find_unit(look.state, name):
        return f"Say what {name} does: '{name} to div 2', '{name} in' or '{name} out'."
    if f"'{first[:30]}'" not in heard.why:
        return f"{heard.why}."
    return f"{heard.why}.{nearest(first, [*KEYWORDS, *look.unit_names()])}"


def could_be_the_address(line: str, look: Lookup) -> bool:
    """Whether a line that was not understood is likelier the address than a typo.

    It never is once the incident has an address.
    """
    first, _, rest = tidy(line).partition(" ")
    if (
        "address" in look.state.facts
        or not rest
        or look.maybe_unit(first)
        or folded(first) in KEYWORDS
    ):
        return False
    if any(phrase.match(tidy(line)) for phrase in PHRASES):
        return False
    is_a_unit = bool(unit_kind(first, look.state.settings)) and any(
        map(str.isdecimal, first + rest[:1])
    )
    return first[0].isdecimal() or not (look.state.units or is_a_unit)
