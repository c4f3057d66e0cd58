"""Many polynomials, in worker processes and on a cluster."""

import itertools
import subprocess
import sys
import threading
import time

import galoisgroup as gg
import psutil
import pytest


def eventually(find):
    deadline = time.monotonic() + 30
    while not (found := find()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def workers(parent=None):
    """The live workers of the batches that a process started."""
    found = []
    for child in psutil.Process(parent).children(recursive=True):
        try:
            found += [child] * ("--batch-worker" in child.cmdline())
        except psutil.Error:
            continue
    return found


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_rows_come_in_order():
    groups = list(gg.galois_groups(([-n, 0, 1] for n in range(1, 3001)), jobs=2))
    assert [n for n, group in enumerate(groups, 1) if group.order == 1] == [k * k for k in range(1, 55)]
    assert [group.line for group in groups] == list(range(1, 3001))
    assert list(gg.galois_groups([])) == []


def test_an_endless_input_is_read_lazily_and_closing_ends_the_workers():
    counter = itertools.count(1)
    groups = gg.galois_groups((f"x^3 - {n}" for n in counter), jobs=1)
    assert [group.order for group in itertools.islice(groups, 3)] == [2, 6, 6]
    assert next(counter) < 1000
    (worker,) = workers()
    groups.close()
    assert eventually(lambda: has_ended(worker))


def test_a_row_is_taken_as_it_is_and_its_error_stays_in_its_place():
    rows = ["", "# x^2", "polynomial", None, "x^2\n+ 1", "x\t+ 1", gg.Row("x^2 + 1", "GF(2)", id="last")]
    outcomes = list(gg.galois_groups(rows, return_errors=True))
    assert [type(outcome) for outcome in outcomes] == [gg.ParseError] * 4 + [gg.Answer] * 3
    assert [outcome.line for outcome in outcomes] == list(range(1, 8))
    assert (outcomes[-1].id, outcomes[-1].field) == ("last", "GF(2)")


@pytest.mark.parametrize("error", [gg.ParseError, ZeroDivisionError])
def test_the_rows_before_an_error_come_first(error):
    def rows():
        yield "x^3 - 2"
        yield "x^2 +" if error is gg.ParseError else 1 / 0

    groups = gg.galois_groups(rows())
    assert next(groups).label == "3T2"
    with pytest.raises(error):
        next(groups)


def test_a_row_that_hangs_costs_only_itself(slow):
    first, hung, last = gg.galois_groups(["x^3 - 2", gg.Row(*slow), "x^4 - 2"], timeout=1, jobs=1, return_errors=True)
    assert (first.label, hung.kind, hung.upper_bound.degree, last.label) == ("3T2", "timeout", 10000, "4T3")


def test_a_row_that_crashes_costs_only_itself(slow):
    def kill_the_busy_worker():
        eventually(lambda: [worker for worker in workers() if sum(worker.cpu_times()[:2]) > 0.3])[0].kill()

    threading.Thread(target=kill_the_busy_worker, daemon=True).start()
    first, dead, last = gg.galois_groups(["x^3 - 2", gg.Row(*slow), "x^4 - 2"], timeout=60, jobs=1, return_errors=True)
    assert (first.label, type(dead), last.label) == ("3T2", gg.InternalError, "4T3")


def test_workers_end_when_python_is_killed(slow):
    code = f"import galoisgroup as gg; list(gg.galois_groups([gg.Row(*{slow})], timeout=100))"
    with subprocess.Popen([sys.executable, "-c", code]) as process:
        try:
            (worker,) = eventually(lambda: workers(process.pid))
        finally:
            process.kill()
    assert eventually(lambda: has_ended(worker))


def test_a_file_gives_its_rows(tmp_path):
    table = tmp_path / "fields.csv"
    table.write_text('label,coeffs\n3.1.23.1,"1,0,-1,1"\nsplit,1,0,1\n', encoding="utf-16")
    group, error = gg.galois_groups(gg.read_rows(table), return_errors=True)
    assert (group.id, group.line, group.label) == ("3.1.23.1", 2, "3T2")
    assert (error.line, error.kind) == (3, "parse")
    with pytest.raises(FileNotFoundError, match="missing"):
        gg.read_rows(tmp_path / "missing")


def test_dask_loses_no_row_with_a_killed_worker(tmp_path):
    from distributed import Client, LocalCluster

    def solve(polynomials):
        groups = []
        for group in gg.galois_groups(polynomials, jobs=1):
            groups.append(group)
            # The first task to get here waits to be killed, with its batch open.
            try:
                with open(tmp_path / "victim", "x") as file:
                    file.write(str(psutil.Process().pid))
                time.sleep(100)
            except FileExistsError:
                continue
        return groups

    parts = [[f"x^{n} - {c}" for c in range(2, 12)] for n in range(2, 8)]
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **settings) as cluster, Client(cluster) as client:
        futures = client.map(solve, parts)
        victim = int(eventually(lambda: (tmp_path / "victim").exists() and (tmp_path / "victim").read_text()))
        assert victim in [child.pid for child in psutil.Process().children(recursive=True)]
        psutil.Process(victim).kill()
        results = [future.result(timeout=90) for future in futures]
    assert results == [[gg.galois_group(f) for f in part] for part in parts]
