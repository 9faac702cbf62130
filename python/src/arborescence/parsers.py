"""Stand-ins for the tree decoders of stanza, ufal.chu_liu_edmonds and supar.

In all three, row d and column h is the score of head h for dependent d, and token 0 is the root.
They never modify the scores, and raise `arborescence.InfeasibleError` if there is no tree.
"""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _decode
from ._errors import InputError
from ._numbers import is_a
from ._wire import FLOAT64, INT64

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

__all__ = ["chu_liu_edmonds", "chuliu_edmonds_one_root", "mst"]

_UFAL = _decode.arguments(single_child=False, dependent_rows=True, nan_is_no_arc=True, totals=True)


def chuliu_edmonds_one_root(scores: ArrayLike) -> NDArray[np.int64]:
    """Replace stanza's function of this name: the best tree whose root has one dependent.

    Returns the head of each token, and 0 for the root.
    """
    heads = _decode.decode(_one_sentence(scores), single_child=True, dependent_rows=True)
    heads[:1] = 0
    return heads


def chu_liu_edmonds(score_matrix: ArrayLike) -> tuple[list[int], float]:
    """Replace ufal.chu_liu_edmonds.chu_liu_edmonds: the best tree, where NaN means no arc.

    Returns the head of each token, with -1 for the root, and the tree's score.
    """
    reply = _decode.ask(_one_sentence(score_matrix), None, _UFAL)
    return reply.take(INT64).tolist(), reply.take(FLOAT64).item()


def mst(scores: Any, mask: Any, multiroot: bool = False) -> Any:
    """Replace supar's function of this name: the best tree of each sentence of a batch.

    Args:
        scores: A tensor or array of shape (sentences, n, n).
        mask: Of shape (sentences, n), true at the words and false at the root and the padding.
        multiroot: Let the root have any number of dependents, not just one.

    Returns:
        The heads, of shape (sentences, n), with 0 at the root and the padding. They are a tensor
        on the scores' device if those are a tensor, and else an array.
    """
    words = np.asarray(_on_cpu(mask), bool)
    if words.ndim != 2 or (words[:, 2:] > words[:, 1:-1]).any():
        raise InputError("mask must have the shape (sentences, n), with each sentence's words before its padding")
    lengths = words[:, 1:].sum(axis=1) + 1
    heads = np.maximum(_decode.decode(_on_cpu(scores), lengths, single_child=not multiroot, dependent_rows=True), 0)
    return sys.modules["torch"].from_numpy(heads).to(scores.device) if is_a(scores, "torch", "Tensor") else heads


def _one_sentence(scores: ArrayLike) -> NDArray[Any]:
    array = _decode.as_scores(scores)
    if array.ndim != 2:
        raise InputError(f"scores must have the shape (n, n), not {array.shape}; arborescence.decode takes a batch")
    return array


def _on_cpu(values: Any) -> Any:
    if not is_a(values, "torch", "Tensor"):
        return values
    values = values.detach().cpu()
    return values.float() if values.dtype == sys.modules["torch"].bfloat16 else values  # which NumPy lacks
