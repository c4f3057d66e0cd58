#!/usr/bin/env python3
"""Times galois beside PARI, Sagebrush, GAP and SymPy on a batch file, and checks that the answers agree.

The peers get the irreducible rows over Q that are within their degrees. Exits 1 if one disagrees.
"""

import argparse
import importlib
import importlib.util
import json
import os
import re
import select
import shutil
import statistics
import subprocess
import sys
from collections import defaultdict
from collections.abc import Container
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

DEFAULT_BINARY = os.path.join(os.environ.get("CARGO_TARGET_DIR", "target"), "release", "galois")
RUNS = 9

# Each peer defines T(f), which prints the group's order and the mean CPU milliseconds of one call.
PARI = """T(f) = my(s = getabstime(), k = 0, g); \
until(getabstime() - s >= 50, g = polgalois(f); k++); print(g[1], " ", (getabstime() - s) * 1. / k);"""
GAP = """x := Indeterminate(Rationals, "x");; T := function(c) local s, k, g; s := Runtime(); k := 0;
repeat g := GaloisType(UnivariatePolynomial(Rationals, CoefficientsOfUnivariatePolynomial(c)));
k := k + 1; until Runtime() - s >= 50; s := Float((Runtime() - s) / k);
Print(Size(TransitiveGroup(Degree(c), g)), " ", s, "\\n"); end;;"""
PYTHON = """
import sys, time
{prelude}
for line in sys.stdin:
    text, k = line.strip()[2:-2].replace("^", "**"), 0
    f, s = {read}, time.process_time()
    try:
        while time.process_time() - s < 0.05:
            g, k = {group}, k + 1
        ms = 1000 * (time.process_time() - s) / k
        print(g.order(), ms, flush=True)
    except ValueError:
        print("refused 0", flush=True)
"""
SYMPY = PYTHON.format(prelude="import sympy", read="sympy.Poly(text)", group="sympy.galois_group(f)[0]")
SAGEBRUSH = PYTHON.format(
    prelude="from sagebrush.sage import QQ, PolynomialRing; R = PolynomialRing(QQ, 'x')",
    read="R(text)",
    group="f.galois_group(proof=True)",
)


@dataclass
class Row:
    """An irreducible polynomial over Q, or any other row, which only galois gets."""

    polynomial: str
    degree: int
    order: str
    for_peers: bool
    milliseconds: dict[str, float] = field(default_factory=dict)
    timed_out: set[str] = field(default_factory=set)


@dataclass
class Peer:
    """A system that stays running, and answers one polynomial a line."""

    name: str
    command: list[str]
    prelude: str
    degrees: Container[int]
    process: "subprocess.Popen[str] | None" = None

    def is_installed(self) -> bool:
        if self.command[0] == sys.executable:
            return bool(importlib.util.find_spec(self.name.lower()))
        return bool(shutil.which(self.command[0]))

    def ask(self, polynomial: str, timeout: float) -> list[str]:
        """The order and the time, or nothing if there was no answer in time."""
        if self.process is None:
            pipe = subprocess.PIPE
            self.process = subprocess.Popen(self.command, stdin=pipe, stdout=pipe, text=True)
            self.exchange(f"{self.prelude}T(x^4 - 3);", 60)
        return self.exchange(f"T({polynomial});", timeout)

    def exchange(self, text: str, timeout: float) -> list[str]:
        if not (self.process and self.process.stdin and self.process.stdout):
            return []
        print(text, file=self.process.stdin, flush=True)
        is_ready = select.select([self.process.stdout], [], [], timeout)[0]
        reply: list[str] = self.process.stdout.readline().split() if is_ready else []
        if len(reply) == 2:
            return reply
        self.stop()
        return []

    def stop(self) -> None:
        if self.process:
            self.process.kill()
            self.process.wait()
        self.process = None


PEERS = [
    Peer("PARI", ["gp", "-q", "-f", "-s", "500M"], PARI + "\n", range(2, 12)),
    Peer("Sagebrush", [sys.executable, "-c", SAGEBRUSH], "", [*range(2, 14), 17, 19, 23]),
    Peer("GAP", ["gap", "-q", "-b", "-T"], GAP + "\n", range(2, 16)),
    Peer("SymPy", [sys.executable, "-c", SYMPY], "", range(2, 7)),
]


def batch(arguments: argparse.Namespace, file: str, text: str = "") -> list[dict[str, Any]]:
    options = ["--jobs", "1", "--backend", arguments.backend, "--timeout", str(arguments.timeout)]
    command = [arguments.binary, "batch", *options, file]
    output = subprocess.run(command, input=text, text=True, stdout=subprocess.PIPE, check=False).stdout
    return [json.loads(line) for line in output.splitlines()]


def time_galois(arguments: argparse.Namespace) -> list[Row]:
    """Each row's median time in one process, which like the peers stays running and repeats the row."""
    answers = []
    for record in batch(arguments, arguments.file):
        if "error" in record:
            print(f"galois: line {record['line']}: {record['error']['message']}")
        elif arguments.least <= record["degree"] <= arguments.most:
            answers.append(record)
    table = "".join(RUNS * f"{answer['field']}\t{answer['polynomial']}\n" for answer in answers)
    runs = batch(arguments, "-", "field\tpolynomial\n" + table)
    rows = []
    for k, answer in enumerate(answers):
        text = re.sub(r"[^\W\d]", "x", answer["factors"][0]["polynomial"])
        for_peers = answer["field"] == "Q" and answer["transitive"]
        seconds = statistics.median(each.get("seconds", arguments.timeout) for each in runs[k * RUNS :][:RUNS])
        rows.append(Row(text, answer["degree"], answer["order"], for_peers, {"galois": 1000 * seconds}))
    return rows


def time_peer(peer: Peer, rows: list[Row], timeout: float) -> bool:
    """Adds the peer's times to the rows, and tells whether it always agreed."""
    agrees = True
    for row in rows:
        if row.for_peers and row.degree in peer.degrees:
            reply = peer.ask(row.polynomial, timeout)
            if reply[:1] == ["refused"]:
                print(f"{peer.name} refuses {row.polynomial}")
                continue
            row.milliseconds[peer.name] = float(reply[1]) if reply else 1000 * timeout
            if not reply:
                row.timed_out.add(peer.name)
            elif reply[0] != row.order:
                print(f"{peer.name} gives order {reply[0]}, and galois {row.order}, for {row.polynomial}")
                agrees = False
    peer.stop()
    return agrees


def mean(rows: list[Row], name: str) -> float:
    return statistics.mean(row.milliseconds[name] for row in rows if name in row.milliseconds)


def rounded(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.2g}" if value < 10 else f"{value:.0f}"


def cell(rows: list[Row], name: str) -> str:
    """A peer's mean time, and its ratio to that of galois on the same rows."""
    rows = [row for row in rows if name in row.milliseconds]
    if not rows:
        return ""
    at_least = "> " if any(name in row.timed_out for row in rows) else ""
    return f"{at_least}{rounded(mean(rows, name))} ({at_least}{rounded(mean(rows, name) / mean(rows, 'galois'))}×)"


def print_table(by_degree: dict[int, list[Row]], peers: list[str]) -> None:
    print("| degree | rows | galois, ms | " + " | ".join(f"{name}, ms" for name in peers) + " |")
    print("| ---: " * (3 + len(peers)) + "|")
    for degree, rows in sorted(by_degree.items()):
        cells = [str(degree), str(len(rows)), rounded(mean(rows, "galois")), *(cell(rows, name) for name in peers)]
        print("| " + " | ".join(cells) + " |")


def plot(by_degree: dict[int, list[Row]], names: list[str], path: str) -> None:
    pyplot = importlib.import_module("matplotlib.pyplot")
    pyplot.rcParams["svg.fonttype"] = "none"
    figure, axes = pyplot.subplots(figsize=(7, 4), layout="constrained")
    for name in names:
        degrees = sorted(n for n, rows in by_degree.items() if any(name in row.milliseconds for row in rows))
        axes.plot(degrees, [mean(by_degree[n], name) for n in degrees], marker=".", label=name)
    axes.set(xlabel="degree", ylabel="mean time, ms", yscale="log")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, metadata={"Date": None, "Creator": None} if path.endswith(".svg") else None)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", default=str(Path(__file__).with_name("polynomials.txt")))
    parser.add_argument("--binary", default=DEFAULT_BINARY)
    parser.add_argument("--backend", default="auto")
    parser.add_argument("--peers", nargs="*", choices=[peer.name for peer in PEERS], help="default: all")
    parser.add_argument("--least", type=int, default=1, help="the least degree")
    parser.add_argument("--most", type=int, default=10**6, help="the greatest degree")
    parser.add_argument("--timeout", type=float, default=20, help="seconds for each row")
    parser.add_argument("--plot", metavar="FILE", help="draw time against degree; needs matplotlib")
    arguments = parser.parse_args()
    if not shutil.which(arguments.binary):
        sys.exit(f"there is no program at {arguments.binary}: run `make build`, or pass --binary")

    rows, agree, names = time_galois(arguments), True, []
    for peer in PEERS:
        if arguments.peers is not None and peer.name not in arguments.peers:
            continue
        if peer.is_installed():
            agree &= time_peer(peer, rows, arguments.timeout)
            names.append(peer.name)
        else:
            print(f"{peer.name} is not installed")
    by_degree: dict[int, list[Row]] = defaultdict(list)
    for row in rows:
        by_degree[row.degree].append(row)
    print_table(by_degree, names)
    if arguments.plot:
        plot(by_degree, ["galois", *names], arguments.plot)
    return 0 if agree and rows else 1


if __name__ == "__main__":
    sys.exit(main())
