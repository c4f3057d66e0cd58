#!/usr/bin/env python3
"""Measures how time and memory grow with the input, the gain from a second core in a batch, and start-up.

Needs GNU time, which reads a process's peak memory without adding that of Python.
"""

import argparse
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable

from compare import DEFAULT_BINARY, rounded

Measurement = tuple[float, float]


def wall_time(command: list[str], text: str = "") -> float:
    start = time.perf_counter()
    subprocess.run(command, input=text, text=True, stdout=subprocess.DEVNULL, check=True)
    return 1000 * (time.perf_counter() - start)


def measure(command: list[str], text: str = "", runs: int = 3) -> Measurement:
    """The median wall time in milliseconds, and the peak megabytes of the largest process."""
    with tempfile.NamedTemporaryFile("r") as report:
        wall_time(["time", "-f", "%M", "-o", report.name, *command], text)
        return statistics.median(wall_time(command, text) for _ in range(runs)), int(report.read()) / 1024


def batch(binary: str, rows: Iterable[str], options: list[str], runs: int = 3) -> Measurement:
    with tempfile.NamedTemporaryFile("w") as file:
        file.writelines(row + "\n" for row in rows)
        file.flush()
        return measure([binary, "batch", *options, file.name], runs=runs)


def composition(a: object, b: object) -> str:
    """A polynomial of degree 12, with subfields of degree 3 and 6."""
    inner = "(x^4 + x^2)"
    return f"{inner}^3 + ({a})*{inner} + {b}"


def show(name: str, measurement: Measurement) -> None:
    print(f"| {name} | {rounded(measurement[0])} | {rounded(measurement[1])} |", flush=True)


def growth(binary: str, rng: random.Random) -> None:
    def integer(digits: int) -> str:
        return "".join(rng.choices("123456789", k=digits))

    def in_t(degree: int, p: int) -> str:
        return "+".join([f"t^{degree}", *(f"{rng.randrange(p)}*t^{i}" for i in range(degree))])

    single = [binary, "--jobs", "1", "-"]
    for digits in (10, 100, 1000, 10_000):
        show(f"Q, coefficients of {digits:,} digits", measure(single, composition(integer(digits), integer(digits))))
    for p in (3, 101):
        for degree in (10, 100, 1000):
            text = composition(in_t(degree, p), in_t(degree, p))
            show(f"GF({p})(t), degree {degree:,} in t", measure([*single, "--field", f"GF({p})(t)"], text))
    for count in (10**4, 10**5, 10**6):
        rows = (f"x^5 + {rng.randrange(10**6)}*x + {rng.randrange(1, 10**6)}" for _ in range(count))
        show(f"a batch of {count:,} quintics", batch(binary, rows, [], runs=1))


def cores(binary: str, rng: random.Random) -> None:
    rows = [composition(rng.randrange(1, 1000), rng.randrange(1, 1000)) for _ in range(2000)]
    for jobs in ("1", "2"):
        show(f"2,000 rows of degree 12, `--jobs {jobs}`", batch(binary, rows, ["--jobs", jobs]))


def start_up(binary: str, _: random.Random) -> None:
    show("`galois 'x^5-5x+12'`", measure([binary, "x^5-5x+12"], runs=101))
    if shutil.which("gp"):
        show("`gp -q -f` on `polgalois(x^5-5*x+12)`", measure(["gp", "-q", "-f"], "polgalois(x^5-5*x+12)", runs=101))


def main() -> None:
    parts = {part.__name__: part for part in (growth, cores, start_up)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default=DEFAULT_BINARY)
    parser.add_argument("--only", choices=list(parts))
    arguments = parser.parse_args()
    for program in (arguments.binary, "time"):
        if not shutil.which(program):
            sys.exit(f"the program {program} is missing")
    print("| input | wall time, ms | peak memory, MB |\n| --- | ---: | ---: |")
    for name in [arguments.only] if arguments.only else parts:
        parts[name](arguments.binary, random.Random(0))


if __name__ == "__main__":
    main()
