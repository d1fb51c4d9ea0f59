"""The start screen, and what to do about a file that will not open."""

from functools import partial
from pathlib import Path

from parboard import resources
from parboard.domain.model.incident import incident_name
from parboard.domain.model.words import clock_time, counted, joined
from parboard.store.files import free_path
from parboard.store.reading import SUFFIX, Summary
from parboard.ui.pages import Action, DepartmentTab, Navigator, Page, ShowDepartment
from parboard.ui.panels.column import Column, PanelButton
from parboard.ui.panels.department.riding_age import riding_age
from parboard.ui.panels.files.file_choice import take_over
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session


def _caption(session: Session, incident: Summary) -> str:
    started = clock_time(incident.started, session.zone, "%m/%d/%Y %H:%M")
    standing = "" if incident.terminated else "not terminated"
    return f"{incident.title}\n{joined(started, standing)}"


class StartPanel(Panel):
    wide, closable = True, False

    def shares(self) -> tuple[int, ...]:
        return (7, 3)

    def _kinds(self, ui: Column) -> None:
        start = self.navigator.start
        ui.heading(
            "Tap the kind of call. The clock starts at once, and the address can wait"
        )
        kinds = [
            PanelButton(
                joined(kind.name, kind.examples, by="\n"), partial(start, kind), "good"
            )
            for kind in resources.kinds_of_call(self.session.department).values()
        ]
        ui.buttons(
            [
                *kinds,
                PanelButton("START INCIDENT\nkind not known", partial(start, None)),
            ],
            4,
            tall=True,
        )
        ui.buttons(
            [
                PanelButton(
                    "Already under way…", partial(self.show, Page.UNDER_WAY), "chosen"
                )
            ],
            1,
            tall=True,
        )

    def build(self, *columns: Column) -> None:
        (kinds, ui), session, navigator = columns, self.session, self.navigator
        self._kinds(kinds)
        if unfinished := session.home.in_progress():
            ui.heading("This incident was never terminated")
            ui.buttons(
                [
                    PanelButton(
                        f"Resume: {_caption(session, unfinished)}",
                        partial(navigator.open_file, unfinished.path),
                        "warning",
                    )
                ],
                1,
            )
        ui.heading(
            joined(
                session.department.settings.department_name, "At the station", by=": "
            )
        )
        department = session.department
        if (
            department.members
            or department.units
            or department.settings.department_name
            or department.procedure
        ):
            ui.text(riding_age(session))
        else:
            ui.buttons(
                [
                    PanelButton(
                        "Set up this board…\nfour questions",
                        partial(self.show, Page.SETUP),
                        "chosen",
                    )
                ],
                1,
                tall=True,
            )
        ui.buttons(
            [
                PanelButton("Check this laptop", partial(self.show, Page.CHECK)),
                PanelButton(
                    "Riding list",
                    partial(self.show, ShowDepartment(DepartmentTab.RIDING)),
                ),
                PanelButton(
                    "Department setup",
                    partial(self.show, ShowDepartment(DepartmentTab.IMPORT)),
                ),
                PanelButton("Past incidents", partial(self.show, Page.INCIDENTS)),
                PanelButton("Take over from another laptop…", partial(take_over, self)),
                PanelButton("Practice fire", partial(navigator.act, Action.PRACTISE)),
                PanelButton("Blank forms", partial(self.show, Page.PRINT)),
                PanelButton("Members' history", partial(self.show, Page.HISTORY)),
                PanelButton("Drills", partial(self.show, Page.DRILLS)),
                PanelButton("Help", partial(self.show, Page.HELP)),
            ]
        )
        if words := last_backup(session):
            ui.text(words, 13)


def last_backup(session: Session) -> str:
    try:
        when = session.home.last_backup_file.stat().st_mtime
        saved_as = Path(session.home.last_backup_file.read_text("utf-8", "replace"))
    except OSError:
        return (
            "There has been no backup yet."
            if next(session.home.incidents.glob("*"), None)
            else ""
        )
    where = "to a folder on this laptop" if saved_as.is_relative_to(Path.home()) else ""
    days = int(session.clock.now() - when) // (24 * 3600)
    ago = f"{counted(days, 'day')} ago" if days > 0 else ""
    return (
        "Last backup: "
        f"{joined(clock_time(when, session.zone, '%m/%d/%Y'), ago, where)}."
    )


class SwitchPanel(Panel):
    title = "Leave this incident?"

    def __init__(
        self, session: Session, navigator: Navigator, path: Path, take_a_copy: bool
    ) -> None:
        super().__init__(session, navigator)
        self._open = partial(navigator.open_file, path, take_a_copy, asked=True)
        self._name = path.name

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        ui.text(
            f"{incident_name(self.state)} is still running. "
            f"Its alerts stop if {self._name} takes the board.",
            16,
        )
        ui.buttons(
            [
                PanelButton("Stay on this incident", self.close, "good"),
                PanelButton("Open the other one", self._open),
            ],
            1,
        )


class DamagedPanel(Panel):
    title = "That file was not opened"

    def __init__(
        self, session: Session, navigator: Navigator, path: Path | None, why: str
    ) -> None:
        super().__init__(session, navigator)
        self._path, self._why = path, why
        self.wide = self.session.recorder is None

    def _salvage(self, path: Path) -> None:
        from parboard.store.salvage import salvage

        self.session.home.make_folders()
        out = free_path(self.session.home.incidents / f"{path.stem} salvaged{SUFFIX}")
        sentence = salvage(path, out)
        self.session.files.salvaged_from[out] = path
        self.navigator.open_file(out)
        self.session.say(sentence, True)

    def build(self, *columns: Column) -> None:
        (ui,) = columns
        ui.text(f"{self._why} It has been left as it was.", 17, bold=True)
        ui.buttons(
            [
                PanelButton(
                    "Save what can be read as a new file",
                    partial(self._salvage, self._path),
                    "good",
                )
                if self._path
                else None,
                PanelButton(
                    "Start a new incident",
                    partial(self.navigator.act, Action.START_INCIDENT),
                )
                if self.session.recorder is None
                else None,
            ],
            1 if self.narrow else 3,
        )
