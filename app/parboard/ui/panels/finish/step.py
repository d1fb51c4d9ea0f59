"""What the four steps of finishing a report share."""

from collections.abc import Callable
from functools import cached_property, partial

from parboard.domain.log.entry import Entry
from parboard.domain.model.change import Command
from parboard.reports.incident import deviations
from parboard.reports.source import Source
from parboard.ui.pages import Amendment, ShowAmend, ShowLog
from parboard.ui.panels.column import Column
from parboard.ui.panels.panel import Panel


class Findings:
    """The record as the report reads it. Making one replays the whole log."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.people = source.people
        self.deviations = deviations.find(source, lambda _: None)

    @cached_property
    def entries_by_unit(self) -> dict[str, list[Entry]]:
        found: dict[str, list[Entry]] = {}
        for entry, _ in self.source.activity:
            for unit in dict.fromkeys(
                self.source.company(each).id for each in entry.units
            ):
                found.setdefault(unit, []).append(entry)
        return found


class Step:
    def __init__(self, panel: Panel) -> None:
        self.panel, self.session = panel, panel.session

    def build(self, findings: Findings, left: Column, right: Column) -> None:
        raise NotImplementedError

    def turn(self, **fields: object) -> Callable[[], None]:
        def run() -> None:
            vars(self).update(fields)
            self.panel.set()

        return run

    def type_in_the_first_box(self) -> None:
        self.panel.starts_typing = True
        if self.panel.host:
            self.panel.host.resume_typing()
        self.panel.starts_typing = False

    def amending(self, command: Command, at: float | None = None) -> Callable[[], None]:
        return partial(self.amend, Amendment(command, at))

    def amend(self, *amendments: Amendment) -> None:
        self.panel.show(ShowAmend(amendments), over=True)

    def lead_to(self, entry: Entry) -> None:
        self.panel.show(ShowLog(entry.number), over=True)
