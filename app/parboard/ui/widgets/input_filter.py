"""The one filter on the application.

Qt calls it for every event, and making a widget sends dozens.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QCoreApplication, QObject

_installed: list[QObject] = []


def install(watcher: QObject) -> None:
    if application := QCoreApplication.instance():
        application.installEventFilter(watcher)
        _installed.append(watcher)


def remove(watcher: QObject) -> None:
    if watcher in _installed and (application := QCoreApplication.instance()):
        application.removeEventFilter(watcher)
        _installed.remove(watcher)


@contextmanager
def lifted() -> Iterator[None]:
    """Takes the filter off while widgets are made, which is then quicker.

    No key or touch can arrive until the event loop turns again, so none is missed.
    """
    watchers = list(_installed)
    for watcher in watchers:
        remove(watcher)
    try:
        yield
    finally:
        for watcher in watchers:
            install(watcher)
