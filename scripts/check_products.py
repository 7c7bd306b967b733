"""Checks that tck-reach finds the same locations and integer values in a network and in tacert's product of it."""

import argparse
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

State = tuple[str, str]

EVENTS = ["a", "b", "c"]
INTEGERS = ["i", "j"]
MODULUS = 7


def random_update(rng: random.Random) -> str:
    """Affine maps modulo a prime: they stay in range, which tck-reach demands, and few of them commute."""
    statements = [
        f"{rng.choice(INTEGERS)}=({rng.randint(2, 5)}*{rng.choice(INTEGERS)}+{rng.randint(1, 6)})%{MODULUS}"
        for _ in range(rng.randint(1, 2))
    ]
    if rng.random() < 0.3:
        statements.append(f"x={rng.randint(0, 2)}")
    return "do:" + rng.choice([";", " : do:"]).join(statements)


def random_guard(rng: random.Random) -> str:
    if rng.random() < 0.3:
        return f"provided:x{rng.choice(['<', '>='])}{rng.randint(1, 2)}"
    return f"provided:{rng.choice(INTEGERS)}{rng.choice(['<', '!=', '>='])}{rng.randint(0, MODULUS - 1)}"


def random_process(rng: random.Random, name: str, weak: set[tuple[str, str]]) -> list[str]:
    """Most edges lead onwards, so that the values reached tell one order of updates from another."""
    lines = [f"process:{name}"]
    count = rng.randint(2, 3)
    for index in range(count):
        marks = ["initial:"] if index == 0 else []
        marks += rng.choices([[], ["committed:"], ["urgent:"], ["invariant:x<=2"]], [12, 1, 1, 2])[0]
        lines.append(f"location:{name}:l{index}{{{' : '.join(marks)}}}")
    for source in range(count - 1):
        for event in rng.sample(EVENTS, rng.randint(2, 3)):
            target = rng.randrange(count) if rng.random() < 0.1 else source + 1
            guards = [random_guard(rng)] if (name, event) not in weak and rng.random() < 0.2 else []
            lines.append(f"edge:{name}:l{source}:l{target}:{event}{{{' : '.join([*guards, random_update(rng)])}}}")
    return lines


def random_network(rng: random.Random) -> str:
    names = [f"P{index}" for index in range(rng.randint(2, 4))]
    weak: set[tuple[str, str]] = set()
    syncs: dict[frozenset[str], str] = {}  # TChecker refuses two with the same participants
    for _ in range(rng.randint(1, 4)):
        participants = []
        for name in rng.sample(names, rng.randint(2, len(names))):
            event = rng.choice(EVENTS)
            is_weak = rng.random() < 0.2
            if is_weak:
                weak.add((name, event))
            participants.append(f"{name}@{event}{'?' if is_weak else ''}")
        syncs[frozenset(participants)] = "sync:" + ":".join(participants)
    lines = ["system:random", "clock:1:x", *(f"event:{event}" for event in EVENTS)]
    lines += [f"int:1:0:{MODULUS - 1}:{rng.randrange(MODULUS)}:{name}" for name in INTEGERS]
    for name in names:
        lines += random_process(rng, name, weak)
    return "\n".join([*lines, *syncs.values()]) + "\n"


def output_of(command: list[str]) -> str:
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    if done.returncode != 0:
        raise RuntimeError(f"{command[0]} ended with status {done.returncode}: {done.stderr}")
    return done.stdout


def reachable(peer: str, model: Path) -> set[State]:
    graph = output_of([peer, "-a", "reach", "-C", "graph", str(model)])
    nodes = re.findall(r'intval="([^"]*)".*vloc="<([^>]*)>"', graph)
    if not nodes:
        raise RuntimeError(f"{peer} printed no state")
    return {(locations.replace(",", "_"), values) for values, locations in nodes}


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/check-products", description=__doc__)
    parser.add_argument("tacert", help=argparse.SUPPRESS)
    parser.add_argument("peer", metavar="TCK-REACH", help="the path of TChecker's tck-reach")
    parser.add_argument("--count", type=int, default=2000, help="how many networks to try (2000)")
    parser.add_argument("--seed", type=int, default=1, help="chooses the networks (1)")
    arguments = parser.parse_args()

    rng = random.Random(arguments.seed)
    states = differing = 0
    with tempfile.TemporaryDirectory() as folder:
        network, product = Path(folder, "network.tck"), Path(folder, "product.tck")
        for number in range(1, arguments.count + 1):
            text = random_network(rng)
            network.write_text(text)
            try:
                output_of([arguments.tacert, "convert", str(network), "-o", str(product)])
                theirs, ours = reachable(arguments.peer, network), reachable(arguments.peer, product)
            except (OSError, RuntimeError, subprocess.TimeoutExpired) as error:
                print(f"On network {number}, {error}\n{text}", file=sys.stderr)
                return 2
            states += len(theirs)
            if theirs != ours:
                differing += 1
                if differing == 1:
                    print(f"Network {number} and its product differ in {min(theirs ^ ours)}:\n{text}")
    print(f"{arguments.count} networks with {states} reachable states in all; {differing} differ from their products.")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
