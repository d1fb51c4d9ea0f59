from parboard.domain.ics.finishing import (
    AddToNarrative,
    Approve,
    Explain,
    Explained,
    WriteNarrative,
)
from parboard.domain.ics.marking import MarkOccasion
from parboard.domain.ics.termination import Terminate
from parboard.domain.log.amendments import (
    CorrectTime,
    EditReason,
    Redo,
    Restore,
    StrikeOut,
    Undo,
)
from parboard.domain.log.clock_mistake import CorrectClock
from parboard.domain.model.errors import Refused
from parboard.domain.model.incident import AddNote, Reopen, StartIncident
from parboard.domain.model.terms import Occasion
from parboard.entry.lookup import Lookup
from parboard.entry.phrase import NAME, NUMBER, THEN, Phrase
from parboard.entry.times import has_no_date, read_time


def _explain(look: Lookup, time: str, rule: str, text: str) -> Explain:
    began = read_time(time, look.state.terminated or look.now, look.zone)
    return Explain(
        Explained(text, rule=rule.upper(), began=began), f"{rule.upper()} at {time}"
    )


def _approve(look: Lookup, name: str) -> Approve:
    if look.state.terminated is None:
        raise Refused("A report is approved once command has been terminated.")
    return Approve(name)


PHRASES = [
    Phrase(
        "mark as drill",
        "Marks it a `drill`, a `false start` or a `real call`. "
        "Only a real call counts in totals.",
        f"mark as (?:a )?({'|'.join(Occasion)})",
        lambda _, occasion: MarkOccasion(Occasion(occasion.lower())),
    ),
    Phrase(
        "incident 418 Alder Street",
        "Starts the incident and its clock; later, gives its address",
        "(?:start incident|start|incident)(?! number)(?: (.+))?",
        lambda _, address: StartIncident(address),
        verbatim=True,
    ),
    Phrase(
        "note Gas meter shut off",
        "Puts any text in the log",
        "note(?: ?: ?| )(.+)",
        lambda _, text: AddNote(text),
        verbatim=True,
    ),
    Phrase(
        "undo",
        "Takes back the last line or gesture that still stands",
        "undo",
        lambda _: Undo(),
    ),
    Phrase("redo", "Takes back the last undo", "redo", lambda _: Redo()),
    Phrase(
        "strike 12",
        "Strikes out that entry of the log",
        f"strike(?: out)? #?{NUMBER}",
        lambda _, number: StrikeOut(int(number)),
    ),
    Phrase(
        "restore 12",
        "Brings back an entry that was struck out",
        f"restore #?{NUMBER}",
        lambda _, number: Restore(int(number)),
    ),
    Phrase(
        "correct 12 to 23:04",
        "Corrects an entry's time, on the day nearest to it; "
        "entry 1 is the incident's start",
        f"correct #?{NUMBER} (?:to )?(.+)",
        lambda look, number, time: CorrectTime(
            int(number), read_time(time, look.now, look.zone), has_no_date(time)
        ),
    ),
    Phrase(
        "reason 12: seen at the rig",
        "Edits an entry's reason",
        f"reason #?{NUMBER}{THEN}",
        lambda _, number, text: EditReason(int(number), text),
        verbatim=True,
    ),
    Phrase(
        "clock was wrong",
        "After the laptop's clock is put right: takes its jump forward off the timers",
        "(?:the )?clock was wrong",
        lambda _: CorrectClock(),
    ),
    Phrase(
        "terminate",
        "Ends command and releases whoever remains",
        "terminate(?: command)?",
        lambda _: Terminate(),
    ),
    Phrase(
        "narrative add: The owner came at 15:30.",
        "Adds a paragraph to the narrative",
        f"narrative add{THEN}",
        lambda _, text: AddToNarrative(text),
    ),
    Phrase(
        "narrative: E1 found a kitchen fire.",
        "Writes the whole narrative, in place of any before",
        f"narrative{THEN}",
        lambda _, text: WriteNarrative(text),
    ),
    Phrase(
        "accept narrative",
        "Accepts the draft narrative as it stands",
        "accept (?:the )?(?:draft )?narrative",
        lambda look: WriteNarrative(look.state.narrative.text),
    ),
    Phrase(
        "explain 12: the radio had failed",
        "Explains that entry's override",
        f"explain (?:entry )?#?{NUMBER} ?: (.+)",
        lambda _, number, text: Explain(
            Explained(text, int(number)), f"entry {number}"
        ),
    ),
    Phrase(
        "explain 14:07 AIR-5: E2 was at the door",
        "Explains the deviation from that rule that stood in that minute",
        f"explain ([0-9][0-9: -]{{3,18}}) ([a-z]{{3,7}}-[0-9]{{1,2}}){THEN}",
        _explain,
    ),
    Phrase(
        "approve Chief Rae Okafor",
        "Approves the report of a terminated incident",
        f"approved?(?: by)?:? {NAME}",
        _approve,
    ),
    Phrase("reopen", "Reopens a terminated incident", "reopen", lambda _: Reopen()),
]
