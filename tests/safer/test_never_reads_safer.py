"""Nothing that is drawn or printed reads safer than anyone whom it stands for, and no
alarm is hidden.
"""

import re

import pytest

from parboard.domain.accountability.air_left import AirLevel, air_level
from parboard.domain.alerting.table import KINDS
from parboard.domain.model.alert import Level
from parboard.domain.model.vitals import is_held
from parboard.domain.safety.par import is_unconfirmed
from parboard.faces import passports
from parboard.faces.header import head_counts
from parboard.faces.moment import Moment
from parboard.faces.pills import pills_for
from parboard.reports.snapshot.crews import passports_by_place
from parboard.reports.snapshot.places import board_of
from parboard.reports.source import Source
from parboard.store.reading import Record
from parboard.store.rows import Header
from parboard.ui.board.layout.following import Follower
from parboard.ui.board.layout.geometry import Scale
from parboard.ui.board.scene import Scene
from parboard.ui.board.tiles import Landmark, Part, Shape, View
from tests.fireground import ZONE
from tests.safer.test_only_as_declared import SEEDS, played


def moments(seed):
    for step in played(seed)[::8]:
        state = step.after.at(step.now)
        if state.terminated is None:
            yield step.after, Moment(state, step.now, ZONE)


def seconds_shown(words):
    times = re.findall(
        r"(?:(\d+):)?(\d+)[:m](\d\d)", re.sub(r"(\d+)h(\d\d)", r"\1:\2:59", words)
    )
    return max(
        (
            int(hours or 0) * 3600 + int(minutes) * 60 + int(seconds)
            for hours, minutes, seconds in times
        ),
        default=0,
    )


def is_a_caller_inside(state, person):
    return person.inside and any(
        mayday.id in person.maydays for mayday in state.open_maydays
    )


def cards(journal, moment):
    """The words on each card that is drawn, its tiles, and the people
    whom it stands for.
    """
    board, state = Follower().follow(journal), moment.state
    tiles = Scene(moment, board, Scale(), View(), {}).tiles
    starts = [at for at, tile in enumerate(tiles) if tile.landmark == Landmark.PASSPORT]
    for start in starts:
        head = tiles[start].target
        own = [tiles[start]]
        for tile in tiles[start + 1 :]:
            if tile.shape == Shape.CARD or tile.target.part not in (
                Part.HEAD,
                Part.NAME,
            ):
                break
            own.append(tile)
        first = state.people.get(head.id)
        unit = state.units[first.unit if first else head.id]
        people = [
            each
            for each in state.crew(unit)
            if each.place and each.place == (first or unit).place
        ]
        yield " ".join(f"{tile.text} {tile.mark}" for tile in own), own, people


def card_faults(moment, words, tiles, people):
    state, now = moment.state, moment.now
    at_work = [each for each in people if each.air.since is not None]
    lost = [each for each in people if each.missing or is_a_caller_inside(state, each)]
    if "OK" in words.split() and (
        lost or any(is_unconfirmed(state, each) for each in people)
    ):
        yield "reads OK"
    if any(each.inside for each in people) and re.search(
        r"(?<!2-)\bOUT\b|out\?|used", words
    ):
        yield "reads out"
    if lost and not any(tile.tone == "missing" for tile in tiles):
        yield "hides someone lost"
    worst = max(
        at_work,
        key=lambda each: (air_level(state, each, now), each.air.read(now)),
        default=None,
    )
    if (
        worst
        and "inside?" not in words
        and seconds_shown(words) < int(worst.air.read(now))
    ):
        yield "shows less air used"
    breathing = at_work if any(each.inside for each in people) else people
    is_short = any(air_level(state, each, now) != AirLevel.GOOD for each in breathing)
    if is_short and not any(
        tile.tone in ("warning", "danger", "missing") for tile in tiles
    ):
        yield "hides low air"
    if "Ready" in words and any(is_held(state, each, now) for each in people):
        yield "reads ready"


def screen_faults(journal, moment):
    for words, tiles, people in cards(journal, moment):
        yield from (
            f"{words}: {fault}" for fault in card_faults(moment, words, tiles, people)
        )
    _, inside, _ = head_counts(moment.state).values()
    if not inside.endswith("?") and int(inside) < len(moment.state.inside()):
        yield f"the header has {inside} inside"


def paper_faults(journal, moment):
    state, now = moment.state, moment.now
    source = Source(
        Record(Header("test", ZONE.key, journal.settings, False), journal, ""),
        now,
        end=now,
    )
    printed = passports_by_place(source)
    for person in state.on_scene():
        label = "Crew unknown" if person.stand_in else moment.tags[person.id]
        needs = {
            "MISSING": person.missing,
            "STILL IN": is_a_caller_inside(state, person) and not person.missing,
            "HELD": is_held(state, person, now),
            "NO ENTRY": not person.rider.qualified,
            "[?]": is_unconfirmed(state, person) and not person.missing,
            "INSIDE": person.inside,
        }
        own = [
            f"{each.details} {tag.mark}"
            for each in printed[person.place]
            for tag in each.tags
            if tag.label == label
        ]
        if not any(
            all(word in words for word, is_needed in needs.items() if is_needed)
            for words in own
        ):
            yield f"{label} prints as {own}"
    board = board_of(source)
    yield from hidden_codes(
        moment, " ".join(each.text for each in (*board.bands, *board.alerts))
    )


def hidden_codes(moment, words):
    for code in {alert.code for alert in moment.alerts if alert.level >= Level.ACT_NOW}:
        own = [alert for alert in moment.alerts if alert.code == code]
        name = KINDS[code].name
        if not any(
            each in words
            for each in (name.short, name.of(len(own)), *(alert.text for alert in own))
        ):
            yield f"{code} is hidden in {words}"


@pytest.mark.parametrize("seed", SEEDS)
def test_no_card_and_no_page_reads_safer_than_the_state(seed):
    for journal, moment in moments(seed):
        assert [*screen_faults(journal, moment), *paper_faults(journal, moment)] == []


@pytest.mark.parametrize("room", [1, 2, 5])
def test_however_full_the_row_is_no_code_that_sounds_is_hidden(room):
    for seed in SEEDS:
        for _, moment in moments(seed):
            pills = pills_for(moment.alerts, room)
            assert len(pills) <= room
            assert (
                list(hidden_codes(moment, " ".join(pill.text for pill in pills))) == []
            )


def test_a_card_that_reads_safer_is_found(monkeypatch):
    monkeypatch.setattr(passports, "owes_an_answer", lambda *_: False)
    assert any(list(screen_faults(*each)) for seed in SEEDS for each in moments(seed))
