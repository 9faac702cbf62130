import importlib.util
import sys
from importlib.metadata import distribution
from types import SimpleNamespace

import numpy as np
import pytest
import ufal.chu_liu_edmonds as ufal
from exhaustive import solutions
from hypothesis import assume, given
from hypothesis import strategies as st

import arborescence as arb
from arborescence import parsers

seeds = st.integers(0, 2**32)


@pytest.fixture(scope="module")
def stanza():
    """The module with stanza's decoder. Importing the package itself would need torch."""
    spec = importlib.util.spec_from_file_location("decoder", distribution("stanza").locate_file("stanza/models/common/chuliu_edmonds.py"))
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def log_probabilities(seed, *shape):
    logits = 3 * np.random.default_rng(seed).normal(size=shape)
    return logits - np.log(np.exp(logits).sum(-1, keepdims=True))


@given(seeds, st.integers(1, 5), st.booleans(), st.booleans(), st.sampled_from(["f2", "f4", ">f8", "i2"]))
def test_decode_agrees_with_exhaustive_search(seed, n, single_child, dependent_rows, dtype):
    scores = np.random.default_rng(seed).integers(-2, 5, (n, n))
    arcs = [(h, d, scores[h, d]) for h in range(n) for d in range(1, n) if h != d and scores[h, d] not in (0, 1)]
    expected = solutions(n, arcs, root=[0], single_child=single_child, maximize=True)
    given_scores = (scores.T if dependent_rows else scores).astype(dtype)
    keywords = {"single_child": single_child, "dependent_rows": dependent_rows, "no_arc": [0, 1]}
    if not expected:
        with pytest.raises(arb.InfeasibleError):
            arb.decode(given_scores, **keywords)
        return
    heads = arb.decode(given_scores, **keywords)
    assert heads[0] == -1
    assert expected[tuple(arcs.index((heads[d], d, scores[heads[d], d])) for d in range(1, n))] == max(expected.values())


@pytest.mark.parametrize("sentences", [0, 3, 300])
def test_a_batch_is_its_sentences(sentences):
    scores = log_probabilities(1, sentences, 20, 20)
    lengths = np.random.default_rng(1).integers(0, 21, sentences).astype(np.uint8)
    for sentence, n in zip(scores, lengths, strict=True):
        sentence[n:] = sentence[:, n:] = np.nan
    heads = arb.decode(scores, lengths, single_child=True)
    assert heads.shape == (sentences, 20)
    for sentence, n, found in zip(scores, lengths.tolist(), heads, strict=True):
        assert found.tolist() == arb.decode(sentence[:n, :n], single_child=True).tolist() + [-1] * (20 - n)
        assert found.tolist() == arb.decode(sentence, n, single_child=True).tolist()


def test_errors_name_the_sentence():
    scores = np.zeros((3, 4, 4))
    scores[1, :, 2] = -np.inf
    with pytest.raises(arb.InfeasibleError, match="sentence 1") as caught:
        arb.decode(scores)
    assert (caught.value.sentence, caught.value.unreached) == (1, [2])
    scores[0, 1, 2] = np.nan
    for dependent_rows in False, True:
        with pytest.raises(arb.InputError, match=r"sentence 0: row 1, column 2: .*NaN"):
            arb.decode(scores, [3, 1, 1], dependent_rows=dependent_rows)


@pytest.mark.parametrize(
    ("scores", "lengths"),
    [
        (np.zeros(3), None),
        (np.zeros((2, 3)), None),
        (np.zeros((2, 3, 3)), [3]),
        (np.zeros((2, 3, 3)), [3, 4]),
        (np.zeros((2, 3, 3)), [3, -1]),
        (np.zeros((2, 3, 3)), [3, 2.5]),
        (np.full((2, 2), 2**53 + 1), None),
    ],
)
def test_bad_scores(scores, lengths):
    with pytest.raises(arb.InputError):
        arb.decode(scores, lengths)


@given(seeds, st.integers(1, 40), st.sampled_from([0, 0.3, 0.7]))
def test_against_ufal(seed, n, gaps):
    scores = log_probabilities(seed, n, n)
    scores[np.random.default_rng(seed).random((n, n)) < gaps] = np.nan
    before = scores.copy()
    heads, score = ufal.chu_liu_edmonds(scores)
    if score == -np.inf:  # how it says that there is no tree
        with pytest.raises(arb.InfeasibleError):
            parsers.chu_liu_edmonds(scores)
    else:
        assert parsers.chu_liu_edmonds(scores) == (heads, pytest.approx(score))
    np.testing.assert_array_equal(scores, before)


@given(seed=seeds, n=st.integers(2, 40), dtype=st.sampled_from([np.float32, np.float64]))
def test_against_stanza(stanza, seed, n, dtype):
    scores = log_probabilities(seed, n + 2, n + 2).astype(dtype)[:n, :n]
    heads = parsers.chuliu_edmonds_one_root(scores)
    assert (heads[0], (heads[1:] == 0).sum()) == (0, 1)
    try:
        expected = stanza.chuliu_edmonds_one_root(scores.copy())
    except AssertionError:  # it has noticed that its tree has several roots
        assume(False)
    assert (heads.tolist(), heads.dtype) == (expected.tolist(), expected.dtype)


@pytest.mark.parametrize("multiroot", [False, True])
def test_supar(multiroot):
    scores, lengths = log_probabilities(1, 20, 9, 9), np.arange(20) % 8 + 2
    mask = (np.arange(9) > 0) & (np.arange(9) < lengths[:, None])
    for sentence, n, heads in zip(scores, lengths, parsers.mst(scores, mask, multiroot), strict=True):
        words = sentence[:n, :n].copy()
        expected = ufal.chu_liu_edmonds(words)[0] if multiroot else parsers.chuliu_edmonds_one_root(words)
        assert heads.tolist() == [0, *expected[1:], *[0] * (9 - n)]
    mask[7, 3] = False
    with pytest.raises(arb.InputError, match="before its padding"):
        parsers.mst(scores, mask)


class Tensor:
    """Like torch's, it becomes an array only without a gradient, on the CPU, and in one of NumPy's types."""

    def __init__(self, array, device="cpu", dtype="float32", gradient=False):
        self.array, self.device, self.dtype, self.gradient = array, device, dtype, gradient

    def detach(self):
        return Tensor(self.array, self.device, self.dtype)

    def to(self, device):
        return Tensor(self.array, device, self.dtype, self.gradient)

    def cpu(self):
        return self.to("cpu")

    def float(self):
        return Tensor(self.array, self.device, "float32", self.gradient)

    def __array__(self, dtype=None, copy=None):
        assert (self.device, self.dtype, self.gradient) == ("cpu", "float32", False)
        return np.asarray(self.array, dtype)


def test_supar_returns_a_tensor_on_the_device_of_the_scores(monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", SimpleNamespace(Tensor=Tensor, from_numpy=Tensor, bfloat16="bfloat16"))
    scores, mask = log_probabilities(1, 2, 5, 5), np.tile(np.arange(5) > 0, (2, 1))
    heads = parsers.mst(Tensor(scores, "cuda", "bfloat16", gradient=True), Tensor(mask, "cuda"))
    assert (heads.device, heads.array.tolist()) == ("cuda", parsers.mst(scores, mask).tolist())
