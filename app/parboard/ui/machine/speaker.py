"""Hands a sound to whatever the machine has.

It goes from memory, so a full disk silences nothing.
"""

import shutil
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event

# Players that read the sound from standard input. Some versions of the last one take it
# for bare samples.
_PLAYERS = (
    ("paplay",),
    ("aplay", "-q", "-"),
    ("pw-play", "--rate", "11025", "--channels", "1", "-"),
)
_A_MAC_SOUND = "/System/Library/Sounds/Sosumi.aiff"
_LONGEST_SECONDS, _GLANCE_SECONDS = 8, 0.02


def play_wave(wave: bytes, seconds: float, cut_short: Event) -> bool:
    """Returns when the sound ends or is cut short, and says whether it played.

    Windows needs `wave` kept after that.
    """
    if sys.platform == "win32":
        from parboard.ui.machine.windows import start_sound

        has_begun = start_sound(wave)
        cut_short.wait(seconds if has_begun else 0)
        return has_begun
    if sys.platform == "darwin":
        return _play_on_a_mac(wave, cut_short)
    return any(
        _run(player, wave, cut_short) for player in _PLAYERS if shutil.which(player[0])
    )


def _play_on_a_mac(wave: bytes, cut_short: Event) -> bool:
    """Plays through a temporary file, since the Mac's player reads only files.

    If the disk is full, it plays one of the system's sounds instead.
    """
    with suppress(OSError), TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder) / "sound.wav"
        path.write_bytes(wave)
        return _run(("afplay", str(path)), b"", cut_short)
    return _run(("afplay", _A_MAC_SOUND), b"", cut_short)


def _run(command: tuple[str, ...], wave: bytes, cut_short: Event) -> bool:
    nowhere = subprocess.DEVNULL
    deadline = time.monotonic() + _LONGEST_SECONDS
    try:
        # Each sound fits a pipe's buffer, so a player that hangs cannot hold up the
        # writing.
        with subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=nowhere, stderr=nowhere
        ) as player:
            with suppress(subprocess.TimeoutExpired):
                player.communicate(wave, timeout=_GLANCE_SECONDS)
            while (
                player.poll() is None
                and time.monotonic() < deadline
                and not cut_short.wait(_GLANCE_SECONDS)
            ):
                pass
            player.kill()
    except OSError:
        return False
    return player.returncode == 0 or cut_short.is_set()
