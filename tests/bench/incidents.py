"""Invented incidents of a given size, for the benchmark."""

import random
from datetime import datetime, timedelta
from pathlib import Path

from parboard.domain.accountability.crews import SetCrew
from parboard.domain.accountability.sending import MovePassport
from parboard.domain.accountability.units import Arrive
from parboard.domain.ics.command import TakeCommand
from parboard.domain.log.deciding import decide
from parboard.domain.log.journal import Journal
from parboard.domain.model.cards import Rider
from parboard.domain.model.change import Command
from parboard.domain.model.incident import AddNote, StartIncident
from parboard.domain.model.settings import Settings
from parboard.domain.rehab.sheet import TakeVitals
from parboard.domain.safety.answers import AnswerCount
from parboard.domain.safety.par import StartPar
from parboard.recorder import blank_record
from parboard.store.writing import write_new

_SYLLABLES = (
    "an",
    "bel",
    "cor",
    "dun",
    "el",
    "fay",
    "gar",
    "hol",
    "is",
    "jo",
    "kem",
    "lun",
    "mor",
    "ny",
    "os",
    "par",
)


def invented_name(dice: random.Random) -> str:
    return "".join(dice.choices(_SYLLABLES, k=3)).title()


def places_for(units: int) -> list[str]:
    floors = [f"Division {floor}" for floor in range(1, units // 8 + 2)]
    return [*floors, "Division A", "Division C", "RIT", "Rehab", "Staging"]


def routine(dice: random.Random, journal: Journal, now: float) -> Command:
    """Mostly moves, with a full PAR each interval, vitals for those in
    Rehab, and notes.
    """
    state, roll = journal.at(now), dice.random()
    if state.par:
        return AnswerCount(
            next(person.unit for person in state.people.values() if person.asked), 4
        )
    if now - (state.pars[-1].opened if state.pars else state.started or now) > 1200:
        return StartPar()
    if roll < 0.15 and (
        resting := [person for person in state.people.values() if person.visit]
    ):
        return TakeVitals(
            dice.choice(resting).id,
            {"systolic": 130, "diastolic": 80, "pulse": 90, "spo2": 97, "co": 1},
        )
    if roll < 0.25:
        return AddNote(f"Report from {invented_name(dice)}")
    return MovePassport(
        dice.choice(list(state.units)),
        dice.choice(places_for(len(state.units))),
        "fire attack",
    )


def make_incident(path: Path, units: int, entries: int, end: float) -> None:
    """Four riders to a unit, an entry every four seconds, and no PAR left open."""
    dice, record = random.Random(units), blank_record("UTC", Settings())
    journal, now = record.journal, end - 4 * entries

    def enter(command: Command) -> None:
        nonlocal journal, now
        journal, now = decide(journal, command, now, record.header.zone), now + 4

    enter(StartIncident("1 Benchmark Street"))
    for name in (f"E{number}" for number in range(1, units + 1)):
        roles = ("officer", "firefighter", "firefighter", "firefighter")
        enter(
            SetCrew(
                name,
                tuple(
                    Rider(invented_name(dice), invented_name(dice), role=role)
                    for role in roles
                ),
            )
        )
        enter(Arrive(name))
    enter(TakeCommand(next(iter(journal.state.units))))
    while len(journal.entries) < entries or journal.state.par:
        enter(routine(dice, journal, now))
    write_new(path, record.header, journal)


def roster_text(dice: random.Random, members: int) -> str:
    """A staffing file with four members to a unit."""
    rows = (
        (
            f'{n:05},"{invented_name(dice)} JR, '
            f'{invented_name(dice)} M",FIREFIGHTER-EMT,E{n // 4 + 1}'
        ).upper()
        for n in range(members)
    )
    return "\n".join(["ID,Name,Rank,Unit", *rows])


def script_text(units: int, lines: int) -> str:
    """Much the same mix as `routine`, as lines for `record`, some of them
    as they are heard.
    """
    dice, names = random.Random(units), [f"E{number}" for number in range(1, units + 1)]
    said = ["incident 1 Benchmark Street"]
    for name in names:
        riders = ", ".join(
            f"{invented_name(dice)} {invented_name(dice)}" for _ in range(4)
        )
        said += [f"crew {name}: {riders}", f"arrive {name}"]
    while len(said) < lines:
        for _ in range(300):
            name, place = dice.choice(names), dice.choice(places_for(units))
            ways = (
                f"{name} to {place}: fire attack",
                f"send {name} to rehab",
                f"note: from {invented_name(dice)}",
            )
            said += dice.choices(ways, (6, 2, 1))
        said += ["par", *(f"par {name} 4" for name in names)]
    start = datetime.fromisoformat("2026-03-14 01:00")
    return "\n".join(
        f"{start + timedelta(seconds=4 * at)} {line}"
        for at, line in enumerate(said[:lines])
    )
