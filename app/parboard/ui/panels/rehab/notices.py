"""The line of words under the grid."""

from typing import NamedTuple

from parboard.domain.model.change import Command
from parboard.domain.model.person import Person
from parboard.domain.model.state import State
from parboard.domain.model.vitals import hold_causes, is_held
from parboard.domain.model.words import joined, sentence_case
from parboard.domain.rehab.sheet import CorrectVitals, TakeVitals
from parboard.domain.safety.evacuation import order_name
from parboard.faces.moment import Moment
from parboard.ui.panels.rehab.values import advice, fault
from parboard.ui.session import Session

NO_DECISION = "The board applies the department's limits. It makes no medical decision."


class Notice(NamedTuple):
    text: str
    tone: str = "zone"


def about_a_hold(moment: Moment, person: Person) -> Notice | None:
    if not is_held(moment.state, person, moment.now):
        return None
    causes = map(sentence_case, hold_causes(moment.state, person, moment.now))
    return Notice(
        joined(f"{moment.tags[person.id]} is held", *causes, by=". "), "warning"
    )


def about_typing(
    moment: Moment, signs: dict[str, str], typing_in: str
) -> Notice | None:
    for sign, text in signs.items():
        if why := fault(
            sign, text, moment.state.settings, still_typing=sign == typing_in
        ):
            return Notice(why, "danger")
    actions = joined(
        *(advice(sign, text, moment.state.settings) for sign, text in signs.items()),
        by=". ",
    )
    return Notice(actions, "warning") if actions else None


def outcome(session: Session, command: Command) -> Notice:
    """What to say once a command has been recorded."""
    entry, moment = session.journal.entries[-1], session.moment
    if isinstance(command, TakeVitals | CorrectVitals):
        hold = about_a_hold(moment, moment.state.person(command.person))
        return hold or Notice(f"{moment.time(entry.at)} {entry.text}", "notice")
    return Notice(entry.text, "warning" if entry.warns else "notice")


def about_an_emergency(state: State) -> Notice | None:
    """A notice of any emergency, since the second window may be covering the board."""
    if state.open_maydays:
        return Notice("MAYDAY in progress. See the board.", "danger")
    if state.evacuation:
        return Notice(
            f"{order_name(state.evacuation)} in progress. See the board.", "danger"
        )
    return None
