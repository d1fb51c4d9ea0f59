"""A training officer's own drill, and the mistakes that one can have."""

import pytest

from parboard.drills.drill_file import built_in_file

OWN = """title: Garage fire
crew attack, backup: engine
+5 attack arrives
+10 attack goes inside to div 1: fire attack
+10 attack goes outside to rehab
"""


@pytest.fixture
def key_of(cli, tmp_path):
    def run(text, encoding="utf-8"):
        (tmp_path / "own.txt").write_bytes(text.encode(encoding))
        return cli("drill", tmp_path / "own.txt", "--seed", 1, "--key")

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_a_copy_as_notepad_saves_it_gives_the_same_drill(key_of, encoding, ending):
    text = OWN.replace("+10 attack goes out", "+10–10\tAttack  Goes out")
    assert key_of(text.replace("\n", ending), encoding) == (0, key_of(OWN)[1], "")


def test_a_copy_of_one_that_comes_with_the_program_is_the_same_drill(key_of, cli):
    copy = built_in_file("house").read_text(encoding="utf-8")
    assert key_of(copy) == cli("drill", "House", "--seed", 1, "--key")


@pytest.mark.parametrize(
    ("added", "line", "cause"),
    [
        ("+5 atack arrives", 6, "no crew called 'atack'. Nearest: attack"),
        ("+5 backup arives", 6, "Nearest: CREW arrives"),
        ("+soon backup arrives", 6, "is no wait"),
        ("+20-10 backup arrives", 6, "smaller number first"),
        ("backup arrives", 6, "starts with a wait"),
        ("+5 attack goes inside to the moon", 6, "no place 'the moon'"),
        ("+5 backup goes inside to div 1", 6, "'backup' has not arrived"),
        ("+5 attack has a mayday", 6, "'attack' is not inside"),
        ("+5 attack finds the caller", 6, "no Mayday"),
        ("+5 attack is whole again", 6, "nobody who is lost"),
        ("+5 Dispatch says", 6, "colon"),
        ("+5 tip: Watch {nobody}", 6, "no crew called 'nobody'"),
        ("either\n+5 backup arrives", 6, "no 'end'"),
        ("+5 backup goes to div 1", 6, "'goes inside to'"),
        (
            "+5 attack goes inside to roof\n+5 command orders an evacuation",
            7,
            "must go",
        ),
        ("+5 attack goes inside to roof\n+5 attack loses a member", 7, "Only a PAR"),
        ("+5 nobody arrives\n+soon", 6, "own.txt, line 7: "),
        ("or", 6, "no 'either'"),
        (
            "either\n+5 backup arrives\nor\n+5 attack answers again\nend",
            9,
            "has not gone silent",
        ),
        ("crew attack: engine", 6, "taken already"),
        ("crew medic: ambulance", 6, "engine, ladder, any"),
        ("pick a, b, c: attack, backup", 6, "more names"),
        ("allow mayday: soon", 6, "whole number"),
        ("kind: barn", 6, "no kind of call"),
        ("titel: Barn", 6, "no setting"),
    ],
)
def test_a_mistake_gets_its_line_and_its_cause(key_of, added, line, cause):
    code, script, errors = key_of(OWN + added)
    assert code == 1
    assert script == ""
    assert errors.startswith(f"own.txt, line {line}: ")
    assert cause in errors


def test_an_empty_file_and_an_unknown_name_are_refused(key_of, cli):
    assert "needs a title" in key_of("")[2]
    assert "first-lesson, house" in cli("drill", "barn", "--seed", 1, "--key")[2]
