"""Graphs that come from networkx."""

from __future__ import annotations

from collections.abc import Hashable
from itertools import chain
from typing import Any

import numpy as np

from ._errors import InputError, warn
from ._input import Input, objects
from ._numbers import weights


class Edges:
    """The edges of a networkx graph, in the order and direction of graph.edges."""

    def __init__(self, graph: Any) -> None:
        self.nodes: list[Hashable] = list(graph)
        number = dict(zip(self.nodes, range(len(self.nodes)), strict=True)).__getitem__
        if graph.is_directed() and not graph.is_multigraph():
            # The common case, without a step in Python for each edge.
            rows = dict(graph.adjacency())
            self.attributes: list[dict[Any, Any]] = list(chain.from_iterable(row.values() for row in rows.values()))
            sources = np.repeat(np.fromiter(map(number, rows), np.int32), np.fromiter(map(len, rows.values()), np.intp))
            targets = np.fromiter(map(number, chain.from_iterable(rows.values())), np.int32)
        else:
            edges = list(graph.edges(data=True))
            self.attributes = [edge[2] for edge in edges]
            sources = np.array([number(edge[0]) for edge in edges], np.int32)
            targets = np.array([number(edge[1]) for edge in edges], np.int32)
        self.ends = sources, targets

    def weighted(self, attribute: Hashable, default: object, no_arc: object = None) -> Input:
        """Return each edge as an arc."""
        found = [attributes.get(attribute, default) for attributes in self.attributes]
        values, absent = weights(found or np.zeros(0, int), no_arc)
        if values.ndim != 1:
            raise TypeError(f"weights must be real numbers, not {found[0]!r}")
        return Input(len(self.nodes), values, absent, self.ends, objects(self.nodes))


def from_networkx(
    graph: Any, *, weight: Hashable = None, default_weight: object = None, unweighted: bool = False, no_arc: object = None
) -> Input:
    """Read a graph by the rules for a file: an undirected edge is an arc each way, and weights are not made up."""
    edges = Edges(graph)
    if unweighted:
        if weight is not None or default_weight is not None:
            raise InputError("unweighted goes with neither weight nor default_weight")
        arcs = edges.weighted(object(), 1, no_arc)
    else:
        attribute = "weight" if weight is None else weight
        if default_weight is None:
            _check_weighted(edges, attribute, chosen=weight is not None)
        arcs = edges.weighted(attribute, 1 if default_weight is None else default_weight, no_arc)
    return arcs if graph.is_directed() else _both_ways(arcs, edges)


def _check_weighted(edges: Edges, attribute: Hashable, *, chosen: bool) -> None:
    lacking = [i for i, attributes in enumerate(edges.attributes) if attribute not in attributes]
    if lacking and (chosen or len(lacking) < len(edges.attributes)):
        edge = tuple(edges.nodes[end[lacking[0]]] for end in edges.ends)
        error = InputError(f"the edge {edge} has no attribute {attribute!r}; give such edges a default_weight")
        error.arc = lacking[0]
        raise error
    if lacking and edges.attributes[0]:
        warn(f"gave every arc the weight 1; to weigh by one of {list(edges.attributes[0])}, use weight")


def _both_ways(arcs: Input, edges: Edges) -> Input:
    ends = np.stack(edges.ends, axis=1).ravel(), np.stack(edges.ends[::-1], axis=1).ravel()
    absent = None if arcs.absent is None else arcs.absent.repeat(2)
    return Input(arcs.vertices, arcs.weights.repeat(2), absent, ends, arcs.names, np.arange(len(arcs.weights), dtype=np.int64).repeat(2))
