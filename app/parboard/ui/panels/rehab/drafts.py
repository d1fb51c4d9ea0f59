"""What has been typed on the sheet and not yet saved."""

from PySide6.QtCore import QObject, Signal

from parboard.domain.model.person import Person
from parboard.domain.model.records import Reading
from parboard.domain.model.settings import Settings
from parboard.domain.model.vitals import as_shown
from parboard.ui.panels.rehab.values import TIME
from parboard.ui.session import Session


class Drafts(QObject):
    """The values that are typed but not yet saved.

    They belong to the session, so they outlive the panel and are the same in the second
    window.
    """

    # Sent when the values that are typed but not yet saved have changed.
    changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._texts: dict[tuple[str, str], dict[str, str]] = {}
        self._correcting: dict[str, str] = {}
        self.carried_time = ""
        session.switched.connect(self._forget)

    @staticmethod
    def of(session: Session) -> "Drafts":
        return session.findChild(Drafts) or Drafts(session)

    def _forget(self) -> None:
        self._texts.clear()
        self._correcting.clear()
        self.carried_time = ""

    def _key(self, person: Person, from_paper: bool) -> tuple[str, str]:
        """A draft's key, which differs for a correction, a paper row and a row taken
        now.
        """
        if reading := self.correcting(person):
            return person.id, reading.id
        return person.id, "paper" if from_paper else "now"

    def texts(self, person: Person, from_paper: bool) -> dict[str, str]:
        return dict(self._texts.get(self._key(person, from_paper), {}))

    def signs(self, person: Person, from_paper: bool) -> dict[str, str]:
        return {
            field: text
            for field, text in self.texts(person, from_paper).items()
            if text and field != TIME
        }

    def put(self, person: Person, from_paper: bool, field: str, text: str) -> None:
        texts = self._texts.setdefault(self._key(person, from_paper), {})
        if from_paper:
            # The row keeps the time that it showed, whatever is carried down later.
            texts.setdefault(TIME, self.carried_time)
        texts[field] = text
        self.changed.emit()

    def clear(self, person: Person, from_paper: bool) -> None:
        self._texts.pop(self._key(person, from_paper), None)
        self._correcting.pop(person.id, None)
        self.changed.emit()

    def correcting(self, person: Person) -> Reading | None:
        reading_id = self._correcting.get(person.id)
        return next(
            (reading for reading in person.readings if reading.id == reading_id), None
        )

    def begin_correcting(
        self, person: Person, reading: Reading, settings: Settings
    ) -> None:
        self._correcting[person.id] = reading.id
        shown = {
            sign: as_shown(settings, sign, value)
            for sign, value in reading.signs.items()
        }
        self._texts[person.id, reading.id] = {
            sign: f"{value:g}" for sign, value in shown.items()
        }
        self.changed.emit()
