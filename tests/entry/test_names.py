"""Names of people as departments write them."""

import pytest

from parboard.domain.department import Department, Member, MemberSearch
from parboard.domain.model.errors import Refused
from parboard.domain.model.names import read_rider
from parboard.domain.model.settings import Settings
from parboard.domain.model.spelling import starts_a_word
from parboard.entry.completion import completions
from parboard.entry.lookup import Lookup
from parboard.entry.parser import Unsure
from tests.fireground import ZONE, Fire

SPELLINGS = [
    ("Kevin", "Mc Graw", "McGraw"),
    ("Sean", "O Dunn", "O'Dunn"),
    ("Sean", "O Dunn", "ODunn"),
    ("Sean", "O’Dunn", "O Dunn"),
    ("Ines", "De La Cruz", "Delacruz"),
    ("Ann", "Smith-Jones", "Smith Jones"),
    ("Ann", "Smith Jones", "Smith-Jones"),
    ("Ann", "Smith Jones", "SMITHJONES"),
    ("Lee", "St. John", "StJohn"),
    ("Lee", "St John", "st. john"),
    ("Liv", "Sørensen", "Sorensen"),
    ("Jan", "Wałęsa", "Walesa"),
    ("Mai", "Đặng", "Dang"),
    ("Kai", "Kaʻawa", "Ka'awa"),
    ("Ada", "N'Diaye", "N Diaye"),
    ("Gia", "D Angelo", "D'Angelo"),
    ("Noor", "VanDyke", "Van Dyke"),
]


def look(fire):
    return Lookup(fire.state, fire.now, ZONE, fire.department)


def on_scene(*crews):
    fire = Fire(crews=False)
    for number, crew in enumerate(crews, 1):
        fire(f"crew E{number}: {crew}", f"arrive E{number}")
    return fire


def test_names_as_payroll_spells_them_have_their_tags_and_answer_to_usual_spelling():
    fire = on_scene("Capt Sean O Dunn, FF Kevin Mc Graw, FF Cy Park")
    assert [person["tag"] for person in fire.board["people"]] == [
        "S. O Dunn",
        "K. Mc Graw",
        "C. Park",
    ]
    fire("par E1 missing O'Dunn", "mayday McGraw")
    assert fire.person("O Dunn")["missing"]
    assert fire.board["maydays"][0]["people"] == ["Kevin Mc Graw"]


@pytest.mark.parametrize(("first", "written", "typed"), SPELLINGS)
def test_two_spellings_are_one_name_to_the_entry_bar_and_every_search(
    first, written, typed
):
    name = f"{first} {written}"
    fire = on_scene(f"Capt Ana Reyes, FF {name}")
    for words in (
        typed,
        f"{first} {typed}",
        f"{first[0]}. {typed}",
        f"FF {typed}",
        f"{typed} of E1",
    ):
        assert fire.tag(words).rider.name == name, words
    assert starts_a_word(typed, name)
    assert [name for name, _ in completions(f"mayday {typed[:-1]}", look(fire))] == [
        name
    ]
    members = (Member("m1", first, written), Member("m2", "Ana", "Reyes"))
    assert (
        MemberSearch(members).find(typed)
        == MemberSearch(members).find(f"{first} {typed}")
        == [members[0]]
    )


@pytest.mark.parametrize(("first", "written", "typed"), SPELLINGS)
def test_two_spellings_are_one_name_to_the_duplicate_check(first, written, typed):
    fire = on_scene(f"Capt Ana Reyes, FF {first} {written}")
    tag = fire.tag(typed).id
    fire("E1 to div 1", f"crew E1: Capt Ana Reyes, FF {first} {typed}")
    assert fire.tag(written).id == tag
    assert fire.counts[0] == 2
    fire(f"crew E2: FF {first} {typed}", "arrive E2")
    assert "same_name" in fire.codes


@pytest.mark.parametrize(
    ("stored", "typed"),
    [("Tom James", "J. Ames"), ("Sean O'Dunn", "Dunn"), ("J Ames", "James")],
)
def test_running_letters_together_never_confirms_someone_else(stored, typed):
    on_scene(stored).refuses(f"par {typed} ok", "no unit or person")


def test_people_whose_letters_only_run_together_stay_apart():
    fire = on_scene("Al Ford, Jo Ames", "Tom Alford, James")
    assert [
        fire.tag(words).rider.last for words in ("Al Ford", "Alford", "J. Ames")
    ] == ["Ford", "Alford", "Ames"]
    assert "same_name" not in fire.codes


def test_tags_that_would_read_alike_are_told_apart():
    fire = on_scene("Kevin Mc Graw, Kim McGraw")
    assert [person["tag"] for person in fire.board["people"]] == [
        "Ke. Mc Graw",
        "Ki. McGraw",
    ]


@pytest.mark.parametrize(
    ("crews", "typed", "lines"),
    [
        (("Joe Smith", "Jan Smith"), "Smith", ("Joe Smith", "Jan Smith")),
        (("Joe Smith", "Joe Smith"), "Smith", ("Joe Smith of E1", "Joe Smith of E2")),
        (("Smith, Smith",), "Smith", ("E1 #1", "E1 #2")),
        (("Sean O'Dunn", "Owen Dunn"), "O Dunn", ("Sean O'Dunn", "Owen Dunn")),
    ],
)
def test_a_name_that_fits_two_people_offers_words_for_each(crews, typed, lines):
    fire = on_scene(*crews)
    with pytest.raises(Unsure) as asked:
        fire(f"mayday {typed}")
    assert [reading.words for reading in asked.value.readings] == [
        f"mayday {line}" for line in lines
    ]
    assert len({fire.tag(line).id for line in lines}) == 2


def test_an_unknown_name_is_refused_with_the_nearest():
    with pytest.raises(Refused, match="Nearest: Cy Park"):
        look(Fire()).person("Cy Parc")


@pytest.mark.parametrize(
    ("typed", "rank", "role", "first", "last"),
    [
        ("Fire Captain Ana Reyes", "Fire Captain", "officer", "Ana", "Reyes"),
        ("1st Lieutenant Reyes", "1st Lieutenant", "officer", "", "Reyes"),
        ("Deputy Fire Chief Rae Okafor", "Deputy Fire Chief", "chief", "Rae", "Okafor"),
        ("Marine Captain Ana Reyes", "Marine Captain", "officer", "Ana", "Reyes"),
        (
            "LIEUTENANT-EMT (INSTRUCTOR) Jo Judd",
            "LIEUTENANT-EMT (INSTRUCTOR)",
            "officer",
            "Jo",
            "Judd",
        ),
        ("FF/PM Cy Park", "FF/PM", "firefighter", "Cy", "Park"),
        (
            "Fire Apparatus Engineer Bo Lund",
            "Fire Apparatus Engineer",
            "firefighter",
            "Bo",
            "Lund",
        ),
        ("FF Junior Santos", "FF", "firefighter", "Junior", "Santos"),
        ("Capt Abe Driver Jr", "Capt", "officer", "Abe", "Driver"),
        ("Firefighter I Park", "Firefighter", "firefighter", "I", "Park"),
        ("Amy Eng", "", "firefighter", "Amy", "Eng"),
        ("FF Mc Graw", "FF", "firefighter", "", "Mc Graw"),
        ("De La Cruz", "", "firefighter", "", "De La Cruz"),
        ("De Andre Holt", "", "firefighter", "De Andre", "Holt"),
        ("Van Nguyen", "", "firefighter", "Van", "Nguyen"),
        ("Mary O. Smith", "", "firefighter", "Mary O.", "Smith"),
    ],
)
def test_a_typed_rank_and_name_are_divided(typed, rank, role, first, last):
    rider = read_rider(typed, Settings())
    assert rider.rank == rank
    assert rider.role == role
    assert rider.first == first
    assert rider.last == last


def test_a_typed_name_brings_its_rank_from_the_roster_however_it_is_spelt():
    department = Department(
        members=(Member("m1", "Kevin", "Mc Graw", rank="Captain", role="officer"),)
    )
    assert (
        Fire("crew E1: Kevin McGraw", crews=False, department=department)
        .tag("McGraw")
        .rider.member
        == "m1"
    )


def test_completion_does_not_run_a_word_of_the_line_into_a_name():
    fire = on_scene("Tom Rios, Cy Park")
    assert "Tom Rios" not in dict(completions("E1 to m", look(fire)))
    assert "Cy Park" not in dict(completions("par k", look(fire)))
