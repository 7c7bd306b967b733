"""Runs tacert and a peer in turn on each model of a folder, and prints a Markdown table."""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Series:
    """The runs of one command. The first only warms the caches and measures memory, under GNU time."""

    command: list[str]
    limit: int
    seconds: list[float] = field(default_factory=list)
    peak_mib: int | None = None
    output: str = ""

    def warm_up(self) -> None:
        done = subprocess.run(
            ["time", "-q", "-f", "%M", "timeout", str(self.limit), *self.command], capture_output=True, text=True
        )
        if done.returncode != 124:
            self.peak_mib = round(int(done.stderr.split()[-1]) / 1024)
            self.output = done.stdout

    def run(self) -> None:
        if self.peak_mib is not None:
            start = time.perf_counter()
            subprocess.run(self.command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            self.seconds.append(time.perf_counter() - start)

    def median(self) -> float:
        return statistics.median(self.seconds) if self.seconds else self.limit

    def cells(self) -> list[str]:
        return [f"{self.median():.3f}", str(self.peak_mib)] if self.seconds else [f"> {self.limit}", "-"]


def commands(tacert: str, options: argparse.Namespace, model: Path, scratch: Path) -> tuple[list[str], list[str]]:
    """Our command, and the pair of models for the peer."""
    if options.originals:
        originals = [each for each in options.originals.iterdir() if model.name.startswith(each.stem + "-")]
        if not originals:
            sys.exit(f"{model}: no model in {options.originals} has a name that starts this one's")
        pair = [str(max(originals, key=lambda each: len(each.name))), str(model)]
        return [tacert, "compare", *pair], pair
    if options.own:
        return [tacert, "certify", options.own, "--flat", str(model)], [str(model)] * 2
    target = str(scratch / "urg.tck")
    if subprocess.run([tacert, "transform", "urg", str(model), "-o", target]).returncode != 0:
        sys.exit(2)
    return [tacert, "certify", "urg", str(model), "--target", target], [str(model)] * 2


def row(tacert: str, options: argparse.Namespace, model: Path, scratch: Path) -> list[str]:
    command, pair = commands(tacert, options, model, scratch)
    ours = Series([*command, "--json"], options.limit)
    peer = Series([options.peer, "-r", "strong-timed-bisim", *pair], options.limit) if options.peer else None
    both = [ours, peer] if peer else [ours]
    for series in both:
        series.warm_up()
    for _ in range(options.runs):
        for series in both:
            series.run()
    report = json.loads(ours.output or '{"verdict": "-", "obligations": []}')
    queries = sum(each["queries"] for each in report["obligations"])
    cells = [model.stem, report["verdict"], str(queries), *ours.cells()]
    if peer and not peer.output and peer.seconds:
        return [*cells, "failed", "-", "-"]
    if peer:
        ratio = f"{'' if peer.seconds else '> '}{peer.median() / ours.median():.2f}"
        cells += [*peer.cells(), ratio if ours.seconds else "-"]
    return cells


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="scripts/bench",
        description="Times `certify urg MODEL --target ITS-URG` beside the peer on MODEL against itself.",
        epilog="`scripts/bench --growth` measures generated models of growing size, deadlines and refusals.",
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("peer", nargs="?", help="the binary tck-compare")
    parser.add_argument("--only", default="*.tck", metavar="GLOB", help="which files of the folder")
    parser.add_argument("--runs", type=int, default=5, help="timed runs of each command (5)")
    parser.add_argument("--limit", type=int, default=25, metavar="SECONDS", help="for one run (25)")
    parser.add_argument("--own", choices=["inv", "urg", "pur"], help="time `certify --flat` of tacert's own conversion")
    parser.add_argument("--originals", type=Path, metavar="FOLDER", help="compare each model with its original there")
    options = parser.parse_args(sys.argv[2:])
    models = sorted(options.folder.glob(options.only))
    if not models:
        parser.error(f"{options.folder} has no file {options.only}")

    headings = ["model", "verdict", "queries", "seconds", "MiB"]
    headings += ["peer seconds", "peer MiB", "peer / tacert"] if options.peer else []
    print("| " + " | ".join(headings) + " |\n" + "|---" * len(headings) + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for model in models:
            print("| " + " | ".join(row(sys.argv[1], options, model, Path(scratch))) + " |", flush=True)


if __name__ == "__main__":
    main()
