"""Words may infer danger, and never safety: what makes someone safer must
be said outright.
"""

import re
from collections.abc import Iterable

from parboard.domain.accountability.floors import INTERIOR
from parboard.domain.accountability.indoors import place_named_in
from parboard.domain.accountability.marking_inside import MarkInside
from parboard.domain.accountability.sending import only_if_outside
from parboard.domain.log.safer import gains
from parboard.domain.log.safer_words import will_be_safer
from parboard.domain.model.change import Command, Draft
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import folded
from parboard.domain.safety.deploying import sent_in_from_rit
from parboard.entry.lookup import Lookup

_CONDITIONS = "when|once|after|if|unless|until|as soon as|pending"
_DOUBTS = (
    "maybe|probably|possibly|perhaps|might|may be|think|thinks|believed?|supposedly|"
    "hopefully|apparently|assumed?"
)
_TO_COME = (
    "will be|should be|about to|going to be|on the way|coming|being|trying|attempting|"
    "almost|nearly|soon|shortly"
)
# Anywhere in a line, these words say that the thing has not happened yet.
_NOT_YET = (
    r"not yet|unconfirmed|unverified|unsure"
    r"|not (?:sure|confirmed|out|clear|done|finished|found|accounted)"
    r"|still (?:in|inside|trapped|missing|looking|searching|working)"
    r"|in (?:a few|a|\d+) (?:min|sec)\w*"
)
# A note may be medical, as in `not breathing` or `unconscious when found`, so most
# words of doubt count only at its start.
_IN_A_NOTE = re.compile(
    rf"^(?:no|not|nope|negative|unknown|{_DOUBTS})$|^(?:{_CONDITIONS}|{_TO_COME})\b|"
    rf"\b(?:{_NOT_YET})\b"
)
_DISTRESS = r"(?<!was )(?<!were )(?<!been )(?:trapped|stuck|hanging|pinned|mayday)"
_WHEREABOUTS = (
    r"^(?:to|in|into|on|at) (?:the )?(?:\w+ )?(?:\w*room|hall\w*|stair\w*|landing|"
    r"balcony|roof|window|floor)\b"
)
_TREATED_THERE = (
    r"in progress (?:in|on) (?:the )?(?:\w+ )?(?:\w*room|hall\w*|stair\w*|floor)\b"
)
_OF_A_VICTIM = re.compile(
    rf"{_IN_A_NOTE.pattern}|\b{_DISTRESS}\b|{_WHEREABOUTS}|{_TREATED_THERE}"
)
_PART_OF_A_FLOOR = re.compile(
    r"\b(?:[a-d]|alpha|bravo|charlie|delta) side\b|\bside [a-d]\b|"
    r"^(?:front|rear|back)\b|\bwing\b"
)
_THE_WHOLE = re.compile(
    r"\b(?:all|every|each|entire|whole|both|incl|including|also|too)\b(?! hot)"
)
# With one of these, a room is where a victim was, and not where they are.
_LEFT_BEHIND = re.compile(
    r"\b(?:found|located|was|were|from|via|through|by|down|removed|rescued|"
    r"pulled|carried)\b"
)
_ELSEWHERE = re.compile(
    r"\b(?:neighbou?rs?|next door|across|friends?|work|another|other|hospital|"
    r"hotel|school)\b"
)
_NOT_FOUND = re.compile(
    r"\b(?:nothing|nobody|no one|none|not) (?:found|located|seen)\b"
)
_SOME_OF_IT = (
    r"except|partial|partially|partly|half|mostly|only|but|so far|still|in progress|"
    r"ongoing|to go|remain\w*|"
    r"not searched|no access|could not|can ?not|can t|couldn ?t|unable|other than|"
    r"up to|left$|too hot|locked"
)
_IN_A_RESULT = re.compile(
    rf"{_IN_A_NOTE.pattern}|\b(?:{_DOUBTS}|{_SOME_OF_IT}|{_DISTRESS})\b"
)
_NOT_ALL_OF_THEM = (
    r"without|except|minus|short|\d of \d|missing|lost|remains?|stays?|staying|"
    r"left behind|unaccounted"
)
_PUT_OFF = (
    r"in \d+$|^wait$|^hold$|disregard\w*|cancel\w*|belay|refus\w+|"
    r"exiting|leaving|head(?:ed|ing) (?:down|out)|en ?route|on \w+ way|later"
)
# A task names some work. Words with one of these in them are talk, and not a task.
_TALK = rf"we|i|they|us|needs?|out of air|can ?not|can t|unable|{_DISTRESS}"
_SOMEWHERE = (
    "(?:in|inside|on|at|with|behind|still|up|upstairs|down|back|not|only|alone)"
)
_A_REASON_TO_REST = (
    r"(?:after|needs?) (?:\w+ ){0,2}(?:bottles?|cylinders?|rest|water|fluids|vitals)$"
)
_A_HEAD_COUNT = (
    r"(?:with |only |just )?([0-9]{1,2})"
    r"(?: (?:members?|men|guys|firefighters?|ffs?|of them))?(?: only)?"
)
_A_REQUEST = re.compile(
    r"(?:more|charge|bring|send|give|increase|boost|shut down|kill)\b"
)
_OUTSIDE_WORK = (
    r"\b(?:bottle|cylinder|air|rest|wait|await|stand|ready|available|reassign|tool|"
    r"pick up|decon|face to face)"
)
_IN_A_TASK = re.compile(
    rf"{_IN_A_NOTE.pattern}|\b(?:{_NOT_ALL_OF_THEM}|{_PUT_OFF}|{_TALK})\b"
)
_IN_A_NAME = re.compile(
    rf"\b(?:{_CONDITIONS}|{_DOUBTS}|{_TO_COME}|{_NOT_YET}|not|later|next|stand ?by)\b"
)
_TROUBLE = re.compile(
    r"\b(?:no|can|cannot|need|needs|blocked|gone|lost|locked|stuck|cut off|collapsed|"
    r"fire|is|are)\b"
)
_WAY_OUT = re.compile(
    r"(?:.* )?(?:(?:door|doorway|window|stair|stairway|stairwell|ladder|aerial|tower|"
    r"bucket|exit|entrance|entry|gate"
    r"|bay|dock|garage|basement|cellar|kitchen|porch|balcony|escape|hatch|bulkhead|"
    r"slider|lobby|ramp|side|front|rear|back|roof|corner)s?"
    r"|alpha|bravo|charlie|delta|[a-d]|\d+)"
)


class Hedged(Refused):
    """The line has a phrase's shape, but its free words cast doubt on the phrase.

    It must not then be acted on as speech either.
    """


def safer_after(look: Lookup, steps: Iterable[tuple[Command, bool]]) -> str:
    """Whom the steps make safer, in words, leaving out the steps that are marked as
    said outright.
    """
    at = look.now if look.at is None else look.at
    # Giving a reason overrides the guards, so that each step runs and its effect shows.
    draft = Draft((look.then or look.state).copy(), look.state, at, 0, reason="trial")
    for command, is_outright in steps:
        before = draft.state.copy()
        try:
            draft.run(command)
        except Refused:
            return ""
        if not is_outright and (found := gains(before, draft.state, at)):
            return will_be_safer(before, found)
    return ""


def _unless_hedged(
    is_hedged: bool, look: Lookup, command: Command, text: str
) -> Command:
    """The command, checked if the words `text` hedge it.

    A hedged command raises Hedged if it would make anyone safer.
    """
    if not is_hedged:
        return command
    if safer := safer_after(look, [(command, False)]):
        raise Hedged(
            f"'{text[:60]}' leaves it in doubt, so this is not done: {safer}. "
            "Enter it plainly once it is so."
        )
    if isinstance(command, MarkInside) and not command.inside:
        raise Hedged(
            f"'{text[:60]}' leaves it in doubt that they came out. "
            "Enter it plainly once it is so."
        )
    return only_if_outside(command)


def with_a_note(look: Lookup, command: Command, note: str) -> Command:
    """The command, unless the note on a victim's condition casts doubt on it."""
    return _unless_hedged(
        "?" in note or bool(_OF_A_VICTIM.search(folded(note))) or _is_indoors(note),
        look,
        command,
        note,
    )


def _is_indoors(note: str) -> bool:
    """Whether the note names a room as where someone is now."""
    words = folded(note)
    names_a_room = place_named_in(note) or re.search(
        r"\b(?:balcony|sheltering)\b", words
    )
    return (
        bool(names_a_room)
        and not _LEFT_BEHIND.search(words)
        and not _ELSEWHERE.search(words)
    )


def with_a_task(
    look: Lookup, command: Command, task: str, may_be_a_call: bool = False
) -> Command:
    """The command, unless the words of its task cast doubt on it.

    `may_be_a_call` is for a radio call with the shape of a move, such as `E1 to
    command: need water`. There, any task that is not listed is doubted.
    """
    words = folded(task)
    if not words or words in map(folded, look.state.settings.tasks):
        return command
    inside = (
        re.escape(folded(person.rider.last))
        for person in look.state.inside()
        if person.rider.last
    )
    places_someone = any(
        re.search(rf"\b{surname}(?:$| (?:is )?{_SOMEWHERE}\b)", words)
        for surname in inside
    )
    is_doubtful = (
        places_someone
        or "?" in task
        or bool(_IN_A_TASK.search(re.sub(_A_REASON_TO_REST, "", words)))
    )
    if count := re.fullmatch(_A_HEAD_COUNT, words):
        is_doubtful = int(count[1]) < len(
            {gain.about for gain in command.may_make_safer(look.then or look.state)}
        )
    return _unless_hedged(
        is_doubtful or (may_be_a_call and words != "face to face"), look, command, task
    )


def is_a_request(task: str) -> bool:
    return bool(_A_REQUEST.match(folded(task)))


def is_work_outside(look: Lookup, task: str) -> bool:
    settings = look.state.settings
    listed = (*settings.tasks, *settings.light_tasks, *settings.exterior_words)
    outside = "|".join((_OUTSIDE_WORK, *(re.escape(folded(each)) for each in listed)))
    return not task or bool(re.search(outside, folded(task)))


def to_the_rescuers(look: Lookup, command: Command, crew: str) -> Command:
    """Refuses to make someone safer by moving them onto RIT's passport in a Mayday.

    RIT may have reached them inside before anyone logged that it went in.
    """
    return _unless_hedged(True, look, command, f"to {crew}, which is RIT,")


def to_a_deployed_rit(look: Lookup, command: Command) -> Command:
    """Refuses to make someone safer by a move `to RIT` while RIT is inside.

    The words may mean only that RIT has reached them.
    """
    return _unless_hedged(
        bool(sent_in_from_rit(look.then or look.state)),
        look,
        command,
        "to RIT, which has gone in,",
    )


def with_a_result(look: Lookup, command: Command, note: str) -> Command:
    """The command, unless the note on an all clear says that it is partial
    or unsure.
    """
    words = folded(note)
    is_one_room = place_named_in(note) == INTERIOR and not _THE_WHOLE.search(words)
    is_partial = (
        is_one_room
        or re.search(r"\b[0-9]{1,2} ?%", note)
        or _PART_OF_A_FLOOR.search(words)
    )
    return _unless_hedged(
        "?" in note or bool(is_partial or _IN_A_RESULT.search(words)),
        look,
        command,
        note,
    )


def with_an_account(look: Lookup, command: Command, note: str) -> Command:
    """The command, unless the note leaves it in doubt that an occupant is elsewhere.

    A search that found nobody does not account for them (VICTIM-2).
    """
    is_doubtful = (
        _IN_A_RESULT.search(folded(note))
        or _NOT_FOUND.search(folded(note))
        or _is_indoors(note)
    )
    return _unless_hedged("?" in note or bool(is_doubtful), look, command, note)


def with_names(look: Lookup, command: Command, *names: str) -> Command:
    """The command, unless there are words of doubt where a name should be.

    The names are free text, such as an ambulance's or a hospital's.
    """
    doubtful = [
        name for name in names if "?" in name or _IN_A_NAME.search(folded(name))
    ]
    return _unless_hedged(bool(doubtful), look, command, " ".join(doubtful))


def by_way_of(look: Lookup, command: Command, gate: str) -> Command:
    """The command, unless the words after `via` do not read as a way out.

    A way out is a known entry point, a proper name, or words that end as a door's name
    does.
    """
    words = folded(gate)
    if not gate or any(
        words == folded(stint.gate)
        for each in look.state.people.values()
        for stint in each.trail
    ):
        return command
    could_be_its_name = (" " not in words or gate.istitle()) and not place_named_in(
        words
    )
    reads_as_a_way = bool(_WAY_OUT.fullmatch(words)) or could_be_its_name
    is_doubtful = _IN_A_NAME.search(words) or _TROUBLE.search(
        words.replace("fire escape", "escape")
    )
    return _unless_hedged(bool(is_doubtful) or not reads_as_a_way, look, command, gate)
