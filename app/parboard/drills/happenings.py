"""What each step of a drill makes true, and how it sounds on the radio."""

import re
from collections.abc import Callable

from parboard.domain.model.errors import Refused
from parboard.domain.model.words import joined
from parboard.drills import rescue
from parboard.drills.board_view import Shown
from parboard.drills.drill_file import Step, Verb
from parboard.drills.fire import COMMAND, Danger, Fire, surname
from parboard.drills.ground import Firefighter
from parboard.drills.roll_call import call_for_a_par

# A happening gets the unit that its step names, if it names one.
Happening = Callable[[Fire, Step, str], None]


def _crew(fire: Fire, step: Step, unit: str, inside: bool = False) -> list[Firefighter]:
    """The crew that a step is about. It must be there, and able to speak."""
    crew = fire.crew(unit)
    if not crew:
        raise Refused(f"'{step.who}' has not arrived yet.")
    if inside and not crew[0].inside:
        raise Refused(f"'{step.who}' is not inside at this point.")
    if unit in fire.silent:
        raise Refused(f"'{step.who}' is silent, and must answer again first.")
    return crew


def _follower(fire: Fire, step: Step, unit: str) -> Firefighter:
    """Someone other than the leader, who is parted from the crew."""
    crew = _crew(fire, step, unit, inside=True)
    if fire.strays(unit):
        raise Refused(f"'{step.who}' is a member short already.")
    person = fire.one_of(crew[1:])
    person.with_crew = False
    return person


def _move_line(unit: str, step: Step) -> str:
    return joined(f"{unit} to {step.place}", step.words, by=": ")


def _arrives(fire: Fire, step: Step, unit: str) -> None:
    if fire.crew(unit):
        raise Refused(f"'{step.who}' has arrived already.")
    staging = fire.settings.staging_name
    fire.bring_on(unit, fire.scenario.companies[step.who].names, staging)
    crew = fire.crew(unit)
    fire.vouch_for(crew)
    words = f"On scene with {len(crew)}, in {staging}."
    fire.say(unit, words, crew, [f"arrive {unit}"])


def _goes_inside(fire: Fire, step: Step, unit: str) -> None:
    crew = _crew(fire, step, unit)
    wordings = (
        ("We're moving to {}, still inside", "Now inside at {}")
        if crew[0].inside
        else ("We're going inside, {}", "Making entry, inside at {}", "Going in at {}")
    )
    fire.put(crew, step.place, inside=True)
    words = joined(fire.one_of(wordings).format(step.place), step.words)
    fire.say(unit, f"{words}.", crew, [_move_line(unit, step)])


def _goes_outside(fire: Fire, step: Step, unit: str) -> None:
    crew = _crew(fire, step, unit)
    if any(each.inside for each in fire.strays(unit)):
        raise Refused(f"'{step.who}' would not leave without its missing member.")
    words = f"We're set up outside at {step.place}"
    if step.place == fire.settings.rit_name:
        words = f"We're standing by as {step.place}"
    if crew[0].inside:
        words = f"We're out of the building with {len(crew)}, now at {step.place}"
        fire.vouch_for(crew)
    fire.put(crew, step.place, inside=False)
    fire.say(unit, f"{joined(words, step.words)}.", crew, [_move_line(unit, step)])


def _lags(fire: Fire, step: Step, unit: str) -> None:
    last = _follower(fire, step, unit)
    crew = fire.crew(unit)
    fire.put(crew, step.place, inside=False)
    fire.vouch_for(crew)
    # Moving the passport takes this tag along, so there must be time to put it back.
    for key in [key for key in fire.dangers if key[0] is last]:
        fire.dangers[key] = fire.now
    words = (
        f"We're out with {len(crew)}, now at {step.place}. "
        f"{surname(last)} is still inside at {last.place}, bringing the line out."
    )
    lines = [f"{last.name} to {last.place}", _move_line(unit, step)]
    fire.say(unit, words, [*crew, last], lines)


def _loses_a_member(fire: Fire, step: Step, unit: str) -> None:
    """Nobody says so. Only a PAR will show it."""
    _follower(fire, step, unit).lost_at = fire.now


def _is_whole_again(fire: Fire, step: Step, unit: str) -> None:
    crew, strays = _crew(fire, step, unit), fire.strays(unit)
    if not strays or (fire.mayday and fire.mayday.caller in strays):
        raise Refused(f"'{step.who}' has nobody who is lost or lagging.")
    (person,) = strays
    lines = [f"found {person.name}"] if person.lost else [f"{person.name} to {unit}"]
    how = "is found, and is" if person.lost else "is"
    where = "inside at" if crew[0].inside else "outside at"
    person.with_crew, person.lost_at = True, None
    fire.dangers.pop((person, Danger.MISSING), None)
    fire.put([person], crew[0].place, crew[0].inside)
    fire.vouch_for([*crew, person])
    words = f"{surname(person)} {how} back with us, {where} {person.place}."
    fire.say(unit, words, [person], lines)


def _goes_silent(fire: Fire, step: Step, unit: str) -> None:
    _crew(fire, step, unit)
    fire.silent.add(unit)


def _answers_again(fire: Fire, step: Step, unit: str) -> None:
    if unit not in fire.silent:
        raise Refused(f"'{step.who}' has not gone silent.")
    fire.silent.remove(unit)
    crew = fire.crew(unit)
    fire.vouch_for(crew)
    words = f"Sorry, Command, our radio was off channel. We have PAR with {len(crew)}."
    fire.say(unit, words, crew, [f"par {unit} {len(crew)}"], is_an_answer=True)


def _is_low_on_air(fire: Fire, step: Step, unit: str) -> None:
    crew = _crew(fire, step, unit, inside=True)
    if not fire.is_burning:
        raise Refused("Nobody is on air until a crew finds fire.")
    fire.tell_of(Danger.LOW_AIR, crew)
    fire.say(
        unit, "We're low on air. Our bells are ringing.", crew, [f"low air {unit}"]
    )

    def is_shown(shown: Shown) -> bool:
        return any(shown.tag(each.name).low_on_air for each in crew)

    def is_still_low() -> bool:
        return (crew[0], Danger.LOW_AIR) in fire.dangers

    fire.time_the_operator(f"Log low air for {unit}", "change", is_shown, is_still_low)


def _finds_fire(fire: Fire, step: Step, unit: str) -> None:
    crew = _crew(fire, step, unit, inside=True)
    if fire.is_burning:
        raise Refused(
            "It is a fire already. Use 'kind: alarm' for one that is not yet."
        )
    fire.is_burning = True
    inside = [person for person in fire.people if person.inside]
    fire.tell_of(Danger.ON_AIR, inside)
    words = f"We have a working fire at {crew[0].place}. Everyone is going on air."
    fire.say(unit, words, inside, ["benchmark working fire"])

    def is_shown(shown: Shown) -> bool:
        return all(shown.tag(each.name).on_air for each in inside if each.inside)

    fire.time_the_operator("Log the working fire", "change", is_shown)


def _has_a_mayday(fire: Fire, step: Step, unit: str) -> None:
    if fire.mayday:
        raise Refused("Bring the last caller out before the next Mayday.")
    caller = _follower(fire, step, unit)
    rescue.call_a_mayday(fire, caller, step.verb == Verb.HALF_HEARD_MAYDAY)


def _rescues(fire: Fire, step: Step, unit: str) -> None:
    if not fire.mayday:
        raise Refused("There is no Mayday at this point.")
    if step.verb == Verb.GOES_TO_THE_RESCUE:
        rescue.send_rit(fire, fire.mayday, _crew(fire, step, unit))
    elif step.verb == Verb.FINDS_THE_CALLER:
        if not fire.mayday.caller.lost:
            raise Refused("The caller has been found already.")
        rescue.find(fire, fire.mayday, _crew(fire, step, unit, inside=True))
    elif fire.mayday.caller.lost:
        raise Refused("A crew must find the caller first.")
    else:
        rescue.bring_out(fire, fire.mayday, _crew(fire, step, unit, inside=True))


def _par(fire: Fire, step: Step, unit: str) -> None:
    fire.say(COMMAND, "All units, stand by for a PAR.", lines=["par"])
    call_for_a_par(fire, "Finish the PAR")


def _evacuation(fire: Fire, step: Step, unit: str) -> None:
    fire.evacuating = True
    words = (
        "EMERGENCY TRAFFIC. All units, evacuate the building. Evacuate the building."
    )
    fire.say(COMMAND, words, lines=["evacuate"])
    fire.time_the_operator(
        "Log the evacuation",
        "change",
        lambda shown: shown.is_evacuating,
        lambda: fire.evacuating,
    )
    call_for_a_par(fire, "Finish the evacuation's PAR")


def _strategy(fire: Fire, step: Step, unit: str) -> None:
    strategy = step.verb.split()[-1]
    fire.say(
        COMMAND,
        f"All units, our strategy is {strategy}.",
        lines=[f"strategy {strategy}"],
    )
    fire.is_defensive = step.verb == Verb.DEFENSIVE
    # An offensive start is no change, and missing it endangers nobody.
    if fire.is_defensive:
        fire.time_the_operator(
            "Log the change of strategy",
            "change",
            lambda shown: shown.strategy == strategy,
            lambda: fire.is_defensive,
        )


def _with_units(fire: Fire, words: str, spoken: bool) -> str:
    """`{attack}` in a drill's own words is that crew's unit."""

    def name(found: re.Match[str]) -> str:
        company = fire.scenario.companies[found[1].lower()]
        return company.spoken if spoken else company.unit.name

    return re.sub(r"\{(.*?)\}", name, words)


def _says(fire: Fire, step: Step, unit: str) -> None:
    speaker = COMMAND if unit == fire.chief else unit or step.who
    fire.say(speaker, _with_units(fire, step.words, spoken=True))


def _tip(fire: Fire, step: Step, unit: str) -> None:
    fire.tips.append((fire.now, _with_units(fire, step.words, spoken=False)))


_HAPPENINGS: dict[Verb, Happening] = {
    Verb.ARRIVES: _arrives,
    Verb.GOES_INSIDE: _goes_inside,
    Verb.GOES_OUTSIDE: _goes_outside,
    Verb.LAGS: _lags,
    Verb.LOSES_A_MEMBER: _loses_a_member,
    Verb.IS_WHOLE_AGAIN: _is_whole_again,
    Verb.GOES_SILENT: _goes_silent,
    Verb.ANSWERS_AGAIN: _answers_again,
    Verb.IS_LOW_ON_AIR: _is_low_on_air,
    Verb.FINDS_FIRE: _finds_fire,
    Verb.MAYDAY: _has_a_mayday,
    Verb.HALF_HEARD_MAYDAY: _has_a_mayday,
    Verb.GOES_TO_THE_RESCUE: _rescues,
    Verb.FINDS_THE_CALLER: _rescues,
    Verb.BRINGS_THE_CALLER_OUT: _rescues,
    Verb.PAR: _par,
    Verb.EVACUATION: _evacuation,
    Verb.OFFENSIVE: _strategy,
    Verb.DEFENSIVE: _strategy,
    Verb.SAYS: _says,
    Verb.TIP: _tip,
}


def happen(fire: Fire, step: Step) -> None:
    company = fire.scenario.companies.get(step.who.lower())
    try:
        _HAPPENINGS[step.verb](fire, step, company.unit.name if company else "")
    except Refused as cause:
        raise fire.scenario.drill.mistake(step.line, cause) from None
