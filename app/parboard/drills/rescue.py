"""A drill's Mayday, from the call until its caller is out."""

from parboard.drills.board_view import Shown
from parboard.drills.fire import COMMAND, Danger, Fire, TrueMayday, names_of, surname
from parboard.drills.ground import Firefighter
from parboard.drills.roll_call import call_for_a_par

# The channel is kept clear for the caller and the rescuers before the roll is called.
_SECONDS_BEFORE_THE_ROLL = 40
# A half-heard caller is asked again sooner if the board shows that they were heard.
_ASKED_AGAIN_AFTER, _CALLS_AGAIN_AFTER = 12, 25
_TROUBLES = (
    "I'm lost, and I can't find the line",
    "The ceiling came down, and I'm pinned",
    "I'm tangled in wires, and I can't get free",
    "My leg went through the floor, and I'm stuck",
)
_TALK_OVER_IT = (
    (
        "Command, the gas company is ten min— [static] —ayday… can't get… "
        "[static] —utes out."
    ),
    "Be advised, police have the street clo— [static] may… day, may… [static] —sed.",
    "Your second hydrant is at the cor— [alarm sounding] …day, Mayd… help… —ner.",
)


def _full_call(fire: Fire, caller: Firefighter) -> str:
    unit = fire.spoken[caller.unit]
    trouble = _TROUBLES[fire.scenario.seed % len(_TROUBLES)]
    return (
        f"MAYDAY, MAYDAY, MAYDAY. {surname(caller)}, {unit}, {caller.place}. {trouble}."
    )


def _call_in_full(fire: Fire, mayday: TrueMayday, first_lines: list[str]) -> None:
    caller = mayday.caller
    mayday.is_understood = True
    fire.tell_of(Danger.MISSING, [caller])
    lines = [*first_lines, f"mayday {mayday.number} is {caller.name}"]
    fire.say(surname(caller), _full_call(fire, caller), [caller], lines)


def call_a_mayday(fire: Fire, caller: Firefighter, is_half_heard: bool) -> None:
    caller.lost_at = fire.now
    fire.mayday_count += 1
    fire.mayday = TrueMayday(fire.mayday_count, caller, fire.now, is_understood=False)

    def is_named(shown: Shown) -> bool:
        return [name for name, tag in shown.tags.items() if tag.in_a_mayday] == [
            caller.name
        ]

    def is_open() -> bool:
        return fire.mayday is not None and fire.mayday.caller is caller

    fire.time_the_operator(
        "Log the Mayday", "mayday", lambda shown: shown.open_maydays > 0, is_open
    )
    fire.time_the_operator("Name the member", "name", is_named)
    call_for_a_par(fire, "Finish the Mayday's PAR", _SECONDS_BEFORE_THE_ROLL)
    if is_half_heard:
        in_full = f"{surname(caller)}: {_full_call(fire, caller)}"
        fire.say("Dispatch", fire.one_of(_TALK_OVER_IT), [caller], ["mayday"], in_full)
    else:
        _call_in_full(fire, fire.mayday, ["mayday"])


def repeat_if_unheard(fire: Fire, shown: Shown) -> None:
    if (mayday := fire.mayday) and not mayday.is_understood:
        wait = _ASKED_AGAIN_AFTER if shown.open_maydays else _CALLS_AGAIN_AFTER
        if fire.now - mayday.called_at >= wait:
            _call_in_full(fire, mayday, [])


def send_rit(fire: Fire, mayday: TrueMayday, crew: list[Firefighter]) -> None:
    if not mayday.is_understood:
        _call_in_full(fire, mayday, [])
    unit, place, rit = crew[0].unit, mayday.caller.place, fire.settings.rit_name
    fire.put(crew, place, inside=True)
    order = f"{fire.spoken[unit]}, deploy as {rit} for {surname(mayday.caller)}."
    fire.say(COMMAND, f"Command copies the Mayday. {order}")
    words = f"{rit} is going in, to {place}."
    fire.say(unit, words, crew, [f"{unit} to {place}: rescue"])

    def is_sent(shown: Shown) -> bool:
        tags = shown.tags_of(names_of(crew))
        return all(tag.inside and tag.place == place for tag in tags)

    fire.time_the_operator(f"Send {rit}", "rit", is_sent)


def find(fire: Fire, mayday: TrueMayday, crew: list[Firefighter]) -> None:
    caller = mayday.caller
    if not mayday.is_understood:
        _call_in_full(fire, mayday, [])
    caller.lost_at = None
    # Found is not out, so the Mayday must go on showing.
    fire.dangers[caller, Danger.MAYDAY] = fire.dangers.pop((caller, Danger.MISSING))
    fire.vouch_for([caller])
    words = f"We have found {surname(caller)}, at {caller.place}. We are still inside."
    fire.say(crew[0].unit, words, [caller], [f"found {caller.name}"])


def bring_out(fire: Fire, mayday: TrueMayday, crew: list[Firefighter]) -> None:
    caller, unit, rehab = mayday.caller, crew[0].unit, fire.settings.rehab_name
    everyone = [caller, *crew]
    fire.put(everyone, rehab, inside=False)
    fire.vouch_for(everyone)
    fire.mayday = None
    words = (
        f"We're out with {len(crew)}, and we have {surname(caller)}. "
        f"All are at {rehab}."
    )
    fire.say(unit, words, everyone, [f"{caller.name} to {rehab}", f"{unit} to {rehab}"])
    lines = [f"mayday {mayday.number} clear"]
    fire.say(COMMAND, "The Mayday is over. Resume normal traffic.", lines=lines)
