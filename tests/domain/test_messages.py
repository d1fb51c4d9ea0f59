"""Commands and events are values: they never change, and equal ones compare equal."""

import dataclasses
from importlib import import_module
from pkgutil import walk_packages

import msgspec
import pytest

from parboard import domain
from parboard.domain.accountability.en_route import UnitEnRoute
from parboard.domain.accountability.tasks import AreaSet
from parboard.domain.accountability.units import UnitArrived, UnitDispatched
from parboard.domain.model import event_fields
from parboard.domain.model.change import Command, Event
from parboard.domain.model.incident import FactSet
from parboard.domain.rehab.sheet import TakeVitals
from parboard.domain.search.victim_steps import VictimEvent
from parboard.store.rows import to_entry, to_row
from tests.domain.larch_lane import Staged


def kinds_of(base):
    for module in walk_packages(domain.__path__, f"{domain.__name__}."):
        import_module(module.name)
    found = [base]
    for kind in found:
        kind.make_dataclass()
        found += kind.__subclasses__()
    return [kind for kind in found if kind.__module__.startswith(domain.__name__)]


def field_names(kind):
    return [each.name for each in dataclasses.fields(kind)]


def filled_with(kind, value):
    return kind(**dict.fromkeys(field_names(kind), value))


EVERY_KIND = kinds_of(Command) + kinds_of(Event)


def test_no_command_or_event_can_be_changed():
    for kind in EVERY_KIND:
        message = filled_with(kind, "a")
        for name in (*field_names(kind), "no_such_field"):
            with pytest.raises(dataclasses.FrozenInstanceError):
                setattr(message, name, "b")
            with pytest.raises(dataclasses.FrozenInstanceError):
                delattr(message, name)


def test_every_field_counts_in_a_comparison():
    for kind in EVERY_KIND:
        message = filled_with(kind, "a")
        assert message == filled_with(kind, "a")
        assert hash(message) == hash(filled_with(kind, "a"))
        for name in field_names(kind):
            assert message != dataclasses.replace(message, **{name: "b"})


def test_two_kinds_with_the_same_fields_differ():
    assert UnitArrived("u1.1") != UnitDispatched("u1.1")


def test_a_command_that_holds_a_table_can_be_hashed():
    readings = {TakeVitals("p1.1", {"pulse": pulse}) for pulse in (90, 90, 120)}
    assert len(readings) == 2


def test_events_that_are_read_back_equal_those_that_were_stored():
    fire = Staged("E1 to div 2 · arrive E9 with 3 · vitals Park bp 120/80")
    for entry in fire.journal.entries:
        read_back = to_entry(to_row(entry)).events
        assert read_back == entry.events
        assert hash(read_back) == hash(entry.events)
        for event in read_back:
            for name in field_names(event):
                with pytest.raises(dataclasses.FrozenInstanceError):
                    setattr(event, name, "b")


def test_a_field_that_an_old_file_lacks_cannot_be_set_afterwards():
    event = msgspec.json.decode(b'{"unit": "u1.1"}', type=UnitEnRoute)
    assert event == UnitEnRoute("u1.1")
    with pytest.raises(dataclasses.FrozenInstanceError):
        event.count = 3


@pytest.mark.parametrize(
    ("name", "mark"),
    [
        ("unit", event_fields.HasUnit),
        ("person", event_fields.HasPerson),
        ("people", event_fields.HasPeople),
        ("subject", event_fields.HasSubject),
        ("place", event_fields.HasPlace),
        ("places", event_fields.HasPlaces),
        ("task", event_fields.HasTask),
        ("gate", event_fields.HasGate),
        ("area", AreaSet),
        ("fact", FactSet),
        ("victim", VictimEvent),
    ],
)
def test_every_event_with_a_common_field_is_marked_as_having_it(name, mark):
    events = kinds_of(Event)
    with_the_field = {kind for kind in events if name in field_names(kind)}
    assert {kind for kind in events if issubclass(kind, mark)} == with_the_field
