"""A passport opened up: its people in rows, and all that can be said of the crew or of one of them."""

from functools import partial
from typing import TYPE_CHECKING

from parboard.domain import rehab
from parboard.domain.accountability import assignments
from parboard.domain.accountability.crews import SetHeadCount
from parboard.domain.accountability.units import Arrive, ClearUnit, crew_unknown
from parboard.domain.model.names import full_name, is_person, ranked_name, subject_name
from parboard.domain.model.state import CANCELLED, DISPATCHED, ON_SCENE, Person, Unit
from parboard.domain.model.words import duration, joined, sentence_case
from parboard.domain.safety import air, answers, backup, par
from parboard.domain.safety.mayday import CallMayday
from parboard.ui.panels import crew_edits
from parboard.ui.panels.kit import Act, Column, Panel, toggle, whole_number
from parboard.ui.widgets.theme import LEFT

if TYPE_CHECKING:
    from parboard.ui.shell.window import Window


class CrewPanel(Panel):
    resumes = False

    def __init__(self, window: "Window", subject: str) -> None:
        super().__init__(window)
        person = self.state.people.get(subject)
        self.selected = person.unit if person and person.stand_in and not person.missing else subject
        self.page = ""
        self.splitting: frozenset[str] = frozenset()

    @property
    def draft_key(self) -> str:
        return f"crew {self.selected}"

    def stands(self) -> bool:
        person, unit = self.state.people.get(self.selected), self.state.units.get(self.selected)
        if person:
            return bool(person.unit) and person.apart != "gone"
        return unit is not None and not unit.merged_into and unit.status in (ON_SCENE, DISPATCHED)

    @property
    def unit(self) -> Unit:
        return self.state.unit(self.state.people[self.selected].unit if is_person(self.selected) else self.selected)

    @property
    def people(self) -> list[Person]:
        return [self.state.people[self.selected]] if is_person(self.selected) else self.state.riders(self.unit)

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        self.title = subject_name(self.state, self.selected)
        if self.page:
            ui.buttons([Act("Back", partial(self.set, page=""))], 1)
            (crew_edits.PAGES | {"Task": _task, "Air": _air})[self.page](self, ui)
            return
        unit, people = self.unit, self.people
        here = people[0].place if people else unit.place
        lost = any(person.missing for person in people)
        ui.text(
            joined(here or "Responding", (people[0].task if people else "")[:80])
            + ". Tap a place to move it." * (not lost),
            14,
        )
        if not unit.place and not is_person(self.selected):
            ui.buttons(
                [
                    Act("Arrived", self.then_close(Arrive(unit.name)), "good"),
                    Act("Cancelled", ClearUnit(unit.id, CANCELLED)),
                ]
            )
        if crew_unknown(self.state, unit):
            ui.heading("How many are on it?")
            answer = (
                partial(answers.AnswerCount, unit.id)
                if self.state.par and unit.place
                else partial(SetHeadCount, unit.name)
            )
            ui.buttons((Act(str(count), answer(count)) for count in range(1, 7)), 6)
        elif here and people and not is_person(self.selected):
            self._count(ui)
        for person in self.state.crew(unit):
            if not person.stand_in and person.apart != "gone":
                self._person_row(ui, person)
        ui.buttons(self._urgent() if here and people else (), 2)
        ui.buttons([*(self._working() if here and people and not lost else ()), *self._pages()], 3)

    def _count(self, ui: Column) -> None:
        size = len(self.people)
        ui.heading("PAR: the count that they give")
        counts = range(max(1, size - 3), max(1, size - 3) + 6)
        acts = (
            Act(str(each), answers.AnswerCount(self.unit.id, each), "asked" if each == size else "plain")
            for each in counts
        )
        ui.buttons(acts, 6)

    def _person_row(self, ui: Column, person: Person) -> None:
        state, unconfirmed = self.state, par.is_unconfirmed(self.state, person)
        where = "MISSING" if person.missing else f"in {person.place}" if person.apart else ""
        words = joined(
            ranked_name(state, person), joined(where, "unconfirmed" * (unconfirmed and not person.missing)), by="\n"
        )
        chosen = person.id == self.selected
        tone = "missing" if person.missing else "chosen" if chosen else "plain"
        name = ui.button(Act(words, partial(self.set, selected=self.unit.id if chosen else person.id), tone))
        name.align = LEFT
        if person.missing:
            acts = [Act("Found", answers.ConfirmPerson(person.id), "good")]
        else:
            # In a PAR, the officer who reports one absent has answered for the rest.
            answering = self.unit.id if state.par and not person.apart and not is_person(self.selected) else ""
            acts = [Act("Here", answers.ConfirmPerson(person.id), "asked")] * unconfirmed
            acts += [Act("Missing", answers.ReportMissing((person.id,), answering), "warning")] * bool(person.place)
        ui.row((name, 1), *((ui.button(act), 0) for act in acts))

    def _urgent(self) -> list[Act | None]:
        subject, people = self.selected, self.people
        calls = max(person.unanswered for person in people)
        queried = any(person.changed_inside for person in people)
        return [
            Act(f"No answer{f' ({calls} so far)' * bool(calls)}", answers.ReportNoAnswer(subject), "warning"),
            Act(f"Mayday for {subject_name(self.state, subject)}", CallMayday((subject,)), "danger"),
            Act("Yes, cylinder changed inside", air.ConfirmCylinderChange(subject), "chosen") if queried else None,
            Act("No: strike it in the log", partial(self.show, "Log"), "chosen") if queried else None,
        ]

    def _working(self) -> list[Act | None]:
        subject, first, state = self.selected, self.people[0], self.state
        rehab_name, standing = state.settings.rehab_name, all(person.standby for person in self.people)
        if first.visit:
            return [
                Act(f"{rehab_name} sheet", partial(self.show, "Rehab")),
                Act("Task…", partial(self.set, page="Task")),
            ]
        move = assignments.MoveTag if is_person(subject) else assignments.MovePassport
        return [
            Act("Task…", partial(self.set, page="Task")),
            Act("Mark out" if first.inside else "Mark inside", assignments.MarkInside(subject, not first.inside)),
            Act("Bottle changed", air.ChangeCylinder(subject)),
            Act("Air and entry point…", partial(self.set, page="Air")),
            None if first.inside else toggle("Standing by", standing, backup.MarkStandby(subject, not standing)),
            Act(f"To {rehab_name}", self.then_close(move(subject, rehab_name))),
        ]

    def _pages(self) -> list[Act | None]:
        unit, state = self.unit, self.state
        if not is_person(self.selected):
            return [
                Act("Riders…", partial(self.set, page="Riders")),
                Act("Split…", partial(self.set, page="Split")) if len(unit.crew) > 1 else None,
                Act("Rejoin", crew_edits.rejoin(state, unit)) if unit.parent else None,
                Act("Release", ClearUnit(unit.id)) if unit.place else None,
                Act("More…", partial(self.set, page="Unit")),
            ]
        person = self.people[0]
        return [
            Act(f"Whole {unit.name} crew", partial(self.set, selected=unit.id)),
            Act(f"Rejoin {unit.name}", assignments.JoinCrew(person.id, unit.id))
            if person.apart and not person.missing
            else None,
            Act("Swap or name…", partial(self.set, page="Name")),
            Act("Position…", partial(self.show, "Position", "", person.id)) if person.place else None,
            Act("More…", partial(self.set, page="Person")),
        ]


def _task(panel: CrewPanel, ui: Column) -> None:
    subject, state, first = panel.selected, panel.state, panel.people[:1]
    set_task = partial(assignments.SetTask, subject)
    ui.field("task", "Another task", lambda text: panel.then_close(set_task(text)), "Set")
    ui.buttons((Act(sentence_case(task), panel.then_close(set_task(task))) for task in state.settings.tasks), 3)
    light = bool(first and first[0].light_work)
    ui.buttons([Act("Task finished", set_task("")), toggle("Light work", light, rehab.GradeWork(subject, not light))])
    if not is_person(subject) and panel.unit.place and state.places[panel.unit.place].kind in ("group", "rit"):
        ui.heading("Working in")
        areas = [
            name
            for name in panel.session.lookup().place_names()
            if name not in state.places or state.places[name].kind == "division"
        ]
        ui.picker((toggle(name, name == panel.unit.area, assignments.SetArea(subject, name)) for name in areas), 3, 3)


def _air(panel: CrewPanel, ui: Column) -> None:
    subject, state, people = panel.selected, panel.state, panel.people
    if not people:
        return
    first = people[0]
    for person in people:
        ui.text(partial(_air_line, panel, person), 14)
    ui.field(
        "psi",
        "Reported pressure, psi",
        lambda text: air.ReportPressure(subject, whole_number(text, "A pressure")),
        "Log",
    )
    size = first.cylinder_minutes or state.settings.cylinder_minutes
    sizes = map(int, state.settings.air_over_minutes)
    ui.buttons((toggle(f"{each} min", each == size, air.SizeCylinder(subject, each)) for each in sizes), 3)
    off = first.inside and first.air.since is None
    ui.buttons(
        [
            toggle("Off air", off, air.SwitchAir(not off, subject)) if first.inside else None,
            Act("Same cylinder as before Rehab", air.KeepCylinder(subject))
            if any(map(air.can_keep_cylinder, people))
            else None,
        ]
    )
    ui.heading("Entry point")
    for gate in state.lists.get("entry point", ()):
        went_in = toggle(
            f"In by {gate}", first.inside and first.gate == gate, assignments.MarkInside(subject, True, gate)
        )
        ui.buttons(
            [went_in, Act(f"Out by {gate}", assignments.MarkInside(subject, False, gate)) if first.inside else None]
        )
    ui.field("gate", "In by a new entry point", lambda text: assignments.MarkInside(subject, True, text), "Mark in")


def _air_line(panel: CrewPanel, person: Person) -> str:
    pressure = "" if person.pressure is None else f"{person.pressure} psi"
    return joined(f"{full_name(panel.state, person)}: on air {duration(person.air.read(panel.now))}", pressure)
