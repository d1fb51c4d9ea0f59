"""Department set-up: members, units, alarm assignments, and carrying it all to another laptop."""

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
from parboard.domain.model.names import rank_meaning, short_text
from parboard.domain.model.words import joined, listed, sentence_case, tidy
from parboard.store.department_file import SUFFIX, load_department, save_department
from parboard.store.files import free_path, legal_name
from parboard.ui.pages import Navigator
from parboard.ui.panels.column import Act, Column, toggle, whole_number
from parboard.ui.panels.department.riding import RidingTab
from parboard.ui.panels.department.roster_import import RosterImport
from parboard.ui.panels.department.settings import settings_tab
from parboard.ui.panels.department.tabs import DepartmentTab, changing
from parboard.ui.panels.files.file_choice import browse, folder_buttons
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session

_SHARES: dict[str, tuple[int, int]] = {
    DepartmentTab.RIDING: (7, 2),
    DepartmentTab.IMPORT: (5, 2),
    DepartmentTab.SETTINGS: (1, 4),
}
_MOST_SHOWN = 300


class DepartmentPanel(Panel):
    title = "Department"
    wide = True
    tabs = tuple(DepartmentTab)

    def __init__(self, session: Session, navigator: Navigator, tab: DepartmentTab = DepartmentTab.RIDING) -> None:
        super().__init__(session, navigator)
        self.tab = tab
        self.member = self.unit = self.alarm = ""
        self.section = "Department"
        self._builders: dict[str, Callable[[Column, Column], None]] = {
            DepartmentTab.RIDING: RidingTab(self).build,
            DepartmentTab.IMPORT: RosterImport(self).build,
            DepartmentTab.MEMBERS: self._members,
            DepartmentTab.UNITS: self._units,
            DepartmentTab.ALARMS: self._alarms,
            DepartmentTab.SETTINGS: lambda side, ui: settings_tab(self, self.section, side, ui),
            DepartmentTab.SHARE: self._share,
        }

    def shares(self) -> tuple[int, ...]:
        return _SHARES.get(self.tab, (1, 1))

    def change(self, make: Callable[[], Department], done: str = "") -> Callable[[], None]:
        return changing(self.session, make, done)

    def undo(self) -> None:
        self.session.say(self.session.undo_department())

    def build(self, *columns: Column) -> None:
        self._builders[self.tab](*columns)

    def _members(self, names: Column, editor: Column) -> None:
        department = self.session.department
        search = MemberSearch(department.members)

        def fitting(text: str) -> Iterable[Act]:
            for each in search.find(text)[:_MOST_SHOWN]:
                yield toggle(
                    joined(each.name, joined(each.rank, each.id), by="\n"),
                    each.key == self.member,
                    partial(self.set, member=each.key),
                )

        names.search("member", f"Find one of {len(department.members)} members", fitting, 3)
        names.buttons([Act("New member", partial(self.set, member=""))], 1)
        known = next((each for each in department.members if each.key == self.member), None)
        member = known or Member(department.new_key(), "", "")

        def edited(typed: dict[str, str]) -> Callable[[], None]:
            first, last, suffix, number, rank = (tidy(text)[:60] for text in typed.values())
            new = replace(member, first=first, last=last, suffix=suffix, id=number, rank=rank)
            if rank != member.rank and (meaning := rank_meaning(rank, department.settings.ranks)):
                new = replace(new, role=meaning.replace("driver", "firefighter"), driver=meaning == "driver")
            elif rank and rank != member.rank:
                self.member = member.key
            return self.change(partial(with_member, department, new), f"{new.name} saved, with a {new.role}'s tag.")

        editor.heading(member.name or "New member")
        captions = (
            ("first", "First name"),
            ("last", "Last name"),
            ("suffix", "Suffix"),
            ("id", "Id"),
            ("rank", "Rank"),
        )
        editor.form([(f"{key} {self.member}", caption, getattr(member, key)) for key, caption in captions], edited)
        if known:

            def save(new: Member) -> Callable[[], None]:
                return self.change(partial(with_member, department, new))

            roles = ("chief", "officer", "firefighter", "volunteer")
            editor.buttons(
                (toggle(sentence_case(role), role == member.role, save(replace(member, role=role))) for role in roles),
                4,
            )
            editor.buttons(
                [
                    toggle("Entry-qualified", member.qualified, save(replace(member, qualified=not member.qualified))),
                    toggle("Driver", member.driver, save(replace(member, driver=not member.driver))),
                    Act("Remove", self.change(partial(without_member, department, member.key)), "warning"),
                ],
                3,
            )

    def _units(self, names: Column, editor: Column) -> None:
        department = self.session.department
        names.picker(
            (
                toggle(
                    joined(each.name, each.agency, by="\n"), each.name == self.unit, partial(self.set, unit=each.name)
                )
                for each in department.units
            ),
            4,
        )
        names.buttons([Act("New unit", partial(self.set, unit=""))], 1)

        def agencies(text: str) -> Callable[[], None]:
            return self.change(partial(replace, department, agencies=_list(text)), "Saved.")

        names.heading("Neighbouring agencies, with commas between")
        names.field("agencies", "Lakeside FD, County EMS", agencies, value=listed(department.agencies))
        unit = next((each for each in department.units if each.name == self.unit), Apparatus(""))

        def edited(typed: dict[str, str]) -> Callable[[], None]:
            name, spellings, kind, station, agency, staffing = (tidy(text)[:200] for text in typed.values())
            new = Apparatus(
                name, _list(spellings), kind, station, agency, whole_number(staffing or "0", "Usual staffing")
            )
            return self.change(partial(with_unit, department, unit.name, new), f"{name} saved.")

        editor.heading(unit.name or "New unit")
        fields = {
            "Designator": unit.name,
            "Other spellings": listed(unit.spellings),
            "Kind": unit.kind,
            "Station": unit.station,
            "Agency, if not ours": unit.agency,
            "Usual staffing": str(unit.staffing or ""),
        }
        editor.form([(f"{caption} {unit.name}", caption, value) for caption, value in fields.items()], edited)
        if unit.name:
            editor.buttons([Act("Remove", self.change(partial(with_unit, department, unit.name, None)), "warning")], 3)

    def _alarms(self, names: Column, editor: Column) -> None:
        department = self.session.department
        alarms = department.alarms

        def with_alarms(changed: dict[str, tuple[str, ...]]) -> Callable[[], None]:
            return self.change(partial(replace, department, alarms=changed))

        def add(text: str) -> None:
            self.alarm = short_text(text, "An alarm's name")
            with_alarms(alarms | {self.alarm: alarms.get(self.alarm, ())})()

        names.text("An alarm assignment is dispatched whole with one tap.")
        names.buttons(
            toggle(f"{name}\n{listed(units, 6)}", name == self.alarm, partial(self.set, alarm=name))
            for name, units in alarms.items()
        )
        names.heading("Add one")
        names.buttons(
            (Act(name, partial(add, name)) for name in department.settings.alarm_names if name not in alarms), 3
        )
        names.field("alarm", "Or any name, such as Box 12", lambda text: partial(add, text), "Add")
        if (units := alarms.get(self.alarm)) is not None:
            editor.heading(f"Tap the units of {self.alarm}")
            flipped = {
                each.name: tuple(u for u in units if u != each.name) if each.name in units else (*units, each.name)
                for each in department.units
            }
            editor.picker(
                (
                    toggle(name, name in units, with_alarms(alarms | {self.alarm: after}))
                    for name, after in flipped.items()
                ),
                4,
            )
            editor.buttons(
                [
                    Act(
                        "Remove this alarm",
                        with_alarms({name: each for name, each in alarms.items() if name != self.alarm}),
                        "warning",
                    )
                ],
                2,
            )

    def _export(self, folder: Path) -> None:
        department = self.session.department
        path = free_path(folder / f"{legal_name(department.settings.department_name or 'Department')}{SUFFIX}")
        save_department(path, department)
        self.session.say(f"Saved as {path}")

    def _share(self, out: Column, back: Column) -> None:
        def load(path: Path) -> None:
            self.change(
                partial(load_department, path, must_exist=True), f"This laptop now has the department in {path.name}."
            )()

        out.heading("Export everything as one file, to")
        folder_buttons(self, out, self._export)
        back.heading("Import that file")
        back.text(
            "It takes the place of this laptop's members, units, riding list and settings. Undo brings them back."
        )
        back.buttons([Act("Choose the file…", partial(browse, self, load, f"Departments (*{SUFFIX})"))])


def _list(text: str) -> tuple[str, ...]:
    return tuple(filter(None, map(tidy, text.split(","))))
