from parboard.domain.log.journal import Journal
from parboard.domain.log.lines import line
from parboard.domain.model.names import full_name
from tests.fireground import ZONE, Fire


def test_undo_takes_back_one_whole_line_at_a_time_and_redo_returns_them():
    fire = Fire()
    states = [fire.state, fire("E1, E2 to div 1").state, fire("split L1: Cole").state]
    assert [
        fire("undo").state,
        fire("undo").state,
        fire("redo").state,
        fire("redo").state,
    ] == [states[at] for at in (1, 0, 1, 2)]
    fire.refuses("redo", "nothing")("undo", "note x").refuses("redo", "nothing")


def test_the_start_cannot_be_undone_but_its_time_can_be_corrected():
    fire = Fire(crews=False).refuses("undo", "start")("correct 1 to 13:45")
    assert fire.board["incident"]["elapsed_seconds"] == 900


def test_timers_follow_a_corrected_time_and_the_original_stays_visible():
    fire = Fire().wait(10)("E1 to div 1")
    number = len(fire.journal.entries)
    assert fire(f"correct {number} to 14:04").person("Park")["air_seconds"] == 360
    assert (
        line(fire.journal, fire.journal.entries[number - 1], ZONE).remarks
        == "time corrected from 14:10:00"
    )
    assert (
        fire.refuses(f"correct {number} to 14:11", "future")("undo").person("Park")[
            "air_seconds"
        ]
        == 0
    )


def test_striking_out_an_old_entry_leaves_the_later_ones_standing():
    fire = Fire("E1 to div 1").wait(5)("E1 to div a").wait(5)("note still here")
    number = fire.number_of("to Division A")
    assert fire(f"strike {number}").person("Park")["air_seconds"] == 600
    assert fire(f"restore {number}").person("Park")["air_seconds"] == 300


def test_a_late_entry_takes_its_place_in_time_and_is_marked():
    fire = Fire().wait(8)("E1 to div a", "14:02 E1 to div 1")
    assert fire.person("Park")["location"] == "Division A"
    assert fire.person("Park")["air_seconds"] == 360
    assert "late entry" in line(fire.journal, fire.journal.entries[-1], ZONE).remarks
    fire.refuses("14:09 E1 to div 1", "future")


def test_a_late_answer_from_before_the_par_confirms_nobody_in_it():
    assert len(Fire().wait(5)("par", "14:03 par E1 4").unconfirmed) == 13


def test_a_move_corrected_to_before_its_unit_was_entered_still_reads():
    fire = Fire(crews=False).wait(5)("crew E7: 2", "E7 to div 1", "correct 3 to 14:01")
    assert fire.person("E7 #1")["air_seconds"] == 240


def test_a_reason_can_be_edited_later():
    fire = Fire("E1 to div 1", "release E1 override: radio")
    entry = fire.journal.entries[-1]
    assert (
        fire(f"reason {entry.number}: seen driving off").journal.reason_of(entry)
        == "seen driving off"
    )


def test_checkpoints_give_what_a_fold_from_the_start_gives():
    fire = Fire()
    for step in range(450):
        fire.wait(0, 7)(f"E1 to {('div 1', 'rehab', 'roof')[step % 3]}")
    for amendment in ("undo", "strike 250", "correct 420 to 14:01", "strike 9"):
        assert (
            fire(amendment).journal.state
            == Journal(fire.journal.settings, fire.journal.entries).state
        )


def test_reading_a_state_never_writes_to_it():
    fire = Fire().wait(5)("crew E9: Al Soto", "open Garage")
    soto, earlier = fire.tag("Soto"), fire.journal.at(fire.now - 60)
    untouched = earlier.copy()
    assert earlier.unit(soto.home).name == "E9"
    assert full_name(earlier, earlier.person(soto.id)) == "Al Soto"
    assert earlier.tags([soto.id])[0].place == ""
    assert earlier.place("Garage").hazard
    assert earlier == untouched
