"""Races TChecker's `tck-reach -a covreach` on four of its own examples. Prints a Markdown table.

Each example gets a counter of the processes in one location, and its target one more edge that only the counter's bound
rules out. The peer explores the source. tacert explores it too, and then proves the two the same. The status is 1 if a
verdict or a count of states is not the expected one, or a bound is missed.
"""

import argparse
import re
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

MOST_FOR_SEARCH = 2
MOST_FOR_PROOF = 20
FEWEST_WON = 2


@dataclass
class Example:
    name: str
    size: int
    location: str
    most_inside: int


EXAMPLES = [
    Example("fischer", 9, "cs", 1),
    Example("csmacd", 9, "Start", 2),
    Example("train_gate", 5, "Cross", 1),
    Example("critical-region", 4, "critical", 4),
]


@dataclass
class Cost:
    cpu: float
    mib: float
    output: str

    def cells(self) -> list[str]:
        return [f"{self.cpu:.2f}", f"{self.mib:.0f}"]


def with_counter(text: str, example: Example) -> tuple[str, str]:
    """The source and the target."""
    lines = []
    process = ""
    for line in text.splitlines():
        edge = re.match(r"edge:(\w+):(\w+):(\w+):(\w+)\{(.*)\}", line)
        if edge and (edge[2] == example.location) != (edge[3] == example.location):
            count = "inside=inside" + ("+1" if edge[3] == example.location else "-1")
            joint = ";" if "do:" in edge[5] else " : do:" if edge[5].strip() else "do:"
            line = f"edge:{edge[1]}:{edge[2]}:{edge[3]}:{edge[4]}{{{edge[5]}{joint}{count}}}"
            process = process or edge[1]
        lines.append(line)
        if line.startswith("system:"):
            lines += ["event:alarm", f"int:1:0:{example.size + 1}:0:inside"]
    alarm = f"edge:{process}:{example.location}:{example.location}:alarm{{provided:inside>{example.most_inside}}}"
    return "\n".join([*lines, ""]), "\n".join([*lines, alarm, ""])


def measure(command: list[str], runs: int) -> Cost:
    costs = []
    for _ in range(runs):
        done = subprocess.run(["time", "-q", "-f", "%U %S %M", *command], capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(f"{' '.join(command)}: status {done.returncode}\n{done.stdout}{done.stderr}")
        user, system, kib = map(float, done.stderr.split()[-3:])
        costs.append(Cost(user + system, kib / 1024, done.stdout))
    return Cost(statistics.median(each.cpu for each in costs), max(each.mib for each in costs), costs[0].output)


def main() -> None:
    tacert, explore = sys.argv[1:3]
    parser = argparse.ArgumentParser(prog="scripts/bench --race", description=__doc__)
    parser.add_argument("examples", type=Path, help="TChecker's folder of that name")
    parser.add_argument("peer", help="the binary tck-reach")
    parser.add_argument("--runs", type=int, default=3, help="of each command; the median counts (3)")
    options = parser.parse_args(sys.argv[3:])
    print("| model | states | peer seconds | peer MiB | search seconds | search MiB | `compare` seconds | MiB |")
    print("|---" * 8 + "|")
    won = 0
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        files = [f"{folder}/source.tck", f"{folder}/target.tck"]
        for example in EXAMPLES:
            generator = ["bash", str(options.examples / f"{example.name}.sh"), str(example.size)]
            for file, text in zip(files, with_counter(measure(generator, 1).output, example)):
                Path(file).write_text(text)
            peer = measure([options.peer, "-a", "covreach", files[0]], options.runs)
            search = measure([explore, *files], options.runs)
            proof = measure([tacert, "compare", *files], options.runs)
            states = int(search.output)
            holds = search.cpu <= MOST_FOR_SEARCH * peer.cpu and search.mib <= MOST_FOR_SEARCH * peer.mib
            holds = holds and proof.cpu <= MOST_FOR_PROOF * peer.cpu
            remark = "" if holds else " MISSED"
            remark += "" if f"STORED_STATES {states}\n" in peer.output else " THE PEER HAS OTHER STATES"
            missed |= bool(remark)
            won += proof.cpu < peer.cpu
            cells = [f"`{example.name} {example.size}`", f"{states:,}", *peer.cells(), *search.cells(), *proof.cells()]
            print(f"| {' | '.join(cells)} |{remark}", flush=True)
    print(f"\n`compare` takes less time than the peer on {won} of {len(EXAMPLES)}.")
    sys.exit(missed or won < FEWEST_WON)


if __name__ == "__main__":
    main()
