"""A line as plain words: lower case, contractions opened, and numbers in figures."""

import re

from parboard.domain.model.words import folded

PAUSE = ","

_SMALL_NUMBERS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen "
    "fourteen fifteen sixteen"
)
CARDINALS = {
    word: number
    for number, word in enumerate(
        f"{_SMALL_NUMBERS} seventeen eighteen nineteen".split()
    )
}
_ROUND = "twenty thirty forty fifty sixty seventy eighty ninety"
_TENS = {word: 10 * at for at, word in enumerate(_ROUND.split(), 2)}
_FIRSTS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth "
    "thirteenth fourteenth"
)
_ORDINALS = {
    word: number
    for number, word in enumerate(
        f"{_FIRSTS} fifteenth sixteenth seventeenth eighteenth nineteenth".split(), 1
    )
} | {f"{word[:-1]}ieth": number for word, number in _TENS.items()}
_MULTIPLIERS = {"hundred": 100, "thousand": 1000}

# Contractions and other turns of speech, each with its plain form, applied in order.
_REWRITES = (
    (r"\b(?:can'?t|cannot|couldn'?t)\b", "can not"),
    (r"\bmay[ -]day\b|\bmaydays\b", "mayday"),
    (r"\bwon'?t\b", "will not"),
    (r"\b(is|are|was|were|has|have|had|do|does|did|would|should|ai)n'?t\b", r"\1 not"),
    (r"\blet'?s\b", "let us"),
    (r"(?<!all)\W+right\W*$", " whether"),
    (r"\b(copy|roger|received)( that)?\W+out\W*$", "copy"),
    (r"\bturn (.+) around\b", r"cancel \1"),
    (r"^(let us )?back (?!up|to|in)", "pull "),
    (r"\b(?:a|another) (crew|company|team)\b(?! of)", r"another \1"),
    (
        r"\b(side|div|division) (a)dam\b|\b(side|div|division) (?:(b)aker|(d)avid)\b",
        r"\1\3 \2\4\5",
    ),
    (r"\bcome in\b(?=\W*(?:please|over|$))", "whether"),
    (r"\b(to|from) fire alarm\b", r"\1 dispatch"),
    (r"\bfire alarm (to|from)\b", r"dispatch \1"),
    (r"(?<=[0-9]{2})\.(?=[0-9]\b)", " point "),
    (r"\bcut (\S+(?: [0-9]+)?) loose\b", r"release \1"),
    (r"\b([1-4])k\b", r"\g<1>000"),
    (r"\b(done|complete) (nobody|nothing|no one)\W*$", r"\1 nothing found"),
    (r"\b([0-9]{3,4}) on air\b", r"\1 psi"),
    (r"(?<=[0-9] )(?:2nd|second|3rd|third) (line|hose)\b", r"with another \1"),
    (r"\btraffic is (lifted|over)\b", r"traffic \1"),
    (
        (
            r"\bchief (?:is )?(?=(?:put|sent|order\w+|call(?:ed|ing)|disregarded|"
            r"cancell?ed|released|declar\w+) )"
        ),
        "",
    ),
    (r"\bgimme\b", "give me"),
    (r"\b(you|they)re\b|'re\b", r"\1 are"),
    (r"\b(we|i|you)ve\b|'ve\b", r"\1 have"),
    (r"\b(you|they)ll\b|'ll\b", r"\1 will"),
    (r"\bi'?m\b", "i am"),
    (r"'s been\b", " has been"),
    (r"\b(it|that|there|he|she|what|who|where|everyone|everybody)s\b|'s\b", r"\1 is"),
    (r"\bo/s\b", "on scene"),
    (r"\bw/o\b", "without"),
    (r"\bw/|\b(?:x ?|w)(?=[0-9]\b)", "with "),
    (r"(?<=[0-9]),(?=[0-9]{3}(?![0-9]))", ""),
    (r"(?<=[0-9])/(?=[0-9])", " of "),
    (r"\b([0-9]+)(?!(?:st|nd|rd|th)\b)([a-z]{2,})", r"\1 \2"),
    (r"&|(?<=[a-z0-9])/(?=[a-z])", " and "),
    (r"-+>|→", " to "),
    (r"\+", " plus "),
    (r"@", " at "),
)
_PAUSES = r"[,;:!?()]|\.(?:\s|$)|\s[-–—]+\s"
_SIDE_WORDS = ("side", "div", "division", "sector", "exposure")
_LISTED = "engine|ladder|truck|tower|medic|rescue|squad|battalion|floor|division|side"
_ITEM = "(?:[0-9]+|alpha|bravo|charlie|delta|[a-d])"
_COURTESIES = ("chief", "sir", "cap", "boss", "k", "kay")
_BEFORE_A_RANK = (
    "the",
    "to",
    "with",
    "is",
    "for",
    "from",
    "by",
    "operations",
    "ops",
    "section",
    "battalion",
    "division",
)


def ordinal(word: str) -> int | None:
    found = re.fullmatch("([0-9]{1,3})(?:st|nd|rd|th)", word)
    return int(found[1]) if found else None


def _small_number(words: list[str], at: int) -> tuple[int, int] | None:
    """A number under a hundred, and where it ends."""
    word = words[at]
    following = "".join(words[at + 1 : at + 2])
    if word in _TENS:
        ones = CARDINALS.get(following, 0)
        return (_TENS[word] + ones, at + 2) if 0 < ones < 10 else (_TENS[word], at + 1)
    if word in CARDINALS:
        return CARDINALS[word], at + 1
    if (
        word.isascii()
        and word.isdecimal()
        and len(word) < 3
        and following in _MULTIPLIERS
    ):
        return int(word), at + 1
    return None


def _number(words: list[str], at: int) -> tuple[int, int] | None:
    """`twenty two hundred`, or `two thousand five hundred`."""
    total, largest, start = 0, 0, at
    while at < len(words) and (small := _small_number(words, at)):
        value, end = small
        multiplier = _MULTIPLIERS.get("".join(words[end : end + 1]), 1)
        if largest and multiplier >= largest:
            break
        total, largest = total + value * multiplier, multiplier
        at = end if multiplier == 1 else end + 1
    return (total, at) if at > start else None


def _in_figures(words: list[str]) -> list[str]:
    figures: list[str] = []
    at = 0
    while at < len(words):
        word = words[at]
        following = "".join(words[at + 1 : at + 2])
        # "Engine twenty, first floor" is likelier than the twenty-first, unless an
        # article says otherwise.
        if (
            word in _TENS
            and _ORDINALS.get(following, 10) < 10
            and words[at - 1 : at] in (["the"], ["to"], ["on"])
        ):
            figures.append(f"{_TENS[word] + _ORDINALS[following]}th")
            at += 2
        elif number := _number(words, at):
            figures.append(str(number[0]))
            at = number[1]
        else:
            figures.append(f"{_ORDINALS[word]}th" if word in _ORDINALS else word)
            at += 1
    return figures


def words_of(line: str) -> list[str]:
    text = line.lower().replace("’", "'")
    for contraction, opened in _REWRITES:
        text = re.sub(contraction, opened, text)
    words: list[str] = []
    for part in re.split(_PAUSES, text):
        if spoken := _in_figures(folded(part).split()):
            words += [PAUSE, *spoken] if words else spoken
    return _without_courtesy(_one_by_one(words))


def _one_by_one(words: list[str]) -> list[str]:
    """`Engines 2 and 3` are Engine 2 and Engine 3, and `first and second floors` are
    two floors.
    """

    def each_with_its_noun(found: re.Match[str]) -> str:
        return " and ".join(
            f"{found[1]} {name}" for name in re.split(" (?:, and|and|,) ", found[2])
        )

    text = re.sub(
        rf"\b({_LISTED})s ({_ITEM}(?: (?:, and|and|,) {_ITEM})+)\b",
        each_with_its_noun,
        " ".join(words),
    )
    text = re.sub(
        r"\b([0-9]+[a-z]{2}) and (?:the )?([0-9]+[a-z]{2}) floors?\b",
        r"\1 floor and \2 floor",
        text,
    )
    text = re.sub(
        r"\b(floor (?:up |down )?to (?:the )?[0-9]+[a-z]{2})(?=$| ,)", r"\1 floor", text
    )
    text = re.sub(rf"\b({_LISTED}) company (?=[0-9])", r"\1 ", text)
    text = re.sub(
        r"\b((?:up|moving|going|heading|headed) to|clear on|negative on) ([1-9])"
        r"(?=$| ,| for )",
        r"\1 floor \2",
        text,
    )
    text = re.sub(r"\b([0-9]) for \1\b", r"\1 of \1", text)
    text = re.sub(
        r"\b((?:primary|secondary)(?: \w+){0,3} on) ([0-9]{1,2})(?=$| , | too | due )",
        r"\1 floor \2",
        text,
    )
    return text.split()


def _without_courtesy(words: list[str]) -> list[str]:
    """Drops a courtesy such as `Chief` from either end of the line."""
    if (
        len(words) > 2
        and words[0] in _COURTESIES
        and words[1] in (PAUSE, "we", "i", "the", "this")
    ):
        words = words[1:]
    if len(words) > 2 and words[-1] in _COURTESIES and words[-2] not in _BEFORE_A_RANK:
        words = words[:-1]
    return words


def without_articles(words: list[str]) -> list[str]:
    """Drops `the`, `an` and `a`, but keeps the `a` of `side a`."""

    def is_an_article(at: int) -> bool:
        if words[at] != "a":
            # `On the deck` is a part of the house, and `on deck` is an assignment.
            return words[at] in ("the", "an") and words[at + 1 : at + 2] != ["deck"]
        is_beside_a_side = any(
            word in _SIDE_WORDS
            for word in (*words[max(0, at - 1) : at], *words[at + 1 : at + 2])
        )
        return not is_beside_a_side

    return [word for at, word in enumerate(words) if not is_an_article(at)]
