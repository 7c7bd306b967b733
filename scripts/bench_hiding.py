"""Times `equiv` with hidden steps, and `refines`, on networks of two sizes. Prints a Markdown table.

The status is 1 if a verdict is wrong.
"""

import argparse
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from bench_edits import FISCHER, Pair, Timer, print_row

EXAMPLES = Path(__file__).parent.parent / "examples"

SPLIT = [("waiting, critical;", "half, waiting, critical; commit half;"),
         ("asking -> waiting { assign x = 0,", "asking -> half { assign x = 0; }, half -> waiting { assign")]
MONITOR = [("system Node;", "process Log() { clock t; state a; init a; trans a -> a { sync round?; assign t = 0; }; }\n"
            "system Node, Log;")]


def edited(text: str, edits: list[tuple[str, str]]) -> str:
    for old, new in edits:
        if old not in text:
            sys.exit(f"no '{old}' in:\n{text}")
        text = text.replace(old, new)
    return text


def fischer(size: int, edits: list[tuple[str, str]]) -> str:
    return edited(FISCHER.format(size=size), edits)


def example(name: str, size: int, edits: list[tuple[str, str]]) -> str:
    return edited((EXAMPLES / name).read_text(), [("N = 4", f"N = {size}"), *edits])


# What is compared, the arguments, whether it is refuted, the two sizes and the models.
ROWS: list[tuple[str, str, bool, tuple[int, int], Callable[[int], Pair]]] = [
    ("Fischer, against itself", "compare", False, (100, 1_000), lambda n: (fischer(n, []), fischer(n, []))),
    ("Fischer, with a split step", "equiv --hide tau --observe P_*.critical", False, (100, 1_000),
     lambda n: (fischer(n, []), fischer(n, SPLIT))),
    ("Fischer, waiting longer", "refines", False, (100, 1_000),
     lambda n: (fischer(n, [("x > 2", "x > 3")]), fischer(n, []))),
    ("Milner, with a monitor", "equiv --hide Log", False, (100, 1_000),
     lambda n: (example("milner.xta", n, []), example("milner.xta", n, MONITOR))),
    ("Milner, against its round time", "refines --keep round", False, (20, 100),
     lambda n: (example("milner.xta", n, []), example("milner-round.xta", n, []))),
    ("the same, with a strict bound", "refines --keep round", True, (20, 100),
     lambda n: (example("milner.xta", n, []), example("milner-round.xta", n, [("y <= N", "y < N")]))),
]


def main() -> None:
    argparse.ArgumentParser(prog="scripts/bench --hiding", description=__doc__).parse_args(sys.argv[2:])
    with tempfile.TemporaryDirectory() as folder:
        timer = Timer(sys.argv[1], Path(folder))
        print_row(["models", "command", "verdict", "processes", "CPU seconds"], True)
        for name, arguments, is_wrong, sizes, make in ROWS:
            times = []
            for size in sizes:
                command, *flags = arguments.split()
                seconds, status = timer.cpu_of([timer.tacert, command, *timer.files(make(size)), *flags], 600)
                if status != int(is_wrong):
                    sys.exit(f"status {status} for {name}, with {size} processes")
                times.append(f"{seconds:.2f}")
            print_row([name, f"`{arguments}`", "`refuted`" if is_wrong else "`proved`",
                       "; ".join(f"{each:,}" for each in sizes), "; ".join(times)])


if __name__ == "__main__":
    main()
