"""Graphs that come from networkx or igraph."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ._errors import InputError, warn
from ._foreign import is_a
from ._input import Input, objects
from ._names import warn_of_twins
from ._numbers import weights

if TYPE_CHECKING:
    from numpy.typing import NDArray


class Edges(NamedTuple):
    """Numbered edges, each with its attributes."""

    nodes: list[Hashable]
    ends: tuple[NDArray[Any], NDArray[Any]]
    attributes: Sequence[Mapping[Any, Any]]

    def weighted(self, attribute: Hashable, default: object, no_arc: object = None, ignored: Iterable[int] = ()) -> Input:
        """Return each edge as an arc. Those that are ignored weigh 0, whatever their attribute says."""
        found = [attributes.get(attribute, default) for attributes in self.attributes]
        for edge in ignored:
            found[edge] = 0
        values, absent = weights(found or np.zeros(0, int), no_arc)
        if values.ndim != 1:
            raise TypeError(f"weights must be real numbers, not {found[0]!r}")
        return Input(len(self.nodes), values, absent, self.ends, objects(self.nodes))


def networkx_edges(graph: Any) -> Edges:
    """Return the edges in the order and direction of graph.edges."""
    nodes = list(graph)
    number = dict(zip(nodes, range(len(nodes)), strict=True)).__getitem__
    if graph.is_directed() and not graph.is_multigraph():
        # The common case, without a step in Python for each edge.
        rows = dict(graph.adjacency())
        attributes = list(chain.from_iterable(row.values() for row in rows.values()))
        sources = np.repeat(np.fromiter(map(number, rows), np.int32), np.fromiter(map(len, rows.values()), np.intp))
        targets = np.fromiter(map(number, chain.from_iterable(rows.values())), np.int32)
    else:
        edges = list(graph.edges(data=True))
        attributes = [edge[2] for edge in edges]
        sources = np.array([number(edge[0]) for edge in edges], np.int32)
        targets = np.array([number(edge[1]) for edge in edges], np.int32)
    return Edges(nodes, (sources, targets), attributes)


def igraph_edges(graph: Any) -> Edges:
    """Return the edges by their ids. Vertices go by the attribute name, if there is one."""
    nodes = graph.vs["name"] if "name" in graph.vs.attributes() else list(range(graph.vcount()))
    if len(set(nodes)) < len(nodes):
        raise InputError("some vertices of the igraph graph have the same name, or none; delete that attribute to go by their ids")
    ends = np.array(graph.get_edgelist(), np.int32).reshape(-1, 2)
    # igraph has None for the edges that were not given an attribute.
    attributes = [{name: value for name, value in edge.attributes().items() if value is not None} for edge in graph.es]
    return Edges(nodes, (ends[:, 0], ends[:, 1]), attributes)


def from_graph_object(
    graph: Any, *, weight: Hashable = None, default_weight: object = None, unweighted: bool = False, no_arc: object = None
) -> Input:
    edges = igraph_edges(graph) if is_a(graph, "igraph", "Graph") else networkx_edges(graph)
    warn_of_twins(edges.nodes)
    return weigh(edges, graph.is_directed(), weight, default_weight, unweighted, no_arc)


def weigh(edges: Edges, directed: bool, weight: Hashable, default_weight: object, unweighted: bool, no_arc: object) -> Input:
    """Read edges by the rules for a file: an undirected edge is an arc each way, and weights are not made up."""
    if unweighted:
        if weight is not None or default_weight is not None:
            raise InputError("unweighted goes with neither weight nor default_weight")
        arcs = edges.weighted(object(), 1, no_arc)
    else:
        attribute = "weight" if weight is None else weight
        if default_weight is None:
            _check_weighted(edges, attribute, chosen=weight is not None)
        arcs = edges.weighted(attribute, 1 if default_weight is None else default_weight, no_arc)
    return arcs if directed else _both_ways(arcs, edges)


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
