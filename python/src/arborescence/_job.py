"""A posed problem, and the requests that answer it."""

from __future__ import annotations

import dataclasses
import struct
from collections.abc import Iterator
from typing import Any

from . import _wire
from ._errors import InputError
from ._explain import explain
from ._input import Input
from ._tree import Tree, take_tree
from ._worker import call


def temperature_part(temperature: float) -> bytes:
    """Return a temperature as an array of a request."""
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
        return self.trees(self.request(b"solve"))[0]

    def solve_with_support(self, temperature: float) -> Tree:
        reply = self.request(b"support", temperature_part(temperature))
        (tree,) = self.trees(reply)
        return dataclasses.replace(tree, support=reply.take(_wire.FLOAT64).copy())

    def rank(self, count: int | None) -> Iterator[Tree]:
        """Yield the best trees in order.

        A worker keeps nothing between calls, so without a count each request starts from the best
        tree and goes twice as far as the last. That solves at most four times as often as needed.
        """
        done, wanted = 0, 1 if count is None else count
        while done < wanted:
            trees = self.trees(self.request(b"rank", skip=done, count=wanted))
            yield from trees
            done += len(trees)
            if done < wanted or count is not None:
                return
            wanted *= 2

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
        return [take_tree(reply, self.graph, proved, self.reading) for proved in reply.result]
