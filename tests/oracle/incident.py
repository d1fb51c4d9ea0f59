"""Plays one short fire from a seed."""

from contextlib import suppress
from random import Random

from tests.oracle import happenings, occupants, orders
from tests.oracle.adapter import Board
from tests.oracle.lines.emergencies import Strategy
from tests.oracle.lines.line import Remark
from tests.oracle.lines.passports import Arrive, Crew, TakeCommand
from tests.oracle.officer import Officer
from tests.oracle.told import Typed
from tests.oracle.trial import Trial
from tests.oracle.world import CHIEF, RIDING, CannotHappen, World

LINES_PER_INCIDENT = 80
# A world with everyone gone home says nothing more.
MOST_TURNS = 1000
SECONDS_BETWEEN_TURNS = (2, 5, 10, 20, 45)
LEFT_OUT_OF_A_FIRE = 0.25
ENDS_WITH_TERMINATING = 0.3
TURNS_AFTER_TERMINATING = 12


def play(seed, board_type=Board):
    chance = Random(seed)
    world = World(chance)
    trial = Trial(board_type)
    officer = Officer(world, trial)
    _first_alarm(world, trial)
    # Each fire leaves out some kinds of event, so that the rest meet each other more
    # often.
    weights = happenings.WEIGHTS | orders.WEIGHTS
    actions = [action for action in weights if not world.happens(LEFT_OUT_OF_A_FIRE)]
    for action in chance.choices(
        actions, [weights[action] for action in actions], k=MOST_TURNS
    ):
        if trial.failures or trial.outcomes.total() >= LINES_PER_INCIDENT:
            break
        with suppress(CannotHappen):
            said = (
                action(world, trial.shown)
                if action in orders.WEIGHTS
                else action(world)
            )
            for line in said:
                officer.hear(line)
            officer.reconsider()
            world.pass_time(chance.choice(SECONDS_BETWEEN_TURNS))
            officer.catch_up()
    if world.happens(ENDS_WITH_TERMINATING):
        _aftermath(world, trial, officer)
    trial.check_replay()
    return trial


def _aftermath(world, trial, officer):
    """The crews have gone, but word of victims still comes in, and the
    log is still put right.
    """
    officer.end_the_incident()
    for _ in range(TURNS_AFTER_TERMINATING):
        if trial.failures:
            return
        with suppress(CannotHappen):
            if world.happens(0.25):
                _reopen_or_terminate(trial, officer)
            for line in world.one_of(occupants.ACTIONS)(world, trial.shown):
                officer.enter(line)
            officer.reconsider(probability=0.5)
            world.pass_time(world.one_of(SECONDS_BETWEEN_TURNS))


def _reopen_or_terminate(trial, officer):
    if trial.shown["incident"]["terminated"]:
        officer.enter(Remark("reopen"))
    else:
        officer.end_the_incident()


def _first_alarm(world, trial):
    lines = [Remark("incident 27 Larch Lane")]
    for unit, names in RIDING.items():
        world.arrive(unit, names)
        lines += [Crew(unit, names), Arrive(unit)]
    lines += [TakeCommand(CHIEF), Strategy("offensive")]
    for line in lines:
        trial.enter(Typed(line, 0, 0), {})
    world.pass_time(60)
