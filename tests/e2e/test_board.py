import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtTest import QTest

from parboard.ui.board import painting
from parboard.ui.board.layout import SIDE_WIDTH, Layout, View
from parboard.ui.board.painting import badge_beside
from parboard.ui.board.sides import side_sheets
from parboard.ui.board.tiles import Target
from parboard.ui.moment import Moment
from parboard.ui.widgets.theme import DAY, NIGHT, draw_text, fitted, text_width
from tests.e2e.user import LEFT, PLAIN

DIVISION_1 = Target("suggestion", "Division 1")


def test_one_press_starts_an_incident_and_a_unit_needs_only_a_name_and_a_count(launch):
    user = launch()
    user.press("START INCIDENT", "E", "7", "Crew 3")
    user.wait(65)
    assert (user.board["counts"]["on_scene"], user.window.header.readout.figures[0]) == (3, ("1:05", "elapsed"))
    user.tap(QPoint(60, 20))
    user.fill("Address", "9 Birch Lane\n")
    user.press("5 min earlier")
    assert (user.window.header.readout.title, user.board["incident"]["elapsed_seconds"]) == ("Birch Command", 365)


def test_dragging_moves_a_passport_or_one_tag_and_opens_a_suggestion(user):
    user.drag("E1", DIVISION_1)
    user.drag("Lund", "RIT")
    user.drag("Kemp", "E1")
    assert [user.where(name) for name in ("E1", "Park", "Lund", "Kemp", "L1")] == [
        "Division 1",
        "Division 1",
        "RIT",
        "Division 1",
        "Staging",
    ]
    assert user.tile(Target("heading", "Division 1"))[1].corner == "HAZARD 4"


def test_a_drop_on_nothing_or_a_drag_that_is_escaped_changes_nothing(user):
    entries = len(user.session.journal.entries)
    user.drag("E1", QPoint(600, 10))
    user.drag("E1", "Staging")
    point = user.pick_up("E1", "Rehab")
    user.key("Escape")
    user.let_go(point)
    assert len(user.session.journal.entries) == entries


def test_tap_then_tap_moves_and_tapping_two_crews_in_turn_does_not(user):
    for target in ("E1", "E2", "Park", "Kemp"):
        user.tap(target)
    assert (user.panel, user.said) == ("CrewPanel", "Rae Okafor (BC1) has command; BC1 (1) to Command")
    user.tap("Rehab")
    user.tap("E2")
    user.tap(DIVISION_1)
    assert (user.where("Kemp"), user.where("L1"), user.where("E2"), user.panel) == (
        "Rehab",
        "Staging",
        "Division 1",
        "NoneType",
    )


def test_the_entry_bar_completes_says_what_enter_will_do_and_keeps_a_refused_line(user):
    user.type("e1 to sea\t")
    assert user.window.hint.text == "Enter: E1 (4) to Search Group"
    user.type("\ne9 to roof\n")
    user.key("Escape")
    assert (user.where("E1"), user.window.footer.entry.text(), "Nearest" in user.window.hint.text) == (
        "Search Group",
        "e9 to roof",
        True,
    )


def test_split_rejoin_rename_merge_teams_and_passes_by_mouse(user):
    user.tap("L1")
    user.press("Split…", "Yul Cole", "Quinn Hart", "Split")
    user.drag("L1B", "RIT")
    assert user.where("Cole") == "RIT"
    user.drag("L1B", "L1")
    user.press("+ Unit", "E", "9", "Crew 2", "Team", "2", "Pass")
    user.fill("Name", "Lou Marsh\n")
    user.tap("E9")
    user.press("More…")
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
    user.drag("E1", DIVISION_1)
    user.press("Undo")
    assert user.where("E1") == "Staging"
    user.press("Redo", "Log")
    user.fill("Search", "e1 division")
    entries = user.window.panels.panel._list
    user.tap(entries.viewport().mapTo(user.window, entries.visualRect(entries.model().index(2)).center()))
    user.press("5 min earlier")
    assert user.tile("E1", "head")[1].badge == "air 5:00"
    user.press("Strike out")
    struck = entries.currentIndex()
    assert (user.where("E1"), "struck out" in struck.data(), struck.data(Qt.ItemDataRole.FontRole).strikeOut()) == (
        "Staging",
        True,
        True,
    )


def test_an_act_that_needs_a_reason_takes_one_tap_more(user):
    user.drag("E1", DIVISION_1)
    user.tap("E1")
    user.press("Release")
    assert (user.where("E1"), "in the hazard zone" in user.reads()) == ("Division 1", True)
    user.press("Confirmed by radio")
    assert (user.where("E1"), user.session.journal.entries[-1].reason) == (None, "Confirmed by radio")


def test_a_bounced_tap_does_not_land_on_whatever_moved_under_it(user):
    user.enter("par")
    QTest.mouseDClick(user.window.windowHandle(), LEFT, PLAIN, user.spot("MAYDAY"))
    user.rest()
    assert len(user.board["maydays"]) == 1


def test_17_passports_and_55_people_show_by_name_at_1366_by_700_without_scrolling(launch):
    user = launch(demo=True)
    board = user.window.board
    tags = [tile for pane in board.panes for tile in pane.tiles if tile.shape == "tag"]
    assert (
        user.window.size().toTuple(),
        len(tags),
        sum(each["status"] == "on_scene" for each in user.board["units"]) >= 17,
    ) == ((1366, 700), 55, True)
    assert [area.verticalScrollBar().maximum() for area in board.areas.values()] == [0] * 4


@pytest.mark.parametrize("place", ["staging", "rehab"])
def test_a_crowded_staging_or_rehab_widens_into_room_that_the_assignments_can_spare(launch, place):
    def names():
        return sum(tile.shape == "tag" for pane in board.panes for tile in pane.tiles)

    user, units = launch(), [f"E{number}" for number in range(1, 18)]
    board, side = user.window.board, user.window.board.left if place == "staging" else user.window.board.right
    user.enter("incident", *(f"crew {unit}: 3" for unit in units), f"{', '.join(units[:8])} to {place}")
    user.enter("cancel " + ", ".join(units[8:]))
    width = side.width()
    assert names() == 24
    user.tap("E8")
    assert side.width() == width
    assert sum(tile.target.kind == "suggestion" for tile in board.tray.tiles) >= 5
    user.key("Escape")
    user.enter(f"{', '.join(units[8:])} to {place}")
    assert [area.verticalScrollBar().maximum() for area in board.areas.values()] == [0] * 4
    user.enter(*(f"{unit} to div {1 + at // 3}" for at, unit in enumerate(units[:14])))
    assert (side.width(), names()) == (SIDE_WIDTH, 51)


def test_places_keep_their_order_and_their_row_between_the_two_taps(launch):
    def rows():
        zones = [tile for tile in user.window.board.centre.tiles if tile.shape == "zone" and tile.tone == "hazard"]
        return [(tile.target.id, tile.rect[1] == zones[0].rect[1]) for tile in zones]

    user = launch(demo=True)
    before = rows()
    user.tap("E7")
    assert rows() == before == [("Division 1", True), ("Division 2", True), ("Roof", True)]


def test_what_is_kept_between_drops_is_what_a_fresh_look_would_draw(user):
    def drawn(moment):
        layout = Layout(moment, View())
        return side_sheets(layout, 1300, 500), layout.centre(1000, 500)

    for line in ("E1 to div 1", "Lund to div 1", "div 1 hazard off", "crew R1: Joe Smith", "arrive R1", "E2 to rehab",
                 "severe weather on", "rename L1 as L7", "par", "missing Park", "mayday Park", "undo", "command E2",
                 "name Kemp: Cy Park override: x", "hold Dunn"):  # fmt: skip
        user.enter(line)
        kept = user.session.moment
        assert drawn(kept) == drawn(Moment(kept.state, kept.now, kept.zone)), line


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
    assert (user.board["counts"]["on_scene"], sum(tile.shape == "card" for tile in user.window.board.centre.tiles)) == (
        500,
        125,
    )
    user.key("F3")
    user.type("amin")
    pane, tile = user.tile("Amin")
    assert user.window.board.under(pane.mapToGlobal(QPoint(tile.rect[0] + 5, tile.rect[1] + 5)))[1] == tile
    assert user.window.hint.text == "Zed Amin (E125, Division 25)"


@pytest.mark.parametrize(
    "name", ["Division 2", "Subdivision 12", "Exposure B1", "Lakeside Engine 4101", "Tanker 41 #2"]
)
def test_a_name_cut_short_keeps_the_number_that_tells_it_from_the_next(user, name):
    text, size = fitted(name, 62, 16, True)
    assert "…" in text and text[0] == name[0] and text.endswith(" " + name.split()[-1])
    assert text_width(text, size, True) <= 62


@pytest.mark.parametrize(
    ("name", "badge", "words"),
    [("E1", "OVER 21:05", "OVER 21:05"), ("E101", "OVER 1:21:05", "OVER 1:21:05"), ("Rescue 12", "LOW 16:00", "16:00")],
)
def test_the_air_clock_gives_way_before_a_unit_name_is_cut(user, name, badge, words):
    shown, size = badge_beside(name, badge, 132)
    assert (shown, fitted(name, 132 - text_width(shown, size, True) - 16, 17, True)[0]) == (words, name)


@pytest.mark.parametrize(("name", "has_clock"), [("E101", True), ("Rescue 12", False)])
def test_in_a_par_too_the_air_clock_gives_way_before_a_unit_name_is_cut(user, monkeypatch, name, has_clock):
    user.enter(f"rename E1 as {name}", f"{name} to div 1", "par")
    tile, drawn = next(each for each in user.window.board.centre.tiles if each.text == name), []
    monkeypatch.setattr(
        painting, "draw_text", lambda _, rect, text, size, *rest: drawn.append(fitted(text, rect[2], size, True)[0])
    )
    picture = QImage(1366, 700, QImage.Format.Format_RGB32)
    with QPainter(picture) as painter:
        painting.SHAPES[tile.shape](painter, tile)
    assert drawn == ["0:00"] * has_clock + [name, "PAR 4?"]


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
            part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in QColor(name).getRgbF()[:3]
        ]
        return 0.2126 * parts[0] + 0.7152 * parts[1] + 0.0722 * parts[2] + 0.05

    pairs = [sorted((light(tone.fill), light(ink))) for tone in theme.values() for ink in (tone.ink, tone.faint) if ink]
    assert min(bright / dark for dark, bright in pairs) >= 4.5


def test_night_colours_are_remembered(launch):
    first = launch()
    first.press("Menu", "Night colours")
    first.close()
    assert launch().window.grab().toImage().pixelColor(20, 300).lightness() < 50
