"""Bytes to text, for every file that a user gives the program."""

import codecs

from parboard.domain.model.errors import Refused

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "mac_roman", "cp1250", "cp1251", "cp850")


def marked_encoding(start: bytes) -> str:
    """What the first bytes show: a byte-order mark, or the zeros of unmarked UTF-16."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    sample = start[:200]
    for encoding, zeros in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if (
            zeros
            and zeros.count(0) > len(zeros) * 0.6
            and sample.count(0) < len(sample) * 0.6
        ):
            return encoding
    return ""


def decode(data: bytes, encoding: str = "", likely: str = "") -> tuple[str, str]:
    """The text, and the code page if one had to be guessed.

    A `likely` one is tried first.
    """
    chosen = encoding or marked_encoding(data)
    try:
        return data.decode(chosen or "utf-8").lstrip("\ufeff"), ""
    except LookupError:
        raise Refused(f"There is no text encoding called {encoding}.") from None
    except UnicodeError as error:
        mostly = data.decode("utf-8", errors="replace")
        # Valid multi-byte letters do not happen by chance, so a file with many is
        # damaged UTF-8, and no code page should be guessed for it.
        non_ascii = sum(not char.isascii() for char in mostly[:200_000])
        if chosen or non_ascii > 3 * mostly.count("\ufffd"):
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise Refused(
                f"Line {line} has a byte that is not {chosen or 'UTF-8'} text. "
                "Save the file again."
            ) from None
    guess = _code_page(
        data[:200_000], (likely, *_CODE_PAGES) if likely else _CODE_PAGES
    )
    return data.decode(guess, errors="replace"), guess


def _code_page(sample: bytes, pages: tuple[str, ...]) -> str:
    """The first code page in which the sample reads sensibly.

    A detector is the last resort, since a few accented names mislead it.
    """
    nonsense = {
        page: _nonsense(sample.decode(page, errors="replace")) for page in pages
    }
    best = min(pages, key=nonsense.__getitem__)
    if nonsense[best] == 0:
        return best
    from charset_normalizer import from_bytes

    match = from_bytes(sample).best()
    return match.encoding if match else best


def _nonsense(text: str) -> int:
    """Counts symbols inside words, capitals after small letters, and runs of accented
    Latin letters.
    """
    count = 0
    for before, char, after in zip(text, text[1:], text[2:] + " ", strict=False):
        if char.isascii() or char in "’\u00a0":
            continue
        if not char.isalpha():
            count += char == "\ufffd" or (
                char not in "‘“”–—" and (before.isalpha() or after.isalpha())
            )
            count += char in "‘“”–—" and before.isalpha() and after.isalpha()
        else:
            count += char.isupper() and before.islower()
            count += all("\u00c0" <= each < "\u0250" for each in (before, char, after))
            count += char >= "\u0370" and any(
                each.isascii() and each.isalpha() for each in (before, after)
            )
            count += char == "ß" and before.lower() not in "aeiouäöü"
    return count
