"""Times `equiv` on edits that change a model's variables. Prints Markdown tables.

Each edit of Fischer's protocol is timed with 100 and with 1,000 processes, and with `tck-compare` at the largest size
that it finishes in time, if its binary is given. Two more models grow in a `select` and in a constant. The status is 1
if a verdict is wrong or a bound is missed.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

FISCHER = """\
const int N = {size};
int owner;
process P(const int[1,N] me) {{
  clock x;
  state idle, asking {{ x <= 2 }}, waiting, critical;
  init idle;
  trans idle -> asking {{ guard owner == 0; assign x = 0; }},
    asking -> waiting {{ assign x = 0, owner = me; }},
    waiting -> asking {{ guard owner == 0; assign x = 0; }},
    waiting -> critical {{ guard x > 2 && owner == me; }},
    critical -> idle {{ assign owner = 0; }};
}}
system P;
"""

EDITS = {
    "spare clock": [("clock x;", "clock x, spare;")],
    "dead reset": [("assign owner = 0;", "assign owner = 0, x = 0;")],
    "lost reset": [("assign x = 0, owner = me;", "assign owner = me;")],
    "narrow": [("int owner;", "int[0,N] owner;")],
    "too narrow": [("int owner;", "int[0,N-1] owner;")],
    "counter": [("int owner;", "int owner; int[0,9] turns;"), ("== me;", "== me; assign turns = (turns + 1) % 10;")],
    "from zero": [("int owner;", "int owner = -1;"), (" 0; assign", " -1; assign"), ("owner = 0", "owner = -1"),
                  (" me;", " me - 1;")],
}
WRONG = {"lost reset", "too narrow"}
ROWS = [["spare clock"], ["dead reset"], ["dead reset", "lost reset"], ["narrow"], ["too narrow"], ["counter"],
        ["from zero"], ["dead reset", "counter", "spare clock"]]

# For ten times the size.
MOST_GROWTH = 25
# Below this, the start of the program is most of the time.
LEAST_SECONDS = 0.05
STRICT = ["--source-semantics", "strict", "--target-semantics", "strict"]

Pair = tuple[str, str]


def fischer(size: int, edits: list[str]) -> Pair:
    source = target = FISCHER.format(size=size)
    for name in edits:
        for old, new in EDITS[name]:
            target = target.replace(old, new)
    return source, target


def wide_select(size: int) -> Pair:
    text = ("broadcast chan read, low, high; int level;\nprocess S() { state a, b; init a;\n"
            "  trans a -> b { select v : int[RANGE]; sync read!; assign level = v; },\n"
            "    b -> a { guard level < 3; sync low!; }, b -> a { guard level >= 3; sync high!; }; }\nsystem S;\n")
    return text.replace("RANGE", f"0,{size}"), text.replace("RANGE", "2,8")


def far_deadline(size: int) -> Pair:
    text = ("process P() { clock x, y; state a { x <= 1 }, b; init a;\n"
            "  trans a -> a { guard x == 1; assign x = 0; }, a -> b { guard y BOUND; }; }\nsystem P;\n")
    return text.replace("BOUND", f"> {size}"), text.replace("BOUND", f">= {size}")


@dataclass
class Timer:
    tacert: str
    folder: Path
    is_missed: bool = False

    def cpu_of(self, command: list[str], limit: float) -> tuple[float, int | None]:
        """With its status, or none if it is stopped."""
        def used() -> float:
            return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

        before = used()
        try:
            status = subprocess.run(command, capture_output=True, timeout=limit).returncode
        except subprocess.TimeoutExpired:
            return limit, None
        return used() - before, status

    def files(self, pair: Pair) -> list[str]:
        paths = [self.folder / "source.xta", self.folder / "target.xta"]
        for path, text in zip(paths, pair):
            path.write_text(text)
        return [str(each) for each in paths]

    def equiv(self, pair: Pair, is_wrong: bool) -> float:
        seconds, status = self.cpu_of([self.tacert, "equiv", *self.files(pair), *STRICT, "--max-product", "1"], 600)
        if status != int(is_wrong):
            sys.exit(f"status {status} for:\n{pair[1]}")
        return seconds

    def growth(self, make: Callable[[int], Pair], size: int, is_wrong: bool) -> list[str]:
        small, large = (self.equiv(make(each), is_wrong) for each in (size, 10 * size))
        factor = large / max(small, LEAST_SECONDS)
        self.is_missed |= factor > MOST_GROWTH
        return [f"{small:.2f}", f"{large:.2f}", f"{factor:.0f}" + (" MISSED" if factor > MOST_GROWTH else "")]

    def race(self, peer: str, edits: list[str], limit: float) -> list[str]:
        """The largest size that the peer finishes, and both times there."""
        best = ["none", "", ""]
        for size in range(2, 100):
            pair = fischer(size, edits)
            networks = [f"{each}.tck" for each in self.files(pair)]
            for each in networks:
                subprocess.run([self.tacert, "convert", each.removesuffix(".tck"), "--network", "-o", each],
                               check=True, capture_output=True)
            seconds, status = self.cpu_of([peer, "-r", "strong-timed-bisim", *networks], limit)
            if status != 0:
                break
            best = [str(size), f"{seconds:.2f}", f"{self.equiv(pair, bool(WRONG & set(edits))):.2f}"]
        return best


def print_row(cells: list[str], is_heading: bool = False) -> None:
    print(f"| {' | '.join(cells)} |" + ("\n" + "|---" * len(cells) + "|" if is_heading else ""), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench --edits", description=__doc__)
    parser.add_argument("peer", nargs="?", help="the binary tck-compare")
    parser.add_argument("--limit", type=float, default=60, help="seconds for each run of the peer (60)")
    options = parser.parse_args(sys.argv[2:])
    with tempfile.TemporaryDirectory() as folder:
        timer = Timer(sys.argv[1], Path(folder))
        of_peer = ["the peer's largest", "its seconds", "ours there"] if options.peer else []
        print_row(["edit", "100", "1,000", "factor", *of_peer], True)
        for edits in ROWS:
            cells = timer.growth(lambda size: fischer(size, edits), 100, bool(WRONG & set(edits)))
            print_row([", ".join(edits), *cells, *(timer.race(options.peer, edits, options.limit) if of_peer else [])])
        print()
        print_row(["model", "size", "seconds", "at ten times the size", "factor"], True)
        print_row(["a wide `select` against seven values", "1,000", *timer.growth(wide_select, 1_000, False)])
        print_row(["`y>c` against `y>=c`, after c steps", "5,000", *timer.growth(far_deadline, 5_000, True)])
    sys.exit(timer.is_missed)


if __name__ == "__main__":
    main()
