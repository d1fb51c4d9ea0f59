"""Collects garbage on the window's thread only.

Left to itself, Python collects on whichever thread happens to allocate. When that is a print job or the second copy,
Qt objects are destroyed off their own thread, which can crash the process.
"""

import gc

_YOUNG, _FULL_EVERY = 2000, 20


class Garbage:
    def __init__(self) -> None:
        gc.disable()
        self._rounds = 0

    def collect(self) -> None:
        """Call it often. It does nothing until enough has been allocated."""
        if gc.get_count()[0] > _YOUNG:
            self._rounds += 1
            gc.collect(1 if self._rounds % _FULL_EVERY else 2)
