"""The guided drill in the practice fire.

It watches the log, so any way of doing a step counts.
"""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from parboard.domain.log.journal import Journal
from parboard.domain.model.names import find_unit
from parboard.domain.model.state import State
from parboard.ui.shell.banner import Banner
from parboard.ui.widgets.controls import Choice


def _reliefs(state: State) -> int:
    return sum(bool(unit.relieved_by) for unit in state.passports())


# Each step is done when its test holds between the board as the step began and the
# board now.
_STEPS: tuple[tuple[str, Callable[[State, State], bool]], ...] = (
    (
        "Assign: drag E7 from Staging to Division 2. Or tap E7, then tap Division 2.",
        lambda _, now: (
            getattr(find_unit(now, "E7"), "place", "") != now.settings.staging_name
        ),
    ),
    (
        "Victim: drag V1 out of Division 2 to Div A, and then onto the ambulance, M1.",
        lambda _, now: any(victim.carrier for victim in now.victims.values()),
    ),
    (
        (
            "Relief: drag E6 from On Deck over E4, and let go on Relieve. "
            "E4 stays inside until it reports out."
        ),
        lambda then, now: _reliefs(now) > _reliefs(then),
    ),
    (
        (
            "PAR: press PAR, then tap each blue head as its crew answers. "
            "A floor's own button covers all on it."
        ),
        lambda then, now: (
            sum(par.complete for par in now.pars)
            > sum(par.complete for par in then.pars)
        ),
    ),
    (
        "Mayday: press MAYDAY, then tap any name inside.",
        lambda _, now: any(
            person.missing and person.maydays for person in now.people.values()
        ),
    ),
    (
        (
            "Under the board, press Send RIT, Report found, Bring out, "
            "and then Clear Mayday."
        ),
        lambda _, now: not now.open_maydays,
    ),
    (
        "Rehab: tap the Rehab heading, and enter one person's vitals.",
        lambda then, now: (
            sum(len(p.readings) for p in now.people.values())
            > sum(len(p.readings) for p in then.people.values())
        ),
    ),
)
_LAST = "Print: press Print to see the packet."


class Guide(Banner):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.step: int | None = None
        self._then: State | None = None

    def offer(self, begin: Callable[[], object]) -> None:
        self.say(
            "This is a practice fire, with invented names.",
            "good",
            Choice("Guided drill", begin),
        )

    def begin(self) -> None:
        self.step, self._then = 0, None

    def end(self) -> None:
        self.step = None
        self.say("")

    def printed(self) -> None:
        if self.step == len(_STEPS):
            self.step += 1

    def follow(self, journal: Journal) -> None:
        if self.step is None:
            return
        now = journal.state
        self._then = self._then or now
        if self.step < len(_STEPS) and _STEPS[self.step][1](self._then, now):
            self.step, self._then = self.step + 1, now
        words = [*(text for text, _ in _STEPS), _LAST]
        if self.step < len(words):
            self.say(
                f"Drill {self.step + 1} of {len(words)}. {words[self.step]}",
                "good",
                Choice("End drill", self.end),
            )
        else:
            ending = (
                "That is the whole job. A Mayday's PAR is answered like any other, "
                "and Undo takes back any slip."
            )
            self.say(ending, "good", Choice("Close", self.end))
