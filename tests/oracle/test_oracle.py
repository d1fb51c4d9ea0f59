"""A short seeded run, and proof that each check can fail."""

import ast
import re
from pathlib import Path

import pytest

from tests.oracle.adapter import Board, Outcome
from tests.oracle.incident import play
from tests.oracle.run import ALL_CHECKS, main, report, run, scripts
from tests.oracle.shrink import shrink
from tests.oracle.truth import claims, fire

STEPS = 6000
SEED = 1
MOST_INCIDENTS = 200
# Where to start looking for the rarer failures. It only saves time.
FIRST_SEEDS = {
    "lost_is_not_confirmed": 10,
    "partial_par_is_no_full_par": 22,
    "partial_par_clears_no_mayday": 9,
    "withdrawing_needs_a_reason": 11,
    "re_entry_needs_a_reason": 5,
    "release_needs_a_reason": 21,
    "taking_back_needs_a_reason": 6,
}


def test_the_board_agrees_with_the_fireground():
    result = run(STEPS, SEED)
    assert not result.failed, scripts(result)
    assert not result.past_their_caps, report(result)
    assert [check for check in ALL_CHECKS if not result.judged[check]] == []


def test_a_seed_gives_the_same_fire():
    assert play("same").judged == play("same").judged


def test_the_command_counts_each_check(capsys):
    assert main(["--steps", "100", "--seed", str(SEED)]) == 0
    printed = capsys.readouterr().out
    assert all(check in printed for check in ALL_CHECKS)


def test_only_the_adapter_imports_the_board():
    """The drills' ground is no part of the board, and import-linter keeps it so."""
    importers = set()
    for path in Path(__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            is_an_import = isinstance(node, ast.Import | ast.ImportFrom)
            is_the_ground = getattr(node, "module", "") == "parboard.drills.ground"
            if is_an_import and not is_the_ground and "parboard" in ast.unparse(node):
                importers.add(path.name)
    assert importers == {"adapter.py"}


def showing(part, **lies):
    """A board whose status has these values in that part, or in each item of it."""

    class Doctored(Board):
        def status(self, second):
            shown = super().status(second)
            for item in shown[part] if isinstance(shown[part], list) else [shown[part]]:
                item.update(lies)
            return shown

    return Doctored


def showing_the_missing(**lies):
    class Doctored(Board):
        def status(self, second):
            shown = super().status(second)
            for person in shown["people"]:
                if person["missing"]:
                    person.update(lies)
            return shown

    return Doctored


def never_asking_a_reason_for(*words):
    class Lax(Board):
        def enter(self, text, second):
            outcome = super().enter(text, second)
            if outcome is Outcome.NEEDS_REASON and any(word in text for word in words):
                return super().enter(f"{text} override: none", second)
            return outcome

    return Lax


def mishearing(pattern, replacement):
    class Deaf(Board):
        def enter(self, text, second):
            return super().enter(re.sub(pattern, replacement, text), second)

    return Deaf


class CountsVictims(Board):
    def status(self, second):
        shown = super().status(second)
        shown["counts"]["on_scene"] += len(shown["victims"])
        return shown


class TakesAPartialParForAFullOne(Board):
    def status(self, second):
        shown = super().status(second)
        if shown["evacuation"]["places"] and not shown["par"]["unconfirmed"]:
            shown["par"]["hazard_zone_accounted_for"] = True
        return shown


class KeepsOldAnswers(Board):
    """A hazard asks nobody again, which is wrong first for those whom it
    has trapped.
    """

    def enter(self, text, second):
        return super().enter(text.replace("hazard", "note"), second)


class LosesTheLog(Board):
    def replayed_status(self, second):
        return Board().status(second)


FAULTY_BOARDS = {
    "truly_inside_is_shown_inside": mishearing(r"to (div|side) \w+: .*", "to staging"),
    "true_air_is_not_shown_less": mishearing(r"drag (\w+) onto Rehab", r"bottle \1"),
    "true_reserve_is_an_alert": mishearing(" 900", " 3900"),
    "truly_inside_is_evacuated": showing("evacuation", inside=[]),
    "true_victims_are_sought": mishearing(": two kids", ""),
    "true_members_are_counted": mishearing(r"team: \d.*", "team: 1"),
    "lost_is_not_confirmed": KeepsOldAnswers,
    "everyone_is_asked_again": showing("par", unconfirmed=[]),
    "missing_stays_missing": showing_the_missing(missing=False),
    "missing_is_shown_inside": showing_the_missing(in_hazard=False),
    "missing_air_is_not_short": showing_the_missing(air_seconds=0),
    "inside_is_shown_inside": showing("people", in_hazard=False),
    "air_is_not_short": showing("people", air_seconds=0),
    "hazard_zone_is_not_accounted_for": showing("par", hazard_zone_accounted_for=True),
    "mayday_stands": showing("maydays", open=False),
    "evacuation_stands": showing("evacuation", open=False),
    "evacuation_lists_the_missing": showing("evacuation", inside=[]),
    "evacuation_lists_the_uncounted": showing("evacuation", uncounted=[]),
    "life_alert_stands": showing("alerts", level=2),
    "partial_evacuation_stands": showing("evacuation", uncounted=[]),
    "partial_par_is_no_full_par": TakesAPartialParForAFullOne,
    "fresh_air_is_their_own": showing("people", air_seconds=3600),
    "standing_by_is_outside": showing("people", in_hazard=True),
    "victim_stays_listed": showing("victims", status="out"),
    "victim_keeps_their_place": showing("victims", place=None),
    "victim_alert_stands": showing("alerts", code="search_gap"),
    "victims_are_in_no_count": CountsVictims,
    "all_clear_resolves_nobody": mishearing(
        r"(primary|secondary) .* clear", "victim 1 accounted for"
    ),
    "relieved_crew_stays_inside": mishearing(r"\w+ relieves (\w+)", r"\1 to Staging"),
    "relief_crew_drops_nobody": mishearing("relief crew", "crew"),
    "partial_par_keeps_the_interval": mishearing(
        r"^(evacuate|withdraw|abandon) .*", "benchmark stabilized"
    ),
    "relief_crew_needs_a_reason": never_asking_a_reason_for("relief crew"),
    "dropping_a_victim_needs_a_reason": never_asking_a_reason_for(
        "undo", "strike", "restore", "correct"
    ),
    "leaving_a_victim_needs_a_reason": never_asking_a_reason_for("terminate"),
    "partial_par_clears_no_mayday": never_asking_a_reason_for("clear"),
    "wrong_victim_number_is_refused": mishearing(
        r"victim \d+ (reported|located)", r"victim \1"
    ),
    "clearing_needs_a_reason": never_asking_a_reason_for("clear"),
    "withdrawing_needs_a_reason": never_asking_a_reason_for("withdraw"),
    "re_entry_needs_a_reason": never_asking_a_reason_for("re-enter"),
    "release_needs_a_reason": never_asking_a_reason_for("release"),
    "terminating_needs_a_reason": never_asking_a_reason_for("terminate"),
    "taking_back_needs_a_reason": never_asking_a_reason_for("undo", "strike"),
    "a_par_opens": showing("par", open=False),
    "replay_gives_the_live_state": LosesTheLog,
}


def first_failure(check):
    for seed in range(FIRST_SEEDS.get(check, 0), MOST_INCIDENTS):
        for failure in (fire.play if check in claims.CHECKS else play)(
            seed, FAULTY_BOARDS[check]
        ).failures:
            if failure.check == check:
                return failure
    return None


@pytest.mark.parametrize("check", ALL_CHECKS)
def test_each_check_can_fail(check):
    assert first_failure(check)


def test_a_failure_shrinks_to_the_lines_that_it_needs():
    check = "inside_is_shown_inside"
    found = first_failure(check)
    shortened = shrink(found, FAULTY_BOARDS[check])
    assert shortened.script[0] == "2026-06-09 14:00:00 incident 27 Larch Lane"
    assert shortened.check == check
    assert len(shortened.script) < len(found.script) / 2


def test_a_board_that_takes_no_hint_is_past_the_cap_on_what_goes_unclaimed():
    deaf = mishearing(r"^(?!incident|crew|arrive)(?!.* out$).*", "gibberish")
    assert "people truly inside" in run(1500, SEED, deaf, examples=0).past_their_caps


def test_a_board_that_shows_everyone_inside_is_past_a_cap_too():
    trial = fire.play(SEED, showing("people", in_hazard=True))
    assert not trial.reach["people truly outside", False]
    assert trial.reach["people truly outside", True]
