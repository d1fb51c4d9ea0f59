"""One window for each data folder.

A second launch hands its file to the first, over a local pipe, and ends.
"""

import sys
import time
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path

from PySide6.QtCore import QObject

from parboard.domain.model.errors import Refused
from parboard.store.home import Home
from parboard.store.lock import Lock, claim


class SingleInstance(QObject):
    def __init__(self, home: Home) -> None:
        super().__init__()
        home.make_folders()
        self._name = f"parboard-{sha256(bytes(home.folder.resolve())).hexdigest()[:16]}"
        self._stop_listening: Callable[[], None] = lambda: None
        self._lock: Lock | None
        try:
            self._lock = claim(home.folder / "board")
        except Refused:
            self._lock = None

    @property
    def is_first(self) -> bool:
        return self._lock is not None

    def listen(self, called: Callable[[Path | None], object]) -> None:
        from PySide6.QtNetwork import QLocalServer

        server = QLocalServer(self)
        self._stop_listening = server.close

        def answer() -> None:
            caller = server.nextPendingConnection()
            caller.waitForReadyRead(200)
            text = bytes(caller.readAll().data()).decode(errors="replace").strip()
            caller.deleteLater()
            called(Path(text) if text else None)

        # We hold the lock, so any pipe of this name was left by a crash.
        QLocalServer.removeServer(self._name)
        server.setSocketOptions(QLocalServer.SocketOption.UserAccessOption)
        server.newConnection.connect(answer)
        server.listen(self._name)

    def call_first(self, file: Path | None) -> None:
        from PySide6.QtNetwork import QLocalSocket

        if sys.platform == "win32":
            from parboard.ui.machine.windows import let_another_window_forward

            let_another_window_forward()
        for _ in range(50):
            pipe = QLocalSocket()
            pipe.connectToServer(self._name)
            if pipe.waitForConnected(200):
                pipe.write(
                    f"{file.absolute() if file else ''}\n".encode(errors="replace")
                )
                pipe.waitForBytesWritten(1000)
                pipe.disconnectFromServer()
                return
            time.sleep(0.1)
        raise Refused(
            "PAR Board is already running but does not answer. "
            "Close it, or end it in the task manager."
        )

    def close(self) -> None:
        self._stop_listening()
        if self._lock:
            self._lock.unlock()
