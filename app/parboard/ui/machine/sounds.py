"""The alarm sounds, generated here, and which of them is heard when."""

import math
import threading
from array import array
from functools import cache
from io import BytesIO

from parboard.domain.model.alert import Sound

_RATE = 11025
# Each is (start Hz, end Hz, seconds) in turn. They differ in rhythm as well as pitch,
# to tell apart over a pump.
# The most urgent comes first.
PATTERNS: dict[str, tuple[tuple[int, int, float], ...]] = {
    "mayday": ((700, 1600, 0.22), (1600, 700, 0.22)) * 4,
    "air": ((1900, 1900, 0.07), (0, 0, 0.06)) * 6,
    "act now": ((1200, 1200, 0.18), (0, 0, 0.1)) * 3,
    "par": ((880, 880, 0.35), (660, 660, 0.55)),
    "probe": ((0, 0, 0.05),),
}
REPEAT_SECONDS = {"mayday": 4, "air": 8, "act now": 15, "par": 20}


@cache
def wave_of(name: str) -> bytes:
    import wave

    samples = array("h")
    phase = 0.0
    for start, end, seconds in PATTERNS[name]:
        count = int(seconds * _RATE)
        for index in range(count):
            phase += 2 * math.pi * (start + (end - start) * index / count) / _RATE
            fade = min(1, index / 50, (count - index) / 50) * bool(start)
            samples.append(int(22000 * fade * math.sin(phase)))
    with wave.open(output := BytesIO(), "wb") as sound:
        sound.setparams((1, 2, _RATE, 0, "NONE", ""))
        sound.writeframes(samples.tobytes())
    return output.getvalue()


def _urgency(name: str) -> int:
    return -list(PATTERNS).index(name)


class Sounds:
    def __init__(self) -> None:
        self.silent = False
        self._playing: threading.Thread | None = None
        self._name = ""
        self._cut_short = threading.Event()
        self._last: dict[str, float] = {}

    def play(self, name: str) -> bool:
        """Starts a sound, cutting short a less urgent one.

        Returns False, and plays nothing, while one that is at least as urgent is
        playing.
        """
        if (
            self._playing
            and self._playing.is_alive()
            and _urgency(name) <= _urgency(self._name)
        ):
            return False
        self._cut_short.set()
        self._name = name
        self._cut_short = threading.Event()
        self._playing = threading.Thread(
            target=self._play, args=(name, self._cut_short), name="sound", daemon=True
        )
        self._playing.start()
        return True

    def _play(self, name: str, cut_short: threading.Event) -> None:
        from parboard.ui.machine.speaker import play_wave

        was_played = False
        try:
            was_played = play_wave(
                wave_of(name), sum(seconds for *_, seconds in PATTERNS[name]), cut_short
            )
        finally:
            if not cut_short.is_set():
                self.silent = not was_played

    def keep_sounding(self, names: set[Sound], now: float) -> None:
        """Plays the most urgent of these that is due to be heard again."""
        self._last = {name: at for name, at in self._last.items() if name in names}
        for name, seconds in REPEAT_SECONDS.items():
            if name in names and now - self._last.get(name, float("-inf")) >= seconds:
                if self.play(name):
                    self._last[name] = now
                return
