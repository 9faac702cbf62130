"""A posed problem, and the requests that answer it."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator
from typing import Any

from . import _wire
from ._explain import explain
from ._input import Input
from ._tree import Tree, take_tree
from ._worker import call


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
        return self._ask(b"solve")[0]

    def rank(self, count: int | None) -> Iterator[Tree]:
        """Yield the best trees in order.

        A worker keeps nothing between calls, so without a count each request starts from the best
        tree and goes twice as far as the last. That solves at most four times as often as needed.
        """
        done, wanted = 0, 1 if count is None else count
        while done < wanted:
            trees = self._ask(b"rank", skip=done, count=wanted)
            yield from trees
            done += len(trees)
            if done < wanted or count is not None:
                return
            wanted *= 2

    def _ask(self, operation: bytes, **more: int) -> list[Tree]:
        graph = self.graph
        text = _wire.text(
            **graph.shape(), problem=self.problem, algorithm=self.algorithm, threads=self.threads, certify=self.certify, **more
        )
        try:
            reply = call(_wire.Request(operation, graph.dtype, text, graph.parts()))
        except _wire.FailureError as failure:
            raise explain(failure, graph, self.problem) from None
        return [take_tree(reply, graph, proved, self.reading) for proved in reply.result]
