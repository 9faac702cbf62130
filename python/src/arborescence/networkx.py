"""networkx's arborescence and branching functions, with its signatures and exceptions.

In all of them, `attr` is the edge attribute that holds the weight, and `default` the weight of an
edge without it. The result is a new graph of G's class with all of G's nodes. Its edges have their
weight, and with `preserve_attrs` their other attributes. `partition` is an edge attribute whose
values, from `networkx.EdgePartition`, include or exclude edges. G is never modified.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from itertools import chain
from typing import Any

import networkx as nx
import numpy as np

from ._edges import Edges, networkx_edges
from ._errors import InfeasibleError, without_advice
from ._input import Input
from ._job import Job, in_batches
from ._problem import best_of

__all__ = [
    "ArborescenceIterator",
    "maximum_branching",
    "maximum_spanning_arborescence",
    "minimal_branching",
    "minimum_branching",
    "minimum_spanning_arborescence",
]


def maximum_branching(G: Any, attr: str = "weight", default: float = 1, preserve_attrs: bool = False, partition: str | None = None) -> Any:
    """Return the heaviest set of edges that has no cycle and enters no node twice."""
    return _solve(G, attr, default, preserve_attrs, partition, branching=True, maximize=True)


def minimum_branching(G: Any, attr: str = "weight", default: float = 1, preserve_attrs: bool = False, partition: str | None = None) -> Any:
    """Return the lightest set of edges that has no cycle and enters no node twice. It is empty if no weight is negative."""
    return _solve(G, attr, default, preserve_attrs, partition, branching=True)


def minimal_branching(
    G: Any, /, *, attr: str = "weight", default: float = 1, preserve_attrs: bool = False, partition: str | None = None
) -> Any:
    """Return the lightest of the branchings with the most edges."""
    return _solve(G, attr, default, preserve_attrs, partition, forest=True)


def maximum_spanning_arborescence(
    G: Any, attr: str = "weight", default: float = 1, preserve_attrs: bool = False, partition: str | None = None
) -> Any:
    """Return the heaviest tree that reaches every node from one root, or raise NetworkXException."""
    _check_spannable(G)
    return _solve(G, attr, default, preserve_attrs, partition, maximize=True)


def minimum_spanning_arborescence(
    G: Any, attr: str = "weight", default: float = 1, preserve_attrs: bool = False, partition: str | None = None
) -> Any:
    """Return the lightest tree that reaches every node from one root, or raise NetworkXException."""
    _check_spannable(G)
    return _solve(G, attr, default, preserve_attrs, partition)


class ArborescenceIterator:
    """Iterate over all spanning arborescences of G, lightest first, or heaviest if `minimum` is false.

    `init_partition` is a pair: the edges to include and the edges to exclude. Each is (u, v), or in
    a multigraph also (u, v, key). Edges keep all their attributes. Later changes to G have no effect.
    """

    def __init__(
        self,
        G: Any,
        weight: str = "weight",
        minimum: bool = True,
        init_partition: tuple[Iterable[tuple[Hashable, ...]], Iterable[tuple[Hashable, ...]]] | None = None,
    ) -> None:
        included, excluded = init_partition or ((), ())
        self._problem = G.copy(), weight, not minimum, list(included), list(excluded)
        self._trees = _in_order(*self._problem)

    def __iter__(self) -> ArborescenceIterator:
        # As in networkx, this starts again from the best, and a graph without an arborescence fails here.
        trees = _in_order(*self._problem)
        self._trees = chain([_next(trees)], trees)
        return self

    def __next__(self) -> Any:
        return _next(self._trees)


@without_advice
def _next(trees: Iterator[Any]) -> Any:
    return next(trees)


def _check_spannable(G: Any) -> None:
    if not G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for undirected type")
    if len(G) == 0:
        raise nx.NetworkXPointlessConcept("G has no nodes.")


def _no_solution(problem: dict[str, Any]) -> Exception:
    if problem.get("branching") or problem.get("forest"):
        message = "No branching in G contains all included edges."
    else:
        message = f"No {'maximum' if problem.get('maximize') else 'minimum'} spanning arborescence in G."
    error: Exception = nx.NetworkXException(message)
    return error


@without_advice
def _solve(G: Any, attr: str, default: float, preserve_attrs: bool, partition: str | None, **problem: Any) -> Any:
    edges = networkx_edges(G)
    if partition is not None:
        states = [attributes.get(partition) for attributes in edges.attributes]
        problem["require"] = [arc for arc, state in enumerate(states) if state == nx.EdgePartition.INCLUDED]
        problem["forbid"] = [arc for arc, state in enumerate(states) if state == nx.EdgePartition.EXCLUDED]
    job = Job(_as_arcs(edges, attr, default, problem.get("forbid", ())), problem)
    try:
        arcs = without_advice(job.best_arcs)()
    except InfeasibleError as cause:
        raise _no_solution(problem) from cause
    return _subgraph(G, edges, arcs, attr, default, preserve_attrs)


def _as_arcs(edges: Edges, attr: str, default: float, excluded: Iterable[int]) -> Input:
    """No answer has a self-loop or an excluded edge, so their weights may be anything."""
    loops = np.flatnonzero(edges.ends[0] == edges.ends[1]).tolist()
    return edges.weighted(attr, default, ignored=[*loops, *excluded])


def _subgraph(G: Any, edges: Edges, arcs: list[int], attr: str, default: float, preserve_attrs: bool) -> Any:
    chosen = [edges.attributes[arc] for arc in arcs]
    kept = [{attr: default, **old} if preserve_attrs else {attr: old.get(attr, default)} for old in chosen]
    sources, targets = ([edges.nodes[end] for end in ends[arcs].tolist()] for ends in edges.ends)
    result = G.__class__()
    result.add_nodes_from(G)
    result.add_edges_from(zip(sources, targets, kept, strict=True))
    return result


def _in_order(G: Any, weight: str, maximize: bool, included: list[Any], excluded: list[Any]) -> Iterator[Any]:
    _check_spannable(G)
    edges = networkx_edges(G)
    positions: dict[tuple[Hashable, ...], list[int]] = {}
    for arc, edge in enumerate(G.edges if included or excluded else ()):
        for name in {edge, edge[:2]}:  # with and without a multigraph's key
            positions.setdefault(name, []).append(arc)
    forbidden = {arc for edge in excluded for arc in positions.get(tuple(edge), ())}
    graph = _as_arcs(edges, weight, 1, forbidden)
    problem: dict[str, Any] = {"maximize": maximize, "forbid": sorted(forbidden)}
    if any(tuple(edge) not in positions for edge in included):
        raise _no_solution(problem)
    problem["require"] = sorted({best_of(graph, positions[tuple(edge)], forbidden, maximize) for edge in included})
    try:
        for arcs in in_batches(without_advice(Job(graph, problem).ranked_arcs), None):
            yield _subgraph(G, edges, arcs, weight, 1, preserve_attrs=True)
    except InfeasibleError as cause:
        raise _no_solution(problem) from cause
