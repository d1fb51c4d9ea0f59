"""What a release offered to Python programs keeps its import path and its arguments."""

import inspect
import subprocess
import sys
from functools import reduce
from importlib import import_module

import pytest

from parboard.domain.model.change import Command, Event
from tests.released import FORMAT_1, RELEASES, stored

every_release = pytest.mark.parametrize("release", RELEASES.values(), ids=RELEASES)


def find(path):
    module, name = path.split(":")
    return reduce(getattr, name.split("."), import_module(module))


def arguments(thing):
    """Each argument's name, followed by = if it may be left out."""
    if inspect.isclass(thing) and issubclass(thing, Command | Event):
        thing.make_dataclass()
        if not thing.__dataclass_fields__:
            return []
        parameters = list(inspect.signature(thing.__init__).parameters.values())[1:]
    else:
        parameters = inspect.signature(thing).parameters.values()
    return [
        each.name if each.default is each.empty else f"{each.name}="
        for each in parameters
    ]


@every_release
def test_every_offered_name_keeps_its_path_and_its_arguments(release):
    for path, then in stored(release / "offered").items():
        thing = find(path)
        if then is None:
            continue
        now = arguments(thing)
        assert now[: len(then)] == then, path
        assert all(added.endswith("=") for added in now[len(then) :]), path


@every_release
def test_every_stored_event_keeps_its_name(release):
    for path in stored(release / "offered"):
        find(path)
    assert set(stored(release / "stored-events")) <= set(Event.kinds)


def test_a_program_written_for_the_first_release_prints_what_it_printed(tmp_path):
    ran = subprocess.run(
        [sys.executable, FORMAT_1 / "program.py", tmp_path],
        capture_output=True,
        text=True,
    )
    assert ran.stderr == ""
    assert ran.stdout == (FORMAT_1 / "program.txt").read_text(encoding="utf-8")


def test_an_old_path_gives_the_very_same_class_and_a_wrong_one_still_fails():
    from parboard.domain import mayday
    from parboard.domain.safety.mayday import CallMayday

    assert mayday.CallMayday is CallMayday
    with pytest.raises(ModuleNotFoundError):
        import_module("parboard.domain.no_such_module")
    with pytest.raises(AttributeError):
        find("parboard.domain.rehab:NoSuchCommand")
