"""What one line must leave as it was: the board just before it is compared with the
board just after.

Each yields verdicts as a check does.
"""

from tests.oracle.checks import expect
from tests.oracle.lines.emergencies import EvacuatePlaces
from tests.oracle.lines.reliefs import ReliefCrew, Relieves
from tests.oracle.lines.victims import AllClear, VictimLine

COMPARISONS = {}


def comparison(function):
    COMPARISONS[function.__name__] = function
    return function


@comparison
def victims_are_in_no_count(typed, before, after):
    """VICTIM-2"""
    if isinstance(typed.line, VictimLine):
        yield expect(
            before["counts"] == after["counts"], "word of a victim changed a count"
        )
        # AIR-9: a victim on a floor is evidence of fire, which puts those inside on
        # air, and so first on the roll.
        pars = [
            each["par"] | {"unconfirmed": sorted(each["par"]["unconfirmed"])}
            for each in (before, after)
        ]
        yield expect(pars[0] == pars[1], "word of a victim changed the PAR")
        air = {"on_air": True, "air_seconds": 0, "cylinders": 0}
        tags = [[person | air for person in each["people"]] for each in (before, after)]
        yield expect(tags[0] == tags[1], "word of a victim changed a tag")


@comparison
def all_clear_resolves_nobody(typed, before, after):
    """VICTIM-2"""
    if isinstance(typed.line, AllClear) and before["victims"]:
        yield expect(
            before["victims"] == after["victims"], "an all clear changed a victim"
        )


@comparison
def relieved_crew_stays_inside(typed, before, after):
    """TAG-9. A late relief is left to the account, since it changes what the lines
    after it did.
    """
    if isinstance(typed.line, Relieves) and typed.at == typed.typed_at:
        for person in before["people"]:
            if person["unit"] == typed.line.relieved and person["in_hazard"]:
                yield _judge_staying(person, after)


@comparison
def relief_crew_drops_nobody(typed, before, after):
    """TAG-6, with a reason or without."""
    if isinstance(typed.line, ReliefCrew):
        for person in before["people"]:
            is_at_risk = (
                person["in_hazard"]
                or person["missing"]
                or person["name"] in before["par"]["unconfirmed"]
            )
            if person["unit"] == typed.line.unit and is_at_risk:
                yield _judge_staying(person, after)


@comparison
def partial_par_keeps_the_interval(typed, before, after):
    """MAYDAY-5"""
    if isinstance(typed.line, EvacuatePlaces) and typed.at == typed.typed_at:
        same = before["par"]["due_in_seconds"] == after["par"]["due_in_seconds"]
        yield expect(same, "an order for some places moved the next PAR")


def _judge_staying(person, after):
    keys = ("name", "location", "in_hazard", "missing", "air_seconds")
    stays = any(
        all(each[key] == person[key] for key in keys) for each in after["people"]
    )
    return expect(
        stays,
        f"{person['name']} was in {person['location']}, "
        "and the relief moved or dropped the tag",
    )
