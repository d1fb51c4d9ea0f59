"""Collects garbage on the window's thread only.

Left to itself, Python collects on whichever thread happens to allocate. When that is a
print job or the second copy, Qt objects are destroyed off their own thread, which can
crash the process.
"""

import gc

_YOUNG, _FULL_EVERY = 2000, 20
# Looking through more than this many new objects would keep F1 waiting.
_TOO_MANY = 20_000


class Garbage:
    def __init__(self) -> None:
        gc.disable()
        self._rounds, self._was_put_off = 0, False

    def collect(self, is_live: bool) -> None:
        """Collects garbage once enough has been allocated, so it is cheap to call
        often.
        """
        young = gc.get_count()[0]
        if is_live and young > _TOO_MANY:
            gc.freeze()
            self._was_put_off = True
        elif self._was_put_off and not is_live:
            gc.unfreeze()
            gc.collect()
            self._was_put_off = False
        elif young > _YOUNG:
            self._rounds += 1
            gc.collect(1 if self._rounds % _FULL_EVERY else 2)
