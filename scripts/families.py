"""TChecker models that grow in one direction. A `faulty` one differs in one guard, and a disguised one in no
behaviour."""

import re
from collections.abc import Callable, Iterator

Lines = Iterator[str]
Family = Callable[[int, bool], Lines]


def two_locations(faulty: bool, invariant: str = "x<=5", guard: str = "", update: str = "x=0") -> Lines:
    yield from ("process:P", "location:P:l0{initial:}", f"location:P:l1{{invariant:{invariant}}}", "edge:P:l1:l0:b")
    yield f"edge:P:l0:l1:a{{provided:x{at_least(faulty)}1{guard} : do:{update}}}"


def at_least(faulty: bool) -> str:
    return ">" if faulty else ">="


def unused_clocks(n: int, faulty: bool) -> Lines:
    yield from (f"clock:1:c{i}" for i in range(n))
    yield from two_locations(faulty)


def bounded_clocks(n: int, faulty: bool) -> Lines:
    yield from (f"clock:1:c{i}" for i in range(n))
    yield from two_locations(faulty, "&&".join(f"c{i}<={i + 5}" for i in range(n)))


def unused_array(n: int, faulty: bool) -> Lines:
    yield f"int:{n}:0:3:0:v"
    yield from two_locations(faulty)


def indexed_array(n: int, faulty: bool) -> Lines:
    yield from (f"int:{n}:0:3:0:v", f"int:1:0:{n - 1}:0:i")
    yield from two_locations(faulty, "x<=5&&v[i]<=2", "&&v[i]==0", f"v[i]=1;i=(i+1)%{n}")


def parallel_edges(n: int, faulty: bool) -> Lines:
    yield from ("process:P", "location:P:l0{initial:}", f"location:P:l1{{invariant:x<={n}}}")
    for i in range(n):
        yield f"edge:P:l0:l1:a{{provided:x{at_least(faulty and i == n // 4)}{2 * i}&&x<={2 * i + 1}}}"


def chain(n: int, faulty: bool) -> Lines:
    yield "process:P"
    yield from (f"location:P:l{i}{{{'initial: : ' * (i == 0)}invariant:x<={i + 5}}}" for i in range(n + 1))
    yield from (f"edge:P:l{i}:l{i + 1}:a{{provided:x{at_least(faulty and i == 0)}1 : do:x=0}}" for i in range(n))


def long_run(n: int, faulty: bool) -> Lines:
    yield from (f"int:1:0:{n}:0:i", "process:P", "location:P:l0{initial: : invariant:x<=2}", "location:P:l1")
    yield "edge:P:l0:l0:a{provided:x>=1 : do:x=0;i=i+1}"
    yield f"edge:P:l0:l1:b{{provided:i=={n}&&x{at_least(faulty)}1}}"


def fischer(n: int, faulty: bool) -> Lines:
    yield f"int:1:0:{n}:0:id"
    for i in range(1, n + 1):
        p, x = f"P{i}", f"x{i}"
        yield from (f"process:{p}", f"clock:1:{x}", f"location:{p}:A{{initial:}}")
        yield from (f"location:{p}:req{{invariant:{x}<=10}}", f"location:{p}:wait", f"location:{p}:cs")
        yield f"edge:{p}:cs:A:a{{do:id=0}}"
        yield from (f"edge:{p}:{start}:req:a{{provided:id==0 : do:{x}=0}}" for start in ("A", "wait"))
        yield f"edge:{p}:req:wait:a{{provided:{x}<=10 : do:{x}=0;id={i}}}"
        yield f"edge:{p}:wait:cs:a{{provided:{x}{'>=' if faulty and i == n // 2 else '>'}10&&id=={i}}}"


def guarded_fischer(n: int, faulty: bool) -> Lines:
    """Its other version is no fault: each process tests for the lock as it leaves, and has it by mutual exclusion."""
    for line in fischer(n, False):
        yield re.sub(r"^(edge:P(\d+):cs:A:a\{)", r"\1provided:id==\2 : ", line) if faulty else line


def broadcast(n: int, faulty: bool) -> Lines:
    """One call wakes n sleepers, which share a counter."""
    yield from (f"int:1:0:{n}:0:awake", "process:Bell", "location:Bell:l{initial:}")
    yield "edge:Bell:l:l:a{provided:x>=4 : do:x=0;awake=0}"
    for i in range(n):
        p, x = f"P{i}", f"x{i}"
        yield from (f"process:{p}", f"clock:1:{x}", f"location:{p}:asleep{{initial:}}")
        yield from (f"location:{p}:up{{invariant:{x}<=3}}", f"edge:{p}:asleep:up:a{{do:{x}=0;awake=awake+1}}")
        yield f"edge:{p}:up:asleep:b{{provided:{x}{at_least(faulty and i == n // 2)}1}}"
    yield "sync:Bell@a" + "".join(f":P{i}@a?" for i in range(n))


def channel(n: int, faulty: bool) -> Lines:
    """Any of n senders can synchronise with any of n receivers. One receiver's next step differs."""
    for i in range(n):
        yield from (f"process:S{i}", f"location:S{i}:l{{initial:}}", f"edge:S{i}:l:l:a")
        yield from (f"process:R{i}", f"clock:1:x{i}", f"location:R{i}:idle{{initial:}}", f"location:R{i}:busy")
        yield f"edge:R{i}:idle:busy:a{{do:x{i}=0}}"
        yield f"edge:R{i}:busy:idle:b{{provided:x{i}{at_least(faulty and i == n // 2)}1}}"
    yield from (f"sync:S{i}@a:R{j}@a" for i in range(n) for j in range(n))


def rings(n: int, faulty: bool) -> Lines:
    """Three rings of n locations, which synchronise on every second step. One guard differs half-way round."""
    for i in range(3):
        yield from (f"process:P{i}", f"clock:1:x{i}")
        yield from (f"location:P{i}:l{k}{{{'initial: : ' * (k == 0)}invariant:x{i}<=5}}" for k in range(n))
        for k in range(n):
            guard = f"x{i}{at_least(faulty and i == 1 and k == n // 2)}1"
            yield f"edge:P{i}:l{k}:l{(k + 1) % n}:{'ab'[k % 2]}{{provided:{guard} : do:x{i}=0}}"
    yield "sync:P0@a:P1@a:P2@a"


def model(family: Family, n: int, faulty: bool = False) -> str:
    return "\n".join(["system:generated", "event:a", "event:b", "clock:1:x", *family(n, faulty), ""])


def disguise(text: str) -> Lines:
    """A one-process model with each location doubled by the parity of the steps, and copies of its clocks for the
    invariants to read."""
    lines = [line.split("#")[0].strip() for line in text.splitlines()]
    clocks = "|".join(line.partition("{")[0].split(":")[2] for line in lines if line.startswith("clock:"))
    for line in lines:
        head, _, tail = line.partition("{")
        kind, *fields = head.split(":")
        if kind == "clock":
            yield from (head, f"{head}_copy")
        elif kind == "location":
            tail = re.sub(rf"\b({clocks})\b", r"\1_copy", tail or "}")
            yield f"location:{fields[0]}:{fields[1]}_0{{{tail}"
            yield f"location:{fields[0]}:{fields[1]}_1{{" + re.sub(r"^\s*initial:\s*:?|:\s*initial:\s*", "", tail)
        elif kind == "edge":
            tail = re.sub(rf"\b({clocks})\s*=\s*0", r"\1=0;\1_copy=0", tail or "}")
            yield from (f"edge:{fields[0]}:{fields[1]}_{k}:{fields[2]}_{1 - k}:{fields[3]}{{{tail}" for k in (0, 1))
        elif line:
            yield line
