import re
import tomllib
from importlib import metadata
from pathlib import Path

import pytest

from parboard import notices

ROOT = Path(__file__).parents[1]


def test_every_package_that_ships_has_a_notice():
    pins = (ROOT / "packaging" / "requirements-run.txt").read_text(encoding="utf-8")
    assert sorted(notices.PACKAGES) == sorted(
        re.findall("^(.+)==[0-9]", pins, re.MULTILINE)
    )
    assert all(len(text) > 100 for text in notices.gather().values())


def test_qt_s_has_both_licenses_and_says_how_to_replace_it():
    text = next(
        text for title, text in notices.gather().items() if title.startswith("Qt ")
    )
    for words in (
        "GNU LESSER GENERAL PUBLIC LICENSE",
        "GNU GENERAL PUBLIC LICENSE",
        "You may replace them",
    ):
        assert words in text


def test_a_package_with_no_notice_stops_the_build(monkeypatch):
    monkeypatch.setattr(metadata.Distribution, "files", None)
    with pytest.raises(notices.MissingNotice, match="has no license notice"):
        notices.gather()


def test_a_bundled_library_that_nobody_owns_stops_the_build(monkeypatch, tmp_path):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    from bundled_notices import notices_for

    with pytest.raises(notices.MissingNotice, match=r"stranger\.dll"):
        notices_for([str(tmp_path / "stranger.dll")])


def test_the_projects_own_data_needs_no_notice(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    from bundled_notices import notices_for

    monkeypatch.setattr("bundled_notices.gather", dict.fromkeys)
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    folders = project["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    shipped = [str(path) for folder in folders for path in (ROOT / folder).rglob("*")]
    assert list(notices_for(shipped)) == ["pyinstaller"]


def test_a_bundle_reads_back_the_file_that_its_build_wrote(monkeypatch, tmp_path):
    found = {"One 1.0": "Its text\n\nin two parts", "Two 2.0": "Another"}
    (tmp_path / notices.FILE_NAME).write_text(
        notices.as_one_text(found), encoding="utf-8"
    )
    monkeypatch.setattr("sys.frozen", True, raising=False)
    monkeypatch.setattr("sys.executable", str(tmp_path / "parboard.exe"))
    assert notices.notices() == found
