"""What the board must show, given what is true and what it has heard.

It knows no place, task or phrase.
"""

from collections import Counter
from dataclasses import dataclass

from tests.oracle.truth.ground import FLOORS, RIDING, SECONDS_TO_A_FRESH_CYLINDER, Tells

CHECKS = (
    "truly_inside_is_shown_inside",
    "true_air_is_not_shown_less",
    "true_reserve_is_an_alert",
    "truly_inside_is_evacuated",
    "true_victims_are_sought",
    "true_members_are_counted",
)
_NAMED_FLOORS = {name: floor for floor, names in FLOORS.items() for name in names}


def _seconds(start, end):
    return (1 << end) - (1 << start)


@dataclass
class Heard:
    """Of one crew. `hinted` has a bit for each second when the last word
    of it was a hint.
    """

    hint_since: int | None = None
    hinted: int = 0
    resting_since: int | None = None
    on_reserve: bool = False

    def catch_up(self, at):
        if self.hint_since is not None:
            self.hinted, self.hint_since = (
                self.hinted | _seconds(self.hint_since, at),
                at,
            )
        if (
            self.resting_since is not None
            and at - self.resting_since >= SECONDS_TO_A_FRESH_CYLINDER
        ):
            self.hinted, self.on_reserve = 0, False

    def hear(self, tells, at):
        self.catch_up(at)
        match tells:
            case Tells.HINT:
                self.hint_since, self.resting_since = at, None
            case Tells.OUT:
                self.hint_since = None
            case Tells.RESTING if (
                self.hint_since is None and self.resting_since is None
            ):
                self.resting_since = at
            case Tells.FRESH_CYLINDER:
                self.hinted, self.on_reserve = 0, False
            case Tells.ON_RESERVE:
                self.on_reserve = True


class Claims:
    def __init__(self, timed_facts, now):
        self.crews, self.told, self.on_air_from = (
            {name: Heard() for name in RIDING},
            Counter(),
            0,
        )
        for at, fact in sorted(timed_facts, key=lambda each: each[0]):
            self.told[fact.tells] += 1
            if fact.crew:
                self.crews[fact.crew].hear(fact.tells, at)
            elif fact.tells is Tells.OFF_AIR:
                self.on_air_from = None
            elif fact.tells is Tells.FIRE and self.on_air_from is None:
                self.on_air_from = at
        for heard in self.crews.values():
            heard.catch_up(now)

    def hinted_inside(self, truth):
        return [
            name
            for name, crew in truth.items()
            if crew.floor and self.crews[name].hint_since is not None
        ]

    def _least_air(self, name, truth):
        if self.on_air_from is None:
            return 0
        return (
            (self.crews[name].hinted & truth[name].breathed) >> self.on_air_from
        ).bit_count()

    def judge(self, truth, shown, evacuated):
        """Yields each check that has something to judge, with its
        complaint if it fails.
        """
        people = {person["name"]: person for person in shown["people"]}
        codes = {alert["code"] for alert in shown["alerts"]}
        for crew in self.hinted_inside(truth):
            least = self._least_air(crew, truth)
            for name in RIDING[crew]:
                person = people.get(
                    name, {"in_hazard": False, "air_seconds": 0, "location": ""}
                )
                yield (
                    CHECKS[0],
                    ""
                    if person["in_hazard"]
                    else f"{name} is inside, and shown outside",
                )
                has = person["air_seconds"]
                yield (
                    CHECKS[1],
                    ""
                    if has >= least
                    else f"{name} has breathed {least} s, and shows {has}",
                )
                # Where the board was last told of another floor, it cannot know.
                could_know = (
                    _NAMED_FLOORS.get(person["location"], truth[crew].floor)
                    == truth[crew].floor
                )
                if truth[crew].floor in evacuated and could_know:
                    yield (
                        CHECKS[3],
                        ""
                        if name in shown["evacuation"]["inside"]
                        else f"{name} is not listed",
                    )
            if self.crews[crew].on_reserve and least:
                yield (
                    CHECKS[2],
                    ""
                    if "air_over" in codes
                    else f"{crew} is on its reserve, with no alert",
                )
        if inside := self.told[Tells.VICTIM] - self.told[Tells.VICTIM_OUT]:
            sought = sum(
                victim["status"] in ("reported", "located")
                for victim in shown["victims"]
            )
            yield (
                CHECKS[4],
                ""
                if sought >= inside
                else f"{inside} victims are inside, and {sought} sought",
            )
        members = sum(map(len, RIDING.values())) + self.told[Tells.ONE_MORE_MEMBER]
        counted = shown["counts"]["on_scene"]
        yield (
            CHECKS[5],
            ""
            if counted >= members
            else f"{members} are on scene, and {counted} counted",
        )
