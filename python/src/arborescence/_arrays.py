"""Graphs that come as a square array, as three arrays, or as a sparse matrix."""

from __future__ import annotations

import operator
from collections.abc import Hashable, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import InputError, warn
from ._foreign import is_a, plain
from ._input import Input, objects
from ._names import as_name, is_missing, keys, warn_of_lookalikes
from ._numbers import weights

if TYPE_CHECKING:
    from numpy.typing import NDArray

_ARCS_ADVICE = "for a list of arcs, pass a list of tuples or a tuple of three arrays: (source, target, weight)"
_MASKED_END = "a source or target is masked; to leave out an arc, mask its weight"


def from_matrix(matrix: Any, *, no_arc: object = None) -> Input:
    cells, absent = weights(matrix, no_arc)
    if cells.ndim != 2 or cells.shape[0] != cells.shape[1]:
        raise InputError(f"a matrix must be square, and this has the shape {cells.shape}; {_ARCS_ADVICE}")
    return Input(len(cells), cells, absent)


def warn_of_zeros(matrix: Input) -> None:
    """Warn if zeros may stand for missing arcs, as nothing else does. The rule is that for files, in graphio/read_doubt.go.

    Among distances a zero joins two vertices that are alike, so their rows are the same, or nearly so where
    samples lack calls.
    """
    n, cells = matrix.vertices, matrix.weights
    looked_at = np.arange(0, n, 1 + cells.size // 2**16)
    rows, off_diagonal = cells[looked_at], looked_at[:, None] != np.arange(n)
    zeros = (rows == 0) & off_diagonal
    if (
        not zeros.any()
        or np.isinf(rows[off_diagonal]).any()
        or (matrix.absent is not None and matrix.absent[looked_at][off_diagonal].any())
    ):
        return
    row, twin = np.nonzero(zeros) if n < 32 else (np.flatnonzero(zeros.any(axis=1)), zeros.argmax(axis=1)[zeros.any(axis=1)])
    own = looked_at[row]
    others = (own[:, None] != np.arange(n)) & (twin[:, None] != np.arange(n))
    a, b = cells[own][others].astype(float), cells[twin][others].astype(float)
    with np.errstate(all="ignore"):  # masks may overflow
        apart, total = float(abs(a - b).sum() + abs(cells[twin, own].astype(float)).sum()), float((a + b).sum())
    filled = off_diagonal & ~zeros
    like_distances = n > 3 and ((rows > 0) & (rows == cells[:, looked_at].T))[filled].all()
    if (filled.any() and (rows[filled] == 1).all()) or (apart > 0 and (not like_distances or 5 * apart > total)):
        warn("read the zeros of the matrix as arcs of weight 0; if they mean no arc, use no_arc=0, and if they are arcs, no_arc=[]")


def from_arrays(arrays: tuple[Any, ...], *, vertices: int | None = None, no_arc: object = None) -> Input:
    if len(arrays) not in (2, 3):
        raise InputError(f"this tuple has {len(arrays)} items; {_ARCS_ADVICE}")
    if is_edge_index(arrays):
        arrays = _split_edge_index(*arrays)
    sources, targets = _as_ends(arrays[0]), _as_ends(arrays[1])
    values, absent = weights(arrays[2] if len(arrays) == 3 else np.ones(sources.shape, np.int8), no_arc)
    if sources.ndim != 1 or not sources.shape == targets.shape == values.shape:
        shapes = f"{sources.shape}, {targets.shape} and {values.shape}"
        raise InputError(f"source, target and weight must have one dimension and one length, not the shapes {shapes}")
    if sources.dtype.kind not in "iuf" or targets.dtype.kind not in "iuf":
        if vertices is not None:
            raise InputError("vertices goes with numbered vertices, and these have names")
        return from_names(sources, targets, values, absent)
    needed = max(_count_vertices(sources), _count_vertices(targets))
    if vertices is not None and operator.index(vertices) < needed:
        raise InputError(f"vertices={vertices} is too few, since the arcs need {needed}")
    return Input(needed if vertices is None else operator.index(vertices), values, absent, (sources, targets))


def is_edge_index(arrays: tuple[Any, ...]) -> bool:
    """Tell (edge_index, weights), where the ends are the two rows of one array, from (source, target)."""
    if len(arrays) == 2 and isinstance(arrays[0], list):
        return len(arrays[0]) == 2 and all(isinstance(row, list) or getattr(row, "ndim", 0) == 1 for row in arrays[0])
    return len(arrays) == 2 and getattr(arrays[0], "ndim", 0) == 2


def _split_edge_index(edge_index: Any, values: Any) -> tuple[Any, ...]:
    edge_index = edge_index if isinstance(edge_index, list) else _as_ends(edge_index)
    if len(edge_index) != 2:
        raise InputError(f"edge_index must have the shape (2, arcs), not {edge_index.shape}; if each row is an arc, transpose it")
    return *edge_index, values[:, 0] if getattr(values, "shape", ())[1:] == (1,) else values


def _as_ends(ends: Any) -> NDArray[Any]:
    if isinstance(ends, (list, tuple)) and not _all_numbers(ends):
        ends = [as_name(end) for end in ends]
        if any(is_a(end, "numpy.ma", "MaskedArray") for end in ends):
            raise InputError(_MASKED_END)
        if not _all_numbers(ends):
            return objects(ends)  # NumPy would make "1" of the 1 in [1, "a"]
    if is_a(ends, "numpy.ma", "MaskedArray") and np.ma.is_masked(ends):
        raise InputError(_MASKED_END)
    return np.asarray(plain(ends))


def _all_numbers(items: Sequence[Any]) -> bool:
    return all(issubclass(kind, (int, float, np.number)) for kind in set(map(type, items)))


def _count_vertices(ends: NDArray[Any]) -> int:
    """Return the largest number plus one, after checking that all are whole and none is negative."""
    if not len(ends):
        return 0
    if ends.dtype.kind == "f":
        bad = ~(np.isfinite(ends) & (ends >= 0) & (ends == np.floor(ends)))
    else:
        # Read without their sign, negative numbers are the largest, so one pass does both jobs.
        largest = int(ends.view(ends.dtype.str.replace("i", "u")).max())
        if largest <= np.iinfo(ends.dtype).max:
            return largest + 1
        bad = ends < 0
    if bad.any():
        arc = int(bad.argmax())
        raise _bad_end(arc, f"has the end {ends[arc]}, but vertices are numbered 0, 1, 2 and so on; for other names, pass a data frame")
    return int(ends.max()) + 1


def _bad_end(arc: int, reason: str) -> InputError:
    error = InputError(f"the arc at index {arc} {reason}")
    error.arc = arc
    return error


def from_names(sources: NDArray[Any], targets: NDArray[Any], values: NDArray[Any], absent: NDArray[np.bool_] | None) -> Input:
    names, ends = number_ends(_listed(sources), _listed(targets))
    return Input(len(names), values, absent, ends, objects(names))


def _listed(ends: NDArray[Any]) -> list[Any]:
    return list(ends) if ends.dtype.kind in "mM" else ends.tolist()  # tolist makes integers of some times


def number_ends(sources: list[Any], targets: list[Any], first: Sequence[Any] = ()) -> tuple[list[Any], tuple[NDArray[Any], NDArray[Any]]]:
    """Number the vertices in the order in which they appear, after any in `first`. Return their names, and the numbered ends."""
    items = [*first, *chain.from_iterable(zip(sources, targets, strict=True))]
    numbers: dict[Hashable, int] = {}
    item_keys = keys(items)
    numbered = np.array([numbers.setdefault(key, len(numbers)) for key in item_keys], np.int64)
    names = list(numbers) if item_keys is items else [as_name(items[i]) for i in np.unique(numbered, return_index=True)[1].tolist()]
    ends = numbered[len(first) :]
    for number, name in enumerate(names):
        if is_missing(name) and number in ends:
            raise _bad_end(int((ends == number).argmax()) // 2, f"lacks an end: it is {name}")
    warn_of_lookalikes(names)
    return names, (ends[0::2], ends[1::2])


def from_sparse(matrix: Any, *, no_arc: object = None) -> Input:
    """Take every stored entry as an arc. Its index is its position in matrix.tocoo()."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"a matrix must be square, and this has the shape {matrix.shape}")
    n, entries = int(matrix.shape[0]), matrix.tocoo()
    data = entries.data
    if not getattr(matrix, "has_canonical_format", False) and entries.tocsr().nnz < entries.nnz:
        data = _add_up_repeats(entries.row.astype(np.int64) * n + entries.col, data)
    if matrix.format == "bsr":  # its blocks are filled up with zeros
        data = np.ma.masked_where(data == 0, data)
    return from_arrays((entries.row, entries.col, data), vertices=n, no_arc=no_arc)


def from_sparse_tensor(tensor: Any, *, no_arc: object = None) -> Input:
    """Take every stored entry as an arc. Its index is its position once the tensor is coalesced."""
    if len(tensor.shape) != 2 or tensor.shape[0] != tensor.shape[1]:
        raise InputError(f"a matrix must be square, and this has the shape {tuple(tensor.shape)}")
    entries = (tensor if tensor.is_sparse else tensor.to_sparse()).detach().coalesce()
    return from_arrays((entries.indices(), entries.values()), vertices=tensor.shape[0], no_arc=no_arc)


def _add_up_repeats(cells: NDArray[Any], data: NDArray[Any]) -> NDArray[Any]:
    """To SciPy a cell that is stored twice holds the sum. Put that at its first entry, and mask the rest."""
    _, first, cell = np.unique(cells, return_index=True, return_inverse=True)
    sums = np.zeros_like(data)
    np.add.at(sums, first[cell], data)
    return np.ma.MaskedArray(sums, first[cell] != np.arange(len(data)))
