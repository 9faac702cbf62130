"""decode_ranked, decode_samples, lists of matrices, and decode_mst."""

import numpy as np
import pytest
from exhaustive import solutions
from hypothesis import given
from hypothesis import strategies as st

import arborescence as arb
from arborescence import parsers


def normal(*shape, seed=1):
    return np.random.default_rng(seed).normal(size=shape)


@given(st.integers(0, 2**32), st.lists(st.integers(1, 4), min_size=1, max_size=3), st.booleans(), st.booleans())
def test_decode_ranked_agrees_with_exhaustive_search(seed, sizes, single_child, dependent_rows):
    matrices = [np.random.default_rng([seed, i]).integers(-3, 4, (n, n)).astype(np.float32) for i, n in enumerate(sizes)]
    given_scores = [matrix.T for matrix in matrices] if dependent_rows else matrices
    heads, totals = arb.decode_ranked(given_scores, 18, single_child=single_child, dependent_rows=dependent_rows)
    assert (heads.shape, totals.shape) == ((len(sizes), 18, max(sizes)), (len(sizes), 18))
    for scores, n, trees, sums in zip(matrices, sizes, heads.tolist(), totals.tolist(), strict=True):
        arcs = [(h, d, scores[h, d]) for h in range(n) for d in range(1, n) if h != d]
        found = solutions(n, arcs, root=[0], single_child=single_child and n > 1, maximize=True)
        expected = {(-1, *(arcs[arc][0] for arc in tree), *[-1] * (max(sizes) - n)): total for tree, total in found.items()}
        assert sums == [*expected.values(), *[-np.inf] * (18 - len(expected))]
        assert dict(zip(map(tuple, trees[: len(expected)]), sums, strict=False)) == expected
        assert (np.array(trees[len(expected) :]) == -1).all()


def test_masks_of_the_least_float32_do_not_overflow():
    scores = np.zeros((3, 3), np.float32)
    scores[0] = least = np.finfo(np.float32).min
    assert arb.decode_ranked(scores, 3)[1].tolist() == [least, least, 2 * float(least)]


@pytest.mark.parametrize("single_child", [False, True])
def test_samples_follow_the_marginals(single_child):
    scores, lengths = normal(2, 5, 5), [5, 3]
    scores[0, 1, 2] = -np.inf
    keywords = {"single_child": single_child, "temperature": 2}
    heads, totals = arb.decode_samples(scores, 20_000, lengths, seed=1, **keywords)
    shares = (heads[:, :, None, :] == np.arange(5)[:, None]).mean(axis=1)
    np.testing.assert_allclose(shares, arb.decode_marginals(scores, lengths, **keywords).probabilities, atol=0.015)
    np.testing.assert_allclose(totals[0], scores[0][heads[0, :, 1:], np.arange(1, 5)].sum(axis=1))
    assert ((heads == 0).sum(axis=2) == 1).all() == single_child


def test_seeds():
    def draw(seed, **keywords):
        return arb.decode_samples(np.zeros((2, 6, 6)), 9, seed=seed, **keywords)[0].tolist()

    def trees(seed):
        return [tree.arcs.tolist() for tree in arb.sample(np.ones((6, 6)), 9, seed=seed)]

    assert draw(1, threads=1) == draw(1, threads=3) != draw(2)
    assert draw(1)[0] != draw(1)[1]
    for function in draw, trees:
        generator = np.random.default_rng(1)
        assert function(np.random.default_rng(1)) == function(generator) != function(generator)


def test_shapes_and_errors():
    for function in arb.decode_ranked, lambda *arguments: arb.decode_samples(*arguments, seed=1):
        assert [part.shape for part in function(normal(4, 4), 2)] == [(2, 4), (2,)]
        assert function(normal(2, 4, 4), 0)[0].shape == (2, 0, 4)
        assert function(normal(0, 4, 4), 2)[0].shape == (0, 2, 4)
        assert function(normal(2, 2, 2), 1, [0, 1])[1].tolist() == [[0], [0]]
        scores = normal(2, 3, 3)
        with pytest.raises(arb.TooLargeError):
            function(scores, 2**62)
        with pytest.raises(arb.InputError, match="count"):
            function(scores, -1)
        scores[1, :, 2] = -np.inf
        with pytest.raises(arb.InfeasibleError, match="sentence 1"):
            function(scores, 2)
        scores[0, 1, 2] = np.nan
        with pytest.raises(arb.InputError, match="sentence 0: row 1, column 2"):
            function(scores, 2)


def test_a_list_of_matrices():
    matrices = [normal(3, 3).astype(np.float32), normal(6, 6), [[0, 1], [0, 0]]]
    heads, found = arb.decode(matrices), arb.decode_marginals(matrices)
    for i, matrix in enumerate(matrices):
        n = len(matrix)
        assert heads[i].tolist() == [*arb.decode(matrix), *[-1] * (6 - n)]
        np.testing.assert_allclose(found.probabilities[i, :n, :n], arb.decode_marginals(matrix).probabilities, rtol=1e-6)
    for scores, lengths in (matrices, [4, 6, 2]), ([normal(2, 2), normal(2, 3)], None), ([[[1, 2], [3]]], None):
        with pytest.raises(arb.InputError):
            arb.decode(scores, lengths)


def test_decode_mst():
    energy = np.zeros((3, 5, 5))
    energy[2, 0, 2], energy[1, 2, 3], energy[0, 3, 1] = 5, 4, 3
    energy[1, 1, 2] = 6  # the best head of 2, but it closes a cycle
    energy[:, 4] = np.nan
    heads, labels = parsers.decode_mst(energy, 4)
    assert (heads.tolist(), labels.tolist(), heads.dtype) == ([-1, 3, 0, 2, 0], [0, 0, 2, 1, 0], np.int32)
    heads, labels = parsers.decode_mst(energy.max(axis=0), 4, has_labels=False)
    assert (heads.tolist(), labels) == ([-1, 3, 0, 2, 0], None)
    with pytest.raises(arb.InputError, match="has_labels=True"):
        parsers.decode_mst(energy[0], 4)
    with pytest.raises(arb.InputError, match=r"NaN$"):
        parsers.decode_mst(energy, 5)
