"""A throw-away home, so that a practice leaves the department's records alone."""

from pathlib import Path

from parboard.store.home import Home


class ScratchHome:
    def __init__(self) -> None:
        # Imported here, since most launches never need it.
        from tempfile import TemporaryDirectory

        self._folder = TemporaryDirectory(
            prefix="parboard-practice-", ignore_cleanup_errors=True
        )
        self.home = Home(Path(self._folder.name))

    def discard(self) -> None:
        """Deletes the folder. Close any incident that is in it first."""
        self._folder.cleanup()
