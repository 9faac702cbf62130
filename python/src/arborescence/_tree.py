"""The answer to a problem."""

from __future__ import annotations

import dataclasses
from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _wire
from ._certificate import Certificate
from ._errors import warn
from ._files import File, extension_of, write_file
from ._input import Input
from ._render import Writing, render
from ._select import select

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Unpack


@dataclasses.dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Tree:
    """The answer of `solve` or `rank`: one arborescence for each of its roots.

    It does not refer to the input, and can be pickled.
    """

    __module__ = "arborescence"

    weight: int | float
    """The total weight."""
    parents: NDArray[np.int64]
    """The parent of each vertex, as an index into `names`. It is -1 at a root and outside the tree."""
    arcs: NDArray[np.int64]
    """The indices in the input of the chosen arcs, ordered by target."""
    weights: NDArray[Any]
    """The weight of each of `arcs`."""
    certificate: Certificate | None
    """The proof of optimality, if it was asked for."""
    support: NDArray[np.float64] | None = None
    """The probability of each of `arcs`, if it was asked for."""
    _roots: NDArray[np.int64]
    _names: NDArray[Any] | None
    # A field added from here on needs a default, which is what earlier pickles get.
    _renumbered: bool = False
    _undirected: bool = False
    """The direction of the arcs is arbitrary."""
    _link_support: NDArray[np.float64] | None = None
    _problem: dict[str, Any] | None = None
    _reading: dict[str, Any] | None = None

    @property
    def names(self) -> NDArray[Any]:
        """The caller's name for each vertex, or its number."""
        return np.arange(len(self.parents)) if self._names is None else self._names

    @property
    def roots(self) -> NDArray[Any]:
        """The names of the roots, lone vertices included."""
        return self._named(self._roots)

    @property
    def sources(self) -> NDArray[Any]:
        """The name of the source of each of `arcs`."""
        return self._named(self.parents[self.parents >= 0])

    @property
    def targets(self) -> NDArray[Any]:
        """The name of the target of each of `arcs`."""
        return self._named(np.flatnonzero(self.parents >= 0))

    def _named(self, vertices: NDArray[Any]) -> NDArray[Any]:
        return vertices if self._names is None else self._names[vertices]

    def __repr__(self) -> str:
        roots = f"the root {self.roots.tolist()[0]!r}" if len(self._roots) == 1 else f"{len(self._roots)} roots"
        return f"<Tree of weight {self.weight}, with {len(self.arcs)} arcs and {roots}>"

    def to_dict(self) -> dict[Hashable, Hashable]:
        """Return the parent of each child, by their names. Roots are no keys."""
        return dict(zip(self.targets.tolist(), self.sources.tolist(), strict=True))

    def select(self, graph: Any) -> Any:
        """Return the tree's part of the graph that was solved, in that graph's own form.

        A frame gives its rows, with their index and all columns. A networkx or igraph graph gives one of
        its kind, with keys and attributes. A list of arcs, a dict of dicts and a tuple of arrays give the
        same with only the tree's arcs; tensors among those keep their gradient.

        Raises:
            InputError: The graph lacks the tree's arcs at their indices.
        """
        return select(self, graph)

    def to_pandas(self) -> Any:
        """Return a data frame with the columns source, target, weight and any support. Its index is `arcs`.

        Those are positions, not the labels of a frame's rows. For the rows themselves, use `select`.
        """
        import pandas as pd

        if self._renumbered:
            warn(
                "this index holds positions, so a join with the solved frame would misalign; tree.select(frame) gives that frame's own rows"
            )
        columns = {"source": self.sources, "target": self.targets, "weight": self.weights}
        if self.support is not None:
            columns["support"] = self.support
        return pd.DataFrame(columns, index=pd.Index(self.arcs, name="arc")).infer_objects()

    def to_networkx(self) -> Any:
        """Return a networkx.DiGraph of the vertices in the tree. Its edges have the attribute weight, and any support."""
        import networkx as nx

        covered = self.parents >= 0
        covered[self._roots] = True
        graph = nx.DiGraph()
        graph.add_nodes_from(self.names[covered].tolist())
        graph.add_weighted_edges_from(zip(self.sources.tolist(), self.targets.tolist(), self.weights.tolist(), strict=True))
        if self.support is not None:
            arcs = zip(self.sources.tolist(), self.targets.tolist(), self.support.tolist(), strict=True)
            graph.add_weighted_edges_from(arcs, weight="support")
        return graph

    def to_string(self, format: str = "tree", **options: Unpack[Writing]) -> str:
        """Return the tree in one of the command's output formats: by default indented, for a terminal.

        The options are those of `write`.
        """
        return render(self, format, "", options).decode()

    def write(self, file: File, format: str | None = None, **options: Unpack[Writing]) -> None:
        """Write the tree to a path or an open file, in one of the command's output formats.

        Without a format, a path's extension chooses it, and otherwise it is tsv. A path that ends
        in .gz is compressed. The format html is a page to explore, which contains the metadata.

        Args:
            file: Where to write.
            format: Such as "csv", "newick", "svg" or "html".
            **options: `tips` makes every vertex a tip in Newick. For html and svg, `metadata` is a path or a
                data frame, `metadata_column` limits its columns, and `color` is the column to colour by.
                `layout` is "tree" or "radial", for svg. `threshold` is that of the clusters to mark, and
                `previous` has their names, as for `cluster`. Unless the weights are symmetric and
                there is no root, clusters need what was solved, as `graph`.
        """
        write_file(file, render(self, format or "", extension_of(file), options))

    def _repr_svg_(self) -> str:
        return render(self, "svg", "", {"layout": ""}).decode()  # radial, if the tree would be folded


def take_tree(
    reply: _wire.Reply, graph: Input, proved: dict[str, Any] | None, reading: dict[str, Any], problem: dict[str, Any], listed: bool = False
) -> Tree:
    """Take the next tree from a reply. It has a certificate if `proved` states a problem.

    Unless it is one of a list, the reply goes on to say whether its direction is arbitrary.
    """
    int32, dtype = np.dtype(np.int32), graph.dtype
    weight = reply.take(dtype).item()
    roots, parents = reply.take(int32).astype(np.int64), reply.take(int32).astype(np.int64)
    arcs, weights = graph.indices_of(reply.take(_wire.INT64)), reply.take(dtype).copy()
    certificate = None
    if proved is not None:
        certificate = Certificate(
            problem=proved,
            reading=reading,
            weight=reply.take(dtype).item(),
            arcs=reply.take(_wire.INT64).copy(),
            within=reply.take(_wire.INT64).copy(),
            values=reply.take(dtype).copy(),
        )
    return Tree(
        weight=weight,
        parents=parents,
        arcs=arcs,
        weights=weights,
        certificate=certificate,
        _roots=roots,
        _names=graph.names,
        _renumbered=graph.renumbered,
        _undirected=not listed and reply.take(np.dtype(bool)).item(),
        _problem=problem,
        _reading=reading,
    )
