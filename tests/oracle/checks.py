"""What must be true of the board after every line.

A check yields one verdict for each thing it could judge: None when the board is right,
or else a complaint.
"""

from dataclasses import dataclass

from tests.oracle.account import Account
from tests.oracle.lines.victims import STILL_TO_BE_FOUND
from tests.oracle.places import FLOORS, STANDING_BY

CHECKS = {}
# These still hold once the incident is terminated.
VICTIM_CHECKS = {}


@dataclass
class Moment:
    """`lost` is the truth: who is lost inside, and since when. `shown` is the board's
    status.

    No PAR was open at `no_par_at`, so an answer from before then counts in none that is
    open now.
    """

    lost: dict
    account: Account
    shown: dict
    no_par_at: int

    def __post_init__(self):
        self.people = {person["name"]: person for person in self.shown["people"]}
        self.victims = {victim["number"]: victim for victim in self.shown["victims"]}

    def shows(self, tag, key):
        return self.people.get(tag.name, {}).get(key)

    def shows_confirmed(self, tag):
        return tag.name not in self.shown["par"]["unconfirmed"] and not self.shows(
            tag, "missing"
        )


def check(function):
    CHECKS[function.__name__] = function
    return function


def victim_check(function):
    VICTIM_CHECKS[function.__name__] = function
    return check(function)


def expect(holds, complaint):
    return None if holds else complaint


@check
def lost_is_not_confirmed(moment):
    account = moment.account
    for tag in account.named(moment.lost):
        if (
            tag.confirmed_at < moment.lost[tag.name] <= account.asked_at
            and not tag.may_be_off_duty
        ):
            yield expect(
                not moment.shows_confirmed(tag),
                f"{tag.name} is lost inside, and shown as confirmed",
            )


@check
def everyone_is_asked_again(moment):
    """PAR-2"""
    for tag in moment.account.silent_since(moment.account.asked_at):
        yield expect(
            not moment.shows_confirmed(tag),
            f"{tag.name} has not answered, and is shown as confirmed",
        )


@check
def missing_stays_missing(moment):
    """PAR-5"""
    for tag in moment.account.missing():
        yield expect(
            moment.shows(tag, "missing"),
            f"{tag.name} was never found, and is not shown as missing",
        )


@check
def missing_is_shown_inside(moment):
    """PAR-5"""
    for tag in moment.account.missing():
        if tag.surely_inside:
            yield expect(
                moment.shows(tag, "in_hazard"),
                f"{tag.name} is missing from {tag.place}, and shown outside",
            )


@check
def missing_air_is_not_short(moment):
    """PAR-5"""
    for tag in moment.account.missing():
        if tag.surely_inside:
            yield _judge_air(moment, tag)


@check
def inside_is_shown_inside(moment):
    """AIR-1"""
    for tag in moment.account.tags.values():
        if tag.surely_inside and not tag.missing:
            yield expect(
                moment.shows(tag, "in_hazard"),
                f"{tag.name} is in {tag.place}, and not shown inside",
            )


@check
def air_is_not_short(moment):
    """AIR-3: the clock survives moves and merges, and off air ends."""
    for tag in moment.account.tags.values():
        if tag.surely_inside and not tag.missing:
            yield _judge_air(moment, tag)


@check
def hazard_zone_is_not_accounted_for(moment):
    """PAR-3"""
    account = moment.account
    out_of_contact = any(tag.out_of_contact for tag in account.tags.values())
    if account.open_maydays() or account.missing() or out_of_contact:
        claimed = moment.shown["par"]["hazard_zone_accounted_for"]
        yield expect(
            not claimed,
            "the hazard zone is accounted for during a Mayday, a loss or a silence",
        )


@check
def mayday_stands(moment):
    """MAYDAY-4"""
    shown_open = [
        mayday["number"] for mayday in moment.shown["maydays"] if mayday["open"]
    ]
    for number in moment.account.open_maydays():
        yield expect(
            number in shown_open,
            f"Mayday {number} was never cleared, and is not shown open",
        )


@check
def evacuation_stands(moment):
    """MAYDAY-5"""
    if moment.account.evacuating:
        cause = moment.account.keeping_the_evacuation()[0]
        yield expect(
            moment.shown["evacuation"]["open"], f"the evacuation ended while {cause}"
        )


@check
def evacuation_lists_the_missing(moment):
    """PAR-5"""
    evacuation = moment.shown["evacuation"]
    if evacuation["open"]:
        for tag in moment.account.missing():
            yield expect(
                tag.name in evacuation["inside"],
                f"{tag.name} is missing, and not on the evacuation's list",
            )


@check
def evacuation_lists_the_uncounted(moment):
    """MAYDAY-5"""
    account = moment.account
    evacuation = moment.shown["evacuation"]
    if not account.evacuating:
        return
    listed = evacuation["inside"] + evacuation["uncounted"]
    for tag in account.tags.values():
        if (
            tag.uncounted_since_inside
            and tag.came_out_at > account.evacuation_ordered_at
        ):
            yield expect(
                tag.name in listed,
                f"{tag.name} came out uncounted, and is not on the evacuation's list",
            )


@check
def life_alert_stands(moment):
    """ALERT-1"""
    account = moment.account
    if account.missing() or account.open_maydays():
        codes = {
            alert["code"] for alert in moment.shown["alerts"] if alert["level"] == 3
        }
        yield expect(
            codes & {"mayday", "missing"},
            "no level 3 alert stands for a Mayday or a missing member",
        )


@check
def partial_evacuation_stands(moment):
    """MAYDAY-5"""
    evacuation = moment.shown["evacuation"]
    for tag in moment.account.ordered_out():
        is_listed = (
            evacuation["open"]
            and tag.name in evacuation["inside"] + evacuation["uncounted"]
        )
        yield expect(
            is_listed,
            f"{tag.name} is not counted out of an evacuated place, "
            "and no order lists them",
        )


@check
def partial_par_is_no_full_par(moment):
    """MAYDAY-5"""
    account = moment.account
    silent = [
        tag
        for tag in account.silent_since(max(account.asked_at, moment.no_par_at))
        if tag.surely_inside
    ]
    if account.had_a_partial_order and silent:
        claimed = moment.shown["par"]["hazard_zone_accounted_for"]
        yield expect(
            not claimed,
            f"the hazard zone is accounted for, and {silent[0].name} has not answered",
        )


@check
def fresh_air_is_their_own(moment):
    """TAG-9. The other checks see that it is not short."""
    for tag in moment.account.tags.values():
        if tag.tour_began_at is not None:
            on_duty = moment.account.now - tag.tour_began_at
            shown = moment.shows(tag, "air_seconds") or 0
            yield expect(
                shown <= on_duty,
                f"{tag.name} is shown {shown} s on air, after {on_duty} s on duty",
            )


@check
def standing_by_is_outside(moment):
    """TAG-8"""
    for tag in moment.account.tags.values():
        # A crew that was marked in there stays in when it is sent to the same place
        # again.
        is_known_outside = not (
            tag.inside
            or tag.unsure
            or tag.missing
            or tag.last_place_inside in STANDING_BY
        )
        if (
            is_known_outside
            and tag.place in STANDING_BY
            and moment.shows(tag, "location") == tag.place
        ):
            yield expect(
                not moment.shows(tag, "in_hazard"),
                f"{tag.name} is at '{tag.place}', and shown inside",
            )


@victim_check
def victim_stays_listed(moment):
    """VICTIM-1"""
    for victim in moment.account.unresolved_victims():
        status = moment.victims.get(victim.number, {}).get("status", "gone")
        yield expect(
            status in STILL_TO_BE_FOUND,
            f"victim {victim.number} was never resolved, and is {status}",
        )


@victim_check
def victim_keeps_their_place(moment):
    """VICTIM-2. The status has a search for each floor that is on the board."""
    floors_shown = [search["place"] for search in moment.shown["searches"]]
    for victim in moment.account.unresolved_victims():
        if victim.place and victim.number in moment.victims:
            is_there = moment.victims[victim.number]["place"] == victim.place
            is_open = victim.place in floors_shown or victim.place not in FLOORS
            yield expect(
                is_there and is_open,
                f"victim {victim.number} is in {victim.place}, and not shown there",
            )


@victim_check
def victim_alert_stands(moment):
    """VICTIM-1, ALERT-3"""
    if moment.account.unresolved_victims():
        are_located = all(
            victim["status"] != "reported" for victim in moment.shown["victims"]
        )
        is_quiet = are_located and not any(
            person["on_air"] for person in moment.shown["people"]
        )
        codes = [
            alert["code"]
            for alert in moment.shown["alerts"]
            if alert["level"] >= (1 if is_quiet else 2)
        ]
        yield expect(
            "victim_inside" in codes,
            "a victim is unresolved, and `victim_inside` is not raised",
        )


def _judge_air(moment, tag):
    shown = moment.shows(tag, "air_seconds") or 0
    known = tag.air.seconds
    return expect(
        shown >= known,
        f"{tag.name} is shown {shown} s on air, and has had at least {known} s",
    )
