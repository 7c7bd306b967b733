"""Runs tacert and a peer in turn on each model of a folder, and prints a Markdown table."""

import argparse
import json
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from families import disguise


def cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass
class Series:
    """The runs of one command. The first only warms the caches and measures memory, under GNU time."""

    command: list[str]
    limit: int
    clock: Callable[[], float]
    seconds: list[float] = field(default_factory=list)
    peak_mib: int = 0
    ends: bool = False
    output: str = ""

    def warm_up(self) -> None:
        start = self.clock()
        done = subprocess.run(
            ["time", "-q", "-f", "%M", "timeout", str(self.limit), *self.command], capture_output=True, text=True
        )
        self.peak_mib = round(int(done.stderr.split()[-1]) / 1024)
        self.ends = done.returncode != 124
        if self.ends:
            self.output = done.stdout
        else:
            self.seconds.append(self.clock() - start)

    def run(self) -> None:
        if self.ends:
            start = self.clock()
            subprocess.run(self.command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            self.seconds.append(self.clock() - start)

    def median(self) -> float:
        return statistics.median(self.seconds)

    def cells(self) -> list[str]:
        """For a run that was cut off, what it had used until then."""
        if self.ends:
            return [f"{self.median():.3f}", str(self.peak_mib)]
        return [f"> {int(self.median())}", f"> {self.peak_mib}"]


def commands(tacert: str, options: argparse.Namespace, model: Path, scratch: Path) -> tuple[list[str], list[str]]:
    """Our command, and the pair of models for the peer."""
    if options.originals:
        originals = [each for each in options.originals.iterdir() if model.name.startswith(each.stem + "-")]
        if not originals:
            sys.exit(f"{model}: no model in {options.originals} has a name that starts this one's")
        pair = [str(max(originals, key=lambda each: len(each.name))), str(model)]
        return [tacert, "compare", *pair], pair
    if options.equiv:
        disguised = scratch / "disguised.tck"
        disguised.write_text("\n".join([*disguise(model.read_text()), ""]))
        pair = [str(model), str(disguised)]
        return [tacert, "equiv", *pair, "--source-semantics", "strict", "--target-semantics", "strict"], pair
    if options.own:
        return [tacert, "certify", options.own, "--flat", str(model)], [str(model)] * 2
    target = str(scratch / "urg.tck")
    if subprocess.run([tacert, "transform", "urg", str(model), "-o", target]).returncode != 0:
        sys.exit(2)
    return [tacert, "certify", "urg", str(model), "--target", target], [str(model)] * 2


def row(tacert: str, options: argparse.Namespace, model: Path, scratch: Path) -> list[str]:
    command, pair = commands(tacert, options, model, scratch)
    clock = cpu_of_children if options.equiv else time.perf_counter
    ours = Series([*command, "--json"], options.limit, clock)
    peer = Series([options.peer, "-r", "strong-timed-bisim", *pair], options.limit, clock) if options.peer else None
    both = [ours, peer] if peer else [ours]
    for series in both:
        series.warm_up()
    for _ in range(options.runs):
        for series in both:
            series.run()
    report = json.loads(ours.output or '{"verdict": "-", "obligations": []}')
    queries = sum(each["queries"] for each in report["obligations"])
    cells = [model.stem, report["verdict"], str(queries), *ours.cells()]
    if peer and not peer.output and peer.ends:
        return [*cells, "failed", "-", "-"]
    if peer:
        ratio = f"{'' if peer.ends else '> '}{peer.median() / ours.median():.2f}"
        cells += [*peer.cells(), ratio if ours.ends else "-"]
    return cells


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="scripts/bench",
        description="Times `certify urg MODEL --target ITS-URG` beside the peer on MODEL against itself.",
        epilog="`scripts/bench --growth` measures generated models of growing size, deadlines and refusals. "
        "`scripts/bench --race` races tck-reach.",
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("peer", nargs="?", help="the binary tck-compare")
    parser.add_argument("--only", action="append", metavar="GLOB", help="which files of the folder; may be repeated")
    parser.add_argument("--runs", type=int, default=5, help="timed runs of each command (5)")
    parser.add_argument("--limit", type=int, default=25, metavar="SECONDS", help="for one run (25)")
    parser.add_argument("--own", choices=["inv", "urg", "pur"], help="time `certify --flat` of tacert's own conversion")
    parser.add_argument("--originals", type=Path, metavar="FOLDER", help="compare each model with its original there")
    parser.add_argument("--equiv", action="store_true", help="`equiv` of each model and its disguise, in CPU seconds")
    options = parser.parse_args(sys.argv[2:])
    models: list[Path] = []
    for pattern in options.only or ["*.tck"]:
        found = sorted(options.folder.glob(pattern))
        if not found:
            parser.error(f"{options.folder} has no file {pattern}")
        models += found

    headings = ["model", "verdict", "queries", "seconds", "MiB"]
    headings += ["peer seconds", "peer MiB", "peer / tacert"] if options.peer else []
    print("| " + " | ".join(headings) + " |\n" + "|---" * len(headings) + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for model in models:
            print("| " + " | ".join(row(sys.argv[1], options, model, Path(scratch))) + " |", flush=True)


if __name__ == "__main__":
    main()
