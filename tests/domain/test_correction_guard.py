"""TAG-6, MAYDAY-4 and CMD-10: which corrections and late entries need a reason, and
which do not.
"""

from tests.fireground import Larch

EVERYONE = "par E1 3 · par E2 3 · par BC1 1"
FAST_PULSE = "14:03 E7 to rehab · vitals Soto hr 130 · 14:25"


def test_tag_6_striking_out_a_crew_that_never_came_is_free():
    assert len(Larch("crew E7: Al Soto · strike 8").board["units"]) == 3


def test_tag_6_a_hold_for_a_fast_pulse_is_guarded_by_every_route():
    fire = Larch(f"crew E7: Al Soto · {FAST_PULSE}")
    for line in ("strike 8", "strike 9", "remove Soto"):
        fire.needs_reason(line, "Al Soto: held in Rehab")


def test_tag_6_transporting_a_held_member_needs_no_reason():
    assert Larch("Dunn to rehab · vitals Dunn co 30 · transport Dunn").counts[0] == 6


def test_tag_6_each_concern_is_a_sentence_of_its_own():
    fire = Larch("missing Park")
    fire.needs_reason(
        "strike 2", r"^Ana Reyes, Nia Iqbal: in the hazard zone\. Cy Park: missing"
    )


def test_tag_6_an_unknown_crew_that_is_inside_is_guarded_until_named():
    fire = Larch("dispatch E7 · E7 to div 1").needs_reason("release E7", "hazard zone")
    fire.needs_reason("strike 9", "E7: in the hazard zone")
    assert fire("crew E7: 2").counts[1] == 5


def test_mayday_4_a_correction_is_checked_against_every_open_call():
    fire = Larch(
        f"mayday Dunn · mayday · {EVERYONE.replace('E2 3', 'E2 2')} · 14:03 mayday 2 "
        "clear override: radio fault"
    )
    fire.then("14:04 mayday 2 reopen · 14:06").needs_reason(
        "undo", "Mayday 2 was reopened"
    )


def test_mayday_4_restoring_an_early_clearing_needs_a_reason_even_after_a_reopening():
    fire = Larch(
        "mayday · mayday 1 clear override: "
        "fault · mayday 1 reopen · mayday 1 clear override: again"
    )
    fire("strike 11").needs_reason("restore 11", "caller is unknown")


def test_cmd_10_a_late_entry_is_asked_only_about_what_it_newly_leaves_open():
    fire = Larch(
        "E1 to div a · par E1 3 · missing Dunn · 14:10 terminate override: handed over"
    )
    fire.then("14:05 note Smoke from the eaves").needs_reason(
        "14:06 mayday", r"^Mayday 1 is open\.$"
    )


def test_cmd_10_restoring_a_termination_is_asked_about_all_that_is_open():
    fire = Larch(
        "E1 to div a · par E1 3 · 14:10 terminate · 14:11 strike 10 · 14:05 mayday · "
        "14:06 par E1 3"
    )
    fire.then("14:06 par E2 3 · 14:06 par BC1 1").needs_reason(
        "restore 10", "Mayday 1 is open"
    )


def test_cmd_10_a_note_after_terminating_is_free_with_a_held_member_still_missing():
    fire = Larch(
        "Dunn to rehab · vitals Dunn hr 130 · missing Dunn · 14:30 terminate "
        "override: handed over"
    )
    assert fire("note Scene left to police").person("Dunn")["rehab_hold"]


def test_tag_6_merging_away_tags_that_are_inside_needs_a_reason():
    Larch("crew 7A: 2 · crew E7: 2 · 7A, E7 to div 1").needs_reason(
        "merge 7A into E7", "in the hazard zone"
    )


def test_tag_6_six_of_those_at_risk_are_named():
    Larch("crew E7: 7 · E7 to div 1").needs_reason(
        "release E7", "E7 #6 and 1 more: in the hazard zone"
    )


def test_tag_6_a_late_merge_that_takes_away_tags_now_inside_needs_a_reason():
    fire = Larch("crew 7A: 2 · crew E7: 2 · arrive 7A, E7 · 14:06 7A to div 1")
    fire.needs_reason("14:04 merge 7A into E7", "in the hazard zone")
