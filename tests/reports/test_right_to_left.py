from unicodedata import normalize

import pytest

from parboard.reports import typeface


def printed(text):
    """Each letter that is set, from left to right."""
    letters = "".join(run for _, run in typeface.runs(text, False))
    if "[U+" in letters:
        pytest.skip("This machine has no typeface with those letters.")
    return letters


def test_a_hebrew_name_reads_from_the_right_within_an_english_line():
    name = "דוד כהן"
    assert printed(f"Lt {name} to Rehab") == f"Lt {name[::-1]} to Rehab"


def test_an_arabic_name_reads_from_the_right_with_its_letters_joined():
    name = "محمد حسن"
    letters = printed(name)
    assert normalize("NFKC", letters) == name[::-1]
    assert set(letters) & set(name) == {" "}
