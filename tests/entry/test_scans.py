from dataclasses import replace

import pytest

from parboard.demo import demo_department
from parboard.domain.department import Apparatus, Member, with_member, with_unit
from parboard.domain.log.deciding import decide
from parboard.domain.model.cards import Rider
from parboard.domain.model.errors import Refused
from parboard.domain.model.state import Unit
from parboard.entry.scan_code import PassportCode, TagCode, decode, encode
from parboard.entry.scans import Scans, whose
from tests.fireground import START, ZONE, Fire

OURS = with_member(
    demo_department(START), Member("m200", "Una", "Pell", rank="Vol", role="volunteer")
)
HOME, PINE = OURS.settings.department_name, "Pine Ridge Fire"
THEIR_E1 = PassportCode("E1", "Engine", PINE)


def ours(name):
    return TagCode(
        next(member.rider for member in OURS.members if member.name == name), HOME
    )


def theirs(name, key="m1", agency=PINE):
    first, _, last = name.rpartition(" ")
    return TagCode(
        Rider(first, last, rank="FF", role="firefighter", member=key), agency
    )


class Scanning(Fire):
    def __init__(self, *lines, department=OURS):
        super().__init__(*lines, crews=False, department=department)
        self.scans = Scans()

    def scan(self, *codes):
        for code in map(decode, map(encode, codes)):
            if command := self.scans.meaning(
                code, self.state, self.department, self.now
            ):
                self.journal = decide(self.journal, command, self.now, ZONE)
            found = whose(code, self.state, self.department)
            unit = found if isinstance(found, Unit) else self.state.unit(found.unit)
            self.scans.remember(unit, self.department, self.now)
        return self

    @property
    def crews(self):
        units = (unit for unit in self.state.passports() if unit.place)
        return {
            unit.name: [person.rider.name for person in self.state.riders(unit)]
            for unit in units
        }


def test_a_code_keeps_accents_and_marks_in_letters_that_every_common_keyboard_shares():
    code = TagCode(
        Rider("Thảo", "O'Nguyễn-李", "Jr.", "Eng/EMT", "officer", True, False, "m7"),
        "Côte #2: Fire",
    )
    text = encode(code)
    assert set(text) <= set("BCDEFGHIJKLNOPRTUVX")
    assert decode(text) == decode(text.lower()) == code


def test_a_tag_that_has_been_printed_stays_readable():
    text = (
        "XJPBCNUBIDRRFNUFCLFLLTFRDTUHUDCDNKKLDNKVDNTIK"
        "CDNCCUJGFJGLCRRKFVFGFNCCHCCLJNRRLEVO"
    )
    assert decode(text) == TagCode(
        Rider("Ana", "Reyes", "", "Capt", "officer", member="m1"), PINE
    )


def test_a_code_with_any_letter_lost_or_changed_is_refused():
    text = encode(theirs("Ida Moor"))
    for at, letter in enumerate(text):
        for wrong in ("", "B" if letter == "C" else "C"):
            with pytest.raises(Refused, match="did not come through whole"):
                decode(text[:at] + wrong + text[at + 1 :])


def test_our_passport_brings_its_riding_list_and_the_next_volunteer_is_not_put_on_it():
    fire = Scanning().scan(PassportCode("E3", "Engine", HOME), ours("Una Pell"))
    assert fire.crews == {
        "E3": ["Flo Day", "Gus Holt", "Eli Marsh"],
        "Team 1": ["Una Pell"],
    }


def test_a_tag_brings_on_the_expected_unit_that_lists_it():
    fire = Scanning("dispatch E3").scan(ours("Gus Holt"))
    assert fire.said == "FF Gus Holt checked in with E3; E3 (3) on scene"


def test_a_neighbours_e1_is_not_ours_and_takes_the_tags_that_follow_it():
    fire = Scanning().scan(
        THEIR_E1,
        theirs("Ida Moor"),
        ours("Una Pell"),
        theirs("Cy Park", "m3"),
        THEIR_E1,
    )
    fire("arrive E1")
    assert fire.crews["PRF E1"] == ["Ida Moor", "Cy Park"]
    assert fire.crews["E1"] == ["Ana Reyes", "Bo Lund", "Cy Park", "Nia Iqbal"]
    assert fire.unit("PRF E1")["agency"] == PINE
    assert not fire.codes & {"crew_unknown", "same_name"}


def test_two_agencies_with_the_same_initials_keep_their_own_passports():
    other = THEIR_E1._replace(agency="Port Royal Fire")
    assert list(Scanning().scan(THEIR_E1, other, other, THEIR_E1).crews) == [
        "PRF E1",
        "PRF E1 (2)",
    ]


def test_a_neighbours_unit_is_known_after_renaming_and_by_the_departments_own_list():
    fire = Scanning().scan(THEIR_E1)("rename PRF E1 to E51").scan(THEIR_E1)
    assert list(fire.crews) == ["E51"]
    listed = with_unit(OURS, "", Apparatus("E41", agency=PINE))
    assert list(
        Scanning("dispatch E41", department=listed)
        .scan(THEIR_E1._replace(name="Engine 41"))
        .crews
    ) == ["E41"]


def test_a_passport_with_no_agency_is_not_ours():
    assert Scanning().scan(PassportCode("E1", "Engine", "")).crews == {"MA E1": [""]}


def test_a_department_with_no_name_still_knows_its_own():
    unnamed = replace(OURS, settings=replace(OURS.settings, department_name=""))
    fire = Scanning(department=unnamed).scan(
        PassportCode("BC1", "", ""), ours("Rae Okafor")._replace(agency="")
    )
    assert fire.crews == {"BC1": ["Rae Okafor"]}


def test_walk_ons_gather_by_agency_in_teams_of_four_for_two_minutes():
    fire = Scanning().scan(
        *(theirs(f"Al {last}") for last in ("Ash", "Birch", "Cole", "Dale", "Elm"))
    )
    fire.scan(theirs("Al Ash", agency="Mill Fire")).wait(3).scan(theirs("Al Fir"))
    assert [len(crew) for crew in fire.crews.values()] == [4, 1, 1, 1]
    assert [unit["agency"] for unit in fire.board["units"]] == [
        PINE,
        PINE,
        "Mill Fire",
        PINE,
    ]


def test_nobody_is_checked_in_to_the_hazard_zone():
    fire = (
        Scanning()
        .scan(THEIR_E1, theirs("Ida Moor"))("PRF E1 to div 2")
        .scan(theirs("Lee Oak", "m2"))
    )
    assert fire.where("Lee Oak") == ("Staging", False, 0)
    fire("arrive E3", "release Gus Holt", "E3 to div 1").scan(ours("Gus Holt"))
    assert fire.where("Gus Holt") == ("Staging", False, 0)
    assert fire.said.endswith("not put with E3, which is in Division 1")


def test_someone_who_was_released_comes_back_as_the_same_person():
    fire = Scanning("arrive E3", "release Gus Holt").scan(
        ours("Gus Holt"), theirs("Ida Moor")
    )
    fire("release Team 1").scan(theirs("Ida Moor"))
    assert fire.crews == {
        "E3": ["Flo Day", "Gus Holt", "Eli Marsh"],
        "Team 2": ["Ida Moor"],
    }
    assert len([person for person in fire.state.people.values() if person.seat]) == 4


def test_tags_name_a_head_count_and_do_not_add_to_it():
    fire = Scanning().scan(THEIR_E1)("crew PRF E1: 3").scan(theirs("Ida Moor"))
    assert fire.crews == {"PRF E1": ["Ida Moor", "", ""]}


def test_one_tag_does_not_stand_for_an_unknown_crew_that_has_been_to_work():
    fire = (
        Scanning()
        .scan(THEIR_E1)("PRF E1 to div 2", "PRF E1 to staging")
        .scan(THEIR_E1, theirs("Ida Moor"))
    )
    assert fire.said.endswith("the rest of PRF E1 is still unknown")
    assert "crew_unknown" in fire.codes


def test_a_typed_name_is_the_tags_holder_only_within_one_agency():
    fire = Scanning("crew E77: FF Una Pell", "arrive E77").scan(
        ours("Una Pell"), theirs("Una Pell")
    )
    assert fire.crews == {"E77": ["Una Pell"], "Team 1": ["Una Pell"]}


def test_a_key_that_the_roster_has_given_to_someone_else_does_not_make_them_holder():
    fire = Scanning("arrive E1").scan(theirs("Old Hand", "m1", HOME))
    assert fire.crews["Team 1"] == ["Old Hand"]


@pytest.mark.parametrize("name", ["undo", "mayday", "E1 to div 2", "x override: y"])
def test_the_words_in_a_code_are_only_a_name(name):
    fire = Scanning("arrive E1").scan(
        PassportCode(name, "", name), TagCode(Rider(last=name), name)
    )
    assert list(fire.crews.values())[1:] == [[name]]
    assert fire.unit("E1")["location"] == "Staging"
    assert not fire.state.maydays
