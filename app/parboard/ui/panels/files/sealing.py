"""Turning sealing on, and asking for the key. The private key is never kept."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer

from parboard.domain.department import Sealing
from parboard.domain.model.errors import Refused
from parboard.domain.model.words import clock_time
from parboard.records.catalog import every_file
from parboard.records.key_page import LOST_KEY, key_file, key_page
from parboard.records.sealed_files import (
    decrypted,
    encrypted,
    is_sealed,
    key_in,
    new_key,
    read_key,
    read_open_part,
)
from parboard.store.files import free_path, write_whole
from parboard.ui.pages import Navigator, ShowKey, ShowPreview
from parboard.ui.panels.column import Column, PanelButton, toggle
from parboard.ui.panels.files.file_choice import browse, folder_buttons
from parboard.ui.panels.panel import Panel
from parboard.ui.session import Session

_ABOUT = (
    "Sealing locks each finished incident, with its vitals and victims' names, "
    "so that only the records officer's key "
    "opens it. A call never asks for a key or a password. "
    "Who was there, their hours, and that someone had an injury "
    "or an exposure stay readable, but not what it was."
)
_DAYS = (7, 30, 90, 365)


class KeyPanel(Panel):
    title, wide, resumes = "The department's key", True, False

    def __init__(
        self,
        session: Session,
        navigator: Navigator,
        why: str,
        use: Callable[[str], object],
    ) -> None:
        super().__init__(session, navigator)
        self._why, self._use = why, use

    def _given(self, key: str) -> None:
        self._use(key)
        self.close()

    def _from_a_file(self, path: Path) -> None:
        self._given(read_key(path))
        self.session.key_file = path

    def build(self, *columns: Column) -> None:
        (ui,), last = columns, self.session.key_file
        ui.text(f"{self._why} The records officer has the key.", 17, bold=True)
        again = (
            PanelButton(
                f"Use {last.name} again", partial(self._from_a_file, last), "good"
            )
            if last
            else None
        )
        choose = partial(browse, self, self._from_a_file, "Keys (*.txt)")
        ui.buttons(
            [again, PanelButton("Choose the key file…", choose, "good")],
            1 if self.narrow else 3,
        )
        ui.field(
            "key",
            "Or type it from the printed page",
            lambda text: partial(self._given, key_in(text)),
            "Use it",
        )
        QTimer.singleShot(0, self.session, partial(self.type_into, "key"))


class SealingPanel(Panel):
    title, wide = "Sealing", True
    # Held only until sealing is on, or the panel is closed.
    key = recipient = ""
    saved_as: Path | None = None
    has_seen_the_page = False

    def _change(self, sealing: Sealing | None) -> None:
        self.session.department_store.change(
            replace(self.session.department, sealing=sealing)
        )
        self.session.records_changed()

    def _make(self) -> None:
        key, recipient = new_key()
        self.set(key=key, recipient=recipient)

    def _save(self, folder: Path) -> None:
        if folder.resolve().is_relative_to(self.session.home.folder.resolve()):
            raise Refused("The key must not be kept with the records. Choose a stick.")
        path = free_path(folder / "PAR Board records key.txt")
        write_whole(path, key_file(self.key, self.recipient))
        self.set(saved_as=path)

    def _print(self) -> None:
        session, self.has_seen_the_page = self.session, True
        day = clock_time(session.clock.now(), session.zone, "%m/%d/%Y")
        page = partial(
            key_page,
            session.department.settings.department_name,
            self.key,
            self.recipient,
            day,
        )
        self.show(ShowPreview("The records key", lambda _: page()), over=True)

    def _prove(self, key: str) -> None:
        decrypted("the sample", encrypted(b"A sample", self.recipient), key)
        self.key = ""
        self._change(Sealing(self.recipient))
        self.session.say("The sample opened, and sealing is on.")

    def _with_the_old_key(self) -> PanelButton | None:
        """Offers the key that earlier incidents were sealed with, if there are any.

        With a second key, the department would have to keep both.
        """
        for path in filter(is_sealed, every_file(self.session.home)):
            with suppress(Refused):
                self.recipient = read_open_part(path).recipient
                ask = partial(
                    self.show,
                    ShowKey("Show the key of the sealed incidents.", self._prove),
                    over=True,
                )
                return PanelButton("Seal with the key that you have…", ask, "good")
        return None

    def _try_it(self) -> None:
        if not (self.saved_as and self.has_seen_the_page):
            raise Refused("First save the key and print its page.")
        self.show(
            ShowKey("Show that the key opens a sealed sample.", self._prove), over=True
        )

    def build(self, *columns: Column) -> None:
        (ui,), across = columns, 1 if self.narrow else 3
        ui.text(_ABOUT)
        ui.text(LOST_KEY, 17, bold=True)
        if sealing := self.session.department.sealing:
            self._while_on(ui, sealing, across)
        elif not self.key:
            if old := self._with_the_old_key():
                ui.text(
                    "Incidents here are sealed with a key already. "
                    "A new key will not open them.",
                    16,
                    bold=True,
                )
            ui.buttons(
                [
                    old,
                    PanelButton(
                        "Make the department's key",
                        self._make,
                        "plain" if old else "good",
                    ),
                ],
                across,
            )
            ui.text(
                "If another laptop has sealing on already, "
                "import its department file here instead, under Share.",
                14,
            )
        else:
            ui.heading("1. Save the key on the records officer's stick")
            folder_buttons(
                self, ui, self._save, self.saved_as and self.saved_as.parent, across
            )
            if self.saved_as:
                ui.text(
                    f"Saved as {self.saved_as}. "
                    "If that is on this laptop, move it off.",
                    14,
                )
            ui.heading("2. Print it, and keep the page in a safe")
            ui.buttons([PanelButton("Print the key…", self._print)], across)
            ui.heading("3. Open a sample with it. Sealing is off until then")
            ui.text(
                "Every incident that is approved, or that ended over 30 days ago, "
                "is then sealed at once.",
                14,
            )
            ui.buttons([PanelButton("Open the sample…", self._try_it, "good")], across)

    def _while_on(self, ui: Column, sealing: Sealing, across: int) -> None:
        ui.heading(
            "Sealing is on. An incident is sealed once it is approved, "
            "or this long after it ends"
        )
        choices = (
            toggle(
                f"{days} days",
                days == sealing.after_days,
                partial(self._change, replace(sealing, after_days=days)),
            )
            for days in _DAYS
        )
        ui.buttons(choices, len(_DAYS))
        ui.text(
            "Give the other laptops this department's file, under Share. "
            f"Its public key is {sealing.recipient}",
            14,
        )
        ui.buttons(
            [
                PanelButton(
                    "Stop sealing new incidents", partial(self._change, None), "warning"
                )
            ],
            across,
        )
        ui.text("What is sealed stays sealed, so keep the key.", 14)
