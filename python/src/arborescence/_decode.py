"""Decoding the scores of a dependency parser."""

from __future__ import annotations

import struct
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _numbers, _wire
from ._errors import InputError
from ._explain import explain
from ._foreign import unwrap
from ._input import Input
from ._options import thread_count
from ._wire import FLOAT32, FLOAT64, INT64
from ._worker import call

if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from numpy.typing import ArrayLike, NDArray

_ONE_SENTENCE = struct.Struct("=qq")


def decode(
    scores: ArrayLike,
    lengths: ArrayLike | None = None,
    *,
    single_child: bool = False,
    dependent_rows: bool = False,
    no_arc: float | Iterable[float] | None = None,
    threads: int | None = None,
) -> NDArray[np.int64]:
    """Return the heads of the dependency tree with the highest score. Token 0 is the root.

    Args:
        scores: An array of shape (n, n), or (sentences, n, n) for a batch. Row h and column d is
            the score of head h for dependent d. -inf means no arc. The diagonal is ignored.
            A list of matrices of different sizes is padded to the largest.
        lengths: The tokens of each sentence, the root among them. What lies beyond is ignored.
        single_child: Give the root exactly one dependent.
        dependent_rows: The scores are the other way round: row d and column h.
        no_arc: A score, or a list of them, that also means no arc.
        threads: The most threads for a batch, by default all cores.

    Returns:
        An array of shape (n,) or (sentences, n). It is -1 at the root and beyond a sentence's length.

    Raises:
        InfeasibleError: A sentence has no tree.
        InputError: A score is NaN or +inf.
    """
    array, lengths = as_batch(scores, lengths, no_arc)
    reply = ask(array, lengths, arguments(bool(single_child), bool(dependent_rows), thread_count(threads)))
    heads = reply.take(INT64).copy()
    return heads if array.ndim == 2 else heads.reshape(array.shape[:2])


def as_batch(scores: Any, lengths: Any, no_arc: object) -> tuple[NDArray[Any], Any]:
    """Return the scores as `as_scores` does, and their lengths. A list of matrices is padded."""
    if not isinstance(scores, (list, tuple)) or not scores or _dimensions(scores[0]) != 2:
        return as_scores(scores, no_arc), lengths
    matrices = [as_scores(matrix, no_arc) for matrix in scores]
    lengths = sizes_of([matrix.shape for matrix in matrices], lengths)
    width = max(map(len, matrices))
    batch = np.zeros((len(matrices), width, width), np.result_type(*{matrix.dtype for matrix in matrices}))
    for padded, matrix in zip(batch, matrices, strict=True):
        padded[: len(matrix), : len(matrix)] = matrix
    return batch, lengths


def _dimensions(values: Any) -> int:
    """Count the dimensions of an array, or of lists by their first items."""
    depth = 0
    while isinstance(values, (list, tuple)) and values:
        values, depth = values[0], depth + 1
    return depth + (values.ndim if hasattr(values, "ndim") else np.ndim(values))


def sizes_of(shapes: Sequence[Sequence[int]], lengths: Any) -> Any:
    """Return the lengths of a list of matrices. If they are given, none may reach into the padding that the list will get."""
    for sentence, shape in enumerate(shapes):
        if len(shape) != 2 or shape[0] != shape[1]:
            raise InputError(f"sentence {sentence}: scores must have the shape (n, n), not {tuple(shape)}")
    sizes = [shape[0] for shape in shapes]
    if lengths is None:
        return sizes
    if len(set(sizes)) > 1 and (_as_lengths(lengths, (len(sizes),)) > sizes).any():
        raise InputError("a length exceeds the size of its matrix; a list of matrices needs no lengths")
    return lengths


def as_scores(scores: Any, no_arc: object = None) -> NDArray[Any]:
    """Return an array of floats, with -inf for no arc."""
    if type(scores) is np.ndarray and no_arc is None and (scores.dtype is FLOAT64 or scores.dtype is FLOAT32):
        return scores
    array, absent = _numbers.weights(scores, no_arc)
    if array.dtype.kind != "f":
        array = _numbers.as_floats(array if absent is None else np.where(absent, 0, array))
    return array if absent is None else np.where(absent, array.dtype.type(-np.inf), array)


@lru_cache
def arguments(single_child: bool, dependent_rows: bool, threads: int = 0, nan_is_no_arc: bool = False, totals: bool = False) -> bytes:
    """Encode the arguments once, since that takes as long as decoding a short sentence."""
    return _wire.text(single_child=single_child, dependent_rows=dependent_rows, threads=threads, nan_is_no_arc=nan_is_no_arc, totals=totals)


def ask(scores: NDArray[Any], lengths: Any, text: bytes, operation: bytes = b"decode", *more: bytes | _wire.Stream) -> _wire.Reply:
    shape = scores.shape
    if len(shape) not in (2, 3) or shape[-1] != shape[-2]:
        raise InputError(f"scores must have the shape (n, n) or (sentences, n, n), not {shape}")
    width = shape[-1]
    sizes = _ONE_SENTENCE.pack(width, width) if lengths is None and len(shape) == 2 else _sizes(shape, lengths)
    dtype = FLOAT32 if scores.itemsize <= 4 else FLOAT64
    try:
        return call(_wire.Request(operation, dtype, text, (sizes, *more, _wire.part(scores, dtype))))
    except _wire.FailureError as failure:
        raise _explain(failure, scores) from None


def _sizes(shape: tuple[int, ...], lengths: Any) -> bytes:
    """Return the width and then the length of each sentence."""
    width = shape[-1]
    lengths = np.full(shape[:-2], width) if lengths is None else _as_lengths(lengths, shape[:-2])
    return np.append(width, lengths.astype(INT64)).astype(INT64).tobytes()


def _as_lengths(lengths: Any, shape: tuple[int, ...]) -> NDArray[Any]:
    data, mask = unwrap(lengths)
    array = np.asarray(data)
    if array.shape != shape or (array.size and array.dtype.kind not in "iu"):
        raise InputError(f"lengths must be integers of the shape {shape}, not {array.dtype} of the shape {array.shape}")
    if mask is not None and np.any(mask):
        raise InputError("a length is masked")
    return array


def _explain(failure: _wire.FailureError, scores: NDArray[Any]) -> Exception:
    if scores.ndim == 2:
        failure.evidence.pop("sentence", None)
    width = scores.shape[-1]
    if "arc" in failure.evidence:
        # Rows and columns are the same to every caller, whichever of them are the heads.
        row, column = divmod(failure.evidence["arc"], width)
        failure.reason = f"row {row}, column {column}: {failure.reason}"
        return explain(failure)
    return explain(failure, Input(width, np.broadcast_to(0.0, (width, width))))
