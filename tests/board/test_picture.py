import json
import os
import subprocess
import sys
from itertools import combinations

import pytest
from PySide6.QtGui import QImage

from tests.board.layouts import SIZES, board_of, contains, overlap, tiles
from tests.fireground import FIXTURES, Fire


@pytest.fixture
def house(cli, tmp_path, qapp):
    cli(
        "record",
        file := tmp_path / "house.parboard",
        FIXTURES / "drills" / "house-fire.txt",
    )
    return file


@pytest.mark.parametrize("size", SIZES)
def test_a_mayday_is_drawn_with_every_name_inside_and_its_buttons_on_screen(
    cli, house, tmp_path, size
):
    at, out, stored = "2026-03-15 00:01:30", tmp_path / "board.png", house.read_bytes()
    code, printed, _ = cli(
        "picture",
        house,
        "--out",
        out,
        "--at",
        at,
        "--size",
        "{}x{}".format(*size),
        "--json",
    )
    boxes, people = (
        json.loads(printed),
        json.loads(cli("status", house, "--at", at, "--json")[1])["people"],
    )
    assert code == 0
    assert QImage(str(out)).size().toTuple() == size
    assert house.read_bytes() == stored
    assert {person["name"] for person in people if person["in_hazard"]} <= boxes[
        "names"
    ].keys()
    assert {"MAYDAY", "EVACUATE", "Send RIT E2 to Division 2"} <= boxes[
        "buttons"
    ].keys()
    assert all(
        contains((0, 0, *size), box)
        for group in boxes.values()
        for box in group.values()
    )
    assert not any(
        overlap(*pair)
        for group in boxes.values()
        for pair in combinations(group.values(), 2)
    )
    assert contains(boxes["places"]["Division 2"], boxes["passports"]["L1"])
    assert contains(boxes["passports"]["L1"], boxes["names"]["Ben Kemp"])
    # The caller's tag is black, which no nametag of a firefighter is.
    x, y, _, height = boxes["names"]["Ben Kemp"]
    assert QImage(str(out)).pixelColor(x + 2, y + height // 2).name() == "#000000"


def test_it_needs_no_display(house, tmp_path):
    environment = {
        name: value
        for name, value in os.environ.items()
        if name not in ("DISPLAY", "QT_QPA_PLATFORM")
    }
    command = [
        sys.executable,
        "-m",
        "parboard",
        "picture",
        house,
        "--out",
        tmp_path / "end.png",
    ]
    ran = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert ran.returncode == 0
    assert ran.stdout == ""
    assert QImage(str(tmp_path / "end.png")).width() == 1366


def test_bad_input_is_refused_in_a_sentence(cli, house, tmp_path):
    assert "is an incident file" in cli("picture", house, "--out", house)[2]
    assert (
        "is not a time"
        in cli("picture", house, "--out", tmp_path / "x.png", "--at", "noon")[2]
    )
    assert cli("picture", house, "--out", tmp_path / "x.png", "--size", "10x10")[0] == 2
    assert (
        cli("picture", house, "--out", tmp_path / "x.png", "--at", "2026-03-14 01:00")[
            0
        ]
        == 0
    )


def test_the_command_slot_never_names_an_officer_who_has_been_taken_away():
    fire = Fire("command E1 override: x", "E1 to div a", "arrive M1").wait(5)(
        "transport Reyes by M1 to Mercy"
    )
    words = [tile.text for tile in tiles(fire, board_of(fire)) if tile.text]
    assert "IC\nB. Lund" in words
