"""Measures how time and memory grow with a model, and how soon limits take effect. Prints Markdown tables.

The status is 1 if a verdict is not the expected one or a bound is missed.
"""

import argparse
import math
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path

import families

MOST_FOR_TENFOLD = 25
TIMEOUT = 2
MOST_OVERRUN = 0.5
MOST_TO_REFUSE = 2
MOST_MIB_FOR_FLOOD = 150


class Status(IntEnum):
    PROVED = 0
    REFUTED = 1
    REFUSED = 2
    UNKNOWN = 3


@dataclass
class Cost:
    statuses: set[int]
    wall: float
    cpu: float
    mib: float


CERTIFY = ["certify", "all", "model"]
COMPARE = ["compare", "model", "faulty"]
SEMANTICS = ["semantics", "--flat", "model"]
CERTIFICATE = ["compare", "--certificate", "proof", "model", "model"]
RECHECK = ["recheck", "proof"]
PER_PROCESS = ["certify", "all", "--network", "model"]

GROWTH: list[tuple[families.Family, list[str], list[int]]] = [
    (families.unused_clocks, COMPARE, [250, 500, 1_000, 10_000]),
    (families.unused_array, CERTIFY, [1_000, 10_000]),
    (families.indexed_array, CERTIFY, [30, 100, 300, 3_000]),
    (families.parallel_edges, CERTIFY, [300, 1_000, 3_000]),
    (families.chain, CERTIFY, [2_000, 20_000]),
    (families.long_run, COMPARE, [200, 2_000, 6_000, 20_000]),
    (families.fischer, SEMANTICS, [5, 6, 7]),
    (families.fischer, PER_PROCESS, [100, 1_000, 10_000]),
    (families.fischer, COMPARE, [100, 1_000]),
    (families.fischer, CERTIFICATE, [200, 2_000]),
    (families.fischer, RECHECK, [200, 2_000]),
    (families.unused_clocks, RECHECK, [2_000, 20_000]),
    (families.broadcast, PER_PROCESS, [100, 1_000]),
    (families.broadcast, COMPARE, [100, 1_000]),
]

# Whether the two differ depends on what they reach. Each has the CPU seconds that it may take.
REACHABILITY: list[tuple[families.Family, int, Status, int]] = [
    (families.channel, 320, Status.REFUTED, 5),
    (families.rings, 300, Status.REFUTED, 5),
    (families.guarded_fischer, 8, Status.PROVED, 5),
    (families.guarded_fischer, 30, Status.PROVED, 60),
    (families.guarded_fischer, 100, Status.PROVED, 60),
]

DEADLINES: list[tuple[families.Family, list[str], int]] = [
    (families.bounded_clocks, CERTIFY, 2_000),
    (families.bounded_clocks, CERTIFY, 20_000),
    (families.bounded_clocks, COMPARE, 20_000),
    (families.unused_clocks, COMPARE, 90_000),
    (families.chain, CERTIFY, 200_000),
    (families.long_run, COMPARE, 10_000_000),
]


def name_of(family: families.Family) -> str:
    return f"`{family.__name__.replace('_', '-')}`"


def command_of(arguments: list[str]) -> str:
    return f"`{' '.join(each for each in arguments if each not in ('model', 'faulty', 'proof'))}`"


def verdict_of(arguments: list[str]) -> Status:
    return Status.REFUTED if "faulty" in arguments else Status.PROVED


def xta(declarations: str, labels: str, parameters: str = "") -> str:
    return f"{declarations}\nprocess P({parameters}) {{ state a, b; init a; trans a -> b {{ {labels} }}; }}\nsystem P;\n"


def too_large() -> dict[str, str]:
    square = "i : int[0,2999], j : int[0,2999]"
    calls = "".join(f"void f{i}() {{ f{i - 1}(); f{i - 1}(); }}" for i in range(1, 27))
    return {
        "`select`": xta("int v;", f"select {square}; guard v == i + j;"),
        "`forall`": xta("int v;", "guard forall (i : int[0,2999]) forall (j : int[0,2999]) v + i != j;"),
        "bit operators": xta("int v, w;", f"select {square}; guard (v + i & w + j) == 1;"),
        "copies of an array": xta("int p[5000], q[5000];", "select i : int[0,29999]; assign p = q;"),
        "calls": xta("int v; void f0() { v++; }" + calls, "assign f26();"),
        "the product": xta("int v;", "guard v > id;", "const int[1,40] id"),
    }


class Bench:
    def __init__(self, tacert: str, folder: Path, runs: int) -> None:
        self.tacert = tacert
        self.folder = folder
        self.runs = runs
        self.missed = False

    def once(self, arguments: list[str]) -> Cost:
        start = time.perf_counter()
        command = ["time", "-q", "-f", "%U %S %M", "timeout", "300", self.tacert, *arguments]
        done = subprocess.run(command, cwd=self.folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        if done.returncode not in list(Status):
            print(done.stderr, file=sys.stderr)
        user, system, kib = map(float, done.stderr.split()[-3:])
        # GNU time counts hundredths, and a ratio needs more than none.
        return Cost({done.returncode}, time.perf_counter() - start, max(user + system, 0.01), kib / 1024)

    def write(self, files: dict[str, str]) -> None:
        for name, text in files.items():
            (self.folder / name).write_text(text)

    def measure(self, arguments: list[str], **files: str) -> Cost:
        self.write(files)
        costs = [self.once(arguments) for _ in range(self.runs)]
        medians = (statistics.median(getattr(each, key) for each in costs) for key in ("wall", "cpu", "mib"))
        return Cost(set().union(*(each.statuses for each in costs)), *medians)

    def of_family(self, family: families.Family, arguments: list[str], n: int) -> Cost:
        files = {"model": families.model(family, n), "faulty": families.model(family, n, True)}
        if arguments == RECHECK:
            self.write(files)
            self.once([*COMPARE, "--certificate", "proof"])
        return self.measure(arguments, **files)

    def row(self, cells: list[str], costs: list[Cost], expected: set[Status], holds: bool) -> None:
        statuses = set().union(*(each.statuses for each in costs))
        remark = "" if holds else " MISSED"
        remark += "" if statuses <= expected else f" UNEXPECTED STATUS {sorted(statuses - expected)}"
        self.missed |= bool(remark)
        print(f"| {' | '.join(cells)} |{remark}", flush=True)

    def growth(self) -> None:
        print("| family | command | sizes | CPU seconds | MiB | time, memory for tenfold size |\n" + "|---" * 6 + "|")
        for family, arguments, ns in GROWTH:
            costs = [self.of_family(family, arguments, n) for n in ns]
            # The size of a product is the number of its edges.
            sizes = [5 * n * 4 ** (n - 1) for n in ns] if "--flat" in arguments else ns
            # The worst pair that is at least tenfold apart, scaled to just tenfold.
            pairs = [(a, b) for b in range(len(ns)) for a in range(b) if sizes[b] >= 10 * sizes[a]]
            ratios = [
                max((values[b] / values[a]) ** (1 / math.log10(sizes[b] / sizes[a])) for a, b in pairs)
                for values in ([each.cpu for each in costs], [each.mib for each in costs])
            ]
            cells = [
                name_of(family),
                command_of(arguments),
                "; ".join(f"{n:,}" for n in ns),
                "; ".join(f"{each.cpu:.2f}" for each in costs),
                "; ".join(f"{each.mib:.0f}" for each in costs),
                ", ".join(f"{ratio:.1f}" for ratio in ratios),
            ]
            self.row(cells, costs, {verdict_of(arguments)}, max(ratios) <= MOST_FOR_TENFOLD)

    def reachability(self) -> None:
        print("\n| `compare` on | size | result | CPU seconds | MiB |\n" + "|---" * 5 + "|")
        for family, n, expected, most in REACHABILITY:
            cost = self.of_family(family, COMPARE, n)
            cells = [name_of(family), str(n), expected.name.lower(), f"{cost.cpu:.2f}", f"{cost.mib:.0f}"]
            self.row(cells, [cost], {expected}, cost.cpu <= most)

    def deadlines(self) -> None:
        print(f"\n| `--timeout {TIMEOUT}` on | command | result | seconds |\n" + "|---" * 4 + "|")
        limit = ["--timeout", str(TIMEOUT)]

        def row(name: str, arguments: list[str], cost: Cost) -> None:
            results = " or ".join(each.name.lower() for each in Status if each in cost.statuses)
            cells = [name, command_of(arguments), results, f"{cost.wall:.2f}"]
            self.row(cells, [cost], {verdict_of(arguments), Status.UNKNOWN}, cost.wall <= TIMEOUT + MOST_OVERRUN)

        slow = xta("int v, w;", "select i : int[0,499], j : int[0,499]; guard (v + i & w + j) == 1;")
        row("UPPAAL that is slow to read", CERTIFY, self.measure([*CERTIFY, *limit], model=slow))
        for family, arguments, n in DEADLINES:
            row(f"{name_of(family)} {n:,}", arguments, self.of_family(family, [*arguments, *limit], n))

    def refusals(self) -> None:
        print("\n| over a size limit by | seconds |\n|---|---|")
        for name, text in too_large().items():
            cost = self.measure([*CERTIFY, "--flat"], model=text)
            self.row([name, f"{cost.wall:.2f}"], [cost], {Status.REFUSED}, cost.wall <= MOST_TO_REFUSE)

    def floods(self) -> None:
        print("\n| `hunt same --exec` | seconds | MiB |\n|---|---|---|")
        for command in ("yes", "yes >&2", "yes >{out}"):
            cost = self.measure(["hunt", "same", "--exec", command])
            cells = [f"`{command}`", f"{cost.wall:.2f}", f"{cost.mib:.0f}"]
            self.row(cells, [cost], {Status.REFUSED}, cost.wall <= MOST_TO_REFUSE and cost.mib <= MOST_MIB_FOR_FLOOD)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench --growth", description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="of each command; the median counts (3)")
    options = parser.parse_args(sys.argv[2:])
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(sys.argv[1], Path(folder), options.runs)
        bench.growth()
        bench.reachability()
        bench.deadlines()
        bench.refusals()
        bench.floods()
    sys.exit(bench.missed)


if __name__ == "__main__":
    main()
