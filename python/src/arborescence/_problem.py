"""Stating the problem keywords in the worker's numbers, as an arbor.Problem."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Set
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from ._errors import InputError, warn
from ._foreign import plain
from ._input import Input

if TYPE_CHECKING:
    from numpy.typing import NDArray

Roots: TypeAlias = "Hashable | Iterable[Hashable] | None"
Arcs: TypeAlias = "Iterable[int | tuple[Hashable, Hashable]] | NDArray[np.integer[Any]] | None"


def pose(
    graph: Input,
    *,
    root: Roots,
    forest: bool,
    branching: bool,
    reachable: bool,
    single_child: bool,
    maximize: bool,
    require: Arcs,
    forbid: Arcs,
) -> dict[str, Any]:
    if forest and branching:
        raise InputError("forest and branching exclude each other")
    if (forest or branching) and (root is not None or reachable or single_child):
        raise InputError("forest and branching choose their own roots, so they exclude root, reachable and single_child")
    roots = [] if forest or branching else _roots(graph, root)
    if (reachable or single_child) and not roots:
        raise InputError("reachable and single_child need a root")
    if single_child and len(roots) > 1:
        raise InputError("single_child takes one root")
    forbidden = {position for positions in _arcs(graph, forbid, "forbid") for position in positions}
    required = {best_of(graph, positions, forbidden, maximize) for positions in _arcs(graph, require, "require")}
    for position in required:
        if graph.absent is not None and graph.absent.flat[position]:
            raise InputError(f"require: the weight at index {graph.indices_of([position])[0]} means no arc")
    return {
        "roots": roots,
        "forest": bool(forest),
        "branching": bool(branching),
        "reachable": bool(reachable),
        "single_child": bool(single_child),
        "maximize": bool(maximize),
        "require": sorted(required),
        "forbid": sorted(forbidden),
    }


def _roots(graph: Input, root: Any) -> list[int]:
    if root is None:
        return [] if graph.root is None else [graph.root]
    root = plain(root)
    if hasattr(root, "tolist") and np.asarray(root).dtype.kind not in "mM":  # it would make integers of some times
        root = root.tolist()
    # A tuple is one name if the graph has such a vertex.
    if isinstance(root, (str, bytes)) or not isinstance(root, Iterable) or graph.find_vertex(root) is not None:
        return [graph.vertex(root, "root")]
    names = list(root)
    roots = sorted({graph.vertex(name, "root") for name in names})
    if len(names) == graph.vertices > 2 and set(graph.names_of(roots)) == {0, 1}:
        warn("took root as the vertices 0 and 1; if it is a mask, pass the vertices at which it is 1")
    if not roots:
        raise InputError("root is empty; for the best root, leave it out")
    return roots


def _arcs(graph: Input, arcs: Any, keyword: str) -> list[list[int]]:
    if arcs is None:
        return []
    arcs = plain(arcs)
    # (0, 1) could be one pair or two indices.
    if not isinstance(arcs, Iterable) or (isinstance(arcs, tuple) and len(arcs) == 2 and not isinstance(arcs[0], tuple)):
        raise TypeError(f"{keyword} takes a list of arcs, such as [3] or [(source, target)], not {arcs!r}")
    return graph.find_arcs(arcs, keyword)


def best_of(graph: Input, positions: list[int], forbidden: Set[int], maximize: bool) -> int:
    """Return the best of some parallel arcs, and one that is ruled out only if all are."""
    if len(positions) == 1:
        return positions[0]
    if len({graph.ends_of(position) for position in positions}) > 1:
        pair = tuple(graph.names_of(graph.ends_of(positions[0])))
        raise InputError(f"require: that edge runs both ways; name a direction, such as {pair}")
    usable = [p for p in positions if p not in forbidden and (graph.absent is None or not graph.absent[p])]
    return (max if maximize else min)(usable or positions, key=lambda position: graph.weights[position].item())
