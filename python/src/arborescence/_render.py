"""Writing a tree, which the worker does."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypedDict

import numpy as np

from . import _wire
from ._convert import to_input
from ._errors import InputError, warn
from ._explain import explain
from ._files import DATE_KEYWORDS, names_as_text, tables, threshold_as_text
from ._input import Input
from ._options import in_keywords
from ._read import Graph
from ._worker import call

if TYPE_CHECKING:
    from ._tree import Tree


class Writing(TypedDict, total=False):
    """The flags of the command that shape its output, and the graph to cluster."""

    tips: bool
    metadata: object
    metadata_column: str | int | list[str] | list[int] | None
    color: str | int | None
    layout: str | None
    threshold: float | None
    previous: object
    graph: object


def render(tree: Tree, format: str, extension: str, options: Mapping[str, Any]) -> bytes:
    """Return a tree as a file. Without a format, the extension chooses it."""
    for keyword in options.keys() - Writing.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {keyword!r}")
    given = {keyword: value for keyword, value in options.items() if value is not None}
    threshold = threshold_as_text(given["threshold"]) if "threshold" in given else ""
    graph = _to_cluster(tree, given["graph"]) if "graph" in given else None

    targets = np.flatnonzero(tree.parents >= 0)
    arcs = Input(len(tree.parents), tree.weights, None, (tree.parents[targets], targets))
    total = np.array(tree.weight, arcs.dtype).tobytes()
    arrays = [total, _wire.part(tree._roots, _wire.INT64), *arcs.parts(), _wire.part(tree.arcs, _wire.INT64)]
    arrays += [b"" if figures is None else _wire.part(figures, _wire.FLOAT64) for figures in (tree.support, tree._link_support)]
    arrays += graph.parts() if graph else []
    # The file of dates may be as long gone as the graph.
    reading = {k: v for k, v in (tree._reading or {}).items() if graph or k not in DATE_KEYWORDS}
    with tables(given.get("metadata"), given.get("metadata_column"), given.get("previous"), reading, None) as paths:
        text = _wire.text(
            vertices=arcs.vertices, names=names_as_text(tree._names), format=format, extension=extension, **paths,
            problem=tree._problem, undirected=tree._undirected, tips=bool(given.get("tips")), color=str(given.get("color", "")),
            layout=given.get("layout", "radial" if threshold else "tree"), threshold=threshold, graph=graph and graph.shape(),
        )  # fmt: skip
        try:
            reply = call(_wire.Request(b"write", arcs.dtype, text, arrays))
        except _wire.FailureError as failure:
            raise explain(failure) from None
    for note in reply.result or ():
        warn(in_keywords(note))
    return reply.take(np.dtype(np.uint8)).tobytes()


def _to_cluster(tree: Tree, graph: object) -> Input:
    """Read the graph of a tree again, without the dates."""
    reading = {} if isinstance(graph, Graph) else {k: v for k, v in (tree._reading or {}).items() if k not in DATE_KEYWORDS}
    arcs = to_input(graph, reading)
    if arcs.dtype != tree.weights.dtype or arcs.names_of(range(arcs.vertices)) != tree.names.tolist():
        raise InputError("graph is not what the tree was solved from: it has other vertices, or another type of weight")
    return arcs
