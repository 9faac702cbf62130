"""Reading files, which the worker does."""

from __future__ import annotations

import base64
import dataclasses
import os
from collections.abc import Hashable, Mapping
from typing import IO, TYPE_CHECKING, Any

import numpy as np

from . import _wire
from ._arrays import from_arrays, from_matrix
from ._errors import InputError, warn
from ._explain import explain
from ._input import Input, arc_type, objects
from ._options import Reading, as_go_options, check_keywords, in_keywords
from ._worker import call

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Unpack


@dataclasses.dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Graph:
    """A graph that `read` has read. `solve`, `rank` and `verify` take it."""

    __module__ = "arborescence"

    names: NDArray[Any]
    """The name of each vertex: integers if the file numbers them, and else strings."""
    sources: NDArray[np.int32] | None
    """The source of each arc, as an index into names. None for a matrix."""
    targets: NDArray[np.int32] | None
    weights: NDArray[Any]
    """The weight of each arc, or a square array. That is a masked array if cells hold no arc."""
    root: Hashable | None
    """The name of the root, if the file gives one."""
    format: str
    _reading: Mapping[str, Any]

    def __repr__(self) -> str:
        arcs = "a matrix" if self.sources is None else f"{len(self.weights)} arcs"
        return f"<Graph of {len(self.names)} vertices and {arcs}, read as {self.format}>"


def read(file: str | os.PathLike[str] | IO[Any], *, threads: int | None = None, **reading: Unpack[Reading]) -> Graph:
    """Read a graph from a path or an open file, in any format of the arbor command.

    The keywords are the command's reading flags, such as `format`, `weight`, `undirected` and
    `no_arc`. Where the file could be read otherwise, an `ArborescenceWarning` says so.
    Samples come as their whole distance matrix; to do without it, give `solve` the file itself.

    Raises:
        ReadError: The file does not hold a graph.
        OSError: It cannot be opened.
    """
    keywords = check_keywords(reading)
    graph, file_format = from_file(file, keywords, threads, store=True)
    assert graph.names is not None
    sources, targets = (end.copy() for end in graph.ends) if graph.ends else (None, None)
    return Graph(
        names=graph.names,
        sources=sources,
        targets=targets,
        weights=graph.weights.copy() if graph.absent is None else np.ma.MaskedArray(graph.weights, graph.absent, copy=True),
        root=None if graph.root is None else graph.names_of([graph.root])[0],
        format=file_format,
        _reading=keywords,
    )


def from_graph(graph: Graph) -> Input:
    if graph.sources is None:
        arcs = from_matrix(graph.weights)
    else:
        arcs = from_arrays((graph.sources, graph.targets, graph.weights), vertices=len(graph.names))
    if arcs.vertices != len(graph.names):
        raise InputError(f"the graph has {arcs.vertices} vertices and {len(graph.names)} names")
    arcs.names, arcs.from_file = graph.names.copy(), True
    if graph.root is not None:
        arcs.root = arcs.vertex(graph.root, "root")
    return arcs


def from_file(file: Any, reading: Mapping[str, Any], threads: int | None, *, store: bool = False) -> tuple[Input, str]:
    """Return the graph in a file, and the file's format. With store, computed weights are fetched too."""
    options = as_go_options(reading, threads)
    name, path, contents = _locate(file)
    if isinstance(contents, str):
        contents, options["encoding"] = contents.encode(), "utf-8"
    where = {"name": name, "path": path and base64.b64encode(path).decode(), "options": options}
    text = _wire.text(**where, store=store)
    try:
        reply = call(_wire.Request(b"read", None, text, [contents]))
    except _wire.FailureError as failure:
        raise explain(failure) from None
    result = reply.result
    for note in result["notes"] or ():
        warn(f"{name}: {in_keywords(note['Text'], note['Remedies'])}")

    n, dtype = result["vertices"], np.dtype(result["weight_type"])
    if result["computed"]:
        graph = Input(n, np.broadcast_to(np.zeros((), dtype), (n, n)), computed_from=(where, contents))
    elif result["matrix"]:
        cells, absent = reply.take(dtype), reply.take(np.dtype(bool))
        graph = Input(n, cells.reshape(n, n), absent.reshape(n, n) if absent.any() else None)
    else:
        arcs = reply.take(arc_type(dtype))
        graph = Input(n, arcs["weight"], None, (arcs["source"], arcs["target"]))
    numbers, positions = reply.take(_wire.INT64), reply.take(_wire.INT64)
    graph.names = numbers.copy() if result["names"] is None else objects(result["names"])
    graph.indices = positions if len(positions) else None
    graph.root = result["root"] if result["root"] >= 0 else None
    graph.from_file = True
    return graph, result["format"]


def _locate(file: Any) -> tuple[str, bytes | None, bytes | str]:
    """Return a file's name, and either a path that the worker can open or the contents."""
    if not isinstance(file, (str, os.PathLike)):
        if not hasattr(file, "read"):
            raise TypeError(f"a file is a path or an open file, not {type(file).__name__}")
        name = getattr(file, "name", None)
        return name if isinstance(name, str) else "the file", None, file.read()
    name = os.fsdecode(file)
    with open(file, "rb") as opened:
        # The worker has its own current directory and its own /dev/stdin.
        path = os.path.realpath(name)
        if os.path.isfile(path) and not path.startswith("/dev/fd/"):
            return name, os.fsencode(path), b""
        return name, None, opened.read()
