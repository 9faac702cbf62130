"""Telling the kinds of input apart."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ._arrays import from_arrays, from_matrix, from_sparse, from_sparse_tensor, warn_of_zeros
from ._edges import from_graph_object
from ._foreign import is_a, is_sparse_tensor
from ._frames import from_frame
from ._input import Input
from ._listed import from_listed, is_edge_view, is_list_of_arcs
from ._options import check_keywords
from ._read import Graph, from_file, from_graph


def to_input(graph: object, reading: Mapping[str, Any], threads: int | None = None) -> Input:
    """Convert any input, as the reading keywords say."""
    reading = check_keywords(reading)
    if isinstance(graph, (str, os.PathLike)) or (hasattr(graph, "read") and hasattr(graph, "closed")):
        return from_file(graph, reading, threads)[0]
    kind, convert = _kind(graph)
    takes = convert.__kwdefaults__ or {}
    for keyword in reading:
        if keyword not in takes:
            raise TypeError(f"{keyword} does not apply to {kind}" + (f", which takes {', '.join(takes)}" if takes else ""))
    arcs = convert(graph, **reading)
    if arcs.ends is None and not arcs.from_file and "no_arc" not in reading:
        warn_of_zeros(arcs)
    return arcs


def _kind(graph: object) -> tuple[str, Callable[..., Input]]:
    """Return what the input is, and the function for it. Its keywords are those that apply."""
    if isinstance(graph, tuple):
        return "three arrays", from_arrays
    if isinstance(graph, Graph):
        return "a graph that has been read", from_graph
    if is_a(graph, "networkx", "Graph"):
        return "a networkx graph", from_graph_object
    if is_a(graph, "igraph", "Graph"):
        return "an igraph graph", from_graph_object
    if is_edge_view(graph) or isinstance(graph, Iterator) or (isinstance(graph, list) and (not graph or is_list_of_arcs(graph))):
        return "a list of arcs", from_listed
    if is_a(graph, "pandas", "DataFrame"):
        return "a data frame", from_frame
    if is_a(graph, "scipy.sparse", "spmatrix", "sparray"):
        return "a sparse matrix", from_sparse
    if isinstance(graph, Mapping):  # as one of SciPy's sparse matrices is too
        return "a dict of dicts", from_listed
    if is_sparse_tensor(graph):
        return "a sparse tensor", from_sparse_tensor
    # Another package's frame converts to an array, and three rows of arcs would pass for a matrix.
    is_table = hasattr(graph, "columns") or isinstance(graph, bytes)
    if not is_table and (isinstance(graph, (list, memoryview)) or any(hasattr(graph, name) for name in _ARRAY_PROTOCOL)):
        return "a matrix", from_matrix
    raise TypeError(
        "a graph is a square array, a tuple of arrays, a list of arcs, a dict of dicts, a sparse matrix, a pandas frame, "
        f"a networkx or igraph graph or a file, not {type(graph).__name__}"
    )


_ARRAY_PROTOCOL = "__array__", "__array_interface__", "__array_struct__"
