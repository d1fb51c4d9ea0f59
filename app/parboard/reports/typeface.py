"""Text on paper: measured, wrapped, and set in a face that has each character."""

import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path
from unicodedata import bidirectional

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFError, TTFont

from parboard.resources import font_file

_WINDOWS = Path(os.environ.get("WINDIR", "C:/Windows")) / "Fonts"
# Tried in turn for what Roboto lacks.
_FALLBACKS = (
    *(
        _WINDOWS / name
        for name in ("segoeui.ttf", "seguisym.ttf", "msyh.ttc", "malgun.ttf")
    ),
    Path("/System/Library/Fonts/Supplemental/Arial Unicode.ttf"),
    Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"),
    Path("/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf"),
)


@cache
def _load(file: str) -> TTFont | None:
    with suppress(TTFError, OSError):
        if Path(file).exists():
            font = TTFont(Path(file).stem.replace(" ", ""), file)
            pdfmetrics.registerFont(font)
            return font
    return None


@lru_cache(maxsize=4096)
def _glyph(char: str, bold: bool) -> tuple[str, str, float]:
    """The face, what is printed, and its width at size 1.

    A character that no face has prints as its code.
    """
    roboto = font_file("Bold" if bold else "Regular")
    for file in (roboto, *map(str, _FALLBACKS)):
        # reportlab cannot map characters past U+FFFF back to text.
        if (
            ord(char) <= 0xFFFF
            and (font := _load(file))
            and font.face.charToGlyph.get(ord(char))
        ):
            return font.fontName, char, font.stringWidth(char, 1)
    if char.isspace():
        return _glyph(" ", bold)
    code = f"[U+{ord(char):04X}]"
    return _glyph("U", bold)[0], code, width(code, 1, bold)


def _as_printed(text: str) -> str:
    """From left to right: Hebrew and Arabic are turned round within the line, and
    Arabic letters are joined.
    """
    if not any(bidirectional(char) in ("R", "AL") for char in text):
        return text
    from bidi import get_display

    return str(get_display(_letter_joiner()(text), base_dir="L"))


@cache
def _letter_joiner() -> Callable[[str], str]:
    from arabic_reshaper import ArabicReshaper

    # Vowel marks are kept. Few faces have the sign for the whole word Allah, which many
    # names end with.
    options = {
        "delete_harakat": False,
        "shift_harakat_position": True,
        "ARABIC LIGATURE ALLAH": False,
    }
    join: Callable[[str], str] = ArabicReshaper(options).reshape
    return join


@cache
def _ascii_widths(bold: bool) -> dict[int, float]:
    return {code: _glyph(chr(code), bold)[2] for code in range(ord(" "), ord("~") + 1)}


@lru_cache(maxsize=8192)
def _unit_width(text: str, bold: bool) -> float:
    if text.isascii() and text.isprintable():
        return sum(map(_ascii_widths(bold).__getitem__, text.encode()))
    return sum(_glyph(char, bold)[2] for char in _as_printed(text))


def width(text: str, size: float, bold: bool = False) -> float:
    return _unit_width(text, bold) * size


@lru_cache(maxsize=2048)
def runs(text: str, bold: bool) -> list[tuple[str, str]]:
    if text.isascii() and text.isprintable():
        return [(_glyph("a", bold)[0], text)]
    glyphs = (_glyph(char, bold) for char in _as_printed(text))
    return [
        (face, "".join(glyph[1] for glyph in run))
        for face, run in groupby(glyphs, lambda glyph: glyph[0])
    ]


def wrap(
    text: str, room: float, size: float, bold: bool = False, indent: float = 0
) -> list[str]:
    """Breaks at spaces, and inside a word only when the word is wider than a line."""
    lines: list[str] = []
    space = width(" ", size, bold)
    for paragraph in text.split("\n"):
        line = ""
        used = indent if not lines else 0.0
        for word in paragraph.split():
            needed = width(word, size, bold)
            gap = space if line else 0
            if (line or used) and used + gap + needed > room and needed <= room:
                lines.append(line)
                line, used = "", 0
            if line:
                line, used = f"{line} ", used + space
            if needed <= room:
                line, used = line + word, used + needed
                continue
            for char in word:
                if line and used + width(char, size, bold) > room:
                    lines.append(line.rstrip())
                    line, used = "", 0
                line = line + char
                used = used + width(char, size, bold)
        lines.append(line)
    return lines
