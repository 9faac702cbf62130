"""Print the speed and the accuracy of arborescence.torch against torch.linalg, for docs/training.md.

Run it with `scripts/test-python training PYTHON`, on a quiet machine. With --small it only shows that it works.
"""

from __future__ import annotations

import math
import statistics
import sys
import time
from collections.abc import Callable
from typing import TypeAlias

import torch
from torch import Tensor

from arborescence.torch import log_partition, marginals

Function: TypeAlias = Callable[[Tensor], Tensor]


def laplacian(scores: Tensor) -> tuple[Tensor, Tensor, Tensor]:
    """Return the Laplacian without the root, the weights of the arcs into words, and the shifts that keep those below 1."""
    loops = torch.eye(scores.shape[1], dtype=torch.bool)[:, 1:]
    into_words = scores[:, :, 1:].double().masked_fill(loops, -math.inf)
    shifts = into_words.detach().amax(1, keepdim=True)
    weights = (into_words - shifts).exp()
    return torch.diag_embed(weights.sum(1)) - weights[:, 1:], weights, shifts


def linalg_log_partition(scores: Tensor) -> Tensor:
    matrix, _, shifts = laplacian(scores)
    return (torch.linalg.slogdet(matrix)[1] + shifts.sum((1, 2))).to(scores.dtype)


def linalg_marginals(scores: Tensor) -> Tensor:
    matrix, weights, _ = laplacian(scores)
    inverse = torch.linalg.inv_ex(matrix)[0]
    into_words = weights * (inverse.diagonal(dim1=1, dim2=2)[:, None] - torch.nn.functional.pad(inverse.transpose(1, 2), (0, 0, 1, 0)))
    return torch.nn.functional.pad(into_words, (1, 0)).to(scores.dtype)


def log_add(x: Tensor, y: Tensor) -> Tensor:
    """Unlike torch.logaddexp, this has a finite second derivative when x and y are far apart."""
    top = torch.maximum(x, y).detach()
    return top + ((x - top).exp() + (y - top).exp()).log()


def reference_log_partition(scores: Tensor) -> Tensor:
    """Eliminate the last token again and again, in logarithms and without a subtraction of weights."""
    total = scores.new_zeros(len(scores))
    while scores.shape[1] > 1:
        pivot = scores[:, :-1, -1].logsumexp(1)
        through = (scores[:, :-1, -1] - pivot[:, None])[:, :, None] + scores[:, -1:, :-1]
        scores, total = log_add(scores[:, :-1, :-1], through), total + pivot
    return total


def reference_marginals(scores: Tensor) -> Tensor:
    return torch.autograd.grad(reference_log_partition(scores).sum(), scores, create_graph=True)[0]


def both_ways(function: Function, scores: Tensor, direction: Tensor) -> tuple[Tensor, Tensor]:
    scores = scores.detach().requires_grad_()
    result = function(scores)
    return result.detach(), torch.autograd.grad(result, scores, direction)[0]


def seconds(functions: list[Function], scores: Tensor, direction: Tensor, runs: int) -> list[float]:
    """Return each function's median. They take turns in stretches, so that a drift of the machine hits all."""
    times: list[list[float]] = [[] for _ in functions]
    for _ in range(5):
        for function, own in zip(functions, times, strict=True):
            for _ in range(runs):
                began = time.perf_counter()
                both_ways(function, scores, direction)
                own.append(time.perf_counter() - began)
    return [statistics.median(own) for own in times]


def wrong(found: tuple[Tensor, Tensor], expected: tuple[Tensor, Tensor], tolerance: float) -> int:
    """Count the sentences in which a value or a gradient is off, or not finite."""
    close = [torch.isclose(x, y, tolerance, tolerance).reshape(len(x), -1).all(1) for x, y in zip(found, expected, strict=True)]
    return int((~(close[0] & close[1])).sum())


def main() -> None:
    batches, runs = ([(4, 10)], 2) if "--small" in sys.argv else ([(32, 40), (256, 40), (32, 120)], 20)
    print(f"torch {torch.__version__}, {torch.get_num_threads()} threads\n")
    print("| work | batch | arborescence | torch.linalg | result | target | at scores × 100: our time | we get wrong | it gets wrong |")
    print("|---" * 9 + "|")
    torch.manual_seed(1)
    for ours, rival, reference, target in (
        (log_partition, linalg_log_partition, reference_log_partition, 1.2),
        (marginals, linalg_marginals, reference_marginals, 1),
    ):
        ratios = []
        for sentences, tokens in batches:
            scores = torch.randn(sentences, tokens, tokens)
            direction = torch.randn_like(ours(scores))
            assert wrong(both_ways(ours, scores, direction), both_ways(rival, scores, direction), 1e-4) == 0
            our_time, its_time = seconds([ours, rival], scores, direction, runs)
            (confident_time,) = seconds([ours], 100 * scores, direction, 2)
            ratios.append(its_time / our_time)

            scores, direction = 100 * scores.double(), direction.double()
            parts = [both_ways(reference, s, d) for s, d in zip(scores.split(4), direction.split(4), strict=True)]
            expected = torch.cat([part[0] for part in parts]), torch.cat([part[1] for part in parts])
            we, it = (wrong(both_ways(function, scores, direction), expected, 1e-6) for function in (ours, rival))
            print(
                f"| `{ours.__name__}` | {sentences} × {tokens} | {our_time * 1e3:.2f} ms | {its_time * 1e3:.2f} ms | {ratios[-1]:.1f}× "
                f"| {target}× | {confident_time * 1e3:.2f} ms | {we} | {it} |",
                flush=True,
            )
        if ours is log_partition:
            print(f"| `log_partition` | geometric mean | | | {statistics.geometric_mean(ratios):.1f}× | 2× | | | |")


if __name__ == "__main__":
    main()
