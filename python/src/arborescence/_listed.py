"""Graphs that come as plain Python: a list of arcs, one of networkx's views of edges, or a dict of dicts."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ._arrays import number_ends
from ._edges import Edges, weigh
from ._errors import InputError, warn
from ._foreign import is_a
from ._input import Input


def is_edge_view(graph: object) -> bool:
    return is_a(graph, "networkx.classes.reportviews", "OutEdgeView", "OutEdgeDataView")


def is_list_of_arcs(graph: list[Any]) -> bool:
    """Tell arcs from the rows of a matrix, which are lists of numbers."""
    return any(isinstance(row, tuple) or (isinstance(row, list) and len(row) > 1 and isinstance(row[0], str)) for row in graph)


def arcs_of(graph: Iterable[Any]) -> list[Sequence[Any]]:
    """Return each arc as (source, target) or (source, target, weight or attributes)."""
    if is_edge_view(graph):
        if hasattr(graph, "keys") and graph.keys and "Multi" in type(graph).__name__:  # a key is no weight
            return [edge[:2] + edge[3:] for edge in graph]
    elif isinstance(graph, Mapping):
        for source, row in graph.items():
            if not isinstance(row, Mapping):
                raise TypeError(f"a dict must be {{source: {{target: weight}}}}, and this has a {type(row).__name__} at {source!r}")
        return [(source, target, weight) for source, row in graph.items() for target, weight in row.items()]
    arcs = list(graph)
    for index, arc in enumerate(arcs):
        if not isinstance(arc, (tuple, list)) or len(arc) not in (2, 3) or len(arc) != len(arcs[0]):
            error = InputError(
                f"arcs must all be (source, target, weight) or all (source, target), and index {index} is {arc!r}; "
                "for a matrix, pass an array"
            )
            error.arc = index
            raise error
    return arcs


def from_listed(
    graph: Iterable[Any], *, weight: Hashable = None, default_weight: object = None, unweighted: bool = False, no_arc: object = None
) -> Input:
    arcs = arcs_of(graph)
    if (
        isinstance(graph, list)
        and arcs
        and len(arcs) == len(arcs[0])
        and all(isinstance(x, (int, float, np.number)) for a in arcs for x in a)
    ):
        warn("took these tuples as arcs, though they could be the rows of a matrix; pass iter(arcs) for arcs, or an array for a matrix")
    lone = list(graph) if isinstance(graph, Mapping) and not is_edge_view(graph) else []
    nodes, ends = number_ends([arc[0] for arc in arcs], [arc[1] for arc in arcs], lone)
    if all(isinstance(node, (int, np.integer)) for node in nodes):  # so that vertices 0 to n-1 keep their numbers
        order = sorted(range(len(nodes)), key=nodes.__getitem__)
        places = np.argsort(order)
        nodes, ends = [nodes[i] for i in order], (places[ends[0]], places[ends[1]])
    directed = not is_edge_view(graph) or type(graph).__name__.startswith(("Out", "In"))
    return weigh(Edges(nodes, ends, [_attributes(*arc[2:]) for arc in arcs]), directed, weight, default_weight, unweighted, no_arc)


def _attributes(value: Any = None) -> Mapping[Any, Any]:
    if value is None:  # G.edges(data="weight") has this for an edge without one
        return {}
    return value if isinstance(value, Mapping) else {"weight": value}
