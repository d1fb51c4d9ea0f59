import gc
import os
from pathlib import Path

import pytest
from hypothesis import Phase, settings

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["QT_STYLE_OVERRIDE"] = "fusion"
# Shrinking a failure can take five minutes, so it is left to the thorough run.
settings.register_profile(
    "seeded",
    phases=(Phase.explicit, Phase.generate),
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=100,
)
settings.register_profile("thorough", deadline=None, database=None, max_examples=3000)
settings.load_profile(os.environ.get("PARBOARD_PROPERTIES", "seeded"))


def pytest_collection_finish():
    # Each window that closes collects the garbage, and need not walk through every test
    # and module to do it.
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("PARBOARD_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("TZ", "America/New_York")
    return tmp_path / "home"


@pytest.fixture
def shared():
    folder = Path(__file__).parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("The outside reference files are not beside this checkout.")
    return folder


@pytest.fixture
def cli(capsys):
    """Runs the command line, and gives its exit code, output and errors."""
    from parboard.cli import main

    def run(*arguments):
        try:
            code = main([str(each) for each in arguments])
        except SystemExit as stop:
            code = stop.code
        return (code, *capsys.readouterr())

    return run
