"""The way back: the caller's own rows or edges for the arcs of a tree."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arrays import is_edge_index
from ._edges import igraph_edges
from ._errors import InputError
from ._foreign import is_a
from ._listed import arcs_of, is_edge_view, is_list_of_arcs
from ._names import key, keys

if TYPE_CHECKING:
    from ._tree import Tree

_OTHER = "this is not the graph that was solved, or it has changed since"


def select(tree: Tree, graph: Any) -> Any:
    arcs = tree.arcs.tolist()
    if is_a(graph, "pandas", "DataFrame"):
        return _rows(tree, graph)
    if is_a(graph, "networkx", "Graph"):
        edges = _take(tree, list(graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)))
        result = graph.__class__()
        result.graph.update(graph.graph)
        covered = {*tree.roots.tolist(), *tree.targets.tolist()}
        result.add_nodes_from(node for node in graph.nodes(data=True) if node[0] in covered)
        result.add_edges_from(edges)
        return result
    if is_a(graph, "igraph", "Graph"):
        numbered = igraph_edges(graph)
        _take(tree, [(numbered.nodes[u], numbered.nodes[v]) for u, v in zip(*numbered.ends, strict=True)])
        return graph.subgraph_edges(arcs, delete_vertices=False)
    if isinstance(graph, tuple):
        if any(len(column) <= max(arcs, default=-1) for column in graph[is_edge_index(graph) :]):
            raise InputError(_OTHER)
        if is_edge_index(graph):
            ends = [_pick(row, arcs) for row in graph[0]] if isinstance(graph[0], list) else graph[0][:, arcs]
            return ends, _pick(graph[1], arcs)
        return tuple(_pick(column, arcs) for column in graph)
    if is_edge_view(graph) or (isinstance(graph, list) and (not graph or is_list_of_arcs(graph))):
        return _take(tree, list(graph))
    if isinstance(graph, Mapping) and not is_a(graph, "scipy.sparse", "spmatrix", "sparray"):
        rows: dict[Any, dict[Any, Any]] = {}
        for source, target, value in _take(tree, arcs_of(graph)):
            rows.setdefault(source, {})[target] = value
        return rows
    kinds = "a frame of arcs, a networkx or igraph graph, a list of arcs, a dict of dicts or a tuple of arrays"
    raise TypeError(f"select takes {kinds}, not {type(graph).__name__}; for others, use tree.arcs")


def _rows(tree: Tree, frame: Any) -> Any:
    if len(frame) <= tree.arcs.max(initial=-1):
        raise InputError(f"{_OTHER}; a matrix has no row for each arc" if len(frame) == frame.shape[1] else _OTHER)
    rows = frame.iloc[tree.arcs]
    # Which columns were the ends is not known, but some must hold them.
    columns = [list(keys(column.tolist())) for _, column in rows.items()]
    if any(list(keys(ends.tolist())) not in columns for ends in (tree.sources, tree.targets)):
        raise InputError(_OTHER)
    return rows


def _take(tree: Tree, edges: Sequence[Sequence[Any]]) -> list[Any]:
    """Return the tree's edges, which must join the tree's vertices in one direction or the other."""
    for arc, source, target in zip(tree.arcs.tolist(), tree.sources, tree.targets, strict=True):
        if arc >= len(edges) or _keys(edges[arc][:2]) != _keys([source, target]):
            raise InputError(_OTHER)
    return [edges[arc] for arc in tree.arcs.tolist()]


def _keys(names: Iterable[Any]) -> set[Any]:
    return set(map(key, names))


def _pick(column: Any, arcs: list[int]) -> Any:
    if isinstance(column, (list, tuple, range)):
        return [column[arc] for arc in arcs]
    return getattr(column, "iloc", column)[np.array(arcs, np.int64)]
