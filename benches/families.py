#!/usr/bin/env python3
"""Times galois on families of polynomials of growing degree, and PARI's galoisinit on the abelian ones.

PARI writes the polynomials. Exits 1 if an order is wrong.
"""

import argparse
import json
import os
import subprocess
import sys
from dataclasses import dataclass

DEFAULT_BINARY = os.path.join(os.environ.get("CARGO_TARGET_DIR", "target"), "release", "galois")

HELPERS = """
iterate(g, k) = my(f = x); for(i = 1, k, f = subst(g, x, f)); f;
reciprocal(g) = numerator(subst(g, x, x + 1/x));
other(f) = charpoly(Mod(x^2 + x, f));
sums(k) = my(f = x); foreach(primes(k), p, f = polresultant(subst(f, x, x - y), y^2 - p, y)); f;
"""


@dataclass
class Family:
    """A polynomial and the order of its group, as expressions of PARI in k."""

    name: str
    polynomial: str
    order: str
    parameters: list[int]
    field: str = "Q"
    is_abelian: bool = False


FAMILIES = [
    Family("x^n - 11", "x^k - 11", "k * eulerphi(k)", [64, 128, 256, 512, 1024]),
    Family("the same, another generator", "other(x^k - 11)", "k * eulerphi(k)", [32, 64, 128, 256]),
    Family("x^n - t over Q(t)", "x^k - t", "k * eulerphi(k)", [32, 64, 128, 256], "Q(t)"),
    Family("Chebyshev", "polchebyshev(k) - 3", "k * eulerphi(k)", [61, 127, 251, 509, 1009]),
    Family("cyclotomic", "polcyclo(k)", "eulerphi(k)", [67, 131, 257, 521, 1009], is_abelian=True),
    Family("Swinnerton-Dyer", "sums(k)", "2^k", [5, 6, 7], is_abelian=True),
    Family("class polynomials", "polclass(-k)", "2 * qfbclassno(-k)", [719, 1559, 2999, 6311]),
    Family("iterates of x^2 + 1", "iterate(x^2 + 1, k)", "2^(2^k - 1)", [6, 7, 8, 9, 10]),
    Family("the same, another generator", "other(iterate(x^2 + 1, k))", "2^(2^k - 1)", [5, 6, 7, 8]),
    Family("iterates of x^2 + 3", "iterate(x^2 + 3, k)", "2^(2^k - 2)", [5, 6, 7, 8]),
    Family(
        "iterates of x^2 + t over GF(5)(t)",
        "iterate(Mod(1, 5) * (x^2 + t), k)",
        "2^(2^k - 1)",
        [5, 6, 7, 8],
        "GF(5)(t)",
    ),
    Family("reciprocal", "reciprocal(x^k - x - 1)", "2^k * k!", [32, 64, 128, 256, 512]),
    Family("factors x^3 - p", "prod(i = 1, k, x^3 - prime(i))", "2 * 3^k", [8, 16, 32, 64]),
]


def pari(program: str) -> list[str]:
    """The lines that a program prints."""
    command = ["gp", "-q", "-f", "-s", "1G"]
    done = subprocess.run(command, input=HELPERS + program, capture_output=True, text=True, check=True)
    return done.stdout.splitlines()


def measure(family: Family, k: int, binary: str, timeout: float) -> tuple[str, str | None]:
    """The cell for galois, and that for galoisinit where it applies."""
    program = f"k = {k}; f = {family.polynomial}; print(liftall(f)); print(poldegree(f)); print({family.order});"
    if family.is_abelian:
        program += " s = getwalltime(); galoisinit(f); print(getwalltime() - s);"
    polynomial, degree, order, *peer = pari(program)
    command = [binary, "batch", "--jobs", "1", "--field", family.field, "--timeout", str(timeout)]
    done = subprocess.run(command, input=polynomial, capture_output=True, text=True, check=False)
    record = json.loads(done.stdout)
    if record.get("order", order) != order:
        sys.exit(f"{family.name}: the order at degree {degree} is wrong")
    time = f"{1000 * record['seconds']:,.0f}" if record.get("proven") else f"> {1000 * timeout:,.0f}"
    return f"{degree}: {time}", f"{degree}: {int(peer[0]):,}" if peer else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", default=DEFAULT_BINARY)
    parser.add_argument("--timeout", type=float, default=20, help="seconds for each polynomial")
    arguments = parser.parse_args()
    print("| family | degree: ms | | | | |\n| --- | ---: | ---: | ---: | ---: | ---: |")
    for family in FAMILIES:
        cells = [measure(family, k, arguments.binary, arguments.timeout) for k in family.parameters]
        rows = [(family.name, [ours for ours, _ in cells])]
        if family.is_abelian:
            rows.append(("the same, by `galoisinit`", [peer or "" for _, peer in cells]))
        for name, row in rows:
            print("| " + " | ".join([name, *row, *[""] * (5 - len(row))]) + " |", flush=True)


if __name__ == "__main__":
    main()
