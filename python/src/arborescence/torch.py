"""Differentiable sums over all dependency trees, for training with PyTorch.

A tree's probability is proportional to exp(its score). All three functions take the arguments of
`arborescence.decode`:

    scores: A float tensor of shape (n, n) or (sentences, n, n), or a list of square ones. Row h and
        column d is the score of head h for dependent d, and token 0 is the root. -inf masks an arc.
    lengths: The tokens of each sentence, the root among them. What lies beyond is ignored.
    single_child: Count only the trees whose root has exactly one dependent.
    dependent_rows: The scores are the other way round: row d and column h.

Results have the scores' dtype and device. The work is done in float64, on the CPU. Masked cells,
padding, the diagonal and the root's own heads get a gradient of 0.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import torch
from torch import Tensor

from . import _decode, _wire
from ._errors import InputError, without_advice
from ._foreign import plain
from ._support import decode_marginals

if TYPE_CHECKING:
    from numpy.typing import NDArray

__all__ = ["entropy", "log_partition", "marginals"]

_Scores: TypeAlias = Tensor | Sequence[Tensor]
_Lengths: TypeAlias = "Tensor | NDArray[np.integer[Any]] | Sequence[int] | int | None"


def log_partition(scores: _Scores, lengths: _Lengths = None, single_child: bool = False, dependent_rows: bool = False) -> Tensor:
    """Return for each sentence the logarithm of the sum of exp(score) over its trees. Its gradient is the marginals."""
    return _apply(_LogPartition, scores, lengths, single_child, dependent_rows)


def marginals(scores: _Scores, lengths: _Lengths = None, single_child: bool = False, dependent_rows: bool = False) -> Tensor:
    """Return the probability of each arc, in the shape of the scores."""
    return _apply(_Marginals, scores, lengths, single_child, dependent_rows)


def entropy(scores: _Scores, lengths: _Lengths = None, single_child: bool = False, dependent_rows: bool = False) -> Tensor:
    """Return for each sentence the entropy of its trees, in nats."""
    return _apply(_Entropy, scores, lengths, single_child, dependent_rows)


def _apply(function: Any, scores: _Scores, lengths: Any, single_child: bool, dependent_rows: bool) -> Tensor:
    if isinstance(scores, (list, tuple)) and scores and all(isinstance(matrix, Tensor) for matrix in scores):
        scores, lengths = _pad(scores, lengths)
    if not isinstance(scores, Tensor) or not scores.is_floating_point():
        raise TypeError(f"scores must be a tensor of floats, not {scores.dtype if isinstance(scores, Tensor) else type(scores).__name__}")
    if scores.dim() not in (2, 3) or scores.shape[-1] != scores.shape[-2]:
        raise InputError(f"scores must have the shape (n, n) or (sentences, n, n), not {tuple(scores.shape)}")
    if lengths is not None and not isinstance(lengths, Tensor):
        lengths = torch.tensor(lengths)
    wide = scores if scores.dtype == torch.float64 else scores.float()
    result: Tensor = function.apply(wide, lengths, bool(single_child), bool(dependent_rows))
    return result.to(scores.dtype)


def _pad(matrices: Sequence[Tensor], lengths: Any) -> tuple[Tensor, list[int]]:
    sizes = _decode.sizes_of([matrix.shape for matrix in matrices], lengths)
    width = max(matrix.shape[0] for matrix in matrices)
    return torch.stack([torch.nn.functional.pad(matrix, (0, width - matrix.shape[0]) * 2) for matrix in matrices]), sizes


# The calls of the worker are operators, which torch.compile puts in its graph without looking inside.
# For each, a second function tells it the shapes of the results.


@without_advice
def _sums(scores: Tensor, lengths: Tensor | None, single_child: bool, dependent_rows: bool) -> tuple[Tensor, ...]:
    array = plain(scores)
    found = decode_marginals(array, lengths, single_child=single_child, dependent_rows=dependent_rows)
    results = np.array(found.log_partition, array.dtype), np.array(found.entropy, array.dtype), found.probabilities
    return tuple(torch.from_numpy(result).to(scores.device) for result in results)


def _shapes_of_sums(scores: Tensor, *_: object) -> tuple[Tensor, ...]:
    return scores.new_empty(scores.shape[:-2]), scores.new_empty(scores.shape[:-2]), scores.new_empty(scores.shape)


def _covariances(scores: Tensor, lengths: Tensor | None, single_child: bool, dependent_rows: bool, direction: Tensor | None) -> Tensor:
    """Return each arc's covariance with a tree's sum of the direction, or without one with the tree's score."""
    array = plain(scores)
    along = b"" if direction is None else _wire.part(plain(direction), array.dtype)
    reply = _decode.ask(array, lengths, _decode.arguments(single_child, dependent_rows), b"covariances", along)
    return torch.from_numpy(reply.keep(array.dtype).reshape(array.shape)).to(scores.device)


def _shape_of_covariances(scores: Tensor, *_: object) -> Tensor:
    return scores.new_empty(scores.shape)


_library: Any = torch.library.Library("arborescence", "DEF")
_BATCH = "Tensor scores, Tensor? lengths, bool single_child, bool dependent_rows"
_library.define(f"sums({_BATCH}) -> (Tensor, Tensor, Tensor)")
_library.impl("sums", _sums, "CompositeExplicitAutograd")
_library.impl("sums", _shapes_of_sums, "Meta")
_library.define(f"covariances({_BATCH}, Tensor? direction) -> Tensor")
_library.impl("covariances", _covariances, "CompositeExplicitAutograd")
_library.impl("covariances", _shape_of_covariances, "Meta")


class _LogPartition(torch.autograd.Function):
    @staticmethod
    def forward(ctx: Any, scores: Tensor, lengths: Tensor | None, single_child: bool, dependent_rows: bool) -> Any:
        total, _, probabilities = torch.ops.arborescence.sums(scores, lengths, single_child, dependent_rows)
        ctx.save_for_backward(scores, lengths, probabilities)  # so the way back needs no worker
        ctx.options = single_child, dependent_rows
        return total

    @staticmethod
    def backward(ctx: Any, gradient: Tensor) -> Any:
        scores, lengths, probabilities = ctx.saved_tensors
        if torch.is_grad_enabled():  # under create_graph, the gradient must have one of its own
            probabilities = _Marginals.apply(scores, lengths, *ctx.options)
        return gradient[..., None, None] * probabilities, None, None, None


class _Marginals(torch.autograd.Function):
    @staticmethod
    def forward(ctx: Any, scores: Tensor, lengths: Tensor | None, single_child: bool, dependent_rows: bool) -> Any:
        ctx.save_for_backward(scores, lengths)
        ctx.options = single_child, dependent_rows
        return torch.ops.arborescence.sums(scores, lengths, single_child, dependent_rows)[2]

    @staticmethod
    def backward(ctx: Any, gradient: Tensor) -> Any:
        return _last_derivative(ctx, gradient), None, None, None


class _Entropy(torch.autograd.Function):
    @staticmethod
    def forward(ctx: Any, scores: Tensor, lengths: Tensor | None, single_child: bool, dependent_rows: bool) -> Any:
        ctx.save_for_backward(scores, lengths)
        ctx.options = single_child, dependent_rows
        return torch.ops.arborescence.sums(scores, lengths, single_child, dependent_rows)[1]

    @staticmethod
    def backward(ctx: Any, gradient: Tensor) -> Any:
        return -gradient[..., None, None] * _last_derivative(ctx, None), None, None, None


def _last_derivative(ctx: Any, direction: Tensor | None) -> Any:
    scores, lengths = ctx.saved_tensors
    if torch.is_grad_enabled():
        return _Covariances.apply(scores, lengths, *ctx.options, direction)
    return torch.ops.arborescence.covariances(scores, lengths, *ctx.options, direction)


class _Covariances(torch.autograd.Function):
    """Makes a further derivative an error, where it would silently count as 0."""

    @staticmethod
    def forward(_ctx: Any, *arguments: Any) -> Any:
        return torch.ops.arborescence.covariances(*arguments)

    @staticmethod
    def backward(_ctx: Any, *_: Tensor) -> Any:
        raise NotImplementedError("marginals and entropy can be differentiated once, and log_partition twice")
