"""Several trees for each sentence of a batch: decode_ranked and decode_samples."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from . import _decode, _wire
from ._job import as_count, as_seed, temperature_part
from ._options import thread_count

if TYPE_CHECKING:
    from collections.abc import Iterable

    from numpy.typing import ArrayLike, NDArray


def decode_ranked(
    scores: ArrayLike,
    count: int,
    lengths: ArrayLike | None = None,
    *,
    single_child: bool = False,
    dependent_rows: bool = False,
    no_arc: float | Iterable[float] | None = None,
    threads: int | None = None,
) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """Return the best `count` trees of each sentence, best first. The other arguments are those of `decode`.

    Returns:
        The heads, of shape (count, n) or (sentences, count, n), and each tree's score, of shape (count,)
        or (sentences, count). Where a sentence has no more trees, the heads are -1 and the score is -inf.
    """
    array, sizes = _decode.as_batch(scores, lengths, no_arc)
    return _trees(b"decode_ranked", array, sizes, b"", as_count(count), single_child, dependent_rows, threads)


def decode_samples(
    scores: ArrayLike,
    count: int,
    lengths: ArrayLike | None = None,
    *,
    seed: int | np.random.Generator,
    single_child: bool = False,
    dependent_rows: bool = False,
    temperature: float = 1,
    no_arc: float | Iterable[float] | None = None,
    threads: int | None = None,
) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """Return `count` independent random trees of each sentence, as `decode_ranked` returns the best.

    They have the probabilities of `decode_marginals`. The same seed gives the same trees for the same
    batch, whatever the threads. A NumPy Generator gives new ones at each call.
    """
    array, sizes = _decode.as_batch(scores, lengths, no_arc)
    part = temperature_part(temperature)
    return _trees(b"decode_samples", array, sizes, part, as_count(count), single_child, dependent_rows, threads, as_seed(seed))


def _trees(
    operation: bytes, scores: NDArray[Any], lengths: Any, part: bytes, count: int,
    single_child: bool, dependent_rows: bool, threads: int | None, seed: int = 0,
) -> tuple[NDArray[np.int64], NDArray[np.float64]]:  # fmt: skip
    text = _wire.text(
        single_child=bool(single_child), dependent_rows=bool(dependent_rows), threads=thread_count(threads), count=count, seed=seed
    )
    reply = _decode.ask(scores, lengths, text, operation, part)
    shape = (*scores.shape[:-2], count)
    return reply.keep(_wire.INT64).reshape(*shape, scores.shape[-1]), reply.take(_wire.FLOAT64).reshape(shape).copy()
