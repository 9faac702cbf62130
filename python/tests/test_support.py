import itertools
import math
import pickle

import networkx as nx
import numpy as np
import pytest

import arborescence as arb

TIED = ([0, 0, 1, 2], [1, 2, 2, 1], [5, 5, 1, 1])


def enumerated(scores, single_child):
    """Return the marginals and the log partition function of a sentence, from all of its trees."""
    n = len(scores)

    def reaches_root(heads, v):
        for _ in range(n):
            v = heads[v]
        return v == 0

    trees = [(0, *heads) for heads in itertools.product(range(n), repeat=n - 1)]
    trees = [t for t in trees if all(reaches_root(t, v) for v in range(n)) and (not single_child or t.count(0) <= 2)]
    totals = np.array([sum(scores[tree[v], v] for v in range(1, n)) for tree in trees], float)
    log_partition, expected = np.logaddexp.reduce(totals), np.zeros((n, n))
    for tree, total in zip(trees, totals, strict=True):
        expected[list(tree[1:]), np.arange(1, n)] += math.exp(total - log_partition)
    return expected, log_partition


@pytest.mark.parametrize("scale", [1, 1000])
@pytest.mark.parametrize("single_child", [False, True])
def test_padded_batch(scale, single_child):
    scores, lengths = np.random.default_rng(1).uniform(-scale, scale, (5, 6, 6)), [5, 1, 2, 4, 3]
    found = arb.decode_marginals(scores, lengths, single_child=single_child)
    for i, n in enumerate(lengths):
        expected, log_partition = enumerated(scores[i, :n, :n], single_child)
        np.testing.assert_allclose(found.probabilities[i], np.pad(expected, (0, 6 - n)), rtol=0, atol=1e-9)
        assert found.log_partition[i] == pytest.approx(log_partition, abs=1e-9)
        alone = arb.marginals(scores[i, :n, :n], root=0, maximize=True, single_child=single_child)
        np.testing.assert_allclose(alone.probabilities, expected, rtol=0, atol=1e-9)
        assert alone.entropy == pytest.approx(found.entropy[i], abs=1e-9)
    turned = arb.decode_marginals(scores.swapaxes(1, 2), lengths, single_child=single_child, dependent_rows=True)
    np.testing.assert_array_equal(turned.probabilities.swapaxes(1, 2), found.probabilities)


def test_one_sentence_of_float32():
    found = pickle.loads(pickle.dumps(arb.decode_marginals(np.zeros((3, 3), np.float32))))
    assert found.probabilities.dtype == np.float32
    assert found.probabilities[0].tolist() == pytest.approx([0, 2 / 3, 2 / 3])
    assert found.log_partition == pytest.approx(math.log(3))


def test_sentence_at_fault_is_named():
    scores = np.zeros((3, 2, 2))
    scores[1, 0, 1] = -np.inf
    with pytest.raises(arb.InfeasibleError, match="sentence 1"):
        arb.decode_marginals(scores)


def test_counts():
    assert arb.count(np.ones((40, 40)), root=0) == 40**38
    assert (arb.count(TIED, root=0), arb.count(TIED, root=0, optimal=True), arb.count(TIED, root=1)) == (3, 2, 0)


def test_an_undirected_edge_has_both_directions():
    found = arb.marginals(nx.cycle_graph(4), root=0, unweighted=True)
    assert found.probabilities.tolist() == pytest.approx([0.75] * 4)


def test_support_reaches_every_view_of_the_tree():
    tree = arb.solve(TIED, root=0, support=True)
    assert tree.support.tolist() == tree.to_pandas()["support"].tolist() == pytest.approx([0.5, 0.5])
    assert [figure for *_, figure in tree.to_networkx().edges(data="support")] == pytest.approx([0.5, 0.5])
    assert tree.certificate is None
    assert "50%" in tree.to_string()
    assert tree.to_string("json").count('"support": 0.5') == 2
    assert tree.to_string("newick") == arb.solve(TIED, root=0).to_string("newick")
    assert arb.solve(TIED, root=0).support is None


def test_samples_are_those_of_the_command(arbor, outbreak):
    trees = arb.sample(outbreak, 20, seed=7, temperature=5)
    rows = [row.split("\t")[1:3] for row in arbor("sample", outbreak, "--count=20", "--seed=7", "--temperature=5").splitlines()[1:]]
    assert [[source, target] for tree in trees for source, target in zip(tree.sources, tree.targets, strict=True)] == rows
    assert len({tree.weight for tree in trees}) > 1
    assert arb.sample(outbreak, 0, seed=7) == []


def test_bad_arguments():
    with pytest.raises(arb.InputError, match="temperature"):
        arb.marginals(TIED, temperature=-1)
    with pytest.raises(arb.InputError, match="support"):
        arb.solve(TIED, temperature=1)
    with pytest.raises(arb.InputError, match="seed"):
        arb.sample(TIED, 1, seed=-1)
    with pytest.raises(TypeError, match="roots"):
        arb.count(TIED, roots=0)
