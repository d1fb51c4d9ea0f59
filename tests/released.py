"""Files that released versions made.

They stand for what users have stored and written.
"""

import json

from tests.fireground import FIXTURES

# Each release's commit, and the folder of what it made.
RELEASES = {
    "e09294d": FIXTURES / "released" / "format-1",
    "60c8fbf": FIXTURES / "released" / "format-2",
}
FORMAT_1, FORMAT_2 = RELEASES.values()


def stored(path):
    return json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))


def as_then(now, then):
    """Today's JSON, less the keys that were added since."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: as_then(now[key], then[key]) for key in then}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return [as_then(*pair) for pair in zip(now, then, strict=True)]
    return now
