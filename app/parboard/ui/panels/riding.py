"""The riding list: names are dragged onto passports, as on the Velcro."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from parboard.domain.department import Department, Member, MemberSearch, riding_list_is_stale, seated, with_riding
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import clock_time, counted
from parboard.ui.board.pointer import Pointer
from parboard.ui.board.tiles import GAP, Sheet, Target, Tile
from parboard.ui.board.view import Pane, PaneGroup
from parboard.ui.panels.kit import Act, Column
from parboard.ui.session import Session
from parboard.ui.widgets.theme import TOUCH

if TYPE_CHECKING:
    from parboard.ui.panels.department import DepartmentPanel

_NAMES_WIDTH, _CARD, _ROW, _MOST_NAMES = 230, 176, 32, 200


def riding_age(session: Session) -> str:
    department, now = session.department, session.clock.now()
    if department.riding_set_at is None:
        return "No riding list has been set."
    hours = int(now - department.riding_set_at) // 3600
    age = "under an hour" if hours < 1 else counted(hours, "hour") if hours < 48 else counted(hours // 24, "day")
    stale = " It is from BEFORE THE LAST SHIFT CHANGE." * riding_list_is_stale(department, now, session.zone)
    return f"Riding list set {clock_time(department.riding_set_at, session.zone, '%m/%d %H:%M')}, {age} ago.{stale}"


class RidingBoard(PaneGroup):
    """A tag's id is the member's key and, after a space, the unit that it sits on."""

    def __init__(self, session: Session, attempt: Callable[[Callable[[], object]], bool]) -> None:
        self.names, self.passports = Pane(), Pane()
        super().__init__((self.names, self.passports))
        self._session, self._attempt = session, attempt
        self._indexed: tuple[Member, ...] | None = None
        self._wanted = self.selected = ""
        self.pointer = Pointer(self, self._describe)
        self.pointer.dropped.connect(self._drop)
        self.pointer.tapped.connect(self._tap)
        self.setMinimumHeight(200)

    def search(self, text: str) -> None:
        self._wanted = text
        self.lay_out_again()

    def _tag(self, member: Member, unit: str, rect: tuple[int, int, int, int], mark: str) -> Tile:
        subject = f"{member.key} {unit}"
        fill = self._session.department.settings.tag_colours[member.role]
        return Tile("tag", rect, Target("tag", subject), fill, member.name, mark, "chosen" * (subject == self.selected))

    def lay_out_again(self) -> None:
        department = self._session.department
        if self._indexed is not department.members:
            self._indexed, self._search = department.members, MemberSearch(department.members)
            self._members = {member.key: member for member in department.members}
        rides = {key: unit for unit, crew in department.riding.items() for key in crew}
        found = sorted(self._search.find(self._wanted), key=lambda member: member.key in rides)[:_MOST_NAMES]
        names = [
            self._tag(each, "", (GAP, GAP + row * TOUCH, _NAMES_WIDTH - 30, TOUCH - 2), rides.get(each.key, ""))
            for row, each in enumerate(found)
        ]
        width = self.width() - _NAMES_WIDTH
        across, tiles, y = max(1, (width - 20) // (_CARD + GAP)), [], GAP
        for at in range(0, len(department.units), across):
            row = department.units[at : at + across]
            height = TOUCH + _ROW * max(1, *(len(department.riding.get(unit.name, ())) for unit in row)) + 6
            for column, unit in enumerate(row):
                x, crew, target = (
                    GAP + column * (_CARD + GAP),
                    department.riding.get(unit.name, ()),
                    Target("place", unit.name),
                )
                usual = f"usually {unit.staffing}" * bool(unit.staffing)
                tiles += [
                    Tile("card", (x, y, _CARD, height), target),
                    Tile(
                        "head",
                        (x + 2, y + 2, _CARD - 4, 40),
                        target,
                        "plain",
                        unit.name,
                        unit.agency or usual,
                        str(len(crew)),
                    ),
                ]
                tiles += (
                    self._tag(self._members[key], unit.name, (x + 4, y + TOUCH + seat * _ROW, _CARD - 8, _ROW), "")
                    for seat, key in enumerate(crew)
                )
            y += height + GAP
        for pane, sheet, left, room in (
            (self.names, Sheet(names, len(names) * TOUCH + GAP), 0, _NAMES_WIDTH),
            (self.passports, Sheet(tiles, y), _NAMES_WIDTH, width),
        ):
            self.areas[pane].setGeometry(left, 0, room, self.height())
            if pane is self.names:
                sheet = sheet._replace(
                    tiles=[
                        Tile("zone", (0, 0, room - 18, max(sheet.height, self.height())), Target("place", ""), "zone"),
                        *names,
                    ]
                )
            pane.show_sheet(sheet, room - 16 * (sheet.height > self.height()), self.height())

    def _unit_at(self, target: Target) -> str | None:
        return target.id if target.kind == "place" else target.id.partition(" ")[2] if target.kind == "tag" else None

    def _describe(self, subject: str, target: Target) -> tuple[str, bool]:
        key, _, was = subject.partition(" ")
        name, unit = self._members[key].name, self._unit_at(target)
        if unit is None or unit == was:
            return name, False
        return (f"{name} to {unit}" if unit else f"{name} off {was}"), True

    def _drop(self, subject: str, target: Target) -> None:
        key, _, was = subject.partition(" ")
        unit, session = self._unit_at(target), self._session
        self.selected = ""
        if unit is not None and unit != was and key in self._members:
            self._attempt(
                lambda: session.change_department(
                    seated(session.department, key, unit, session.clock.now(), leaving=was)
                )
            )
        self.lay_out_again()

    def _tap(self, target: Target) -> None:
        picking_another = target.kind == "tag" and bool(self._unit_at(target)) == bool(self.selected.partition(" ")[2])
        if self.selected and not picking_another:
            self._drop(self.selected, target)
        else:
            self.selected = target.id * (target.kind == "tag" and target.id != self.selected)
            self.lay_out_again()


def riding_tab(panel: "DepartmentPanel", board: Column, side: Column) -> None:
    session, department = panel.session, panel.session.department

    def ride(crews: dict[str, tuple[str, ...]] | None) -> Department:
        if crews is None:
            raise Refused("That shift has no default yet. Set the list, then keep it as the default.")
        return with_riding(department, crews, session.clock.now())

    def paper(title: str, name: str) -> None:
        from parboard.reports import velcro

        panel.show("Preview", title, lambda _: getattr(velcro, name)(department, session.zone), over=True)

    board.add(
        board.input("name", "Find a member, then drag them onto a passport. Drag a tag back to take it off.")
    ).textChanged.connect(panel.riding.search)
    board.add(panel.riding, stretch=True, keep=True).search(panel.typed("name"))
    side.text(
        riding_age(session)
        if department.units
        else "There are no units yet. Import a roster, or add them under Units.",
        bold=True,
    )
    side.buttons([Act("It is right for this shift", panel.change(partial(ride, department.riding)), "good")], 1)
    for shift in department.settings.shifts:
        keep = partial(replace, department, shift_defaults=department.shift_defaults | {shift: department.riding})
        side.buttons([
            Act(f"Load {shift} shift", panel.change(partial(ride, department.shift_defaults.get(shift)))),
            Act(f"Keep as {shift}'s default", panel.change(keep, f"Kept as {shift} shift's default.")),
        ])  # fmt: skip
    side.buttons(
        [
            Act("Print the list", partial(paper, "Riding list", "riding_list")),
            Act("Print passports", partial(paper, "Passports", "passports")),
        ]
    )
    side.buttons([Act("Clear the list", panel.change(partial(ride, {})))], 1)
