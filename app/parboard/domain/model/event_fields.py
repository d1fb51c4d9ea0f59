"""Marks for events that have a common field, such as the unit that they are about.

`isinstance(event, HasUnit)` lets code read `event.unit` from any kind of event. A mark
adds no field, so an event's arguments keep their order: the event declares the field,
and mypy checks that it does. A field that has a default may be empty.
"""

from abc import abstractmethod
from typing import TYPE_CHECKING

from parboard.domain.model.ids import PersonId, Subject, UnitId


class HasUnit:
    if TYPE_CHECKING:

        @property
        @abstractmethod
        def unit(self) -> UnitId: ...


class HasPerson:
    if TYPE_CHECKING:

        @property
        @abstractmethod
        def person(self) -> PersonId: ...


class HasPeople:
    if TYPE_CHECKING:

        @property
        @abstractmethod
        def people(self) -> tuple[PersonId, ...]: ...


class HasSubject:
    if TYPE_CHECKING:

        @property
        @abstractmethod
        def subject(self) -> Subject: ...


class HasPlace:
    if TYPE_CHECKING:

        @property
        @abstractmethod
        def place(self) -> str: ...


class HasPlaces:
    if TYPE_CHECKING:

        @property
        @abstractmethod
        def places(self) -> tuple[str, ...]: ...


class HasTask:
    if TYPE_CHECKING:

        @property
        @abstractmethod
        def task(self) -> str: ...


class HasGate:
    if TYPE_CHECKING:

        @property
        @abstractmethod
        def gate(self) -> str: ...
