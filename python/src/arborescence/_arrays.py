"""Graphs that come as a square array, as three arrays, or as a sparse matrix."""

from __future__ import annotations

import operator
from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import InputError
from ._input import Input, objects
from ._numbers import is_a, weights

if TYPE_CHECKING:
    from numpy.typing import NDArray

_ARCS_ADVICE = "for a list of arcs, pass a tuple of three arrays: (source, target, weight)"


def from_matrix(matrix: Any, *, no_arc: object = None) -> Input:
    # Three triples (u, v, w) would pass for a matrix.
    if isinstance(matrix, list) and any(isinstance(row, tuple) for row in matrix):
        raise InputError(f"a list of tuples could be arcs or rows; for a matrix pass an array, and {_ARCS_ADVICE}")
    cells, absent = weights(matrix, no_arc)
    if cells.ndim != 2 or cells.shape[0] != cells.shape[1]:
        raise InputError(f"a matrix must be square, and this has the shape {cells.shape}; {_ARCS_ADVICE}")
    return Input(len(cells), cells, absent)


def from_arrays(arrays: tuple[Any, ...], *, vertices: int | None = None, no_arc: object = None) -> Input:
    if len(arrays) not in (2, 3):
        raise InputError(f"this tuple has {len(arrays)} items; {_ARCS_ADVICE}")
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


def _as_ends(ends: Any) -> NDArray[Any]:
    if isinstance(ends, (list, tuple)) and not all(isinstance(end, (int, float, np.number)) for end in ends):
        return objects(ends)  # NumPy would make "1" of the 1 in [1, "a"]
    if is_a(ends, "numpy.ma", "MaskedArray") and np.ma.is_masked(ends):
        raise InputError("a source or target is masked; to leave out an arc, mask its weight")
    return np.asarray(ends)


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
    """Number the vertices in the order in which they appear."""
    both = np.empty(2 * len(sources), sources.dtype if sources.dtype == targets.dtype else object)
    both[0::2], both[1::2] = sources, targets
    numbers: dict[Hashable, int] = {}
    items = list(both) if both.dtype.kind in "mM" else both.tolist()  # tolist makes integers of some times
    ends = np.array([numbers.setdefault(name, len(numbers)) for name in items], np.int64)
    for name, number in numbers.items():
        if _is_missing(name):
            raise _bad_end(int((ends == number).argmax()) // 2, f"lacks an end: it is {name}")
    return Input(len(numbers), values, absent, (ends[0::2], ends[1::2]), objects(list(numbers)))


def _is_missing(name: object) -> bool:
    try:
        return name is None or bool(name != name)
    except TypeError:  # pandas.NA
        return True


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


def _add_up_repeats(cells: NDArray[Any], data: NDArray[Any]) -> NDArray[Any]:
    """To SciPy a cell that is stored twice holds the sum. Put that at its first entry, and mask the rest."""
    _, first, cell = np.unique(cells, return_index=True, return_inverse=True)
    sums = np.zeros_like(data)
    np.add.at(sums, first[cell], data)
    return np.ma.MaskedArray(sums, first[cell] != np.arange(len(data)))
