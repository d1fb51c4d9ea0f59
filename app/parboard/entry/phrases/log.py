from parboard.domain.ics.termination import Terminate
from parboard.domain.log.amendments import CorrectTime, EditReason, Redo, Restore, StrikeOut, Undo
from parboard.domain.log.clock_mistake import CorrectClock
from parboard.domain.model.incident import AddNote, Reopen, StartIncident
from parboard.entry.phrase import NUMBER, THEN, Phrase
from parboard.entry.times import has_no_date, read_time

# fmt: off
PHRASES = [
    Phrase("incident 418 Alder Street", "Starts the incident and its clock; later, gives its address",
           "(?:start incident|start|incident)(?! number)(?: (.+))?",
           lambda _, address: StartIncident(address), verbatim=True),
    Phrase("note Gas meter shut off", "Puts any text in the log",
           "note(?: ?: ?| )(.+)", lambda _, text: AddNote(text), verbatim=True),
    Phrase("undo", "Takes back the last line or gesture that still stands", "undo", lambda _: Undo()),
    Phrase("redo", "Takes back the last undo", "redo", lambda _: Redo()),
    Phrase("strike 12", "Strikes out that entry of the log",
           f"strike(?: out)? #?{NUMBER}", lambda _, number: StrikeOut(int(number))),
    Phrase("restore 12", "Brings back an entry that was struck out",
           f"restore #?{NUMBER}", lambda _, number: Restore(int(number))),
    Phrase("correct 12 to 23:04", "Corrects an entry's time, on the day nearest to it; entry 1 is the incident's start",
           f"correct #?{NUMBER} (?:to )?(.+)",
           lambda look, number, time:
           CorrectTime(int(number), read_time(time, look.now, look.zone), has_no_date(time))),
    Phrase("reason 12: seen at the rig", "Edits an entry's reason",
           f"reason #?{NUMBER}{THEN}", lambda _, number, text: EditReason(int(number), text), verbatim=True),
    Phrase("clock was wrong", "After the laptop's clock is put right: takes its jump forward off the timers",
           "(?:the )?clock was wrong", lambda _: CorrectClock()),
    Phrase("terminate", "Ends command and releases whoever remains", "terminate(?: command)?", lambda _: Terminate()),
    Phrase("reopen", "Reopens a terminated incident", "reopen", lambda _: Reopen()),
]
