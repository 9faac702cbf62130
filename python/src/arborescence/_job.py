"""A posed problem, and the requests that answer it."""

from __future__ import annotations

import dataclasses
import operator
import struct
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import numpy as np

from . import _wire
from ._errors import InputError, WeightOverflowError
from ._explain import explain
from ._foreign import is_a, plain
from ._input import Input
from ._tree import Tree, take_tree
from ._worker import call

_T = TypeVar("_T")


def as_count(count: int) -> int:
    """Check a number of trees."""
    count = operator.index(count)
    if not 0 <= count < 2**63:
        raise InputError(f"count cannot be {count}")
    return count


def as_seed(seed: Any) -> int:
    """Check a seed, or draw one from a NumPy Generator."""
    if is_a(seed, "numpy.random", "Generator"):
        return int(seed.integers(2**64, dtype=np.uint64))
    number = operator.index(seed)
    if not 0 <= number < 2**64:
        raise InputError(f"seed must be from 0 to 2**64 - 1, not {number}")
    return number


def in_batches(find: Callable[[int, int], list[_T]], count: int | None) -> Iterator[_T]:
    """Yield the best trees in order, given a function that finds those from one place up to another.

    A worker keeps nothing between calls, so without a count each request starts from the best
    tree and goes twice as far as the last. That solves at most four times as often as needed.
    """
    done, wanted = 0, 1 if count is None else count
    while done < wanted:
        trees = find(done, wanted)
        yield from trees
        done += len(trees)
        if done < wanted or count is not None:
            return
        wanted *= 2


def temperature_part(temperature: float) -> bytes:
    """Return a temperature as an array of a request."""
    temperature = plain(temperature)
    if not temperature >= 0:
        raise InputError(f"temperature must be 0 or more, not {temperature}")
    return struct.pack("=d", temperature)


@dataclasses.dataclass(eq=False)
class Job:
    graph: Input
    problem: dict[str, Any]
    """An arbor.Problem."""
    algorithm: str = "auto"
    threads: int = 0
    certify: bool = False
    reading: dict[str, Any] = dataclasses.field(default_factory=dict)
    """For the certificate."""

    def solve(self) -> Tree:
        reply = self.request(b"solve")
        return take_tree(reply, self.graph, reply.result[0], self.reading, self.problem)

    def solve_with_support(self, temperature: float, either_way: bool = False) -> Tree:
        reply = self.request(b"support", temperature_part(temperature), either_way=either_way)
        tree = take_tree(reply, self.graph, reply.result[0], self.reading, self.problem)
        arcs = reply.take(_wire.FLOAT64).copy()
        links = reply.take(_wire.FLOAT64).copy() if either_way or tree._undirected else None
        return dataclasses.replace(tree, support=links if either_way else arcs, _link_support=links)

    def rank(self, count: int | None) -> Iterator[Tree]:
        return in_batches(lambda skip, end: self.trees(self.request(b"rank", skip=skip, count=end)), count)

    def best_arcs(self) -> list[int]:
        """Return the arcs of the best tree of a list of arcs, even if its total overflows."""
        try:
            arcs: list[int] = self.solve().arcs.tolist()
        except WeightOverflowError:
            return self._rank_without_totals(0, 1)[0]
        return arcs

    def ranked_arcs(self, skip: int, end: int) -> list[list[int]]:
        """The same for the trees from one place up to another."""
        try:
            return [tree.arcs.tolist() for tree in self.trees(self.request(b"rank", skip=skip, count=end))]
        except WeightOverflowError:
            return self._rank_without_totals(skip, end)

    def _rank_without_totals(self, skip: int, end: int) -> list[list[int]]:
        graph = self.graph
        if graph.dtype == _wire.INT64:
            reply = self.request(b"rank_arcs", skip=skip, count=end)
            return [row[row >= 0].tolist() for row in reply.take(np.dtype(np.int32)).reshape(-1, graph.vertices)]
        # A power of two keeps the order of the trees, and no tree has 2³² arcs.
        smaller = dataclasses.replace(graph, weights=graph.weights.astype(np.float64) * 2.0**-32)
        return dataclasses.replace(self, graph=smaller).ranked_arcs(skip, end)

    def request(self, operation: bytes, *arrays: bytes, **more: int) -> _wire.Reply:
        """Send the graph and the problem, and any further arrays and arguments."""
        graph = self.graph
        text = _wire.text(
            **graph.shape(), problem=self.problem, algorithm=self.algorithm, threads=self.threads, certify=self.certify, **more
        )
        try:
            return call(_wire.Request(operation, graph.dtype, text, [*graph.parts(), *arrays]))
        except _wire.FailureError as failure:
            raise explain(failure, graph, self.problem) from None

    def trees(self, reply: _wire.Reply) -> list[Tree]:
        return [take_tree(reply, self.graph, proved, self.reading, self.problem, listed=True) for proved in reply.result]
