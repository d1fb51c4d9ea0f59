import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtTest import QTest

from parboard.domain.accountability.places import TidyBoard
from parboard.ui.board.tiles import Part
from parboard.ui.widgets.theme import DAY, NIGHT, draw_text, fitted, text_width
from tests.board.layouts import SIZES, overlap
from tests.e2e.user import LEFT, PLAIN


def test_on_a_new_incident_address_is_just_typed_and_a_unit_needs_only_name_and_count(
    launch,
):
    user = launch()
    user.press("START INCIDENT")
    user.type("9 Birch Lane\n")
    user.press("Add a unit", "E", "7", "Crew 3")
    user.wait(65)
    assert user.board["counts"]["on_scene"] == 3
    assert "1m 05s elapsed" in user.reads()
    user.press("Birch Command", "5 min earlier")
    assert user.board["incident"]["address"] == "9 Birch Lane"
    assert user.board["incident"]["elapsed_seconds"] == 365


@pytest.mark.parametrize(
    ("line", "address"),
    [
        ("9 Birch Lane", "9 Birch Lane"),
        ("Main and Third", "Main and Third"),
        ("E1 to dvi 2", None),
        ("par E1", None),
    ],
)
def test_typing_an_address_on_the_start_screen_starts_the_incident_but_a_slip_does_not(
    launch, line, address
):
    user = launch()
    user.type(f"{line}\n")
    assert user.board["incident"]["address"] == address
    assert user.session.live == (address is not None)


def test_dragging_moves_a_passport_or_one_tag_from_the_dock(user):
    user.drag("E1", "Division 1")
    user.tap("E1")
    user.drag(user.spot("Eng Bo Lund"), "RIT")
    user.tap("L1")
    user.drag(user.spot("FF Ben Kemp"), "E1")
    assert [user.where(name) for name in ("E1", "Park", "Lund", "Kemp", "L1")] == [
        "Division 1",
        "Division 1",
        "RIT",
        "Division 1",
        "Staging",
    ]
    assert user.tile("Division 1").description == "hazard zone, 4 inside"


def test_a_drop_on_nothing_or_a_drag_that_is_escaped_changes_nothing(user):
    entries = len(user.session.journal.entries)
    user.drag("E1", QPoint(600, 10))
    user.drag("E1", "Staging")
    point = user.pick_up("E1", "Rehab")
    user.key("Escape")
    user.let_go(point)
    assert len(user.session.journal.entries) == entries


def test_a_drag_from_a_name_takes_the_whole_passport(user):
    user.enter("E1 to div 1")
    user.drag("Park", "Roof")
    assert user.said == "E1 (4) to Roof"


def test_tap_then_tap_moves_and_tapping_two_crews_in_turn_does_not(user):
    for target in ("E1", "E2", "L1"):
        user.tap(target)
    assert user.dock == "PickedPage"
    assert user.said == "Rae Okafor (BC1) has command; BC1 (1) to Command"
    user.press("FF Ben Kemp")
    for target in ("Rehab", "E2", "Division 1"):
        user.tap(target)
    assert [*map(user.where, ("Kemp", "L1", "E2")), user.dock] == [
        "Rehab",
        "Staging",
        "Division 1",
        "AtRestPage",
    ]


def test_a_responding_unit_dropped_on_the_commanders_box_arrives_and_takes_command(
    user,
):
    user.enter("crew BC2: Chief Sol Rowe")
    user.drag("BC2", "BC1")
    assert user.board["incident"]["commander"] == "BC2"
    assert user.where("BC2") == "Command"
    assert user.taps == 1
    user.press("Undo")
    assert user.where("BC2") is None


def test_a_drop_on_a_free_cell_asks_which_place_and_a_drop_on_a_panel_changes_nothing(
    user,
):
    under_the_panel = user.point("Division B")
    user.drag(
        "E1",
        next(
            tile
            for tile in user.window.canvas.tiles
            if tile.target.part == Part.FREE_PLACE
        ),
    )
    entries = len(user.session.journal.entries)
    user.drag("E2", under_the_panel)
    assert len(user.session.journal.entries) == entries
    user.press("Attic")
    assert user.where("E1") == "Attic"


def test_the_entry_bar_completes_says_what_enter_will_do_and_keeps_a_refused_line(user):
    user.type("e1 to sea\t")
    assert "Enter: E1 (4) to Search Group" in user.reads()
    user.type("\ne9 to roof\n")
    user.key("Escape")
    assert user.where("E1") == "Search Group"
    assert user.window.footer.entry.text() == "e9 to roof"
    assert "Nearest" in user.reads()


def test_split_rejoin_rename_merge_teams_and_passes_by_mouse(user):
    user.tap("L1")
    user.press("Split…", "Yul Cole", "Quinn Hart", "Split")
    user.drag("L1B", "RIT")
    assert user.where("Cole") == "RIT"
    user.drag("L1B", "L1")
    user.press("+ Unit", "E", "9", "Crew 2", "Team", "2", "Visitor")
    user.fill("Name", "Lou Marsh\n")
    user.tap("E9")
    user.press("Close", "More…", "Rename or merge")
    user.fill("Name", "E19\n")
    user.press("E2")
    assert {each["name"]: each["count"] for each in user.board["units"]} == {
        "E1": 4,
        "E2": 4,
        "L1": 4,
        "BC1": 1,
        "Team 1": 2,
        "Pass 1": 1,
    }


def test_undo_redo_strike_out_and_time_correction_by_mouse(user):
    user.wait(600)
    user.drag("E1", "Division 1")
    user.press("Undo")
    assert user.where("E1") == "Staging"
    user.press("Redo", "Log")
    user.fill("Search", "e1 division")
    entries = user.window.panels.panel._list
    user.tap(
        entries.viewport().mapTo(
            user.window, entries.visualRect(entries.model().index(2)).center()
        )
    )
    user.press("5 min earlier")
    assert "air 5:00" in user.drawn("E1")
    user.press("Strike out")
    struck = entries.currentIndex()
    assert user.where("E1") == "Staging"
    assert "struck out" in struck.data()
    assert struck.data(Qt.ItemDataRole.FontRole).strikeOut() is True


def test_an_act_that_needs_a_reason_takes_one_tap_more(user):
    user.drag("E1", "Division 1")
    user.tap("E1")
    user.press("Release")
    assert user.where("E1") == "Division 1"
    assert "in the hazard zone" in user.reads()
    user.press("Go ahead: confirmed by radio")
    assert user.where("E1") is None
    assert user.session.journal.entries[-1].reason == "Confirmed by radio"


def test_a_bounced_tap_does_not_land_on_whatever_moved_under_it(user):
    user.enter("par")
    QTest.mouseDClick(user.window.windowHandle(), LEFT, PLAIN, user.spot("MAYDAY"))
    user.rest()
    assert len(user.board["maydays"]) == 1


@pytest.mark.parametrize("size", SIZES)
def test_nothing_on_the_board_moves_whatever_the_dock_or_a_panel_shows(launch, size):
    def board():
        return {
            group: boxes for group, boxes in user.boxes.items() if group != "buttons"
        }

    user = launch(demo=True, size=size)
    before = board()
    assert len(before["names"]) >= 52
    for step in (
        "E7",
        "Done",
        "Log",
        "PAR in",
        "MAYDAY",
        "Kemp",
        "EVACUATE",
        "Command",
        "Print",
    ):
        if step in ("E7", "Kemp"):
            user.tap(step)
        else:
            user.press(step)
        assert board() == before, step
        assert {"MAYDAY", "EVACUATE"} <= user.boxes["buttons"].keys()
        if user.window.panels.isVisible():
            assert not overlap(
                user.window.panels.geometry().getRect(), before["places"]["Division 2"]
            )
    user.finish_job()


def test_the_board_is_not_laid_out_again_under_a_pressed_pointer_and_then_glides(user):
    user.enter("E1, E2 to div 1", "E1 to rehab")
    before = user.boxes["passports"]
    point = user.pick_up("L1", QPoint(600, 10))
    user.session.do(TidyBoard())
    assert user.boxes["passports"] == before
    user.let_go(point)
    assert user.window.canvas.gliding is True
    assert user.boxes["passports"]["E2"][0] < before["E2"][0]


def test_an_alert_keeps_its_slot_when_the_one_before_it_goes(user):
    user.enter("E1 to div 1", "hold Dunn")
    slot = user.spot("Max Dunn is under")
    user.enter("standby L1")
    assert user.spot("Max Dunn is under") == slot


def test_buttons_are_at_least_44_pixels_high(user):
    for line in ("E1 to div 1", "par", "mayday", "mayday 1 is Park", "evacuate"):
        user.enter(line)
        strips = (
            user.window.header,
            user.window.alert_row,
            user.window.dock,
            user.window.footer,
        )
        assert (
            min(
                min(each.size().toTuple())
                for strip in strips
                for each in strip.buttons_in_order()
            )
            >= 44
        )


def test_125_units_and_500_people_all_have_a_passport_and_can_be_found(launch):
    user = launch()
    user.enter("incident")
    for floor in range(25):
        units = [f"E{floor * 5 + seat}" for seat in range(1, 6)]
        user.enter(
            "arrive " + ", ".join(units),
            *(f"crew {unit}: 4" for unit in units),
            f"{', '.join(units)} to div {floor + 1}",
        )
    user.enter("name E125 #2: Zed Amin")
    slots = sum(
        len(plot.slots)
        for name, plot in user.window.arrangement().plots.items()
        if name != "Command"
    )
    assert user.board["counts"]["on_scene"] == 500
    assert slots == 125
    user.finish_gliding()
    seen = set(user.boxes["passports"])
    while more := [
        tile
        for tile in user.window.canvas.tiles
        if tile.target.part == Part.SCROLL_DOWN
    ]:
        user.tap(more[0])
        seen |= set(user.boxes["passports"])
    assert len(seen) == 125
    user.key("F3")
    user.type("amin")
    assert "Zed Amin" in user.boxes["names"]
    assert user.window.message.text == "Zed Amin (E125, Division 25)"


@pytest.mark.parametrize(
    "name",
    [
        "Division 2",
        "Subdivision 12",
        "Exposure B1",
        "Lakeside Engine 4101",
        "Tanker 41 #2",
    ],
)
def test_a_name_cut_short_keeps_the_number_that_tells_it_from_the_next(user, name):
    text, size = fitted(name, room := 56 if len(name) < 11 else 62, 16, True)
    assert "…" in text
    assert text[0] == name[0]
    assert text.endswith(" " + name.split()[-1])
    assert text_width(text, size, True) <= room


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("name", ["E1", "E101", "Team 12", "Rescue 12"])
def test_the_air_clock_gives_way_before_a_unit_name_is_cut(launch, name, size):
    user = launch(size=size)
    user.enter("incident", f"crew {name}: 2", f"{name} to div 1")
    user.wait(1265)
    (title,) = (tile for tile in user.window.canvas.tiles if tile.text == name)
    (clock,) = (
        tile
        for tile in user.window.canvas.tiles
        if tile.text.endswith(("21:05", "21m05"))
    )
    assert [
        fitted(tile.text, tile.rect[2], tile.size, True)[0] for tile in (title, clock)
    ] == [name, clock.text]


def test_a_name_that_looks_like_markup_is_painted_as_typed(user):
    def painted(text):
        picture = QImage(200, 20, QImage.Format.Format_RGB32)
        picture.fill(0xFFFFFF)
        with QPainter(picture) as painter:
            draw_text(painter, (0, 0, 200, 20), text, 14, "#000000", True)
        return picture

    assert painted("<b>E1</b>") != painted("<B>E1</B>")


def test_the_window_fits_a_small_laptop_at_150_percent(launch):
    user = launch(size=(911, 480), demo=True)
    for key in ("F6", "F7", "F5", "F1"):
        user.key(key)
        assert user.window.size().toTuple() == (911, 480)


@pytest.mark.parametrize("theme", [DAY, NIGHT], ids=["day", "night"])
def test_text_contrast_is_at_least_4_5_to_1(theme):
    def light(name):
        parts = [
            part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4
            for part in QColor(name).getRgbF()[:3]
        ]
        return 0.2126 * parts[0] + 0.7152 * parts[1] + 0.0722 * parts[2] + 0.05

    pairs = [
        sorted((light(tone.fill), light(ink)))
        for tone in theme.values()
        for ink in (tone.ink, tone.faint)
        if ink
    ]
    assert min(bright / dark for dark, bright in pairs) >= 4.5


def test_night_colours_are_remembered(launch):
    first = launch()
    first.press("Menu", "Night colors")
    first.close()
    assert launch().window.grab().toImage().pixelColor(20, 630).lightness() < 50
