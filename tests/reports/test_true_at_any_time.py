"""Principle 6: a record says what was true at its time, whatever happened later."""

from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from parboard.domain.alerting.standing import alerts
from parboard.domain.history.history import History
from parboard.domain.history.posts import INCIDENT_COMMANDER, Post, PostKind
from parboard.domain.ics.command import commander
from parboard.domain.model.alert import Code
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import acting_person
from parboard.domain.model.words import clock_time
from parboard.reports.documents import Request, form_names, make_pdf
from parboard.reports.incident.lapses import lapses
from tests.any_line import LINES
from tests.fireground import START, ZONE, Fire
from tests.reports.paper import pages

LONG_FIRE_LINES = [
    "crew BC1: Chief Sam Rowe",
    "crew E1: Lt Jo Judd, FF Kim Kerr",
    "relief crew E2: Lt Ida Soto, FF Ty Vance",
    "E2 relieves E1",
    "conditions: smoke showing",
    "conditions: fire through the roof",
    "concerns: bars on the windows",
    "strategy defensive",
    "strategy offensive",
    "alarm 2",
    "benchmark knockdown",
    "L1 to div 2 via front",
    "victim reported div 2",
    "victim 1 out",
    "injury Park: burn",
    "rename E2 to E22",
    "address 9 Oak Street",
    "objective Hold the stairs",
    "hazard wires down",
]
# Each line with how long after the one before it is entered, and how late.
STEPS = st.lists(
    st.tuples(
        LINES | st.sampled_from(LONG_FIRE_LINES),
        st.sampled_from([0, 1, 40, 900]),
        st.sampled_from([0, 0, 0, 100]),
    ),
    min_size=4,
    max_size=25,
)


def played(fire, steps, not_before=START):
    for line, seconds, late in steps:
        fire.wait(0, seconds)
        when = clock_time(max(not_before, fire.now - late), ZONE, "%H:%M:%S")
        with suppress(Refused):
            fire(f"{when} {line} override: because")
    return fire


def fire_under_way():
    return Fire("E1 to div 1", "L1 to div 1", "arrive R1").wait(5)


@given(STEPS)
def test_what_the_history_says_of_any_time_is_what_the_replayed_board_showed(steps):
    journal = played(fire_under_way(), steps).journal
    history = History(journal)
    for at in {moment + offset for moment in journal.times for offset in (0, 0.5)}:
        state = journal.at(at)
        for person in journal.state.people:
            stay, tag = history.people.shown[person].at(at), state.person(person)
            said = stay and (
                stay.unit,
                stay.place,
                stay.task,
                stay.inside,
                stay.missing,
                stay.gate,
                stay.on_air,
            )
            shown = (
                tag.unit,
                tag.place,
                tag.task,
                tag.inside,
                tag.missing,
                tag.gate,
                tag.air.since is not None,
            )
            assert said == (shown if tag.place else None)
        for unit in state.passports():
            crew = tuple(person.id for person in state.crew(unit) if person.place)
            assert history.rigs.crews[unit.id].at(at) == (crew or None)
            if unit.postings:
                assert history.rigs.stations[unit.id].at(at)[:3] == (
                    unit.status,
                    unit.place,
                    unit.task,
                )
            if unit.status == "on_scene":
                assert any(
                    tour.start <= at < tour.end
                    for tour in history.rigs.tours[journal.state.unit(unit.id).id]
                    + history.rigs.tours[unit.id]
                )
        if leader := history.posts.held[INCIDENT_COMMANDER].at(at):
            person = acting_person(state, commander(state))
            assert leader.person == (person.id if person else "")
        if safety := history.posts.held[Post(PostKind.POSITION, "Safety")].at(at):
            assert safety.unit == state.unit(state.positions["Safety"]).id
        open_maydays = {
            mayday
            for mayday, episodes in history.maydays.episodes.items()
            if any(each.opened <= at < (each.cleared or at + 1) for each in episodes)
        }
        assert open_maydays == {mayday.id for mayday in state.open_maydays}
        assert history.reports.facts["conditions"].at(at) == state.facts.get(
            "conditions"
        )
        assert history.reports.strategy.at(at) == (state.strategy or None)


@settings(max_examples=max(12, settings.default.max_examples // 10))
@given(STEPS, STEPS)
def test_entries_about_later_times_change_nothing_on_a_form_whose_period_has_ended(
    morning, evening
):
    fire = played(fire_under_way(), morning).wait(1)
    request = Request(
        form_names("all,hours,exposure,rehab,victims,snapshot"), START + 60, fire.now
    )
    printed_at = START + 86400
    before = pages(make_pdf(fire.record(), request, printed_at))
    played(fire.wait(1), evening, not_before=fire.now)
    assert pages(make_pdf(fire.record(), request, printed_at)) == before


CODES = {
    Code.AIR_OVER,
    Code.BOTTLE_INSIDE,
    Code.OFF_AIR_INSIDE,
    Code.TWO_OUT,
    Code.NO_RIT,
    Code.ALONE,
}
CODES |= {Code.PAR_MISMATCH, Code.NO_CONTACT, Code.NO_COMMAND, Code.SPAN_OF_CONTROL}


@given(STEPS)
def test_the_lapses_at_any_time_are_the_alerts_that_the_board_showed_then(steps):
    fire = played(fire_under_way(), steps).wait(30)
    found = lapses(
        fire.journal, fire.now, lambda state, alert, at: alert, lambda _: None
    )
    found = [each for each in found if each.alert.code in CODES]
    for at in {*fire.journal.times, fire.now - 1}:
        state = fire.journal.at(at := at + 0.5)
        # The record restarts the clock of someone who has been away, and the board does
        # not.
        if any(not stint.place for person in state.inside() for stint in person.trail):
            continue
        stood = {
            each.alert.key
            for each in found
            if each.start <= at < (each.end or fire.now)
        }
        shown = {alert.key for alert in alerts(state, at) if alert.code in CODES}
        assert stood == shown
