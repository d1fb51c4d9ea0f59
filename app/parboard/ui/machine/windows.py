"""What is asked of Windows itself. Nothing here changes a setting of the machine.

These go through ctypes, which lets the window run while a call waits. Qt's own calls do
not.
"""

import ctypes
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from ctypes import byref, c_float, c_int, c_ubyte, c_ulong, c_void_p
from pathlib import Path
from string import ascii_uppercase
from uuid import UUID

assert sys.platform == "win32"

_FROM_MEMORY, _WITHOUT_WAITING, _NO_DEFAULT_SOUND = 0x4, 0x1, 0x2
_ANY_PROCESS = -1
_EVERY_CONTEXT = 0x17
_NO_BATTERY, _NOT_KNOWN = 0x80, 0xFF
_READ_ONLY_VOLUME = 0x80000


def _guid(text: str) -> "ctypes.Array[c_ubyte]":
    return (c_ubyte * 16).from_buffer_copy(UUID(text).bytes_le)


_DEVICE_ENUMERATOR = _guid("bcde0395-e52f-467c-8e3d-c4579291692e")
_ITS_INTERFACE = _guid("a95664d2-9614-4f35-a746-de8db63617e6")
_SPEAKER_VOLUME = _guid("5cdf2c82-841e-4546-9722-0cf74078229a")
_MIXER = _guid("bfa971f1-4d5e-40bb-935e-967039bfbee4")
_BUTTON_SETTINGS = _guid("4f971e89-eebd-4455-a8de-9e59040e7347")
_LID_ACTION = _guid("5ca83367-6e45-459f-a27b-476b1d01c936")
# Each method's place in its interface's table.
_RELEASE, _ACTIVATE, _GET_DEFAULT_SPEAKER, _GET_OWN_VOLUME = 2, 3, 4, 4
_SPEAKER_LEVEL_AND_MUTE, _OWN_LEVEL_AND_MUTE = (9, 15), (4, 6)


def start_sound(wave: bytes) -> bool:
    """Plays in place of any sound that is playing.

    Python's winsound cannot do that from memory.
    """
    return bool(
        ctypes.windll.winmm.PlaySoundW(
            wave, None, _FROM_MEMORY | _WITHOUT_WAITING | _NO_DEFAULT_SOUND
        )
    )


def let_another_window_forward() -> None:
    """Only the program that the user has just started may bring a window to the front,
    or hand that right on.
    """
    ctypes.windll.user32.AllowSetForegroundWindow(_ANY_PROCESS)


def _call(interface: c_void_p, place: int, *arguments: object) -> None:
    """Calls the COM method at that place in the table. Raises OSError if it fails."""
    table = ctypes.cast(interface, ctypes.POINTER(ctypes.POINTER(c_void_p))).contents
    kind = ctypes.WINFUNCTYPE(ctypes.HRESULT, *[c_void_p] * (1 + len(arguments)))
    kind(table[place])(interface, *arguments)


@contextmanager
def _interface() -> Iterator[c_void_p]:
    interface = c_void_p()
    try:
        yield interface
    finally:
        if interface:
            _call(interface, _RELEASE)


def _level(interface: c_void_p, methods: tuple[int, int]) -> float:
    level = c_float()
    muted = c_int()
    _call(interface, methods[0], byref(level))
    _call(interface, methods[1], byref(muted))
    return 0.0 if muted else level.value


def volume() -> float | None:
    """From 0 to 1: the speaker's, times this program's own in the mixer. Muted is 0."""
    ole = ctypes.oledll.ole32
    try:
        with ExitStack() as stack:
            ole.CoInitialize(None)
            stack.callback(ctypes.windll.ole32.CoUninitialize)
            devices, speaker, overall, mixer, own = (
                stack.enter_context(_interface()) for _ in range(5)
            )
            ole.CoCreateInstance(
                _DEVICE_ENUMERATOR, None, _EVERY_CONTEXT, _ITS_INTERFACE, byref(devices)
            )
            _call(devices, _GET_DEFAULT_SPEAKER, 0, 0, byref(speaker))
            _call(
                speaker,
                _ACTIVATE,
                _SPEAKER_VOLUME,
                _EVERY_CONTEXT,
                None,
                byref(overall),
            )
            _call(speaker, _ACTIVATE, _MIXER, _EVERY_CONTEXT, None, byref(mixer))
            _call(mixer, _GET_OWN_VOLUME, None, 0, byref(own))
            return _level(overall, _SPEAKER_LEVEL_AND_MUTE) * _level(
                own, _OWN_LEVEL_AND_MUTE
            )
    except OSError:
        return None


def power() -> tuple[int | None, bool]:
    """The battery's percentage, if there is one, and whether the laptop
    is plugged in.
    """
    status = (c_ubyte * 12)()
    if not ctypes.windll.kernel32.GetSystemPowerStatus(status):
        return None, True
    mains, flags, percent = status[0], status[1], status[2]
    return None if flags & _NO_BATTERY or percent == _NOT_KNOWN else percent, mains != 0


def lid_sleeps() -> bool | None:
    """Whether closing the lid puts the laptop to sleep, on mains or on battery.

    Both count, since a vehicle's power comes and goes.
    """
    settings = ctypes.windll.powrprof
    scheme = c_void_p()
    abilities = (c_ubyte * 128)()
    has_a_lid = settings.GetPwrCapabilities(abilities) & 0xFF and abilities[2]
    if not has_a_lid or settings.PowerGetActiveScheme(None, byref(scheme)):
        return None
    try:
        actions = []
        for read in (settings.PowerReadACValueIndex, settings.PowerReadDCValueIndex):
            action = c_ulong()
            if read(None, scheme, _BUTTON_SETTINGS, _LID_ACTION, byref(action)):
                return None
            actions.append(action.value)
        return any(actions)
    finally:
        ctypes.windll.kernel32.LocalFree(scheme)


def drives() -> dict[str, Path]:
    """Each drive that can be written to, but for the system's own."""
    kernel, found = ctypes.windll.kernel32, {}
    present = kernel.GetLogicalDrives()
    system = Path.home().drive
    for bit, letter in enumerate(ascii_uppercase):
        if present >> bit & 1 and f"{letter}:" != system:
            name = ctypes.create_unicode_buffer(261)
            flags = c_ulong()
            is_ready = kernel.GetVolumeInformationW(
                f"{letter}:\\", name, len(name), None, None, byref(flags), None, 0
            )
            if is_ready and not flags.value & _READ_ONLY_VOLUME:
                found[f"{name.value or 'Drive'} ({letter}:)"] = Path(f"{letter}:\\")
    return found
