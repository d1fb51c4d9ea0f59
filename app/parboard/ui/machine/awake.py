"""Keeps the laptop and its screen awake during an incident."""

import threading


class KeepAwake:
    def __init__(self) -> None:
        self.failed = False
        self._release: threading.Event | None = None

    def hold(self, stay_awake: bool) -> None:
        if stay_awake and self._release is None:
            self._release = threading.Event()
            threading.Thread(
                target=self._hold, args=(self._release,), name="keep awake", daemon=True
            ).start()
        elif not stay_awake and self._release is not None:
            self._release.set()
            self._release = None

    def _hold(self, release: threading.Event) -> None:
        # On its own thread, since asking the desktop can take seconds.
        try:
            from wakepy import keep

            with keep.presenting(on_fail="pass") as mode:
                self.failed = not mode.active
                release.wait()
        except Exception:
            self.failed = True
            raise
