"""Words become tokens. The longest meaning wins, and a preposition goes onto the name
that follows it.
"""

from itertools import zip_longest

from parboard.domain.model.ids import PersonId, UnitId
from parboard.domain.model.incident import incident_name
from parboard.domain.model.state import State
from parboard.domain.model.words import folded
from parboard.entry.lookup import Lookup
from parboard.entry.speech.names import People, Units
from parboard.entry.speech.places import Places
from parboard.entry.speech.signs import Link, Sign, Token
from parboard.entry.speech.vocabulary import vocabulary
from parboard.entry.speech.words import PAUSE, ordinal

_LONGEST_PHRASE = 6
_NAMES = (Sign.UNIT, Sign.PERSON, Sign.PLACE, Sign.NUMBER, Sign.ORDINAL)
_TAKE_A_LINK = (
    *_NAMES,
    Sign.STRATEGY,
    Sign.COMMAND,
    Sign.DISPATCH,
    Sign.ALL_UNITS,
    Sign.ALARM,
    Sign.POSITION,
    Sign.MODE,
    Sign.ROOM,
)
_DRIVER = ("driver", "engineer", "chauffeur", "operator", "mpo", "ecc")
_HELPING = (Link.JOINING, Link.BACKING)
_AIMING = (Link.TO, Link.FOR)


class Tagger:
    def __init__(self, look: Lookup) -> None:
        self._look = look
        self._units = Units(look)
        self._people = People(look)
        self._places = Places(look)
        settings = look.state.settings
        self._own = {
            tuple(folded(task).split()): Token(Sign.TASK, task)
            for task in settings.tasks
        }
        # The usual titles are in the vocabulary, and one word alone is too often
        # something else.
        titles = (title for title in settings.positions if " " in title)
        self._own |= {
            tuple(folded(title).split()): Token(Sign.POSITION, title)
            for title in titles
        }
        self._own_name = folded(incident_name(look.state)).split()[:-1]
        self._spans: dict[tuple[object, ...], list[tuple[Token, list[str]]]] = {}
        self._street = folded(look.state.facts.get("address", "")).split()[1:]

    def tokens(self, words: list[str], names_first: bool = False) -> list[Token]:
        """With `names_first`, a surname that is also a word, such as Young or Fine, is
        the person.
        """
        tokens = [
            token
            for token, _ in self.spans(words, names_first)
            if token.sign != Sign.FILLER
        ]
        return _without_own_units(self._look.state, _linked(_with_purposes(tokens)))

    def spans(
        self, words: list[str], names_first: bool = False
    ) -> list[tuple[Token, list[str]]]:
        """Each token with its words. They are cached, as a line is read
        several times.
        """
        spans = self._spans.setdefault((*words, names_first), [])
        at = sum(len(its_words) for _, its_words in spans)
        while at < len(words):
            size, token = self._longest(words, at, names_first)
            size, token = self._in_a_seat(token, words[at + size : at + size + 2], size)
            spans.append((token, words[at : at + size]))
            at += size
        return spans

    def _in_a_seat(
        self, token: Token, following: list[str], size: int
    ) -> tuple[int, Token]:
        """`Engine 8 driver` is one member.

        If the board does not know which, nothing is offered for the crew.
        """
        if (
            token.sign != Sign.UNIT
            or not token.key
            or not (seat := [each for each in following if each != "is"][:1])
        ):
            return size, token
        if seat[0] not in _DRIVER:
            return size, token
        size += following.index(seat[0]) + 1
        state = self._look.state
        drivers = [
            each
            for each in state.crew(state.unit(UnitId(token.key)))
            if each.rider.driver
        ]
        if len(drivers) != 1:
            return size, Token(Sign.TALK)
        return size, self._people.token(drivers[0])

    def _longest(
        self, words: list[str], at: int, names_first: bool
    ) -> tuple[int, Token]:
        word = words[at]
        if word == PAUSE:
            return 1, Token(Sign.PAUSE)
        place_size, place = self._places.at(words, at)
        names = [
            self._units.at(words, at),
            (place_size, Token(Sign.PLACE, place)),
            self._radio_name(words, at),
        ]
        person = self._person(words, at)
        phrase = self._phrase(words, at)
        # Of two matches of the same length, the earlier in this list wins.
        meanings = [*names, person, phrase] if names_first else [*names, phrase, person]
        size, token = max(meanings, key=lambda meaning: meaning[0])
        if size and token:
            return size, token
        if word.isascii() and word.isdecimal() and len(word) <= 5:
            return 1, Token(Sign.NUMBER, str(int(word)))
        if (number := ordinal(word)) is not None:
            return 1, Token(Sign.ORDINAL, str(number))
        return 1, Token(Sign.UNKNOWN, word)

    def _phrase(self, words: list[str], at: int) -> tuple[int, Token | None]:
        for size in range(min(_LONGEST_PHRASE, len(words) - at), 0, -1):
            phrase = tuple(words[at : at + size])
            token = vocabulary().get(phrase) or self._own.get(phrase)
            # After a count, "missing firefighter Cole" reports him missing.
            if (
                size > 1
                and phrase[0] == "missing"
                and PAUSE in words[:at]
                and words[at - 2].isdecimal()
            ):
                continue
            # In "going in to division 2" or "back in staging", the last word belongs to
            # the place.
            may_end_in_a_link = (
                size > 1 and phrase[-1] in ("in", "on") and phrase[-2] != "been"
            )
            if token and not (
                may_end_in_a_link and self._is_a_place(words, at + size - 1)
            ):
                return size, token
        return 0, None

    def _is_a_place(self, words: list[str], link: int) -> bool:
        return any(
            at < len(words) and self._places.at(words, at)[0] for at in (link, link + 1)
        )

    def _radio_name(self, words: list[str], at: int) -> tuple[int, Token | None]:
        """`Larch Command`, or `Larch Lane Command`."""
        for name in (self._street, self._own_name):
            if name and words[at : at + len(name) + 1] in (
                [*name, "command"],
                [*name, "ic"],
            ):
                return len(name) + 1, Token(Sign.COMMAND)
        return 0, None

    def _person(self, words: list[str], at: int) -> tuple[int, Token | None]:
        size, people = self._people.at(words, at)
        if len(people) > 1:
            named = {
                token.key
                for start in range(len(words))
                if (token := self._units.at(words, start)[1])
            }
            people = [person for person in people if person.unit in named] or people
        if len(people) > 1:
            # The entry language asks which, naming each.
            return size, Token(Sign.PERSON, people[0].rider.last)
        return size, self._people.token(people[0]) if people else None


def _with_purposes(tokens: list[Token]) -> list[Token]:
    """Marks the tokens that say what something is for, as in `to get Park out`.

    A purpose starts at `to` or `for` before a verb, or at a word of helping, and runs
    to the next pause.
    """
    marked, is_a_purpose = [], False
    for token, following in zip_longest(tokens, tokens[1:]):
        leads_to_a_deed = following is not None and following.sign not in (
            *_TAKE_A_LINK,
            Sign.BUILDING,
            Sign.LINK,
        )
        if token.sign == Sign.PAUSE:
            is_a_purpose = False
        elif token.sign == Sign.LINK and (
            token.link in _HELPING or (token.link in _AIMING and leads_to_a_deed)
        ):
            is_a_purpose = True
        marked.append(token._replace(is_a_purpose=True) if is_a_purpose else token)
    return marked


def _linked(tokens: list[Token]) -> list[Token]:
    linked: list[Token] = []
    link = Link.NONE
    for token, following in zip_longest(tokens, tokens[1:]):
        if link in _HELPING and not token.is_subject and token.sign != Sign.LINK:
            # "Back up to the roof" is a move, and "help on the roof" is nobody's order.
            linked += [] if link == Link.BACKING else [Token(Sign.UNKNOWN, "help")]
            link = Link.TO
        if token.sign == Sign.OFF and following and following.sign == Sign.PLACE:
            link = Link.OFF
        elif token.sign == Sign.LINK:
            link = link if link in _HELPING else token.link
            if token.value and (
                following is None or following.sign in (Sign.PAUSE, Sign.AND, Sign.LINK)
            ):
                linked.append(Token(Sign.INSIDE))
        else:
            linked.append(
                token._replace(link=link) if token.sign in _TAKE_A_LINK else token
            )
            if token.sign not in (Sign.ROOM, Sign.CREW, Sign.MEMBER, Sign.ALL):
                link = Link.NONE
    return linked


def _without_own_units(state: State, tokens: list[Token]) -> list[Token]:
    """In `Kemp of Ladder 1` or `Ladder 1's Kemp` the unit only says which Kemp."""

    def is_of(unit: Token, person: Token | None) -> bool:
        is_a_member = (
            person is not None and person.sign == Sign.PERSON and bool(person.key)
        )
        return bool(
            person
            and is_a_member
            and state.people[PersonId(person.key)].unit == unit.key
        )

    kept = []
    for before, token, after in zip(
        [None, *tokens], tokens, [*tokens[1:], None], strict=False
    ):
        follows = token.link in (Link.NONE, Link.OF, Link.FROM) and is_of(token, before)
        leads = (
            token.link == Link.NONE
            and after is not None
            and after.link == Link.NONE
            and is_of(token, after)
        )
        if token.sign != Sign.UNIT or not (follows or leads):
            kept.append(token)
    return kept
