"""Stand-ins for the tree decoders of stanza, ufal.chu_liu_edmonds, supar and AllenNLP.

Token 0 is the root. In all but AllenNLP's, row d and column h is the score of head h for dependent d.
They never modify the scores, and raise `arborescence.InfeasibleError` if there is no tree.
"""

from __future__ import annotations

import operator
import sys
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _decode
from ._errors import InputError, warn, without_advice
from ._foreign import is_a, unwrap
from ._wire import FLOAT64, INT64

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

__all__ = ["chu_liu_edmonds", "chuliu_edmonds_one_root", "decode_mst", "mst"]

_UFAL = _decode.arguments(single_child=False, dependent_rows=True, nan_is_no_arc=True, totals=True)


@without_advice
def chuliu_edmonds_one_root(scores: ArrayLike) -> NDArray[np.int64]:
    """Replace stanza's function of this name: the best tree whose root has one dependent.

    Returns the head of each token, and 0 for the root.
    """
    heads = _decode.decode(_one_sentence(scores), single_child=True, dependent_rows=True)
    heads[:1] = 0
    return heads


@without_advice
def chu_liu_edmonds(score_matrix: ArrayLike) -> tuple[list[int], float]:
    """Replace ufal.chu_liu_edmonds.chu_liu_edmonds: the best tree, where NaN means no arc.

    Returns the head of each token, with -1 for the root, and the tree's score.
    """
    reply = _decode.ask(_one_sentence(score_matrix), None, _UFAL)
    return reply.take(INT64).tolist(), reply.take(FLOAT64).item()


@without_advice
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
    array, words = _decode.as_scores(scores), np.asarray(unwrap(mask)[0], bool)
    if words.ndim != 2 or (words[:, 2:] > words[:, 1:-1]).any():
        raise InputError("mask must have the shape (sentences, n), with each sentence's words before its padding")
    if array.ndim == 3 and words.shape[1] < array.shape[2]:
        shapes = f"mask has {words.shape[1]} columns for scores of {array.shape[2]} tokens"
        if words[:, :1].any():
            raise InputError(f"{shapes}; it needs a first one for the root, which is false")
        if words[:, -1:].any():
            warn(f"{shapes}, so the last tokens count as padding; give it a column for each")
    lengths = words[:, 1:].sum(axis=1) + 1
    heads = np.maximum(_decode.decode(array, lengths, single_child=not multiroot, dependent_rows=True), 0)
    return sys.modules["torch"].from_numpy(heads).to(scores.device) if is_a(scores, "torch", "Tensor") else heads


@without_advice
def decode_mst(energy: ArrayLike, length: int, has_labels: bool = True) -> tuple[NDArray[np.int32], NDArray[np.int32] | None]:
    """Replace AllenNLP's function of this name: the best tree, in which each arc takes its best label.

    Args:
        energy: Of shape (labels, n, n), or (n, n) without labels. Row h and column d scores head h for dependent d.
        length: The tokens, the root among them. What lies beyond is ignored.
        has_labels: Whether the energy has an axis for labels.

    Returns:
        The n heads, with -1 for the root and 0 in the padding. Then the label of each token's arc,
        with 0 where there is no arc, or None without labels.
    """
    scores, length = _decode.as_scores(energy), operator.index(length)
    if scores.ndim != (3 if has_labels else 2) or (has_labels and not len(scores)):
        raise InputError(
            f"with has_labels={has_labels}, energy must have the shape ({'labels, ' if has_labels else ''}n, n), not {scores.shape}"
        )
    heads = _decode.decode(scores.max(axis=0) if has_labels else scores, length).astype(np.int32)
    heads[length:] = 0
    if not has_labels:
        return heads, None
    labels, words = np.zeros_like(heads), np.arange(1, length)
    labels[words] = scores[:, heads[words], words].argmax(axis=0)
    return heads, labels


def _one_sentence(scores: ArrayLike) -> NDArray[Any]:
    array = _decode.as_scores(scores)
    if array.ndim != 2:
        raise InputError(f"scores must have the shape (n, n), not {array.shape}; arborescence.decode takes a batch")
    return array
