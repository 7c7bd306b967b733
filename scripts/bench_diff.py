"""Runs `tacert diff` on pairs of versions, and prints how many get each relation and effect, and the times.

PAIRS is a folder with a folder for each pair, which holds the files old.* and new.*. The status is 1 after a crash.
"""

import argparse
import json
import statistics
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

BAD_INPUT = 2


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench --diff", description=__doc__)
    parser.add_argument("pairs", metavar="PAIRS", type=Path)
    relations: Counter[str] = Counter()
    effects: Counter[str] = Counter()
    times: list[float] = []
    for old in sorted(parser.parse_args(sys.argv[2:]).pairs.glob("*/old.*")):
        start = time.monotonic()
        result = subprocess.run([sys.argv[1], "diff", "--json", "--", old, old.with_stem("new")],
                                capture_output=True, text=True, check=False)
        seconds = time.monotonic() - start
        if result.returncode not in range(4):
            sys.exit(f"status {result.returncode} for {old.parent}:\n{result.stderr}")
        review = json.loads(result.stdout)
        relation = "not read" if result.returncode == BAD_INPUT else review["relation"]
        print(f"{seconds:6.2f}  {relation:18} {old.parent.name}", flush=True)
        relations[relation] += 1
        effects.update(edit["effect"] for edit in review["edits"])
        if result.returncode != BAD_INPUT:
            times.append(seconds)
    if not times:
        sys.exit("no pair was read")
    for title, counts in (("pairs", relations), ("edits", effects)):
        print(f"{title}: " + ", ".join(f"{count} {name}" for name, count in counts.most_common()))
    print(f"median of the {len(times)} pairs that were read: {statistics.median(times):.2f} s")


if __name__ == "__main__":
    main()
