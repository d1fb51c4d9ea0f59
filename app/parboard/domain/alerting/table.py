"""Every alert: its source, its level, its remedies, and whether the report lists it
(ALERT-1, ALERT-2).
"""

from collections.abc import Iterator

from parboard.domain.accountability import (
    catching_up,
    crossing,
    en_route,
    kinds,
    namesakes,
    passing_decon,
    patients,
    reused_names,
    units,
)
from parboard.domain.accountability.catching_up import CatchUp
from parboard.domain.alerting import remedies as offer
from parboard.domain.alerting.answering import for_bad_news
from parboard.domain.alerting.kinds import Deviation, Kind, Name, Onset, Topic
from parboard.domain.alerting.remedies import Remedy
from parboard.domain.ics import chart, command, tactics
from parboard.domain.ics.command import GiveProgressReport
from parboard.domain.model.alert import Alert, Code, Level
from parboard.domain.model.incident import SetFact
from parboard.domain.model.state import State
from parboard.domain.model.terms import Mode, Restriction
from parboard.domain.rehab import visits, weather
from parboard.domain.rehab.weather import SwitchSevereWeather
from parboard.domain.safety import (
    air,
    backup,
    bad_news,
    evacuation,
    mayday,
    par,
    unaccounted,
)
from parboard.domain.safety.evacuation import RestrictRadio, SoundAgain
from parboard.domain.search import building, victims


def _same_name(state: State, now: float) -> Iterator[Alert]:
    yield from namesakes.alerts(state, now)
    yield from reused_names.alerts(state, now)


# Within one level, alerts stand in the order of their sources here.
KINDS: dict[Code, Kind] = {
    Code.MAYDAY: Kind(
        Name("MAYDAY", "{} more MAYDAYS"),
        mayday.alerts,
        Level.LIFE,
        offer.report_found,
        Topic.MAYDAY,
        outlives_the_incident=True,
    ),
    Code.EVACUATION: Kind(
        Name("EVACUATION"),
        evacuation.alerts,
        Level.LIFE,
        offer.always("Log the signal again", SoundAgain()),
        Topic.EVACUATION,
    ),
    Code.BAD_NEWS: Kind(
        Name("Heard", "{} lines unanswered"),
        bad_news.alerts,
        Level.ACT_NOW,
        for_bad_news,
        Topic.ROLL_CALL,
        outlives_the_incident=True,
    ),
    Code.EMERGENCY_TRAFFIC: Kind(
        Name("Emergency Traffic"),
        evacuation.alerts,
        Level.SOON,
        offer.always(
            "Lift Emergency Traffic",
            RestrictRadio(Restriction.EMERGENCY_TRAFFIC, in_force=False),
        ),
        Topic.EVACUATION,
    ),
    Code.RESTRICTED_TALK_GROUP: Kind(
        Name("Talk group"),
        evacuation.alerts,
        Level.SOON,
        offer.always(
            "Lift the restriction",
            RestrictRadio(Restriction.TALK_GROUP, in_force=False),
        ),
        Topic.EVACUATION,
    ),
    Code.CLOSED_PLACE: Kind(
        Name("In a closed place"),
        evacuation.alerts,
        Level.ACT_NOW,
        offer.for_closed_place,
        Topic.EVACUATION,
        Deviation(
            "MAYDAY-5, closed places",
            "{who} shown in an evacuated place before re-entry is ordered",
        ),
    ),
    Code.PAR_DUE: Kind(
        Name("PAR due"),
        par.alerts,
        Level.ACT_NOW,
        offer.start_par,
        Topic.ROLL_CALL,
        Deviation(
            "PAR-1, interval",
            "A PAR has fallen due, and none is logged since",
            Onset.THE_CLOCK,
            Level.SOON,
        ),
    ),
    Code.PAR_SOON: Kind(Name("PAR soon"), par.alerts, Level.SOON, offer.start_par),
    Code.PAR_OVERDUE: Kind(
        Name("PAR overdue"),
        par.alerts,
        Level.SOON,
        None,
        Topic.ROLL_CALL,
        Deviation(
            "PAR-1, time to answer",
            "A PAR is open past its time, with not every answer logged",
            Onset.THE_CLOCK,
        ),
    ),
    Code.MISSING: Kind(
        Name("MISSING"),
        unaccounted.alerts,
        Level.LIFE,
        offer.for_missing,
        outlives_the_incident=True,
    ),
    Code.NO_CONTACT: Kind(
        Name("NO CONTACT", "NO CONTACT with {} crews"),
        unaccounted.alerts,
        Level.LIFE,
        offer.for_no_contact,
        deviation=Deviation("PAR-6, contact", "Calls to {who} logged as unanswered"),
    ),
    Code.PAR_MISMATCH: Kind(
        Name("Wrong count", "{} wrong counts"),
        unaccounted.alerts,
        Level.ACT_NOW,
        offer.for_mismatch,
        deviation=Deviation(
            "PAR-4, counts", "A count differs from the board ({alert})"
        ),
    ),
    Code.COUNT_OWED: Kind(
        Name("Count owed", "{} counts owed"),
        par.count_alerts,
        Level.ACT_NOW,
        offer.for_count_owed,
    ),
    Code.INSIDE_QUERY: Kind(
        Name("Inside?", "Are {} crews inside?"),
        crossing.alerts,
        Level.SOON,
        offer.for_inside_query,
    ),
    Code.AIR_OVER: Kind(
        Name("Over air", "{} over their air time"),
        air.alerts,
        Level.ACT_NOW,
        offer.for_air,
        deviation=Deviation(
            "AIR-3, time on air",
            "At its longest, by the board's clock: {alert}",
            Onset.A_CREWS_AIR,
        ),
    ),
    Code.AIR_LOW: Kind(
        Name("Low air", "{} crews low on air"), air.alerts, Level.SOON, offer.for_air
    ),
    Code.BOTTLE_INSIDE: Kind(
        Name("Cylinder?"),
        air.alerts,
        Level.SOON,
        offer.for_bottle_inside,
        deviation=Deviation(
            "AIR-3, cylinders",
            "A cylinder change logged for {who} while shown inside",
            Onset.A_CREWS_AIR,
        ),
    ),
    Code.OFF_AIR_INSIDE: Kind(
        Name("Off air inside"),
        air.off_air_alerts,
        Level.ACT_NOW,
        offer.for_off_air_inside,
        Topic.BACKUP,
        Deviation(
            "AIR-9, off air",
            "{who} marked off air inside before the fire is logged under control",
        ),
    ),
    Code.VICTIM_INSIDE: Kind(
        Name("Victim"),
        victims.alerts,
        Level.ACT_NOW,
        offer.for_victim_inside,
        Topic.VICTIMS,
        outlives_the_incident=True,
    ),
    Code.ALONE: Kind(
        Name("Alone", "{} members inside alone"),
        backup.alerts,
        Level.ACT_NOW,
        offer.for_alone,
        deviation=Deviation(
            "AIR-4, working in pairs",
            "{who} shown inside with no other member of the crew",
        ),
    ),
    Code.TWO_OUT: Kind(
        Name("No two out"),
        backup.alerts,
        Level.ACT_NOW,
        offer.for_two_out,
        Topic.BACKUP,
        Deviation(
            "AIR-5, two out",
            "People on air inside, with fewer than {standby} logged as standing by",
        ),
    ),
    Code.NO_RIT: Kind(
        Name("No RIT"),
        backup.alerts,
        Level.ACT_NOW,
        offer.for_no_rit,
        Topic.BACKUP,
        Deviation(
            "AIR-6, RIT", "A RIT is called for, and the log shows none ready ({alert})"
        ),
    ),
    Code.INSIDE_DEFENSIVE: Kind(
        Name("In, defensive"),
        backup.alerts,
        Level.ACT_NOW,
        offer.for_inside_defensive,
        Topic.EVACUATION,
        Deviation(
            "AIR-7, defensive strategy",
            "{who} shown inside while the strategy is defensive",
        ),
    ),
    Code.UNQUALIFIED_INSIDE: Kind(
        Name("Not qualified"),
        backup.alerts,
        Level.ACT_NOW,
        offer.for_unqualified,
        deviation=Deviation(
            "AIR-8, qualified to enter",
            "{who} shown inside and on air, and not entry-qualified",
        ),
    ),
    Code.FIRE_BOARD: Kind(
        Name("A fire?"), kinds.alerts, Level.SOON, None, Topic.KIND_OF_CALL
    ),
    Code.CATCHING_UP: Kind(
        Name("Catching up"),
        catching_up.alerts,
        Level.SOON,
        offer.always("Caught up: time moves from now", CatchUp(is_catching_up=False)),
        Topic.DETAILS,
    ),
    Code.DECON_OWED: Kind(
        Name("Decon owed"), passing_decon.alerts, Level.SOON, offer.for_decon_owed
    ),
    Code.SEARCH_GAP: Kind(
        Name("Not clear"),
        building.alerts,
        Level.SOON,
        offer.for_search_gap,
        Topic.SEARCH,
    ),
    Code.REHAB_HOLD: Kind(
        Name("Held"),
        visits.alerts,
        Level.ACT_NOW,
        offer.send_to_rehab,
        Topic.REHAB,
        Deviation("REHAB-4, holds", source=visits.held_elsewhere),
    ),
    Code.REHAB_DUE: Kind(
        Name("Rehab due", "{} crews due for Rehab"),
        visits.alerts,
        Level.SOON,
        offer.send_to_rehab,
    ),
    Code.MEDICAL_CHECK: Kind(
        Name("Medical check"),
        patients.alerts,
        Level.TO_DO,
        offer.for_medical_check,
        Topic.REHAB,
    ),
    Code.VITALS_DUE: Kind(
        Name("Vitals due"), visits.alerts, Level.TO_DO, None, Topic.REHAB
    ),
    Code.REHAB_READY: Kind(
        Name("Rested"), visits.alerts, Level.TO_DO, offer.for_rehab_ready, Topic.REHAB
    ),
    Code.CREW_UNKNOWN: Kind(Name("Crew unknown"), units.alerts, Level.SOON),
    Code.EN_ROUTE_COUNT: Kind(Name("Count differs"), en_route.alerts, Level.SOON),
    Code.NOT_HEARD_FROM: Kind(
        Name("Not heard from"), en_route.alerts, Level.TO_DO, offer.for_not_heard_from
    ),
    Code.SAME_NAME: Kind(
        Name("Same name"), _same_name, Level.SOON, offer.for_same_name
    ),
    Code.NO_COMMAND: Kind(
        Name("No command"),
        command.alerts,
        Level.SOON,
        offer.for_no_command,
        Topic.COMMANDER,
        Deviation(
            "CMD-1, command",
            "Units on scene, with nobody logged as in command",
            Onset.THE_CLOCK,
        ),
    ),
    Code.FAST_ATTACK: Kind(
        Name("Fast attack"),
        command.alerts,
        Level.SOON,
        offer.always("Change to command mode", SetFact("mode", Mode.COMMAND)),
        Topic.INITIAL_REPORT,
        Deviation(
            "CMD-2, fast attack",
            "The mode is still logged as fast attack or limited past its time",
            Onset.THE_CLOCK,
        ),
    ),
    Code.PROGRESS_REPORT: Kind(
        Name("Progress report"),
        command.alerts,
        Level.SOON,
        offer.always("Log the report as given", GiveProgressReport()),
        Topic.BRIEFING,
        Deviation(
            "CMD-7, progress reports",
            "A progress report has fallen due, and none is logged since",
            Onset.THE_CLOCK,
            Level.SOON,
        ),
    ),
    Code.STRATEGY_CHECK: Kind(
        Name("Strategy check"),
        command.alerts,
        Level.TO_DO,
        offer.for_strategy,
        Topic.STRATEGY,
    ),
    Code.SPAN_OF_CONTROL: Kind(
        Name("Span of control"),
        chart.alerts,
        Level.SOON,
        None,
        Topic.ORGANIZATION,
        Deviation("CMD-6, span of control", "As charted, {alert}"),
    ),
    Code.STAGING_LOW: Kind(
        Name("Staging low"),
        tactics.alerts,
        Level.TO_DO,
        None,
        Topic.STAGING,
        Deviation("CMD-9, staging minimum"),
    ),
    Code.WEATHER: Kind(
        Name("Weather"),
        weather.alerts,
        Level.TO_DO,
        offer.always("Shorten the work cycle", SwitchSevereWeather(severe=True)),
        Topic.REHAB,
    ),
}
SOURCES = tuple(dict.fromkeys(kind.source for kind in KINDS.values()))
DEVIATIONS = {code: kind.deviation for code, kind in KINDS.items() if kind.deviation}


def remedies(state: State, alert: Alert) -> list[Remedy]:
    """The likeliest comes first."""
    offered = KINDS[alert.code].remedies
    return list(offered(state, alert)) if offered else []
