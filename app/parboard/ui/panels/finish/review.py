"""Step 2: each deviation and override, with room for an explanation."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from parboard.domain.ics.finishing import Explain, Explained
from parboard.domain.ics.tactics import ReachBenchmark
from parboard.domain.log.entry import Entry
from parboard.domain.model.change import Command
from parboard.domain.model.meanings import Benchmark
from parboard.domain.model.terms import SearchStatus
from parboard.domain.model.words import joined
from parboard.domain.search import building
from parboard.domain.search.searches import AdvanceSearch
from parboard.reports.incident import deviations
from parboard.reports.incident.explanations import Explanations
from parboard.reports.incident.logs import overridden
from parboard.reports.source import Source
from parboard.ui.pages import Amendment, ShowAmend
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.finish.step import Findings, Step
from parboard.ui.panels.panel import Panel
from parboard.ui.panels.time_box import TimeBox
from parboard.ui.widgets.theme import px

_THE_360 = (("The 360 was done then", ReachBenchmark(Benchmark.SIZE_UP)),)
_JUST_BEFORE = 1
_USUAL = ("Done, and not logged.", "Entered late.")
_BOX_HEIGHT = 72


class Point(NamedTuple):
    """Something in the report that a reader will ask about."""

    at: float
    kind: str
    shows: str
    explanation: str
    # Makes the command that explains the point. None if the point can only be
    # corrected.
    explain: Callable[[str], Explain] | None
    cause: Callable[[], Entry | None]
    # What may have been done and never entered, by the words for it.
    left_out: tuple[tuple[str, Command], ...] = ()

    @property
    def key(self) -> str:
        return f"{self.at} {self.kind} {self.shows}"


def _of_a_deviation(deviation: deviations.Deviation, when: str, text: str) -> Explain:
    explained = Explained(
        text, rule=deviation.rule, began=deviation.start, about=deviation.about
    )
    return Explain(explained, f"{deviation.rule} at {when}")


def _of_an_override(number: int, text: str) -> Explain:
    return Explain(Explained(text, number), f"entry {number}")


def _searches(source: Source) -> Iterator[Point]:
    """The searches that page 1 of the report marks NOT COMPLETE."""
    state = source.state
    for benchmark, kind in building.BENCHMARKS.items():
        if gap := building.standing_gap(state, benchmark):
            clear = tuple(
                (
                    f"{place} was clear then",
                    AdvanceSearch(place, kind, SearchStatus.CLEAR),
                )
                for place in building.gaps(state, kind)
            )
            shows = (
                f"The {kind} search was called clear for the building, "
                f"but the log has it {gap}"
            )
            yield Point(
                state.benchmarks[benchmark],
                "Search",
                shows,
                "",
                None,
                lambda: None,
                clear,
            )


def _points(findings: Findings) -> Iterator[Point]:
    source = findings.source
    given = Explanations(source.journal)
    for each in findings.deviations:
        yield Point(
            each.start,
            joined(each.rule, deviations.lasted(each), by=", lasted "),
            each.shows,
            given.of_a_deviation(each.rule, each.start, each.end, each.about),
            partial(_of_a_deviation, each, source.stamp(each.start)),
            partial(deviations.cause, source, each),
            _THE_360 if each.rule == deviations.THE_360 else (),
        )
    yield from _searches(source)
    for line in overridden(source):
        yield Point(
            line.at,
            "Override",
            f"{line.text}. Reason: {line.reason}",
            given.of_an_override(line.number),
            partial(_of_an_override, line.number),
            partial(source.journal.entries.__getitem__, line.number - 1),
        )


def points(findings: Findings) -> list[Point]:
    return sorted(_points(findings), key=lambda point: point.at)


class ReviewStep(Step):
    def __init__(self, panel: Panel) -> None:
        super().__init__(panel)
        self.chosen = ""
        self._saved: dict[str, str] = {}

    def build(self, findings: Findings, left: Column, right: Column) -> None:
        found = points(findings)
        unreasoned = [
            change.entry
            for change in findings.source.changes
            if not (change.reason and change.author)
        ]
        if not (found or unreasoned):
            left.text(
                "The log shows no deviation from the department's rules, "
                "and no override.",
                17,
                bold=True,
            )
            return
        first = next(
            (point for point in found if not point.explanation),
            found[0] if found else None,
        )
        chosen = next((point for point in found if point.key == self.chosen), first)
        self.chosen = chosen.key if chosen else ""
        rows = [self._row(findings, point, point is chosen) for point in found]
        for entry in unreasoned:
            words = f"Say who made this amendment, and why…\n{entry.text}"
            rows.append(
                PanelButton(
                    words,
                    partial(self.panel.show, ShowAmend((), made=entry), over=True),
                    "warning",
                )
            )
        left.picker(rows, 1, name="Deviations and overrides")
        if chosen:
            self._point(findings, right, chosen)

    def _row(self, findings: Findings, point: Point, is_open: bool) -> PanelButton:
        first = joined(
            findings.source.stamp(point.at),
            point.kind,
            "explained" if point.explanation else "",
            by="   ",
        )
        tone = "chosen" if is_open else "plain" if point.explanation else "warning"
        return PanelButton(
            f"{'• ' if is_open else ''}{first}\n{point.shows}",
            self.turn(chosen=point.key),
            tone,
        )

    def _point(self, findings: Findings, ui: Column, point: Point) -> None:
        source = findings.source
        ui.text(f"{source.stamp(point.at)}   {point.kind}", 14)
        ui.text(point.shows, 17, bold=True)
        if point.explain:
            self._explanation(ui, point, point.explain)
        if point.left_out:
            ui.heading("If it was done, and never entered")
            when = TimeBox(
                ui,
                f"done {point.key}",
                "At",
                max(source.start, point.at - _JUST_BEFORE),
            )
            ui.buttons(
                PanelButton(words, partial(self._add, command, when))
                for words, command in point.left_out
            )
        elif cause := point.cause():
            ui.heading("If it comes from a late or wrong entry")
            ui.text(
                f"{source.stamp(source.journal.time_of(cause))}   {cause.text[:300]}"
            )
            ui.buttons(
                [PanelButton("Go to that entry…", partial(self.lead_to, cause))], 2
            )
        ui.text(
            "It cannot be deleted. It goes only if the entries that caused it "
            "are put right.",
            14,
        )

    def _add(self, command: Command, when: TimeBox) -> None:
        self.amend(Amendment(command, when.read()))

    def _explanation(
        self, ui: Column, point: Point, explain: Callable[[str], Explain]
    ) -> None:
        def save() -> None:
            text = self.panel.typed(f"why {point.key}")
            if (
                text
                and text != self._saved.get(point.key, point.explanation)
                and self.session.do(explain(text))
            ):
                self._saved[point.key] = text

        def use(text: str) -> None:
            box.setPlainText(text)
            save()

        ui.heading("Your explanation, which prints beside it")
        box = ui.add(ui.long_input(f"why {point.key}", point.explanation))
        box.setAccessibleName("Explanation")
        box.setFixedHeight(px(_BOX_HEIGHT))
        if not self.panel.state.approvals:
            box.textChanged.connect(lambda: self.session.defer_save(save))
        usual = (PanelButton(text, partial(use, text)) for text in _USUAL)
        ui.buttons([PanelButton("Save", save, "good"), *usual], 3)
