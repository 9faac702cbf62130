"""How sure each arc is: count, marginals, sample and decode_marginals."""

from __future__ import annotations

import dataclasses
import math
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _decode
from ._job import Job, as_count, as_seed, temperature_part
from ._options import Reading, thread_count
from ._problem import Arcs, Roots
from ._solve import new_job
from ._tree import Tree
from ._wire import FLOAT32, FLOAT64

if TYPE_CHECKING:
    from collections.abc import Iterable

    from numpy.typing import ArrayLike, NDArray
    from typing_extensions import Unpack

    class Keywords(Reading, total=False):
        """Those of `solve` that state the problem and how to read the graph."""

        root: Roots
        forest: bool
        branching: bool
        reachable: bool
        single_child: bool
        maximize: bool
        require: Arcs
        forbid: Arcs
        algorithm: str
        threads: int | None


@dataclasses.dataclass(frozen=True, eq=False)
class Marginals:
    """How likely each arc is to be in a random solution."""

    __module__ = "arborescence"

    probabilities: NDArray[np.floating[Any]]
    """By the arc's index in the input. For a matrix or a batch it has the same shape."""
    log_partition: Any
    """The logarithm of the sum over all solutions of exp(-weight/T). A float, or for a batch an array."""
    entropy: Any
    """That of the solutions, in nats. A float, or for a batch an array."""


_PROBLEM: dict[str, Any] = {
    "root": None, "forest": False, "branching": False, "reachable": False, "single_child": False,
    "maximize": False, "require": None, "forbid": None,
}  # fmt: skip


def _job(graph: object, keywords: Keywords) -> Job:
    reading: dict[str, Any] = dict(keywords)
    problem = {name: reading.pop(name, default) for name, default in _PROBLEM.items()}
    algorithm, threads = reading.pop("algorithm", "auto"), reading.pop("threads", None)
    return new_job(graph, reading, algorithm, threads, False, **problem)


def count(graph: object, *, optimal: bool = False, **keywords: Unpack[Keywords]) -> int:
    """Return the exact number of solutions, or of those that tie for the best weight. The keywords are those of `solve`."""
    reply = _job(graph, keywords).request(b"count", temperature_part(0 if optimal else math.inf))
    return int.from_bytes(reply.take(np.dtype(np.uint8)).tobytes(), "big")


def marginals(graph: object, *, temperature: float = 1, **keywords: Unpack[Keywords]) -> Marginals:
    """Return the probability of each arc. The keywords are those of `solve`.

    A solution's probability is proportional to exp(-weight/temperature), or to exp(weight/temperature)
    when maximising. At temperature 0, the optimal solutions are equally likely and the others impossible.
    An undirected edge gets the sum for its two directions.
    """
    job = _job(graph, keywords)
    reply = job.request(b"marginals", temperature_part(temperature))
    log_partition, entropy = reply.take(FLOAT64).tolist()
    probabilities, arcs = reply.keep(FLOAT64), job.graph
    if arcs.indices is not None:
        probabilities = np.bincount(arcs.indices.ravel(), probabilities).astype(FLOAT64, copy=False)
    if arcs.ends is None and probabilities.size == arcs.vertices**2:
        probabilities = probabilities.reshape(arcs.vertices, arcs.vertices)
    return Marginals(probabilities, log_partition, entropy)


def sample(
    graph: object, count: int, *, seed: int | np.random.Generator, temperature: float = 1, **keywords: Unpack[Keywords]
) -> list[Tree]:
    """Return independent random solutions, with the probabilities of `marginals`. The keywords are those of `solve`.

    The same seed gives the same trees, here and from the command. A NumPy Generator gives new ones at each call.
    """
    count, seed = as_count(count), as_seed(seed)
    job, part = _job(graph, keywords), temperature_part(temperature)
    return job.trees(job.request(b"sample", part, count=count, seed=seed)) if count else []


def decode_marginals(
    scores: ArrayLike,
    lengths: ArrayLike | None = None,
    *,
    single_child: bool = False,
    dependent_rows: bool = False,
    temperature: float = 1,
    no_arc: float | Iterable[float] | None = None,
    threads: int | None = None,
) -> Marginals:
    """Return the probability of each head for each dependent. The arguments are those of `decode`.

    A tree's probability is proportional to exp(score/temperature). The probabilities have the shape
    of the scores, with 0 in the padding. They are float32 if the scores have at most 32 bits.
    """
    array, lengths = _decode.as_batch(scores, lengths, no_arc)
    text = _decode.arguments(bool(single_child), bool(dependent_rows), thread_count(threads))
    reply = _decode.ask(array, lengths, text, b"sentences", temperature_part(temperature))
    totals = reply.take(FLOAT64).reshape(-1, 2)
    probabilities = reply.keep(FLOAT32 if array.itemsize <= 4 else FLOAT64).reshape(array.shape)
    return Marginals(probabilities, *(totals[0].tolist() if array.ndim == 2 else totals.T.copy()))
