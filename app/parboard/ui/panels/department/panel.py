"""Department set-up: members, units, alarm assignments, and carrying it
all to another laptop.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path

from parboard.domain.department import (
    Apparatus,
    Department,
    Member,
    MemberSearch,
    with_member,
    with_unit,
    without_member,
)
from parboard.domain.model.names import short_text
from parboard.domain.model.ranks import rank_meaning
from parboard.domain.model.terms import Role
from parboard.domain.model.words import folded, joined, listed, sentence_case, tidy
from parboard.store.department_file import SUFFIX, load_department, save_department
from parboard.store.files import free_path, legal_name
from parboard.ui.pages import DepartmentTab, Navigator
from parboard.ui.panels.column import Column, PanelButton, toggle, whole_number
from parboard.ui.panels.department.kinds import KindsTab
from parboard.ui.panels.department.reports import letterhead, packet
from parboard.ui.panels.department.riding import RidingTab
from parboard.ui.panels.department.roster_import import RosterImport
from parboard.ui.panels.department.rotation import rotation_tab
from parboard.ui.panels.department.settings import SettingsTab
from parboard.ui.panels.department.tabs import changing
from parboard.ui.panels.files.file_choice import browse, folder_buttons
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session

_SHARES: dict[str, tuple[int, int]] = {
    DepartmentTab.RIDING: (7, 2),
    DepartmentTab.IMPORT: (5, 2),
    DepartmentTab.SETTINGS: (1, 3),
    DepartmentTab.KINDS: (3, 2),
}
_MOST_SHOWN = 300
_Builder = Callable[[Column], None]


class DepartmentPanel(Panel):
    title = "Department"
    wide = True
    tabs = tuple(DepartmentTab)

    def __init__(
        self,
        session: Session,
        navigator: Navigator,
        tab: DepartmentTab = DepartmentTab.RIDING,
    ) -> None:
        super().__init__(session, navigator)
        self.tab = tab
        self.member = self.unit = self.alarm = ""
        # The tab whose editor is open. A narrow panel shows it in place of the list.
        self.editing = ""
        self._settings = SettingsTab(self)
        self._builders: dict[str, Callable[[Column, Column], None]] = {
            DepartmentTab.RIDING: RidingTab(self).build,
            DepartmentTab.ROTATION: partial(rotation_tab, self),
            DepartmentTab.IMPORT: RosterImport(self).build,
            DepartmentTab.MEMBERS: partial(
                self._list_and_editor, self._members, self._member
            ),
            DepartmentTab.UNITS: partial(
                self._list_and_editor, self._units, self._unit
            ),
            DepartmentTab.ALARMS: partial(
                self._list_and_editor, self._alarms, self._alarm
            ),
            DepartmentTab.SETTINGS: self._settings.build,
            DepartmentTab.KINDS: KindsTab(self).build,
            DepartmentTab.REPORTS: self._reports,
            DepartmentTab.SHARE: self._share,
        }

    @property
    def view(self) -> object:
        return (
            self.tab,
            self.editing if self.narrow else "",
            self._settings.section,
            self._settings.editing,
        )

    def shares(self) -> tuple[int, ...]:
        return _SHARES.get(self.tab, (1, 1))

    def change(
        self, make: Callable[[], Department], done: str = ""
    ) -> Callable[[], None]:
        return changing(self.session, make, done)

    def undo(self) -> None:
        self.session.say(self.session.department_store.undo())

    def build(self, *columns: Column) -> None:
        self._builders[self.tab](*columns)

    def _list_and_editor(
        self,
        build_list: _Builder,
        build_editor: _Builder,
        names: Column,
        editor: Column,
    ) -> None:
        if not self.narrow:
            build_list(names)
            build_editor(editor)
        elif self.editing == self.tab:
            self.back = partial(self.set, editing="")
            build_editor(editor)
        else:
            build_list(names)

    def _edit(self, **chosen: str) -> Callable[[], None]:
        return partial(self.set, editing=self.tab, **chosen)

    def _members(self, names: Column) -> None:
        department = self.session.department
        search = MemberSearch(department.members)

        def fitting(text: str) -> Iterable[PanelButton]:
            for each in search.find(text)[:_MOST_SHOWN]:
                yield toggle(
                    joined(each.name, joined(each.rank, each.id), by="\n"),
                    each.key == self.member,
                    self._edit(member=each.key),
                )

        names.search(
            "member",
            f"Find one of {len(department.members)} members",
            fitting,
            3,
            beside=PanelButton("Add a member", self._edit(member="")),
        )

    def _member(self, editor: Column) -> None:
        department = self.session.department
        known = next(
            (each for each in department.members if each.key == self.member), None
        )
        member = known or Member(department.new_key(), "", "")

        def edited(typed: dict[str, str]) -> Callable[[], None]:
            first, last, suffix, number, rank = (
                tidy(text)[:60] for text in typed.values()
            )
            new = replace(
                member, first=first, last=last, suffix=suffix, id=number, rank=rank
            )
            if rank != member.rank and (
                meaning := rank_meaning(rank, department.settings.ranks)
            ):
                new = replace(
                    new,
                    role=meaning.replace("driver", "firefighter"),
                    driver=meaning == "driver",
                )
            elif rank and rank != member.rank:
                self.member = member.key
            return self.change(
                partial(with_member, department, new),
                f"{new.name} saved, with a {new.role}'s tag.",
            )

        editor.heading(member.name or "New member")
        captions = (
            ("first", "First name"),
            ("last", "Last name"),
            ("suffix", "Suffix"),
            ("id", "Id"),
            ("rank", "Rank"),
        )
        editor.form(
            [
                (f"{key} {self.member}", caption, getattr(member, key))
                for key, caption in captions
            ],
            edited,
        )
        if known:

            def save(new: Member) -> Callable[[], None]:
                return self.change(partial(with_member, department, new))

            offered = {
                folded(each): each
                for each in (
                    *department.settings.qualifications,
                    *member.qualifications,
                )
            }

            def qualification(name: str) -> PanelButton:
                others = tuple(
                    each
                    for each in member.qualifications
                    if folded(each) != folded(name)
                )
                has_it = others != member.qualifications
                after = replace(
                    member, qualifications=others if has_it else (*others, name)
                )
                return toggle(sentence_case(name), has_it, save(after))

            as_one = replace(member, volunteer=not member.volunteer)
            roles = (Role.CHIEF, Role.OFFICER, Role.FIREFIGHTER, Role.VOLUNTEER)
            editor.buttons(
                (
                    toggle(
                        sentence_case(role),
                        role == member.role,
                        save(replace(member, role=role)),
                    )
                    for role in roles
                ),
                4,
            )
            editor.buttons(
                [
                    toggle(
                        "Entry-qualified",
                        member.qualified,
                        save(replace(member, qualified=not member.qualified)),
                    ),
                    toggle(
                        "Driver",
                        member.driver,
                        save(replace(member, driver=not member.driver)),
                    ),
                    None
                    if member.role == Role.VOLUNTEER
                    else toggle("Also a volunteer", member.volunteer, save(as_one)),
                    *map(qualification, offered.values()),
                    PanelButton(
                        "Remove",
                        self.change(partial(without_member, department, member.key)),
                        "warning",
                    ),
                ],
                4,
            )

    def _units(self, names: Column) -> None:
        department = self.session.department
        names.picker(
            (
                toggle(
                    joined(each.name, each.agency, by="\n"),
                    each.name == self.unit,
                    self._edit(unit=each.name),
                )
                for each in department.units
            ),
            4,
            name="Units",
        )
        names.buttons([PanelButton("Add a unit", self._edit(unit=""))], 1)

        def agencies(text: str) -> Callable[[], None]:
            return self.change(
                partial(replace, department, agencies=_list(text)), "Saved."
            )

        names.heading("Neighboring agencies, with commas between")
        names.field(
            "agencies",
            "Lakeside FD, County EMS",
            agencies,
            value=listed(department.agencies),
        )

    def _unit(self, editor: Column) -> None:
        department = self.session.department
        unit = next(
            (each for each in department.units if each.name == self.unit), Apparatus("")
        )

        def edited(typed: dict[str, str]) -> Callable[[], None]:
            name, spellings, kind, station, agency, staffing = (
                tidy(text)[:200] for text in typed.values()
            )
            new = Apparatus(
                name,
                _list(spellings),
                kind,
                station,
                agency,
                whole_number(staffing or "0", "Usual staffing"),
            )
            return self.change(
                partial(with_unit, department, unit.name, new), f"{name} saved."
            )

        editor.heading(unit.name or "New unit")
        fields = {
            "Designator": unit.name,
            "Other spellings": listed(unit.spellings),
            "Kind": unit.kind,
            "Station": unit.station,
            "Agency, if not ours": unit.agency,
            "Usual staffing": str(unit.staffing or ""),
        }
        editor.form(
            [
                (f"{caption} {unit.name}", caption, value)
                for caption, value in fields.items()
            ],
            edited,
        )
        if unit.name:
            editor.buttons(
                [
                    PanelButton(
                        "Remove",
                        self.change(partial(with_unit, department, unit.name, None)),
                        "warning",
                    )
                ],
                3,
            )

    def _with_alarms(self, alarms: dict[str, tuple[str, ...]]) -> Callable[[], None]:
        return self.change(partial(replace, self.session.department, alarms=alarms))

    def _add_alarm(self, text: str) -> None:
        alarms = self.session.department.alarms
        self.alarm, self.editing = short_text(text, "An alarm's name"), self.tab
        self._with_alarms(alarms | {self.alarm: alarms.get(self.alarm, ())})()

    def _alarms(self, names: Column) -> None:
        department = self.session.department
        names.text("An alarm assignment is dispatched whole with one tap.")
        names.buttons(
            toggle(
                f"{name}\n{listed(units, 6)}",
                name == self.alarm,
                self._edit(alarm=name),
            )
            for name, units in department.alarms.items()
        )
        names.heading("Add one")
        unused = (
            name
            for name in department.settings.alarm_names
            if name not in department.alarms
        )
        names.buttons(
            (PanelButton(name, partial(self._add_alarm, name)) for name in unused), 3
        )
        names.field(
            "alarm",
            "Or any name, such as Box 12",
            lambda text: partial(self._add_alarm, text),
            "Add",
        )

    def _alarm(self, editor: Column) -> None:
        department = self.session.department
        alarms = department.alarms
        if self.alarm not in alarms:
            editor.text("Choose an alarm, or add one.")
            return
        units = alarms[self.alarm]

        def flip(name: str) -> PanelButton:
            after = (
                tuple(each for each in units if each != name)
                if name in units
                else (*units, name)
            )
            return toggle(
                name, name in units, self._with_alarms(alarms | {self.alarm: after})
            )

        editor.heading(f"Tap the units of {self.alarm}")
        editor.picker(
            (flip(unit.name) for unit in department.units),
            4,
            name=f"Units of {self.alarm}",
        )
        others = {name: each for name, each in alarms.items() if name != self.alarm}
        editor.buttons(
            [PanelButton("Remove this alarm", self._with_alarms(others), "warning")]
        )

    def _reports(self, head: Column, parts: Column) -> None:
        letterhead(self, head)
        packet(self, parts)

    def _export(self, folder: Path) -> None:
        department = self.session.department
        path = free_path(
            folder
            / (
                f"{legal_name(department.settings.department_name or 'Department')}"
                f"{SUFFIX}"
            )
        )
        save_department(path, department)
        self.session.say(f"Saved as {path}")

    def _share(self, out: Column, back: Column) -> None:
        def load(path: Path) -> None:
            self.change(
                partial(load_department, path, must_exist=True),
                f"This laptop now has the department in {path.name}.",
            )()

        out.heading("Export everything as one file, to")
        folder_buttons(self, out, self._export)
        back.heading("Import that file")
        back.text(
            "It takes the place of this laptop's members, units, "
            "riding list and settings. Undo brings them back."
        )
        back.buttons(
            [
                PanelButton(
                    "Choose the file…",
                    partial(browse, self, load, f"Departments (*{SUFFIX})"),
                )
            ]
        )


def _list(text: str) -> tuple[str, ...]:
    return tuple(filter(None, map(tidy, text.split(","))))
