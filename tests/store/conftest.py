import pytest

from parboard.clock import BoardClock
from parboard.domain.model.incident import StartIncident
from parboard.domain.model.settings import Settings
from parboard.recorder import Recorder, blank_record
from parboard.store.writing import write_new
from tests.fireground import Fire


@pytest.fixture
def path(tmp_path):
    record = Fire.drill("house-fire.txt").record()
    write_new(path := tmp_path / "fire.parboard", record.header, record.journal)
    return path


@pytest.fixture
def recorder(tmp_path):
    recorder = Recorder(
        tmp_path / "live.parboard", BoardClock(), blank_record("UTC", Settings())
    )
    recorder.submit(StartIncident())
    yield recorder
    recorder.close()
