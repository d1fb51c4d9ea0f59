"""The alarm sounds, generated here, and played by whatever the machine has."""

import math
import sys
import threading
from array import array
from pathlib import Path

from parboard.domain.model.alert import Sound

_RATE = 11025
# Each is (start Hz, end Hz, seconds) in turn. They differ in rhythm as well as pitch, to tell apart over a pump.
PATTERNS: dict[str, tuple[tuple[int, int, float], ...]] = {
    "mayday": ((700, 1600, 0.22), (1600, 700, 0.22)) * 4,
    "air": ((1900, 1900, 0.07), (0, 0, 0.06)) * 6,
    "act now": ((1200, 1200, 0.18), (0, 0, 0.1)) * 3,
    "par": ((880, 880, 0.35), (660, 660, 0.55)),
    "probe": ((0, 0, 0.05),),
}
REPEAT_SECONDS = {"mayday": 4, "air": 8, "act now": 15, "par": 20}
_PLAYERS = ("afplay", "pw-play", "paplay", "aplay")


def write_sound(name: str, path: Path) -> None:
    import wave

    samples, phase = array("h"), 0.0
    for start, end, seconds in PATTERNS[name]:
        count = int(seconds * _RATE)
        for index in range(count):
            phase += 2 * math.pi * (start + (end - start) * index / count) / _RATE
            fade = min(1, index / 50, (count - index) / 50) * bool(start)
            samples.append(int(22000 * fade * math.sin(phase)))
    with wave.open(str(path), "wb") as sound:
        sound.setparams((1, 2, _RATE, 0, "NONE", ""))
        sound.writeframes(samples.tobytes())


def play_file(path: Path) -> bool:
    """Blocks until the sound has played, and says whether it did."""
    if sys.platform == "win32":
        import winsound

        try:
            winsound.PlaySound(str(path), winsound.SND_FILENAME | winsound.SND_NODEFAULT)
        except RuntimeError:
            return False
        return True
    import shutil
    import subprocess

    for player in filter(None, map(shutil.which, _PLAYERS)):
        try:
            if subprocess.run([player, str(path)], capture_output=True, timeout=8, check=False).returncode == 0:
                return True
        except (OSError, subprocess.TimeoutExpired):
            continue
    return False


class Sounds:
    def __init__(self) -> None:
        self.silent = False
        self._playing: threading.Thread | None = None
        self._last: dict[str, float] = {}

    def play(self, name: str) -> bool:
        """Does nothing, and says so, while another sound plays."""
        if self._playing and self._playing.is_alive():
            return False
        self._playing = threading.Thread(target=self._play, args=(name,), name="sound", daemon=True)
        self._playing.start()
        return True

    def _play(self, name: str) -> None:
        from tempfile import TemporaryDirectory

        try:
            with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
                write_sound(name, Path(folder) / "sound.wav")
                self.silent = not play_file(Path(folder) / "sound.wav")
        except OSError:
            self.silent = True
        except Exception:
            self.silent = True
            raise

    def keep_sounding(self, names: set[Sound], now: float) -> None:
        """Plays the most urgent of these that is due to be heard again."""
        self._last = {name: at for name, at in self._last.items() if name in names}
        for name, seconds in REPEAT_SECONDS.items():
            if name in names and now - self._last.get(name, float("-inf")) >= seconds:
                if self.play(name):
                    self._last[name] = now
                return
