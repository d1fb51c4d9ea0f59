"""The many ways in which one thing is said.

`{a|b}` is either, and `<name>` is filled in.
"""

import re

_SPOKEN = {"E": "engine", "L": "ladder"}
_NUMBERS = {"1": "one", "2": "two", "3": "three"}
_PHONETIC = {"A": "alpha", "B": "bravo", "C": "charlie", "D": "delta"}
_SPOKEN_FLOORS = {
    "Division 1": "the first floor",
    "Division 2": "the second floor",
    "Basement": "the basement",
}
_SHORT_FLOORS = {
    "Division 1": "div 1",
    "Division 2": "div 2",
    "Basement": "{basement|sub 1}",
}
_SEARCH = "{primary search|secondary search|interior attack}"

# A crew goes in. Each of these is a hint that it has.
GOING_IN = {
    "to a floor": "<unit> to <floor>{|: fire attack|: primary search}",
    "dragged to a floor": "drag <unit> onto <Floor>",
    "spoken move": "<spoken> {is going to|is on|advancing to} <spoken floor>",
    "to the interior": "<unit> to {interior|search group|fire attack group}",
    "inside task at a side": f"<unit> to <side>: {_SEARCH}",
    "fire task at a side": "<unit> to <side>: {fire attack|backup line|overhaul}",
    "through an entry point": "<unit> to <side> via {front|rear} door",
    "inside task where it stands": f"task <unit>: {_SEARCH}",
    "marked in": "{<unit> in|<spoken> is making entry|<spoken> going inside}",
    "search begun": "{primary|secondary} <floor> begun by <unit>",
}
# A crew has come out, and these say so.
COMING_OUT = {
    "marked out": "<unit> out{| via front door| via rear window}",
    "spoken out": "<spoken> is {out|outside|out of the building}",
    "moved outside": "<unit> to {staging|on deck|rig}",
    "dragged outside": "drag <unit> onto {Staging|On Deck}",
}
RESTING = {
    "to Rehab": "{<unit> to rehab|<spoken> is in rehab}",
    "dragged to Rehab": "drag <unit> onto Rehab",
}
FRESH_CYLINDER = {"cylinder change": "{bottle <unit>|<spoken> changed bottles}"}
# A crew that is inside stays there.
CHATTER = {
    "a bearing": (
        "<spoken> {searching|is working|is on|is at a window on|"
        "moving toward} {the rear|<spoken side>}"
    ),
    "a radio channel": "<spoken> {switch|switching|go} to <phonetic>",
    "an intention": (
        "<spoken> {en route to|heading to|going to|needs} {rehab|staging|the rig}{|"
        " par <heads>}"
    ),
    "on the way out": "<spoken> {coming out|backing out|is almost out|will be out}",
    "a way out in doubt": (
        "<unit> out via {stairs|rear door|window} {blocked|in 2 min|"
        "if we can|when done}"
    ),
    "a move in doubt": (
        "<unit> to {rehab|staging}: {when relieved|after knockdown|in 5 min}"
    ),
    "words of release": (
        "<spoken> {is clear to go to <spoken floor>|returning inside|returning}"
    ),
    "a post": "{position safety: <unit>|command <unit>|supervisor <side>: <unit>}",
    "the task's end": "<unit> done",
    "a higher pressure": "pressure <unit> {3000|4000}",
}
# It is still inside, and now works from another side.
ANOTHER_SIDE = {
    "to another side": "<unit> to <side>{|: fire attack|: ventilation}",
    "dragged to another side": "drag <unit> onto <Side>",
}
OUTSIDE_WORK = {
    "work outside": (
        "<unit> to <side>: {exterior line|ventilation|fire attack|utilities}"
    )
}
VICTIM_CHATTER = {
    "a victim in doubt": (
        "victim <number> {to m1 when out|out: not yet|accounted for: "
        "no|accounted for: maybe}"
    ),
    "a victim on the way": (
        "victim <number> {is almost out|coming out|handed over to police once out}"
    ),
}
COUNTED_VICTIMS = {"": 1, ": child": 1, ": two kids": 2, ": 3 adults": 3}


def put(chance, shape, crew="", floor="Division 1", side="Division A", **others):
    letter = side[-1]
    fillings = {
        "unit": crew,
        "spoken": (
            f"{{{crew.lower()}|{_SPOKEN[crew[0]]} {{{crew[1]}|{_NUMBERS[crew[1]]}}}}}"
        )
        if crew
        else "",
        "floor": _SHORT_FLOORS[floor],
        "Floor": floor,
        "spoken floor": _SPOKEN_FLOORS[floor],
        "side": f"{{div {letter.lower()}|side {_PHONETIC[letter]}}}",
        "Side": side,
        "spoken side": f"{{the {_PHONETIC[letter]} side|side {letter.lower()}}}",
        "phonetic": _PHONETIC[letter],
        **others,
    }
    words = re.sub("<(.+?)>", lambda found: str(fillings[found[1]]), shape)
    while "{" in words:
        words = re.sub(
            "{([^{}]*)}", lambda found: chance.choice(found[1].split("|")), words
        )
    return words
