"""Print the speed of marginals and support against their targets, as a table for docs/support.md.

Run it with `scripts/test-python support PROFILES`, on a quiet x86-64 Linux machine. PROFILES is a
table of 10,000 allele profiles. SynJax is timed if it can be imported.
"""

from __future__ import annotations

import importlib.util
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

import arborescence as arb

if TYPE_CHECKING:
    Array = np.typing.NDArray[Any]

ARBOR = Path(sys.executable).with_name("arbor")
CORES = os.cpu_count() or 1
TOLERANCE = 1e-9


def timed(work: Callable[[], object], runs: int) -> float:
    """Return the median seconds of some runs, after one to warm up."""
    seconds = []
    for _ in range(runs + 1):
        began = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - began)
    return statistics.median(seconds[1:])


def by_inverse(scores: Array) -> Array:
    """Return the marginals of a batch by the usual formula, with each column shifted by its best score."""
    n = scores.shape[-1]
    tokens = np.arange(n - 1)
    weights = scores[:, :, 1:].copy()
    weights[:, tokens + 1, tokens] = -np.inf
    weights -= weights.max(1, keepdims=True)
    np.exp(weights, out=weights)
    laplacian = -weights[:, 1:]
    laplacian[:, tokens, tokens] = weights.sum(1)
    inverse = np.linalg.inv(laplacian).swapaxes(1, 2)
    marginals = np.zeros_like(scores)
    marginals[:, :, 1:] = inverse[:, tokens, tokens][:, None]
    marginals[:, 1:, 1:] -= inverse
    marginals[:, :, 1:] *= weights
    return marginals


def by_inverse_or_nan(sentence: Array) -> Array:
    try:
        with np.errstate(all="ignore"):
            marginals: Array = by_inverse(sentence[None])[0]
            return marginals
    except np.linalg.LinAlgError:
        return np.full_like(sentence, np.nan)


def reference(scores: Array) -> Array:
    """Return the marginals of a batch by a method that shares nothing with ours, in long double.

    A head's probability is proportional to its weight, times the chance that a walk from there
    reaches the root before the dependent. first[:, v, i] is the chance that stops[i] is the first
    stop of a walk from v, and the last stop is the root.
    """
    n = scores.shape[-1]
    weights = np.exp(scores.astype(np.longdouble))
    marginals = np.zeros_like(scores)

    def descend(stops: list[int], first: Array) -> None:
        if len(stops) == 2:
            chances = weights[:, :, stops[0]] * first[:, :, 1]
            marginals[:, :, stops[0]] = chances / chances.sum(1, keepdims=True)
            return
        for dropped in stops[: len(stops) // 2], stops[len(stops) // 2 : -1]:
            order = dropped + [stop for stop in stops if stop not in dropped]
            rest = first[:, :, [stops.index(stop) for stop in order]]
            for stop in dropped:
                onward = np.einsum("bv,bvs->bs", weights[:, :, stop], rest[:, :, 1:])
                rest = rest[:, :, 1:] + rest[:, :, :1] * (onward / onward.sum(1, keepdims=True))[:, None]
            descend(order[len(dropped) :], rest)

    stops = [*range(1, n), 0]
    descend(stops, np.broadcast_to(np.eye(n, dtype=np.longdouble)[:, stops], scores.shape))
    return marginals


def wrong(marginals: Array, right: Array) -> int:
    """Count the sentences with a marginal that is off, or not finite."""
    return int((~(np.abs(marginals - right) <= TOLERANCE).all((1, 2))).sum())


def synjax_marginals() -> Callable[[Array], Array] | None:
    if not importlib.util.find_spec("synjax"):
        return None
    os.environ.update(JAX_ENABLE_X64="1", JAXTYPING_DISABLE="1")  # its own type checks fail with recent releases of jaxtyping
    import jax
    import synjax

    compiled = jax.jit(lambda scores: synjax.SpanningTreeCRF(scores, directed=True, projective=False, single_root_edge=False).marginals())
    return lambda scores: np.asarray(compiled(scores))


def row(work: str, ours: str, against: str, target: str, met: bool) -> str:
    return f"| {work} | {ours} | {against} | {target} | {'yes' if met else 'no'} |"


def sentences() -> Iterator[str]:
    scores = np.random.default_rng(1).standard_normal((1000, 41, 41))
    synjax = synjax_marginals()
    assert wrong(arb.decode_marginals(scores).probabilities, by_inverse(scores)) == 0
    ours = timed(partial(arb.decode_marginals, scores), 15)
    with ThreadPoolExecutor(CORES) as pool:  # NumPy gives small matrices only one core by itself
        shared = timed(lambda: np.concatenate(list(pool.map(by_inverse, np.split(scores, 20)))), 15)
    theirs = min(shared, timed(partial(by_inverse, scores), 15))
    other = f"{1e3 * timed(partial(synjax, scores), 5):.0f} ms" if synjax else "is not installed"
    against = f"inverse {1e3 * theirs:.1f} ms; SynJax {other}"
    yield row("1,000 sentences of 40 tokens", f"{1e3 * ours:.1f} ms", against, "no slower than the inverse", ours <= theirs)

    scores *= 100
    right, ours = reference(scores), timed(partial(arb.decode_marginals, scores), 5)
    faults = wrong(arb.decode_marginals(scores).probabilities, right)
    against = f"inverse {wrong(np.stack([by_inverse_or_nan(sentence) for sentence in scores]), right)} wrong"
    against += f"; SynJax {wrong(synjax(scores), right)} wrong" if synjax else ""
    yield row("the same, scores × 100", f"{faults} wrong, {1e3 * ours:.1f} ms", against, "all within 1e-9", faults == 0)


def run(*arguments: object) -> None:
    subprocess.run([ARBOR, *map(str, arguments)], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def peak_bytes(*arguments: object) -> int:
    """Return the command's peak memory. A child inherits that of its parent, so a small one starts it."""
    launch = "import resource as r, subprocess as s, sys; s.run(sys.argv[1:], check=True); print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss)"
    return 1024 * int(subprocess.check_output([sys.executable, "-c", launch, ARBOR, *map(str, arguments)]).split()[-1])


def dense() -> Iterator[str]:
    scores = np.random.default_rng(2).standard_normal((2000, 2000))
    marginals = partial(arb.marginals, scores, root=0, maximize=True)
    assert wrong(marginals().probabilities[None], by_inverse(scores[None])) == 0
    ours, theirs = timed(marginals, 5), timed(partial(np.linalg.inv, scores), 5)
    with tempfile.TemporaryDirectory() as folder:
        np.save(file := Path(folder, "dense.npy"), scores)
        matrices = peak_bytes("marginals", file, "--root=0", "--max", "--summary") / scores.nbytes
    result = f"{ours:.2f} s, {matrices:.1f} matrices with the input"
    yield row(
        "dense, 2,000 vertices", result, f"inverse alone {theirs:.2f} s", "4× the inverse, 4 matrices", ours <= 4 * theirs and matrices <= 4
    )


def profiles(file: str) -> Iterator[str]:
    for distance in "hamming", "directed":
        solve = partial(run, "solve", file, "--distance", distance)
        ours, plain = timed(partial(solve, "--support"), 3), timed(solve, 3)
        yield row(f"`--support` on profiles, {distance}", f"{ours:.2f} s", f"solve {plain:.2f} s", "3× the solve", ours <= 3 * plain)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(f"{CORES} cores, NumPy {np.__version__}\n\n| work | arbor | against | target | met |\n|---|---|---|---|---|")
    for lines in sentences(), dense(), profiles(sys.argv[1]):
        for line in lines:
            print(line, flush=True)


if __name__ == "__main__":
    main()
