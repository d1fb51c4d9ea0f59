"""From a command to the journal that has it as its next entry.

Nothing is changed or saved here.
"""

from datetime import tzinfo

from parboard.domain.accountability.presumption import SeenOutside
from parboard.domain.accountability.units import crew_unknown
from parboard.domain.accountability.words_of_fire import note_words_of_fire
from parboard.domain.ics.termination import Terminated
from parboard.domain.log.afterwards import has, only_signs
from parboard.domain.log.amendments import (
    Amend,
    ClockGap,
    ClockPutRight,
    Redo,
    Undo,
    WithdrawMayday,
    last_standing,
)
from parboard.domain.log.earlier_start import move_the_start
from parboard.domain.log.entry import Entry, Typed
from parboard.domain.log.guard import (
    evacuation_ended,
    left_open,
    maydays_closed,
    maydays_lost,
    missing_moved_out,
    people_at_risk,
    victims_dropped,
)
from parboard.domain.log.journal import Journal
from parboard.domain.log.safer import gains, unstated
from parboard.domain.log.safer_words import became_safer
from parboard.domain.log.timing_back import while_catching_up
from parboard.domain.model.change import Command, Draft, free_text
from parboard.domain.model.errors import NeedsReason, Refused
from parboard.domain.model.gains import Gain, Way
from parboard.domain.model.glossary import benchmarks
from parboard.domain.model.incident import StartIncident
from parboard.domain.model.state import State
from parboard.domain.model.words import joined, listed, sentence_case
from parboard.domain.safety.mayday import MaydayNamed
from parboard.domain.search.places import building_floors
from parboard.domain.search.searches import begin_searches
from parboard.domain.search.victims import victims, victims_named


def decide(
    journal: Journal,
    command: Command,
    now: float,
    zone: tzinfo,
    *,
    at: float | None = None,
    reason: str = "",
    entered: float | None = None,
    typed: Typed | None = None,
) -> Journal:
    """`at` makes a late entry. `entered` is the real time, where `now` is
    a script's.
    """
    blank = Entry(
        len(journal.entries) + 1,
        now,
        now if entered is None else entered,
        "",
        (),
        (),
        free_text(reason),
    )
    blank = blank._replace(typed=typed or Typed())

    def decided(command: Command, at: float) -> Journal:
        return _decided(journal, command, now, zone, blank._replace(at=at))

    if (
        at in (None, now)
        and now < journal.state.catching_up_until
        and not isinstance(command, Amend)
    ):
        return while_catching_up(journal, command, now, decided)
    return decided(command, now if at is None else at)


def _decided(
    journal: Journal, command: Command, now: float, zone: tzinfo, blank: Entry
) -> Journal:
    at = blank.at
    if at > now:
        raise Refused("An entry cannot be in the future.")
    journal = journal.upgraded(now if isinstance(command, Amend) else at)
    if isinstance(command, Amend):
        amendments, text = command.amend(journal, now, zone)
        units = journal.entries[amendments[0].target - 1].units
        entry = blank._replace(at=now, text=text, events=tuple(amendments), units=units)
        if isinstance(amendments[0], ClockPutRight):
            entry = entry._replace(
                at=now - amendments[0].seconds,
                entered=entry.entered - amendments[0].seconds,
            )
        if isinstance(command, Undo) and has(
            journal.entries[amendments[0].target - 1], Terminated
        ):
            raise Refused(
                "Undo does not take back the end of command. "
                "If that was a mistake, strike it out in the log."
            )
        after = journal.plus(entry)
        # An undo only puts the board back as it was an entry ago.
        reaches_back = not isinstance(command, Undo | Redo)
    else:
        after = _with_fireground_entry(journal, command, blank._replace(late=at < now))
        reaches_back = at < journal.latest
    if reaches_back and (effects := _side_effects(journal, after, command, now)):
        entry = after.entries[-1]
        after = after.with_last_reworded(
            entry._replace(text=f"{entry.text}; {effects}", warns=True)
        )
    if not blank.reason and (why := _objection(journal, after, command, now)):
        raise NeedsReason(why)
    return after


def _side_effects(
    journal: Journal, after: Journal, command: Command, now: float
) -> str:
    """A late entry or a correction can make people look safer now, which the user may
    not have meant.
    """
    before = journal.at(now)
    later = after.at(now)
    if isinstance(command, Amend):
        found = unstated(command.may_make_safer(before), before, later, now)
        back = [each for each in victims(later) if each.id not in before.victims]
        returned = f"back on the board as {victims_named(back).lower()}" if back else ""
        return joined(became_safer(before, found), returned, by="; ")
    # People whom the late entry is about are expected to change, so they are not
    # listed.
    entry = after.entries[-1]
    stated = list(command.may_make_safer(journal.at(entry.at)))
    spoken_of = {gain.about for gain in stated}
    if entry.units:
        spoken_of -= {
            person.id for person in before.on_scene() if person.unit not in entry.units
        }
    # The exception is less air used by someone still inside, which is listed unless the
    # entry stated it.
    less_air_inside = {Gain(Way.LESS_AIR, person.id) for person in later.inside()}
    less_air_inside -= set(stated)
    found = [
        each for each in unstated((), before, later, now) if each.about not in spoken_of
    ]
    found += (each for each in gains(before, later, now) if each in less_air_inside)
    return became_safer(before, dict.fromkeys(found))


def _with_fireground_entry(journal: Journal, command: Command, blank: Entry) -> Journal:
    if journal.state.started is None and not isinstance(command, StartIncident):
        raise Refused("No incident has started. Begin with 'incident' and the address.")
    state = journal.draft_at(blank.at)
    draft = Draft(state, journal.state, blank.at, blank.number, blank.reason)
    is_before_the_start = state.started is None and journal.state.started is not None
    start_remark = move_the_start(journal, draft) if is_before_the_start else ""
    events_before_the_command = len(draft.events)
    draft.run(command)
    begin_searches(draft)
    if len(draft.events) == events_before_the_command:
        raise Refused("That changes nothing.")
    note_words_of_fire(draft)
    if journal.state.terminated is not None and (
        unknown := _crews_added_unknown(journal.state, state)
    ):
        draft.warn(f"no riding list of that day has {listed(unknown)}: say who rode")
    if start_remark:
        draft.warn(start_remark)
    open_par, evacuating = state.par, state.evacuation
    stamped = set(state.benchmarks)
    journal.settle(state, blank.at)
    for benchmark in state.benchmarks:
        if benchmark not in stamped:
            draft.say(
                f"every floor is done: {benchmarks(state).name(benchmark)} for "
                f"{listed(building_floors(state), 6)}"
            )
    for remark in state.remarks:
        draft.warn(remark)
    if open_par and not state.par:
        draft.say(_completion(state))
    if evacuating and not state.evacuation:
        draft.say(
            f"the order for {listed(evacuating.places)} has ended"
            if evacuating.places
            else "everyone is out and confirmed"
        )
    entry = blank._replace(
        text=sentence_case("; ".join(draft.sentences)), events=tuple(draft.events)
    )
    if any(event.medical for event in draft.events):
        # The typed line has the medical data that the log's text leaves out.
        entry = entry._replace(typed=Typed())
    return journal.plus(
        entry._replace(units=tuple(draft.units), warns=draft.warns), state
    )


def _crews_added_unknown(before: State, draft: State) -> list[str]:
    return [
        each.name
        for each in draft.passports()
        if each.id not in before.units and crew_unknown(draft, each)
    ]


def _completion(state: State) -> str:
    par = state.pars[-1]
    name = joined("PAR", listed(par.places), by=" of ")
    if not par.taken_off:
        return f"{name} complete"
    # Someone can be taken off twice, and can come back.
    people = {person.id: person for person in state.tags(par.taken_off)}.values()
    back = sum(bool(person.place) for person in people)
    return joined(
        f"{name} closed, {len(people)} taken off unconfirmed",
        f"{back} since back on scene" if back else "",
    )


def _changes_what_was_approved(
    journal: Journal, after: Journal, command: Command, now: float
) -> str:
    """CMD-12. Nothing holds up a Mayday or a rekindle, and an approval that was a slip
    is undone freely.
    """
    state = journal.state
    if not state.approvals or state.terminated is None or only_signs(after.entries[-1]):
        return ""
    calls_a_mayday = len(after.state.open_maydays) > len(state.open_maydays)
    if after.state.terminated is None or calls_a_mayday:
        return ""
    approval = state.approvals[-1]
    if isinstance(command, Undo) and (undone := last_standing(journal)):
        is_a_slip = now - approval.at <= state.settings.undo_free_seconds
        if undone.number > approval.entry or is_a_slip:
            return ""
    return (
        f"{approval.name} has approved this report. A change now prints as an addendum."
    )


def _objection(journal: Journal, after: Journal, command: Command, now: float) -> str:
    before = journal.at(now)
    if signed := _changes_what_was_approved(journal, after, command, now):
        return signed
    if lost := maydays_lost(before, after.state, now) or maydays_closed(
        journal, after.state, now
    ):
        return lost
    if isinstance(command, WithdrawMayday):
        return ""
    if isinstance(command, Undo) and (undone := last_standing(journal)):
        # A slip of the finger is taken back freely. Minutes later, it is taking people
        # off the board.
        names_a_caller = any(isinstance(event, MaydayNamed) for event in undone.events)
        free = (
            before.settings.mayday_withdraw_seconds
            if names_a_caller
            else before.settings.undo_free_seconds
        )
        made = undone.entered if undone.late and undone.entered <= now else undone.at
        if 0 <= now - made <= free:
            return ""
    entry = after.entries[-1]
    about_something_else = entry.late and not any(
        isinstance(event, SeenOutside) for event in entry.events
    )
    if about_something_else and (moved := missing_moved_out(before, after.state)):
        return moved
    corrected = isinstance(command, Amend) and not isinstance(command, Redo)
    return (
        people_at_risk(before, after.state, now, corrected)
        or victims_dropped(before, after.state, corrected)
        or evacuation_ended(before, after.state)
        or left_open(before, after.state, now)
    )


def note_gap(journal: Journal, gap: ClockGap, text: str, now: float) -> Journal:
    """Opening an old incident logs a gap, so this is where the latest
    rules most often begin.
    """
    journal = journal.upgraded(now)
    state = journal.draft_at(now)
    entry = Entry(
        len(journal.entries) + 1, now, now, "; ".join((text, *state.remarks)), (gap,)
    )
    return journal.plus(entry._replace(warns=bool(state.remarks)), state)
