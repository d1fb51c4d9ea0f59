import json

from parboard.store.reading import read

FIRE = (
    "incident 418 Alder Street",
    "crew E1: Capt Ana Reyes, FF Cy Park",
    "arrive E1",
    "E1 to div 1",
)


def record(cli, path, *lines, day="2026-06-09"):
    path.parent.mkdir(parents=True, exist_ok=True)
    script = path.with_suffix(".txt")
    script.write_text(
        "".join(f"{day} 14:{minute:02} {line}\n" for minute, line in enumerate(lines)),
        encoding="utf-8",
    )
    assert cli("record", path, script)[::2] == (0, "")
    script.unlink()


def listed(cli, *flags):
    return json.loads(cli("incidents", "--json", *flags)[1])


def held(folder):
    return {path.name: read(path).digest for path in folder.glob("*.parboard")}
