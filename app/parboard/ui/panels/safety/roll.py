"""Who is still to answer the PAR."""

from collections.abc import Iterator
from functools import partial

from parboard.domain.accountability.movement import head_count
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import by_passport, is_person, subject_name
from parboard.domain.model.person import Person
from parboard.domain.model.words import joined, listed
from parboard.domain.safety.answers import answer_for
from parboard.domain.safety.par import (
    StartPar,
    hazard_zone_accounted_for,
    owed_from_hazard_zone,
    roll_call,
    unconfirmed,
)
from parboard.faces.lengths import length
from parboard.ui.panels.column import Column, PanelButton, done
from parboard.ui.panels.panel import Panel


def needs_a_closer_look(people: list[Person]) -> bool:
    """Whether a crew must be opened, instead of confirmed in one tap.

    One tap never finds a missing member, ends a dispute, or answers for a crew of
    unknown size.
    """
    return any(
        each.missing or each.stand_in or each.disputed_count is not None
        for each in people
    )


class RollPanel(Panel):
    def still_applies(self) -> bool:
        return self.state.par is not None

    def _question(self, subject: Subject, name: str, owed: list[Person]) -> PanelButton:
        state, first = self.state, owed[0]
        whole = owed if is_person(subject) else state.riders(state.unit(subject))
        if first.missing:
            question, tone = f"{name}: MISSING", "danger"
        elif any(each.disputed_count is not None for each in whole):
            question, tone = f"{name}: ask by name", "danger"
        else:
            question = f"{name}: PAR {head_count(whole) or ''}?"
            tone = "asked"
        air = (
            f"air {length(max(each.air.read(self.now) for each in owed))}"
            if first.inside
            else ""
        )
        does = (
            partial(self.navigator.pick, subject)
            if needs_a_closer_look(whole)
            else answer_for(state, subject)
        )
        return PanelButton(f"{question}\n{joined(first.place, air)}", does, tone)

    def _rows(self) -> Iterator[PanelButton]:
        state = self.state
        owed = dict(roll_call(state, self.now))
        on_the_board = by_passport(state.on_scene())
        for subject, name in self.steady(
            "roll", {each: subject_name(state, each) for each in owed}
        ).items():
            if subject in owed:
                yield self._question(subject, name, owed[subject])
                yield PanelButton(
                    "Report a wrong count or no answer…",
                    partial(self.navigator.pick, subject),
                )
            elif subject in on_the_board:
                yield done(f"{name} has answered")
                yield PanelButton(
                    f"Open {name}…", partial(self.navigator.pick, subject)
                )
            else:
                yield done(f"{name} is no longer listed")
                yield done("No answer is owed")

    def _hazard_zone(self) -> str:
        if hazard_zone_accounted_for(self.state):
            return "Hazard zone accounted for."
        return f"{len(owed_from_hazard_zone(self.state))} of them from the hazard zone."

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        places = listed(self.state.par.places) if self.state.par else ""
        self.title = (
            f"{joined('PAR', places, by=' of ')}: {len(unconfirmed(self.state))} left"
        )
        picker = ui.picker(self._rows(), name="Roll call")
        ui.updates.append(lambda: ui.offer(picker, self._rows()))
        ui.row(
            (ui.label(self._hazard_zone(), 14, bold=True), 1),
            (ui.button(PanelButton("Ask everyone again", StartPar(), grave=True)), 0),
        )
