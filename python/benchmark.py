"""Print the Python package's speed against its targets, as a table for docs/python.md.

Run it with `scripts/test-python benchmark`, on a quiet Linux machine. It takes a few minutes.
Every answer is checked against that of the program it is compared with.
"""

from __future__ import annotations

import contextlib
import json
import math
import platform
import re
import statistics
import subprocess
import sys
import tempfile
import threading
import time
import tracemalloc
from collections.abc import Callable, Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import psutil
from ufal.chu_liu_edmonds import chu_liu_edmonds

import arborescence as arb
from arborescence import parsers
from arborescence.networkx import maximum_branching

ARBOR = Path(sys.executable).with_name("arbor")


class Row(NamedTuple):
    work: str
    ours: str
    against: str
    result: str
    target: str
    met: bool


def timed(work: Callable[[], Any], runs: int) -> tuple[float, Any]:
    """Return the median seconds of some runs, and what the last one returned."""
    seconds = []
    for _ in range(runs):
        began = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - began)
    return statistics.median(seconds), result


def ms(seconds: float) -> str:
    return f"{seconds * 1e3:,.1f} ms"


def speedup(work: str, ours: float, rival: str, theirs: float, target: float) -> Row:
    return Row(work, ms(ours), f"{rival}, {ms(theirs)}", f"{theirs / ours:,.1f}×", f"{target}×", theirs / ours >= target)


def branching() -> Iterator[Row]:
    graph = nx.gnm_random_graph(1000, 10_000, seed=1, directed=True)
    nx.set_edge_attributes(graph, dict(zip(graph.edges, np.random.default_rng(1).random(10_000).tolist(), strict=True)), "weight")
    ours, found = timed(lambda: maximum_branching(graph), 21)
    theirs, expected = timed(lambda: nx.maximum_branching(graph), 1)
    assert math.isclose(found.size("weight"), expected.size("weight"))
    yield speedup("`maximum_branching`, 1,000 vertices and 10,000 arcs, networkx graph in and out", ours, "networkx", theirs, 500)


def sentences() -> Iterator[Row]:
    scores = np.random.default_rng(1).normal(size=(1000, 40, 40))
    theirs, results = timed(lambda: [chu_liu_edmonds(s) for s in scores], 21)
    ways: list[tuple[str, Callable[[], Any], float]] = [
        ("1,000 sentences of 40 tokens, as one batch", lambda: arb.decode(scores, dependent_rows=True), 5),
        ("the same, one call of `decode` each", lambda: [arb.decode(s, dependent_rows=True) for s in scores], 1.2),
        ("the same, one call of `parsers.chu_liu_edmonds` each", lambda: [parsers.chu_liu_edmonds(s)[0] for s in scores], 1.2),
    ]
    for work, decode, target in ways:
        ours, heads = timed(decode, 21)
        assert np.array_equal(heads, [expected for expected, _ in results])
        yield speedup(work, ours, "a loop over ufal", theirs, target)


def peak_memory(work: Callable[[], object]) -> int:
    """Return the most bytes that Python allocates during the work, plus the worker's peak, shared memory included."""
    peaks, done = [0], threading.Event()

    def watch() -> None:
        while not done.wait(0.001):
            for worker in psutil.Process().children():
                with contextlib.suppress(OSError):  # it has just ended
                    peaks.extend(int(kib) << 10 for kib in re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{worker.pid}/status").read_text()))

    # A worker that is still being forked would show this process's peak as its own.
    arb.solve([[0]])
    watcher = threading.Thread(target=watch)
    watcher.start()
    tracemalloc.start()
    work()
    own = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    done.set()
    watcher.join()
    return own + max(peaks)


def large_arrays() -> Iterator[Row]:
    arcs = 10_000_000
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "graph.wsoap")
        subprocess.run([ARBOR, "generate", "erdos-renyi", "--vertices", "1000000", "--arcs", str(arcs), "-o", file], check=True)
        summaries = [json.loads(subprocess.check_output([ARBOR, "solve", file, "--forest", "--summary", "--stats"])) for _ in range(5)]
        graph = arb.read(file)
    arrays = tuple(np.array(array, np.int64) for array in (graph.sources, graph.targets, graph.weights))
    go = statistics.median(summary["solve_seconds"] for summary in summaries)
    ours, tree = timed(lambda: arb.solve(arrays, forest=True), 5)
    assert tree.weight == summaries[0]["weight"]
    work = "10 million arcs on a million vertices, as int64 arrays"
    yield Row(work, ms(ours), f"the Go solve, {ms(go)}", f"{ours / go:.1f}× its time", "at most 3×", ours <= 3 * go)
    memory = peak_memory(lambda: arb.solve(arrays, forest=True))
    yield Row(
        "the same, memory beyond the arrays",
        f"{memory >> 20} MiB",
        "",
        f"{memory / arcs:.0f} bytes an arc",
        "at most 48",
        memory <= 48 * arcs,
    )


def first_solve() -> Iterator[Row]:
    script = """
import time, numpy
began = time.perf_counter()
import arborescence
assert arborescence.solve(([0, 0, 1, 2], [1, 2, 2, 1], [10, 12, 4, 1]), root=0).weight == 13
print(time.perf_counter() - began)
"""
    ours = statistics.median(float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(11))
    yield Row("`import` and a first small solve, after importing NumPy", ms(ours), "", ms(ours), "at most 50 ms", ours <= 0.05)


def main() -> None:
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "networkx", "ufal.chu_liu_edmonds"))
    print(f"{psutil.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, {packages}\n")
    print("| work | arborescence | against | result | target | met |\n|---|---|---|---|---|---|")
    for benchmark in branching, sentences, large_arrays, first_solve:
        for *cells, met in benchmark():
            print("|", " | ".join(map(str, cells)), "|", "yes" if met else "no", "|", flush=True)


if __name__ == "__main__":
    main()
