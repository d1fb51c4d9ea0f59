"""Files that released versions made. They stand for what users have stored and written."""

import json

from tests.fireground import FIXTURES

FORMAT_1 = FIXTURES / "released" / "format-1"


def stored(name):
    return json.loads((FORMAT_1 / f"{name}.json").read_text(encoding="utf-8"))


def as_then(now, then):
    """Today's JSON, less the keys that were added since."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: as_then(now[key], then[key]) for key in then}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return [as_then(*pair) for pair in zip(now, then, strict=True)]
    return now
