"""The GIL, Ctrl-C, timeouts and forks. What leaves FLINT running has a process of its own."""

import signal
import subprocess
import sys
import textwrap
import time
from concurrent.futures import ThreadPoolExecutor

import galoisgroup as gg
import pytest


def python(code):
    source = "import galoisgroup as gg, os, signal, threading, time\n" + textwrap.dedent(code)
    return subprocess.Popen([sys.executable, "-c", source], stdout=subprocess.PIPE, text=True)


def printed(code):
    with python(code) as process:
        try:
            return process.communicate(timeout=60)[0].split()
        finally:
            process.kill()


@pytest.mark.parametrize("call", ["gg.galois_group(f, field)", "list(gg.galois_groups([f], field))"])
def test_ctrl_c_stops_a_call_within_a_second(call, slow):
    code = f"""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        f, field = {slow}
        print("starting", flush=True)
        try:
            {call}
        except KeyboardInterrupt:
            print("stopped", flush=True)
        print(gg.galois_group("x^3 - 2").label)
    """
    with python(code) as process:
        try:
            assert process.stdout.readline() == "starting\n"
            time.sleep(0.5)
            process.send_signal(signal.SIGINT)
            start = time.monotonic()
            assert process.stdout.readline() == "stopped\n"
            assert time.monotonic() - start < 1
            assert process.stdout.readline() == "3T2\n"
            assert process.wait(timeout=30) == 0
        finally:
            process.kill()


def test_a_timeout_holds_inside_flint_and_other_threads_run(slow):
    seconds, degree, ticks = printed(f"""
        ticks = []
        def tick():
            while True:
                time.sleep(0.01)
                ticks.append(0)
        threading.Thread(target=tick, daemon=True).start()
        start = time.monotonic()
        try:
            gg.galois_group(*{slow}, timeout=0.5)
        except gg.TimeoutError as error:
            print(time.monotonic() - start, error.upper_bound.degree, len(ticks))
    """)
    assert 0.5 < float(seconds) < 2.5
    assert degree == "10000"
    assert int(ticks) > 10


def test_a_forked_process_computes():
    assert printed("""
        f = "x^16 + 4x^8 + 2x^4 + 2"
        order = gg.galois_group(f, jobs=2).order
        if os.fork() == 0:
            signal.alarm(30)
            os._exit(gg.galois_group(f, jobs=2).order != order)
        print(os.wait()[1])
    """) == ["0"]


def test_threads_compute_side_by_side():
    polynomials = [f"x^{n} - 2" for n in range(2, 14)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(gg.galois_group, polynomials)) == [gg.galois_group(f) for f in polynomials]


def test_a_splitting_field_outlives_an_interrupted_question():
    assert printed("""
        field = gg.SplittingField("x^6 - 10^3000 x - 1")
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_REAL, 0.05)
        try:
            field.fixed_field([])
        except KeyboardInterrupt:
            print(field.fixed_field(field.group).degree, len(field.subfields().subfields))
    """) == ["1", "2"]
