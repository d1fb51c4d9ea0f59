"""What a scanned nametag or passport does, and what the board says about it."""

from parboard.domain.model.errors import Refused
from parboard.domain.model.ids import Subject
from parboard.domain.model.names import ranked_name
from parboard.domain.model.person import Person
from parboard.domain.model.state import Unit
from parboard.domain.model.words import joined
from parboard.entry.scan_code import PassportCode, TagCode, decode
from parboard.entry.scans import Scans, whose
from parboard.ui.shell.screen import Screen


class ScanActions:
    def __init__(self, screen: Screen) -> None:
        self._screen, self._session = screen, screen.session
        self._scans = Scans()
        self._outlining = False
        screen.session.switched.connect(self._scans.forget)
        screen.message.changed.connect(self._end_outline)

    def take(self, text: str) -> None:
        self._session.attempt(lambda: self._take(decode(text)))

    def _take(self, code: TagCode | PassportCode) -> None:
        session, department = self._session, self._session.on_duty
        self._check_live(code)
        command = self._scans.meaning(
            code, session.state, department, session.clock.now()
        )
        if command and not session.do(command):
            return
        found = whose(code, session.state, department)
        if found is None:
            return
        unit = found if isinstance(found, Unit) else session.state.unit(found.unit)
        if command or found is unit:
            self._scans.remember(unit, department, session.clock.now())
        if command:
            entry = session.journal.entries[-1]
            session.say(entry.text, bad=entry.warns)
        else:
            session.say(
                self._whereabouts(found, unit),
                bad=isinstance(found, Person) and _in_danger(found),
            )
        self._screen.canvas.reveal({unit.id: found.place})
        self._outline(found.id, unit.id)

    def _check_live(self, code: TagCode | PassportCode) -> None:
        name = joined(
            code.rider.name if isinstance(code, TagCode) else code.name,
            code.agency,
            by=" of ",
        )
        if self._screen.replay:
            raise Refused(
                f"{name} was not checked in. Leave the replay, then scan again."
            )
        if self._session.recorder is None:
            raise Refused(
                f"{name} was not checked in. Start an incident, then scan again."
            )
        if not self._session.live:
            raise Refused(
                f"{name} was not checked in. Command has been terminated: "
                "reopen the incident first."
            )

    def _whereabouts(self, found: Person | Unit, unit: Unit) -> str:
        if isinstance(found, Unit):
            return f"{unit.name} is already on scene, in {unit.place}."
        who = f"{ranked_name(self._session.state, found)} of {unit.name}"
        if found.missing:
            return (
                f"{who} is MISSING, last known in {found.place}. "
                "A scan does not find anyone."
            )
        if found.inside:
            return (
                f"{who} is shown in {found.place}, in the hazard zone. "
                "A scan moves nobody."
            )
        if found.asked and self._session.state.par:
            return (
                f"{who} is already on scene, in {found.place}. "
                "A scan does not answer the PAR."
            )
        return f"{who} is already on scene, in {found.place}."

    def _outline(self, *subjects: Subject) -> None:
        """Outlines the scanned tag or passport.

        Picking it instead would take the dock from a Mayday, and make the next tap a
        move.
        """
        canvas = self._screen.canvas
        tiles = (
            tile
            for subject in subjects
            for tile in canvas.tiles
            if tile.seen and tile.target.id == subject
        )
        canvas.light(next(tiles, None))
        self._outlining = True

    def _end_outline(self) -> None:
        if self._outlining:
            self._outlining = False
            self._screen.canvas.light(None)


def _in_danger(person: Person) -> bool:
    return person.missing or person.inside
