import random
import shutil
import struct

import pytest

from parboard.domain.log.journal import Journal
from parboard.domain.model.errors import Refused
from parboard.store.reading import Damaged, read
from parboard.store.rows import to_row
from parboard.store.salvage import salvage
from parboard.store.writing import write_new
from tests.fireground import FIXTURES, Fire

LOST = "THIS ENTRY WAS LOST WITH THE DAMAGE"


def overwritten(data, start, patch):
    return data[:start] + patch[: len(data) - start] + data[start + len(patch) :]


def salvaged(path, damaged):
    path.write_bytes(damaged)
    out = path.with_name("new.parboard")
    out.unlink(missing_ok=True)
    salvage(path, out)
    assert path.read_bytes() == damaged
    return read(out)


@pytest.fixture(params=["long entries", "format 1"])
def whole(request, tmp_path):
    path = tmp_path / "whole.parboard"
    if request.param == "format 1":
        return shutil.copy(FIXTURES / "format-1.parboard", path)
    notes = (
        f"note {'é' * size}"
        for size in (1, 1950, 2000, 2100, 4000, 9000, *range(1, 200))
    )
    record = Fire(*notes).record()
    write_new(path, record.header, record.journal)
    return path


@pytest.mark.parametrize(
    "patch",
    [
        bytes(16),
        bytes(512),
        bytes(4096),
        bytes(8192),
        b"\xff" * 4096,
        random.Random(1).randbytes(512),
    ],
    ids=len,
)
def test_a_torn_start_reads_as_damaged_and_costs_no_entry(whole, patch):
    before = read(whole)
    after = salvaged(whole, overwritten(whole.read_bytes(), 0, patch))
    with pytest.raises(Damaged):
        read(whole)
    assert [*map(to_row, after.journal.entries[:-1])] == [
        *map(to_row, before.journal.entries)
    ]
    assert after.header == before.header


def test_any_torn_sector_or_page_costs_only_its_own_entries_and_each_loss_is_marked(
    whole,
):
    data, dice = whole.read_bytes(), random.Random(2)
    texts = [entry.text for entry in read(whole).journal.entries]
    for _ in range(25):
        size = dice.choice((512, 4096))
        patch = dice.choice((bytes(size), dice.randbytes(size)))
        *entries, last = salvaged(
            whole, overwritten(data, dice.randrange(0, len(data), size), patch)
        ).journal.entries
        changed = [
            entry.text
            for entry, text in zip(entries, texts, strict=True)
            if entry.text != text
        ]
        assert all(
            text == LOST or text.endswith("[FAILED ITS CHECK]") for text in changed
        )
        assert len(changed) <= 2 + size // 120
        assert f"{len(texts) - changed.count(LOST)} of {len(texts)}" in last.text


@pytest.mark.parametrize(
    ("start", "patch"),
    [(16, random.Random(4).randbytes(496)), (69, b"@"), (60, b"\x01"), (62, b"\x40")],
    ids=["sector", "id", "version", "high version"],
)
def test_a_garbled_mark_is_damage_and_not_another_kind_of_file(path, start, patch):
    assert (
        "51 of 51"
        in salvaged(path, overwritten(path.read_bytes(), start, patch))
        .journal.entries[-1]
        .text
    )


@pytest.mark.parametrize("number", [1, 20, 51])
@pytest.mark.parametrize("byte", [0, 2, 3])
def test_a_damaged_time_is_reported_and_moves_no_clock(tmp_path, number, byte):
    record = Fire.drill("house-fire.txt").record()
    entries = [
        entry._replace(at=entry.at + entry.number / 1000)
        for entry in record.journal.entries
    ]
    write_new(
        path := tmp_path / "x.parboard",
        record.header,
        Journal(record.header.settings, entries),
    )
    stored = struct.pack(">d", entries[number - 1].at)
    damaged = path.read_bytes().replace(
        stored, overwritten(stored, byte, bytes([stored[byte] ^ 0x20]))
    )
    *saved, last = salvaged(path, damaged).journal.entries
    assert "1 failed the check" in last.text
    assert (
        entries[max(0, number - 2)].at
        <= saved[number - 1].at
        <= entries[min(50, number)].at
    )


def test_a_cut_off_end_is_marked_as_lost(cli, path):
    path.write_bytes(path.read_bytes()[:-4096])
    out = path.with_name("new.parboard")
    assert cli("salvage", path, "--out", out)[0] == 0
    texts = [entry.text for entry in read(out).journal.entries]
    assert len(texts) == 52
    assert texts[-2] == LOST
    assert texts.index(LOST) > 20


def test_lost_settings_are_named(path):
    damaged = path.read_bytes().replace(b'{"id":', bytes(6))
    assert (
        "settings and time zone are lost"
        in salvaged(path, damaged).journal.entries[-1].text
    )


@pytest.mark.parametrize(
    "data", [b"", bytes(20_000), random.Random(3).randbytes(200_000)], ids=len
)
def test_a_file_that_was_never_an_incident_is_refused(path, data):
    with pytest.raises(Refused, match="not a PAR Board"):
        salvaged(path, data)
