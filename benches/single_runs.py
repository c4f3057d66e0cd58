#!/usr/bin/env python3
"""Times whole runs of galois, start-up included: short files, a second core, and explicit fields.

PARI writes the polynomials. As a peer it stays running, and repeats each call.
"""

import argparse
import resource
import subprocess
import time

from compare import DEFAULT_BINARY, rounded
from families import pari

# The mean CPU milliseconds of a call, after one that loads the tables.
TIMED = """
timed(f) = f(); my(s = getabstime(), k = 0); until(getabstime() - s >= 200, f(); k++); (getabstime() - s) * 1. / k;
"""

KINDS = {
    "x^n - x - 1": "x^n - x - 1",
    "x^n - 3": "x^n - 3",
    "Chebyshev": "2 * polchebyshev(n, 1, x / 2) - 5",
    "Gaussian periods": "polsubcyclo([p | p <- primes(30), p % n == 1 && p > n + 1][1], n)",
}
HARD = {
    "x^256 - 11 in another generator": "other(x^256 - 11)",
    "the class polynomial of degree 89": "polclass(-6311)",
    "the eighth iterate of x^2 + 1 in another generator": "other(iterate(x^2 + 1, 8))",
    "the eighth iterate of x^2 + 3": "iterate(x^2 + 3, 8)",
    "64 factors x^3 - p": "prod(i = 1, 64, x^3 - prime(i))",
}
SPLIT = ["x^4 - 2", "x^5 - 2", "x^4 - x - 1", "x^7 - 2", "x^5 + 20*x + 16", "x^5 - x - 1", "x^7 - 7*x + 3"]


def run(command: list[str], text: str) -> tuple[float, float]:
    """The wall time and the CPU time, in milliseconds."""

    def cpu() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    start, spent = time.perf_counter(), cpu()
    subprocess.run(command, input=text, text=True, stdout=subprocess.DEVNULL, check=True)
    return 1000 * (time.perf_counter() - start), 1000 * (cpu() - spent)


def cpu_time(command: list[str], text: str, runs: int) -> float:
    return min(run(command, text)[1] for _ in range(runs))


def pari_time(setup: str, call: str) -> float:
    return float(pari(f"{TIMED}{setup}; print(timed(() -> {call}))")[0])


def show(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    show(*cells)
    show("---", *["---:"] * (len(cells) - 1))


def beside(ours: float, theirs: float) -> list[str]:
    return [rounded(ours), f"{rounded(theirs)} ({rounded(theirs / ours)}×)"]


def short_files(binary: str) -> None:
    heading("one of each degree 4 to 11", "galois, ms", "`polgalois`, ms")
    for name, polynomial in KINDS.items():
        rows = pari(f"for(n = 4, 11, print({polynomial}))")
        ours = cpu_time([binary, "batch", "--jobs", "1"], "\n".join(rows), 21)
        show(name, *beside(ours, pari_time(f"V = [{','.join(rows)}]", "apply(polgalois, V)")))


def second_core(binary: str) -> None:
    heading("polynomial", "one core, ms", "two cores, ms", "gain")
    for name, polynomial in HARD.items():
        text = pari(f"print({polynomial})")[0]
        # The two take turns, so that a busy spell of the host falls on both.
        times = [run([binary, "--jobs", jobs, "-"], text)[0] for jobs in "12" * 4]
        one, two = min(times[::2]), min(times[1::2])
        show(name, rounded(one), rounded(two), f"{one / two:.2f}×")


def fields(binary: str) -> None:
    heading("f", "order", "splitting field, ms", "`nfsplitting`, ms", "its group, ms", "`galoisinit`, ms")
    for f in SPLIT:
        normal, order = pari(f"g = nfsplitting({f}); print(g); print(poldegree(g))")
        split = cpu_time([binary, "splitting-field", "--absolute", "--jobs", "1", "-"], f, 5)
        cells = [f, order, *beside(split, pari_time(f"f = {f}", "nfsplitting(f)"))]
        # galoisinit gives 0 unless the group is weakly supersolvable.
        if pari(f"print(galoisinit({normal}) != 0)") == ["1"]:
            group = cpu_time([binary, "--jobs", "1", "-"], normal, 5)
            cells += beside(group, pari_time(f"g = {normal}", "galoisinit(g)"))
        show(*cells, *[""] * (6 - len(cells)))


def main() -> None:
    parts = {part.__name__: part for part in (short_files, second_core, fields)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default=DEFAULT_BINARY)
    parser.add_argument("--only", choices=list(parts))
    arguments = parser.parse_args()
    for name in [arguments.only] if arguments.only else parts:
        parts[name](arguments.binary)


if __name__ == "__main__":
    main()
