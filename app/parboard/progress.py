"""How a long job says how far it has got."""

from collections.abc import Callable

# It is called with the share that is done, from 0 to 1.
Progress = Callable[[float], None]
