"""What the tabs of the Department panel share."""

from collections.abc import Callable

from parboard.domain.department import Department
from parboard.ui.session import Session


def changing(
    session: Session, make: Callable[[], Department], done: str = ""
) -> Callable[[], None]:
    """What a button runs to change the department, and then say so."""

    def run() -> None:
        session.department_store.change(make())
        if done:
            session.say(done)

    return run
