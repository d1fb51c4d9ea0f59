"""How many people a victim's description counts (VICTIM-1)."""

import re

from parboard.domain.model.words import ONE_TO_TEN, folded

_MOST_PEOPLE = 50
_SPELLED = [*ONE_TO_TEN, "eleven", "twelve"]
_HOW_MANY = {word: number for number, word in enumerate(_SPELLED, 1)}
_HOW_MANY |= {"both": 2, "couple": 2, "pair": 2, "multiple": 2, "few": 3, "several": 3}
_ONE_PERSON = (
    "kid|child|adult|baby|infant|toddler|teen|teenager|juvenile|boy|girl|son|daughter|"
    "man|woman|male|female|lady|"
    "mother|mom|father|dad|parent|wife|husband|brother|sister|grandmother|grandma|"
    "grandfather|grandpa|grandparent|"
    "grandson|granddaughter|grandkid|grandchild|person|victim|occupant|resident|"
    "civilian|patient|tenant|worker|"
    "employee|student|guest|roommate|sibling|twin|pt|vic"
)
_SEVERAL_PEOPLE = (
    f"(?:{_ONE_PERSON})s|children|grandchildren|babies|ladies|men|women|people|triplets"
)
# After a comma each of these is a further person, where `female` or `adult` only
# describes the last.
_ANOTHER = re.compile(
    r"\b(?:kid|child|children|baby|infant|toddler|teen|teenager|son|daughter|mother|"
    r"mom|father|dad|wife|husband|"
    r"brother|sister|grand(?:mother|ma|father|pa|son|daughter|kid|child))s?\b(?! of\b)"
)
_NUMBER = f"([0-9]{{1,3}}|{'|'.join(_HOW_MANY)})"
# A number beside one of these is an age or an address.
_NO_COUNT_BEFORE = (
    r"(?<!apt )(?<!apartment )(?<!room )(?<!unit )(?<!floor )(?<!age )(?<!aged "
    r")(?<!div )(?<!division )"
)
_NO_COUNT_AFTER = (
    r"(?! ?(?:years?|yrs?|yo|y o|months?|mos?|weeks?|days?|story|stories)\b)"
)
_COUNTED = (
    rf"{_NO_COUNT_BEFORE}\b{_NUMBER}{_NO_COUNT_AFTER}(?: (?:or|to) {_NUMBER})?"
    rf"(?: \w+){{0,4}}? ?\b(?:{_SEVERAL_PEOPLE}|trapped|missing|inside|elderly|"
    r"more|others|"
    r"of them|unaccounted)\b"
    rf"|{_NO_COUNT_BEFORE}\b{_NUMBER} (?:{_ONE_PERSON})\b|\b(?:family of|group of|"
    rf"x) ?{_NUMBER}\b|^{_NUMBER}$"
)
_AN_AGE = r"[0-9]+ ?(?:y o|yo|yom|yof|years?|yrs?|months?)"
# In `the kids' room` nobody is counted.
_NOT_A_ROOM = r"(?! (?:\w*room|bdrm|apartment|apt|side|says?|said|states?|reports?)\b)"


def _value(word: str) -> int:
    return int(word) if word.isdecimal() else _HOW_MANY[word]


def _in_one_part(words: str, is_added: bool) -> int:
    """A part after a bare comma may only describe the last, as in `child, female`."""
    if counts := [
        max(_value(each) for each in found.groups() if each)
        for found in re.finditer(_COUNTED, words)
    ]:
        return sum(counts)
    if not is_added:
        return 0
    if re.search(rf"\b(?:{_SEVERAL_PEOPLE}|couple|family)\b{_NOT_A_ROOM}", words):
        return 2
    names_one = re.search(rf"\b(?:{_ONE_PERSON}|{_AN_AGE})\b{_NOT_A_ROOM}", words)
    return 1 if names_one else 0


def people_described(text: str) -> int:
    """At least one. A plural with no number is two."""
    total, has_named_one = 0, False
    for index, clause in enumerate(re.split("[,;]", re.sub(r"['’]s\b", "", text))):
        parts = re.split(
            r"\b(?:and|plus|with)\b|[&+/](?![oO]\b)", clause, flags=re.IGNORECASE
        )
        for position, part in enumerate(map(folded, parts)):
            is_added = (
                index == 0
                or len(parts) > 1
                or (total == 0 and position == 0)
                or part.startswith(("a ", "an "))
            )
            names_one = bool(_ANOTHER.search(part))
            total += _in_one_part(part, is_added or (names_one and has_named_one))
            has_named_one = has_named_one or names_one
    return max(1, min(total, _MOST_PEOPLE))
